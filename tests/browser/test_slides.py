"""`lotviz present` in Chromium: a deck, the plain page, and every slide of the course."""

import contextlib
import os
import re
import signal
import sys
from urllib.parse import urljoin

import pytest
from PIL import Image
from playwright.sync_api import expect

import lotviz
from tests.helpers.decks import code, text, write_notebook
from tests.helpers.jupyter import drag, free_port, offline, serving, slider
from tools.check_decks import SCRIPT, check_decks, course_decks

# A board that keeps the clicker's side of the bargain, and answers only when the test lets it.
COUNTER = '''
import anywidget

class Counter(anywidget.AnyWidget):
    _esm = """export default { render({ el }) {
      el.innerHTML = `<div class="lv-board"><output>0</output>
        <button data-clicker="back" disabled>Less</button><button data-clicker="forward">More</button></div>`;
      const [count, less, more] = el.firstChild.children;
      el.onclick = ({ target }) => {
        el.firstChild.toggleAttribute("data-pending", true);
        window.answer = () => {
          count.value = Number(count.value) + (target === more ? 1 : -1);
          [less.disabled, more.disabled] = [count.value == 0, count.value == 2];
          el.firstChild.removeAttribute("data-pending");
        };
      };
    } }"""

Counter()
'''
WAIT_FOR_GO = """
import os, pathlib, time
pathlib.Path("pid").write_text(str(os.getpid()))
while not pathlib.Path("go").exists():
    time.sleep(0.05)
"""
LECTURE = [
    text("# A lecture\n\nOn $x_t$.", "slide"),
    text("<details><summary>Script</summary>\n\nAsk about $y^2$.\n\n</details>", "notes"),
    code(WAIT_FOR_GO, "skip"),
    text("## Steps\n\nPredict.\n\n<details><summary>Answer</summary>\n\nIt rises.\n\n</details>", "slide"),
    text("For readers only.", "skip"),
    code(COUNTER, "fragment"),
    text("And so it does.", "fragment"),
    code("import lotviz\nlotviz.explore('wagner_whitin')", "subslide"),
    text("Drag period 4.", "notes"),
    code("answer = 6 * 7\nanswer", "slide", "show-code"),
]


@contextlib.contextmanager
def presenting(browser, folder, *arguments):
    """The page that `lotviz present` opens, which may ask for nothing that the server lacks."""
    address = f"http://127.0.0.1:{(port := free_port())}"
    options = [f"--port={port}", "--Voila.ip=127.0.0.1"]
    command = [sys.executable, "-m", "lotviz", "present", *arguments, *options]
    opener = f'"{sys.executable}" -c "print(*__import__(\'sys\').argv)" %s'  # a browser that logs its address
    with (
        serving(command, f"{address}/voila/static/voila.js", folder, BROWSER=opener),
        browser.new_context(viewport={"width": 1280, "height": 720}) as context,
    ):
        outside, missing = offline(context, (address, "file:")), []
        context.on("response", lambda reply: reply.status == 404 and missing.append(reply.url))
        page = context.new_page()
        for _ in range(300):
            if opened := re.search(r"file:\S+", (folder / "log").read_text()):
                break
            page.wait_for_timeout(100)
        assert "/login" in context.request.get(address, max_redirects=0).headers["location"]
        page.goto(opened[0], wait_until="commit")
        yield page
        assert not outside and not missing


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def expect_slide(page, number, of=4):
    shown = page.locator('[aria-roledescription="slide"]:visible')
    expect(page.locator(".current")).to_be_visible()
    expect(shown).to_have_attribute("aria-label", f"{number} of {of}")
    expect(shown).to_contain_text(f"{number} / {of}")
    assert page.url.endswith(f"#{number}")


def test_a_lecture_from_the_first_slide_to_a_lost_kernel(browser, tmp_path):
    with presenting(browser, tmp_path, write_notebook(tmp_path / "lecture.ipynb", LECTURE)) as page:
        expect_slide(page, 1)  # while the first cell still runs
        expect(page.locator("mjx-container:visible")).to_have_count(1)
        (tmp_path / "go").touch()
        expect(page.locator(".lv-board")).to_have_count(2)
        expect(page.get_by_text("For readers only")).to_have_count(0)
        expect(page.get_by_text("import lotviz")).to_have_count(0)
        expect(page.get_by_text("Ask about")).to_be_hidden()

        with page.expect_popup() as opening:
            press(page, "n")
        notes = opening.value
        expect(notes.get_by_text("Ask about")).to_be_visible()
        expect(notes.locator("main math")).to_have_text("y2")
        press(notes, "PageDown")
        expect_slide(page, 2)

        click_through_steps(page)
        expect(notes.locator("main")).to_have_text("Drag period 4.")
        keep_a_boards_state(page)
        choose_from_the_overview(page)
        assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) == 4
        press(page, "f")
        page.wait_for_function("document.fullscreenElement")

        alert = page.locator("#lost")
        expect(alert).to_be_hidden()
        os.kill(int((tmp_path / "pid").read_text()), signal.SIGTERM)
        expect(alert).to_be_visible()
        expect(alert).to_contain_text("Python has stopped")
        press(page, "PageUp", "PageUp")  # the second takes back a fragment
        with page.expect_navigation():
            alert.get_by_role("button", name="Reload").click()
        expect_slide(page, 2)
        expect(page.get_by_role("button", name="More")).to_be_visible()
        expect(page.get_by_text("And so it does")).to_be_hidden()
        expect(alert).to_be_hidden()
        press(page, "Shift+PageDown")
        expect(notes.locator("main")).to_have_text("Drag period 4.")


