"""Fitting a scene to a size: its ticks, and a free place for each label. Both renderers use it."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise, product
from typing import Literal, NamedTuple

from lotviz.drawing.lettering import BOLD, offset, shortened, text_width
from lotviz.drawing.scene import Button, Dots, Handle, Label, Mark, Point, Scene, Shape, Ticks, round_step
from lotviz.drawing.style import TEXT_SIZE, TITLE_SIZE, Colour
from lotviz.models.decimals import format_number
from lotviz.models.tables import printable

LEFT, RIGHT, TOP, BOTTOM = 46, 8, 24, 20  # the margins round the plot, in pixels
GAP = 16  # between columns of panels
LINE = 14  # the height of a further line of the key
TITLE_INDENT = 18  # on a board, the room for a button before the title
KEY_SPACING, LABEL_SPACING = 9, 1.5
STRIP = 48  # pixels
ASTRAY = 40  # how far a riser's label may stand above or below it
Alignment = Literal["left", "center", "right"]


class Text(NamedTuple):
    """A label in its place: `offset` pixels right of and above a data point."""

    at: Point
    offset: Point
    align: Alignment
    text: str
    colour: Colour
    size: float
    bold: bool
    name: str = ""


class Plot(NamedTuple):
    """The data ranges of a plot, and its size in pixels."""

    left: float
    right: float
    bottom: float
    top: float
    width: float
    height: float
    x_scale: float  # pixels for each unit across
    y_scale: float  # and up

    @classmethod
    def of(cls, scene: Scene, width: float, height: float) -> "Plot":
        """The plot that shows a scene at this size."""
        (left, right), (bottom, top) = scene.x, scene.y
        if scene.square:
            unit = max((right - left) / width, (top - bottom) / height)
            x, y = (left + right) / 2, (bottom + top) / 2
            left, right = x - unit * width / 2, x + unit * width / 2
            bottom, top = y - unit * height / 2, y + unit * height / 2
        return cls(left, right, bottom, top, width, height, width / (right - left), height / (top - bottom))

    def visible(self, point: Point) -> Point:
        """The nearest point on the plot."""
        x, y = point
        return min(max(x, self.left), self.right), min(max(y, self.bottom), self.top)

    def pixels(self, point: Point) -> Point:
        """Where a data point lies, from the lower left corner."""
        x, y = point
        return (x - self.left) * self.x_scale, (y - self.bottom) * self.y_scale

    def parts(self, shape: Shape) -> list[list[Point]]:
        """A shape's points. Infinity is the edge for a tint, and out of sight for a line."""
        beyond = 9 / self.y_scale if shape.width else 0
        edges = {math.inf: self.top + beyond, -math.inf: self.bottom - beyond}
        return [[(x, edges.get(y, y)) for x, y in part] for part in shape.parts if part]


def x_ticks(scene: Scene, plot: Plot) -> Ticks:
    """The ticks below, thinned evenly until their names fit."""
    ticks = round_ticks(plot.left, plot.right, plot.width / 60) if scene.x_ticks is None else scene.x_ticks
    return _fitted(tuple(ticks), plot.x_scale)


@lru_cache(maxsize=64)
def _fitted(ticks: Ticks, scale: float) -> Ticks:
    slot = scale * _spacing(ticks) - 6
    names = [(x, shortened(name, slot if slot > 50 else 70)) for x, name in ticks]
    widest = max((text_width(name) for _, name in names), default=0)
    return thinned(names, scale, widest + 5)


def y_ticks(scene: Scene, plot: Plot) -> Ticks:
    """The ticks on the left."""
    below_title = plot.top - 4 / plot.y_scale
    most = max(plot.height / 28, 2) if plot.height < 200 else plot.height / 40
    ticks = round_ticks(plot.bottom, below_title, most) if scene.y_ticks is None else scene.y_ticks
    return thinned([(y, name) for y, name in ticks if text_width(name) < LEFT - 4], plot.y_scale, TEXT_SIZE)


