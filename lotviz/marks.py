"""What a picture of your own is made of, for `lotviz.labs.custom`. A mistake is named when it is made.

Parameters
----------
values
    One number for each period.
points
    Any (x, y) points. Periods count from 1.
colour
    "demand", "limit", "production", "stock", "setup", "alert", "ink" or "muted". Each follows the theme.
name
    The words for it in the key.
dashed
    Whether the line is broken.
pale
    Whether it is a tint within an outline.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, cast

from numpy.typing import ArrayLike

from lotviz.docstrings import parameters_from
from lotviz.drawing import scene as drawn
from lotviz.drawing.scene import Dots, Label, Point, Scene
from lotviz.drawing.style import Colour
from lotviz.drawing.window import amounts
from lotviz.errors import InputError
from lotviz.models import fields
from lotviz.models.fields import format_given, suggestion

__all__ = ["bars", "dots", "label", "line", "scene", "shape", "steps"]

COLOURS = ("demand", "limit", "production", "stock", "setup", "alert", "ink", "muted")
BARS_WIDTH = 0.72  # the share of a period that its bars take

_marking = parameters_from(__doc__)


@dataclass(frozen=True)
class Mark:
    """Something to put in a scene."""

    _parts: Sequence[drawn.Mark]
    _points: Sequence[Point]
    _key: drawn.Key = ()
    _periods: int = 0  # how many it runs along, if it does
    _bar_colour: Colour | None = None  # bars are drawn last, when it is known how many share a period


@_marking
def bars(values: ArrayLike, colour: str = "production", *, name: str = "") -> Mark:
    """A bar for each period, with its number. Several sets of bars in one scene stand side by side.

    Examples
    --------
    >>> from lotviz import marks
    >>> picture = marks.scene("Mine", marks.bars([4, 1, 0], "stock"))
    """
    points, tint = _by_period(values, "bars"), _colour(colour)
    return Mark([], points, _key("■", name, tint), len(points), tint)


@_marking
def steps(values: ArrayLike, colour: str = "ink", *, name: str = "", dashed: bool = False) -> Mark:
    """A staircase that holds each period's value. It leaves the picture where a value is infinite.

    Examples
    --------
    >>> from lotviz import marks
    >>> picture = marks.scene("Mine", marks.steps([5, 5, 3], "limit", name="warehouse"))
    """
    points, tint = _by_period(values, "steps", unlimited=True), _colour(colour)
    corners = [(t + side, value) for t, value in points for side in (-0.5, 0.5)]
    return Mark([drawn.line(corners, tint, 2.5, dashed=dashed)], points, _key("━", name, tint), len(points))


@_marking
def line(points: Iterable[Point], colour: str = "ink", *, name: str = "", dashed: bool = False) -> Mark:
    """A line through (x, y) points.

    Examples
    --------
    >>> from lotviz import marks
    >>> picture = marks.scene("Mine", marks.line([(0, 0), (2, 5)], dashed=True))
    """
    checked, tint = _points(points, "line"), _colour(colour)
    return Mark([drawn.line(checked, tint, dashed=dashed)], checked, _key("━", name, tint))


@_marking
def shape(points: Iterable[Point], colour: str = "ink", *, name: str = "", pale: bool = False) -> Mark:
    """A filled polygon with these (x, y) corners.

    Examples
    --------
    >>> from lotviz import marks
    >>> picture = marks.scene("Mine", marks.shape([(0, 0), (2, 0), (1, 3)], pale=True))
    """
    checked, tint = _points(points, "shape"), _colour(colour)
    return Mark([drawn.block(checked, tint, light=pale)], checked, _key("□" if pale else "■", name, tint))


@_marking
def dots(points: Iterable[Point], colour: str = "ink", *, name: str = "") -> Mark:
    """A dot on each (x, y) point.

    Examples
    --------
    >>> from lotviz import marks
    >>> picture = marks.scene("Mine", marks.dots([(1, 4), (2, 1)], "alert"))
    """
    checked, tint = _points(points, "dots"), _colour(colour)
    return Mark([Dots(checked, tint)], checked, _key("●", name, tint))


@_marking
def label(point: Point, text: str, colour: str = "ink") -> Mark:
    """Text beside an (x, y) point, on a side where it touches no other.

    Parameters
    ----------
    point, text
        Where it belongs, and what it says.

    Examples
    --------
    >>> from lotviz import marks
    >>> picture = marks.scene("Mine", marks.label((1, 4), "fullest"))
    """
    (checked,) = _points([point], "label")
    words = fields.text(text, "The text of a label")
    return Mark([Label(checked, words, _colour(colour), "n nn e w ne nw s se sw ss", 6)], [checked])


def scene(title: str, *marks: Mark, x: Point | None = None, y: Point | None = None) -> Scene:
    """A picture of some `marks`, under a `title`. `x` and `y` are (from, to), and by default hold them all.

    With `bars` or `steps` and no `x`, the picture runs along the periods, and pans with the lab.

    Examples
    --------
    >>> from lotviz import marks
    >>> picture = marks.scene("Stock", marks.bars([4, 1, 0], "stock"), y=(0, 5))
    """
    if not fields.text(title, "The title of a scene, which comes first,").strip():
        raise InputError("A scene needs a title, by which its panel is named.")
    for n, mark in enumerate(marks, 1):
        if not isinstance(mark, Mark):
            advice = (
                "put a * before a list of marks"
                if isinstance(mark, list)
                else "make it with bars, steps, line, shape, dots or label"
            )
            raise InputError(f"Mark {n} of the scene is {format_given(mark)}; {advice}.")
    horizons = sorted({mark._periods for mark in marks} - {0})
    if len(horizons) > 1:
        raise InputError(
            f"The bars and steps of a scene must be equally long, not {horizons[0]} and {horizons[-1]}."
        )
    parts = _side_by_side([(mark._points, mark._bar_colour) for mark in marks if mark._bar_colour])
    parts += [part for mark in marks for part in mark._parts]
    points = [point for mark in marks for point in mark._points]
    heights = _range(y, "y") if y is not None else drawn.padded(height for _, height in points)
    key = [entry for mark in marks for entry in mark._key]
    if horizons and x is None:
        return Scene(title, (0.5, horizons[0] + 0.5), heights, parts, key, last_period=horizons[0])
    across = _range(x, "x") if x is not None else drawn.padded((position for position, _ in points), 0.08)
    return Scene(title, across, heights, parts, key)


def _side_by_side(sets: Sequence[tuple[Sequence[Point], Colour]]) -> list[drawn.Mark]:
    width, parts = BARS_WIDTH / max(len(sets), 1), list[drawn.Mark]()
    for n, (points, colour) in enumerate(sets):
        shift = (n - (len(sets) - 1) / 2) * width
        parts.append(drawn.bars(((t + shift, 0, value) for t, value in points), 0.94 * width, colour))
        parts += amounts(points, colour, shift)
    return parts


def _colour(given: object) -> Colour:
    if not isinstance(given, str) or given not in COLOURS:
        raise InputError(f"There is no colour {format_given(given)}; {suggestion(given, COLOURS)}")
    return cast(Colour, given)


def _key(glyph: str, name: str, colour: Colour) -> drawn.Key:
    return [(f"{glyph} {fields.text(name, 'name')}", colour)] if name else []


def _by_period(values: Any, what: str, *, unlimited: bool = False) -> list[Point]:
    if not fields.is_list(values) or not len(values):
        raise InputError(f"{what} takes a list with one number for each period, not {format_given(values)}.")
    series = fields.series(values, what, len(values), blank=math.inf if unlimited else None)
    return list(enumerate(series.tolist(), 1))


def _points(given: Any, what: str) -> list[Point]:
    if not isinstance(given, Iterable) or isinstance(given, str):
        raise InputError(f"{what} takes (x, y) points, not {format_given(given)}.")
    points = []
    for n, point in enumerate(given, 1):
        if not fields.is_list(point) or len(point) != 2:
            raise InputError(f"Point {n} of {what} must be (x, y), not {format_given(point)}.")
        x, y = (
            fields.number(value, f"{axis} of point {n} of {what}")
            for axis, value in zip("xy", point, strict=True)
        )
        points.append((x, y))
    return points


def _range(given: Any, axis: str) -> Point:
    if not fields.is_list(given) or len(given) != 2:
        raise InputError(f"{axis} must be (from, to), not {format_given(given)}.")
    low, high = (fields.number(end, f"An end of {axis}") for end in given)
    if low >= high:
        raise InputError(f"{axis} must run from a lower number to a higher one, not {format_given(given)}.")
    return low, high
