"""Every number and every "try this" in notebook 1, made on the notebook's own boards."""

import itertools
import re

import numpy as np
import pytest

import lotviz
from lotviz import heuristics, solve
from tests.helpers.boards import role, use
from tests.helpers.lessons import Lesson, Prose, listed, lots


def all_settings(shop):
    """The plan for each setting of the switches."""
    for switches in itertools.product([False, True], repeat=shop.periods - 1):
        starts = np.flatnonzero([True, *switches])
        production = np.zeros(shop.periods)
        production[starts] = np.add.reduceat(shop.demand, starts)
        yield shop.plan(production)


def test_lot_sizing():
    lesson = Lesson(1)
    game, rules, own, limited = lesson.boards
    start = game.plan.cost
    lesson.says("pays twelve setups, and costs {}", start)
    lesson.says("Twelve setups cost {}", start)
    lesson.says("period 2 alone saves {}", start - use(game, "setup, period 2").plan.cost)
    lesson.says("its setup of {} and holds {} units", game.instance.setup_cost[1], game.plan.stock[0])
    best = use(game, "Show the optimum").plan
    lesson.says("The best plan has {} setups and costs {}", len(lots(best)), best.cost)
    lesson.says("It has {} and costs {}", len(lots(best)), best.cost)

    assert role(rules, "status") == role(limited, "status") == "Total cost ?"
    costs = {name: rule(rules.instance).cost for name, rule in heuristics.RULES.items()}
    winner, optimum = min(costs, key=costs.get), rules.plan.cost
    gap = 100 * (costs[winner] / optimum - 1)
    lesson.says(
        winner + " wins here with {}, and is still {}% above the optimum of {}", costs[winner], gap, optimum
    )
    lesson.says(winner + ", with {}. It is still {}% too dear", costs[winner], gap)
    lesson.says("at a time costs 820, against an optimum of {}", optimum)
    assert role(own, "status") == "Mine costs 820"
    lesson.says("**Try:** it costs 820")

    lesson.says("a warehouse that holds {}", limited.instance.max_stock[0])
    lesson.says("still costs {}", use(limited, "Reveal").plan.cost)
    assert limited.plan.production.tolist() == rules.plan.production.tolist()
    assert [name for name in costs if "fails" not in role(use(limited, name), "status")] == ["Lot for lot"]
    overfull = heuristics.silver_meal(limited.instance).stock
    lesson.says("holds {} umbrellas at the end of week {}", overfull.max(), overfull.argmax() + 1)

    bakery = solve(lotviz.load("bakery"))
    assert lots(bakery) == (1, 3) and 3 + 2 < bakery.production[0] < 3 + 2 + 4
    lesson.says("it starts with {} boxes in stock", bakery.stock[1])


def test_a_rule_of_your_own():
    def cost(source, shop):
        names = {}
        exec(source, names)
        return shop.plan(names["my_rule"](shop)).cost

    text, umbrellas, months = Prose(1), lotviz.load("umbrellas"), lotviz.load("wagner_whitin")
    (given_rule,) = (cell.source for cell in text.cells if cell.source.startswith("def my_rule"))
    text.says("Set `cover = 2`")
    assert cost(given_rule.replace("cover = 3", "cover = 2"), umbrellas) == 680
    assert heuristics.silver_meal(umbrellas).cost == 680

    (better,) = re.findall(r"```python\n(.*?)```", text.prose, re.DOTALL)
    assert cost(better, umbrellas) == solve(umbrellas).cost
    text.says("it finds the optimum, {}", cost(better, umbrellas))
    text.says("There it costs {}, against an optimum of {}", cost(better, months), solve(months).cost)


def test_the_switches_reach_an_optimum_only_without_a_warehouse_limit():
    def cheapest_setting(shop):
        return min(plan.cost for plan in all_settings(shop) if plan.feasible)

    free = lotviz.load("wagner_whitin").periods - 1
    Prose(1).says("so {} switches are free, and they have $2^{{{}}} = {}$", free, free, str(2**free))
    bakery = lotviz.load("bakery")
    unlimited = bakery.replace(max_stock=None)
    assert cheapest_setting(unlimited) == solve(unlimited).cost
    assert cheapest_setting(bakery) > solve(bakery).cost


def test_silver_meal_by_hand():
    text, shop = Prose(1), lotviz.load("umbrellas")
    demand, plan = shop.demand, heuristics.silver_meal(shop)
    text.says("{}, with $K = {}$ and $h = {}$", listed(demand), shop.setup_cost[0], shop.holding_cost[0])

    def cost(first, last):
        return 120 + sum((week - first) * demand[week - 1] for week in range(first, last + 1))

    def per_week(first, last):
        return f"{cost(first, last) / (last - first + 1):.1f}"

    text.says("weeks 6 to 10 need {}", listed(demand[5:]))
    runs = [(1, 2), (3, 5), (6, 8), (9, 10)]
    assert lots(plan) == tuple(first for first, _ in runs)
    for first, last in runs[:2]:
        for week in range(first + 1, last + 2):
            terms = cost(first, week - 1), week - first, demand[week - 1], cost(first, week)
            text.says("| {} | {} + {} × {} = {} | {} |", week, *terms, per_week(first, week))
        text.says("{} | **make {}**", per_week(first, last), plan.production[first - 1])
    third = [per_week(6, week) for week in range(6, 10)]
    text.says("are {}, {}, {} and {}, so the lot is {}. The last lot is {}", *third, *plan.production[[5, 8]])
    text.says("cost {} + {} + {} + {} = {}", *(cost(*run) for run in runs), plan.cost)
    text.says("stopped at {} against {}", per_week(3, 6), per_week(3, 5))
    text.says("had to hold the {} umbrellas of week 7", demand[6])
    assert lots(solve(shop)) == (1, 3, 7)


def test_the_model_and_the_figure_of_silver_meal():
    lesson = Lesson(1)
    plan = solve(lesson.shop)
    assert plan.production.tolist() == [210, 0, 150, 0]
    lesson.says("pays {} for setups and {} for holding", plan.cost_split["setup"], plan.cost_split["holding"])
    labels = [[label.get_text() for label in ax.texts] for ax in lesson.axes]
    assert labels == [["120", "75", "110"], ["120", "65", "56.7", "57.5"]]


@pytest.mark.parametrize(
    ("name", "starts"), [("wagner_whitin", (1, 3, 5, 8, 10, 11)), ("umbrellas", (1, 3, 7))]
)
def test_no_plan_ties_with_the_optimum_that_is_described(name, starts):
    shop = lotviz.load(name)
    best, runner_up, *_ = sorted(all_settings(shop), key=lambda plan: plan.cost)
    assert lots(best) == starts and solve(shop).cost == best.cost < runner_up.cost
