"""Theorem 3: when it is enough to produce only from the lower wall."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from lotviz.boards.board_state import Solved
from lotviz.drawing.lettering import format_label
from lotviz.drawing.scene import Scene, Shape, box
from lotviz.drawing.window import Window
from lotviz.errors import LotvizError, UnboundedError
from lotviz.flows.cycles import Cycle, step_of
from lotviz.flows.love import starts_above_the_wall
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
from lotviz.models import LSB, Instance, Plan, money

CLAIM = (
    "Let there be an optimum, no negative setup cost, and either non-speculative costs or no upper bounds. "
    "Then in some optimal plan every lot starts from the tightened lower wall."
)
SENTENCES = (
    "Take any feasible plan. Let the first lot that starts [above the lower wall](gap) be in period $v$, and "
    "the lot before it in $s$.",
    "Suppose $c_s ≥ c_v$, as non-speculative costs ensure. Push [the step](staircase) down, until it meets "
    "the lower wall or the lot of $s$ vanishes. That costs no more, and the upper wall is never in the way.",
    "If instead $c_s < c_v$, the costs are speculative, so we assumed no upper bounds. Then no wall stops us "
    "from pushing [the step](staircase) up until the lot of $v$ vanishes, which costs less.",
    "Now the lot of $v$ is gone, or starts from the wall: if that of $s$ has vanished, the step is where $s$ "
    "started, at $L_{s−1} ≤ L_{v−1}$. So one lot fewer starts above the wall, and after at most $T$ pushes "
    "[the plan](staircase) has none.",
    "Start from an optimal plan. No push raises its cost, so [the result](staircase) is optimal too.",
)
BEYOND_IT = Rewording(
    LOVES_COSTS,
    f"{CLAIM} This is for lot-sizing costs; the instance has others, so a sentence may fail.",
    {},
)


def pushes(plan: Plan) -> list[Push]:
    """Each step that is pushed, with the plan that results. The upper wall may have stopped the last."""
    done, plan = [], unruled(plan)
    while periods := starts_above_the_wall(plan):
        v = periods[0]
        s = int(np.flatnonzero(plan.production[: v - 1])[-1]) + 1
        step = step_of(plan, s, v - 1)
        plan = step.push(step.least if step.slope >= 0 else step.most)
        done.append((step, plan))
        if step.slope < 0 and plan.production[step.last] > 0:
            break
    return done


def check(instance: Instance, plan: Plan | None) -> Iterator[Finding]:
    if not (plan and plan.feasible):
        yield from no_plan(plan)
        return
    own, best = pushes(plan), Solved.of(instance).outcome
    from_best = pushes(best) if isinstance(best, Plan) else []
    if starts := starts_above_the_wall(plan):
        yield Finding("✓", f"The periods of such lots are {listed(starts)}.", _gaps(plan))
    else:
        yield Finding("–", "Every lot of this plan starts from the wall.", _gaps(plan))

    down: list[Finding] = []
    up: list[Finding] = []
    for where, step, after in described_pushes(own, from_best):
        finding = _judged(instance, where, step, after)
        same_way = down if step.slope >= 0 else up
        same_way.append(finding)
        if finding.mark == "✗":
            break  # the later pushes start from a plan that was not reached
    for findings in (down, up):
        if findings and findings[-1].mark == "✗":
            yield findings[-1]
            return
        yield findings[0] if findings else Finding("–", "No step needs to go that way.", _gaps(plan))

    plans = [plan, *(after for _, after in own)]
    counts = [len(starts_above_the_wall(pushed)) for pushed in plans]
    costs = [pushed.cost for pushed in plans]
    if own:
        numbers = f"The count goes {listed(counts, ' → ')}, and the cost {listed(costs, ' → ')}."
        yield Finding(tick((np.diff(counts) < 0).all() and not counts[-1]), numbers, _gaps(plans[-1], plan))
    else:
        yield Finding("–", "It has none already.", _gaps(plan))
    yield _from_the_optimum(plan, best, from_best)


def _from_the_optimum(plan: Plan, best: Plan | LotvizError, done: list[Push]) -> Finding:
    if not isinstance(best, Plan):
        return Finding("✗" if isinstance(best, UnboundedError) else "•", str(best), _gaps(plan))
    start = f"The solver's optimal plan is {listed(best.production)}, for {format_label(best.cost)}."
    if not done:
        return Finding("–", f"{start} Its lots start from the wall already.", _gaps(best, plan))
    _, result = done[-1]
    numbers = f"{start} It becomes {listed(result.production)}, for {format_label(result.cost)}."
    stays_optimal = money.minus(result.cost, best.cost) == 0
    return Finding(tick(stays_optimal), numbers, _gaps(result, best, "the solver's plan"))


def _judged(instance: Instance, where: str, step: Cycle, after: Plan) -> Finding:
    """Whether one push did what its sentence says."""
    s, v, corridor = step.first, step.last + 1, instance.corridor
    c_s, c_v = (format_label(corridor.unit_cost[t - 1]) for t in (s, v))
    prices = f"$c_{{{s}}} = {c_s} {'≥' if step.slope >= 0 else '<'} {c_v} = c_{{{v}}}$"
    start = f"{where}, {prices}"
    picture = _gaps(after, step.plan, "before the push")
    if fault := fault_of(instance, after):
        stop = stopped_by_a_rule(instance, step, after)
        numbers = f"{start}, but a rule stops the push. At its dashed end, {fault}."
        return Finding("✗", numbers, _gaps(stop, after, "not allowed"))
    if step.slope < 0 and (left := after.production[v - 1]):
        numbers = f"{start}, but the upper wall stops the step with {format_label(left)} left in period {v}."
        return Finding("✗", numbers, picture)
    if step.slope < 0 and np.isfinite(corridor.upper[instance.lead_time :]).any():
        return Finding("✗", f"{start}, but there is an upper wall, even if this push gets past it.", picture)
    numbers = f"{start}, and the cost goes {listed([step.plan.cost, after.cost], ' → ')}."
    return Finding(tick(money.minus(after.cost, step.plan.cost) <= 0), numbers, picture)


def _gaps(plan: Plan, other: Plan | None = None, dashed: str = "your plan") -> Picture:
    """A plan, with the stock that each lot starts from."""

    def draw(window: Window) -> Scene:
        lower, starts = plan.instance.corridor.tightened.lower, starts_above_the_wall(plan)
        boxes = {v - 1: box(v - 1.5, v - 0.5, lower[v - 2], plan.cumulative[v - 2]) for v in starts}
        gaps = [Shape([outline], "stock", 0, 0.45, name=f"gap {t}") for t, outline in boxes.items()]
        scene = staircase(plan, other, dashed)(window).over(gaps)
        title = f"Lots that start above L: {len(starts)}. Cost {format_label(plan.cost)}"
        return replace(scene, title=title, key=scene.key[:1] if other else ())

    return draw


EXAMPLE = LSB(demand=[3, 4, 2, 5, 3, 4], max_stock=9, setup_cost=12, unit_cost=2, holding_cost=1)
PROOF = Proof("Theorem 3", CLAIM, SENTENCES, check, EXAMPLE, [10, 0, 7, 0, 4, 0], BEYOND_IT)
