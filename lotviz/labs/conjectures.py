"""The conjecture tester: a counterexample is searched for, and can be edited or opened in the Love lab."""

from __future__ import annotations

from dataclasses import replace

from lotviz.boards.board_state import BoardState, Solved
from lotviz.boards.editor import Editor, require_walls
from lotviz.boards.elements import button, extra, group, select, tabs
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Figure, Page, Words
from lotviz.boards.parts import Event
from lotviz.boards.planner import Planner, same_staircase
from lotviz.boards.ties import Ties
from lotviz.drawing.costs import FOLDED
from lotviz.errors import InputError
from lotviz.flows.conjectures import ASSUMPTIONS, CLAIMS, MOST_TIES, Claim, find_counterexample, holds
from lotviz.flows.small_shops import SEARCHED
from lotviz.labs.love.pushing import Pushing
from lotviz.models import LSB, Instance

HOW_MANY = {"some": "Some optimal plan", "every": "Every optimal plan"}


@lab_function
def conjectures(claim: Claim | None = None, *, panels: Panels = None) -> Tester:
    """Search for a counterexample to a claim about optimal plans.

    Its panels are "plan", "model", "prices" and "corridor".

    Parameters
    ----------
    claim
        Your own: a function from a plan to True or False.

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.conjectures(lambda plan: plan.stock[-1] == 0)
    <Tester: Counterexample>
    """
    return Tester(claim)._only(panels)


class Tester(Lab):
    """The widget that `conjectures` returns. `counterexample` is the one found, or None."""

    _panels_carry_over = False

    def __init__(self, claim: Claim | None) -> None:
        own = {} if claim is None else {_statement(claim): claim}
        self._claims = own | {name: test for name, test in CLAIMS.items() if name not in own}
        self._claim = next(iter(self._claims))
        self._assuming = {"no negative costs"}
        self._how_many = "some"
        self._search = find_counterexample(self._claims[self._claim], self._assuming)
        self._in_love_lab = False
        editor = Editor(self._found(), self._require, self._carry_over)
        planner, self._ties = Planner(editor), Ties(editor)
        self._pushing = Pushing(editor, planner, self._ties)
        super().__init__(editor, planner, self._ties, self._pushing, price=FOLDED)  # the claims are about c

    @property
    def counterexample(self) -> Instance | None:
        """The instance that the search found, before any edits."""
        return self._search.counterexample

    def _found(self) -> BoardState:
        """The counterexample, with the plan that fails."""
        state = BoardState.of(self.counterexample or LSB(demand=[0]))
        failing = self._search.plan
        return state.with_plan(failing) if failing and self._how_many == "every" else state

    def _require(self, instance: Instance) -> None:
        if self._in_love_lab:
            require_walls(instance)

    def _carry_over(self, before: BoardState, edited: Solved) -> BoardState:
        """The claim is about optimal plans, so outside the Love lab a plan stays only while it is one."""
        kept = same_staircase(before, edited)
        return kept if self._in_love_lab or edited.is_optimal(kept.plan) else BoardState(edited)

    def _call(self, file: str) -> list[str]:
        """The tester takes no instance, so the Love lab stands in."""
        return ["labs.love", file]

    def _line(self, file: str) -> str:
        if "distinct" in self.instance.extensions:  # which only the explorer can show
            return f"import lotviz; lotviz.explore({file!r})"
        return super()._line(file)

    def _panel_names(self) -> list[str]:
        """They are known even while there is no counterexample to show."""
        return ["plan", "model", "prices", "corridor"]

    def _own_page(self) -> Page:
        if self._in_love_lab:
            page = self._pushing.page(replace(self._room, panels=frozenset()))
            notes = [*page.notes, self._verdict_on_claim()]
            return replace(
                page,
                controls=[button("‹ Conjectures", "love"), *page.controls],
                notes=notes,
                height=410,
                has_panels=False,
            )
        assumptions = [
            button(name, "assume", name, pressed=name in self._assuming, hint="Assume this")
            for name in ASSUMPTIONS
        ]
        controls = [
            extra(select("Claim", {name: name for name in self._claims}, self._claim, "claim")),
            tabs(HOW_MANY, self._how_many, "how_many"),
            group(*assumptions),
        ]
        if not self.counterexample:
            status = Words(f"No counterexample in {self._search.tried:,} instances", "limit")
            notes = [Words(f"True of {HOW_MANY[self._how_many].lower()} of each: {self._claim}.")]
            notes.append(Words(self._what_was_searched(), "muted"))
            return Page(controls, status, Words("That is evidence. It is not a proof.", "muted"), [], notes)
        status, remark = self._verdict()
        if self.instance == self.counterexample:
            status = Words("Counterexample")
            remark = Words(
                self._why() + self._invitation(" Edit the instance to see what the claim needs."), "muted"
            )
        corridor = Figure("corridor", lambda window: self._figures.corridor(window, self.plan), main=True)
        onward = button("Open in the Love lab", "love", css="lv-inviting")
        columns = [self._figures.column(self.plan), [corridor]]
        badges = [*self._ties.badges(self.plan), extra(onward)]
        return Page(controls, status, remark, columns, [self._verdict_on_claim()], height=420, badges=badges)

    def _why(self) -> str:
        if self._how_many == "every":
            return "One optimal plan that fails is enough."
        if len(self._editor.solved.ties) > 1:
            return "All the optimal plans of this instance fail."
        return "This is the only optimal plan of this instance."

    def _what_was_searched(self) -> str:
        assumed = " and ".join(name for name in ASSUMPTIONS if name in self._assuming)
        words = f"{SEARCHED} All were plain LSB instances{f', with {assumed}' if assumed else ''}."
        if self._how_many == "every":
            words += f" On each, up to {MOST_TIES} optimal corners were tried, and as many optimal plans "
            words += "in halves and in quarters."
        return words

    def _verdict_on_claim(self) -> Words:
        if self.plan is None:
            return Words("There is no plan to test the claim on.", "muted")
        try:
            true = holds(self._claims[self._claim], self.plan)
        except InputError as error:
            return Words(str(error), "alert")
        if true:
            return Words(f"✓ True of this plan: {self._claim}.", "limit")
        return Words(f"✗ False of this plan: {self._claim}.", "alert")

    def _on_love(self, event: Event) -> None:
        """There and back. The claim is about optimal plans, so any other is left behind."""
        require_walls(self.instance)
        self._in_love_lab = not self._in_love_lab
        self._chosen_view = "picture"
        if not self._in_love_lab:
            self._editor.change(self._carry_over(self._editor.state, self._editor.solved))

    def _on_claim(self, event: Event) -> None:
        self._test(event.value, self._how_many, self._assuming)

    def _on_how_many(self, event: Event, how_many: str) -> None:
        self._test(self._claim, how_many, self._assuming)

    def _on_assume(self, event: Event, name: str) -> None:
        self._test(self._claim, self._how_many, self._assuming ^ {name})

    def _test(self, claim: str, how_many: str, assuming: set[str]) -> None:
        self._announce("Searching for a counterexample…")
        self._search = find_counterexample(self._claims[claim], assuming, every=how_many == "every")
        self._claim, self._how_many, self._assuming = claim, how_many, assuming
        if self.counterexample:
            self._editor.change(self._found())
            self._editor.start = self._editor.state


def _statement(claim: Claim) -> str:
    """The first line of a claim's docstring."""
    first_line, *_ = ((claim.__doc__ or "").strip() or "Your claim").splitlines()
    return first_line.rstrip(".")
