"""Cycles in the network, and the proof that some optimal plan is extreme."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from lotviz.errors import InputError
from lotviz.flows.love import of_a_plan, require_corridor_region, structure
from lotviz.models import LSB, Instance, Plan, money
from lotviz.models.ceiling import production_ceiling
from lotviz.models.decimals import format_number, increments, minus, plus
from lotviz.models.derived import has_backlog
from lotviz.models.fields import number
from lotviz.models.instance import plan_of
from lotviz.models.price_steps import lot_surcharge


@dataclass(frozen=True)
class Cycle:
    """A cycle of arcs with positive flow. In the corridor it is a step that touches no wall.

    Attributes
    ----------
    plan
        The plan whose flow it is in. `find_cycle` gives a plan's first cycle.
    first, last
        The periods of the loose step. The cycle runs down the production arc of `first`, along the
        bottom, up the production arc of `last` + 1 or through the end node, and back along the top.
    least, most
        How far the step can move down and up before an arc empties; `least` is negative.
    slope
        c_first − c_{last+1}: the lot-sizing cost of each unit pushed. Beyond the horizon c is 0.
        Each period of the step that is short takes off its backlog and holding costs. Price steps
        are left out.

    Examples
    --------
    >>> from lotviz import flows, load
    >>> flows.find_cycle(load("bakery"), [6, 0, 6, 0]).push(1)
    <Plan for Bakery (LSB): cost 52>
    """

    plan: Plan
    first: int
    last: int
    least: float
    most: float
    slope: float

    def push(self, amount: float) -> Plan:
        """The plan that makes `amount` more in period `first`, and that much less in the next lot."""
        if minus(number(amount, "amount"), self.least) < 0 or minus(self.most, amount) < 0:
            least, most = format_number(self.least), format_number(self.most)
            raise InputError(f"The push can be from {least} to {most}, not {format_number(amount)}.")
        made = self.plan.cumulative.copy()
        made[self.first - 1 : self.last] = plus(made[self.first - 1], amount)
        return self.plan.instance.plan(increments(made))

    def cancel(self) -> Plan:
        """Push to the cheaper end, where an arc empties. With concave costs that never costs more."""
        if self.most == np.inf:
            production_ceiling(self.plan.instance)  # raises if pushing for ever pays
            return self.push(self.least)
        return min(self.push(self.least), self.push(self.most), key=lambda plan: plan.cost)


@of_a_plan
def find_cycle(instance: Instance, production: Plan | ArrayLike) -> Cycle | None:
    """The earliest cycle of a feasible plan, or None if the plan is extreme.

    Examples
    --------
    >>> from lotviz import flows, load
    >>> cycle = flows.find_cycle(load("bakery"), [6, 0, 6, 0])
    >>> cycle.plan.cost, cycle.cancel().cost
    (53.0, 51.0)
    """
    plan = plan_of(instance, production)
    require_corridor_region(instance)
    if not plan.feasible:
        raise InputError(f"Only a feasible plan has a flow, but {plan.violations[0].message}.")
    return next(all_cycles(plan), None)


def all_cycles(plan: Plan) -> Iterator[Cycle]:
    """A cycle for each loose step of a feasible plan, earliest first."""
    found = structure(plan.instance, plan)
    at_the_end = [(found.loose_last_lot, plan.instance.periods + 1)] if found.loose_last_lot else []
    for first, next_lot in found.unseparated_lots + at_the_end:
        step = step_of(plan, first, last=next_lot - 1)
        yield _up_to_zero_stock(step) if has_backlog(plan.instance) else step


def _up_to_zero_stock(step: Cycle) -> Cycle:
    """With backlog an arc also empties where a stock reaches zero, from above or from below."""
    shop, periods = step.plan.instance, slice(step.first - 1, step.last)
    assert isinstance(shop, LSB) and shop.backlog_cost is not None
    stock = step.plan.stock[periods]
    # c charges h_t for a unit more, but where that unit was owed, it saves the backlog cost instead.
    saved = money.total((shop.backlog_cost + shop.holding_cost)[periods][stock < 0])
    return replace(
        step,
        least=float((-stock[stock > 0]).max(initial=step.least)),
        most=float((-stock[stock < 0]).min(initial=step.most)),
        slope=float(money.minus(step.slope, saved)),
    )


def step_of(plan: Plan, first: int, last: int) -> Cycle:
    """A step can move until it meets L or U, or the step before or after it."""
    corridor, made = plan.instance.corridor.tightened, plan.cumulative
    level = made[first - 1]
    level_before = made[first - 2] if first > 1 else 0.0
    if last < corridor.periods:
        level_after, next_unit_cost = made[last], corridor.unit_cost[last]
    else:
        level_after, next_unit_cost = np.inf, 0.0
    floor = max(level_before, corridor.lower[last - 1])
    ceiling = min(level_after, corridor.upper[first - 1])
    return Cycle(
        plan,
        first,
        last,
        least=float(minus(floor, level)),
        most=float(minus(ceiling, level)),
        slope=float(money.minus(corridor.unit_cost[first - 1], next_unit_cost)),
    )


@of_a_plan
def cancel_cycles(instance: Instance, production: Plan | ArrayLike) -> list[Plan]:
    """A feasible plan, then the plan after each cancelled cycle. The last one is extreme.

    Examples
    --------
    >>> from lotviz import flows, load
    >>> [plan.cost for plan in flows.cancel_cycles(load("bakery"), [6, 0, 6, 0])]
    [53.0, 51.0]
    """
    plans = [plan_of(instance, production)]
    while cycle := find_cycle(instance, plans[-1]):
        plans.append(cycle.cancel())
    return plans


class CostCurve(NamedTuple):
    """Its corners as (amount, cost), and the slopes between them. It is concave if those never rise."""

    corners: list[tuple[float, float]]
    slopes: list[float]


def cost_curve(cycle: Cycle, pushed: float = 0) -> CostCurve:
    """The cost against the amount pushed, but for the fixed costs that an end saves.

    It is a line, which bends wherever one of the two lots passes a price step. A push that has no end
    is followed past every price step, and at least as far as `pushed`.
    """
    plan, steps = cycle.plan, cycle.plan.instance.price_steps
    lots = plan.production[[t for t in (cycle.first - 1, cycle.last) if t < plan.instance.periods]]
    ways = np.array([1, -1])[: len(lots)]  # the first lot grows, and the next one shrinks
    bends = [bend for step in steps for bend in (ways * minus(step.above, lots)).tolist()]
    most = cycle.most if cycle.most < np.inf else max(max([0, *bends]) - cycle.least, pushed)
    amounts = sorted({cycle.least, most, *(bend for bend in bends if cycle.least < bend < most)})

    def cost(amount: float) -> float:
        surcharge = lot_surcharge(steps, lots + ways * amount) - lot_surcharge(steps, lots)
        return money.total([plan.cost, cycle.slope * amount, *surcharge])

    def slope(amount: float) -> float:
        changes = (step.change * ways[lots + ways * amount > step.above].sum() for step in steps)
        return money.total([cycle.slope, *changes])

    return CostCurve([(a, cost(a)) for a in amounts], [slope((a + b) / 2) for a, b in pairwise(amounts)])
