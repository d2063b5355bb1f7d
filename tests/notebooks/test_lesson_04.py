"""Every number and every "try this" in notebook 4, made on the notebook's own boards."""

import itertools
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lotviz
from lotviz import LSB, InputError, flows, labs, solve
from tests.helpers import strategies
from tests.helpers.boards import control, elements, page, scenes, text, titles, use, words
from tests.helpers.instances import has_optimum
from tests.helpers.lessons import Lesson, Prose, listed, lots

BOARDS = (
    *("corridor", "network", "no_cycle", "push", "extreme_optimum", "blocks", "polygon", "solid"),
    *("gallery", "split_arcs", "tester", "zero_inventory", "own_claim"),
)


@pytest.fixture(scope="module")
def lesson():
    return Lesson(4)


@pytest.fixture(scope="module")
def boards(lesson):
    """By name. Each is used by one test."""
    return SimpleNamespace(**dict(zip(BOARDS, lesson.boards, strict=True)))


def verdicts(board):
    """The mark in front of each sentence of a proof, or else of each of Love's lines."""
    lines = (
        n for n in elements(page(board)) if {"lv-sentence", "lv-note"} & {*n[1].get("class", "").split()}
    )
    return "".join(text(line)[0] for line in lines)


def colour_of(board, shape):
    return next(mark.colour for mark in scenes(board)["picture"].marks if mark.name == shape)


def test_a_loose_step(lesson, boards):
    lab = boards.corridor
    assert titles(lab) == ["Corridor"] and verdicts(lab) == ""
    lesson.says("makes {} and {} barrels", listed(lab.plan.production[:-1]), lab.plan.production[-1])
    start, wall = lab.plan.cumulative[0], lab.instance.corridor.upper[0]
    lesson.says("slowly from {} up to {}", start, wall)
    costs = [
        use(lab, "made so far, period 1", x, gesture="drag").plan.cost for x in np.arange(start, wall + 1)
    ]
    assert np.diff(costs).tolist() == [-1, -1, -1, -1, -1 - lab.instance.setup_cost[2]]
    assert lab.plan.production.tolist() == [14, 0, 0, 0, 7, 5]
    lesson.says("and saves 1. With the fifth")
    lesson.says("the cost drops from {} to {}", *costs[-2:])


def test_a_loose_step_is_a_cycle(lesson, boards):
    lab = boards.network
    assert titles(lab) == ["Network", "Corridor"] and verdicts(lab) == ""
    assert use(lab, "push on x₁", 2).plan.production.tolist() == [11, 0, 3, 0, 7, 5]
    lesson.says("The other two cycles are the steps in periods 5 and 6")
    for step in ("step in period 5", "step in period 6"):
        assert f"The {step} touches neither wall" in words(use(lab, f"cycle of the {step}"))
    assert "the stock of period 6 and the end" in words(lab)

    best = use(lab, "Show the optimum").plan
    lesson.says("Between its two blue arcs the top row and the bottom row each have a gap")
    (s, v), found = lots(best), flows.structure(lab.instance, best)
    assert all(set(gaps) & set(range(s, v)) for gaps in (found.full_periods, found.empty_periods))
    assert "no cycle" in words(lab)


def test_theorem_1(boards):
    assert verdicts(boards.no_cycle) == "✓✓✓✓✓✓"
    assert verdicts(use(boards.no_cycle, "Take the optimum")) == "–––––✓"


def test_pushing(lesson, boards):
    lab = boards.push
    assert titles(lab) == ["Cost against the amount pushed", "Corridor"]
    start, c = lab.plan.cost, lab.instance.corridor.unit_cost
    assert use(lab, "amount pushed", 2).plan.cost == start + 2 * (c[0] - c[2])
    lesson.says("drag the handle on the line to {}", control(lab, "amount pushed")[1]["aria-valuemax"])
    lesson.says("with its drop to {}", use(lab, "amount pushed", 5).plan.cost)
    assert "The next is the step in period 5" in words(lab)
    lesson.says("the next one, at the step in period 5")
    lesson.says("The cost goes to {} and then {}", *(use(lab, "Cancel a cycle").plan.cost for _ in range(2)))
    assert lotviz.is_extreme(lab.instance, lab.plan)


