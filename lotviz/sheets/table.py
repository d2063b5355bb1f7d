"""One table of a sheet: its columns, and its rows of data."""

from lotviz.sheets import layout
from lotviz.sheets.account import OTHER_ITEM, PERIOD, TOTAL, Account, Source
from lotviz.sheets.columns import field_columns
from lotviz.sheets.grid import Grid, Place, Value
from lotviz.sheets.headers import NAMING, field_named, sounds_important
from lotviz.sheets.items import Items
from lotviz.sheets.numerals import is_blank, rough
from lotviz.sheets.periods import YEARS, is_dated, parts
from lotviz.sheets.rows import RowKinds, is_total, require_aligned, require_unbroken
from lotviz.sheets.vocabulary import BEFORE_THE_START, GROSS, NUMBERING, STOCK, says, words


class Table:
    """The header row `top`, and beneath it the `rows` of data, with the column of each field in `columns`.

    It may have a row of `units`, and an `opening` row before period 1 that gives the opening stock.
    """

    def __init__(self, grid: Grid, items: Items, top: int, body: list[int]) -> None:
        headers, account = items.headers, items.account
        self.grid, self.headers, self.top = grid, headers, top
        self.filled = sorted({c for r in [top, *body] for c in grid.rows[r]})
        self.columns = field_columns(grid, headers, top, body)
        kinds = RowKinds(grid, self.columns)

        self.units = body[0] if body and kinds.gives_units(body[0]) else None
        summaries = set(filter(kinds.is_summary, body))
        rows = [r for r in body if r != self.units and r not in summaries]
        self.opening = rows[0] if self._gives_only_stock(rows) else None
        data = kinds.data(rows)
        if len(self.filled) == 1:
            require_unbroken(grid, data, self.filled[0])
        require_aligned(grid, top, data)
        chosen = items.chosen_rows(grid, top, data, self.unread, kinds.naming)
        others = {r for r in data if any(c in grid.rows[r] for c in kinds.numeric)} - set(chosen)
        account.mark(grid, ((r, c) for r in others for c in self.block), OTHER_ITEM)

        if self._starts_before_period_1(kinds, chosen):
            self.opening, *chosen = chosen
        self.rows = kinds.without_unnamed_total(chosen, account.notes)
        self._mark_rows(kinds, [*summaries, *chosen[len(self.rows) :]], account)

    def _mark_rows(self, kinds: RowKinds, summaries: list[int], account: Account) -> None:
        """Account for totals, other items, further numbers or names of the periods, and period 0."""
        for r in summaries:
            sums = [c for c in self.block if is_total(self.grid[r, c], self.values(c), self.grid.likely_mark)]
            account.mark(self.grid, [(r, c) for c in [*sums, kinds.naming] if c and sums], TOTAL)
        for c in self.unread:
            is_other = self.headers.guesses.get(self.grid.in_file((self.top, c)), "") is None
            if is_other and "" not in self.values(c):
                account.mark(self.grid, [(self.top, c), *self.places(c)], OTHER_ITEM)
            elif self._counts_periods(c):
                account.mark(self.grid, [(self.top, c), *self.places(c)], PERIOD)
        if "period" in self.columns and self._may_end_in_a_footer(kinds):
            finding = f"ends with {kinds.name(self.rows[-1])!r}, read as a period. Delete that if it is none."
            account.warn(self.grid, (self.top, self.columns["period"]), finding, "labels")
        if self.opening:
            idle = [c for c in self.columns.values() if rough(self.grid[self.opening, c]) == 0]
            account.mark(self.grid, ((self.opening, c) for c in (*idle, self.columns["period"])), PERIOD)

    def _may_end_in_a_footer(self, kinds: RowKinds) -> bool:
        """Whether the last row is named unlike the first, and stands apart or is the sum of the others."""
        if len({parts(kinds.name(r)).shape for r in self.rows[:1] + self.rows[-1:]}) < 2:
            return False
        *others, last = map(rough, self.values(self.columns.get("demand", 0)))
        return self.rows[-1] - 1 not in self.grid.rows or (len(others) > 2 and sum(others) == last > 0)

    def _counts_periods(self, c: int) -> bool:
        header, values = self.header(c) if self.has_headers else "", self.values(c)
        if field_named(header) in ("period", "periods"):
            fit = (v == "" or rough(v) in YEARS or (is_dated(v) and len(str(v).split()) < 3) for v in values)
            return layout.counts_up(values) or all(fit)
        if says(header, "date") and {len(parts(str(value)).numbers) for value in values} == {3}:
            return True
        is_first = c == self.filled[0] and "period" not in self.columns and not sounds_important(header)
        is_index = is_first or not words(header) - {"order", "i", *NUMBERING.split()}
        return is_index and layout.counts_up(values) and rough(values[0]) <= 1

    @property
    def block(self) -> range:
        """The columns whose headers stand in one run with the main one."""
        main = self.columns.get("demand") or self.columns.get("quantity")
        first = min(self.columns.values(), default=1)
        return layout.block(self.grid, (self.top, main or first))

    @property
    def has_headers(self) -> bool:
        return self.top not in self.rows

    @property
    def unread(self) -> list[int]:
        """The columns that are no field's."""
        return [c for c in self.filled if c not in self.columns.values()]

    def header(self, c: int) -> str:
        return self.grid.text((self.top, c))

    def places(self, c: int) -> list[Place]:
        """The cells of a column, one for each period or order."""
        return [(r, c) for r in self.rows]

    def values(self, c: int) -> list[Value]:
        """What those cells hold."""
        return [self.grid.rows[r].get(c, "") for r in self.rows]

    def source(self, c: int) -> Source:
        cells = dict(zip(self.places(c), self.values(c), strict=True))
        units = [(self.units, c)] if self.units else []
        wording = "".join(map(self.grid.text, units))
        return Source((self.top, c), cells, self.header(c), wording, units, self.is_chosen(c))

    def is_chosen(self, c: int) -> bool:
        """Whether a column's meaning is settled, whatever its header says."""
        return self.headers.is_settled(self.grid, (self.top, c))

    def field_source(self, field: str) -> Source:
        """A field's column, or its one value if that stands before period 1."""
        c = self.columns[field]
        source = self.source(c)
        if not self.opening or field in (*NAMING, "demand") or is_blank(self.grid[self.opening, c]):
            return source
        early = (self.opening, c)
        if field != "receipts" and not source.filled:
            return source._replace(cells={early: self.grid[early]})
        if field in ("receipts", "returns", "capacity") and rough(self.grid[early]) != 0:
            raise self.grid.error(early, "comes before period 1. Move it to the period when it counts.")
        return source

    def _gives_only_stock(self, rows: list[int]) -> bool:
        """Whether the first row has nothing in the column of any field, and is followed by periods."""
        if len(rows) < 2 or "period" not in self.columns:
            return False
        return all(c in self.unread for c in self.grid.rows[rows[0]])

    def _starts_before_period_1(self, kinds: RowKinds, rows: list[int]) -> bool:
        """Whether the first row has no demand, and is unnamed, period 0, or `past due` or the like."""
        if len(rows) < 2 or "demand" not in self.columns or "period" not in self.columns:
            return False
        first, second = rows[:2]
        name, demand = kinds.name(first), self.grid[first, self.columns["demand"]]
        is_before = parts(name).numbers == (0,) or says(name, BEFORE_THE_START)
        if is_blank(demand):
            return is_before or (not name and bool(kinds.name(second)))
        # With a demand of 0, period 0 may be a period like any other, counted as a program counts.
        filled = [c for c in self.filled if rough(self.grid[first, c]) > 0 and c != kinds.naming]
        is_stock = bool(filled) and all(self._heads_closing_stock(c) for c in filled)
        is_record = says(self.header(self.columns["demand"]), GROSS)
        return is_before and rough(demand) == 0 and (is_stock or is_record)

    def _heads_closing_stock(self, c: int) -> bool:
        header = self.header(c)
        return c in self.unread and says(header, STOCK) and not says(header, "initial")
