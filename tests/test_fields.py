"""Every field of the table, through every solver, conversion, format, flag and the boards' table.

A new field needs a row in EXAMPLES, and nothing else here.
"""

import ast
import dataclasses
import json
import math
import pickle
from typing import Any, NamedTuple

import pytest

from lotviz import LSB, LSC, LSP, LSR, InputError, Instance, conversion, explore, load, save, solve
from lotviz.cli import main
from lotviz.drawing.window import Window
from lotviz.files import python_code, read, write
from lotviz.labs.transformation.price_picture import price_picture
from lotviz.labs.transformation.way_in import way_in
from lotviz.models import MODELS
from lotviz.models.field_table import FIELDS, NO_LIMIT, in_words
from lotviz.models.instance import models_with
from lotviz.solvers import METHODS
from lotviz.solvers.problem import Problem
from start import ROOT
from tests.helpers.boards import control, role, use
from tests.helpers.sheets import refusal, text


class Example(NamedTuple):
    """An instance, a value for the field, and the least cost with that value, found without its solvers."""

    before: Instance
    value: Any
    cost: float


COSTS = {"setup_cost": 10, "holding_cost": 1}
SHOP = LSB(demand=[4, 3, 5, 2], **COSTS)  # makes 7, 0, 7, 0 for 25
NESTED = LSP(periods=3, orders=[(4, 1, 3), (2, 2, 2)], setup_cost=1, unit_cost=[0, 5, 1])
EXAMPLES = {
    "name": Example(SHOP, "Corner shop", 25),
    "description": Example(SHOP, "Four weeks.", 25),
    "source": Example(SHOP, "The ledger", 25),
    "labels": Example(SHOP, ["Spring", "Summer", "Autumn", "Winter"], 25),
    "orders": Example(NESTED, [(4, 2, 3), (3, 2, 2)], 21),
    "demand": Example(SHOP, [4, 13, 1, 2], 25),
    "min_stock": Example(SHOP, [0, 2, 0, 1], 31),
    "max_stock": Example(SHOP, [2, 9, 9, 9], 29),
    "returns": Example(LSR(demand=SHOP.demand, returns=20, **COSTS), [5, 9, 1, 1], 29),
    "capacity": Example(LSC(demand=SHOP.demand, capacity=20, **COSTS), [5, 9, 1, 1], 29),
    "initial_stock": Example(SHOP, 7, 15),
    "final_stock": Example(SHOP, 3, 31),
    "lead_time": Example(SHOP.replace(initial_stock=4, setup_cost=[1, 30, 30, 30]), 1, 39),
    "receipts": Example(SHOP, [0, 3, 1, 0], 22),
    "setup_cost": Example(SHOP, [10, 10, 30, 10], 29),
    "unit_cost": Example(SHOP, [3, 1, 1, 1], 51),
    "holding_cost": Example(SHOP, [4, 1, 1, 1], 29),
    "returns_holding_cost": Example(
        LSR(demand=SHOP.demand, returns=[14, 0, 0, 0], **COSTS), [2, 2, 1, 1], 29
    ),
    "constant_cost": Example(SHOP, -7, 18),
    "price_steps": Example(SHOP, [(8, -1)], 23),
    "max_lot": Example(SHOP, 6, 33),
    "min_lot": Example(SHOP, 8, 29),
    "lot_multiple": Example(SHOP, 4, 31),
    "fixed_holding_cost": Example(SHOP, [9, 0, 0, 0], 29),
    "backlog_cost": Example(SHOP.replace(min_stock=-9, backlog_cost=50), [1, 1, 2, 2], 23),
    "periods": Example(NESTED.replace(unit_cost=1), 5, 7),
    "distinct": Example(NESTED, True, 12),
}
MOVES_NO_LOT = {"name", "description", "source", "labels", "constant_cost", "periods"}


@pytest.fixture(params=FIELDS)
def name(request):
    assert request.param in EXAMPLES, f"Give {request.param} an example in which it changes the best plan."
    return request.param


def with_field(name):
    before, value, _ = EXAMPLES[name]
    if name == "final_stock":
        return before.replace(min_stock=[*before.min_stock[:-1], value])
    return before.replace(**{name: value})


def typed(value, separator):
    return separator.join(map(str, value)) if isinstance(value, list) else str(value)


