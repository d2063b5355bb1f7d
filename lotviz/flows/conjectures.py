"""Testing a claim about optimal plans on many small instances."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from lotviz.errors import InputError
from lotviz.flows.love import starts_above_the_wall, structure
from lotviz.flows.ranking import Ranking
from lotviz.flows.small_shops import LONGEST, SEARCHED, SHORTEST, is_fit, random_shop, simplifications
from lotviz.models import Instance, Plan
from lotviz.models.fields import format_given, suggestion, whole_number

Claim = Callable[[Plan], object]
Assumption = str | Callable[[Instance], object]

DRAWS_PER_LENGTH = 60  # before the longest horizon grows by one
FEWEST_DRAWS, DRAWS_PER_TRY = 4000, 6  # the patience for assumptions that are seldom met
FEWEST_MET = 0.003  # the share of instances below which a search would say too little
MOST_TIES = 25  # of each kind, on which a claim about every optimal plan is tried
MOST_TO_REFUTE = 400  # optimal plans that may have to fail before a claim about some is refuted
MOST_DOUBTS = 20  # instances with more than that, after which a search gives up


class Failure(NamedTuple):
    """An optimal plan that fails. Against "some", it is no proof if there were too many others to try."""

    plan: Plan
    is_proof: bool = True


CLAIMS: dict[str, Claim] = {
    "Production happens only when stock is as low as it can be": lambda p: not starts_above_the_wall(p),
    "Every lot starts from the lowest stock or fills the warehouse": lambda p: (
        set(starts_above_the_wall(p)) <= set(structure(p.instance, p).full_periods)
    ),
    "The horizon ends with stock as low as it can be": lambda p: (
        p.cumulative[-1] == p.instance.corridor.tightened.lower[-1]
    ),
    "After period 1, a period with no demand never produces": lambda p: (
        not p.production[1:][p.instance.demand[1:] == 0].any()
    ),
    "Between consecutive inventory periods there is at most one lot": lambda p: (
        not structure(p.instance, p).crowded_blocks
    ),
    "Between consecutive lots there is an inventory period": lambda p: (
        not structure(p.instance, p).unseparated_lots
    ),
}
ASSUMPTIONS: dict[str, Callable[[Instance], object]] = {
    "no negative costs": lambda shop: min(*shop.unit_cost, *shop.holding_cost) >= 0,
    "non-speculative costs": lambda shop: (np.diff(shop.corridor.unit_cost) <= 0).all(),
    "no upper bounds": lambda shop: np.isinf(shop.corridor.upper).all(),
}


class _Outcome(NamedTuple):
    counterexample: Instance | None
    tried: int


class Search(_Outcome):
    """A counterexample or None, and how many instances were tried. It unpacks into those two.

    `plan` is an optimal plan of the counterexample that makes the claim false.
    """

    plan: Plan | None = None


def find_counterexample(
    claim: Claim,
    assuming: Collection[Assumption] = (),
    tries: int = 1000,
    seed: int = 0,
    *,
    every: bool = False,
) -> Search:
    """Look for a small LSB instance that refutes "some optimal plan makes `claim(plan)` true".

    The instances have 2 to 8 periods and small whole numbers. Among them are bounds that vary or are
    absent, opening stock, zero demands, zero and negative costs, and ties.

    Parameters
    ----------
    claim
        A function from a plan to True or False.
    tries, seed
        How many instances to draw, and the seed from which they are drawn.
    assuming
        Any of "no negative costs", "non-speculative costs" and "no upper bounds", and functions from
        an instance to True or False. If few instances meet them, fewer than `tries` are tried.
    every
        Test "every optimal plan" instead. Those that are not extreme are tried in halves and quarters.

    Examples
    --------
    >>> from lotviz import flows
    >>> def extreme(plan):
    ...     return flows.is_extreme(plan.instance, plan)
    >>> flows.find_counterexample(extreme, tries=100)
    Search(counterexample=None, tried=100)
    >>> extreme(flows.find_counterexample(extreme, every=True).plan)
    False
    """
    if not callable(claim):
        raise InputError(
            f"A claim is a function that takes a plan and returns True or False, not {format_given(claim)}."
        )
    assumed = [assuming] if isinstance(assuming, str) or callable(assuming) else list(assuming)
    for name in assumed:
        if not (callable(name) or (isinstance(name, str) and name in ASSUMPTIONS)):
            raise InputError(f"{format_given(name)} is not an assumption; {suggestion(name, ASSUMPTIONS)}")
    tests = [name if callable(name) else ASSUMPTIONS[name] for name in assumed]

    def admitted(shop: Instance) -> bool:
        return is_fit(shop) and all(holds(test, shop, "assumption") for test in tests)

    def failure(shop: Instance) -> Failure | None:
        return _one_that_fails(claim, shop) if every else _if_all_fail(claim, shop)

    def plainest(plan: Plan) -> Plan:
        failures = (failure(simpler) for simpler in simplifications(plan.instance) if admitted(simpler))
        return next((plainest(found.plan) for found in failures if found and found.is_proof), plan)

    random, tried, doubts = np.random.default_rng(seed), 0, 0
    for drawn in range(FEWEST_DRAWS + DRAWS_PER_TRY * whole_number(tries, "tries", signed=False)):
        if tried >= tries:
            break
        if drawn >= FEWEST_DRAWS and tried < FEWEST_MET * drawn:
            raise InputError(
                f"Only {tried} of {drawn:,} instances met the assumptions, which is too few to test a claim "
                f"on. {SEARCHED} Try assuming less."
            )
        longest = min(SHORTEST + drawn // DRAWS_PER_LENGTH, LONGEST)
        shop = random_shop(random, int(random.integers(SHORTEST, longest + 1, 2).max()), assumed)
        if not admitted(shop) or (longest == SHORTEST and not shop.demand.any()):  # too dull to start with
            continue
        found = failure(shop)
        if found and found.is_proof:
            plan = plainest(found.plan)
            named = plan.instance.replace(name="Counterexample")
            search = Search(named, tried + 1)
            search.plan = named.plan(plan)
            return search
        tried, doubts = (tried, doubts + 1) if found else (tried + 1, doubts)
        if doubts == MOST_DOUBTS:
            raise InputError(
                f"The claim is in doubt: on {doubts} instances it failed for each optimal plan that was "
                "tried, but there were too many to try all. Try assuming that some costs are above 0."
            )
    return Search(None, tried)


def _one_that_fails(claim: Claim, shop: Instance) -> Failure | None:
    """If a plan that is not extreme is optimal, so is one in half units: the middle of an edge.

    Quarters are tried too. Thirds are not, since their rounding would make true equations fail.
    """
    for plans in (_optimal_corners(shop), _optimal_in_parts(shop, 2), _optimal_in_parts(shop, 4)):
        if failing := [plan for plan in islice(plans, MOST_TIES) if not holds(claim, plan)]:
            return Failure(failing[len(failing) // 2])  # a loose step is then well clear of the walls
    return None


def _if_all_fail(claim: Claim, shop: Instance) -> Failure | None:
    """Where a whole edge is optimal, its plans are tried in twelfths of a unit."""
    for plans in (_optimal_corners(shop), _optimal_in_parts(shop, 12)):
        for n, plan in enumerate(plans):
            if holds(claim, plan):
                return None
            if n == MOST_TO_REFUTE or plan.cumulative[-1] > shop.corridor.levels[-1] + 1:
                return Failure(plan, is_proof=False)
    return Failure(next(_optimal_corners(shop)))


def _optimal_corners(shop: Instance) -> Iterator[Plan]:
    return Ranking.of_extreme_plans(shop).cheapest()


def _optimal_in_parts(shop: Instance, parts: int) -> Iterator[Plan]:
    """Those whose lots are multiples of 1/`parts`. With no upper wall, a little or far too much."""
    top = shop.corridor.levels[-1] + 2
    levels = np.append(np.arange(parts * top + 1) / parts, 100 * top)
    anywhere = np.ones((shop.periods, len(levels)), bool)
    yield from Ranking(shop, levels, anywhere).cheapest()


def holds(test: Callable[[Any], object], subject: Plan | Instance, what: str = "claim") -> bool:
    """A claim's verdict on a plan, or an assumption's on an instance. A slip in it is reported as one."""
    try:
        verdict = test(subject)
    except Exception as error:
        raise InputError(f"The {what} raised {type(error).__name__}: {error}") from error
    if not isinstance(verdict, bool | np.bool_):
        raise InputError(f"The {what} must return True or False, not {format_given(verdict)}.")
    return bool(verdict)
