"""Workbooks of Excel 97 to 2003."""

import io
from collections.abc import Iterator
from typing import Any

from lotviz.sheets.grid import Formula, Grid, Place, Value, cell_value

BLANKS = (0, 6)  # xlrd's kinds of cell with nothing in them, without a format and with one


class Xls:
    """The sheets of an .xls file."""

    def __init__(self, content: bytes) -> None:
        import xlrd

        self._book = xlrd.open_workbook(
            file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        # A formula that was never calculated looks like one whose result is "". But only programs that
        # can calculate, such as Excel and LibreOffice, write a summary into the file.
        self._is_uncalculated = "SummaryInformation".encode("utf-16-le") not in content
        self.names: list[str] = self._book.sheet_names()
        self.visible = [name for name in self.names if not self._book.sheet_by_name(name).visibility]

    def cells(self, name: str, grid: Grid) -> Iterator[tuple[Place, Value]]:
        """The cells of one sheet. The grid is told which rows and columns are hidden."""
        sheet = self._book.sheet_by_name(name)
        grid.hidden_rows = {index + 1 for index, row in sheet.rowinfo_map.items() if row.hidden}
        grid.hidden_columns = {index + 1 for index, column in sheet.colinfo_map.items() if column.hidden}
        for r, row in enumerate(sheet.get_rows(), 1):
            for c, cell in enumerate(row, 1):
                if cell.ctype not in BLANKS:
                    yield (r, c), self._value(cell)

    def _value(self, cell: Any) -> Value:
        import xlrd

        match cell.ctype:
            case xlrd.XL_CELL_TEXT if cell.value == "" and self._is_uncalculated:
                return Formula("=…")
            case xlrd.XL_CELL_ERROR:
                return str(xlrd.error_text_from_code[cell.value])
            case xlrd.XL_CELL_BOOLEAN:
                return cell_value(bool(cell.value))
            case xlrd.XL_CELL_DATE:
                return cell_value(xlrd.xldate_as_datetime(cell.value, self._book.datemode))
        style = self._book.format_map.get(self._book.xf_list[cell.xf_index].format_key)
        return cell_value(cell.value, (style and style.format_str) or "")
