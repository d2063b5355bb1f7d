"""The conjecture tester: a counterexample is searched for, and can be edited or opened in the Love lab."""

from dataclasses import replace

from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor, require_lot_sizing_costs, without_lot_rules
from lotviz.boards.elements import button, extra, group, select
from lotviz.boards.lab import Lab, Panels
from lotviz.boards.page import Figure, Page, Words
from lotviz.boards.parts import Event
from lotviz.boards.planner import Planner, same_staircase
from lotviz.drawing.costs import FOLDED
from lotviz.errors import InputError
from lotviz.flows.conjectures import ASSUMPTIONS, CLAIMS, Claim, find_counterexample, holds
from lotviz.labs.love.pushing import Pushing
from lotviz.models import LSB, Instance

FOUND = "This is the only optimal plan of this instance. Edit the instance to see what the claim needs."


def conjectures(claim: Claim | None = None, *, panels: Panels = None) -> "Tester":
    """Search for a counterexample to a listed claim, or to your own function from a plan to True or False."""
    return Tester(claim)._only(panels)


class Tester(Lab):
    """The widget that `conjectures` returns. `counterexample` is the one found, or None."""

    _panels_carry_over = False

    def __init__(self, claim: Claim | None) -> None:
        own = {} if claim is None else {_statement(claim): claim}
        self._claims = own | {name: test for name, test in CLAIMS.items() if name not in own}
        self._claim = next(iter(self._claims))
        self._assuming = {"no negative costs"}
        self._search = find_counterexample(self._claims[self._claim], self._assuming)
        self._in_love_lab = False
        editor = Editor(BoardState.of(self.counterexample or LSB(demand=[0])), self._require, same_staircase)
        planner = Planner(editor)
        self._pushing = Pushing(editor, planner)
        super().__init__(editor, planner, self._pushing, price=FOLDED)  # the claims are about c

    @property
    def counterexample(self) -> Instance | None:
        """The instance that the search found, before any edits."""
        return self._search.counterexample

    def _require(self, instance: Instance) -> None:
        if self._in_love_lab:
            require_lot_sizing_costs(instance)

    def _call(self, file: str) -> list[str]:
        """The tester takes no instance, so the Love lab stands in."""
        return ["labs.love", file]

    def _line(self, file: str) -> str:
        if without_lot_rules(self.instance).extensions:  # which only the explorer can show
            return f"import lotviz; lotviz.explore({file!r})"
        return super()._line(file)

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
            group(*assumptions),
        ]
        if not self.counterexample:
            status = Words(f"No counterexample in {self._search.tried:,} instances", "limit")
            return Page(
                controls,
                status,
                Words("That is evidence. It is not a proof.", "muted"),
                [],
                [Words(f"{self._claim}.")],
            )
        status, remark = self._verdict()
        if self.instance == self.counterexample:
            status, remark = Words("Counterexample"), Words(FOUND, "muted")
        corridor = Figure("corridor", lambda window: self._figures.corridor(window, self.plan), main=True)
        onward = button("Open in the Love lab", "love", css="lv-inviting")
        columns = [self._figures.column(self.plan), [corridor]]
        return Page(
            controls, status, remark, columns, [self._verdict_on_claim()], height=420, badges=[extra(onward)]
        )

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
        """There and back. The claim is about the optimal plan, so the learner's own is left behind."""
        require_lot_sizing_costs(self.instance)
        self._in_love_lab = not self._in_love_lab
        self._view = "picture"
        self._editor.change(BoardState(self._editor.solved))

    def _on_claim(self, event: Event) -> None:
        self._test(event.value, self._assuming)

    def _on_assume(self, event: Event, name: str) -> None:
        self._test(self._claim, self._assuming ^ {name})

    def _test(self, claim: str, assuming: set[str]) -> None:
        self._announce("Searching for a counterexample…")
        self._search = find_counterexample(self._claims[claim], assuming)
        self._claim, self._assuming = claim, assuming
        if self.counterexample:
            self._editor.open(self.counterexample)


def _statement(claim: Claim) -> str:
    """The first line of a claim's docstring."""
    first_line, *_ = ((claim.__doc__ or "").strip() or "Your claim").splitlines()
    return first_line.rstrip(".")
