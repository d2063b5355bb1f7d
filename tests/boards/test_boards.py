"""What every board can do: panels, Reveal, walls, typing, keeping, and frames that hold only changes."""

import json
import threading

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import lotviz
from lotviz import LSB, InputError, explore, flows, heuristics, labs, marks, solve
from lotviz.boards.arranging import arranged
from lotviz.drawing.scene import Beads
from tests.helpers import geometry as g
from tests.helpers.boards import control, elements, merged, page, resized, role, scenes, titles, use, words
from tests.helpers.instances import AWKWARD
from tests.helpers.strategies import feasible


def test_panels_are_chosen_and_the_menu_adds_the_rest():
    assert titles(explore("cider")) == ["Plan", "Warehouse", "Unit cost p", "Corridor", "Network", "Cost"]
    board = explore("cider", panels=["corridor", "plan"])
    assert titles(board) == ["Plan", "Corridor"]
    assert titles(use(use(board, "Panels", "cost"), "Panels", "plan")) == ["Corridor", "Cost"]
    with pytest.raises(InputError, match="no panel 'coridor'; did you mean 'corridor'"):
        explore(panels=["coridor"])
    with pytest.raises(InputError, match="at least one"):
        explore(panels=[])


@pytest.mark.parametrize(
    "lab",
    [explore, labs.transformation, labs.reformulation, labs.four_models, labs.rules_of_thumb, labs.custom],
)
def test_a_hidden_board_is_the_same_whatever_the_optimum_is(lab):
    shop = LSB(demand=[3, 2, 4], max_stock=9, setup_cost=700, holding_cost=1)
    board = lab(shop, hidden=True)
    assert role(board, "status") == "Total cost ?" and "710" not in words(board) + repr(board)
    for name, scene in scenes(board).items():
        assert name in ("prices", "folding") or not [bar for bar in g.bars(scene, "production") if bar[2]], (
            name
        )
        assert not g.has(scene, "staircase")
    assert "710" in words(use(board, "Reveal")) and "710" not in words(use(board, "Hide"))


def test_an_enlarged_panel_has_larger_type_and_keeps_its_handles():
    board = use(explore("cider"), "Enlarge Corridor")
    (row,) = arranged(board._page(), board._room)
    assert row[0].width == pytest.approx(940 / 1.5)
    assert use(board, "upper wall, period 1", 12).instance.max_stock[0] == 8 and titles(board) == ["Corridor"]


@pytest.mark.parametrize("name", ["explore", *labs.__all__])
def test_a_slide_gets_one_to_three_panels_that_fit(name):
    board = resized(getattr(lotviz if name == "explore" else labs, name)(), 720, 270)
    rows = arranged(board._page(), board._room)
    assert 1 <= len(scenes(board).keys() - {""}) <= 3
    assert sum(max(sum(item.height for item in column.items) for column in row) for row in rows) <= 270


@settings(max_examples=150)
@given(st.one_of(feasible(most=5), st.sampled_from(list(AWKWARD.values()))), st.data())
def test_a_dragged_wall_goes_where_it_is_put_and_the_other_stays(shop, data):
    board = explore(shop, panels=["corridor"])
    names = [name for name in g.handles(scenes(board)["corridor"]) if int(name.split()[-1]) > shop.lead_time]
    assume(names)
    name = data.draw(st.sampled_from(names))
    handle, t = control(board, name)[1], int(name.split()[-1]) - 1
    low, high = handle["aria-valuemin"], handle["aria-valuemax"]
    level = min(max(round(low + data.draw(st.integers(0, 4)) / 4 * (high - low), 1), low), high)
    before, after = shop.corridor.tightened, use(board, name, level).instance.corridor.tightened
    moved, other = ("lower", "upper") if "lower" in name else ("upper", "lower")
    assert role(board, "alert") == "" and board.instance.model == shop.model and after.feasible
    assert getattr(after, moved)[t] == pytest.approx(level)
    old, new = getattr(before, moved), getattr(after, moved)
    assert new[:t] == pytest.approx(np.minimum(old[:t], level)) or moved == "upper"
    if shop.model != "LSP":  # whose walls must end together
        assert getattr(after, other) == pytest.approx(getattr(before, other))
        assert new[t:] == pytest.approx(np.maximum(old[t:], level)) or level < old[t] or moved == "lower"


