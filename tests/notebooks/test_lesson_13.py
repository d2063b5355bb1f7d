"""Every number and every "try this" in notebook 13, made on the notebook's own boards."""

import itertools

import numpy as np
import pytest

import lotviz
from lotviz import flows, solve
from lotviz.flows.cycles import all_cycles
from lotviz.labs.polytope.pictures import edges
from tests.helpers.boards import resized, role, scenes, use, words
from tests.helpers.flows import corners_by_rank, loves_shops
from tests.helpers.lessons import Lesson, listed, lots

BOARDS = ("ties", "hops", "lines", "1958", "freezer", "returns", "push", "extreme", "waits")


@pytest.fixture(scope="module")
def lesson():
    return Lesson(13)


@pytest.fixture(scope="module")
def boards(lesson):
    """As they stand beside the words of a slide."""
    return {name: resized(board, 600, 420) for name, board in zip(BOARDS, lesson.boards, strict=True)}


def plain_shops():
    return (shop for shop in loves_shops(250, seed=13, backlog=False) if not shop.extensions)


def test_the_three_optimal_plans(lesson, boards):
    board, plans = boards["ties"], [lesson.first, lesson.second, lesson.third]
    assert "1 of 3 optimal plans" in words(board)
    assert use(board, "Next optimal plan").plan.production.tolist() == lesson.second.production.tolist()
    lesson.says("best plan costs {}. So do two", lesson.third.cost)
    assert len({tuple(plan.production[:8]) for plan in plans}) == 1 and lesson.ice_cream.labels[7] == "Aug"
    lesson.says("the last {} pallets", lesson.first.production[8:].sum())
    assert lots(solve(lesson.ice_cream)) == lots(lesson.first)
    assert [lots(plan)[4:] for plan in plans] == [(9, 11), (9, 10), (9,)]
    assert use(board, "Next optimal plan").plan.production.tolist() == lesson.third.production.tolist()
    lesson.says("Three plans of the ice cream maker cost {}", lesson.third.cost)
    lesson.says("The first makes {} in September and {} in November", *lesson.first.production[[8, 10]])
    lesson.says("The second makes {} in September and {} in October", *lesson.second.production[8:10])
    lesson.says("The third makes all {} at once", lesson.third.production[8])
    assert lesson.halfway.production[8:].tolist() == [30, 30, 20, 0]
    for sentence in ("No, it costs {}. The first", "No, it costs {}. It has"):
        lesson.says(sentence, lesson.halfway.cost)
    lesson.says("a whole setup of {}", lesson.ice_cream.setup_cost[9])


def test_halfway_between_two_optimal_plans_is_optimal_exactly_when_they_pay_the_same_setups():
    seen = set()
    for shop in plain_shops():
        for a, b in itertools.combinations(flows.optimal_plans(shop)[:6], 2):
            same = np.array_equal(a.costs.setup, b.costs.setup)
            assert (shop.plan((a.production + b.production) / 2).cost == a.cost) == same
            seen.add(same)
    assert seen == {True, False}


def test_the_hops(lesson, boards):
    board, plans, values = boards["hops"], [boards["hops"].plan], []
    for _ in range(3):
        plans.append(use(board, "Next ›").plan)
        values.append(board.instance.holding_cost[0])
        assert str(scenes(board)["region"]).count("★") == 2
    lesson.says("At holding costs of {}, {} and {}, two corners", *values)
    lesson.says("At a holding cost of {} it jumps", values[1])
    lesson.says("The four plans are ({}), ({}), ({}) and ({})", *(listed(plan.production) for plan in plans))
    lesson.says("Their slopes are {}, {}, {} and {}", *(plan.stock.sum() for plan in plans))
    corners = flows.extreme_plans(lesson.three_days)
    places = [[c.production.tolist() for c in corners].index(plan.production.tolist()) for plan in plans]
    assert [tuple(sorted(hop)) in edges(corners) for hop in itertools.pairwise(places)] == [True, False, True]
    assert (lots(plans[1]), lots(plans[2])) == ((1, 2), (1, 3))


def test_the_plan_of_1958(lesson, boards):
    board, piece = boards["1958"], lesson.pieces[5]
    lesson.says("holds from {} to {}", f"{piece.low:.4f}", f"{piece.high:.4f}")
    lesson.says("holds from {} up to this breakpoint, {}", f"{piece.low:.4f}", f"{piece.high:.4f}")
    before, after = board.plan, use(board, "Next ›").plan
    lesson.says("produces in periods {} and {}", listed(lots(before)[:-1]), lots(before)[-1])
    assert board.instance.holding_cost[0] == piece.high
    assert set(lots(after)) ^ set(lots(before)) == {7} and before.stock[5] > 0 == after.stock[5]
    assert use(board, "‹ Back").instance.holding_cost[0] == piece.low
    lesson.says("the {} pieces take {} solves", len(lesson.pieces), 2 * len(lesson.pieces) - 1)


