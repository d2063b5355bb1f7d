"""Answers with a number for each period, which are dragged on a picture or typed in a row."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from lotviz import marks
from lotviz.boards.elements import element, entry, row, table
from lotviz.boards.entries import cells_in, parse
from lotviz.boards.page import Figure, Page, PeriodAxis
from lotviz.boards.parts import Event
from lotviz.boards.table import format_entry
from lotviz.course.answering.inputs import Input, asking, corridor_figure, in_full
from lotviz.course.forms import Form, Illustrated
from lotviz.drawing.cycles import cycle_route, with_cycle
from lotviz.drawing.gantt import gantt_scene
from lotviz.drawing.networks import arc_ends, arc_middle, network_scene
from lotviz.drawing.scene import Dots, Handle, Mark, Scene, bars_under, line, message, padded, round_step
from lotviz.drawing.window import Window, amounts, at_fault, drag_step
from lotviz.errors import InputError
from lotviz.models import LSB, LSP, fields

DRAG = 150  # the pixels that an arc is dragged to go through all likely flows
COLOURS = ("demand", "limit", "setup", "stock", "muted")
ROW = re.compile(r"^\| *(?P<name>[^|]+?) *\|(?P<numbers>( *-?\d+(\.\d+)? *\|)+) *$", re.MULTILINE)


class Dragging(Input):
    """The axis has room for the `right` answer, and is round enough not to tell it."""

    def __init__(self, form: Form, right: Sequence[float], data: str) -> None:
        self._form, self._periods = form, len(right)
        self._instance = form.instance or LSB(demand=np.zeros(len(right)))
        self._reach = round_step(float(np.abs(right).max()) or 1)
        self._step = drag_step(np.array(right, dtype=float), self._reach)
        self._least = 0 if form.kind == "plan" else -math.inf
        self._rows = _rows_of(data, len(right))
        self.given = form.plan.production.tolist() if form.plan else [0.0] * len(right)

    def restore(self, given: Any) -> None:
        self.given = fields.series(given, self._form.name, self._periods).tolist()

    def on_drag(self, event: Event, index: int) -> None:
        self.restore([*self.given[:index], event.value or 0, *self.given[index + 1 :]])

    def on_type(self, event: Event, index: int) -> None:
        """Several numbers, typed or pasted, run along the row."""
        words = _entries(event.value, self._periods)
        if index + len(words) > self._periods:
            raise InputError(f"That is {len(words)} numbers, and {self._periods - index} fit from here.")
        values = [parse(word or "0", self._name(t)) for t, word in enumerate(words, index + 1)]
        self.restore([*self.given[:index], *values, *self.given[index + len(values) :]])

    def _name(self, t: int) -> str:
        return f"{self._form.name}, period {t}"

    def page(self, checked: Any, fault: Illustrated) -> Page:
        form, instance = self._form, self._instance
        tint = [at_fault(fault.period)] if fault.period else []
        draw = self._network if form.network else self._bars
        own = Figure("answer", lambda window: draw(window, fault).over(tint), main=True)
        beside = []
        if form.kind == "plan" and checked:
            beside = [corridor_figure(instance, instance.plan(checked), fault)]
        elif form.kind == "plan":
            beside = [Figure("evidence", lambda _: message("Corridor", "Check draws your plan here."))]
        elif isinstance(instance, LSP):
            beside = [Figure("orders", lambda window: gantt_scene(window, None).still(), main=True)]
        boxes = [entry(self._name(t + 1), format_entry(x), ("type", t)) for t, x in enumerate(self.given)]
        typed = table(["period", *instance.period_names], [row(form.name, boxes)])
        return asking(
            f"Drag the {'rings up or down' if form.network else 'blue bars'}, or type in the row.",
            [[own], beside],
            widths=(1.3, 1),
            footer=[in_full(element("div", typed, css="lv-entries"))],
            axis=PeriodAxis.whole(instance),
        )

    def _handle(self, t: int, at: tuple[float, float]) -> Handle:
        return Handle(
            at, self._name(t), self.given[t - 1], ("drag", t - 1), "production", self._step, self._least
        )

    def _bars(self, window: Window, fault: Illustrated) -> Scene:
        """The question's own numbers, and beside them those of the answer."""
        rows = zip(self._rows.items(), COLOURS, strict=False)
        known = [marks.bars(values, colour, name=name) for (name, values), colour in rows]
        gap = marks.bars([0] * self._periods, name=self._form.name)  # which keeps a place for the handles
        scene = marks.scene("Your answer", *known, gap)
        width = marks.BARS_WIDTH / (len(known) + 1)
        shift, points = len(known) / 2 * width, list(enumerate(self.given, 1))
        handles = tuple(self._handle(t, (t + shift, x))._replace(base=0) for t, x in points)
        own: list[Mark] = [
            *bars_under(handles, width),
            *amounts(points, "production", shift, gap=7, bold=True),
        ]
        heights = [self._reach, *self.given, *(x for values in self._rows.values() for x in values)]
        return replace(scene, y=padded(heights), least_height=170, x_ticks=window.ticks).plus(own)

    def _network(self, window: Window, fault: Illustrated) -> Scene:
        assert self._form.network
        scene = network_scene(window, self._form.network(self.given), roomy=True)
        if fault.cycle:
            scene = with_cycle(scene, cycle_route(window, fault.cycle), fault.cycle, "cycle")
        gearing = -DRAG / self._reach  # upward is more
        places = [(t, arc_middle(window, self._form.arcs, t)) for t in window.periods]
        handles = [self._handle(t, at)._replace(gearing=gearing) for t, at in places]
        arcs = [line(arc_ends(window, self._form.arcs, t), "muted", 1, dashed=True) for t in window.periods]
        return scene.over(arcs).plus([Dots([at for _, at in places], "production", 5, hollow=True), *handles])


def _entries(typed: str, periods: int) -> list[str]:
    """What was typed in one box, number by number. Any space parts two numbers.

    In a row of three, 100,120,140 is three numbers, though it could be one. 1,000,000 is one.
    """
    text = re.sub(r"\s*[,;]\s+|\s+[,;]?", ";", typed.strip("[] \n"))
    has_one_for_each = periods > 2 and ";" not in text and text.count(",") == periods - 1
    has_leading_zeros = re.search(r",0\d", text)
    if "[" in typed or (has_one_for_each and not has_leading_zeros):
        return re.split("[,;]", text)
    return cells_in(text)


def _rows_of(data: str, periods: int) -> dict[str, list[float]]:
    """The rows of a question's table, if its head counts the periods."""
    rows = {found["name"]: list(map(float, found["numbers"].split("|")[:-1])) for found in ROW.finditer(data)}
    if rows.pop("period", None) != list(range(1, periods + 1)):
        return {}
    return {name: values for name, values in rows.items() if len(values) == periods}
