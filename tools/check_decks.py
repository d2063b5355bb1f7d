"""Look at every slide of the course's decks, on three screens, and report what a room could not read.

    python -m tools.check_decks [NOTEBOOK ...] [--screenshots FOLDER] [--play]

Each deck is run once. With all its fragments and answers shown, nothing on a slide may scroll, be cut off
or overlap, and no type may be under 18 px at 720 lines, or the same share of a taller screen. A picture
tagged "beside" is looked at on every slide that it stays for, and the words must keep to their column.
"""

import argparse
import contextlib
import secrets
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import nbformat
from playwright.sync_api import Browser, BrowserContext, Page

from lotviz.classroom.course_copy import notebooks
from lotviz.classroom.launch import PROMPT_CONNECTION
from lotviz.classroom.present import DECK_SETTINGS, find_notebook, for_projector, make_deck, set_up_voila
from lotviz.classroom.reading import for_reading
from lotviz.classroom.slides import has_slides
from lotviz.errors import InputError
from tests.helpers.jupyter import chromium, free_port, offline, serving

SCREENS = ((1280, 720), (1920, 1080), (1024, 768))
SCRIPT = Path(__file__).with_suffix(".js")
PATIENCE = 180_000  # ms for a deck's cells to run
AHEAD = 3  # decks open at once
# Measuring needs layout alone, and painting would take as long again.
UNPAINTED = "addEventListener('DOMContentLoaded', () => (document.body.style.clipPath = 'inset(50%)'))"
MOST_PRINTED = 6  # faults of one slide on one screen


@dataclass
class Report:
    """What was found in one deck. `faults` has a list for each place, such as "slide 3 at 1024x768"."""

    name: str
    slides: int
    live: int = 0
    faults: dict[str, list[str]] = field(default_factory=dict)

    def __str__(self) -> str:
        lines = [
            f"{self.name}: {self.slides} slides, {self.live} live, {len(self.faults)} places with faults"
        ]
        for place, faults in self.faults.items():
            lines += [f"  {place}: {fault}" for fault in faults[:MOST_PRINTED]]
            if len(faults) > MOST_PRINTED:
                lines.append(f"  {place}: and {len(faults) - MOST_PRINTED} more")
        return "\n".join(lines)


def course_decks() -> list[Path]:
    """The course's notebooks that have slide metadata."""
    return [path for path in notebooks() if has_slides(for_reading(path))]


def check_decks(
    browser: Browser, paths: Sequence[Path], screenshots: Path | None = None, *, play: bool = False
) -> Iterator[Report]:
    """A report on each deck. The next decks' cells run while one is looked at."""
    with _served(paths) as (address, token), browser.new_context(reduced_motion="reduce") as context:
        context.add_init_script(path=SCRIPT)
        if not screenshots:
            context.add_init_script(UNPAINTED)
        urls = [f"{address}/voila/render/{n}.ipynb?token={token}" for n in range(len(paths))]
        opened = [_open(context, url, address) for url in urls[:AHEAD]]
        for n, path in enumerate(paths):
            page, outside = opened[n]
            report = _check(page, path.stem, screenshots, play)
            if outside:
                report.faults["the page"] = [f"asks the network: {url}" for url in outside]
            page.goto("about:blank")  # leaving ends the kernel
            page.close()
            if n + AHEAD < len(urls):
                opened.append(_open(context, urls[n + AHEAD], address))
            yield report


@contextlib.contextmanager
def _served(paths: Sequence[Path]) -> Iterator[tuple[str, str]]:
    """One Voilà for all the decks, which are numbered from 0. Gives its address and its token."""
    with tempfile.TemporaryDirectory(prefix="lotviz-") as name:
        home = Path(name)
        for n, path in enumerate(paths):
            notebook = for_projector(path)
            if not has_slides(notebook):
                raise InputError(f"{path.name} has no slide metadata.")
            make_deck(notebook)
            nbformat.write(notebook, home / f"{n}.ipynb")
        port, token = free_port(), f"t{secrets.token_hex(16)}"  # digits alone would be read as a number
        options = ["--no-browser", "--Voila.ip=127.0.0.1", f"--port={port}", f"--Voila.token={token}"]
        options.append(f"--Voila.kernel_websocket_connection_class={PROMPT_CONNECTION}")
        address = f"http://127.0.0.1:{port}"
        command = [sys.executable, "-m", "voila", name, *options]
        with serving(command, f"{address}/login", home, **set_up_voila(home, DECK_SETTINGS)):
            yield address, token


def _open(context: BrowserContext, url: str, address: str) -> tuple[Page, list[str]]:
    """A page that has begun to load, and the list of its requests beyond the server."""
    page = context.new_page()
    outside = offline(page, address)
    page.goto(url, wait_until="commit", timeout=PATIENCE)
    return page, outside


def _check(page: Page, name: str, screenshots: Path | None, play: bool) -> Report:
    page.wait_for_function("checker.ready()", timeout=PATIENCE, polling=100)
    report = Report(name, page.locator(".slide").count())

    def note(place: str, faults: list[str]) -> None:
        if faults:
            report.faults[place] = faults
        if screenshots:
            page.screenshot(path=screenshots / f"{name}-{place.replace(' ', '-')}.png")

    if play:
        _play(page, note)
    for width, height in SCREENS:
        page.set_viewport_size({"width": width, "height": height})
        page.evaluate("checker.settle()")
        page.evaluate("dispatchEvent(new Event('beforeprint'))")  # each slide gets a picture of its own
        for number in range(1, report.slides + 1):
            faults = page.evaluate("number => checker.printedFaults(number)", number)
            note(f"slide {number} at {width}x{height}", faults)
    report.live = page.locator(".slide:has(.lv-board)").count()
    return report


def _play(page: Page, note: Callable[[str, list[str]], None]) -> None:
    """Give the lecture with Page Down. Page Up must then pass the same moments."""

    def press(key: str) -> list[object]:
        page.keyboard.press(key)
        page.evaluate("checker.settle()")
        return page.evaluate("checker.moment()")

    moments, presses = [], Counter()
    now = press("Home")
    while now not in moments[-1:]:
        moments.append(now)
        presses[now[0]] += 1
        note(f"slide {now[0]} moment {presses[now[0]]}", page.evaluate("checker.faults()"))
        now = press("PageDown")
    for expected in reversed(moments[:-1]):
        if (now := press("PageUp")) != expected:
            return note(f"slide {expected[0]} backwards", [f"Page Up shows {now}, not {expected}"])


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.check_decks", description=__doc__.splitlines()[0])
    parser.add_argument("notebooks", nargs="*", metavar="NOTEBOOK", help="a number or a file (default: all)")
    parser.add_argument("--screenshots", type=Path, metavar="FOLDER", help="save a picture of each slide")
    parser.add_argument(
        "--play", action="store_true", help="also press Page Down to the end, and Page Up back"
    )
    arguments = parser.parse_args()
    faulty = False
    try:
        paths = [find_notebook(name) for name in arguments.notebooks] or course_decks()
        with chromium() as browser:
            for report in check_decks(browser, paths, arguments.screenshots, play=arguments.play):
                print(report, flush=True)
                faulty = faulty or bool(report.faults)
    except InputError as error:
        parser.error(str(error))
    return 1 if faulty else 0


if __name__ == "__main__":
    sys.exit(main())
