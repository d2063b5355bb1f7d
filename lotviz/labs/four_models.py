"""All four models of one corridor. An edit in any one updates the other three."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from lotviz import flows
from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Figure, Page, Words
from lotviz.drawing.networks import network_scene
from lotviz.drawing.scene import Handle, Scene, message
from lotviz.drawing.stories import plan_scene, returns_scene, story_scene
from lotviz.drawing.window import Window
from lotviz.errors import LotvizError
from lotviz.models import MODELS, Conversion, Instance


@lab_function
def four_models(
    instance: Instance | str = "bakery", *, hidden: bool = False, panels: Panels = None
) -> FourModels:
    """All four models of one corridor at once. An edit in any one updates the other three.

    Its panels are "LSB", "LSP", "corridor", "network", "LSR" and "LSC".

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.four_models("cider")
    <FourModels: Total cost 105>
    """
    return FourModels(Editor(BoardState.of(instance)), hidden=hidden)._only(panels)


class FourModels(Lab):
    """The widget that `four_models` returns. `instance` is in the model edited last."""

    def _own_page(self) -> Page:
        status, remark = self._verdict()
        if self._shown:
            words = f"The other three models are converted from {self.instance.model}."
            remark = Words(self._invitation("Drag any handle. ") + words, "muted")

        def shared(scene: Scene) -> Scene:
            return replace(scene, key=[("the same for all four", "muted")])

        def network(window: Window) -> Scene:
            return shared(network_scene(window, flows.network(self.instance, self._shown)))

        middle = [
            Figure(
                "corridor", lambda window: shared(self._figures.corridor(window, self._shown)), 1.1, main=True
            ),
            Figure("network", network),
        ]
        columns = [
            [*self._model("LSB"), *self._model("LSP")],
            middle,
            [*self._model("LSR"), *self._model("LSC")],
        ]
        return Page([], status, remark, columns, height=490)

    def _model(self, model: str) -> list[Figure]:
        """Its demand and lots, above the picture of what makes its upper wall."""
        title = f"{model}: {MODELS[model].title.lower()}"
        try:
            told = self._editor.solved.told_as(model).instance
        except LotvizError:
            return [Figure(model, lambda _: message(title, "No equivalent at present."), 2.2)]
        plan = self._shown and Conversion(self.instance, told, ()).forward(self._shown)

        on_a_slide = bool(self._room.height) and model in ("LSB", "LSR")

        def demand(window: Window) -> Scene:
            return replace(plan_scene(window, plan), title=title, key=(), least_height=100)

        def own(window: Window) -> Scene:
            scene = returns_scene(window) if model == "LSR" else story_scene(window, plan)
            return replace(scene, key=scene.key[-2:], least_height=max(scene.least_height, 112))

        def figure(name: str, draw: Callable[[Window], Scene], share: float, *, main: bool = False) -> Figure:
            return Figure(
                name, lambda window: _named(self._editor.flagged(draw(window.on(told))), model), share, main
            )

        return [figure(model, demand, 1), figure(f"{model} wall", own, 1.2, main=on_a_slide)]


def _named(scene: Scene, model: str) -> Scene:
    """Tell the four demands apart: "LSR demand, period 3"."""
    marks = [
        mark._replace(name=f"{model} {mark.name}") if isinstance(mark, Handle) else mark
        for mark in scene.marks
    ]
    return replace(scene, marks=marks)
