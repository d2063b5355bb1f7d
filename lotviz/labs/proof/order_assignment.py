"""Property 2: orders whose windows are not nested can be made first in, first out."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from lotviz.drawing.gantt import end_handles
from lotviz.drawing.lettering import format_label
from lotviz.drawing.scene import Label, Mark, Scene, Shape, block, box, line
from lotviz.drawing.window import Window
from lotviz.labs.proof.findings import Finding, Picture, Proof, listed, tick
from lotviz.models import LSP, Instance, Order, Plan
from lotviz.models.decimals import minus, running_total, total
from lotviz.models.orders import first_in_first_out

CLAIM = (
    "If no window lies strictly inside another, every plan in the corridor can make each order inside its "
    "own window."
)
SENTENCES = (
    "Draw each [order](order) as a band, from its release $b_k$ to its due period $e_k$, and as high as its "
    "quantity $q_k$.",
    "Sort [the orders](order) by release, and ties by due period. A later one that was due earlier would be "
    "nested. So $e_1 ≤ e_2 ≤ …$ too.",
    "Take any plan in the corridor, and pour [its lots](piece) into the orders from the bottom. With $Q_k = "
    "q_1 + … + q_k$, order $k$ gets the units from $Q_{k−1}$ to $Q_k$.",
    "All $N$ orders are released and due by $T$, so $L_T = U_T = Q_N$. Then $X_T = Q_N$: every unit is "
    "assigned, and every order is filled.",
    "None is late. Orders $1$ to $k$ are all due by $e_k$, so [the lower wall](lower wall) gives $X_{e_k} "
    "≥ Q_k$.",
    "None is early. Only orders before $k$ are released before $b_k$, so [the upper wall](upper wall) gives "
    "$X_{b_k − 1} ≤ Q_{k−1}$.",
)


def check(shop: Instance, plan: Plan | None) -> Iterator[Finding]:
    assert isinstance(shop, LSP)
    given = [k for k, order in enumerate(shop.orders, 1) if order.quantity > 0]
    numbers = sorted(given, key=lambda k: (shop.orders[k - 1].release, shop.orders[k - 1].due))
    orders = [shop.orders[k - 1] for k in numbers]
    if not orders:
        yield Finding("–", "There are no orders.", _bands(given))
        return
    yield Finding(
        "•",
        f"There are {len(orders)}, of {format_label(total(shop.demand))} units in all.",
        _bands(given),
    )
    dues = f"Sorted, they are #{listed(numbers, ', #')}, due in {listed(order.due for order in orders)}."
    if not all(earlier.due <= later.due for earlier, later in pairwise(orders)):
        assert shop.nested
        yield Finding("✗", "{} #{} lies inside #{}.".format(dues, *shop.nested), _bands(numbers, plan))
        return
    yield Finding("✓", dues, _bands(numbers))

    poured = _bands(numbers, plan)
    if plan is None or not shop.corridor.contains(plan.production):
        why = (
            f"This plan leaves it: {plan.violations[0].message}." if plan else "The solver has none to give."
        )
        yield Finding("✗", why, poured)
        return
    Q, X = running_total([0, *(order.quantity for order in orders)]), np.append(0, plan.cumulative)
    yield Finding("✓", f"The Q are {listed(Q[1:])}.", poured)
    yield Finding(tick(minus(X[-1], Q[-1]) == 0), f"The lots add up to {format_label(X[-1])}.", poured)
    by_due, before_release = X[[o.due for o in orders]], X[[o.release - 1 for o in orders]]
    late = f"By the due periods it has made {listed(by_due)}, against {listed(Q[1:])}."
    yield Finding(tick((minus(by_due, Q[1:]) >= 0).all()), late, _bands(numbers, plan, walls=1))
    early = f"Before the releases it has made {listed(before_release)}, against {listed(Q[:-1])}."
    yield Finding(tick((minus(Q[:-1], before_release) >= 0).all()), early, _bands(numbers, plan, walls=2))


def _bands(numbers: Sequence[int], plan: Plan | None = None, walls: int = 0) -> Picture:
    """These orders stacked from the bottom, with a plan poured in and the first `walls` of two."""

    def draw(window: Window) -> Scene:
        shop = window.instance
        assert isinstance(shop, LSP)
        orders = [shop.orders[k - 1] for k in numbers]
        Q = running_total([0, *(order.quantity for order in orders)])
        marks: list[Mark] = []
        for k, order, bottom, top in zip(numbers, orders, Q, Q[1:], strict=False):
            band, middle = box(order.release - 0.5, order.due + 0.5, bottom, top), (bottom + top) / 2
            marks.append(Shape([band], "limit", 1, 0.14, name=f"order {k}"))
            marks.append(
                Label(
                    (order.due + 0.5, middle),
                    f"#{k}: {format_label(order.quantity)}",
                    "ink",
                    "e w",
                    8,
                    name=f"order {k}",
                )
            )
            marks += end_handles(window, k, middle)
        made = 0.0
        for quantity, t, rank in first_in_first_out(plan.cumulative, Q[1:]) if plan else []:
            is_inside = orders[rank - 1].release <= t <= orders[rank - 1].due
            outline, name = box(t - 0.22, t + 0.22, made, made + quantity), f"piece {t} {rank}"
            marks.append(block(outline, "production" if is_inside else "alert", name))
            marks.append(Label((t, made + quantity / 2), format_label(quantity), "paper", "c", name=name))
            made += quantity
        at_period_ends = [(x + 1, y) for x, y in window.steps(shop.corridor.lower)]
        lower = line([(window.first + 0.5, 0), *at_period_ends[:-1]], "demand", 3, name="lower wall")
        marks += [lower, line(window.steps(shop.corridor.upper), "limit", 3, name="upper wall")][:walls]
        key = [("□ window", "limit"), ("■ made", "production")]
        seen = [
            n for n, order in enumerate(orders) if order.release <= window.last and order.due >= window.first
        ]
        low, high = (Q[seen[0]], Q[seen[-1] + 1]) if seen else (0, 1)
        return window.scene("The orders, stacked", (low, high + 0.05 * (high - low)), marks, key=key)

    return draw


EXAMPLE = LSP(
    periods=6,
    orders=[Order(5, 3, 5), Order(4, 1, 2), Order(6, 4, 6), Order(3, 1, 4)],
    setup_cost=10,
    holding_cost=1,
)
PROOF = Proof("Property 2", CLAIM, SENTENCES, check, EXAMPLE, [6, 0, 4, 0, 8, 0])
