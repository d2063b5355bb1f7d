"""The part that shows which of Love's properties a plan has, and pushes flow round its cycles."""

from collections.abc import Callable
from typing import NamedTuple

from lotviz import flows
from lotviz.boards.arranging import Room
from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor
from lotviz.boards.elements import button, extra, recorded, with_attributes
from lotviz.boards.page import Figure, Page, Words
from lotviz.boards.parts import Event, Part, moving
from lotviz.boards.planner import Planner, same_staircase
from lotviz.boards.ties import Ties
from lotviz.drawing.cycles import (
    bounded_route,
    cycle_name,
    cycle_route,
    push_scene,
    span,
    with_cycle,
    with_loose_step,
)
from lotviz.drawing.networks import bounded_scene, network_scene
from lotviz.drawing.scene import Point, Scene, message
from lotviz.drawing.stories import story_scene
from lotviz.drawing.window import Window
from lotviz.flows import Cycle
from lotviz.flows.cycles import all_cycles
from lotviz.labs.love.pictures import blocks_scene, cycle_controls, flow_round
from lotviz.models import money
from lotviz.models.decimals import format_number
from lotviz.models.derived import has_backlog, lot_rules

FIRST = "At most one lot between consecutive inventory periods"
SECOND = "An inventory period between consecutive lots"
END = "An inventory period from the last lot on"


class Push(NamedTuple):
    """An amount that went round a cycle, and the state that it led to."""

    cycle: Cycle
    amount: float
    result: BoardState

    @property
    def emptied_an_arc(self) -> bool:
        """Whether the cycle is gone."""
        return self.amount in (self.cycle.least, self.cycle.most)


