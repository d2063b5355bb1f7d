"""The paper's networks, as networkx graphs.

Every arc has a `kind`, a `period` and the paper's `symbol`, and with a plan also a `flow`. Every
node has a `supply`, which is negative for a demand, and a place `pos`.
`networkx.write_graphml` saves them, with the place as `x` and `y`.
"""

from __future__ import annotations

from collections.abc import Hashable
from functools import lru_cache
from typing import Any, TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike

from lotviz.errors import InputError
from lotviz.flows.love import of_a_plan
from lotviz.models import LSB, Instance, Plan, convert
from lotviz.models.decimals import Array, increments, minus, total
from lotviz.models.derived import lot_sizes, stock_floor, zero_stock_wall
from lotviz.models.instance import plan_of, require_instance

Graph: TypeAlias = "nx.DiGraph[Hashable]"
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class _NodeData(dict[str, Any]):
    """A node's attributes. GraphML cannot hold a pair, so `items`, which it reads, has no `pos`."""

    def items(self) -> Any:
        return {key: value for key, value in super().items() if key != "pos"}.items()

    def __reduce__(self) -> tuple[Any, ...]:
        return _NodeData, (dict(self),)  # a copy would otherwise go by `items` too


def _place(x: float, y: float) -> dict[str, Any]:
    return {"x": float(x), "y": float(y), "pos": (float(x), float(y))}


class _Undirected(nx.Graph):  # type: ignore[type-arg]
    node_attr_dict_factory = _NodeData


class _Network(nx.DiGraph):  # type: ignore[type-arg]
    node_attr_dict_factory = _NodeData

    def to_undirected_class(self) -> type[_Undirected]:
        return _Undirected


@lru_cache(maxsize=4096)
def subscripted(symbol: str, t: int) -> str:
    """x and 12 give x₁₂."""
    return symbol + str(t).translate(SUBSCRIPTS)


@of_a_plan
def network(
    instance: Instance, production: Plan | ArrayLike | None = None, *, periods: tuple[int, int] | None = None
) -> Graph:
    """Figure 1, which every model has through its tightened corridor.

    Returns enter at the nodes ("upper", t) and demand leaves at ("lower", t). The arcs are of the
    kinds "room" (U_t − X_t, along the top), "production" (x_t, down) and "stock" (X_t − L_t, along
    the bottom). Both closing stocks flow into "end". Where U_t is infinite, so is the room.
    With backlog, the bottom is measured from zero stock. A period that can be short also has an arc
    of the kind "backlog", which runs backwards and has an `upper` bound.
    With `periods`, as (first, last), only the arcs of those periods are built.

    Examples
    --------
    >>> from lotviz import LSB, flows
    >>> flows.network(LSB(demand=[4, 3], max_stock=6), [7, 0]).edges[("lower", 1), ("lower", 2)]["flow"]
    3.0
    """
    corridor = require_instance(instance).corridor.tightened
    lower, upper, T = zero_stock_wall(instance), corridor.upper, instance.periods
    first, last = periods or (1, T)
    if not 1 <= first <= last <= T:
        raise InputError(f"Periods {first} to {last} do not lie within 1 to {T}.")
    returns, demand = _returns(upper).tolist(), increments(lower).tolist()

    graph: Graph = _Network()
    for t in range(first, min(last + 1, T) + 1):
        graph.add_node(("upper", t), **_place(t, 1), supply=returns[t - 1])
        graph.add_node(("lower", t), **_place(t, 0), supply=0.0 - demand[t - 1])
    graph.add_node("end", **_place(T + 1, 0.5), supply=float(minus(lower[-1], upper[-1])))

    can_be_short = (lower > corridor.lower).tolist()
    flows = {}
    if production is not None:
        plan = plan_of(instance, production)
        room, stock = minus(upper, plan.cumulative), minus(plan.cumulative, lower)
        owed = np.where(np.logical_and(can_be_short, stock < 0), -stock, 0.0)
        amounts = {"production": plan.production, "room": room, "stock": stock + owed, "backlog": owed}
        flows = {kind: values.tolist() for kind, values in amounts.items()}

    def add_arc(tail: Hashable, head: Hashable, t: int, kind: str, symbol: str, **bounds: float) -> None:
        flow = {"flow": flows[kind][t - 1]} if flows else {}
        graph.add_edge(tail, head, kind=kind, period=t, symbol=subscripted(symbol, t), **flow, **bounds)

    for t in range(first, last + 1):
        next_upper, next_lower = (("upper", t + 1), ("lower", t + 1)) if t < T else ("end", "end")
        add_arc(("upper", t), ("lower", t), t, "production", "x")
        add_arc(("upper", t), next_upper, t, "room", "Iʳ")
        add_arc(("lower", t), next_lower, t, "stock", "Iˢ")
        if can_be_short[t - 1] and isinstance(instance, LSB):
            add_arc(next_lower, ("lower", t), t, "backlog", "B", upper=-float(stock_floor(instance)[t - 1]))
    return graph


