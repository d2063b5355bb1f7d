"""Set up lotviz in a local environment and open the course.

    python start.py                 open the course in JupyterLab
    python start.py test            run the tests
    python start.py test --quick    run those that need no browser, no notebook and no network
    python start.py solve           or any other lotviz command: convert, draw, present, book, worksheet

Further arguments go to JupyterLab, to pytest or to the command. Only Python 3.11 or newer is needed.
"""

from __future__ import annotations

import contextlib
import hashlib
import os
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
UNFINISHED = ENVIRONMENT / "lotviz-unfinished"  # present from the start of an install to its end
INSTALLED = ENVIRONMENT / "lotviz-installed"  # a fingerprint for each install that finished
EXTRAS = {"present": ".[present]", "book": ".[book]", "worksheet": ".[book]"}
# A file to a process, in the order found, so that the long browser tests start first.
IN_PARALLEL = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", "--no-loadscope-reorder"]
QUICK = ["--ignore=tests/browser", "--ignore=tests/notebooks"]
WINDOWS_PATH_LIMIT = 259
DEEPEST_FILE = 165  # characters from this folder to the deepest file of the environment, rounded up
FILE_SYSTEM_KEY = r"SYSTEM\CurrentControlSet\Control\FileSystem"


def fingerprint(target: str) -> str:
    """Changes when the dependencies change or the folder moves."""
    return hashlib.sha256(f"{ROOT}{target}".encode() + (ROOT / "pyproject.toml").read_bytes()).hexdigest()


def works(module: str) -> bool:
    """Whether the environment's Python runs and can find a module."""
    check = f"import importlib.util as u; assert u.find_spec('{module}')"
    return (
        PYTHON.exists() and subprocess.run([PYTHON, "-I", "-c", check], capture_output=True).returncode == 0
    )


def prepare(target: str) -> None:
    """Install `target` into the environment, unless that has been done. Nothing in it is removed."""
    if not works("pip"):
        make_environment()
    done = INSTALLED.read_text().split() if INSTALLED.exists() else []
    was_cut_off = UNFINISHED.exists()
    if fingerprint(target) in done and not was_cut_off:
        return
    say(f"Installing {'what is missing' if done else 'lotviz and JupyterLab'}. This may take a few minutes.")
    install = [str(PYTHON), "-Pm", "pip", "install", "--disable-pip-version-check", "--quiet"]
    if was_cut_off:
        install.append("--force-reinstall")
    UNFINISHED.touch()
    status = subprocess.call([*install, "--editable", target], cwd=ROOT)
    if status > 0 and not was_cut_off:
        UNFINISHED.unlink()  # pip gave up in good order, so what worked before still does
    if status:
        usual = "Check the connection and run this again."
        sys.exit(f"The install failed; pip's reason is above. {long_path_advice() or usual}")
    INSTALLED.write_text("\n".join([*done, fingerprint("."), fingerprint(target)]))
    UNFINISHED.unlink()


def make_environment() -> None:
    """Make the environment, or give the one that is there what it lacks."""
    if INSTALLED.exists():  # it was ours, and the Python that it was made with has gone
        for link in PYTHON.parent.glob("python*"):
            if link.is_symlink() and not link.exists():
                link.unlink()
        INSTALLED.unlink()
    say(f"Making a Python environment in {ENVIRONMENT}")
    if works("ensurepip"):
        make = [str(PYTHON), "-Im", "ensurepip"]
    else:
        make = [sys.executable, "-Pm", "venv", "--upgrade-deps", str(ENVIRONMENT)]  # a new pip is faster
    if subprocess.call(make, stdout=subprocess.DEVNULL):
        usual = (
            "Check the connection and, on Debian or Ubuntu, install python3-venv. "
            f"If {ENVIRONMENT} was there before, rename it."
        )
        sys.exit(f"Python could not make an environment. {long_path_advice() or usual}")


def long_path_advice() -> str:
    """What to do if Windows cannot hold the environment's files in this folder; otherwise nothing."""
    room = WINDOWS_PATH_LIMIT - DEEPEST_FILE
    if len(str(ROOT)) <= room or not paths_are_limited():
        return ""
    return (
        f"This folder's path has {len(str(ROOT))} characters, which is too long for Windows: about {room} "
        "leave room for the files inside. Move it to a shorter one, such as C:\\lotviz, or enable long paths."
    )


def paths_are_limited() -> bool:
    """Whether this is Windows, and long paths have not been enabled."""
    if sys.platform != "win32":
        return False
    with contextlib.suppress(ImportError, OSError):
        import winreg

        with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, FILE_SYSTEM_KEY) as key:
            enabled, _ = winreg.QueryValueEx(key, "LongPathsEnabled")
        return not enabled
    return True


def version() -> str:
    """The version of lotviz, which needs nothing installed."""
    source = (ROOT / "lotviz" / "__init__.py").read_text(encoding="utf-8")
    (number,) = re.findall(r'^__version__ = "(.+)"$', source, re.MULTILINE)
    return str(number)


def run(arguments: list[str]) -> int:
    """Hand over to the environment's Python, which then deals with Ctrl-C itself."""
    command = [str(PYTHON), "-Pm", *arguments]  # -P: import nothing from the present folder
    if os.name != "nt":
        os.execv(PYTHON, command)
    process = subprocess.Popen(command)
    while True:
        with contextlib.suppress(KeyboardInterrupt):
            return process.wait()


def say(message: str) -> None:
    """Print a message, with an escape for any letter that the terminal's code page lacks."""
    encoding = sys.stdout.encoding or "utf-8"
    print("lotviz:", message.encode(encoding, "backslashreplace").decode(encoding), flush=True)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"lotviz needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    if arguments[:1] == ["--version"]:
        print(f"lotviz {version()}")
        return 0
    if arguments[:1] == ["test"]:
        prepare(".[test]")
        say("Running the tests.")
        os.chdir(ROOT)
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or every kernel would compile lotviz again
        options = [word for word in arguments[1:] if word != "--quick"]
        return run(["pytest", *IN_PARALLEL, *(QUICK if "--quick" in arguments else []), *options])
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if not arguments or arguments[0].startswith("-"):
        arguments = ["lab", str(ROOT / "my-course"), *arguments]
    prepare(EXTRAS.get(arguments[0], "."))
    return run(["lotviz", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("\nInterrupted. Run this again to finish setting up.")
