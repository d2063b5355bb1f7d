"""The part that saves a board's edits, which live in the kernel and not in the notebook's file."""

import itertools
import os
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor
from lotviz.boards.elements import button, extra
from lotviz.boards.folder import may_be_elsewhere, notebook_folder
from lotviz.boards.page import Page, Words
from lotviz.boards.parts import Event, Part
from lotviz.errors import InputError
from lotviz.files.disk import read_bytes, write_bytes
from lotviz.files.json_format import to_json
from lotviz.models import Instance


class Keeping(Part):
    """A button while there are edits, and then the line that brings them back.

    `line` gives that line for the name of a file. The file holds the instance as it was last edited,
    whichever model is on show.
    """

    def __init__(self, editor: Editor, line: Callable[[str], str], *, keeps_plan: bool) -> None:
        self._editor, self._line, self._keeps_plan = editor, line, keeps_plan
        self._kept: tuple[BoardState, str] | None = None  # with the name of its file
        notebook_folder()  # so that it is known before anyone renames it

    def added_to(self, page: Page) -> Page:
        """The page with that button or that line."""
        editor = self._editor
        if self._kept and self._kept[0] == editor.state:
            return replace(page, notes=[*page.notes, self._advice(self._kept[1])])
        if not editor.solved.edited and not (self._keeps_plan and editor.state.lots != editor.start.lots):
            return page
        hint = "Edits are not saved with the notebook. Write this instance to a file beside it"
        return replace(page, badges=[extra(button("Unsaved: keep", "keep", hint=hint)), *page.badges])

    def _advice(self, name: str) -> Words:
        path = notebook_folder() / name
        is_at_hand = Path(name).exists() and not may_be_elsewhere(path.parent)
        where, file = ("", name) if is_at_hand else (f" in {path.parent}", str(path))
        return Words(f"Kept{where}. To open it again, put this in a cell: {self._line(file)}", "limit")

    def on_keep(self, event: Event) -> None:
        """No file is replaced, and none is written twice."""
        solved, folder = self._editor.solved, notebook_folder()
        stem = f"{file_stem(solved.origin)}-{solved.origin.model}{'-edited' * solved.edited}"
        content = to_json(solved.origin)
        for path in (folder / f"{stem}-{n}.json" for n in itertools.count(1)):
            if not os.path.lexists(path):
                write_bytes(path, content)
                break
            with suppress(InputError):
                if read_bytes(path) == content:
                    break
        self._kept = self._editor.state, path.name


def file_stem(instance: Instance, name: str = "") -> str:
    """A name, or else the instance's own, fit for a file."""
    return re.sub(r"\W+", "-", name or instance.name.lower())[:40].strip("-") or f"{instance.periods}-periods"


def name_in_code(function: object) -> str:
    """What a user's function is called. One with no name leaves dots to fill in."""
    name = getattr(function, "__name__", "")
    return name if name.isidentifier() else "..."
