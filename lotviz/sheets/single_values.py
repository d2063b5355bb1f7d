"""Single values, such as `setup cost | 500` or `Lead time: 2 weeks`, above, beside or below the table."""

import re
from collections.abc import Iterator
from itertools import takewhile

from lotviz.models.field_table import FIELDS, says_no_limit
from lotviz.sheets import layout
from lotviz.sheets.account import Source
from lotviz.sheets.grid import Grid, Place
from lotviz.sheets.headers import IN_ONE_CELL, PARAMETERS, Headers, is_symbol_of, sounds_important, symbol
from lotviz.sheets.numerals import DIGITS, is_blank, is_number, is_without_limit, means_nothing
from lotviz.sheets.vocabulary import REMARK, says, tells_units

SINGLE = (PARAMETERS | {"periods"}) - {"receipts"}  # a receipt needs its period
IN_WORDS = re.compile(rf"((?<!\S)[-−]?[.,]?)?(?<!\d)(?>{DIGITS.pattern})(?!\w)")  # unlike that of `2k`
LONGEST_SYMBOL = 2
MOST_CELLS = 3  # a name, a value and its units


def single_values(grid: Grid, headers: Headers, main: Place) -> Iterator[tuple[str, Source]]:
    """Each single value of a sheet, with its field."""
    block = layout.block(grid, main)
    for head in grid.texts():
        chosen, text = bool(headers.choice(grid, head)), grid.text(head)
        is_chosen_apart = chosen and (grid.across or head[0] != main[0])
        if not (is_chosen_apart or _is_clear_of_table(grid, head, main, block)):
            continue
        source, field = Source(head, {}, text, chosen=chosen, is_single=True), headers.of_cell(grid, head)
        pair = IN_ONE_CELL.fullmatch(text)
        if field in SINGLE and (found := _in_several_cells(grid, field, source, main, block)):
            yield field, found
        elif pair and is_number(pair["value"]):
            if (field := field if chosen else headers.of_text(pair["name"])) in SINGLE:
                yield field, source._replace(name=pair["name"].strip(), cells={head: pair["value"]})
        elif chosen and field in SINGLE and (found := _among_words(grid, field, source)):
            yield field, found


def _in_several_cells(grid: Grid, field: str, source: Source, main: Place, block: range) -> Source | None:
    cells = _value_and_units(grid, field, source.head)
    if _is_row_of_stocks(grid, field, source.head, main, block):
        return None
    if not cells and _is_over_its_value(grid, source.head, block):
        cells = [grid.below(source.head)]
    elif not cells or not _stands_alone(grid, cells[-1], block):
        return None
    (value,) = (place for place in cells if _is_value(grid, place))
    if not (is_number(grid[value]) or (FIELDS[field].is_limit and is_without_limit(field, grid.text(value)))):
        return None
    units = [place for place in cells if place != value]
    wording = " ".join(grid.text(place) for place in units if _gives_units(grid, place))
    return source._replace(cells={value: grid[value]}, units=wording, unit_cells=units)


def _among_words(grid: Grid, field: str, source: Source) -> Source | None:
    """The one number in a cell whose field the user has named, or in the words just after it."""
    after = grid.right_of(source.head)
    for place in () if is_number(grid[after]) and FIELDS[field].by_period else (source.head, after):
        text = grid.text(place)
        if len(DIGITS.findall(text)) == 1 and not is_number(text) and (found := IN_WORDS.search(text)):
            return source._replace(cells={place: found[0]}, name=DIGITS.sub("", text))
    return None


def _is_clear_of_table(grid: Grid, place: Place, main: Place, block: range) -> bool:
    """Whether a cell could name a single value, rather than be a header or a period's name."""
    (r, c), (top, _) = place, main
    if grid.across:
        return r == top or not says(grid.text((top, c)), f"period label {REMARK}")
    row = grid.rows[r]
    is_beside = (c >= block.stop or c + 1 < block.start) and c - 1 not in row
    if r < top or is_beside:
        return True
    if r == top or c != min(row) or len(row) > MOST_CELLS:
        return False
    return len(symbol(grid.text(place))) > LONGEST_SYMBOL or grid.text(place) == "LT"


def _value_and_units(grid: Grid, field: str, head: Place) -> list[Place]:
    """The number after a name, with any units or symbol before it and units after it; or else nothing."""
    first, *others = (grid.right_of(head, steps) for steps in range(1, 5))
    between = grid.text(first)
    may_skip = is_symbol_of(field, between) or _gives_units(grid, first) or not (between or grid.across)
    if _is_value(grid, first):
        cells = [first]
    elif may_skip and is_number(grid[others[0]]):
        cells = [first, others.pop(0)]
    else:
        return []
    units = list(takewhile(lambda place: _ends_in_units(grid, place), others))
    return cells + units[: 1 if tells_units(grid.text(others[0])) else 2]  # as in `USD | per year`


def _is_over_its_value(grid: Grid, head: Place, block: range) -> bool:
    """The heading of an MRP record may be a row of names over a row of values."""
    value = grid.below(head)
    is_apart = all(c not in block for _, c in (head, value))
    return grid.across and is_apart and is_number(grid[value]) and not is_number(grid[grid.below(value)])


def _is_value(grid: Grid, place: Place) -> bool:
    return is_number(grid[place]) or says_no_limit(grid.text(place))


def _gives_units(grid: Grid, place: Place) -> bool:
    """Whether a cell gives units, or is a remark that tells them, such as `charged annually`."""
    text = grid.text(place)
    if is_blank(text) or is_number(text):
        return False
    is_next_name = sounds_important(text) and is_number(grid[grid.right_of(place)])
    return layout.is_unit(text) or (tells_units(text) and not is_next_name and not re.search(r"\d", text))


def _ends_in_units(grid: Grid, place: Place) -> bool:
    """After a value, words that have a number after them are the next name."""
    return _gives_units(grid, place) and not is_number(grid[grid.right_of(place)])


def _stands_alone(grid: Grid, last: Place, block: range) -> bool:
    """Whether a value is not just the first of a series."""
    if not grid.across:
        return not is_number(grid[grid.right_of(last)])
    r, c = last
    following = next((grid.text((k, c)) for k, row in grid.rows.items() if k > r and c in row), "")
    is_words = not (is_number(following) or means_nothing(following))
    return not following or sounds_important(following) or (is_words and c not in block)


def _is_row_of_stocks(grid: Grid, field: str, head: Place, main: Place, block: range) -> bool:
    """`Ending inventory | 25` under the demand of a table that runs across may be a row just begun."""
    (r, c), (top, main_column) = head, main
    is_in_table = grid.across and r == top and main_column < c < block.stop
    return is_in_table and field == "final_stock"
