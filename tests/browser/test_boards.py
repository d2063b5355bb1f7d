"""The boards' script in Chromium: motion, dragging, typing and fitting."""

import re

import pytest
from playwright.sync_api import expect

import lotviz
from lotviz import LSB, labs
from tests.helpers.jupyter import drag, grip, slider, watched
from tests.helpers.stage import CLASHES, Stage

# The outline of a shape in each frame, until it has come to rest.
WATCH = """(id) => new Promise((resolve) => {
    const seen = [];
    let moved = false;
    (function frame() {
        const shape = document.querySelector(`.lv-marks [data-id="${id}"]`);
        seen.push(shape.getAttribute("d") + " " + (shape.getAttribute("stroke-dashoffset") ?? ""));
        moved ||= seen.at(-1) !== seen[0];
        if (moved && !document.querySelector(".lv-moving, [data-pending]")) resolve([...new Set(seen)]);
        else requestAnimationFrame(frame);
    })();
})"""


@pytest.fixture(scope="module")
def shared(browser):
    with watched(browser, "blob:", viewport={"width": 1000, "height": 900}) as page:
        yield Stage(page)


@pytest.fixture
def stage(shared):
    shared.page.emulate_media(reduced_motion="reduce")
    shared.page.mouse.move(0, 0)
    return shared


def press(board, name):
    board.get_by_role("button", name=name, exact=True).click()


def path_of(stage, shape, action):
    """The numbers of a shape in each frame of what an action sets off."""
    stage.page.evaluate(f"(id) => {{ window.watching = ({WATCH})(id); }}", shape)
    action()
    frames = stage.page.evaluate("window.watching")
    return [[float(number) for number in re.findall(r"-?[\d.]+", frame)] for frame in frames]


def test_a_bar_glides_to_its_place_and_ends_exactly_there(stage):
    stage.page.emulate_media(reduced_motion="no-preference")
    board = stage.show(labs.reformulation("bakery"))
    tops = [frame[3] for frame in path_of(stage, "demand 4", lambda: press(board, "[LSB′]"))]
    assert len(tops) > 4 and tops == sorted(tops, reverse=True)
    press(board, "The way back")
    press(board, "Tighten")  # in mid-motion
    stage.settle()
    drawn = board.locator(".lv-rows").evaluate(
        "rows => [...rows.querySelectorAll('path')].map((p) => p.getAttribute('d'))"
    )
    again = stage.show(stage.lab).locator(".lv-rows")
    assert (
        again.evaluate("rows => [...rows.querySelectorAll('path')].map((p) => p.getAttribute('d'))") == drawn
    )


def test_undo_glides_but_not_a_drag_or_under_reduced_motion(stage):
    stage.page.emulate_media(reduced_motion="no-preference")
    board = stage.show(lotviz.explore("cider"))
    drag(slider(board, "demand, period 2"), 8, release=False)
    assert board.get_attribute("class") == "lv-board tex2jax_ignore"
    stage.page.mouse.up()
    stage.settle()
    assert len(path_of(stage, "demand, period 2", lambda: press(board, "Undo"))) > 3
    stage.page.emulate_media(reduced_motion="reduce")
    assert len(path_of(stage, "demand, period 2", lambda: press(board, "Redo"))) == 2


def test_flow_is_seen_to_go_round_a_cancelled_cycle(stage):
    stage.page.emulate_media(reduced_motion="no-preference")
    board = stage.show(labs.love("cider", [9, 0, 5, 0, 7, 5]))
    expect(board.locator(".lv-beads:visible")).to_have_count(0)
    offsets = [
        f[-1] for f in path_of(stage, "flow round cycle 1 to 2", lambda: press(board, "Cancel a cycle"))
    ]
    assert len(offsets) > 4 and offsets == sorted(offsets, reverse=True)
    expect(board.locator(".lv-beads:visible")).to_have_count(0)


