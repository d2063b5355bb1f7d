"""Which of the rows under a header are periods or orders, and which are units, totals or footnotes."""

import math
from collections.abc import Iterable, Mapping

from lotviz.sheets.grid import Grid, Value
from lotviz.sheets.headers import LONGEST_HEADER, NAMING
from lotviz.sheets.layout import is_unit
from lotviz.sheets.numerals import is_blank, is_number, rough
from lotviz.sheets.periods import parts
from lotviz.sheets.vocabulary import TOTALS, pattern

A_TOTAL = f"(grand )?({'|'.join(TOTALS.split())})s?"
SUMMARY = pattern(rf"^{A_TOTAL}\b|\b{A_TOTAL}\W*$")


class RowKinds:
    """Tells the rows of a table apart, given the column of each field."""

    def __init__(self, grid: Grid, columns: Mapping[str, int]) -> None:
        self.grid, self.columns = grid, columns
        self.numeric = [c for field, c in columns.items() if field not in NAMING]
        self.naming = columns.get("period", columns.get("labels"))

    def name(self, r: int) -> str:
        """The name of a row's period."""
        return self.grid.text((r, self.naming)) if self.naming else ""

    def gives_units(self, r: int) -> bool:
        cells = [self.grid[r, c] for c in self.numeric]
        return all(map(is_unit, cells)) and not all(map(is_blank, cells)) and not parts(self.name(r)).numbers

    def data(self, body: list[int]) -> list[int]:
        """The rows that are neither empty nor footnotes."""
        rows = [r for r in body if any(c in self.grid.rows[r] for c in self.columns.values())]
        while rows and self._is_footnote(rows[-1], first=rows[0]):
            rows.pop()
        return rows

    def is_summary(self, r: int) -> bool:
        name = self.name(r) or self.grid.text((r, min(self.grid.rows[r])))
        return bool(SUMMARY.search(name[:LONGEST_HEADER]))

    def _is_footnote(self, r: int, first: int) -> bool:
        """Whether a row has no name like that of the first period, and no data or else a name of its own."""
        cells = [self.grid[r, c] for c in self.numeric if c in self.grid.rows[r]]
        usual = parts(self.name(first))
        has_data = any(map(is_number, cells)) if usual.numbers else bool(cells)
        name = self.name(r)
        if parts(name).shape == usual.shape:
            return False
        is_a_value = name and not parts(name).numbers
        return not has_data or bool(usual.numbers and is_a_value)

    def without_unnamed_total(self, rows: list[int], notes: list[str]) -> list[int]:
        """Drop a last row that has no name and sums the others, unless it may be a period after all."""
        if len(rows) < 3 or self.name(rows[-1]):
            return rows
        last = rows[-1]
        summed = [c for c in self.numeric if c in self.grid.rows[last]]
        columns = [[rough(self.grid[r, c], self.grid.likely_mark) for r in rows] for c in summed]
        if not summed or not all(total > 0 and math.isclose(sum(rest), total) for *rest, total in columns):
            return rows
        due = self.columns.get("due")
        if self.name(rows[0]) or (due and due not in summed):
            return rows[:-1]
        place, doubt = (last, summed[0]), "is the sum of the cells before it"
        if len(rows) == 3 or due:  # as in 10, 20, 30: most likely chance
            notes.append(f"Cell {self.grid.cite(place)} {doubt}, but was not taken for a total.")
            return rows
        advice = "Delete it if it is a total. If it is a period, number the periods under 'period'."
        raise self.grid.error(place, f"{doubt}. {advice}")


def is_total(cell: Value, others: Iterable[Value], mark: str) -> bool:
    """Whether a cell is the sum or the mean of others, as nearly as it may have been rounded."""
    total, *numbers = (rough(value, mark) for value in (cell, *others))
    return any(math.isclose(sum(numbers) / n, total, rel_tol=0.005) for n in (1, len(numbers) or 1))


def require_unbroken(grid: Grid, rows: list[int], c: int) -> None:
    """Where nothing names the periods, an empty row may be one of them."""
    for r in range(min(rows, default=0), max(rows, default=0)):
        if r not in grid.rows:
            raise grid.error((r, c), "may be a period. Write 0 there, or delete it.")


def require_aligned(grid: Grid, top: int, rows: list[int]) -> None:
    """An unquoted 1,200 becomes two cells, and pushes the rest of its row under the wrong headers."""
    if not grid.widths or not rows:
        return
    headed = grid.widths[top]
    usual = max(headed, min(grid.widths[r] for r in rows))
    for r in rows:
        if grid.widths[r] > usual or headed + 1 in grid.rows[r]:
            complaint = f"lies beyond the last header, so row {r} may have slipped."
            advice = "Put quotes around any number or text with a separator in it, or head every column."
            raise grid.error((r, headed + 1), f"{complaint} {advice}")
        if grid.separator == " " and grid.widths[r] < headed:
            complaint = f"is missing, and spaces do not show which cell of row {r} is the empty one."
            raise grid.error((r, headed), f"{complaint} Fill it in, or part the cells with commas.")
