"""Orders with time windows, and the pairing of production with them."""

import heapq
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from lotviz.errors import InputError
from lotviz.models import fields, frames
from lotviz.models.decimals import Array, format_number, increments, merged, minus, tidy

MAX_ORDERS = 2 * fields.MAX_PERIODS


@dataclass(frozen=True)
class Order:
    """D_k units, the `quantity`, to be made from period b_k (`release`) to e_k (`due`), counted from 1.

    Examples
    --------
    >>> from lotviz import LSP, Order
    >>> LSP(periods=3, orders=[Order(5, release=1, due=2)]).demand
    array([0., 5., 0.])
    """

    quantity: float
    release: int
    due: int


class Piece(NamedTuple):
    """z_{t,k}: how much of an order is made in a period. Both are counted from 1."""

    order: int
    period: int
    quantity: float


class _Waiting(NamedTuple):
    """What is left of a released order. These sort in the order in which they are served."""

    due: int
    release: int
    order: int
    wanted: float


def _require_in_horizon(value: object, what: str, periods: int) -> None:
    if not 1 <= (t := fields.whole_number(value, what)) <= periods:
        raise InputError(f"{what} is period {format_number(t)}, outside periods 1 to {periods}.")


def checked_orders(given: Any, periods: int) -> tuple[Order, ...]:
    """Validate orders given as `Order`s, mappings, rows of (quantity, release, due), or a table."""
    given = frames.rows(given)
    if not fields.is_list(given) or len(given) > MAX_ORDERS:
        raise InputError(f"orders must be a list of at most {MAX_ORDERS:,} orders.")
    orders = []
    for k, entry in enumerate(given, 1):
        order = fields.record(Order, entry, f"Order {k}")
        part = "quantity"
        try:
            quantity = fields.number(order.quantity, f"quantity of order {k}", signed=False)
            for part in ("release", "due"):
                _require_in_horizon(getattr(order, part), f"{part} of order {k}", periods)
            release, due = int(order.release), int(order.due)
            if due < release:
                raise InputError(f"Order {k} is due in period {due}, before its release in period {release}.")
        except InputError as error:
            error.field, error.period = part, k
            raise
        orders.append(Order(quantity, release, due))
    return tuple(orders)


def totals_by_period(orders: Sequence[Order], end: str, periods: int) -> Array:
    """The quantity of the orders whose `end`, "release" or "due", falls in each period."""
    groups: dict[int, list[float]] = {}
    for order in orders:
        groups.setdefault(getattr(order, end), []).append(order.quantity)
    return np.array([math.fsum(groups.get(t, ())) for t in range(1, periods + 1)])


def nested_pair(orders: Sequence[Order]) -> tuple[int, int] | None:
    """The numbers of an order and of another whose window strictly contains it, if there are any."""
    latest_due = outer = 0
    for k, order in _by_release(orders):
        if order.due < latest_due:
            return k, outer
        latest_due, outer = order.due, k
    return None


def _by_release(orders: Sequence[Order]) -> list[tuple[int, Order]]:
    """The orders that are not empty, with their numbers, by release and then by due period."""
    numbers = [k for k, order in enumerate(orders, 1) if order.quantity > 0]
    numbers.sort(key=lambda k: (orders[k - 1].release, orders[k - 1].due))
    return [(k, orders[k - 1]) for k in numbers]


def first_in_first_out(supplied: Array, wanted: Array) -> list[tuple[float, int, int]]:
    """Pair the units of two running totals in order, as (quantity, supplier, taker), counted from 1."""
    both = merged(np.concatenate(([0.0], supplied, wanted)))
    supplied, wanted = both[1 : len(supplied) + 1], both[len(supplied) + 1 :]
    levels = np.unique(both)
    levels = levels[(levels > 0) & (levels <= min(supplied.max(initial=0), wanted.max(initial=0)))]
    suppliers, takers = np.searchsorted(supplied, levels) + 1, np.searchsorted(wanted, levels) + 1
    return list(zip(increments(levels).tolist(), suppliers.tolist(), takers.tolist(), strict=True))


def earliest_due_first(orders: Sequence[Order], production: Array) -> list[Piece]:
    """Give each lot to the released orders that are due first.

    This finishes every order on time whenever any assignment does. When no window is nested in
    another it is the first-in-first-out assignment of Property 2.
    """
    released_in: dict[int, list[_Waiting]] = {}
    for k, order in _by_release(orders):
        released_in.setdefault(order.release, []).append(
            _Waiting(order.due, order.release, k, order.quantity)
        )
    waiting: list[_Waiting] = []
    pieces = []
    scale = math.fsum(order.quantity for order in orders)

    def less(amount: float, taken: float) -> float:
        # Zero is as coarse as the running totals are. The rest is not rounded, or errors would pile up.
        return amount - taken if minus(scale + amount, scale + taken) else 0.0

    for t, lot in enumerate(production.tolist(), 1):
        for released in released_in.get(t, []):
            heapq.heappush(waiting, released)
        while lot > 0 and waiting:
            first = heapq.heappop(waiting)
            taken = min(lot, first.wanted)
            pieces.append(Piece(first.order, t, float(tidy(taken, scale))))
            lot, wanted = less(lot, taken), less(first.wanted, taken)
            if wanted > 0:
                heapq.heappush(waiting, first._replace(wanted=wanted))
    return pieces
