"""A relaxation that cheats with fractions of setups, and the inequalities that stop it."""

from __future__ import annotations

from dataclasses import replace

from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor
from lotviz.boards.elements import element
from lotviz.boards.formulas import formula
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Aside, Figure, Page, Stack, Words
from lotviz.drawing.lettering import format_signed
from lotviz.drawing.scene import message
from lotviz.flows.networks import subscripted
from lotviz.labs.cuts.pictures import bounds_scene, decimals_between, format_bound, relaxed_network
from lotviz.labs.solver_run import SolverRun
from lotviz.models import Instance
from lotviz.models.decimals import format_number
from lotviz.solvers.relaxation import Cut, Relaxation, most_violated, rounds

MOST_CUTS = 60


@lab_function
def cuts(instance: Instance | str = "umbrellas", *, panels: Panels = None) -> Cuts:
    """The big-M relaxation on the network. The steps tighten M, then add (l, S) inequalities one by one.

    Its panels are "network", "bounds" and "working".

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.cuts("bakery")
    <Cuts: Bound 37, optimum 51>
    """
    return Cuts(instance)._only(panels)


class Cuts(Lab):
    """The widget that `cuts` returns. Its steps are relaxations, of which the first shows at the start."""

    def __init__(self, instance: Instance | str) -> None:
        editor = Editor(BoardState.of(instance))
        self._run: SolverRun[Relaxation] = SolverRun(editor, lambda shop: rounds(shop, MOST_CUTS), given=1)
        super().__init__(editor, self._run, self._run.stepper)

    def _own_page(self) -> Page:
        page = replace(self._run.page(self._room, self._narration, [self._work()]), instance_tab=True)
        if not (self._run.steps and self.plan):
            return page
        bound, optimum = format_bound(self._run.done[-1].bound, self.plan.cost), format_signed(self.plan.cost)
        return replace(page, status=Words(f"Bound {bound}, optimum {optimum}"))

    def _work(self) -> Stack:
        if not (self._run.steps and self.plan):
            return [
                Figure(
                    "network", lambda _: message("The relaxation", "There is nothing to relax."), main=True
                )
            ]
        done, optimum = self._run.done, self.plan.cost
        added = [
            element("div", formula(_inequality(cut, self.instance)), css="lv-working", data_period=cut.last)
            for cut in reversed(done[-1].cuts)
        ]
        return [
            Figure("network", lambda window: relaxed_network(window, done[-1]), 2.2, main=True),
            Figure("bounds", lambda _: bounds_scene(done, optimum), 1.3),
            Aside(element("div", *added), 84),
        ]

    def _narration(self) -> str:
        steps, position = self._run.steps, self._run.stepper.position
        relaxed = steps[position]
        setups = f"The setups add up to {format_number(round(relaxed.setups.sum(), 2))}."
        if position == 0:
            big_m = format_number(relaxed.big_m[0])
            words = f"With M = {big_m}, each setup is switched on only as far as x/M. {setups}"
        elif position == 1:
            most = format_number(steps[0].big_m[0])
            words = f"No lot needs more than Mₜ = min(Uₜ, {most}) − Lₜ₋₁. {setups}"
        else:
            cut = relaxed.cuts[-1]
            sides = steps[position - 1].sides(cut)
            left, right = (format_number(round(side, decimals_between(*sides))) for side in sides)
            words = f"Added: {_inequality(cut, self.instance)}. It was broken, with {left} > {right}."
        if position < len(steps) - 1:
            return words
        return f"{words} {'Others are still broken.' if most_violated(relaxed) else 'None is broken now.'}"


def _inequality(cut: Cut, instance: Instance) -> str:
    lots = " + ".join(subscripted("x", t) for t in cut.periods)
    terms = [
        f"{format_number(amount)}·{subscripted('y', t)}"
        for t, amount in zip(cut.periods, cut.amounts, strict=True)
    ]
    wall = format_number(instance.corridor.tightened.lower[cut.last - 1])
    return f"{lots} ≤ {' + '.join(terms)} + ({subscripted('X', cut.last)} − {wall})"
