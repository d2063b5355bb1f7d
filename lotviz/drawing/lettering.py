"""How wide text is, and where it goes on each side of a point."""

import math
import unicodedata
from functools import lru_cache

from lotviz.drawing.scene import Point
from lotviz.drawing.style import SENTENCE_SIZE, TEXT_SIZE
from lotviz.models.decimals import format_number
from lotviz.models.tables import printable

BOLD = 1.12  # how much wider bold type is


@lru_cache(maxsize=4096)
def format_label(value: float) -> str:
    """A number short enough to stand on a picture. Large ones keep all their whole digits."""
    rounded = float(f"{value:.5g}") if abs(value) < 1e4 else round(value, 0)
    return format_signed(rounded)


def format_signed(value: float) -> str:
    """A number in a sentence: in full, with a true minus sign."""
    return format_number(value).replace("-", "−")


def format_term(value: float) -> str:
    """A number in a formula: in full, and in brackets if it is negative."""
    return f"({format_signed(value)})" if value < 0 else format_number(value)


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = TEXT_SIZE) -> float:
    """An estimate for DejaVu Sans, which is wider than the usual screen fonts."""
    return size * sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if letter in "MWmw@%…→∞■□●○━★" or unicodedata.east_asian_width(letter) in "WF":
        return 0.95
    if letter in " .,:;'!|()[]-Iijlftrʳˢ₀₁₂₃₄₅₆₇₈₉ₜ":
        return 0.38
    if letter.isupper() or letter in "+−=<>≤≥·×#":
        return 0.76
    return 0.64


@lru_cache(maxsize=4096)
def shortened(text: str, width: float, size: float = TEXT_SIZE) -> str:
    """The text, cut with an ellipsis if it is wider than `width`."""
    text = printable(text[:200])
    if text_width(text, size) <= width:
        return text
    while text and text_width(text + "…", size) > width:
        text = text[:-1]
    return text + "…" if text else ""


def wrapped(text: str, width: float) -> list[str]:
    """A sentence as lines. None is wider than `width`, unless it is one word."""
    lines: list[str] = []
    for word in text.split(" "):
        if lines and text_width(f"{lines[-1]} {word}", SENTENCE_SIZE) < width - 10:
            word = f"{lines.pop()} {word}"
        lines.append(word)
    return [line for line in lines if line]


def offset(side: str, half_width: float, size: float, gap: float) -> Point:
    """A label's centre on one side. "nn" is a line higher than "n", and "nee" clears a handle."""
    lines_up, to_the_right = side.count("n") - side.count("s"), side.count("e") - side.count("w")
    if lines_up == 0:
        return to_the_right * (half_width + gap), 0.0
    across = {0: 0.0, 1: half_width - 1, 2: half_width + 6}[abs(to_the_right)]
    up = gap + size / 2 + (abs(lines_up) - 1) * (size + 1)
    return math.copysign(across, to_the_right), math.copysign(up, lines_up)
