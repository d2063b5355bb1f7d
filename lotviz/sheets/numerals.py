"""The numbers in a sheet's cells, the words that follow them, and the sheet's decimal mark."""

import math
import re
from collections.abc import Mapping
from functools import lru_cache

from lotviz.errors import InputError
from lotviz.files.doubts import Doubt
from lotviz.files.numerals import GRAMMARS, LONGEST_NUMBER, parsed
from lotviz.models.field_table import says_no_limit
from lotviz.sheets.account import Account
from lotviz.sheets.grid import Formula, Grid, Place, Value
from lotviz.sheets.vocabulary import MONTHS, NOTHING, TIME, pattern, says

# What may follow a number: "/unit/week", " per order", " a year", " of unit cost", " each", " weeks".
WORDING = pattern(
    rf"(?<=[^/ ])( ?(/|\bper\b|\bpro\b|\ban? |\bof ) ?(?:[^\W\d]|[$€£])\D*| ?{TIME}| each| p\.a\.| [a-z]+ly)$"
)
DATE = pattern(rf"\d+/({'|'.join(names[:3] for names in MONTHS)})\w*")
DIGIT_OR_DASH = re.compile(r"[\d\-−]")
DIGITS = re.compile(r"\d(?:[\d.,]*\d)?%?")
DASHES = ("-", "–", "—")
MARK_NAMES = {".": "decimal point", ",": "decimal comma"}


def is_number(value: Value) -> bool:
    """Whether a cell is meant as a number, even if it is a percentage or a formula that failed."""
    if not isinstance(value, str) or isinstance(value, Formula):
        return True
    return bool(worth(value) or re.fullmatch(r"#[A-Z/0]+[!?]?", value))


def has_number(value: Value) -> bool:
    """Whether a cell is a number, or has one among its words."""
    return not isinstance(value, str) or isinstance(value, Formula) or bool(DIGITS.search(value))


def is_blank(value: Value) -> bool:
    """Whether a cell is empty, or has just a dash."""
    return isinstance(value, str) and value.strip() in ("", *DASHES)


def means_nothing(text: str) -> bool:
    """Whether a cell is blank, or says `none`, `not allowed` or the like."""
    return is_blank(text) or says_no_limit(text) or (says(text, NOTHING) and not re.search(r"\d", text))


def is_without_limit(field: str, text: str) -> bool:
    """Whether a cell lifts a field's limit. A safety stock of `none` is more likely 0 than any backlog."""
    return says_no_limit(text) and (field, text.lower()) != ("min_stock", "none")


@lru_cache(maxsize=4096)
def split(text: str) -> tuple[str, str]:
    """A number, and the words after it that say what it is for.

    >>> split("$1.75/unit/week"), split("2% per month")
    (('$1.75', '/unit/week'), ('2', '% per month'))
    """
    text = text.strip()
    if text[-1:].isdecimal() or len(text) > LONGEST_NUMBER:
        return text, ""
    found = WORDING.search(text)
    is_date = DATE.fullmatch(text)
    number = text[: found.start()] if found and not is_date else text
    number = re.sub(r" ?(%+|percent)$", "", number)
    return number, text.removeprefix(number)


def worth(value: Value) -> dict[str, float]:
    """What a cell is worth under each decimal mark that suits it, whatever words follow its number."""
    if not isinstance(value, str):
        return dict.fromkeys(GRAMMARS, value)
    if value.isdecimal():
        return dict.fromkeys(GRAMMARS, float(value))
    if not DIGIT_OR_DASH.search(value):
        return {}
    number, _ = split(value)
    values, _ = parsed(number)
    return values


def rough(value: Value, mark: str = ".") -> float:
    """A cell's number before the file's decimal mark is settled: 0 for a blank, and NaN for text."""
    if is_blank(value):
        return 0
    values = worth(value)
    number = values.get(mark, next(iter(values.values()), math.nan))
    return number if math.isfinite(number) else math.nan


def unmistakable(value: float) -> str:
    """Every digit of a number, and a further zero if the point could pass for a thousands separator.

    >>> unmistakable(1200.0), unmistakable(1.2), unmistakable(1.234)
    ('1200', '1.2', '1.2340')
    """
    text = str(value).removesuffix(".0")
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def distinct(cells: Mapping[Place, Value]) -> dict[Value, Place]:
    """The first cell to hold each value, so that a long column is judged quickly."""
    firsts: dict[Value, Place] = {}
    for place, value in cells.items():
        if value != "":
            firsts.setdefault(value, place)
    return firsts


def decimal_mark(grid: Grid, cells: Mapping[Place, Value], account: Account) -> str:
    """The mark that the numbers in some cells agree on."""
    proofs: dict[str, Place] = {}
    doubts: list[Place] = []
    for value, place in distinct(cells).items():
        values = worth(value)
        if len(values) == 1:
            proofs.setdefault(next(iter(values)), place)
        elif len(set(values.values())) == 2:
            doubts.append(place)
    if len(proofs) == 2:
        complaint = f"has a decimal comma, but {grid.cite(proofs['.'])} has a point. Write them alike."
        raise grid.error(proofs[","], complaint)
    mark = next(iter(proofs), ".")
    if doubts:
        doubt = next((place for place in doubts if "," in str(cells[place])), doubts[0])
        values = worth(cells[doubt])
        if not proofs and (grid.separator != "," or "," in str(cells[doubt])):
            advice = "Write such cells without thousands separators, and not with exactly three decimals."
            complaint = f"may mean {values['.']:g} or {values[',']:g}. {advice}"
            raise grid.error(doubt, complaint, {"decimal": "."}, {"decimal": ","})
        reason = f"as in {grid.cite(proofs[mark])}" if proofs else "as commas part the cells"
        note = f"Read {grid.cite(doubt)} as {values[mark]:.12g}: the file has a {MARK_NAMES[mark]}, {reason}."
        account.notes.append(note)
        if (grid.separator, mark) == (";", "."):  # where semicolons part cells, a point mostly groups digits
            account.doubts.append(Doubt(grid.address(doubt), note, [{"decimal": mark}]))
    return mark


def numbers(grid: Grid, cells: Mapping[Place, Value], mark: str, field: str) -> list[float]:
    """The numbers in some cells. `units.py` reads their units, and the words after them."""
    result: list[float] = []
    for place, value in cells.items():
        if not (values := worth(value)):
            complaint = f"should give {field}. Write a plain number there."
            if str(value).startswith("#"):
                complaint = f"is a spreadsheet error. Repair its formula, or write {field} as a number."
            raise InputError(str(grid.error(place, complaint)), field=field, period=len(result) + 1)
        if mark not in values:
            complaint = f"is not a number with a {MARK_NAMES[mark]}. Edit it."
            raise grid.error(place, complaint, {"decimal": next(iter(values))})
        result.append(values[mark])
    return result
