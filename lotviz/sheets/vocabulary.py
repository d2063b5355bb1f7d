"""Every word that the reader knows, but for the fields' names, which are in `models/field_table.py`.

No list here decides whether a number matters: one that is not used or understood is warned of, whatever
its name. Abbreviations are spelt out first, so that `Hold_Cost` says what `holding costs` says.
"""

import re
import unicodedata
from functools import lru_cache, partial

pattern = partial(re.compile, flags=re.IGNORECASE)

SPELLINGS = {
    "holding": "hold hldg carry carrying",
    "stock": "inventory inventories inv invt invty stk",
    "production": "prod manufacturing mfg output",
    "purchase": "purchasing procurement buying acquisition",
    "order": "ordering ord reorder",
    "cost": "cst",
    "demand": "dmd dmnd dem",
    "forecast": "fcst",
    "initial": "init beginning begin beg opening starting start current",
    "final": "ending end closing terminal",
    "min": "minimum minimal",
    "max": "maximum maximal",
    "capacity": "capacities cap",
    "quantity": "qty quantities",
    "requirement": "req reqt rqmt",
    "receipt": "rcpt rec",
    "delivery": "deliveries",
    "scheduled": "sched",
    "projected": "proj",
    "variable": "var",
    "warehouse": "whse wh warehousing",
    "backlog": "backlogging backorder backordering",
    "lot": "batch",
}
USUAL_SPELLING = {other: word for word, others in SPELLINGS.items() for other in others.split()}
INITIALS = {  # as in an MRP record, and only in capitals
    "GR": "gross requirements",
    "SR": "scheduled receipts",
    "OH": "on hand",
    "SOH": "stock on hand",
    "QOH": "quantity on hand",
    "POH": "projected on hand",
    "PAB": "projected available balance",
}
FILLERS = {"a", "the", "of", "at", "in", "for", "on", "to", "one", "level"}

# Names that are no field's. A list of several names parts them by commas.
OTHER_NAMES = {
    "period": "time, time period, period number, month, week, wk, week number, day, date, quarter, year, "
    "periode, periodo, monat, woche, datum, mois, semaine, mes, semana, maand",
    "quantity": "qty, order quantity, order size, amount, size",
    "release": "release period, release date, release time, released, earliest, earliest period, "
    "start period",
    "due": "due period, due date, due time, deadline, latest, latest period, end period",
    "units_above": "",
    "unit_cost_change": "",
}
ITEM = "item sku product part material article model component artikel produkt produit producto articulo"
CODE = "code id"
NUMBERING = f"{CODE} no nr number name index"
REMARK = "note comment remark description"
TOTALS = "total totale totaal subtotal sum summe somme suma gesamt average avg mean 合计 合計 итого"
NEGATION = "no not non never without cannot doesn"
NOTHING = "no not zero"  # or any way to say `no limit`
BEFORE_THE_START = "pd past overdue now today initial hand"
# These put a warning first, and tell a name that is no item's.
TELLING = (
    "cost price fee charge freight penalty rate kosten capacity limit max min lead lot budget stock hand "
    "safety backlog supply receipt delivery order production return revenue profit"
)
AMBIGUOUS = {  # alone, these may mean something else
    "capacity": "a capacity that carries over when it is not used",
    "receipt": "deliveries that are already on their way",
    "multiple": "what every lot must be a multiple of",
}

# Plans and MRP records.
LOT = "production order lot size quantity replenishment purchase planned unit"
STOCK = "stock hand available balance"
ABOUT_STOCK = "final initial projected period unit"
PAID = "total cumulative cum optimal paid as incurred"
IN_OUR_PLANS = ("production", "releases", "stock", "returns stock", "released not made", "unused capacity")
GROSS = "gross bruttobedarf"
SALES = "demand|sales|forecast"
CARRIES_OVER = pattern(r"carr(y|ies|ied)[-_ ]?(over|forward)|rolls?[-_ ]?over|that keeps")

