"""Text that stands in a box and has not been taken: it is still being typed, or it was refused."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from lotviz.boards.page import Aside, Page
from lotviz.boards.svg import Element


class Draft(NamedTuple):
    """What was typed, and why it was refused, if it was."""

    text: str
    fault: str = ""


Drafts = Mapping[str, Draft]  # by the action of their box, oldest first


def without(drafts: Drafts, action: str) -> dict[str, Draft]:
    """The drafts in all other boxes."""
    return {box: draft for box, draft in drafts.items() if box != action}


def outliving(drafts: Drafts, action: str) -> Drafts:
    """Those whose boxes will stand for the same numbers after an action."""
    name, *arguments = json.loads(action)
    if name in ("undo", "redo", "reset", "example", "model"):
        return {}
    if name in ("remove_period", "remove_order"):
        (row,) = arguments
        if row >= 0:  # −1 is the last row, under which nothing moves up
            return {box: draft for box, draft in drafts.items() if _row_of(box) < row}
    return drafts


def _row_of(box: str) -> int:
    """The row in an action such as ["type", "demand", 2], or −1 for a box outside the table."""
    name, *arguments = json.loads(box)
    return int(arguments[-1]) if name == "type" else -1


def in_untouched_boxes(drafts: Drafts, before: Mapping[str, str], after: Mapping[str, str]) -> Drafts:
    """A draft goes when its box does, or when that is given another value."""
    return {box: draft for box, draft in drafts.items() if box in after and after[box] == before.get(box)}


def boxes_on(page: Page) -> dict[str, str]:
    """What has been taken in each text box, by its action."""
    asides = (item for column in (*page.columns, page.footer) for item in column if isinstance(item, Aside))
    return {box["data-do"]: box["value"] for box in _boxes(aside.element for aside in asides)}


def show_drafts(tree: Element, drafts: Drafts) -> None:
    """Put each in its box. One that was refused is marked, so that it can be corrected."""
    for box in _boxes([tree]):
        if draft := drafts.get(box["data-do"]):
            box |= {"data-taken": box["value"], "value": draft.text}
            if draft.fault:
                box |= {"aria-invalid": "true", "title": draft.fault}


def _boxes(trees: Iterable[Element | str]) -> Iterator[dict[str, str]]:
    for tree in trees:
        if isinstance(tree, list):
            tag, attributes, *children = tree
            if tag == "input" and attributes["type"] == "text":
                yield attributes
            yield from _boxes(children)
