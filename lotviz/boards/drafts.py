"""Text that stands in a box and has not been taken: it is still being typed, or it was refused."""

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