def _returns(upper: Array) -> Array:
    """The rises of U. Where it ends, the supply is infinite once and then 0."""
    returns = np.zeros(len(upper))
    limited = int(np.isfinite(upper).sum())
    if limited > 0:
        returns[:limited] = increments(upper[:limited])
    if limited < len(upper):
        returns[limited] = np.inf
    return returns


@of_a_plan
def bounded_network(instance: Instance, production: Plan | ArrayLike) -> Graph:
    """The classical network of LSB: one "source", and arcs with `lower` and `upper` bounds.

    The closing stock flows back to the source. The opening stock and the receipts are supplies, and
    the production arcs of a lead time have the upper bound 0. No arc can say `min_lot` or
    `lot_multiple`. A backlog is a negative flow, which runs against its arc. Other models are
    converted to LSB first.

    Examples
    --------
    >>> from lotviz import flows, load
    >>> flows.bounded_network(load("bakery"), [8, 0, 4, 0]).number_of_nodes()
    5
    """
    shop = instance if isinstance(instance, LSB) else convert(instance, to="LSB")
    assert isinstance(shop, LSB)
    plan, T = plan_of(shop, production), shop.periods
    arriving = shop.receipts.copy()
    arriving[0] += shop.initial_stock
    supply = minus(arriving, shop.demand)
    largest_lot = lot_sizes(shop).most.copy()
    largest_lot[: shop.lead_time] = 0.0

    graph: Graph = _Network()

    def add_arc(tail: Hashable, head: Hashable, t: int, kind: str, symbol: str, **amounts: Array) -> None:
        numbers: dict[str, Any] = {name: float(values[t - 1]) for name, values in amounts.items()}
        graph.add_edge(tail, head, kind=kind, period=t, symbol=subscripted(symbol, t), **numbers)

    lots = {"flow": plan.production, "lower": np.zeros(T), "upper": largest_lot}
    stocks = {"flow": plan.stock, "lower": stock_floor(shop), "upper": shop.max_stock}
    graph.add_node("source", **_place((T + 1) / 2, 1), supply=0.0 - total(supply))
    for t in range(1, T + 1):
        graph.add_node(("lower", t), **_place(t, 0), supply=float(supply[t - 1]))
        add_arc("source", ("lower", t), t, "production", "x", **lots)
        add_arc(("lower", t), ("lower", t + 1) if t < T else "source", t, "stock", "I", **stocks)
    return graph


def is_free(arc: dict[str, Any]) -> bool:
    """Whether an arc's flow can move both ways: it lies strictly between its bounds, and is not 0."""
    above = arc["flow"] != 0 and minus(arc["flow"], arc.get("lower", 0)) > 0
    return bool(above and (arc.get("upper", np.inf) == np.inf or minus(arc["upper"], arc["flow"]) > 0))


def rail_of(arc: dict[str, Any]) -> str:
    """An arc's kind, but a backlog counts as stock, since both run along the bottom."""
    return "stock" if arc["kind"] == "backlog" else str(arc["kind"])


def free_arcs(graph: Graph) -> Graph:
    """Figure 2: a `graph` from `network` with only its free arcs, which are those with positive flow.

    The plan is extreme exactly when these arcs, taken in either direction, contain no cycle.

    Examples
    --------
    >>> from lotviz import flows, load
    >>> flows.free_arcs(flows.network(load("bakery"), [8, 0, 4, 0])).number_of_edges()
    8
    """
    kept = graph.copy()
    kept.remove_edges_from([(tail, head) for tail, head, arc in graph.edges(data=True) if not is_free(arc)])
    return kept


def arcs_with_flow(graph: Graph) -> Graph:
    """Figure 2 as it is drawn. It keeps a backlog that is at its bound, so that every node balances."""
    kept = graph.copy()
    kept.remove_edges_from([(tail, head) for tail, head, arc in graph.edges(data=True) if arc["flow"] <= 0])
    return kept
