"""Every extreme flow of an instance, cheapest first."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from itertools import islice

from lotviz import flows
from lotviz.boards.arranging import NARROW
from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor
from lotviz.boards.elements import button, group, recorded
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Figure, Page, Words
from lotviz.boards.parts import Event, Part
from lotviz.drawing.lettering import format_label
from lotviz.drawing.networks import NUMBERED, network_scene
from lotviz.drawing.scene import Scene, message
from lotviz.drawing.style import Colour
from lotviz.drawing.window import Window
from lotviz.errors import InputError
from lotviz.flows.love import require_corridor_region
from lotviz.flows.networks import arcs_with_flow
from lotviz.flows.ranking import Ranking
from lotviz.flows.vertices import ranked
from lotviz.models import Instance, Plan
from lotviz.models.ceiling import production_ceiling
from lotviz.models.decimals import format_number
from lotviz.models.derived import is_as_cheap

MAX_PERIODS = 60
MOST_LISTED = 100_000  # in `Gallery.plans`
LOOK_AHEAD = 50  # the plans beyond a page among which its ties are counted
MARGINS, PERIOD_WIDTH = 100, 40  # the pixels that a flow needs


@lab_function
def gallery(instance: Instance | str = "bakery", *, panels: Panels = None) -> Gallery:
    """All extreme flows in order of cost, a page at a time, for at most 60 periods.

    Its one panel is "flows".

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.gallery("bakery")
    <Gallery: 29 extreme flows>
    """
    state = BoardState.of_feasible(instance)
    production_ceiling(state.instance)  # without an optimum, the cheapest extreme plan would mislead
    return Gallery(state)._only(panels)


@lru_cache(maxsize=8)
def _cheapest(instance: Instance, count: int) -> list[Plan]:
    return list(islice(ranked(instance), count))


@lru_cache(maxsize=8)
def _count_and_dearest(instance: Instance) -> tuple[int, Plan]:
    return ranked(instance).count(), next(iter(Ranking.of_extreme_plans(instance, sign=-1)))


def _require_corners(instance: Instance) -> None:
    require_corridor_region(instance)
    if instance.periods > MAX_PERIODS:
        raise InputError(f"The gallery shows instances of at most {MAX_PERIODS} periods.")


class Pages(Part):
    """`skipped` counts the flows that are cheaper than those on show."""

    def __init__(self) -> None:
        self.skipped = 0

    @property
    def state(self) -> int:
        return self.skipped

    def on_skip(self, event: Event, count: int) -> None:
        self.skipped = count


class Gallery(Lab):
    """The widget that `gallery` returns."""

    def __init__(self, start: BoardState) -> None:
        self._pages = Pages()
        super().__init__(Editor(start, _require_corners), self._pages)

    @property
    def plans(self) -> list[Plan]:
        """The extreme plans, cheapest first."""
        return flows.extreme_plans(self.instance, MOST_LISTED) if self.instance.corridor.feasible else []

    def _grid(self) -> tuple[int, int]:
        """How many flows go across, and how many down."""
        side_by_side = self._view == "picture" and (self._room.height or self._room.width >= NARROW)
        fit = int(self._room.width // (MARGINS + PERIOD_WIDTH * self.instance.periods))
        down = 3 if self.instance.periods <= 20 else 2  # a long horizon needs the room for its strip
        return min(max(fit, 1), 3) if side_by_side else 1, 1 if self._room.height else down

    def _own_page(self) -> Page:
        if not self.plan:
            return Page(
                [],
                *self._verdict(),
                [[Figure("flows 1", lambda _: message("Flows", "There is no optimum."), main=True)]],
                instance_tab=True,
            )
        count, dearest = _count_and_dearest(self.instance)
        across, down = self._grid()
        first = min(self._pages.skipped, count - 1)
        shown = range(first, min(first + across * down, count))
        plans = _cheapest(self.instance, (shown.stop // LOOK_AHEAD + 2) * LOOK_AHEAD)
        figures = [self._figure(n, plans, are_all=len(plans) == count) for n in shown]
        turn = group(
            button("‹ Cheaper", "skip", max(first - across * down, 0), enabled=first > 0, clicker="back"),
            button("Dearer ›", "skip", shown.stop, enabled=shown.stop < count, clicker="forward"),
        )
        status = "1 extreme flow" if count == 1 else f"{count:,} extreme flows"
        remark = (
            f"Numbers {first + 1} to {shown.stop}, by cost. The dearest costs {format_number(dearest.cost)}."
        )
        if not is_as_cheap(plans[0], self.plan):
            remark += f" None is optimal: the optimum, {format_number(self.plan.cost)}, is not extreme."
        figures += [
            Figure(f"flows blank {n}", lambda _: message("", "")) for n in range(-len(figures) % across)
        ]
        columns = [figures[n::across] for n in range(across)]
        return Page(
            [recorded(turn)],
            Words(status),
            Words(remark, "muted"),
            columns,
            height=Page.height * len(columns[0]) / down,
            instance_tab=True,
        )

    def _figure(self, n: int, plans: list[Plan], *, are_all: bool) -> Figure:
        plan, key = plans[n], list[tuple[str, Colour]]()
        if self._editor.solved.is_optimal(plan):
            key.append(("★ optimal", "setup"))
        if (ties := sum(other.cost == plan.cost for other in plans)) > 1:
            is_whole = are_all or plans[-1].cost > plan.cost
            key.append((f"= a tie of {ties}{'' if is_whole else ' or more'}", "muted"))

        def draw(window: Window) -> Scene:
            graph = arcs_with_flow(flows.network(plan.instance, plan))
            part = Window(plan.instance, window.first, window.last)
            scene = network_scene(part, graph, f"{n + 1}. Cost {format_label(plan.cost)}")
            ticks = () if len(part.periods) <= NUMBERED else scene.x_ticks
            _, _, _, *of_backlog = scene.key  # the three usual arcs need no key here
            return replace(scene, key=[*of_backlog, *key], x_ticks=ticks)

        return Figure(f"flows {n + 1}", draw, main=True)
