"""An exercise: a question in Markdown, hints, a worked solution, and a judge of answers."""

from __future__ import annotations

import ast
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from inspect import cleandoc
from typing import Any

import numpy as np
from IPython.display import Markdown, display

from lotviz.course import judges
from lotviz.course.answer_file import Place
from lotviz.course.feedback import OPEN, UNANSWERED, Feedback, Judge, best_mark
from lotviz.course.writing import folded, folded_hints, format_answer, with_plain_dollars
from lotviz.errors import InputError, LotvizError
from lotviz.files.numerals import parsed
from lotviz.models import fields


@dataclass(frozen=True, kw_only=True)
class Exercise:
    """Show it to read the question and answer on its board, or call `check` with an answer.

    Parameters
    ----------
    question, data, hints, solution
        Markdown. The data stand below the question. Without a solution, the answer is shown as one.
    answer
        One right answer. The judge is tried on it at once.
    judge
        One of `judges`, or a function that takes an answer and returns True, False, or a sentence that
        says what is wrong. Without one, an answer must equal `answer`.
    kind
        The word after the number: Predict, Compute, Build, Write, Model, Prove, or one of your own.
    mistake
        A wrong answer that a student might well give, for tests to try.
    number
        Its place in a chapter, which sets it.

    Examples
    --------
    >>> from lotviz.course import Exercise
    >>> even = Exercise(question="Give an even lot.", answer=4, judge=lambda lot: lot % 2 == 0)
    >>> even.check(6), even.check(7)
    (✓ Right., ✗ That is not right.)
    """

    question: str
    answer: Any
    judge: Judge | None = None
    kind: str = "Compute"
    data: str = ""
    hints: Sequence[str] = ()
    solution: str = ""
    mistake: object = None
    number: int = 0
    _mark: str = field(default=OPEN, init=False, compare=False)  # of the latest check
    _place: Place = field(default_factory=Place, init=False, compare=False)
    _none_is_right: bool = field(default=False, init=False, compare=False)

    def __post_init__(self) -> None:
        for name in ("question", "kind", "data", "solution"):
            fields.text(getattr(self, name), name)
        hints = self.hints if fields.is_list(self.hints) else [self.hints]
        self._store("hints", [fields.text(hint, "A hint") for hint in hints])
        if self.answer is None or self.answer is ...:
            raise InputError("An exercise needs one right answer, as answer=….")
        self._store("solution", self.solution or format_answer(self.answer))
        if self.judge is None:
            self._store("judge", judges.equal_to(self.answer))
        self._try_the_judge()

    def _store(self, name: str, value: object) -> None:
        object.__setattr__(self, name, value)

    def _try_the_judge(self) -> None:
        """Make sure that it accepts the answer, and learn what it means by returning nothing.

        A judge that only names faults returns None for a right answer. One that returns True for a
        right answer may run off its end for a wrong one.
        """
        if not callable(self.judge):
            raise InputError(
                f"judge must be a function of the answer, not {fields.format_given(self.judge)}."
            )
        verdict = self.judge(self.answer)
        self._store("_none_is_right", verdict is None)
        if not (feedback := self._feedback(verdict)):
            raise InputError(f"The judge must accept the exercise's own answer, but: {feedback.message}")
        if verdict is None and self._judged(object()):
            raise InputError("The judge returns None whatever the answer. Does it lack a return?")

    def check(self, answer: object = ..., *more: object) -> Feedback:
        """Judge an answer. This never raises, so a notebook runs on past an open exercise.

        A list may be given as `[70, 0, 60]`, as `70, 0, 60` or as `"70, 0, 60"`.
        """
        if answer is ... or answer is None:
            feedback = Feedback(False, UNANSWERED)
        else:
            feedback = self._judged(_as_meant([answer, *more] if more else answer, like=self.answer))
        self._store("_mark", feedback.mark)
        self._place.marks_changed()
        return feedback

    def _judged_as_typed(self, answer: object) -> Feedback:
        """In a box, text stands for a Python literal, unless the right answer is text too."""
        if isinstance(answer, str) and not isinstance(self.answer, str):
            is_nested = fields.is_list(self.answer) and any(map(fields.is_list, self.answer))
            if is_nested or isinstance(_as_meant(answer, like=self.answer), str):
                with suppress(ValueError, TypeError, SyntaxError, MemoryError, RecursionError):
                    answer = ast.literal_eval(answer)
        return self._judged(_as_meant(answer, like=self.answer))

    def _judged(self, answer: object) -> Feedback:
        assert self.judge
        try:
            return self._feedback(self.judge(answer))
        except LotvizError as error:
            return Feedback(False, str(error))
        except Exception as error:
            cause = f"{type(error).__name__}: {error}"
            return Feedback(False, f"That cannot be judged ({cause}). Is it what the question asks for?")

    def _feedback(self, verdict: object) -> Feedback:
        """Read what the judge returned."""
        if isinstance(verdict, Feedback):
            return verdict
        if isinstance(verdict, str) and verdict:
            return Feedback(False, verdict)
        if verdict is None:
            right = self._none_is_right
        elif isinstance(verdict, bool | np.bool_ | np.ndarray) and np.asarray(verdict).dtype == bool:
            right = np.size(verdict) > 0 and bool(np.all(verdict))  # == on arrays compares each entry
        else:
            raise InputError(
                f"A judge must return True, False or a sentence, not {fields.format_given(verdict)}."
            )
        return Feedback(right, "Right." if right else "That is not right.")

    @property
    def statement(self) -> str:
        """The question with its number and data, in Markdown."""
        heading = f"Exercise {self.number}. {self.kind}." if self.number else f"{self.kind}."
        return f"**{heading}** {cleandoc(self.question)}\n\n{self.data}".strip()

    def _repr_markdown_(self) -> str:
        hints, solution = folded_hints(self.hints), folded("Solution", self.solution)
        return with_plain_dollars(f"{self.statement}\n\n{hints}\n\n{solution}")

    def _ipython_display_(self) -> None:
        """In a notebook, all but a program are answered on a board."""
        from lotviz.course.answering.board import ExerciseBoard  # a script needs no widgets

        is_program = self.kind == "Write" or callable(self.answer)
        display(Markdown(self._repr_markdown_()) if is_program else ExerciseBoard(self))

    def __repr__(self) -> str:
        return self.statement


