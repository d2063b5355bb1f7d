import io
import json
import re

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lotviz
from lotviz import LSB, InputError, flows, heuristics, labs, solve
from lotviz.labs.explorer import PANELS
from lotviz.labs.polytope.pictures import edges
from lotviz.models import MODELS
from tests.helpers.boards import (
    control,
    elements,
    formulas,
    is_finite,
    page,
    role,
    scenes,
    titles,
    use,
    words,
)
from tests.helpers.instances import has_optimum
from tests.helpers.strategies import feasible

LABS = [
    lotviz.explore, labs.love, labs.both_networks, labs.four_models, labs.time_windows, labs.beat_the_optimum,
    labs.rules_of_thumb, labs.sweep, labs.wagner_whitin, labs.envelope,
    labs.transformation, labs.cuts, labs.custom, labs.gallery,
    lambda instance: labs.vary(instance, "setup_cost", 1),
    lambda instance: labs.reformulation(lotviz.convert(instance, to="LSB")),
]  # fmt: skip


@pytest.mark.parametrize("lab", LABS)
@settings(max_examples=15)
@given(instance=feasible(most=5).filter(has_optimum), random=st.randoms(use_true_random=True))
def test_no_sequence_of_moves_breaks_a_board(lab, instance, random):
    board = lab(instance)
    for _ in range(12):
        controls = [a for _, a, *_ in elements(page(board)) if "data-do" in a and "disabled" not in a]
        kind = random.choice(
            sorted(
                {json.loads(a["data-do"])[0] for a in controls} - {"download", "picture", "upload", "keep"}
            )
        )
        chosen = random.choice([a for a in controls if json.loads(a["data-do"])[0] == kind])
        value = (
            chosen.get("value") and random.choice([chosen["value"], "3"]) if kind != "example" else "cider"
        )
        if kind in ("target", "panel"):
            value = random.choice({"target": list(MODELS), "panel": PANELS}[kind])
        if "aria-valuemin" in chosen:
            value = random.choice([chosen["aria-valuemin"], chosen["aria-valuemax"], None])
        board._receive({"do": chosen["data-do"], "value": value, "shift": random.random() < 0.2})
        assert is_finite(board)


@settings(max_examples=30)
@given(feasible(most=3).filter(has_optimum))
def test_any_small_instance_has_a_gallery_and_a_region(instance):
    assert labs.gallery(instance).plans[0].cost == solve(instance).cost
    if instance.periods > 1 and np.isfinite(instance.corridor.upper[-1]):
        assert labs.polytope(instance).plan.cost == solve(instance).cost


def test_the_lab_names_the_periods_at_fault_in_every_model():
    board = labs.love("cider", [9, 0, 5, 0, 7, 5])
    for model in ("LSR", "LSC", "LSB"):
        said = words(use(board, model))
        assert (
            "periods 1 to 4 have 2 lots" in said
            and "lots of periods 1 and 3" in said
            and "from period 6 on" in said
        )
    assert use(board, "LSP").plan.cost == 154
    assert role(use(board, "production, period 1", 2), "status") == "Not feasible"
    assert "Demand is short by 2 in period 1" in words(board)


def test_neighbours_of_a_dragged_step_spring_back_within_the_drag():
    board = labs.love("cider", [9, 0, 5, 0, 7, 5])
    assert use(board, "made so far, period 1", 12, gesture="g").plan.cumulative[:3].tolist() == [12, 12, 14]
    assert use(board, "made so far, period 1", 8, gesture="g").plan.cumulative[:3].tolist() == [8, 9, 14]


def test_the_polytope_has_the_edges_of_a_simple_solid():
    vertices = flows.extreme_plans(LSB(demand=[3, 2, 4], max_stock=5))
    assert len(edges(vertices)) == 3 * len(vertices) / 2
    assert use(labs.polytope(vertices[0].instance), "vertex (8, 2, 4)").plan.production.tolist() == [8, 2, 4]


def test_the_gallery_shows_ties_and_turns_its_pages():
    board = labs.gallery("bakery")
    assert words(board).count("★ optimal") == 1 and "a tie of 2" in words(board)
    assert "Numbers 10 to 18" in words(use(board, "Dearer ›"))


@pytest.mark.parametrize(
    ("claim", "message"), [(lambda plan: plan.oops, "raised AttributeError"), (print, "True or False")]
)
def test_a_slip_in_a_claim_is_explained(claim, message):
    with pytest.raises(InputError, match=message):
        labs.conjectures(claim)


def test_the_derivation_writes_the_learners_numbers():
    board = use(labs.reformulation("bakery"), "demand, period 1", 6)
    for step, written in {
        "[LSB]": {"I1=0+x1−6"},
        "[LSB′]": {"L2=8+0=8", "U2=8+5=13"},
        "[LSB″]": {"c2=3+1+1+1=6"},
        "Tighten": {"U1=min(11,13)=11"},
        "The way back": {"d2=8−6=2"},
    }.items():
        assert written <= set(formulas(use(board, step)))


def test_an_envelope_that_is_flat_but_for_rounding_is_drawn():
    board = labs.envelope(LSB(demand=[1, 2], setup_cost=0.1, unit_cost=0.3))
    assert role(use(board, "Next ›"), "status") != "Cannot show this"


