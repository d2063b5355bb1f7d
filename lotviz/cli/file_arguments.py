"""FILE, and the options for reading it."""

import argparse
import sys

import lotviz
from lotviz.errors import InputError, NeedsOption
from lotviz.files import reading_of
from lotviz.files.reading import Options
from lotviz.models import MODELS
from lotviz.models.field_table import FIELDS, as_flag, says_no_limit
from lotviz.models.instance import models_with
from lotviz.models.tables import printable

FLAGS = [name for name, about in FIELDS.items() if about.kind not in ("text", "records") and name != "demand"]


def add_file_arguments(parser: argparse.ArgumentParser) -> None:
    """Give a command FILE and the options for reading it. `load_file` then reads it."""
    parser.add_argument("file", metavar="FILE", help="a JSON, text or spreadsheet file, or an example's name")
    add = parser.add_argument_group("reading a spreadsheet").add_argument
    add("--sheet", metavar="NAME", help="a sheet's name or number (default: the first with demand or orders)")
    add("--item", metavar="NAME", help="the item to read, if the sheet has several")
    add("--decimal", metavar="MARK", help="'.' or ',', if the numbers do not show which")
    add("--encoding", metavar="NAME", help="the code page of a text file, such as cp1250")
    add(
        "--columns",
        metavar="HEADER=FIELD",
        action="append",
        type=_column,
        help="what a column is, as in Plan=demand or C1=demand; Plan=none leaves it out; may be repeated",
    )
    add("-q", "--quiet", action="store_true", help="do not say what was read as what; warnings still come")
    add("--strict", action="store_true", help="refuse a file that would give a warning")
    about = (
        "Each takes the place of the file's own. LIST is one number, or one for each period, as in 0,50,0."
    )
    group = parser.add_argument_group("what the file lacks", about, argument_default=argparse.SUPPRESS)
    for name in FLAGS:
        if FIELDS[name].kind == "switch":
            group.add_argument(as_flag(name), action="store_true", help=_help(name))
        elif FIELDS[name].by_period:
            group.add_argument(as_flag(name), metavar="LIST", type=_numbers, help=_help(name))
        else:
            group.add_argument(as_flag(name), metavar="N", type=float, help=_help(name))


def _help(name: str) -> str:
    about, owners = FIELDS[name], models_with("min_stock" if name == "final_stock" else name)
    words = f"{about.symbol}, {about.meaning}" if about.symbol else about.meaning
    return words if len(owners) == len(MODELS) else f"{words} ({', '.join(owners)})"


def load_file(arguments: argparse.Namespace) -> lotviz.Instance:
    """Read FILE. Advice names flags, not the options of `load`. A sheet's `warnings` join the arguments."""
    fields = {name: value for name, value in vars(arguments).items() if name in FLAGS}
    options = arguments.sheet, arguments.item, arguments.decimal, arguments.encoding
    columns = dict(arguments.columns or ())
    try:
        reading = reading_of(arguments.file, Options(*options, columns, fields, arguments.strict))
    except NeedsOption as error:
        raise InputError(error._with_flags) from None
    if not arguments.quiet:
        for note in reading.notes:
            print(note, file=sys.stderr)
    warnings = [{"cell": d.cell, "message": d._with_flags} for d in reading.warnings]
    arguments.warnings = {"warnings": warnings} if reading.notes else {}
    for warning in warnings:
        print(f"lotviz: warning: {printable(warning['message'])}", file=sys.stderr)
    return reading.instance


def _numbers(text: str) -> float | list[float | None] | None:
    try:
        values = [None if says_no_limit(entry) else float(entry) for entry in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError("write one number, or one for each period, as in 0,50,0") from None
    return values if len(values) > 1 else values[0]


def _column(text: str) -> tuple[str, str | None]:
    header, _, field = text.rpartition("=")
    if not header:
        raise argparse.ArgumentTypeError("write HEADER=FIELD, or HEADER=none to leave a column out")
    return header, None if field.lower() in ("", "none") else field