# Time and units.
LENGTHS = {
    "day": "day daily tag jour dia",
    "week": "week weekly wk woche semaine semana",
    "month": "month monthly mo mth monat mois moi mes maand",
    "quarter": "quarter quarterly qtr quartal",
    "year": "year yearly yr annual annually annum pa jahr ano",
    "hour": "hour hourly hrs",
    "period": "period",
}
LABELS = {  # the further words by which the name of a period tells its length
    "day": "mon monday tue tuesday wed wednesday thu thursday fri friday",
    "week": "w kw cw",
    "month": "m",
    "quarter": "q",
    "year": "",
}
MONTHS = (
    "jan january januar janvier janv enero ene januari", "feb february februar fevrier fevr febrero februari",
    "mar march marz mrz mars marzo maart mrt", "apr april avril avr abril abr", "may mai mayo mei",
    "jun june juni juin junio", "jul july juli juillet juil julio", "aug august aout agosto ago augustus",
    "sep sept september septembre septiembre", "oct october okt oktober octobre octubre",
    "nov november novembre noviembre", "dec december dez dezember decembre diciembre dic",
)  # fmt: skip
PIECE = "unit item piece pcs"
RUN = "order setup lot run"
MANY = "dozen hundred thousand"
MEASURE = f"kg ton tonne lb litre liter gallon case box boxe carton pallet {MANY}"
RATE = "rate charge"
MONEY = "cost rate value amount figure price"
SENTENCE = "all are is"
NO_TITLE = "plan planning schedule horizon demand forecast total"
TIME = r"(?:period|day|week|wk|month|mo|quarter|qtr|year|yr)s?"  # the lengths that may follow a number
PER = r"(?:/|\bper\b|\ban?\b) ?"
YEAR = pattern(r"(fy|year|y)? ?(\d\d)?\d\d([-/]\d+)?|(year|y) ?\d")
NO_NUMBERS = pattern(r"\b(I_?[0₀]|m[23]|0+s?)\b|\b(19|20)\d\d\W*$")  # a symbol, a unit, a scale, a year
CURRENCY = pattern(r"[$€£¥₹]|\b(usd|eur|gbp|chf)\b")
PERCENT = pattern(r"%|percent|\bpct\b")
FRACTION = pattern(rf"{PER}([$€£]|dollar|euro|usd|eur\b)|fraction|\bof (the )?(\w+ )?(cost|value|price)\b")
DURATION = pattern(r"(?<!per)(?<!/)(^|[ (\[])(hours|hrs|minutes|days|weeks|months)[)\]]?:?$")
SCALES = {
    "cents": r"\b(cents?|pence)\b|¢",
    "thousands": r"thousand|(?<![2-9])000|\bk[$€]|[$€]k\b",
    "millions": "million",
}
# What tells `Annual costs` and `Costs in cents` from `Costs for next year`.
STATES_UNITS = pattern(r"\bper\b|/|ly\b|annual|p\.a\.|cents|thousands|millions|\b000")


def unaccented(text: str) -> str:
    """Text with é as e, and so on."""
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))


@lru_cache(maxsize=4096)
def words(text: str) -> frozenset[str]:
    """The words that matter, in the singular and in their usual spelling.

    >>> sorted(words("InvCarryCosts")), sorted(words("Cost of set-up"))
    (['cost', 'holding', 'stock'], ['cost', 'setup'])
    """
    text = INITIALS.get(text, text)
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unaccented(text[:200])).lower()
    joined = re.sub(r"\b(set|back)[-_ ](?=up|order)", r"\1", spaced)
    return frozenset(map(_usual, re.findall(r"[^\W\d_]+", joined))) - FILLERS


def _usual(word: str) -> str:
    if word not in USUAL_SPELLING and len(word) > 3 and not word.endswith("ss"):
        word = word.removesuffix("s")
    return USUAL_SPELLING.get(word, word)


def says(text: str, any_of: str) -> bool:
    """Whether a text has one of some words.

    >>> says("Minimum qty", "min max"), says("Admin", "min max")
    (True, False)
    """
    return not words(text).isdisjoint(any_of.split())


def says_only(text: str, these: str) -> bool:
    """Whether a text has words, and none but these."""
    return bool(words(text)) and words(text) <= set(these.split())


def length_in(wording: str) -> str | None:
    """The length of time that some words name."""
    plain = re.sub(r"p\.a\.|/a\b", " pa", wording)
    return next((length for length, names in LENGTHS.items() if says(plain, names)), None)


def scale_in(wording: str) -> str | None:
    """Cents, thousands or millions, if some words say so."""
    return next((scale for scale, signs in SCALES.items() if pattern(signs).search(wording)), None)


def tells_units(text: str) -> bool:
    """Whether some words say for how long a number is, or that it is a share or not in whole money."""
    return bool(length_in(text) or FRACTION.search(text) or scale_in(text))
