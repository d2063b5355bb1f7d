"""The pictures between two scenes, for a film. On a board, the browser does the same."""

import math
from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from lotviz.drawing.scene import Arrow, Dots, Label, Mark, Scene, Shape

GLIDING = {
    Shape: ("parts", "width", "fill"),
    Dots: ("points",),
    Arrow: ("tail", "head", "width"),
    Label: ("at",),
}


def between(before: Scene, after: Scene, share: float) -> Scene:
    """The marks that are in both, this share of the way from their old places to their new ones."""
    old, marks = _by_identity(before), []
    for identity, mark in _by_identity(after).items():
        try:
            moved = {
                f: _mixed(getattr(old[identity], f), getattr(mark, f), share) for f in GLIDING[type(mark)]
            }
        except (KeyError, IndexError):  # it is new, or has no points
            continue
        marks.append(mark._replace(**moved))
    return replace(after, marks=marks, x=_mixed(before.x, after.x, share), y=_mixed(before.y, after.y, share))


def _by_identity(scene: Scene) -> dict[Hashable, Mark]:
    """A mark is known by its name or its colour, and a label by its words too. Namesakes are numbered."""
    seen, marks = Counter[Hashable](), dict[Hashable, Mark]()
    for mark in scene.marks:
        if isinstance(mark, Shape | Dots | Arrow | Label):
            name = (
                type(mark).__name__,
                mark.name or mark.colour,
                mark.text if isinstance(mark, Label) else "",
            )
            seen[name] += 1
            marks[name, seen[name]] = mark
    return marks


def _mixed(old: Any, new: Any, share: float) -> Any:
    """Numbers, or lists of them to any depth. The shorter list grows out of its last item."""
    if isinstance(new, list | tuple):
        pairs = zip_longest(old, new, fillvalue=min(old, new, key=len)[-1])
        return tuple(_mixed(a, b, share) for a, b in pairs)
    return new if math.isinf(old) or math.isinf(new) else old + share * (new - old)
