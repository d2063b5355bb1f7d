"""The rules of thumb against the optimum."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor, require_plain
from lotviz.boards.elements import tabs
from lotviz.boards.keeping import name_in_code
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Figure, Page, Words
from lotviz.boards.parts import Event, moving
from lotviz.drawing.lettering import format_label
from lotviz.drawing.scene import Label, Mark, Scene, block, box, line, padded
from lotviz.drawing.style import Colour
from lotviz.errors import InputError
from lotviz.heuristics import RULES
from lotviz.labs.custom import waiting
from lotviz.models import Instance, Plan
from lotviz.models.decimals import format_number
from lotviz.models.fields import format_given

TITLE = "Total cost"
Rule = Callable[[Instance], object]  # gives a plan, or its lots


@lab_function
def rules_of_thumb(
    instance: Instance | str = "umbrellas",
    rules: Mapping[str, Rule] | None = None,
    *,
    hidden: bool = False,
    panels: Panels = None,
) -> Rules:
    """The five textbook heuristics against the optimum, on an instance that can be dragged.

    Its panels are "plan", "model", "prices" and "ranking".

    Parameters
    ----------
    rules
        Your own, which join this lab only: by name, a function from an instance to a list of lots.
    hidden
        Whether the optimum and the ranking wait for a button, Reveal.

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.rules_of_thumb("bakery", rules={"Just in time": lambda shop: shop.demand})
    <Rules: Just in time costs 66>
    """
    own = {} if rules is None else rules
    if not isinstance(own, Mapping) or not all(
        isinstance(name, str) and name and callable(own[name]) for name in own
    ):
        raise InputError(
            f'rules must be names with functions, such as {{"Mine": my_rule}}, not {format_given(rules)}.'
        )
    state = BoardState.of_feasible(instance)
    for name, rule in own.items():
        _plan_by(name, rule, state.instance)  # a mistake shows here, with its traceback
    return Rules(state, {**RULES, **own}, next(iter(own), "Silver–Meal"), hidden=hidden)._only(panels)


def _plan_by(name: str, rule: Rule, instance: Instance) -> Plan:
    lots = rule(instance)
    if not isinstance(lots, Plan) and not hasattr(lots, "__len__"):
        raise InputError(f"The rule {name!r} must return a lot for each period, not {format_given(lots)}.")
    try:
        return instance.plan(lots)  # type: ignore[arg-type]
    except InputError as error:
        raise InputError(f"The rule {name!r} did not return a plan: {error}") from None


class Rules(Lab):
    """The widget that `rules_of_thumb` returns."""

    def __init__(self, start: BoardState, rules: Mapping[str, Rule], first: str, *, hidden: bool) -> None:
        self._rules, self._rule = rules, first
        super().__init__(Editor(start, require_plain), hidden=hidden)

    def _outcome(self, name: str) -> Plan | str:
        """A rule's plan, or how it went wrong: one of the user's own may fail on an edited instance."""
        try:
            return _plan_by(name, self._rules[name], self.instance)
        except Exception as error:
            return f"It raised {type(error).__name__}: {error}"

    def _call(self, file: str) -> list[str]:
        own = [
            f"{name!r}: {name_in_code(rule)}"
            for name, rule in self._rules.items()
            if rule is not RULES.get(name)
        ]
        return ["labs.rules_of_thumb", file, *([f"rules={{{', '.join(own)}}}"] if own else [])]

    def _own_page(self) -> Page:
        best, plan, (status, remark) = self._shown, None, self._verdict()
        if best:
            outcome = self._outcome(self._rule)
            plan, (status, remark) = outcome if isinstance(outcome, Plan) else None, self._judgement(outcome)
        ranking = Figure(
            "ranking", lambda _: self._ranking(best) if best else waiting(TITLE, self.plan), main=True
        )
        pressed = self._rule if best else None  # before Reveal, it would hint at the winner
        controls = [tabs({name: name for name in self._rules}, pressed, "rule")]
        return Page(controls, status, remark, [self._figures.column(plan, best), [ranking]], height=460)

    def _judgement(self, outcome: Plan | str) -> tuple[Words, Words]:
        if isinstance(outcome, str) or not outcome.feasible:
            why = outcome if isinstance(outcome, str) else f"In its plan {outcome.violations[0].message}."
            return Words(f"{self._rule} fails", "alert"), Words(why, "alert")
        description, *_ = (self._rules[self._rule].__doc__ or "").strip().split("\n\n")
        status = Words(f"{self._rule} costs {format_number(outcome.cost)}")
        return status, Words(f"{description} Dashed: the optimal plan.".strip(), "muted")

    def _ranking(self, best: Plan) -> Scene:
        """A bar for each rule, under its name."""
        entries = [("Optimum", best), *((name, self._outcome(name)) for name in self._rules)]
        marks: list[Mark] = []
        costs = []
        for n, (name, plan) in enumerate(entries):
            # The optimum is marked across each bar, and not across the names between them.
            marks.append(line([(best.cost, -n - 0.36), (best.cost, -n + 0.06)], "limit"))
            label = Label((0, -n - 0.02), f"{name}: not feasible", "alert", "n nn e w ne nw s se sw ss", 6)
            if isinstance(plan, Plan) and plan.feasible:
                colour: Colour = "limit" if plan is best else "production"
                pale = plan is not best and name != self._rule
                marks.append(block(box(0, plan.cost, -n - 0.3, -n), colour, light=pale))
                label = label._replace(text=f"{name}: {format_label(plan.cost)}", colour="ink")
                costs.append(plan.cost)
            marks.append(label)
        x, y = padded(costs, 0.08), (0.5 - len(entries), 0.6)
        return Scene(TITLE, x, y, marks, y_ticks=(), steady=False, least_height=44 + 26 * len(entries))

    @moving(600)
    def _on_rule(self, event: Event, name: str) -> None:
        self._rule = name
