"""The level sweep, step by step, with its arithmetic."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor
from lotviz.boards.elements import result_cell, row, table
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Aside, Figure, Page, Stack
from lotviz.drawing.corridors import corridor_scene
from lotviz.drawing.lettering import format_label, format_signed, format_term
from lotviz.drawing.scene import Dots, Label, Mark, Scene, Shape, line
from lotviz.drawing.style import Colour
from lotviz.drawing.window import Window
from lotviz.flows.networks import subscripted
from lotviz.labs.solver_run import SolverRun, reported_by
from lotviz.models import Instance
from lotviz.models.decimals import format_number, minus
from lotviz.solvers.sweep import Move, Stage


@lab_function
def sweep(instance: Instance | str = "bakery", *, panels: Panels = None) -> Sweep:
    """Step through the level sweep: f at each level, the winning moves, and the trace back.

    Its panels are "plan", "model", "prices", "levels" and "working".

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.sweep("cider")
    <Sweep: Step 1 of 13>
    """
    return Sweep(instance)._only(panels)


class Sweep(Lab):
    """The widget that `sweep` returns."""

    def __init__(self, instance: Instance | str) -> None:
        editor = Editor(BoardState.of(instance))
        self._run: SolverRun[Stage | Move] = SolverRun(editor, partial(reported_by, "sweep"))
        super().__init__(editor, self._run, self._run.stepper, shown=self._run.result)

    def _own_page(self) -> Page:
        inputs = [item._replace(main=False) for item in self._figures.column(self._shown)]  # not on a slide
        return self._run.page(self._room, self._narration, [inputs, self._work()])

    def _work(self) -> Stack:
        levels = sorted(
            {level for s in self._run.steps if isinstance(s, Stage) for level in s.levels.tolist()}
        )
        stages = [step for step in self._run.done if isinstance(step, Stage)]
        moves = [step for step in self._run.done if isinstance(step, Move)]
        rows, name = [], "f"
        if stages:
            stage = stages[moves[-1].period - 1] if moves else stages[-1]
            name = subscripted("f", stage.period)
            for n, (level, cost) in enumerate(zip(stage.levels, stage.after, strict=True)):
                if cost < math.inf:
                    result = result_cell(format_number(cost), wins=bool(moves) and moves[-1].end == level)
                    rows.append(
                        row(
                            format_number(level),
                            [*self._arithmetic(stage, n), result],
                            lights=f"f {stage.period} {level}",
                        )
                    )
        return [
            Figure("levels", lambda window: levels_scene(window, levels, stages, moves), main=True),
            Aside(table(["level", "best move", "before + K + c·lot", name], reversed(rows)), 170),
        ]

    def _arithmetic(self, stage: Stage, n: int) -> list[str]:
        corridor, t = self.instance.corridor, stage.period - 1
        level, start = stage.levels[n], stage.came_from[n]
        (cost_before,) = stage.before[stage.levels == start]
        before = format_term(cost_before)
        extra = f" + {format_term(stage.holding[n])} on stock" if stage.holding[n] else ""
        if start == level:
            return ["stay", before + extra]
        K, c = corridor.setup_cost[t], corridor.unit_cost[t]
        lot = f"{format_number(K)} + {format_term(c)}·{format_number(minus(level, start))}"
        return [f"up from {format_number(start)}", f"{before} + {lot}{extra}"]

    def _narration(self) -> str:
        if not self._run.done:
            return "The dashed lines are the levels that can pay. The plan starts at level 0, at no cost."
        step = self._run.done[-1]
        if isinstance(step, Move):
            how = (
                f"a lot of {format_number(minus(step.end, step.start))}"
                if step.end > step.start
                else "staying there"
            )
            return f"Tracing back: period {step.period} reached level {format_number(step.end)} by {how}."
        if step.period < self.instance.periods:
            return f"Period {step.period}: each level is reached by staying, or by one lot from below."
        best, constant = format_number(step.after.min()), format_signed(self.instance.corridor.constant_cost)
        return f"The last period. The cheapest level costs {best}, and C = {constant} is still to be added."


def levels_scene(
    window: Window, levels: Sequence[float], stages: Sequence[Stage], moves: Sequence[Move]
) -> Scene:
    """The levels in the corridor, f_t at each one reached so far, and the moves that won."""
    corridor = corridor_scene(window, None)
    left, right = window.first - 0.5, window.last + 0.5
    marks: list[Mark] = [
        Shape([[(left, level), (right, level)] for level in levels], "muted", 0.6, dashed=True)
    ]
    chosen = {(move.period, move.end) for move in moves}
    stressed: list[Label] = []
    others: list[Label] = []
    for stage in stages:
        t, newest = stage.period, stage is stages[-1] and not moves
        if t not in window.periods:
            continue
        reached = stage.after < math.inf
        ends, starts, costs = (
            values[reached].tolist() for values in (stage.levels, stage.came_from, stage.after)
        )
        colour: Colour = "production" if newest else "muted"
        arcs = [[(t - 1, start), (t, end)] for start, end in zip(starts, ends, strict=True)]
        marks.append(Shape(arcs, colour, 1.8 if newest else 0.9, name=f"moves {t}"))
        marks.append(Dots([(t, end) for end in ends], colour, 2.5, name=f"states {t}"))
        for level, cost in zip(ends, costs, strict=True):
            label = Label((t, level), format_label(cost), "ink", "ne se n s e w", 4, name=f"f {t} {level}")
            if newest or (t, level) in chosen:
                stressed.append(label._replace(colour="production", bold=True))
            else:
                others.append(label)
    for move in moves:
        path = [(move.period - 1, move.start), (move.period, move.end)]
        marks.append(line(path, "production", 4, name=f"winner {move.period}"))
    bottom, top = corridor.y
    if window.first == 1 and any(levels):
        top = min(top, 1.6 * max(levels))
    return window.scene(
        "f at each level",
        (bottom, top),
        [*corridor.marks, *marks, *stressed, *others],
        key=[("┅ levels", "muted"), ("━ winning move", "production")],
        x=(window.first - 1.1, window.last + 0.9),
    )