def click_through_steps(page):
    answer, count, last = page.get_by_text("It rises"), page.locator("output"), page.get_by_text("And so it")
    for step in (answer, count):
        expect(step).to_be_hidden()
        press(page, "PageDown")
        expect(step).to_be_visible()
    press(page, "PageDown", "PageDown", "PageDown")  # the last two wait for the board
    for value in ("1", "2"):
        expect(last).to_be_hidden()
        page.evaluate("answer()")
        expect(count).to_have_text(value)
    expect(last).to_be_visible()
    press(page, "PageUp")
    expect(last).to_be_hidden()
    press(page, "PageUp", "PageDown")
    page.evaluate("answer()")
    expect(count).to_have_text("1")
    page.evaluate("answer()")
    press(page, "PageDown", "PageDown")
    expect_slide(page, 3)


def keep_a_boards_state(page):
    board = page.locator(".lv-board").last
    status, handle = board.get_by_role("status"), slider(board, "demand, period 4")
    expect(status).to_have_text("Total cost 864")
    drag(handle, 90)
    expect(status).to_have_text("Total cost 874")
    press(page, "ArrowRight")
    expect(handle).to_have_attribute("aria-valuenow", "91")
    expect_slide(page, 3)
    press(page, "PageDown")
    expect_slide(page, 4)
    expect(page.locator(".current pre")).to_have_text(["answer = 6 * 7 answer", "42"])
    press(page, "PageUp")
    expect(handle).to_have_attribute("aria-valuenow", "91")


def choose_from_the_overview(page):
    press(page, "o")
    expect(page.locator(".slide:visible")).to_have_count(4)
    page.get_by_role("button", name="Go to slide 1").click()
    expect_slide(page, 1)
    page.evaluate("location.hash = 3")
    expect_slide(page, 3)


PICTURES = {
    "beside.png": "![](beside.png)",
    "figures/below.png": '![a title](figures/below.png "Title")',
    "../above.png": "![](../above.png)",
    "../tag above.png": "<img src='../tag above.png'>",
    "two words.png": "![](two%20words.png)",
    "in brackets.png": "![](<in brackets.png>)",
    "figures/a tag (2).PNG": '<img width="50" src="figures/a tag (2).PNG">',
}
TALK = [
    text("## A board\n\nFirst words.", "slide"),
    code("import lotviz\nlotviz.explore('wagner_whitin', panels=['plan'])", "fragment", "beside"),
    text("Second words.", "subslide"),
    text("### Its own heading\n\nThird words.", "subslide"),
    text("\n\n".join(["## No board", *PICTURES.values()]), "slide"),
    text("## Steps", "slide"),
    code(COUNTER, None, "beside"),
    *(text(words, "subslide") for words in ("Six", "Seven", "Eight")),
]


@pytest.fixture(scope="module")
def talk(browser, tmp_path_factory):
    """One deck for three tests, each with slides of its own."""
    folder = tmp_path_factory.mktemp("slides")
    (folder / "talk" / "figures").mkdir(parents=True)
    for width, name in enumerate([*PICTURES, "private.png"], 1):
        Image.new("RGB", (width, 1)).save(folder / "talk" / name)
    write_notebook(folder / "talk" / "mine.ipynb", TALK)
    with presenting(browser, folder, "talk/mine.ipynb") as page:
        expect(page.locator(".lv-board")).to_have_count(2)
        yield page


def at_slide(page, number):
    page.evaluate(f"location.hash = {number}")
    expect_slide(page, number, of=8)
    return page


