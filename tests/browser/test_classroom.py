"""The book, in Chromium."""

import json
import re

import pytest
from playwright.sync_api import expect

import lotviz
from lotviz import course, labs
from lotviz.boards.recording import TEXT_WIDTH, record
from lotviz.classroom import book, pages
from lotviz.classroom.course_copy import notebooks
from lotviz.cli import main
from lotviz.course.answering.board import ExerciseBoard
from tests.helpers.answering import give, sentence, verdict, with_role
from tests.helpers.jupyter import offline

PAGES = [f"{path.stem}.html" for path in notebooks()]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    assert main(["book", str(folder)]) == 0
    return folder


def test_the_book_reads_with_no_network_and_no_scripts(browser, site):
    with browser.new_page(java_script_enabled=False) as page:
        outside = offline(page, "file:")
        page.goto((site / "index.html").as_uri())
        for n, name in enumerate(PAGES):
            page.locator("nav a").nth(n).click()
            expect(page.locator("nav a").nth(n)).to_have_attribute("aria-current", "page")
            text = page.locator("main").inner_text()
            verbatim = page.locator("pre, code, [aria-label='How each cell was read']")
            for code in sorted(verbatim.all_inner_texts(), key=len, reverse=True):
                if "$" in code or "\\" in code:  # money or Python, and no formula
                    text = text.replace(code, "")
            assert not re.search(r"\$|\\[a-z]{2,}\b(?!;)|\*\*[A-Z]|\.ipynb", text)
            assert "need JupyterLab" in text and "work here" not in text
            assert page.locator("figure img:visible").count() == page.locator("figure:has(img)").count()
            links = page.locator("main a").evaluate_all("links => links.map(a => a.getAttribute('href'))")
            files = [link.partition("#")[0] for link in links if "://" not in link]
            assert any(files) and all((site / file).exists() for file in files)
            assert (site / name).stat().st_size < 3_000_000
        page.get_by_role("link", name="The lower bound").click()
        expect(page.locator(":target")).to_have_text("Misprints")
        assert "<!--" not in page.locator("main").inner_html()
        page.get_by_role("link", name="Reference").click()
        page.get_by_role("link", name="love", exact=True).click()
        expect(page.locator(":target")).to_have_text("lotviz.labs.love")
        page.goto((site / "02_corridor.html").as_uri())
        formulas = page.locator("math").all_text_contents()
        assert len(formulas) > 30 and not re.search(r"[&\\]", "".join(formulas))
        solution = page.locator("details:has(> summary:text-is('Solution'))").first
        expect(solution.locator("p").first).to_be_hidden()
        solution.locator("summary").click()
        expect(solution.locator("p").first).to_be_visible()
        assert not outside


def test_on_a_phone_every_board_is_drawn_and_every_button_does_something(browser, site):
    press_each = """async () => {
        const dead = [], SHOWN = ".lv-rows, .lv-remark, .lv-hints, .lv-status";
        for (const board of document.querySelectorAll(".lv-board")) {
            const buttons = [...board.querySelectorAll("button:enabled:not([aria-pressed=true])")];
            for (const button of buttons.filter((button) => !button.matches("[data-do*=play]"))) {
                if (!button.matches(":enabled:not([aria-pressed=true])") || !button.isConnected) continue;
                const parts = () => [...board.querySelectorAll(SHOWN)];
                const look = () => parts().map((part) => part.innerHTML).join();
                const before = look();
                button.click();
                while (board.hasAttribute("data-pending")) await new Promise((done) => setTimeout(done));
                if (look() === before) dead.push(button.textContent);
            }
        }
        return dead;
    }"""
    with browser.new_page(viewport={"width": 375, "height": 700}, reduced_motion="reduce") as page:
        outside, errors, playing, sharp = offline(page, "file:"), [], 0, 0
        page.on("pageerror", lambda error: errors.append(error))
        for name in PAGES:
            page.goto((site / name).as_uri())
            stills, choices = page.locator("img[alt*='still picture']"), page.locator("figure:not(:has(img))")
            expect(page.locator(".lv-board")).to_have_count(stills.count() + choices.count())
            expect(choices.get_by_role("radiogroup")).to_have_count(choices.count())
            assert page.locator("figure img:visible").count() == 0
            assert page.locator(".lv-board :is([data-drag], .lv-target, select, [type=text])").count() == 0
            assert page.evaluate("document.documentElement.scrollWidth") <= 375, name
            assert page.evaluate(press_each) == [], name
            with_buttons = page.locator("figure:has(img):has(button)").count()
            assert page.get_by_text("These buttons work here").count() == with_buttons
            playing += with_buttons
            sharp += page.locator("img[src^='data:image/svg']").count()
        assert playing >= 6 and sharp >= 1
        assert not outside and not errors


