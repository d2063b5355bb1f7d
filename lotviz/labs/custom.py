"""A lab of your own, from a function that draws a plan."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor
from lotviz.boards.keeping import name_in_code
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Figure, Page, Words
from lotviz.drawing.scene import Scene, message
from lotviz.drawing.window import Window
from lotviz.errors import InputError
from lotviz.marks import scene, steps
from lotviz.models import Instance, Plan
from lotviz.models.fields import format_given

Picture = Callable[[Plan], Scene]
TITLE = "Your picture"  # until there is one


def running_cost(plan: Plan) -> Scene:
    """The picture that a custom lab shows if it is given none."""
    return scene("Paid so far", steps(np.sum(plan.costs, axis=0).cumsum(), "setup"))


@lab_function
def custom(
    instance: Instance | str = "cider",
    picture: Picture = running_cost,
    *,
    hidden: bool = False,
    panels: Panels = None,
) -> Custom:
    """The instance, with its handles, beside your picture of its optimal plan.

    Its panels are "plan", "model", "prices" and "picture".

    Parameters
    ----------
    picture
        A function from a plan to a `lotviz.marks.scene`. It is called after every edit.
    hidden
        Whether the picture and the cost wait for a button, Reveal.

    Examples
    --------
    >>> from lotviz import labs, marks
    >>> labs.custom("bakery", lambda plan: marks.scene("Stock", marks.bars(plan.stock, "stock")))
    <Custom: Total cost 51>
    """
    if not callable(picture):
        raise InputError(f"picture must be a function from a plan to a scene, not {format_given(picture)}.")
    lab = Custom(instance, picture, hidden=hidden)._only(panels)
    if lab.plan:
        _checked(picture(lab.plan))  # a mistake shows here, with its traceback, and not later on the board
    return lab


class Custom(Lab):
    """The widget that `custom` returns."""

    def __init__(self, instance: Instance | str, picture: Picture, *, hidden: bool) -> None:
        self._picture = picture
        super().__init__(Editor(BoardState.of(instance)), hidden=hidden)

    def _call(self, file: str) -> list[str]:
        own = [] if self._picture is running_cost else [f"picture={name_in_code(self._picture)}"]
        return ["labs.custom", file, *own]

    def _own_page(self) -> Page:
        status, remark = self._verdict()
        try:
            drawn = _checked(self._picture(self._shown)) if self._shown else waiting(TITLE, self.plan)
        except Exception as error:  # the instance can still be edited, and the edit undone
            drawn = message(TITLE, "It could not be drawn.")
            remark = Words(f"The picture raised {type(error).__name__}: {error}", "alert")
        return Page([], status, remark, [self._figures.column(self._shown), [_figure(drawn)]])


def waiting(title: str, plan: Plan | None) -> Scene:
    """What stands in for the picture of a plan that is hidden, or that there is not."""
    return message(title, "It waits for Reveal." if plan else "There is no plan to draw.")


def _figure(drawn: Scene) -> Figure:
    """A scene made of public marks, as a panel. One that runs along the periods pans with the others."""

    def draw(window: Window) -> Scene:
        if not drawn.last_period:
            return drawn
        axis = window.scene(drawn.title, drawn.y, ())
        return replace(drawn, x=axis.x, x_ticks=axis.x_ticks, last_period=axis.last_period)

    return Figure("picture", draw, main=True)


def _checked(drawn: object) -> Scene:
    if not isinstance(drawn, Scene):
        raise InputError(
            f"picture must return lotviz.marks.scene(title, mark, …), but it returned {format_given(drawn)}."
        )
    return drawn
