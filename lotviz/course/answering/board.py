"""An exercise's board: the part for its form of answer, then Check, the verdict and the hints."""

import re
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import replace
from random import Random
from typing import TYPE_CHECKING, Any

import numpy as np
from IPython.display import Markdown, display

from lotviz.boards.board import Board
from lotviz.boards.drafts import Draft, boxes_on
from lotviz.boards.elements import button, element, recorded
from lotviz.boards.page import Page, Words
from lotviz.boards.parts import Event, Part
from lotviz.course.answering.building import Building
from lotviz.course.answering.inputs import Input, Typing
from lotviz.course.answering.lists import Choosing, Ordering
from lotviz.course.answering.markup import marked_up
from lotviz.course.answering.picks import Picking
from lotviz.course.answering.series import Dragging
from lotviz.course.feedback import NOT_LIVE, Feedback
from lotviz.course.forms import IN_LETTERS, Illustrated, blank, form_of, lettered_in
from lotviz.course.writing import folded, folded_hints, with_plain_dollars
from lotviz.errors import InputError
from lotviz.models import Instance, Plan
from lotviz.models.field_table import FIELDS

if TYPE_CHECKING:
    from lotviz.course.exercise import Exercise

LONGEST_ROW = 24  # a longer list is typed as text
NOT_OF_THIS_FORM = ValueError, LookupError, TypeError, AttributeError  # what a strange saved answer raises
STALE = "Another copy of this exercise has a right answer, which stays saved. Run this cell again to see it."


def input_for(exercise: "Exercise") -> Input:
    """The part that takes this exercise's answer."""
    form, answer = form_of(exercise.judge), exercise.answer
    options = list(lettered_in(exercise.data, form.letters).items())
    if form.kind == "choice":
        Random(f"{exercise._place.seed} {exercise.question}").shuffle(options)
    if form.kind in ("choice", "steps"):
        return Choosing(dict(options) or {letter: f"({letter})" for letter in form.letters})
    if form.kind == "order":
        return Ordering(dict(options))
    if form.kind in ("periods", "arcs"):
        return Picking(form)
    if form.kind == "instance" and form.instance:
        return Building(form.instance, form.fields, any_model=form.any_model)
    if isinstance(answer, Instance):
        return Building(blank(answer.model, answer.periods), FIELDS, any_model=True)
    if form.kind in ("list", "plan"):
        right = np.atleast_1d(answer.production if isinstance(answer, Plan) else answer).tolist()
        if 0 < len(right) <= LONGEST_ROW:
            return Dragging(form, right, exercise.data)
    return Typing()


class Checking(Part):
    """The answer that was last `checked`, its verdict, and how many hints are out."""

    def __init__(self, exercise: "Exercise") -> None:
        self._exercise, self.input = exercise, input_for(exercise)
        self.checked: Any = None
        self.verdict: Feedback | None = None
        self.hints = 0
        self.is_stale = False  # whether another copy of the board has since had a right answer
        self.entry = exercise._place.entry(exercise.number)  # as this board last read or wrote it
        untouched = self.input.given
        with suppress(*NOT_OF_THIS_FORM):
            if self.entry.checked is not None:
                self.input.restore(self.entry.checked)
                self._judge()
        with suppress(*NOT_OF_THIS_FORM):
            if self.entry.given is None:
                self.input.given = untouched
            else:
                self.input.restore(self.entry.given)

    @property
    def state(self) -> Hashable:
        return repr(self.checked), self.hints

    def _judge(self) -> None:
        self.checked = self.input.given
        self.verdict = self._exercise._judged_as_typed(self.input.answer(self.checked))

    def on_check(self, event: Event) -> None:
        if self.input.given in (None, ""):
            raise InputError("Give an answer first.")
        is_new = self.input.given != self.checked
        self._judge()
        self.save(is_try=is_new, checked=self.checked, right=bool(self.verdict), drafts={})
        self._exercise._place.marks_changed()

    def on_hint(self, event: Event) -> None:
        self.hints += 1

    def save(self, *, is_try: bool = False, **changes: Any) -> None:
        """Keep what stands on the board, but never in place of a right answer that it has not shown."""
        number, file = self._exercise.number, self._exercise._place.file
        if not file:
            return
        saved = file.entry(number)
        self.is_stale = saved.right and saved.checked != self.entry.checked and not changes.get("right")
        if self.is_stale:
            file.update(number, is_try=is_try)
        else:
            file.update(number, is_try=is_try, given=self.input.given, **changes)
            self.entry = replace(self.entry, **changes)


