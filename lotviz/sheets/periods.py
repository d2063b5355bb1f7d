"""The names of periods: numbers, months or dates, and whether they come in order."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from lotviz.sheets.account import Account
from lotviz.sheets.grid import Formula, Grid, Place, Value
from lotviz.sheets.numerals import is_number
from lotviz.sheets.vocabulary import LABELS, LENGTHS, MONTHS, unaccented

MONTH_NUMBERS = {name: number for number, names in enumerate(MONTHS, 1) for name in names.split()}
DAYS_IN = {"day": [1], "week": [7], "month": range(28, 32), "quarter": range(89, 93), "year": [365, 366]}
LONGEST_LABEL = 60
YEARS = range(1900, 3000)
ADVICE = "To take them as they stand, rename the header 'label'."


class Parts(NamedTuple):
    shape: tuple[str, ...]
    numbers: tuple[int, ...]


def parts(label: str) -> Parts:
    """The shape of a label, and its numbers.

    >>> parts("Feb 2025")
    Parts(shape=('MONTH', '#'), numbers=(2, 2025))
    """
    if label.isdecimal():
        return Parts(("#",), (int(label[:LONGEST_LABEL]),))
    plain = unaccented(label[:LONGEST_LABEL].lower())
    tokens = re.findall(r"\d+|[^\W\d_]+", re.sub(r"[ t]00:00(:00)?$|(?<=\d)\.0$", "", plain))
    shape = ("#" if token.isdecimal() else "MONTH" if token in MONTH_NUMBERS else token for token in tokens)
    counted = (token for token in tokens if token.isdecimal() or token in MONTH_NUMBERS)
    return Parts(tuple(shape), tuple(MONTH_NUMBERS.get(token) or int(token) for token in counted))


def is_dated(value: Value) -> bool:
    """Whether a cell is a month, a date or a numbered name, such as `Week 7`."""
    return isinstance(value, str) and not is_number(value) and bool(parts(value).numbers)


def period_length(labels: Sequence[str]) -> str | None:
    """A day, week, month, quarter or year, if the names of the periods show which.

    >>> period_length(["Jan", "Feb"]), period_length(["2025-03-03", "2025-03-10"]), period_length(["1", "2"])
    ('month', 'week', None)
    """
    shapes, numbers = zip(*map(parts, labels), strict=True)
    shape = shapes[0]
    for length, names in LABELS.items():
        if set(shape) & {*names.split(), *LENGTHS[length].split()}:
            return length
    if len({len(entry) for entry in numbers}) > 1 or not numbers[0]:
        return None
    if len(numbers[0]) == 3:
        steps = _steps(list(_timelines(numbers, shape)))
        shortest = min(steps, default=0)
        return next((length for length, days in DAYS_IN.items() if shortest in days), None)
    if "MONTH" in shape:
        position = [token for token in shape if token in ("#", "MONTH")].index("MONTH")
        strides = {(later[position] - earlier[position]) % 12 for earlier, later in pairwise(numbers)}
        if strides <= {1}:
            return "month"
        if strides == {3}:
            return "quarter"
    if shape == ("#",) and all(year in YEARS for (year,) in numbers):
        return "year"
    return None


def _steps(timelines: Sequence[list[int]]) -> list[int]:
    """From each period to the next, on the timeline where they are most regular."""

    def irregularity(steps: list[int]) -> tuple[int, int]:
        return sum(step <= 0 for step in steps), max(steps, default=0) - min(steps, default=0)

    candidates = [[later - earlier for earlier, later in pairwise(times)] for times in timelines]
    return min(candidates, key=irregularity, default=[])


def require_in_order(grid: Grid, head: Place, places: Sequence[Place], account: Account) -> None:
    """Refuse periods that are unnamed, repeated, skipped or out of order, as far as their names tell."""
    names, way = [grid.text(place) for place in places], grid.means(head, "labels")
    if names == [str(t) for t in range(1, len(names) + 1)]:
        return
    for place, name in zip(places, names, strict=True):
        if re.fullmatch("|#[A-Z].*", name) or isinstance(grid[place], Formula):
            raise grid.error(place, "should name a period. Fill it in, or write Total if these are totals.")
    shapes, numbers = zip(*map(parts, names), strict=True)
    usual, count = Counter(shapes).most_common(1)[0]
    if len(places) < 2 or 2 * count <= len(places) or not {"#", "MONTH"} & set(usual):
        return
    offsets = {(n - t) % 12 for t, found in enumerate(numbers) for n in found}
    if usual == shapes[0] == ("MONTH",) and len(offsets) == 1:
        return  # the months that we know are in their places, as in Jan, Fev, Mar
    size = len(numbers[shapes.index(usual)])
    for place, values in zip(places, numbers, strict=True):
        if len(values) != size:
            raise grid.error(place, f"does not name a period as the other cells do. Edit it. {ADVICE}", way)
    counted = size == 1 and all(number < YEARS.stop for (number,) in numbers)
    timelines = [_unwrapped([n for (n,) in numbers], usual)] if counted else _timelines(numbers, usual)
    if not (steps := _steps(list(timelines))):
        return
    for t, step in enumerate(steps):
        if step <= 0:
            complaint = f"is out of order after {grid.cite(places[t])}. Sort the periods, each once."
            raise grid.error(places[t + 1], f"{complaint} {ADVICE}", way)
    if max(steps) > 1.5 * min(steps) or (counted and max(steps) > min(steps)):
        t = steps.index(max(steps))
        gap = f"leaves a gap after {grid.cite(places[t])}"
        if counted:
            raise grid.error(places[t + 1], f"{gap}. Add what is missing, with a demand of 0. {ADVICE}", way)
        finding = f"has {grid.cite(places[t + 1])}, which {gap}. It was read as the very next period."
        account.warn(grid, head, finding, "labels")


def _unwrapped(counts: list[int], shape: tuple[str, ...]) -> list[int]:
    """Keep counting where months, weeks or quarters start a new year."""
    year_ends = (4,) if shape[0] in ("q", "quarter") else (12, 52, 53)
    times = counts[:1]
    for before, count in pairwise(counts):
        times.append(times[-1] + (1 if count == 1 and before in year_ends else count - before))
    return times


def _timelines(numbers: Sequence[tuple[int, ...]], shape: tuple[str, ...]) -> Iterator[list[int]]:
    """The periods as points in time, under each way of reading them, such as day first or month first."""
    first = numbers[0]
    if len(first) == 1:
        yield [n for (n,) in numbers]
    elif len(first) == 2:
        years = [position for position, number in enumerate(first) if number in YEARS]
        for major in years[:1] or (0, 1):
            minors = [n[1 - major] for n in numbers]
            span = max(*minors, 4 if "q" in shape else 12)
            yield [n[major] * span + minor for n, minor in zip(numbers, minors, strict=True)]
    elif len(first) == 3:
        for y, m, d in [(0, 1, 2)] if first[0] > 31 else [(2, 1, 0), (2, 0, 1)]:
            with suppress(ValueError, OverflowError):
                yield [date(n[y], n[m], n[d]).toordinal() for n in numbers]
    elif first[0] in YEARS:  # dates with a time of day, of which only the order is checked
        ranks = {moment: rank for rank, moment in enumerate(sorted(numbers))}
        yield [ranks[moment] for moment in numbers]
