"""The one widget behind every lab.

A subclass describes its `_page` from its state. An action goes to its own `_on_…` method, or else to
the `on_…` method of one of its parts. After every action the whole page is described again, so no
panel can fall behind another. Only what has changed is sent.
"""

import gc
import json
import threading
import time
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import anywidget
import traitlets
from IPython.display import display

from lotviz.boards import assets, cells, detour, entries
from lotviz.boards.arranging import Room, arranged
from lotviz.boards.drafts import Draft, Drafts, boxes_on, in_untouched_boxes, outliving, show_drafts, without
from lotviz.boards.elements import button
from lotviz.boards.page import Page, Words
from lotviz.boards.parts import Event, Part, motion_of
from lotviz.boards.rendering import Renderer, changes
from lotviz.boards.svg import Element
from lotviz.errors import LotvizError

TYPING = ("type", "setting", "text")  # the actions of text boxes
PASSIVE = ("resize", "release", "resend", "tick", "copy")  # the actions that are no new move of the user's
NARROWEST = 240
MOMENT = 0.0007  # seconds


@contextmanager
def _in_a_hurry() -> Iterator[None]:
    """Keep the kernel's own chores from holding up an answer.

    Its messages go out on another thread, which needs a moment to itself before and after our work.
    And looking for garbage among a frame's thousands of small objects can wait until it is sent.
    """
    collecting = gc.isenabled()
    gc.disable()
    time.sleep(MOMENT)
    try:
        yield
    finally:
        time.sleep(MOMENT)
        if collecting:
            gc.enable()


