"""What every form of answer has, and the simplest: a box to type in."""

import json
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from lotviz.boards.elements import bar, field, with_attributes
from lotviz.boards.page import Aside, Figure, Page, Stack, Words
from lotviz.boards.parts import Event, Part
from lotviz.boards.svg import Element
from lotviz.course.forms import Illustrated
from lotviz.drawing.corridors import corridor_scene
from lotviz.drawing.cycles import with_loose_step
from lotviz.drawing.gantt import gantt_scene
from lotviz.drawing.scene import Scene
from lotviz.drawing.stories import plan_scene
from lotviz.drawing.window import Window, at_fault
from lotviz.models import LSP, Instance, Plan


class Input(Part):
    """`given` is the answer so far, as the plain data that are saved. It is None until there is one."""

    given: Any = None
    parts: Sequence[Part] = ()  # those that it is made of

    @property
    def state(self) -> Hashable:
        return json.dumps(self.given)

    def answer(self, given: Any) -> object:
        """What a judge takes."""
        return given

    def restore(self, given: Any) -> None:
        """Take up a saved answer, or raise an error if it is not of this form."""
        self.given = given

    def page(self, checked: Any, fault: Illustrated) -> Page:
        """The answer so far, and a picture of the one last `checked`. Its remark says what to do."""
        raise NotImplementedError


class Typing(Input):
    """A number, a list in any order, or whatever a lecturer's own judge takes."""

    def restore(self, given: Any) -> None:
        self.given = given.strip() or None

    def on_text(self, event: Event) -> None:
        self.restore(event.value)

    def page(self, checked: Any, fault: Illustrated) -> Page:
        box = field("Your answer", self.given or "", ("text",), wide=True)
        box = with_attributes(box, {"data-enter": json.dumps(["check"])})
        return asking("Type your answer.", [[in_full(bar(box))]])


def asking(instruction: str, columns: list[Stack], height: float = 250, **options: Any) -> Page:
    """A page that still lacks its buttons and its verdict. An empty column is left out."""
    return Page([], Words(""), Words(instruction, "muted"), columns, height=height, **options)


def in_full(content: Element) -> Aside:
    """Something that is as high as it needs to be."""
    return Aside(content, 0, main=True)


def corridor_figure(instance: Instance, plan: Plan | None, fault: Illustrated) -> Figure:
    """A plan in its corridor, tinted where it is not feasible, and with the fault's loose step."""

    def draw(window: Window) -> Scene:
        window = window.on(instance)
        scene = replace(corridor_scene(window, plan, fault.rival), title=fault.heading)
        if fault.cycle:
            scene = with_loose_step(scene, fault.cycle, "cycle")
        periods = {violation.period for violation in plan.violations} if plan else set()
        return scene.over(at_fault(t) for t in sorted(periods)).still()

    return Figure("evidence", draw, 1.5, main=True)


def counterexample(fault: Illustrated) -> Stack:
    """The fault's plan, as lots or orders and as a staircase."""
    if not (plan := fault.plan):
        return []

    def lots(window: Window) -> Scene:
        has_orders = isinstance(plan.instance, LSP) and plan.feasible
        return (gantt_scene(window, plan) if has_orders else plan_scene(window, plan, fault.rival)).still()

    corridor = corridor_figure(plan.instance, plan, fault)
    return [corridor] if fault.cycle else [Figure("lots", lots, main=True), corridor]
