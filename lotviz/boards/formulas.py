"""Formulas as MathML, which browsers draw by themselves, and sentences that hold formulas.

A formula is written with Unicode symbols. An index is either Unicode too, as in Iˢₜ₋₁, or as in TeX: X_{e_k}.
"""

import re
import unicodedata
from functools import lru_cache

from lotviz.boards.elements import element
from lotviz.boards.svg import Element

LOWERED, RAISED = re.compile("[₀-₉₊₋ₜₖₛᵢ]+"), re.compile("[ʳˢ]+")
TOKEN = re.compile(
    r"(?P<mn>((?<![\w)}])−)?\d+(,\d{3})*(\.\d+)?(e[-+]\d+)?|∞) | (?P<mtext>\ ?[a-z]{2,}(\ [a-z]{2,})*\ ?)"
    r"| (?P<mi>[^\W\d_]′?|\#) | (?P<mo>\S)",
    re.VERBOSE,
)
SCRIPTS = {"_": "msub", "^": "msup", "^_": "msubsup"}
FORMULA = re.compile(r"\$(.+?)\$([.,:]?)")  # with the punctuation that must stay on its line
INDEX = re.compile(r"_((?P<one>[^{])|\{(?P<several>[^{}_]+)\})")  # one that holds no other
CAN_BE_LOWERED = "0123456789+−iknstv"
SMALL = str.maketrans(CAN_BE_LOWERED, "₀₁₂₃₄₅₆₇₈₉₊₋ᵢₖₙₛₜᵥ")
MARKED = re.compile(r"\[(?P<words>[^]]+)\]\((?P<shape>[^)]+)\)")  # words that stand for a shape


@lru_cache(maxsize=1024)
def formula(text: str) -> Element:
    """A <math> element."""
    for pattern, sign in ((LOWERED, "_"), (RAISED, "^")):
        for run in sorted(set(pattern.findall(text)), key=len, reverse=True):
            text = text.replace(run, f"{sign}{{{unicodedata.normalize('NFKC', run)}}}")
    tokens: list[Element] = [
        [token.lastgroup, {}, token[0].replace(" ", "\u00a0")] for token in TOKEN.finditer(text)
    ]
    return element("math", *_row(tokens))


def _row(tokens: list[Element]) -> list[Element]:
    """Take tokens up to a closing brace, each with its indices."""
    row = []
    while tokens and tokens[0][2] != "}":
        base, scripts = _atom(tokens), {}
        while tokens and tokens[0][2] in SCRIPTS:
            _, _, sign = tokens.pop(0)
            scripts[sign] = _atom(tokens)
        indices = [scripts[sign] for sign in "_^" if sign in scripts]
        row.append(element(SCRIPTS["".join(sorted(scripts))], base, *indices) if scripts else base)
    return row


def _atom(tokens: list[Element]) -> Element:
    """Take one token, or a group in braces. The stylesheet slants letters, with no special font."""
    tag, _, text = tokens.pop(0)
    if text != "{":
        return element(tag, text.replace("′", "'"), mathvariant="normal" if tag == "mi" else None)
    group = element("mrow", *_row(tokens))
    tokens.pop(0)
    return group


def as_plain_text(text: str) -> str:
    """A sentence with formulas, for a picture. An index is lowered if Unicode can, and else in brackets."""

    def lowered(found: re.Match[str]) -> str:
        index = found["one"] or found["several"]
        small = index.translate(SMALL)
        return small if set(index) <= set(CAN_BE_LOWERED) else f"({index})"

    words = text.replace("$", "")
    while INDEX.search(words):
        words = INDEX.sub(lowered, words)
    return words


def with_formulas(text: str) -> list[Element | str]:
    """A sentence in which formulas stand between dollar signs."""
    first, *rest = FORMULA.split(text)
    parts: list[Element | str] = [first]
    for source, stop, words in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        parts += [element("span", formula(source), stop, style="white-space:nowrap"), words]
    return parts
