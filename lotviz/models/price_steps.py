"""Quantity discounts and overtime: unit costs that change with the size of a lot."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from lotviz.errors import InputError
from lotviz.models import fields, frames, money
from lotviz.models.decimals import Array, format_number

MAX_STEPS = 100


@dataclass(frozen=True)
class PriceStep:
    """Each unit beyond `above` in one lot costs `change` more, or less if `change` is negative.

    Examples
    --------
    >>> from lotviz import LSB, PriceStep
    >>> LSB(demand=[60], unit_cost=2, price_steps=[PriceStep(above=50, change=-1)]).plan([60]).cost
    110.0
    """

    above: float
    change: float

    def __str__(self) -> str:
        direction = "less" if self.change < 0 else "more"
        return f"units beyond {format_number(self.above)} cost {format_number(abs(self.change))} {direction}"


def checked_steps(given: Any) -> tuple[PriceStep, ...]:
    """Validate the steps, and keep one for each lot size, smallest first."""
    given = frames.rows(given)
    if not fields.is_list(given) or len(given) > MAX_STEPS:
        raise InputError(
            f"price_steps must be a list of at most {MAX_STEPS} steps, each with above and change."
        )
    changes: dict[float, list[float]] = {}
    for n, entry in enumerate(given, 1):
        step = fields.record(PriceStep, entry, f"Step {n} of price_steps")
        above = fields.number(step.above, f"above in step {n} of price_steps", signed=False)
        changes.setdefault(above, []).append(fields.number(step.change, f"change in step {n} of price_steps"))
    return tuple(PriceStep(above, money.total(changes[above])) for above in sorted(changes))


def lot_surcharge(steps: Sequence[PriceStep], lots: Array) -> Array:
    """What the steps add to the cost of each lot."""
    return sum((step.change * np.maximum(lots - step.above, 0) for step in steps), np.zeros_like(lots))


def marginal_changes(steps: Sequence[PriceStep]) -> Array:
    """What the steps add to the cost of one more unit, on each stretch of lot sizes."""
    if not steps:
        return np.zeros(1)
    return money.running_total([0.0, *(step.change for step in steps)])


def has_overtime(steps: Sequence[PriceStep]) -> bool:
    """Whether a step makes further units dearer, so that the cost of a lot is not concave."""
    return any(step.change > 0 and step.above > 0 for step in steps)
