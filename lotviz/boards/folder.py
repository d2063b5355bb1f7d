"""The folder in which boards keep a student's work: the one that the notebook's kernel started in."""

import os
from contextlib import suppress
from functools import cache
from pathlib import Path

from IPython.core.getipython import get_ipython

from lotviz.solvers.progress import in_notebook


def notebook_folder() -> Path:
    """It is found again after `%cd`, and after it has been renamed, since Python's own folder moves along."""
    try:
        here = Path.cwd()
    except OSError:  # it has been deleted, which whoever writes there will report
        here = Path()
    if in_notebook():
        start = Path(getattr(get_ipython(), "starting_dir", here))
        for folder in (start, here, *here.parents):
            with suppress(OSError):
                if os.path.samestat(_as_first_seen(start), folder.stat()):
                    return folder
    return here


@cache
def _as_first_seen(folder: Path) -> os.stat_result:
    """What tells a folder from a new one that takes its name."""
    return folder.stat()


def may_be_elsewhere(folder: Path) -> bool:
    """Whether the notebook is not known to lie in a folder. VS Code and Colab do not say where it is."""
    return in_notebook() and not (folder / Path(os.environ.get("JPY_SESSION_NAME", "")).name).is_file()
