"""Real JupyterLab on loopback, driven in Chromium. The benchmark and the README's picture use it too."""

import contextlib
import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

import nbformat
from playwright.sync_api import expect, sync_playwright

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
LOOPBACK_ONLY = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"]
# The address bar's menus are web pages, which every new window would load. This list replaces
# Playwright's own, so it repeats PaintHolding, under which a new page drops its first input.
NO_MENUS = "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,PaintHolding"
POP_UP = ".Toastify__toast"
expect.set_options(timeout=30_000)


def browser_path():
    """The browser named by LOTVIZ_BROWSER, or else one on the PATH."""
    return next(filter(None, map(shutil.which, [os.environ.get("LOTVIZ_BROWSER", ""), *BROWSERS])), None)


@contextlib.contextmanager
def chromium():
    with sync_playwright() as playwright:
        options = [*QUIET, *LOOPBACK_ONLY, NO_MENUS]
        yield playwright.chromium.launch(executable_path=browser_path(), args=options)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextlib.contextmanager
def serving(command, url, home, **environment):
    """Run a Jupyter server, with its default settings and its files in `home`, until `url` answers."""
    folders = {f"JUPYTER{name}_DIR": str(home / name) for name in ("_CONFIG", "_RUNTIME", "LAB_WORKSPACES")}
    folders["JUPYTERLAB_SETTINGS_DIR"] = str(home / "settings")
    with (home / "log").open("w") as log:
        server = subprocess.Popen(
            command, env=os.environ | folders | environment, stdout=log, stderr=log, cwd=home
        )
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        for _ in range(600):
            with contextlib.suppress(OSError):
                direct.open(url, timeout=5).close()
                break
            assert server.poll() is None, (home / "log").read_text()
            time.sleep(0.1)
        yield server
    finally:
        server.terminate()
        server.wait(30)


@contextlib.contextmanager
def jupyterlab(home: Path, browser, *more_options):
    port, token = free_port(), secrets.token_hex(16)
    (home / "work").mkdir(parents=True, exist_ok=True)
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}", "--expose-app-in-browser"]
    options.append("--JupyterNotebookApp.expose_app_in_browser=True")
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        *options,
        *more_options,
        f"--ServerApp.root_dir={home / 'work'}",
    ]
    address = f"http://127.0.0.1:{port}"
    with serving(command, f"{address}/api", home, JUPYTER_TOKEN=token):
        yield Lab(browser, address, token, home / "work")


class Lab:
    def __init__(self, browser, address, token, folder):
        self.browser, self.address, self.token, self.folder = browser, address, token, folder

    @contextlib.contextmanager
    def notebook(self, codes, *, run=True, height=768, in_notebook_7=False, **context):
        """A page with a new notebook of these cells, or with a copy of the notebook at this path."""
        name = f"{secrets.token_hex(4)}.ipynb"
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        is_file = isinstance(codes, Path)
        cells = nbformat.read(codes, 4).cells if is_file else list(map(nbformat.v4.new_code_cell, codes))
        nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), self.folder / name)
        with watched(
            self.browser, self.address, viewport={"width": 1366, "height": height}, **context
        ) as page:
            try:
                route = "notebooks" if in_notebook_7 else f"lab/workspaces/{name[:4]}/tree"
                page.goto(f"{self.address}/{route}/{name}?token={self.token}")
                page.wait_for_function(f"window.jupyterapp && {KERNEL}?.status === 'idle'", timeout=90_000)
                if run:
                    command(page, "notebook:run-all-cells")
                yield page
            finally:
                page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")


@contextlib.contextmanager
def watched(browser, address, **context):
    """A page that must reach nothing but the server, and in which no widget's script may fail."""
    with browser.new_page(**context) as page:
        outside, errors = offline(page, address), []
        page.on("pageerror", lambda error: "blob:" in (error.stack or "") and errors.append(error.stack))
        yield page
        assert not outside and not errors, (outside, errors)


def offline(page, allowed):
    """A list that notes every request that does not start with `allowed`. None gets beyond loopback."""
    outside = []

    def note(request):
        if not request.url.startswith(allowed) and not request.url.startswith(("blob:", "data:")):
            outside.append(request.url)

    page.on("request", note)
    return outside


KERNEL = "jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel"


def command(page, name, **arguments):
    page.evaluate(
        "([name, args]) => jupyterapp.commands.execute(name, args).then(() => null)", [name, arguments]
    )


def set_theme(page, theme):
    command(page, "apputils:change-theme", theme=f"JupyterLab {theme}")
    page.wait_for_selector(f'body[data-jp-theme-name="JupyterLab {theme}"]', state="attached")
    page.wait_for_selector("#jupyterlab-splash", state="detached")


def python(page, expression):
    """The value of an expression in the notebook's kernel, through JSON."""
    script = f"""async (code) => {{
        const request = {{code: "", silent: true, user_expressions: {{value: code}}}};
        return (await {KERNEL}.requestExecute(request).done).content.user_expressions.value;
    }}"""
    reply = page.evaluate(script, f"__import__('json').dumps({expression}).encode().hex()")
    assert reply["status"] == "ok", reply
    return json.loads(bytes.fromhex(reply["data"]["text/plain"].strip("'")))


def slider(board, name):
    return board.get_by_role("slider", name=name, exact=True)


def grip(handle):
    """The middle of a handle's knob, and the pixels that one unit takes."""
    handle.scroll_into_view_if_needed()
    box = handle.locator("circle").bounding_box()
    scale = json.loads(handle.get_attribute("data-drag"))[4]
    zoom = handle.evaluate("handle => handle.ownerSVGElement.getScreenCTM().a")
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, scale * zoom


def drag(handle, value, *, release=True):
    """Drag a handle to a value with the mouse."""
    x, y, scale = grip(handle)
    shift = (value - float(handle.get_attribute("aria-valuenow"))) * scale
    mouse = handle.page.mouse
    mouse.move(x, y)
    mouse.down()
    mouse.move(*((x, y + shift) if scale < 0 else (x + shift, y)), steps=8)
    if release:
        mouse.up()
