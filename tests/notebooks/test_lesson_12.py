"""Every number and every "try this" in notebook 12, made on the notebook's own models and boards."""

import itertools

import numpy as np
import pytest

import lotviz
from lotviz import solve
from lotviz.solvers.relaxation import rounds
from tests.helpers.boards import control, resized, role, use, words
from tests.helpers.lessons import Lesson


@pytest.fixture(scope="module")
def lesson():
    return Lesson(12)


def played(board):
    """The board at its last step, which a slide reaches with no button for the end."""
    assert control(board, "Play")
    while "disabled" not in control(board, "Next ›")[1]:
        use(board, "Next ›")
    return board


def varied_shop(seed):
    """With ties, an opening stock and a safety stock. Odd seeds have no warehouse limit."""
    random = np.random.default_rng(seed)
    return lotviz.LSB(
        demand=random.integers(0, 6, 5),
        initial_stock=random.integers(0, 6),
        min_stock=random.integers(0, 3, 5),
        max_stock=None if seed % 2 else 7,
        setup_cost=random.choice([0, 6, 12], 5),
        unit_cost=random.integers(0, 3, 5),
        holding_cost=random.integers(0, 2),
    )


def test_the_bounds_and_the_boards(lesson):
    shop, minimum, build, big_m = lesson.ice_cream, lesson.minimum, lesson.build, lesson.big_m
    cheating, umbrella_lab, freezer_lab = (resized(board, 600, 420) for board in lesson.boards)
    best, found = solve(shop), freezer_lab._run.steps
    loose, tight, last = found[0], found[1], found[-1]
    lesson.says("sells {} pallets in the year", shop.demand.sum())
    assert lesson.loose == loose.big_m.tolist() and lesson.tight.tolist() == tight.big_m.tolist()
    assert minimum(build(big_m, shop, lesson.loose)) == minimum(build(big_m, shop, lesson.tight)) == best.cost
    lesson.says("the solver reports {} as optimal", minimum(build(big_m, shop, [60] * 12)))
    assert minimum(build(big_m, shop, [60] * 12)) == solve(shop.replace(max_lot=60)).cost

    assert loose.setups == pytest.approx(loose.production / 360) and loose.setups.sum() == pytest.approx(1)
    lesson.says("January makes {} pallets and pays {}/{} of", *[loose.production[0]] * 2, loose.big_m[0])
    lesson.says("The bound is {}, against an optimum of {}", loose.bound, best.cost)
    assert minimum(build(big_m, shop, lesson.tight), relaxed=True) == pytest.approx(tight.bound)
    lesson.says(
        "rises from {} to {}. January's 15 pallets now pay 15/{}",
        loose.bound,
        f"{tight.bound:,.1f}",
        tight.big_m[0],
    )
    january = tight.production[0], f"{tight.setups[0]:g}", tight.stock[0]
    lesson.says("$x_1 = {}$, $y_1 = {}$ and $I_1 = {}$", *january)
    lesson.says("The cuts run out at {}, short of {}", f"{last.bound:,.1f}", best.cost)
    lesson.says("were {}, {} and {}", loose.bound, f"{tight.bound:,.1f}", f"{last.bound:,.1f}")
    lesson.says("At {}, the optimum itself", lesson.located)

    assert role(cheating, "status") == f"Bound {loose.bound:,.0f}, optimum {best.cost:,.0f}"
    april = loose.setups.argmax()
    assert shop.period_names[april] == "Apr" and loose.setups[april] == pytest.approx(1 / 4)
    lesson.says("April makes {} pallets, a quarter of $M$", loose.production[april])
    assert role(use(freezer_lab, "Next ›"), "status").startswith(f"Bound {tight.bound:,.1f},")
    assert role(played(freezer_lab), "status").startswith(f"Bound {last.bound:,.1f},")
    assert "None is broken now" in words(freezer_lab)

    umbrellas = umbrella_lab._run.steps
    assert [len(step.cuts) for step in umbrellas[1:]] == list(range(len(umbrellas) - 1))
    lesson.says("the bound is {}. The linear", played(umbrella_lab).plan.cost)
    assert role(umbrella_lab, "status") == "Bound 600, optimum 600"
    closed = umbrellas[-1]
    lesson.says(
        "optimum is {}, and the smaller $M$ gives a bound of only {}",
        closed.bound,
        f"{umbrellas[1].bound:.1f}",
    )
    lesson.says("have {} inequalities", sum(2**last - 1 for last in range(1, 11)))
    assert 8 <= len(closed.cuts) <= 12 and set(closed.setups) == {0, 1}  # ties may go either way in HiGHS
    assert closed.production.tolist() == solve(closed.instance).production.tolist()


def test_optimal_plans_tie_on_their_setups(lesson):
    shown, other = solve(lesson.ice_cream), lesson.ice_cream.plan([50, 0, 0, 90, 35, 0, 105, 0, 80, 0, 0, 0])
    assert other.feasible and other.cost == shown.cost
    counts = (np.count_nonzero(plan.production) for plan in (shown, other))
    lesson.says("this optimal plan pays for {} setups, and another for {}", *counts)