def latest_mark(exercise: Exercise) -> str:
    """✓, ✗ or ○: the better of how the latest `check` and the latest Check on its board came out."""
    if exercise._place.entry(exercise.number).checked is None:
        return exercise._mark
    from lotviz.course.answering.board import Checking

    verdict = Checking(exercise).verdict
    return best_mark(exercise._mark, OPEN if verdict is None else verdict.mark)


def _as_meant(answer: object, like: object) -> object:
    """A list or a number, however it was typed, where the right answer is one."""
    wants_list, wants_number = fields.is_list(like), judges.is_number(like)
    if isinstance(answer, str) and (wants_list or wants_number):
        text = answer.strip("[]() \n")
        if wants_number and (readings := parsed(text)[0]):  # 1,000 is a thousand, as the course writes it
            return _whole_if_possible(readings["."] if "." in readings else readings[","])
        text = re.sub(r"(?<=\d),(?=0\d\d\b)", "", text)  # in a list too, no entry would be written 000
        words = re.split(r"\s*[,;]\s*|\s+", text)
        try:
            entries = [_whole_if_possible(float(word.replace("−", "-"))) for word in words]
        except ValueError:
            return answer
        if wants_list:
            answer = entries
        elif len(entries) == 1:
            return entries[0]
    if isinstance(answer, list | tuple) and isinstance(like, list | tuple):
        return list(answer) if isinstance(like, list) else tuple(answer)  # to Python, (1, 2) != [1, 2]
    return answer


def _whole_if_possible(value: float) -> float:
    return int(value) if value.is_integer() else value
