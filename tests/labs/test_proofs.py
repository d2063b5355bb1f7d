"""The six proofs: what each sentence finds, the list that shows them, and their formulas."""

import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lotviz import LSB, LSC, LSP, LSR, flows, labs, load, solve
from lotviz.boards.formulas import FORMULA, MARKED, formula, with_formulas
from lotviz.drawing.window import Window
from lotviz.labs.proof import PROOFS
from lotviz.models import MODELS
from tests.helpers import strategies
from tests.helpers.boards import elements, is_finite, page, role, text, use
from tests.helpers.instances import has_optimum

each_proof = pytest.mark.parametrize("name", PROOFS)
CIDER = load("cider")
NESTED = LSP(periods=4, orders=[(5, 1, 4), (3, 2, 3)], setup_cost=10)
SPECULATIVE = LSB(demand=[2, 2], max_stock=1, unit_cost=[0, 1])
ENDLESS = LSB(demand=[3, 2], unit_cost=-1)
EDGES = {
    "one period": (LSB(demand=[5], max_stock=5, setup_cost=1, unit_cost=1), [7]),
    "no demand": (LSB(demand=[0, 0], max_stock=4, setup_cost=3), [1, 1]),
    "no orders": (LSP(periods=2, orders=[]), [0, 0]),
    "ties": (LSC(demand=[3, 2, 1], capacity=5), [4, 2, 1]),
    "a level line without end": (LSB(demand=[3, 2]), [4, 3]),
    "no bound, and rising costs": (LSB(demand=[3, 2, 1], unit_cost=[1, 2, 3]), [4, 1.5, 1]),
    "opening stock": (LSB(demand=[3, 4, 2], initial_stock=5, max_stock=6, holding_cost=1), [1, 2, 2]),
    "safety stock": (LSB(demand=[3, 1, 4], min_stock=[4, 0, 1], max_stock=7, holding_cost=1), [8, 0.5, 1]),
    "decimals": (LSB(demand=[0.1, 0.2, 0.3], max_stock=0.3, setup_cost=0.7), [0.2, 0.2, 0.3]),
    "dear returns": (LSR(demand=[1, 1], returns=[4, 3], unit_cost=[9, 0], returns_holding_cost=2), [2, 1]),
}


def sentences(board):
    return [node for node in elements(page(board)) if node[1].get("role") == "listitem"]


def marks(board):
    return "".join(text(sentence)[0] for sentence in sentences(board))


def verdicts(name, instance, plan):
    """As `marks`, without the cost of a board."""
    return "".join(finding.mark for finding in PROOFS[name].check(instance, plan))


def meets_the_assumptions(name, instance):
    corridor = instance.corridor
    either = (np.diff(corridor.unit_cost) <= 0).all() or np.isinf(corridor.upper).all()
    return {
        "no_cycle": has_optimum(instance),  # see the test of an instance that has none
        "extreme_optimum": has_optimum(instance),
        "zero_inventory": has_optimum(instance) and either,
        "order_assignment": isinstance(instance, LSP) and not instance.nested,
    }.get(name, True)


def is_a_vertex(plan):
    """Whether the constraints that a plan meets with equality fix all its lots."""
    corridor, T = plan.instance.corridor, plan.instance.periods
    at_a_wall = np.isclose(plan.cumulative, corridor.lower) | np.isclose(plan.cumulative, corridor.upper)
    equations = np.vstack([np.zeros(T), np.eye(T)[plan.production == 0], np.tri(T)[at_a_wall]])
    return np.linalg.matrix_rank(equations) == T


# Sentences that hold.


@pytest.mark.parametrize("model", MODELS)
@settings(max_examples=50)
@given(data=st.data())
def test_no_sentence_fails_where_the_assumptions_hold(model, data):
    instance = data.draw(strategies.feasible(models=(model,)))
    plan = instance.plan(data.draw(strategies.plans(instance)))
    found = {name: verdicts(name, instance, plan) for name in PROOFS if meets_the_assumptions(name, instance)}
    assert "✗" not in "".join(found.values()), found

    # Nor may a sentence plead that it has nothing to do.
    patterns = {
        "feasibility": "•..✓✓",
        "split_arcs": "✓•✓–✓" if np.isinf(instance.corridor.tightened.upper).all() else "✓•✓✓✓",
        "no_cycle": "–––––✓" if is_a_vertex(plan) else "✓.✓✓✓✓",
        "extreme_optimum": "–––––•" if is_a_vertex(plan) else "✓✓✓✓✓•",
        "order_assignment": "•✓✓✓✓✓" if instance.demand.any() else "–",
    }
    assert all(re.fullmatch(patterns[name], found[name]) for name in found.keys() & patterns), found