class Board(anywidget.AnyWidget):
    """A live page of scenes and controls. A subclass sets its state, then calls this constructor."""

    _esm = assets.script()
    _css = assets.stylesheet()
    # The present page, for a browser that joins later. It is updated in place, so it is not sent again.
    _frame = traitlets.Dict().tag(sync=True)

    def __init__(self, *parts: Part) -> None:
        self._parts = parts
        self._room = Room()
        self._renderer = Renderer()
        self._lock = threading.RLock()  # while cells run, messages come on a second thread
        self._message_id = ""
        self._reply: detour.Reply | None = None  # the way back for the latest message, if it came by a detour
        self._turns: dict[str, int] = {}  # the number of the latest message from each view
        self._complaint = ""
        self._drafts: Drafts = {}
        address = uuid.uuid4().hex  # the script needs it to send a message round the queue
        frame = {"page": self._tree(self._page(), hold=False), "version": 0, "address": address}
        super().__init__(_frame=frame)
        self.on_msg(Board._receive)
        detour.listen(address, self)
        cells.close_on_rerun(self)

    def _page(self) -> Page:
        raise NotImplementedError

    def _method(self, name: str) -> Callable[..., None]:
        """What carries out an action."""
        candidates: list[Callable[..., None] | None] = [
            getattr(self, f"_on_{name}", None),
            *(getattr(part, f"on_{name}", None) for part in self._parts),
        ]
        method = next(filter(None, candidates), None)
        if method is None:
            raise AttributeError(f"{type(self).__name__} has no action {name!r}.")
        return method

    def _act(self, action: str, event: Event) -> None:
        name, *arguments = json.loads(action)
        for part in self._parts:
            part.hear(name, event)
        self._method(name)(event, *arguments)

    def _snapshot(self) -> Callable[[], None]:
        """A function that puts the board and its parts back as they are now, but not its messages."""
        saved = [(vars(owner), dict(vars(owner))) for owner in (self, *self._parts)]

        def restore() -> None:
            latest = self._message_id, self._reply
            for attributes, before in saved:
                for name in attributes.keys() - before.keys():
                    del attributes[name]
                attributes.update(before)
            self._message_id, self._reply = latest

        return restore

    @contextmanager
    def _borrowed(self) -> Iterator[None]:
        """Whatever is done to the board meanwhile is taken back, and never shown."""
        with self._lock:
            restore, self._renderer = self._snapshot(), Renderer()
            try:
                yield
            finally:
                restore()

    # From the browser.

    def _receive(
        self, message: dict[str, Any], buffers: Sequence[memoryview] = (), reply: detour.Reply | None = None
    ) -> None:
        action = message["do"]
        name, *_ = json.loads(action)
        details = {field: message[field] for field in Event._fields if field in message}
        event = Event(**details, content=bytes(buffers[0]) if buffers else None)
        with self._lock:
            if self._is_repeat(message):
                return
            self._message_id, self._reply = message.get("id", ""), reply
            restore = self._snapshot()
            try:
                self._answer(name, action, event)
            except KeyboardInterrupt:
                restore()
                self._complaint = "You interrupted that, so the board is as it was before."
                self._refresh(whole=True)

    def _answer(self, name: str, action: str, event: Event) -> None:
        """Take a message, and send a frame whatever comes of it."""
        with _in_a_hurry():
            try:
                self._take(name, action, event)
            finally:
                motion = 0 if event.dragging else motion_of(self._method(name))
                self._refresh(hold=event.dragging and name != "scrub", motion=motion, whole=name == "resend")

    def _is_repeat(self, message: dict[str, Any]) -> bool:
        """A message that has to wait is sent again round the queue. Only the first to come counts."""
        if "turn" not in message:
            return False
        view, turn = message["turn"]
        latest = self._turns.get(view, 0)
        self._turns[view] = max(latest, turn)
        return bool(turn <= latest)

    def _take(self, name: str, action: str, event: Event) -> None:
        """Do an action, and take any draft that is valid before it or after it."""
        if name in PASSIVE:
            return self._act(action, event)
        self._complaint = ""
        self._drafts = without(self._drafts, action)
        if event.draft:
            if event.value is not None:
                self._drafts = {**self._drafts, action: Draft(event.value)}
            return
        self._retry_drafts()
        self._drafts = outliving(self._drafts, action)
        before = boxes_on(self._page()) if self._drafts else {}
        try:
            if event.typed:
                event = event._replace(value=entries.typed_on_handle(**event.typed))
            self._act(action, event)
        except LotvizError as error:
            self._complain(error, name, action, event)
            return
        if self._drafts:
            self._drafts = in_untouched_boxes(self._drafts, before, after=boxes_on(self._page()))
            self._retry_drafts()

    def _complain(self, error: LotvizError, name: str, action: str, event: Event) -> None:
        """What was typed stays in its box. So does a pasted column, but a box cannot hold a block."""
        self._complaint = str(error)
        if name in TYPING and "\t" not in event.value:
            text = "; ".join(event.value.splitlines())
            self._drafts = {**self._drafts, action: Draft(text, str(error))}

    def _retry_drafts(self) -> None:
        """Take all that are valid by now. Taking one may make another valid."""
        for action, (text, _) in self._drafts.items():
            try:
                self._act(action, Event(text))
            except LotvizError as error:
                self._drafts = {**self._drafts, action: Draft(text, str(error))}
            else:
                self._drafts = without(self._drafts, action)
                return self._retry_drafts()

    def _on_resize(self, event: Event) -> None:
        width, height = event.value
        self._room = replace(self._room, width=max(width, NARROWEST), height=height)

    def _on_enlarge(self, event: Event, name: str) -> None:
        self._room = replace(self._room, enlarged="" if self._room.enlarged == name else name)

    def _on_release(self, event: Event) -> None:
        """The hand has come to rest, so the axes may move again."""

    def _on_resend(self, event: Event) -> None:
        """The browser has missed a frame, and needs the whole page."""

    # To the browser.

    def _refresh(self, *, hold: bool = False, motion: int = 0, whole: bool = False) -> None:
        with self._lock:
            try:
                tree = self._tree(self._page(), hold)
            except Exception as error:  # answer all the same, or the browser would wait for ever
                self.log.exception("The page could not be drawn")
                fault = Page(
                    [button("Undo", "undo")],
                    Words("Cannot show this", "alert"),
                    Words(str(error), "alert"),
                    [],
                )
                tree = self._renderer.tree(fault, [], self._room, "", hold=False)
            before, version = self._frame["page"], self._frame["version"]
            self._frame.update(page=tree, version=version + 1)
            frame = {
                "base": None if whole else version,
                "version": version + 1,
                "changes": tree if whole else changes(before, tree),
                "answered": self._message_id,
                "motion": motion,
            }
            # As bytes, Jupyter does not inspect, escape and parse the JSON again on its way.
            text = json.dumps(frame, separators=(",", ":"), ensure_ascii=False, check_circular=False)
            self._send_back({"type": "frame"}, [text.encode(errors="replace")])

    def _send_back(self, content: dict[str, Any], buffers: list[bytes]) -> None:
        (self._reply or self.send)(content, buffers)

    def _show_change(self) -> None:
        """Show a change that Python has made by itself."""
        self._reply = None
        self._refresh()
        self.send_state("_frame")  # a browser that is still loading the board hears no messages yet

    def _tree(self, page: Page, hold: bool) -> Element:
        if self._room.enlarged not in (figure.name for figure in page.figures):
            self._room = replace(self._room, enlarged="")
        complaint = self._complaint or next((fault for _, fault in self._drafts.values() if fault), "")
        tree = self._renderer.tree(page, arranged(page, self._room), self._room, complaint, hold=hold)
        if self._drafts:
            show_drafts(tree, self._drafts)
        return tree

    def _download(self, name: str, content: bytes) -> None:
        """Give a file to the browser that asked for it."""
        self._send_back({"type": "download", "to": self._message_id, "name": name}, [content])

    def _announce(self, words: str) -> None:
        """Say what is being done, before work that takes a while."""
        self._send_back({"type": "working", "to": self._message_id, "words": words}, [])

    def _ipython_display_(self) -> None:
        """Show the widget, then a still picture for readers without a kernel, which the widget hides."""
        from lotviz.boards.stills import Picture, still  # first, since loading matplotlib may print a notice

        self._display_widget()
        with self._borrowed():
            self._leave_the_table()
            for part in self._parts:
                part.prepare_still()
            picture = Picture.of(self._page(), Room(still=True))
        display(still(picture))

    def _leave_the_table(self) -> None:
        """Go to a tab that has pictures, for a copy in which nothing can be typed."""

    def _display_widget(self) -> None:
        bundle, metadata = self._repr_mimebundle_() or ({}, {})
        display(bundle | {"text/plain": repr(self)}, metadata=metadata, raw=True)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._page().status.text}>"
