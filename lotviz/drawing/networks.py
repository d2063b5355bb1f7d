"""The networks of `lotviz.flows`, with arc width showing flow."""

import math
from typing import Any

import numpy as np

from lotviz.drawing.lettering import format_label
from lotviz.drawing.scene import Arrow, Dots, Key, Label, Mark, Point, Scene, line
from lotviz.drawing.style import Colour
from lotviz.drawing.window import HIGHLIGHTER, Window
from lotviz.flows.networks import Graph, is_free, subscripted

COLOURS: dict[str, Colour] = {
    "room": "limit",
    "production": "production",
    "stock": "stock",
    "backlog": "demand",
}
ROOM = {"LSB": "free space", "LSR": "returns", "LSP": "open orders", "LSC": "spare capacity"}
TOP_RAIL = {"LSB": "space", "LSR": "returns", "LSP": "open", "LSC": "spare"}  # the same, to fit the margin
SIDES = {"production": "e w ne se nw sw", "room": "n s nn ss", "stock": "s n ss nn", "backlog": "n s nn ss"}
TO_THE_END = {"room": "ne n nn sw", "stock": "se s ss nw", "backlog": "nw se s"}  # the slanting arcs' sides
BESIDE = 0.16  # how far above the stock a backlog runs, where both have their symbols
STUB = 0.6  # the length of the arrows for returns and demand
NUMBERED = 8  # with more periods than this, nodes are dots above a period axis
SOURCE_HEIGHT = 1.5


def network_scene(
    window: Window, graph: Graph, title: str = "Network", *, symbols: bool = False, roomy: bool = False
) -> Scene:
    """Figure 1 or 2. A graph without flows has symbols on its arcs. `roomy` labels clear a highlighter."""
    numbered = len(window.periods) <= NUMBERED
    radius = 9 if numbered else 3
    nodes = [(t, y) for t in window.periods for y in (0, 1)]
    marks: list[Mark] = [Label((t, y), str(t), sides="c") for t, y in nodes if numbered]
    arcs = _arcs(window, graph, radius, symbols)
    marks += map(_cleared, arcs) if roomy else arcs
    marks += _supplies(window, graph, radius, symbols)
    marks.append(Dots(nodes, "ink", radius, hollow=numbered))
    if _shows_the_end(window):
        marks.append(Dots([end_node(window)], "ink", 4))
    rails = [(0.0, "stock"), (1.0, TOP_RAIL[window.instance.model])]
    options: dict[str, Any] = {"x_ticks": ()} if numbered and not window.instance.labels else {}
    return window.scene(
        title,
        (-0.86, 1.86),
        marks,
        key=_key(window, graph),
        y_ticks=rails,
        least_height=160,
        description=_in_words(window, graph, ROOM[window.instance.model]),
        **options,
    )


def _in_words(window: Window, graph: Graph, room: str = "") -> str:
    """The arcs that carry flow, kind by kind."""
    names = {"production": "Production arcs", "stock": "Stock arcs", "room": f"Arcs of {room}, along the top"}
    names["backlog"] = "Arcs of backlog, which run backwards"
    flows: dict[str, list[str]] = {}
    for *_, arc in graph.edges(data=True):
        if arc.get("flow") and arc["period"] in window.periods:
            flows.setdefault(names[arc["kind"]], []).append(
                f"{format_label(arc['flow'])} in period {arc['period']}"
            )
    arcs = " ".join(f"{kind}: {', '.join(amounts)}." for kind, amounts in sorted(flows.items()))
    return (
        arcs or f"A ladder, with {room} along the top, production down each rung and stock along the bottom."
    )


def _shows_the_end(window: Window) -> bool:
    return window.last == window.instance.periods and window.margin >= 1


