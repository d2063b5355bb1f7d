"""The Love lab: drag a plan, see which properties hold, and push flow round its cycles."""

from __future__ import annotations

from dataclasses import replace

from numpy.typing import ArrayLike

from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor, require_walls
from lotviz.boards.elements import extra
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Page
from lotviz.boards.planner import Planner, same_staircase, with_loose_steps
from lotviz.boards.ties import Ties
from lotviz.labs.love.pushing import Pushing
from lotviz.models import Instance, Plan


@lab_function
def love(
    instance: Instance | str = "cider", production: Plan | ArrayLike | None = None, *, panels: Panels = None
) -> LoveLab:
    """Drag a plan, see Love's properties hold or break, and push flow round its cycles.

    By default, the plan is one with loose steps. Its panels are "network", "push", "model", "corridor",
    "lots" and "blocks".

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.love("bakery", [6, 0, 6, 0], panels=["network", "corridor"])
    <LoveLab: Cost 53, not extreme>
    """
    return LoveLab(with_loose_steps(BoardState.of_feasible(instance), production))._only(panels)


@lab_function
def both_networks(
    instance: Instance | str = "bakery", production: Plan | ArrayLike | None = None, *, panels: Panels = None
) -> LoveLab:
    """The Love lab, opened on the LSB network and the LSR network of one plan.

    Its panels are "bounded", "network", "corridor", "lots" and "blocks".

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.both_networks("bakery", [6, 0, 6, 0])
    <LoveLab: Cost 53, not extreme>
    """
    return LoveLab(with_loose_steps(BoardState.of_feasible(instance), production), both_networks=True)._only(
        panels
    )


class LoveLab(Lab):
    """The widget that `love` returns."""

    def __init__(self, start: BoardState, *, both_networks: bool = False) -> None:
        editor = Editor(start, require_walls, same_staircase)
        planner, ties = Planner(editor), Ties(editor)
        self._pushing = Pushing(editor, planner, ties, both_networks=both_networks)
        super().__init__(editor, planner, ties, self._pushing)

    def _call(self, file: str) -> list[str]:
        return ["labs.both_networks" if self._pushing.both_networks else "labs.love", file]

    def _can_start_here(self) -> bool:
        return self.instance.corridor.feasible

    def _own_page(self) -> Page:
        page = self._pushing.page(self._room)
        models = [extra(self._figures.model_buttons())] if self._room.shows("model") else []
        flatten = [extra(self._figures.flatten_button())] if self._room.shows("corridor") else []
        return replace(page, controls=[*models, *page.controls], badges=[*page.badges, *flatten])
