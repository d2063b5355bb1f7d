"""Every number in notebook 9, and the pictures of Table 1."""

import numpy as np
import pytest

from lotviz import LSB, convert, solve
from lotviz.course import growth
from lotviz.errors import LotvizError
from lotviz.solvers.levels import windows
from lotviz.solvers.problem import Problem
from tests.helpers.lessons import Lesson


@pytest.fixture(scope="module")
def lesson():
    return Lesson(9)


def test_table_1(lesson):
    for n, row in enumerate(growth.ROWS, 1):
        published = row.published.translate(str.maketrans({"²": "^2", "³": "^3", "⁴": "^4"})).replace(
            "log", "\\log"
        )
        (line,) = (line for line in lesson.prose.splitlines() if line.startswith(f"| {n} |"))
        assert f"| {row.model} |" in line and f"${published}$" in line
        assert solve(growth.instance_for(row, 24)).method == row.method


def test_the_dots_are_the_rows_of_the_table(lesson):
    drawn = {name: (kind, f"O({time})") for kind, rows in lesson.KINDS.items() for name, time in rows.items()}
    assert drawn == {
        f"{n} {row.model}": (row.costs, row.published) for n, row in enumerate(growth.ROWS[:7], 1)
    }
    improved = [
        name[0]
        for rows in lesson.KINDS.values()
        for name, time in rows.items()
        if time != min(rows.values(), key=lesson.TIMES.index)
    ]
    lesson.says("That improves rows {}, {} and {} of", *improved)


def test_the_two_costs_of_a_lot(lesson):
    for names, steps in [
        (("Lot-sizing cost", "A setup of 10, and 3 a unit"), ()),
        (("With the discount", "With a discount"), [(2, -2)]),
    ]:
        shops = (LSB(demand=[lot], setup_cost=10, unit_cost=3, price_steps=steps) for lot in range(5))
        costs = [solve(shop).cost for shop in shops]
        assert (np.diff(costs, 2) <= 0).all()
        for name in names:
            lesson.says("| {} | {} | {} | {} | {} | {} |", name, *costs)


def test_row_8_contains_row_2_and_its_charge_does_not_convert():
    plain, charged = (growth.instance_for(growth.ROWS[n - 1], 12) for n in (2, 8))
    assert charged.replace(fixed_holding_cost=0) == plain
    plan = solve(plain)
    extra = charged.fixed_holding_cost[plan.stock > 0].sum()
    assert extra > 0 and charged.plan(plan.production).cost == plan.cost + extra
    for model in ("LSR", "LSP", "LSC"):
        with pytest.raises(LotvizError):
            convert(charged, to=model)


def test_the_table_of_doublings(lesson):
    for k in (1, 2, 3):
        lesson.says("$k = {}$ | {} | {} | {} | {} |", k, *(times**k for times in (1, 2, 4, 8)))


def test_the_long_horizon(lesson):
    walls = lesson.workshop.corridor
    assert set(walls.upper - walls.lower) == {199_997, 199_996}
    assert lesson.plan.method == "expiring_lines"
    problem = Problem(lesson.workshop)
    bottom, top = windows(problem, problem.levels)
    states = sum(top[1:]) - sum(bottom[:-1])
    assert states == pytest.approx(5e9, rel=0.001)
    lesson.says("a period has {} levels in reach", round(states / lesson.periods, -3))
    lesson.says("starts with {} returns", lesson.workshop.returns[0])


def test_the_exponent():
    assert growth.exponent({10: 9.0, 20: 4.0, 40: 16.0, 80: 64.0}) == pytest.approx(2)