@pytest.mark.parametrize(
    ("rule", "production"),
    [  # Silver–Meal's first lot, for one, costs 120, 75 and then 110 a period
        (heuristics.silver_meal, [40, 0, 120, 0, 0, 120, 0, 0, 40, 0]),
        (heuristics.least_unit_cost, [130, 0, 0, 140, 0, 0, 0, 50, 0, 0]),
        (heuristics.part_period_balancing, [130, 0, 0, 50, 0, 0, 140, 0, 0, 0]),
        (heuristics.periodic_order_quantity, [130, 0, 0, 50, 0, 0, 130, 0, 0, 10]),
    ],
)
def test_rules_of_thumb(rule, production):
    assert rule(lotviz.load("umbrellas")).production.tolist() == production


def test_steppers_go_both_ways_and_follow_an_edit():
    board = labs.wagner_whitin(LSB(demand=[90, 120, 80, 70], setup_cost=500, holding_cost=2))
    assert "0 + 500 + 0 + 240 = 740" in words(use(use(board, "Next ›"), "Next ›"))
    assert "= 520" in words(use(board, "demand, period 2", 10))
    assert role(use(board, "‹ Back"), "status").startswith("Step 2 of")
    assert role(use(use(board, "Undo"), "End"), "status") == "Total cost 1,380"
    assert "up from 0 0 + 8 + 5·3 23" in words(use(labs.sweep("bakery"), "Next ›"))
    assert "it needs non-speculative costs" in words(labs.envelope("bakery"))


def test_the_explorer_edits_the_extended_costs():
    board = use(lotviz.explore("cider"), "Table")
    for name, text in {
        "price steps": "5: -1; 9: 2",
        "max lot": "12",
        "fixed holding cost": "3",
        "backlog cost": "1",
    }.items():
        use(board, name, text)
    changes = {"price_steps": [(5, -1), (9, 2)], "max_lot": 12, "fixed_holding_cost": 3, "backlog_cost": 1}
    assert board.plan.cost == solve(lotviz.load("cider").replace(**changes)).cost
    assert use(board, "backlog cost", "").instance.backlog_cost is None


def upload(board, name, content):
    board._receive({"do": '["upload"]', "value": name}, [content] * (content is not None))
    return board


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"week,demand\n1,5\n2,\n3,4\n", "B3"),
        (None, "at most 8 MB"),
        (b"demand\n" + b"1\n" * 1001, "1,000 periods"),
    ],
    ids=["empty cell", "too large", "too long"],
)
def test_a_failed_upload_leaves_the_instance_untouched(content, message):
    board = upload(use(lotviz.explore("cider"), "Files"), "mine.csv", content)
    assert message in role(board, "alert") and board.instance == lotviz.load("cider")


def test_another_sheet_of_an_upload_can_be_chosen():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for name, demand in (("North", 1), ("South", 2)):
        sheet = book.create_sheet(name)
        for line in (["week", "sales"], [1, demand], [2, 7]):
            sheet.append(line)
    book.save(saved)
    board = upload(use(lotviz.explore(), "Files"), "regions.xlsx", saved.getvalue())
    assert board.instance.demand.tolist() == [1, 7] and "('sales') as demand" in words(board)
    assert use(board, "Sheet", "South").instance.demand.tolist() == [2, 7]
    assert control(board, "Sheet")[1]["value"] == "South"


@pytest.mark.parametrize("lab", [labs.sweep, labs.wagner_whitin, labs.envelope])
def test_a_steppers_still_shows_it_at_work_and_leaves_it_at_the_start(lab, monkeypatch):
    board = lab("umbrellas")
    shown = []
    monkeypatch.setattr("lotviz.boards.stills.still", shown.append)
    board._ipython_display_()
    (picture,) = shown
    step = int(picture.lines[0].text.split()[1])
    assert step > 2
    assert picture.panels[-1].scene == list(scenes(use(lab("umbrellas"), "step", step - 1)).values())[-1]
    assert role(use(board, "Next ›"), "status").startswith("Step 2 of")


@pytest.mark.parametrize("name", ["explore", *labs.__all__])
def test_every_lab_needs_no_argument_and_is_followed_by_a_still(name, monkeypatch):
    shown = []
    monkeypatch.setattr("lotviz.boards.board.display", lambda output, **_: shown.append(output))
    board = getattr(lotviz if name == "explore" else labs, name)()
    board._ipython_display_()
    assert shown[1].data.startswith(b"\x89PNG") and "Run All Cells" in shown[1].metadata["alt"]
    for title in titles(board):
        assert titles(use(board, f"Enlarge {title}")) == [title]
        use(board, f"Shrink {title}")


@pytest.mark.parametrize("unit", [1, 1e-4])
def test_a_bound_is_never_rounded_onto_the_optimum_or_past_it(unit):
    board = labs.cuts(LSB(demand=[3, 2], setup_cost=10 * unit, holding_cost=0.33 * unit))
    bound, optimum = map(float, re.findall(r"[\d.]+", role(board, "status")))
    assert bound == pytest.approx(10 * unit) and optimum == pytest.approx(10.66 * unit)
    assert role(use(board, "End"), "status") == f"Bound {optimum:g}, optimum {optimum:g}"
    assert re.findall(r"[\d.]+\d", scenes(board)["bounds"].described()) == [f"{optimum:g}"] * 2
