"""Several items in one sheet: a column that names each row's item, or a column of demand for each."""

import re
from collections.abc import Collection, Iterable
from itertools import accumulate, islice

from lotviz.errors import InputError
from lotviz.files.doubts import refusal
from lotviz.models.fields import format_given
from lotviz.sheets import layout
from lotviz.sheets.account import Account, Role, Source
from lotviz.sheets.columns import SAMPLE
from lotviz.sheets.grid import Grid, Place, Value, listed
from lotviz.sheets.headers import Headers, sounds_important
from lotviz.sheets.numerals import is_number
from lotviz.sheets.periods import is_dated, period_length
from lotviz.sheets.rows import SUMMARY
from lotviz.sheets.vocabulary import CODE, ITEM, NUMBERING, REMARK, SALES, YEAR, says, says_only


class Items:
    """Picks the item that the user wants, or refuses a sheet of several."""

    def __init__(self, wanted: object, headers: Headers, account: Account) -> None:
        self.wanted = None if wanted is None else str(wanted).strip()
        self.headers, self.account = headers, account
        self.found = False
        self.is_a_header = False  # whether the item's name heads its demand

    def chosen_rows(
        self, grid: Grid, top: int, rows: list[int], unread: list[int], naming: int | None
    ) -> list[int]:
        """The rows of the wanted item, if one of the `unread` columns names items."""
        periods = [grid.text((r, naming)) for r in rows] if naming else []
        columns = {c: _filled_down([grid.text((r, c)) for r in rows]) for c in unread}
        telling = [c for c, names in columns.items() if self._names_items(grid, (top, c), names, periods)]
        if not telling:
            return rows
        head, is_one_run = (top, telling[0]), periods and len(set(periods)) == len(periods)
        if is_one_run and self.wanted is None and not self.headers.is_settled(grid, head):
            self.account.warn(grid, head, "heads names that were read as one item.", "item", None)
            self.account.mark(grid, ((r, telling[0]) for r in rows), Role("item"))
            return rows
        c = next((c for c in telling if self._matches(columns[c])), telling[0])
        item = self.one_of(grid, (top, c), dict.fromkeys(columns[c]))
        self.account.mark(grid, ((r, c) for r in rows), Role("item"))
        return [r for r, name in zip(rows, columns[c], strict=True) if name == item]

    def _names_items(self, grid: Grid, head: Place, names: list[str], periods: list[str]) -> bool:
        """Whether a header says so, or else the periods repeat and this column tells the repeats apart."""
        if self.headers.is_settled(grid, head):
            return self.headers.of_cell(grid, head) == "item"
        header = grid.text(head)
        if len(set(names)) < 2 or layout.counts_up(list(names)):
            return False
        repeat = len(set(periods)) < len(periods)
        if heads_items(header):
            is_heading = grid.across and bool(periods) and not repeat  # as in `Item | Bolt | Lot size | L4L`
            return not is_heading
        tells_apart = len(set(zip(names, periods, strict=False))) == len(names)
        is_name = says(header, CODE) or not any(is_number(n) or YEAR.fullmatch(n) for n in names)
        is_remark = says(header, REMARK) or "" in names
        return repeat and tells_apart and is_name and not is_remark and len(set(names)) <= len(names) / 2

    def choose_by_header(self, grid: Grid) -> None:
        """In a sheet with no header for demand, take a line of numbers under an item's name for that."""
        down = layout.corner(grid)
        for view in (down, down.transposed()):
            for top in islice(view.rows, SAMPLE):
                heads = _item_headers(view, self.headers, top)
                if len(heads) > 1 or self._matches(heads):
                    item = self.one_of(view, next(iter(heads.values())), heads)
                    for name, head in heads.items():
                        self.headers.guesses[view.in_file(head)] = "demand" if name == item else None
                    self.is_a_header = True
                    return
        for place in down.texts():  # with no column of periods, only the option shows what is an item
            if self._matches([down.text(place)]) and is_number(down[down.below(place)]):
                self.headers.guesses[place] = "demand"
                self.found = True

    def choose_by_tier(self, grid: Grid, main: Place) -> None:
        """Where demand is headed several times, each with an item's name, leave out the other items."""
        top, _ = main
        heads = [(top, c) for c in grid.rows[top]]
        demands = [head for head in heads if self.headers.of_cell(grid, head) == "demand"]
        texts = [grid.text(head) for head in demands]
        if len(demands) < 2 or any(self.headers.is_settled(grid, head) for head in demands):
            return
        if len(set(texts)) == 1:
            above = [grid.text((top - 1, c)) for _, c in heads]
            owners = dict(zip(heads, _filled_down(above), strict=True))
        elif len({text.split()[0] for text in texts}) == 1:  # as in `Demand A` and `Demand B`
            owners = dict(zip(demands, texts, strict=True))
        else:
            return
        names = [owners[head] for head in demands]
        if "" in names or len(set(names)) < len(names):
            return
        item = self.one_of(grid, demands[0], names)
        self.account.mark(grid, ((top - 1, c) for _, c in demands), Role("item"))
        for head, owner in owners.items():
            if owner in names and owner != item and self.headers.of_cell(grid, head) != "period":
                self.headers.guesses[grid.in_file(head)] = None

    def require_found(self, texts: Iterable[str]) -> None:
        """Refuse an item that was not chosen from several, unless one of these texts names it."""
        names = (re.sub(r"^\w+: *", "", text) for text in texts)
        if self.wanted is not None and not self.found and not self._matches(set(names)):
            raise InputError(f"The sheet has no item {format_given(self.wanted)}, nor several to choose.")

    def _matches(self, names: Collection[str]) -> list[str]:
        """The names that equal the wanted one; or else do but for case, or for `Demand` beside them."""
        if self.wanted is None:
            return []
        if self.wanted in names:
            return [self.wanted]
        pattern = rf"({SALES})?[\W_]*{re.escape(self.wanted)}[\W_]*({SALES})?"
        return [name for name in dict.fromkeys(names) if re.fullmatch(pattern, name, re.IGNORECASE)]

    def one_of(self, grid: Grid, place: Place, names: Collection[str]) -> str:
        """The wanted one of some names, the first of which is at `place`."""
        matches = self._matches(names)
        if len(matches) != 1:
            shown = listed([format_given(name) for name in names], most=12)
            if self.wanted is None:
                complaint = f"The sheet has several items, from cell {grid.address(place)} on: {shown}."
            else:
                complaint = f"The sheet has no item {format_given(self.wanted)}; it has {shown}."
            raise refusal(f"{complaint} To choose one,", {"item": "NAME"}, choices=list(names))
        (item,) = matches
        if not self.found and len(names) > 1:
            others = listed([format_given(name) for name in names if name != item])
            self.account.notes.append(f"Read item {format_given(item)} and left out {others}.")
        self.found = True
        return item


