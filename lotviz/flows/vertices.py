"""Listing the extreme plans: all of them, or those that are optimal."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from lotviz.errors import InputError
from lotviz.flows.love import of_a_plan, require_corridor_region
from lotviz.flows.ranking import Ranking
from lotviz.models import Instance, Plan
from lotviz.models.derived import require_property_1
from lotviz.models.fields import whole_number
from lotviz.models.instance import require_instance
from lotviz.models.price_steps import has_overtime
from lotviz.solvers import solve

MAX_PERIODS = 1000  # the sweep that is traced back keeps O(T²) numbers


@of_a_plan
def extreme_plans(instance: Instance, limit: int = 500) -> list[Plan]:
    """All extreme plans, cheapest first. Their number grows exponentially, so it refuses beyond `limit`.

    Examples
    --------
    >>> from lotviz import LSB, flows
    >>> [plan.production.tolist() for plan in flows.extreme_plans(LSB(demand=[2, 3], setup_cost=1))]
    [[5.0, 0.0], [2.0, 3.0]]
    """
    plans = ranked(instance)
    if plans.count() > limit:
        raise InputError(f"This instance has more than {limit:,} extreme plans; try one with fewer periods.")
    return sorted(plans, key=_cheapest_then_least_and_latest)


def _cheapest_then_least_and_latest(plan: Plan) -> tuple[float, ...]:
    """The order of the ranking, but free of its rounding."""
    return plan.cost, *reversed(plan.cumulative.tolist())


@of_a_plan
def optimal_plans(instance: Instance, limit: int = 500) -> list[Plan]:
    """The optimal extreme plans, with that of `solve` first. It refuses if there are more than `limit`.

    A plan between two of them may be optimal too, but it is not extreme, and is not listed.

    Examples
    --------
    >>> from lotviz import flows, load
    >>> [plan.cost for plan in flows.optimal_plans(load("ice_cream"))]
    [3355.0, 3355.0, 3355.0]
    """
    limit = whole_number(limit, "limit", signed=False)
    require_corridor_region(require_instance(instance))
    plans = list(islice(with_its_ties(solve(instance)), limit + 1))
    if len(plans) > limit:
        raise InputError(f"This instance has more than {limit:,} optimal extreme plans; give a larger limit.")
    return plans


def with_its_ties(best: Plan) -> Iterator[Plan]:
    """An optimal plan, and then the other extreme plans that cost the same."""
    if has_overtime(best.instance.price_steps):
        raise InputError("With price_steps that raise the unit cost, no extreme plan need be optimal.")
    plans = ranked(best.instance)
    yield best
    for plan in plans.cheapest():
        if not np.array_equal(plan.production, best.production):
            yield replace(best, production=plan.production, costs=plan.costs)


def ranked(instance: Instance) -> Ranking:
    """The extreme plans of an instance, or the reason why they cannot be listed."""
    require_corridor_region(require_instance(instance))
    if instance.periods > MAX_PERIODS:
        raise InputError(
            f"Extreme plans are listed for at most {MAX_PERIODS:,} periods, not {instance.periods:,}."
        )
    require_property_1(instance)
    return Ranking.of_extreme_plans(instance)
