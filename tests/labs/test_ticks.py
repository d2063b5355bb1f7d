"""A tick means that something was checked, and the formulas in the proofs' sentences are true."""

import importlib
import re
from dataclasses import replace

import numpy as np
import pytest

from lotviz import LSB, LSP, Corridor, Order, flows, load
from lotviz.boards.formulas import FORMULA
from lotviz.flows.cycles import Cycle, all_cycles
from lotviz.labs.proof import PROOFS
from lotviz.models import Plan
from tests.helpers.lessons import Prose

CIDER, LOOSE = load("cider"), [9, 0, 5, 0, 7, 5]
WALLS, ORDERS, LATE = (PROOFS[name].example for name in ("feasibility", "order_assignment", "zero_inventory"))
TIED = LSB(demand=[2, 2, 2], unit_cost=[3, 1, 2])


def module(name):
    return importlib.import_module(f"lotviz.labs.proof.{name}")


def spoilt(owner, name, change):
    """A sabotage: `change` gets each result of a function, and the function's arguments."""

    def sabotage(monkeypatch):
        sound = getattr(owner, name)
        if callable(sound):
            monkeypatch.setattr(owner, name, lambda *a, **k: change(sound(*a, **k), *a))
        else:
            monkeypatch.setattr(owner, name, property(lambda self: change(sound.func(self), self)))

    return sabotage


def arc(kind, period, **changes):
    def change(graph, *_):
        for *_, data in graph.edges(data=True):
            if (data["kind"], data["period"]) == (kind, period):
                data.update(changes)
        return graph

    return change


def supply(graph, *_):
    graph.nodes["upper", 2]["supply"] += 1
    return graph


def wall(name, shift):
    return spoilt(
        Corridor, "tightened", lambda walls, _: replace(walls, **{name: getattr(walls, name) + shift})
    )


def pushed(name, change):
    return spoilt(module(name), "pushes", change)


def to(*lots):
    """Every push leads to this plan."""
    return lambda done, plan: [(cycle, plan.instance.plan(lots)) for cycle, _ in done]


def solver_finds(*lots):
    return spoilt(module("zero_inventory").Solved, "outcome", lambda plan, _: plan.instance.plan(lots))


def dearer(plan, *_):
    return Plan(plan.instance, plan.production, plan.costs._replace(setup=plan.costs.setup + 1))


ANY_PLAN_PASSES = spoilt(Corridor, "contains", lambda *_: True)
# For each sentence that can get a tick: an instance, a plan, and what is broken, if that is not enough.
FAILURES = {
    ("feasibility", 2): (WALLS, None, wall("lower", 1)),
    ("feasibility", 3): (WALLS, None, wall("upper", -1)),
    ("feasibility", 4): (WALLS.replace(max_stock=[7, 1, 7, 1, 5]), None, None),
    ("feasibility", 5): (WALLS.replace(max_lot=6), None, None),
    ("split_arcs", 1): (CIDER, [1] * 6, None),
    ("split_arcs", 3): (CIDER, LOOSE, spoilt(flows, "bounded_network", arc("stock", 1, upper=0))),
    ("split_arcs", 4): (CIDER, LOOSE, spoilt(flows, "network", supply)),
    # One cycle goes and another comes, so the two networks still have equally many.
    ("split_arcs", 5): (
        CIDER,
        LOOSE,
        spoilt(
            flows, "network", lambda graph, *_: arc("production", 2, flow=1)(arc("room", 5, flow=0)(graph))
        ),
    ),
    ("no_cycle", 1): (CIDER, LOOSE, spoilt(flows, "network", arc("room", 6, flow=0))),
    ("no_cycle", 2): (CIDER, [10, 0, 8, 0, 6, 0], spoilt(flows, "network", arc("production", 2, flow=1))),
    ("no_cycle", 3): (CIDER, LOOSE, spoilt(flows, "network", arc("stock", 4, flow=1))),
    ("no_cycle", 4): (CIDER.replace(max_lot=10), [10, 0, 8, 0, 6, 0], None),
    ("no_cycle", 5): (LSB(demand=[3], max_stock=9, min_lot=5), [5], None),
    ("no_cycle", 6): (CIDER, LOOSE, pushed("no_cycle", to(*LOOSE))),
    ("extreme_optimum", 1): (CIDER, [1] * 6, None),
    ("extreme_optimum", 2): (CIDER, LOOSE, spoilt(Cycle, "push", dearer)),
    ("extreme_optimum", 3): (CIDER.replace(max_lot=9), LOOSE, None),
    ("extreme_optimum", 4): (CIDER, LOOSE, pushed("extreme_optimum", to(*LOOSE))),
    ("extreme_optimum", 5): (CIDER, LOOSE, pushed("extreme_optimum", lambda done, _: done[:-1])),
    ("zero_inventory", 1): (LATE, [1] * 6, None),
    ("zero_inventory", 2): (LATE, [10, 0, 7, 0, 4, 0], pushed("zero_inventory", to(11, 0, 6, 0, 4, 0))),
    ("zero_inventory", 3): (TIED, [2, 3, 1], pushed("zero_inventory", to(6, 0, 0))),
    ("zero_inventory", 4): (LATE, [10, 0, 7, 0, 4, 0], pushed("zero_inventory", lambda done, _: done[:-1])),
    ("zero_inventory", 5): (TIED, [2, 3, 1], solver_finds(3, 3, 0)),
    ("order_assignment", 2): (LSP(periods=4, orders=[(5, 1, 4), (3, 2, 3)]), [8, 0, 0, 0], None),
    ("order_assignment", 3): (ORDERS, [18, 0, 0, 0, 0, 0], None),
    ("order_assignment", 4): (ORDERS, [6, 0, 4, 0, 9, 0], ANY_PLAN_PASSES),
    ("order_assignment", 5): (ORDERS, [3, 0, 7, 0, 8, 0], ANY_PLAN_PASSES),
    ("order_assignment", 6): (ORDERS, [8, 0, 2, 0, 8, 0], ANY_PLAN_PASSES),
}


