"""Watch one model turn into another."""

from __future__ import annotations

from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor
from lotviz.boards.elements import select
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Page
from lotviz.boards.parts import Event, moving
from lotviz.boards.stepper import STEP
from lotviz.labs.transformation.show import Show
from lotviz.labs.transformation.step import STEPS
from lotviz.labs.transformation.steps import Steps, steps_from
from lotviz.models import MODELS, Instance, conversion
from lotviz.models.conversions import require_convertible


@lab_function
def transformation(
    instance: Instance | str = "cider", to: str = "LSP", *, hidden: bool = False, panels: Panels = None
) -> Transformation:
    """The same shapes move from the instance's model, through the corridor, to another model.

    Its panels are "transformation", "prices" and "working".

    Parameters
    ----------
    to
        "LSB", "LSR", "LSP" or "LSC".

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.transformation("bakery", to="LSR")
    <Transformation: Total cost 51>
    """
    start = BoardState.of(instance)
    return Transformation(start, conversion(start.instance, to).target.model, hidden=hidden)._only(panels)


class Transformation(Lab):
    """The widget that `transformation` returns. `instance` stays in the model that it came in."""

    def __init__(self, start: BoardState, to: str, *, hidden: bool) -> None:
        editor = Editor(start, require_convertible)
        self._target = to
        self._show = Show(editor, self._steps, still_at=("slice", "build upper wall"))
        super().__init__(editor, self._show.stepper, hidden=hidden)

    def _steps(self) -> Steps:
        return steps_from(self.instance, self._shown, self._target)

    def _call(self, file: str) -> list[str]:
        return ["labs.transformation", file, f'to="{self._target}"']

    def _own_page(self) -> Page:
        targets = {name: f"{self.instance.model} → {name}" for name in MODELS}
        controls = [*self._show.stepper.controls(), select("Target", targets, self._target, "target")]
        return self._show.page(controls, self._verdict(), self._room)

    @moving(STEP)
    def _on_target(self, event: Event) -> None:
        """Go back to the corridor, from which the other way out starts."""
        stepper = self._show.stepper
        self._target, stepper.rank = event.value, min(stepper.rank, STEPS.index("fold"))
