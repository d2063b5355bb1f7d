"""Loading instances, and saving instances and plans: JSON, CSV, TSV and workbooks."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Any

from lotviz.errors import InputError, warn_caller
from lotviz.files.code import python_code
from lotviz.files.disk import bundled, path_named, read_bytes, write_bytes
from lotviz.files.reading import Columns, Options, Reading, read, read_with, sheets
from lotviz.files.writing import write
from lotviz.models import Instance, Plan
from lotviz.models.fields import format_given, suggestion
from lotviz.solvers.progress import in_notebook

__all__ = ["Reading", "examples", "load", "python_code", "read", "save", "sheets", "write"]


def examples() -> list[str]:
    """The names of the example instances, for `load`.

    Examples
    --------
    >>> import lotviz
    >>> "bakery" in lotviz.examples()
    True
    """
    return sorted(path.stem for path in bundled("data").glob("*.json"))


def load(
    path: str | os.PathLike[str] | Any,
    *,
    sheet: str | int | None = None,
    item: str | int | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    columns: Columns | None = None,
    quiet: bool = False,
    strict: bool = False,
    **fields: Any,
) -> Instance:
    """Read an instance from a JSON, text or spreadsheet file or a DataFrame, or by an example's name.

    Parameters
    ----------
    path
        A file, a DataFrame, or one of the names that `examples` gives.
    sheet
        A sheet's name, or its number from 1. The default is the first with demand or orders.
    item
        The item to read, where a sheet has several.
    decimal
        "." or ",", for a file whose numbers do not show which it uses.
    encoding
        The code page of a text file, such as "cp1250".
    columns
        The field under a header, or None to leave it out: ``{"Plan": "demand", "Sales": None}``.
        The header's cell, such as "C1", can stand for the header.
    quiet
        Do not show which cell was read as what. Warnings still come.
    strict
        Refuse a file that would give a warning, such as one with a number that was not read.
    fields
        What the file lacks, such as ``setup_cost=500``. These take the place of the file's own.

    Examples
    --------
    >>> import lotviz
    >>> lotviz.load("wagner_whitin").periods
    12
    """
    reading = reading_of(path, Options(sheet, item, decimal, encoding, columns, fields, strict))
    if not quiet:
        _report(reading)
    for doubt in reading.warnings:
        warn_caller(doubt.message, every_time=True)
    return reading.instance


def reading_of(path: object, options: Options) -> Reading:
    """What `load` reads, before it says anything."""
    pandas = sys.modules.get("pandas")  # whoever has a frame has imported it
    if pandas and isinstance(path, pandas.DataFrame | pandas.Series):
        from lotviz.sheets.reading import read_frame

        return read_frame(path, options)
    file = _file_named(path)
    return read_with(read_bytes(file), file.name, options)


def _report(reading: Reading) -> None:
    """Print the notes, and in a notebook show the sheet as it was read."""
    for note in reading.notes:
        print(note, file=sys.stdout if in_notebook() else sys.stderr)  # Jupyter paints stderr red
    if in_notebook() and reading._picture:
        from lotviz.sheets.picture import show

        show(reading._picture)


def _file_named(path: object) -> Path:
    """A file of the user's, or else an example."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"load takes the name of a file, or a DataFrame, not {format_given(path)}.")
    file = path_named(path)
    name = str(file).removesuffix(".json")
    if name in examples() and not file.is_file():
        return bundled("data") / f"{name}.json"
    if file.name == name and not os.path.lexists(file) and not file.suffix:
        raise InputError(f"There is no file or example named '{name}'; {suggestion(name, examples())}")
    return file


def save(item: Instance | Plan, path: str | os.PathLike[str]) -> None:
    """Write the `item`, an instance or a plan, as .json, .csv, .tsv or .xlsx, by the suffix of `path`.

    A saved instance loads back equal, or `InputError` says what the format cannot hold. A save
    that fails leaves an existing file as it was.

    Examples
    --------
    >>> import lotviz
    >>> lotviz.save(lotviz.load("bakery"), "bakery.csv")
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError("save takes the instance or the plan first, and then the name of the file.")
    file = path_named(path)
    write_bytes(file, write(item, file.suffix))
