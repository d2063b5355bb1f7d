"""Whatever has no role once a sheet is read: each number is warned of, and so is a field without one."""

from itertools import chain

from lotviz.errors import NeedsOption
from lotviz.files.doubts import Doubt
from lotviz.models.field_table import FIELDS
from lotviz.models.fields import format_given, suggestion
from lotviz.sheets.account import LEFT_OUT, REPLACED, TOTAL, UNREAD, WORKED_OUT, Account, Role
from lotviz.sheets.grid import Grid, Place, Value, listed
from lotviz.sheets.headers import IN_ONE_CELL, NEEDED, PARAMETERS, field_named, fields_within
from lotviz.sheets.layout import SEARCHED, is_unit
from lotviz.sheets.numerals import has_number, is_number, means_nothing
from lotviz.sheets.periods import is_dated
from lotviz.sheets.rows import is_total
from lotviz.sheets.survey import Survey
from lotviz.sheets.vocabulary import NO_NUMBERS, TELLING, TOTALS, says, says_only, words

MOST_WARNINGS = 40  # for one sheet. A last one speaks for the rest.


def unread(sheet: Grid, survey: Survey, account: Account) -> list[Doubt]:
    """Give every number of a sheet a role. The warnings come with the likeliest trouble first."""
    lines = _lines(sheet, account, {} if sheet.sheet else _headers_above(survey))
    roles = {name: _role(sheet, name, numbers, survey) for name, numbers in lines.items()}
    for name, numbers in lines.items():
        account.mark(sheet, [name, *numbers], roles[name])
    names = [name for name in lines if roles[name] is UNREAD]
    names.sort(key=lambda name: _trouble(sheet.text(name), sheet[lines[name][-1]], survey), reverse=True)
    account.roles |= {name: UNREAD for name in names if account.roles[name].kind != "name"}
    doubts = [_warning(sheet, name, lines[name], survey) for name in names[:MOST_WARNINGS]]
    if rest := [*map(sheet.address, names[MOST_WARNINGS:])]:
        ways = [sheet.means(names[MOST_WARNINGS], None)]
        doubts.append(Doubt(rest[0], f"Nor were the numbers of {listed(rest)} read.", ways))
    return doubts


def _trouble(name: str, number: Value, survey: Survey) -> tuple[bool, ...]:
    """The signs that an unread number matters, the weightiest first."""
    return not all(map(survey.has, fields_within(name))), is_number(number), says(name, TELLING)


def _headers_above(survey: Survey) -> dict[Place, Place]:
    """For each cell of an unread column of a table that runs down, its header."""
    return {
        place: head
        for table in survey.tables
        for c in (table.block if table.has_headers and not table.grid.across else ())
        if (head := table.grid.in_file((table.top, c))) not in survey.account.roles
        for place in table.places(c)
    }


def _lines(sheet: Grid, account: Account, headers: dict[Place, Place]) -> dict[Place, list[Place]]:
    """The numbers that have no role, by the cell that names them: a header, or one before or above them."""
    names: dict[Place, Place] = {}
    for r, row in sheet.rows.items():
        before: Place | None = None  # the last name in this row, since a cell that has a role
        for c, value in row.items():
            role, above = account.roles.get((r, c)), (r - 1, c)
            if role and not _hides_a_number(role, value):
                before = None
            elif not has_number(value):
                before = before if before and is_unit(value) else (r, c)
            elif (r, c) in headers or role:
                names[r, c] = before = headers.get((r, c), (r, c))
            elif _is_in_a_column(sheet, (r, c), names, before) and above not in account.roles:
                names[r, c] = names.get(above, above)
            elif before and (is_number(value) or not is_number(sheet[r, c - 1])):
                names[r, c] = before
            else:
                names[r, c] = before = (r, c)
    lines: dict[Place, list[Place]] = {}
    for place, name in names.items():
        lines.setdefault(name, []).append(place)
    return lines


def _hides_a_number(role: Role, value: Value) -> bool:
    """Whether a name that was understood has a number of its own, as `Projected on hand (55)` has."""
    if (role.kind != "name" and role != WORKED_OUT) or is_number(value):
        return False
    return has_number(NO_NUMBERS.sub("", str(value)))


def _is_in_a_column(sheet: Grid, place: Place, names: dict[Place, Place], before: Place | None) -> bool:
    """Whether a number goes with the cell above it, since nothing but a period stands before it."""
    r, c = place
    has_own_name = before and not is_number(sheet[before]) and not is_dated(sheet[before])
    is_under = names[r - 1, c][1] == c if (r - 1, c) in names else sheet[r - 1, c] != ""
    return is_number(sheet[place]) and is_under and not has_own_name


