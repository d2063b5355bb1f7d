"""Lot sizing with production time windows (section 3.2 of the paper)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from lotviz.docstrings import parameters_from
from lotviz.errors import InputError
from lotviz.models import fields, orders
from lotviz.models.decimals import Array, minus, running_total
from lotviz.models.fields import frozen, immutable
from lotviz.models.instance import Instance
from lotviz.models.orders import Order, Piece
from lotviz.models.plan import Plan, Violation
from lotviz.models.tables import Table
from lotviz.models.violations import shortages, where


@parameters_from(Instance.__doc__)
@immutable
class LSP(Instance):
    """Make each order between its release and its due period.

    Parameters
    ----------
    periods
        T.
    orders
        Each an `Order`, a mapping with its keys, or a row of (quantity, release, due).
        An array or a DataFrame of such rows will do.
    distinct
        Whether each order must be made inside its own window, [LSPD]. Otherwise units released
        with one order may serve another, [LSPI].

    `demand` follows from the orders, and there are no opening stock, receipts or lead time.

    Examples
    --------
    >>> from lotviz import LSP, Order
    >>> LSP(periods=3, orders=[Order(5, 1, 2), Order(4, 2, 3)]).demand
    array([0., 5., 4.])
    """

    model = "LSP"
    title = "Time windows"

    periods: int = field()
    orders: Sequence[Order]
    distinct: bool = False
    demand: Array = field(init=False)
    initial_stock: float = field(init=False, default=0.0)
    receipts: Array = field(init=False)
    lead_time: int = field(init=False, default=0)

    def _check_horizon(self) -> None:
        self._store("periods", fields.horizon(fields.whole_number(self.periods, "periods"), "periods"))
        self._store("receipts", frozen(np.zeros(self.periods)))

    def _check_own_fields(self) -> None:
        if not isinstance(self.distinct, bool):
            raise InputError(f"distinct must be true or false, not {fields.format_given(self.distinct)}.")
        self._store("orders", orders.checked_orders(self.orders, self.periods))
        self._store("demand", frozen(orders.totals_by_period(self.orders, "due", self.periods)))
        fields.countable(self.demand, "The quantity due")

    @cached_property
    def released(self) -> Array:
        """a_t, the quantity that may be made from each period on."""
        return frozen(orders.totals_by_period(self.orders, "release", self.periods))

    @cached_property
    def nested(self) -> tuple[int, int] | None:
        """The numbers of an order and of one whose window strictly contains it, or None."""
        return orders.nested_pair(self.orders)

    @property
    def extensions(self) -> tuple[str, ...]:
        if self.distinct and self.nested:
            return (*super().extensions, "distinct")
        return super().extensions

    def assign(self, production: ArrayLike) -> list[Piece]:
        """Say which order each unit is for, earliest due date first.

        Where indistinguishable orders cannot all be served inside their own windows, an order
        gets units that were released with another.
        """
        plan = self.plan(production)
        pieces = orders.earliest_due_first(self.orders, plan.production)
        if self.distinct or not any(self._late(pieces)):
            return pieces
        by_due = sorted(range(len(self.orders)), key=lambda k: (self.orders[k].due, self.orders[k].release))
        wanted = running_total([self.orders[k].quantity for k in by_due])
        pairs = orders.first_in_first_out(np.maximum.accumulate(plan.cumulative), wanted)
        return [Piece(by_due[rank - 1] + 1, t, quantity) for quantity, t, rank in pairs]

    def _late(self, pieces: list[Piece]) -> Iterator[int]:
        return (piece.order for piece in pieces if piece.period > self.orders[piece.order - 1].due)

    def _bounds(self) -> tuple[Array, Array]:
        return self._needed, running_total(self.released)

    def _variables(self, made: Array) -> dict[str, Array]:
        return super()._variables(made) | {"released_not_made": minus(running_total(self.released), made)}

    def _why_infeasible(self, period: int) -> str:
        raise AssertionError("An order is released before it is due, so L_t ≤ U_t always holds.")

    def _own_violations(self, plan: Plan) -> Iterator[Violation]:
        left = plan.variables["released_not_made"]
        yield from shortages(plan)
        yield from where(left < 0, "by period {t} it makes {amount} more than has been released", -left)
        if "distinct" in self.extensions and self.corridor.contains(plan.production):
            for k in sorted(set(self._late(orders.earliest_due_first(self.orders, plan.production)))):
                order = self.orders[k - 1]
                yield Violation(
                    order.due, f"order {k} is not made within periods {order.release} to {order.due}"
                )

    def _tables(self) -> list[Table]:
        columns = {name: [getattr(o, name) for o in self.orders] for name in ("quantity", "release", "due")}
        title = "Distinct orders" if self.distinct else "Indistinguishable orders"
        return [*super()._tables(), Table(title, {"order": range(1, len(self.orders) + 1), **columns})]
