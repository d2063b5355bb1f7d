"""A board's page as a picture, for a notebook that is read without a kernel."""

import io
import textwrap
from collections.abc import Sequence

from IPython.display import Image
from matplotlib.figure import Figure
from PIL import Image as Bitmap

from lotviz.boards.arranging import Drawn, Tier
from lotviz.boards.page import Words
from lotviz.drawing.on_axes import compose
from lotviz.drawing.scene import Panel
from lotviz.errors import without_warnings

NOTE = "A still picture. For the live version, choose Run ▸ Run All Cells in JupyterLab."
SHARPNESS = 1.5
LETTER_WIDTH = 7
LONGEST_ALT = 600  # letters


def page_figure(lines: Sequence[Words], rows: Sequence[Tier], width: float) -> Figure:
    """Some lines of text and then the panels, on a matplotlib figure."""
    panels = [
        [
            [Panel(item.scene, item.height) for item in column.items if isinstance(item, Drawn)]
            for column in row
        ]
        for row in rows
    ]
    wrapped = [
        (part, colour)
        for text, colour in lines
        for part in textwrap.wrap(text, int(width / LETTER_WIDTH))[:3]
    ]
    return compose(Figure(), panels, width, wrapped)


def still(lines: Sequence[Words], rows: Sequence[Tier], width: float) -> Image:
    """A PNG with few colours, which keeps saved notebooks small. The first line is the result."""
    full, small = io.BytesIO(), io.BytesIO()
    with without_warnings():  # a glyph that matplotlib lacks is no fault of the board
        figure = page_figure([*lines, Words(NOTE, "production")], rows, width)
        figure.savefig(full, format="png", dpi=72 * SHARPNESS, pil_kwargs={"compress_level": 0})
    Bitmap.open(full).convert("RGB").quantize(128).save(small, "png")
    scenes = [
        item.scene for row in rows for column in row for item in column.items if isinstance(item, Drawn)
    ]
    shown = textwrap.shorten(" ".join(scene.described() for scene in scenes), LONGEST_ALT)
    return Image(small.getvalue(), width=round(width), metadata={"alt": f"{lines[0].text}. {shown} {NOTE}"})