class ExerciseBoard(Board):
    """The widget that an exercise shows."""

    def __init__(self, exercise: "Exercise") -> None:
        self._exercise, self._checking = exercise, Checking(exercise)
        self._input = self._checking.input
        self.is_a_choice = isinstance(self._input, Choosing)
        super().__init__(self._checking, self._input, *self._input.parts)
        if drafts := self._checking.entry.drafts:
            boxes = boxes_on(self._page())
            self._drafts = {box: Draft(text) for box, text in drafts.items() if box in boxes}
            self._retry_drafts()
            self._show_change()
        self._saved = self._on_show()

    def _on_show(self) -> tuple[Any, dict[str, str]]:
        return self._input.given, {box: draft.text for box, draft in self._drafts.items()}

    def _take(self, name: str, action: str, event: Event) -> None:
        super()._take(name, action, event)
        if not event.dragging and self._on_show() != self._saved:
            _, drafts = self._saved = self._on_show()
            self._checking.save(drafts=drafts)

    def _on_check(self, event: Event) -> None:
        """A box that was refused shows something else than would be judged."""
        if self._drafts:
            first, *_ = self._drafts.values()
            raise InputError(f"Not checked: correct the red box first. {first.fault}")
        self._checking.on_check(event)

    def _page(self) -> Page:
        exercise, checking, verdict = self._exercise, self._checking, self._checking.verdict
        message = "" if verdict is None else verdict.message
        fault = message if isinstance(message, Illustrated) else Illustrated(message)
        page = self._input.page(checking.checked, fault)
        controls = [recorded(button("Check", "check", css="lv-inviting")), *page.controls]
        if checking.hints < len(exercise.hints):
            controls.append(recorded(button("Another hint" if checking.hints else "Hint", "hint")))
        hints = [
            element("div", element("b", f"Hint {n}. "), marked_up(hint), css="lv-note")
            for n, hint in enumerate(exercise.hints[: checking.hints], 1)
        ]
        if verdict is not None:
            words = f"{verdict.mark} {fault.unlettered or message}"
            if checking.checked == self._input.given and not self._drafts:
                page = replace(page, status=Words(words, "limit" if verdict else "alert"), remark=Words(""))
            else:
                page = replace(page, remark=Words(f"Not checked yet. Your answer before: {words}", "muted"))
        notes = [Words(STALE, "alert")] if checking.is_stale else []
        if file := exercise._place.file:
            notes += [Words(file.note, "alert") if file.note else Words(file.whereabouts, "muted")]
        return replace(
            page,
            name=f"Exercise {exercise.number or ''}".strip(),
            controls=[*controls, *page.badges],
            badges=[element("div", *hints, css="lv-hints", aria_live="polite")],
            notes=[note for note in (*page.notes, *notes) if note.text],
        )

    def _ipython_display_(self) -> None:
        """The question, the widget, what stands in for it where there is no kernel, and the solution."""
        exercise = self._exercise
        options = lettered_in(exercise.data, form_of(exercise.judge).letters)
        question = exercise.statement.removesuffix(exercise.data.strip()) if options else exercise.statement
        in_letters = f"On paper or in `check`, {IN_LETTERS}" if IN_LETTERS in question else ""
        question = question.replace(IN_LETTERS, "put all the others in a valid order.")
        to_read = f"{in_letters}\n\n{exercise.data if options else ''}\n\n{folded_hints(exercise.hints)}"
        to_read = f"{NOT_LIVE}\n\n{to_read}"
        solution = re.sub(
            r"^\*\*\((\w)\)\*\*\.?",
            lambda found: f"**({found[1]})** {options[found[1]]}\n\n" if found[1] in options else found[0],
            exercise.solution,
        )
        display(Markdown(with_plain_dollars(question)))
        self._display_widget()
        display(Markdown(with_plain_dollars(f'<div class="lv-to-read">\n\n{to_read}\n\n</div>')))
        display(Markdown(with_plain_dollars(folded("Solution", solution))))

    def __repr__(self) -> str:
        return "To answer this exercise, choose Run ▸ Run All Cells in JupyterLab."
