import pytest
from hypothesis import given, settings

import lotviz
from lotviz import LSB, LSP, InputError, explore
from tests.helpers.boards import control, elements, is_finite, panel, role, use, words
from tests.helpers.strategies import instances


def staircase(board):
    (path,) = (n for n in elements(panel(board, "Corridor")) if n[0] == "path" and "production" in str(n[1]))
    return path[1]["d"]


@pytest.mark.parametrize("name", lotviz.examples())
def test_switching_model_keeps_the_staircase_in_place_and_comes_back_exactly(name):
    board = explore(name)
    status, drawn = role(board, "status"), staircase(board)
    for model in ("LSP", "LSR", "LSP", "LSC", "LSB"):
        assert use(board, model).instance.model == model
        assert role(board, "status") == status
        assert staircase(board).startswith(drawn)
    assert use(board, lotviz.load(name).model).instance == lotviz.load(name)


@settings(max_examples=60)
@given(instances())
def test_any_instance_can_be_shown_in_any_model(instance):
    board = explore(instance)
    status = role(board, "status")
    for name in ("LSR", "LSP", "LSC", "LSB", "Table"):
        assert role(use(board, name), "status") == status
        assert is_finite(board)


def test_undo_redo_and_reset():
    board = explore("bakery")
    for value in (4, 5, 6):
        use(board, "demand, period 1", value, gesture="one drag")
    use(board, "demand, period 2", 1)
    assert use(board, "Undo").instance.demand.tolist() == [6, 2, 4, 3]
    assert use(board, "Undo").instance == lotviz.load("bakery")
    assert use(board, "Redo").instance.demand[0] == 6
    assert use(board, "Reset").instance == lotviz.load("bakery")
    assert use(board, "Undo").instance.demand[0] == 6


def test_shift_moves_every_period():
    board = use(explore("bakery"), "max stock, period 2", 3, shift=True)
    assert board.instance.max_stock.tolist() == [3] * 4


def test_a_pinned_plan_gives_the_cost_difference():
    board = use(use(explore("wagner_whitin"), "Pin"), "demand, period 2", 40)
    assert "11 more than the pinned plan (dashed), which cost 864" in words(board)
    assert "pinned" in words(use(board, "Remove the last period"))
    assert "pinned" not in words(use(board, "Pin"))


def test_an_infeasible_instance_has_no_plan_and_keeps_its_model():
    board = use(explore("sawmill"), "capacity, period 1", 0)
    assert board.plan is None
    assert use(board, "LSB").instance.model == "LSC"
    assert "capacity so far is only 0" in role(board, "alert")


@pytest.mark.parametrize(
    ("cell", "typed", "field", "values"),
    [
        ("demand, period 2", " 2,5 ", "demand", [3, 2.5, 4, 3]),
        ("demand, period 1", "1, 2, 3", "demand", [1, 2, 3, 3]),
        ("demand, period 3", "7; 8; 9", "demand", [3, 2, 7, 8, 9]),
        ("demand, period 3", "7\t1\t9", "max_stock", [5, 5, 9, 5]),
        ("demand, period 1", "\t".join("1234567"), "demand", [1, 2, 3, 4, 5, 6, 7]),
        ("demand, period 1", "1\u00a0200\n1,200.50\n€ 5\n1.200", "demand", [1200, 1200.5, 5, 1.2]),
        ("demand, period 1", "1\t2\n3\t4", "min_stock", [2, 4, 0, 0]),
        ("max stock, period 1", "", "max_stock", [float("inf"), 5, 5, 5]),
    ],
)
def test_typing_and_pasting(cell, typed, field, values):
    board = use(use(explore("bakery"), "Table"), cell, typed)
    assert getattr(board.instance, field).tolist() == values


