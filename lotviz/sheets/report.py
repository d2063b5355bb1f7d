"""What the user is told of a sheet that was read: the notes, and the doubts about guessed meanings."""

import re

from lotviz.files.doubts import Doubt
from lotviz.models.field_table import in_words
from lotviz.models.fields import format_given
from lotviz.sheets.account import OTHER_ITEM, UNREAD
from lotviz.sheets.grid import Grid, Place, listed
from lotviz.sheets.headers import BRACKETS, NAMING, NEEDED
from lotviz.sheets.survey import Survey
from lotviz.sheets.vocabulary import AMBIGUOUS, CARRIES_OVER, words


def notes_on(survey: Survey) -> list[str]:
    """What was read as what, what was left out, and what was read although it is hidden."""
    grid, sources, roles = survey.grid, survey.sources, survey.account.roles
    heads = {f: grid.cite(s.head) if s.is_single else _column(grid, s.head) for f, s in sources.items()}
    notes = [f"Read {listed([f'{head} as {field}' for field, head in heads.items()], most=len(heads))}."]

    def is_used(place: Place) -> bool:
        return roles.get(grid.in_file(place), UNREAD).kind in ("name", "value")

    left_out = [_column(grid, (t.top, c)) for t in survey.tables for c in t.filled if not is_used((t.top, c))]
    for r, row in grid.rows.items():
        if not any(is_used((r, c)) or roles.get(grid.in_file((r, c))) == OTHER_ITEM for c in row):
            left_out.append(f"{grid.row_name(r)} ({format_given(grid.text((r, min(row))))})")
    notes += [f"Left out {listed(left_out, most=12)}."] if left_out else []
    used = [place for field, source in sources.items() if field not in NAMING for place in source.places]
    hidden = [*map(grid.row_name, sorted(grid.hidden_rows & {r for r, _ in used}))]
    hidden += map(grid.column_name, sorted(grid.hidden_columns & {c for _, c in used}))
    return notes + [f"Read {listed(hidden)} too, although hidden in the sheet."] * bool(hidden)


def _column(grid: Grid, head: Place) -> str:
    name, header = grid.column_name(head[1]), grid.text(head)
    return f"{name} ({format_given(header)})" if header else name


def warn_of_guesses(survey: Survey) -> None:
    """A bare `Capacity` or `Receipts` was read as one of the things that it may be."""
    for field, source in survey.sources.items():
        name = " ".join(words(re.sub(BRACKETS, "", source.name)))
        is_plain = survey.is_ours or source.chosen or field in ("max_lot", *survey.headers.given)
        if name in AMBIGUOUS and not (is_plain or CARRIES_OVER.search(source.name)):
            other = "max_lot" if field == "capacity" else None
            survey.account.warn(survey.grid, source.head, f"was taken for {AMBIGUOUS[name]}.", field, other)


def missing_costs(survey: Survey, has_unread: bool) -> list[Doubt]:
    """With neither cost there is nothing to trade off. One alone may be missing because it was not read."""
    missing = [field for field in NEEDED if not survey.has(field)]
    if not missing or ((survey.is_ours or len(missing) == 1) and not has_unread):
        return []
    cell = survey.grid.address((survey.sources.get("demand") or survey.sources["quantity"]).head)
    finding = f"No {' or '.join(map(in_words, missing))} was found for the table at {cell}, so 0 was taken."
    return [Doubt(cell, finding, [dict.fromkeys(missing, ...)])]
