"""Released exercises stay as they were, their faults stay mended, and the network exercises are true."""

import hashlib
import re
from itertools import combinations, permutations, product
from random import Random

import networkx as nx
import numpy as np
import pytest

from lotviz import LSB, LSC, LSP, Instance, course, solve
from lotviz.course import judges
from lotviz.course.chapter import Chapter
from lotviz.course.forms import form_of, lettered_in
from lotviz.course.writing import format_literal

# How many exercises the release 4421659 had, and a digest of its statements and answers for SEEDS. It kept
# those of the releases before it. A question that has been put in other words counts by its data and answer.
SEEDS = 0, 7, "Ada"
RELEASED = {
    "lot_sizing": (7, "5b91fab8005c6544"),
    "corridor": (7, "3353759e39810646"),
    "remanufacturing": (8, "14daefc9c9eaea58"),
    "extreme_flows": (8, "8c6d667f8ba8248b"),
    "time_windows": (7, "0966cf5d7d96d6b2"),
    "capacities": (7, "301133303602ee88"),
    "four_models": (7, "109e47f2dc1a7ddc"),
    "algorithms": (7, "66dfcd5cb5814e49"),
    "complexity": (5, "1f98d1d12834d5fe"),
    "limits": (5, "903e5b38d7640fd9"),
    "own_data": (5, "d94f81be706714b4"),
    "formulations": (7, "cb30bf592c3dd172"),
}


def exercise_of(chapter, number, seed=0):
    """One exercise, without the work of making the others."""
    (exercise,) = Chapter("", [course.find_chapter(chapter).makers[number - 1]]).exercises(seed)
    return exercise


def as_text(answer):
    if callable(answer):
        return answer.__name__
    if isinstance(answer, Instance):
        names = "lower", "upper", "setup_cost", "unit_cost", "constant_cost"
        return answer.model, [as_text(getattr(answer.corridor, name)) for name in names]
    return answer if isinstance(answer, str) else np.asarray(answer, float).round(6).tolist()


def digest_of(chapter, count):
    told = ""
    for e in (e for seed in SEEDS for e in course.exercises(chapter, seed) if e.number <= count):
        is_reworded = e.kind == "Build" or (chapter, e.number) == ("capacities", 7)
        told += f"{e.kind} {re.sub('[Cg]', '', e.data) if is_reworded else e.statement} {as_text(e.answer)}"
    return hashlib.sha256(told.encode()).hexdigest()[:16]


@pytest.mark.parametrize("chapter", RELEASED)
def test_released_exercises_keep_their_statements_and_answers(chapter):
    assert digest_of(chapter, count=RELEASED[chapter][0]) == RELEASED[chapter][1]


# Faults that were mended.


def accepted_orders(exercise):
    orders = ("".join(order) for order in permutations(exercise.answer.split()))
    return {order for order in orders if exercise.judge(order) is None}


def test_property_1_is_proved_one_direction_at_a_time():
    only_if, if_ = ["jhae", "jahe"], ["gidc", "gdic"]
    valid = {a + b for pair in product(only_if, if_) for a, b in permutations(pair)}
    exercise = exercise_of("corridor", 7)
    assert accepted_orders(exercise) == valid
    assert "under the supposition of the other" in exercise.check("g j h a e i d c").message


def test_the_same_demands_are_proved_one_direction_at_a_time():
    exercise = exercise_of("capacities", 7)
    take_z, so_z, take_x, define_y, meets, so_y = exercise.answer.split()
    assert lettered_in(exercise.data, form_of(exercise.judge).letters)[define_y].startswith("Let $Y$")
    valid = set()  # Y supposes nothing, so it may be defined anywhere before it is used
    for first, second in permutations([take_z + so_z, take_x + meets + so_y]):
        rest = first + second
        valid |= {rest[:n] + define_y + rest[n:] for n in range(rest.index(meets) + 1)}
    assert accepted_orders(exercise) == valid


def test_a_stock_that_is_cut_off_at_zero_is_refused():
    def cut_off(demand, production):
        stocks = [0]
        for d, x in zip(demand, production, strict=True):
            stocks.append(max(0, stocks[-1] + x - d))
        return stocks[1:]

    assert not exercise_of("lot_sizing", 5).check(cut_off)


def test_only_a_story_that_other_models_can_tell_says_in_any_model():
    assert "any model" not in exercise_of("lot_sizing", 6).statement
    assert "any model" in exercise_of("corridor", 6).statement


@pytest.mark.parametrize(
    ("chapter", "number"),
    [("own_data", 3), ("own_data", 5), ("remanufacturing", 6), ("time_windows", 6), ("four_models", 6)],
)
def test_a_story_of_whole_things_allows_whole_units(chapter, number):
    exercise = exercise_of(chapter, number)
    assert exercise.check(exercise.answer.replace(lot_multiple=1))
    assert not exercise.check(exercise.mistake.replace(lot_multiple=1))
    assert "any whole number" in exercise.check(exercise.answer.replace(lot_multiple=2)).message


