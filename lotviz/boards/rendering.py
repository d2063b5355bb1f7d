"""An arranged page as an element tree, and the changes from one tree to the next."""

import json
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from lotviz.boards import svg
from lotviz.boards.arranging import Drawn, FittedStack, Room, Tier, left_out
from lotviz.boards.elements import bar, element
from lotviz.boards.formulas import with_formulas
from lotviz.boards.page import Aside, Page
from lotviz.boards.svg import Element

TYPE_SIZE = 13
CORNERS_OUT = "M0 3.5V0H3.5M6.5 0H10V3.5M10 6.5V10H6.5M3.5 10H0V6.5"
CORNERS_IN = "M0 3.5H3.5V0M6.5 0V3.5H10M10 6.5H6.5V10M3.5 10V6.5H0"


def summaries(page: Page, room: Room) -> list[str]:
    """Those of what has no room."""
    return [aside.summary for aside in left_out(page, room) if aside.summary]


class Renderer:
    """Makes a board's trees. It remembers each panel, to hold its axes still and to draw it only once."""

    def __init__(self) -> None:
        self._last: dict[str, tuple[Drawn, Element]] = {}

    def tree(self, page: Page, rows: Sequence[Tier], room: Room, complaint: str, *, hold: bool) -> Element:
        """The whole page. With `hold`, steady scenes keep the axes that they had."""
        result = element(
            "div",
            element("div", page.status.text, css=f"lv-status lv-{page.status.colour}", role="status"),
            element("div", page.remark.text, css=f"lv-remark lv-{page.remark.colour}"),
            element("div", *([complaint] if complaint else []), role="alert"),
            element("div", css="lv-waiting", role="note"),
            *page.badges,
            css="lv-result",
        )
        notes = [element("div", text, css=f"lv-note lv-{colour}") for text, colour in page.notes]
        notes += [element("div", *with_formulas(text), css="lv-note") for text in summaries(page, room)]
        head = element("div", bar(*page.controls), result, *notes, css="lv-head")
        body = [self._row(row, room, hold) for row in rows]
        size = json.dumps([room.width, room.height])
        panels = element("div", *body, css="lv-rows", data_room=size)
        if page.name:
            return element(
                "div", element("div", panels, head, css="lv-question", role="group", aria_label=page.name)
            )
        return element("div", head, panels)

    def _row(self, row: Tier, room: Room, hold: bool) -> Element:
        widths = " ".join(f"{column.width:.0f}fr" for column in row)
        columns = [self._column(column, room, hold) for column in row]
        return element("div", *columns, css="lv-row", style=f"grid-template-columns:{widths}")

    def _column(self, column: FittedStack, room: Room, hold: bool) -> Element:
        items = [
            _aside(item) if isinstance(item, Aside) else self._figure(item, room, hold)
            for item in column.items
        ]
        if column.limit:
            return element("div", *items, css="lv-column lv-sheet", style=_at_most(column.limit))
        return element("div", *items, css="lv-column")

    def _figure(self, drawn: Drawn, room: Room, hold: bool) -> Element:
        before, picture = self._last.get(drawn.name, (None, []))
        if hold and before and drawn.scene.steady:
            # The strip's frame is what moves the other panels' periods, so only heights are held.
            drawn = drawn._replace(scene=replace(drawn.scene, y=before.scene.y), height=before.height)
        if drawn != before:
            picture = svg.render(drawn.scene, drawn.width, drawn.height)
            self._last[drawn.name] = drawn, picture
        if not drawn.scene.title:
            return element("div", picture)  # a gap in a grid
        if not drawn.name:  # the strip is a control
            return element("div", picture, role="group", aria_label=drawn.scene.title)
        title, enlarged = drawn.scene.title, drawn.name == room.enlarged
        enlarge = _enlarge_button(drawn.name, title, enlarged)
        css = "lv-figure lv-enlarged" if enlarged else "lv-figure"
        words = element("div", drawn.scene.described(), css="lv-unseen")
        return element(
            "div", picture, enlarge, words, css=css, role="figure", aria_label=title, data_id=drawn.name
        )


@lru_cache(maxsize=256)
def _enlarge_button(name: str, title: str, enlarged: bool) -> Element:
    icon = element("svg", element("path", d=CORNERS_IN if enlarged else CORNERS_OUT), viewBox="0 0 10 10")
    words, action = f"{'Shrink' if enlarged else 'Enlarge'} {title}", json.dumps(["enlarge", name])
    return element(
        "button", icon, css="lv-enlarge", type="button", title=words, aria_label=words, data_do=action
    )


def _aside(aside: Aside) -> Element:
    if aside.element[1].get("class") == "lv-tabs":
        return aside.element  # buttons wrap, and never scroll
    return element(
        "div", aside.element, css="lv-sheet", style=_at_most(aside.height - 8) if aside.height else None
    )


def _at_most(pixels: float) -> str:
    return f"max-height:{pixels / TYPE_SIZE:.2f}em"


def changes(old: Element | str | None, new: Element | str) -> Element | str | None:
    """The new tree, with None for every part that is as it was, and only the attributes that differ."""
    if old == new:
        return None
    if isinstance(new, str) or not isinstance(old, list):
        return new
    (old_tag, old_attributes, *old_children), (tag, attributes, *children) = old, new
    if tag != old_tag:
        return new
    old_children += [None] * (len(children) - len(old_children))
    return [
        None,  # which tells changes from a whole element
        None if attributes == old_attributes else _changed_attributes(old_attributes, attributes),
        *[None if a is b else changes(a, b) for a, b in zip(old_children, children, strict=False)],
    ]


def _changed_attributes(old: dict[str, Any], new: dict[str, Any]) -> dict[str, Any]:
    """One that has gone is None."""
    return dict.fromkeys(old.keys() - new.keys()) | {name: v for name, v in new.items() if old.get(name) != v}
