"""Columns of stocks, which may give the opening stock or the final one, or just follow from a plan."""

from collections.abc import Iterator

import numpy as np

from lotviz.sheets.account import Source
from lotviz.sheets.columns import STOCKS
from lotviz.sheets.numerals import has_number, is_blank
from lotviz.sheets.plans import Workings
from lotviz.sheets.vocabulary import ABOUT_STOCK, STOCK, says, says_only


def stocks_of(plan: Workings, opening_is_known: bool) -> Iterator[tuple[str, Source]]:
    """The opening and final stocks of a table. A column that adds up joins the plan's results."""
    table, grid = plan.table, plan.table.grid
    for c in sorted(table.unread, key=lambda c: not says(table.header(c), "initial")):
        source, field = table.source(c), table.headers.of_cell(grid, (table.top, c))
        is_plain = says(source.name, STOCK) and says_only(source.name, f"{STOCK} {ABOUT_STOCK}")
        if source.chosen or not (is_plain or field in STOCKS):
            continue
        places, opening = source.places, []
        filled = [place for place in places if not is_blank(grid[place])]
        if table.opening and not is_blank(grid[table.opening, c]):
            opening = [(table.opening, c)]
        if not any(has_number(grid[place]) for place in filled):
            plan.results |= {c} & {*table.block}  # it is still to be filled in
        elif field == "final_stock" and filled == places[-1:]:
            yield field, source._replace(cells={places[-1]: grid[places[-1]]})
        elif filled != places[:1] and (start := _balanced_from(plan, c)) is not None:
            opening = opening or (places[:1] if says(source.name, "initial") else [])
            if opening or opening_is_known or start == 0:
                plan.results.add(c)
        elif field == "initial_stock" and not (opening or (opening_is_known and len(filled) > 1)):
            first, *later = plan.numbers(c)
            opening = places if set(later) in ({0}, {first}, set()) else []
        if opening:
            opening_is_known = True
            yield "initial_stock", source._replace(cells={place: grid[place] for place in opening})


def _balanced_from(plan: Workings, c: int) -> float | None:
    """The opening stock, if each stock is the one before, plus receipts and some lots, less the demand."""
    numbers, columns = plan.numbers, plan.table.columns
    for lots in [*filter(plan.may_be_lots, plan.spare), None] if "demand" in columns else []:
        change = numbers(columns.get("receipts")) - numbers(columns["demand"]) + numbers(lots)
        before = numbers(c) if says(plan.table.header(c), "initial") else numbers(c) - change
        if np.allclose(before[1:], (before + change)[:-1], rtol=1e-9, atol=1e-9):
            plan.results.update(own for own in plan.lots if own == lots)
            return round(float(before[0]), 9)
    return None
