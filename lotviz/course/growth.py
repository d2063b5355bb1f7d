"""Table 1 of the paper, with each row's running time measured on this machine."""

from __future__ import annotations

import math
import time
from dataclasses import dataclass
from functools import partial
from timeit import timeit
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from lotviz.drawing.scene import Dots, Label, Mark, Scene, line
from lotviz.drawing.style import Colour
from lotviz.models import LSB, Instance, convert
from lotviz.models.tables import Entries, Table
from lotviz.solvers import METHODS, solve
from lotviz.solvers.progress import with_bar

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class PublishedResult(NamedTuple):
    """A row of the table, and the method that runs it."""

    authors: str
    model: str
    costs: str
    published: str
    method: str


ROWS = [
    PublishedResult("Love", "LSB", "concave", "O(T³)", "level_pairs"),
    PublishedResult("Liu", "LSB", "lot-sizing", "O(T²)", "sweep"),
    PublishedResult("Liu", "LSB", "non-speculative", "O(T)", "expiring_lines"),
    PublishedResult("Richter and others", "LSR", "non-speculative", "O(T²)", "expiring_lines"),
    PublishedResult("van den Heuvel", "LSR", "lot-sizing", "O(T² log T)", "sweep"),
    PublishedResult("Wolsey", "LSP", "lot-sizing", "O(T²)", "sweep"),
    PublishedResult("Sargut and Romeijn", "LSC", "concave", "O(T⁴)", "level_pairs"),
    PublishedResult("Atamtürk and Küçükyavuz", "LSB", "fixed holding", "O(T²)", "sweep"),
    PublishedResult("Wolsey", "LSP", "constant capacity", "O(T⁴)", "sliding_window"),
]
COLOURS: dict[str, Colour] = {
    "expiring_lines": "limit",
    "sweep": "production",
    "sliding_window": "stock",
    "level_pairs": "demand",
}
SHORTEST, LONGEST = 12, 100_000  # periods
SHORTEST_TIMING = 0.03  # seconds
FITTED = 3  # how many of the longest horizons give the exponent


def instance_for(row: PublishedResult, periods: int) -> Instance:
    """A random instance in the row's own model. Its corridor is wide, which is the hard case."""
    random = np.random.default_rng(periods)
    changes: dict[str, dict[str, Any]] = {
        "concave": {"price_steps": [(12_000, -1)]},
        "non-speculative": {"unit_cost": 5},
        "fixed holding": {"fixed_holding_cost": 3000},
        "constant capacity": {"max_lot": 15_013},
    }
    shop = LSB(
        demand=random.integers(2000, 10_000, periods),
        max_stock=3000 * periods + random.integers(0, 1000, periods),
        setup_cost=random.integers(20_000, 60_000, periods),
        unit_cost=random.integers(3, 9, periods),
        holding_cost=1,
    ).replace(**changes.get(row.costs, {}))
    return shop if row.model == "LSB" else convert(shop, to=row.model)


def exponent(timings: dict[int, float]) -> float:
    """The slope on a log–log plot, through the three longest horizons."""
    periods, seconds = np.log(sorted(timings.items())[-FITTED:]).T
    return float(np.polyfit(periods, seconds, 1)[0])


def _on_log_axes(timings: dict[int, float]) -> list[tuple[float, float]]:
    return [(math.log10(periods), math.log10(seconds)) for periods, seconds in timings.items()]


@dataclass(frozen=True)
class Growth:
    """For each of `ROWS`, the seconds of CPU time that `solve` took at each horizon. It shows as a table."""

    timings: list[dict[int, float]]

    def _repr_html_(self) -> str:
        columns: dict[str, Entries] = {
            "row": [str(n) for n in range(1, len(ROWS) + 1)],
            "authors": [row.authors for row in ROWS],
            "model": [row.model for row in ROWS],
            "costs": [row.costs for row in ROWS],
            "in Table 1": [row.published for row in ROWS],
            "here": [METHODS[row.method].complexity for row in ROWS],
            "measured exponent": [f"{exponent(timings):.1f}" for timings in self.timings],
            "longest T": [max(timings) for timings in self.timings],
        }
        return Table("Table 1, measured", columns).html(across=False)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Time against horizon on logarithmic axes. The rows of one method share a colour."""
        from lotviz.draw import show_scene

        marks: list[Mark] = []
        for method, colour in COLOURS.items():
            numbers = [n for n, row in enumerate(ROWS, 1) if row.method == method]
            curves = [_on_log_axes(self.timings[n - 1]) for n in numbers]
            for points in curves:
                marks += [line(points, colour, 1.5), Dots(points[-FITTED:], colour, 2)]
            right, top = np.max([points[-1] for points in curves], axis=0).tolist()
            noun = "row" if len(numbers) == 1 else "rows"
            words = f"{noun} {', '.join(map(str, numbers))}"
            marks.append(Label((right, top), words, colour, "e n w nn", 7, bold=True))
        seconds = [math.log10(s) for timings in self.timings for s in timings.values()]
        y = (min(seconds) - 0.1, max(seconds) + 0.6)
        x_ticks = [(n, f"{10**n:,}") for n in range(1, 6)]
        names = ("0.1 ms", "1 ms", "10 ms", "0.1 s", "1 s", "10 s")
        y_ticks = [(n, name) for n, name in enumerate(names, -4) if y[0] <= n <= y[1]]
        key = [(f"━ {method.replace('_', ' ')}", colour) for method, colour in COLOURS.items()]
        return show_scene(Scene("Time against T", (0.9, 5.5), y, marks, key, x_ticks, y_ticks), ax, 360)


def measure_growth(seconds: float = 0.4) -> Growth:
    """Time each row at doubling horizons, until one solve takes `seconds`.

    It counts CPU time, so other programs on a busy machine do not bend the lines. It stops by that clock
    too, so it lasts about as long on a slow machine as on a fast one.

    Examples
    --------
    >>> from lotviz import course
    >>> growth = course.measure_growth(seconds=0.001)
    """
    return Growth([_timings(row, seconds) for row in with_bar(ROWS, "Timing the rows of Table 1", delay=0)])


def _timings(row: PublishedResult, enough: float) -> dict[int, float]:
    timings: dict[int, float] = {}
    periods = SHORTEST
    while periods <= LONGEST:
        timings[periods] = _seconds_to_solve(row, periods)
        next_would_be_enough = timings[periods] > enough / 2
        if len(timings) >= FITTED and next_would_be_enough:
            break
        periods *= 2
    return timings


def _seconds_to_solve(row: PublishedResult, periods: int) -> float:
    """The mean CPU time of a solve. Short ones are repeated, since the clock may tick only every 16 ms.

    The clock is this thread's, which leaves out the threads of the kernel and of NumPy's libraries.
    """
    spent, runs = 0.0, 0
    while spent < SHORTEST_TIMING:
        instance = instance_for(row, periods)  # a new one, which has cached nothing
        work = partial(solve, instance, row.method, progress=False)
        spent += timeit(work, timer=time.thread_time, number=1)  # which also holds off the garbage collector
        runs += 1
    return spent / runs
