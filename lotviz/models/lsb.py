"""Lot sizing with bounded inventory (section 2 of the paper)."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from lotviz.docstrings import parameters_from
from lotviz.errors import InputError, warn_caller
from lotviz.models.decimals import Array, format_number, minus, plus, total
from lotviz.models.fields import PerPeriod, first_period, frozen, immutable, is_missing
from lotviz.models.instance import Instance
from lotviz.models.plan import Plan, Violation
from lotviz.models.violations import where


@parameters_from(Instance.__doc__)
@immutable
class LSB(Instance):
    """Meet demand while the stock stays between a safety stock and the size of the warehouse.

    Parameters
    ----------
    min_stock, max_stock
        l_t and u_t, the bounds on closing stock. None means no bound. The last `min_stock` is
        the stock required at the end.
    fixed_holding_cost
        Paid in each period that ends with stock above 0.
    backlog_cost
        Paid for each unit short at the end of a period. With it, `min_stock` and `demand` may be
        negative; −`min_stock` is the largest backlog allowed. `min_stock=None`, which reads back
        as −∞, allows any backlog that is cleared by the end.

    Examples
    --------
    >>> from lotviz import LSB
    >>> shop = LSB(demand=[4, 3, 5], max_stock=6, setup_cost=10, holding_cost=1)
    >>> shop.plan([7, 0, 5]).cost
    23.0
    >>> shop.plan([12, 0, 0]).violations[0].message
    'the warehouse is overfilled by 2 in period 1'
    """

    model = "LSB"
    title = "Inventory bounds"

    min_stock: PerPeriod[Array] = PerPeriod(0)
    max_stock: PerPeriod[Array] = PerPeriod(None)
    fixed_holding_cost: PerPeriod[Array] = PerPeriod(0)
    backlog_cost: PerPeriod[Array | None] = PerPeriod(None)

    def _check_own_fields(self) -> None:
        backlog = self.backlog_cost is not None
        self._store_flow("demand", signed=backlog)
        if not backlog and (is_missing(self.min_stock) or np.array_equal(self.min_stock, -np.inf)):
            raise InputError(
                "min_stock is empty, which allows any backlog, so it needs a backlog_cost.", field="min_stock"
            )
        self._store_series("min_stock", signed=backlog, blank=-np.inf if backlog else None)
        self._store_series("max_stock", signed=False, blank=np.inf)
        if t := first_period(minus(self.min_stock, self.max_stock) > 0):
            raise InputError(
                f"min_stock in period {t} is {format_number(self.min_stock[t - 1])}, "
                f"above the max_stock of {format_number(self.max_stock[t - 1])}.",
                field="min_stock",
                period=t,
            )
        if caution := self._caution:
            warn_caller(caution)

    @property
    def _caution(self) -> str:
        if self.backlog_cost is None or (self.min_stock < 0).any() or (self.demand < 0).any():
            return ""
        return (
            "backlog_cost has no effect, because min_stock allows no backlog. Give min_stock=None "
            "to allow any, or a negative min_stock to allow that much."
        )

    @cached_property
    def _floor(self) -> Array:
        """The least closing stock: `min_stock`, but a backlog without a limit is cleared by the end."""
        floor = self.min_stock.copy()
        if floor[-1] == -np.inf:
            floor[-1] = 0.0
        return frozen(floor)

    def _bounds(self) -> tuple[Array, Array]:
        lower = np.where(np.isinf(self._floor), 0.0, plus(self._needed, self._floor))
        return lower, plus(self._needed, self.max_stock)

    def _holding(self, variables: dict[str, Array]) -> Array:
        stock = variables["stock"]
        short_rate = self.holding_cost if self.backlog_cost is None else -self.backlog_cost
        return np.where(stock > 0, self.holding_cost * stock + self.fixed_holding_cost, short_rate * stock)

    def _why_infeasible(self, period: int) -> str:
        # Too little can never be the trouble: some stock that must be there does not fit later.
        forced = self.corridor.tightened.lower[period - 1]
        _, upper = self._bounds()
        full = next(t for t in range(period - 1, self.periods) if minus(forced, upper[t]) > 0)
        if forced > 0:
            cause = (
                f"period {period} must end with at least {format_number(self._floor[period - 1])} in stock"
            )
        else:
            cause = f"the opening stock is {format_number(self.initial_stock)}"
        if received := total(self.receipts[period if forced > 0 else 0 : full + 1]):
            cause += f" and receipts bring {format_number(received)}"
        return (
            f"{cause}, so {format_number(minus(forced, self._needed[full]))} will be there at the end of "
            f"period {full + 1}, when the warehouse holds only {format_number(self.max_stock[full])}"
        )

    def _own_violations(self, plan: Plan) -> Iterator[Violation]:
        lower, upper = self._bounds()
        short, over = minus(lower, plan.cumulative), minus(plan.cumulative, upper)
        plain = self._floor == 0
        yield from where((short > 0) & plain, "demand is short by {amount} in period {t}", short)
        yield from where((short > 0) & ~plain, "stock is {amount} below its minimum in period {t}", short)
        yield from where(over > 0, "the warehouse is overfilled by {amount} in period {t}", over)