def _arcs(window: Window, graph: Graph, radius: float, symbols: bool) -> list[Mark]:
    """The rungs first, so that their numbers get the first choice of place."""
    shown = [edge for edge in graph.edges(data=True) if edge[2]["period"] in window.periods]
    shown.sort(key=lambda edge: ("production", "room", "stock", "backlog").index(edge[2]["kind"]))
    largest = max((arc["flow"] for *_, arc in shown if 0 < arc.get("flow", 0) < math.inf), default=1)
    short = {arc["period"] for *_, arc in shown if arc["kind"] == "backlog" and arc.get("flow")}
    marks = []
    for tail, head, arc in shown:
        kind, t, as_symbol = arc["kind"], arc["period"], symbols or "flow" not in arc
        is_unused = kind == ("stock" if t in short else "backlog")  # these two share a place
        if (as_symbol or not is_unused) and ("end" not in (tail, head) or _shows_the_end(window)):
            start, (x, y) = arc_ends(window, kind, t)
            marks += _arc(start, (min(x, end_node(window)[0]), y), arc, largest, radius, as_symbol)
    return marks


def _supplies(window: Window, graph: Graph, radius: float, symbols: bool) -> list[Mark]:
    """What comes in at the top of each period, and what goes out at the bottom."""
    size, marks = 13 if symbols else 11, list[Mark]()
    for t in window.periods:
        returned, wanted = graph.nodes["upper", t]["supply"], -graph.nodes["lower", t]["supply"]
        if returned or symbols:
            words = subscripted("r", t) if symbols else format_label(returned)
            marks.append(Arrow((t, 1 + STUB), (t, 1), "limit", 1.2, radius + 1, f"into {t}"))
            marks.append(Label((t, 1 + STUB), words, "limit", "n nn ne nw se", -radius, size=size))
        if wanted or symbols:
            words = subscripted("d", t) if symbols else format_label(wanted)
            marks.append(Arrow((t, 0), (t, -STUB), "demand", 1.2, radius + 1, f"out of {t}"))
            marks.append(Label((t, -STUB), words, "demand", "s ss se sw ne", -radius, size=size))
    return marks


def _key(window: Window, graph: Graph) -> Key:
    has_safety_stock = np.max(getattr(window.instance, "min_stock", 0)) > 0
    owed = [arc for *_, arc in graph.edges(data=True) if arc["kind"] == "backlog" and arc.get("flow")]
    key: list[tuple[str, Colour]] = [
        (f"→ {ROOM[window.instance.model]}", "limit"),
        ("↓ production", "production"),
        ("→ stock above min" if has_safety_stock else "→ stock", "stock"),
    ]
    if owed:
        key.append(("← backlog", "demand"))
    if not all(map(is_free, owed)):
        key.append(("← at its limit", "muted"))
    return key


def end_node(window: Window) -> Point:
    """Where the closing stocks flow."""
    return window.last + min(window.margin - 0.12, 1), 0.5


def arc_ends(window: Window, kind: str, t: int) -> tuple[Point, Point]:
    """Where an arc starts, and where it ends."""
    if kind == "production":
        return (t, 1), (t, 0)
    y = 1 if kind == "room" else 0
    return (t, y), end_node(window) if t == window.instance.periods else (t + 1, y)


def arc_middle(window: Window, kind: str, t: int) -> Point:
    """Halfway along an arc."""
    (x0, y0), (x1, y1) = arc_ends(window, kind, t)
    return (x0 + x1) / 2, (y0 + y1) / 2


