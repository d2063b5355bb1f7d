"""An instance as a table to type and paste in."""

import math
from collections.abc import Collection

import numpy as np

from lotviz.boards import edits
from lotviz.boards.elements import bar, button, element, entry, field, row, table
from lotviz.boards.svg import Element
from lotviz.models import LSP, Instance
from lotviz.models.derived import default_of, period_fields
from lotviz.models.field_table import FIELDS, in_words


def instance_table(instance: Instance, shown: Collection[str]) -> Element:
    """The orders if there are any, a row for each period, and those fields `shown` that are one number."""
    orders = [_orders(instance)] if isinstance(instance, LSP) else []
    return element("div", *orders, _periods(instance, shown), _settings(instance, shown))


def format_entry(value: float | None) -> str:
    """A number as it stands in a box: in full, and empty for no limit."""
    return "" if value is None or math.isinf(value) else np.format_float_positional(float(value), trim="-")


def _periods(instance: Instance, shown: Collection[str]) -> Element:
    series = {name: values.tolist() for name, values in period_fields(instance).items() if name in shown}
    if not series:
        return element("div")
    rows = []
    for t, label in enumerate(instance.period_names):
        cells = []
        for name, values in series.items():
            placeholder = {math.inf: "∞", -math.inf: "−∞"}.get(values[t])
            words = f"{in_words(name)}, period {t + 1}"
            cells.append(entry(words, format_entry(values[t]), ("type", name, t), placeholder))
        remove = button("×", "remove_period", t, hint=f"Remove period {t + 1}")
        rows.append(row(label, [*cells, remove], period=t + 1))
    return table(["period", *(in_words(name) for name in series), ""], rows)


def _orders(instance: LSP) -> Element:
    rows = []
    for k, order in enumerate(instance.orders):
        cells = [
            entry(f"{name}, order {k + 1}", format_entry(getattr(order, name)), ("type", name, k))
            for name in edits.ORDER_FIELDS
        ]
        rows.append(
            row(
                f"#{k + 1}",
                [*cells, button("×", "remove_order", k, hint=f"Remove order {k + 1}")],
                lights=f"order {k + 1}",
            )
        )
    return table(["order", *edits.ORDER_FIELDS, ""], rows)


def _settings(instance: Instance, shown: Collection[str]) -> Element:
    """A box for each field that has no column of its own. One that is given a list gets a column too."""
    boxes = []
    for name in shown:
        about = FIELDS[name]
        if about.is_numeric and name != "periods" and not (about.by_period and about.symbol):
            values = set(np.atleast_1d(getattr(instance, name)).tolist())
            text = format_entry(values.pop()) if len(values) == 1 else "varies"
            text = "" if text == "0" and about.by_period and default_of(instance, name) == 0 else text
            boxes.append(field(in_words(name), text, ("setting", name), "none"))
    steps = "; ".join(
        f"{format_entry(step.above)}: {format_entry(step.change)}" for step in instance.price_steps
    )
    if "price_steps" in shown:
        example = "none, or above: change, as in 50: -1; 80: -0.5"
        boxes.append(field("price steps", steps, ("setting", "price_steps"), example, wide=True))
    return bar(*boxes)
