"""Theorem 1: three ways to say that a plan is extreme."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from lotviz import flows
from lotviz.drawing.cycles import cycle_route, span, with_cycle, with_loose_step
from lotviz.drawing.lettering import format_label, format_signed
from lotviz.drawing.networks import network_scene
from lotviz.drawing.scene import Scene, line
from lotviz.drawing.window import Window
from lotviz.flows import Cycle
from lotviz.flows.cycles import all_cycles
from lotviz.flows.networks import is_free, rail_of
from lotviz.labs.proof.extreme_optimum import pushes
from lotviz.labs.proof.findings import (
    Finding,
    Picture,
    Proof,
    Rewording,
    fault_of,
    listed,
    no_plan,
    staircase,
    tick,
    unruled,
)
from lotviz.models import Instance, Plan

CLAIM = (
    "For a feasible plan these are the same: (a) it is extreme, not the midpoint of two other feasible "
    "plans; (b) its flow has no cycle; (c) it has no loose step."
)
SENTENCES = (
    "The network is a ladder. Its [rungs](production) are the production arcs, with the end node as a last "
    "rung. A [cycle](cycle) uses two rungs and both rails between them.",
    "A rung with flow inside a cycle cuts it short. So if there is any cycle, there is [one](cycle) on two "
    "consecutive rungs with flow, $s$ and $v$. The end node always counts as such a rung.",
    "Both rails carry flow from $s$ to $v$ exactly when $L_t < X_t < U_t$ from $s$ to $v − 1$. That is a "
    "[loose step](cycle), so (b) is (c).",
    "A loose step can [move up](staircase) a little: add $ε$ to $x_s$, and take it from $x_v$. The last step "
    "has no $x_v$, and simply ends higher.",
    "It can [move down](staircase) as far. The plan is the midpoint of those two, so (a) implies (c).",
    "Now let no step be loose. Two feasible plans with this midpoint make nothing where it makes nothing, "
    "and touch [the lower wall](empty) or [the upper](full) where it does, as neither can go beyond. That "
    "fixes every height, so (c) implies (a).",
)
WITH_BACKLOG = Rewording(
    ("backlog_cost",),
    f"{CLAIM} With backlog, a plan also lists what is held and what is owed.",
    {
        3: "A backlog runs back along the bottom, and counts unless it is at its limit. So both rails carry "
        "flow exactly when $L_t < X_t < U_t$ and $I_t ≠ 0$. That is a [loose step](cycle), so (b) is (c).",
        5: "It can [move down](staircase) as far. No stock changes its sign, so the plan is the midpoint of "
        "those two, and (a) implies (c).",
        6: "Now let no step be loose. Two feasible plans with this midpoint are level wherever it is level, "
        "and touch [the floor](empty), [the ceiling](full) or zero stock wherever it does. That fixes every "
        "height, so (c) implies (a).",
    },
)


def check(instance: Instance, plan: Plan | None) -> Iterator[Finding]:
    if not (plan and plan.feasible):
        yield from no_plan(plan)
        return
    plan = unruled(plan)
    if cycles := list(all_cycles(plan)):
        yield from _from_cycle_to_midpoint(instance, cycles)
    else:
        yield from [Finding("–", "This flow has no cycle.", _ladder(plan, None))] * 2
        yield from [Finding("–", "Every step touches a wall.", staircase(plan))] * 3
    corner = pushes(plan)[-1][1] if cycles else plan
    found, T = flows.structure(corner.instance, corner), instance.periods
    equations = np.vstack(
        (np.eye(T)[corner.production == 0], np.tri(T)[[t - 1 for t in found.inventory_periods]])
    )
    fixed = np.linalg.matrix_rank(equations)
    which = "Pushing the loose steps of your plan leads to" if cycles else "Your plan is"
    numbers = f"{which} {listed(corner.production)}. There these equations fix {fixed} of {T} lots."
    yield Finding(tick(fixed == T), numbers, staircase(corner, plan if cycles else None))


def _from_cycle_to_midpoint(instance: Instance, cycles: list[Cycle]) -> Iterator[Finding]:
    runs = [cycles[:1]]  # of loose steps that follow each other, and so make one long cycle
    for cycle in cycles[1:]:
        runs += [[*runs.pop(), cycle]] if cycle.first == runs[-1][-1].last + 1 else [[cycle]]
    short, *inside = max(runs, key=len)
    plan, s, v = short.plan, short.first, short.last + 1
    long = replace(short, last=(inside or [short])[-1].last)

    # The steps were found in the corridor. What is said of them is tested on the network's own flows.
    arcs = [arc for *_, arc in flows.network(plan.instance, plan).edges(data=True) if is_free(arc)]
    with_flow = {(rail_of(arc), arc["period"]) for arc in arcs}
    rungs = [*sorted(t for kind, t in with_flow if kind == "production"), instance.periods + 1]

    def is_a_cycle(s: int, v: int) -> bool:
        rails = {(kind, t) for kind in ("room", "stock") for t in range(s, v)}
        return s in rungs and v in rungs and rails <= with_flow

    numbers = f"This one runs along the rails of {span(s, long.last)}."
    yield Finding(tick(is_a_cycle(s, long.last + 1)), numbers, _ladder(plan, long))
    cut = "It is cut short at" if inside else "It has no rung inside:"
    mark = tick(is_a_cycle(s, v) and (s, v) in pairwise(rungs)) if inside else "–"
    yield Finding(mark, f"{cut} $s = {s}$ and $v = {v}$.", _ladder(plan, short))

    walls = plan.instance.corridor.tightened
    heights = walls.lower[v - 2], plan.cumulative[s - 1], walls.upper[s - 1]
    loose = [(cycle.first, cycle.last + 1) for cycle in cycles]
    are_the_same = [pair for pair in pairwise(rungs) if is_a_cycle(*pair)] == loose
    numbers = f"In {span(s, v - 1)}, ${' < '.join(map(format_signed, heights))}$."
    yield Finding(tick(are_the_same), numbers, _moved(short, plan))

    sizes = [min(-short.least, short.most) * share for share in (0.75, 0.5, 0.25, 0.1, 0.01)]
    sizes = [int(size) or size for size in sizes]  # whole numbers are easier to follow
    epsilon = next(
        (e for e in sizes if not any(fault_of(instance, short.push(way * e)) for way in (1, -1))), sizes[0]
    )
    up, down = short.push(epsilon), short.push(-epsilon)
    for moved, other in ((up, None), (down, up)):
        fault = fault_of(instance, moved)
        numbers = (
            f"With $ε = {format_label(epsilon)}$ the lots are "
            f"{listed(moved.production)}{', but ' if fault else ''}{fault}."
        )
        yield Finding(tick(not fault), numbers, _moved(short, moved, other))


def _ladder(plan: Plan, cycle: Cycle | None) -> Picture:
    def draw(window: Window) -> Scene:
        scene = network_scene(window, flows.network(plan.instance, plan), roomy=bool(cycle))
        return with_cycle(scene, cycle_route(window, cycle), cycle, "cycle") if cycle else scene

    return draw


def _moved(step: Cycle, plan: Plan, other: Plan | None = None) -> Picture:
    """The loose step where it was, under the plan that it has moved to and any `other`."""

    def draw(window: Window) -> Scene:
        scene = with_loose_step(
            staircase(plan, step.plan if plan is not step.plan else None)(window), step, "cycle"
        )
        return scene.over([line(window.steps(other.cumulative), "production", 2, name="up")] if other else [])

    return draw


PROOF = Proof("Theorem 1", CLAIM, SENTENCES, check, "cider", [10, 0, 8, 0, 6, 0], WITH_BACKLOG)
