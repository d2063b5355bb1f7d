"""Which of the headers and names that read like a field's do give that field."""

from lotviz.errors import InputError
from lotviz.models.field_table import FIELDS, says_no_limit
from lotviz.sheets.account import REPLACED, Account, Role, Source
from lotviz.sheets.grid import Grid, Place
from lotviz.sheets.headers import IN_THE_PAPER, NAMING, NEEDED, PARAMETERS, Headers, is_abbreviated
from lotviz.sheets.layout import counts_up
from lotviz.sheets.numerals import is_blank, is_number, rough, worth
from lotviz.sheets.periods import is_dated
from lotviz.sheets.vocabulary import CURRENCY, ITEM, says

SAMPLE = 50  # the rows and columns that are looked at to find the periods
STOCKS = ("initial_stock", "final_stock")

Claims = dict[str, list[int]]  # the columns whose headers name each field


def field_columns(grid: Grid, headers: Headers, top: int, body: list[int]) -> dict[str, int]:
    """The column of each field, from left to right. `stocks.py` sorts out the columns of stocks."""
    claims: Claims = {}
    for c in sorted({c for r in [top, *body[:SAMPLE]] for c in grid.rows[r]}):
        field = headers.of_cell(grid, (top, c))
        if field and field != "item":
            claims.setdefault("period" if field == "periods" else field, []).append(c)
    _settle_demand(grid, top, claims)
    if "quantity" not in claims and not claims.keys() & NAMING:
        first = min((c for found in claims.values() for c in found), default=1)
        unclaimed = [c for c in range(1, min(first, SAMPLE)) if not headers.is_settled(grid, (top, c))]
        if found := [c for c in unclaimed if _names_periods(grid, top, body[:SAMPLE], c)]:
            claims["period"] = found
    columns = {}
    for field, found in claims.items():
        chosen = [c for c in found if headers.is_settled(grid, (top, c))]
        if chosen or field not in STOCKS:
            columns[field] = _best(grid, top, body, field, chosen or found)
    return dict(sorted(columns.items(), key=lambda item: item[1]))


def _settle_demand(grid: Grid, top: int, claims: Claims) -> None:
    """Quantities are orders if they have time windows, and otherwise the demand of each period."""
    has_plan = any(says(grid.text((top, c)), "production") for c in grid.rows[top])
    if has_plan and "demand" in claims and "due" not in claims:
        claims.pop("release", None)  # of the plan's lots, not of orders
    has_windows = "release" in claims or "due" in claims
    wanted, other = ("quantity", "demand") if has_windows else ("demand", "quantity")
    if other in claims:
        claims.setdefault(wanted, claims.pop(other))
    if has_windows:
        for field in NAMING:
            claims.pop(field, None)
    headers = {c: grid.text((top, c)) for c in claims.get("demand", ())}
    if gross := [c for c, header in headers.items() if not says(header, "net")]:  # the net follow from these
        claims["demand"] = [c for c in gross if not CURRENCY.search(headers[c])] or gross


def _names_periods(grid: Grid, top: int, rows: list[int], c: int) -> bool:
    """Whether a column without a known header is an index, or full of months, dates or numbered names."""
    texts = [grid.text((r, c)) for r in rows if c in grid.rows[r]]
    if len(set(texts)) <= len(rows) / 2:
        return False
    if not grid.across and says(grid.text((top, c)), ITEM):
        return False
    is_counted = texts == [str(t) for t in range(1, len(texts) + 1)]
    has_blanks = any(len(grid.rows[r]) == 1 for r in rows if c in grid.rows[r])
    return grid[top, c] == "" or (is_counted and has_blanks) or sum(map(is_dated, texts)) > len(texts) / 2


def _best(grid: Grid, top: int, body: list[int], field: str, found: list[int]) -> int:
    """The one column to read, of those whose headers name a field."""
    in_full = [c for c in found if not is_abbreviated(grid.text((top, c)))]
    if len(found := in_full or found) == 1:
        return found[0]
    if field == "period":
        return max(found, key=lambda c: _variety(grid, body, c))
    raise _named_twice(grid, field, (top, found[0]), (top, found[1]))


def _variety(grid: Grid, body: list[int], c: int) -> tuple[int, bool]:
    """Of several columns that name periods, the best tells most of them apart, and in words."""
    names = {grid[r, c] for r in body if any(map(is_number, grid.rows[r].values()))}
    is_in_words = not all(map(is_number, names))
    return len(names - {""}), is_in_words


def seems_meant(field: str, source: Source) -> bool:
    """Whether the values suit the field. If not, its name may mean something else, as in `Receipts ($)`."""
    if source.chosen or field not in PARAMETERS or field in NEEDED:
        return True
    cells = [value for value in source.cells.values() if not is_blank(value)]
    values = set(cells)
    if not any(is_number(value) or says_no_limit(str(value)) for value in values):
        return field in IN_THE_PAPER and FIELDS[field].kind == "flow"
    if field in IN_THE_PAPER or FIELDS[field].kind == "cost":
        return True
    is_money = any(CURRENCY.search(str(text)) for text in {source.wording, *values})
    varies = not FIELDS[field].by_period and len(set(map(rough, values))) > 1
    return not (is_money or varies or (source.name == "SR" and counts_up(cells)))


def settled(grid: Grid, headers: Headers, field: str, claims: list[Source], account: Account) -> Source:
    """The one source of a field. A remark such as `Setup cost: 9` gives way, as does an abbreviation."""
    plain = [s for s in claims if s.chosen or not (s.head in s.cells or is_abbreviated(s.name))] or claims
    first = plain[0]
    for source in claims:
        if source is first or field in headers.given or (field in PARAMETERS and _agree(first, source)):
            account.mark(grid, source.cells, REPLACED if field in headers.given else Role(field, "value"))
            account.mark(grid, [source.head], Role(field, "name"))
            account.mark(grid, source.unit_cells, Role("detail", "name"))
        elif source in plain:
            raise _named_twice(grid, field, first.head, source.head)
    return first


def _named_twice(grid: Grid, field: str, first: Place, second: Place) -> InputError:
    """The error for two cells that name one field."""
    ways = grid.means(first, None), grid.means(second, None)
    return grid.error(first, f"and {grid.cite(second)} each read as {field}. Rename or delete one.", *ways)


def _agree(*sources: Source) -> bool:
    values = [worth(value) for source in sources for value in source.cells.values()]
    return all(value == values[0] for value in values)
