"""The explorer in real JupyterLab. The tests share one page, since opening it is the slow part."""

import re

import pytest
from playwright.sync_api import expect

import lotviz
from tests.helpers.jupyter import KERNEL, command, drag, grip, python, set_theme, slider
from tests.helpers.stage import CLASHES

CELLS = [
    "import lotviz, time\nfirst = lotviz.explore('wagner_whitin')\nfirst",
    "second = lotviz.explore('cider')\nsecond.instance = lotviz.load('bicycles')\nsecond",
    "lotviz.course.exercises('corridor')[1]",
]


@pytest.fixture(scope="module")
def page(lab):
    with lab.notebook(CELLS, has_touch=True) as page:
        expect(page.locator(".lv-board")).to_have_count(3)
        yield page


@pytest.fixture
def board(page):
    board = page.locator(".lv-board").first
    board.get_by_role("button", name="Picture").click()
    show(board, "wagner_whitin")
    return board


def show(board, example):
    board.get_by_label("Examples").select_option(example)
    shows_optimum(board, lotviz.load(example))
    board.evaluate("board => board.scrollIntoView({block: 'center'})")


def shows_optimum(board, instance):
    expect(board.get_by_role("status")).to_have_text(f"Total cost {lotviz.solve(instance).cost:,.0f}")


def changed(example, field, period, value):
    instance = lotviz.load(example)
    values = getattr(instance, field).copy()
    values[period - 1] = value
    return instance.replace(**{field: values})


def test_the_result_follows_a_drag_which_is_one_step_to_undo(page, board):
    handle = slider(board, "demand, period 4")
    ticks = board.locator(".lv-axes").all_text_contents()
    drag(handle, 150, release=False)
    shows_optimum(board, changed("wagner_whitin", "demand", 4, 150))
    assert board.locator(".lv-axes").all_text_contents() == ticks
    expect(handle).to_be_in_viewport()
    expect(board.get_by_role("status")).to_be_in_viewport()
    expect(board).to_be_in_viewport(ratio=1)
    page.mouse.up()
    assert python(page, "[first.instance.demand[3], first.plan.production[3]]") == [150, 150]
    expect(page.locator(".lv-board").nth(1).get_by_role("status")).to_have_text("Total cost 736,000")
    page.keyboard.press("Control+z")
    expect(board.get_by_role("status")).to_have_text("Total cost 864")
    board.get_by_role("button", name="Redo").click()
    expect(handle).to_have_attribute("aria-valuenow", "150")


def test_keyboard(page, board):
    slider(board, "demand, period 2").focus()
    for key in ("ArrowUp", "ArrowUp", "ArrowDown", "PageUp"):
        page.keyboard.press(key)
    shows_optimum(board, changed("wagner_whitin", "demand", 2, 40))
    expect(slider(board, "demand, period 2")).to_be_focused()


def test_touch(page, board):
    x, y, scale = grip(slider(board, "demand, period 2"))
    screen = page.context.new_cdp_session(page)
    for kind, rise in (("touchStart", 0), ("touchMove", 20), ("touchMove", 40), ("touchEnd", None)):
        points = [] if rise is None else [{"x": x, "y": y + rise * scale}]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    shows_optimum(board, changed("wagner_whitin", "demand", 2, 69))


def test_a_limit_is_dragged_in_from_the_top_and_deleted(page, board):
    drag(slider(board, "max stock, period 5"), 20)
    shows_optimum(board, changed("wagner_whitin", "max_stock", 5, 20))
    page.keyboard.press("Delete")
    expect(slider(board, "max stock, period 5")).to_have_attribute("aria-valuetext", "no limit")


def test_an_order_window_is_dragged(board):
    show(board, "print_shop")
    drag(slider(board, "release, order 5"), 3)
    shop = lotviz.load("print_shop")
    shows_optimum(board, shop.replace(orders=[*shop.orders[:4], (10, 3, 6), shop.orders[5]]))


def test_an_infeasible_edit_says_why_and_shows_no_plan(board):
    show(board, "cartridges")
    drag(slider(board, "returns, period 3"), 0)
    expect(board.get_by_role("status")).to_have_text("Infeasible")
    expect(board).to_contain_text("by period 4, 90 units are needed but only 70 have been returned")
    expect(board.get_by_role("figure", name="Corridor").locator("path.lv-production")).to_have_count(0)


def test_pointing_lights_the_period_in_every_panel(board):
    slider(board, "demand, period 7").hover()
    expect(board.locator(".lv-band:visible")).to_have_count(6)
    starts = board.locator(".lv-band").evaluate_all("bands => bands.map((band) => band.getAttribute('x'))")
    assert len(set(starts)) == 1


def test_typing_and_pasting_in_the_table(page, board):
    board.get_by_role("button", name="Table").click()
    cell = board.get_by_role("textbox", name="demand, period 2", exact=True)
    cell.fill("2o")
    cell.press("Enter")
    expect(board.get_by_role("alert")).to_have_text("demand in period 2 must be a number, not '2o'.")
    expect(cell).to_have_value("2o")
    cell.fill("20")
    cell.press("Enter")
    shows_optimum(board, changed("wagner_whitin", "demand", 2, 20))
    cell.evaluate("""(cell) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", "5\\r\\n6\\r\\n");
        cell.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}));
    }""")
    expect(cell).to_have_value("5")
    assert python(page, "first.instance.demand[:4].tolist()") == [69, 5, 6, 61]


