"""Every number and every "try this" in notebook 3, made on the notebook's own boards."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lotviz
from tests.helpers import strategies
from tests.helpers.boards import control, role, titles, use
from tests.helpers.lessons import Lesson, results_of_all_steps


@pytest.fixture(scope="module")
def lesson():
    return Lesson(3)


def test_the_stocks_are_the_distances_to_the_walls(lesson):
    stocks, corridor, both, *_ = lesson.boards
    assert titles(stocks) == ["Returns", "Two stocks"] and titles(corridor) == ["Corridor"]
    lesson.says("in period 3 the staircase touches that wall")
    assert corridor.plan.cumulative[2] == lesson.cartridges.corridor.upper[2]
    assert corridor.plan.variables["returns_stock"][2] == 0

    lesson.says("drag its returns from {} down to 0", lesson.cartridges.returns[2])
    crossing = use(both, "returns, period 3", 0).instance.corridor.first_conflict
    lesson.says("the walls cross in period {}", crossing)
    wanted, returned = (series[:crossing].sum() for series in (both.instance.demand, both.instance.returns))
    lesson.says("{} cartridges are wanted and only {} have come back", wanted, returned)
    lesson.says("by then {} are wanted and only {} have come back", wanted, returned)
    lesson.says("take away the {} returns of period 3", lesson.cartridges.returns[2])


@settings(max_examples=40)
@given(strategies.instances(models=("LSR",)), st.data())
def test_the_corridor_of_any_workshop(shop, data):
    shop = shop.replace(initial_stock=0, constant_cost=0)
    D, R, hs, hr = shop.demand.cumsum(), shop.returns.cumsum(), shop.holding_cost, shop.returns_holding_cost
    assert shop.corridor.feasible == (R - D > -1e-9).all()
    if shop.corridor.feasible:
        plan = shop.plan(data.draw(strategies.plans(shop)))
        x, X = plan.production, plan.cumulative
        assert np.allclose(plan.stock, X - D) and np.allclose(plan.variables["returns_stock"], R - X)
        c, C = shop.unit_cost + (hs - hr)[::-1].cumsum()[::-1], hr @ R - hs @ D
        assert plan.cost == pytest.approx(shop.setup_cost @ (x > 0) + c @ x + C)


def test_the_workshop_becomes_a_warehouse(lesson):
    board = lesson.boards[3]
    lesson.says("The cost is {} all the way", board.plan.cost)
    while "disabled" not in control(board, "Next ›")[1]:
        assert role(use(board, "Next ›"), "status") == "Total cost 1,485"
    room = lotviz.convert(lesson.cartridges, to="LSB").max_stock
    assert room.tolist() == (board.plan.variables["returns_stock"] + board.plan.stock).tolist()
    lesson.says("{} in period 1, and {} at the end", room[0], room[-1])


def test_a_warehouse_becomes_a_workshop(lesson):
    board = lesson.boards[4]
    assert board.instance == lotviz.load("bakery") and len(results_of_all_steps(board)) == 1
    walls, workshop = board.instance.corridor.tightened, lotviz.convert(board.instance, to="LSR")
    assert workshop.demand.tolist() == np.diff(walls.lower, prepend=0).tolist()
    assert workshop.returns.tolist() == np.diff(walls.upper, prepend=0).tolist()


def test_the_optimal_flow(lesson):
    plan = lotviz.solve(lesson.cartridges)
    waiting = plan.variables["returns_stock"]
    flow = waiting[1], lesson.cartridges.returns[2], plan.production[2]
    lesson.says("{} waiting returns and {} new ones come in, and all {} go down", *flow)

    (alt,) = (cell.metadata.alt for cell in lesson.cells if cell.source == "draw.network(cartridges);")
    (made_in,) = plan.production.nonzero()
    lots = (
        "Lots of {:g}, {:g}, {:g}, {:g} and {:g} go down in periods {}, {}, {}, {} and {}, and {:g} returns"
    )
    assert lots.format(*plan.production[made_in], *(made_in + 1), waiting[-1]) in alt


def test_when_returns_are_dear(lesson):
    *_, asked, leaking = lesson.boards
    leaky = asked.instance
    lesson.says("$h^r = {}$, against $h^s = {}$", leaky.returns_holding_cost[0], leaky.holding_cost[0])
    lesson.says("{} cartridges come back and only {} are wanted", leaky.returns.sum(), leaky.demand.sum())
    assert (leaky.corridor.unit_cost < 0).all()
    assert role(asked, "status") == "Total cost ?"
    plan = use(asked, "Reveal").plan
    last = plan.production.nonzero()[0][-1]
    lesson.says("in period {}, where $c_8 = 4 + 2 - 7 = {}$", last + 1, leaky.corridor.unit_cost[last])
    lesson.says("All {}, so it pays", plan.cumulative[-1])
    lesson.says("and {} serviceables are left", plan.stock[-1])
    lesson.says("Each extra unit in the last lot earns {}", -leaky.corridor.unit_cost[last])

    lesson.says("a milder leak, $h^r = {}$", leaking.instance.returns_holding_cost[0])
    assert (leaking.instance.corridor.unit_cost < 0).tolist() == [True] * 3 + [False] * 5
    come_back, wanted = leaking.instance.returns[:3].sum(), leaking.instance.demand.sum()
    lesson.says("only {} cartridges have come back, fewer than the {}", come_back, wanted)
    assert leaking.plan.variables["returns_stock"][2] == 0 and leaking.plan.stock[-1] == 0
