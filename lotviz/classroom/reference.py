"""The book's reference page, made from the docstrings that Shift+Tab shows."""

import importlib
import inspect
import re
from collections.abc import Iterator
from typing import Any

from lotviz.boards.lab import Lab
from lotviz.docstrings import ENTRY

TITLE = "Reference"
MODULES = ("", ".labs", ".draw", ".flows", ".heuristics", ".marks", ".files", ".course", ".course.judges")
SECTION = re.compile(r"^(\w+)\n-+\n", re.MULTILINE)


def public_callables() -> Iterator[tuple[str, Any]]:
    """Each function and class that a module exports, by its full name. What every board has comes last."""
    for name in MODULES:
        module = importlib.import_module(f"lotviz{name}")
        exported = ((f"lotviz{name}.{each}", getattr(module, each)) for each in module.__all__)
        yield from ((full_name, public) for full_name, public in exported if callable(public))
    yield "board.save", Lab.save


def reference() -> str:
    """The page, in Markdown."""
    entries = dict(public_callables())
    index: dict[str, list[str]] = {}
    for full_name in entries:
        module, _, name = full_name.rpartition(".")
        index.setdefault(module, []).append(f"[`{name}`](#{full_name})")
    contents = "\n".join(f"- **{module}**: {', '.join(links)}" for module, links in index.items())
    return "\n\n".join([f"# {TITLE}", contents, *(_entry(*item) for item in entries.items())])


def _entry(name: str, public: Any) -> str:
    words, *sections = SECTION.split(f"{inspect.getdoc(public)}\n")
    parts = [f'<h2 id="{name}">{name}</h2>', f"```\n{name}{_signature(public)}\n```", words]
    for heading, text in zip(sections[::2], sections[1::2], strict=True):
        listed = ENTRY.sub(lambda entry: f"- `{entry[1]}`: {entry[0].removeprefix(entry[1]).strip()}\n", text)
        parts += [f"**{heading}**", f"```\n{text}```" if heading == "Examples" else listed]
    return "\n\n".join(parts)


def _signature(public: Any) -> str:
    """As it is written, with no quotes round the types. Some errors have none."""
    try:
        return re.sub(r"(: |-> )'([^']*)'", r"\1\2", str(inspect.signature(public))).replace("(self, ", "(")
    except ValueError:
        return ""
