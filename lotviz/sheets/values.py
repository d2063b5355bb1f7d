"""The numbers of one field, and what its empty cells mean."""

from lotviz.models.field_table import FIELDS
from lotviz.sheets.grid import Place
from lotviz.sheets.headers import IN_RECORDS
from lotviz.sheets.numerals import is_blank, is_without_limit, numbers
from lotviz.sheets.survey import Survey
from lotviz.sheets.vocabulary import GROSS, says

ONE_NUMBER = [name for name, about in FIELDS.items() if about.is_numeric and not about.by_period]


def field_value(sheet: Survey, field: str, mark: str) -> float | list[float]:
    """A field's numbers, or its one number for all periods."""
    grid, source = sheet.grid, sheet.sources[field]
    places, cells, notes = source.places, source.cells, sheet.account.notes
    if not places and (field not in IN_RECORDS or (field == "quantity" and "periods" not in sheet.sources)):
        raise grid.error(source.head, f"heads no data. Add each {field} after it.")
    if field in IN_RECORDS:
        return numbers(grid, cells, mark, field)

    filled = source.filled
    has_only_the_first = filled == places[:1] != places
    if field in ONE_NUMBER:
        places = filled
    elif has_only_the_first and field == "max_stock":
        raise grid.error(places[1], "may mean no limit, or the limit before it. Write that, or 'no limit'.")
    elif has_only_the_first and FIELDS[field].kind in ("cost", "lot rule"):
        notes.append(f"Only {grid.address(places[0])} gives {field}, so it holds for every period.")
        places = filled
    meanings = _meanings(sheet, field, places, notes)
    values = numbers(grid, {place: meanings.get(place, cells[place]) for place in places}, mark, field)

    is_among_orders = "due" in sheet.sources and sheet.sources["due"].head[0] == source.head[0]
    if field in ONE_NUMBER or is_among_orders:
        advice = "Put costs by period in a table below the orders" if is_among_orders else "Keep the first"
        for place, value in zip(places, values, strict=True):
            if value != values[0] and (field != "initial_stock" or value != 0):
                complaint = f"differs from {grid.cite(places[0])}, but {field} is one number here."
                raise grid.error(place, f"{complaint} {advice}.", grid.means(source.head, None))
        return values[0]
    is_single = len(values) == 1 and field != "demand"
    return values[0] if is_single else values


def _meanings(sheet: Survey, field: str, places: list[Place], notes: list[str]) -> dict[Place, float]:
    """What the cells without a number stand for, where that is beyond doubt."""
    grid = sheet.grid
    if _blank_is_zero(sheet, field):
        blanks = [place for place in places if is_blank(grid[place])]
        if blanks:
            notes.append(f"Took the empty cells of {field} to mean 0.")
        return dict.fromkeys(blanks, 0.0)
    blank = FIELDS[field].blank
    if blank is None:
        return {}
    without = [place for place in places if is_without_limit(field, grid.text(place))]
    if field != "min_stock" and (blanks := [place for place in places if grid[place] == ""]):
        notes.append(f"Took the empty cells of {field} to mean no limit.")
        without += blanks
    return dict.fromkeys(without, blank)


def _blank_is_zero(sheet: Survey, field: str) -> bool:
    """An MRP record leaves its zeros out. Spaces between cells would not show where."""
    if sheet.grid.separator == " " or sheet.sources.keys().isdisjoint({"period", "labels"}):
        return False
    if field == "demand":
        return says(sheet.sources[field].wording, GROSS) or "receipts" in sheet.sources
    return field == "receipts"
