"""Fitting a page to the room that it has: which figures show, where, how large, and for which periods."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lotviz.boards.page import Aside, Figure, Page, Stack
from lotviz.drawing.layout import GAP, TOP, top_margin
from lotviz.drawing.scene import Scene

NARROW = 600  # below this width, columns go one under the other
NARROW_ON_A_SLIDE = 500
ENLARGEMENT = 1.5
STRIP = 62  # the height of the strip that pans a long horizon
OVERHANG = 30  # a column that is too high by more than this scrolls, so that the result stays in view
TALLEST = 520
PEEPHOLE = 230  # on a narrow screen, the height that is left to all but the main figures


@dataclass(frozen=True)
class Room:
    """The space for a page's columns, in pixels at ordinary type size. Only a slide sets a `height`."""

    width: float = 940
    height: float = 0
    enlarged: str = ""  # the name of the figure that fills it
    panels: frozenset[str] = frozenset()  # those that were asked for, if not all
    still: bool = False  # whether it is a picture, in which nothing can be pressed or scrolled

    def shows(self, panel: str) -> bool:
        """Whether a panel is among those that were asked for."""
        return not self.panels or panel in self.panels


class Drawn(NamedTuple):
    """A figure's scene at its size. The strip for panning has no name."""

    name: str
    scene: Scene
    width: float
    height: float


class FittedStack(NamedTuple):
    """Things one under the other. If they are higher than a `limit`, they scroll."""

    width: float
    items: Sequence[Drawn | Aside]
    limit: float | None = None


Tier = Sequence[FittedStack]  # side by side


def arranged(page: Page, room: Room) -> list[Tier]:
    """The rows of a page in a room."""
    enlarged = [figure for figure in page.figures if figure.name == room.enlarged]
    zoom = ENLARGEMENT if enlarged and not room.height else 1
    width, height = room.width / zoom, (room.height or page.height) / zoom
    stacks, weights = ([enlarged], [1.0]) if enlarged else _columns(page, room)
    free = width - GAP * (len(stacks) - 1)
    widths = [free * weight / sum(weights) for weight in weights]
    with_figures = [w for w, stack in zip(widths, stacks, strict=True) if _figures(stack)]

    rows: list[Tier] = []
    scenes: dict[str, Scene] = {}
    if with_figures:
        assert page.axis
        window = page.axis.window(min(with_figures))
        scenes = {figure.name: figure.draw(window) for stack in stacks for figure in _figures(stack)}
        if page.axis.strip and len(window.periods) < window.instance.periods:
            rows.append([FittedStack(width, [Drawn("", page.axis.strip(window), width, STRIP)])])
            height -= STRIP
    if len(stacks) == 1 and len(page.columns) > 1 and not enlarged and not room.height:
        rows += _one_under_the_other(stacks[0], scenes, width, height)
    else:
        rows.append([_filled(s, scenes, w, height, room) for s, w in zip(stacks, widths, strict=True)])
    if not (enlarged or room.height or room.still):
        rows += [[FittedStack(width, [aside])] for aside in page.footer]
    return rows


def left_out(page: Page, room: Room) -> list[Aside]:
    """The asides for which there is no room."""
    asides = [item for column in (*page.columns, page.footer) for item in column if isinstance(item, Aside)]
    return [aside for aside in asides if room.enlarged or not _has_room(aside, room)]


def _has_room(item: Figure | Aside, room: Room) -> bool:
    if room.still:
        return isinstance(item, Figure)
    return item.main or not room.height


def _figures(stack: Stack) -> list[Figure]:
    return [item for item in stack if isinstance(item, Figure)]


def _columns(page: Page, room: Room) -> tuple[list[Stack], list[float]]:
    """What goes in each column, and the columns' relative widths."""
    stacks: list[Stack] = []
    weights = []
    for column, weight in zip(page.columns, page.widths or [1.0] * len(page.columns), strict=True):
        if kept := [item for item in column if _has_room(item, room)]:
            stacks.append(kept)
            weights.append(weight)
    everything = [item for stack in stacks for item in stack]
    if not room.height:
        return (stacks, weights) if room.width >= NARROW and stacks else ([everything], [1.0])
    if page.axis and len(everything) == len(_figures(everything)) == 2:
        # A slide is wide and low, so its figures stand side by side if all their periods then fit.
        half = page.axis.window((room.width - GAP) / 2)
        fits_in_half = len(half.periods) == half.instance.periods and room.width >= NARROW_ON_A_SLIDE
        return ([[item] for item in everything], [1.0, 1.0]) if fits_in_half else ([everything], [1.0])
    return (stacks, weights) if stacks else ([[]], [1.0])


def _one_under_the_other(items: Stack, scenes: dict[str, Scene], width: float, height: float) -> list[Tier]:
    """The main figures come first. The others scroll if they would take their handles too far from those."""
    main, others = [item for item in items if item.main], [item for item in items if not item.main]
    needed = sum(
        scenes[item.name].least_height + 8 if isinstance(item, Figure) else item.height for item in others
    )
    first = _filled(main, scenes, width, height - min(needed, PEEPHOLE), Room())._replace(limit=None)
    rest = _filled(others, scenes, width, needed, Room())._replace(
        limit=PEEPHOLE if needed > TALLEST else None
    )
    return [[column] for column in (first, rest) if column.items]


def _filled(stack: Stack, scenes: dict[str, Scene], width: float, height: float, room: Room) -> FittedStack:
    """A column whose figures share what its asides leave, each getting at least what it needs."""
    figures = _figures(stack)
    asides = [item for item in stack if isinstance(item, Aside)]
    spare = height - sum(aside.height for aside in asides)
    least = {f.name: scenes[f.name].least_height + top_margin(scenes[f.name], width) - TOP for f in figures}
    if room.height and sum(least.values()) > spare:  # a slide cannot scroll
        least = {name: needed * spare / sum(least.values()) for name, needed in least.items()}
    heights: dict[str, float] = {}
    for figure in sorted(figures, key=lambda figure: figure.share / least[figure.name]):
        shares = sum(other.share for other in figures if other.name not in heights)
        heights[figure.name] = max(int(spare * figure.share / shares), least[figure.name])
        spare -= heights[figure.name]
    items = [
        Drawn(item.name, scenes[item.name], width, heights[item.name])
        if isinstance(item, Figure)
        else item._replace(height=min(item.height, height))
        for item in stack
    ]
    return FittedStack(width, items, height if -spare > OVERHANG and not room.height else None)