def test_the_worth_of_a_freezer_and_of_returns(lesson, boards):
    shop, workshop = lesson.ice_cream, lesson.workshop
    costs = {size: solve(shop.replace(max_stock=size)).cost for size in (10, 33, *range(60, 66), 219, 220)}
    savings = [costs[size] - costs[size + 1] for size in range(60, 65)]
    assert savings[:4] == [2] * 4
    lesson.says("They save {}. The first four save 2 each, and the fifth saves {}", sum(savings), savings[4])
    lesson.says("four places save 2 each, and the fifth saves {}", savings[4])
    assert len(lots(solve(shop.replace(max_stock=65)))) == 5
    assert costs[219] > costs[220] == solve(shop.replace(max_stock=None)).cost
    freezer = use(boards["freezer"], "max stock in every period", 65)
    assert "85 less than at 60" in words(freezer) and freezer.plan.stock[5] == 65 == 55 + shop.min_stock[6]
    assert 7 not in lots(freezer.plan) and all(7 in lots(plan) for plan in flows.optimal_plans(shop))
    assert (len(lots(freezer.plan)), len(lots(lesson.first))) == (5, 6)
    returns = boards["returns"]
    lesson.says("January brings {}, and the optimum is {}", workshop.returns[0], returns.plan.cost)
    assert "85 less than at 75" in words(use(returns, "returns in period 1", 80)) and workshop.demand[0] == 15
    for size in (10, 33, 64):
        assert use(returns, "returns in period 1", size + 15).plan.cost == costs[size]
    assert role(use(returns, "returns in period 1", 24), "status") == "Infeasible"


def test_full_only_when_busy(lesson):
    plan, limit = lesson.found.plan, lesson.found.counterexample.max_stock
    (t,) = np.flatnonzero((plan.stock == limit) & (plan.production == 0) & (plan.instance.demand > 0))
    lesson.says("period {} has a demand and makes nothing", t + 1)
    lesson.says("here period {} ends full", t + 1)
    assert plan.production.tolist() == [6, 0, 0] and plan.instance.demand.tolist() == [2, 2, 2]
    assert limit[t] < limit[t - 1] and plan.stock[t] < plan.stock[t - 1]
    too_much = lotviz.LSB(demand=[1], max_stock=2, initial_stock=3)
    assert not lesson.full_only_when_busy(solve(too_much)) and not lesson.never_shrinks(too_much)
    for shop in filter(lesson.never_shrinks, plain_shops()):
        assert all(lesson.full_only_when_busy(shop.plan(x)) for x, _ in corners_by_rank(shop))


def test_some_or_every(lesson, boards):
    (sloping,) = all_cycles(boards["push"].plan)
    assert sloping.slope
    board = boards["extreme"]
    assert role(board, "status").startswith("No counterexample in 1,000")
    plan = use(board, "Every optimal plan").plan
    (cycle,) = all_cycles(plan)
    lot = plan.production[0]
    lesson.says("the lot of {} can go down to {} or up to {}", lot, lot + cycle.least, lot + cycle.most)
    assert not plan.instance.corridor.unit_cost.any()
    assert (
        cycle.push(cycle.least).cost == cycle.push(cycle.most).cost == plan.cost == solve(plan.instance).cost
    )
    for shop in filter(lesson.no_level_push, plain_shops()):
        best = solve(shop).cost
        assert all(is_vertex or shop.plan(x).cost > best for x, is_vertex in corners_by_rank(shop))


def test_no_demand_no_lot(lesson, boards):
    board = boards["waits"]
    assert board.instance.corridor.unit_cost.tolist() == [3, 6] and lots(board.plan) == (1,)
    lesson.says("falls from {} to 2 in period 2, the lot does wait", board.instance.corridor.unit_cost[1])
    assert lots(use(board, "c, period 2", 2).plan) == (2,) and "✓ True of this plan" in words(board)
    tests = [flows.conjectures.ASSUMPTIONS.get(each, each) for each in lesson.four]
    for n, search in enumerate(lesson.searches):
        assert [bool(test(search.counterexample)) for test in tests] == [k != n for k in range(4)]
    admitted = [shop for shop in plain_shops() if all(test(shop) for test in tests)]
    assert len(admitted) > 10 and all(any(map(lesson.waits, flows.optimal_plans(shop))) for shop in admitted)


def test_the_repaired_claims_pass(lesson):
    searches = [result for result in lesson.results if isinstance(result, tuple) and result[0] is None]
    assert searches == [(None, 1000), (None, 300), (None, 1000)]
