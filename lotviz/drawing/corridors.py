"""The corridor, with cumulative production as a staircase inside it."""

import math
from typing import Any

import numpy as np

from lotviz.drawing.lettering import format_label
from lotviz.drawing.scene import (
    Dots,
    Handle,
    Label,
    Mark,
    Point,
    Scene,
    Shape,
    box,
    line,
    padded,
    rounded_out,
)
from lotviz.drawing.window import ABOVE, Window, drag_step
from lotviz.models import LSP, Plan
from lotviz.models.decimals import Array
from lotviz.models.derived import has_backlog, net_demand

MOST_LABELLED = 26  # with more periods than this, the lots get no numbers
FARTHEST_WALL = 3  # U is left off the picture where it is more than this many times the rise of L


def corridor_scene(
    window: Window, plan: Plan | None, ghost: Plan | None = None, *, dots: float = 4.5, flat: bool = False
) -> Scene:
    """The tightened walls L and U. Where they cross, the overlap is marked.

    A `flat` corridor is measured from L, so that a thin band fills the picture.
    """
    instance, walls = window.instance, window.instance.corridor.tightened
    datum = corridor_datum(window, flat=flat)
    lower, upper = walls.lower - datum, walls.upper - datum
    made = plan.cumulative - datum if plan else lower
    low, high = _flat_heights(window, upper, made) if flat else _heights(window, plan)
    marks = wall_marks(window, lower, upper) + wall_labels(window, lower, upper, high)
    key = [
        ("━ X − L" if flat else "━ X, made so far", "production"),
        ("○ empty", "demand"),
        ("● full", "limit"),
    ]
    if has_backlog(instance):  # the cost bends at zero stock, which makes it a third wall
        marks.append(line(window.steps(net_demand(instance) - datum), "stock", 1.4, dashed=True))
        at_zero = [(t, x) for t, x in window.of(made) if plan and not plan.stock[t - 1]]
        marks.append(Dots(at_zero, "stock", dots))
        key = [("┅ no stock", "stock"), *key[1:]]
    if plan:
        marks.append(line(staircase(window, plan, datum), "production", 3, name="staircase"))
        marks += window.touches(plan, made, dots)
        if flat:
            lots = zip(window.of(made), window.values(plan.production), strict=True)
            marks += [
                Label(at, f"+{format_label(lot)}", "production", ABOVE, 8, name=f"lot {at[0]}")
                for at, lot in lots
                if lot
            ]
        elif len(window.periods) <= MOST_LABELLED:
            marks += lot_labels(window, plan, made)
    if ghost:
        marks.append(line(staircase(window, ghost, datum), "ink", 1.4, dashed=True))
    title = "Corridor above L" if flat else "Corridor"
    return window.scene(
        title, (low, high), marks, key=key, least_height=140, description=_in_words(window, plan)
    )


def _in_words(window: Window, plan: Plan | None) -> str:
    walls = window.instance.corridor.tightened
    lines = {"Lower wall": walls.lower, "Upper wall": walls.upper} | (
        {"Made so far": plan.cumulative} if plan else {}
    )
    told = [f"{name}: {', '.join(map(format_label, window.values(line)))}." for name, line in lines.items()]
    return " ".join([f"From period {window.first} on.", *told])


def corridor_datum(window: Window, *, flat: bool) -> Array:
    """What the corridor's heights are measured from: L if it is flat, and else 0."""
    instance = window.instance
    return instance.corridor.tightened.lower if flat else np.zeros(instance.periods)


def wall_marks(window: Window, lower: Array, upper: Array) -> list[Mark]:
    """Two walls, the band between them, and in red where they cross."""
    walls = zip(window.periods, window.values(lower), window.values(upper), strict=True)
    crossed = [box(t - 0.5, t + 0.5, ceiling, floor) for t, floor, ceiling in walls if floor > ceiling]
    return [
        window.between(lower, np.maximum(lower, upper), "limit", 0.11),
        Shape(crossed, "alert", 1, 0.5, name="crossing"),
        line(window.steps(lower), "demand", 1.8, name="lower wall"),
        line(window.steps(upper), "limit", 1.8, name="upper wall"),
    ]


