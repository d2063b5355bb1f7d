"""Lot sizing with cumulative capacities (section 3.3 of the paper)."""

from __future__ import annotations

from collections.abc import Iterator

from lotviz.docstrings import parameters_from
from lotviz.models.decimals import Array, format_number, minus, running_total
from lotviz.models.fields import PerPeriod, immutable
from lotviz.models.instance import Instance
from lotviz.models.plan import Plan, Violation
from lotviz.models.violations import shortages, where


@parameters_from(Instance.__doc__)
@immutable
class LSC(Instance):
    """Meet demand with a capacity that keeps, such as raw material or money.

    Parameters
    ----------
    capacity
        The paper's C_t and the course's g_t: the new capacity of each period. What is not used keeps.

    Examples
    --------
    >>> from lotviz import LSC
    >>> LSC(demand=[2, 7], capacity=5).plan([2, 7]).variables["unused_capacity"]
    array([3., 1.])
    """

    model = "LSC"
    title = "Cumulative capacity"

    capacity: PerPeriod[Array] = PerPeriod()

    def _bounds(self) -> tuple[Array, Array]:
        return self._needed, running_total(self.capacity)

    def _variables(self, made: Array) -> dict[str, Array]:
        return super()._variables(made) | {"unused_capacity": minus(running_total(self.capacity), made)}

    def _why_infeasible(self, period: int) -> str:
        needed, capacity = (format_number(bound[period - 1]) for bound in self._bounds())
        return f"by period {period}, {needed} units are needed but the capacity so far is only {capacity}"

    def _own_violations(self, plan: Plan) -> Iterator[Violation]:
        yield from shortages(plan)
        left = plan.variables["unused_capacity"]
        yield from where(left < 0, "by period {t} it uses {amount} more capacity than there has been", -left)
