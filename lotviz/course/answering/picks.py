"""Answers that are clicked: periods on the corridor, or arcs on the network."""

from dataclasses import replace
from typing import Any

from lotviz.boards.page import Figure, Page, PeriodAxis
from lotviz.boards.parts import Event
from lotviz.course.answering.inputs import Input, asking
from lotviz.course.forms import Form, Illustrated
from lotviz.drawing.corridors import corridor_scene
from lotviz.drawing.networks import arc_ends, arc_middle, network_scene
from lotviz.drawing.scene import Button, Dots, Mark, Scene, Shape
from lotviz.drawing.window import Window, highlight
from lotviz.flows.networks import network

ARCS = {"production": "x", "room": "r", "stock": "s"}  # the letter that each kind has in an answer


class Picking(Input):
    """`given` lists periods, or arcs such as "x1". No fault is drawn, since that would be the answer."""

    def __init__(self, form: Form) -> None:
        assert form.plan
        self._plan, self._kind, self.given = form.plan, form.kind, []
        periods = range(1, form.plan.instance.periods + 1)
        arcs = [f"{letter}{t}" for letter in ARCS.values() for t in periods]
        self._known: list[int | str] = [*(periods if form.kind == "periods" else arcs)]

    def restore(self, given: Any) -> None:
        self.given = [name for name in self._known if name in given]

    def on_pick(self, event: Event, name: int | str) -> None:
        self.restore(set(self.given) ^ {name})

    def page(self, checked: Any, fault: Illustrated) -> Page:
        draw = self._corridor if self._kind == "periods" else self._network
        figure = Figure("answer", draw, main=True)
        instruction = f"Click the {self._kind}. A second click takes one back."
        return asking(instruction, [[figure]], height=280, axis=PeriodAxis.whole(self._plan.instance))

    def _corridor(self, window: Window) -> Scene:
        """Without its dots, which would tell where the plan touches a wall."""
        scene = corridor_scene(window, self._plan)
        marks: list[Mark] = [mark for mark in scene.marks if not isinstance(mark, Dots)]
        bottom, top = scene.y
        for t, made in window.of(self._plan.cumulative):
            is_picked = t in self.given
            marks.append(Dots([(t, made)], "production", 6.5 if is_picked else 4, hollow=not is_picked))
            marks.append(
                Button((t, (bottom + top) / 2), f"period {t}", ("pick", t), (1, top - bottom), is_picked)
            )
        tints = [highlight(t, t, "production", 0.12) for t in self.given]
        return replace(scene, marks=[*tints, *marks], key=[scene.key[0], ("● your periods", "production")])

    def _network(self, window: Window) -> Scene:
        scene = network_scene(window, network(self._plan.instance, self._plan), roomy=True)
        picked, buttons = [], []
        for t in window.periods:
            for kind, letter in ARCS.items():
                name, size = f"{letter}{t}", (0.25, 0.7) if kind == "production" else (0.7, 0.3)
                at, is_picked = arc_middle(window, kind, t), name in self.given
                buttons.append(Button(at, f"{kind} arc, period {t}", ("pick", name), size, is_picked))
                picked += [arc_ends(window, kind, t)] * is_picked
        scene = scene.over(
            [Shape(picked, "ink", 13, name="picked"), Shape(picked, "paper", 10, name="picked within")]
        )
        return replace(scene, key=[*scene.key, ("▭ your arcs", "ink")]).plus(buttons)
