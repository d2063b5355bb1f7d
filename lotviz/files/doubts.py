"""What a file leaves in doubt, and the ways to settle that, as `load` and the command line take them."""

import shlex
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from lotviz.errors import NeedsOption
from lotviz.models.field_table import as_flag

Way = Mapping[str, Any]  # options of `load`, in which ... stands for a number that the user knows


class Doubt(NamedTuple):
    """A warning about a cell."""

    cell: str
    finding: str
    ways: Sequence[Way]

    @property
    def message(self) -> str:
        """The finding, and what to pass to `load`."""
        return f"{self.finding} To settle it, {_advice(self.ways)}"

    @property
    def _with_flags(self) -> str:
        return f"{self.finding} To settle it, {_advice(self.ways, as_flags=True)}"


def refusal(opening: str, *ways: Way, choices: Sequence[str] = ()) -> NeedsOption:
    """An error whose message goes on from its `opening` to say what to pass."""
    error = NeedsOption(f"{opening} {_advice(ways)}", next(iter(ways[0])), choices)
    error._with_flags = f"{opening} {_advice(ways, as_flags=True)}"
    return error


def _advice(ways: Sequence[Way], *, as_flags: bool = False) -> str:
    written, example = (_flag, "unit-cost") if as_flags else (_keyword, "unit_cost")
    advice = f"pass {', or '.join(' and '.join(map(written, way, way.values())) for way in ways)}."
    return f"{advice} FIELD is a name such as {example}." if "FIELD" in advice else advice


def _keyword(option: str, value: Any) -> str:
    return f"{option}=NUMBER" if value is ... else f"{option}={value!r}"


def _flag(option: str, value: Any) -> str:
    if option == "columns":
        ((cell, meaning),) = value.items()
        value = f"{cell}={meaning or 'none'}"
    shown = "NUMBER" if value is ... else f"'{value}'" if option == "decimal" else shlex.quote(value)
    return f"{as_flag(option)} {shown}"