def test_the_integrality_tolerance(lesson):
    model, shop = lesson.huge, lesson.umbrellas
    lesson.says("pays {} for a setup, and its optimum is {}", shop.setup_cost[0], solve(shop).cost)
    lesson.says("About {}: it pays one setup, and makes ten lots", lesson.reported)
    _, tolerance = model.getOptionValue("mip_feasibility_tolerance")
    first, *others = lesson.switches(model).values()
    assert tolerance == 1e-6 and first == pytest.approx(1) and 0 < min(others) <= max(others) < tolerance
    lesson.says("a switch at {} is off, and yet lets {} umbrellas", f"{max(others):.7f}", 1e8 * max(others))
    plan = shop.plan(np.round(model.allVariableValues()[:10], 6))
    assert plan.feasible and plan.production.all()
    lesson.says("with all ten setups paid, these cost {}", plan.cost)


def test_the_picture_of_theorem_5(lesson):
    plan, L, X = lesson.cider, lesson.L, lesson.X
    assert plan.feasible and plan.production[[2, 4]].tolist() == [7, 10]
    assert X[4] > L[4] and X[4] - L[1] > 7 + 10


def test_the_picture_of_separation(lesson):
    gains = lesson.left - lesson.right
    assert (gains > 0).tolist() == [False, True, True, True]
    above = lesson.left.sum() - lesson.ice_cream.corridor.lower[3]
    lesson.says(
        "add {} more to the left than to the right, and $X_4 - L_4$ is only {}", f"{gains[1:].sum():g}", above
    )
    assert lesson.fractions[0] == pytest.approx(0.2)


@pytest.mark.parametrize("seed", range(20))
def test_the_general_claims(lesson, seed):
    shop = varied_shop(seed)
    best, L = solve(shop), np.append(0, shop.corridor.tightened.lower)
    for model in (
        lesson.build(lesson.big_m, shop, lesson.small_m(shop)),
        lesson.build(lesson.facility_location, shop),
    ):
        assert lesson.minimum(model) == pytest.approx(best.cost, abs=1e-3)
        assert lesson.branch_and_bound(model, []) == pytest.approx(best.cost, abs=1e-3)
    x, X = best.production, best.cumulative
    for last in range(5):
        for S in itertools.product([0, 1], repeat=last + 1):
            gains = (x[t] - (L[last + 1] - L[t]) * (x[t] > 0) for t in np.flatnonzero(S))
            assert sum(gains) <= X[last] - L[last + 1]
    if seed % 2:
        assert rounds(shop)[-1].bound == pytest.approx(best.cost)


def test_the_triangle(lesson):
    minimum = lesson.minimum
    lesson.says("Only {} of the 300: those with the seeds {} and {}", len(lesson.kept), *lesson.kept)
    assert not [
        r for r in lesson.results if isinstance(r, float | int | list) and r in (120, 3355, lesson.kept)
    ]
    model = lesson.build(lesson.facility_location, lesson.awkward)
    lesson.says(
        "The bound is {} and the optimum {}", minimum(model, relaxed=True), solve(lesson.awkward).cost
    )
    assert lesson.halves[1:4] == pytest.approx([0.5] * 3)
    lesson.says("it gives {}. A gap", minimum(lesson.build(lesson.facility_location, lesson.awkward)))
    for order in lotviz.convert(lesson.awkward, to="LSP").orders[3:6]:
        unit = "unit" if order.quantity == 1 else "units"
        lesson.says("| {} {} | $[{}, {}]$", order.quantity, unit, order.release, order.due)
    assert lesson.awkward.corridor.unit_cost.argmax() == 2


def test_three_products_on_one_machine(lesson):
    lesson.says("they cost {}, and overload", sum(plan.cost for plan in lesson.alone))
    assert (lesson.load > 120).tolist() == [True, False, True, False, False]
    bounds, nodes = zip(*((tree[0][0], len(tree)) for tree in lesson.trees.values()), strict=True)
    assert bounds == pytest.approx((49.65, 819.39, 1338.82), abs=0.01) and nodes == (1479, 99, 11)
    lesson.says("takes {} nodes", nodes[0])
    lesson.says("Only {}.", nodes[-1])
    for name, formulation in lesson.formulations.items():
        model = lesson.build(lesson.one_machine, formulation)
        assert lesson.minimum(model) == pytest.approx(lesson.optima[name], abs=1e-3)
        assert model.getInfo().mip_node_count < 50
        lesson.says("All three find the optimum, {}", lesson.optima[name])


@pytest.mark.parametrize("seed", range(3))
def test_the_nodes_do_not_depend_on_how_highs_breaks_ties(lesson, seed):
    """Tiny changes of cost would move a relaxation that had two solutions, as another version might."""
    random = np.random.default_rng(seed)
    for name, formulation in lesson.formulations.items():
        model, nodes = lesson.build(lesson.one_machine, formulation), []
        for n, cost in enumerate(model.getLp().col_cost_):
            model.changeColCost(n, cost + 1e-6 * random.random())
        model.setOptionValue("random_seed", seed)
        lesson.branch_and_bound(model, nodes)
        assert len(nodes) == len(lesson.trees[name])
