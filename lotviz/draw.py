"""Pictures for slides and print.

Each function takes a plan, or an instance to solve, and returns the axes it drew on. Save with
``ax.figure.savefig("slide.pdf")``, or as PNG or SVG. Type grows with matplotlib's ``font.size``.

Parameters
----------
subject
    A plan, or an instance, whose optimal plan is drawn.
ax
    Where to draw. By default, a new figure. For a paper, give axes of the final size. They shrink if
    their title or ticks would run off the figure.
periods
    (first, last), to draw part of the horizon.
title
    False to leave the title off, as for a figure with a caption, or one line of plain text in its place.
"""

from __future__ import annotations

from dataclasses import replace

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lotviz import flows
from lotviz.docstrings import parameters_from
from lotviz.drawing.corridors import corridor_scene
from lotviz.drawing.costs import cost_scene
from lotviz.drawing.networks import bounded_scene, network_scene
from lotviz.drawing.on_axes import compose, make_room, render
from lotviz.drawing.scene import Panel, Scene
from lotviz.drawing.stories import plan_scene, story_scene
from lotviz.drawing.window import Window
from lotviz.errors import InputError
from lotviz.flows.networks import arcs_with_flow
from lotviz.models import Instance, Plan
from lotviz.models.decimals import format_number
from lotviz.models.derived import heading
from lotviz.models.fields import format_given, is_list, whole_number
from lotviz.models.instance import require_instance
from lotviz.solvers import solve

__all__ = ["bounded_network", "corridor", "costs", "extreme_flow", "network", "overview", "plan", "story"]

Subject = Instance | Plan
Periods = tuple[int, int] | None
Title = str | bool
NETWORK_PERIODS = 14  # more would leave no room for the arcs' labels
BOUNDED_PERIODS = 8  # its stock arcs' labels are longer
DEFAULT_FONT_SIZE = 10  # matplotlib's
FULL_WIDTH = 6  # inches. On a narrower figure the type is smaller in proportion,
LEAST_ZOOM, MOST_ZOOM = 0.7, 0.9  # from about 8 points, for a column of a paper, to about 10

_drawing = parameters_from(__doc__)


@_drawing
def plan(subject: Subject, ax: Axes | None = None, *, periods: Periods = None, title: Title = True) -> Axes:
    """Demand beside production.

    Examples
    --------
    >>> from lotviz import draw, load
    >>> draw.plan(load("bakery")).figure.savefig("plan.pdf")
    """
    return show_scene(plan_scene(_window(subject, periods), _plan(subject)), ax, title=title)


@_drawing
def story(subject: Subject, ax: Axes | None = None, *, periods: Periods = None, title: Title = True) -> Axes:
    """The model in its own terms: stock between bounds, two stocks, order windows, or capacity.

    Examples
    --------
    >>> from lotviz import draw, load
    >>> draw.story(load("print_shop")).figure.savefig("story.pdf")
    """
    scene = story_scene(_window(subject, periods), _plan(subject))
    return show_scene(scene, ax, max(scene.least_height, 260), title)


@_drawing
def corridor(
    subject: Subject, ax: Axes | None = None, *, periods: Periods = None, title: Title = True
) -> Axes:
    """The corridor, with the staircase X_t inside it. An infeasible instance shows where the walls cross.

    Examples
    --------
    >>> from lotviz import draw, load
    >>> draw.corridor(load("ice_cream"), periods=(4, 9), title=False).figure.savefig("corridor.pdf")
    """
    window = _window(subject, periods)
    return show_scene(
        corridor_scene(window, _plan(subject) if window.instance.corridor.feasible else None), ax, 300, title
    )


@_drawing
def network(
    subject: Subject,
    ax: Axes | None = None,
    *,
    periods: Periods = None,
    symbols: bool = False,
    title: Title = True,
) -> Axes:
    """The paper's Figure 1, with the plan's flows or with symbols. By default, up to 14 periods.

    Parameters
    ----------
    symbols
        Whether the arcs have the paper's symbols in place of numbers.

    Examples
    --------
    >>> from lotviz import draw, load
    >>> draw.network(load("bakery"), symbols=True).figure.savefig("network.pdf")
    """
    window = _window(subject, periods, NETWORK_PERIODS)
    graph = flows.network(
        window.instance, None if symbols else _plan(subject), periods=(window.first, window.last)
    )
    return show_scene(
        network_scene(window, graph, _part("Network", window), symbols=symbols), ax, title=title
    )