@pytest.mark.parametrize("model", MODELS)
@settings(max_examples=30)
@given(data=st.data())
def test_theorem_3_under_each_of_its_assumptions(model, data):
    drawn = data.draw(strategies.feasible(models=(model,)))
    c = drawn.corridor.unit_cost
    cases = [drawn.replace(unit_cost=np.round(drawn.unit_cost - c + np.sort(c)[::-1], 6))]
    if model == "LSB":
        cases.append(drawn.replace(max_stock=None))
    for instance in filter(has_optimum, cases):
        plan = instance.plan(data.draw(strategies.plans(instance)))
        above = plan.cumulative[:-1] - instance.corridor.tightened.lower[:-1] > 1e-9
        pattern = "✓(✓✓|✓–|–✓)✓[✓–]" if (above & (plan.production[1:] > 0)).any() else "–[✓–][✓–]–[✓–]"
        assert re.fullmatch(pattern, verdicts("zero_inventory", instance, plan))


@settings(max_examples=60)
@given(strategies.instances())
def test_property_1_fails_exactly_when_some_floor_is_above_a_later_ceiling(instance):
    lower, upper = np.maximum(instance.corridor.lower, 0), instance.corridor.upper
    crosses = any(lower[s] > upper[s:].min() + 1e-9 for s in range(instance.periods))
    assert re.fullmatch("•..✗" if crosses else "•..✓✓", verdicts("feasibility", instance, None))


@pytest.mark.parametrize("edge", EDGES)
def test_every_sentence_holds_and_is_drawn_at_the_edges(edge):
    instance, lots = EDGES[edge]
    for name in PROOFS:
        if meets_the_assumptions(name, instance):
            board = labs.proof(name, instance, lots)
            assert "✗" not in marks(board) and is_finite(board), name
            for _ in sentences(board)[1:]:
                assert is_finite(use(board, "Next ›")), name


# Sentences that fail.


@pytest.mark.parametrize(
    ("name", "instance", "lots", "expected", "why"),
    [
        ("feasibility", LSR(demand=[3, 4], returns=[5, 1]), None, "•––✗–", "7 > 6"),
        ("feasibility", LSB(demand=[1, 1], min_stock=[6, 0], max_stock=[6, 2]), None, "•✓✓✗–", "7 > 4"),
        ("extreme_optimum", CIDER.replace(max_lot=9), [9, 0, 5, 0, 7, 5], "✓✓✗–––", "9"),
        ("extreme_optimum", LSB(demand=[3], min_lot=5, unit_cost=1), [6], "✓✓✗–––", "a rule stops the push"),
        ("zero_inventory", SPECULATIVE, [3, 1], "✓–✗––", "stops the step with 1 left in period 2"),
        ("zero_inventory", SPECULATIVE, [2, 2], "––✗––", "solver's optimum, in the plan 3, 1"),
        ("order_assignment", NESTED, [8, 0, 0, 0], "•✗––––", "#2 lies inside #1"),
        ("order_assignment", NESTED.replace(distinct=True), None, "•✗––––", "#2 lies inside #1"),
        ("zero_inventory", SPECULATIVE.replace(max_stock=2), [3, 1], "✓–✗––", "there is an upper wall"),
        ("zero_inventory", ENDLESS, [4, 3], "✓✓–✓✗", "No plan is optimal"),
        ("extreme_optimum", ENDLESS, [4, 3], "✓✓✗–––", "falls for ever"),
        ("extreme_optimum", ENDLESS, [5, 0], "–––––✗", "No plan is optimal"),
        (
            "zero_inventory",
            LSB(demand=[1, 3, 1], unit_cost=[1, 2, 0], max_lot=5),
            [4, 4, 3],
            "✓–✗––",
            "4, 4, 3",
        ),
        ("no_cycle", CIDER, [1, 0, 0, 0, 0, 0], "✗–––––", "not feasible"),
        ("split_arcs", CIDER, [99, 0, 0, 0, 0, 0], "✗––––", "not feasible"),
    ],
)
def test_the_right_sentence_fails_and_says_why(name, instance, lots, expected, why):
    board, n = labs.proof(name, instance, lots), expected.index("✗")
    assert marks(board) == expected
    assert role(board, "status").endswith(f"✗ sentence {n + 1} fails here")
    assert why in text(sentences(board)[n][-1])


