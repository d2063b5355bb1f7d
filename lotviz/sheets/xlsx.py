"""Excel workbooks: from bytes to grids, and from rows to bytes."""

import io
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from lotviz.sheets.grid import Formula, Grid, Place, Rows, Value, cell_value

LAST_COLUMN = 2**14
TRUE = ("1", "true")


class Xlsx:
    """The sheets of an .xlsx file. `settings` is its workbook.xml."""

    def __init__(self, content: bytes, settings: bytes) -> None:
        import openpyxl

        # Programs that cannot calculate store 0 for each formula, and ask Excel to put that right.
        self._stale = bool(re.search(rb'fullCalcOnLoad="(1|true)"', settings))
        self._book: Any = openpyxl.load_workbook(io.BytesIO(content), read_only=True, keep_links=False)
        self.names: list[str] = [sheet.title for sheet in self._book.worksheets]
        self.visible = [name for name in self.names if self._book[name].sheet_state == "visible"]

    def cells(self, name: str, grid: Grid) -> Iterator[tuple[Place, Value]]:
        """Of openpyxl's readers, only this inner one skips empty space and sees formulas and hidden rows."""
        from openpyxl.cell.read_only import ReadOnlyCell
        from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

        sheet, book, stale = self._book[name], self._book, self._stale

        class Parser(WorkSheetParser):
            def parse_cell(self, element: Any) -> Any:
                cell, formula = ReadOnlyCell(sheet, **super().parse_cell(element)), element.find(FORMULA_TAG)
                no_result = cell.value is None and element.get("t") != "str"
                if formula is not None and (no_result or (stale and cell.value == 0)):
                    return (cell.row, cell.column), Formula(f"={formula.text or '…'}")
                return (cell.row, cell.column), cell_value(cell.value, cell.number_format or "")

        with sheet._get_source() as source:
            parser: Any = Parser(source, sheet._shared_strings, True, book.epoch, book._date_formats)
            for _, cells in parser.parse():
                yield from cells
        grid.hidden_rows = {int(r) for r, row in parser.row_dimensions.items() if row.get("hidden") in TRUE}
        for span in (span for span in parser.column_dimensions.values() if span.get("hidden") in TRUE):
            grid.hidden_columns.update(range(int(span["min"]), min(int(span["max"]), LAST_COLUMN) + 1))


def to_workbook(rows: Rows, title: str) -> bytes:
    """Write one sheet, in which text is never taken for a formula and numbers keep every digit."""
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet(title)
    sheet.sheet_format.defaultColWidth = 18

    def cell(value: Value) -> object:
        is_text = isinstance(value, str)
        legal = ILLEGAL_CHARACTERS_RE.sub(" ", re.sub("[\ufffe\uffff]", " ", str(value)))
        result = WriteOnlyCell(sheet, legal)
        result.data_type = "s" if is_text else "n"
        if str(value).startswith(tuple("=+-@")) and is_text:
            result.quotePrefix = True  # so that it stays text when edited
        return result

    stream = io.BytesIO()
    try:
        for row in rows:
            sheet.append([cell(value) for value in row])
        book.save(stream)
    except OSError:  # from the temporary file in which openpyxl keeps the sheet
        with suppress(Exception):
            sheet.close()  # now, or it would complain when it is collected
        raise
    return stream.getvalue()