def test_the_models_own_numbers_follow_a_wall():
    assert use(explore("bakery"), "lower wall, period 2", 7).instance.min_stock.tolist() == [0, 2, 0, 0]
    later = use(explore("bakery"), "lower wall, period 2", 4).instance
    assert (later.demand.tolist(), later.max_stock.tolist()) == ([3, 1, 5, 3], [5, 6, 5, 5])
    board = explore("sawmill")
    assert use(board, "upper wall, period 1", 70, gesture="g").instance.capacity[:3].tolist() == [70, 0, 20]
    assert use(board, "upper wall, period 1", 45, gesture="g").instance.capacity[:3].tolist() == [45, 20, 25]


def typed(board, name, text):
    attributes = control(board, name)[1]
    _, _, low, high, *_ = json.loads(attributes["data-drag"])
    board._receive(
        {"do": attributes["data-do"], "typed": {"text": text, "name": name, "low": low, "high": high}}
    )
    return board


def test_a_number_typed_on_a_handle_is_taken_as_it_is_or_refused():
    board = explore("bakery")
    assert typed(board, "demand, period 2", "2,5").instance.demand[1] == 2.5
    assert (
        role(typed(board, "min stock, period 1", "6"), "alert")
        == "min stock, period 1 can be at most 5, not 6."
    )
    assert "must be a number" in role(typed(board, "demand, period 2", "3x"), "alert")
    assert board.instance == lotviz.load("bakery").replace(demand=[3, 2.5, 4, 3])


def test_what_waits_for_the_hand_to_rest_then_catches_up():
    board = use(explore("garden_centre"), "demand, period 2", 90, gesture="a key")
    (timer,) = (node[1] for node in elements(page(board)) if "data-then" in node[1])
    board._receive({"do": timer["data-then"]})
    assert scenes(board) == scenes(explore(board.instance)) and "data-then" not in str(page(board))


def test_dragging_c_changes_p():
    board = use(use(explore("bakery"), "c"), "c, period 2", 4)
    assert board.instance.unit_cost.tolist() == [1, 1, 4, 3]
    assert use(board, "c, period 1", 5, shift=True).instance.corridor.unit_cost.tolist() == [5] * 4


def test_an_edited_board_says_so_and_keeps_its_instance_without_overwriting(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "bakery-LSR-edited-1.json").write_text("mine")
    board = explore("bakery")
    assert "Unsaved" not in words(use(board, "LSR"))
    use(use(board, "demand, period 1", 5), "Unsaved: keep")
    assert 'lotviz.explore("bakery-LSR-edited-2.json")' in words(board) and "Unsaved" not in words(board)
    assert (
        lotviz.load("bakery-LSR-edited-2.json") == board.instance
        and (tmp_path / "bakery-LSR-edited-1.json").read_text() == "mine"
    )
    assert "Unsaved" in words(use(board, "demand, period 1", 6))


def test_the_table_takes_what_textbook_exercises_ask_for():
    board = use(explore(LSB(demand=[0, 20, 30, 10], setup_cost=50, holding_cost=1)), "Table")
    changes = {
        "lead time": "1",
        "receipts": "0; 5; 0; 0",
        "min lot": "15",
        "max lot": "50; 50; 30; 50",
        "lot multiple": "5",
    }
    for name, text in changes.items():
        assert role(use(board, name, text), "alert") == ""
    use(use(board, "receipts, period 3", "10"), "max lot, period 2", "")
    wanted = board._editor.start.instance.replace(
        lead_time=1, receipts=[0, 5, 10, 0], min_lot=15, max_lot=[50, None, 30, 50], lot_multiple=5
    )
    assert board.instance == wanted and board.plan.cost == solve(wanted).cost
    assert use(board, "+ period").instance.receipts.tolist() == [0, 5, 10, 0, 0]

    board = use(explore(LSB(demand=[10, 10, 100], setup_cost=100, holding_cost=5)), "Table")
    assert "has no effect" in words(use(board, "backlog cost", "0.1"))
    assert use(use(board, "min stock, period 1", ""), "min stock, period 2", "").plan.cost == 103
    assert "Corridor" in titles(use(board, "Picture"))