@pytest.mark.parametrize("rule", [{"max_lot": 4, "demand": [1, 5]}, {"min_lot": 7}])
def test_theorem_2_fails_under_a_rule_that_leaves_the_optimum_loose(rule):
    shop = LSB(demand=[3, 2], max_stock=5, holding_cost=1).replace(**rule)
    found = flows.structure(shop, solve(shop))
    assert found.unseparated_lots or found.loose_last_lot
    lots = [4, 2] if "max_lot" in rule else [8, 0]
    assert marks(labs.proof("extreme_optimum", shop, lots)).index("✗") == 2


@pytest.mark.parametrize(("name", "expected"), [("no_cycle", "✓✓✓✓✓✓"), ("extreme_optimum", "✓✓✗–––")])
def test_an_instance_with_no_optimum(name, expected):
    """Theorem 1 needs none. In Theorem 2, it is the push that never stops."""
    assert marks(labs.proof(name, ENDLESS, [4, 3])) == expected


def test_an_edit_is_checked_at_once_and_keeps_the_place():
    board = use(labs.proof("zero_inventory", SPECULATIVE.replace(max_stock=None), [3, 1]), "Next ›")
    assert marks(board) == "✓–✓✓–"
    board.instance = SPECULATIVE
    assert marks(board) == "✓–✗––"
    assert role(use(board, "Undo"), "status") == "Theorem 3: sentence 2 of 5"


def test_a_sentence_that_has_just_failed_comes_up_once_the_hand_lets_go():
    board = use(labs.proof("feasibility"), "upper wall, period 2", 5, gesture="g", dragging=True)
    assert "aria-current" in sentences(board)[0][1]
    board._receive({"do": '["release"]'})
    assert "aria-current" in sentences(board)[3][1]
    assert "aria-current" in sentences(use(board, "‹ Back"))[2][1]


def test_a_lot_at_its_limit_does_not_part_the_two_networks():
    assert "✗" not in marks(labs.proof("split_arcs", LSB(demand=[1, 4], max_lot=4), [2, 4]))


def test_theorem_3_covers_a_falling_pair_among_speculative_costs():
    board = labs.proof("zero_inventory", LSB(demand=[2, 2, 2], unit_cost=[3, 1, 2]), [3, 3, 0])
    assert marks(board) == "✓✓–✓–" and "With non-speculative" not in text(sentences(board)[1])


@pytest.mark.parametrize(
    ("name", "rule", "lots", "stop", "end"),
    [
        ("extreme_optimum", {"max_lot": 11}, [9, 0, 5, 0, 7, 5], [11, 0, 3], [14, 0, 0]),
        ("extreme_optimum", {"lot_multiple": 2, "max_lot": 11}, [8, 0, 6, 0, 8, 4], [10, 0, 4], [14, 0, 0]),
        ("zero_inventory", {"min_lot": 8, "unit_cost": 1}, [10, 0, 8, 0, 8, 0], [8, 0, 10], [7, 0, 11]),
    ],
)
def test_a_push_is_drawn_where_a_rule_stops_it(name, rule, lots, stop, end):
    shop = CIDER.replace(**rule)
    *_, failed = PROOFS[name].check(shop, shop.plan(lots))
    scene = failed.picture(Window.whole(shop))
    (solid,) = (mark for mark in scene.marks if mark.name == "staircase")
    (dashed,) = (mark for mark in scene.marks if getattr(mark, "dashed", False) and mark.colour == "ink")
    for drawn, wanted in ((solid, stop), (dashed, end)):
        assert [y for _, y in drawn.parts[0][1:7:2]] == np.cumsum(wanted).tolist()
    assert ("dashed: not allowed", "ink") in scene.key


@each_proof
def test_a_dashed_plan_is_named(name):
    board = labs.proof(name)
    for finding in PROOFS[name].check(board.instance, board.plan):
        scene = finding.picture(Window.whole(board.instance))
        if any(getattr(mark, "dashed", False) and mark.colour == "ink" for mark in scene.marks):
            assert any(words.startswith("dashed: ") for words, _ in scene.key)


# The list, and its marked words.


