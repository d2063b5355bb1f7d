"""Every number and every "try this" in notebook 0, made on the notebook's own boards."""

import itertools
import json
import re

import numpy as np

import lotviz
from lotviz import solve
from lotviz.classroom.course_copy import notebooks
from tests.helpers.boards import control, resized, role, titles, use, words
from tests.helpers.lessons import Lesson, Prose, lots, results_of_all_steps, value_of

BOARD_WIDTH = 934  # pixels, in a JupyterLab window of 1366 with its file browser open
COMFORTABLE_DRAG = 50  # pixels


def test_start_here():
    lesson = Lesson(0)
    opening, months, cider, corridor = lesson.boards
    assert titles(corridor) == ["Corridor"]
    lesson.says("The best plan still costs {}", opening.plan.cost)
    lesson.says("The best plan costs {} throughout", opening.plan.cost)
    assert results_of_all_steps(opening) == {"Total cost 105"}
    assert "LSP: time windows" in words(opening)
    lesson.says("at most {} barrels can be left", opening.instance.max_stock[0])

    assert titles(months) == ["Plan"]
    lesson.says("which costs {}", months.plan.cost)
    start, first = value_of(months, "demand, period 6"), months.plan
    lesson.says("from {} to about 60", start)
    moves = [move for cell in lesson.cells for move in cell.metadata.get("moves", ())]
    assert moves[2:] == ["LSR", "LSP", "LSC"]
    before, after = (use(months, *move).plan for move in moves[:2])
    lesson.says("Up to {}, only that of period 5", before.instance.demand[5])
    lesson.says("Between the demands {} and {}", before.instance.demand[5], after.instance.demand[5])
    assert np.flatnonzero(before.production - first.production).tolist() == [4]
    assert lots(before) == (1, 3, 5, 8, 10, 11) and lots(after) == (1, 4, 6, 8, 10, 11)
    assert after.production[0] != before.production[0]
    grown = before.production + np.eye(12)[4]
    assert months.instance.plan(grown).cost == after.cost
    lesson.says("At a demand of {} another plan becomes just as cheap", months.instance.demand[5])
    lesson.says("it moves only from {} to {}", before.cost, after.cost)
    lesson.says("moves the cost only from {} to {}", before.cost, after.cost)

    staircase = cider.plan.cumulative.tolist()
    for model in ("LSR", "LSP", "LSC"):
        lesson.says("the total cost stays {}", use(cider, model).plan.cost)
        assert cider.instance.periods == (7 if model == "LSP" else 6)
        assert cider.plan.cumulative[:6].tolist() == staircase
    use(use(cider, "Show how"), "‹ Explorer")
    assert role(use(use(cider, "LSR"), "returns, period 1", 3), "status") == "Infeasible"
    assert use(cider, "Undo").plan.cost == 105


def test_the_first_drag_is_a_comfortable_movement():
    _, months, *_ = Lesson(0).boards
    _, handle, *_ = control(resized(months, BOARD_WIDTH), "demand, period 6")
    pixels_a_unit = abs(json.loads(handle["data-drag"])[4])
    start, before = int(value_of(months, "demand, period 6")), lots(months.plan)

    def plan_at(demand):
        demands = months.instance.demand.copy()
        demands[5] = demand
        return solve(months.instance.replace(demand=demands))

    snap = next(demand for demand in itertools.count(start) if lots(plan_at(demand)) != before)
    assert (snap - start) * pixels_a_unit >= COMFORTABLE_DRAG


def test_the_first_board_follows_the_title_at_once():
    title, board, *_ = Prose(0).cells
    assert "**Play**" in title.source and "labs.transformation(" in board.source
    assert board.metadata.jupyter.source_hidden  # or the board would end below a screen of 768 lines


def test_it_lists_every_other_notebook():
    for number, path in enumerate(notebooks()[1:], 1):
        assert re.search(rf"\| {number} \| \[.*\]\({path.name}\)", Prose(0).prose), path.name


def test_what_builds_the_upper_wall():
    cider = lotviz.load("cider")
    lsr, lsp, lsc = (lotviz.convert(cider, to=model) for model in ("LSR", "LSP", "LSC"))
    released = [sum(order.quantity for order in lsp.orders if order.release <= t) for t in range(1, 7)]
    for wall in (
        cider.demand.cumsum() + cider.max_stock,
        lsr.returns.cumsum(),
        released,
        lsc.capacity.cumsum(),
    ):
        assert list(wall) == cider.corridor.upper.tolist()
    assert solve(cider).production.tolist() == [14, 0, 0, 0, 10, 0]
