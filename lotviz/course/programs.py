"""Judging a student's function: on which case it first fails, on which line, and how much work it does."""

from __future__ import annotations

import contextlib
import copy
import io
import sys
import traceback
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from numbers import Real
from types import FrameType
from typing import Any

import numpy as np

from lotviz.course.feedback import UNANSWERED, Judge
from lotviz.course.writing import format_literal
from lotviz.errors import InputError
from lotviz.models.fields import format_given, is_list

Case = tuple[Any, ...]  # the arguments of one call
TOLERANCE = 1e-6


def function(reference: Callable[..., object], cases: Iterable[Case]) -> Judge:
    """A function that agrees with `reference` on all `cases`, each a tuple of arguments.

    The smallest case that fails is shown.

    Examples
    --------
    >>> from lotviz.course import Exercise, judges
    >>> Exercise(question="?", answer=abs, judge=judges.function(abs, [(-2,), (3,)])).check(abs)
    ✓ Right.
    """
    cases = list(cases)
    if not cases:
        raise InputError("A function needs at least one case to be judged on.")
    for case in cases:
        if not isinstance(case, tuple):
            raise InputError(f"Each case must be a tuple of arguments, such as ({format_given(case)},).")

    @cache
    def smallest_first() -> list[Case]:
        return sorted(cases, key=_size)

    def judge(answer: object) -> str | None:
        if not callable(answer):
            return "Give the function itself, without calling it."
        if answer is reference:
            reference(*copy.deepcopy(cases[0]))  # so that cases of the wrong shape are noticed at once
            return None
        for case in smallest_first():
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                fault = _fault(answer, reference, case)
            if fault:
                print(printed.getvalue(), end="")  # only what it printed on this case is of use
                return fault
        return None

    return judge


def _fault(answer: Callable[..., object], reference: Callable[..., object], case: Case) -> str | None:
    def call() -> str:
        return f"{reference.__name__}({', '.join(map(format_literal, case))})"

    try:
        result = answer(*copy.deepcopy(case))
    except Exception as error:
        file = answer.__code__.co_filename if hasattr(answer, "__code__") else ""
        return f"{call()} {describe_error(error, file)}"
    if result is ...:
        return UNANSWERED
    expected = reference(*copy.deepcopy(case))
    if same_value(result, expected):
        return None
    fault = f"{call()} should give {format_literal(expected)}, but yours gives {format_literal(result)}."
    return f"{fault} Does it lack a return?" if result is None else fault


def _size(case: Case) -> tuple[int, float]:
    """How many numbers a case has, and then how large they are."""
    count, magnitude = 0, 0.0
    waiting = list(case)
    while waiting:
        entry = waiting.pop()
        if isinstance(entry, (int, float)):
            count += 1
            magnitude += abs(entry)
        elif isinstance(entry, (list, tuple, np.ndarray)):
            waiting.extend(entry)
    return count, magnitude


def same_value(result: Any, expected: Any) -> bool:
    """Equality that overlooks rounding, and whether entries come in a list, a tuple or an array."""
    if is_list(expected):
        return is_list(result) and len(result) == len(expected) and all(map(same_value, result, expected))
    if is_list(result):
        return False
    if isinstance(expected, Real) and isinstance(result, Real | np.bool_):
        return bool(result == expected) or abs(float(result) - float(expected)) <= TOLERANCE
    return bool(result == expected)


def describe_error(error: Exception, file: str) -> str:
    """The end of a sentence that names an error, and the line of `file` that it came from."""
    what = f"raised {type(error).__name__}: {str(error).rstrip('.')}."
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file]
    if not frames:
        return what
    where = f"{what} See line {frames[-1].lineno}"
    return f"{where}: {frames[-1].line}" if frames[-1].line else f"{where}."


class _TooLong(BaseException):
    """Stops a function that is being counted. An `except Exception` in that function lets it pass."""


def count_lines(program: Callable[..., object], arguments: Sequence[object], most: int) -> int:
    """How many lines of Python a call runs, up to `most`. Unlike a time, it is the same on every run."""
    count = 0

    def trace(frame: FrameType, event: str, argument: object) -> Any:
        nonlocal count
        if event == "line":
            count += 1
            if count >= most:
                raise _TooLong
        return trace

    debugger = sys.gettrace()
    with contextlib.suppress(_TooLong), contextlib.redirect_stdout(io.StringIO()):
        sys.settrace(trace)
        try:
            program(*arguments)
        finally:
            sys.settrace(debugger)
    return count