def through_the_command(capsys, path, *flags):
    assert main(["convert", str(path), *flags]) == 0
    return read(capsys.readouterr().out.encode(), "printed.json").instance


def test_the_table_has_every_field_of_every_model():
    declared = {field.name for kind in MODELS.values() for field in dataclasses.fields(kind)}
    assert declared | {"final_stock"} == set(FIELDS) == set(EXAMPLES)


def test_the_example_shows_up_whatever_ignores_the_field(name):
    """Every plan is costed by its instance, so only a wrong choice of lots gives a solver away."""
    before, _, cost = EXAMPLES[name]
    assert with_field(name) != before
    if name not in MOVES_NO_LOT:
        blind = with_field(name).plan(solve(before).production)
        assert not blind.feasible or blind.cost > cost


def test_every_method_is_right_or_refuses(name):
    instance, answered = with_field(name), set()
    cost, roomy = EXAMPLES[name].cost, instance.replace(max_lot=instance.max_lot or 40)
    for case in (instance, roomy):  # "sliding_window" needs a max_lot
        assert solve(case).cost == cost
        for method in METHODS:
            options = {"epsilon": 0.02} if method == "budgets" else {}
            if METHODS[method].refusal(Problem(case, **options)):
                with pytest.raises(InputError, match="cannot solve"):
                    solve(case, method, **options)
            else:
                plan = solve(case, method, **options)
                assert plan.feasible and plan.cost == cost, method
                answered.add(method)
    assert instance.extensions or answered >= {"sweep", "level_pairs", "sliding_window", "mip"}
    if name in ("setup_cost", "unit_cost", "holding_cost"):
        assert answered == set(METHODS)


def test_every_conversion_keeps_the_cost_or_refuses(name):
    instance, cost = with_field(name), EXAMPLES[name].cost
    for model in MODELS:
        if name in instance.extensions and len(models_with(name)) < len(MODELS):
            with pytest.raises(InputError, match=name):
                conversion(instance, model)
            continue
        link = conversion(instance, model)
        there = solve(link.target)
        assert there.cost == link.back(there).cost == link.forward(solve(instance)).cost == cost, model
        assert (link.target.name, link.target.source) == (instance.name, instance.source)
        assert link.target.labels[: instance.periods] == instance.labels


def test_every_format_keeps_the_field(name):
    instance = with_field(name)
    exec(python_code(instance), names := {})
    copies = [names["instance"], pickle.loads(pickle.dumps(instance))]
    copies += [
        read(write(instance, suffix), suffix).instance for suffix in (".json", ".csv", ".tsv", ".xlsx")
    ]
    for copy in copies:
        assert copy == instance and solve(copy).cost == EXAMPLES[name].cost


def test_an_option_and_a_flag_set_the_field(name, tmp_path, capsys):
    before, value, cost = EXAMPLES[name]
    save(before, path := tmp_path / "before.json")
    assert load(path, **{name: value}) == with_field(name)
    if FIELDS[name].kind not in ("text", "records") and name != "demand":  # which only a file can give
        flag = f"--{name.replace('_', '-')}" + ("" if value is True else f"={typed(value, ',')}")
        assert through_the_command(capsys, path, flag) == with_field(name)
        assert main(["solve", str(path), "--json", flag]) == 0
        assert json.loads(capsys.readouterr().out)["cost"] == cost


def box(name):
    """The name of a field's box in the table. A column starts in period 1."""
    return in_words(name) + (", period 1" if FIELDS[name].by_period and FIELDS[name].symbol else "")


def test_the_boards_table_sets_the_field(name):
    before, value, cost = EXAMPLES[name]
    board = use(explore(before), "Table")
    if FIELDS[name].kind == "text":  # which has no box, and must outlive an edit
        board.instance = with_field(name)
        use(use(board, "initial stock", "1"), "initial stock", "0")
    elif name == "final_stock":
        use(board, f"min stock, period {before.periods}", str(value))
    elif name == "orders":
        use(board, "quantity, order 1", "\n".join(typed(list(order), "\t") for order in value))
    elif name == "price_steps":
        use(board, "price steps", "; ".join(typed(list(step), ": ") for step in value))
    elif name == "periods":
        use(use(board, "+ period"), "+ period")
    elif name == "distinct":
        use(board, "distinct orders")
    else:
        use(board, box(name), typed(value, ";"))
        assert control(board, box(name))[1]["value"] in ("varies", typed(value, ";").split(";")[0])
    assert board.instance == with_field(name)
    assert role(board, "status") == f"Total cost {cost}"


