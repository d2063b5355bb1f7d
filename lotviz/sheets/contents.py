"""From the cells of each field to an instance."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from lotviz.errors import InputError, NeedsOption
from lotviz.files.doubts import refusal
from lotviz.files.json_format import build
from lotviz.models import MODELS, Instance
from lotviz.models.conversions import model_named
from lotviz.models.derived import period_fields
from lotviz.models.field_table import FIELDS
from lotviz.models.fields import MAX_VALUE, keywords
from lotviz.sheets.account import Source
from lotviz.sheets.grid import listed
from lotviz.sheets.headers import NAMING, RECORDS
from lotviz.sheets.numerals import decimal_mark, is_number
from lotviz.sheets.periods import require_in_order
from lotviz.sheets.survey import Survey
from lotviz.sheets.units import Units
from lotviz.sheets.values import field_value
from lotviz.sheets.vocabulary import says


def instance_from(sheet: Survey, decimal: str | None, given: Mapping[str, Any]) -> Instance:
    """Build the instance that a sheet describes. The fields in `given` take the place of the sheet's."""
    sources = {field: source for field, source in sheet.sources.items() if field not in (*given, *NAMING)}
    notes = sheet.account.notes
    cells = {place: value for source in sources.values() for place, value in source.cells.items()}
    mark = decimal or decimal_mark(sheet.grid, cells, sheet.account)
    fields: dict[str, Any] = sheet.texts | _labels(sheet)
    fields |= {field: field_value(sheet, field, mark) for field in sources}
    _gather_records(sheet, sources, fields)
    fields |= given
    _apply_units(sheet, sources, fields)
    _require_gross(sheet, fields)
    for field in sources.keys() & fields.keys():
        if _asks_nothing(field, fields):
            del fields[field]  # so that it does not rule out a model
    kind = model_named(fields.pop("model")) if "model" in fields else _inferred(sheet, fields)
    if kind.model == "LSP":
        fields.setdefault("periods", _horizon(sheet, fields["orders"] if "due" in sources else []))
    elif "periods" in sources and fields.pop("periods") != len(fields["demand"]):
        sheet.account.warn(sheet.grid, sources["periods"].head, "is not the number of periods read.", None)
    elif fields.get("periods") == len(fields.get("demand", ())):
        del fields["periods"]
    try:
        instance = build(kind, fields)
    except InputError as error:
        raise _located(error, sheet, sources) from None
    notes.append(f"The model is {instance.model} ({instance.title.lower()}), with T = {instance.periods:,}.")
    costs = [name for name in period_fields(instance) if FIELDS[name].kind == "cost"]
    if absent := [name for name in costs if name not in fields]:
        notes.append(f"Took 0 for {listed(absent)}, which the file does not give.")
    return instance


def _asks_nothing(field: str, fields: Mapping[str, Any]) -> bool:
    if field == "max_stock":
        return bool(np.all(np.equal(fields[field], math.inf))) and "model" not in fields
    if field == "final_stock" and "backlog_cost" in fields:
        return False
    return field in ("receipts", "lead_time", "lot_multiple", "final_stock") and not np.any(fields[field])


def _labels(sheet: Survey) -> dict[str, Any]:
    """The names of the periods, unless they only count them."""
    grid, periods = sheet.grid, sheet.sources.get("period")
    if periods:
        require_in_order(grid, periods.head, periods.places, sheet.account)
        first = periods.places[0]
        if "due" in sheet.sources and is_number(grid[first]) and grid.text(first) != "1":
            raise grid.error(first, "should be 1, since orders count periods from 1. Renumber them.")
    if "labels" in sheet.sources:
        return {"labels": [grid.text(place, trim=False) for place in sheet.sources["labels"].places]}
    if not periods:
        return {}
    names = [grid.text(place) for place in periods.places]
    is_count = all(name.removesuffix(".0") == str(t) for t, name in enumerate(names, 1))
    is_index = grid[periods.head] == "" and all(map(is_number, names))
    return {} if is_count or is_index else {"labels": names}