def test_a_choice_is_checked_wrong_and_right_and_a_proof_steps(browser, site):
    exercise = course.exercises("corridor")[3]
    live = ExerciseBoard(exercise)
    with browser.new_page(reduced_motion="reduce") as page:
        page.goto((site / "02_corridor.html").as_uri())
        board = page.get_by_role("group", name="Exercise 3")
        for letter, mark in ((exercise.mistake, "✗"), (exercise.answer, "✓")):
            place = with_role(live, "radio").index(sentence(live, exercise, letter))
            radio = board.get_by_role("radio").nth(place)
            radio.click()
            expect(radio).to_be_checked()
            expect(board.get_by_role("status").filter(has_text=re.compile("[✓✗]"))).to_have_count(0)
            board.get_by_role("button", name="Check", exact=True).click()
            expect(board.get_by_role("status")).to_have_text(re.compile(f"^{mark}"))
            expect(board.get_by_role("status")).to_have_text(verdict(give(live, exercise, letter)))

        proof = page.locator(".lv-board:has(.lv-sentence)")
        sentences, picture = proof.get_by_role("listitem"), proof.get_by_role("figure").first
        expect(sentences.first).to_have_attribute("aria-current", "step")
        for button, current in (("Next", 1), ("Next", 2), ("Back", 1)):
            before = picture.inner_html()
            proof.get_by_role("button", name=button).click()
            expect(sentences.nth(current)).to_have_attribute("aria-current", "step")
            assert picture.inner_html() != before


def shown_by(board):
    """The result, the remark and the notes of a live board."""

    def text(tree):
        return tree if isinstance(tree, str) else "".join(map(text, tree[2:]))

    def found(tree):
        if isinstance(tree, str):
            return []
        if {"lv-status", "lv-remark", "lv-note"} & set(tree[1].get("class", "").split()):
            return [text(tree)]
        return [words for child in tree[2:] for words in found(child)]

    return found(board._frame["page"])


def open_recording(page, board, folder):
    path = folder / "board.html"
    path.write_bytes(pages.document("A board", book._board("", record(board)), head=book._head()))
    page.goto(path.as_uri())


@pytest.mark.parametrize(
    ("make", "presses"),
    [
        (lambda: labs.transformation("cider", "LSP", hidden=True), "Next,Next,Reveal,End,Back,Hide,Start"),
        (lambda: labs.reformulation(), "Tighten,[LSB′],The way back,[LSB]"),
        (lambda: labs.love("cider", [9, 0, 5, 0, 7, 5]), "Cancel,Undo,Cancel,Cancel,Reset"),
        (lambda: labs.cuts("bakery"), "Next,End,Back"),
        (lambda: labs.gallery("bakery"), "Dearer,Dearer,Cheaper"),
        (lambda: lotviz.explore("sawmill", hidden=True), "LSP,Reveal,LSB,LSC,Hide,LSR"),
    ],
)
def test_a_recording_answers_as_the_live_board_does(make, presses, browser, tmp_path):
    board = make()
    with browser.new_page(reduced_motion="reduce") as page:
        open_recording(page, board, tmp_path)  # which must leave the board as it was
        board._receive({"do": json.dumps(["resize"]), "value": [TEXT_WIDTH, 0]})
        for name in presses.split(","):
            button = page.get_by_role("button", name=name)
            action = button.get_attribute("data-do")
            button.click()
            board._receive({"do": action})
            expect(page.locator(".lv-status, .lv-remark, .lv-note")).to_have_text(shown_by(board))


def test_play_runs_to_the_end_and_the_scrubber_stops_it(browser, tmp_path):
    with browser.new_page(reduced_motion="reduce") as page:
        page.clock.install()
        open_recording(page, labs.sweep("bakery"), tmp_path)
        play, scrubber = page.get_by_role("button", name="Play"), page.get_by_role("slider")
        play.click()
        expect(play).to_have_attribute("aria-pressed", "true")
        page.clock.run_for(60_000)
        expect(page.get_by_role("status")).to_have_text("Total cost 51")
        expect(play).to_have_attribute("aria-pressed", "false")
        play.click()
        scrubber.fill("3")
        page.clock.run_for(60_000)
        expect(page.get_by_role("status")).to_have_text("Step 4 of 9")
        page.set_viewport_size({"width": 375, "height": 700})
        expect(page.locator(".lv-rows")).to_have_attribute("data-room", "[350, 0]")
        expect(page.get_by_role("status")).to_have_text("Step 4 of 9")