def test_a_story_of_flour_does_not():
    exercise = exercise_of("corridor", 6)
    assert "fractions too" in exercise.check(exercise.answer.replace(lot_multiple=1)).message


@pytest.mark.parametrize("power", [-12, -9, -6, -3, 0, 3, 6, 9, 12])
def test_a_gap_is_found_in_any_unit_of_money(power):
    exercise, scale = exercise_of("formulations", 4), 10.0**power
    for shop, has_gap in ((exercise.answer, True), (exercise.mistake, False)):
        scaled = shop.replace(setup_cost=shop.setup_cost * scale, unit_cost=shop.unit_cost * scale)
        assert bool(exercise.check(scaled)) == has_gap, exercise.check(scaled)


@pytest.mark.parametrize("more", [1e3, 1e6, 1e9])
def test_a_gap_is_found_beside_large_costs_that_every_plan_pays(more):
    exercise = exercise_of("formulations", 4)
    shop = exercise.answer
    assert exercise.check(shop.replace(constant_cost=more))
    assert exercise.check(shop.replace(setup_cost=[more, 10, 10, 10]))
    assert exercise.check(shop.replace(unit_cost=shop.unit_cost + more))


def test_one_tiny_setup_cost_does_not_make_a_gap_of_rounding():
    exercise = exercise_of("formulations", 4)
    costs = {"unit_cost": [9e-5, 70, 0.6, 6e-6], "holding_cost": [3e-4, 0, 2000, 1e-3]}
    assert not exercise.check(LSB(demand=exercise.answer.demand, setup_cost=[0, 2e-6, 8e4, 0], **costs))


def test_no_gap_is_found_where_there_is_none():
    """Without upper bounds, the relaxation is tight whatever the costs."""
    exercise, random = exercise_of("formulations", 4), Random(0)
    for _ in range(150):
        names = "setup_cost", "unit_cost", "holding_cost"
        scale, spread = random.randint(-6, 6), random.choice([0, 2, 4])
        costs = {
            name: [
                random.randint(0, 99) * 10.0 ** (scale + random.randint(-spread, spread)) for _ in range(4)
            ]
            for name in names
        }
        assert not exercise.check(LSB(demand=exercise.answer.demand, **costs)), costs


@pytest.mark.parametrize(
    ("change", "advice"),
    [
        ({"setup_cost": [0, 5]}, "Look at the setup costs."),
        ({"unit_cost": 0}, "for their units, or a constant"),
        ({"constant_cost": 1}, "for their units, or a constant"),
        ({"holding_cost": 0}, "for each unit, made or kept"),
    ],
)
def test_a_cost_that_every_plan_pays_is_not_taken_for_the_constant(change, advice):
    story = LSC(demand=[2, 3], capacity=[5, 0], setup_cost=5, unit_cost=2, holding_cost=1)
    fault = judges.same_problem(story)(story.replace(**change))
    assert advice in fault and "only the constant" not in fault


def test_following_the_advice_makes_distinct_orders_dearer():
    exercise, random, followed = exercise_of("time_windows", 4), Random(0), set()
    for _ in range(16):
        first, last = sorted(random.choices([2, 3, 4], k=2))
        orders = [(random.randint(1, 9), first, last), (random.randint(1, 9), 1, 5)]
        orders += [(random.randint(1, 3), *sorted(random.choices(range(1, 6), k=2)))] * random.randint(0, 1)
        costs = {name: random.choices(range(20), k=5) for name in ("setup_cost", "unit_cost", "holding_cost")}
        shop = LSP(periods=5, orders=orders, **costs)
        for _ in range(4):
            if feedback := exercise.check(shop):
                break
            inner_number, outer_number = shop.nested
            inner, outer = shop.orders[inner_number - 1], shop.orders[outer_number - 1]
            if "Make the outer order larger" in feedback.message:
                followed.add("larger")
                orders[outer_number - 1] = (outer.quantity + 30, outer.release, outer.due)
                shop = shop.replace(orders=orders)
            else:
                followed.add("dearer")
                window = np.isin(range(1, 6), range(inner.release, inner.due + 1))
                avoiding = solve(shop.replace(setup_cost=shop.setup_cost + 1e6 * window))
                assert not avoiding.production[window].any()
                shop = shop.replace(setup_cost=np.where(window, avoiding.cost + 1, shop.setup_cost))
                assert exercise.check(shop), (orders, costs)
        assert feedback, (orders, costs)
    assert followed == {"larger", "dearer"}


# The exercises on the network, worked out from the numbers that a student is shown.


def table_of(exercise):
    rows = ([cell.strip() for cell in line.strip("|").split("|")] for line in exercise.data.splitlines()[2:])
    return {name: np.array(cells, float) for name, *cells in rows}


def flows_of(table, lots):
    """The flow on each arc of Figure 1, by its name."""
    rows = {"x": lots, "r": np.cumsum(table["returns"] - lots), "s": np.cumsum(lots - table["demand"])}
    return {f"{kind}{t}": flow for kind, row in rows.items() for t, flow in enumerate(row, 1)}