class Pushing(Part):
    """Works on the plan that a planner drags."""

    def __init__(self, editor: Editor, planner: Planner, ties: Ties, *, both_networks: bool = False) -> None:
        self._editor, self._planner, self._ties = editor, planner, ties
        self.both_networks = both_networks
        self._last_push: Push | None = None
        self._held: str | None = None  # the gesture that is pushing, or that has just emptied an arc
        self._dragging = False
        self._chosen = 0  # the first period of the cycle that was clicked
        self._cancelled: tuple[Push, ...] = ()  # the pushes that Cancel a cycle has made

    @property
    def _push(self) -> Push | None:
        """The push that led to the plan on show, if one did."""
        return self._last_push if self._last_push and self._last_push.result == self._editor.state else None

    def _cancellation(self) -> Push | None:
        return next((push for push in self._cancelled if push.result is self._editor.state), None)

    def _cycles(self) -> list[Cycle]:
        """The plan's cycles, the chosen one first. With rules on its lots, flow cannot be pushed freely."""
        plan = self._editor.plan
        if not (plan and plan.feasible) or lot_rules(plan.instance):
            return []
        return sorted(all_cycles(plan), key=lambda cycle: cycle.first != self._chosen)

    def _cycle(self) -> Cycle | None:
        return next(iter(self._cycles()), None)

    def _handled(self) -> tuple[Cycle | None, float]:
        """The cycle whose handle shows, and the amount on it. One that is gone gives way to the next."""
        push = self._push
        if push and (self._dragging or not push.emptied_an_arc or not self._cycle()):
            return push.cycle, push.amount
        return self._cycle(), 0

    def page(self, room: Room) -> Page:
        """The network and the corridor, with the verdicts above them."""
        cycle, plan, editor = self._cycle(), self._editor.plan, self._editor
        hint = "Push flow round the yellow cycle to its cheaper end"
        back = button("Bring it back", "uncancel", enabled=bool(self._cancellation()), clicker="back")
        controls = [
            recorded(button("Cancel a cycle", "cancel", enabled=bool(cycle), hint=hint, clicker="forward")),
            with_attributes(back, {"hidden": ""}),  # for Page Up, which must not undo a drag as Undo would
            button("Show the optimum", "follow", pressed=editor.state.lots is None),
        ]
        if not room.panels:
            controls.append(extra(button("Both networks", "networks", pressed=self.both_networks)))
        status, remark = self._planner.fault() or self._judgement(cycle, room)
        found = flows.structure(editor.instance, plan) if plan else flows.Structure((), (), ())
        notes = (
            _properties(found)
            if plan and plan.feasible
            else [Words(f"– {claim}.", "muted") for claim in (FIRST, SECOND, END)]
        )

        def corridor(window: Window) -> Scene:
            scene = self._planner.staircase_scene(window)
            return with_loose_step(scene, cycle, cycle_name(cycle), flat=editor.flat) if cycle else scene

        left = [
            Figure("bounded", self._bounded_network, main=True),
            Figure("network", self._network, main=True),
        ]
        if not self.both_networks:
            left = [
                Figure("network", self._network, 1.8, main=True),
                Figure("push", self._cost_line, 1.4, main=not room.height),
                Figure("model", lambda window: editor.flagged(story_scene(window, plan)), 1.2),
            ]
        right = [
            Figure("corridor", corridor, 2.3, main=not self.both_networks),
            Figure("lots", self._planner.lots_scene, 1.2),
            Figure("blocks", lambda window: blocks_scene(window, found), 0.9),
        ]
        has_blocks = room.shows("blocks")  # Love's properties are read from them
        return Page(
            controls,
            status,
            remark,
            [left, right],
            notes if has_blocks else [],
            height=430,
            badges=self._ties.badges(plan),
            instance_tab=True,
            undo_is_a_step=True,
        )

    def _marked(self, scene: Scene, window: Window, route: Callable[[Window, Cycle], list[Point]]) -> Scene:
        """With the chosen cycle highlighted, and beads on one that was just cancelled."""
        if chosen := self._cycle():
            scene = with_cycle(scene, route(window, chosen), chosen, cycle_name(chosen))
            scene = scene.plus([flow_round(route(window, chosen), chosen, 0)])
        if (push := self._push) and push.emptied_an_arc:
            scene = scene.plus([flow_round(route(window, push.cycle), push.cycle, push.amount)])
        return scene

    def _network(self, window: Window) -> Scene:
        graph, cycles = flows.network(window.instance, self._editor.plan), self._cycles()
        scene = network_scene(
            window, graph, "LSR network" if self.both_networks else "Network", roomy=bool(cycles)
        )
        return self._marked(scene, window, cycle_route).plus(cycle_controls(window, graph, cycles))

    def _bounded_network(self, window: Window) -> Scene:
        if not (self._editor.plan and window.instance.corridor.feasible):
            return message("LSB network", "There is no plan.")
        graph = flows.bounded_network(window.instance, self._editor.plan)
        return self._marked(bounded_scene(window, graph), window, bounded_route)

    def _cost_line(self, window: Window) -> Scene:
        handled, amount = self._handled()
        if handled:
            return push_scene(handled, amount)
        return message("Cost against the amount pushed", "There is nothing to push.")

    def _judgement(self, cycle: Cycle | None, room: Room) -> tuple[Words, Words]:
        assert self._editor.plan
        best, cost = self._editor.solved.optimum, f"Cost {format_number(self._editor.plan.cost)}"
        gap = float(money.minus(self._editor.plan.cost, best.cost)) if best else None
        if self._editor.solved.is_optimal(self._editor.plan):
            gap = 0  # even if rounded thirds leave a trace
        if rules := lot_rules(self._editor.instance):
            words = f"With {' and '.join(rules)} a step cannot move freely, so even the optimum may break "
            words += "Love's properties, and no flow is pushed."
            return Words(f"{cost}, optimal" if gap == 0 else cost), Words(words, "muted")
        if cycle:
            step = f"step in {span(cycle.first, cycle.last)}"
            walls = "no wall, nor zero stock" if has_backlog(self._editor.instance) else "neither wall"
            which = "the yellow" if room.shows("network") or room.shows("bounded") else "a"
            words = f"The {step} touches {walls}, so flow can go round {which} cycle."
            if self._push and self._push.emptied_an_arc:
                words = f"An arc has emptied and that cycle is gone. The next is the {step}."
            if gap == 0:
                words += " The plan is optimal all the same."
            return Words(f"{cost}, not extreme"), Words(words, "muted")
        words = "The flow has no cycle."
        if gap is not None:
            words = (
                f"The flow has no cycle, but it is {format_number(gap)} above the optimum."
                if gap
                else "The flow has no cycle, and is optimal."
            )
        return Words(f"{cost}, extreme"), Words(words, "muted")

    def _push_round(self, cycle: Cycle, amount: float, gesture: str | None = None) -> None:
        self._planner.choose(cycle.push(amount), gesture)
        self._last_push = Push(cycle, amount, self._editor.state)

    def on_push(self, event: Event) -> None:
        if not event.dragging and event.gesture and event.gesture == self._held:
            return  # a key is still held down, and its cycle has given way to the next
        cycle, _ = self._handled()
        if cycle:
            self._push_round(cycle, min(max(event.value or 0, cycle.least), cycle.most), event.gesture)
            self._dragging = event.dragging
            self._held = event.gesture if self._push and self._push.emptied_an_arc else None

    @moving(400)
    def on_cycle(self, event: Event, first: int) -> None:
        self._chosen, self._last_push = first, None

    def on_arc(self, event: Event, first: int, arc: str) -> None:
        """Push round the cycle of an arc, by as much as the arc has been dragged since it was taken."""
        start = self._editor.history.before(event.gesture).plan
        assert start
        if cycle := next((cycle for cycle in all_cycles(start) if cycle.first == first), None):
            self._chosen, self._dragging = first, event.dragging
            self._push_round(cycle, min(max(event.value or 0, cycle.least), cycle.most), event.gesture)

    def hear(self, action: str, event: Event) -> None:
        if action == "release":
            self._dragging = False

    @moving(1600)
    def on_cancel(self, event: Event) -> None:
        if cycle := self._cycle():
            upward = cycle.cancel().production[cycle.first - 1] > cycle.plan.production[cycle.first - 1]
            self._push_round(cycle, cycle.most if upward else cycle.least)
            assert self._last_push
            self._cancelled = (*self._cancelled, self._last_push)
            self._editor.first = cycle.first - 1  # on a long horizon, the pictures follow

    @moving(900)
    def on_uncancel(self, event: Event) -> None:
        self._editor.on_undo(event)
        self._last_push = self._cancellation()
        self._editor.first = self._last_push.cycle.first - 1 if self._last_push else 1

    @moving(900)
    def on_follow(self, event: Event) -> None:
        """The optimum follows every edit until a second press brings back the learner's plan."""
        editor = self._editor
        own = [state for state in editor.history.past if state.lots is not None]
        if editor.state.lots is not None:
            self._planner.on_optimum(event)
        elif own:
            editor.change(same_staircase(own[-1], editor.solved))
        elif editor.plan:
            self._planner.choose(editor.plan)

    def on_networks(self, event: Event) -> None:
        self.both_networks = not self.both_networks


def _properties(found: flows.Structure) -> list[Words]:
    faults = {
        FIRST: [
            f"{span(b.first, b.last)} have {len(b.production_periods)} lots" for b in found.crowded_blocks
        ],
        SECOND: [
            f"the lots of periods {s} and {v} have none between them" for s, v in found.unseparated_lots
        ],
        END: [f"there is none from period {found.loose_last_lot} on"] if found.loose_last_lot else [],
    }
    lines = []
    for claim, broken in faults.items():
        if not broken:
            lines.append(Words(f"✓ {claim}.", "limit"))
        elif len(broken) == 1:
            lines.append(Words(f"✗ {claim}: {broken[0]}.", "alert"))
        else:
            lines.append(Words(f"✗ {claim}: {broken[0]} (the first of {len(broken)} faults).", "alert"))
    return lines