@each_proof
def test_the_list_follows_next_and_each_marked_word_has_a_shape(name):
    board, written = labs.proof(name), PROOFS[name].sentences
    assert marks(board).count("✓") >= len(written) - 2 and "✗" not in marks(board)
    for n, source in enumerate(written):
        (whole,) = (node for node in elements(page(board)) if node[1].get("role") == "list")
        items = whole[2:]
        assert items == sentences(board) and len(items) == len(written)
        assert {k: i[1]["aria-current"] for k, i in enumerate(items) if "aria-current" in i[1]} == {n: "step"}
        assert ["lv-later" in item[1]["class"] for item in items] == [k > n for k in range(len(items))]
        assert ("Nothing to do here" in text(items[n])) == (marks(board)[n] == "–" and n + 1 < len(items))

        (picture,) = (node for node in elements(page(board)) if node[1].get("data-id") == "picture")
        shapes = [
            node[1]["data-id"] for node in elements(picture) if node[0] == "path" and node[1].get("data-id")
        ]
        marked = [node for node in elements(items[n]) if "data-lights" in node[1]]
        assert [(text(word), word[1]["data-lights"]) for word in marked] == MARKED.findall(source)
        for word in marked:
            assert any(f"{shape} ".startswith(f"{word[1]['data-lights']} ") for shape in shapes), text(word)
        assert [node for node in elements(whole) if "tabindex" in node[1]] == marked
        if n < len(written) - 1:
            use(board, "Next ›")


@each_proof
def test_the_whole_text_is_printed_for_readers_without_a_kernel(name, monkeypatch):
    shown = []
    monkeypatch.setattr("lotviz.boards.board.Board._ipython_display_", lambda _: None)
    monkeypatch.setitem(labs.proof.__globals__, "display", shown.append)
    labs.proof(name)._ipython_display_()
    numbers = re.findall(r"^(\d)\. ", shown[0].data, re.MULTILINE)
    assert list(map(int, numbers)) == list(range(1, len(PROOFS[name].sentences) + 1))
    assert "](" not in shown[0].data and shown[0].data.count("∎") == 1


# Formulas.


def outline(tree):
    """MathML in short: msub(mi:x mi:t)."""
    tag, _, *children = tree
    return (
        f"{tag}:{children[0]}"
        if isinstance(children[0], str)
        else f"{tag}({' '.join(map(outline, children))})"
    )


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("x_s", "msub(mi:x mi:s)"),
        ("c_{12}", "msub(mi:c mrow(mn:12))"),
        ("L′_t ≤ U′", "msub(mi:L' mi:t) mo:≤ mi:U'"),
        ("X_{b_k − 1}", "msub(mi:X mrow(msub(mi:b mi:k) mo:− mn:1))"),
        ("Q_{k−1}", "msub(mi:Q mrow(mi:k mo:− mn:1))"),
        ("Iˢₜ₋₁", "msubsup(mi:I mrow(mi:t mo:− mn:1) mrow(mi:s))"),
        ("I_t^r", "msubsup(mi:I mi:t mi:r)"),
        ("T^2", "msup(mi:T mn:2)"),
        ("x₁ + x₁₂", "msub(mi:x mrow(mn:1)) mo:+ msub(mi:x mrow(mn:12))"),
        ("8 − 9 = −1", "mn:8 mo:− mn:9 mo:= mn:−1"),
        ("1,485.5 < ∞", "mn:1,485.5 mo:< mn:∞"),
        ("1, 2", "mn:1 mo:, mn:2"),
        ("1e+15", "mn:1e+15"),
        ("(c − 2)ε", "mo:( mi:c mo:− mn:2 mo:) mi:ε"),
        ("x for all t", "mi:x mtext:\u00a0for\u00a0all\u00a0 mi:t"),
    ],
)
def test_mathml(source, expected):
    assert outline(formula(source)) == f"math({expected})"


def test_a_sentence_keeps_its_words_and_each_stop_stays_with_its_formula():
    before, first, between, second, after = with_formulas("So $x_s$, and $y$ too.")
    assert (before, between, after) == ("So ", " and ", " too.")
    assert first[2:] == [formula("x_s"), ","] and second[2:] == [formula("y"), ""]


@each_proof
def test_no_symbol_of_a_proof_is_lost_or_left_as_markup(name):
    for sentence in PROOFS[name].sentences:
        assert sentence.count("$") % 2 == 0
        for source, _ in FORMULA.findall(sentence):
            assert text(formula(source)).replace(" ", "") == re.sub("[ _^{}]", "", source).replace("′", "'")
