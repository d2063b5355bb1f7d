"""Property 1: the tightened walls say whether there is a plan."""

from collections.abc import Iterator

import numpy as np

from lotviz.drawing.corridors import staircase, wall_labels, wall_marks
from lotviz.drawing.lettering import format_signed
from lotviz.drawing.scene import Handle, Scene, line, padded
from lotviz.drawing.window import Window, drag_step
from lotviz.labs.proof.findings import Finding, Picture, Proof, listed, tick
from lotviz.models import LSB, Instance, Plan
from lotviz.models.decimals import Array, increments
from lotviz.models.derived import net_demand

CLAIM = "An instance has a feasible plan exactly when its tightened walls never cross."
SENTENCES = (
    "A plan is a staircase $X_t$ between the [lower wall](lower wall) and the [upper wall](upper wall). It "
    "starts from 0, and never falls.",
    "So $X_t$ is at least 0, and at least every $L$ so far. Raising the [lower wall](lower wall) to the "
    "highest of those, $L′_t$, loses no plan.",
    "And $X_t$ is at most every $U$ from $t$ on. Lowering the [upper wall](upper wall) to the lowest of "
    "those, $U′_t$, loses no plan either.",
    "A plan needs room between them. So there is none unless $L′_t ≤ U′_t$ in every period, which is "
    "Property 1.",
    "If that holds, [the staircase](staircase) $X = L′$ is a plan: it starts from 0 or higher, never falls, "
    "and stays under $U′$.",
)


def check(instance: Instance, plan: Plan | None) -> Iterator[Finding]:
    raw, tight = instance.corridor, instance.corridor.tightened
    numbers = f"L is {listed(raw.lower)}, and U is {listed(raw.upper)}."
    yield Finding("•", numbers, _walls(raw.lower, raw.upper))
    floors = [raw.lower[: t + 1].max(initial=0) for t in range(raw.periods)]
    yield _tightening("L", raw.lower, floors, tight.lower, _walls(tight.lower, raw.upper))
    ceilings, both = [raw.upper[t:].min() for t in range(raw.periods)], _walls(tight.lower, tight.upper)
    yield _tightening("U", raw.upper, ceilings, tight.upper, both)
    t = tight.first_conflict or int(np.argmin(tight.upper - tight.lower)) + 1
    floor, ceiling = format_signed(tight.lower[t - 1]), format_signed(tight.upper[t - 1])
    if not tight.feasible:
        yield Finding("✗", f"They cross: $L′_{{{t}}} = {floor} > {ceiling} = U′_{{{t}}}$.", both)
        return
    yield Finding("✓", f"They are closest in period {t}, with ${floor} ≤ {ceiling}$.", both)
    latest = instance.plan(increments(tight.lower))
    verdict = "" if latest.feasible else f", but {latest.violations[0].message}"
    numbers = f"Its lots are {listed(latest.production)}{verdict}."
    yield Finding(tick(latest.feasible), numbers, _walls(tight.lower, tight.upper, latest))


def _tightening(wall: str, given: Array, forced: list[float], tightened: Array, picture: Picture) -> Finding:
    """Whether the tightened wall is just what the sentence says is `forced` on every plan."""
    is_right = np.allclose(tightened, forced, rtol=1e-12, atol=1e-11)
    if is_right and np.array_equal(given, tightened):
        return Finding("–", f"${wall}′ = {wall}$ already.", picture)
    return Finding(tick(is_right), f"${wall}′$ is {listed(tightened)}.", picture)


def _walls(lower: Array, upper: Array, plan: Plan | None = None) -> Picture:
    """Two walls, over the instance's own in dashes. A warehouse's can be dragged, even across each other."""

    def draw(window: Window) -> Scene:
        instance, raw = window.instance, window.instance.corridor
        low, high = padded([*window.values(raw.lower), *window.values(raw.upper)], 0.12)
        marks = [*wall_marks(window, lower, upper), *wall_labels(window, lower, upper, high)]
        marks.append(line(window.steps(raw.lower), "demand", 1, dashed=True, name="given L"))
        marks.append(line(window.steps(raw.upper), "limit", 1, dashed=True, name="given U"))
        if plan:
            marks.append(
                line(staircase(window, plan, np.zeros(len(lower))), "production", 4, name="staircase")
            )
        if isinstance(instance, LSB):
            marks += _handles(window, high)
        words = f"Lower wall: {listed(window.values(lower))}. Upper wall: {listed(window.values(upper))}."
        return window.scene("The walls", (low, high), marks, key=[("┅ as given", "muted")], description=words)

    return draw


def _handles(window: Window, top: float) -> Iterator[Handle]:
    """One on each step of a warehouse's walls as they were given. It reads the wall's height."""
    shop, raw = window.instance, window.instance.corridor
    step, columns = drag_step(raw.levels, top / 3), (raw.lower, raw.upper, net_demand(shop))
    for t, L, U, D in zip(window.periods, *map(window.values, columns), strict=True):
        if t > shop.lead_time:
            lower, upper = ("bound", "min_stock", t - 1), ("bound", "max_stock", t - 1)
            yield Handle((t + 0.2, L), f"lower wall, period {t}", L, lower, "demand", step, D, U, told=True)
            yield Handle((t - 0.2, U), f"upper wall, period {t}", U, upper, "limit", step, L, told=True)


EXAMPLE = LSB(demand=[3, 1, 4, 2, 3], min_stock=[4, 0, 0, 0, 0], max_stock=[7, 9, 7, 1, 5], setup_cost=8)
PROOF = Proof("Property 1", CLAIM, SENTENCES, check, EXAMPLE, None)