def test_a_dragged_bar_follows_before_python_answers_and_the_wait_is_shown(stage):
    board = stage.show(lotviz.explore("cider"))
    stage.page.evaluate("window.silent = true")
    handle = slider(board, "demand, period 2")
    drag(handle, 9)
    _, y, _ = grip(handle)
    bar = board.locator('path[data-id="demand, period 2"]').bounding_box()
    assert bar["y"] == pytest.approx(y, abs=2.5) and handle.get_attribute("aria-valuenow") == "9"
    expect(board).to_have_attribute("data-stale", "busy")


def test_a_search_says_that_it_is_working(stage):
    sent, board = [], stage.show(labs.conjectures())
    stage.lab.send = lambda content, *_: sent.append(content)
    stage.lab._announce("Searching…")
    stage.page.evaluate("() => { model.send = (message) => (window.asked = message.id); }")
    press(board, "no upper bounds")
    stage.page.evaluate("(message) => model.deliver({...message, to: asked})", sent[0])
    expect(board.get_by_role("note")).to_have_accessible_name("Searching…")


def test_a_missed_frame_is_asked_for_again(stage):
    board = stage.show(lotviz.explore("cider"))
    stage.lab.send = lambda *_: None
    stage.lab.instance = lotviz.load("bakery")
    press(board, "Pin")
    expect(board.get_by_role("status")).to_have_text("Total cost 51")


def test_typing_on_a_handle_and_over_a_clicked_cell(stage):
    board, keys = stage.show(lotviz.explore("cartridges")), stage.page.keyboard
    slider(board, "demand, period 1").focus()
    keys.type("15\n")
    expect(slider(board, "demand, period 1")).to_have_attribute("aria-valuenow", "15")
    expect(slider(board, "demand, period 1")).to_be_focused()
    keys.type("7")
    keys.press("Escape")
    press(board, "Table")
    board.get_by_role("textbox", name="demand, period 5", exact=True).click()
    keys.type("35\n")
    stage.settle()
    for digit in "34":  # this box keeps the focus after Enter
        board.get_by_role("textbox", name="initial stock").click()
        keys.type(f"{digit}\n")
        stage.settle()
    assert stage.lab.instance.initial_stock == 4
    assert stage.lab.instance.demand[:5].tolist() == [15, 25, 15, 30, 35]


def test_the_walls_handles_follow_an_edit_with_the_keys(stage):
    board = stage.show(lotviz.explore("cider"))
    slider(board, "demand, period 1").press("ArrowUp")
    expect(slider(board, "lower wall, period 6")).to_have_attribute("aria-valuenow", "25")


def test_a_wall_is_dragged_in_an_enlarged_panel(stage):
    board = stage.show(lotviz.explore("cider"))
    small = board.get_by_role("figure", name="Corridor").get_by_text("+14").bounding_box()
    press(board, "Enlarge Corridor")
    expect(board.get_by_role("figure")).to_have_count(1)
    assert board.get_by_text("+14").bounding_box()["height"] > 1.35 * small["height"]
    drag(slider(board, "upper wall, period 1"), 11)
    stage.settle()
    assert stage.lab.instance.max_stock[0] == 7
    stage.page.keyboard.press("Escape")
    expect(board.get_by_role("figure")).to_have_count(6)


def test_the_solid_is_turned_by_dragging_and_its_vertices_are_clicked(stage):
    board, mouse = stage.show(labs.polytope()), stage.page.mouse
    box, angle = board.get_by_role("figure").first.bounding_box(), stage.lab._angle
    mouse.move(box["x"] + box["width"] / 2, box["y"] + 60)
    mouse.down()
    mouse.move(box["x"] + box["width"] / 2 + 80, box["y"] + 60, steps=4)
    mouse.up()
    expect(slider(board, "turn")).to_have_attribute("aria-valuenow", str((angle + 40) % 360))
    press(board, "vertex (8, 2, 4)")
    expect(board.get_by_role("status")).to_contain_text("Plan (8, 2, 4)")


