"""CSV and TSV: from bytes to a grid, and from rows to bytes."""

import csv
import io
import re
from collections.abc import Iterable

from lotviz.errors import InputError
from lotviz.sheets.grid import Grid, Rows, Value, few_enough
from lotviz.sheets.layout import counts_up
from lotviz.sheets.numerals import is_number, unmistakable
from lotviz.sheets.spaces import Meaning, spaced_cells

SEPARATORS = ";\t,|"  # the first wins a tie, so a lone column of 1,5 and 2,5 stays whole
NEEDS_GUARD = re.compile(r"'*[=+\-@\s]")  # a spreadsheet would run or trim it, but for an apostrophe before
SAMPLED_LINES, SAMPLED_CELLS, LONGEST_SAMPLE = 200, 50, 2000  # what is looked at to find the separator


def from_text(text: str, meaning: Meaning, decimal: str | None) -> Grid:
    """Split text into cells, at the separator that it declares or that reveals the most headers."""
    if declared := re.match(r'"?sep=(.)"?[,;\t]*[\r\n]+', text, re.IGNORECASE):
        separator, text = declared[1], text[declared.end() :]  # Excel does not count this line as a row
    else:
        lines = [line[:LONGEST_SAMPLE] for line in text[: 2**22].splitlines()[:SAMPLED_LINES]]
        separator = _separator(lines, meaning, decimal)
    few_enough(text.count(separator) + max(text.count("\n"), text.count("\r")))
    if separator == " " and not declared:
        rows: Iterable[list[str]] = (spaced_cells(line, meaning) for line in text.splitlines())
    else:
        stream = io.StringIO(text, newline="")
        rows = csv.reader(stream, delimiter=separator, skipinitialspace=True, strict=True)
    grid, r = Grid(separator=separator), 0
    try:
        for r, row in enumerate(rows, 1):
            grid.widths[r] = len(row)
            for c, cell in enumerate(row, 1):
                grid[r, c] = cell[1:] if cell.startswith("'") and NEEDS_GUARD.match(cell) else cell
    except (csv.Error, ValueError) as error:
        raise InputError(f"Row {r + 1} cannot be split ({error}). Check its quotation marks.") from None
    if decimal != "," and not declared:
        _require_one_column(grid)
    return grid


def _separator(lines: list[str], meaning: Meaning, decimal: str | None) -> str:
    def merit(separator: str) -> tuple[int, int]:
        """How many headers it reveals, and how many cells it makes beside them."""
        rows = [line.split(separator)[:SAMPLED_CELLS] for line in lines]
        widths = [len(row) for row in rows for cell in row if meaning(cell.strip('" '))]
        return len(widths), max(widths) if widths else sum(map(len, rows))

    best = max(SEPARATORS, key=merit)
    headers, width = merit(best)
    if headers and width > 1:
        return best
    data = [line.strip() for line in lines if re.search(r"\d", line)]
    if _is_spaced(lines, data, meaning, headers > 0):
        return " "
    if decimal == "," and best == "," and all(map(is_number, data)):
        return ";"  # one column, with decimal commas
    return best


def _is_spaced(lines: list[str], data: list[str], meaning: Meaning, has_headers: bool) -> bool:
    """Whether spaces part the cells of the lines in `data`, and do not just group their digits."""
    spaced = [line for line in data if " " in line and not re.search(r"[;|\t]|,(?!\d)|(?<!\d),", line)]
    if len(spaced) <= len(data) / 2:
        return False
    if has_headers and sum(map(is_number, data)) >= len(data) / 2:
        return False
    if all(map(is_number, data)) and len({len(line.split()) for line in data}) > 1:
        return False
    if any("," in line for line in data):
        return any(meaning(cell) == "demand" for line in lines for cell in spaced_cells(line, meaning))
    return True


def _require_one_column(grid: Grid) -> None:
    """Under one header, 1,45 and 2,80 may be two demands, or two periods and their demands."""
    if max(grid.widths.values(), default=0) != 1:
        return
    places = [place for place in grid.places() if is_number(grid[place])]
    pairs = [re.fullmatch(r"(\d+)(,\d+| \d{3})", grid.text(place)) for place in places]
    firsts = [int(pair[1]) for pair in pairs if pair]
    rises_from_1 = len(firsts) > 2 and firsts[0] == 1 and firsts == sorted(set(firsts))
    if all(pairs) and (rises_from_1 or counts_up(list(firsts))):
        complaint = "may be one number, or a period and its demand. Give the periods a header too."
        raise grid.error(places[0], complaint, {"decimal": ","})


def to_text(rows: Rows, separator: str) -> bytes:
    """Write UTF-8 with a byte-order mark, without which Excel assumes a code page."""
    return "".join(f"{line_of(row, separator)}\r\n" for row in rows).encode("utf-8-sig")


def line_of(row: Iterable[Value], separator: str = ",") -> str:
    """One row of a file, in which text stays text."""
    return separator.join(_text_cell(v) if isinstance(v, str) else unmistakable(v) for v in row)


def _text_cell(text: str) -> str:
    """It is quoted if it holds any separator, since a spreadsheet parts cells by that of its own language."""
    if NEEDS_GUARD.match(text):
        text = f"'{text}"
    if any(letter in text for letter in f'{SEPARATORS}"\r\n'):
        return '"{}"'.format(text.replace('"', '""'))
    return text
