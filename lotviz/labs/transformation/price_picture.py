"""The prices of a moment: holding costs beside the unit costs, or stacked on them to make c."""

import math

from lotviz.drawing.scene import Key, Mark, Scene, Shape, bars, bars_under, box, padded
from lotviz.drawing.window import Window, amounts
from lotviz.labs.transformation.moment import Moment
from lotviz.labs.transformation.picture import moment_periods
from lotviz.models import LSR
from lotviz.models.derived import holding_slope, production_costs

SIDE, WIDTH = 0.17, 0.3


def price_picture(window: Window, moment: Moment) -> Scene:
    """When folded, a copy of each h_i lies on the unit cost of every period up to i."""
    instance = moment.instance
    window = window.on(instance)
    _, p = production_costs(instance)
    h, c = holding_slope(instance), instance.corridor.unit_cost
    low, high = padded([*window.values(p), *window.values(h), *window.values(c)], 0.45)
    marks: list[Mark] = []
    for t in window.periods:
        layers, height = [], float(p[t - 1])
        for i in range(t, window.last + 1):
            # The last copy stands for all the periods that lie beyond the picture as well.
            thickness = float(h[i - 1 :].sum() if i == window.last else h[i - 1])
            if thickness and moment.folded:
                layers.append(box(t - SIDE - WIDTH / 2, t - SIDE + WIDTH / 2, height, height + thickness))
            elif thickness:
                layers.append(box(i + SIDE - WIDTH / 2, i + SIDE + WIDTH / 2, 0, float(h[i - 1])))
            height += thickness
        marks.append(
            Shape(layers, "stock", 0.8, 0.3 if moment.folded or t == window.first else 0, name=f"held {t}")
        )
    handles = window.handles("unit_cost", "production", high, -SIDE, base=0, low=-math.inf, quiet=True)
    marks += bars_under(handles, WIDTH)
    spans = [(*handle.at, total) for handle, total in zip(handles, window.values(p), strict=True)]
    if rest := [(x, own, total) for x, own, total in spans if own != total]:  # what other fields add to p
        marks.append(bars(rest, WIDTH, "production", light=True))
    holding = "hˢ − hʳ" if isinstance(instance, LSR) and instance.returns_holding_cost.any() else "h"
    key: Key = [
        ("□ p", "production"),
        (f"□ each later {holding}" if moment.folded else f"□ {holding}", "stock"),
    ]
    if moment.folded:
        marks += amounts(window.of(c), "ink", -SIDE, bold=True)
    else:
        marks += amounts(window.of(p), "production", -SIDE) + amounts(window.of(h), "stock", SIDE)
    title = "Unit cost c" if moment.folded else "Unit cost p and holding cost h"
    x = moment_periods(window)
    return window.scene(title, (low, high), marks, key=key, x=x, x_ticks=(), least_height=84)
