"""Workbooks of any kind: opening one, and choosing its sheet."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from lotviz.errors import InputError, NeedsOption, without_warnings
from lotviz.files.disk import MAX_BYTES
from lotviz.files.doubts import Doubt
from lotviz.files.reading import OLD_EXCEL
from lotviz.models.fields import format_given
from lotviz.sheets.grid import SAVE_AS, Grid, few_enough, listed
from lotviz.sheets.headers import Headers
from lotviz.sheets.layout import SEARCHED, main_header
from lotviz.sheets.numerals import is_number
from lotviz.sheets.ods import Ods
from lotviz.sheets.xls import Xls
from lotviz.sheets.xlsx import Xlsx


class Workbook:
    """An open .xlsx, .xls or .ods file, whose sheets are read when they are asked for."""

    def __init__(self, content: bytes) -> None:
        with _damage_reported():
            self._book = _opened(content)

    def usable(self, headers: Headers) -> Iterator[str]:
        """The visible sheets that have a main header with numbers after it, unlike a sheet of remarks."""
        return (name for name in self._book.visible if _demands(self._grid(name, SEARCHED), headers))

    def chosen(
        self, sheet: str | int | None, headers: Headers, notes: list[str]
    ) -> tuple[Grid, list[Grid | Doubt]]:
        """The sheet with that name or number, or else the first usable one; and then the others."""
        names = self._book.names
        if not names:
            raise InputError("The workbook has no sheet of cells.")
        if sheet is None:
            name = next(self.usable(headers), (self._book.visible or names)[0])
        else:
            known = {str(number): name for number, name in enumerate(names, 1)}
            if isinstance(sheet, str):
                known |= {name.lower(): name for name in names}
            if str(sheet).lower() not in known:
                choices = listed([repr(name) for name in names], most=20)
                message = f"The file has no sheet {format_given(sheet)}; it has {choices}, counted from 1."
                raise NeedsOption(message, "sheet", names)
            name = known[str(sheet).lower()]
        if others := [repr(other) for other in names if other != name]:
            hint = "; the sheet option chooses another" if sheet is None else ""
            notes.append(f"Read sheet {name!r} and left out {listed(others)}{hint}.")
        return self._grid(name), list(self._others(name, headers, was_chosen=sheet is not None))

    def _others(self, read: str, headers: Headers, *, was_chosen: bool) -> Iterator[Grid | Doubt]:
        """One that is long, or has a table of its own, gets one warning in place of many."""
        for name in (name for name in self._book.names if name != read):
            try:
                grid = replace(self._grid(name, SEARCHED), sheet=f"{name}!")
                is_usable, is_long = _demands(grid, Headers(None)) > 1, len(grid.rows) > SEARCHED
            except InputError:
                grid, is_usable, is_long = Grid(sheet=f"{name}!"), False, True
            if not (is_usable or is_long):
                yield grid
            elif headers.choice(grid, (1, 1)) or (is_usable and was_chosen):
                yield Grid(sheet=grid.sheet)
            else:
                finding = f"Sheet {format_given(name)} was not read."
                yield Doubt(grid.address((1, 1)), finding, [grid.means((1, 1), None)])

    def _grid(self, name: str, most_rows: int | None = None) -> Grid:
        """The cells of one sheet, or of its first filled rows."""
        grid, count = Grid(), 0
        with _damage_reported():
            for place, value in self._book.cells(name, grid):
                few_enough(count := count + 1)
                grid[place] = value
                if most_rows and len(grid.rows) > most_rows:
                    break
        return grid


def _demands(grid: Grid, headers: Headers) -> int:
    """How many numbers follow the main header."""
    if not (found := main_header(grid, headers)):
        return 0
    across, (top, c) = found
    view = grid.transposed() if across else grid
    return sum(is_number(view[r, c]) for r in view.rows if r > top)


def _opened(content: bytes) -> Xls | Xlsx | Ods:
    if content.startswith(OLD_EXCEL):
        return Xls(content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_BYTES:
            raise InputError(f"The workbook unpacks to more than the limit of {MAX_BYTES // 2**20} MB.")
        if "xl/workbook.xml" in archive.namelist():
            return Xlsx(content, archive.read("xl/workbook.xml"))
        if "content.xml" in archive.namelist():
            return Ods(archive.read("content.xml"))
    raise InputError(f"The file is not an .xlsx or .ods workbook; it may be .xlsb. {SAVE_AS}")


@contextmanager
def _damage_reported() -> Iterator[None]:
    """A damaged workbook can raise almost anything in a parser, and a sound one warns of unread styles."""
    try:
        with without_warnings():
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"The workbook is damaged, or has a password. {SAVE_AS}") from error
