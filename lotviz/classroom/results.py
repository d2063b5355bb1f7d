"""How far a student has got, read from answer files and from the verdicts in notebooks. Nothing is run."""

import json
import os
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Any

from lotviz.course import CHAPTERS, find_chapter
from lotviz.course.answer_file import SUFFIX, read_answers
from lotviz.course.feedback import OPEN, RIGHT, WIDGET, WRONG, Tally, best_mark
from lotviz.errors import InputError
from lotviz.files.disk import read_bytes

# Cells are matched and not parsed, since a student's cell need not be valid Python.
COMMENT = re.compile(r"(?:^|\s)#.*")
LOADS = re.compile(r"(?P<variable>\w+)\s*=\s*[\w.]*\bexercises\((?P<arguments>[^)]*)")
QUOTED = re.compile(r"""["']([^"']*)["']""")
MENTIONS = re.compile(r"\b(?P<variable>\w+)\[\s*(?P<number>\d{1,3})\s*\](?P<check>\.check\()?")
TALLIES = re.compile(r"\b(?P<variable>\w+)\.tally\(")
ANSWERS = re.compile(r".*\.answers.*\.json", re.IGNORECASE)  # a download may add " (1)"
TALLY_TOTAL = re.compile(r"^\d+ of (\d{1,3}) right\.")


@dataclass
class ChapterResult:
    """One chapter in one notebook. `marks` has an entry for each exercise that it shows or checks."""

    notebook: Path
    chapter: str
    variable: str
    total: int
    marks: dict[int, str] = field(default_factory=dict)
    tries: Counter[tuple[str, str, int]] = field(default_factory=Counter)  # by chapter, seed and exercise
    answer_files: list[Path] = field(default_factory=list)
    checked_in_cells: set[int] = field(default_factory=set)

    def note(self, number: int, mark: str) -> None:
        """Of several verdicts on one exercise, the best counts."""
        self.marks[number] = best_mark(mark, self.marks.get(number, OPEN))

    @property
    def tally(self) -> Tally:
        """The marks of all the chapter's exercises, whether or not this copy has them."""
        return Tally({number: self.marks.get(number, OPEN) for number in range(1, self.total + 1)})

    @property
    def advice(self) -> str:
        """What to do next."""
        number = self.tally.next
        if number is None or number in self.marks or not self.variable:
            return self.tally.advice
        return f"This copy lacks exercise {number}. Add a cell with {self.variable}[{number}]"


def read_folder(folder: Path, warn: Callable[[str], None]) -> list[ChapterResult]:
    """The progress in all of a student's files. One that cannot be read does not hold up the others."""
    if not os.path.lexists(folder):
        raise InputError(f"There is no folder {folder}.")
    if os.path.isfile(folder):  # noqa: PTH113 (Path.is_file raises where it may not look)
        others = sorted(folder.parent.iterdir()) if folder.suffix == ".ipynb" else []
        beside = [path for path in others if ANSWERS.fullmatch(path.name)]
        paths = [folder, *beside]
    else:
        beside, paths = [], _below(folder, warn)
    found: list[ChapterResult] = []
    for path in paths:
        try:
            if ANSWERS.fullmatch(path.name):
                _add_answers(path, found, may_stand_alone=path not in beside)
            else:
                found += _read_notebook(path)
        except InputError as error:
            warn(f"{error} It is left out.")
    for doubt in (*_what_is_missing(folder, found), *_signs_of_a_class(folder, found)):
        warn(doubt)
    return found


def _below(folder: Path, warn: Callable[[str], None]) -> list[Path]:
    """The notebooks and then the answer files, without checkpoints and other hidden files."""

    def unreadable(error: OSError) -> None:
        warn(f"Cannot read {error.filename}: {error.strerror}. It is left out.")

    paths = []
    for parent, folders, names in os.walk(folder, onerror=unreadable):
        folders[:] = [name for name in folders if not name.startswith(".")]
        paths += [Path(parent, name) for name in names if not name.startswith(".")]
    notebooks = sorted(path for path in paths if path.suffix == ".ipynb")
    return notebooks + sorted(path for path in paths if ANSWERS.fullmatch(path.name))


def _what_is_missing(folder: Path, found: list[ChapterResult]) -> Iterator[str]:
    """Why a count may be too low. A notebook has been run if it was saved with a widget in it."""
    if not found:
        yield f"{folder} has no notebook with exercises, and no answer file."
    lacking = [r for r in found if not r.answer_files and r.marks.keys() - r.checked_in_cells]
    if lacking and not any(result.answer_files for result in found):
        yield f"{folder} has no {SUFFIX} file, so nothing counts that was answered on a board."
    elif were_run := [r.chapter + SUFFIX for r in lacking if WIDGET.encode() in read_bytes(r.notebook)]:
        yield f"{folder} lacks {', '.join(were_run)}, so nothing counts that was answered on those boards."


