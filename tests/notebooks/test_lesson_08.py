"""Every number and every "Try" in notebook 8, made on the notebook's own boards."""

import numpy as np

from lotviz import LSB, flows, solve
from lotviz.solvers.expiring_lines import expiring_lines
from lotviz.solvers.problem import Problem
from tests.helpers.boards import control, role, titles, use, words
from tests.helpers.lessons import Lesson, Prose, listed, lots, on_slides, reveal


def test_the_levels_do_not_depend_on_the_costs():
    lesson = Lesson(8, without="draw.corridor")
    board, *_ = on_slides(lesson)
    lesson.says("period 3 from {} down to 0", control(board, "unit cost, period 3")[1]["aria-valuenow"])
    before, after = board.plan, use(board, "unit cost, period 3", 0).plan
    assert after.instance.plan(before.production).cost > after.cost
    for plan in (before, after):
        assert np.isin(plan.cumulative, lesson.bakery.corridor.levels).all()
    walls = lesson.bakery.corridor
    heights = before.cumulative[0], after.cumulative[0]
    assert heights == (walls.upper[0], walls.lower[1])
    lesson.says("drops from {}, which is $U_1$, to {}, which is $L_2$", *heights)
    lesson.says("drops from $U_1 = {}$ to $L_2 = {}$", *heights)


def test_the_queue_is_optional_and_comes_last():
    lesson = Lesson(8, without="draw.corridor")
    headings = [cell.source.splitlines()[0] for cell in lesson.cells if cell.source.startswith("## ")]
    assert headings[-3:] == ["## Optional: a queue of lines", "## Exercises", "## Recap"]
    plan = solve(lesson.shop)
    assert (solve(lesson.bakery).method, plan.method) == ("sweep", "expiring_lines")
    assert plan.production.nonzero()[0].tolist() == [0, 3] and plan.stock[2] == 0


def test_algorithms():
    lesson = Lesson(8, without="draw.corridor")
    _, sweep, hidden, table, _, envelope = lesson.boards
    corridor = lesson.bakery.corridor
    lesson.says("The bakery has {} extreme plans", len(flows.extreme_plans(lesson.bakery)))
    facts = corridor.setup_cost[0], corridor.unit_cost[0], corridor.lower[0], corridor.upper[0]
    lesson.says("$K_1 = {}$ and $c_1 = {}$, and the corridor runs from {} to {}", *facts)
    first, *_, last = sweep._run.steps[:4]
    lesson.says("The first column is {}, {} and {}", *first.after[1:])
    facts = last.levels[last.after.argmin()], last.after.min(), corridor.constant_cost, sweep.plan.cost
    lesson.says("cheapest level is {}, with $f_4 = {}$, and $C = {}$ brings that to {}", *facts)
    lesson.says("**Answer.** {}, {} and {}", *first.after[1:])
    lesson.says(
        "with $f_4 = {}$.\n\nEvery plan also pays a constant, here $C = {}$. So the optimum is {}", *facts[1:]
    )
    sizes = sweep.plan.production[sweep.plan.production > 0]
    lesson.says("lots of {} and {}, in periods {} and {}", *sizes, *lots(sweep.plan))
    lesson.says("moves give lots of {} and {}", *sizes)
    assert reveal(hidden).production.tolist() == table.plan.production.tolist()
    assert all(table.plan.stock[t - 2] == 0 for t in lots(table.plan)[1:])
    lesson.says("see $F(2) = {}$ beat two setups", table._run.steps[1].best)
    assert table._run.steps[1].winner == 1 and table.plan.production[1] == 0
    lesson.says("the plan costs {}", lesson.textbook.plan(lesson.textbook.demand).cost)
    lesson.says("Holding it costs {}", table._run.steps[1].holding[0])
    lesson.says("the best plan, at {}", table.plan.cost)
    fourth = envelope._run.steps[3]
    expired, beaten = fourth.dropped
    assert expired.why == "expired" and beaten.line.expires >= fourth.level
    facts = fourth.winner, beaten.line.period, expired.line.period
    lesson.says("line {} beats line {}, and line {} has expired", *facts)
    lesson.says("takes {} off every slope", lesson.shop.corridor.unit_cost[-1])

    assert "F(2) = F(0) + setup + units + holding" in words(use(use(table, "Next ›"), "Next ›"))
    for _ in range(4):
        assert "expired" not in words(envelope)
        use(envelope, "Next ›")
    assert "expired" in words(envelope)


def test_typing_in_homework():
    *_, board, _ = Lesson(8, without="draw.corridor").boards
    use(board, "+ period")
    assert (board.instance.setup_cost[4], board.instance.holding_cost[4]) == (500, 2)
    use(board, "demand, period 1", "10; 62; 12")
    use(board, "Remove period 4")
    use(board, "demand, period 4", "130")
    use(board, "setup cost, period 1", "54; 54; 54; 54")
    use(board, "End")
    homework = LSB(demand=[10, 62, 12, 130], setup_cost=54, holding_cost=2)
    assert board.instance == homework and role(board, "status") == f"Total cost {solve(homework).cost:g}"
    assert "Shortest path" in titles(board)


def test_the_queue_by_hand():
    text, queries = Prose(8), []
    shop = LSB(demand=[4, 3, 2, 6, 3, 5], max_stock=8, setup_cost=14, holding_cost=1)
    expiring_lines(Problem(shop), queries.append)
    text.says("The demand is {} and the warehouse holds 8", listed(shop.demand))
    text.says("the slopes are $c = ({})$", listed(shop.corridor.unit_cost))
    for query in queries:
        new = query.envelope[-1]
        back = listed(gone.line.period for gone in query.dropped if gone.why == "undercut")
        front = listed(gone.line.period for gone in query.dropped if gone.why != "undercut")
        queue = listed(line.period for line in query.envelope)
        leaving = f"| {back} | {front} |".replace("  ", " ")
        row = query.period, query.level, new.intercept, new.slope, new.expires, leaving, queue, query.best
        text.says(r"| {} | {} | ${} + {}\ell$ | {} {} {} | {} |", *row)
    first, second, third = (query.envelope[-1] for query in queries[:3])
    text.says("its turn above {}, where line 1 expires", first.expires)
    text.says("as line 2 from {} on", (third.intercept - second.intercept) / (second.slope - third.slope))
    totals = queries[-1].best, shop.corridor.constant_cost, solve(shop).cost
    text.says("$F(6) = {}$ and $C = {}$ give the optimum, {}", *totals)
