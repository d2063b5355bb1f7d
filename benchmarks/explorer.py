"""How soon the explorer answers, against the floor and against `interact` with matplotlib.

Run with `python -m benchmarks.explorer`. Add `--edits` or `--start` for only one of its two tables,
`--quick` to leave `interact` out, and `--lab` for the
connection of `lotviz lab` in place of plain JupyterLab's. The floor is an anywidget that only echoes
a message. All get real key presses in one JupyterLab page, in alternating rounds. The clock runs in
the browser, from the key event to the end of the first frame that shows the answer, so it includes
the kernel, the solver and painting.

The second table runs from Run All in a new kernel to the first board's first answer. Its floor is a
notebook that imports numpy, matplotlib.pyplot and networkx, and shows the echo widget.
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Locator, Page

from lotviz.classroom.course_copy import notebooks
from lotviz.classroom.launch import PROMPT_CONNECTION
from tests.helpers.jupyter import Lab, chromium, command, grip, jupyterlab, slider

CASES = {12: "ice_cream", 52: "garden_centre"}
ROUNDS, PRESSES = 5, 8
DRAG_SECONDS = 3
STARTS, TIMED_NOTEBOOKS = 3, 9
FLOOR = "import numpy, matplotlib.pyplot, networkx"

EXPLORER = "import lotviz\nlotviz.explore({name!r})"
ECHO = '''
import anywidget

class Echo(anywidget.AnyWidget):
    _esm = """export default {{ render({{ model, el }}) {{
        el.innerHTML = '<div class="echo" data-lm-suppress-shortcuts><button>Echo</button> <b>0</b></div>';
        const count = el.querySelector("b");
        el.querySelector("button").onkeydown = () => model.send(Number(count.textContent) + 1);
        model.on("msg:custom", (message) => (count.textContent = message));
    }} }}"""

echo = Echo()
echo.on_msg(lambda widget, message, buffers: widget.send(message))
echo
'''
INTERACT = """
import io
from IPython.display import Image, display
from ipywidgets import interact
from lotviz.boards import arranging, edits, stills

model = lotviz.explore({name!r})  # never displayed: it only supplies the scenes

@interact(demand=(0, 200))
def redraw(demand=30):
    model._editor.edit(edits.set_value(model.instance, "demand", 1, demand))
    page, png = model._page(), io.BytesIO()
    picture = stills.Picture.of(page, arranging.Room(still=True))
    next(stills.page_figures([picture._replace(lines=[page.status])])).savefig(png, dpi=72)
    display(Image(png.getvalue()))
