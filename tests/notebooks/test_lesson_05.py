"""Every number and every "Try" in notebook 5, made on the notebook's own boards."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings

import lotviz
from lotviz import LSP, solve
from lotviz.drawing.scene import Label
from tests.helpers import strategies
from tests.helpers.boards import role, scenes, use, words
from tests.helpers.instances import has_optimum
from tests.helpers.lessons import Lesson, Prose, listed, on_slides, reveal, step_of, step_titles


def labels(board, name):
    return [mark for mark in scenes(board)[name].marks if isinstance(mark, Label)]


@pytest.fixture
def lesson():
    return Lesson(5, without="plt.subplots")


def test_the_print_shop(lesson):
    shop, to_returns, *_ = on_slides(lesson)
    quantities = [f"{order.quantity:g}" for order in shop.instance.orders]
    assert [label.text for label in labels(shop, "model")] == quantities
    lesson.says("It is order 5, for {} boxes", quantities[4])
    before = reveal(shop)
    after = use(shop, "release, order 5", 4).plan
    lesson.says("the cost falls from {} to {}", before.cost, after.cost)
    assert before.production[4:6].any() and not after.production[4:6].any()
    assert np.count_nonzero(after.production) == np.count_nonzero(before.production) - 1
    assert after.production[3] == before.production[3] + 10
    weekend_only = [k for k, o in enumerate(before.instance.orders, 1) if 5 <= o.release <= o.due <= 6]
    assert weekend_only == [5]
    assert not before.instance.nested and not after.instance.nested

    assert "U's risers fall out as returns" in step_titles(to_returns).values()
    as_orders, as_returns = solve(lesson.printer), solve(lesson.workshop)
    assert as_orders.cost == as_returns.cost
    assert (as_orders.variables["released_not_made"] == as_returns.variables["returns_stock"]).all()

    corridor = lotviz.convert(lesson.printer, to="LSC")
    assert lotviz.convert(corridor, to="LSP").orders == lesson.printer.orders
    assert lesson.printer.corridor.levels.tolist() == [0, 20, 35, 65, 90, 100, 135]


def test_the_two_orders(lesson):
    two = on_slides(lesson)[2]

    def served_first():
        """By the Orders panel, and by the lowest band of the corridor."""
        pieces = [label for label in labels(two, "orders") if label.name.startswith("piece")]
        bands = [label for label in labels(two, "corridor") if label.text.startswith("#")]
        _, k, _ = min(pieces, key=lambda label: label.at[0]).name.split()
        return f"#{k}", min(bands, key=lambda label: label.at[1]).text

    lesson.says("makes {} units in period 2, and {} in period 4", *two.plan.production[[1, 3]])
    assert "✓ Feasible for distinct" in words(two) and served_first() == ("#1", "#1")
    assert use(two, "made so far, period 1", 4).plan.production.tolist() == [4, 0, 0, 6]
    assert "✓ Feasible for indistinguishable" in words(two) and "✗ Not feasible for distinct" in words(two)
    assert served_first() == ("#1", "#1")
    assert words(use(two, "release, order 1", 1)).count("✓") == 3

    best = solve(lesson.two_orders)
    assert best.production.tolist() == [4, 0, 0, 6]
    lesson.says(
        "It costs {}, and the best for distinct orders costs {}", best.cost, solve(lesson.distinct).cost
    )


def test_property_2(lesson):
    muddle, proof = on_slides(lesson)[3:5]
    assert proof.instance == muddle.instance == lesson.muddle
    assert proof.plan.production.tolist() == muddle.plan.production.tolist()
    assert "fails" not in role(proof, "status")
    assert "sentence 2 fails" in role(use(proof, "due, order 4", 6), "status")
    assert "#1 lies inside #4" in words(proof)
    by_release = sorted((order.release, order.due) for order in proof.instance.orders)
    lesson.says("the due periods are {}", listed(due for _, due in by_release))

    orders = use(muddle, "Sort the orders").instance.orders
    assert all(a.release <= b.release and a.due <= b.due for a, b in itertools.pairwise(orders))
    served = [piece.order for piece in muddle.instance.assign(muddle.plan.production)]
    assert muddle.plan.feasible and served == sorted(served)
    assert "Step 1: order 1 gets 4" in words(use(muddle, "assignment step", 1))


def test_the_bakery_as_orders(lesson):
    bakery = on_slides(lesson)[-1]
    steps, link = step_titles(bakery), lotviz.conversion(bakery.instance, to="LSP")
    dummy, sliced = step_of(steps, "A dummy period appears"), step_of(steps, "The corridor is sliced")
    lesson.says("Step {} adds the dummy period, and step {} slices", dummy, sliced)
    lesson.says("ends with {} free places", bakery.instance.max_stock[-1] - bakery.plan.stock[-1])
    lesson.says("all $2T = {}$ orders", len(link.target.orders))
    lesson.says("{} orders, one for each height of a wall", len(link.target.orders))
    assert len({*bakery.instance.corridor.lower, *bakery.instance.corridor.upper}) == 8
    plan = link.forward(bakery.plan)
    lesson.says("The dummy makes {} units", plan.production[-1])
    lesson.says("The dummy period {} makes {} units", link.target.periods, plan.production[-1])
    lesson.says("the cost stays {}", plan.cost)


@settings(max_examples=40)
@given(strategies.instances(models=("LSB", "LSR", "LSC")).filter(has_optimum))
def test_the_number_of_orders(instance):
    sliced = lotviz.convert(instance, to="LSP")
    most = 2 * instance.periods if sliced.periods > instance.periods else 2 * instance.periods - 1
    assert len(sliced.orders) <= most and sliced.nested is None


@pytest.mark.parametrize("periods", [1, 2, 3, 4])
def test_different_windows_that_are_not_nested_number_at_most_2t_minus_1(periods):
    def orders(windows):
        return LSP(periods=periods, orders=[(1, *window) for window in windows])

    every = list(itertools.combinations_with_replacement(range(1, periods + 1), 2))
    most = 2 * periods - 1
    assert len(every) == periods * (periods + 1) // 2
    assert any(not orders(some).nested for some in itertools.combinations(every, most))
    assert all(orders(some).nested for some in itertools.combinations(every, most + 1))
    sliced = lotviz.convert(lotviz.convert(orders(every), to="LSC"), to="LSP")
    assert len(sliced.orders) <= most and sliced.periods == periods


def test_the_plans_of_lspd_lie_in_the_corridor_and_fill_it_unless_windows_are_nested(lesson):
    def plans_of_lspd(windows):
        """Each order is one unit, so its z is 1 in one period of its window."""
        made_in = itertools.product(*(range(release, due + 1) for release, due in windows))
        return {tuple(periods.count(t) for t in range(1, 7)) for periods in made_in}

    every = plans_of_lspd([(1, 6)] * 4)
    muddle = [(order.release, order.due) for order in lesson.muddle.orders]
    for windows in (muddle, [(1, 2), (1, 2), (1, 4), (4, 4)], [(2, 3), (1, 4), (5, 5), (6, 6)]):
        shop = LSP(periods=6, orders=[(1, *window) for window in windows])
        corridor = {lots for lots in every if shop.corridor.contains(lots)}
        assert plans_of_lspd(windows) < corridor if shop.nested else plans_of_lspd(windows) == corridor


def test_nested_windows_and_delivery_windows():
    text = Prose(5)
    assert LSP(periods=4, orders=[(1, 2, 3), (1, 1, 4)]).nested
    assert not LSP(periods=4, orders=[(1, 1, 3), (1, 1, 4)]).nested

    order = LSP(periods=4, orders=[(10, 2, 4)], holding_cost=1)
    plans = [order.plan(production) for production in 10 * np.eye(4)]
    text.says(
        "| Production window | {} | {} | {} | {} |", *(p.cost if p.feasible else "not allowed" for p in plans)
    )
    text.says("| Delivery window | {} | {} | {} | {} |", *(10 * max(2 - made, 0) for made in range(1, 5)))


def test_the_print_shop_costs_the_same_for_distinct_orders(lesson):
    assert not lesson.printer.nested
    lesson.says("so its {} is right", lotviz.solve(lesson.printer.replace(distinct=True)).cost)