@pytest.mark.parametrize(
    "lab", [labs.love, labs.both_networks, labs.polytope, labs.gallery, labs.beat_the_optimum]
)
def test_each_lab_on_loves_properties_edits_its_instance(lab):
    board = use(lab(LSB(demand=[3, 2, 4], max_stock=5, setup_cost=8, holding_cost=1)), "Instance")
    use(use(use(board, "demand, period 2", 6), "max stock, period 1", 7), "setup cost, period 3", 2)
    assert board.instance == LSB(demand=[3, 6, 4], max_stock=[7, 5, 5], setup_cost=[8, 8, 2], holding_cost=1)
    assert board.plan.feasible and board.plan.instance == board.instance


def test_a_wider_warehouse_gives_the_polytope_more_corners_and_moves_the_optimum():
    board = use(labs.polytope(LSB(demand=[3, 2, 4], max_stock=1, setup_cost=8, holding_cost=1)), "Instance")
    assert "any of the 8 vertices" in words(board) and board.plan.production.tolist() == [3, 2, 4]
    use(use(board, "vertex (4, 1, 4)"), "max stock, period 1", 5, shift=True)
    assert "any of the 12 vertices" in words(board) and board.plan.production.tolist() == [5, 0, 4]
    assert "no end" in role(use(board, "max stock, period 3", None), "alert")


def test_the_next_cycle_is_highlighted_once_a_push_has_ended_one():
    board = use(labs.love("cider", [9, 0, 5, 0, 7, 5]), "amount pushed", 5, gesture="g", dragging=True)
    assert g.has(scenes(board)["network"], "cycle 5 to 5 edge") and not g.has(
        scenes(board)["network"], "cycle 1 to 2 edge"
    )
    assert use(board, "amount pushed", 4, gesture="g", dragging=True).plan.cost == 150
    use(board, "amount pushed", 5, gesture="g", dragging=True)._receive({"do": '["release"]'})
    assert control(board, "amount pushed")[1]["aria-valuenow"] == 0
    assert use(board, "amount pushed", 1).plan.production.tolist() == [14, 0, 0, 0, 8, 4]


@pytest.mark.parametrize(("lots", "travelled"), [([6, 0, 6, 0], 1), ([3, 3, 3, 3], -1)])
def test_flow_goes_round_a_cancelled_cycle_the_way_it_was_pushed(lots, travelled):
    board = labs.love("bakery", lots)
    cycle = flows.find_cycle(board.instance, lots)
    (beads,) = (mark for mark in scenes(board)["network"].marks if isinstance(mark, Beads))
    after = g.named(scenes(use(board, "Cancel a cycle"))["network"], beads.name, Beads)
    change = board.plan.production[cycle.first - 1] - lots[cycle.first - 1]
    assert (
        beads.travelled == 0
        and np.sign(after.travelled) == np.sign(change)
        and after.string[1] == (cycle.first, 0)
    )


def test_the_love_lab_claims_nothing_of_a_minimum_lot():
    board = labs.love(LSB(demand=[3, 2, 4], min_lot=6, max_stock=9, setup_cost=1, holding_cost=1))
    assert role(board, "status").endswith(", optimal") and "even the optimum may break" in words(board)
    assert "disabled" in control(board, "Cancel a cycle")[1] and "✗" in words(board)


def test_a_counterexample_opens_in_the_love_lab():
    board = use(labs.conjectures(), "Open in the Love lab")
    assert board.instance == board.counterexample and role(board, "status").endswith(", extreme")
    assert "Blocks" in titles(board) and "Unit cost c = p + later holding" in titles(
        use(board, "‹ Conjectures")
    )


