"""The textbook rules of thumb for lot sizing.

Each makes a lot when the stock runs out and decides how many periods it covers. Like their
textbook versions they weigh setup against holding cost only, and ignore unit costs and upper
bounds. So check `plan.feasible`. A tie goes to the longer lot.

As in MRP, they plan for what is left after the opening stock and the receipts, place no lot within
the lead time, and round a lot up to `min_lot` and `lot_multiple`. Later lots use the surplus first.

Parameters
----------
instance
    An instance of any model. The plan that comes back may break its upper bounds.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lotviz.docstrings import parameters_from
from lotviz.models import LSB, Instance, Plan, money
from lotviz.models.decimals import Array, increments, minus, plus
from lotviz.models.derived import holding_slope, lot_sizes, net_demand, production_costs
from lotviz.models.instance import require_instance
from lotviz.models.lot_rules import rounded_up

__all__ = [
    "RULES",
    "least_unit_cost",
    "lot_for_lot",
    "part_period_balancing",
    "periodic_order_quantity",
    "silver_meal",
]

_rule = parameters_from(__doc__)


class _Lot(NamedTuple):
    periods: int
    quantity: float
    setup: float
    holding: float


@_rule
def lot_for_lot(instance: Instance) -> Plan:
    """Make each period's demand in that period.

    Examples
    --------
    >>> from lotviz import heuristics, load
    >>> heuristics.lot_for_lot(load("umbrellas")).cost
    1200.0
    """
    return _plan(instance, lambda lot: lot.periods)


@_rule
def silver_meal(instance: Instance) -> Plan:
    """Extend the lot until its cost per period would rise.

    Examples
    --------
    >>> from lotviz import heuristics, load
    >>> heuristics.silver_meal(load("umbrellas")).cost
    680.0
    """
    return _plan(instance, lambda lot: (lot.setup + lot.holding) / lot.periods)


@_rule
def least_unit_cost(instance: Instance) -> Plan:
    """Extend the lot until its cost per unit would rise.

    Examples
    --------
    >>> from lotviz import heuristics, load
    >>> heuristics.least_unit_cost(load("umbrellas")).cost
    950.0
    """
    return _plan(instance, lambda lot: (lot.setup + lot.holding) / lot.quantity)


@_rule
def part_period_balancing(instance: Instance) -> Plan:
    """Choose the lot whose holding cost is nearest to the setup cost.

    Examples
    --------
    >>> from lotviz import heuristics, load
    >>> heuristics.part_period_balancing(load("umbrellas")).cost
    730.0
    """
    # Adding the setup cost changes no choice. It keeps the score as large as its terms, so ties are seen.
    return _plan(instance, lambda lot: lot.setup + abs(lot.holding - lot.setup))


@_rule
def periodic_order_quantity(instance: Instance) -> Plan:
    """Cover a fixed number of periods: the economic order interval √(2K/hd) of the averages, rounded.

    Examples
    --------
    >>> from lotviz import heuristics, load
    >>> heuristics.periodic_order_quantity(load("umbrellas")).cost
    820.0
    """
    require_instance(instance)
    carrying = holding_slope(instance).mean() * _required(instance)[-1] / instance.periods
    setup_cost, _ = production_costs(instance)
    interval = math.sqrt(2 * setup_cost.mean() / carrying) if carrying > 0 else instance.periods
    return _plan(instance, lambda lot: abs(lot.periods - interval))


RULES: dict[str, Callable[[Instance], Plan]] = {
    "Lot for lot": lot_for_lot,
    "Silver–Meal": silver_meal,
    "Least unit cost": least_unit_cost,
    "Part-period balancing": part_period_balancing,
    "Periodic order quantity": periodic_order_quantity,
}


def _required(instance: Instance) -> Array:
    """What must be made by each period. Where any backlog is allowed, the rules still plan for none."""
    required = instance.corridor.tightened.lower
    if isinstance(instance, LSB):
        on_time = np.where(np.isinf(instance.min_stock), net_demand(instance), 0.0)
        required = np.maximum.accumulate(np.maximum(required, on_time))
    return required


def _plan(instance: Instance, score: Callable[[_Lot], float]) -> Plan:
    """Let each lot grow for as long as its score does not rise."""
    required = _required(require_instance(instance))
    demand, holding_cost, sizes = increments(required), holding_slope(instance), lot_sizes(instance)
    setup_cost, _ = production_costs(instance)

    def growing(s: int, short: float) -> Iterator[_Lot]:
        """The lots in period s that cover its shortage, and then one more period after another."""
        quantity, holding, rate = short, 0.0, 0.0
        yield _Lot(1, quantity, setup_cost[s], holding)
        for t in range(s + 1, instance.periods):
            rate += holding_cost[t - 1]
            quantity += demand[t]
            holding += rate * demand[t]
            yield _Lot(t - s + 1, quantity, setup_cost[s], holding)

    def periods_covered(s: int, short: float) -> int:
        for lot, longer in pairwise(growing(s, short)):
            if money.minus(score(longer), score(lot)) > 0:
                return lot.periods
        return instance.periods - s

    production, made = np.zeros(instance.periods), 0.0
    for s in range(instance.lead_time, instance.periods):
        if required[s] > made and (short := float(minus(required[s], made))) > 0:
            last = s + periods_covered(s, short) - 1
            wanted = max(float(minus(required[last], made)), sizes.least[s])
            production[s] = rounded_up(wanted, sizes.multiple)
            made = float(plus(made, production[s]))
    return instance.plan(production)
