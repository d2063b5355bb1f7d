"""The picture of a moment."""

import math
from collections.abc import Sequence

import numpy as np

from lotviz.drawing.corridors import lot_labels, staircase, wall_handles, wall_labels, wall_marks
from lotviz.drawing.lettering import format_label
from lotviz.drawing.scene import Key, Label, Mark, Point, Scene, block, box, line, padded
from lotviz.drawing.stories import bound_handles
from lotviz.drawing.style import Colour
from lotviz.drawing.window import ABOVE, Window
from lotviz.labs.transformation.moment import Moment, Place
from lotviz.labs.transformation.order_picture import SPREAD, order_marks
from lotviz.models import LSB, LSP
from lotviz.models.decimals import Array, increments, running_total
from lotviz.models.derived import SUPPLY, net_demand

# Where bars stand within a period, as (left, right) of its middle.
TWO_BARS = {"demand": (-0.4, -0.02), "lot": (0.02, 0.4)}
THREE_BARS = {"demand": (-0.44, -0.16), "supply": (-0.14, 0.14), "lot": (0.16, 0.44)}
RISER = (-0.5, -0.5)


def datum(window: Window, moment: Moment) -> float:
    """The height from which a window measures totals: 0, or where L stands when the window begins."""
    return float(moment.instance.corridor.tightened.lower[window.first - 2]) if window.first > 1 else 0.0


def moment_periods(window: Window) -> Point:
    """The range across, which the prices share. It has room for the first riser and the walls' names."""
    return window.first - 0.55, window.last + window.margin + 0.2


def moment_heights(window: Window, moments: Sequence[Moment]) -> Point:
    """A range that holds all these moments, so that the axis can stay still between them."""
    heights: list[float] = []
    for moment in moments:
        instance, shown = moment.instance, window.on(moment.instance)
        base = datum(shown, moment)
        if isinstance(instance, LSP):
            heights += [SPREAD * (wall - base) for wall in shown.values(moment.upper)]
        elif moment.supply == "model":
            own = ("min_stock", "max_stock") if isinstance(instance, LSB) else (SUPPLY[instance.model],)
            series = [instance.demand, *(getattr(instance, name) for name in own)]
            series += [moment.plan.production, moment.plan.stock] if moment.plan else []
            heights += [value for values in series for value in shown.values(values)]
        if moment.demand != "model":
            heights += shown.values(net_demand(instance) - base)
            heights += shown.values(net_demand(instance) - instance.demand - base)
        if moment.supply != "model":
            heights += shown.values(moment.lower - base) + shown.values(moment.upper - base)
            heights += shown.values(moment.plan.cumulative - base) if moment.plan else []
    low, high = padded(heights, 0.07)
    return min(low, -high / 25), high


def moment_scene(window: Window, moment: Moment, title: str, heights: Point) -> Scene:
    """A moment, with handles on its instance's own numbers or on the walls."""
    instance, (_, top) = moment.instance, heights
    window = window.on(instance)
    base = np.full(instance.periods, datum(window, moment))
    marks = _walls(window, moment, base, top)
    if isinstance(instance, LSP):
        marks += order_marks(window, moment, base[0], top)
    if not isinstance(instance, LSP) or moment.demand == moment.supply == "wall":
        marks += _demand(window, moment, base, top) + _supply(window, moment, base, top)
    if moment.plan:
        marks += _plan(window, moment, base, top)
    if moment.demand == moment.supply == "wall":
        marks += wall_handles(window, top, base)
    key = _key(moment)
    if base.any() and moment.demand != "model":
        key = [(f"totals less {format_label(base[0])}", "muted"), *key]
    in_rows = isinstance(instance, LSP) and moment.demand == "model"
    x = moment_periods(window)
    return window.scene(
        title, heights, marks, key=key, x=x, y_ticks=() if in_rows else None, least_height=330
    )


def _walls(window: Window, moment: Moment, base: Array, top: float) -> list[Mark]:
    """The warehouse's bounds, the corridor's walls, or as much of those as has been built."""
    shop, lower, upper = moment.instance, moment.lower - base, moment.upper - base
    if isinstance(shop, LSB) and moment.supply == "model":
        marks = [
            *wall_marks(window, shop.min_stock, shop.max_stock),
            *(handle._replace(quiet=True) for handle in bound_handles(window, top)),
        ]
        if shop.max_stock[window.last - 1] == math.inf:
            marks.append(Label((window.first - 0.3, math.inf), "no limit", "limit", "se sse", gap=9))
        return marks
    if moment.demand != "model" and moment.supply != "model":
        marks = wall_marks(window, lower, upper) + wall_labels(window, lower, upper, top)
        if moment.loose:
            marks.append(
                line(window.steps(shop.corridor.lower - base), "demand", 1.2, dashed=True, name="loose L")
            )
            marks.append(
                line(window.steps(shop.corridor.upper - base), "limit", 1.2, dashed=True, name="loose U")
            )
        return marks
    *_, lower_wall, upper_wall = wall_marks(window, lower, upper)
    lower_label, upper_label = wall_labels(window, lower, upper, top)
    if moment.demand != "model":
        return [lower_wall, lower_label]
    return [upper_wall, upper_label] if moment.supply != "model" else []