def test_a_board_beside_the_words_stays_live_through_its_sub_slides(talk):
    page = at_slide(talk, 1)
    board = page.locator(".current .lv-board")
    status, handle = board.get_by_role("status"), slider(board, "demand, period 4")
    expect(status).to_have_text("Total cost 864")  # before its fragment is reached
    words = page.get_by_text("First words").bounding_box()
    assert words["x"] + words["width"] < board.bounding_box()["x"] < 1280 / 2

    press(page, "PageDown")
    demand = 61
    for key, number in [("PageDown", 2), ("PageDown", 3), ("PageUp", 2), ("PageUp", 1)]:
        press(page, key)
        expect_slide(page, number, of=8)
        expect(handle).to_have_attribute("aria-valuenow", str(demand))
        drag(handle, demand := demand + 10)
        expect(status).to_have_text(cost_with(demand))

    press(page, "PageDown", "PageDown", "PageDown")
    expect(board).to_have_count(0)
    copies = page.locator(".slide .lv-board:visible [role=status]")
    press(page, "o")
    expect(copies).to_have_text([cost_with(demand)] * 3)
    page.get_by_role("button", name="Go to slide 3").click()
    drag(handle, 30)
    expect(status).to_have_text(cost_with(30))

    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) == 8
    page.emulate_media(media="print")
    expect(copies).to_have_text([cost_with(30)] * 3)
    page.emulate_media(media="screen")
    drag(handle, 61)
    expect(status).to_have_text("Total cost 864")


def cost_with(demand):
    """The result line for Wagner and Whitin's instance with this demand in period 4."""
    shop = lotviz.load("wagner_whitin")
    edited = shop.replace(demand=[*shop.demand[:3], demand, *shop.demand[4:]])
    return f"Total cost {lotviz.solve(edited).cost:g}"


def test_the_clicker_plays_a_board_beside_the_words_only_on_its_own_slide(talk):
    page = at_slide(talk, 5)
    count = page.locator(".current output")
    expect(count).to_have_text("0")
    press(page, "PageDown")
    page.evaluate("answer()")
    press(page, "Shift+PageDown", "PageDown")
    expect_slide(page, 7, of=8)
    press(page, "PageUp", "PageUp")
    expect_slide(page, 5, of=8)
    expect(count).to_have_text("1")
    press(page, "PageUp")
    page.evaluate("answer()")
    expect(count).to_have_text("0")


def test_the_pictures_that_a_notebook_names_are_served_and_no_other_file(talk):
    pictures = talk.locator(".slide img")
    expect(pictures).to_have_count(len(PICTURES))
    widths = "all => Promise.all(all.map((p) => p.decode().then(() => p.naturalWidth, () => p.src)))"
    assert pictures.evaluate_all(widths) == [1, 2, 3, 4, 5, 6, 7]
    for name, is_served in (("beside.png", True), ("private.png", False)):
        assert talk.request.get(urljoin(talk.url, f"/voila/files/{name}")).ok == is_served


def with_moves(cell, *moves):
    cell.metadata.moves = moves
    return cell


POSED = [
    text("## Cycles", "slide"),
    code("import lotviz\nlotviz.labs.love('cider', [9, 0, 5, 0, 7, 5], panels=['corridor'])", None, "beside"),
    text("Predict.", "subslide"),
    with_moves(text("Answer.", "fragment"), ["made so far, period 1", 11]),
    text("A loose step.", "subslide"),
    code("lotviz.labs.proof('no_cycle')", "slide"),
    code("lotviz.convert(lotviz.LSR(demand=[2], returns=[1]), to='LSP')"),
    code("lotviz.course.exercises('corridor')[3]", "slide"),
]


def test_each_slide_has_the_board_that_it_describes_forwards_backwards_and_in_print(browser, tmp_path):
    with presenting(browser, tmp_path, write_notebook(tmp_path / "posed.ipynb", POSED)) as page:
        page.emulate_media(reduced_motion="reduce")
        status = page.locator(".current [role=status]")
        moments = [(1, 154), (1, 137), (1, 115), (1, 105), (2, 154), (2, 152), (3, 154)]

        def expect_moment(number, cost):
            expect_slide(page, number, of=5)
            expect(status).to_contain_text(f"Cost {cost},")

        expect_moment(*moments[0])
        for moment in moments[1:]:
            press(page, "PageDown")
            expect_moment(*moment)
        press(page, "PageUp", "PageDown")
        expect_moment(3, 154)
        slider(page.locator(".current .lv-board"), "made so far, period 1").press("ArrowUp")
        expect_moment(3, 153)
        for moment in reversed(moments[:-1]):
            press(page, "PageUp")
            expect_moment(*moment)
        press(page, "End", "Shift+PageUp", "Shift+PageUp", "Shift+PageUp")
        expect_moment(2, 154)
        expect(page.get_by_text("Answer.", exact=True)).to_be_hidden()

        page.add_script_tag(path=SCRIPT)
        page.wait_for_function("checker.ready()")
        page.evaluate("checker.settle()")
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
        page.emulate_media(media="print")
        expect(page.locator("[role=status]:visible")).to_contain_text(["Cost 105,", "Cost 152,", "Cost 154,"])
        expect(page.locator(".slide pre")).to_have_text(
            re.compile(r"^InfeasibleError: No plan is feasible.*\s*$")
        )
        sentences = page.locator(".lv-sentence:visible")
        assert (
            sentences.count() == 6
            and sentences.last.evaluate("e => parseFloat(getComputedStyle(e).fontSize)") >= 18
        )
        page.emulate_media(media="screen")
        page.evaluate("dispatchEvent(new Event('afterprint'))")
        expect_moment(2, 154)


