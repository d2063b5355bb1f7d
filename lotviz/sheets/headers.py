"""What a header means: its name, its common synonyms and its symbol in the paper."""

import re
from collections.abc import Collection, Mapping
from functools import lru_cache
from unicodedata import normalize

from lotviz.errors import InputError
from lotviz.files.numerals import UNIT
from lotviz.models.field_table import FIELDS, all_names, in_words
from lotviz.models.fields import format_given, suggestion
from lotviz.sheets.grid import Grid, Place
from lotviz.sheets.vocabulary import CARRIES_OVER, LENGTHS, NEGATION, OTHER_NAMES, TELLING, says, words

# What a sheet has headers for: the fields that hold numbers, the periods' names, and the parts of records.
NAMES = {name: all_names(name) for name, about in FIELDS.items() if about.is_numeric or name == "labels"}
NAMES |= {name: [in_words(name), *filter(None, others.split(", "))] for name, others in OTHER_NAMES.items()}
SYMBOLS = {normalize("NFKC", about.symbol).lower(): name for name, about in FIELDS.items() if about.symbol}
SYMBOLS |= {"t": "period", "hs": "holding_cost", "b": "release", "e": "due"}
DOUBTFUL_SYMBOLS = {
    "c": "may be a unit cost, or the paper's capacity C",
    "L": "may be the min stock l, or the paper's bound on cumulative production",
    "U": "may be the max stock u, or the paper's bound on cumulative production",
}
NAMING = ("period", "labels")
RECORDS = {"orders": ("quantity", "release", "due"), "price_steps": ("units_above", "unit_cost_change")}
IN_RECORDS = (*RECORDS["orders"], *RECORDS["price_steps"])
PARAMETERS = set(NAMES) - {*NAMING, *IN_RECORDS, "demand", "periods"}  # costs, limits, stocks, supplies
NEEDED = ("setup_cost", "holding_cost")  # without which there is nothing to trade off
IN_THE_PAPER = {name for name in PARAMETERS if FIELDS[name].symbol}  # whose names mean nothing else
IN_ONE_CELL = re.compile(r"(?P<name>[^:=]+)[:=]\s*(?P<value>[^:=]+)")

LONGEST_HEADER = 80
BRACKETS = r"\(.*?\)|\[.*?\]"
TRIMMINGS = (
    r"(?<=min)imum|(?<=max)imum|\.\d$",
    BRACKETS,
    r"[ ,]*(\$ ?/|%|( in)? percent).*",
    r"( per |/).*",
    r"\b(daily|weekly|monthly|quarterly)\b",
    rf"[ ,]+(in )?({UNIT})\W*$|(?<=demand) (\d+|\w)$|(?<=\w{{4}}),? [a-z]( t)?$",
)


def _letters(text: str) -> str:
    """A name without its spaces, plurals and punctuation, except for what may part cells."""
    return re.sub(r"s\b|[^\w%;,|\t]|_", "", text)


BY_LETTERS = {_letters(name): field for field, names in NAMES.items() for name in names if name != "periods"}
BY_WORDS = {words(name): field for field in (*PARAMETERS, "demand") for name in NAMES[field]}
del BY_WORDS[words("capacity")]  # only that very word carries over: `cap` is in doubt


def symbol(header: str) -> str:
    """The letters of a header without its units and its index.

    >>> symbol("K_t [€]"), symbol("h^r(t)")
    ('K', 'hr')
    """
    plain = normalize("NFKC", header[:LONGEST_HEADER])
    bare = re.sub(rf"{BRACKETS}|[\s_^{{}}$:\\]", "", plain)
    return re.sub(r"(?<=.)[tT]$|(?<=^[dDbBeE])[kK]$", "", bare)


