"""Instances and plans as sheets."""

import math
from collections.abc import Mapping, Sequence

from lotviz.errors import InputError, without_warnings
from lotviz.files.json_format import plain_fields
from lotviz.files.reading import read
from lotviz.models import Instance, Plan
from lotviz.models.derived import plan_columns
from lotviz.models.field_table import FIELDS, NO_LIMIT, in_words
from lotviz.sheets.delimited import to_text
from lotviz.sheets.grid import Rows, Value, few_enough, listed
from lotviz.sheets.headers import RECORDS
from lotviz.sheets.xlsx import to_workbook


def instance_sheet(instance: Instance, suffix: str) -> bytes:
    """An instance as a .csv, .tsv or .xlsx file. It is read back, and refused if anything would be lost."""
    try:
        content = _sheet(_instance_rows(instance), instance.model, suffix)
        with without_warnings():  # the instance gave them when it was made
            saved, again = plain_fields(instance), plain_fields(read(content, suffix).instance)
    except InputError as error:
        raise InputError(f"A {suffix} file cannot hold this instance; save it as .json. {error}") from None
    if lost := [name for name in saved | again if saved.get(name) != again.get(name)]:
        raise InputError(f"A {suffix} file cannot hold this instance's {listed(lost)}; save it as .json.")
    return content


def _sheet(rows: Rows, title: str, suffix: str) -> bytes:
    few_enough(sum(map(len, rows)))
    if suffix == ".xlsx":
        return to_workbook(rows, title)
    return to_text(rows, "," if suffix == ".csv" else "\t")


def _instance_rows(instance: Instance) -> Rows:
    """Single values first, then the orders, the periods and the price steps, each under its headers."""
    fields = plain_fields(instance)
    rows: list[Sequence[Value]] = [["model:", instance.model]]
    for name, about in FIELDS.items():
        is_single = not about.by_period or about.kind == "lot rule"
        if is_single and name in fields and not isinstance(fields[name], list):
            value = fields.pop(name)
            rows.append([f"{in_words(name)}:", "yes" if value is True else value])
    records = {
        name: [[], list(map(in_words, columns)), *(list(entry.values()) for entry in fields.pop(name))]
        for name, columns in RECORDS.items()
        if name in fields
    }
    series = {name: getattr(instance, name).tolist() for name in fields if name != "labels"}
    periods = [[], *_by_period(instance, series)] if fields else []
    return [*rows, *records.get("orders", []), *periods, *records.get("price_steps", [])]


def plan_sheet(plan: Plan, suffix: str) -> bytes:
    """A plan as one table and nothing else, so that any program can read it."""
    columns = plan_columns(plan)
    columns |= {f"paid for {kind}": amounts for kind, amounts in plan.costs._asdict().items()}
    series = {name: values.tolist() for name, values in columns.items()}
    if constant := plan.instance.constant_cost:
        series["paid as constant"] = [constant] + [0] * (plan.instance.periods - 1)
    return _sheet(_by_period(plan.instance, series), "Plan", suffix)


def _by_period(instance: Instance, series: Mapping[str, Sequence[float]]) -> Rows:
    columns: dict[str, Sequence[Value]] = {"period": range(1, instance.periods + 1)}
    if instance.labels:
        columns["label"] = instance.labels
    for name, values in series.items():
        columns[name] = [NO_LIMIT[0] if math.isinf(value) else value for value in values]
    return [list(map(in_words, columns)), *zip(*columns.values(), strict=True)]
