"""Reading an instance from the bytes of a file. JSON is read here, and anything else by `lotviz.sheets`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lotviz.errors import InputError
from lotviz.files.disk import within_limit
from lotviz.files.doubts import Doubt
from lotviz.files.encodings import decoded
from lotviz.files.json_format import from_json
from lotviz.models import Instance

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
Columns = Mapping[str, str | None]


class Options(NamedTuple):
    """The options of `load` that say how to read a file."""

    sheet: str | int | None
    item: str | int | None
    decimal: str | None
    encoding: str | None
    columns: Columns | None
    fields: Mapping[str, Any]
    strict: bool


@dataclass(frozen=True)
class Reading:
    """An `instance`, and `notes` that say what in its file was read as what and what was left out.

    Each of its `warnings` has a `cell` and a `message`, and the likeliest trouble comes first.

    Examples
    --------
    >>> from lotviz import files
    >>> files.read(files.write(files.load("bakery"), ".csv"), "bakery.csv").instance.periods
    4
    """

    instance: Instance
    notes: tuple[str, ...]
    warnings: tuple[Doubt, ...] = ()
    _picture: list[Any] | None = field(default=None, repr=False, compare=False)  # as a board's elements


def read(
    content: bytes,
    filename: str,
    *,
    sheet: str | int | None = None,
    item: str | int | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    columns: Columns | None = None,
    strict: bool = False,
    **fields: Any,
) -> Reading:
    """Like `load`, for a file that is already in memory. It says nothing itself, and touches no disk.

    `content` is its bytes, and `filename` its name. The other parameters are those of `load`: `sheet`,
    `item`, `decimal`, `encoding`, `columns`, `strict` and any `fields`.

    Examples
    --------
    >>> from lotviz import files
    >>> reading = files.read(b"Month;Sales\\nJan;1,5\\nFeb;4", "shop.csv", setup_cost=10)
    >>> reading.instance.demand
    array([1.5, 4. ])
    >>> reading.notes[0]
    "Read column A ('Month') as period and column B ('Sales') as demand."
    """
    return read_with(content, filename, Options(sheet, item, decimal, encoding, columns, fields, strict))


def read_with(content: bytes, filename: str, options: Options) -> Reading:
    """What the bytes of a file say."""
    content, (sheet, item, _, encoding, columns, fields, _) = within_limit(bytes(content)), options
    if not content.strip():
        raise InputError("The file is empty.")
    if sheet is not None and not is_workbook(content):
        raise InputError("The file is not a workbook, so it has no sheets to choose from.")
    looks_like_json = filename.lower().endswith(".json") or re.match(rb'[\xef\xbb\xbf\s]*\{\s*"', content)
    if is_workbook(content) or not looks_like_json:
        from lotviz.sheets.reading import read_sheet

        return read_sheet(content, options)
    if columns or item is not None:
        raise InputError(f"The file is JSON, so it has no {'columns' if columns else 'items'} to choose.")
    return Reading(from_json(decoded(content, encoding, []) if encoding else content, fields), ())


def sheets(content: bytes, *, columns: Columns | None = None) -> list[str]:
    """The visible sheets of a workbook that have a header for demand or orders. Other files have none.

    `content` is the file's bytes, and `columns` is as for `load`.

    Examples
    --------
    >>> from lotviz import files
    >>> files.sheets(files.write(files.load("bakery"), ".xlsx"))
    ['LSB']
    """
    if not is_workbook(content := within_limit(bytes(content))):
        return []
    from lotviz.sheets.headers import Headers
    from lotviz.sheets.workbook import Workbook

    return list(Workbook(content).usable(Headers(columns)))


def is_workbook(content: bytes) -> bool:
    """Whether a file begins as .xlsx, .ods or .xls does."""
    return content.startswith((ZIP, OLD_EXCEL))
