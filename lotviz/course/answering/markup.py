"""A line of an exercise's Markdown as a board's elements: formulas, code, bold and italics."""

import re
from functools import lru_cache
from typing import Any
from xml.etree import ElementTree

from lotviz.boards.elements import element
from lotviz.boards.formulas import formula
from lotviz.boards.svg import Element
from lotviz.course.writing import DOLLARS

EMPHASIS = re.compile(r"\*\*(?P<b>.+?)\*\*|\*(?P<i>\w[^*]*)\*")
SYMBOLS = {
    "le": "≤",
    "ell": "ℓ",
    "ge": "≥",
    "varepsilon": "ε",
    "dots": "…",
    "min": "min",
    "sqrt": "√",
    ",": "",
}
PRIMED = re.compile(r"\b([A-Za-z])('+)")  # in a text font, a raised prime floats too high


@lru_cache(maxsize=256)
def marked_up(markdown: str) -> Element:
    """Anything else stays as it was written."""
    parts: list[Element | str] = []
    done = 0
    for found in sorted([*DOLLARS.finditer(markdown), *EMPHASIS.finditer(markdown)], key=re.Match.start):
        if found.start() >= done:
            parts += [markdown[done : found.start()], _marked(found)]
            done = found.end()
    return element("span", *parts, markdown[done:])


def _marked(found: re.Match[str]) -> Element | str:
    text = found[0]
    if found.re is EMPHASIS:
        return element(str(found.lastgroup), marked_up(found["b"] or found["i"]))
    if text.startswith("`"):
        return element("code", text.strip("`"))
    if text in ("$", "\\$"):
        return "$"
    try:
        return _typeset(text.strip("$"))
    except Exception:  # there is no one error for TeX that cannot be read
        return text


def _typeset(tex: str) -> Element:
    """Colab lacks the library, so there the few commands that the course uses become symbols."""
    try:
        from latex2mathml.converter import convert
    except ImportError:
        return formula(re.sub(r"\\([a-z]+|.)", lambda command: SYMBOLS[command[1]], tex).replace("'", "′"))
    return _from_mathml(ElementTree.fromstring(convert(PRIMED.sub(r"{\1\\text{\2}}", tex))))


def _from_mathml(node: ElementTree.Element) -> Element:
    """The stylesheet slants letters, with no special font."""
    _, tag = node.tag.split("}")
    is_letter = tag == "mi" and len(node.text or "") == 1
    attributes: dict[str, Any] = {name: node.get(name) for name in ("width", "stretchy", "linethickness")}
    attributes["mathvariant"] = "normal" if is_letter else None
    tag = "mtext" if tag == "mi" and not is_letter else tag
    return element(tag, *map(_from_mathml, node), node.text or "", **attributes)