def test_theorem_2(lesson, boards):
    proof = boards.extreme_optimum
    assert verdicts(proof) == "✓✓✓✓✓•"
    lesson.says("set **max lot** to 9, and go back to **Picture**. Sentence 3 fails")
    assert verdicts(use(use(use(proof, "Table"), "max lot", "9"), "Picture")) == "✓✓✗–––"


def test_a_negative_setup_cost(lesson):
    shop = LSB(demand=[0, 2], max_stock=[2, 0])

    def cost(first_lot, price=0):
        return price * first_lot - np.count_nonzero([first_lot, 2 - first_lot])

    plans = [(2, 0), (1, 1), (0, 2)]
    assert sorted(tuple(plan.production) for plan in flows.extreme_plans(shop)) == [(0, 2), (2, 0)]
    lesson.says("| Plan | {} | {} | {} |", *map(str, plans))
    lesson.says(
        "| Extreme? | {} | {} | {} |", *("yes" if lotviz.is_extreme(shop, x) else "no" for x in plans)
    )
    lesson.says("| Cost | −{} | −{} | −{} |", *(-cost(first) for first, _ in plans))
    assert cost(0.001, price=1) < cost(0.01, price=1) < cost(0, price=1) < cost(2, price=1)
    with pytest.raises(InputError, match="negative"):
        shop.replace(setup_cost=-1)
    for claim in ("Theorem 2.", "Love's properties.", "Theorem 3."):
        assert rf"**{claim}** Let every $K_t \ge 0$." in lesson.prose


def test_loves_properties_and_the_third_line(lesson, boards):
    lab = boards.blocks
    assert titles(lab) == ["Corridor", "Blocks"] and verdicts(lab) == "✗✗✗"
    assert verdicts(use(use(lab, "Cancel a cycle"), "Cancel a cycle")) == "✓✓✗"
    assert not lotviz.is_extreme(lab.instance, lab.plan)
    assert verdicts(use(lab, "Cancel a cycle")) == "✓✓✓"
    assert {"Warehouse", "Plan"} <= set(titles(use(lab, "Instance")))
    assert verdicts(labs.love(lesson.one_period, [7])) == "✓✓✗"
    assert {5: True, 7: False, 10: True} in lesson.results


@settings(max_examples=60)
@given(strategies.feasible(), st.data())
def test_the_first_property_follows_from_the_second(instance, data):
    found = flows.structure(instance, data.draw(strategies.plans(instance)))
    assert found.unseparated_lots or not found.crowded_blocks


def test_the_polygon_and_the_solid(lesson, boards):
    solid = boards.solid
    lesson.says("click the {} corners", len(flows.extreme_plans(boards.polygon.instance)))
    assert "Its flow" in titles(boards.polygon)
    corners = len(flows.extreme_plans(solid.instance))
    lesson.says("of {} it has {} corners", solid.instance.max_stock[0], corners)
    assert "Warehouse" in titles(use(solid, "Instance"))
    optima = [use(solid, "max stock, period 2", room, shift=True).plan for room in range(2, 7)]
    rows = {
        "Warehouse": [plan.instance.max_stock[0] for plan in optima],
        "Corners": [len(flows.extreme_plans(plan.instance)) for plan in optima],
        "Optimal plan": [f"({listed(plan.production)})" for plan in optima],
        "Its cost": [plan.cost for plan in optima],
    }
    for name, values in rows.items():
        lesson.says("| {} | {} | {} | {} | {} | {} |", name, *values)
    assert solve(lesson.three_days.replace(max_stock=2.5)).production.tolist() == [5.5, 0, 3.5]


def test_the_gallery(lesson, boards):
    plans = boards.gallery.plans
    assert "Numbers 10 to 18" in words(use(boards.gallery, "Dearer ›"))
    lesson.says("the bakery's {} corners", len(plans))
    lesson.says("dearest costs {}, against an optimum of {}", plans[-1].cost, plans[0].cost)


