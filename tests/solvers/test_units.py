"""No result depends on the unit of money or of quantity."""

import numpy as np
import pytest

from lotviz import LSB, LSP, InputError, UnboundedError, convert, flows, heuristics, solve
from lotviz.models.derived import constructor_arguments
from lotviz.solvers import METHODS
from lotviz.solvers.problem import Problem
from tests.helpers.instances import solved
from tests.helpers.reference import optimum

QUANTITIES = "demand initial_stock receipts min_stock max_stock returns capacity min_lot max_lot lot_multiple"
CHARGES = "setup_cost fixed_holding_cost constant_cost"
RATES = "unit_cost holding_cost returns_holding_cost backlog_cost"
UNITS = [(1e-9, 1), (1e-13, 1e6), (1e7, 1e-6), (1e-6 / 7, 1e9), (1e11, 1e3), (1, 1e-9)]


def in_other_units(instance, money, quantity):
    factors = dict.fromkeys(QUANTITIES.split(), quantity) | dict.fromkeys(CHARGES.split(), money)
    factors |= dict.fromkeys(RATES.split(), money / quantity)
    given = constructor_arguments(instance)
    changes = {name: given[name] * factor for name, factor in factors.items() if given.get(name) is not None}
    changes["price_steps"] = [(s.above * quantity, s.change * money / quantity) for s in instance.price_steps]
    if isinstance(instance, LSP):
        changes["orders"] = [(o.quantity * quantity, o.release, o.due) for o in instance.orders]
    return instance.replace(**changes)


def assert_the_units_do_not_matter(best, money, quantity):
    instance = in_other_units(best.instance, money, quantity)
    problem = Problem(instance)
    for name in ["auto", *(name for name, method in METHODS.items() if not method.refusal(problem))]:
        plan = solve(instance, name)
        assert plan.feasible and plan.optimal, name
        assert plan.cost / money == pytest.approx(best.cost, abs=1e-7), name
    for rule in heuristics.RULES.values():
        assert rule(instance).production / quantity == pytest.approx(rule(best.instance).production)
    if not {"backlog_cost", "fixed_holding_cost", "distinct"} & set(instance.extensions):
        assert solve(convert(instance, "LSR")).cost / money == pytest.approx(best.cost, abs=1e-7)


@pytest.mark.parametrize(("money", "quantity"), UNITS)
def test_every_method_rule_and_conversion(money, quantity):
    for best in solved(14, seed=UNITS.index((money, quantity))):
        assert_the_units_do_not_matter(best, money, quantity)


@pytest.mark.parametrize("method", ["auto", "mip"])
def test_costs_in_millionths(method):
    shop = LSB(demand=[2, 1, 4, 3], setup_cost=1e-6, holding_cost=2e-7, price_steps=[(8, 1e-7)])
    assert solve(shop, method).cost == 2.8e-6


@pytest.mark.parametrize("money", [1e-14, 1e12])
@pytest.mark.parametrize("options", [{}, {"concave": True}, {"epsilon": 0.01}], ids=str)
def test_cost_functions(money, options):
    shop = LSB(demand=[4, 3, 5], max_stock=9, setup_cost=3 * money, holding_cost=money)
    plan = solve(shop, lot_cost=lambda period, lot: 2 * money * lot**0.5, **options)
    assert plan.production.tolist() == [7, 0, 5]
    assert plan.cost / money == pytest.approx(9 + 2 * np.sqrt([7, 5]).sum())


def test_a_tiny_gain_is_still_a_gain():
    with pytest.raises(UnboundedError):
        solve(LSB(demand=[1], unit_cost=-1e-14))
    cycle = flows.find_cycle(LSB(demand=[5], max_stock=5, unit_cost=-1e-14), [7])
    assert cycle.slope == -1e-14 and cycle.cancel().production.tolist() == [10]


def test_quantities_below_the_last_decimal_are_refused():
    with pytest.raises(InputError, match="counted to 12 decimals; use a smaller unit"):
        LSB(demand=[2e-13, 1e-13], setup_cost=5)


@pytest.mark.parametrize("seed", range(8))
def test_a_huge_holding_cost_does_not_hide_costs_in_quarters(seed):
    rng = np.random.default_rng(seed)
    setup, unit, holding = rng.integers(0, [[40], [12], [4]], (3, 6)) / 4
    shop = LSB(demand=rng.integers(1, 9, 6), setup_cost=setup, unit_cost=unit, holding_cost=holding)
    forbidden = np.arange(6) == 4
    best = optimum(shop.replace(max_stock=np.where(forbidden, 0, np.inf)))
    dear = shop.replace(holding_cost=np.where(forbidden, 1e14, holding))
    problem = Problem(dear)
    for name in ["auto", *(name for name, method in METHODS.items() if not method.refusal(problem))]:
        plan = solve(dear, name)
        assert plan.optimal and plan.cost == pytest.approx(best, abs=1e-6), name


@pytest.mark.parametrize(
    ("demand", "fields"),
    [
        ([300, 1100, 800], {"unit_cost": [2, 1, 3], "initial_stock": 1.5, "max_lot": 1300, "max_stock": 500}),
        ([30, 30, 40], {"unit_cost": [2, 3, 3], "min_lot": 70 / 3, "lot_multiple": 2 / 3, "max_stock": 50}),
    ],
)
def test_an_optimum_in_thirds_is_feasible_and_a_lot_just_off_them_is_not(demand, fields):
    shop = LSB(demand=demand, setup_cost=6, **{"lot_multiple": 1 / 3} | fields)
    best = solve(shop)
    assert best.feasible and not shop.plan(best.production + 1e-7).feasible


def test_a_capacity_in_thirds_still_adds_up_over_a_long_horizon():
    demand = np.random.default_rng(1).integers(0, 3, 400)
    shop = LSB(demand=demand, setup_cost=9, holding_cost=0.3, max_lot=3, lot_multiple=2 / 3)
    assert solve(shop, "sliding_window").feasible
