"""Every number and every "try this" in notebook 4, made on the notebook's own boards."""

import itertools
import re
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


def posed(lesson, board, *cells):
    """A board after the moves that these cells make on a slide."""
    for cell in lesson.cells:
        for move in cell.metadata.moves if cell.id in cells else ():
            use(board, *([move] if isinstance(move, str) else move))
    return board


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
    lesson.says("raise the first step from {} to {}", start, wall)
    lesson.says("Four barrels leave the lot of period 3, and save 1 each")
    lesson.says("setup too: the cost drops from {} to {}", *costs[-2:])
    assert posed(lesson, labs.love(lesson.cider, lesson.lots), "extreme-flows-7").plan.cost == costs[-1]


def test_a_midpoint_and_an_extreme_plan(lesson):
    lab = labs.love(lesson.cider, lesson.lots)
    step, *_ = flows.cycles.all_cycles(lab.plan)
    lesson.says("covers periods {} and {}", step.first, step.last)
    down, up = step.push(-1), step.push(1)
    assert down.feasible and up.feasible
    assert ((down.production + up.production) / 2).tolist() == lesson.lots
    lesson.says("the step at {} and one with it at {}", down.cumulative[0], up.cumulative[0])
    lesson.says("the first step at {} and at {}", down.cumulative[0], up.cumulative[0])
    best = posed(lesson, lab, "extreme-flows-9").plan
    assert lots(best) == (1, 5) and lotviz.is_extreme(lesson.cider, best)
    lesson.says("{} barrels in period 1 and {} in period 5", *best.production[[0, 4]])


def test_a_loose_step_is_a_cycle(lesson, boards):
    lab = boards.network
    assert titles(lab) == ["Network", "Corridor"] and verdicts(lab) == ""
    assert posed(lesson, lab, "extreme-flows-17").plan.production.tolist() == [11, 0, 3, 0, 7, 5]
    lesson.says("**Push** 2 barrels round the yellow cycle, and its step rises from 9 to 11")
    lesson.says("The steps in periods 5 and 6 have such cycles too")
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
    lesson.says("Its slope is $c_1 - c_3 = {} - {}$", c[0], c[2])
    saved = start - posed(lesson, lab, "extreme-flows-40").plan.cost
    lesson.says(
        "$c_1 - c_3 = {} - {}$, so a push of {} saves {}", c[0], c[2], lab.plan.production[0] - 9, saved
    )
    lesson.says("drag the handle on the line to {}", control(lab, "amount pushed")[1]["aria-valuemax"])
    lesson.says("with its drop to {}", use(lab, "amount pushed", 5).plan.cost)
    assert "The next is the step in period 5" in words(lab)
    lesson.says("the next one, at the step in period 5")
    lesson.says("The cost goes to {} and then {}", *(use(lab, "Cancel a cycle").plan.cost for _ in range(2)))
    assert lotviz.is_extreme(lab.instance, lab.plan)


def test_theorem_2(lesson, boards):
    proof = boards.extreme_optimum
    assert verdicts(proof) == "✓✓✓✓✓•"
    lesson.says("change `cider` to `cider.replace(max_lot=9)`, and run it. Sentence 3 fails")
    capped = labs.proof("extreme_optimum", lesson.cider.replace(max_lot=9), lesson.lots)
    assert verdicts(capped) == "✓✓✗–––" and "a rule stops the push while the step is loose" in words(capped)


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
    assert verdicts(posed(lesson, lab, "extreme-flows-51")) == "✓✓✗"
    assert not lotviz.is_extreme(lab.instance, lab.plan)
    assert verdicts(use(lab, "Cancel a cycle")) == "✓✓✓"
    assert verdicts(labs.love(lesson.one_period, [7])) == "✓✓✗"
    assert {5: True, 7: False, 10: True} in lesson.results
    corners = sorted(plan.production[0] for plan in flows.extreme_plans(lesson.one_period))
    lesson.says("midpoint of making 6 and making 8. Only {} and {} are extreme", *corners)


