"""Using a board from Python exactly as the browser does: through the controls on its page."""

import json
import re

from lotviz.boards.arranging import Drawn, arranged


def elements(tree):
    if isinstance(tree, list):
        yield tree
        for child in tree[2:]:
            yield from elements(child)


def page(board):
    return board._frame["page"]


def text(tree):
    return tree if isinstance(tree, str) else " ".join(map(text, tree[2:]))


def words(board):
    return text(page(board))


def formulas(board):
    """Each formula on the page, with no spaces and with its subscripts on the line: x1+d2."""
    return ["".join(text(node).split()) for node in elements(page(board)) if node[0] == "math"]


def role(board, name):
    return next(text(node) for node in elements(page(board)) if node[1].get("role") == name)


def control(board, name):
    controls = [node for node in elements(page(board)) if "data-do" in node[1]]
    return next(node for node in controls if name in (node[1].get("aria-label"), text(node)))


def use(board, name, value=None, content=None, **details):
    """Press, move or type in the control with that name."""
    attributes = control(board, name)[1]
    assert "disabled" not in attributes, name
    board._receive(
        {"do": attributes["data-do"], "value": value, **details}, [content] * (content is not None)
    )
    return board


def titles(board):
    return [node[1]["aria-label"] for node in elements(page(board)) if node[1].get("role") == "figure"]


def panel(board, title):
    figures = (node for node in elements(page(board)) if node[1].get("role") == "figure")
    return next(node for node in figures if node[1]["aria-label"] == title)


def scenes(board):
    """The scenes on show, by the names of their figures."""
    rows = arranged(board._page(), board._room)
    return {i.name: i.scene for row in rows for column in row for i in column.items if isinstance(i, Drawn)}


def resized(board, width, height=0):
    board._receive({"do": '["resize"]', "value": [width, height]})
    return board


def is_finite(board):
    """Whether every number in its pictures is one that a browser can draw."""
    drawn = json.dumps([attributes for _, attributes, *_ in elements(page(board))])
    return not re.search(r"NaN|Infinity|nan\b|inf\b", drawn)


def merged(old, change):
    """What the browser does with a frame."""
    if not isinstance(change, list) or change[0]:
        return old if change is None else change
    attributes = {name: value for name, value in (old[1] | (change[1] or {})).items() if value is not None}
    children = (merged(old[n] if n < len(old) else None, part) for n, part in enumerate(change[2:], 2))
    return [old[0], attributes, *children]
