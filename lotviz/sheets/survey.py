"""Which cells of a sheet hold which field. Each stage gives some cells a role, and passes on the rest."""

from lotviz.models.field_table import fields_of_kind, in_words
from lotviz.sheets import layout
from lotviz.sheets.account import OTHER_ITEM, WORKED_OUT, Account, Source
from lotviz.sheets.columns import seems_meant, settled
from lotviz.sheets.grid import Grid, Place
from lotviz.sheets.headers import RECORDS, Headers
from lotviz.sheets.items import Items, own_values
from lotviz.sheets.numerals import means_nothing
from lotviz.sheets.plans import Workings
from lotviz.sheets.single_values import SINGLE, single_values
from lotviz.sheets.stacked_tables import other_tables
from lotviz.sheets.stocks import stocks_of
from lotviz.sheets.table import Table

NEVER_BLANK = {*fields_of_kind("flow"), *RECORDS["orders"]} - {"receipts"}


class Survey:
    """A sheet's `tables`, and the `sources` of its fields, in a `grid` whose periods run down.

    `texts` has the model, the name and the like, where it states them. One that states its model or has
    our plans' headers `is_ours`, and means its names as we do.
    """

    def __init__(self, sheet: Grid, headers: Headers, item: object, account: Account) -> None:
        self.headers, self.account = headers, account
        self.texts = layout.take_texts(sheet, account)
        self.is_ours = "model" in self.texts
        self._claims: dict[str, list[Source]] = {}
        items, grid = Items(item, headers, account), account.rest(sheet)
        across, main = _main_header(grid, headers, items)
        r, c = main
        if others := other_tables(grid, headers, items, (c, r) if across else (r, c)):
            grid = grid.without(others)
            across, main = _main_header(grid, headers, items)
        self.grid = grid.transposed() if across else grid
        items.choose_by_tier(self.grid, main)

        rest = self.grid.without(self._claim_single_values(items, main))
        tops = layout.header_rows(rest, headers, main[0])
        uppers = [r for r in tops if r + 1 in tops]  # of headers in two tiers, some merged over both
        rest = rest.with_tiers_joined(uppers)
        self.grid = self.grid.with_tiers_joined(uppers) if uppers else self.grid
        self.tables = _tables(rest, headers, items, main, [r for r in tops if r not in uppers])
        worked_out = self._claim_columns()
        self.sources = {f: settled(self.grid, headers, f, s, account) for f, s in self._claims.items()}
        account.mark(self.grid, worked_out, WORKED_OUT)
        self.rest = account.rest(self.grid)  # the cells that have no role so far
        items.require_found(self.rest.text((r, c)) for r, c in self.rest.places() if r not in tops)

    def has(self, field: str) -> bool:
        """Whether the sheet or the user gives a field."""
        return field in self._claims or field in self.headers.given

    def _claim_single_values(self, items: Items, main: Place) -> list[Place]:
        """Return their cells, and those of any other rows that a table of items has beside its periods."""
        grid, taken = self.grid, list[Place]()
        for own in own_values(grid, main) if items.is_a_header else ():
            cells = [(own.head[0], c) for c in grid.rows[own.head[0]]]
            taken += cells
            self.account.mark(grid, set(cells) - {own.head, *own.places}, OTHER_ITEM)
            if (field := self.headers.of_cell(grid, own.head)) in SINGLE:
                self._claim(field, own)
        for field, source in single_values(grid.without(taken), self.headers, main):
            self._claim(field, source)
            taken += [source.head, *source.places, *source.unit_cells]
        return taken

    def _claim(self, field: str, source: Source) -> None:
        if seems_meant(field, source):
            self._claims.setdefault(field, []).append(source)

    def _claim_columns(self) -> list[Place]:
        """Return the cells that follow from a plan."""
        worked_out: list[Place] = []
        amounts: dict[str, Source] = {}
        for table in self.tables:
            plan = Workings(table, states_model=self.is_ours)
            self.is_ours |= plan.is_ours
            amounts |= {field: table.source(c) for field, c in plan.amounts.items()}
            for field, c in table.columns.items():
                if any(source.head == (table.top, c) for source in self._claims.get(field, ())):
                    plan.results.add(c)  # the value is in its header, as in `On hand (55)`
                elif c not in (*plan.results, *plan.amounts.values()):
                    self._claim_column(field, table, c)
            for field, source in stocks_of(plan, self.has("initial_stock")):
                self._claim(field, source)
            for c in {*plan.results, *plan.amounts.values()}:
                worked_out += [(r, c) for r in (table.top, table.opening or 0, *table.rows)]
        for field, source in amounts.items():
            if not self.has(field):
                complaint = f"holds the amounts that a plan pays. Add '{in_words(field)}' and its rate above."
                raise self.grid.error(source.head, complaint, {field: ...})
        return worked_out

    def _claim_column(self, field: str, table: Table, c: int) -> None:
        """Claim a column unless it is empty, is like `Max stock | none`, or has one receipt and no period."""
        source = table.field_source(field)
        filled = source.filled
        is_one = self.grid.across and len(filled) == 1
        is_empty = not filled or (is_one and means_nothing(self.grid.text(filled[0])))
        is_apart = field == "receipts" and c not in table.block and filled == source.places[:1]
        if field in NEVER_BLANK or not (is_empty or is_apart):
            self._claim(field, source)


def _main_header(grid: Grid, headers: Headers, items: Items) -> tuple[bool, Place]:
    """The header of the demand; or else its first number, or the name of the wanted item."""
    found = layout.main_header(grid, headers)
    if found and (headers.choices or headers.guesses or not _is_item_d(grid, *found)):
        return found
    if bare := layout.bare_columns(grid):
        headers.guesses |= bare
    else:
        items.choose_by_header(grid)
    if found := layout.main_header(grid, headers):
        return found
    raise layout.no_header(grid)


def _is_item_d(grid: Grid, across: bool, head: Place) -> bool:
    """After A, B and C, the header D is an item and not the symbol for demand."""
    top, c = head
    line = [grid.text((k, top) if across else (top, k)) for k in range(c - 3, c + 1)]
    return line == ["A", "B", "C", "D"]


def _tables(grid: Grid, headers: Headers, items: Items, main: Place, tops: list[int]) -> list[Table]:
    """Part the rows at each header row."""
    main_row, _ = main
    bodies: dict[int, list[int]] = {top: [] for top in tops}
    goes_by_place = headers.choice(grid, main) == grid.address(main) or grid.in_file(main) in headers.guesses
    if goes_by_place and not items.is_a_header and layout.starts_with_data(grid, main):
        bodies[main_row].append(main_row)
        items.account.notes.append(f"The table has no headers, so {grid.cite(main)} is its first value.")
    body: list[int] = []
    for r in grid.rows:
        if r in bodies:
            body = bodies[r]
        else:
            body.append(r)
    return [Table(grid, items, top, body) for top, body in bodies.items()]
