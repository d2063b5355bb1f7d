"""The constraints that a plan can break in any model."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from lotviz.models.decimals import Array, exceeds, format_number, tidy
from lotviz.models.plan import Plan, Violation


def where(broken: ArrayLike, message: str, amounts: Array) -> Iterator[Violation]:
    """A violation for each flagged period. `message` may use {t} and {amount}."""
    for index in np.flatnonzero(broken).tolist():
        yield Violation(index + 1, message.format(t=index + 1, amount=format_number(amounts[index])))


def shortages(plan: Plan) -> Iterator[Violation]:
    """The periods whose demand is not met."""
    return where(plan.stock < 0, "demand is short by {amount} in period {t}", -plan.stock)


def forbidden_lots(plan: Plan) -> Iterator[Violation]:
    """The lots that are negative, arrive within the lead time, or break a lot rule."""
    instance, x, made = plan.instance, plan.production, plan.cumulative
    lot = "the lot of {amount} in period {t}"
    yield from where(x < 0, "production in period {t} is negative", x)
    yield from where(x[: instance.lead_time] > 0, f"{lot} would have to be released before period 1", x)
    if instance.max_lot is not None:
        yield from where(exceeds(made - x, made, instance.max_lot), f"{lot} exceeds max_lot", x)
    scale = np.abs(made).max() + np.abs(instance.demand).sum()  # a solver finds each lot from such totals
    if instance.min_lot is not None:
        yield from where((x > 0) & (tidy(x - instance.min_lot, scale) < 0), f"{lot} is below min_lot", x)
    if (multiple := instance.lot_multiple) is not None:
        left_over = tidy(x - multiple * np.rint(x / multiple), scale)
        yield from where(left_over != 0, f"{lot} is not a multiple of {format_number(multiple)}", x)
