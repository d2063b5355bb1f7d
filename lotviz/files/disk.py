"""Reading and writing whole files safely, and finding the files that ship with lotviz."""

import os
import shutil
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from lotviz.errors import InputError

MAX_BYTES = 64 * 2**20
PAUSES = (0.02, 0.05, 0.1, 0.3, 0.5)  # seconds between the tries to replace a file


def read_bytes(path: Path) -> bytes:
    """A file's content, unless it is larger than the limit."""
    try:
        with path.open("rb") as file:
            return within_limit(file.read(MAX_BYTES + 1))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def within_limit(content: bytes) -> bytes:
    """Refuse content that is too large to load."""
    if len(content) > MAX_BYTES:
        raise InputError(f"The file is larger than the limit of {MAX_BYTES // 2**20} MB.")
    return content


def write_bytes(path: Path, content: bytes) -> None:
    """Replace a file in one step, so that a failure leaves the old one whole."""
    with failure_reported(path):
        target = path.resolve()
        draft = target.with_name(f".lotviz-{uuid.uuid4().hex}")
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            with suppress(OSError):  # there is no old file, or this disk has no modes
                shutil.copymode(target, draft)
            _replace(draft, target)
        finally:
            with suppress(OSError):
                draft.unlink()


def _replace(draft: Path, target: Path) -> None:
    """A virus scanner or OneDrive may hold either file for a moment."""
    for pause in PAUSES:
        with suppress(OSError):
            draft.replace(target)
            return
        time.sleep(pause)
    draft.replace(target)


def path_named(name: str | os.PathLike[str]) -> Path:
    """The path that a user means. A leading ~ is a home folder, unless it names none, as in ~$marks.xlsx."""
    return Path(os.path.expanduser(name))  # noqa: PTH111 (Path.expanduser raises then)


@contextmanager
def failure_reported(target: Path | str) -> Iterator[None]:
    """Turn a full disk or the like into a sentence."""
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot write {target}: {error.strerror or error}.") from None


def make_folder(path: Path) -> None:
    """Make a folder and its parents, unless it is there."""
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {path}: {error.strerror}.") from None


def bundled(folder: str) -> Path:
    """The folder "data" or "notebooks": inside an installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "bundled" / folder
    return installed if installed.is_dir() else package.parent / folder