def _role(sheet: Grid, name: Place, numbers: list[Place], survey: Survey) -> Role:
    """A line is unread, unless an option speaks of it, or it is the total cost or the total demand."""
    text, headers = sheet.text(name), survey.headers
    if key := headers.choice(sheet, name):
        is_elsewhere = sheet.sheet and headers.choices[key]  # where a value cannot be taken from
        return UNREAD if is_elsewhere else LEFT_OUT
    pair = IN_ONE_CELL.fullmatch(text)
    if field_named(pair["name"] if pair else text) in headers.given and (pair or not has_number(text)):
        return REPLACED
    if has_number(text) or not says_only(text, f"{TOTALS} demand cost"):
        return UNREAD
    demand = survey.sources["demand"].cells.values() if "demand" in survey.sources else ()
    adds_up = len(numbers) == 1 and is_total(sheet[numbers[0]], demand, sheet.likely_mark)
    return TOTAL if words(text) == {"total", "cost"} or (adds_up and not says(text, "cost")) else UNREAD


def _warning(sheet: Grid, name: Place, numbers: list[Place], survey: Survey) -> Doubt:
    """The advice is to name the line, or to give its number where naming it would not do."""
    (first, *more), text, cell = numbers, sheet.text(name), sheet.address(name)
    span = f"{sheet.address(first)} to {sheet.address(more[-1])}" if more else sheet.cite(first)
    finding = f"The number{'s' * bool(more)} in {span}{f', for {sheet.cite(name)},' * (first != name)}"
    finding += " were not read." if more else " was not read."
    if not sheet.sheet and (role := survey.account.roles[name]).kind == "name" and role.name != "detail":
        return Doubt(cell, finding, [sheet.means(name, role.name)])
    named, leave_out = fields_within(text), sheet.means(name, None)
    field = named[0] if len(named) == 1 and not survey.has(named[0]) else "FIELD"
    if field in NEEDED and field_named(text) and says(text, "cost") and not sheet.sheet:
        complaint = f"names {field}, but its value is out of place. Put it in the next cell."
        raise sheet.error(name, complaint, {field: ...}, leave_out)
    takes_a_line = FIELDS[field].by_period if field in FIELDS else bool(more)
    misfits = takes_a_line != bool(more) and (more or field == "receipts") and first != name
    is_unusable = field_named(text) == field and first != name and not is_number(sheet[first])
    if sheet.sheet or is_number(text) or misfits or is_unusable or (first[0] != name[0] and not more):
        return Doubt(cell, finding, [{field: ..., **leave_out}, leave_out])
    return Doubt(cell, finding, [sheet.means(name, field), leave_out])


def require_values(survey: Survey) -> None:
    """Refuse a field that the user names, or a cost that no plan can do without. Warn of any other."""
    grid, headers = survey.rest, survey.headers
    lines = {c for table in survey.tables for c in table.block if c >= min(table.columns.values(), default=0)}
    rows = {r for table in survey.tables for r in table.rows}
    for r, c in grid.places() if headers.choices else grid.texts():
        place, is_chosen = (r, c), headers.choice(grid, (r, c))
        pair = None if is_chosen else IN_ONE_CELL.fullmatch(grid.text(place))
        name = pair["name"] if pair else grid.text(place)
        field = headers.of_cell(grid, place) if is_chosen else field_named(name)
        if field not in PARAMETERS or survey.has(field):
            continue
        if is_chosen and is_number(grid[place]):
            raise grid.error(place, "is a value, not a name. Put its name before it.", {field: ...})
        is_header = c in lines and any(r == table.top for table in survey.tables)
        value = pair["value"] if pair else grid.text((r + 1, c)) if is_header else _words_after(grid, place)
        is_letter = all(len(word) == 1 for word in words(name))
        is_remark = (r in rows and c in lines) or is_letter or len(value.split()) > 2
        is_nothing = means_nothing(value) and not (field in NEEDED and value.lower().startswith("inf"))
        if not is_chosen and (is_remark or is_nothing or is_unit(value)):
            continue
        if is_chosen or (field in NEEDED and says(name, "cost")):
            complaint = f"names {field}, but its value cannot be read. Write a plain number right after it."
            raise grid.error(place, complaint, {field: ...})
        if not has_number(value):
            survey.account.warn(grid, place, f"names {field}, but has no number.", None, field=field)


def _words_after(grid: Grid, name: Place) -> str:
    """What stands where a name's value should: after it and any units, or alone under it."""
    after, below = [grid.text(grid.right_of(name, steps)) for steps in (1, 2, 3)], grid.below(name)
    if not (grid[grid.right_of(below)] or field_named(grid.text(below)) or has_number(grid[below])):
        after.append(grid.text(below))
    return next((text for text in after if not is_unit(text)), "")


def require_choices_used(sheets: list[Grid], survey: Survey) -> None:
    """Refuse a key of the `columns` option that speaks of no cell. A header may be an empty one."""
    heads = [(table.grid, (table.top, c)) for table in survey.tables for c in table.filled[:SEARCHED]]
    unused, corners = set(survey.headers.choices), [(other, (1, 1)) for other in sheets[1:]]
    for grid, place in chain(heads, corners, ((sheet, at) for sheet in sheets for at in sheet.places())):
        if not (unused := unused - {survey.headers.choice(grid, place)}):
            return
    advice = suggestion(min(unused), [grid.text(head) for grid, head in heads])
    raise NeedsOption(f"columns names {format_given(min(unused))}, which is not a header; {advice}")