@_drawing
def extreme_flow(
    subject: Subject, ax: Axes | None = None, *, periods: Periods = None, title: Title = True
) -> Axes:
    """The paper's Figure 2: only the arcs with positive flow. By default, up to 14 periods.

    Examples
    --------
    >>> from lotviz import draw, load
    >>> draw.extreme_flow(load("cider")).figure.savefig("extreme_flow.pdf")
    """
    window = _window(subject, periods, NETWORK_PERIODS)
    graph = arcs_with_flow(
        flows.network(window.instance, _plan(subject), periods=(window.first, window.last))
    )
    return show_scene(network_scene(window, graph, _part("Arcs with flow", window)), ax, title=title)


@_drawing
def bounded_network(
    subject: Subject, ax: Axes | None = None, *, periods: Periods = None, title: Title = True
) -> Axes:
    """The classical network of LSB, whose stock arcs have bounds. By default, up to 8 periods.

    Examples
    --------
    >>> from lotviz import draw, load
    >>> draw.bounded_network(load("bakery")).figure.savefig("bounded_network.pdf")
    """
    window = _window(subject, periods, BOUNDED_PERIODS)
    scene = bounded_scene(window, flows.bounded_network(window.instance, _plan(subject)))
    return show_scene(replace(scene, title=_part(scene.title, window)), ax, title=title)


@_drawing
def costs(subject: Subject, ax: Axes | None = None, *, periods: Periods = None, title: Title = True) -> Axes:
    """The cost, split into setup, production and holding.

    Examples
    --------
    >>> from lotviz import draw, load
    >>> draw.costs(load("cider")).figure.savefig("costs.pdf")
    """
    return show_scene(cost_scene(_window(subject, periods), _plan(subject)), ax, title=title)


@_drawing
def overview(
    subject: Subject, *, periods: Periods = None, figure: Figure | None = None, title: Title = True
) -> Figure:
    """The plan, the model's own picture, the cost, the corridor and the network on one figure.

    Parameters
    ----------
    figure
        The one to fill, which gets the size that is needed. By default, a new one.

    Examples
    --------
    >>> from lotviz import draw, load
    >>> draw.overview(load("cider")).savefig("overview.pdf")
    """
    window, near = _window(subject, periods), _window(subject, periods, NETWORK_PERIODS)
    found = _plan(subject)
    graph, own = flows.network(window.instance, found), story_scene(window, found)
    left = [
        Panel(plan_scene(window, found), 175),
        Panel(own, max(own.least_height, 195)),
        Panel(cost_scene(window, found), 140),
    ]
    right = [
        Panel(corridor_scene(window, found), 290),
        Panel(network_scene(near, graph, _part("Network", near)), 220),
    ]
    result = f"{heading(window.instance)}: total cost {format_number(found.cost)}"
    if not found.feasible:
        result = f"Not feasible: {found.violations[0].message}"
    words = _title(title, result)
    return compose(
        figure or plt.figure(layout="none"), [[left, right]], 980, [(words, "ink")] if words else []
    )


def _title(given: Title, own: str) -> str:
    if isinstance(given, str):
        return given
    return own if given else ""


def _plan(subject: Subject) -> Plan:
    return subject if isinstance(subject, Plan) else solve(subject)


def _window(subject: Subject, periods: Periods, most: int | None = None) -> Window:
    instance = subject.instance if isinstance(subject, Plan) else require_instance(subject)
    if periods is not None and not (is_list(periods) and len(periods) == 2):
        raise InputError(f"periods must be (first, last), not {format_given(periods)}.")
    first, last = (1, min(instance.periods, most or instance.periods)) if periods is None else periods
    return Window(instance, whole_number(first, "The first period"), whole_number(last, "The last period"))


def _part(title: str, window: Window) -> str:
    whole = len(window.periods) == window.instance.periods
    return title if whole else f"{title}, {window.first}–{window.last}"


def show_scene(scene: Scene, ax: Axes | None, height: float = 240, title: Title = True) -> Axes:
    """Draw any scene on the given axes, or on a new figure. It is for the package, and not public."""
    scene = replace(scene, title=_title(title, scene.title))
    zoom = plt.rcParams["font.size"] / DEFAULT_FONT_SIZE
    if ax is None:
        column = [Panel(scene, height)]
        figure = compose(plt.figure(layout="none"), rows=[[column]], width=560, zoom=1.1 * zoom)
        return figure.axes[0]
    if not isinstance(ax, Axes):
        raise InputError(
            f"ax must be one matplotlib Axes, not {format_given(ax)}. To draw a plan, pass it first."
        )
    inches = ax.figure.bbox.width / ax.figure.dpi
    zoom *= min(max(inches / FULL_WIDTH, LEAST_ZOOM), MOST_ZOOM)
    make_room(scene, ax, zoom)
    render(scene, ax, zoom)
    return ax