def test_scroll_gives_one_live_page_with_large_type_and_no_code(browser, tmp_path):
    cells = [text("# On $x_t$", "slide"), code("import lotviz\nlotviz.explore('wagner_whitin')", "slide")]
    with presenting(browser, tmp_path, write_notebook(tmp_path / "page.ipynb", cells), "--scroll") as page:
        page.set_viewport_size({"width": 1920, "height": 1080})
        board = page.locator(".lv-board")
        expect(board.get_by_role("status")).to_have_text("Total cost 864")
        page.wait_for_timeout(500)  # the board asks for a layout of its real width
        drag(slider(board, "demand, period 4"), 90)
        expect(board.get_by_role("status")).to_have_text("Total cost 874")
        assert board.evaluate("board => parseFloat(getComputedStyle(board).fontSize)") > 20
        assert board.bounding_box()["height"] < 1080
        expect(page.locator("mjx-container")).to_be_visible()
        expect(page.get_by_text("import lotviz")).to_have_count(0)
        expect(page.locator("img:visible, .slide")).to_have_count(0)


def plot(inches):
    return f"import matplotlib.pyplot as plt\nplt.subplots(figsize=({inches}, 4), layout='constrained');"


# A slide, and the one kind of fault that the check must find in it on each screen.
SAMPLES = [
    (text("# Fine\n\n$x_{t_k}^2$ and `code`\n\n| a | b |\n|---|---|\n| 1 | 2 |", "slide"), None),
    (code(plot(9), "slide"), None),
    (code("import lotviz.draw\nlotviz.draw.corridor(lotviz.load('cider'));", "slide"), None),
    (code(plot(14), "slide"), "small type"),
    (text('<p style="font-size: 17px">Small</p>', "slide"), "small type"),
    (text('<svg width="99" viewBox="0 0 900 99"><text y="50">Shrunk</text></svg>', "slide"), "small type"),
    (text('<p style="height: 200vh">Tall</p>', "slide"), "cut off"),
    (code(f"'{'wide ' * 30}';", "slide", "show-code"), "wraps"),
    (code(f"'{'x' * 72}';\n1;", "slide", "show-code"), None),
    (text(f'<p style="white-space: nowrap">{"Wide " * 30}</p>', "slide"), "cut off"),
    (
        text('<div style="height: 3em; overflow: auto">Up<p style="height: 9em"></p></div>', "slide"),
        "scrolls",
    ),
    (text('<p>One<span style="margin-left: -1em">Two</span></p>', "slide"), "overlap"),
    (
        text("<details><summary>Late</summary><p style='font-size: 9px'>Tiny</p></details>", "slide"),
        "small type",
    ),
    (code(plot(5), "slide", "beside"), None),
    (text("A few words.", "subslide"), None),
    (text(f"$${'x + ' * 8}1$$", "subslide"), "overlap"),
    (text('<p style="height: 200vh">Tall</p>', "subslide"), "cut off"),
    (code(plot(9), "slide", "beside"), "small type"),
    (text("It is as small here.", "subslide"), "small type"),
    (code("lotviz.explore('cider', panels=['corridor'])", "slide", "beside"), None),
    (text(f"## {'A long heading ' * 5}", "subslide"), None),
    (code("6 * 7", "slide", "beside"), "empty"),
    (code("1 / 0", "slide"), "error"),
]


def test_every_slide_of_the_course_fits_three_screens_and_faulty_samples_do_not(browser, tmp_path):
    path = write_notebook(tmp_path / "samples.ipynb", [cell for cell, _ in SAMPLES])
    samples, *decks = check_decks(browser, [path, *course_decks()])
    assert {
        place: {re.split("[:,]", fault)[0] for fault in faults} for place, faults in samples.faults.items()
    } == {
        f"slide {number} at {screen}": {kind}
        for number, (_, kind) in enumerate(SAMPLES, 1)
        for screen in ("1280x720", "1024x768", "1920x1080")
        if kind
    }
    assert not "\n".join(str(deck) for deck in decks if deck.faults)
    for deck in decks:
        if deck.name == "04_extreme_flows":
            assert deck.slides >= 10 and deck.live >= 4
