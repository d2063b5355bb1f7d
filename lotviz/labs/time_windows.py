"""Time windows: a plan's lots dealt out to the orders, and the two kinds of order side by side."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from numpy.typing import ArrayLike

from lotviz.boards.board_state import BoardState, Solved
from lotviz.boards.editor import Editor, require_plain
from lotviz.boards.elements import button, element, extra, scrubber
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Figure, Page, Words
from lotviz.boards.parts import Event, moving
from lotviz.boards.planner import Planner, same_lots
from lotviz.drawing.gantt import MAX_ROWS, gantt_scene
from lotviz.drawing.scene import Label, Scene, Shape, box
from lotviz.drawing.window import Window
from lotviz.errors import InputError
from lotviz.models import LSP, Instance, Order, Plan, convert
from lotviz.models.decimals import format_number
from lotviz.models.orders import Piece

MUDDLE = LSP(
    periods=6,
    orders=[Order(5, 3, 5), Order(4, 1, 2), Order(6, 4, 6), Order(3, 1, 4)],
    setup_cost=10,
    holding_cost=1,
)


@lab_function
def time_windows(
    instance: Instance | str = MUDDLE, production: Plan | ArrayLike | None = None, *, panels: Panels = None
) -> TimeWindows:
    """A plan, by default the optimal one, dealt out to the orders and checked for both kinds of order.

    Its panels are "lots", "orders" and "corridor".

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.time_windows("print_shop")
    <TimeWindows: Cost 820>
    """
    given = Solved.of(instance).instance
    state = BoardState.of_feasible(
        given.replace(distinct=False) if isinstance(given, LSP) else convert(given, to="LSP")
    )
    if production is None:
        production = state.solved.optimum
    return TimeWindows(state if production is None else state.with_plan(production))._only(panels)


def _require_indistinguishable_orders(instance: Instance) -> None:
    if not isinstance(instance, LSP) or instance.distinct:
        raise InputError(
            "This lab takes indistinguishable orders, and checks each plan for distinct ones too."
        )
    require_plain(instance)


class TimeWindows(Lab):
    """The widget that `time_windows` returns. An edit leaves the lots as they are, to see if they fit."""

    def __init__(self, start: BoardState) -> None:
        editor = Editor(start, _require_indistinguishable_orders, same_lots)
        self._planner = Planner(editor)
        self._dealt: int | None = None  # how many pieces have been dealt out, if not all
        super().__init__(editor, self._planner)

    @property
    def _shop(self) -> LSP:
        assert isinstance(self.instance, LSP)
        return self.instance

    def _own_page(self) -> Page:
        shop, plan = self._shop, self.plan
        pieces = shop.assign(plan.production) if plan else []
        dealt = len(pieces) if self._dealt is None else min(self._dealt, len(pieces))
        words = shop.description or self._invitation("Drag the lots, the orders or their windows.")
        if self._dealt is not None and dealt:
            k, t, quantity = pieces[dealt - 1]
            words = f"Step {dealt}: order {k} gets {format_number(quantity)} from the lot of period {t}."
        status, remark = self._planner.fault() or (
            Words(f"Cost {format_number(plan.cost if plan else 0)}"),
            Words(words, "muted"),
        )
        left = [
            Figure("lots", self._planner.lots_scene, 1),
            Figure("orders", lambda window: gantt_scene(window, plan, dealt), 1.5, main=True),
        ]
        right = [
            Figure(
                "corridor",
                lambda window: _with_bands(window, self._planner.staircase_scene(window), pieces),
                main=True,
            )
        ]
        controls = [
            button(
                "Sort the orders",
                "sort",
                enabled=self._sorted() != shop,
                hint="By release, then by due period",
            ),
            element(
                "label",
                "Assignment step",
                scrubber("assignment step", dealt, len(pieces), "deal"),
                css="lv-field",
            ),
            extra(button("Optimum for indistinguishable orders", "optimum")),
        ]
        return Page(controls, status, remark, [left, right], self._verdicts(), height=410, instance_tab=True)

    def _each_step(self) -> Iterator[None]:
        pieces = self._shop.assign(self.plan.production) if self.plan else []
        for dealt in range(1, max(len(pieces), 1) + 1):
            self._dealt = dealt
            yield

    def _verdicts(self) -> list[Words]:
        verdicts = [Words("✓ No window lies strictly inside another.", "limit")]
        if nested := self._shop.nested:
            inner, outer = nested
            verdicts = [
                Words(f"✗ The window of order {inner} lies strictly inside that of order {outer}.", "alert")
            ]
        for kind, distinct in (("indistinguishable", False), ("distinct", True)) if self.plan else ():
            assert self.plan
            if faults := self._shop.replace(distinct=distinct).plan(self.plan.production).violations:
                verdicts.append(Words(f"✗ Not feasible for {kind} orders: {faults[0].message}.", "alert"))
            else:
                verdicts.append(Words(f"✓ Feasible for {kind} orders.", "limit"))
        return verdicts

    def _sorted(self) -> LSP:
        return self._shop.replace(
            orders=sorted(self._shop.orders, key=lambda order: (order.release, order.due))
        )

    def _on_sort(self, event: Event) -> None:
        self._editor.adopt(Solved.of(self._sorted(), edited=self._editor.solved.edited))

    @moving(300)
    def _on_deal(self, event: Event) -> None:
        self._dealt = int(event.value or 0)


def _with_bands(window: Window, corridor: Scene, pieces: list[Piece]) -> Scene:
    """The corridor with a band for each order, at the heights of the units that it gets.

    The staircase must climb through a band between its release and its due period. With no nested
    windows, the bands fill the corridor exactly.
    """
    assert isinstance(window.instance, LSP)
    bands, labels, base = [], [], 0.0
    for k, own in groupby(pieces, key=lambda piece: piece.order):
        order, quantity = window.instance.orders[k - 1], sum(piece.quantity for piece in own)
        if order.release <= window.last and order.due >= window.first:
            bands.append(box(order.release - 0.5, order.due - 0.5, base, base + quantity))
            left = max(order.release, window.first) - 0.5
            labels.append(Label((left, base + quantity / 2), f"#{k}", "limit", "e w eee ne se", 5))
        base += quantity
    return corridor.over([Shape(bands[:MAX_ROWS], "muted", 0.8)]).plus(labels[:MAX_ROWS])
