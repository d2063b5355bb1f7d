"""A progress bar for terminals and notebooks, which short work never shows."""

import html
import sys
from collections.abc import Callable, Collection, Iterator
from time import monotonic
from typing import TypeVar

Item = TypeVar("Item")
Draw = Callable[[float, str], None]  # takes the share done and a caption; no caption erases the bar

DELAY = 1.0  # seconds before the bar appears
INTERVAL = 0.25  # seconds between redraws
WIDTH = 20  # characters


class Bar:
    """Shows how far some work is, once `delay` seconds have passed. `due` is the time of the next redraw."""

    def __init__(self, label: str, delay: float | None = None) -> None:
        self.label, self.started = label, monotonic()
        self.due = self.started + (DELAY if delay is None else delay)
        self._draw: Draw | None = None

    def show(self, share: float) -> None:
        """Redraw, if that is due."""
        if (now := monotonic()) >= self.due:
            self._draw = self._draw or (_notebook_bar() if in_notebook() else _terminal_bar())
            self._draw(share, f"{self.label}: {share:.0%} after {now - self.started:.0f} s")
            self.due = now + INTERVAL

    def erase(self) -> None:
        """Leave nothing behind."""
        if self._draw:
            self._draw(1.0, "")


def with_bar(items: Collection[Item], label: str, *, delay: float | None = None) -> Iterator[Item]:
    """Yield the items, and show how far they are once `delay` seconds have passed.

    The bar is erased when the loop ends, also by an interrupt.

    >>> sum(n for n in with_bar(range(5), "Adding"))
    10
    """
    bar = Bar(label, delay)
    try:
        for done, item in enumerate(items):
            bar.show(done / len(items))
            yield item
    finally:
        bar.erase()


def _terminal_bar() -> Draw:
    width = 0

    def draw(share: float, caption: str) -> None:
        nonlocal width
        line = f"[{'#' * round(WIDTH * share):{WIDTH}}] {caption}" if caption else ""
        width = max(width, len(line))
        print(f"\r{line:{width}}", end="" if caption else "\r", file=sys.stderr, flush=True)

    return draw


def in_notebook() -> bool:
    """Whether a Jupyter kernel runs this code."""
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _notebook_bar() -> Draw:
    from IPython.display import display

    output = display({"text/plain": ""}, raw=True, display_id=True)

    def draw(share: float, caption: str) -> None:
        bar = f'<progress value="{share:.3f}"></progress> {html.escape(caption)}' if caption else ""
        output.update({"text/html": bar, "text/plain": caption}, raw=True)

    return draw
