"""A picture as plain data. Positions are in data coordinates; widths, radii and gaps in pixels.

An infinite y stands for the edge of the picture. A mark's `name` is its identity: when one scene
follows another, the browser moves each mark to where its namesake now lies. Marks without a name
are matched by kind and colour.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf
from typing import Literal, NamedTuple

from lotviz.drawing.style import TEXT_SIZE, Colour

PALE = 0.25  # the opacity of a light fill
Point = tuple[float, float]
Action = tuple[str | int, ...]  # what a board is told: the name of a method, then its arguments


class Shape(NamedTuple):
    """Lines, or with a `fill` opacity polygons, that share one style."""

    parts: Sequence[Sequence[Point]]
    colour: Colour
    width: float = 0
    fill: float = 0
    dashed: bool = False
    name: str = ""


class Dots(NamedTuple):
    """Discs or rings."""

    points: Sequence[Point]
    colour: Colour
    radius: float = 4
    hollow: bool = False
    name: str = ""


class Arrow(NamedTuple):
    """An arrow that stops `gap` short of both its points."""

    tail: Point
    head: Point
    colour: Colour
    width: float = 1
    gap: float = 0
    name: str = ""


class Beads(NamedTuple):
    """Beads that have `travelled` some pixels along a string. They show only while the picture moves."""

    string: Sequence[Point]
    colour: Colour
    travelled: float
    name: str


class Label(NamedTuple):
    """Text at the first of the compass `sides` that is free ("c" is the centre), or else left out.

    That of a riser, which rises by `rise` to its point, stands anywhere beside it that is clear of lines.
    """

    at: Point
    text: str
    colour: Colour = "ink"
    sides: str = "n"
    gap: float = 2
    bold: bool = False
    size: float = TEXT_SIZE
    name: str = ""
    rise: float = 0


class Handle(NamedTuple):
    """A number that can be dragged on a board.

    Attributes
    ----------
    base, span
        It can also be grabbed down to the height `base`, and over `span` units of the x axis.
    bar
        The name of a bar whose top goes with the handle at once, before Python has answered.
    told
        Whether it shows its value while it is pointed at, for want of a label.
    quiet
        Whether its knob shows only while its panel is pointed at.
    gearing
        Pixels for each unit, if the number does not lie along an axis. There is then no knob.
    tab_stop
        False if another handle does the same for the keyboard.
    """

    at: Point
    name: str
    value: float
    action: Action
    colour: Colour
    step: float = 1
    low: float = 0
    high: float = inf
    along: Literal["x", "y"] = "y"
    base: float | None = None
    span: float = 0
    bar: str = ""
    told: bool = False
    quiet: bool = False
    gearing: float = 0
    tab_stop: bool = True


class Button(NamedTuple):
    """A point that can be clicked on a board, or with a `size` in data units an area round it."""

    at: Point
    name: str
    action: Action
    size: Point = (0, 0)
    pressed: bool | None = None  # for one that toggles


Mark = Shape | Dots | Arrow | Beads | Label | Handle | Button
Ticks = Sequence[tuple[float, str]]
Key = Sequence[tuple[str, Colour]]


@dataclass(frozen=True)
class Scene:
    """Marks on a pair of axes. Later marks lie on top, and earlier labels get first choice of place.

    Attributes
    ----------
    key
        Coloured words that follow the title.
    x_ticks, y_ticks
        None for round numbers.
    last_period
        Given where x counts periods, so that pointing at one lights it up in every panel.
    steady
        Whether the axes hold still while a handle is dragged.
    square
        Whether a unit is as long across as it is up. One of the two ranges then grows.
    least_height
        The pixels that it needs to be read, margins included.
    description
        What it shows, for those who cannot see it. Without one, its labels are read out.
    """

    title: str
    x: Point
    y: Point
    marks: Sequence[Mark]
    key: Key = ()
    x_ticks: Ticks | None = None
    y_ticks: Ticks | None = None
    last_period: int | None = None
    steady: bool = True
    square: bool = False
    least_height: float = 92
    description: str = ""

    def described(self) -> str:
        """The picture in words: the labels of each colour, after its name in the key."""
        if self.description:
            return self.description
        names = {colour: words.lstrip("□■━┅○●│→↓ ") for words, colour in reversed(self.key)}
        by_colour: dict[Colour, list[str]] = {}
        for mark in self.marks:
            if type(mark) is Label:
                place = (
                    f" in period {int(mark.at[0] + 0.5)}"
                    if self.last_period and mark.text[-1:].isdigit()
                    else ""
                )
                by_colour.setdefault(mark.colour, []).append(mark.text + place)
        parts = [
            f"{names.get(colour, self.title)}: {', '.join(texts)}." for colour, texts in by_colour.items()
        ]
        return " ".join(parts) or f"{self.title}: nothing to show."

    def plus(self, marks: Iterable[Mark]) -> "Scene":
        """The scene with more marks on top."""
        return replace(self, marks=[*self.marks, *marks])

    def over(self, marks: Iterable[Mark]) -> "Scene":
        """The scene with more marks underneath."""
        return replace(self, marks=[*marks, *self.marks])

    def still(self) -> "Scene":
        """The scene with nothing to drag or click."""
        return replace(self, marks=[mark for mark in self.marks if not isinstance(mark, Handle | Button)])


class Panel(NamedTuple):
    """A scene with the size that it gets on a page, and the least room above its plot, in pixels."""

    scene: Scene
    height: float
    width: float = 0  # for an equal share of the page
    top: float = 0


def line(
    points: Iterable[Point], colour: Colour, width: float = 2, *, dashed: bool = False, name: str = ""
) -> Shape:
    """One line through the points."""
    return Shape([list(points)], colour, width, dashed=dashed, name=name)


def box(left: float, right: float, bottom: float, top: float) -> list[Point]:
    """The outline of a rectangle."""
    return [(left, bottom), (left, top), (right, top), (right, bottom), (left, bottom)]


def block(outline: Sequence[Point], colour: Colour, name: str = "", *, light: bool = False) -> Shape:
    """A polygon, solid or pale with an outline."""
    return Shape([outline], colour, width=1 if light else 0, fill=PALE if light else 1, name=name)


def bars(
    spans: Iterable[tuple[float, float, float]], width: float, colour: Colour, *, light: bool = False
) -> Shape:
    """A bar for each (x, bottom, top). One of no height is a point, from which it can grow."""
    parts = []
    for x, bottom, top in spans:
        half = 0 if light and bottom == top else width / 2
        parts.append(box(x - half, x + half, bottom, top))
    return Shape(parts, colour, width=1 if light else 0, fill=PALE if light else 1)


@lru_cache(maxsize=64)
def bars_under(handles: tuple[Handle, ...], width: float) -> list[Mark]:
    """The handles, each on a pale bar from its base that follows it."""
    marks: list[Mark] = []
    for handle in handles:
        x, top = handle.at
        outline = box(x - width / 2, x + width / 2, handle.base or 0, top)
        marks.append(block(outline, handle.colour, handle.name, light=True))
        marks.append(handle._replace(bar=handle.name, span=width))
    return marks


def message(title: str, words: str) -> Scene:
    """A few words where a picture would be."""
    label = Label((0.45, 0.5), words, "muted", "c", size=12)
    return Scene(title, (0, 1), (0, 1), [label], x_ticks=(), y_ticks=(), steady=False)


def padded(values: Iterable[float], headroom: float = 0.2) -> Point:
    """A range that holds 0 and the finite values, with room for labels beyond them."""
    finite = [0.0, *(value for value in values if abs(value) < inf)]
    low, high = min(finite), max(finite)
    room = headroom * (high - low) or 1.0
    return rounded_out(low - room if low < 0 else 0, high + room)


def rounded_out(low: float, high: float) -> Point:
    """A slightly wider range with round ends, so that a small edit seldom moves an axis."""
    unit = round_step((high - low) / 24)
    return math.floor(low / unit) * unit, math.ceil(high / unit) * unit


def round_step(rough: float) -> float:
    """The least of 1, 2 or 5 times a power of ten that is at least `rough`."""
    power = 10.0 ** math.floor(math.log10(rough))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
