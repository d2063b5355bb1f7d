"""A notebook on a projector, through Voilà: as a deck of slides, or as one page with large type."""

import json
import posixpath
import re
import shutil
import tempfile
import urllib.parse
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path

import nbformat

from lotviz.classroom.course_copy import notebooks
from lotviz.classroom.launch import PROMPT_CONNECTION, require, searched_first, serve
from lotviz.classroom.reading import for_reading
from lotviz.classroom.slides import has_slides, split_into_slides
from lotviz.errors import InputError
from lotviz.models.fields import suggestion

TEMPLATES = Path(__file__).with_name("templates")
LONGEST_NAME = 250  # bytes; a longer one is no file's
PICTURE = r"\.(?i:png|jpe?g|gif|svg|webp|avif|bmp|mp4|webm)"
SERVED = {"file_allowlist": [f".*{PICTURE}"]}
PAGE_SETTINGS = {"VoilaConfiguration": {"template": "page", **SERVED}}
DECK_SETTINGS = {
    # The slides come first, and each output when its cell has run.
    "VoilaConfiguration": {
        "template": "deck",
        "progressive_rendering": True,
        "show_tracebacks": True,
        **SERVED,
    },
    # Voilà reads no answer to its pings while cells run, and would hang up after 90 s of them.
    "Voila": {"tornado_settings": {"ws_ping_interval": 0}},
}


def present(notebook: str, options: Sequence[str], *, scroll: bool = False) -> int:
    """Serve a copy of a notebook through Voilà, behind a token. It runs in the notebook's own folder."""
    require("present")
    path = find_notebook(notebook)
    copy = for_projector(path)
    own_template = any(option.startswith("--template") for option in options)
    as_deck = has_slides(copy) and not scroll and not own_template
    with tempfile.TemporaryDirectory(prefix="lotviz-") as name:
        folder = Path(name)
        copy_pictures(copy, path.parent, folder)
        if as_deck:
            make_deck(copy)
        nbformat.write(copy, folder / path.name)
        environment = set_up_voila(folder, DECK_SETTINGS if as_deck else PAGE_SETTINGS)
        arguments = [str(folder / path.name), "--token", *options]
        arguments.append(f"--Voila.kernel_websocket_connection_class={PROMPT_CONNECTION}")
        return serve("lotviz.classroom.voila_server", arguments, environment)


def find_notebook(name: str) -> Path:
    """A file, or a notebook of the course by its number or its name."""
    if Path(name).is_file():
        return Path(name)
    for path in notebooks():
        number, words = path.stem.split("_", 1)
        if name.zfill(2) == number or name in (words, path.stem, path.name):
            return path
    raise InputError(
        f"There is no notebook '{name}'; {suggestion(name, (path.stem for path in notebooks()))}"
    )


def for_projector(path: Path) -> nbformat.NotebookNode:
    """A copy of the notebook that can be served from anywhere."""
    notebook = for_reading(path)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":  # other notebooks are not served, so links to them become text
            cell.source = re.sub(r"\[([^]]*)\]\(\w+\.ipynb\)", r"\1", cell.source)
    _run_first(notebook, f"__import__('os').chdir({str(path.resolve().parent)!r})")
    return notebook


def copy_pictures(notebook: nbformat.NotebookNode, own_folder: Path, served: Path) -> None:
    """Copy the pictures that the notebook names to where its page will ask for them. No others are served."""
    text = "\n".join(cell.source for cell in notebook.cells)
    for name in re.findall(rf"""(?<=[("'<= ])(?=([^"'<>\n]{{1,200}}?{PICTURE})\b)""", text):
        relative = urllib.parse.unquote(name)
        if len(relative.encode()) < LONGEST_NAME and (own_folder / relative).is_file():
            target = served / posixpath.normpath(f"/{relative}").lstrip("/")  # a browser drops a leading ../
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(own_folder / relative, target)
    for cell in notebook.cells:  # and Voilà refuses to look above its folder
        if cell.cell_type == "markdown":
            cell.source = re.sub(rf"(\]\(<?)(\.\./)+(?=[^)]*{PICTURE})", r"\1", cell.source)


def make_deck(notebook: nbformat.NotebookNode) -> None:
    """Describe the slides in the notebook's metadata, for the template, and drop what none of them needs."""
    _run_first(notebook, "%load_ext lotviz.classroom.slide_outputs")
    slides = split_into_slides(notebook)
    shown = [cell.index for slide in slides for part in slide.parts for cell in part]
    for cell in notebook.cells[max(shown, default=0) + 1 :]:
        if cell.cell_type == "code":
            cell.source = ""
    notebook.metadata.pop("voila", None)  # it may name another template
    notebook.metadata["slides"] = [asdict(slide) for slide in slides]


def set_up_voila(folder: Path, settings: Mapping[str, object]) -> dict[str, str]:
    """Put our templates and some settings in a folder, and return the environment that points Voilà to it."""
    shutil.copytree(TEMPLATES, folder / "voila" / "templates")
    (folder / "voila.json").write_text(json.dumps(settings), encoding="utf-8")
    return searched_first(folder, "JUPYTER_PATH", "JUPYTER_CONFIG_PATH")


def _run_first(notebook: nbformat.NotebookNode, code: str) -> None:
    cell = nbformat.v4.new_code_cell(code, metadata={"slideshow": {"slide_type": "skip"}})
    if notebook.nbformat_minor < 5:
        del cell["id"]  # older notebooks have no cell ids
    notebook.cells.insert(0, cell)
