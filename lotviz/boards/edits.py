"""The edits a user can make. Each takes an instance and returns a new one, or raises `InputError`."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from lotviz.errors import InputError
from lotviz.models import LSP, Instance, Order
from lotviz.models.derived import constructor_arguments
from lotviz.models.fields import MAX_VALUE

MAX_PERIODS = 1000
ORDER_FIELDS = ("quantity", "release", "due")


def editable(instance: Instance) -> Instance:
    """Refuse what is too large for a live picture."""
    if instance.periods > MAX_PERIODS or len(getattr(instance, "orders", ())) > 2 * MAX_PERIODS:
        raise InputError(
            f"A live picture holds at most {MAX_PERIODS:,} periods and {2 * MAX_PERIODS:,} orders; "
            "lotviz.solve takes larger instances."
        )
    try:
        _ = instance.corridor
    except InputError:
        raise InputError(
            f"That is too large: the corridor adds such numbers up, and holds at most {MAX_VALUE:g}."
        ) from None
    return instance


def set_value(
    instance: Instance, field: str, index: int, value: float | None, *, everywhere: bool = False
) -> Instance:
    """Change one number, or that field of every period. None is no limit for max_stock, or else 0."""
    value = (math.inf if field == "max_stock" else 0) if value is None else value
    if everywhere and field not in ORDER_FIELDS:
        return instance.replace(**{field: np.full(instance.periods, value)})
    return fill(instance, index, {field: [value]})


def fill(instance: Instance, start: int, block: dict[str, list[float]]) -> Instance:
    """Put columns of numbers in from row `start` on, adding periods or orders as needed."""
    end = start + len(next(iter(block.values())))
    if isinstance(instance, LSP) and block.keys() <= set(ORDER_FIELDS):
        orders = [asdict(order) for order in instance.orders]
        orders += [{"quantity": 0, "release": 1, "due": instance.periods} for _ in range(len(orders), end)]
        for name, values in block.items():
            for order, value in zip(orders[start:end], values, strict=True):
                order[name] = value
        return editable(instance.replace(orders=orders))
    if end > instance.periods:
        instance = with_periods(instance, [min(t, instance.periods - 1) for t in range(end)])
    changes = {name: np.full(instance.periods, getattr(instance, name)) for name in block}
    for name, values in block.items():
        changes[name][start:end] = values
    return instance.replace(**changes)


def with_periods(instance: Instance, kept: list[int]) -> Instance:
    """The instance with these periods, counted from 0; one that is repeated is copied."""
    changes: dict[str, Any] = {
        name: value[kept]
        for name, value in constructor_arguments(instance).items()
        if isinstance(value, np.ndarray)
    }
    if "receipts" in changes:
        changes["receipts"][instance.periods :] = 0  # a delivery does not come again in a new period
    if instance.labels:
        changes["labels"] = [
            instance.labels[t] if n < instance.periods else str(n + 1) for n, t in enumerate(kept)
        ]
    if isinstance(instance, LSP):
        # A window keeps those of its periods that remain. An order with none left goes too.
        orders = []
        for order in instance.orders:
            release = bisect_left(kept, order.release - 1) + 1
            due = min(bisect_right(kept, order.due - 1), instance.periods)
            if release <= due:
                orders.append(replace(order, release=release, due=due))
        changes |= {"periods": len(kept), "orders": orders}
    return editable(instance.replace(**changes))


def add_period(instance: Instance) -> Instance:
    """Add a copy of the last period."""
    return with_periods(instance, [*range(instance.periods), instance.periods - 1])


def remove_period(instance: Instance, index: int) -> Instance:
    """Remove one period."""
    if instance.periods == 1:
        raise InputError("An instance needs at least one period.")
    return with_periods(instance, [t for t in range(instance.periods) if t != index])


def add_order(instance: LSP, due: int) -> Instance:
    """Add an order like the last one, due in the given period."""
    quantity = instance.orders[-1].quantity if instance.orders else 10
    return editable(instance.replace(orders=[*instance.orders, Order(quantity, max(due - 2, 1), due)]))


def remove_order(instance: LSP, index: int) -> Instance:
    """Remove one order."""
    return instance.replace(orders=[order for k, order in enumerate(instance.orders) if k != index])
