"""Progress as text: a line for each notebook of one student, or a row for each student of a class."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from lotviz.classroom.results import ChapterResult
from lotviz.course import CHAPTERS
from lotviz.course.feedback import RIGHT
from lotviz.models.tables import printable
from lotviz.sheets.delimited import line_of

ByFolder = Mapping[Path, Sequence[ChapterResult]]
# Names that a spreadsheet would turn into another number or a date. An apostrophe keeps them text.
NOT_KEPT = re.compile(r"(?![1-9]\d{0,10}$)\.?\d[\d\W]*([eE][-+]?\d+)?")


def student_table(folder: Path, found: Sequence[ChapterResult]) -> str:
    """Each notebook's count, and what to do next in it."""
    rows = []
    for result in found:
        name = folder.name if folder.is_file() else result.notebook.relative_to(folder)
        count = _tries([result])
        tries = f"{count} {'try' if count == 1 else 'tries'}" if count else ""
        rows.append([str(name), f"{result.tally.right} of {result.total}", tries, result.advice])
    return _aligned(rows)


def class_table(by_folder: ByFolder) -> str:
    """Each folder's count in each chapter, with a dash where it has no such notebook."""
    totals = _totals(by_folder)
    rows = [["folder", *map(_short_name, totals), "total", _tries_heading(by_folder)]]
    for folder, found in by_folder.items():
        right = _right(found)
        row = [str(folder)]
        for chapter, total in totals.items():
            row.append(f"{right[chapter]} of {total}" if chapter in right else "-")
        row.append(f"{sum(right.values())} of {sum(totals.values())}")
        rows.append([*row, str(_tries(found) or "")])
    return _aligned(rows)


def class_csv(by_folder: ByFolder) -> str:
    """The same table with bare numbers, so that a spreadsheet can add them up."""
    totals = _totals(by_folder)
    headings = [f"{chapter} (of {total})" for chapter, total in totals.items()]
    rows: list[list[str | float]] = [["folder", *headings, f"total (of {sum(totals.values())})"]]
    for folder, found in by_folder.items():
        right = _right(found)
        name = f"'{folder}" if NOT_KEPT.fullmatch(str(folder)) else str(folder)
        rows.append([name, *(right.get(chapter, "") for chapter in totals), sum(right.values())])
    if heading := _tries_heading(by_folder):
        rows[0].append(heading)
        for row, found in zip(rows[1:], by_folder.values(), strict=True):
            row.append(_tries(found))
    return "".join(f"{line_of(printable(v) if isinstance(v, str) else v for v in row)}\n" for row in rows)


def _totals(by_folder: ByFolder) -> dict[str, int]:
    """The length of each chapter that anyone has, the course's own first and in order."""
    totals = dict.fromkeys(CHAPTERS, 0)
    for found in by_folder.values():
        for result in found:
            totals[result.chapter] = max(totals.get(result.chapter, 0), result.total)
    return {chapter: total for chapter, total in totals.items() if total}


def _right(found: Sequence[ChapterResult]) -> dict[str, int]:
    """How many exercises of each chapter are right in any copy: a student may keep an old and a new one."""
    numbers: dict[str, set[int]] = {}
    for result in found:
        right = {number for number, mark in result.tally.marks.items() if mark == RIGHT}
        numbers.setdefault(result.chapter, set()).update(right)
    return {chapter: len(right) for chapter, right in numbers.items()}


def _tries(found: Sequence[ChapterResult]) -> int:
    """Copies of a notebook or of an answer file share their tries."""
    most: Counter[tuple[str, str, int]] = Counter()
    for result in found:
        most |= result.tries  # which keeps the larger of two counts
    return most.total()


def _tries_heading(by_folder: ByFolder) -> str:
    """Only boards count tries, so a class that has used none gets no such column."""
    return "tries" if any(map(_tries, by_folder.values())) else ""


def _short_name(chapter: str) -> str:
    """The course's chapters go by their numbers, so that all of them fit across a terminal."""
    return f"ch. {list(CHAPTERS).index(chapter) + 1}" if chapter in CHAPTERS else chapter


def _aligned(rows: Sequence[Sequence[str]]) -> str:
    columns = [column for column in zip(*rows, strict=True) if any(column)]
    widths = [max(map(len, column)) for column in columns]
    lines = ("  ".join(map(str.ljust, row, widths)) for row in zip(*columns, strict=True))
    return "\n".join(printable(line.rstrip()) for line in lines)
