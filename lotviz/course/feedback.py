"""What a student is told: the verdict on one answer, and the tally of a chapter."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from html import escape
from typing import Any

from IPython.display import Markdown, display

UNANSWERED = "Not answered yet. Put your answer in place of the three dots, and run the cell again."
NOT_LIVE = "*Any answers that you have given are safe. To see them and go on, choose Run ▸ Run All Cells.*"

# `lotviz progress` reads these marks in saved notebooks, however old, so they must never change.
RIGHT, WRONG, OPEN = "✓", "✗", "○"
COLOURS = {RIGHT: "#00a076", WRONG: "#e5345a", OPEN: "#8892a0"}
WIDGET = "application/vnd.jupyter.widget-view+json"


def best_mark(*marks: str) -> str:
    """✓ before ✗ before ○."""
    return min(marks, key=[RIGHT, WRONG, OPEN].index)


@dataclass(frozen=True)
class Feedback:
    """The verdict on an answer. It is true if the answer is right."""

    right: bool
    message: str

    def __bool__(self) -> bool:
        return self.right

    @property
    def mark(self) -> str:
        """✓, ✗, or ○ for no answer."""
        if self.right:
            return RIGHT
        return OPEN if self.message == UNANSWERED else WRONG

    def __repr__(self) -> str:
        return f"{self.mark} {self.message}"

    def _repr_html_(self) -> str:
        return _note(escape(repr(self)), COLOURS[self.mark])


# A judge returns True or False, a sentence that says why the answer is wrong, or None for no fault.
# Ours return a Feedback where there is more to say about a right answer.
Verdict = bool | str | Feedback | None
Judge = Callable[[Any], Verdict]


@dataclass(frozen=True)
class Tally:
    """How far a chapter has got. `marks` has ✓, ✗ or ○ for the number of each exercise."""

    marks: Mapping[int, str]
    _follow: Callable[[object], None] | None = field(default=None, compare=False)  # keeps a widget up to date

    @property
    def right(self) -> int:
        """How many exercises are right."""
        return list(self.marks.values()).count(RIGHT)

    @property
    def total(self) -> int:
        """How many exercises there are."""
        return len(self.marks)

    @property
    def next(self) -> int | None:
        """The number of the first exercise that is not right yet."""
        return min((number for number, mark in self.marks.items() if mark != RIGHT), default=None)

    @property
    def advice(self) -> str:
        """What to do next."""
        if self.next is None:
            return "All done."
        if self.marks[self.next] == WRONG:
            return f"Try exercise {self.next} again."
        return f"Answer exercise {self.next}."

    def __repr__(self) -> str:
        return f"{self.right} of {self.total} right. {self.advice}"

    def _repr_html_(self) -> str:
        marks = " ".join(
            f'<span style="margin-right:1em">{number} <b style="color:{COLOURS[mark]}">{mark}</b></span>'
            for number, mark in self.marks.items()
        )
        colour = COLOURS[RIGHT if self.next is None else OPEN]
        return _note(f"<b>{self.right} of {self.total} right.</b> {self.advice}<br>{marks}", colour)

    def _ipython_display_(self) -> None:
        """A widget that keeps up with the answers. Without a kernel, it shows as it was, or not at all."""
        bundle: dict[str, object] = {"text/plain": repr(self), "text/html": self._repr_html_()}
        if self._follow:
            from ipywidgets import HTML

            from lotviz.boards.cells import close_on_rerun

            widget = HTML(self._repr_html_())
            widget.add_class("lv-tally")
            close_on_rerun(widget)
            self._follow(widget)
            bundle[WIDGET] = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
        display(bundle, raw=True)
        if self._follow:
            display(Markdown(f'<div class="lv-to-read">\n\n{NOT_LIVE}\n\n</div>'))

    def __reduce__(self) -> tuple[Any, ...]:
        return Tally, (self.marks,)


def _note(html: str, colour: str) -> str:
    """A line with a coloured edge. The class names keep MathJax off it."""
    style = f"border-left:4px solid {colour};padding:0.3em 0.8em"
    return f'<div class="tex2jax_ignore mathjax_ignore" style="{style}">{html}</div>'
