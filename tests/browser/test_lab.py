"""`lotviz lab`, in real JupyterLab with its default settings: opening, reloading and coming back."""

import re
import secrets
import shutil
import sys

import nbformat
import pytest
from nbformat.sign import NotebookNotary
from playwright.sync_api import expect

from lotviz.classroom.course_copy import notebooks
from tests.helpers.jupyter import (
    KERNEL,
    POP_UP,
    command,
    free_port,
    python,
    serving,
    set_theme,
    slider,
    watched,
)

FIRST = notebooks()[0].name


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("home")


@pytest.fixture(scope="module")
def page(browser, home):
    port, token = free_port(), secrets.token_hex(16)
    address = f"http://127.0.0.1:{port}"
    options = ["--no-browser", "--ip=127.0.0.1", f"--port={port}", "--expose-app-in-browser"]
    lab = [sys.executable, "-m", "lotviz", "lab", "course", *options]
    with (
        serving(lab, f"{address}/api", home, JUPYTER_TOKEN=token, JUPYTER_DATA_DIR=str(home)),
        watched(browser, address, viewport={"width": 1366, "height": 768}) as page,
    ):
        page.goto(f"{address}/?token={token}")
        yield page


def idle(page):
    page.wait_for_function(f"window.jupyterapp && {KERNEL}?.status === 'idle'", timeout=90_000)


def test_a_notebook_opens_live_and_comes_back_with_no_error(page, home):
    board, title = page.locator(".lv-board").first, page.locator(".jp-Notebook h1")
    board.wait_for(state="attached", timeout=90_000)
    expect(title).to_be_in_viewport()
    expect(board.get_by_role("button", name="Play")).to_be_visible()
    expect(board).to_be_in_viewport(ratio=1)

    # A reload finds the board as it was left, so the notebook has not run again.
    handle = slider(board, "demand, period 1").first
    before = handle.get_attribute("aria-valuenow")
    handle.press("ArrowUp")
    expect(board.get_by_text("Unsaved")).to_be_visible()
    edited = handle.get_attribute("aria-valuenow")
    assert edited != before
    page.wait_for_function("!document.querySelector('.jp-Notebook').textContent.includes('[*]')")
    expect(page.locator(POP_UP)).to_have_count(0)  # plain JupyterLab would by now have offered its news
    command(page, "docmanager:save")
    page.reload()
    idle(page)
    expect(handle).to_have_attribute("aria-valuenow", edited)

    # With the student's own code in it, and a new kernel, it waits to be asked.
    command(page, "notebook:shutdown-kernel")
    path = home / "course" / FIRST
    saved = nbformat.read(path, 4)
    (typo,) = (cell for cell in nbformat.read(notebooks()[1], 4).cells if "].check(" in cell.source)
    typo.update(id="typo", source=typo.source.replace("return ...", "retrun demand"), outputs=[])
    saved.cells.append(typo)
    saved.cells.append(nbformat.v4.new_code_cell("lotviz.course.exercises('limits').tally()"))
    saved.cells.append(
        nbformat.v4.new_code_cell("open('ran', 'w').close(); lotviz.draw.plan(lotviz.load('cider'));")
    )
    nbformat.write(saved, path)
    notary = NotebookNotary(data_dir=str(home))  # only a trusted notebook shows the error
    notary.sign(nbformat.read(path, 4))
    page.reload()
    idle(page)
    still = page.locator(".jp-OutputArea img").first
    still.scroll_into_view_if_needed()
    error = page.get_by_text("model not found").first
    expect(error).to_be_attached()
    expect(error).to_be_hidden()
    expect(still).to_be_in_viewport()
    expect(still).to_have_css("filter", "none")
    set_theme(page, "Dark")
    expect(still).to_have_css("filter", re.compile("invert"))
    assert not (home / "course" / "ran").exists()

    page.get_by_role("button", name="Run all").first.click()
    page.wait_for_function("!document.querySelector('.jp-Notebook').textContent.includes('[*]')")
    idle(page)
    expect(board).to_be_in_viewport(ratio=0.5)
    expect(still).to_be_hidden()
    assert (home / "course" / "ran").exists()  # so the typo in the Write cell above it stopped nothing
    expect(page.get_by_text("0 of 5 right")).to_be_visible()
    expect(page.get_by_text("are safe")).to_be_hidden()
    *_, typo, _, _ = page.evaluate("jupyterapp.shell.currentWidget.model.toJSON().cells")
    assert [output["ename"] for output in typo["outputs"]] == ["SyntaxError"]
    expect(page.locator(".jp-OutputArea img").last).to_have_css("filter", re.compile("invert"))


def test_opening_a_handed_in_notebook_runs_none_of_the_files_beside_it(page, home):
    handed_in = home / "course" / "ada"
    handed_in.mkdir()
    shutil.copy(notebooks()[1], handed_in)
    for name in ("lotviz", "numpy", "ipykernel_launcher", "glob", "sitecustomize", "mine"):
        (handed_in / f"{name}.py").write_text(f"open({str(handed_in / f'{name}.ran')!r}, 'w').close()")

    def ran():
        return [path.stem for path in handed_in.glob("*.ran")]

    idle(page)
    command(page, "docmanager:open", path=f"ada/{notebooks()[1].name}")
    page.wait_for_function("jupyterapp.shell.currentWidget.context.path.startsWith('ada/')")
    idle(page)
    for _ in range(3):  # by then the extension has had its answer, and any run has begun
        assert python(page, "get_ipython().execution_count") == 1, ran()
    assert ran() == []

    assert python(page, "[__import__(name).__name__ for name in ('lotviz', 'numpy', 'mine')]")
    assert ran() == ["mine"]