@pytest.mark.parametrize("lab", [labs.sweep, labs.wagner_whitin, labs.envelope])
def test_homework_can_be_typed_into_an_algorithm_lab(lab):
    board = use(use(lab(LSB(demand=[9], setup_cost=5, holding_cost=1)), "+ period"), "Table")
    use(use(use(board, "+ period"), "demand, period 2", "1; 20"), "End")
    assert board.instance.demand.tolist() == [9, 1, 20] and role(board, "status") == "Total cost 11"


def test_a_rule_of_your_own_joins_one_lab_only():
    board = labs.rules_of_thumb("umbrellas", rules={"Mine": lambda shop: [shop.demand.sum(), *[0] * 9]})
    assert role(board, "status") == f"Mine costs {board.instance.plan([320, *[0] * 9]).cost:,.0f}"
    assert "Mine" not in heuristics.RULES and "Mine" not in words(labs.rules_of_thumb())
    assert role(use(board, "+ period"), "status") == "Mine fails" and "did not return a plan" in words(board)
    with pytest.raises(InputError, match="'Mine' must return a lot for each period"):
        labs.rules_of_thumb(rules={"Mine": lambda shop: None})
    with pytest.raises(InputError, match="names with functions"):
        labs.rules_of_thumb(rules=[len])


def test_a_custom_lab_follows_edits_pans_and_survives_a_slip():
    def picture(plan):
        return marks.scene(
            "Mine", marks.bars(plan.stock, "stock"), marks.label((1, 1 / int(plan.production[0])), "<b>")
        )

    board = use(labs.custom("garden_centre", picture), "demand, period 2", 50)
    assert g.bars(scenes(board)["picture"], "stock") == g.standing(board.plan.stock) and "<b>" in words(board)
    assert scenes(use(board, "first period shown", 20))["picture"].x == scenes(board)["plan"].x
    use(use(board, "first period shown", 1), "demand, period 1", 0)
    assert "The picture raised ZeroDivisionError" in words(board) and "Mine" in titles(use(board, "Undo"))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: marks.bars([1], "red"), "no colour 'red'"),
        (lambda: marks.bars(3), "one number for each period"),
        (lambda: marks.steps([1, "two"]), "steps in period 2"),
        (lambda: marks.line([1, 2]), r"Point 1 of line must be \(x, y\)"),
        (lambda: marks.label((1, 2), None), "text of a label"),
        (lambda: marks.scene(marks.bars([1])), "title of a scene"),
        (lambda: marks.scene("A", [marks.bars([1])]), r"put a \* before"),
        (lambda: marks.scene("A", marks.bars([1]), marks.steps([1, 2])), "equally long"),
        (lambda: marks.scene("A", y=(2, 2)), "from a lower number"),
        (lambda: labs.custom("cider", lambda plan: marks.bars(plan.stock)), "must return lotviz.marks.scene"),
    ],
)
def test_a_mistake_in_a_scene_is_named_when_it_is_made(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_frames_hold_only_changes_and_add_up_to_the_page_even_from_two_threads():
    board, frames = explore("wagner_whitin"), []
    copy = json.loads(json.dumps(page(board)))
    board.send = lambda _, buffers: frames.append(buffers[0])
    use(board, "setup cost, period 2", 103)
    assert len(frames[0]) < len(json.dumps(copy)) / 10

    def edit(index):
        for value in range(1, 9):
            board._receive({"do": json.dumps(["set", "LSB", "demand", index]), "value": value})

    threads = [threading.Thread(target=edit, args=[index]) for index in range(3)]
    for act in ("start", "join"):
        for thread in threads:
            getattr(thread, act)()
    assert board.instance.demand[:3].tolist() == [8, 8, 8]
    use(use(use(board, "LSP"), "Table"), "Picture")
    for version, frame in enumerate(map(json.loads, frames)):
        assert frame["base"] == version
        copy = merged(copy, frame["changes"])
    assert copy == json.loads(json.dumps(page(board)))
