"""The whole course as a static site: the notebooks' saved text, sharp figures, and boards that play."""

import base64
import gzip
import json
import multiprocessing
import os
from concurrent.futures import ProcessPoolExecutor
from html import escape
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from lotviz.boards import assets
from lotviz.boards.stills import NOTE
from lotviz.classroom import reference
from lotviz.classroom.book_pictures import Pictures, is_on_a_board, pictures_of
from lotviz.classroom.course_copy import notebooks
from lotviz.classroom.pages import document, from_markdown
from lotviz.classroom.reading import for_reading
from lotviz.classroom.slides import SLIDE_WORDS
from lotviz.course.feedback import NOT_LIVE
from lotviz.files.disk import make_folder, write_bytes

MOST_PROCESSES = 4
REFERENCE = "reference.html"
PLAYER = Path(__file__).with_suffix(".js")
NOTICE = (
    '<p class="notice">This is the course to read. <strong>Dragging, editing and most exercises '
    "need JupyterLab</strong>: run <code>python start.py</code> in a copy of the course’s repository. "
    '<a href="#contents">Contents</a></p>'
)


def write_book(folder: Path) -> Path:
    """Write a page for each notebook and a reference, and return the first, which is also index.html."""
    make_folder(folder)
    chapters = {f"{path.stem}.html": for_reading(path).cells for path in notebooks()}
    titles = {name: _title(cells) for name, cells in chapters.items()}
    titles[REFERENCE] = reference.TITLE
    processes = min(os.cpu_count() or 1, MOST_PROCESSES)
    with ProcessPoolExecutor(processes, multiprocessing.get_context("spawn")) as pool:
        for name, pictures in zip(chapters, pool.map(pictures_of, chapters.values()), strict=True):
            body = "\n".join([NOTICE, *map(_cell, chapters[name], pictures)])
            page = document(titles[name], body, navigation=_contents(titles, name), head=_head())
            write_bytes(folder / name, page)
    body = from_markdown(reference.reference())
    write_bytes(folder / REFERENCE, document(reference.TITLE, body, navigation=_contents(titles, REFERENCE)))
    first, *_ = chapters
    write_bytes(folder / "index.html", (folder / first).read_bytes())
    return folder / "index.html"


def _head() -> str:
    """The script is in the page, since a browser loads no module from a file on disk."""
    script = assets.script() + PLAYER.read_text(encoding="utf-8")
    return f'<style>{assets.stylesheet()}</style><script type="module">{script}</script>'


def _title(cells: list[NotebookNode]) -> str:
    lines = (line for cell in cells if cell.cell_type == "markdown" for line in cell.source.splitlines())
    return str(next(line for line in lines if line.startswith("# ")).removeprefix("# "))


def _contents(titles: dict[str, str], present: str) -> str:
    links = []
    for number, (name, title) in enumerate(titles.items()):
        current = ' aria-current="page"' if name == present else ""
        words = title if name == REFERENCE else f"{number}. {title}"
        links.append(f'<a href="{name}"{current}>{escape(words)}</a>')
    return f'<nav id="contents" aria-label="Contents">{"".join(links)}</nav>'


def _cell(cell: NotebookNode, pictures: Pictures) -> str:
    if cell.cell_type != "code":
        return from_markdown(SLIDE_WORDS.sub("", cell.source))
    is_exercise = any("text/markdown" in output.get("data", ()) for output in cell.outputs)
    is_folded = cell.metadata.get("jupyter", {}).get("source_hidden")
    parts = [] if is_exercise or is_folded else [from_markdown(f"```python\n{cell.source}\n```")]
    boards, figures = iter(pictures.boards), iter(pictures.figures)
    for output in cell.outputs:
        data = output.get("data", {"text/plain": output.get("text", "")})
        if "image/png" not in data:
            parts.append(_text(data))
            continue
        saved = f"data:image/png;base64,{data['image/png'].strip()}"
        alt = output.metadata.get("image/png", {}).get("alt", "The picture that this code draws")
        if alt.endswith(NOTE):
            parts.append(_board(_image(saved, alt), next(boards, None)))
        else:
            svg = next(figures, None)
            source = f"data:image/svg+xml;base64,{_base64(svg)}" if svg else saved
            parts.append(_image(source, alt))
    if is_on_a_board(cell) and pictures.boards:
        parts.insert(1, _board("", pictures.boards[0]))
    return "".join(parts)


def _text(data: dict[str, str]) -> str:
    if "text/markdown" in data:
        return from_markdown(data["text/markdown"].replace(NOT_LIVE, ""))
    return data.get("text/html") or f'<pre class="output">{escape(data["text/plain"])}</pre>'


def _image(source: str, alt: str) -> str:
    return f'<img alt="{escape(alt)}" src="{source}">'


def _board(still: str, recording: list[dict[str, Any]] | None) -> str:
    """The still shows until book.js has put the recording in its place."""
    if recording is None:
        return still
    packed = gzip.compress(json.dumps(recording, separators=(",", ":")).encode(), mtime=0)
    if not still:
        caption = ""
    elif any(len(layout["frames"]) > 1 for layout in recording):
        caption = "These buttons work here. Dragging and the board’s other controls need JupyterLab."
    else:
        caption = "A picture of a live board. Dragging and its controls need JupyterLab."
    return f'<figure data-recording="{_base64(packed)}">{still}<figcaption>{caption}</figcaption></figure>'


def _base64(content: bytes) -> str:
    return base64.b64encode(content).decode()
