"""The wheel, installed in a clean environment, does the main job from another folder."""

import os
import re
import subprocess
import sys
import venv

from playwright.sync_api import expect

from start import ROOT
from tests.helpers.jupyter import KERNEL, drag, free_port, python, serving, slider, watched


def test_the_installed_wheel_opens_the_course_and_follows_a_drag(browser, tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)  # or every start would compile everything
    monkeypatch.delenv("PYTHONPATH", raising=False)
    pip = [sys.executable, "-m", "pip", "--quiet"]
    subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT], check=True)
    (wheel,) = tmp_path.glob("lotviz-*.whl")
    venv.create(tmp_path / "clean")
    scripts = tmp_path / "clean" / ("Scripts" if os.name == "nt" else "bin")
    subprocess.run([*pip, "--python", tmp_path / "clean", "install", "--no-compile", wheel], check=True)

    def lotviz(*arguments):
        return subprocess.run([scripts / "lotviz", *arguments], cwd=tmp_path, capture_output=True, text=True)

    assert "Total cost 864" in lotviz("solve", "wagner_whitin").stdout
    assert "pip install markdown-it-py" in lotviz("book", "site").stderr

    address = f"http://127.0.0.1:{(port := free_port())}"
    lab = [scripts / "lotviz", "lab", "mine", "--no-browser", f"--port={port}", "--expose-app-in-browser"]
    with serving(lab, f"{address}/api", tmp_path), watched(browser, address) as page:
        assert page.request.get(f"{address}/api/contents").status == 403
        page.goto(re.search(r"http://127\S+token=\w+", (tmp_path / "log").read_text())[0])
        page.wait_for_function(f"window.jupyterapp && {KERNEL}?.status === 'idle'", timeout=120_000)
        boards = page.locator(".lv-board")
        expect(boards).to_have_count(4, timeout=120_000)  # an untouched notebook runs by itself
        transformation, explorer = boards.nth(0), boards.nth(1)
        transformation.get_by_role("button", name="End", exact=True).click()
        expect(transformation).to_contain_text("LSP: time windows")
        expect(explorer.get_by_role("status")).to_have_text("Total cost 864")
        drag(slider(explorer, "demand, period 6"), 60)
        expect(explorer.get_by_role("status")).to_have_text("Total cost 891")
        stills = page.locator(".jp-OutputArea:has(.lv-board) .jp-RenderedImage img")
        expect(stills).to_have_count(4)
        expect(stills.locator("visible=true")).to_have_count(0)
        assert python(page, "lotviz.__file__").startswith(str(tmp_path))