"""

# Resolves with the milliseconds from the next key press until `answer` has changed and been painted.
STOPWATCH = """([area, answer]) => {
    const look = () => [...area.querySelectorAll(answer)].map((e) => e.src ?? e.textContent).join();
    const before = look();
    let start;
    addEventListener("keydown", (event) => (start = event.timeStamp), { once: true, capture: true });
    window.lap = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error("The answer did not change.")), 20_000);
        const observer = new MutationObserver(async () => {
            if (!start || !look() || look() === before) return;
            observer.disconnect();
            await area.querySelector(answer).decode?.();
            const painted = new MessageChannel();
            painted.port1.onmessage = () => resolve(performance.now() - start);
            requestAnimationFrame(() => painted.port2.postMessage(null));
        });
        observer.observe(area, { subtree: true, childList: true, characterData: true, attributes: true });
    });
}"""

# Moves the pointer to and fro once a frame, and resolves with the number of frames that showed new labels.
STEADY_DRAG = """([board, x, y, seconds]) => new Promise((resolve) => {
    const look = () => [...board.querySelectorAll(".lv-labels")].map((e) => e.textContent).join();
    const start = performance.now();
    let [shown, pictures, moves] = [look(), 0, 0];
    (function frame() {
        if (look() !== shown) [shown, pictures] = [look(), pictures + 1];
        const clientY = y - 2 * Math.abs((++moves % 60) - 30);
        dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX: x, clientY }));
        if (performance.now() - start < 1000 * seconds) requestAnimationFrame(frame);
        else resolve(pictures);
    })();
})"""

# Runs all cells, uses the first board once it is there, and resolves with the milliseconds to its answer.
FIRST_ANSWER = """async () => {
    const until = async (look) => {
        while (!look()) await new Promise((resolve) => setTimeout(resolve, 10));
        return look();
    };
    const start = performance.now();
    jupyterapp.commands.execute("notebook:run-all-cells");
    const board = await until(() => document.querySelector(".lv-board:has(.lv-head), .echo"));
    const control = board.querySelector("[data-drag], .echo button");
    if (control) control.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp", bubbles: true }));
    else board.querySelector("button[data-do]:enabled:not([aria-pressed=true])").click();
    const isEcho = board.matches(".echo");
    await until(() => (isEcho ? board.textContent.endsWith("1") : !("pending" in board.dataset)));
    return performance.now() - start;
}"""


def laps(page: Page, area: Locator, control: Locator, answer: str) -> list[float]:
    """The times of some key presses, after one that warms up."""
    area.scroll_into_view_if_needed()
    control.focus()
    times = []
    for _ in range(PRESSES + 1):
        page.evaluate(STOPWATCH, [area.element_handle(), answer])
        time.sleep(0.1)
        page.keyboard.down("ArrowRight")
        time.sleep(0.12)  # as a finger rests on a key; the driver then takes no CPU from what is timed
        page.keyboard.up("ArrowRight")
        times.append(page.evaluate("window.lap"))
    return times[1:]


def pictures_a_second(page: Page, board: Locator) -> float:
    """During a steady drag."""
    x, y, _ = grip(slider(board, "demand, period 4"))
    page.mouse.move(x, y)
    page.mouse.down()
    pictures = page.evaluate(STEADY_DRAG, [board.element_handle(), x, y, DRAG_SECONDS])
    page.mouse.up()
    return pictures / DRAG_SECONDS


def measure(page: Page, with_interact: bool) -> list[str]:
    """One row of the table."""
    command(page, "notebook:run-all-cells")
    board, echo, panel = page.locator(".lv-board"), page.locator(".echo"), page.locator(".widget-interact")
    (panel.locator("img") if with_interact else echo).wait_for()
    live, echoed, redrawn = [], [], []
    for _ in range(ROUNDS):
        live += laps(page, board, slider(board, "demand, period 2"), "[role=status]")
        echoed += laps(page, echo, echo.get_by_role("button"), "b")
        redrawn += laps(page, panel, panel.get_by_role("slider"), "img") if with_interact else []
    ours, floor = statistics.median(live), statistics.median(echoed)
    row = [
        f"{ours:.0f} ms",
        f"{floor:.0f} ms",
        f"{ours / floor:.2f}",
        f"{pictures_a_second(page, board):.0f}",
    ]
    if with_interact:
        row += [f"{statistics.median(redrawn):,.0f} ms", f"{statistics.median(redrawn) / ours:.0f}"]
    return row


def time_edits(lab: Lab, with_interact: bool) -> None:
    head = ["T", "Explorer", "Echo", "Explorer / echo", "Pictures a second in a drag"]
    head += ["`interact`", "`interact` / explorer"] if with_interact else []
    print(f"| {' | '.join(head)} |\n{'|--:' * len(head)}|")
    for periods, name in CASES.items():
        cells = [EXPLORER, ECHO, INTERACT] if with_interact else [EXPLORER, ECHO]
        with lab.notebook([cell.format(name=name) for cell in cells], run=False) as page:
            print(f"| {periods} | {' | '.join(measure(page, with_interact))} |", flush=True)


def seconds_to_first_answer(lab: Lab, notebook: Path | list[str]) -> float:
    with lab.notebook(notebook, run=False) as page:
        time.sleep(2)  # for JupyterLab to finish drawing the saved notebook
        return page.evaluate(FIRST_ANSWER) / 1000


def time_starts(lab: Lab) -> None:
    print("| Notebook | First answer | Floor | Ratio |\n|--:|--:|--:|--:|")
    for number, path in enumerate(notebooks()[:TIMED_NOTEBOOKS]):
        pairs = [
            (seconds_to_first_answer(lab, path), seconds_to_first_answer(lab, [FLOOR, ECHO.format()]))
            for _ in range(STARTS)
        ]
        ours, floor = map(statistics.median, zip(*pairs, strict=True))
        print(f"| {number} | {ours:.2f} s | {floor:.2f} s | {ours / floor:.2f} |", flush=True)


def main(flags: list[str]) -> None:
    options = (
        [f"--ServerApp.kernel_websocket_connection_class={PROMPT_CONNECTION}"] if "--lab" in flags else []
    )
    with (
        tempfile.TemporaryDirectory() as home,
        chromium() as browser,
        jupyterlab(Path(home), browser, *options) as lab,
    ):
        if "--start" not in flags:
            time_edits(lab, with_interact="--quick" not in flags)
        if "--edits" not in flags:
            time_starts(lab)


if __name__ == "__main__":
    main(sys.argv[1:])
