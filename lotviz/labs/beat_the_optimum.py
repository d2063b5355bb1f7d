"""Racing the optimum by hand."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lotviz.boards.board_state import BoardState, Solved
from lotviz.boards.editor import Editor, require_plain
from lotviz.boards.elements import button
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Figure, Page, Words
from lotviz.boards.parts import Event, moving
from lotviz.boards.planner import Planner
from lotviz.drawing.costs import cost_scene, price_scene
from lotviz.drawing.scene import Button, Dots, Mark, Scene
from lotviz.drawing.stories import story_scene
from lotviz.drawing.window import Window
from lotviz.heuristics import lot_for_lot
from lotviz.models import Instance, Plan, money
from lotviz.models.ceiling import production_ceiling
from lotviz.models.decimals import Array, format_number, increments


@lab_function
def beat_the_optimum(
    instance: Instance | str = "wagner_whitin",
    production: Plan | ArrayLike | None = None,
    *,
    panels: Panels = None,
) -> Challenge:
    """Switch setups on and off and drag lots, to get as close to the optimum as you can.

    By default, the plan starts as lot for lot. Its panels are "lots", "switches", "prices", "model" and
    "cost".

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.beat_the_optimum("bakery")
    <Challenge: Your plan costs 66>
    """
    state = BoardState.of_feasible(instance)
    production_ceiling(state.instance)  # raises if there is no optimum to beat
    return Challenge(
        state.with_plan(lot_for_lot(state.instance) if production is None else production)
    )._only(panels)


class Challenge(Lab):
    """The widget that `beat_the_optimum` returns."""

    def __init__(self, start: BoardState) -> None:
        editor = Editor(start, require_plain, _same_switches)
        self._planner = Planner(editor)
        super().__init__(editor, self._planner)

    def _own_page(self) -> Page:
        status, remark = self._planner.fault() or self._score()
        left = [
            Figure("lots", self._planner.lots_scene, 2.6, main=True),
            Figure("switches", self._switches, 0.6, main=True),
            Figure("prices", lambda window: price_scene(window, "setup_cost"), 1.2),
        ]
        right = [
            Figure("model", lambda window: self._editor.flagged(story_scene(window, self.plan)), 1.3),
            Figure("cost", lambda window: cost_scene(window, self.plan)),
        ]
        return Page(
            [button("Show the optimum", "optimum")],
            status,
            remark,
            [left, right],
            height=440,
            instance_tab=True,
        )

    def _score(self) -> tuple[Words, Words]:
        assert self.plan
        cost, best = f"Your plan costs {format_number(self.plan.cost)}", self._editor.solved.optimum
        if best is None:
            _, why = self._editor.solved.verdict()
            return Words(cost), why
        if gap := money.minus(self.plan.cost, best.cost):
            advice = self._invitation(" Click a switch, or drag a lot.")
            return Words(cost), Words(f"{format_number(gap)} above the optimum.{advice}", "muted")
        return Words(f"{cost}: optimal", "limit"), Words("No plan is cheaper.", "muted")

    def _switches(self, window: Window) -> Scene:
        marks: list[Mark] = []
        for t, lot in window.of(self.plan.production) if self.plan else []:
            marks.append(Dots([(t, 0)], "production", 8, hollow=lot <= 0))
            marks.append(Button((t, 0), f"setup, period {t}", ("switch", t - 1)))
        key = [("● on", "production"), ("○ off", "production")]
        return window.scene("Setups", (-1, 1), marks, key=key, x_ticks=(), y_ticks=(), least_height=56)

    @moving(450)
    def _on_switch(self, event: Event, index: int) -> None:
        assert self.plan
        on = self.plan.production > 0
        on[index] = not on[index]
        self._planner.choose(_lots_until_the_next(self.instance, on))


def _same_switches(before: BoardState, edited: Solved) -> BoardState:
    """The switches stay as they are, and a new period's is on. An edit never gives the optimum away."""
    on = np.ones(edited.instance.periods, dtype=bool)
    if before.plan:
        known = min(len(on), before.instance.periods)
        on[:known] = before.plan.production[:known] > 0
        if np.array_equal(before.instance.corridor.lower, edited.instance.corridor.lower):
            return BoardState(edited).with_plan(before.plan.production)
    return BoardState(edited).with_plan(_lots_until_the_next(edited.instance, on))


def _lots_until_the_next(instance: Instance, on: NDArray[np.bool_]) -> Array:
    """The plan in which each period that is switched on makes enough to last until the next."""
    needed, made = instance.corridor.tightened.lower, np.zeros(instance.periods)
    starts = np.flatnonzero(on).tolist()
    for start, following in zip(starts, [*starts[1:], instance.periods], strict=False):
        made[start:] = needed[following - 1]
    return increments(made)
