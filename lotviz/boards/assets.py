"""The script and the stylesheet that every board shares."""

from pathlib import Path

from lotviz.drawing.style import DARK, LIGHT, Colour

FOLDER = Path(__file__).parent
SCRIPTS = ("patch", "motion", "outbox", "handles", "lists", "posing", "view", "widget")
IN_THE_DARK = ':is([data-jp-theme-light="false"], .vscode-dark, html[theme="dark"])'


def script() -> str:
    """The browser's half of a board, as one module."""
    return "\n".join((FOLDER / "script" / f"{name}.js").read_text(encoding="utf-8") for name in SCRIPTS)


def stylesheet() -> str:
    """The colours of both themes, and then board.css."""
    rules = [f".lv-board{{{_variables(LIGHT)}}}", f"{IN_THE_DARK} .lv-board{{{_variables(DARK)}}}"]
    rules += [f".lv-board .lv-{name}{{color:var(--lv-{name})}}" for name in LIGHT]
    return "\n".join([*rules, (FOLDER / "board.css").read_text(encoding="utf-8")])


def _variables(colours: dict[Colour, str]) -> str:
    return "".join(f"--lv-{name}:{value};" for name, value in colours.items())
