"""Lot sizing with a remanufacturing option (section 3.1 of the paper)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import field

from lotviz.docstrings import parameters_from
from lotviz.models import money
from lotviz.models.decimals import Array, format_number, minus, running_total
from lotviz.models.fields import PerPeriod, immutable
from lotviz.models.instance import Instance
from lotviz.models.plan import Plan, Violation
from lotviz.models.violations import shortages, where


@parameters_from(Instance.__doc__)
@immutable
class LSR(Instance):
    """Meet demand by remanufacturing returned items, which wait in a stock of their own.

    Parameters
    ----------
    returns
        r_t, the items that come back in each period.
    returns_holding_cost
        h^r_t. `holding_cost` is h^s_t, and `initial_stock` counts serviceables.

    There is no lead time.

    Examples
    --------
    >>> from lotviz import LSR
    >>> LSR(demand=[2, 3], returns=[6, 1]).plan([5, 0]).variables["returns_stock"]
    array([1., 2.])
    """

    model = "LSR"
    title = "Remanufacturing"

    returns: PerPeriod[Array] = PerPeriod()
    returns_holding_cost: PerPeriod[Array] = PerPeriod(0)
    lead_time: int = field(init=False, default=0)

    def _bounds(self) -> tuple[Array, Array]:
        return self._needed, running_total(self.returns)

    def _variables(self, made: Array) -> dict[str, Array]:
        return super()._variables(made) | {"returns_stock": minus(running_total(self.returns), made)}

    def _holding(self, variables: dict[str, Array]) -> Array:
        return money.plus(super()._holding(variables), self.returns_holding_cost * variables["returns_stock"])

    def _linear_holding(self) -> tuple[Array, Array]:
        slope, offset = super()._linear_holding()
        rate = self.returns_holding_cost
        return money.minus(slope, rate), offset + rate * running_total(self.returns)

    def _why_infeasible(self, period: int) -> str:
        needed, returned = (format_number(bound[period - 1]) for bound in self._bounds())
        return f"by period {period}, {needed} units are needed but only {returned} have been returned"

    def _own_violations(self, plan: Plan) -> Iterator[Violation]:
        yield from shortages(plan)
        left = plan.variables["returns_stock"]
        yield from where(
            left < 0, "by period {t} it remanufactures {amount} more than has been returned", -left
        )
