"""The part that puts a board in the state that a slide's words describe, by using its controls."""

import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from lotviz.boards.board import Board
from lotviz.boards.elements import Clicker, controls_in
from lotviz.boards.parts import Event, Part, moving
from lotviz.boards.svg import Element
from lotviz.errors import InputError
from lotviz.models.fields import suggestion

WIDE = 20_000  # pixels, in which a board shows the handles that a slide has no room for
MOST_STEPS = 150  # that are played out or saved

Move = str | Sequence[Any]  # the name of a button, or that of another control and its new value


class Posing(Part):
    """A pose is some `moves` from the board as it opened, and perhaps then all its steps `toTheEnd`."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._reopen: Callable[[], None] | None = None

    def hear(self, action: str, event: Event) -> None:
        self._reopen = self._reopen or self._board._snapshot()

    @moving(900)
    def on_pose(self, event: Event) -> None:
        board, room, reopen = self._board, self._board._room, self._reopen
        assert reopen
        reopen()
        self._reopen, board._room = reopen, replace(board._room, width=room.width, height=room.height)
        for move in event.value["moves"]:
            make_move(board, move)
        for _ in range(MOST_STEPS if event.value["toTheEnd"] else 0):
            if not click(board, board._page().controls, "forward"):
                break

    def on_copy(self, event: Event) -> None:
        """Send the page of a pose, for the handout. The board stays as it is."""
        board = self._board
        with board._borrowed():
            board._on_resize(Event(event.value["room"]))
            board._take("pose", '["pose"]', event)
            page = board._tree(board._page(), hold=False)
        board._send_back({"type": "copy", "to": board._message_id}, [json.dumps(page).encode()])


def click(board: Board, controls: Iterable[Element], way: Clicker) -> bool:
    """Press the button among these that a clicker would, and say whether there was one."""
    for _, attributes, *_ in controls_in(*controls):
        if attributes.get("data-clicker") == way and "disabled" not in attributes:
            board._act(attributes["data-do"], Event())
            return True
    return False


def make_move(board: Board, move: Move) -> None:
    """Use a control, and let go of it."""
    name, value = (move, None) if isinstance(move, str) else (move[0], move[1])
    tag, attributes, *_ = _control(board, name)
    is_slider, is_button = attributes.get("role") == "slider", "button" in (tag, attributes.get("role"))
    if "disabled" in attributes:
        raise InputError(f"This slide's move '{name}' cannot be made in this state.")
    if is_button != isinstance(move, str) or (is_slider and not isinstance(value, int | float)):
        wanted = "no value" if is_button else "a number" if is_slider else "a value"
        raise InputError(f"This slide's move '{name}' takes {wanted}.")
    action = attributes["data-do"]
    board._take(json.loads(action)[0], action, Event(value if is_slider else str(value)))
    board._act('["release"]', Event())
    if board._complaint:
        raise InputError(board._complaint)


def _control(board: Board, name: str) -> Element:
    """The control with these words on it, or with this name for a screen reader."""
    named: dict[str, Element] = {}
    for room in (board._room, replace(board._room, width=WIDE, height=0)):
        with board._borrowed():
            board._room = room
            tree = board._tree(board._page(), hold=False)
        for control in controls_in(tree):
            _, attributes, *children = control
            named.setdefault(attributes.get("aria-label") or str(children[0]), control)
        if name in named:
            return named[name]
    raise InputError(f"This slide's move '{name}' is no control of the board; {suggestion(name, named)}")
