"""Edits that arrive as text, typed or pasted. Numbers may be written as they may be in a file."""

import re
from collections.abc import Collection

from lotviz.boards.edits import ORDER_FIELDS, fill
from lotviz.errors import InputError
from lotviz.files.numerals import parsed
from lotviz.models import Instance
from lotviz.models.decimals import format_number
from lotviz.models.derived import default_of, period_fields
from lotviz.models.field_table import FIELDS, says_no_limit
from lotviz.models.fields import format_given

PAIR = re.compile(r"[\w.]*\((?:above=)?([^(),]+),\s*(?:change=)?([^(),]+)\),?")  # a price step in Python


def paste(instance: Instance, field: str, index: int, text: str, shown: Collection[str]) -> Instance:
    """Enter typed or pasted numbers at a cell, adding periods or orders where they run past the end.

    Cells fill a block, as in a spreadsheet. A plain list, or a row too long to fit, runs down the column.
    `shown` has the fields that are in the table.
    """
    lines = [cells_in(line) for line in text.splitlines()] or [[""]]
    names = ORDER_FIELDS if field in ORDER_FIELDS else tuple(n for n in period_fields(instance) if n in shown)
    names = names[names.index(field) :]
    if len(lines) == 1 and ("\t" not in text or len(lines[0]) > len(names)):
        lines = [[cell] for cell in lines[0]]
    if len({len(line) for line in lines}) > 1:
        raise InputError("The pasted lines do not all have the same number of cells.")
    if len(lines[0]) > len(names):
        raise InputError(
            f"The pasted block has {len(lines[0])} columns, but only {len(names)} fit from here."
        )
    unit = "of order" if field in ORDER_FIELDS else "in period"
    block = {
        name: [parse(cell, f"{name} {unit} {n}", _blank_of(name)) for n, cell in enumerate(cells, index + 1)]
        for name, cells in zip(names, zip(*lines, strict=True), strict=False)
    }
    return fill(instance, index, block)


def set_setting(instance: Instance, field: str, text: str) -> Instance:
    """Change a field that is one number, or the price steps, as in "50: -1; 80: -0.5" or "[(50, -1)]"."""
    if field == "price_steps":
        text = PAIR.sub(r"\1:\2;", text).strip("[] ")
        pairs = [step.split(":") for step in re.split(r";|,\s", text) if step.strip()]
        if any(len(pair) != 2 for pair in pairs):
            raise InputError("Write price steps as lot size: change, such as 50: -1; 80: -0.5.")
        return instance.replace(
            price_steps=[tuple(parse(part, "A price step") for part in pair) for pair in pairs]
        )
    if _is_blank(text):
        return instance.replace(**{field: default_of(instance, field)})
    numbers = [parse(cell, field, _blank_of(field)) for cell in cells_in(text)]
    return instance.replace(**{field: numbers if len(numbers) > 1 else numbers[0]})


def typed_on_handle(text: str, name: str, low: float | None, high: float | None) -> float:
    """The number that was typed on a handle, which must lie within the handle's reach."""
    value = parse(text, name)
    if low is not None and value < low:
        raise InputError(f"{name} must be at least {format_number(low)}, not {format_number(value)}.")
    if high is not None and value > high:
        raise InputError(f"{name} can be at most {format_number(high)}, not {format_number(value)}.")
    return value


def _is_blank(text: str) -> bool:
    return not text.strip() or says_no_limit(text)


def _blank_of(name: str) -> float | None:
    return None if name in ORDER_FIELDS else FIELDS[name].blank


def cells_in(line: str) -> list[str]:
    """The entries of one line. Commas part them in square brackets, or where they make no one number.

    >>> cells_in("70,0,60"), cells_in("2,5"), cells_in("[2,5]"), cells_in("2,5 3,5")
    (['70', '0', '60'], ['2,5'], ['2', '5'], ['2,5', '3,5'])
    """
    is_bracketed, line = "[" in line, re.sub(r"^ *\[|\] *$", "", line)
    if "\t" in line or ";" in line:
        return re.split("[\t;]", line)
    line = line.strip()
    if is_bracketed:
        return re.split(" *, *| +", line)
    if not parsed(line)[0] and not _is_blank(line):
        return re.split(" *,? +" if " " in line else ",", line)
    if re.search(r"\d \d", line):
        raise InputError(
            f"{format_given(line)} may be one number or several: drop the spaces, or use semicolons."
        )
    return [line]


def parse(text: str, what: str, blank: float | None = None) -> float:
    """One number. A lone point is a decimal point, as in the table; a lone comma must not be in doubt.

    An empty text is the number `blank`, if there is one.
    """
    text = text.strip()
    if blank is not None and _is_blank(text):
        return blank
    values = parsed(text)[0]
    if not values:
        raise InputError(f"{what} must be a number, not {format_given(text or None)}.")
    if "," in text and len(set(values.values())) > 1:
        raise InputError(f"{what} is ambiguous: write {values['.']:g} or {values[',']:g}.")
    return values["."] if "." in values else values[","]
