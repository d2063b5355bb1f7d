"""A transformation's steps as pages: the moving picture, the prices, and the formulas."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from lotviz.boards.arranging import Room
from lotviz.boards.editor import Editor
from lotviz.boards.elements import element
from lotviz.boards.formulas import formula
from lotviz.boards.page import Aside, Figure, Page, Words
from lotviz.boards.stepper import Stepper
from lotviz.boards.svg import Element
from lotviz.drawing.gantt import orders_in
from lotviz.drawing.lettering import format_term
from lotviz.drawing.scene import Handle, Scene
from lotviz.drawing.window import Window
from lotviz.labs.transformation.moment import Moment
from lotviz.labs.transformation.picture import moment_heights, moment_scene
from lotviz.labs.transformation.price_picture import price_picture
from lotviz.labs.transformation.step import STEPS, Step
from lotviz.labs.transformation.steps import Steps
from lotviz.models import money
from lotviz.models.decimals import format_number

READING_TIME = 1700  # milliseconds between two steps that are played
MOST_LINES = 60  # of working
MOST_PERIODS = 10  # of a long horizon: the totals of more would dwarf each period's own numbers


class Show:
    """Some `steps` for an editor's instance, and the stepper that goes through them.

    `order` names every step that there can be. The still picture is of the first step among `still_at`.
    With `editable`, the pictures have handles.
    """

    def __init__(
        self,
        editor: Editor,
        steps: Callable[[], Steps],
        still_at: Sequence[str],
        *,
        order: Sequence[str] = STEPS,
        editable: bool = True,
    ) -> None:
        self._editor, self._steps, self._is_editable = editor, steps, editable
        self.stepper = Stepper(
            lambda: [order.index(name) for name in self._names()],
            pause=READING_TIME,
            still_at=lambda: next(self._names().index(name) for name in still_at if name in self._names()),
        )

    def _names(self) -> list[str]:
        return [step.name for step in self._steps().steps]

    def page(self, controls: Sequence[Element], verdict: tuple[Words, Words], room: Room) -> Page:
        """The present step. The `verdict` on the instance stands in where the step has nothing to say."""
        steps, obstacle = self._steps()
        step = steps[self.stepper.position]
        status, remark = verdict
        if step.moment.plan:
            status = Words(f"Total cost {format_number(step.moment.plan.cost)}")
        if obstacle:
            remark = Words(obstacle, "alert")
        elif remark.colour != "alert":
            remark = Words(step.words)

        title = f"{self.stepper.position + 1}/{len(steps)}  {step.title}"
        has_room_for_both = not room.height and room.shows("prices")
        prices_alone = step.name == "fold" and not has_room_for_both

        def prices(window: Window) -> Scene:
            scene = self._editable(price_picture(window, step.moment), step.moment)
            return replace(scene, title=title, x_ticks=window.ticks) if prices_alone else scene

        def picture(window: Window) -> Scene:
            moments = [step.moment] if step.moment.close_up else [other.moment for other in steps]
            return self._editable(
                moment_scene(window, step.moment, title, moment_heights(window, moments)), step.moment
            )

        needs_its_own_axis = prices_alone and room.still and not room.enlarged
        name = "transformation prices" if needs_its_own_axis else "transformation"
        figures = [Figure(name, prices if prices_alone else picture, 4.2, main=True)]
        figures += [Figure("prices", prices)] if has_room_for_both else []
        return Page(
            controls,
            status,
            remark,
            [figures, [self._formulas(step, room)]],
            widths=(2.15, 1),
            most_periods=MOST_PERIODS,
            instance_tab=self._is_editable,
        )

    def _editable(self, scene: Scene, moment: Moment) -> Scene:
        """Only the instance on the board can be edited, and its walls, which the target shares."""
        if not self._is_editable:
            return scene.still()
        if moment.instance == self._editor.instance:
            return self._editor.flagged(scene)
        shared = [mark for mark in scene.marks if isinstance(mark, Handle) and "wall" in mark.action]
        return scene.still().plus(
            handle for handle in shared if _period_of(handle) <= self._editor.instance.periods
        )

    def _formulas(self, step: Step, room: Room) -> Aside:
        """The paper's formulas, and then the same with each period's or order's numbers."""
        instance = step.moment.instance
        window = self._editor.window(room.width, MOST_PERIODS).on(instance)
        numbers = [k for k, _ in orders_in(window)][:MOST_LINES] if step.by_order else list(window.periods)
        lines = [
            element(
                "div",
                *(element("span", formula(part)) for part in step.working(n)),
                css="lv-working",
                data_period=None if step.by_order else n,
                data_lights=f"order {n}" if step.by_order else None,
            )
            for n in numbers
        ]
        formulas = element(
            "div", *(element("div", formula(text)) for text in step.formulas), css="lv-formula"
        )
        summary = ",   ".join(f"${text}$" for text in step.formulas)
        if numbers and len(step.formulas) < 3:
            working = step.working(numbers[min(1, len(numbers) - 1)])
            summary += f".   So {',  '.join(f'${text}$' for text in working)}"
        return Aside(
            element("div", formulas, *lines, element("div", _cost_sum(step.moment), css="lv-sum")),
            Page.height,
            summary,
        )


def _period_of(handle: Handle) -> int:
    x, _ = handle.at
    return round(x)


def _cost_sum(moment: Moment) -> str:
    """The plan's cost, added up in the terms of this moment."""
    if moment.plan is None:
        return ""
    parts = moment.plan.cost_split
    if moment.folded:
        corridor, lots = moment.instance.corridor, moment.plan.production
        surcharge = float(money.minus(moment.plan.cost, corridor.cost(lots)))
        parts = {
            "setup": parts["setup"],
            "Σ c·x": money.total(corridor.unit_cost * lots),
            "C": corridor.constant_cost,
        }
        parts |= {"price steps": surcharge} if moment.instance.price_steps else {}
    terms = " + ".join(f"{name}\u00a0{format_term(amount)}" for name, amount in parts.items())
    return f"{terms}\u00a0=\u00a0{format_number(moment.plan.cost)}"