@pytest.mark.parametrize("word", [*NO_LIMIT, "Unlimited"])
@pytest.mark.parametrize("limit", [name for name, field in FIELDS.items() if field.is_limit])
def test_each_word_for_no_limit_works_everywhere(limit, word, tmp_path, capsys):
    number, header = math.copysign(9, FIELDS[limit].blank), in_words(limit)
    limited = LSB(demand=[4, 3], backlog_cost=1, **{"min_stock": -5, limit: number})
    in_one, in_all = limited.replace(**{limit: [None, number]}), limited.replace(**{limit: None})
    rest = {"backlog_cost": 1} | ({} if limit == "min_stock" else {"min_stock": -5})

    column = f"Week,Demand,{header} / 1,4,{word} / 2,3,{number}"
    single = f"{header},{word} /  / Week,Demand / 1,4 / 2,3"
    if (limit, word) == ("min_stock", "none"):  # in a sheet, that may well mean a safety stock of 0
        assert "'none'" in str(refusal(column, **rest))
        assert text(single, **rest).instance == limited.replace(min_stock=0)
    else:
        assert text(column, **rest).instance == in_one and text(single, **rest).instance == in_all

    save(limited, path := tmp_path / "limited.json")
    flag = f"--{limit.replace('_', '-')}"
    assert through_the_command(capsys, path, f"{flag}={word},{number}") == in_one
    assert through_the_command(capsys, path, f"{flag}={word}") == in_all

    board = use(explore(limited, panels=["plan"]), "Table")
    assert use(board, box(limit), f"{word};{number}").instance == in_one
    assert use(board, f"{header}, period 2", word).instance == in_all


def test_the_words_for_no_limit_include_those_of_earlier_releases():
    assert {"no limit", "none", "unlimited", "inf", "infinite", "∞"} <= set(NO_LIMIT)


def test_no_solver_reads_the_costs_of_a_lot_from_the_fields():
    """They come from `production_costs`, through the problem or the corridor."""
    owners = {
        (path.name, ast.unparse(node.value))
        for path in [*(ROOT / "lotviz" / "solvers").glob("*.py"), ROOT / "lotviz" / "heuristics.py"]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Attribute) and node.attr in ("unit_cost", "setup_cost")
    }
    allowed = {pair for pair in owners if pair[1].endswith(("problem", "corridor", "tightened"))}
    assert owners - allowed == {("problem.py", "self")}


@pytest.mark.parametrize("name", ["setup_cost", "unit_cost"])
def test_a_cost_that_only_production_costs_knows_reaches_every_method_and_conversion(name, monkeypatch):
    dearer = with_field(name)
    monkeypatch.setattr(LSB, "_production_costs", lambda _: (dearer.setup_cost, dearer.unit_cost))
    shop, costs = SHOP.replace(), {}
    for method in METHODS:
        case = shop.replace(max_lot=40) if method == "sliding_window" else shop
        costs[method] = solve(case, method, epsilon=0.02 if method == "budgets" else None).cost
    costs |= {model: solve(conversion(shop, model).target).cost for model in ("LSR", "LSP", "LSC")}
    assert costs == dict.fromkeys(costs, EXAMPLES[name].cost)


def test_a_cost_that_only_production_costs_knows_reaches_the_transformation(monkeypatch):
    monkeypatch.setattr(LSB, "_production_costs", lambda shop: (shop.setup_cost, shop.unit_cost + 7))
    shop = LSB(demand=[2, 3], max_stock=4, unit_cost=[1, 2], holding_cost=1, name="With a levy")
    fold = way_in(shop, solve(shop))[-1]
    assert fold.working(1) == ["c₁ = 8 + 1 + 1 = 10"]
    scene = price_picture(Window.whole(shop), fold.moment)
    (held,) = (mark for mark in scene.marks if mark.name == "held 1")
    heights = [y for layer in held.parts for _, y in layer]
    assert (min(heights), max(heights)) == (8, 10)