def _signs_of_a_class(folder: Path, found: list[ChapterResult]) -> Iterator[str]:
    """Why a count may be that of several students: a group of paths of which one student has only one."""
    groups = [sorted({result.notebook.parent for result in found})]
    for result in found:
        groups += [[r.notebook for r in found if r.chapter == result.chapter], result.answer_files]
        if folder.suffix == ".ipynb":  # a name in front, such as ann_, may be another student's
            groups += [[folder, f] for f in result.answer_files if not f.name.startswith(result.chapter)]
    if several := next((group for group in groups if len(group) > 1), None):
        yield (
            f"{several[0]} and {several[1]} are counted as one student's. For a class, give each student a "
            "folder, and name them all, as in: lotviz progress handed-in/*"
        )


def _add_answers(path: Path, found: list[ChapterResult], *, may_stand_alone: bool) -> None:
    """An answer file counts for the notebooks of its chapter that lie beside it, whatever the seed.

    A copy of the file holds the same tries again, so they are not added.
    """
    answers = read_answers(path)
    results = [r for r in found if r.chapter == answers.chapter and r.notebook.parent == path.parent]
    if not results and may_stand_alone:
        results = [ChapterResult(path, answers.chapter, "", 0)]
        found += results
    for result in results:
        result.total = max(result.total, answers.exercises)
        result.answer_files.append(path)
        for seed, entries in answers.seeds.items():
            for number, entry in entries.items():
                result.note(number, RIGHT if entry.right else WRONG if entry.tries else OPEN)
                result.tries |= Counter({(answers.chapter, seed, number): entry.tries})  # keeps the larger


def _read_notebook(notebook: Path) -> list[ChapterResult]:
    """The progress in each chapter that a notebook loads. Usually there is one."""
    by_chapter: dict[str, ChapterResult] = {}
    by_variable: dict[str, ChapterResult] = {}
    for source, printed in _code_cells(notebook):
        for load in LOADS.finditer(source):
            chapter = _chapter_in(load["arguments"]) or notebook.stem
            total = len(find_chapter(chapter).makers) if chapter in CHAPTERS else 0
            found = ChapterResult(notebook, chapter, load["variable"], total)
            by_variable[load["variable"]] = by_chapter.setdefault(chapter, found)
        _note_verdicts(source, printed, by_variable)
        _note_totals(source, printed, by_variable)
    return [result for result in by_chapter.values() if result.total]


def _note_verdicts(source: str, printed: list[str], by_variable: dict[str, ChapterResult]) -> None:
    """Pair a cell's checks with its verdicts from the end, since a cell shows only its last value."""
    verdicts = [line[0] for line in printed if line.startswith((RIGHT, WRONG, OPEN))]
    mentions = list(MENTIONS.finditer(source))
    checks = [mention for mention in mentions if mention["check"]]
    for mention in mentions:
        if result := by_variable.get(mention["variable"]):
            result.note(int(mention["number"]), OPEN)
    for check in reversed(checks):
        mark = verdicts.pop() if verdicts else OPEN
        if result := by_variable.get(check["variable"]):
            result.note(int(check["number"]), mark)
            result.checked_in_cells.add(int(check["number"]))


def _note_totals(source: str, printed: list[str], by_variable: dict[str, ChapterResult]) -> None:
    """A lecturer's chapter file is never run, so the notebook itself must show how long the chapter is."""
    counts = [(mention["variable"], mention["number"]) for mention in MENTIONS.finditer(source)]
    if tally := TALLIES.search(source):
        counts += [(tally["variable"], total) for line in printed for total in TALLY_TOTAL.findall(line)]
    for variable, count in counts:
        result = by_variable.get(variable)
        if result and result.chapter not in CHAPTERS:
            result.total = max(result.total, int(count))


def _chapter_in(arguments: str) -> str | None:
    for text in QUOTED.findall(arguments):
        if text in CHAPTERS or text.endswith(".py"):
            return PureWindowsPath(text).name  # which knows both kinds of slash
    return None


def _code_cells(notebook: Path) -> list[tuple[str, list[str]]]:
    """Each code cell's source without its comments, and the lines of text that it put out."""
    content = read_bytes(notebook)
    try:
        cells = [cell for cell in json.loads(content)["cells"] if cell["cell_type"] == "code"]
        return [(COMMENT.sub("", "".join(cell["source"])), list(_output_lines(cell))) for cell in cells]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{notebook} is not a Jupyter notebook, or is damaged.") from None


def _output_lines(cell: dict[str, Any]) -> Iterator[str]:
    for output in cell.get("outputs", ()):
        text = output.get("text") or output.get("data", {}).get("text/plain", "")
        yield from "".join(text).splitlines()