def _gather_records(sheet: Survey, sources: Mapping[str, Source], fields: dict[str, Any]) -> None:
    """Put the columns of the orders together, and those of the price steps."""
    for name, columns in RECORDS.items():
        heads = {column: sources[column].head for column in columns if column in sources}
        if not heads:
            continue
        last = max(heads, key=heads.__getitem__)
        beside = [column for column in heads if sources[column].head[0] == sources[last].head[0]]
        if missing := [column for column in columns if column not in beside]:
            complaint = f"needs {listed(missing)} beside it. Add what is missing."
            raise sheet.grid.error(heads[last], complaint, sheet.grid.means(heads[last], None))
        fields[name] = list(zip(*(fields.pop(column) for column in columns), strict=True))


def _apply_units(sheet: Survey, sources: Mapping[str, Source], fields: dict[str, Any]) -> None:
    """Check each field's units, and turn a holding rate into a holding cost."""
    units = Units(sheet)
    units.require_one_scale([field for field in sources if field.endswith("_cost")])
    for field, source in sources.items():
        if (factor := units.check(field)) is None:
            continue
        try:
            costs = np.multiply(fields[field], fields["unit_cost"]) * factor
        except (KeyError, TypeError, ValueError):
            complaint = "gives the holding cost as a share of a unit cost that is not known for each period."
            raise sheet.grid.error(source.head, f"{complaint} Add 'unit cost'.", {"unit_cost": ...}) from None
        tidied = [float(f"{cost:.15g}") for cost in costs.flat]
        fields[field] = tidied if costs.ndim else tidied[0]
        sheet.account.notes.append(f"That rate times the unit cost is {tidied[0]:g} in period 1.")


def _require_gross(sheet: Survey, fields: Mapping[str, Any]) -> None:
    """Net requirements already allow for the stock on hand and the receipts."""
    demand = sheet.sources.get("demand")
    if not demand or demand.chosen or not says(demand.wording, "net") or says(demand.wording, "sale"):
        return
    for field in ("initial_stock", "receipts"):
        if field in sheet.sources and field not in sheet.headers.given and np.any(fields[field]):
            grid, other = sheet.grid, sheet.sources[field].head
            complaint = f"may already allow for {grid.cite(other)}. Give the gross requirements."
            raise grid.error(demand.head, complaint, grid.means(other, None))


def _horizon(sheet: Survey, orders: list[tuple[float, float, float]]) -> int:
    """The number of periods that a sheet of orders names, or else the last in any window."""
    if naming := sheet.sources.get("period") or sheet.sources.get("labels"):
        return len(naming.places)
    last = max((max(release, due) for _, release, due in orders), default=1)
    return math.ceil(min(last, MAX_VALUE))


def _inferred(sheet: Survey, fields: Mapping[str, Any]) -> type[Instance]:
    """The model that has all these fields; LSB if they are common to all."""
    telling: dict[type[Instance], str] = {}
    for name in fields:
        key = "min_stock" if name == "final_stock" else name
        owners = [kind for kind in MODELS.values() if key in keywords(kind)]
        if len(owners) == 1 and name != "periods":
            telling[owners[0]] = name
    if len(telling) > 1:
        heads = {name: sheet.sources[name].head for name in telling.values() if name in sheet.sources}
        cells = {name: sheet.grid.cite(head) for name, head in heads.items()}
        clues = [f"{cells.get(name, name)} belongs to {kind.model}" for kind, name in telling.items()]
        finding = f"No model has all of this: {listed(clues)}."
        ways = [sheet.grid.means(head, None) for head in heads.values()]
        raise refusal(f"{finding} Delete one, or", *ways) if ways else NeedsOption(finding)
    return next(iter(telling), MODELS["LSB"])


def _located(error: InputError, sheet: Survey, sources: Mapping[str, Source]) -> InputError:
    """A model's complaint about a field, a period or an order, with the cell that it came from."""
    source = sources.get(error.field or "")
    if not (source and source.cells):
        return error
    place = source.places[min(error.period, len(source.places)) - 1] if error.period else source.head
    return InputError(f"Cell {sheet.grid.address(place)}: {error}", field=error.field, period=error.period)