@pytest.mark.parametrize(
    ("cell", "typed", "message"),
    [
        ("demand, period 2", "", "demand in period 2 must be a number"),
        ("demand, period 2", "nan", "not 'nan'"),
        ("demand, period 1", "1 -2", "demand in period 2 is -2"),
        ("demand, period 2", "1,200", "write 1200 or 1.2"),
        ("demand, period 1", "1 200", "may be one number or several"),
        ("demand, period 1", "1 200\n1 300", "may be one number or several"),
        ("min stock, period 3", "9", "above the max_stock of 5"),
        ("holding cost, period 1", "1\t2\n3\t4", "only 1 fit"),
        ("demand, period 1", "1 " * 1001, "at most 1,000 periods"),
        ("price steps", "cheap", "lot size: change"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_entry_is_explained_and_nothing_is_lost(cell, typed, message):
    board = use(use(explore("bakery"), "Table"), cell, typed)
    assert message in role(board, "alert")
    before = control(use(explore("bakery"), "Table"), cell)[1]["value"]
    kept = before if "\t" in typed else typed.replace("\n", "; ")  # a box holds no block
    assert control(board, cell)[1]["value"] == kept
    assert board.instance == lotviz.load("bakery")


def test_a_story_is_not_told_of_an_instance_it_may_no_longer_fit():
    board = use(explore("wagner_whitin"), "max stock, period 5", 20)
    assert "has no limit" not in words(board) and "Wagner and Whitin, edited" in words(board)
    assert "Wagner and Whitin, edited" in words(use(use(board, "LSR"), "LSB"))
    board.instance = LSB(demand=[1], description="Mine")
    assert "Mine" in words(board)


def test_a_dummy_period_stays_last():
    board = use(use(explore("ice_cream"), "LSP"), "+ period")
    assert board.instance.labels[-3:] == ("Dec", "13", "T+1") and board.instance.setup_cost[12] == 120
    assert use(board, "Remove the last period").instance.labels[-2:] == ("Dec", "T+1")


def test_the_browser_always_gets_an_answer(monkeypatch, caplog):
    board = use(explore(LSB(demand=[5] * 1000, max_stock=20)), "LSP")
    assert "at most 1,000 periods" in role(board, "alert") and board.instance.model == "LSB"
    with monkeypatch.context() as patch:
        patch.setattr(type(board), "_columns", lambda *_: 1 / 0)
        assert role(use(board, "LSR"), "status") == "Cannot show this"
    assert [record.name for record in caplog.records] == ["traitlets"]
    caplog.clear()
    assert role(use(board, "Undo"), "status") == "Total cost 0"


def test_periods_and_orders_come_and_go():
    board = use(
        explore(LSP(periods=4, orders=[(1, 1, 2), (2, 2, 2), (3, 2, 4)], labels=list("abcd"))), "Table"
    )
    assert use(board, "Remove period 2").instance == LSP(
        periods=3, orders=[(1, 1, 1), (3, 2, 3)], labels=list("acd")
    )
    assert use(board, "+ period").instance.labels == ("a", "c", "d", "4")
    assert use(board, "+ order").instance.demand.tolist() == [1, 0, 3, 3]
    assert use(board, "Remove order 1").instance.demand.tolist() == [0, 0, 3, 3]
    assert use(board, "quantity, order 2", "9\t1\t1").instance.orders[1] == lotviz.Order(9, 1, 1)


def test_a_horizon_too_long_to_draw_is_refused():
    with pytest.raises(InputError, match="at most 1,000 periods"):
        explore(LSB(demand=[1] * 1001))


SHEET = b"demand,setup cost,Pallets\n4,9,1\n3,9,2\n"  # whose last column gets a warning


def downloaded(board):
    sent = []
    board.send = lambda content, buffers: sent.append(content)
    use(board, "CSV")
    return sent[0]["name"]


@pytest.mark.parametrize("leave", [("Undo",), ("Examples", "cider")], ids=["undo", "example"])
def test_an_upload_is_reported_and_names_the_downloads_only_while_it_is_open(leave):
    board = use(explore("bakery"), "Files")
    board._receive({"do": '["upload"]', "value": "My shop.csv"}, [SHEET])
    use(use(use(board, "Table"), "demand, period 1", "5"), "Files")
    assert "⚠" in words(use(board, "Undo")) and downloaded(board) == "My-shop-instance.csv"
    assert "Pallets" not in words(use(board, *leave)) and "shop" not in downloaded(board)
    assert "⚠" in words(use(board, "Redo" if leave == ("Undo",) else "Undo"))
