"""The still renderer: scenes on matplotlib axes, for slides, print and saved notebooks."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import ArrowStyle, FancyArrowPatch
from matplotlib.transforms import offset_copy
from matplotlib.typing import ColorType

from lotviz.drawing import layout
from lotviz.drawing.layout import GAP, LEFT, RIGHT, Plot, arrow_head, bottom_margin, top_margin
from lotviz.drawing.lettering import BOLD, shortened
from lotviz.drawing.scene import Arrow, Dots, Panel, Scene, Shape
from lotviz.drawing.style import DARK, LIGHT, SENTENCE_SIZE, TEXT_SIZE, Colour

POINTS_PER_INCH = 72
LINE_HEIGHT, BASELINE, MARGIN = 20, 17, 4  # of the text above the panels, in pixels
MARKS_LAYER, TEXT_LAYER = 2, 4  # matplotlib draws higher layers later


def render(scene: Scene, ax: Axes, zoom: float = 1.0) -> None:
    """Draw a scene, with `zoom` points to each of its pixels. Dark axes get the dark colours."""
    figure = ax.get_figure(root=True)
    assert figure is not None
    width, height = (dots * POINTS_PER_INCH / figure.dpi / zoom for dots in (ax.bbox.width, ax.bbox.height))
    plot = Plot.of(scene, width, height)
    colours = _colours_on(ax.get_facecolor())
    _draw_axes(scene, plot, ax, colours, zoom)
    for order, mark in enumerate(scene.marks):
        if isinstance(mark, Shape | Dots | Arrow):
            _draw_mark(mark, plot, ax, colours, zoom, MARKS_LAYER + order / len(scene.marks))
    backing = {"facecolor": colours["paper"], "alpha": 0.7, "linewidth": 0, "boxstyle": "round,pad=0.02"}
    for text in [*layout.heading(scene, plot), *layout.labels(scene, plot)]:
        right, up = text.offset
        shifted = offset_copy(ax.transData, figure, right * zoom, up * zoom, "points")
        ax.text(
            *text.at,
            text.text,
            transform=shifted,
            color=colours[text.colour],
            size=text.size * zoom,
            weight="bold" if text.bold else "normal",
            ha=text.align,
            va="center_baseline",
            bbox=None if text.colour == "paper" else backing,
            parse_math=False,
            usetex=False,
            zorder=TEXT_LAYER,
        )


def _colours_on(ground: ColorType) -> dict[Colour, str]:
    """A ground that is quite transparent counts as white paper."""
    red, green, blue, opacity = to_rgba(ground)
    brightness = (red + green + blue) / 3
    return DARK if opacity > 0 and brightness < 0.5 else LIGHT


def _draw_axes(scene: Scene, plot: Plot, ax: Axes, colours: dict[Colour, str], zoom: float) -> None:
    for axis, ticks in ((ax.xaxis, layout.x_ticks(scene, plot)), (ax.yaxis, layout.y_ticks(scene, plot))):
        axis.set_ticks([at for at, _ in ticks])
        axis.set_ticklabels([name for _, name in ticks], parse_math=False, usetex=False)
    ax.set(xlim=(plot.left, plot.right), ylim=(plot.bottom, plot.top), axisbelow=True)
    ax.spines[:].set_visible(False)
    ax.tick_params(length=0, pad=5 * zoom, labelsize=TEXT_SIZE * zoom, labelcolor=colours["muted"])
    ax.grid(False)
    if scene.y_ticks is None:
        ax.grid(axis="y", color=colours["faint"], linewidth=0.6 * zoom)


def _draw_mark(
    mark: Shape | Dots | Arrow,
    plot: Plot,
    ax: Axes,
    colours: dict[Colour, str],
    zoom: float,
    order: float,
) -> None:
    colour = colours[mark.colour]
    if isinstance(mark, Shape):
        parts = [np.array(part) for part in plot.parts(mark) if len(set(part)) > 1]
        width = mark.width * zoom
        dashes = "--" if mark.dashed and mark.width else "-"
        if mark.fill:
            shape = PolyCollection(parts, facecolors=to_rgba(colour, mark.fill), edgecolors=colour)
            ax.add_collection(shape, autolim=False).set(linewidth=width, linestyle=dashes, zorder=order)
        else:
            lines = LineCollection(parts, colors=colour, joinstyle="round")
            ax.add_collection(lines, autolim=False).set(linewidth=width, linestyle=dashes, zorder=order)
    elif isinstance(mark, Dots):
        xs, ys = np.array([p for p in mark.points if plot.visible(p) == p]).reshape(-1, 2).T
        face = colours["paper"] if mark.hollow else colour
        size, edge = 2 * mark.radius * zoom, 1.5 * zoom
        ax.plot(xs, ys, "o", color=colour, mfc=face, ms=size, mew=edge, zorder=order, clip_on=False)
    else:
        length, across = arrow_head(mark.width)
        style = ArrowStyle.Simple(head_length=length, head_width=across, tail_width=mark.width)
        gap = mark.gap * zoom
        arrow = FancyArrowPatch(
            mark.tail, mark.head, arrowstyle=style, mutation_scale=zoom, shrinkA=gap, shrinkB=gap
        )
        ax.add_artist(arrow).set(color=colour, linewidth=0, zorder=order)


def row_height(row: Sequence[Sequence[Panel]]) -> float:
    """That of its highest column."""
    return max((sum(panel.height for panel in column) for column in row), default=0)


def compose(
    figure: Figure,
    rows: Sequence[Sequence[Sequence[Panel]]],
    width: float,
    lines: Sequence[tuple[str, Colour]] = (),
    zoom: float = 1.0,
    least_height: float = 0,
) -> Figure:
    """Fill a figure with rows of columns of panels, under some lines of text. Sizes are in pixels."""
    top = float(LINE_HEIGHT * len(lines) + MARGIN)
    height = top + max(sum(map(row_height, rows)), least_height) + MARGIN
    figure.set_size_inches(width * zoom / POINTS_PER_INCH, height * zoom / POINTS_PER_INCH)
    colours = _colours_on(figure.get_facecolor())
    for n, (words, colour) in enumerate(lines):
        size, weight = (15, "bold") if n == 0 else (SENTENCE_SIZE, "normal")
        words = shortened(words, width - 2 * MARGIN, size * BOLD if weight == "bold" else size)
        down = LINE_HEIGHT * n + BASELINE
        text = figure.text(MARGIN / width, 1 - down / height, words, parse_math=False, usetex=False)
        text.set(color=colours[colour], size=size * zoom, weight=weight)
    for row in rows:
        x = 0.0
        for column in row:
            y, span = top, column[0].width or (width + GAP) / len(row) - GAP
            for panel in column:
                y += panel.height
                below, above = bottom_margin(panel.scene), max(panel.top, top_margin(panel.scene, span))
                left, bottom = x + LEFT, height - y + below
                across, up = span - LEFT - RIGHT, max(panel.height - above - below, 1)
                ax = figure.add_axes((left / width, bottom / height, across / width, up / height))
                render(panel.scene, ax, zoom)
            x += span + GAP
        top += row_height(row)
    return figure


def make_room(scene: Scene, ax: Axes, zoom: float) -> None:
    """Shrink axes whose margins would run off their figure. A layout engine sees to that by itself."""
    figure = ax.figure
    if figure.get_layout_engine() is None:
        across, up = (zoom * figure.dpi / POINTS_PER_INCH / dots for dots in figure.bbox.size)
        left, bottom, right, top = ax.get_position().extents
        left, right = max(left, (LEFT + 2) * across), min(right, 1 - RIGHT * across)
        above = top_margin(scene, LEFT + (right - left) / across + RIGHT)
        bottom, top = max(bottom, (bottom_margin(scene) + 2) * up), min(top, 1 - above * up)
        if left < right and bottom < top:
            in_layout = ax.get_in_layout()  # so that an engine which is chosen later still places them
            ax.set_position((left, bottom, right - left, top - bottom))
            ax.set_in_layout(in_layout)
