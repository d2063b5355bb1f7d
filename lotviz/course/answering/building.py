"""Answers that are an instance, edited with the usual handles and table."""

import json
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from lotviz.boards.board_state import BoardState, Solved
from lotviz.boards.editor import Editor
from lotviz.boards.elements import button, group
from lotviz.boards.history import History
from lotviz.boards.instance_figures import InstanceFigures
from lotviz.boards.page import Page, PeriodAxis
from lotviz.course.answering.inputs import Input, asking, corridor_figure
from lotviz.course.forms import Illustrated
from lotviz.drawing.scene import Handle, Scene
from lotviz.files.json_format import from_json, plain_fields, to_json
from lotviz.models import LSB, Instance
from lotviz.models.field_table import FIELDS

HEIGHT, CORRIDOR = 340, 145  # pixels


class _AnswerEditor(Editor):
    def __init__(self, start: BoardState, needed: Collection[str]) -> None:
        super().__init__(start)
        self._needed = needed

    @property
    def fields(self) -> list[str]:
        """Those that the question needs, and any in use: all that is judged must be in sight."""
        in_use = plain_fields(self.instance)
        return [name for name in super().fields if name in self._needed or name in in_use]

    def flagged(self, scene: Scene) -> Scene:
        """No tint, since where an instance is infeasible may be the question. No handle on other fields."""
        left_out = {("set", self.instance.model, name) for name in FIELDS.keys() - self.fields}
        marks = [m for m in scene.marks if not (isinstance(m, Handle) and m.action[:3] in left_out)]
        return replace(scene, marks=marks)


class Building(Input):
    """`given` is the instance as its JSON file would have it. No plan shows until it is checked."""

    def __init__(self, start: Instance, needed: Collection[str], *, any_model: bool) -> None:
        self._editor = _AnswerEditor(BoardState.of(start), needed)
        self._figures, self._any_model = InstanceFigures(self._editor), any_model
        self.parts = self._editor, self._figures

    @property
    def given(self) -> Any:
        return json.loads(to_json(self._editor.instance))

    @given.setter
    def given(self, given: Any) -> None:
        self._editor.history = History(BoardState.of(self.answer(given)))

    def answer(self, given: Any) -> Instance:
        return from_json(json.dumps(given))

    def page(self, checked: Any, fault: Illustrated) -> Page:
        editor, figures = self._editor, self._figures
        left = list(figures.table(HEIGHT))
        if checked:
            yours = self.answer(checked)
            plan = fault.plan or Solved.of(yours).optimum
            left.append(corridor_figure(plan.instance if plan else yours, plan, fault))
        models = [figures.model_buttons()] if self._any_model else []
        undo = button("Undo", "undo", enabled=bool(editor.history.past))
        right = figures.column(None)
        if isinstance(editor.instance, LSB) and not {"min_stock", "max_stock"} & set(editor.fields):
            right = [figures.plan(None), *figures.prices()]  # without the warehouse
        return asking(
            "Type in the table, or drag the handles.",
            [left, right],
            widths=(1.25, 1),
            height=HEIGHT + CORRIDOR * bool(checked),
            badges=[*models, group(undo, button("Start again", "reset"))],
            axis=PeriodAxis(editor.window, lambda window: figures.strip(window, None)),
        )
