"""A production plan, costed and checked in its own model's variables."""

from __future__ import annotations

import importlib
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from lotviz.models import money
from lotviz.models.decimals import Array, format_number, running_total
from lotviz.models.fields import ReadOnlyArrays, frozen
from lotviz.models.tables import Table

if TYPE_CHECKING:
    from lotviz.models.instance import Instance

VIOLATIONS_SHOWN = 5


class Violation(NamedTuple):
    """A broken constraint: its period, counted from 1, and what is wrong in the model's words."""

    period: int
    message: str


class Costs(NamedTuple):
    """What a plan pays in each period. `holding` covers every charge on stock or on a shortage."""

    setup: Array
    production: Array
    holding: Array


@dataclass(frozen=True, eq=False, repr=False)
class Plan(ReadOnlyArrays):
    """What to produce in each period. Get one from `lotviz.solve` or `instance.plan(production)`.

    Attributes
    ----------
    instance
        The problem that it is for.
    production
        x_t. With a lead time, what arrives in period t.
    costs
        The setup, production and holding cost of each period.
    optimal
        Whether a solver proved that no plan is cheaper.
    method, reason
        Which solver made the plan and why it was chosen; empty for a plan of your own.

    Examples
    --------
    >>> import lotviz
    >>> lotviz.solve(lotviz.load("bakery")).stock
    array([5., 3., 3., 0.])
    """

    instance: Instance
    production: Array
    costs: Costs
    optimal: bool = False
    method: str = ""
    reason: str = ""

    @cached_property
    def cost(self) -> float:
        """The total, with the instance's constant."""
        return money.total(np.concatenate((*self.costs, [self.instance.constant_cost])))

    @cached_property
    def cumulative(self) -> Array:
        """X_t, everything produced up to and including each period."""
        return frozen(running_total(self.production))

    @cached_property
    def releases(self) -> Array:
        """What is released in each period: the lot that arrives `lead_time` periods later."""
        in_time = self.production[self.instance.lead_time :]
        return frozen(np.append(in_time, np.zeros(self.instance.periods - len(in_time))))

    @property
    def variables(self) -> dict[str, Array]:
        """The model's own variables by name: `stock`, and `returns_stock` or the like."""
        return self.instance._variables(self.cumulative)

    @cached_property
    def stock(self) -> Array:
        """I_t, the stock of finished goods at the end of each period."""
        return frozen(self.variables["stock"])

    @cached_property
    def violations(self) -> tuple[Violation, ...]:
        """Every broken constraint, earliest first."""
        return tuple(sorted(self.instance._violations(self), key=lambda violation: violation.period))

    @property
    def feasible(self) -> bool:
        """Whether the plan breaks no constraint."""
        return not self.violations

    @property
    def cost_split(self) -> dict[str, float]:
        """The total by kind, with the constant where there is one."""
        split = {kind: money.total(amounts) for kind, amounts in self.costs._asdict().items()}
        return split | ({"constant": self.instance.constant_cost} if self.instance.constant_cost else {})

    def to_frame(self) -> Any:
        """The plan's table as a pandas DataFrame, with a row for each period."""
        try:
            pandas = importlib.import_module("pandas")
        except ImportError:
            raise ImportError("to_frame needs pandas, which `pip install pandas` installs.") from None
        periods = list(self.instance.labels or range(1, self.instance.periods + 1))
        return pandas.DataFrame(self._columns(), index=pandas.Index(periods, name="period"), copy=True)

    def _columns(self) -> dict[str, Array]:
        """The quantities of each period, by name."""
        columns = {"demand": self.instance.demand}
        if self.instance.receipts.any():
            columns["receipts"] = self.instance.receipts
        columns["production"] = self.production
        if self.instance.lead_time:
            columns["releases"] = self.releases
        return columns | self.variables

    def _table(self) -> Table:
        instance = self.instance
        split = ", ".join(f"{kind} {format_number(amount)}" for kind, amount in self.cost_split.items())
        notes = [f"Total cost {format_number(self.cost)} ({split})"]
        notes += [f"Not feasible: {violation.message}." for violation in self.violations[:VIOLATIONS_SHOWN]]
        if self.method and not self.optimal:
            notes.append(f"Not proved optimal. {self.reason}")
        title = f"{'Optimal plan' if self.optimal else 'Plan'} for {instance._heading}"
        return Table(title, {"period": instance.period_names, **self._columns()}, notes)

    def __str__(self) -> str:
        return str(self._table())

    def __repr__(self) -> str:
        warning = "" if self.feasible else ", not feasible"
        return f"<Plan for {self.instance._heading}: cost {format_number(self.cost)}{warning}>"

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()
