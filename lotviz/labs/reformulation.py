"""From [LSB] to [LSB″] and back, in the five steps of the paper's section 2."""

from __future__ import annotations

from dataclasses import replace

from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor, require_plain
from lotviz.boards.elements import Clicker, button, group, recorded
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Page
from lotviz.errors import InputError
from lotviz.labs.transformation.show import Show
from lotviz.labs.transformation.steps import Steps, steps_from
from lotviz.models import LSB, Instance

TABS = ("[LSB]", "[LSB′]", "[LSB″]", "Tighten", "The way back")
ORDER = ("source", "build upper wall", "fold", "tighten", "first move out")  # the steps behind the tabs
BUILDERS = LSB(
    demand=[3, 1, 4, 2, 3],
    min_stock=[3, 0, 0, 0, 0],
    max_stock=[7, 7, 7, 1, 5],
    setup_cost=8,
    unit_cost=[2, 1, 3, 3, 2],
    holding_cost=1,
)


@lab_function
def reformulation(
    instance: Instance | str = BUILDERS, *, hidden: bool = False, panels: Panels = None
) -> Reformulation:
    """[LSB] to [LSB′] to [LSB″], tightening and the way back, with the instance's numbers in the formulas.

    Its panels are "transformation", "prices" and "working".

    Parameters
    ----------
    instance
        An LSB instance, a file, or the name of an example.

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.reformulation("bakery")
    <Reformulation: Total cost 51>
    """
    return Reformulation(BoardState.of_feasible(instance), hidden=hidden)._only(panels)


def _require_a_warehouse(instance: Instance) -> None:
    require_plain(instance)
    if not isinstance(instance, LSB):
        raise InputError("The derivation starts from an LSB instance; convert this one first.")


class Reformulation(Lab):
    """The widget that `reformulation` returns."""

    def __init__(self, start: BoardState, *, hidden: bool) -> None:
        editor = Editor(start, _require_a_warehouse)
        self._show = Show(editor, self._steps, still_at=("tighten",), order=ORDER)
        super().__init__(editor, self._show.stepper, hidden=hidden)

    def _steps(self) -> Steps:
        """The transformation from LSB to LSB, in longer strides. The paper folds before it tightens."""
        all_steps, obstacle = steps_from(self.instance, self._shown, "LSB")
        step = {step.name: step for step in all_steps}
        source, lift, tighten = step["source"], step["build upper wall"], step["tighten"]
        steps = [
            source._replace(moment=replace(source.moment, close_up=False)),
            lift,
            step["fold"]._replace(moment=replace(lift.moment, folded=True)),
            tighten._replace(moment=replace(tighten.moment, folded=True)),
        ]
        if not obstacle:
            drop, fall = step["first move out"], step["second move out"]
            steps.append(
                drop._replace(
                    moment=fall.moment,
                    formulas=[*fall.formulas, *drop.formulas],
                    working=lambda t: [*fall.working(t), *drop.working(t)],
                )
            )
        return Steps(steps, obstacle)

    def _own_page(self) -> Page:
        now, last, buttons = self._show.stepper.position, self._show.stepper.last, []
        clickers: dict[int, Clicker] = {now + 1: "forward", now - 1: "back"}
        for n, name in enumerate(TABS):
            buttons.append(
                button(name, "go", n, enabled=n <= last, pressed=n == now, clicker=clickers.get(n))
            )
        return self._show.page([recorded(group(*buttons))], self._verdict(), self._room)