def key_lines(scene: Scene, width: float) -> list[list[tuple[str, Colour]]]:
    """The key beside the title of a panel this wide. If it does not fit there, on lines of its own."""
    needed = [text_width(words) + KEY_SPACING for words, _ in scene.key]
    if TITLE_INDENT + text_width(scene.title, TITLE_SIZE * BOLD) + sum(needed) + RIGHT <= width:
        return [list(scene.key)]
    lines: list[list[tuple[str, Colour]]] = [[]]
    free = 0.0
    for entry, length in zip(scene.key, needed, strict=True):
        if length > free:
            lines.append([])
            free = width - RIGHT
        lines[-1].append(entry)
        free -= length
    return lines


def top_margin(scene: Scene, width: float) -> float:
    """The space above the plot, in a panel this wide."""
    return TOP + LINE * (len(key_lines(scene, width)) - 1)


def bottom_margin(scene: Scene) -> float:
    """The space below the plot, which a scene without an x axis does not need."""
    return 6 if scene.x_ticks == () else BOTTOM


def heading(scene: Scene, plot: Plot, indent: float = 0) -> list[Text]:
    """The title and the key."""
    corner, width = (plot.left, plot.top), LEFT + plot.width + RIGHT
    lines = key_lines(scene, width)
    heights = [TOP / 2 + LINE * n for n in reversed(range(len(lines)))]
    title = shortened(scene.title, width - TITLE_INDENT, TITLE_SIZE * BOLD)
    texts = [Text(corner, (4 - LEFT + indent, heights[0]), "left", title, "ink", TITLE_SIZE, True)]
    for entries, height in zip(lines, heights, strict=True):
        end = plot.width
        for words, colour in reversed(entries):
            texts.append(Text(corner, (end, height), "right", printable(words), colour, TEXT_SIZE, False))
            end -= text_width(words) + KEY_SPACING
    return texts


