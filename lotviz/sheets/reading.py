"""Reading a sheet: bytes, then a grid, then its tables, then the instance."""

from collections.abc import Sequence
from dataclasses import replace

from lotviz.errors import InputError, NeedsOption
from lotviz.files.doubts import Doubt
from lotviz.files.encodings import decoded
from lotviz.files.reading import Options, Reading, is_workbook
from lotviz.models.fields import format_given
from lotviz.sheets.account import Account
from lotviz.sheets.contents import instance_from
from lotviz.sheets.delimited import from_text
from lotviz.sheets.frame import from_frame
from lotviz.sheets.grid import SAVE_AS, Grid, listed
from lotviz.sheets.headers import Headers
from lotviz.sheets.picture import picture
from lotviz.sheets.report import missing_costs, notes_on, warn_of_guesses
from lotviz.sheets.survey import Survey
from lotviz.sheets.unread import require_choices_used, require_values, unread
from lotviz.sheets.workbook import Workbook


def read_sheet(content: bytes, options: Options) -> Reading:
    """Read a workbook or a text file."""
    headers, about_file = Headers(options.columns, options.fields), list[str]()
    others: Sequence[Grid | Doubt] = ()
    if is_workbook(content):
        grid, others = Workbook(content).chosen(options.sheet, headers, about_file)
    else:
        text = decoded(content, options.encoding, about_file)
        if text.lstrip().startswith(("<", "%PDF")) or text[:1000].count("\0") > 2:
            raise InputError(f"The file is not JSON, CSV, TSV or a workbook. {SAVE_AS}")
        grid = from_text(text, headers.of_text, options.decimal)
    try:
        reading = _read_grid(grid, headers, options, others)
    except InputError as error:  # the sheet or the encoding that was chosen may be the cause
        error.args = (" ".join([str(error), *about_file]),)
        if isinstance(error, NeedsOption):
            error._with_flags = " ".join([error._with_flags, *about_file])
        raise
    return replace(reading, notes=(*about_file, *reading.notes))


def read_frame(frame: object, options: Options) -> Reading:
    """Read a pandas DataFrame or Series like a sheet."""
    if options.sheet is not None or options.encoding is not None:
        raise InputError("A DataFrame has no sheet or encoding to choose.")
    return _read_grid(from_frame(frame), Headers(options.columns, options.fields), options, ())


def _read_grid(grid: Grid, headers: Headers, options: Options, others: Sequence[Grid | Doubt]) -> Reading:
    if options.decimal not in (None, ".", ","):
        raise InputError(f"decimal must be '.' or ',', not {format_given(options.decimal)}.")
    survey = Survey(grid, headers, options.item, account := Account())
    require_values(survey)
    warn_of_guesses(survey)
    instance = instance_from(survey, options.decimal, options.fields)
    numbers = unread(grid, survey, account)
    for other in others:
        numbers += [other] if isinstance(other, Doubt) else unread(other, survey, Account())
    require_choices_used([grid, *(other for other in others if isinstance(other, Grid))], survey)
    notes = [*notes_on(survey), *account.notes]
    if replaced := [name for name in options.fields if name in survey.sources]:
        notes.append(f"Used the {listed(replaced)} that you gave in place of the file's.")
    doubts = (*missing_costs(survey, bool(numbers)), *account.doubts, *numbers)
    if options.strict and doubts:
        error = NeedsOption("\n".join(doubt.message for doubt in doubts), next(iter(doubts[0].ways[0])))
        error._with_flags = " ".join(doubt._with_flags for doubt in doubts)
        raise error
    return Reading(instance, tuple(notes), doubts, picture(grid, account.roles))