def cycles_of(flows):
    """A basis of the cycles among the arcs with flow. Both rows end in one node."""
    periods, graph = len(flows) // 3, nx.Graph()
    for name, flow in flows.items():
        kind, t = name[0], int(name[1])
        ends = [("r", t), ("s", t)] if kind == "x" else [(kind, t), (kind, t + 1) if t < periods else "end"]
        if flow > 0:
            graph.add_edge(*ends, name=name)
    routes = nx.cycle_basis(graph)
    return [{graph.edges[a, b]["name"] for a, b in nx.utils.pairwise(r, cyclic=True)} for r in routes]


@pytest.mark.parametrize("seed", range(20))
def test_completing_the_flow(seed):
    exercise = exercise_of("remanufacturing", 8, seed)
    table = table_of(exercise)
    known = {kind + t: int(n) for kind, t, n in re.findall(r"I\^([rs])_(\d) = (\d+)", exercise.question)}
    every = np.indices([16] * 4).reshape(4, -1)
    rows = {"r": table["returns"].cumsum()[:, None] - every.cumsum(0)}
    rows["s"] = every.cumsum(0) - table["demand"].cumsum()[:, None]
    (lots,) = every.T[np.all([rows[kind][int(t) - 1] == n for (kind, t), n in known.items()], axis=0)]
    flows = flows_of(table, lots)
    assert exercise.check(lots) and min(flows.values()) >= 0 and table["returns"].min() >= 0

    assert f"**{format_literal(lots)}**" in exercise.solution
    assert f"x_1 = {table['returns'][0]:g} - {flows['r1']:g}$" in exercise.solution
    for kind, t, n in re.findall(r"I\^([rs])_(\d) = (\d+)", exercise.solution):
        assert flows[kind + t] == int(n)
    for t in range(4):
        wrong = lots + (np.arange(4) >= t)
        assert exercise.check(wrong).message.startswith(f"The lot in period {t + 1} is not {wrong[t]}.")
    assert not exercise.check(exercise.mistake)


@pytest.mark.parametrize("seed", range(20))
def test_finding_the_cycle(seed):
    exercise = exercise_of("extreme_flows", 7, seed)
    table = table_of(exercise)
    flows = flows_of(table, table["production"])
    (cycle,) = cycles_of(flows)
    assert min(flows.values()) >= 0 and set(exercise.answer.split()) == cycle

    first, second = map(int, re.search(r"periods (\d) and (\d)", exercise.solution).groups())
    assert {name for name in cycle if name[0] == "x"} == {f"x{first}", f"x{second}"}
    assert all(flows[f"{row}{t}"] for row in "rs" for t in range(first, second))
    assert all(flows[f"s{t + 1}"] == 0 for t in (1, 3, 5) if t != first)

    random = Random(seed)
    near = [cycle ^ set(names) for count in (0, 1, 2) for names in combinations(flows, count)]
    for given in near + [set(random.sample(sorted(flows), random.randint(0, 8))) for _ in range(50)]:
        feedback = exercise.check(sorted(given))
        assert bool(feedback) == (given == cycle)
        if empty := re.match(r"The arc (\w+) carries no flow", feedback.message):
            assert empty[1] in given and flows[empty[1]] == 0
        elif "at least four" in feedback.message:
            assert len(given) < 4


@pytest.mark.parametrize("seed", range(10))
def test_pushing_to_an_extreme_flow(seed):
    exercise = exercise_of("extreme_flows", 8, seed)
    table = table_of(exercise)
    prices = np.array(re.search(r"\[(.*?)\]", exercise.question)[1].split(","), float)
    start = table["production"]
    before, cost_before = flows_of(table, start), prices @ start[::2]
    assert len(cycles_of(before)) == 2 and min(before.values()) >= 0

    pushes = np.array([[1, 0, -1, 0, 0, 0], [0, 0, 1, 0, -1, 0]])
    pushed = [start + np.array(amounts) @ pushes for amounts in product(range(-3, 5), repeat=2)]
    elsewhere = [start + np.eye(6)[t] - np.eye(6)[0] * (t < 4) for t in (1, 3, 4, 5)]
    costs = []
    for lots in pushed + elsewhere:
        flows, cost, feedback = flows_of(table, lots), prices @ lots[::2], exercise.check(lots)
        if min(flows.values()) < 0:
            assert "not feasible" in feedback.message
        elif any(flows[name] and not before[name] for name in flows):
            assert "no flow on an empty arc" in feedback.message
        elif cycles_of(flows):
            assert "A cycle is left" in feedback.message
        elif cost > cost_before:
            assert f"it costs {cost:g}, and the flow at the start {cost_before:g}." in feedback.message
        else:
            assert feedback
            costs.append(cost)
    assert prices @ exercise.answer[::2] == min(costs) < cost_before
    assert f"**{format_literal(exercise.answer)}**" in exercise.solution
    assert f"falls from {cost_before:g} to {min(costs):g}." in exercise.solution
