"""What can go wrong. Each message is one sentence for a person, with periods counted from 1."""

import inspect
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar


class LotvizError(Exception):
    """The base of every error that lotviz raises on purpose.

    Examples
    --------
    >>> import lotviz
    >>> try:
    ...     lotviz.load("no such file")
    ... except lotviz.LotvizError as error:
    ...     print(type(error).__name__)
    InputError
    """


class InputError(LotvizError, ValueError):
    """The data or the request cannot be used as given, and the `message` says why.

    Where they are known, `field` is the one at fault, and `period` is its period, or the number of its order.

    Examples
    --------
    >>> import lotviz
    >>> try:
    ...     lotviz.LSB(demand=[2, -7])
    ... except lotviz.InputError as error:
    ...     print(error.field, error.period)
    demand 2
    """

    def __init__(self, *message: object, field: str | None = None, period: int | None = None) -> None:
        super().__init__(*message)
        self.field, self.period = field, period


class NeedsOption(InputError):
    """A file can be read once an option of `load` settles a doubt.

    Attributes
    ----------
    option
        "item", "sheet", "decimal", "encoding" or "columns"; or the name of a field that must be given.
    choices
        The values to choose from, where they are known.
    """

    def __init__(self, message: str, option: str = "columns", choices: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.option, self.choices = option, tuple(choices)
        self._with_flags = message  # as the command line says it


class InfeasibleError(LotvizError):
    """No plan meets the constraints, and the `message` says why.

    `period` is the first one at fault, where that is known.

    Examples
    --------
    >>> import lotviz
    >>> try:
    ...     lotviz.solve(lotviz.LSC(demand=[2, 7], capacity=4))
    ... except lotviz.InfeasibleError as error:
    ...     print(error.period)
    2
    """

    def __init__(self, message: str, period: int | None = None) -> None:
        super().__init__(message)
        self.period = period


class UnboundedError(LotvizError):
    """Producing more always pays, so no plan is optimal. The `message` and `period` say where it first does.

    Examples
    --------
    >>> import lotviz
    >>> try:
    ...     lotviz.solve(lotviz.LSB(demand=[2, 7], unit_cost=[1, -1]))
    ... except lotviz.UnboundedError as error:
    ...     print(error.period)
    2
    """

    def __init__(self, message: str, period: int | None = None) -> None:
        super().__init__(message)
        self.period = period


_is_quiet = ContextVar("is_quiet", default=False)


class _WhileQuiet(type):
    def __subclasscheck__(cls, category: type) -> bool:
        return _is_quiet.get()


class _Unwanted(Warning, metaclass=_WhileQuiet):
    """To a filter, every warning is of this kind within `without_warnings`, and none outside."""


@contextmanager
def without_warnings() -> Iterator[None]:
    """Silence this thread alone. `warnings.catch_warnings` in two threads can silence all for good."""
    warnings.simplefilter("ignore", _Unwanted)
    before = _is_quiet.set(True)
    try:
        yield
    finally:
        _is_quiet.reset(before)


def warn_caller(message: str, *, every_time: bool = False) -> None:
    """Warn at the nearest line of the user's own code. A board says such things on its page instead."""
    frame = inspect.currentframe()
    assert frame
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("lotviz."):
        if frame.f_globals["__name__"] == "lotviz.boards.board":
            return
        frame = frame.f_back
    seen = None if every_time else frame.f_globals.setdefault("__warningregistry__", {})
    module = frame.f_globals.get("__name__")
    warnings.warn_explicit(message, UserWarning, frame.f_code.co_filename, frame.f_lineno, module, seen)
