"""Parameters that many functions share are described once, and shown in the help of each."""

import inspect
import re
from collections.abc import Callable
from typing import Any, TypeVar

Public = TypeVar("Public", bound=Callable[..., Any])

PARAMETERS = re.compile(r"^Parameters\n-+\n((?:.+\n)+)\n?", re.MULTILINE)
ENTRY = re.compile(r"^(\S.*)\n(?: .*\n)+", re.MULTILINE)  # some names, and the indented lines under them


def parameters_from(shared: str | None) -> Callable[[Public], Public]:
    """Complete a docstring with the entries that it lacks, from the Parameters of another."""

    def completed(public: Public) -> Public:
        entries = _entries(shared) | _entries(public.__doc__)
        wanted = dict.fromkeys(entries.get(name, "") for name in inspect.signature(public).parameters)
        words, heading, examples = PARAMETERS.sub("", _lines(public.__doc__)).partition("Examples\n")
        public.__doc__ = f"{words}Parameters\n----------\n{''.join(wanted)}\n{heading}{examples}"
        return public

    return completed


def _lines(docstring: str | None) -> str:
    return inspect.cleandoc(docstring or "") + "\n"


def _entries(docstring: str | None) -> dict[str, str]:
    section = "".join(PARAMETERS.findall(_lines(docstring)))
    return {name: entry[0] for entry in ENTRY.finditer(section) for name in entry[1].split(", ")}
