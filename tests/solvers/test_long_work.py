"""Progress, interrupts, and what HiGHS is and is not believed."""

import itertools
import signal
import threading

import highspy
import numpy as np
import pytest

from lotviz import LSB, InputError, solve
from lotviz.solvers import METHODS, clock, highs, methods, progress

SHOP = LSB(demand=[4, 3, 5], max_stock=6, setup_cost=10, holding_cost=1)


def hard_instance():
    rng = np.random.default_rng(0)
    demand, setup_cost = rng.integers(20, 100, 600), rng.integers(300, 900, 600)
    steps = [(40, -1), (80, 3), (110, -2)]
    return LSB(
        demand=demand, setup_cost=setup_cost, unit_cost=5, holding_cost=1, max_lot=170, price_steps=steps
    )


def test_short_work_shows_nothing(capsys):
    solve(SHOP)
    assert capsys.readouterr() == ("", "")


def test_long_work_shows_a_bar_and_erases_it_unless_told_not_to(capsys, monkeypatch):
    monkeypatch.setattr(progress, "DELAY", 0)
    solve(SHOP, progress=False)
    assert capsys.readouterr() == ("", "")
    solve(SHOP)
    out, err = capsys.readouterr()
    assert not out and "Solving: 0%" in err and err.split("\r")[-2].isspace()


@pytest.mark.parametrize("time_limit", [1e-6, 0.5])
def test_out_of_time_the_plan_is_feasible_and_not_called_optimal(time_limit):
    plan = solve(hard_instance(), "mip", time_limit=time_limit)
    assert plan.feasible and not plan.optimal
    assert "Not proved optimal" in str(plan) and "time limit" in plan.reason


@pytest.fixture
def quick_clock(monkeypatch):
    """A clock on which a second passes whenever a solver looks at it."""
    seconds = itertools.count()
    for module in (clock, progress):
        monkeypatch.setattr(module, "monotonic", lambda: next(seconds))


@pytest.mark.parametrize("method", METHODS)
def test_every_method_stops_at_the_time_limit(method, quick_clock):
    shop = LSB(demand=[4, 3, 5] * 4, setup_cost=10, holding_cost=1)
    if method == "sliding_window":
        shop = shop.replace(max_lot=9)
    plan = solve(shop, method, epsilon=0.5, time_limit=5, progress=False)
    assert plan.feasible and not plan.optimal and "time limit of 5 s" in plan.reason


def test_without_a_time_limit_a_method_runs_to_its_end(quick_clock):
    assert solve(LSB(demand=[4, 3, 5] * 40, setup_cost=10), progress=False).optimal


@pytest.mark.parametrize("options", [{}, {"concave": True}, {"epsilon": 0.01}], ids=str)
@pytest.mark.parametrize("max_stock", [None, 1000])
def test_a_slow_function_is_cut_short_within_one_period(options, max_stock, quick_clock):
    calls = []
    shop = LSB(demand=[500, 500], max_stock=max_stock, setup_cost=10)
    plan = solve(shop, lot_cost=lambda t, lot: calls.append(t) or lot, time_limit=50, **options)
    assert len(calls) < 60 and not plan.optimal
    assert plan.cost == 1010  # the function is still part of the cost


def test_the_bar_moves_within_a_period(quick_clock, capsys):
    solve(LSB(demand=[50, 50], max_stock=50), lot_cost=lambda t, lot: lot)
    shown = capsys.readouterr().err
    assert all(f"Solving: {share}%" in shown for share in (50, 60, 75, 90))


def test_out_of_time_with_a_minimum_lot(quick_clock):
    shop = LSB(demand=[4, 3, 5] * 4, max_stock=8, min_lot=9, setup_cost=10)
    plan = solve(shop, time_limit=15, progress=False)
    assert plan.feasible and not plan.optimal
    with pytest.raises(InputError, match="time limit of 3 s before it found a feasible plan"):
        solve(shop, time_limit=3, progress=False)


def test_auto_proves_rising_price_steps_on_a_long_horizon():
    rng = np.random.default_rng(0)
    shop = LSB(demand=rng.integers(20, 100, 3650), max_stock=200, setup_cost=400, holding_cost=1)
    plan = solve(shop.replace(price_steps=[(90, 2)]), progress=False)
    assert plan.optimal and plan.method == "whole_numbers"


def test_whole_numbers_takes_over_where_highs_proves_nothing(monkeypatch):
    monkeypatch.setattr(methods, "HIGHS_PACE", 0)
    monkeypatch.setattr(highs, "GAP", -1e9)  # so no bound is ever met
    plan = solve(SHOP.replace(price_steps=[(5, 1)]))
    assert (plan.method, plan.optimal, plan.cost) == ("whole_numbers", True, 25)
    assert "took over" in plan.reason


def test_an_interrupt_stops_highs(monkeypatch):
    def interrupted(ticks, label):
        yield from ticks[:3]
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(highs, "with_bar", interrupted)
    others = set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt):
        solve(hard_instance(), "mip", time_limit=600)
    for thread in set(threading.enumerate()) - others:
        thread.join(60)
        assert not thread.is_alive()


@pytest.mark.parametrize("large", [1e5, 1e7, 1e9, 1e11, 1e13])
def test_a_binary_near_zero_buys_no_free_setup(large):
    instance = LSB(demand=[1, 1, large, 1, large], setup_cost=1000, holding_cost=[5000, 1, 5000, 1, 1])
    plan, best = solve(instance, "mip"), solve(instance).cost
    assert plan.feasible and plan.cost >= best
    assert plan.cost == best or not plan.optimal
    assert plan.optimal or large > 1e7


@pytest.mark.parametrize("hook", ["resetGlobalScheduler", "HandleUserInterrupt"])
@pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")
def test_highs_solves_without_an_undocumented_hook(hook, monkeypatch):
    monkeypatch.setattr(highspy.Highs, hook, property())  # which can be neither read nor set
    shop, plans = LSB(demand=[4, 3, 5, 2], setup_cost=10, holding_cost=1), []
    solving = threading.Thread(target=lambda: plans.append(solve(shop, "mip", progress=False)), daemon=True)
    solving.start()
    solving.join(20)  # an error in HiGHS's own thread would leave `solve` waiting for ever
    assert [(plan.optimal, plan.cost) for plan in plans] == [(True, 25)]