def heads_items(header: str) -> bool:
    """Whether a header is like `Item` or `Part no`."""
    return says(header, ITEM) and says_only(header, f"{ITEM} {NUMBERING}")


def _filled_down(texts: list[str]) -> list[str]:
    """A merged cell has its text in the first of its rows only."""
    filled: Iterable[str] = accumulate(texts, lambda above, text: text or above)
    return list(filled)


def _item_headers(view: Grid, headers: Headers, top: int) -> dict[str, Place]:
    """The headers that name nothing known, if this row heads periods and then columns of numbers."""
    body = [r for r in view.rows if r > top]
    columns = sorted({c for r in [top, *body[:SAMPLE]] for c in view.rows[r]})[:SAMPLE]
    naming = next((c for c in columns if _are_periods([view[r, c] for r in body])), None)
    if naming is None or is_number(view[top, naming]):
        return {}
    found = {}
    for c in view.rows[top]:
        head, header = (top, c), view.text((top, c))
        is_letter = len(header) == 1 and {"A", "B"} <= set(view.rows[top].values())  # items A, B, C
        is_known = not is_letter and (headers.of_cell(view, head) or sounds_important(header))
        has_numbers = c > naming and any(is_number(view[r, c]) for r in body)
        if has_numbers and not (is_known or SUMMARY.search(header)):
            found[header] = head
    dates = [name for name in found if is_dated(name)]
    is_turned = (len(dates) > 1 and period_length(dates)) or layout.counts_up(list(found))
    return {} if is_turned else found


def _are_periods(names: list[Value]) -> bool:
    numbers = [name for name in names if is_number(name)]
    return sum(map(is_dated, names)) > 1 or layout.counts_up(numbers)


def own_values(grid: Grid, main: Place) -> list[Source]:
    """The chosen item's cell in each row that is no period, such as `setup cost | 9 | 4`."""
    top, own = main
    body = [r for r in grid.rows if r > top]
    naming = next(c for c in range(1, own) if _are_periods([grid[r, c] for r in body]))
    names = {r: grid.text((r, naming)) for r in body if grid[r, own] != ""}
    return [
        Source((r, naming), {(r, own): grid[r, own]}, name, is_single=True)
        for r, name in names.items()
        if name and not (is_number(name) or is_dated(name) or SUMMARY.search(name))
    ]
