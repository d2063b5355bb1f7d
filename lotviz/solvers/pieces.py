"""How the optimum depends on one cost θ.

Each plan's cost is a line in θ, and the optimum is the lowest of all those lines. So solve at both
ends of the range, and then where the two plans' lines cross. If nothing is cheaper there, that is
a breakpoint. Otherwise the new plan's line lies between the two, and the search goes on.
"""

from __future__ import annotations

import math
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from lotviz.errors import InputError, UnboundedError
from lotviz.models import Instance, Plan, money
from lotviz.models.decimals import format_number
from lotviz.models.fields import number
from lotviz.models.parameter import Parameter
from lotviz.solvers import solve


class Piece(NamedTuple):
    """A stretch of values, and a plan that is optimal throughout. The plan is costed at `low`."""

    low: float
    high: float
    plan: Plan


class Line(NamedTuple):
    """What a plan costs as θ moves, less the constant. Fractions keep the crossing of two lines exact."""

    at_zero: Fraction
    slope: Fraction
    plan: Plan

    @classmethod
    def of(cls, plan: Plan, parameter: Parameter) -> Line:
        """From its cost at 0 and at 1."""
        zero, one = (np.ravel(parameter.set(plan.instance, value).plan(plan).costs) for value in (0, 1))
        return cls(Fraction(str(money.total(zero))), Fraction(str(money.total(money.minus(one, zero)))), plan)

    def at(self, value: float) -> float:
        """The plan's cost."""
        return float(self.at_zero + self.slope * Fraction(value))

    def crossing(self, other: Line) -> float:
        """Where the two plans cost the same."""
        return float((other.at_zero - self.at_zero) / (self.slope - other.slope))


def sensitivity(
    instance: Instance, field: str, low: float, high: float, period: int | None = None
) -> list[Piece]:
    """The pieces of an `instance`'s optimal cost, in order, as one cost goes from `low` to `high`.

    The cost `field` takes each value in one `period`, counted from 1, or else in all periods. Each
    piece has a `low`, a `high` and a `plan` that is optimal throughout. It takes about two solves a piece.

    Examples
    --------
    >>> from lotviz import LSB, sensitivity
    >>> shop = LSB(demand=[40, 50, 20, 40], holding_cost=2)
    >>> [(piece.low, piece.high) for piece in sensitivity(shop, "setup_cost", 0, 200)]
    [(0.0, 40.0), (40.0, 140.0), (140.0, 200.0)]
    """
    parameter = Parameter.checked(instance, field, period)
    if not parameter.is_a_cost:
        raise InputError(
            f"{field} is no cost, so the optimum is not made of plans' lines; labs.vary draws it."
        )
    low, high = number(low, "low"), number(high, "high")
    if low >= high:
        raise InputError(
            f"low must be below high, but they are {format_number(low)} and {format_number(high)}."
        )

    def best_line(value: float) -> Line:
        return Line.of(optimum_at(instance, parameter, value), parameter)

    lines, waiting = [best_line(low)], [best_line(high)]  # those that are settled, and those to their right
    while waiting:
        left, right = lines[-1], waiting[-1]
        if left.slope <= right.slope:  # they are one line
            waiting.pop()
            continue
        value = min(max(left.crossing(right), low), high)
        middle = best_line(value)
        if left.slope > middle.slope > right.slope and money.minus(middle.at(value), left.at(value)) < 0:
            waiting.append(middle)
        else:
            lines.append(waiting.pop())

    pieces: list[Piece] = []
    ends = [min(left.crossing(right), high) for left, right in pairwise(lines)]
    for line, end in zip(lines, [*ends, high], strict=True):
        start = pieces[-1].high if pieces else low
        # A plan that is optimal at one point only is no piece, even if rounded thirds give it a sliver.
        if end > start and (not math.isclose(end, start, rel_tol=1e-10) or (start, end) == (low, high)):
            there = parameter.set(instance, start).plan(line.plan)
            pieces.append(Piece(start, end, replace(line.plan, instance=there.instance, costs=there.costs)))
    return [*pieces[:-1], pieces[-1]._replace(high=high)]


def optimum_at(instance: Instance, parameter: Parameter, value: float) -> Plan:
    """A plan that is proved optimal for one value, or an error that names the value."""
    where = f"With {format_number(value)} for the {parameter}"
    try:
        plan = solve(parameter.set(instance, value), progress=False)
    except UnboundedError as error:
        raise UnboundedError(f"{where}, the instance is unbounded. {error}", error.period) from None
    if not plan.optimal:
        raise InputError(f"{where}, no plan was proved optimal. {plan.reason}")
    return plan
