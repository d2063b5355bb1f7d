"""What the words beside a number say about it: `per week`, `per order`, `%`, `$/$/month`."""

import re
from functools import cached_property
from itertools import chain

from lotviz.errors import InputError
from lotviz.files.numerals import parsed
from lotviz.models.field_table import FIELDS
from lotviz.sheets import vocabulary as known
from lotviz.sheets.account import Source
from lotviz.sheets.grid import Place
from lotviz.sheets.headers import BRACKETS, DOUBTFUL_SYMBOLS, LONGEST_HEADER, NAMES, PARAMETERS, symbol
from lotviz.sheets.layout import is_unit
from lotviz.sheets.numerals import distinct, is_number, rough, split
from lotviz.sheets.periods import period_length
from lotviz.sheets.survey import Survey
from lotviz.sheets.vocabulary import MEASURE, PER, PERCENT, PIECE, length_in, says, scale_in, words

IN_A_YEAR = {"year": 1, "quarter": 4, "month": 12, "week": 52}  # days may be working days
TIMED = [name for name, about in FIELDS.items() if about.is_timed]
FOR_EACH_UNIT = [name for name, about in FIELDS.items() if about.is_per_unit]
USUAL = set().union(*map(words, chain(*NAMES.values(), [PIECE, MEASURE, known.MONEY, "per each cents"])))
FEW_WORDS = re.compile(r"\w+( \w+)?")
USUAL_YEARLY_RATES = (0.02, 2)  # outside these, 2 was probably written for 2%, or 0.02 under a % sign


