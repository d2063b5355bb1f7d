"""Every number and every "try this" in notebook 12, made on the notebook's own models and boards."""

import itertools

import numpy as np
import pytest

import lotviz
from lotviz import solve
from lotviz.solvers.relaxation import rounds
from tests.helpers.boards import control, resized, role, use, words
from tests.helpers.lessons import Lesson, lots, reveal


@pytest.fixture(scope="module")
def lesson():
    return Lesson(12)


def played(board):
    """The board at its last step, which a slide reaches with no button for the end."""
    assert control(board, "Play")
    while "disabled" not in control(board, "Next ›")[1]:
        use(board, "Next ›")
    return board


def row(numbers):
    """Numbers as a row of a table has them."""
    return " | ".join(f"{number:g}" for number in numbers)


def relaxation(lesson, formulation, *data):
    """The values of all its variables, and those of its switches."""
    model = lesson.build(formulation, *data)
    lesson.minimum(model, relaxed=True)
    return np.array(model.allVariableValues()), np.array(list(lesson.switches(model).values()))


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
    _, cheating, smaller, umbrella_lab, freezer_lab = (resized(board, 600, 420) for board in lesson.boards)
    best, found = solve(shop), freezer_lab._run.steps
    loose, tight, last = found[0], found[1], found[-1]
    lesson.says("sells {} pallets in the year", shop.demand.sum())
    assert lesson.loose == loose.big_m.tolist() and lesson.tight.tolist() == tight.big_m.tolist()
    assert minimum(build(big_m, shop, lesson.loose)) == minimum(build(big_m, shop, lesson.tight)) == best.cost
    lesson.says("the solver reports {} as optimal", minimum(build(big_m, shop, [60] * 12)))
    lesson.says("the solver reports {}.", solve(shop.replace(max_lot=60)).cost)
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
    for board in (smaller, freezer_lab):
        assert role(use(board, "Next ›"), "status").startswith(f"Bound {tight.bound:,.1f},")
    lesson.says("The bound rises to {}", f"{tight.bound:,.1f}")
    lesson.says("They run out at {}", f"{last.bound:,.1f}")
    lesson.says("At {}: it is **tight**", lesson.located)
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
    lesson.says("from {} to the optimum, {}", f"{umbrellas[1].bound:.1f}", closed.bound)
    for sentence in ("have {} inequalities", "has {} such inequalities"):
        lesson.says(sentence, sum(2**last - 1 for last in range(1, 11)))
    assert 8 <= len(closed.cuts) <= 12 and set(closed.setups) == {0, 1}  # ties may go either way in HiGHS
    assert closed.production.tolist() == solve(closed.instance).production.tolist()


def test_lots_larger_than_the_freezer(lesson):
    plan = reveal(lesson.boards[0])
    lesson.says("the freezer holds only {} pallets", *set(plan.instance.max_stock))
    lesson.says("this plan has lots of {} and {}", *plan.production[plan.production > 60])
    lesson.says("so {} fits", plan.production.max())


def test_a_larger_m_gives_a_worse_bound(lesson):
    shop = lesson.ice_cream
    for M in (360, 1000, 1_000_000):
        bound = lesson.minimum(lesson.build(lesson.big_m, shop, [M] * 12), relaxed=True)
        lesson.says("| {} | {} | {} |", M, f"{shop.setup_cost[0] / M:.2g}", bound)


def test_the_smaller_m_leaves_no_room_to_spare(lesson):
    shop, M = lesson.ice_cream, lesson.tight
    walls = shop.corridor.tightened
    assert solve(shop).production[6] == M[6]
    lesson.says("from $L_6 = {}$ to $U_7 = {}$", walls.lower[5], walls.upper[6])
    lesson.says("$M_7 = {} - {}$", walls.upper[6], walls.lower[5])
    lesson.says("is now {} or less", M.max())
    lesson.says(r"$M_t \le {}$", M.max())
    early = shop.plan(np.diff(np.maximum(walls.lower, M[0]), prepend=0))
    assert early.feasible
    lesson.says(
        "could make {} pallets. But it would then end with {} in", early.production[0], early.stock[0]
    )


def test_the_setups_of_the_optimal_plan(lesson):
    shown = solve(lesson.ice_cream)
    lesson.says("plan below pays for {} setups", len(lots(shown)))
    lesson.says("this plan pays for {} setups", len(lots(shown)))


