"""The explorer: edit an instance, and watch the corridor, the network and the plan follow."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

from lotviz import files, flows
from lotviz.boards.board_state import BoardState, Solved
from lotviz.boards.editor import Editor
from lotviz.boards.elements import button, extra, menu, recorded
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Figure, Page, Stack, Words
from lotviz.boards.parts import Event
from lotviz.boards.stepper import Stepper
from lotviz.boards.svg import Element
from lotviz.boards.ties import Ties
from lotviz.drawing.costs import cost_scene
from lotviz.drawing.networks import network_scene
from lotviz.drawing.scene import Scene
from lotviz.drawing.window import Window
from lotviz.labs.explorer.files_tab import FilesTab
from lotviz.labs.transformation.show import Show
from lotviz.labs.transformation.steps import Steps, steps_from
from lotviz.models import Instance, Plan, money
from lotviz.models.decimals import format_number
from lotviz.models.derived import heading

PANELS = ("plan", "model", "prices", "corridor", "network", "cost")


@lab_function
def explore(
    instance: Instance | str = "wagner_whitin", *, panels: Panels = None, hidden: bool = False
) -> Explorer:
    """An explorer, whose `instance` and `plan` follow the edits.

    Its panels are "plan", "model", "prices", "corridor", "network" and "cost". It can also open on "files".

    Examples
    --------
    >>> import lotviz
    >>> lotviz.explore("wagner_whitin", panels=["plan", "corridor"]).plan.cost
    864.0
    """
    return Explorer(instance, hidden=hidden)._only(panels)


class Explorer(Lab):
    """The widget that `explore` returns."""

    def __init__(self, instance: Instance | str, *, hidden: bool) -> None:
        editor = Editor(BoardState.of(instance))
        self._ties = Ties(editor)
        self._pinned: tuple[BoardState, Plan] | None = None  # with the start that it belongs to
        self._files = FilesTab(editor)
        self._switch: tuple[Solved, Solved] | None = None  # the last change of model: from, and to
        self._how: Show | None = None
        super().__init__(editor, self._files, self._ties, hidden=hidden)

    @property
    def _panels(self) -> frozenset[str]:
        return self._room.panels or frozenset(PANELS)

    @property
    def _ghost(self) -> Plan | None:
        """The pinned plan, until another instance is opened."""
        start, plan = self._pinned or (None, None)
        return plan if start is self._editor.start else None

    def _call(self, file: str) -> list[str]:
        return ["explore", file]

    def _can_start_here(self) -> bool:
        return True

    def _own_page(self) -> Page:
        if self._how and self._just_switched:
            controls = [button("‹ Explorer", "how"), *self._how.stepper.controls()]
            page = self._how.page(controls, self._verdict(), replace(self._room, panels=frozenset()))
            return replace(page, has_panels=False)
        status, remark = self._verdict()
        how = [button("Show how", "how", css="lv-inviting")] if self._just_switched else []
        return Page(
            self._controls(),
            status,
            self._against_ghost() or remark,
            self._columns(),
            badges=[*self._ties.badges(self._shown), *how],
            more_views={} if self._room.height else {"files": lambda: self._files.column(bool(self._shown))},
        )

    def _columns(self) -> list[Stack]:
        plan, ghost = self._shown, self._ghost
        results = [
            Figure("corridor", lambda window: self._figures.corridor(window, plan, ghost), 2, main=True),
            Figure("network", self._network, 1.7),
            Figure("cost", lambda window: self._editor.flagged(cost_scene(window, plan)), 1.1),
        ]
        return [self._figures.column(plan, ghost), results]

    def _network(self, window: Window) -> Scene:
        graph = flows.network(self.instance, self._shown, periods=(window.first, window.last))
        return self._editor.flagged(network_scene(window, graph))

    def _controls(self) -> list[Element]:
        ticked = {name: f"{'✓' if name in self._panels else '+'} {name.capitalize()}" for name in PANELS}
        pin = "Keep the present plan as a dashed ghost, to compare with"
        controls = [
            recorded(self._figures.model_buttons()),
            _examples_menu(),
            extra(menu("Panels", ticked, "panel")),
            button(
                "Pin", "pin", pressed=bool(self._ghost), enabled=bool(self._ghost or self._shown), hint=pin
            ),
        ]
        if "corridor" in self._panels:
            controls.append(self._figures.flatten_button())
        return controls

    def _against_ghost(self) -> Words | None:
        if not (self._ghost and self._shown and self._shown.optimal):
            return None
        change = float(money.minus(self._shown.cost, self._ghost.cost))
        words = (
            f"{format_number(abs(change))} {'more' if change > 0 else 'less'} than"
            if change
            else "The same as"
        )
        return Words(f"{words} the pinned plan (dashed), which cost {format_number(self._ghost.cost)}.")

    def _on_panel(self, event: Event) -> None:
        if event.value:
            self._room = replace(self._room, panels=(self._panels ^ {event.value}) or self._panels)

    def _on_pin(self, event: Event) -> None:
        self._pinned = None if self._ghost or not self.plan else (self._editor.start, self.plan)

    def _on_example(self, event: Event) -> None:
        if event.value:
            self._editor.open(files.load(event.value))

    def _on_download(self, event: Event, what: str, suffix: str) -> None:
        if what == "figure":
            content = self._picture_file(f".{suffix}")
        else:
            content = files.write(self.plan if what == "plan" and self.plan else self.instance, f".{suffix}")
        self._download(f"{self._files.stem}-{what}.{suffix}", content)

    # Show how.

    @property
    def _just_switched(self) -> bool:
        return self._switch is not None and self._switch[1] is self._editor.solved

    def _on_model(self, event: Event, model: str) -> None:
        before = self._editor.solved
        self._editor.on_model(event, model)
        after = self._editor.solved
        if after is not before:
            # Every switch converts from the instance last edited, unless it goes back to that.
            source = before if after.instance is after.origin else after.told_as(after.origin.model)
            self._switch, self._how = (source, after), None

    def _on_how(self, event: Event) -> None:
        self._how = None if self._how else Show(self._editor, self._steps, ["source"], editable=False)
        self._chosen_view = "picture"
        if self._how:
            self._how.stepper.playing = True
            self._parts = (
                self._how.stepper,
                *(part for part in self._parts if not isinstance(part, Stepper)),
            )

    def _steps(self) -> Steps:
        assert self._switch
        source, result = self._switch
        plan = None if self._reveal.hidden else replace(self._editor.state, solved=source).plan
        return steps_from(source.instance, plan, result.instance.model)

    def _on_view(self, event: Event, view: str) -> None:
        super()._on_view(event, view)
        self._how = None


@cache
def _examples_menu() -> Element:
    loaded = {name: files.load(name) for name in files.examples()}
    names = {name: f"{heading(instance)}, {instance.periods} periods" for name, instance in loaded.items()}
    return extra(menu("Examples", names, "example"))