class Units:
    """Checks the units of each field against those of the periods and the demand."""

    def __init__(self, sheet: Survey) -> None:
        self.grid, self.rest = sheet.grid, sheet.rest
        self.sources, self.account = sheet.sources, sheet.account
        self.demand = self.sources["demand"].wording if "demand" in self.sources else ""
        self._titles = [place for place in self.rest.texts() if self._is_title(place)]

    @cached_property
    def period(self) -> str | None:
        """How long a period is, by its header, its names or the header of the demand."""
        naming = self.sources.get("period") or self.sources.get("labels")
        by_header = length_in(naming.wording) if naming else None
        if by_header in ("week", "month", "quarter"):
            return by_header
        by_names = period_length([self.grid.text(place) for place in naming.cells]) if naming else None
        lengths = (by_names, by_header, length_in(self.demand))
        return next((length for length in lengths if length not in (None, "period")), None)

    def check(self, field: str) -> float | None:
        """Refuse numbers that are not the field's own amount for one period, unless they are a holding rate.

        For a rate, return the factor that turns them into shares of the unit cost for one period.
        """
        source = self.sources[field]
        if not source.chosen:
            self._require_clear(field)
        if not any(map(rough, source.cells.values())):  # 0 is the same in any unit
            return None
        if field in PARAMETERS:
            self._warn_of_strange_words(field)
        units: dict[str, Place] = {}
        wordings: dict[str, Place] = {}
        for value, place in distinct(source.cells).items():
            number, wording = split(str(value))
            wordings.setdefault(wording, place if wording else source.head)
            if unit := parsed(number)[1]:
                units.setdefault(unit.rstrip("s"), place)
        rates = {self._check_cell(field, place, wording): place for wording, place in wordings.items()}
        if len(units) > 1 or len(rates) > 1:
            first, second, *_ = units.values() if len(units) > 1 else rates.values()
            raise self.grid.error(second, f"is not in the same unit as {self.grid.cite(first)}. Convert one.")
        return next(iter(rates), None)

    def require_one_scale(self, costs: list[str]) -> None:
        """Costs may be in cents or in thousands, but then all of them."""
        scales = {field: scale_in(re.split(PER, self.sources[field].wording)[0]) for field in costs}
        for field, scale in scales.items():
            head, title = self.sources[field].head, self._title(field)
            if scale and len(set(scales.values())) > 1 and not title:
                raise self._refusal(field, head, f"is in {scale}, but another cost is not")
            if not scale and scale_in(title):
                self._warn(field, f"may be in {scale_in(title)}, by the title {title!r}")

    def _is_title(self, place: Place) -> bool:
        """Whether a cell gives the units of costs, as `Annual costs` does, and has no number of its own."""
        text, rest = self.rest.text(place), self.rest
        if len(text) > LONGEST_HEADER or says(text, known.NO_TITLE) or not known.STATES_UNITS.search(text):
            return False
        is_about_costs = says(text, known.MONEY) or bool(is_unit(text) and re.search(PER, text))
        around = (rest.right_of(place, -1), rest.right_of(place), rest.below(place))
        return is_about_costs and known.tells_units(text) and not any(is_number(rest[at]) for at in around)

    def _title(self, field: str) -> str:
        """The nearest title above a cost, or else a remark such as `All costs are per year`."""
        row, column = head = self.grid.in_file(self.sources[field].head)
        above = {place: title for title in self._titles if (place := self.grid.in_file(title)) < head}
        nearest = sorted(above, key=lambda place: (place[1] - column not in (0, 1), row - place[0]))
        titles = [above[place] for place in nearest]
        titles += [title for title in self._titles if says(self.grid.text(title), known.SENTENCE)]
        return self.grid.text(titles[0]) if titles and field.endswith("_cost") else ""

    def _require_clear(self, field: str) -> None:
        """Refuse a header that may well mean something else."""
        source = self.sources[field]
        wording = source.wording
        doubt = None if field == "lead_time" else DOUBTFUL_SYMBOLS.get(symbol(source.name))
        values = list(map(rough, source.cells.values())) if "cumul" in wording.lower() else []
        if values and (field != "capacity" or (values == sorted(values) and values[:1] != values[1:][-1:])):
            doubt = "may head running totals, where each period's own amount is needed"
        if field == "holding_cost" and says(wording, known.RATE) and not _is_rate(wording):
            texts = (wording, *map(self.grid.text, source.cells))
            if not any(re.search("[$€£%]|unit", text) for text in texts):
                doubt = "may be an amount for each unit, or a share of the unit cost (write % or $/$)"
        if doubt:
            raise self.grid.error(source.head, f"{doubt}. Edit it.", self.grid.means(source.head, "FIELD"))

    def _check_cell(self, field: str, place: Place, own_wording: str) -> float | None:
        source, title = self.sources[field], self._title(field)
        wording = f"{source.wording} {own_wording}"
        own_length = length_in(own_wording) or length_in(source.wording)
        length = own_length or length_in(title)
        if _is_rate(wording) and (own_wording or length or not source.chosen):
            return self._rate(field, place, wording, length)
        self._require_same_quantity(field, place, _per(wording))
        if field not in ("lead_time", "periods") and known.DURATION.search(own_wording or source.wording):
            raise self._refusal(field, place, f"is a length of time, but {field} is not")
        if field in TIMED and length not in (None, "period") and length != self.period:
            unit = f"counts {length}s" if field == "lead_time" else f"is for one {length}"
            if not self.period:
                self._warn(field, f"{unit}, and nothing says how long a period is")
            elif own_length:
                raise self._refusal(field, place, f"{unit}, but each period is a {self.period}")
            else:
                self._warn(field, f"may be for one {length}, by the title {title!r}")
        elif field.endswith("_stock") and length_in(own_wording):
            self._warn(field, "may be a length of time")
        return None

    def _warn_of_strange_words(self, field: str) -> None:
        """Any unknown word may change a unit of time, as `jährlich` does. Packs and money are no quantity."""
        source, rest = self.sources[field], self.rest
        texts = [*re.findall(BRACKETS, source.name), _per(source.name), source.units, _sample(source)]
        after = rest.right_of(max([*source.cells, *source.unit_cells]))
        if source.is_single and FEW_WORDS.fullmatch(rest.text(after)) and not rest[rest.right_of(after)]:
            texts.append(rest.text(after))
        demand = f"{self.demand} {_sample(self.sources['demand'])}".lower() if self.demand else ""
        found = [w for w in re.findall(r"[^\W\d_]+|[$€£¥₹]", " ".join(texts)) if w.lower() not in demand]
        if "cost" not in field and field != "lead_time":
            found = [word for word in found if says(word, MEASURE) or known.CURRENCY.search(word)]
        elif field not in TIMED or length_in(" ".join([source.name, self._title(field), *texts])):
            return
        else:  # a word of two letters is a symbol or a currency
            found = [w for w in found if len(w.encode()) > 2 and words(w) - USUAL and not is_unit(w)]
        if found:
            self._warn(field, f"comes with {' '.join(found)!r}, which may change its unit")

    def _require_same_quantity(self, field: str, place: Place, per: str) -> None:
        if field == "setup_cost" and says(per, PIECE):
            raise self._refusal(field, place, "is for each unit, but setup_cost is paid once for a lot")
        if field not in FOR_EACH_UNIT:
            return
        if says(per, known.RUN):
            raise self._refusal(field, place, f"is for a whole lot, but {field} is paid for each unit")
        measures, scale = words(per) & set(MEASURE.split()), scale_in(self.demand)
        if measures & words(self.demand):
            return
        is_for_many = bool(re.search(r"\d", per)) or says(per, known.MANY)
        if (measures and says(self.demand, f"{MEASURE} {PIECE}")) or (is_for_many and not scale):
            raise self._refusal(field, place, "is not for the unit in which the demand is counted")
        if scale and not is_for_many and not scale_in(self.sources[field].wording):
            self._warn(field, f"may be for a single unit, while the demand is in {scale}")

    def _rate(self, field: str, place: Place, wording: str, length: str | None) -> float:
        source, is_percent = self.sources[field], PERCENT.search(wording)
        what = "heads percentages" if place == source.head else "is a percentage"
        what = what if is_percent else "is a share of the unit cost"
        if field != "holding_cost":
            raise self._refusal(field, place, f"{what}, but {field} is an amount")
        if length is None:
            raise self._refusal(field, place, f"{what}, but does not say for how long, as in '2% per month'")
        factor = 0.01 if is_percent else 1.0
        if length in IN_A_YEAR and not any("%" in self.grid.text(cell) for cell in source.cells):
            yearly = IN_A_YEAR[length] * factor * max(map(rough, source.cells.values()))
            least, most = USUAL_YEARLY_RATES
            if yearly and not least <= yearly <= most:
                raise self._refusal(field, place, f"would be {100 * yearly:g}% a year. It may lack a % sign")
        if length in ("period", self.period):
            return factor
        per_year = IN_A_YEAR.get(self.period or "")
        if not per_year or length not in IN_A_YEAR or per_year % IN_A_YEAR[length]:
            each = f"each period is a {self.period}" if self.period else "nothing says how long a period is"
            raise self._refusal(field, place, f"is a rate for a {length}, but {each}")
        n = per_year // IN_A_YEAR[length]
        self.account.notes.append(f"Divided {self.grid.cite(place)} by the {n} {self.period}s in a {length}.")
        return factor / n

    def _warn(self, field: str, finding: str) -> None:
        if not (source := self.sources[field]).chosen:
            given = field if len(set(source.cells.values())) == 1 else ""  # one number is no schedule
            self.account.warn(self.grid, source.head, f"{finding}. It was read as it is.", field, field=given)

    def _refusal(self, field: str, place: Place, complaint: str) -> InputError:
        if field == "demand":
            return self.grid.error(place, f"{complaint}. Write the demand of each period itself.")
        return self.grid.error(place, f"{complaint}. Convert it in the sheet.", {field: ...})


def _sample(source: Source) -> str:
    return str(next(iter(source.cells.values()), ""))


def _per(wording: str) -> str:
    return " ".join(re.findall(rf"{PER}([^\W_]+)", wording, re.IGNORECASE))


def _is_rate(wording: str) -> bool:
    return bool(PERCENT.search(wording) or known.FRACTION.search(wording))