def test_the_integrality_tolerance(lesson):
    model, shop = lesson.huge, lesson.umbrellas
    lesson.says("pays {} for a setup, and its optimum is {}", shop.setup_cost[0], solve(shop).cost)
    lesson.says("this optimal plan costs {}", solve(shop).cost)
    lesson.says("About {}. Within the **integrality tolerance**", lesson.reported)
    lesson.says("About {}: it pays one setup, and makes ten lots", lesson.reported)
    _, tolerance = model.getOptionValue("mip_feasibility_tolerance")
    first, *others = lesson.switches(model).values()
    assert tolerance == 1e-6 and first == pytest.approx(1) and 0 < min(others) <= max(others) < tolerance
    lesson.says("a switch at {} is off, and yet lets {} umbrellas", f"{max(others):.7f}", 1e8 * max(others))
    lesson.says("a switch at {} is off, yet lets {} umbrellas", f"{max(others):.7f}", 1e8 * max(others))
    plan = shop.plan(np.round(model.allVariableValues()[:10], 6))
    assert plan.feasible and plan.production.all()
    lesson.says("with all ten setups paid, these cost {}", plan.cost)


def test_the_picture_of_theorem_5(lesson):
    plan = lesson.cider
    L, X = plan.instance.corridor.tightened.lower, plan.cumulative
    assert plan.feasible and plan.production[[2, 4]].sum() <= X[4] - L[1]
    for article in ("The", "the"):
        facts = article, *plan.production[[2, 4]], L[1], X[4]
        lesson.says("{} lots of {} and {} fit between $L_2 = {}$ and $X_5 = {}$", *facts)


def test_the_table_of_separation(lesson):
    values, y = relaxation(lesson, lesson.big_m, lesson.ice_cream, lesson.tight)
    L = np.append(0, lesson.ice_cream.corridor.tightened.lower)
    left, right = values[:4], (L[4] - L[:4]) * y[:4]
    for sentence in (
        "left | {} |\n| Adds to the right | {} |",
        "$ | {} |\n| Right, $(L_l - L_{{t-1}})\\,y_t$ | {} |",
    ):
        lesson.says(sentence, row(left), row(right))
    gains = left - right
    assert (gains > 0).tolist() == [False, True, True, True]
    facts = f"{gains[1:].sum():g}", left.sum() - L[4]
    lesson.says("add {} more to the left than to the right, and $X_4 - L_4$ is only {}", *facts)
    lesson.says("gains {} more, and $X_4 - L_4$ is only {}", *facts)
    assert y[0] == pytest.approx(0.2)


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
    lesson.says("**Answer.** Only {}.", len(lesson.kept))
    lesson.says("half setups, and the bound is {}", lesson.bound)
    _, y = relaxation(lesson, lesson.facility_location, lesson.awkward)
    assert y[1:4] == pytest.approx([0.5] * 3)
    lesson.says("it gives {}. A gap", minimum(lesson.build(lesson.facility_location, lesson.awkward)))
    fourth, fifth, sixth = lotviz.convert(lesson.awkward, to="LSP").orders[3:6]
    windows = fourth.release, fourth.due, sixth.release, sixth.due
    lesson.says("Order 4 must be made in period {} or {}, and order 6 in period {} or {}", *windows)
    lesson.says("Order 4 needs period {} or {}.\n\nOrder 6 needs period {} or {}", *windows)
    assert (fifth.release, fifth.due) == (2, 4) and fifth.quantity > max(fourth.quantity, sixth.quantity)
    best = solve(lesson.awkward)
    lesson.says("uses {} and {}, and costs {}", *lots(best)[1:], best.cost)
    only_the_dear_one = solve(lesson.awkward.replace(setup_cost=[6, 1000, 25, 1000]))
    assert list(lots(only_the_dear_one)) == [1, 3]
    lesson.says("dear period, which costs {} in all", only_the_dear_one.cost)
    assert lesson.awkward.corridor.unit_cost.argmax() == 2


def test_three_products_on_one_machine(lesson):
    lesson.says("they cost {}, and overload", sum(plan.cost for plan in lesson.alone))
    lesson.says("the products cost {}", sum(plan.cost for plan in lesson.alone))
    for name, plan in zip("ABC", lesson.alone, strict=True):
        lesson.says("| Product {} | {} |", name, row(plan.production))
    load = sum(plan.production for plan in lesson.alone)
    lesson.says("| In all | **{}** | {} | **{}** | {} | {} |", *load)
    lesson.says("the machine in weeks {} and {}", *np.flatnonzero(load > 120) + 1)
    bounds, nodes = zip(*((tree[0][0], len(tree)) for tree in lesson.trees.values()), strict=True)
    assert bounds == pytest.approx((49.65, 819.39, 1338.82), abs=0.01) and nodes == (1479, 99, 11)
    lesson.says("takes {} nodes", nodes[0])
    for opening in ("\n", "**Answer.** "):
        lesson.says(
            "{}Only {}, because its first bound is already {}", opening, nodes[-1], f"{bounds[-1]:,.1f}"
        )
    for name, formulation in lesson.formulations.items():
        model = lesson.build(lesson.one_machine, formulation)
        assert lesson.minimum(model) == pytest.approx(lesson.optima[name], abs=1e-3)
        assert model.getInfo().mip_node_count < 50
        lesson.says("and the optimum is {}.", lesson.optima[name])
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
