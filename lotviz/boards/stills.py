"""A board's page as a still picture: on a matplotlib figure, and for a notebook without a kernel."""

import io
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from IPython.display import Image
from matplotlib.figure import Figure
from PIL import Image as Bitmap

from lotviz.boards.arranging import Drawn, Room, arranged
from lotviz.boards.formulas import as_plain_text
from lotviz.boards.page import Page, Words
from lotviz.boards.rendering import summaries
from lotviz.drawing.layout import GAP, top_margin
from lotviz.drawing.lettering import wrapped
from lotviz.drawing.on_axes import compose, row_height
from lotviz.drawing.scene import Panel, Scene
from lotviz.errors import without_warnings

NOTE = "A still picture. For the live version, choose Run ▸ Run All Cells in JupyterLab."
SHARPNESS = 1.5
MOST_LINES = 12  # of one remark, which may be a user's long description
LONGEST_ALT = 600  # letters


class Picture(NamedTuple):
    """Some lines of text, of which the first is the result, and then rows of columns of panels."""

    lines: Sequence[Words]
    rows: Sequence[Sequence[Sequence[Drawn]]]

    @classmethod
    def of(cls, page: Page, room: Room) -> "Picture":
        """A page as it is laid out in a room, without what can only be pressed, scrolled or typed in."""
        rows = [
            [[item for item in column.items if isinstance(item, Drawn) and item.name] for column in row]
            for row in arranged(page, room)
        ]
        briefly = [Words(as_plain_text(text)) for text in summaries(page, Room(still=True))]
        lines = [page.status, page.remark, *page.notes, *briefly]
        return cls(lines, [[column for column in row if column] for row in rows if any(row)])

    @property
    def panels(self) -> list[Drawn]:
        """All of them, column by column."""
        return [panel for row in self.rows for column in row for panel in column]

    def showing(self, scenes: Sequence[Scene]) -> "Picture":
        """With another scene in each of its panels."""
        each = iter(scenes)
        rows = [[[p._replace(scene=next(each)) for p in column] for column in row] for row in self.rows]
        return self._replace(rows=rows)


def page_figures(pictures: Sequence[Picture]) -> Iterator[Figure]:
    """A figure for each picture. All have one size, and a panel has the same place on each."""
    width = max((_width(row) for picture in pictures for row in picture.rows), default=Room.width)
    texts = [_wrapped(picture.lines, width) for picture in pictures]
    pages = _with_equal_panels(pictures)
    most_lines, height = max(map(len, texts)), max(sum(map(row_height, rows)) for rows in pages)
    for lines, rows in zip(texts, pages, strict=True):
        blanks = [Words("")] * (most_lines - len(lines))
        yield compose(Figure(), rows, width, lines + blanks, least_height=height)


def _width(row: Sequence[Sequence[Drawn]]) -> float:
    return sum(column[0].width + GAP for column in row) - GAP


def _wrapped(lines: Sequence[Words], width: float) -> list[Words]:
    return [Words(part, colour) for text, colour in lines for part in wrapped(text, width)[:MOST_LINES]]


def _with_equal_panels(pictures: Sequence[Picture]) -> list[list[list[list[Panel]]]]:
    """The rows of each picture. A panel gets the greatest height and top margin that it has in any."""
    heights, tops = defaultdict[str, float](float), defaultdict[str, float](float)
    for picture in pictures:
        for name, scene, width, height in picture.panels:
            heights[name] = max(heights[name], height)
            tops[name] = max(tops[name], top_margin(scene, width))

    def panels(column: Sequence[Drawn]) -> list[Panel]:
        return [Panel(scene.still(), heights[name], width, tops[name]) for name, scene, width, _ in column]

    return [[[panels(column) for column in row] for row in picture.rows] for picture in pictures]


def still(picture: Picture) -> Image:
    """A PNG with few colours, which keeps saved notebooks small."""
    full, small = io.BytesIO(), io.BytesIO()
    with without_warnings():  # a glyph that matplotlib lacks is no fault of the board
        (figure,) = page_figures([picture._replace(lines=[*picture.lines, Words(NOTE, "production")])])
        figure.savefig(full, format="png", dpi=72 * SHARPNESS, pil_kwargs={"compress_level": 0})
    Bitmap.open(full).convert("RGB").quantize(128).save(small, "png")
    shown = textwrap.shorten(" ".join(panel.scene.described() for panel in picture.panels), LONGEST_ALT)
    alt = f"{picture.lines[0].text}. {shown} {NOTE}"
    return Image(small.getvalue(), width=round(Room.width), metadata={"alt": alt})
