"""In Chromium: the hand stays on the board, verdicts come into view, and no typed text is lost."""

import json

import pytest
from playwright.sync_api import expect

import lotviz
from lotviz import course, labs
from lotviz.course.answering.board import ExerciseBoard
from tests.helpers.boards import use
from tests.helpers.jupyter import command, watched
from tests.helpers.stage import Stage


@pytest.fixture(scope="module")
def stage(browser):
    with watched(browser, "blob:", viewport={"width": 1000, "height": 420}, reduced_motion="reduce") as page:
        yield Stage(page)


def exercise_board(chapter, number):
    return ExerciseBoard(course.exercises(chapter)[number])


def press(stage, board, name):
    board.get_by_role("button", name=name, exact=True).click()
    stage.settle()


def box(board, name):
    return board.get_by_role("textbox", name=name, exact=True)


def type_over(stage, board, name, keys):
    box(board, name).click()
    stage.page.keyboard.type(keys)
    stage.settle()


@pytest.mark.parametrize(
    ("make", "buttons", "undo"),
    [
        (lambda: labs.love("bakery", [6, 0, 6, 0]), ["Cancel a cycle"], "Control+z"),
        (lambda: use(lotviz.explore("bakery"), "Table"), ["Remove period 4"], "Control+z"),
        (lambda: lotviz.explore("bakery"), ["+ period", "Undo"], "Control+y"),
        (lambda: use(lotviz.explore("bakery"), "+ period"), ["Unsaved: keep"], "Control+z"),
        (lambda: use(exercise_board("limits", 3), "+ period"), ["Hint", "Another hint"], "Control+z"),
    ],
    ids=["disabled", "removed", "undo", "keep", "last hint"],
)
def test_keys_still_reach_a_board_whose_button_has_gone(stage, make, buttons, undo, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    board = stage.show(make())
    for name in buttons:
        press(stage, board, name)
    editor = getattr(stage.lab, "_input", stage.lab)._editor
    before = editor.state
    stage.page.keyboard.press("Enter")  # which must not press another button in its place
    stage.settle()
    assert editor.state == before
    stage.page.keyboard.press(undo)
    stage.settle()
    assert editor.state != before


def test_a_verdict_comes_into_view(stage):
    board = stage.show(exercise_board("limits", 3))
    press(stage, board, "Check")  # after which a picture pushes it down
    expect(board.get_by_role("status")).to_be_in_viewport(ratio=1)


def test_a_sentence_that_fails_comes_into_view(stage):
    board = stage.show(labs.proof("feasibility"), 500)
    handle = board.get_by_role("slider", name="upper wall, period 2")
    handle.focus()
    stage.page.evaluate("document.querySelector('main').style.paddingBottom = '2000px'; scrollTo(0, 2000)")
    for _ in range(8):
        stage.page.keyboard.press("ArrowDown")
        stage.settle()
    expect(board.get_by_text("They cross")).to_be_in_viewport()


def test_a_box_that_was_typed_over_with_its_own_text_still_follows_the_answer(stage):
    board = stage.show(exercise_board("lot_sizing", 3))
    type_over(stage, board, "production, period 1", "70\n0\n60\n0\n40\n")
    press(stage, board, "Check")
    type_over(stage, board, "production, period 1", "70\n")
    expect(board.get_by_role("status")).to_have_text("✓ Right.")
    type_over(stage, board, "production, period 1", "70;10\n")
    expect(box(board, "production, period 2")).to_have_value("10")


def test_escape_withdraws_text_and_enter_takes_it_once(stage):
    board = stage.show(use(lotviz.explore("bakery"), "Table"))
    for keys in ("77", "x\n"):
        type_over(stage, board, "demand, period 4", keys)
        stage.page.keyboard.press("Escape")
        stage.settle()
        expect(box(board, "demand, period 4")).to_have_value("3")
    type_over(stage, board, "demand, period 1", "10\n11\n")
    assert stage.lab.instance.demand.tolist() == [10, 11, 4, 3] and len(stage.lab._editor.history.past) == 2


def test_text_outlives_a_reload_and_without_a_kernel_the_page_says_that_answers_are_safe(lab):
    cells = ["from lotviz import course\nexercise = course.exercises('lot_sizing', 'Reload')"]
    cells += ["exercise[3]", "exercise.tally()"]
    lots = ",".join(f"{lot:g}" for lot in course.exercises("lot_sizing", "Reload")[3].answer)
    with lab.notebook(cells) as page:
        first, safe = box(page, "production, period 1"), page.get_by_text("are safe")
        first.click()
        page.keyboard.type(lots)
        expect(page.locator("[data-pending]")).to_have_count(0)
        expect(page.get_by_text("0 of 7 right")).to_be_visible()
        expect(safe.filter(visible=True)).to_have_count(0)
        expect(page.get_by_text("Your answers are in")).to_have_count(0)
        command(page, "docmanager:save")
        page.reload()
        expect(first).to_have_value(lots)
        saved = json.loads((lab.folder / "lot_sizing.answers.json").read_text())
        assert [text for *_, text in saved["drafts"]] == [lots]
        page.get_by_role("button", name="Check", exact=True).click()
        expect(page.get_by_text("1 of 7 right")).to_be_visible()

        command(page, "notebook:shutdown-kernel")
        page.reload()
        expect(safe.filter(visible=True)).to_have_count(2)