def wall_labels(window: Window, lower: Array, upper: Array, top: float) -> list[Mark]:
    """L and U at the end of the walls, on an axis that reaches `top`."""
    end, floor, ceiling = window.last + 0.5, lower[window.last - 1], upper[window.last - 1]
    under, over = "se e s sw ne", "ne e n nw nne se nww"
    if floor > ceiling:
        under, over = over, under
    lower_label = Label((end, floor), "L", "demand", under, gap=4, bold=True, size=13, name="L")
    if ceiling <= top:
        return [lower_label, Label((end, ceiling), "U", "limit", over, gap=3, bold=True, size=13, name="U")]
    words = "U = ∞" if ceiling == math.inf else "U is higher"
    opens = next(t for t, wall in window.of(upper) if wall > top)  # the staircase is still low there
    return [lower_label, Label((opens - 0.3, math.inf), words, "limit", "se sw sse", gap=9, bold=True)]


def wall_handles(window: Window, top: float, datum: Array) -> list[Handle]:
    """A handle on each step of the tightened walls, which are drawn `datum` lower than they are."""
    instance, walls = window.instance, window.instance.corridor.tightened
    if has_backlog(instance) or (isinstance(instance, LSP) and instance.nested):
        return []  # the walls alone do not say what such an instance is
    step = drag_step(walls.levels, top / 4)
    common: dict[str, Any] = {"step": step, "span": 0.5, "told": True, "quiet": True}
    columns = map(window.values, (walls.lower, walls.upper, datum))
    handles = []
    for t, L, U, zero in zip(window.periods, *columns, strict=True):
        at, action = (t + 0.25, L - zero), ("wall", "lower", t - 1)
        handles.append(Handle(at, f"lower wall, period {t}", L, action, "demand", high=max(L, U), **common))
        if math.inf > U or zero == 0:  # the top edge stands for no limit, if the axis shows true heights
            at, action = (t - 0.25, U - zero), ("wall", "upper", t - 1)
            handles.append(Handle(at, f"upper wall, period {t}", U, action, "limit", low=min(L, U), **common))
    return handles


def staircase(window: Window, plan: Plan, datum: Array) -> list[Point]:
    """X_t less `datum` over the window. The plan may be of another horizon, as a pinned one can be."""
    made, periods = (
        [0.0, *plan.cumulative.tolist()],
        range(window.first, min(window.last, plan.instance.periods) + 1),
    )
    heights = [made[t] - float(datum[t - 1]) for t in periods]
    if not heights:
        return []
    # The first riser starts from the height before the window, but never from below the axis.
    foot = max(heights[0] - (made[window.first] - made[window.first - 1]), min(heights[0], 0))
    treads = [(t + side, height) for t, height in zip(periods, heights, strict=True) for side in (-0.5, 0.5)]
    return [(window.first - 0.5, foot), *treads]


def lot_labels(window: Window, plan: Plan, made: Array) -> list[Label]:
    """Each lot beside its riser."""
    return [
        Label((t - 0.5, top), f"+{format_label(lot)}", "production", gap=4, name=f"lot {t}", rise=lot)
        for (t, lot), top in zip(window.of(plan.production), window.values(made), strict=True)
        if lot > 0
    ]


def _heights(window: Window, plan: Plan | None) -> Point:
    """A range that depends only on what all four models share, so switching model keeps it."""
    walls = window.instance.corridor.tightened
    before = walls.lower[window.first - 2] if window.first > 1 else 0
    start = min(before, walls.upper[window.first - 1])
    floor = walls.lower[window.last - 1]
    ceiling = min(walls.upper[window.last - 1], walls.levels[-1])
    if floor > start:
        ceiling = min(ceiling, start + FARTHEST_WALL * (floor - start))
    made = window.values(plan.cumulative) if plan else []
    low, high = float(min([start, *made])), float(max([floor, ceiling, *made]))
    return rounded_out(low, high + (0.15 * (high - low) or 1))


def _flat_heights(window: Window, upper: Array, made: Array) -> Point:
    """With room below L for its name, and with the demand as a scale where there is no other."""
    low, high = padded([*window.values(upper), *window.values(made), *window.values(window.instance.demand)])
    return min(low, -high / 12), high
