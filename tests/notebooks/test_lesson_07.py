"""Every number and every "Try" in notebook 7, made on the notebook's own boards."""

import pytest

import lotviz
from lotviz import LSB, LSP, LSR, solve
from tests.helpers.boards import scenes, titles, use
from tests.helpers.lessons import Lesson, Prose, listed, on_slides, step_of, step_titles, value_of


@pytest.fixture
def lesson():
    return Lesson(7, without="plt.subplots")


def test_the_first_board_is_small_and_has_only_imports_above_it(lesson):
    imports, first, *_ = (cell.source for cell in lesson.cells if cell.cell_type == "code")
    assert imports == "import lotviz\nfrom lotviz import labs" and first.startswith("labs.four_models")
    assert len(scenes(lesson.boards[0])) == 4 and len(scenes(lesson.boards[-1])) == 10


def test_an_edit_reaches_the_other_models(lesson):
    returns, capacity, *_ = on_slides(lesson)
    lesson.says("whose shelf holds {} boxes", *set(returns.instance.max_stock))
    rises = lotviz.convert(returns.instance, to="LSR").returns
    lesson.says("upper wall rises by {}, {}, {} and {}", *rises)
    assert lotviz.convert(returns.instance, to="LSC").capacity.tolist() == rises.tolist()
    assert "Returns" in titles(returns)
    lesson.says("drag period 1 from {} to 9", value_of(returns, "LSR returns, period 1"))
    use(returns, "LSR returns, period 1", 9)
    for t in range(1, 5):
        lesson.says("grows to {} in every", value_of(returns, f"LSB max stock, period {t}"))

    lesson.says("the capacity of period 1 from {} to 9", value_of(capacity, "LSC capacity, period 1"))
    before = lotviz.convert(capacity.instance, to="LSP").released
    after = lotviz.convert(use(capacity, "LSC capacity, period 1", 9).instance, to="LSP").released
    assert (after - before).tolist() == [1, 0, 0, 0, 0] and before[:4].tolist() == rises.tolist()
    lesson.says("released in period 1 now add up to {}", after[0])


def test_once_by_hand(lesson):
    by_hand = lesson.boards[2]
    raw, orders = lesson.shop.corridor, lesson.link.target
    rows = {
        "Demand, $d$": lesson.shop.demand,
        "Safety stock, $l$": lesson.shop.min_stock,
        "Warehouse, $u$": lesson.shop.max_stock,
        "So far, $D$": lesson.shop.demand.cumsum(),
        "$L = D + l$": raw.lower,
        "$U = D + u$": raw.upper,
        "$U$ tightened": raw.tightened.upper,
        "Rise of $L$: due": orders.demand[:3],
        "Rise of $U$: released": orders.released[:3],
    }
    for name, values in rows.items():
        lesson.says(name + " | {} | {} | {} |", *values)
    lesson.says("make {} units in period 1, but by period 2 we may have made only {}", *raw.upper[:2])
    quantities = [order.quantity for order in orders.orders]
    lesson.says("{} are due at once, {} in period 2 and {} in period 3", *quantities[:3])
    lesson.says("{} complete that period's demand. The last {} are never due", *quantities[3:])
    lesson.says("are due as {}, {} and {}", *quantities[:3])
    assert orders.orders == tuple(
        lotviz.Order(*o) for o in [(3, 1, 1), (2, 1, 2), (2, 1, 3), (2, 3, 3), (3, 3, 4)]
    )

    lesson.says("Step {} tightens $U$", step_of(step_titles(by_hand), "The walls are tightened"))
    steps = list(step_titles(use(by_hand, "Target", "LSR")).values())
    assert steps[0] == "Holding folds into c" and "LSR: remanufacturing" in steps


def test_the_promise_and_the_small_print(lesson):
    mine, link = lesson.mine, lesson.link
    assert mine.feasible and link.forward(mine).cost == mine.cost > solve(lesson.shop).cost
    lesson.says("plan {} is not optimal. It costs {}", listed(mine.production), mine.cost)
    assert link.forward(mine).production.tolist() == [4, 2, 5, 1]
    walls = lesson.shop.corridor
    lesson.says("The shop's walls end at {} and {}", walls.lower[-1], walls.upper[-1])
    lesson.says("so the constant is {}", link.target.constant_cost)
    assert lotviz.convert(lesson.shop.replace(min_stock=0), to="LSP").constant_cost == 0
    lesson.says("Here the cap is {}", lesson.capped.target.corridor.upper[-1])
    lesson.says("the cap is {}, the total demand", lesson.capped.source.demand.sum())
    assert solve(lesson.capped.target).cost == solve(lesson.capped.source).cost


def test_the_dummy_period_can_make_the_unit_cost_rise():
    falling = LSB(demand=[1, 1], max_stock=2, unit_cost=[1, -1])
    assert lotviz.convert(falling, to="LSP").corridor.unit_cost.tolist() == [1, -1, 0]


@pytest.mark.parametrize(
    ("row", "instance", "targets"),
    [
        ("No feasible plan", LSR(demand=[2], returns=[1]), "LSB LSR LSP LSC"),
        ("No optimum, to LSR, LSP or LSC", LSB(demand=[2], unit_cost=-1), "LSR LSP LSC"),
        ("Distinct orders", LSP(periods=4, orders=[(4, 2, 3), (6, 1, 4)], distinct=True), "LSB LSR LSP LSC"),
        ("A fixed holding cost", LSB(demand=[2], fixed_holding_cost=1), "LSB LSR LSP LSC"),
        ("or backlog", LSB(demand=[2, 2], min_stock=[-2, 0], backlog_cost=1), "LSB LSR LSP LSC"),
        (
            "A unit price that changes",
            LSB(demand=[2], max_stock=3, unit_cost=-1, price_steps=[(1, -1)]),
            "LSP",
        ),
        ("Limits on a lot do convert", LSB(demand=[2], max_stock=3, unit_cost=-1, max_lot=4), ""),
    ],
)
def test_what_does_not_convert(row, instance, targets):
    Prose(7).says(row)
    for model in ("LSB", "LSR", "LSP", "LSC"):
        if model in targets:
            with pytest.raises(lotviz.LotvizError):
                lotviz.convert(instance, to=model)
        else:
            assert lotviz.convert(instance, to=model).model == model
