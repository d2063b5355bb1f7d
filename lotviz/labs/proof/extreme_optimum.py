"""Theorem 2: pushing round cycles leads to an extreme plan that costs no more."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from lotviz import flows
from lotviz.boards.board_state import Solved
from lotviz.drawing.cycles import push_scene, span
from lotviz.drawing.lettering import format_label, format_term
from lotviz.errors import UnboundedError
from lotviz.flows.cycles import Cycle, all_cycles, cost_curve
from lotviz.labs.proof.findings import (
    LOVES_COSTS,
    Finding,
    Picture,
    Proof,
    Push,
    Rewording,
    described_pushes,
    fault_of,
    listed,
    no_plan,
    staircase,
    stopped_by_a_rule,
    tick,
    unruled,
)
from lotviz.models import Instance, Plan, money
from lotviz.models.price_steps import has_overtime

CLAIM = "Let no setup cost be negative. If the problem has an optimum, some extreme plan is optimal."
SENTENCES = (
    "Take any feasible plan, and count its [loose steps](cycle). Let the first run from $s$ to $v − 1$.",
    "Push $ε$ round its cycle. While both lots stay positive, the cost changes by $(c_s − c_v)ε$, with "
    "$c_{T+1} = 0$. That is a straight line, so one way does not go up.",
    "Push that way, or down if the line is level, until [the step](staircase) meets a wall or a lot "
    "vanishes. Nothing else can stop it. And it does stop, or there would be no optimum.",
    "The cost has not risen, since a lot that vanishes saves its setup $K ≥ 0$. The step is now held or has "
    "joined another, so there is a [loose step](cycle) fewer.",
    "Repeat. At most $T$ steps are loose, so after at most $T$ pushes [the plan](staircase) is extreme.",
    "So every plan is matched or beaten by an extreme one. Their steps stand at the walls' heights, so they "
    "are finitely many, and [the cheapest](staircase) is optimal.",
)
IN_LOVES_MODEL = Rewording(
    LOVES_COSTS,
    "Let the costs be concave, and with backlog let zero stock be a third wall. If the problem has an "
    "optimum, some extreme plan is optimal.",
    {
        2: "Push $ε$ round its cycle. Each lot and each stock on it moves by $ε$, and its cost is concave. "
        "So the total is a concave curve in $ε$: its slope never rises.",
        3: "Push to the cheaper end, where [the step](staircase) meets a wall or a lot vanishes. Nothing "
        "else can stop it. If there is no upper end go down, since the cost cannot fall for ever.",
        4: "The cost has not risen, since a concave curve is lowest at an end. And there is at least one "
        "[loose step](cycle) fewer.",
    },
)


def pushes(plan: Plan) -> list[Push]:
    """Each first cycle in turn, with what its push makes of the plan. One that has no end goes down."""
    done, plan = [], unruled(plan)
    while cycle := next(all_cycles(plan), None):
        if cycle.most == math.inf:
            plan = cycle.push(cycle.least)
        elif plan.instance.extensions:
            plan = cycle.cancel()
        else:
            plan = cycle.push(cycle.most if cycle.slope < 0 else cycle.least)
        done.append((cycle, plan))
    return done


def check(instance: Instance, plan: Plan | None) -> Iterator[Finding]:
    if not (plan and plan.feasible):
        yield from no_plan(plan)
        return
    own, best = pushes(plan), Solved.of(instance).outcome
    from_best = pushes(best) if isinstance(best, Plan) else []
    plans = [unruled(plan), *(after for _, after in own)]
    counts, at_first = list(map(_loose_steps, plans)), staircase(plans[0], count=True)
    if own:
        cycle, _ = own[0]
        yield Finding("✓", f"It has {counts[0]}, the first in {span(cycle.first, cycle.last)}.", at_first)
    else:
        yield Finding("–", "This plan has no loose step.", at_first)

    if has_overtime(instance.price_steps) and (bend := _upward_bend(own, from_best)):
        yield bend
        return
    yield _slope(own[0][0]) if own else Finding("–", "This plan has no loose step.", at_first)

    for where, cycle, after in described_pushes(own, from_best):
        if cycle.most == math.inf and cost_curve(cycle).slopes[-1] < 0:
            numbers = f"{where}, nothing stops the step of period {cycle.first}, and the cost falls for ever."
            yield Finding("✗", numbers, staircase(cycle.plan, count=True))
            return
        if fault := fault_of(instance, after):
            numbers = f"{where}, a rule stops the push while the step is loose. At its dashed end, {fault}."
            stop = stopped_by_a_rule(instance, cycle, after)
            yield Finding("✗", numbers, staircase(stop, after, "not allowed", count=True))
            return
    if own:
        costs, pushed = [p.cost for p in plans], staircase(plans[1], plans[0], count=True)
        yield Finding("✓", f"The lots become {listed(plans[1].production)}.", pushed)
        numbers = f"The cost goes ${listed(costs[:2], ' → ')}$, and the count ${listed(counts[:2], ' → ')}$."
        improves = (money.minus(costs[1:], costs[:-1]) <= 0) & (np.diff(counts) < 0)
        yield Finding(tick(improves.all()), numbers, pushed)
        numbers = f"The count goes {listed(counts, ' → ')}, and the cost {listed(costs, ' → ')}."
        ends = len(own) <= instance.periods and flows.is_extreme(plans[-1].instance, plans[-1])
        yield Finding(tick(ends), numbers, staircase(plans[-1], plans[0], count=True))
    else:
        yield from [Finding("–", "It is extreme already.", at_first)] * 3

    if isinstance(best, Plan):
        corner = from_best[-1][1] if from_best else unruled(best)
        numbers = f"The solver finds one that costs {format_label(corner.cost)}."
        if not has_overtime(instance.price_steps):
            numbers += " It relies on this theorem, so that is no test of it."
        yield Finding("•", numbers, staircase(corner, plans[0], count=True))
    else:
        yield Finding("✗" if isinstance(best, UnboundedError) else "•", str(best), at_first)


def _loose_steps(plan: Plan) -> int:
    found = flows.structure(plan.instance, plan)
    return len(found.unseparated_lots) + bool(found.loose_last_lot)


def _upward_bend(own: list[Push], from_best: list[Push]) -> Finding | None:
    """The first push whose cost is not concave."""
    for where, cycle, _ in described_pushes(own, from_best):
        slopes = cost_curve(cycle).slopes
        if slopes != sorted(slopes, reverse=True):
            numbers = (
                f"{where}, the step of period {cycle.first} has the slopes ${listed(slopes, ' → ')}$. "
                "The curve bends up, so its lowest point may lie in the middle."
            )
            return Finding("✗", numbers, _curve(cycle))
    return None


def _slope(cycle: Cycle) -> Finding:
    """Whether the model's own costs lie on the curve that the corridor's c and the price steps give."""
    c, curve = [*cycle.plan.instance.corridor.unit_cost, 0.0], cost_curve(cycle)
    rounding = 1e-9 * max(abs(cycle.plan.cost), max(map(abs, c)) * cycle.plan.cumulative[-1])
    middles = (((x0 + x1) / 2, (y0 + y1) / 2) for (x0, y0), (x1, y1) in pairwise(curve.corners))
    is_on_it = all(abs(cycle.push(amount).cost - cost) <= rounding for amount, cost in middles)
    slope = f"{format_term(c[cycle.first - 1])} − {format_term(c[cycle.last])} = {format_label(cycle.slope)}"
    if cycle.plan.instance.extensions:
        slope = listed(curve.slopes, " → ")
    return Finding(tick(is_on_it), f"Its slope is ${slope}$.", _curve(cycle))


def _curve(cycle: Cycle) -> Picture:
    return lambda _: push_scene(cycle, 0).still()


PROOF = Proof("Theorem 2", CLAIM, SENTENCES, check, "cider", [9, 0, 5, 0, 7, 5], IN_LOVES_MODEL)
