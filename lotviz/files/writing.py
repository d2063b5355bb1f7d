"""Instances and plans as the bytes of a file."""

from __future__ import annotations

import json

from lotviz.errors import InputError
from lotviz.files.disk import failure_reported, within_limit
from lotviz.files.json_format import summary, to_json
from lotviz.models import Instance, Plan
from lotviz.models.fields import format_given
from lotviz.models.instance import require_instance

SUFFIXES = (".json", ".csv", ".tsv", ".xlsx")


def write(item: Instance | Plan, suffix: str) -> bytes:
    """Like `save`, but return the bytes of the `item`. `suffix` is ".json", ".csv", ".tsv" or ".xlsx".

    Examples
    --------
    >>> from lotviz import LSB, files
    >>> files.write(LSB(demand=[4, 3], setup_cost=9), ".csv").decode("utf-8-sig").split("\\r\\n")
    ['model:,LSB', '', 'period,demand,setup cost', '1,4,9', '2,3,9', '']
    """
    suffix = "." + suffix.lower().removeprefix(".")
    if suffix not in SUFFIXES:
        raise InputError(f"A file's name must end in .json, .csv, .tsv or .xlsx, not {format_given(suffix)}.")
    if suffix == ".json" and isinstance(item, Plan):
        return f"{json.dumps(summary(item))}\n".encode()
    if suffix == ".json":
        return within_limit(to_json(require_instance(item)))
    from lotviz.sheets.writing import instance_sheet, plan_sheet

    with failure_reported("the workbook"):  # making one needs some room on disk
        if isinstance(item, Plan):
            return plan_sheet(item, suffix)
        return instance_sheet(require_instance(item), suffix)