def test_a_solver_plays_to_its_end_and_is_scrubbed_back(stage):
    board = stage.show(labs.sweep(LSB(demand=[3], setup_cost=8)))
    press(board, "Play")
    expect(board.get_by_role("status")).to_have_text("Total cost 8")
    slider(board, "step").click(position={"x": 3, "y": 10})
    expect(board.get_by_role("status")).to_have_text("Step 1 of 3")


def test_the_love_lab(stage):
    board = stage.show(labs.love("cider", [9, 0, 5, 0, 7, 5]))
    status = board.get_by_role("status")
    drag(slider(board, "amount pushed"), 3)
    expect(status).to_have_text("Cost 151, not extreme")
    drag(slider(board, "made so far, period 1"), 14)
    expect(status).to_have_text("Cost 137, not extreme")
    for result in ("Cost 115, not extreme", "Cost 105, extreme"):
        board.get_by_role("button", name="Cancel a cycle").click()
        expect(status).to_have_text(result)
    drag(slider(board, "production, period 1"), 16)
    expect(board).to_contain_text("The warehouse is overfilled by 2 in period 1")


def test_an_edit_in_one_of_the_four_models_updates_the_others(stage):
    board = stage.show(labs.four_models("bakery"))
    drag(slider(board, "LSR returns, period 1"), 10)
    expect(slider(board, "LSB max stock, period 3")).to_have_attribute("aria-valuenow", "7")
    expect(slider(board, "LSC capacity, period 1")).to_have_attribute("aria-valuenow", "10")
    drag(slider(board, "LSB demand, period 1"), 5)
    expect(slider(board, "LSP quantity, order 1")).to_have_attribute("aria-valuenow", "5")


@pytest.mark.parametrize("width", [940, 380])  # JupyterLab, with its sidebar, at 1366 and at 800 px
def test_no_lab_has_labels_that_touch_or_captions_that_are_cut(stage, width):
    for name in ["explore", *labs.__all__]:
        board = stage.show(getattr(lotviz if name == "explore" else labs, name)(), width)
        assert board.evaluate(CLASHES) == [], name
        assert not [text for text in board.locator(".lv-heading").all_text_contents() if "…" in text], name
        assert board.evaluate("b => b.scrollWidth <= b.clientWidth + 1"), name
        assert board.locator(".lv-remark").evaluate("r => r.scrollHeight <= r.clientHeight + 1"), name


def test_on_a_narrow_screen_every_handle_is_near_the_plan_and_the_corridor(stage):
    board = stage.show(lotviz.explore("ice_cream"), 380)
    top = board.get_by_role("figure", name="Plan").bounding_box()["y"]
    lowest = board.get_by_role("slider").evaluate_all(
        "all => Math.max(...all.map((h) => h.getBoundingClientRect().bottom))"
    )
    corridor = board.get_by_role("figure", name="Corridor").bounding_box()
    assert max(lowest, corridor["y"] + corridor["height"]) - top < 520


def test_the_count_of_optimal_plans_comes_back_by_itself_after_an_edit(stage):
    board = stage.show(lotviz.explore("ice_cream"))
    press(board, "Next optimal plan")
    expect(board).to_contain_text("2 of 3 optimal plans")
    drag(slider(board, "demand, period 1"), 25)
    expect(board).to_contain_text("1 of 3 optimal plans")
    press(board, "Table")
    board.get_by_role("textbox", name="unit cost, period 11").fill("7")
    stage.page.keyboard.press("Enter")
    expect(board).to_contain_text("1 of 2 optimal plans")


def test_the_handle_on_the_curve_moves_by_mouse_and_by_key(stage):
    board = stage.show(labs.vary("ice_cream", "max_stock"))
    drag(slider(board, "max stock in every period"), 64)
    expect(board.get_by_role("status")).to_have_text("Total cost 3,347")
    stage.page.keyboard.press("ArrowRight")
    expect(board).to_contain_text("85 less than at 60")
