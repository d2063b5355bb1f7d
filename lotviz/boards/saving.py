"""A board's pictures as a file: one alone, a page for each step, or a film of them."""

import io
import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise
from numbers import Integral

import matplotlib
from matplotlib.backends.backend_pdf import PdfPages
from PIL import Image

from lotviz.boards.arranging import Drawn
from lotviz.boards.posing import MOST_STEPS
from lotviz.boards.stepper import STEP
from lotviz.boards.stills import Picture, page_figures
from lotviz.drawing.motion import between
from lotviz.drawing.on_axes import POINTS_PER_INCH
from lotviz.errors import InputError, without_warnings
from lotviz.models.fields import format_given

SUFFIXES = (".pdf", ".svg", ".png", ".gif")
DOTS_PER_INCH = 200
FRAMES_A_STEP, MOST_FRAMES = 12, 150  # of those that are drawn; a long film gets fewer for each step
REST, FADE = 1600, 90  # milliseconds


def chosen_steps(steps: Iterator[Picture], step: object, suffix: str) -> list[Picture]:
    """Those that are asked for, if such a file can hold them. A gallery's steps may have no end in sight."""
    if suffix not in SUFFIXES:
        raise InputError(f"A picture's name must end in one of {', '.join(SUFFIXES)}.")
    if step is None or step == "all":
        if step and suffix not in (".pdf", ".gif"):
            raise InputError(f"Only a .pdf or a .gif holds all the steps. For a {suffix}, give a number.")
        if len(found := list(islice(steps, MOST_STEPS + 1))) > MOST_STEPS:
            raise InputError(f"This board has more than {MOST_STEPS} steps; give the number of one.")
        return found
    if isinstance(step, bool) or not isinstance(step, Integral) or int(step) < 1:
        raise InputError(f'step must be "all" or a whole number from 1, not {format_given(step)}.')
    if len(found := list(islice(steps, int(step)))) < int(step):
        raise InputError(f"There is no step {step}: this board's last is {len(found)}.")
    return found[-1:]


def picture_file(steps: Sequence[Picture], suffix: str) -> bytes:
    """The content of a file. Only a PDF and a GIF hold more than one step."""
    content = io.BytesIO()
    # Pages keep their size, in type that journals take. A missing glyph is no fault of the board.
    with matplotlib.rc_context({"savefig.bbox": "standard", "pdf.fonttype": 42}), without_warnings():
        if suffix == ".gif":
            _write_film(steps, content)
        elif suffix == ".pdf":
            with PdfPages(content) as pages:
                for figure in page_figures(_on_still_axes(steps)):
                    pages.savefig(figure)
        else:
            next(page_figures(steps)).savefig(content, format=suffix[1:], dpi=DOTS_PER_INCH)
    return content.getvalue()


def _on_still_axes(steps: Sequence[Picture]) -> list[Picture]:
    """A panel's vertical axis gets one range, over all the steps in which it measures the same thing."""

    def axis(panel: Drawn) -> Hashable:
        return panel.name, panel.scene.x, panel.scene.y_ticks is None

    ends = defaultdict[Hashable, list[float]](list)
    for step in steps:
        for panel in step.panels:
            ends[axis(panel)] += panel.scene.y
    return [
        step.showing([replace(p.scene, y=(min(ends[axis(p)]), max(ends[axis(p)]))) for p in step.panels])
        for step in steps
    ]


def _write_film(steps: Sequence[Picture], file: io.BytesIO) -> None:
    """Each step rests. Then what goes fades out, what stays glides, and what comes fades in."""
    count = max(min(FRAMES_A_STEP, MOST_FRAMES // len(steps)), 1)
    pictures = [steps[0], *(frame for pair in pairwise(steps) for frame in _on_the_way(*pair, count))]
    frames: list[Image.Image] = []
    durations, previous = [], None
    for n, figure in enumerate(page_figures(pictures)):
        figure.savefig(
            png := io.BytesIO(), dpi=POINTS_PER_INCH, format="png", pil_kwargs={"compress_level": 0}
        )
        drawn = Image.open(png).convert("RGB")
        if previous and n % count in (0, 1):
            frames.append(_with_few_colours(Image.blend(previous, drawn, 0.5)))
            durations.append(FADE)
        frames.append(_with_few_colours(drawn))
        durations.append(STEP // FRAMES_A_STEP if n % count else REST)
        previous = drawn
    frames[0].save(file, "gif", save_all=True, append_images=frames[1:], duration=durations, loop=0)


def _with_few_colours(frame: Image.Image) -> Image.Image:
    return frame.quantize(128, Image.Quantize.FASTOCTREE)


def _on_the_way(before: Picture, after: Picture, count: int) -> Iterator[Picture]:
    """Some pictures at an eased pace, of which the last is `after`."""
    old = {panel.name: panel.scene for panel in before.panels}
    for n in range(1, count):
        share = (1 - math.cos(math.pi * n / count)) / 2
        yield after.showing([between(old.get(p.name, p.scene), p.scene, share) for p in after.panels])
    yield after
