"""OpenDocument spreadsheets, as LibreOffice saves them.

The libraries that read these quickly turn 2% into 0.02 and an error into an empty cell.
"""

import re
from collections.abc import Iterator
from datetime import datetime
from itertools import product
from xml.etree.ElementTree import Element

from lotviz.errors import InputError
from lotviz.files.disk import MAX_BYTES
from lotviz.sheets.grid import Formula, Grid, Place, Value, cell_value, few_enough

OFFICE, TABLE, TEXT, STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("office", "table", "text", "style")
)
LAST = {"rows": 2**24, "columns": 2**14}  # of LibreOffice's largest sheets
ZONE = re.compile(r"(Z|[-+]\d\d:\d\d)$")
TOO_LARGE = (
    f"The sheet repeats its cells to more than {MAX_BYTES // 2**20} MB, or has some beyond row "
    f"{LAST['rows']:,} or column {LAST['columns']:,}. Copy the table into a new workbook."
)


class Ods:
    """The sheets in the content.xml of an .ods file."""

    def __init__(self, content: bytes) -> None:
        from defusedxml.ElementTree import fromstring

        root: Element = fromstring(content)
        tables = root.findall(f"{OFFICE}body/{OFFICE}spreadsheet/{TABLE}table")
        self._tables = {table.get(f"{TABLE}name", ""): table for table in tables}
        hiding = {
            style.get(f"{STYLE}name")
            for style in root.iter(f"{STYLE}style")
            if any(part.get(f"{TABLE}display") == "false" for part in style)
        }
        self.names = list(self._tables)
        self.visible = [name for name, t in self._tables.items() if t.get(f"{TABLE}style-name") not in hiding]

    def cells(self, name: str, grid: Grid) -> Iterator[tuple[Place, Value]]:
        """The cells of one sheet. The grid is told which rows and columns are hidden."""
        table, count, length = self._tables[name], 0, 0
        for row, rows in _spans(table.iter(f"{TABLE}table-row"), "rows"):
            for cell, columns in _spans(iter(row), "columns"):
                if (value := _value(cell)) != "":
                    few_enough(count := count + len(rows) * len(columns))
                    length += len(rows) * len(columns) * len(str(value))
                    if length > MAX_BYTES or rows[-1] > LAST["rows"] or columns[-1] > LAST["columns"]:
                        raise InputError(TOO_LARGE)
                    yield from ((place, value) for place in product(rows, columns))
            if _is_hidden(row) and rows.start in grid.rows:
                grid.hidden_rows.update(rows)
        for column, columns in _spans(table.iter(f"{TABLE}table-column"), "columns"):
            if _is_hidden(column):
                grid.hidden_columns.update(columns[: LAST["columns"]])


def _spans(elements: Iterator[Element], kind: str) -> Iterator[tuple[Element, range]]:
    """Each row, column or cell, with the places that it fills: one element stands for a run of equal ones."""
    start = 1
    for element in elements:
        stop = start + int(element.get(f"{TABLE}number-{kind}-repeated", 1))
        yield element, range(start, stop)
        start = stop


def _is_hidden(element: Element) -> bool:
    return element.get(f"{TABLE}visibility") in ("collapse", "filter")


def _value(cell: Element) -> Value:
    """One that lies under a merged cell is not shown, and counts as empty, as it does in Excel."""
    if cell.tag == f"{TABLE}covered-table-cell":
        return ""
    kind = cell.get(f"{OFFICE}value-type")
    text = cell.get(f"{OFFICE}string-value") or "\n".join(map(_text, cell.findall(f"{TEXT}p")))
    formula = cell.get(f"{TABLE}formula")
    if formula and text.startswith(("#", "Err:")):
        return text if text.startswith("#") else "#ERROR"
    if kind in ("float", "currency", "percentage"):
        shown_as = "%" if kind == "percentage" else '"%"' if text.endswith("%") else ""
        return cell_value(float(cell.attrib[f"{OFFICE}value"]), shown_as)
    if kind == "date":
        return cell_value(datetime.fromisoformat(ZONE.sub("", cell.attrib[f"{OFFICE}date-value"])))
    if formula and not kind and cell.find(f"{TEXT}p") is None:
        return Formula(formula.removeprefix("of:"))
    return text


def _text(element: Element) -> str:
    if element.tag in (f"{TEXT}s", f"{TEXT}tab", f"{TEXT}line-break"):
        return " "
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
