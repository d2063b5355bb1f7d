"""The picture of a reading: the sheet as a small table, with each cell coloured and named by its role."""

from collections.abc import Iterable, Mapping
from html import escape
from itertools import groupby
from typing import Any

from lotviz.models.field_table import FIELDS, in_words
from lotviz.sheets.account import Role
from lotviz.sheets.grid import Grid, Place, letters

Element = list[Any]  # [tag, attributes, *children], as on a board

FIRST_LINES, LAST_LINES, LONGEST_TEXT = 14, 2, 26
GREY, BLUE = "128, 135, 145", "0, 114, 220"
TINTS = {"flow": "213, 94, 0", "stock": "190, 80, 160", "cost": "200, 160, 0", "lot rule": "0, 158, 115"}
TINTS |= dict.fromkeys(("setting", "name", "value"), BLUE)
TABLE = "width:auto;margin:0.4em 0;border-collapse:collapse;table-layout:auto;line-height:1.2"
UNREAD, NAME = "outline:2px dashed #e5345a;outline-offset:-2px", "display:block;opacity:0.8"
CELL = "padding:0.1em 0.5em;text-align:center;white-space:nowrap;border:1px solid rgba(128, 135, 145, 0.3)"


def picture(sheet: Grid, roles: Mapping[Place, Role]) -> Element:
    """A long sheet is cut down to its first and last lines, and those in which something unread begins."""
    unread = {place for place, role in roles.items() if role.kind == "unread"}
    starts = [(r, c) for r, c in unread if not {(r - 1, c), (r, c - 1)} & unread]
    rows = _some(sheet.rows, {r for r, _ in starts})
    columns = _some({c for r in rows for c in sheet.rows.get(r, ())}, {c for _, c in starts})
    lines = [[_cell(text) for text in ["", *(letters(c) if c else "…" for c in columns)]]]
    for r in rows:
        lines.append([_cell(str(r or "…")), *(_cell(sheet.text((r, c)), roles.get((r, c))) for c in columns)])
    body = ["tbody", {}, *(["tr", {"style": "background:none"}, *line] for line in lines)]
    attributes = {"style": TABLE, "class": "tex2jax_ignore", "aria-label": "How each cell was read"}
    return ["table", attributes, body]


def _some(lines: Iterable[int], wanted: set[int]) -> list[int]:
    """A few lines in order, with a 0 for each gap."""
    kept = {*sorted(lines)[:FIRST_LINES], *sorted(lines)[-LAST_LINES:], *sorted(wanted)[:FIRST_LINES]}
    return [n for n, _ in groupby(n if n in kept else 0 for n in sorted(lines))]


def _cell(text: str, role: Role | None = None) -> Element:
    shown = text if len(text) <= LONGEST_TEXT else f"{text[: LONGEST_TEXT - 1]}…"
    if not (text and role):
        return ["td", {"style": CELL}, shown]
    kind = FIELDS[role.name].kind if role.name in FIELDS else role.kind
    style = UNREAD if kind == "unread" else f"background:rgba({TINTS.get(kind, GREY)}, 0.2)"
    return ["td", {"style": f"{CELL};{style}"}, shown, ["small", {"style": NAME}, in_words(role.name)]]


def show(table: Element) -> None:
    """Display a picture in a notebook."""
    from IPython.display import display

    display({"text/html": _html(table), "text/plain": ""}, raw=True)


def _html(element: Element | str) -> str:
    if isinstance(element, str):
        return escape(element)
    tag, attributes, *children = element
    written = "".join(f' {name}="{escape(value)}"' for name, value in attributes.items())
    return f"<{tag}{written}>{''.join(map(_html, children))}</{tag}>"
