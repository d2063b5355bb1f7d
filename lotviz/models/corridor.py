"""The corridor [LSB″]: the one problem behind the four models."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from lotviz.errors import InputError
from lotviz.models import fields, money
from lotviz.models.decimals import Array, format_number, increments, merged, minus, running_total
from lotviz.models.fields import PerPeriod, ReadOnlyArrays, first_period, frozen
from lotviz.models.tables import Table


@dataclass(frozen=True, kw_only=True, eq=False)
class Corridor(ReadOnlyArrays):
    """Minimise Σ (K_t·[x_t > 0] + c_t·x_t) + C subject to L_t ≤ x_1 + … + x_t ≤ U_t and x_t ≥ 0.

    Parameters
    ----------
    lower, upper
        L_t and U_t, the bounds on cumulative production. U_t may be infinite.
    setup_cost, unit_cost, constant_cost
        K_t, c_t and C.

    Examples
    --------
    >>> from lotviz import Corridor
    >>> Corridor(lower=[3, 2, 6], upper=[9, 7, 8]).tightened.upper
    array([7., 7., 8.])
    """

    lower: PerPeriod[Array] = PerPeriod()
    upper: PerPeriod[Array] = PerPeriod(None)
    setup_cost: PerPeriod[Array] = PerPeriod(0)
    unit_cost: PerPeriod[Array] = PerPeriod(0)
    constant_cost: float = 0.0

    def __post_init__(self) -> None:
        if not fields.is_list(self.lower):
            raise InputError("lower must be a list with one number for each period.")
        periods = fields.horizon(len(self.lower), "lower")
        for name in ("lower", "upper", "setup_cost", "unit_cost"):
            blank = np.inf if name == "upper" else None
            object.__setattr__(self, name, fields.series(getattr(self, name), name, periods, blank=blank))

    @property
    def periods(self) -> int:
        """T."""
        return len(self.lower)

    @cached_property
    def tightened(self) -> Corridor:
        """The same feasible plans within non-decreasing bounds.

        Cumulative production never falls, so L becomes a running maximum from 0 and U a running
        minimum from the end.
        """
        bounds = merged(np.concatenate((np.maximum(self.lower, 0.0), self.upper)))
        lower, upper = bounds.reshape(2, -1)
        return replace(
            self, lower=np.maximum.accumulate(lower), upper=np.minimum.accumulate(upper[::-1])[::-1]
        )

    @property
    def first_conflict(self) -> int | None:
        """The first period with L_t > U_t after tightening. None means that Property 1 holds."""
        return first_period(self.tightened.lower > self.tightened.upper)

    @property
    def feasible(self) -> bool:
        """Whether any plan fits."""
        return self.first_conflict is None

    @cached_property
    def levels(self) -> Array:
        """0 and the finite tightened bounds, in order: the values X_t can take in an extreme plan."""
        values = np.concatenate(([0.0], self.tightened.lower, self.tightened.upper))
        return frozen(np.unique(values[np.isfinite(values)]))

    def cut(self, ceiling: float) -> Corridor:
        """The tightened corridor with no upper bound above `ceiling`."""
        return replace(self.tightened, upper=np.minimum(self.tightened.upper, ceiling))

    def cost(self, production: ArrayLike) -> float:
        """The objective of [LSB″] for any plan."""
        x = fields.series(production, "production", self.periods)
        setups = self.setup_cost[increments(running_total(x)) > 0]
        return money.total(np.concatenate((self.unit_cost * x, setups, [self.constant_cost])))

    def contains(self, production: ArrayLike) -> bool:
        """Whether a plan stays inside."""
        made = running_total(fields.series(production, "production", self.periods))
        slack = (increments(made), minus(made, self.lower), minus(self.upper, made))
        return bool((np.concatenate(slack) >= 0).all())

    def _repr_html_(self) -> str:
        columns = {"L": self.lower, "U": self.upper, "K": self.setup_cost, "c": self.unit_cost}
        notes = [f"C = {format_number(self.constant_cost)}"]
        return Table("The corridor", {"period": range(1, self.periods + 1), **columns}, notes)._repr_html_()