@lru_cache(maxsize=4096)
def field_named(header: str, *, abbreviated: bool = True) -> str | None:
    """The field that a header stands for, trimming it step by step until it is recognised.

    >>> field_named("Ordering Cost ($)"), field_named("Inv cost per unit"), field_named("Colour")
    ('setup_cost', 'holding_cost', None)
    """
    if len(header) > LONGEST_HEADER:
        return None
    if CARRIES_OVER.search(header) and says(header, "capacity"):
        return "max_lot" if says(header, NEGATION) else "capacity"
    text = normalize("NFKC", header).replace("_", " ").strip(" :=")
    if text.lower() == "periods":
        return "periods"
    if re.match(r"LT\b", text):  # in capitals, unlike l_t and L_t
        return "lead_time"
    for trimming in TRIMMINGS:
        text = re.sub(trimming, "", text, flags=re.IGNORECASE).strip()
        if field := BY_LETTERS.get(_letters(text.lower())) or (_by_words(text) if abbreviated else None):
            return field
    if abbreviated and _by_words(text, without=LENGTHS["year"]) == "holding_cost":
        return "holding_cost"
    return SYMBOLS.get(symbol(header).lower())


def _by_words(text: str, without: str = "") -> str | None:
    """The field with these words in any order. Text with a number or a separator is more than a name."""
    if re.search(r"[\d;,|\t]", text):
        return None
    found = words(text) - set(without.split())
    return BY_WORDS.get(found) or BY_WORDS.get(found - {"unit"})


def is_symbol_of(field: str, text: str) -> bool:
    """Whether a text names a field again. Textbooks have letters of their own for the two chief costs."""
    if meaning := field_named(text):
        return meaning == field
    return field in NEEDED and bool(re.fullmatch(r"=|[A-Z]|C_?[a-z]", text))


def is_abbreviated(header: str) -> bool:
    """Whether a header names its field only once its words are spelt out or put in order."""
    return field_named(header) != field_named(header, abbreviated=False)


def fields_within(text: str) -> list[str]:
    """The parameters that a text names, or of which it has all the words of a longer name."""
    longer = [field for name, field in BY_WORDS.items() if len(name) > 1 and name <= words(text)]
    return sorted(PARAMETERS & {*longer, field_named(text)})


def sounds_important(name: str) -> bool:
    """Whether a name is a parameter's, or has a word such as `cost`."""
    return field_named(name) in PARAMETERS or says(name, TELLING)


class Headers:
    """The meanings of cells: by the user's `choices`, or else by our `guesses`, or else by their names."""

    def __init__(self, columns: Mapping[str, str | None] | None, given: Collection[str] = ()) -> None:
        if not isinstance(columns, Mapping | None):
            raise InputError("columns must map headers to fields, as in {'Sales': 'demand', 'Plan': None}.")
        self.choices = {str(key).strip(): _checked(field) for key, field in (columns or {}).items()}
        self.guesses: dict[Place, str | None] = {}  # from the layout, by places in the file
        self.given = given  # the fields that the user gives in place of the file's

    def of_text(self, text: str) -> str | None:
        key = self._key(text.strip())
        return field_named(text) if key is None else self.choices[key]

    def of_cell(self, grid: Grid, place: Place) -> str | None:
        if key := self.choice(grid, place):
            return self.choices[key]
        return self.guesses.get(grid.in_file(place), field_named(grid.text(place)))

    def choice(self, grid: Grid, place: Place) -> str | None:
        """The key of the `columns` option that speaks of a cell."""
        if not self.choices:
            return None
        return self._key(grid.address(place)) or self._key(grid.text(place))

    def is_settled(self, grid: Grid, place: Place) -> bool:
        """Whether a cell's meaning does not rest on its name."""
        return bool(self.choice(grid, place)) or grid.in_file(place) in self.guesses

    def _key(self, text: str) -> str | None:
        """Case counts only in single letters, where c is not C."""
        for key in self.choices:
            if key == text or (len(key) > 1 and key.lower() == text.lower()):
                return key
        return None


def _checked(name: str | None) -> str | None:
    if name is None or name in (*NAMES, "item"):
        return name
    if field := field_named(str(name)):
        return field
    raise InputError(f"columns names the unknown field {format_given(name)}; {suggestion(name, NAMES)}")
