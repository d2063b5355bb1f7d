"""start.py's decisions, with pip and venv replaced by a record of what was asked."""

import io
import os
import re
import subprocess
import tomllib
import venv
from pathlib import Path

import pytest
from packaging.specifiers import SpecifierSet

import lotviz
import start
from lotviz.classroom.launch import EXTRAS

PROJECT = tomllib.loads((start.ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


@pytest.fixture
def calls(tmp_path, monkeypatch):
    environment, calls = tmp_path / ".venv", []
    (tmp_path / "pyproject.toml").write_text("one")
    monkeypatch.setattr(start, "ROOT", tmp_path)
    monkeypatch.setattr(start, "ENVIRONMENT", environment)
    for name in ("UNFINISHED", "INSTALLED"):
        monkeypatch.setattr(start, name, environment / getattr(start, name).name)

    def call(command, **_):
        calls.append(command[2])
        (environment / command[2]).mkdir(parents=True, exist_ok=True)
        return 0

    monkeypatch.setattr(start.subprocess, "call", call)
    monkeypatch.setattr(start, "works", lambda _: (environment / "venv").exists())
    return calls


def test_it_installs_once_and_again_when_the_dependencies_change(calls):
    for target in (".[test]", ".[test]", "."):
        start.prepare(target)
    assert calls == ["venv", "pip"]
    (start.ROOT / "pyproject.toml").write_text("two")
    start.prepare(".")
    assert calls == ["venv", "pip", "pip"]


def test_an_interrupted_install_is_done_again(calls, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    start.prepare(".")
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(start.subprocess, "call", interrupt)
        start.prepare(".[test]")
    start.prepare(".")
    assert calls == ["venv", "pip", "pip"]


def test_a_failed_extra_leaves_a_working_environment_alone(calls, monkeypatch):
    start.prepare(".")
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match="install failed"):
        patch.setattr(start.subprocess, "call", lambda *_, **__: 1)
        start.prepare(".[book]")
    start.prepare(".")
    assert calls == ["venv", "pip"]


def test_the_version_needs_no_install(monkeypatch, capsys):
    monkeypatch.delattr(start, "prepare")
    assert start.main(["--version"]) == 0
    assert capsys.readouterr().out == f"lotviz {lotviz.__version__}\n"


def test_quick_leaves_out_the_browser_and_the_notebooks_and_passes_other_options_on(calls, monkeypatch):
    monkeypatch.chdir(start.ROOT)
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    monkeypatch.setattr(start, "run", lambda command: command)
    whole = ["pytest", *start.IN_PARALLEL]
    assert start.main(["test", "-x"]) == [*whole, "-x"]
    assert start.main(["test", "-x", "--quick"]) == [*whole, *start.QUICK, "-x"]
    assert "PYTHONDONTWRITEBYTECODE" not in os.environ


def test_no_quick_test_starts_a_browser_or_a_kernel():
    left_out = [start.ROOT / option.removeprefix("--ignore=") for option in start.QUICK]
    slow = re.compile(r"^(from|import) (playwright|nbclient|tools|tests\.helpers\.jupyter)\b", re.MULTILINE)
    tests = (start.ROOT / "tests").rglob("test_*.py")
    assert {path.parent for path in tests if slow.search(path.read_text(encoding="utf-8"))} == set(left_out)


def test_a_folder_is_printed_in_any_code_page(monkeypatch):
    monkeypatch.setattr("sys.stdout", io.TextIOWrapper(printed := io.BytesIO(), encoding="cp1252"))
    start.say("in Łukasz/é")
    assert printed.getvalue().strip() == b"lotviz: in \\u0141ukasz/\xe9"


@pytest.mark.parametrize("failing", ["venv", "pip"])
@pytest.mark.parametrize(
    ("limited", "room", "advice"),
    [(True, 5, "too long for Windows"), (False, 5, "connection"), (True, 999, "connection")],
)
def test_a_long_path_is_not_blamed_on_the_connection(calls, monkeypatch, failing, limited, room, advice):
    monkeypatch.setattr(start, "paths_are_limited", lambda: limited)
    monkeypatch.setattr(start, "WINDOWS_PATH_LIMIT", start.DEEPEST_FILE + room)
    monkeypatch.setattr(start.subprocess, "call", lambda command, **_: int(command[2] == failing))
    start.ENVIRONMENT.mkdir()
    with pytest.raises(SystemExit, match=advice):
        start.prepare(".")


def test_environment_yml_is_in_step_with_pyproject():
    listed = re.findall(r"^  - (\S+[<>]\S+)$", Path(start.ROOT, "environment.yml").read_text(), re.MULTILINE)
    assert listed == sorted(PROJECT["dependencies"])


def test_binder_can_read_the_python_version():
    pinned = re.search(
        r"^  - python=(3\.\d+)$", Path(start.ROOT, "environment.yml").read_text(), re.MULTILINE
    )
    assert pinned[1] in SpecifierSet(PROJECT["requires-python"])


def test_the_advice_on_extras_is_in_step_with_pyproject():
    for extra, packages in EXTRAS.items():
        declared = [re.split("[<>=]", entry)[0] for entry in PROJECT["optional-dependencies"][extra]]
        assert declared == list(packages.values())


@pytest.mark.parametrize("has_pip", [True, False])
@pytest.mark.parametrize("status", [1, -9], ids=["fails", "is killed"])
def test_nothing_is_removed_from_an_environment_made_by_hand(tmp_path, monkeypatch, has_pip, status):
    """Here venv is the real one. Only what would download is replaced."""
    environment, call = tmp_path / ".venv", subprocess.call
    venv.create(environment, symlinks=os.name != "nt")
    (environment / "thesis.txt").write_text("mine")
    (tmp_path / "pyproject.toml").touch()
    for name in ("PYTHON", "UNFINISHED", "INSTALLED"):
        monkeypatch.setattr(start, name, environment / getattr(start, name).relative_to(start.ENVIRONMENT))
    monkeypatch.setattr(start, "ENVIRONMENT", environment)
    monkeypatch.setattr(start, "ROOT", tmp_path)
    monkeypatch.setattr(start, "works", lambda _: has_pip)

    def offline(command, **options):
        if command[2] != "venv":
            return status
        return call([word.replace("--upgrade-deps", "--without-pip") for word in command], **options)

    monkeypatch.setattr(start.subprocess, "call", offline)
    before = set(environment.rglob("*"))
    for _ in range(2):
        with pytest.raises(SystemExit, match="install failed"):
            start.prepare(".")
        assert before <= set(environment.rglob("*"))
        assert (environment / "thesis.txt").read_text() == "mine"


def test_packages_that_are_used_through_private_hooks_have_an_upper_bound():
    listed = [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["present"]]
    bounded = {re.split("[<>=]", entry)[0] for entry in listed if "<" in entry}
    assert bounded >= {"highspy", "jupyter_server", "jupyterlab", "voila"}
