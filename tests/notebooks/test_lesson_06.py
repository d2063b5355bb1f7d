"""Every number and every "Try" in notebook 6, made on the notebook's own boards."""

import itertools
import re

import numpy as np
import pytest

import lotviz
from lotviz import LSC, flows
from tests.helpers.boards import use, words
from tests.helpers.lessons import Lesson, on_slides, reveal, step_of, step_titles


@pytest.fixture
def lesson():
    return Lesson(6, without="plt.subplots")


def test_c_is_only_the_constant(lesson):
    outside_the_table = re.sub(r"(?m)^\|.*", "", lesson.prose)
    formulas = re.findall(r"\$+([^$]+)\$+", outside_the_table)
    assert {formula for formula in formulas if re.search(r"\bC", formula)} == {"C"}


def test_the_sawmill(lesson):
    mill, to_returns, *_ = on_slides(lesson)
    before = mill.plan
    after = use(use(mill, "Pin"), "capacity, period 3", 45).plan
    more = after.production - before.production
    assert (more > 0).tolist() == [t in (3, 6) for t in range(1, 9)] and more[2] == more[5] == -more[4]
    assert (more < 0).tolist() == [t in (5, 8) for t in range(1, 9)] and more[4] == more[7]
    saving = before.cost - after.cost
    lesson.says(
        "makes {} more, weeks 5 and 8 make {} fewer, and the cost falls by {}", more[2], -more[4], saving
    )
    lesson.says("Week 3 saws {} more, so week 5 leaves {} logs for week 6", more[2], -more[4])

    steps = step_titles(to_returns)
    stack, fall = step_of(steps, "Capacity stacks into U"), step_of(steps, "U's risers fall out as returns")
    lesson.says("stack into $U$ in step {}, and fall out as returns in step {}", stack, fall)
    sawmill = to_returns.instance
    assert lotviz.convert(sawmill, to="LSR").returns.tolist() == sawmill.capacity.tolist()
    assert "the pinned plan" in words(mill)
    for plan in (before, after):  # so neither answer rests on a tie
        corners = flows.extreme_plans(plan.instance, limit=5000)
        assert sum(corner.cost == plan.cost for corner in corners) == 1


def test_the_two_workshops(lesson):
    keeps, perishes = map(reveal, on_slides(lesson)[2:])
    assert (keeps.instance.max_lot, perishes.instance.max_lot) == (None, 35)
    lesson.says("The costs are {} and {}", keeps.cost, perishes.cost)
    setups = [np.count_nonzero(plan.production) for plan in (perishes, keeps)]
    lesson.says("it takes {} setups instead of {}", *setups)
    lesson.says("the second workshop pays {} more", perishes.cost - keeps.cost)
    lesson.says("and costs {} instead of {}", perishes.cost, keeps.cost)
    lesson.says("the first workshop makes only {}", setups[1])
    lesson.says("saved up for {} lots", setups[1])
    assert sum(perishes.instance.demand) > 5 * 35
    tied = [plan for plan in flows.extreme_plans(keeps.instance) if plan.cost == keeps.cost]
    assert {np.count_nonzero(plan.production) for plan in tied} == {4}

    structure = flows.structure(perishes.instance, perishes)
    assert {3, 4} <= set(structure.production_periods) and 3 not in structure.inventory_periods
    lesson.says("the next riser is already {}", perishes.production[3])


@pytest.mark.parametrize("opening", [0, 2])
def test_both_workshops_meet_the_same_demands(opening):
    for demand in itertools.product([0, 2, 3, 5], repeat=3):
        keeps = LSC(demand=demand, capacity=2, initial_stock=opening)
        assert keeps.replace(max_lot=2).plan([2, 2, 2]).feasible == keeps.corridor.feasible


def test_a_staircase_that_is_cut_off_has_no_larger_lot_or_stock():
    mill = LSC(demand=[1, 0, 2], capacity=[3, 1, 2])
    plans = (mill.plan(lots) for lots in itertools.product(range(5), repeat=3))
    for plan in (plan for plan in plans if plan.feasible):
        for height in range(3, int(plan.cumulative[-1])):
            cut = mill.plan(np.diff(np.minimum(plan.cumulative, height), prepend=0))
            assert cut.feasible and (cut.production <= plan.production).all()
            assert (cut.stock <= plan.stock).all()


def test_the_scheme_keeps_its_tolerance(lesson):
    lesson.says("`solve(..., epsilon=0.05)`")
    mill = lotviz.load("sawmill")
    near = lotviz.solve(mill, method="budgets", epsilon=0.05)
    assert near.feasible and near.cost <= 1.05 * lotviz.solve(mill).cost
