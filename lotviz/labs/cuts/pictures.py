"""Pictures of a linear relaxation: its fractions of setups, and its bound."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lotviz.drawing.lettering import format_signed
from lotviz.drawing.networks import network_scene
from lotviz.drawing.scene import Dots, Key, Label, Mark, Scene, Shape, block, box, line
from lotviz.drawing.window import Window, highlight
from lotviz.flows import network
from lotviz.solvers.relaxation import PRECISION, Relaxation

CUTS_ON_AN_AXIS = 15
GAUGE = (2.0, 2.6)  # the heights of a setup that is off and on, above the network


def decimals_between(first: float, second: float) -> int:
    """One decimal, or as many as show the gap between two different numbers to two digits."""
    return max(1, 1 - math.floor(math.log10(abs(first - second))))


def format_bound(bound: float, optimum: float) -> str:
    """A bound that reads as the optimum if it reaches it, and as less if it does not."""
    if math.isclose(bound, optimum, rel_tol=PRECISION, abs_tol=1e-12):
        return format_signed(optimum)
    return format_signed(round(bound, decimals_between(bound, optimum)))


def relaxed_network(window: Window, relaxed: Relaxation) -> Scene:
    """The relaxation's flow, with a gauge above each period that shows how far its setup is on."""
    lots = np.diff(np.round(np.cumsum(relaxed.production), 6), prepend=0)
    scene = network_scene(window, network(relaxed.instance, lots), "The relaxation")
    off, on = GAUGE
    marks: list[Mark] = []
    for t, y in window.of(relaxed.setups):
        whole = y in (0, 1)
        marks.append(Shape([box(t - 0.16, t + 0.16, off, on)], "muted", 0.8, name=f"gauge {t}"))
        marks.append(
            block(
                box(t - 0.16, t + 0.16, off, off + y * (on - off)),
                "setup" if whole else "alert",
                f"setup {t}",
            )
        )
        words = f"{y:.0f}" if whole else f"{min(max(y, 0.01), 0.99):.2f}"
        marks.append(
            Label((t, on), words, "setup" if whole else "alert", "n nn", bold=not whole, name=f"setup {t}")
        )
    in_the_cut = [highlight(t, t, "production") for t in relaxed.cuts[-1].periods] if relaxed.cuts else []
    bottom, _ = scene.y
    key: Key = [("■ setup y", "setup"), ("■ a fraction", "alert"), *scene.key[1:]]
    return replace(
        scene.plus(marks).over(in_the_cut),
        y=(bottom, on + 0.4),
        key=key,
        y_ticks=[*(scene.y_ticks or ()), ((off + on) / 2, "y")],
    )


def bounds_scene(done: Sequence[Relaxation], optimum: float) -> Scene:
    """The bound after each step so far, under the optimum. Its axis does not tell how many are to come."""
    steps = 2 + CUTS_ON_AN_AXIS * (1 + (len(done) - 1) // CUTS_ON_AN_AXIS)
    points = [(n, relaxed.bound) for n, relaxed in enumerate(done)]
    gap = max(optimum - done[0].bound, abs(optimum) / 1000) or 1  # the first bound may be exact, up to noise
    marks: list[Mark] = [
        line([(-0.3, optimum), (steps - 0.7, optimum)], "limit", 1.5, dashed=True),
        line(points, "production", 2.5, name="bound"),
        Dots(points[-1:], "production", 4, name="bound"),
        Label(
            points[-1],
            format_bound(done[-1].bound, optimum),
            "production",
            "se s e",
            6,
            bold=True,
            name="bound",
        ),
        Label((0, optimum), f"optimum {format_signed(optimum)}", "limit", "ne se", 3),
    ]
    ticks = [(n, "M" if n == 0 else "Mₜ" if n == 1 else str(n - 1)) for n in range(steps)]
    y = (done[0].bound - 0.3 * gap, optimum + 0.3 * gap)
    return Scene(
        "The bound",
        (-0.5, steps - 0.3),
        y,
        marks,
        [("against the inequalities added", "muted")],
        ticks,
        steady=False,
        least_height=120,
    )