def marks(name, instance, lots):
    instance = instance.replace()  # which has cached nothing
    return "".join(f.mark for f in PROOFS[name].check(instance, lots and instance.plan(lots)))


@pytest.mark.parametrize(("name", "number"), FAILURES)
def test_a_tick_can_be_lost(name, number, monkeypatch):
    instance, lots, sabotage = FAILURES[name, number]
    if sabotage:
        sabotage(monkeypatch)
    assert marks(name, instance, lots).find("✗") == number - 1


@pytest.mark.parametrize("name", PROOFS)
def test_every_other_sentence_gets_no_tick(name):
    proof = PROOFS[name]
    found = marks(name, load(proof.example) if isinstance(proof.example, str) else proof.example, proof.lots)
    assert [mark == "•" for mark in found] == [(name, n) not in FAILURES for n in range(1, len(found) + 1)]


@pytest.mark.parametrize(("room", "mark"), [(None, "–"), ([4, None], "✓")])
def test_no_balance_is_ticked_that_takes_infinity_from_infinity(room, mark):
    shop = LSB(demand=[3, 2], max_stock=room)
    balance = list(PROOFS["split_arcs"].check(shop, shop.plan([4, 1])))[3]
    assert balance.mark == mark and "∞" not in balance.numbers


# The formulas.


def value_of(formula, names):
    """A formula of a sentence, read as Python. Periods count from 1."""
    code = formula.replace("q_1 + … + q_k", "sum(q[1:k+1])").replace("e_1 ≤ e_2 ≤ …", "e_1 ≤ e_2 ≤ e_3")
    for sign, python in {"−": "-", "≤": "<=", "≥": ">=", " = ": " == ", "′": "t", ")ε": ")*ε"}.items():
        code = code.replace(sign, python)
    code = re.sub(r"_(\w)", r"[\1]", code).replace("_{", "[").replace("}", "]")
    return eval(code, dict(names))


def from_1(**series):
    return {name: np.append(0, values) for name, values in series.items()}


def names_of(plan):
    raw, tight, stock = plan.instance.corridor, plan.instance.corridor.tightened, plan.stock
    walls = from_1(L=raw.lower, U=raw.upper, Lt=tight.lower, Ut=tight.upper, c=raw.unit_cost)
    return walls | from_1(X=plan.cumulative, x=plan.production, I=stock) | {"T": plan.instance.periods}


def pushing(cycle):
    """The names in a sentence about a step, and what the expressions among its formulas must come to."""
    plan, s, v = cycle.plan, cycle.first, cycle.last + 1
    names = names_of(plan) | {"s": s, "v": v, "t": s, "ε": 0.5, "K": plan.instance.setup_cost[0]}
    # No unit is made after the horizon, so c there is what makes the last step's cost come out.
    *_, last = all_cycles(plan)
    names["c"] = np.append(names["c"], names["c"][last.first] - (last.push(1).cost - plan.cost))
    return names, [cycle.last, cycle.push(0.5).cost - plan.cost]


def cases(name):
    """For each sentence, the names that it speaks of, and the values that an expression in it may have."""
    if name == "feasibility":
        plan = WALLS.plan(np.diff(WALLS.corridor.tightened.lower, prepend=0))
        return [(names_of(plan) | {"t": 2}, [])] * 5
    if name in ("no_cycle", "extreme_optimum"):
        return [pushing(next(all_cycles(CIDER.plan(LOOSE))))] * 6
    if name == "split_arcs":
        plan = CIDER.plan(LOOSE)
        returns = [flows.network(CIDER).nodes["upper", t]["supply"] for t in range(1, 7)]
        names = names_of(plan) | from_1(u=CIDER.max_stock, r=returns) | {"t": 2}
        return [(names, [CIDER.corridor.upper[1] - plan.cumulative[1]])] * 5
    if name == "zero_inventory":
        falling, rising = (names_of(TIED.plan([2, 3, 1])) | {"s": s, "v": s + 1} for s in (1, 2))
        return [(falling, []), (falling, []), (rising, []), (rising, []), (rising, [])]
    plan, orders = (
        ORDERS.plan([6, 0, 4, 0, 8, 0]),
        [Order(4, 1, 2), Order(3, 1, 4), Order(5, 3, 5), Order(6, 4, 6)],
    )
    q, b, e = zip(*((order.quantity, order.release, order.due) for order in orders), strict=True)
    return [(names_of(plan) | from_1(q=q, b=b, e=e, Q=np.cumsum(q)) | {"k": 3, "N": 4}, [7])] * 6


@pytest.mark.parametrize("name", PROOFS)
def test_every_formula_of_a_proof_is_true(name):
    tested = 0
    for sentence, (names, amounts) in zip(PROOFS[name].sentences, cases(name), strict=True):
        for formula, _ in FORMULA.findall(sentence):
            if re.search("[=<>≤≥]", formula):
                assert np.all(value_of(formula, names)), formula
            elif re.search("[−+]", formula):
                assert value_of(formula, names) in amounts, formula
            else:
                continue
            tested += 1
    assert tested >= 2


def test_the_lesson_gives_the_same_cost_of_a_push():
    (formula,) = re.findall(r"from lot \$v\$ to lot \$s\$ costs \$(.*?)\$", Prose(4).prose)
    for cycle in all_cycles(CIDER.plan(LOOSE)):
        names, (_, change) = pushing(cycle)
        assert value_of(formula.replace("\\,\\varepsilon", "ε"), names) == change
