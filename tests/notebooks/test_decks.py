"""The decks show what they speak of. This reads the saved notebooks; the browser tests look at the slides."""

import re
from typing import NamedTuple

import nbformat
import pytest

from lotviz.classroom.course_copy import notebooks
from lotviz.classroom.reading import for_reading
from lotviz.classroom.slides import SLIDE_WORDS, split_into_slides
from lotviz.errors import InputError
from tests.helpers.decks import code, text, write_notebook

CORE = notebooks()[:9]
STILL = "A still picture"  # in the alternative text that a board gives itself


class Seen(NamedTuple):
    words: str
    has_picture: bool


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.stem)


def pictures(cell):
    """The alternative text of each picture among a cell's outputs."""
    images = (output for output in cell.get("outputs", ()) if "image/png" in output.get("data", ()))
    return [image.metadata.get("image/png", {}).get("alt", "") for image in images]


def slides(path):
    """What the room sees on each slide. The ornament on a title slide is no picture."""
    notebook, seen = for_reading(path), []
    for slide in split_into_slides(notebook):
        shown = [cell for part in slide.parts for cell in part]
        indices = {slide.picture, *(cell.index for cell in shown)} - {None}
        words = " ".join([slide.heading, *(cell.text for cell in shown)])
        seen.append(Seen(words, any(pictures(notebook.cells[index]) for index in indices)))
    return seen


def assert_two_thirds_have_a_picture(seen):
    count = sum(slide.has_picture for slide in seen)
    assert 3 * count >= 2 * len(seen) > 0, f"{count} of {len(seen)} slides have a picture"


@each(CORE)
def test_two_thirds_of_a_core_decks_slides_have_a_picture(path):
    assert_two_thirds_have_a_picture(slides(path))


def test_two_thirds_of_the_courses_slides_have_a_picture():
    assert_two_thirds_have_a_picture([slide for path in notebooks() for slide in slides(path)])


@each(notebooks())
def test_every_prediction_has_its_picture(path):
    assert not [slide.words for slide in slides(path) if "Predict" in slide.words and not slide.has_picture]


@each(notebooks())
def test_every_figure_has_alternative_text(path):
    for cell in nbformat.read(path, as_version=4).cells:
        for saved in pictures(cell):
            if STILL in saved:
                assert "alt" not in cell.metadata, "On a slide it would hide the controls from screen readers"
            else:
                assert len(cell.metadata.get("alt", "").split()) >= 8, cell.source
                assert saved == cell.metadata.alt, "Run: python -m tools.refresh_notebooks"


def test_a_picture_counts_only_where_the_room_sees_it(tmp_path):
    def figure(*how):
        cell = code("draw()", *how)
        cell.outputs = [nbformat.v4.new_output("display_data", {"image/png": ""})]
        return cell

    cells = [text("# Title", "slide"), figure("skip"), figure("notes"), code("1")]
    cells += [figure("slide"), text("It has gone.", "subslide")]
    cells += [figure("slide", "beside"), text("It stays.", "subslide"), text("It has gone.", "slide")]
    seen = slides(write_notebook(tmp_path / "deck.ipynb", cells))
    assert [slide.has_picture for slide in seen] == [False, True, False, True, True, False]


@each(notebooks())
def test_each_prediction_is_answered_on_the_next_press(path):
    presses = [
        " ".join(cell.text for cell in part)
        for slide in split_into_slides(for_reading(path))
        for part in slide.parts
    ]
    asked = [n for n, words in enumerate(presses) if "**Predict:**" in words]
    assert asked and [presses[n] for n in asked if "**Answer.**" not in presses[n + 1]] == []


@each(notebooks())
def test_a_theorem_on_a_slide_comes_first(path):
    statement = re.compile(r"> \*\*(Theorem|Property|Love's properties)")
    notebook = for_reading(path)
    opening = [slide.parts[0][0].text.strip() for slide in split_into_slides(notebook) if slide.parts[0]]
    stated = sum(bool(statement.search(cell.source)) for cell in notebook.cells)
    assert sum(bool(statement.match(words)) for words in opening) == stated


@each(notebooks())
def test_the_deck_poses_its_boards_and_no_move_lacks_one(path):
    notebook = for_reading(path)

    def has_board(index):
        return any(STILL in alt for alt in pictures(notebook.cells[index]))

    posed = []
    for slide in split_into_slides(notebook):
        cells = [cell for part in slide.parts for cell in part]
        posed += [cell for cell in cells if cell.moves is not None]
        if any(cell.moves for cell in cells):
            assert any(map(has_board, {slide.picture, *(cell.index for cell in cells)} - {None})), (
                slide.heading
            )
    assert posed or not any(map(has_board, range(len(notebook.cells))))
    assert len(posed) == sum("moves" in cell.metadata for cell in notebook.cells)


@each(notebooks())
def test_a_slides_own_words_stay_hidden_from_a_reader(path):
    for cell in nbformat.read(path, as_version=4).cells:
        if "<!--" in cell.source:  # after HTML with no blank line, Markdown would not close the comment
            before, own, after = cell.source.partition(SLIDE_WORDS.search(cell.source)[0])
            assert before[-2:] in ("\n\n", "") and not after.strip() and "\n#" not in own


def test_a_comment_gives_a_slide_its_words_and_the_rest_goes_to_the_notes(tmp_path):
    cells = [text("## Own\n\nLong.\n\n<!-- slide\nShort.\n-->", "slide"), text("<!-- a remark -->Kept.")]
    cells += [text("More.\n\n<!-- slide: New\n$x$\n\ny\n-->", "subslide")]
    first, second = split_into_slides(for_reading(write_notebook(tmp_path / "deck.ipynb", cells)))
    assert (first.heading, second.heading) == ("Own", "New")
    assert [cell.text for cell in (*first.parts[0], *second.parts[0])] == [
        "Short.\n",
        "<!-- a remark -->Kept.",
        "$x$\n\ny\n",
    ]
    assert [cell.text.strip() for cell in (*first.notes, *second.notes)] == ["Long.", "More."]


@pytest.mark.parametrize("moves", ["Reveal", {"step": 2}, [["step"]], [3], [[2, "step"]]])
def test_moves_of_the_wrong_form_are_named(moves, tmp_path):
    cell = text("The answer", "slide")
    cell.metadata.moves = moves
    with pytest.raises(InputError, match="The cell that starts 'The answer' needs its moves as a list"):
        split_into_slides(for_reading(write_notebook(tmp_path / "deck.ipynb", [cell])))
