"""Stepping through a solver, on an instance that can be edited at any step."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, Generic, TypeVar

from lotviz.boards.arranging import Room
from lotviz.boards.editor import Editor
from lotviz.boards.page import Aside, Page, Stack, Words
from lotviz.boards.parts import Part
from lotviz.boards.stepper import Stepper
from lotviz.errors import InputError, LotvizError
from lotviz.models import Instance, Plan
from lotviz.solvers import METHODS
from lotviz.solvers.problem import Problem

Report = TypeVar("Report")
MAX_PERIODS = 60


def reported_by(name: str, instance: Instance) -> list[Any]:
    """The steps that the real solver of that name tells its watcher."""
    problem, method = Problem(instance, progress=False), METHODS[name]
    if refusal := method.refusal(problem):
        raise InputError(f"This method does not apply: {refusal}.")
    steps: list[Any] = []
    solver: Callable[..., Any] = method.function
    solver(problem, watch=steps.append)
    return steps


class SolverRun(Part, Generic[Report]):
    """The steps that `record` gives for the editor's instance. At first, `given` of them are done."""

    def __init__(
        self, editor: Editor, record: Callable[[Instance], Sequence[Report]], given: int = 0
    ) -> None:
        self._editor, self._record, self._given = editor, record, given
        self._outcome = lru_cache(maxsize=1)(self._steps_or_refusal)
        self._followed = 0  # the position to whose period the pictures were last panned
        self.stepper = Stepper(
            lambda: range(max(len(self.steps) + 1 - given, 1)), still_at=(lambda: 1) if given else None
        )

    def _steps_or_refusal(self, instance: Instance) -> Sequence[Report] | str:
        if instance.periods > MAX_PERIODS:
            return f"The steps are shown for at most {MAX_PERIODS} periods."
        try:
            return self._record(instance)
        except LotvizError as error:
            return str(error)

    @property
    def steps(self) -> Sequence[Report]:
        """All of them."""
        outcome = self._outcome(self._editor.instance)
        return [] if isinstance(outcome, str) else outcome

    @property
    def done(self) -> Sequence[Report]:
        """Those up to the present position."""
        return self.steps[: self.stepper.position + self._given]

    def result(self) -> Plan | None:
        """The optimal plan, once the steps have got there."""
        return self._editor.plan if self.stepper.position == self.stepper.last else None

    def page(
        self, room: Room, narration: Callable[[], str], columns: Sequence[Stack], footer: Sequence[Aside] = ()
    ) -> Page:
        """The columns under the present step's words, panned so that a new step's period shows."""
        position, refusal = self.stepper.position, self._outcome(self._editor.instance)
        if position != self._followed:
            self._followed = position
            self._pan(room.width if room.height else room.width / 2 - 8)
        if isinstance(refusal, str):
            status, remark = Words("No steps", "alert"), Words(refusal, "alert")
        elif self.result():
            status, remark = self._editor.solved.verdict()[0], Words(narration())
        else:
            status, remark = Words(f"Step {position + 1} of {self.stepper.last + 1}"), Words(narration())
        return Page(
            self.stepper.controls(), status, remark, columns, footer=footer, height=290 if footer else 470
        )

    def _pan(self, width: float) -> None:
        period = getattr(self.done[-1], "period", self._editor.first) if self.done else 1
        window = self._editor.window(width)
        self._editor.first = min(max(window.first, period - len(window.periods) + 1), period)
