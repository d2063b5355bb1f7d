"""An instance as the Python that builds it."""

from __future__ import annotations

import textwrap
from typing import Any

from lotviz.files.json_format import plain_fields
from lotviz.models import Instance
from lotviz.models.instance import require_instance

WIDTH = 88
RECORD_TYPES = {"orders": "Order", "price_steps": "PriceStep"}


def python_code(instance: Instance) -> str:
    """Python that builds an equal `instance`, under that name.

    Examples
    --------
    >>> from lotviz import LSB, files
    >>> print(files.python_code(LSB(demand=[4, 3], max_stock=6)))
    import lotviz
    <BLANKLINE>
    instance = lotviz.LSB(
        demand=[4, 3],
        max_stock=6,
    )
    """
    fields = plain_fields(require_instance(instance))
    arguments = "".join(f"{_argument(name, value)},\n" for name, value in fields.items())
    return f"import lotviz\n\ninstance = lotviz.{instance.model}(\n{textwrap.indent(arguments, '    ')})"


def _argument(name: str, value: Any) -> str:
    if not isinstance(value, list):
        return f"{name}={value!r}"
    entries = [_record(RECORD_TYPES[name], entry) if name in RECORD_TYPES else repr(entry) for entry in value]
    if len(short := f"{name}=[{', '.join(entries)}]") < WIDTH - 4:
        return short
    lines: list[str] = []
    for entry in entries:
        if not lines or len(lines[-1]) + len(entry) > WIDTH - 6:
            lines.append("   ")
        lines[-1] += f" {entry},"
    return "\n".join([f"{name}=[", *lines, "]"])


def _record(kind: str, entry: dict[str, float]) -> str:
    return f"lotviz.{kind}({', '.join(f'{key}={value}' for key, value in entry.items())})"
