"""Markdown to self-contained HTML. Formulas become MathML, so a page needs no script and no network."""

import re
from html import escape
from pathlib import Path
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from mdit_py_plugins.anchors import anchors_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

STYLE = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")


def _formula(latex: str, options: dict[str, Any]) -> str:
    """latex2mathml has no `aligned`, but its `split` lays out alike."""
    latex = latex.replace("{aligned}", "{split}")
    return convert(latex, display="block" if options["display_mode"] else "inline")


def _coloured(code: str, *_: str) -> str:
    return highlight(code, PythonLexer(), HtmlFormatter(nowrap=True))


_MARKDOWN = (
    MarkdownIt("commonmark", {"highlight": _coloured})
    .enable("table")
    .use(dollarmath_plugin, renderer=_formula)
    .use(anchors_plugin, max_level=3, slug_func=lambda heading: heading.replace(" ", "-"))  # as in Jupyter
)


def from_markdown(text: str) -> str:
    """HTML for the course's own Markdown. A link to a notebook becomes a link to its page."""
    return re.sub(r'(href="\w+)\.ipynb', r"\1.html", _MARKDOWN.render(text))


def document(title: str, body: str, *, navigation: str = "", head: str = "") -> bytes:
    """A whole page. `head` is for more styles and scripts."""
    style = STYLE + HtmlFormatter().get_style_defs("pre code")  # type: ignore[no-untyped-call]
    return (
        '<!doctype html>\n<html lang="en"><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">'
        f"<title>{escape(title)}</title><style>{style}</style>{head}\n"
        f"{navigation}<main>\n{body}\n</main></html>\n"
    ).encode()
