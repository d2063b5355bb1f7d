"""The stretch of periods that a picture shows, and the marks that every period picture uses."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from lotviz.drawing.lettering import format_label
from lotviz.drawing.scene import Dots, Handle, Label, Mark, Point, Scene, Shape, Ticks, box
from lotviz.drawing.style import Colour
from lotviz.errors import InputError
from lotviz.flows.love import structure
from lotviz.models import Instance, Plan
from lotviz.models.decimals import Array, decimals_in

MAX_DRAWN = 1000
HIGHLIGHTER = 16  # pixels wide
STEPS_ON_AN_AXIS = 25  # the fewest values that a drag along a whole axis should pass
ABOVE = "n nn ne nw nnn nne nnw nee nww nnnn nnnw s ss"  # the places for a bar's number, best first
BELOW = "s ss se sw n nn"


@dataclass(frozen=True)
class Window:
    """Periods `first` to `last` of an instance, with `margin` periods of space after the last."""

    instance: Instance
    first: int
    last: int
    margin: float = 1.0

    def __post_init__(self) -> None:
        if not 1 <= self.first <= self.last <= self.instance.periods:
            raise InputError(
                f"Periods {self.first} to {self.last} do not lie within 1 to {self.instance.periods}."
            )
        if self.last - self.first >= MAX_DRAWN:
            raise InputError(f"A picture holds at most {MAX_DRAWN:,} periods; pass periods=(first, last).")

    @classmethod
    def whole(cls, instance: Instance) -> "Window":
        """Every period."""
        return cls(instance, 1, instance.periods)

    def on(self, other: Instance) -> "Window":
        """The same axis for the same problem in another model, which may have a dummy period."""
        last = other.periods if self.last == self.instance.periods else min(self.last, other.periods)
        return Window(other, min(self.first, last), last, self.margin + self.last - last)

    @cached_property
    def periods(self) -> range:
        """The periods shown, counted from 1."""
        return range(self.first, self.last + 1)

    def values(self, values: Array) -> list[float]:
        """The value of each period shown."""
        shown: list[float] = values[self.first - 1 : self.last].tolist()
        return shown

    def of(self, values: Array) -> list[tuple[int, float]]:
        """(t, value) for each period shown."""
        return list(zip(self.periods, self.values(values), strict=True))

    def steps(self, values: Array) -> list[Point]:
        """A staircase that holds each value across its period."""
        return [(t + side, value) for t, value in self.of(values) for side in (-0.5, 0.5)]

    def between(self, lower: Array, upper: Array, colour: Colour, fill: float) -> Shape:
        """The band between two staircases."""
        return Shape([self.steps(lower) + self.steps(upper)[::-1]], colour, fill=fill, name="band")

    @cached_property
    def ticks(self) -> Ticks:
        """The name of each period shown."""
        labels = self.instance.labels
        return [(t, labels[t - 1] if labels else str(t)) for t in self.periods]

    def scene(self, title: str, y: Point, marks: Sequence[Mark], **options: Any) -> Scene:
        """A scene on the period axis."""
        axis: dict[str, Any] = {
            "x": (self.first - 0.5, self.last + self.margin),
            "x_ticks": self.ticks,
            "last_period": self.last,
        }
        return Scene(title, y=y, marks=marks, **axis | options)

    def handles(
        self, field: str, colour: Colour, top: float, shift: float = 0, **options: Any
    ) -> tuple[Handle, ...]:
        """A handle on each value of a per-period field, for an axis that reaches `top`."""
        values = getattr(self.instance, field)
        step = drag_step(values, top, fine=field.endswith("cost"))
        points = tuple(self.of(values))
        return _handles(self.instance.model, field, points, colour, step, shift, **options)

    def touches(self, plan: Plan, heights: Array, radius: float = 4.5) -> list[Mark]:
        """A ring on each period that ends empty, and a disc on each that ends full."""
        found, points = structure(self.instance, plan), self.of(heights)
        empty, full = set(found.empty_periods), set(found.full_periods)
        rings = [Dots([(t, y)], "demand", radius, True, f"empty {t}") for t, y in points if t in empty]
        discs = [Dots([(t, y)], "limit", radius - 1.5, False, f"full {t}") for t, y in points if t in full]
        return [*rings, *discs]


@lru_cache(maxsize=64)  # an edit changes one field, and leaves the handles of the others as they were
def _handles(
    model: str,
    field: str,
    points: tuple[tuple[int, float], ...],
    colour: Colour,
    step: float,
    shift: float,
    **options: Any,
) -> tuple[Handle, ...]:
    handles = []
    for t, value in points:
        name, action = f"{field.replace('_', ' ')}, period {t}", ("set", model, field, t - 1)
        handles.append(Handle((t + shift, value), name, value, action, colour, step, **options))
    return tuple(handles)


def drag_step(values: Array, top: float, *, fine: bool = False) -> float:
    """A power of ten that suits the axis. Whole quantities stay whole; `fine` ones may go in tenths."""
    suited = math.floor(math.log10(max(top, 1e-9) / STEPS_ON_AN_AXIS))
    decimals = max(decimals_in(values), 1) if fine else decimals_in(values)
    return 10.0 ** max(suited, -decimals)


def amounts(points: Iterable[Point], colour: Colour, shift: float = 0, **options: Any) -> list[Label]:
    """Each value that is not 0, written at its own height."""
    return [
        Label((t + shift, value), format_label(value), colour, ABOVE if value > 0 else BELOW, **options)
        for t, value in points
        if value
    ]


def highlight(first: int, last: int, colour: Colour, fill: float = 0.14) -> Shape:
    """A tint over some periods."""
    outline = box(first - 0.5, last + 0.5, -math.inf, math.inf)
    return Shape([outline], colour, fill=fill, name=f"tint {first}")


def highlighter(strokes: Sequence[Sequence[Point]], name: str) -> list[Mark]:
    """Wide yellow strokes to go under other marks. On a dark ground, only their edges are yellow."""
    return [
        Shape(strokes, "glow", HIGHLIGHTER, name=f"{name} edge"),
        Shape(strokes, "wash", HIGHLIGHTER - 4, name=f"{name} middle"),
    ]


def at_fault(t: int) -> Shape:
    """The tint on a period in which something is wrong."""
    return highlight(t, t, "alert", 0.17)
