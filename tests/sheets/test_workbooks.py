import re
from datetime import date

import pytest

from lotviz import LSB, InputError
from lotviz.files import read, sheets
from lotviz.files.disk import MAX_BYTES
from tests.helpers.sheets import patched, workbook

ROWS = [["month", "demand", "holding cost"], [date(2025, 1, 1), 4, 0.5], [date(2025, 2, 1), "6", 0.5]]
EXPECTED = LSB(demand=[4, 6], holding_cost=0.5, labels=["2025-01-01", "2025-02-01"])
PLAIN = workbook(Data=ROWS)
FORMULA = workbook(Data=[["demand"], [1], ["=A2+1"]])


def test_a_merged_title_dates_and_numbers_as_text():
    content = workbook(lambda sheet: sheet.merge_cells("A1:C1"), Data=[["Demand"], [], *ROWS])
    assert read(content, "a.xlsx").instance == EXPECTED


def test_periods_across_on_several_sheets():
    def across(*demand):
        periods = range(1, len(demand) + 1)
        top = [["Headers", *(f"Period {t}" for t in periods)], *([f"Order {t}"] for t in periods)]
        return [*top, ["Demand", *demand], ["Period", *periods], ["Setup_Cost", *[9] * len(demand)]]

    content = workbook(Notes=[["Demand"], ["is in boxes"]], North=across(5, 6, 7), South=across(8, 9))
    assert sheets(content) == ["North", "South"]
    assert sheets(b"demand\n1") == []
    first = read(content, "a.xlsx")
    assert first.instance == LSB(demand=[5, 6, 7], setup_cost=9)
    assert first.notes[0].startswith("Read sheet 'North' and left out 'Notes' and 'South'")
    for sheet in ("South", "south", 3, "3"):
        assert read(content, "a.xlsx", sheet=sheet).instance == LSB(demand=[8, 9], setup_cost=9)
    with pytest.raises(InputError, match="it has 'Notes', 'North' and 'South'"):
        read(content, "a.xlsx", sheet=0)


def test_a_hidden_sheet_is_read_only_by_name():
    content = workbook(lambda sheet: setattr(sheet, "sheet_state", "hidden"), Old=[["d"], [1]], New=ROWS)
    assert sheets(content) == ["New"]
    assert read(content, "a.xlsx").instance == EXPECTED
    assert read(content, "a.xlsx", sheet="Old").instance == LSB(demand=[1])


def test_hidden_rows_and_columns_are_read_and_told():
    def hide(sheet):
        sheet.row_dimensions[3].hidden = sheet.column_dimensions["C"].hidden = True

    reading = read(workbook(hide, Data=ROWS), "a.xlsx")
    assert reading.instance == EXPECTED
    assert "Read row 3 and column C too, although hidden in the sheet." in reading.notes


def test_a_formula_gives_its_stored_result():
    assert read(patched(FORMULA, b"<v />", b"<v>2</v>"), "a.xlsx").instance == LSB(demand=[1, 2])


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (FORMULA, "A3 ('=A2+1') is a formula with no stored result"),
        (patched(FORMULA, b"<v />", b"<v>0</v>"), "A3 ('=A2+1') is a formula with no stored result"),
        (workbook(Data=[["demand"], ["#DIV/0!"]]), "A2 ('#DIV/0!') is a spreadsheet error"),
        (workbook(Data=[["demand"], [True]]), "A2 ('True') should give demand"),
        (workbook(Data=[["demand"], [date(2025, 5, 1)]]), "A2 ('2025-05-01') should give demand"),
        (
            workbook(lambda s: setattr(s["C2"], "number_format", "0%"), Data=ROWS),
            "C2 ('50%') is a percentage",
        ),
        (workbook(Data=[]), "The sheet is empty"),
        (patched(PLAIN, b"<sheetData>", b"<sheetData>" + b" " * MAX_BYTES), "unpacks to more than"),
        (patched(PLAIN, b"</sheetData>", b""), "damaged"),
        (PLAIN[:-50], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), "damaged, or has a password"),
        (b"PK\x03\x04" + b"PK\x05\x06" + bytes(18), "may be .xlsb"),
        (b"<html><table>", "not JSON, CSV, TSV or a workbook"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(content, words):
    with pytest.raises(InputError, match=re.escape(words)):
        read(content, "a.xlsx")


def test_a_sheet_that_stray_formatting_has_stretched_is_read():
    stretched = patched(PLAIN, b"A1:C3", b"A1:XFD1048576")
    assert read(stretched, "a.xlsx").instance == read(PLAIN, "a.xlsx").instance
