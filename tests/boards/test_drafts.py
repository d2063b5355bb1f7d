"""What is typed on a board is taken as soon as it can be, acts once, and is never lost on the way."""

import json
import threading
import warnings

import pytest

import lotviz
from lotviz import LSB, LSP, explore, labs
from lotviz.boards.board_state import Solved
from lotviz.errors import without_warnings
from tests.helpers.answering import boxes, draft_in, type_in
from tests.helpers.boards import role, use, words


def table(instance="bakery", lab=explore):
    return use(lab(instance), "Table")


def is_refused(board, box):
    return "aria-invalid" in boxes(board)[box][1]


@pytest.mark.parametrize("lab", [explore, labs.love, labs.sweep])
def test_an_entry_that_a_later_one_makes_valid_is_taken(lab):
    board = type_in(table(lab=lab), "min stock, period 4", "7")
    type_in(type_in(board, "demand, period 1", "2"), "max stock, period 4", "6")
    assert is_refused(board, "min stock, period 4") and "above the max_stock of 6" in role(board, "alert")
    type_in(board, "max stock, period 4", "9")
    assert board.instance.min_stock[3] == 7 and role(board, "alert") == ""


def test_a_chain_of_entries_is_taken_when_a_button_makes_the_last_valid():
    board = table(LSP(periods=2, orders=[(4, 1, 1)]))
    type_in(type_in(board, "release, order 1", "3"), "due, order 1", "3")
    assert use(board, "+ period").instance.orders == (lotviz.Order(4, 3, 3),)


def test_a_refused_entry_does_not_come_back_over_a_later_value_for_its_box():
    board = type_in(table(), "min stock, period 1", "7")
    type_in(board, "demand, period 1", "3\t1\t9")
    assert board.instance.min_stock[0] == 1 and role(board, "alert") == ""


@pytest.mark.parametrize("button", ["Undo", "Reset", "Remove period 1", "Picture"])
def test_a_refused_entry_goes_when_its_box_does_or_means_another_number(button):
    board = type_in(type_in(table(), "demand, period 3", "1"), "min stock, period 2", "7")
    type_in(use(use(board, button), "Table"), "max stock, period 2", "9")
    assert not board.instance.min_stock.any() and role(board, "alert") == ""


@pytest.mark.parametrize("button", ["Remove period 3", "Remove the last period"])
def test_a_refused_entry_outlives_the_removal_of_a_later_row(button):
    board = use(type_in(table(), "min stock, period 2", "7"), button)
    assert type_in(board, "max stock, period 2", "9").instance.min_stock.tolist() == [0, 7, 0]


def test_a_pasted_column_is_taken_once_it_is_valid():
    board = type_in(type_in(table(), "min stock, period 1", "6\r\n7"), "max stock, period 1", "9\n9")
    assert board.instance.min_stock.tolist() == [6, 7, 0, 0]


def test_a_snapshot_takes_away_what_was_set_after_it():
    board = table()
    restore = board._snapshot()
    board._editor.later = True
    restore()
    assert not hasattr(board._editor, "later")


def test_text_that_is_being_typed_shows_but_waits_for_the_next_move():
    board = draft_in(table(), "demand, period 1", "12")
    board._receive({"do": '["release"]'})
    assert boxes(board)["demand, period 1"][1]["value"] == "12" and board.instance.demand[0] == 3
    assert use(board, "Picture").instance.demand[0] == 12


def test_text_that_is_withdrawn_is_never_taken():
    board = draft_in(draft_in(table(), "demand, period 1", "12"), "demand, period 1", None)
    assert use(board, "Picture").instance.demand[0] == 3


@pytest.mark.parametrize("typed", ["7,0,6", "[7, 0, 6]", "[7,0,6]", "7, 0, 6", "7 0 6"])
def test_a_list_runs_down_the_column_however_it_is_written(typed):
    assert type_in(table(), "demand, period 1", typed).instance.demand.tolist() == [7, 0, 6, 3]


@pytest.mark.parametrize(
    "typed",
    [
        "5: 1; 8: -0.5",
        "[(5, 1), (8, -0.5)]",
        "(5,1),(8,-0.5)",
        "[lotviz.PriceStep(above=5, change=1), PriceStep(8, -0.5)]",
    ],
)
def test_price_steps_are_read_as_a_solution_shows_them(typed):
    steps = type_in(table(), "price steps", typed).instance.price_steps
    assert [(step.above, step.change) for step in steps] == [(5, 1), (8, -0.5)]


@pytest.mark.parametrize("box", ["max stock, period 2", "unit cost, period 2", "holding cost, period 2"])
def test_a_number_too_large_for_the_corridor_is_refused(box):
    board = type_in(table(), box, "1e15")
    assert "too large" in role(board, "alert") and board.instance == lotviz.load("bakery")


def test_a_cost_beyond_any_field_is_still_ranked():
    board = type_in(table("umbrellas", labs.rules_of_thumb), "constant cost", "1e15")
    assert "Optimum: 1,000,000,000,000,600" in words(board)


# Messages and threads.


def test_a_message_that_comes_twice_or_late_acts_once():
    board = table()
    for view, turn in [("a", 1), ("a", 1), ("a", 2), ("a", 1), ("a", 2), ("b", 1)]:
        board._receive({"do": '["add_period"]', "turn": [view, turn]})
    assert board.instance.periods == 4 + 3


def test_a_misspelt_action_is_named():
    with pytest.raises(AttributeError, match="no action 'add_priod'"):
        table()._act(json.dumps(["add_priod"]), None)


def test_an_interrupted_edit_is_taken_back_and_answered(monkeypatch):
    board, verdict = table(), Solved.verdict

    def slow(solved):
        if solved.edited:
            raise KeyboardInterrupt
        return verdict(solved)

    monkeypatch.setattr(Solved, "verdict", slow)
    assert "interrupted" in role(type_in(board, "demand, period 1", "4"), "alert")
    assert board.instance == lotviz.load("bakery") and role(board, "status") == "Total cost 51"


def test_silence_in_one_thread_is_neither_shared_nor_kept():
    entered, may_leave = threading.Event(), threading.Event()

    def quiet_work():
        with without_warnings():
            warnings.warn("unwanted", stacklevel=1)
            entered.set()
            may_leave.wait(30)

    with warnings.catch_warnings(record=True, action="always") as heard:
        thread = threading.Thread(target=quiet_work)
        thread.start()
        entered.wait(30)
        warnings.warn("meanwhile", stacklevel=1)
        with warnings.catch_warnings():  # as another library might, and it ends last
            may_leave.set()
            thread.join()
        lotviz.files.write(LSB(demand=[1]), ".xlsx")
        warnings.warn("afterwards", stacklevel=1)
    assert [str(warning.message) for warning in heard] == ["meanwhile", "afterwards"]
