"""The commands that work on the course. Each imports what it needs only when it runs."""

import argparse

from lotviz.classroom.launch import require
from lotviz.cli.commands import DONE, AddCommand
from lotviz.errors import InputError
from lotviz.files.disk import path_named


def add_commands(command: AddCommand) -> None:
    """Add lab, present, book and worksheet."""
    lab = command(_lab, "my-course --port=8890")
    lab.add_argument(
        "folder", metavar="FOLDER", nargs="?", default="lotviz-course", help="(default: %(default)s)"
    )
    lab.add_argument("--copy-only", action="store_true", help="do not open JupyterLab")
    lab.set_defaults(server_options=())

    present = command(_present, "4")
    present.add_argument(
        "notebook",
        metavar="NOTEBOOK",
        nargs="?",
        default="0",
        help="a file, or a number or name in the course",
    )
    present.add_argument("--scroll", action="store_true", help="show one long page in place of slides")
    present.set_defaults(server_options=())

    command(_book, "site").add_argument("folder", metavar="FOLDER", help="where to write the pages")

    sheet = command(_worksheet, "week3 --chapter extreme_flows --students 30")
    sheet.add_argument(
        "folder", metavar="FOLDER", nargs="?", default="worksheets", help="(default: %(default)s)"
    )
    sheet.add_argument(
        "--chapter",
        action="append",
        metavar="NAME",
        help="a name, a number, or a .py file of your own; may be repeated (default: all)",
    )
    seeds = sheet.add_mutually_exclusive_group()
    seeds.add_argument(
        "--students", type=int, default=1, metavar="N", help="use the seeds 1 to N (default: 1)"
    )
    seeds.add_argument("--seed", action="append", help="a number or a student's name; may be repeated")


def _lab(arguments: argparse.Namespace) -> int:
    """Copy the course to a folder, and open it in JupyterLab.

    A notebook that you have changed is never overwritten. One that you have not runs when you open it.
    Other options, written as --name=value, go to JupyterLab.
    """
    from lotviz.classroom.course_copy import copy_course
    from lotviz.classroom.jupyterlab_server import open_course

    folder = path_named(arguments.folder)
    print(*copy_course(folder), sep="\n", flush=True)
    if arguments.copy_only:
        return DONE
    print("Opening JupyterLab. Press Ctrl-C twice to stop it.", flush=True)
    return open_course(folder, arguments.server_options)


def _present(arguments: argparse.Namespace) -> int:
    """Serve a notebook as live slides for a projector.

    A notebook with no slide metadata is shown as one page. Other options, written as --name=value,
    go to Voilà.
    """
    from lotviz.classroom.present import present

    return present(arguments.notebook, arguments.server_options, scroll=arguments.scroll)


def _book(arguments: argparse.Namespace) -> int:
    """Write the course as a site to read with no Python and no network.

    Boards that go through steps play there. Dragging needs JupyterLab.
    """
    require("book")
    from lotviz.classroom.book import write_book

    print(f"Open {write_book(path_named(arguments.folder))}")
    return DONE


def _worksheet(arguments: argparse.Namespace) -> int:
    """Write exercise sheets to print, each with its own numbers, and a separate key."""
    require("book")
    from lotviz.classroom.worksheets import write_worksheets
    from lotviz.course import CHAPTERS

    if not 1 <= arguments.students <= 1000:
        raise InputError("--students must be from 1 to 1,000.")
    by_number = {str(n): name for n, name in enumerate(CHAPTERS, 1)}
    chapters = [by_number.get(name.lstrip("0"), name) for name in arguments.chapter or CHAPTERS]
    seeds = arguments.seed or [str(n) for n in range(1, arguments.students + 1)]
    *sheets, key = write_worksheets(path_named(arguments.folder), chapters, seeds)
    count = "1 sheet" if len(sheets) == 1 else f"{len(sheets)} sheets"
    print(f"Wrote {count} to {key.parent}. The answers are in {key.name}.")
    return DONE
