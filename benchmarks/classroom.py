"""Two students on a real JupyterHub on loopback: isolation, memory, and 2,000 edits.

Run with `python -m benchmarks.classroom`, on Linux. It needs `pip install jupyterhub` and
`configurable-http-proxy` from npm. The hub uses docs/jupyterhub_config.py with a dummy login.
"""

import secrets
import sys
import tempfile
from pathlib import Path

import nbformat
from playwright.sync_api import Browser, Locator, Page, expect

from tests.helpers.jupyter import KERNEL, chromium, command, drag, free_port, python, serving, slider

RECIPE = Path(__file__).parents[1] / "docs" / "jupyterhub_config.py"
TRIAL = """
c.JupyterHub.bind_url = "{address}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{hub}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{proxy}"
c.JupyterHub.authenticator_class = "dummy"
c.DummyAuthenticator.password = "{password}"
c.Authenticator.allow_all = True
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = "{home}/{{username}}"
c.Spawner.args += ["--allow-root", "--LabApp.expose_app_in_browser=True"]
"""
EDITS = """async ([handle, count]) => {
    for (let n = 0; n < count; n++) {
        const shown = () => handle.closest(".lv-board").querySelector(".lv-labels").textContent;
        const before = shown(), key = n % 100 < 50 ? "ArrowUp" : "ArrowDown";
        handle.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
        while (shown() === before) await new Promise((resolve) => setTimeout(resolve, 4));
    }
}"""


def log_in(browser: Browser, address: str, name: str, password: str) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(address)
    page.get_by_label("Username").fill(name)
    page.get_by_label("Password").fill(password)
    page.keyboard.press("Enter")
    page.wait_for_url("**/lab/tree/**", timeout=120_000)
    run_all(page, "00_start_here", "Total cost 105")
    return page


def own_explorer(page: Page, folder: Path) -> Locator:
    """The whole explorer, in a notebook of its own."""
    cells = [nbformat.v4.new_code_cell("import lotviz\nlotviz.explore()")]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), folder / "edits.ipynb")
    command(page, "docmanager:open", path="edits.ipynb")
    run_all(page, "edits", "Total cost 864")
    return page.locator(".lv-board:visible")


def run_all(page: Page, notebook: str, words: str) -> None:
    shown = f"window.jupyterapp?.shell.currentWidget?.title.label === '{notebook}.ipynb'"
    page.wait_for_function(f"{shown} && {KERNEL}?.status === 'idle'", timeout=120_000)
    command(page, "notebook:run-all-cells")
    page.evaluate("jupyterapp.shell.currentWidget.content.scrollToItem(2)")
    expect(page.get_by_text(words).first).to_be_attached()


def resident(page: Page, process: str = "getpid") -> float:
    """The resident megabytes of the kernel, or with "getppid" of the student's server."""
    number = python(page, f"__import__('os').{process}()")
    status = Path(f"/proc/{number}/status").read_text()
    return int(status.split("VmRSS:")[1].split()[0]) / 1000


def page_memory(page: Page) -> tuple[float, int]:
    """The page's megabytes of JavaScript heap and its DOM nodes, after a garbage collection."""
    tools = page.context.new_cdp_session(page)
    tools.send("HeapProfiler.collectGarbage")
    return tools.send("Runtime.getHeapUsage")["usedSize"] / 1e6, tools.send("Memory.getDOMCounters")["nodes"]


def main() -> None:
    address, password = f"http://127.0.0.1:{free_port()}", secrets.token_hex(8)
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        home = Path(folder)
        trial = TRIAL.format(
            address=address, hub=free_port(), proxy=free_port(), password=password, home=home
        )
        (home / "hub.py").write_text(RECIPE.read_text() + trial)
        with serving([sys.executable, "-m", "jupyterhub", "-f", "hub.py"], f"{address}/hub/api", home):
            one, two = (log_in(browser, address, name, password) for name in ("one", "two"))
            print(f"Server {resident(two, 'getppid'):.0f} MB")
            print(f"Kernel of the first notebook {resident(two):.0f} MB")
            first, second = own_explorer(one, home / "one"), own_explorer(two, home / "two")
            handle = slider(first, "demand, period 4")
            drag(handle, 90)
            expect(first.get_by_role("status")).to_have_text("Total cost 874")
            expect(second.get_by_role("status")).to_have_text("Total cost 864")
            first.get_by_role("button", name="Unsaved: keep").click()
            expect(first).to_contain_text("Kept.")
            assert [len(list((home / name).glob("*.json"))) for name in ("one", "two")] == [1, 0]
            assert one.request.get(f"{address}/user/two/api/contents").status == 403
            print("Two students' edits and files stayed apart.\n")

            command(two, "docmanager:open", path="lotviz/04_extreme_flows.ipynb")
            run_all(two, "04_extreme_flows", "Love's properties")
            print(f"Kernel of the Love notebook {resident(two):.0f} MB\n")
            two.close()

            print("| Edits | Kernel | Page heap | DOM nodes |\n|---|---|---|---|")
            for done in range(0, 2001, 500):
                one.evaluate(EDITS, [handle.element_handle(), 500 if done else 0])
                heap, nodes = page_memory(one)
                print(f"| {done:,} | {resident(one):.0f} MB | {heap:.0f} MB | {nodes:,} |", flush=True)
            one.close()


if __name__ == "__main__":
    main()