def _arc(
    start: Point, stop: Point, arc: dict[str, Any], largest: float, radius: float, symbols: bool
) -> list[Mark]:
    kind, flow, colour = arc["kind"], arc.get("flow", 0), COLOURS[arc["kind"]]
    if kind == "backlog":
        stop, start = ((x, y + BESIDE * symbols) for x, y in (start, stop))
    (x0, y0), (x1, y1) = start, stop
    middle, name = ((x0 + x1) / 2, (y0 + y1) / 2), f"{kind} {arc['period']}"
    slanting = kind != "production" and y0 != y1
    sides = TO_THE_END[kind] if slanting else SIDES[kind]
    if symbols:
        return [
            Arrow(start, stop, colour, 1.6, radius + 1, name),
            Label(middle, arc["symbol"], colour, sides, 6, size=13),
        ]
    if flow == 0:
        return [Arrow(start, stop, "faint", 1, radius + 1, name)]
    width = 2.0 if flow == math.inf else _width(flow, largest)
    limit = arc.get("upper", math.inf)
    if not 0 < flow <= limit:
        colour = "alert"
    elif flow == limit < math.inf:
        colour = "muted"
    clearance = 2 if kind == "production" else 8 if slanting else 4
    label = Label(middle, format_label(flow), colour, sides, width / 2 + clearance, bold=kind == "production")
    return [Arrow(start, stop, colour, width, radius + 1, name), label]


def _cleared(mark: Mark) -> Mark:
    return mark._replace(gap=max(mark.gap, HIGHLIGHTER / 2 + 1)) if isinstance(mark, Label) else mark


def _width(flow: float, largest: float) -> float:
    return round(1.2 + 6 * max(flow, 0) / largest, 1)


def bounded_scene(window: Window, graph: Graph) -> Scene:
    """The classical network. An arc that sits at a bound is grey, and cannot be part of a cycle."""
    (source_x, _), corner = source_node(window), window.last + 0.9
    largest = max((abs(arc["flow"]) for *_, arc in graph.edges(data=True)), default=0) or 1
    nodes = [(t, 0) for t in window.periods]
    marks: list[Mark] = [Label((t, 0), str(t), sides="c") for t in window.periods]
    for *_, arc in graph.edges(data=True):
        t, flow = arc["period"], arc["flow"]
        if t not in window.periods:
            continue
        width, name = _width(abs(flow), largest), f"{arc['kind']} {t}"
        colour = COLOURS[arc["kind"]] if is_free(arc) else "muted" if flow else "faint"
        if arc["kind"] == "production":
            marks.append(Arrow(source_node(window), (t, 0), colour, width, 10, name))
            if flow:
                at = (t + 0.4 * (source_x - t), 0.4 * SOURCE_HEIGHT)
                gap = min(4 + 4 * abs(source_x - t), 14)  # a slanting arrow needs more
                marks.append(Label(at, format_label(flow), colour, "e w ne nw", gap, bold=True))
            wanted = -graph.nodes["lower", t]["supply"]
            marks.append(Arrow((t, 0), (t, -STUB), "demand", 1.2, 10))
            marks.append(Label((t, -STUB), format_label(wanted), "demand", "s ss", -9))
            continue
        bounds = f"[{format_label(arc['lower'])}, {format_label(arc['upper'])}]"
        ends = [(t, 0), (min(t + 1, corner), 0)]
        tail, head = ends if flow >= 0 else reversed(ends)  # a backlog runs backwards
        marks.append(Arrow(tail, head, colour, width, 10, name))
        marks.append(Label((t + 0.5, 0), format_label(flow), colour if flow else "muted", "n nn", 9))
        marks.append(Label((t + 0.5, 0), bounds, "muted", "s ss", 9, name=f"bounds {t}"))
        if t == window.instance.periods:
            way_back = [(corner - 0.1, 0), (corner, 0), (corner, SOURCE_HEIGHT), source_node(window)]
            marks.append(line(way_back, colour, 1, dashed=True))
    marks += [Dots(nodes, "ink", 9, hollow=True), Dots([source_node(window)], "ink", 6)]
    marks.append(Label(source_node(window), "source", sides="n w", gap=9))
    key = [("↓ production", "production"), ("→ stock", "stock"), ("→ at a bound", "muted")]
    return window.scene(
        "LSB network",
        (-0.86, 1.9),
        marks,
        key=key,
        x_ticks=(),
        y_ticks=(),
        least_height=170,
        description=_in_words(window, graph),
    )


def source_node(window: Window) -> Point:
    """Where the classical network's lots come from."""
    return (window.first + window.last) / 2, SOURCE_HEIGHT
