import itertools
import re

import nbformat
import pytest
from nbclient import NotebookClient

from lotviz import course
from lotviz.classroom.course_copy import notebooks
from lotviz.classroom.slides import SLIDE_WORDS
from tools.refresh_notebooks import OPTIONS, for_saving

CHAPTERS = [path for path in notebooks() if path.stem[3:] in course.CHAPTERS]
each_notebook = pytest.mark.parametrize("path", notebooks(), ids=lambda path: path.stem)

# The notebooks share a kernel, which keeps the other libraries loaded and forgets all else.
START_AFRESH = """
import matplotlib.style, os, sys
os.chdir({folder!r})
for name in [name for name in sys.modules if name.split(".")[0] == "lotviz"]:
    del sys.modules[name]
matplotlib.style.use("default")
%reset -f
"""


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    client = NotebookClient(nbformat.v4.new_notebook(), **OPTIONS)
    with client.setup_kernel(cwd=tmp_path_factory.mktemp("kernel")):
        yield client


def executed(path, kernel, folder):
    start = nbformat.v4.new_code_cell(START_AFRESH.format(folder=str(folder)))
    for notebook in (nbformat.v4.new_notebook(cells=[start]), nbformat.read(path, as_version=4)):
        kernel.nb = notebook
        kernel.execute(cleanup_kc=False)
    return for_saving(notebook)


def visible(cell):
    """A cell's outputs, with each picture reduced to the fact that it is there."""
    timed = "timed" in cell.metadata.get("tags", ())
    bundles = (output.get("data", {"text": output.get("text")}) for output in cell.get("outputs", ()))
    return [{kind: None if timed or "image" in kind else data for kind, data in b.items()} for b in bundles]


def sections(cells):
    """The cells from each main heading to the next."""
    starts = [n for n, cell in enumerate(cells) if re.search(r"(?m)^##? ", words_of([cell]))]
    return [cells[start:end] for start, end in itertools.pairwise([*starts, None])]


def words_of(cells):
    """What a reader sees of them."""
    return SLIDE_WORDS.sub("", "\n".join(cell.source for cell in cells if cell.cell_type == "markdown"))


def results(cells):
    return [cell for cell in cells if cell.get("outputs")]


def is_a_board(cell):
    return cell.cell_type == "code" and bool(re.search(r"labs\.|explore\(", cell.source))


@each_notebook
def test_it_runs_from_an_empty_folder_and_its_saved_text_is_current(path, kernel, tmp_path):
    saved = nbformat.read(path, as_version=4)
    for old, new in zip(saved.cells, executed(path, kernel, tmp_path).cells, strict=True):
        assert visible(old) == visible(new), "Run: python -m tools.refresh_notebooks"
        assert not any(output.get("name") == "stderr" for output in new.get("outputs", ()))


@each_notebook
def test_it_is_small_and_shows_stills_instead_of_widgets(path):
    assert path.stat().st_size < 600_000
    assert "jupyter.widget" not in path.read_text(encoding="utf-8")
    for cell in nbformat.read(path, as_version=4).cells:
        if is_a_board(cell):
            *_, still = (output for output in cell.outputs if "image/png" in output.get("data", ()))
            assert "Run All Cells" in still.metadata["image/png"]["alt"]


@each_notebook
def test_it_has_goals_a_recap_and_working_links(path):
    cells = nbformat.read(path, as_version=4).cells
    assert all(words in cells[0].source for words in ("**Goals:**", "**Length:**", "**In the paper:**"))
    assert cells[-1].source.startswith("## Recap") and "**Next:**" in cells[-1].source
    text = "\n".join(cell.source for cell in cells)
    assert all((path.parent / link).exists() for link in re.findall(r"\]\((\w+\.ipynb)\)", text))
    if path in CHAPTERS:
        chapter = path.stem[3:]
        assert cells[0].source.startswith(f"# {course.CHAPTERS[chapter]}\n")


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_it_shows_every_exercise_and_has_answer_cells_only_for_functions(path):
    exercises = course.exercises(path.stem[3:])
    code = [cell for cell in nbformat.read(path, as_version=4).cells if cell.cell_type == "code"]
    shown = [f"exercise[{exercise.number}]" for exercise in exercises]
    assert [cell.source for cell in code if re.fullmatch(r"exercise\[\d+\]", cell.source)] == shown
    assert len(shown) >= 4
    checks = [(above.source, cell) for above, cell in itertools.pairwise(code) if "].check(" in cell.source]
    assert [name for name, _ in checks] == [f"exercise[{e.number}]" for e in exercises if e.kind == "Write"]
    for name, cell in checks:
        assert f"{name}.check(" in cell.source and "raises-exception" in cell.metadata.tags


@each_notebook
def test_each_prediction_has_a_folded_answer_and_each_try_stands_by_a_board(path):
    cells = nbformat.read(path, as_version=4).cells
    assert any("**Predict:**" in cell.source for cell in cells)
    for section in sections(cells):
        marks = " ".join(re.findall(r"(?:\*\*|<summary>)(Predict|Try|Answer)\b", words_of(section)))
        assert re.fullmatch(r"((Predict( Try)* Answer|Try( Answer)?) ?)*", marks), section[0].source
        for n, cell in enumerate(section):
            for instruction in re.findall(r"\*\*Try:\*\*.*", words_of([cell])):
                above, below = results(section[:n])[-1:], results(section[n:])[:1]
                edits_code = "run it" in instruction
                assert any(edits_code or is_a_board(near) for near in above + below), instruction
