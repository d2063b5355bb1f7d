"""Tables that stand one under another, each with the name of its item. Places are as the file has them."""

import re
from collections import Counter
from itertools import pairwise

from lotviz.sheets.account import OTHER_ITEM, Role
from lotviz.sheets.grid import Grid, Place
from lotviz.sheets.headers import Headers, field_named, sounds_important
from lotviz.sheets.items import Items, heads_items
from lotviz.sheets.numerals import is_number
from lotviz.sheets.periods import is_dated
from lotviz.sheets.rows import SUMMARY
from lotviz.sheets.vocabulary import ITEM, NUMBERING, YEAR, pattern, says

REACH = 15  # how many rows above its demand an item's name may stand
LABEL = pattern(rf"^({ITEM.replace(' ', '|')})( ({NUMBERING.replace(' ', '|')}))?\.? ?: *")  # `Part no: A7`


def other_tables(grid: Grid, headers: Headers, items: Items, main: Place) -> list[Place]:
    """The cells in the rows of any other items. What stands above them all is common."""
    demand_rows = _demand_rows(grid, headers, main)
    places = len(demand_rows) > 1 and (_labelled_names(grid, demand_rows) or _bare_names(grid, demand_rows))
    if not places:
        return []
    names = _names(grid, places)
    starts = _starts(grid, [r for r, _ in places])
    own = names.index(items.one_of(grid, places[0], names))
    start, stop = [*starts, max(grid.rows) + 1][own : own + 2]
    others = [(r, c) for r, c in grid.places() if r >= starts[0] and not start <= r < stop]
    items.account.mark(grid, places, Role("item"))
    lone = _lone_values(grid, others)
    items.account.mark(grid, (place for place in others if place not in lone), OTHER_ITEM)
    return others


def _lone_values(grid: Grid, places: list[Place]) -> set[Place]:
    """A single value whose name no other item has may be meant for them all, so it is not accounted for."""
    names = {place: re.split("[:=]", grid.text(place))[0] for place in grid.texts()}
    counts, lone = Counter(names.values()), set()
    for r, c in names.keys() & set(places):
        name, after = names[r, c], [(r, k) for k, value in grid.rows[r].items() if k > c and is_number(value)]
        if counts[name] == 1 and len(after) < 2 and not (_is_time(name) or SUMMARY.search(name)):
            lone |= {(r, c), (r, c + 1), *after}
    return lone


def _demand_rows(grid: Grid, headers: Headers, main: Place) -> list[int]:
    """The rows in which the main header is repeated."""
    _, c = main
    return [r for r in grid.rows if grid[r, c] == grid[main] and headers.of_cell(grid, (r, c)) == "demand"]


def _labelled_names(grid: Grid, demand_rows: list[int]) -> list[Place]:
    """The nearest cell above each demand that is called an item, as in `Item: Bolt` or `Part | A7`."""
    found = []
    for previous, row in pairwise([0, *demand_rows]):
        above = ((r, c) for r in range(row, previous, -1)[:REACH] for c in grid.rows.get(r, ()))
        if place := next((place for place in above if _is_called_item(grid, place)), None):
            found.append(place)
    return found if len(set(_names(grid, found))) == len(demand_rows) else []


def _bare_names(grid: Grid, demand_rows: list[int]) -> list[Place]:
    """Cells that all differ, and stand in the same place above each demand."""
    first, second, *_ = demand_rows
    for offset in range(min(REACH, second - first)):
        for c in grid.rows.get(first - offset, ()):
            places = [(r - offset, c) for r in demand_rows]
            names = set(_names(grid, places))
            if len(names) == len(places) and all(map(_may_name_item, names)):
                return places
    return []


def _names(grid: Grid, places: list[Place]) -> list[str]:
    return [LABEL.sub("", grid.text(place)) for place in places]


def _is_called_item(grid: Grid, place: Place) -> bool:
    r, c = place
    before = grid.text((r, c - 1))
    if LABEL.match(grid.text(place)):
        return not LABEL.fullmatch(grid.text(place))
    return heads_items(before)


def _is_time(text: str) -> bool:
    return (is_dated(text) and not says(text, ITEM) and len(text.split()) < 3) or bool(YEAR.fullmatch(text))


def _may_name_item(text: str) -> bool:
    is_known = is_number(text) or _is_time(text) or field_named(text) or sounds_important(text)
    return bool(text) and not is_known


def _starts(grid: Grid, name_rows: list[int]) -> list[int]:
    """A section begins at its name, or with any rows just above that which begin alike in all sections."""
    starts = name_rows
    while all(r - 1 in grid.rows for r in starts):
        openings = {grid.text((r - 1, min(grid.rows[r - 1]))) for r in starts}
        if len(openings) > 1:
            break
        starts = [r - 1 for r in starts]
    return starts
