"""A deck puts a board in the state that a slide describes, whatever state it is in."""

import json

import pytest

import lotviz
from lotviz import labs
from tests.helpers.boards import control, elements, page, resized, role, scenes, text, titles, use


def posed(board, *moves, to_the_end=False):
    board._receive({"do": '["pose"]', "value": {"moves": moves, "toTheEnd": to_the_end}})
    return role(board, "status")


def test_a_pose_starts_from_the_opening_and_keeps_the_room():
    board = lotviz.explore("bakery", hidden=True)
    edited = lotviz.solve(board.instance.replace(demand=[3, 2, 9, 3]))
    assert posed(board, "Reveal", ["demand, period 3", 9]) == f"Total cost {edited.cost:g}"
    use(resized(board, 700, 300), "demand, period 1", 4)
    assert [posed(board, "Reveal"), posed(board)] == ["Total cost 51", "Total cost ?"]
    assert (board._room.width, board._room.height) == (700, 300)


def test_a_slide_leaves_out_the_table_that_a_board_opens_on_but_a_move_can_use_it():
    board = labs.love("bakery", [6, 0, 6, 0], panels=["table", "corridor"])
    assert control(board, "max stock, period 1")[0] == "input" and titles(board) == ["Corridor"]
    assert posed(resized(board, 700, 300), ["max stock, period 1", 3]) == "Cost 53, extreme"
    assert control(board, "Picture")[1]["aria-pressed"] == "true"
    assert control(use(board, "Table"), "max stock, period 1")[1]["value"] == "3"


@pytest.mark.parametrize(
    ("move", "complaint"),
    [
        ("Revael", "did you mean 'Reveal'?"),
        (["demand, period 1", -4], "demand"),
        ("Undo", "cannot be made"),
        ("demand, period 1", "takes a number"),
        (["demand, period 1", "x"], "takes a number"),
        (["Reveal", 1], "takes no value"),
        ("Examples", "takes a value"),
    ],
)
def test_a_move_that_fails_says_why_and_stops_the_rest(move, complaint):
    board = lotviz.explore("bakery", hidden=True)
    assert posed(board, move, "Reveal") == "Total cost ?" and complaint in role(board, "alert")


def test_a_copy_for_the_handout_shows_the_end_and_leaves_the_board_alone():
    board, sent = labs.love("bakery", [6, 0, 6, 0]), []
    before = page(board)
    board.send = lambda content, buffers: sent.append((content["type"], buffers))
    board._receive({"do": '["copy"]', "value": {"moves": [], "toTheEnd": True, "room": [600, 300]}})
    assert "Cost 51, extreme" in text(json.loads(dict(sent)["copy"][0])) and page(board) == before


@pytest.mark.parametrize("lab", [labs.love, labs.gallery, labs.polytope, labs.proof, labs.transformation])
def test_the_clicker_goes_back_through_the_very_pages_that_it_went_forward_through(lab):
    board = lab()

    def walk(way):
        pages = [[*titles(board), role(board, "status")]]
        while clicked(board, way):
            pages.append([*titles(board), role(board, "status")])
        return pages

    forwards = walk("forward")
    assert len(forwards) > 3 and walk("back") == forwards[::-1]


def test_page_up_does_not_undo_a_drag():
    assert not clicked(use(labs.love(), "made so far, period 1", 12), "back")


def clicked(board, way):
    buttons = [
        a for _, a, *_ in elements(page(board)) if a.get("data-clicker") == way and "disabled" not in a
    ]
    if buttons:
        board._receive({"do": buttons[0]["data-do"]})
    return bool(buttons)


def test_on_a_long_horizon_the_pictures_follow_the_cycle_that_is_cancelled():
    board = labs.love("garden_centre")
    while cycle := lotviz.flows.find_cycle(board.instance, board.plan):
        left, right = scenes(use(board, "Cancel a cycle"))["corridor"].x
        assert left < cycle.first < right
    assert left > 30


def test_the_orders_in_view_fill_the_picture_of_their_proof():
    scene = scenes(labs.proof("order_assignment", "garden_centre"))["picture"]
    assert 0 < scene.y[1] < lotviz.load("garden_centre").demand.sum() / 2


def test_a_move_reaches_a_period_that_is_out_of_view():
    board = resized(lotviz.explore("garden_centre"), 700, 300)
    posed(board, ["demand, period 52", 8])
    assert board.instance.demand[-1] == 8


def test_steps_without_end_are_played_out_only_so_far(monkeypatch):
    monkeypatch.setattr("lotviz.boards.posing.MOST_STEPS", 2)
    posed(board := labs.gallery("garden_centre"), to_the_end=True)
    assert titles(board)[0].startswith("5. Cost")


def test_a_press_that_comes_before_the_first_pose_is_no_part_of_the_opening():
    assert posed(use(labs.love("bakery", [6, 0, 6, 0]), "Cancel a cycle")) == "Cost 53, not extreme"
