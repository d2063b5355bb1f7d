"""Every number and every "try this" in notebook 10, made on the notebook's own boards."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings

import lotviz
from lotviz import flows, solve
from tests.helpers import strategies
from tests.helpers.boards import resized, role, use, words
from tests.helpers.lessons import Lesson, listed, lots, reveal

BOARDS = [
    "loose",
    "bent",
    "supplied",
    "discount",
    "price steps",
    "cold",
    "backlog",
    "backlog cost",
    "overtime",
    "convex",
    "capped",
    "love",
    "proof",
    "nested",
]
IN_THE_NOTEBOOK = {"supplied", "price steps", "backlog cost", "capped", "proof", "nested"}


@pytest.fixture(scope="module")
def lesson():
    return Lesson(10)


@pytest.fixture(scope="module")
def boards(lesson):
    """As they stand beside the words of a slide, but for those whose controls only a reader sees."""
    named = dict(zip(BOARDS, lesson.boards, strict=True))
    return {name: b if name in IN_THE_NOTEBOOK else resized(b, 600, 420) for name, b in named.items()}


def pushed(lot):
    """The plan in which periods 3 and 4 share 50 units."""
    return [10, 20, lot, 50 - lot, 10, 30]


def touches(plan):
    return flows.structure(plan.instance, plan).inventory_periods


def test_the_shop_and_its_push(lesson, boards):
    shop, best = lesson.shop, solve(lesson.shop)
    lesson.says("its optimum is {}, with four lots", best.cost)
    lesson.says("a list of all {}", len(lesson.corners))
    lesson.says("The optimum is {}.\n\nThe staircase", best.cost)
    lesson.says("This shop has {} corners", len(lesson.corners))
    assert best.production.tolist() == [10, 30, 0, 50, 0, 30]
    assert "The step in period 3 touches neither wall" in words(boards["loose"])
    for height, lot in ((40, 10), (80, 50)):
        plan = use(boards["loose"], "made so far, period 3", height).plan
        assert plan.production.tolist() == pushed(lot) and lotviz.is_extreme(shop, plan)
    assert [shop.plan(pushed(lot)).feasible for lot in (9, 10, 50)] == [False, True, True]
    assert [shop.plan(pushed(lot)).cumulative[2] for lot in (10, 30, 50)] == [40, 60, 80]
    for instance, cheapest in ((shop, 10), (lesson.discount, 10), (lesson.overtime, 25)):
        assert min(range(10, 51), key=lambda lot: instance.plan(pushed(lot)).cost) == cheapest


def test_extensions_that_move_a_wall(lesson, boards):
    supplied, wall = boards["supplied"], lesson.shop.corridor.lower
    planned = lesson.planned
    lesson.says("its lower wall was {}. What", listed(wall))
    for sentence in ("never below 0, it is {}", "**Answer.** It is {}"):
        lesson.says(sentence, listed(planned.corridor.tightened.lower))
    assert planned.corridor.upper[0] == 0 and not planned.extensions
    assert (planned.corridor.upper == lesson.shop.corridor.upper - planned.receipts.cumsum())[1:].all()
    assert lotviz.is_extreme(planned, solve(planned))
    assert not planned.replace(receipts=[0, 0, 0, 20, 0, 0]).corridor.feasible
    assert not use(supplied, "demand, period 1", "20").instance.corridor.feasible


def test_an_incremental_discount(lesson, boards):
    discount = boards["discount"]
    larger = reveal(discount)
    smaller = use(boards["price steps"], "price steps", "25: -1").plan
    assert [len(lots(plan)) for plan in (solve(lesson.shop), larger, smaller)] == [4, 2, 4]
    three_lots = smaller.instance.plan([40, 0, 0, 50, 0, 30])
    assert three_lots.feasible and three_lots.cost == smaller.cost
    lesson.says("It ties at {} with one that has three", smaller.cost)
    for plan in (larger, smaller, solve(lesson.cold)):
        assert lotviz.is_extreme(lesson.shop, plan)
    corner = min(lesson.discount.plan(x).cost for x in lesson.corners)
    assert corner == larger.cost
    lesson.says("The best corner costs {}, and so does", corner)
    lesson.says("a corner is optimal, at {}", corner)


def test_the_pushes_bend_down_with_a_discount_and_up_with_overtime(lesson, boards):
    assert "slope 3, then −1" in words(boards["bent"]) and "slope −2, then 4" in words(boards["convex"])
    start = boards["bent"].plan.cost
    (end,) = {use(boards["bent"], "amount pushed", amount).plan.cost for amount in (-20, 20)}
    lesson.says("cost {} where it stood, and costs {} at either end", start, end)
    lesson.says("takes the cost from {} to {}", start, end)
    best = boards["convex"].plan
    up, down = (use(boards["convex"], "amount pushed", amount).plan for amount in (10, -10))
    assert min(up.cost, down.cost) > best.cost
    lesson.says("The optimum costs {}", best.cost)
    lesson.says("The cost rises to {}", down.cost)


def test_a_fixed_holding_cost(lesson, boards):
    cold = boards["cold"]
    assert "saves fixed costs of 15" in words(cold) and "saves a setup of 20" in words(cold)
    best = use(cold, "amount pushed", -20).plan
    assert best.cost == solve(lesson.cold).cost
    lesson.says("holds nothing, and pays {}", best.cost)
    assert not best.stock.any()
    assert sum(lesson.cold.plan(x).cost == best.cost for x in lesson.corners) == 1


def test_backlog(lesson, boards):
    backlog = boards["backlog"]
    assert touches(backlog.plan) == lots(backlog.plan) == (2, 4, 6) and "no cycle" in words(backlog)
    assert not backlog.plan.stock[1::2].any() and lesson.says("Each step of this optimum touches that wall")
    table = boards["backlog cost"]
    assert "← backlog" in words(table) and (table.plan.stock < 0).sum() == 3
    lesson.says("the cost is {} again", use(table, "backlog cost", "3").plan.cost)
    assert table.plan.stock.min() == 0


def test_overtime(lesson, boards):
    overtime = boards["overtime"]
    corner = min(lesson.overtime.plan(x).cost for x in lesson.corners)
    lesson.says("The optimum is {}, and the best corner costs {}", reveal(overtime).cost, corner)
    lesson.says("The largest lot is {}", overtime.plan.production.max())
    lesson.says("would be wrong by {}", corner - overtime.plan.cost)
    assert flows.structure(overtime.instance, overtime.plan).unseparated_lots == [(3, 4), (5, 6)]
    lesson.says("It is {}: making units early", overtime.plan.production.max())
    lesson.says("costs {}, so a search of the corners is wrong by {}", corner, corner - overtime.plan.cost)


def test_a_discount_on_all_units(lesson):
    shop = lesson.shop

    def cost(production):
        return shop.plan(production).cost + sum(lesson.all_units(1, lot) for lot in production)

    # A period makes nothing, under 45, or at least 45. Each choice leaves a flow problem whose bounds are
    # multiples of 5, so its best plan is too. Making more than the demand never pays here.
    heights = [
        range(int(L), int(min(U, 120)) + 1, 5)
        for L, U in zip(shop.corridor.lower, shop.corridor.upper, strict=True)
    ]
    X = np.array(list(itertools.product(*heights)))
    x = np.diff(X, prepend=0)
    X, x = X[(x >= 0).all(axis=1)], x[(x >= 0).all(axis=1)]
    costs = (20 * (x > 0) + np.where(x >= 45, 3, 4) * x + X - shop.corridor.lower).sum(axis=1)
    assert x[costs == costs.min()].tolist() == [lesson.bulk.production.tolist()] == [[45, 0, 0, 45, 0, 30]]
    assert costs.min() == lesson.bulk.cost == cost(lesson.bulk.production)
    lesson.says("The optimum is {}: its first lot stops at exactly 45, on a loose step", costs.min())
    assert flows.structure(shop, lesson.bulk.production).unseparated_lots == [(1, 4)]
    lesson.says("loose step. The best corner costs {}", min(map(cost, lesson.corners)))
    adds = np.diff([4 * lot + lesson.all_units(1, lot) for lot in (44, 45, 46)])
    lesson.says("The 45th unit adds −{} and the 46th adds {}", -adds[0], adds[1])


def test_a_capacity(lesson, boards):
    capped = boards["capped"]
    assert not any(lesson.capped.plan(x).feasible for x in lesson.corners)
    assert (
        role(use(capped, "demand, period 4", "65"), "status") == "Infeasible"
        and capped.instance.corridor.feasible
    )
    lesson.says("four periods need {} units, and can make only {}", capped.instance.demand[:4].sum(), 4 * 25)
    plan, wall = solve(lesson.capped), lesson.shop.corridor.lower
    lesson.says("| Lot | {} | {} | {} | {} | {} | {} |", *plan.production)
    lesson.says("| $X_t$ | {} | {} | {} | {} | {} | {} |", *plan.cumulative)
    assert plan.cumulative.tolist() == [wall[0], wall[1], wall[1] + 25, wall[3], wall[5] - 25, wall[5]]


def test_the_picture_of_theorem_4(lesson):
    before, after = lesson.before, lesson.after
    assert (before.cumulative - after.cumulative).tolist() == [10, 10, 10, 10, 0, 0]
    assert before.feasible and after.feasible and after.cost <= before.cost
    assert (before.production == 25).tolist() == [False, True, True, True, False, False]
    assert set(touches(before)) - {0} == {6} and set(touches(after)) - {0} == {1, 6}


@settings(max_examples=30)
@given(strategies.extended("max_lot", models=("LSB", "LSR"), most=5, divisors=(1,)))
def test_a_constant_capacity_needs_only_levels_plus_multiples_of_it(instance):
    corridor, largest = instance.corridor.tightened, instance.max_lot

    def optimum(heights):
        best = {0: 0}
        for t in range(instance.periods):
            setup, unit = corridor.setup_cost[t], corridor.unit_cost[t]
            following = {}
            for (start, cost), lot in itertools.product(best.items(), range(int(largest) + 1)):
                end = start + lot
                if end in heights and corridor.lower[t] <= end <= corridor.upper[t]:
                    total = cost + setup + unit * lot if lot else cost
                    following[end] = min(following.get(end, np.inf), total)
            best = following
        return min(best.values(), default=np.inf)

    multiples = range(-instance.periods, instance.periods + 1)
    assert optimum({level + k * largest for level in corridor.levels for k in multiples}) == optimum(
        range(999)
    )


def test_a_minimum_lot(lesson, boards):
    love, wall = boards["love"], lesson.shop.corridor.lower
    corner = love.plan
    assert corner.feasible and lotviz.is_extreme(lesson.shop, corner.production)
    plan = use(love, "Show the optimum").plan
    assert "The lot of 40 in period 1 is below" in words(use(love, "made so far, period 1", 40))
    broken = flows.structure(lesson.shop, plan.production)
    assert broken.unseparated_lots == [(1, 4)] and broken.crowded_blocks
    lesson.says("periods 1 to 3 need {} units", wall[2])
    lesson.says(
        "It makes {}, and its step touches no wall: the stock is {}, {} and {}",
        plan.production[0],
        *plan.stock[:3],
    )
    lesson.says(
        "The optimum is {}. The best corner that obeys the minimum costs {}",
        plan.cost,
        corner.cost,
    )
    lesson.says("It makes {}, and that step is loose", plan.production[0])
    lesson.says("The optimum is {}, against {} for the best corner", plan.cost, corner.cost)
    assert not lotviz.is_extreme(lesson.shop, solve(lesson.shop.replace(lot_multiple=25)).production)


def test_both_rules_break_sentence_3(lesson, boards):
    proof = boards["proof"]
    lesson.says("the capacity both break sentence 3")
    assert proof.plan.cost == solve(lesson.batches).cost
    assert role(proof, "status").endswith("sentence 3 fails here") and "below min_lot" in words(proof)
    proof = lotviz.labs.proof("extreme_optimum", lesson.capped)
    assert role(proof, "status").endswith("sentence 3 fails here") and "max_lot" in words(proof)


def test_nested_windows(lesson, boards):
    nested = boards["nested"]
    distinct, pooled = nested.plan, use(nested, "distinct orders").plan
    lesson.says("moves between {} and {}", pooled.cost, distinct.cost)
    assert lots(pooled) == (1, 4) and lots(distinct) in ((2,), (3,))
    for wall in ("lower", "upper"):
        assert np.array_equal(*(getattr(plan.instance.corridor, wall) for plan in (distinct, pooled)))


def test_whole_numbers(lesson):
    assert flows.structure(lesson.shop, lesson.whole.production).unseparated_lots == [(1, 2), (3, 4), (5, 6)]
    assert lesson.whole.cost <= lesson.near.cost <= 1.1 * lesson.whole.cost
    halves = lesson.shop.plan(lesson.halves)
    cheaper = halves.cost + (halves.production**2).sum() / 10
    assert halves.feasible and cheaper < lesson.whole.cost
    lesson.says("numbers costs {}, and a plan in halves costs {}", f"{lesson.whole.cost:g}", f"{cheaper:g}")


def test_overtime_breaks_sentence_2_and_a_discount_does_not(lesson):
    lesson.says("Overtime breaks sentence 2")
    assert "sentence 2 fails" in role(lotviz.labs.proof("extreme_optimum", lesson.overtime), "status")
    for instance in (lesson.shop, lesson.discount):
        assert "fails" not in role(lotviz.labs.proof("extreme_optimum", instance), "status")
