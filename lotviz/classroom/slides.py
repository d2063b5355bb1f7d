"""Which cells of a notebook make which slide, read from Jupyter's standard `slideshow` metadata."""

import re
from dataclasses import dataclass, field
from typing import Any

from nbformat import NotebookNode

from lotviz.errors import InputError

SLIDE_TYPES = ("slide", "subslide", "fragment", "notes", "skip", "-")
OPENING_HEADING = re.compile(r"\s*(?P<hashes>#{1,6}) +(?P<words>.*)")
SLIDE_WORDS = re.compile(r"<!-- slide(:(?P<heading>.*))?\n(?P<words>(?s:.*?))-->")  # unseen by a reader


@dataclass
class Cell:
    """A cell's place in the notebook, from 0, and the text or code of it that is shown."""

    index: int
    text: str
    beside: bool = False  # whether its picture stands beside the words
    moves: list[Any] | None = None  # those that are made on the slide's board when it is shown


@dataclass
class Slide:
    """A heading in Markdown, the cells under it, and the speaker's notes."""

    heading: str = ""
    is_title: bool = False
    parts: list[list[Cell]] = field(default_factory=lambda: [[]])  # the first, and then each fragment
    notes: list[Cell] = field(default_factory=list)
    picture: int | None = None  # the cell whose picture stands beside the words: its own, or an earlier one


def slide_type(cell: NotebookNode) -> str:
    """The cell's slide type. One that has none goes on from the cell before, as "-" does."""
    slideshow = cell.metadata.get("slideshow")
    if not isinstance(slideshow, dict):
        return "-"
    return str(slideshow.get("slide_type") or "-")


def has_slides(notebook: NotebookNode) -> bool:
    """Whether any cell has been given a part in a deck."""
    return any(slide_type(cell) not in ("-", "skip", "notes") for cell in notebook.cells)


def split_into_slides(notebook: NotebookNode) -> list[Slide]:
    """The notebook's slides. Cells before the first "slide" make one of their own."""
    slides: list[Slide] = []
    early_notes: list[Cell] = []
    for index, cell in enumerate(notebook.cells):
        kind = _checked_type(cell)
        if kind == "skip" or cell.cell_type == "raw":
            continue
        if kind == "notes":
            if cell.cell_type == "markdown":
                notes = slides[-1].notes if slides else early_notes
                notes.append(Cell(index, cell.source))
            continue
        text = _shown_text(cell)
        if kind in ("slide", "subslide") or not slides:
            slide = Slide(notes=[] if slides else early_notes)
            heading = OPENING_HEADING.match(text) if cell.cell_type == "markdown" else None
            if heading:
                slide.heading = heading["words"]
                slide.is_title = heading["hashes"] == "#"
                text = text[heading.end() :]
            elif kind == "subslide" and slides:
                slide.heading = slides[-1].heading
            if kind == "subslide" and slides:
                slide.picture = slides[-1].picture
            slides.append(slide)
        elif kind == "fragment":
            slides[-1].parts.append([])
        beside = cell.cell_type == "code" and "beside" in cell.metadata.get("tags", ())
        if beside:
            slides[-1].picture = index
        if cell.cell_type == "markdown" and (own := SLIDE_WORDS.search(text)):
            slides[-1].notes.append(Cell(index, text.replace(own[0], "")))
            slides[-1].heading = (own["heading"] or slides[-1].heading).strip()
            text = own["words"]
        moves = _checked_moves(cell)
        if text.strip() or cell.cell_type == "code" or moves is not None:
            slides[-1].parts[-1].append(Cell(index, text, beside, moves))
    return slides


def _checked_type(cell: NotebookNode) -> str:
    kind = slide_type(cell)
    if kind not in SLIDE_TYPES:
        raise InputError(f"{_named(cell)} has the slide type '{kind}'. Use one of: {', '.join(SLIDE_TYPES)}.")
    return kind


def _checked_moves(cell: NotebookNode) -> list[Any] | None:
    moves = cell.metadata.get("moves")
    if moves is None or (isinstance(moves, list) and all(map(_is_move, moves))):
        return moves
    raise InputError(f'{_named(cell)} needs its moves as a list, like ["Reveal", ["demand, period 3", 8]].')


def _is_move(move: object) -> bool:
    return isinstance(move, str) or (isinstance(move, list) and len(move) == 2 and isinstance(move[0], str))


def _named(cell: NotebookNode) -> str:
    opening = cell.source.strip().partition("\n")[0][:40]
    return f"The cell that starts '{opening}'"


def _shown_text(cell: NotebookNode) -> str:
    if cell.cell_type == "markdown" or "show-code" in cell.metadata.get("tags", ()):
        return str(cell.source)
    return ""