@settings(max_examples=60)
@given(strategies.feasible(), st.data())
def test_the_first_property_follows_from_the_second(instance, data):
    found = flows.structure(instance, data.draw(strategies.plans(instance)))
    assert found.unseparated_lots or not found.crowded_blocks


def test_the_polygon_and_the_solid(lesson, boards):
    solid = boards.solid
    lesson.says("click the {} corners", len(flows.extreme_plans(boards.polygon.instance)))
    lesson.says("At each of its {} corners", len(flows.extreme_plans(boards.polygon.instance)))
    assert "Its flow" in titles(boards.polygon)
    corners = len(flows.extreme_plans(solid.instance))
    lesson.says("of {} the solid has {} corners", solid.instance.max_stock[0], corners)
    assert "Warehouse" in titles(solid)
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
    assert solve(lesson.three_days.replace(max_stock=3.99)).production.tolist() == [6.99, 0, 2.01]
    lesson.says("from {} to {} and on. At 4 it jumps to {}", *rows["Optimal plan"][:3])
    on_the_slide = posed(lesson, use(solid, "Reset"), "2f6af2b8")
    assert on_the_slide.instance == optima[2].instance


def test_the_gallery(lesson, boards):
    plans = boards.gallery.plans
    assert "Numbers 10 to 18" in words(use(boards.gallery, "Dearer ›"))
    lesson.says("a bakery's {} corners", len(plans))
    lesson.says("A bakery has {} corners", len(plans))
    for plan in plans:
        found = flows.structure(plan.instance, plan)
        gaps = {*found.full_periods, *found.empty_periods}
        assert all(gaps & set(range(s, v)) for s, v in itertools.pairwise([*lots(plan), 5]))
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


def test_the_tester(lesson, boards):
    tester = boards.tester
    shop, early = tester.counterexample, solve(tester.counterexample)
    assert np.diff(shop.corridor.unit_cost).max() > 0
    assert early.stock[0] == shop.max_stock[0] > 0 and lots(early) == (1, 2)
    assert lotviz.is_extreme(shop, early)
    assert "This is the only optimal plan" in words(tester)
    for cell, assumed in (
        ("extreme-flows-23", "no upper bounds"),
        ("either-switch", "non-speculative costs"),
    ):
        assert posed(lesson, tester, cell).counterexample is None
        assert f"with no negative costs and {assumed}." in words(tester)
    assert not lesson.claim(solve(boards.own_claim.counterexample))


def test_theorem_3(lesson, boards):
    proof, c = boards.zero_inventory, lesson.no_limit.corridor.unit_cost
    assert verdicts(proof) == "✓✓✓✓–" and c[0] >= c[2] and c[2] < c[4]
    lesson.says("had to go up because $c_3 < c_5$")
    assert "Its lots start from the wall already" in words(use(proof, "End"))
    lesson.says("change `no_limit` to `no_limit.replace(max_stock=9)`")
    walled = labs.proof("zero_inventory", lesson.no_limit.replace(max_stock=9), lesson.early_lots)
    assert verdicts(walled) == "✓✓✗––"
    lesson.says("sentence 3 fails: the upper wall stops the step before the lot of period 5 vanishes")
    assert "the upper wall stops the step with 3 left in period 5" in words(walled)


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


@pytest.mark.parametrize("heading", [r"Why $K_t \ge 0$?", "What Theorem 2 does not say"])
def test_a_slide_that_repeats_the_text_has_its_numbers(heading):
    (cell,) = (cell for cell in Prose(4).cells if cell.source.startswith(f"### {heading}"))
    reading, slide = cell.source.split("<!-- slide")
    assert all(piece in reading for piece in re.findall(r"(?m)^\|.*|\w+ \d+(?:,\d+)?", slide))