def _demand(window: Window, moment: Moment, base: Array, top: float) -> list[Mark]:
    instance = moment.instance
    totals = net_demand(instance) - base
    if moment.demand == "wall":
        return _bars(window, moment, "demand", increments(moment.lower), moment.lower - base)
    tops = totals if moment.demand == "stack" else instance.demand
    marks = _bars(window, moment, "demand", instance.demand, tops) + _handles(
        window, moment, "demand", tops, top
    )
    if isinstance(instance, LSB) and moment.demand == "stack" and moment.supply == "model":
        marks.append(line(window.steps(totals), "demand", 1.2, dashed=True, name="demand so far"))
        marks.append(Label((window.last + 0.5, totals[window.last - 1]), "D", "demand", "e ne", 4, True, 13))
    return marks


def _supply(window: Window, moment: Moment, base: Array, top: float) -> list[Mark]:
    if moment.supply == "wall":
        finite = np.minimum(moment.upper, top + base)
        return _bars(window, moment, "supply", increments(finite), finite - base)
    if isinstance(moment.instance, LSB):
        return []
    arrivals = getattr(moment.instance, SUPPLY[moment.instance.model])
    tops = running_total(arrivals) - base if moment.supply == "stack" else arrivals
    return _bars(window, moment, "supply", arrivals, tops) + _handles(window, moment, "supply", tops, top)


def _plan(window: Window, moment: Moment, base: Array, top: float) -> list[Mark]:
    plan, instance = moment.plan, moment.instance
    assert plan
    if moment.supply != "model":
        made = plan.cumulative - base
        marks: list[Mark] = [line(staircase(window, plan, base), "production", 3.5, name="staircase")]
        marks += [] if isinstance(instance, LSP) else _bars(window, moment, "lot", plan.production, made)
        if moment.sliced:
            return marks  # the numbers are now those of the slices
        return [*marks, *lot_labels(window, plan, made)]
    if isinstance(instance, LSP):
        return []  # its lots are cut into pieces, which go with the orders
    marks = _bars(window, moment, "lot", plan.production, plan.production)
    if isinstance(instance, LSB):
        marks.insert(0, line(staircase(window, plan, net_demand(instance)), "stock", 2.2, name="staircase"))
    return marks


def _place(moment: Moment, part: str) -> Place:
    if part == "lot":
        return "model" if moment.supply == "model" else "wall"
    return moment.demand if part == "demand" else moment.supply


def _slot(moment: Moment, part: str) -> Point:
    if _place(moment, part) == "wall":
        return RISER
    return (TWO_BARS if isinstance(moment.instance, LSB) else THREE_BARS)[part]


def _bars(window: Window, moment: Moment, part: str, sizes: Array, tops: Array) -> list[Mark]:
    """A bar for each period, of this size and with its top at this height. In a wall it has no width."""
    colours: dict[str, Colour] = {"demand": "demand", "supply": "limit", "lot": "production"}
    (left, right), colour = _slot(moment, part), colours[part]
    marks: list[Mark] = []
    for (t, size), top in zip(window.of(sizes), window.values(tops), strict=True):
        name = f"{part} {t}"
        marks.append(block(box(t + left, t + right, top - size, top), colour, name, light=part != "lot"))
        label = Label(
            (t + (left + right) / 2, top), format_label(size), colour, ABOVE, 6, part == "lot", name=name
        )
        if size and _place(moment, part) == "model":
            marks.append(label)
        elif size and _place(moment, part) == "stack":  # above it lies a wall
            marks.append(
                label._replace(at=(t + (left + right) / 2, top - size / 2), sides="c s n ss nn nee see nnn")
            )
    return marks


def _handles(window: Window, moment: Moment, part: str, tops: Array, top: float) -> list[Mark]:
    left, right = _slot(moment, part)
    field = "demand" if part == "demand" else SUPPLY[moment.instance.model]
    handles = window.handles(field, "demand" if part == "demand" else "limit", top / 4, span=right - left)
    return [
        handle._replace(at=(t + (left + right) / 2, y), base=y - handle.value, bar=f"{part} {t}")
        for handle, (t, y) in zip(handles, window.of(tops), strict=True)
    ]


def _key(moment: Moment) -> Key:
    model = moment.instance.model
    key: list[tuple[str, Colour]] = []
    if moment.demand != "wall":
        key.append(("□ due" if model == "LSP" else "□ demand", "demand"))
    if moment.supply != "wall":
        names = {"LSB": "━ warehouse", "LSR": "□ returns", "LSP": "□ released", "LSC": "□ capacity"}
        key.append((names[model], "limit"))
    if moment.plan and moment.supply == "model":
        key += [("━ stock", "stock")] if model == "LSB" else []
        key.append(("■ lots", "production"))
    elif moment.plan:
        key.append(("━ X, made so far", "production"))
    return key
