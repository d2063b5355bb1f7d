"""The answers that a student gives on boards, kept in a file for each chapter beside the notebook."""

import itertools
import json
import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import asdict, dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from lotviz.boards.folder import may_be_elsewhere, notebook_folder
from lotviz.course.feedback import Tally
from lotviz.errors import InputError
from lotviz.files.disk import failure_reported, read_bytes, write_bytes
from lotviz.solvers.progress import in_notebook

FORMAT = 1
SUFFIX = ".answers.json"
CANNOT_SAVE = "This board cannot save, so your answers last only until Python restarts."
PATIENCE = 3  # the seconds to wait for another notebook that is writing


@dataclass(frozen=True)
class Entry:
    """What stands on a board, what stood there at its latest Check, how that came out, and how many tries.

    `drafts` has the text in its boxes that has not been taken.
    """

    given: Any = None
    checked: Any = None
    right: bool = False
    tries: int = 0
    drafts: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Answers:
    """A file's content. `seeds` has the entries of each seed, by the number of their exercise."""

    chapter: str
    exercises: int
    seeds: dict[str, dict[int, Entry]]


class DamagedError(InputError):
    """A file that is no answer file of any format."""


def read_answers(path: Path) -> Answers:
    """An answer file. It is only data, and nothing in it is run."""
    content = read_bytes(path)
    try:
        data = json.loads(content)
        if data["format"] > FORMAT:
            raise InputError(f"{path} comes from a later lotviz; update lotviz to open it.")
        seeds = {
            seed: {int(number): Entry(**entry) for number, entry in entries.items()}
            for seed, entries in data["seeds"].items()
        }
        for seed, number, box, text in data.get("drafts", ()):
            seeds[seed][number].drafts[str(box)] = str(text)
        kinds = {(type(e.right), type(e.tries)) for entries in seeds.values() for e in entries.values()}
        if kinds <= {(bool, int)} and isinstance(data["chapter"], str) and data["exercises"] in range(1000):
            return Answers(data["chapter"], int(data["exercises"]), seeds)
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    raise DamagedError(f"{path} is damaged.")


def _content(answers: Answers) -> bytes:
    """The drafts stand apart, where a lotviz that knows none passes over them."""
    data: dict[str, Any] = {"format": FORMAT} | asdict(answers)
    drafts = [
        [seed, number, box, text]
        for seed, entries in data["seeds"].items()
        for number, entry in entries.items()
        for box, text in entry.pop("drafts").items()
    ]
    return json.dumps(data | ({"drafts": drafts} if drafts else {}), indent=1).encode()


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    """Keep other notebooks out, in a folder that can lock. A network share may not."""
    with failure_reported(path.name), ExitStack() as stack:
        try:
            stack.enter_context(FileLock(path.with_name(f".{path.name}.lock"), timeout=PATIENCE))
        except Timeout:
            raise
        except (OSError, NotImplementedError):
            pass
        yield


class AnswerFile:
    """One seed's entries. `note` says what the student should know about the file, if anything."""

    def __init__(self, chapter: str, exercises: int, seed: str) -> None:
        self._chapter, self._exercises, self._seed = chapter, exercises, seed
        self._unsaved: dict[int, Entry] = {}
        self.note = ""
        notebook_folder()  # so that it is known before anyone renames it

    @property
    def _path(self) -> Path:
        return notebook_folder() / (self._chapter + SUFFIX)

    @property
    def whereabouts(self) -> str:
        """Where the file is, if that may not be beside the notebook."""
        path = self._path
        return f"Your answers are in {path}." if may_be_elsewhere(path.parent) and path.is_file() else ""

    def entry(self, number: int) -> Entry:
        """An exercise's entry as it is now, which another notebook may have changed."""
        try:
            saved = self._read().get(self._seed, {})
        except InputError as error:
            saved, self.note = {}, f"{CANNOT_SAVE} {error}"
        return self._unsaved.get(number) or saved.get(number, Entry())

    def update(self, number: int, *, is_try: bool = False, **changes: Any) -> None:
        """Change some of an entry, and leave all else as it is on the disk."""

        def changed() -> Entry:
            entry = self.entry(number)
            return replace(entry, tries=entry.tries + is_try, **changes)

        try:
            with _locked(self._path):
                seeds = self._read()
                seeds[self._seed] = seeds.get(self._seed, {}) | self._unsaved | {number: changed()}
                write_bytes(self._path, _content(Answers(self._chapter, self._exercises, seeds)))
        except InputError as error:
            self._unsaved[number] = changed()
            self.note = f"{CANNOT_SAVE} {error}"
        else:
            self._unsaved = {}
            self.note = "" if self.note.startswith(CANNOT_SAVE) else self.note

    def _read(self) -> dict[str, dict[int, Entry]]:
        try:
            return read_answers(self._path).seeds if self._path.exists() else {}
        except DamagedError as error:
            names = (self._path.with_suffix(f".damaged-{n}") for n in itertools.count(1))
            with failure_reported(f"a new {self._path.name} in place of the damaged one"):
                aside = self._path.rename(next(name for name in names if not os.path.lexists(name)))
            self.note = f"{error} It was set aside as {aside.name}, and a new one takes your answers."
            return {}


@dataclass
class Place:
    """What the exercises of one chapter and seed share: their file, if any, and the tallies on show."""

    seed: str = "0"
    file: AnswerFile | None = None
    tallies: dict[Any, Callable[[], Tally]] = field(default_factory=dict)  # each widget, and what it shows

    def entry(self, number: int) -> Entry:
        """What is saved for an exercise."""
        return self.file.entry(number) if self.file else Entry()

    def marks_changed(self) -> None:
        """Bring every tally on show up to date."""
        for widget, tally in self.tallies.copy().items():  # a cell that is running may add one
            if widget.comm:
                widget.value = tally()._repr_html_()
            else:
                self.tallies.pop(widget, None)


@cache  # so that tallies, and what could not be saved, outlive a new run of the cell
def place_in_notebook(chapter: str, exercises: int, seed: str) -> Place | None:
    """With its file in the notebook's folder. Outside a notebook there is none."""
    return Place(seed, AnswerFile(chapter, exercises, seed)) if in_notebook() else None
