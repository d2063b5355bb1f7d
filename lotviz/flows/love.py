"""Love's properties, which say from a plan's periods alone whether it is extreme."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lotviz.docstrings import parameters_from
from lotviz.errors import InputError
from lotviz.models import Instance, Plan
from lotviz.models.decimals import minus
from lotviz.models.derived import has_backlog
from lotviz.models.instance import plan_of

# The extensions under which extreme plans are not those of the corridor, and why.
BEYOND_THE_CORRIDOR = {
    "max_lot": "A lot can be held in place by its limit, with no wall to touch",
    "min_lot": "A lot is 0 or at least the minimum, so the feasible plans need not form a polytope",
    "lot_multiple": "The feasible plans are separate points, and the walls may lie between them",
    "distinct": "An order's own window can hold a lot in place, with no wall to touch",
}

of_a_plan = parameters_from("""
    Parameters
    ----------
    instance
        An instance of any model.
    production
        A plan for it, or the lot of each period.
""")


class Block(NamedTuple):
    """The periods after one inventory period, up to and including the next, and those that produce."""

    first: int
    last: int
    production_periods: tuple[int, ...]


@dataclass(frozen=True)
class Structure:
    """A plan as Love sees it. All periods are counted from 1.

    Attributes
    ----------
    production_periods
        Where x_t > 0.
    empty_periods, full_periods
        Where X_t = L_t, and where X_t = U_t. In LSB, the stock is at its lower or upper bound.
    zero_stock_periods
        With backlog, where nothing is held and nothing is owed. The cost bends there, as at a wall.

    Examples
    --------
    >>> from lotviz import flows, load
    >>> flows.structure(load("bakery"), [8, 0, 4, 0]).full_periods
    (1,)
    """

    production_periods: tuple[int, ...]
    empty_periods: tuple[int, ...]
    full_periods: tuple[int, ...]
    zero_stock_periods: tuple[int, ...] = ()

    @property
    def inventory_periods(self) -> tuple[int, ...]:
        """The periods that end empty or full, or with backlog at zero stock."""
        return tuple(sorted({*self.empty_periods, *self.full_periods, *self.zero_stock_periods}))

    @property
    def blocks(self) -> list[Block]:
        """The stretches between consecutive inventory periods. Period 0 counts as one."""
        lots = self.production_periods
        return [
            Block(before + 1, last, lots[bisect_left(lots, before + 1) : bisect_left(lots, last + 1)])
            for before, last in pairwise((0, *self.inventory_periods))
        ]

    @property
    def crowded_blocks(self) -> list[Block]:
        """What breaks the first property: blocks with more than one production period."""
        return [block for block in self.blocks if len(block.production_periods) > 1]

    @property
    def unseparated_lots(self) -> list[tuple[int, int]]:
        """What breaks the second: consecutive production periods s, v with no inventory period in s…v − 1."""
        stops = self.inventory_periods
        return [
            (s, v)
            for s, v in pairwise(self.production_periods)
            if bisect_left(stops, s) == bisect_left(stops, v)
        ]

    @property
    def loose_last_lot(self) -> int | None:
        """What breaks the end condition: a last production period with no inventory period from then on."""
        last = max(self.production_periods, default=0)
        return last if last > max(self.inventory_periods, default=0) else None


@of_a_plan
def structure(instance: Instance, production: Plan | ArrayLike) -> Structure:
    """The production periods, inventory periods and blocks of a plan, and what breaks Love's properties.

    Examples
    --------
    >>> from lotviz import flows, load
    >>> flows.structure(load("bakery"), [8, 0, 4, 0]).blocks
    [Block(first=1, last=1, production_periods=(1,)), Block(first=2, last=4, production_periods=(3,))]
    """
    plan = plan_of(instance, production)
    made, corridor = plan.cumulative, instance.corridor
    return Structure(
        production_periods=_periods(plan.production > 0),
        empty_periods=_periods(minus(made, corridor.lower) == 0),
        full_periods=_periods(minus(corridor.upper, made) == 0),
        zero_stock_periods=_periods(plan.stock == 0) if has_backlog(instance) else (),
    )


def _periods(flags: NDArray[np.bool_]) -> tuple[int, ...]:
    return tuple(t for t, flag in enumerate(flags.tolist(), 1) if flag)


@of_a_plan
def is_extreme(instance: Instance, production: Plan | ArrayLike) -> bool:
    """Whether a plan is a vertex of the feasible region. An infeasible plan is not.

    It is one exactly when every production period is followed by an inventory period, at or after
    it and before the next production period or the end of the horizon. A lead time and receipts only
    move the walls. With backlog, the stock held and the stock owed are two variables of the region.
    With a lot rule or nested distinct orders it raises `InputError` and says why; `structure` still
    tells which of Love's properties such a plan breaks.

    Examples
    --------
    >>> import lotviz
    >>> one_period = lotviz.LSB(demand=[5], max_stock=5)
    >>> [lotviz.is_extreme(one_period, [x]) for x in (5, 7, 10)]
    [True, False, True]
    """
    plan = plan_of(instance, production)
    require_corridor_region(instance)
    found = structure(instance, plan)
    return plan.feasible and not found.unseparated_lots and found.loose_last_lot is None


def starts_above_the_wall(plan: Plan) -> list[int]:
    """The periods whose lot starts above the lower wall."""
    stock = minus(plan.cumulative, plan.instance.corridor.tightened.lower)
    periods: list[int] = (np.flatnonzero((stock[:-1] > 0) & (plan.production[1:] > 0)) + 2).tolist()
    return periods


def require_corridor_region(instance: Instance) -> None:
    """Refuse the extensions under which extreme plans are not those of the corridor."""
    for name in instance.extensions:
        if name in BEYOND_THE_CORRIDOR:
            what = "distinct orders with nested windows" if name == "distinct" else name
            raise InputError(
                f"With {what}, the extreme plans are not those of the corridor and its network. "
                f"{BEYOND_THE_CORRIDOR[name]}, and every optimal plan may break Love's properties."
            )
