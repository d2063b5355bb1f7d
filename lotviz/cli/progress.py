"""The command that says how far one student has got, or a whole class."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

from lotviz.cli.commands import DONE, AddCommand
from lotviz.errors import InputError
from lotviz.files.disk import path_named
from lotviz.models.tables import printable

USUAL_FOLDERS = (".", "lotviz-course", "my-course")  # here, or where `lab` or start.py puts the course


def add_commands(command: AddCommand) -> None:
    """Add progress."""
    progress = command(_progress, "handed-in/* --csv > marks.csv")
    progress.add_argument(
        "folders",
        metavar="FOLDER",
        nargs="*",
        help=f"one for each student (default: the first with notebooks of {', '.join(USUAL_FOLDERS)})",
    )
    progress.add_argument("--csv", action="store_true", help="print the table as CSV, a row for each folder")


def _progress(arguments: argparse.Namespace) -> int:
    """Count the right answers in answer files and saved notebooks, and say what to do next.

    Several folders give a table. No notebook is run, and nothing is stored.
    """
    from lotviz.classroom import result_tables
    from lotviz.classroom.results import read_folder

    folders = _folders(arguments.folders) or [_usual_folder()]
    by_folder = {folder: read_folder(folder, _warn) for folder in folders}
    if not any(by_folder.values()):
        raise InputError(f"There is no notebook with exercises in {', '.join(map(str, folders))}.")
    if arguments.csv:
        print(result_tables.class_csv(by_folder), end="")
    elif len(folders) > 1:
        print(result_tables.class_table(by_folder))
    else:
        (folder,) = folders
        print(result_tables.student_table(folder, by_folder[folder]))
        print(
            f"\nRead from {printable(str(folder.resolve()))}. Answers in cells count once they are run and "
            "saved."
        )
    return DONE


def _folders(names: Sequence[str]) -> list[Path]:
    """The paths that were given. Windows leaves a star to us, and a star may match stray files."""
    from lotviz.classroom.results import ANSWERS

    paths: list[Path] = []
    for name in names:
        path = path_named(name)
        matches = sorted(path.parent.glob("[!.]*")) if path.name == "*" else []
        paths += matches or [path]
    return [p for p in paths if p.suffix == ".ipynb" or ANSWERS.fullmatch(p.name) or not p.is_file()] or paths


def _usual_folder() -> Path:
    for folder in map(Path, USUAL_FOLDERS):
        if any(folder.glob("*.ipynb")):
            return folder
    raise InputError("There are no notebooks here; name their folder, as in: lotviz progress my-course")


def _warn(doubt: str) -> None:
    print(f"lotviz: {printable(doubt)}", file=sys.stderr)
