"""Finding the way around a sheet: which way it runs, and where its header rows are."""

import re
from itertools import count, islice, pairwise

from lotviz.errors import InputError
from lotviz.files.doubts import refusal
from lotviz.files.numerals import UNIT
from lotviz.models import MODELS
from lotviz.models.fields import format_given
from lotviz.sheets.account import TEXT, Account
from lotviz.sheets.grid import Grid, Place, Value, listed
from lotviz.sheets.headers import SYMBOLS, Headers, field_named, symbol
from lotviz.sheets.numerals import is_number, rough
from lotviz.sheets.periods import is_dated
from lotviz.sheets.vocabulary import TIME

SEARCHED = 200  # the demand header is among the first so many filled rows, and filled cells of its row
MOST_CANDIDATES = 20
YES_NO = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}
UNITS = re.compile(
    rf"[(\[].*[)\]]|[\-–]|(%|percent|annual|yearly).*|(in )?({UNIT}|{TIME})?( ?(/|per |an? ).+)?"
)


def take_texts(grid: Grid, account: Account) -> dict[str, str | bool]:
    """What the rows such as `name: | Bakery` and `model | LSB` say."""
    found: dict[str, str | bool] = {}
    for r, row in islice(grid.rows.items(), SEARCHED):
        if len(row) != 2:
            continue
        key, value = (grid.text((r, c)).lower() for c in row)
        if key in ("name:", "description:", "source:"):
            found[key.removesuffix(":")] = grid.text((r, max(row)), trim=False)
        elif key in ("model", "model:") and value.upper() in MODELS:
            found["model"] = value.upper()
        elif key in ("distinct", "distinct:"):
            if value not in YES_NO:
                raise grid.error((r, max(row)), "should be yes or no.")
            found["distinct"] = YES_NO[value]
        else:
            continue
        account.mark(grid, [(r, c) for c in row], TEXT)
    return found


def is_unit(value: Value) -> bool:
    """Whether a cell is blank or could give the units of a number: `€/unit`, `(weeks)`, `% per year`."""
    return isinstance(value, str) and not is_number(value) and bool(UNITS.fullmatch(value.strip().lower()))


def corner(grid: Grid) -> Grid:
    """The part of a sheet in which its main header is sought."""
    return Grid({r: dict(islice(row.items(), SEARCHED)) for r, row in islice(grid.rows.items(), SEARCHED)})


def main_header(grid: Grid, headers: Headers) -> tuple[bool, Place] | None:
    """Whether the periods run across, and the cell that heads the demand or the orders' quantities.

    A title or a label can read like that header, so the best candidate is the one that numbers
    follow, with the most other headers in line with it.
    """
    down = corner(grid)
    across = down.transposed()
    places = [place for place in down.places() if headers.of_cell(down, place) in ("demand", "quantity")]
    merits: dict[tuple[bool, Place], tuple[int, ...]] = {}
    for r, c in places[:MOST_CANDIDATES]:
        is_clear = not any(is_number(value) for k, value in down.rows[r].items() if k < c)
        merits[False, (r, c)] = _merit(down, headers, (r, c), is_clear)
        merits[True, (c, r)] = _merit(across, headers, (c, r), is_clear)
    return max(merits, key=merits.__getitem__, default=None)


def _merit(view: Grid, headers: Headers, head: Place, is_clear: bool) -> tuple[int, ...]:
    """The signs that a cell heads the main column, the weightiest first."""
    top, c = head
    after = [row[c] for r, row in view.rows.items() if r > top and not is_unit(row.get(c, ""))]
    in_words = [(top, k) for k in view.rows[top] if symbol(view.text((top, k))).lower() not in SYMBOLS]
    in_line = {headers.of_cell(view, place) for place in in_words} - {None}
    has_windows = {"release", "due"} <= in_line
    has_data = any(map(is_number, after)) or has_windows
    heads_a_series = sum(map(is_number, after)) > 1 or has_windows
    return has_data, is_clear, heads_a_series, len(in_line), bool(after) and is_number(after[0])


def block(grid: Grid, head: Place) -> range:
    """The columns whose headers stand in one unbroken run with this one."""
    top, c = head
    left = next(k for k in count(c, -1) if k - 1 not in grid.rows[top])
    return range(left, next(k for k in count(c + 1) if k not in grid.rows[top]))


def header_rows(grid: Grid, headers: Headers, main: int) -> list[int]:
    """The main header row, and any other with no number and two headers, which starts a further table."""

    def is_header(r: int) -> bool:
        row = grid.rows[r]
        if len(row) < 2 or any(map(is_number, row.values())):
            return False
        return len({headers.of_cell(grid, (r, c)) for c in row} - {None}) >= 2

    return [r for r in grid.rows if r == main or is_header(r)]


def bare_columns(grid: Grid) -> dict[Place, str]:
    """In a sheet without headers, the first cell of its one line of numbers, and of any line of periods."""
    for view in (grid, grid.transposed()):
        columns = sorted({c for row in view.rows.values() for c in row})
        if not 1 <= len(columns) <= 2 or (len(view.rows) == 1 and len(columns) > 1):
            continue
        top = min(view.rows)
        *naming, demand = columns
        if not is_number(view[top, demand]):
            continue
        names = [view[r, c] for c in naming for r in view.rows]
        if not (counts_up(names) or all(map(is_dated, names))):
            continue
        fields = dict.fromkeys(naming, "period") | {demand: "demand"}
        return {((c, top) if view.across else (top, c)): field for c, field in fields.items()}
    return {}


def counts_up(values: list[Value]) -> bool:
    """Whether each cell is a number, and 1 more than the one before."""
    steps = (rough(later) - rough(earlier) for earlier, later in pairwise(values))
    return len(values) > 1 and "" not in values and all(step == 1 for step in steps)


def starts_with_data(grid: Grid, head: Place) -> bool:
    """Whether the row that should hold the headers is already the first period, unlike `Month | 2024`."""
    top, _ = head
    row = grid.rows.get(top, {})
    if not is_number(grid[head]) or any(field_named(grid.text((top, c))) for c in row):
        return False
    if any(c < min(row) for c in grid.rows.get(top + 1, ())):  # the blank corner above an index
        return False
    has_words = not all(is_number(value) or is_dated(value) for value in row.values())
    return not (has_words and re.fullmatch(r"(19|20)\d\d", grid.text(head)))


def no_header(grid: Grid) -> InputError:
    """The error for a sheet without a main header."""
    if not grid.rows:
        return InputError("The sheet is empty.")
    r = max(islice(grid.rows, 20), key=lambda r: len(grid.rows[r]))
    texts = [format_given(grid.text((r, c))) for c in islice(grid.rows[r], SEARCHED)]
    finding = f"No header says demand (or quantity, for orders); row {r} has {listed(texts)}."
    return refusal(f"{finding} Write 'demand' above the demand, or", {"columns": {"HEADER": "demand"}})
