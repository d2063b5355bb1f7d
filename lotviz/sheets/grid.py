"""A sheet as a sparse grid of cells, whichever kind of file it came from."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from lotviz.errors import InputError
from lotviz.files.doubts import Way, refusal
from lotviz.models.decimals import format_number

MAX_CELLS = 3_000_000
LONGEST_QUOTE = 60
SAVE_AS = "Open it in a spreadsheet program and save it as .xlsx or CSV."
LETTER = re.compile(r"[^\W\d_]")

Value = str | float
Place = tuple[int, int]  # row and column, counted from 1
Rows = Sequence[Sequence[Value]]


class Formula(str):
    """A formula whose result is not in the file."""


@dataclass
class Grid:
    """The cells that are not blank, by row and then by column. Once filled it never changes."""

    rows: dict[int, dict[int, Value]] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    separator: str = ""  # of a text file
    widths: dict[int, int] = field(default_factory=dict)  # how many cells each row of a text file has
    across: bool = False  # whether rows and columns are swapped. Messages still name them as the file does.
    origins: dict[Place, Place] = field(default_factory=dict)  # of the cells that a view has moved
    sheet: str = ""  # what goes before an address, on a sheet other than the one that is read

    def __getitem__(self, place: Place) -> Value:
        r, c = place
        return self.rows[r].get(c, "") if r in self.rows else ""

    def __setitem__(self, place: Place, value: Value) -> None:
        r, c = place
        if not isinstance(value, str) or value.strip():
            self.rows.setdefault(r, {})[c] = value

    @property
    def likely_mark(self) -> str:
        """The decimal mark, as far as the separator tells."""
        return "," if self.separator == ";" else "."

    def without(self, places: Iterable[Place]) -> "Grid":
        """A view that lacks some cells."""
        gone: dict[int, set[int]] = {}
        for r, c in places:
            gone.setdefault(r, set()).add(c)
        rows = dict(self.rows)
        for r in gone.keys() & rows.keys():
            rows[r] = {c: value for c, value in rows[r].items() if c not in gone[r]}
        return replace(self, rows={r: row for r, row in rows.items() if row})

    def with_tiers_joined(self, uppers: Iterable[int]) -> "Grid":
        """A view in which these rows fill the gaps of the next. Their cells keep their addresses."""
        rows, origins = dict(self.rows), dict(self.origins)
        for r in uppers:
            origins |= {(r + 1, c): origins.get((r, c), (r, c)) for c in rows[r].keys() - rows[r + 1].keys()}
            rows[r + 1] = dict(sorted((rows.pop(r) | rows[r + 1]).items()))
        return replace(self, rows=rows, origins=origins)

    def places(self) -> Iterator[Place]:
        """The filled cells, row by row."""
        return ((r, c) for r, row in self.rows.items() for c in row)

    def texts(self) -> Iterator[Place]:
        """The cells with a letter in them."""
        for r, row in self.rows.items():
            for c, value in row.items():
                if isinstance(value, str) and not value.isdecimal() and LETTER.search(value):
                    yield r, c

    def right_of(self, place: Place, steps: int = 1) -> Place:
        """The cell to the right, as the file has it."""
        r, c = place
        return (r + steps, c) if self.across else (r, c + steps)

    def below(self, place: Place) -> Place:
        """The cell below, as the file has it."""
        r, c = place
        return (r, c + 1) if self.across else (r + 1, c)

    def text(self, place: Place, *, trim: bool = True) -> str:
        """A cell as text."""
        value = self[place]
        text = value if isinstance(value, str) else f"{value:.15g}"
        return text.strip() if trim else text

    def transposed(self) -> "Grid":
        """The same sheet with its rows as columns."""
        turned = replace(self, rows={}, widths={}, across=not self.across)
        turned.hidden_rows, turned.hidden_columns = self.hidden_columns, self.hidden_rows
        for r, row in self.rows.items():
            for c, value in row.items():
                turned[c, r] = value
        turned.rows = dict(sorted(turned.rows.items()))
        return turned

    def in_file(self, place: Place) -> Place:
        """A cell's row and column, as the file has them."""
        r, c = self.origins.get(place, place)
        return (c, r) if self.across else (r, c)

    def address(self, place: Place) -> str:
        """A cell's name, such as B3."""
        row, column = self.in_file(place)
        return f"{self.sheet}{letters(column)}{row}"

    def row_name(self, row: int) -> str:
        return f"column {letters(row)}" if self.across else f"row {row}"

    def column_name(self, column: int) -> str:
        return f"row {column}" if self.across else f"column {letters(column)}"

    def cite(self, place: Place) -> str:
        """A cell's name and content, such as B3 ('n/a')."""
        value = self[place]
        if not isinstance(value, str):
            shown = format_number(value)
        elif value:
            shown = repr(text if len(text := value.strip()) <= LONGEST_QUOTE else f"{text[:LONGEST_QUOTE]}…")
        else:
            shown = "empty"
        return f"{self.address(place)} ({shown})"

    def means(self, place: Place, meaning: str | None) -> Way:
        """The way to say what a cell is. None leaves it out."""
        return {"columns": {self.address(place): meaning}}

    def error(self, place: Place, complaint: str, *ways: Way) -> InputError:
        """An error whose sentence begins with the cell, and ends with any other ways to settle it."""
        if isinstance(self[place], Formula):
            complaint, ways = "is a formula with no stored result. Recalculate the workbook, and save it.", ()
        sentence = f"Cell {self.cite(place)} {complaint}"
        if not ways:
            return InputError(sentence)
        choices = (".", ",") if "decimal" in ways[0] else ()
        return refusal(f"{sentence.removesuffix('.')}, or", *ways, choices=choices)


def cell_value(value: object, number_format: str = "") -> Value:
    """A plain number as itself, and anything else as text. A percentage keeps its sign."""
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    shown = re.sub(r"\[.*?\]|[_*].", "", number_format)  # without colours, and spaces as wide as a sign
    if "%" in re.sub(r'".*?"|\\.', "", shown):
        return f"{100 * value:.14g}%"
    return f"{value:.14g}%" if "%" in shown else float(value)  # a sign in quotes is shown, and scales nothing


def letters(column: int) -> str:
    """A column's name.

    >>> letters(1), letters(28)
    ('A', 'AB')
    """
    before, last = divmod(column - 1, 26)
    return (letters(before) if before else "") + chr(ord("A") + last)


def few_enough(cells: int) -> None:
    """Refuse a sheet that is too large to read."""
    if cells > MAX_CELLS:
        raise InputError(f"The sheet has more cells than the limit of {MAX_CELLS:,}.")


def listed(items: Sequence[str], most: int = 6) -> str:
    """A list for a sentence, cut short.

    >>> listed("abc"), listed("abcd", most=2)
    ('a, b and c', 'a, b and 2 more')
    """
    shown = [*items[:most], f"{len(items) - most:,} more"] if len(items) > most else list(items)
    if len(shown) < 2:
        return "".join(shown)
    return f"{', '.join(shown[:-1])} and {shown[-1]}"
