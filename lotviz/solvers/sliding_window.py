"""A constant capacity x_t ≤ C, by a sliding-window minimum, in O(T³).

Between two periods that end on a bound, an extreme plan has at most one lot that is neither 0 nor
C. So it only stands at a level of the sweep plus or minus a multiple of C: O(T²) levels, on which

    f_t(ℓ) = H_t(ℓ) + min( f_{t−1}(ℓ),  K_t + c_t·ℓ + min over ℓ − C ≤ ℓ′ ≤ ℓ of (f_{t−1}(ℓ′) − c_t·ℓ′) )

The levels repeat with period C, so the window from ℓ − C to ℓ always holds the same number of them.
"""

from typing import NamedTuple

import numpy as np

from lotviz.models.decimals import Array, merged, tidy
from lotviz.solvers.levels import cheapest_plan, windows
from lotviz.solvers.problem import Problem, Solution, Work


def sliding_window(problem: Problem) -> Solution:
    """An optimal extreme plan."""
    levels, per_lot = _repeated_levels(problem)
    bottom, top = windows(problem, levels)

    def levels_after(t: int) -> Array:
        return levels[bottom[t + 1] : top[t + 1]]

    def inner_minimum(t: int, starts: Array, f: Array, ends: Array) -> Array:
        price = np.rint(problem.c[t] * levels[bottom[t] : top[t + 1]])
        stay = np.append(f, np.full(len(price) - len(f), np.inf))
        produce = problem.K[t] + price + window_minimum(stay - price, per_lot + 1)
        best: Array = np.minimum(stay, produce)
        return best[-len(ends) :]

    return Solution(cheapest_plan(problem, levels_after, inner_minimum))


def window_minimum(values: Array, width: int) -> Array:
    """The least of each value and the `width` − 1 before it, in linear time.

    Cut into blocks of that width, a window is the tail of one block and the head of the next.

    >>> window_minimum(np.array([1.0, 5, 4, 6, 7, 2]), 3)
    array([1., 1., 1., 4., 4., 2.])
    """
    count, width = len(values), min(width, len(values))
    blocks = np.append(values, np.full(-count % width, np.inf)).reshape(-1, width)
    heads = np.minimum.accumulate(blocks, axis=1).ravel()[:count]
    tails = np.minimum.accumulate(blocks[:, ::-1], axis=1)[:, ::-1].ravel()
    heads[width - 1 :] = np.minimum(heads[width - 1 :], tails[: count - width + 1])
    return heads


def _capacity(problem: Problem) -> float:
    """C, or a stand-in for one that is 0 or never reached."""
    never_reached = 2 * float(problem.levels[-1]) or 1.0
    most = float(problem.sizes.most[0]) or np.inf
    if (multiple := problem.sizes.multiple) and most < np.inf:
        most = round(most / multiple) * multiple  # rounded to 12 decimals, a hundred thirds would not add up
    return min(most, never_reached)


class _Division(NamedTuple):
    """Each level as full·C + rest, and a label that equal rests share."""

    full: Array
    rest: Array
    label: Array


def _divided(problem: Problem) -> _Division:
    levels, C = problem.levels, _capacity(problem)
    nearest = np.rint(levels / C)
    full = np.where(tidy(levels - nearest * C, levels) < 0, nearest - 1, nearest)
    rest = levels - full * C
    return _Division(full, rest, label=merged(rest + levels[-1]))


def _repeated_levels(problem: Problem) -> tuple[Array, int]:
    """Every level plus or minus every multiple of C, in order, and how many lie in a stretch of C."""
    full, rest, label = _divided(problem)
    _, first, column = np.unique(label, return_index=True, return_inverse=True)
    grid = tidy(np.arange(full[-1] + 1)[:, np.newaxis] * _capacity(problem) + rest[first])
    grid[full.astype(int), column] = problem.levels  # to the last bit, so that they meet the bounds
    return grid.ravel(), len(first)


def refusal(problem: Problem) -> str | None:
    """Why there is no window."""
    return "it needs a max_lot" if problem.instance.max_lot is None else None


def work(problem: Problem) -> Work:
    """A number for each level in reach of each period."""
    full, _, label = _divided(problem)
    per_lot = len(np.unique(label))
    reach = np.searchsorted(problem.levels, problem.upper) - np.searchsorted(problem.levels, problem.lower)
    lots = (problem.upper - problem.lower) / _capacity(problem)
    states = float(np.maximum(lots * per_lot, reach).sum())
    return Work(seconds=5e-8 * states, memory=8 * states + 64 * (full[-1] + 1) * per_lot)
