"""Run the notebooks and save them with still pictures and no widget state.

Run `python -m tools.refresh_notebooks` for all of them, or add the numbers of some.
"""

import base64
import io
import sys
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image

from lotviz.classroom.course_copy import notebooks

WIDGET = "application/vnd.jupyter.widget-view+json"
OPTIONS = {"store_widget_state": False, "record_timing": False, "coalesce_streams": True}


def executed(path: Path) -> nbformat.NotebookNode:
    """The notebook after a run in a new kernel and an empty folder."""
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as folder:
        NotebookClient(notebook, **OPTIONS).execute(cwd=folder)
    return notebook


def for_saving(notebook: nbformat.NotebookNode) -> nbformat.NotebookNode:
    """The notebook, with only the outputs that show without a kernel."""
    notebook.metadata.language_info = {"name": "python"}
    for cell in notebook.cells:
        if cell.cell_type == "code":
            for output in cell.outputs:
                if "text/html" in output.get("data", ()):  # a tally, which reads well without its widget
                    output.data.pop(WIDGET, None)
            cell.outputs = [output for output in cell.outputs if _lasts(output.get("data", {"": "a stream"}))]
            for output in cell.outputs:
                if "image/png" in output.get("data", ()) and "alt" in cell.metadata:
                    output.metadata.setdefault("image/png", {}).setdefault("alt", cell.metadata.alt)
                    output.data["image/png"] = _with_few_colours(output.data["image/png"])
    return notebook


def _with_few_colours(png: str) -> str:
    """A figure in a palette, as the stills are, which takes a third of the room."""
    small = io.BytesIO()
    Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB").quantize(128).save(small, "png")
    return base64.b64encode(small.getvalue()).decode()


def _lasts(data: dict[str, object]) -> bool:
    """Widgets do not, and neither does an erased progress bar."""
    return WIDGET not in data and any(data.values())


def main(numbers: list[str]) -> None:
    for path in notebooks():
        if not numbers or int(path.name[:2]) in map(int, numbers):
            nbformat.write(for_saving(executed(path)), path)
            print(f"{path.name}: {path.stat().st_size // 1000} kB")


if __name__ == "__main__":
    main(sys.argv[1:])
