"""A board is made of parts. Each does one job, and has an `on_…` method for each of its actions."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeVar

Method = TypeVar("Method", bound=Callable[..., None])


class Event(NamedTuple):
    """What came with an action. All the moves of one drag share a `gesture`."""

    value: Any = None
    gesture: str | None = None
    shift: bool = False
    dragging: bool = False
    draft: bool = False  # whether the value is text that is still being typed
    typed: dict[str, Any] | None = None  # text that was typed on a handle, with the handle's reach
    content: bytes | None = None


class Part:
    """Its attributes are replaced and never changed in place, so a shallow copy of them is a snapshot."""

    @property
    def state(self) -> Hashable:
        """What tells the frames of a recording apart."""
        return None

    def hear(self, action: str, event: Event) -> None:
        """Take note of any action, before it is done."""

    def prepare_still(self) -> None:
        """Go to the state in which the still picture is taken."""


def moving(milliseconds: int) -> Callable[[Method], Method]:
    """Mark an action after which the shapes glide to their new places."""

    def marked(method: Method) -> Method:
        vars(method)["milliseconds"] = milliseconds
        return method

    return marked


def motion_of(method: Callable[..., None]) -> int:
    """The milliseconds with which an action was marked, or 0."""
    return getattr(method, "milliseconds", 0)
