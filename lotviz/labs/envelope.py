"""The queue of lines for non-speculative costs, step by step."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor
from lotviz.boards.elements import row, table
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Aside, Figure, Page, Stack
from lotviz.drawing.lettering import format_label, format_signed, format_term
from lotviz.drawing.scene import Dots, Key, Label, Mark, Point, Scene, line, message
from lotviz.drawing.style import Colour
from lotviz.drawing.window import Window
from lotviz.labs.solver_run import SolverRun, reported_by
from lotviz.models import LSB, Instance
from lotviz.models.decimals import format_number
from lotviz.solvers.expiring_lines import Line, Query, Surplus

SMALL_SHOP = LSB(demand=[4, 3, 2, 6, 3, 5], max_stock=8, setup_cost=14, holding_cost=1)


@lab_function
def envelope(instance: Instance | str = SMALL_SHOP, *, panels: Panels = None) -> Envelope:
    """Step through the O(T) method for non-speculative costs, with its lower envelope of lines.

    Its panels are "plan", "model", "prices", "lines" and "working".

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.envelope("umbrellas")
    <Envelope: Step 1 of 11>
    """
    return Envelope(instance)._only(panels)


class Envelope(Lab):
    """The widget that `envelope` returns."""

    def __init__(self, instance: Instance | str) -> None:
        editor = Editor(BoardState.of(instance))
        self._run: SolverRun[Query | Surplus] = SolverRun(editor, partial(reported_by, "expiring_lines"))
        super().__init__(editor, self._run, self._run.stepper, shown=self._run.result)

    def _own_page(self) -> Page:
        return self._run.page(self._room, self._narration, [self._figures.column(self._shown), self._work()])

    def _work(self) -> Stack:
        queries = [step for step in self._run.done if isinstance(step, Query)]
        corridor, rows = self.instance.corridor.tightened, []
        if queries:
            query = queries[-1]
            fates = [
                (line, "lowest" if line.period == query.winner else "waiting") for line in query.envelope
            ]
            for entry, fate in sorted([*fates, *query.dropped]):
                formula = f"{format_term(entry.intercept)} + {format_term(entry.slope)}·ℓ"
                rows.append(
                    row(
                        str(entry.period),
                        [formula, format_number(entry.expires), fate],
                        lights=f"line {entry.period}",
                    )
                )

        def lines(_: Window) -> Scene:
            if not queries:
                return message("Cost against level ℓ", "No lines yet.")
            return envelope_scene(queries[-1], corridor.lower.tolist(), corridor.unit_cost[-1])

        return [
            Figure("lines", lines, main=True),
            Aside(table(["s", "line", "expires above", "now"], rows), 150),
        ]

    def _narration(self) -> str:
        if not self._run.done:
            return "Each period s adds a line: the cost of reaching a level ℓ with a last lot in s."
        step = self._run.done[-1]
        t, level, best = step.period, format_number(step.level), format_signed(step.best)
        if isinstance(step, Surplus):
            words = f"Extra units pay, so period {t} goes on to {level}, for {best}."
        elif step.winner:
            words = f"Period {t} adds its line. At L = {level} the lowest is that of s = {step.winner}, "
            words += f"so F({t}) = {best}."
        else:
            words = f"Period {t} adds its line. The lower wall does not rise, so F stays {best}."
        if self._run.result():
            words += f" Add C = {format_signed(self.instance.corridor.constant_cost)}."
        return words


def envelope_scene(query: Query, lower: Sequence[float], tilt: float) -> Scene:
    """The lines near the level L_t. Taking `tilt` off every slope spreads them and keeps their order."""
    walls = [0.0, *lower]
    left = walls[max(query.period - 2, 0)]
    right = max(walls[min(query.period + 2, len(lower))], left + 1) * 1.02

    def at(entry: Line, level: float) -> Point:
        return level, entry.intercept + (entry.slope - tilt) * level

    here = (query.level, query.best - tilt * query.level)
    words = f"F({query.period}) = {format_label(query.best)}"
    marks: list[Mark] = [Label(here, words, "ink", "se sw s", 8, bold=True, name="F")]
    points = [here]
    for entry in (*query.envelope, *(dropped.line for dropped in query.dropped)):
        kept, name = entry in query.envelope, f"line {entry.period}"
        start, end = at(entry, max(walls[entry.period - 1], left)), at(entry, min(entry.expires, right))
        colour: Colour = "production" if kept else "muted"
        width = 3.5 if entry.period == query.winner else 1.5
        marks.append(line([start, end], colour, width, dashed=not kept, name=name))
        if entry.expires <= right:
            marks.append(Dots([end], "limit", 3.5, name=f"end of {name}"))
        sides = "se s" if entry.expires < query.level else "n nw s"
        marks.append(Label(end, f"s = {entry.period}", colour, sides, 7, name=name))
        points += [start, end]
    marks += [line([(query.level, -math.inf), (query.level, math.inf)], "demand", 1.5), Dots([here], "ink")]
    low, high = min(y for _, y in points), max(y for _, y in points)
    room = 1 if math.isclose(low, high, abs_tol=1e-12) else (high - low) * 0.15
    across = (right - left) * 0.1
    title = (
        f"Cost − {format_label(tilt)}·ℓ against level ℓ"
        if tilt >= 0
        else f"Cost + {format_label(-tilt)}·ℓ against level ℓ"
    )
    key: Key = [("│ L", "demand"), ("● expires", "limit"), ("┅ dropped", "muted")]
    return Scene(
        title, (left - across / 3, right + across), (low - room, high + room), marks, key, steady=False
    )
