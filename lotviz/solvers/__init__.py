"""Finding an optimal plan: one algorithm a file, and `METHODS` to choose among them."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from lotviz.errors import InputError
from lotviz.models import Instance, Plan
from lotviz.models.decimals import format_number
from lotviz.models.fields import format_given, suggestion
from lotviz.solvers import mip, open_end
from lotviz.solvers.clock import OutOfTime
from lotviz.solvers.functions import CostFunction
from lotviz.solvers.methods import METHODS, choose, whole_numbers_forecast
from lotviz.solvers.problem import MIN_LOT, NoPlanYet, Problem, Solution
from lotviz.solvers.reachable import some_plan

__all__ = ["METHODS", "solve"]


def solve(
    instance: Instance,
    method: str = "auto",
    *,
    lot_cost: CostFunction | None = None,
    stock_cost: CostFunction | None = None,
    concave: bool = False,
    epsilon: float | None = None,
    time_limit: float | None = None,
    progress: bool = True,
) -> Plan:
    """An optimal plan, or `InfeasibleError` or `UnboundedError` with the reason.

    The plan's `method` and `reason` say how it was found, and `optimal` whether that is a proof.

    Parameters
    ----------
    instance
        An `LSB`, `LSR`, `LSP` or `LSC`.
    method
        A name in `METHODS`, or "auto" for the best that applies. A method that does not apply, or
        would take too much time or memory, raises `InputError` with the reason.
    lot_cost, stock_cost
        Functions of (period, quantity), with periods from 1. They are added to the instance's own
        costs, for each lot above 0 and each closing stock. Infinity forbids a quantity.
    concave
        The claim that those functions are concave in the quantity. It is checked.
    epsilon
        Accept a plan that costs up to 1 + ε times the optimum, where functions are not concave.
    time_limit
        The seconds after which any method stops, and gives a feasible plan that is not called optimal.
        Without it HiGHS gets a minute, and the other methods run to their end.
    progress
        Whether work that takes over a second shows a bar.

    Examples
    --------
    >>> from lotviz import LSB, solve
    >>> shop = LSB(demand=[90, 120, 80, 70], setup_cost=500, holding_cost=2)
    >>> solve(shop).production
    array([210.,   0., 150.,   0.])
    >>> solve(shop, lot_cost=lambda period, lot: 90 * lot**0.5, concave=True).production
    array([360.,   0.,   0.,   0.])
    """
    names = ["auto", *METHODS]
    if not isinstance(method, str) or method not in names:
        raise InputError(f"There is no method {format_given(method)}; {suggestion(method, names)}")
    problem = Problem(
        instance,
        lot_cost=lot_cost,
        stock_cost=stock_cost,
        concave=concave,
        epsilon=epsilon,
        time_limit=time_limit,
        progress=progress,
    )
    if method == "auto":
        return _by_the_best_method(problem)
    if refusal := METHODS[method].refusal(problem):
        raise InputError(f"The method '{method}' cannot solve this instance: {refusal}.")
    reason = f"You asked for the method for {METHODS[method].case}: {METHODS[method].complexity}."
    return _run(problem, METHODS[method].function, method, reason)


def _by_the_best_method(problem: Problem) -> Plan:
    """HiGHS gets only as long as "whole_numbers" would need, which then takes over."""
    method, reason = choose(problem)
    if method != "mip" or (forecast := whole_numbers_forecast(problem)) == math.inf:
        return _run(problem, METHODS[method].function, method, reason)
    patience = min(forecast, (problem.clock.remaining() - forecast) / 2)
    with suppress(NoPlanYet):
        plan = _run(problem, partial(mip.mip, patience=patience), method, reason)
        if plan.optimal:
            return plan
    second = METHODS["whole_numbers"]
    reason = f"HiGHS proved no plan quickly, so the method for {second.case} took over: {second.complexity}."
    return _run(problem, second.function, "whole_numbers", reason)


def _run(problem: Problem, solver: Callable[[Problem], Solution], method: str, reason: str) -> Plan:
    production, optimal, note = _within_time_limit(problem, solver)
    plan = replace(
        problem.plan(production), optimal=optimal, method=method, reason=f"{reason} {note}".strip()
    )
    if optimal and method != "mip" and problem.is_swamped(plan.cost):
        return _checked_by_highs(problem, plan)
    return plan


def _checked_by_highs(problem: Problem, plan: Plan) -> Plan:
    """HiGHS keeps holding costs apart from unit costs, so a huge one swamps nothing there."""
    doubt = "A holding cost is so large that rounding may hide a cheaper plan"
    if not METHODS["mip"].refusal(problem):
        problem.found.append(plan.cumulative)
        second = _run(problem, mip.mip, "mip", f"{doubt} from '{plan.method}', so HiGHS took over.")
        if second.cost < plan.cost:
            return second
        if second.optimal:
            return plan
    return replace(plan, optimal=False, reason=f"{plan.reason} {doubt}; to forbid stock, use max_stock=0.")


def _within_time_limit(problem: Problem, solver: Callable[[Problem], Solution]) -> Solution:
    """What the solver finds, or the best plan known when time runs out."""
    try:
        if MIN_LOT in problem.features and (made := some_plan(problem.instance, problem.clock)) is not None:
            problem.found.append(made)
        if problem.open_ended:
            open_end.require_no_fall(problem)
        return solver(problem)
    except OutOfTime:
        pass
    finally:
        problem.clock.stop()
    reached = f"The method reached the time limit of {format_number(problem.clock.limit or 0)} s"
    plan = problem.best_known_plan()
    if plan is None:
        raise NoPlanYet(f"{reached} before it found a feasible plan; give a larger time_limit.")
    return Solution(plan.production, optimal=False, note=f"{reached}, so this plan may be far from optimal.")