def test_the_corners_of_the_repeated_bakery():
    def corners(periods):
        """Count staircases in whole numbers, by their height and whether their last step has touched."""
        ways = {(0, True): 1}
        for lower in np.cumsum(np.resize([3, 2, 4, 3], periods)).tolist():
            following = {}
            for ((start, touched), count), end in itertools.product(ways.items(), range(lower, lower + 6)):
                if end == start or (end > start and touched):
                    state = (end, end in (lower, lower + 5) or (end == start and touched))
                    following[state] = following.get(state, 0) + count
            ways = following
        return sum(count for (_, touched), count in ways.items() if touched)

    assert corners(4) == len(flows.extreme_plans(lotviz.load("bakery")))
    Prose(4).says("there are {} corners for 8 days and {} for 12", corners(8), corners(12))


@pytest.mark.parametrize(("demand", "room", "production"), [([3, 2], 5, [4, 1]), ([3, 4], 2, [4, 3])])
def test_a_loose_step_on_a_flat_line(demand, room, production):
    shop = LSB(demand=demand, max_stock=room, setup_cost=8)
    plan = shop.plan(production)
    assert plan.feasible and not lotviz.is_extreme(shop, plan)
    row = listed(demand), room, listed(production), plan.cost, solve(shop).cost
    Prose(4).says("| ({}) | {} | ({}) | {} | {} |", *row)


def test_loves_own_network(lesson, boards):
    proof = boards.split_arcs
    assert "Plan" in titles(proof) and colour_of(proof, "stock 1") == "stock"
    lesson.says("drag the lot of period 1 from {} up to 8", proof.plan.production[0])
    lesson.says("turns grey at its bound of {}", use(proof, "production, period 1", 8).plan.stock[0])
    assert colour_of(proof, "stock 1") == "muted"
    assert colour_of(use(proof, "End"), "room 1") == "faint"
    assert "none in Love's network, and none here" in words(proof)
    assert titles(labs.both_networks())[:2] == ["LSB network", "LSR network"]


def test_the_tester(lesson, boards):
    tester = boards.tester
    shop, early = tester.counterexample, solve(tester.counterexample)
    assert np.diff(shop.corridor.unit_cost).max() > 0
    assert early.stock[0] == shop.max_stock[0] > 0 and lots(early) == (1, 2)
    assert lotviz.is_extreme(shop, early)
    assert use(tester, "no upper bounds").counterexample is None
    assert use(use(tester, "no upper bounds"), "non-speculative costs").counterexample is None
    assert not lesson.claim(solve(boards.own_claim.counterexample))


def test_theorem_3(lesson, boards):
    proof = boards.zero_inventory
    assert "✗" not in verdicts(proof)
    lesson.says("drag the cost of period 3 from {} up to 5", proof.instance.unit_cost[2])
    use(use(use(use(proof, "Instance"), "unit"), "unit cost, period 3", 5), "Picture")
    c = proof.instance.corridor.unit_cost
    assert c[0] < c[2] and verdicts(proof).index("✗") == 2
    lesson.says("sentence 3 fails: the upper wall stops the step before the lot of period 3 vanishes")
    assert "the upper wall stops the step with 5 left in period 3" in words(proof)


@settings(max_examples=40)
@given(strategies.instances(models=("LSB",), most=4, divisors=(1,)))
def test_some_optimal_plan_starts_each_lot_from_the_tightened_wall(shop):
    falling_prices = np.sort(shop.unit_cost)[::-1]
    for case in filter(has_optimum, (shop.replace(max_stock=None), shop.replace(unit_cost=falling_prices))):
        wall = np.append(0, case.corridor.tightened.lower)
        plans = flows.extreme_plans(case)
        from_the_wall = [
            p for p in plans if all(np.append(0, p.cumulative)[t - 1] == wall[t - 1] for t in lots(p))
        ]
        assert from_the_wall[0].cost == plans[0].cost