def test_typing_down_a_column_replaces_each_number(page, board):
    board.get_by_role("button", name="Table").click()
    board.get_by_role("textbox", name="demand, period 1", exact=True).click()  # which selects its value
    page.keyboard.type("11\n2o\n33\n44")
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    shows_optimum(
        board,
        lotviz.load("wagner_whitin").replace(demand=[11, 29, 33, *[61, 61, 26, 34, 67, 45, 67, 79, 56]]),
    )
    expect(board.locator("input[aria-invalid]")).to_have_value("2o")
    expect(board).not_to_have_attribute("data-pending", "")
    assert python(page, "first.instance.demand[:4].tolist()") == [11, 29, 33, 61]


def test_a_long_horizon_is_panned(board):
    show(board, "garden_centre")
    drag(slider(board, "first period shown"), 30)
    drag(slider(board, "demand, period 35"), 80)
    shows_optimum(board, changed("garden_centre", "demand", 35, 80))


def test_a_busy_kernel_never_leaves_a_stale_plan_looking_current(page, board):
    python(page, "setattr(first, '_on_pin', lambda event: time.sleep(3))")
    board.get_by_role("button", name="Pin").click()
    expect(board).to_have_attribute("aria-busy", "true")
    expect(board.get_by_role("note")).to_have_accessible_name("Python is working…")
    expect(board.get_by_role("status")).to_have_count(0)
    expect(board).to_have_attribute("aria-busy", "false")
    python(page, "delattr(first, '_on_pin')")


@pytest.mark.parametrize("theme", ["Dark", "Light"])
def test_no_label_touches_another_or_is_cut_off(page, board, theme):
    set_theme(page, theme)
    expect(board).to_have_css("color", "rgb(232, 236, 241)" if theme == "Dark" else "rgb(31, 38, 48)")
    page.mouse.move(0, 0)
    for example in ("bakery", "ice_cream", "garden_centre"):
        show(board, example)
        for model in lotviz.models.MODELS:
            board.get_by_role("button", name=model).click()
            expect(board.get_by_role("button", name=model)).to_have_attribute("aria-pressed", "true")
            shows_optimum(board, lotviz.load(example))
            assert board.evaluate(CLASHES) == [], (example, model)
            assert board.bounding_box()["height"] < 620, (example, model)


def test_text_from_a_file_stays_text(page, board):
    markup = "<img src=x onerror=alert(1)> $x^2$"
    python(
        page, f"setattr(first, 'instance', lotviz.LSB(demand=[1], labels=['<b>'], description={markup!r}))"
    )
    expect(board).to_contain_text(markup)
    expect(board).to_contain_text("<b>")
    expect(board.locator("img, b, mjx-container")).to_have_count(0)


def test_upload_and_download(page, board, tmp_path):
    board.get_by_role("button", name="Files").click()
    (tmp_path / "mine.csv").write_text("Monat;Demand;K;h\n1;90;500;2\n2;120;500;2\n", encoding="utf-16")
    board.locator("input[type=file]").set_input_files(tmp_path / "mine.csv")
    expect(board.get_by_role("status")).to_have_text("Total cost 740")
    expect(board.locator("pre")).to_contain_text("demand=[90, 120]")

    def saved(hint):
        with page.expect_download() as download:
            board.get_by_title(hint).click()
        download.value.save_as(path := tmp_path / download.value.suggested_filename)
        return path

    for kind in ("JSON", "CSV", "Excel"):
        assert lotviz.solve(lotviz.load(saved(f"The instance as {kind}"))).cost == 740
    assert b"1,90,210,120" in saved("The plan as CSV").read_bytes()
    for hint, start in (
        ("plan as Excel", b"PK"),
        ("as PNG", b"\x89PNG"),
        ("as SVG", b"<?xml"),
        ("as PDF", b"%PDF"),
    ):
        assert saved(hint).read_bytes().startswith(start)


def test_hints_open_one_at_a_time(page):
    exercise = page.get_by_role("group", name="Exercise 1")
    shown = page.locator(":is(b, summary):visible", has_text=re.compile(r"^Hint \d"))
    expect(shown).to_have_count(0)  # those for reading without a kernel are hidden too
    exercise.get_by_role("button", name="Hint", exact=True).click()
    expect(shown).to_have_text(["Hint 1."])
    exercise.get_by_role("button", name="Another hint").click()
    expect(shown).to_have_text(["Hint 1.", "Hint 2."])


def test_the_still_is_hidden_while_live_and_reruns_leave_no_widget_behind(page, board):
    count = "len(__import__('ipywidgets').widgets.widget._instances)"
    before = python(page, count)
    for _ in range(2):
        command(page, "notebook:run-all-cells")
        page.wait_for_function(f"{KERNEL}.status === 'idle'")
    assert python(page, count) == before
    expect(page.locator(".lv-board")).to_have_count(3)
    expect(page.locator(".jp-RenderedImage img")).to_have_count(2)
    expect(page.locator(".jp-RenderedImage img:visible")).to_have_count(0)


def test_a_reloaded_page_shows_the_board_as_it_was_left_and_a_lost_kernel_is_told_from_a_busy_one(
    page, board
):
    drag(slider(board, "demand, period 2"), 40)
    shows_optimum(board, changed("wagner_whitin", "demand", 2, 40))
    command(page, "docmanager:save")
    page.reload()
    shows_optimum(board, changed("wagner_whitin", "demand", 2, 40))
    board.get_by_role("button", name="Undo").click()
    shows_optimum(board, lotviz.load("wagner_whitin"))
    page.evaluate(f"{KERNEL}.restart().then(() => null)")
    board.get_by_role("button", name="LSR").click()
    expect(board).to_have_attribute("data-stale", "lost")
    expect(board).to_have_attribute("aria-busy", "false")
    expect(board.get_by_role("note")).to_have_accessible_name(re.compile("Run All Cells"))
