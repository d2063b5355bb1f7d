"""A board as frames that play where there is no Python.

Every control that is marked as `recorded` is tried in every state that such controls lead to. A frame
keeps only those controls, so that nothing on it looks as if it could be dragged or changed.
"""

import json
from collections.abc import Callable, Hashable, Iterator
from typing import Any

from lotviz.boards.arranging import Room
from lotviz.boards.board import Board
from lotviz.boards.parts import Event, motion_of
from lotviz.boards.rendering import changes
from lotviz.boards.svg import Element
from lotviz.errors import LotvizError

PHONE, TEXT_WIDTH = 350, 880  # pixels
MOST_FRAMES = 500
HOLDERS = ("lv-group", "lv-tabs", "lv-field")  # these go when their controls do

Lead = dict[str, Any]  # the frames that an action leads `to`, one for each of its values, and its `motion`


def record(board: Board) -> list[dict[str, Any]]:
    """The frames that book.js plays, laid out for a phone and for a wider screen. The board stays as it was.

    A frame has its `changes` from the frame before it in the list, and the `leads` of its actions.
    """
    restore, layouts = board._snapshot(), []
    for width in (_narrowest(board), TEXT_WIDTH):
        board._room = Room(width, panels=board._room.panels)
        board._leave_the_table()
        layouts.append({"width": width, "frames": _Walk(board).frames()})
        restore()
    return layouts


def _narrowest(board: Board) -> int:
    """A recording cannot be panned, so a phone gets smaller type if all the periods then fit."""
    if axis := board._page().axis:
        for width in range(PHONE, PHONE * 4 // 3, 10):
            window = axis.window(width)
            if len(window.periods) == window.instance.periods:
                return width
    return PHONE


class _Walk:
    """A breadth-first search through a board's states."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._numbers: dict[Hashable, int] = {}
        self._found: list[tuple[Element, Callable[[], None]]] = []  # each page, and the way back to it
        self._number_of_present()

    def frames(self) -> list[dict[str, Any]]:
        frames, before = [], None
        for whole, restore in self._found:  # which grows on the way
            leads = {}
            for control in _recorded_controls(whole):
                if lead := self._lead(control, restore):
                    leads[_action(control)] = lead
            page = _with_only(set(leads) if len(self._found) > 1 else set(), whole)
            frames.append({"changes": changes(before, page), "leads": leads})
            before = page
        return frames

    def _lead(self, control: dict[str, Any], restore: Callable[[], None]) -> Lead | None:
        """Where a control leads. None if it is refused, or leads to one frame too many."""
        action = _action(control)
        if "disabled" in control:
            return {"to": None}
        values = range(control["max"] + 1) if control.get("type") == "range" else [None]
        frames = []
        for value in values:
            restore()
            try:
                self._board._act(action, Event(value))
            except LotvizError:
                return None
            frames.append(self._number_of_present())
        if max(frames) >= MOST_FRAMES:
            return None
        name, *_ = json.loads(action)
        return {"to": frames, "motion": motion_of(self._board._method(name))}

    def _number_of_present(self) -> int:
        board = self._board
        state = tuple(part.state for part in board._parts)
        if state not in self._numbers and len(self._found) < MOST_FRAMES:
            self._numbers[state] = len(self._found)
            self._found.append((board._tree(board._page(), hold=False), board._snapshot()))
        return self._numbers.get(state, MOST_FRAMES)


def _action(attributes: dict[str, Any]) -> str:
    """What a control does, or what a timer does."""
    return str(attributes.get("data-do") or attributes.get("data-then") or "")


def _recorded_controls(tree: Element, is_recorded: bool = False) -> Iterator[dict[str, Any]]:
    _, attributes, *children = tree
    is_recorded = is_recorded or "data-recorded" in attributes
    if is_recorded and _action(attributes):
        yield attributes
    for child in children:
        if isinstance(child, list):
            yield from _recorded_controls(child, is_recorded)


def _with_only(actions: set[str], tree: Element) -> Element:
    """The tree without its other controls."""
    tag, attributes, *children = tree
    kept = [child for child in children if isinstance(child, str) or _lives(actions, child)]
    return [
        tag,
        attributes,
        *(child if isinstance(child, str) else _with_only(actions, child) for child in kept),
    ]


def _lives(actions: set[str], element: Element) -> bool:
    _, attributes, *_ = element
    is_holder = any(name in HOLDERS for name in attributes.get("class", "").split())
    if not _action(attributes) and not is_holder:
        return True
    return any(_action(control) in actions for control in _recorded_controls(element, is_recorded=True))
