"""A small extension of JupyterLab, written out for one server. It installs nothing and sets nothing."""

import hashlib
import json
from collections.abc import Iterable
from pathlib import Path

from lotviz.files.disk import make_folder, read_bytes, write_bytes

SOURCES = Path(__file__).with_name("extension")
NEWS = "@jupyterlab/apputils-extension:announcements"  # its pop-up would cover the first board


def write_extension(folder: Path, course: Iterable[Path]) -> str:
    """Write the extension into `folder`, and return the option that makes JupyterLab load it.

    A notebook with exactly the code of one in `course` runs when it is opened, unless code lies beside it.
    """
    script = "\n".join(
        [
            "(() => {",
            f"const COURSE_CODE = {json.dumps([_code(path) for path in course])};",
            f"const STYLE = {json.dumps((SOURCES / 'style.css').read_text(encoding='utf-8'))};",
            (SOURCES / "plugin.js").read_text(encoding="utf-8"),
            "})();",
        ]
    ).encode()
    name = f"plugin.{hashlib.sha256(script).hexdigest()[:16]}.js"  # browsers cache extensions for good
    package = {
        "name": "lotviz",
        "version": "1.0.0",
        "jupyterlab": {"_build": {"load": name, "extension": "./extension"}, "disabledExtensions": [NEWS]},
    }
    write_for_all(folder, f"lotviz/{name}", script)
    write_for_all(folder, "lotviz/package.json", json.dumps(package).encode())
    return f"--LabApp.extra_labextensions_path={folder}"


def write_for_all(folder: Path, name: str, content: bytes) -> None:
    """Write a file below `folder` that every account can read, whatever the umask: a hub has many."""
    path = folder / name
    make_folder(path.parent)
    write_bytes(path, content)
    path.chmod(0o644)
    for parent in Path(name).parents[:-1]:
        (folder / parent).chmod(0o755)


def _code(notebook: Path) -> list[str]:
    cells = json.loads(read_bytes(notebook))["cells"]
    return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
