"""The feasible region of two or three periods, with each vertex linked to its flow."""

from __future__ import annotations

import math

from numpy.typing import ArrayLike

from lotviz import flows
from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor, require_plain
from lotviz.boards.elements import button, group, recorded
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Figure, Page, Words
from lotviz.boards.parts import Event, moving
from lotviz.drawing.networks import network_scene
from lotviz.drawing.scene import Scene, message
from lotviz.drawing.window import Window
from lotviz.errors import InputError
from lotviz.labs.polytope.pictures import clearest_angle, coordinates, extreme_plans, nearest, region_scene
from lotviz.models import LSB, Instance, Plan
from lotviz.models.decimals import format_number

SOLID = LSB(demand=[3, 2, 4], max_stock=5, setup_cost=8, unit_cost=[2, 2, 5], holding_cost=1)


@lab_function
def polytope(
    instance: Instance | str = SOLID, production: Plan | ArrayLike | None = None, *, panels: Panels = None
) -> Polytope:
    """The feasible region for 2 or 3 periods. Click a vertex to see its flow, and drag a solid to turn it.

    Its panels are "region", "flow" and "corridor".

    Parameters
    ----------
    production
        The vertex to start from, if not the optimal one.

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.polytope(production=[3, 2, 4])
    <Polytope: Plan (3, 2, 4) costs 54>
    """
    state = BoardState.of_feasible(instance)
    if production is not None and not flows.is_extreme(state.instance, production):
        raise InputError("That plan is no vertex of the feasible region; labs.love shows any plan.")
    return Polytope(state if production is None else state.with_plan(production))._only(panels)


def require_a_small_region(instance: Instance) -> None:
    """Refuse an instance whose feasible region cannot be drawn."""
    require_plain(instance)
    if instance.periods not in (2, 3):
        raise InputError(f"The feasible region can be drawn for 2 or 3 periods, not {instance.periods}.")
    if instance.corridor.upper[-1] == math.inf:
        raise InputError("This region has no end; give max_stock a limit in the last period.")


class Polytope(Lab):
    """The widget that `polytope` returns. `plan` is the chosen vertex, and after an edit the optimal one."""

    def __init__(self, state: BoardState) -> None:
        editor = Editor(state, require_a_small_region)
        self._angle: float = clearest_angle(extreme_plans(state.instance))
        super().__init__(editor)

    def _own_page(self) -> Page:
        plan, vertices = self.plan, extreme_plans(self.instance)
        status, remark = self._verdict()
        if plan:
            status = Words(f"Plan {coordinates(plan)} costs {format_number(plan.cost)}")
            words = (
                "There is only 1 vertex."
                if len(vertices) == 1
                else f"Click any of the {len(vertices)} vertices."
            )
            words += " Drag the solid to turn it." if self.instance.periods == 3 else ""
            remark = Words(self._invitation(words), "muted")

        def flow(window: Window) -> Scene:
            if not plan:
                return message("Its flow", "No plan is feasible.")
            return network_scene(window, flows.free_arcs(flows.network(self.instance, plan)), "Its flow")

        left = [Figure("region", lambda _: region_scene(plan, self._angle), main=True)]
        right = [
            Figure("flow", flow, main=bool(self._room.height)),
            Figure("corridor", lambda window: self._figures.corridor(window, plan)),
        ]
        n = nearest(vertices, plan) if plan else 0
        steps = group(
            button("‹ Back", "go", n - 1, enabled=n > 0, clicker="back"),
            button("Next vertex ›", "go", n + 1, enabled=n + 1 < len(vertices), clicker="forward"),
        )
        return Page(
            [recorded(steps)], status, remark, [left, right], widths=(1.25, 1), height=460, instance_tab=True
        )

    @moving(600)
    def _on_vertex(self, event: Event, index: int) -> None:
        self._editor.change(self._editor.state.with_plan(extreme_plans(self.instance)[index]))

    _on_go = _on_vertex  # for the buttons, which work in the book, where the vertices do not

    def _on_turn(self, event: Event) -> None:
        self._angle = (event.value or 0) % 360
