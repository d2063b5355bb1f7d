"""The textbook table of Wagner and Whitin, and its shortest path, step by step."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor
from lotviz.boards.elements import result_cell, row, table
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Aside, Figure, Page, Stack
from lotviz.drawing.lettering import format_label, format_term
from lotviz.drawing.scene import Dots, Label, Mark, Point, Scene, line
from lotviz.drawing.window import Window
from lotviz.labs.solver_run import SolverRun, reported_by
from lotviz.models import LSB, Instance, money
from lotviz.models.decimals import format_number
from lotviz.solvers.shortest_path import Column

HALF_TURN = [math.pi * n / 24 for n in range(25)]
HOMEWORK = LSB(demand=[90, 120, 80, 70], setup_cost=500, holding_cost=2)  # Snyder and Shen's example 3.9


@lab_function
def wagner_whitin(instance: Instance | str = HOMEWORK, *, panels: Panels = None) -> WagnerWhitin:
    """Step through the textbook table and its shortest path, for an instance with no upper bounds.

    Its panels are "plan", "prices", "path" and "working".

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.wagner_whitin("umbrellas")
    <WagnerWhitin: Step 1 of 14>
    """
    return WagnerWhitin(instance)._only(panels)


class Lot(NamedTuple):
    """A step back along the shortest path: the lot of `period` lasts to `last`."""

    period: int
    last: int


def _columns_and_way_back(instance: Instance) -> list[Column | Lot]:
    steps = reported_by("shortest_path", instance)
    winners = {column.period: column.winner for column in steps}
    t = instance.periods
    while t > 0:
        steps.append(Lot(winners[t], t))
        t = winners[t] - 1
    return steps


class WagnerWhitin(Lab):
    """The widget that `wagner_whitin` returns."""

    def __init__(self, instance: Instance | str) -> None:
        editor = Editor(BoardState.of(instance))
        self._run: SolverRun[Column | Lot] = SolverRun(editor, _columns_and_way_back)
        super().__init__(editor, self._run, self._run.stepper, shown=self._run.result)

    def _own_page(self) -> Page:
        return self._run.page(self._room, self._narration, [self._inputs(), self._work()], self._footer())

    def _columns(self) -> list[Column]:
        return [step for step in self._run.done if isinstance(step, Column)]

    def _inputs(self) -> Stack:
        if isinstance(self.instance, LSB) and self._run.steps:  # its warehouse has no limit that matters
            return [self._figures.plan(self._shown), *self._figures.prices()]
        return self._figures.column(self._shown)

    def _work(self) -> Stack:
        path = [(step.period - 1, step.last) for step in self._run.done if isinstance(step, Lot)]
        return [Figure("path", lambda window: path_scene(window, self._columns(), path), main=True)]

    def _footer(self) -> list[Aside]:
        if not self._run.steps:
            return []
        columns, periods = self._columns(), range(1, self.instance.periods + 1)
        blank = [""] * (len(periods) - len(columns))
        rows = []
        for s in periods:
            cells = [
                result_cell(format_number(c.totals[s - 1]), wins=c.winner == s) if s <= c.period else ""
                for c in columns
            ]
            rows.append(row(f"last lot in s = {s}", [*cells, *blank], lights=f"arc {s - 1}"))
        rows.append(row("F(t)", [*(format_number(column.best) for column in columns), *blank]))
        return [Aside(table(["", *(f"t = {t}" for t in periods)], rows), 230)]

    def _narration(self) -> str:
        if not self._run.done:
            return "F(0) = 0. Each step compares every choice of the last lot for periods 1 to t."
        step, F = self._run.done[-1], [0.0, *(column.best for column in self._columns())]
        if isinstance(step, Lot):
            words = f"Tracing back: the winner for t = {step.last} is s = {step.period}."
            if step.period == 1 and self.plan and (rest := money.minus(self.plan.cost, F[-1])):
                words += f" Every plan also pays {format_number(rest)}, which F leaves out."
            return words
        s = step.winner
        parts = (F[s - 1], step.setup[s - 1], step.production[s - 1], step.holding[s - 1])
        return (
            f"s = {s} wins: F({step.period}) = F({s - 1}) + setup + units + holding = "
            f"{' + '.join(map(format_term, parts))} = {format_number(step.best)}."
        )


def path_scene(window: Window, columns: Sequence[Column], path: Sequence[tuple[int, int]]) -> Scene:
    """Node t stands for "periods 1 to t are done". An arc from s − 1 to t is a lot for periods s to t.

    Until the trace back has begun its `path`, the arcs into the newest node are compared.
    """

    def arc(tail: int, head: int) -> list[Point]:
        rise = min((head - tail) / len(window.periods), 1) ** 0.8
        return [(tail + (head - tail) * (1 - math.cos(a)) / 2, rise * math.sin(a)) for a in HALF_TURN]

    def priced(tail: int, head: int, *, wins: bool) -> list[Mark]:
        column, curve, name = columns[head - 1], arc(tail, head), f"arc {tail} {head}"
        cost = column.setup[tail] + column.production[tail] + column.holding[tail]
        summit = curve[len(curve) // 2]
        return [
            line(curve, "production", 3.5 if wins else 1, dashed=not wins, name=name),
            Label(summit, format_label(cost), "production", "n s", 4, bold=wins, name=name),
        ]

    marks: list[Mark] = [
        line(arc(c.winner - 1, c.period), "muted", 1, name=f"best {c.period}") for c in columns
    ]
    for tail, head in path:
        marks += priced(tail, head, wins=True)
    if columns and not path:
        newest = columns[-1]
        marks += priced(newest.winner - 1, newest.period, wins=True)
        for tail in reversed(range(newest.period)):
            if tail != newest.winner - 1:
                marks += priced(tail, newest.period, wins=False)
    nodes = range(window.first - 1, window.last + 1)
    F = [0.0, *(column.best for column in columns)]
    marks.append(Dots([(t, 0) for t in nodes], "ink", 9, hollow=True))
    marks += [Label((t, 0), str(t), sides="c") for t in nodes]
    marks += [Label((t, 0), format_label(F[t]), "ink", "s ss", 13, bold=True) for t in nodes if t < len(F)]
    x = (window.first - 1.4, window.last + 0.4)
    return Scene("Shortest path", x, (-0.25, 1.12), marks, [("F(t) below each node", "muted")], (), ())