class Box(NamedTuple):
    """A rectangle on the plot, in pixels, and the vertical strips that it reaches into."""

    left: float
    right: float
    low: float
    high: float
    strips: range

    @classmethod
    def around(cls, x: float, y: float, half_width: float, half_height: float) -> "Box":
        """The box with this centre."""
        left, right = x - half_width, x + half_width
        return cls(
            left, right, y - half_height, y + half_height, range(int(left // STRIP), int(right // STRIP) + 1)
        )


class Crowd:
    """The boxes that are taken on a plot. They are filed by strip, so that few need to be compared."""

    def __init__(self) -> None:
        self._strips: dict[int, list[Box]] = defaultdict(list)

    def take(self, box: Box) -> None:
        """Note that a box is taken."""
        for strip in box.strips:
            self._strips[strip].append(box)

    def place(self, label: Label, plot: Plot) -> Text | None:
        """Take the first of a label's places that is free, if one is."""
        for side in label.sides.split():
            box, text = _spot(label, side, plot)
            if text and self._is_free(box):
                self.take(box)
                return text
        return None

    def place_by_riser(self, label: Label, plot: Plot, lines: "Crowd") -> Text | None:
        """Take the best place that touches no line, or failing that the best that is free."""
        (x, top), half = label.at, int(min(label.rise * plot.y_scale, plot.height) / 2)
        for avoids_lines in (True, False):
            for side, up in _by_riser(half):
                box, text = _spot(label._replace(at=(x, top + (up - half) / plot.y_scale)), side, plot)
                if text and self._is_free(box) and (not avoids_lines or lines._is_free(box)):
                    self.take(box)
                    return text
        return None

    def _is_free(self, box: Box) -> bool:
        left, right, low, high, strips = box
        for strip in strips:
            for other_left, other_right, other_low, other_high, _ in self._strips[strip]:
                if left < other_right and other_left < right and low < other_high and other_low < high:
                    return False
        return True


def labels(scene: Scene, plot: Plot) -> list[Text]:
    """The labels that fit without touching each other, a handle or the edge."""
    crowd, wanted = Crowd(), [mark for mark in scene.marks if type(mark) is Label]
    placed = [crowd.place(label, plot) for label in wanted if label.sides == "c"]  # they have no other place
    for mark in scene.marks:
        if type(mark) is Button or (type(mark) is Handle and not mark.quiet):
            crowd.take(_knob(mark.at, plot))
    placed += [crowd.place(label, plot) for label in wanted if label.sides != "c" and not label.rise]
    if risers := [label for label in wanted if label.rise]:
        lines = Crowd()
        for mark in scene.marks:
            for box in _covered(mark, plot):
                (crowd if type(mark) is Dots else lines).take(box)
        placed += [crowd.place_by_riser(label, plot, lines) for label in risers]
    return [text for text in placed if text]


@lru_cache(maxsize=256)
def _by_riser(half: int) -> list[tuple[str, int]]:
    """Sides, and pixels above a riser's middle, best first. On the right a label is in its own period."""

    def drawback(place: tuple[str, int]) -> tuple[float, int]:
        side, up = place
        return max(abs(up) - half, 0) + (ASTRAY / 2 if side == "w" else 0), abs(up)

    return sorted(product("ew", range(-half - ASTRAY, half + ASTRAY + 1, 2)), key=drawback)


def _covered(mark: Mark, plot: Plot) -> Iterator[Box]:
    """The boxes round some dots, or round the stretches of a line."""
    if type(mark) is Dots:
        yield from (Box.around(*plot.pixels(at), mark.radius + 1, mark.radius + 1) for at in mark.points)
    elif type(mark) is Shape and 0 < mark.width < TEXT_SIZE and not mark.fill:
        edge = mark.width / 2 + 1
        for part in plot.parts(mark):
            for (x, y), (u, v) in pairwise(map(plot.pixels, part)):
                yield Box.around((x + u) / 2, (y + v) / 2, abs(x - u) / 2 + edge, abs(y - v) / 2 + edge)


@lru_cache(maxsize=1024)
def _knob(at: Point, plot: Plot) -> Box:
    return Box.around(*plot.pixels(plot.visible(at)), 3.25, 3)


@lru_cache(maxsize=4096)
def _spot(label: Label, side: str, plot: Plot) -> tuple[Box, Text | None]:
    """A label on one of its sides. There is no text if it would run off the plot there."""
    at = plot.visible(label.at) if math.isinf(label.at[1]) else label.at
    x, y = plot.pixels(at)
    half_width = text_width(label.text, label.size * BOLD if label.bold else label.size) / 2
    dx, dy = offset(side, half_width, label.size, label.gap)
    # Text above or below its point may slide along to stay on the plot. Text beside it may not.
    inside = min(max(dx, half_width - 3 - x), plot.width + RIGHT - half_width - x)
    box = Box.around(x + inside, y + dy, half_width + LABEL_SPACING / 2, label.size / 2)
    on_the_plot = -1 <= x <= plot.width + 1 and box.low >= -1 and box.high <= plot.height + 5
    if not on_the_plot or (inside != dx and dy == 0):
        return box, None
    # Text to one side starts at its near edge, so an error in its width does not show.
    align: Alignment = "center" if dx == 0 or dy != 0 else "left" if dx > 0 else "right"
    start = inside + {"left": -half_width, "center": 0, "right": half_width}[align]
    return box, Text(
        at, (start, dy), align, printable(label.text), label.colour, label.size, label.bold, label.name
    )


@lru_cache(maxsize=256)
def round_ticks(low: float, high: float, most: float) -> Ticks:
    """Multiples of 1, 2 or 5 times a power of ten, about `most` of them at the most."""
    step = round_step((high - low) / max(most, 2))
    values = [n * step for n in range(math.ceil(low / step), math.floor(high / step) + 1)]
    largest = max(abs(low), abs(high))
    for unit, suffix in ((1e9, "G"), (1e6, "M"), (1e3, "k")):
        if largest > 10 * unit:
            return [(value, format_number(value / unit) + suffix if value else "0") for value in values]
    return [(value, format_number(value)) for value in values]


def thinned(ticks: Ticks, scale: float, room: float) -> Ticks:
    """Evenly spaced ticks, with enough left out that each has `room` pixels."""
    if len(ticks) < 2:
        return ticks
    spacing = _spacing(ticks)
    stride = math.ceil(room / (spacing * scale))
    if stride < 5:
        return ticks[::stride]
    stride = next(n for n in (5, 10, 20, 25, 50, 100, 200, 250, stride) if n >= stride)
    return [(at, name) for at, name in ticks if round(at / spacing) % stride == 0]


def _spacing(ticks: Ticks) -> float:
    positions = [at for at, _ in ticks[:2]]
    return max(positions) - min(positions) if positions else 0


def arrow_head(width: float) -> Point:
    """The length and the width of the head of an arrow whose shaft is `width` wide."""
    return 4.5 + 0.5 * width, 4.5 + 1.15 * width
