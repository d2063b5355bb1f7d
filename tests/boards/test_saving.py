"""`board.save` writes what is in view, and leaves the board alone."""

import io
import re
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from PIL import Image

import lotviz
from lotviz import InputError, labs
from lotviz.boards import saving
from lotviz.boards.formulas import as_plain_text
from lotviz.drawing.motion import between
from lotviz.drawing.scene import Dots, Label, Scene, line
from tests.helpers.boards import page, resized, role, scenes, use, words

LABS = [*(getattr(labs, name) for name in labs.__all__), lotviz.explore]


@pytest.fixture
def saved(monkeypatch, tmp_path):
    """A function that gives the pictures that `save` hands on to be drawn."""

    def pictures(board, step=None, name="a.pdf"):
        handed = []
        with monkeypatch.context() as patch:
            patch.setattr(saving, "picture_file", lambda steps, _: handed.extend(steps) or b"")
            board.save(tmp_path / name, step)
        return handed

    return pictures


def svg_words(board, path, step=None):
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        board.save(path, step)
    return " ".join(" ".join(ElementTree.parse(path).getroot().itertext()).split())


def panels(picture):
    return {panel.name: panel.scene for panel in picture.panels}


@pytest.mark.parametrize("lab", LABS)
def test_every_lab_saves_the_panels_in_view_with_no_invitation_and_stays_as_it_was(lab, saved):
    board = resized(lab(), 800)
    before, (picture,) = page(board), saved(board)
    assert panels(picture) == {name: scene for name, scene in scenes(board).items() if name}
    assert not re.search(
        "Click|Drag|press|Edit the|still picture", " ".join(text for text, _ in picture.lines)
    )
    assert saved(board, "all")
    board._refresh()
    assert page(board) == before and not board._editor.history.past and not board._editor.history.future


def test_the_picture_has_the_window_the_edit_and_the_hidden_plan_of_the_board(tmp_path):
    shop = lotviz.LSB(demand=[7] * 52, setup_cost=20, holding_cost=1, labels=[f"w{t}" for t in range(1, 53)])
    board = lotviz.explore(shop, panels=["plan"], hidden=True)
    board._receive({"do": '["pan"]', "value": 30})
    said = svg_words(use(board, "demand, period 33", 91), tmp_path / "a.svg").split()
    assert {"w33", "91", "?"} <= set(said) and not {"w3", "Corridor", "Reveal."} & set(said)
    assert role(use(board, "Reveal"), "status") in svg_words(board, tmp_path / "a.SVG")


def test_a_step_is_counted_from_one_wherever_the_board_is_and_has_its_sentence(tmp_path):
    board = use(labs.transformation("bakery", "LSR", hidden=True), "End")
    assert "3/" in (said := svg_words(board, tmp_path / "a.svg", 3)) and "Each demand bar climbs" in said
    said = svg_words(labs.proof("zero_inventory"), tmp_path / "a.svg", np.int64(2))
    assert "sentence 2 of 5" in said and "Suppose cₛ ≥ cᵥ" in said and "(staircase)" not in said


@pytest.mark.parametrize("lab", [labs.sweep, labs.wagner_whitin, labs.envelope, labs.time_windows])
def test_a_step_has_the_number_that_the_board_gives_it(lab, saved):
    assert re.search(r"Step 3\b", " ".join(text for text, _ in saved(lab(), 3)[0].lines))


def test_the_steps_of_the_love_lab_start_from_the_plan_that_was_dragged(saved):
    board = use(labs.love("bakery", [6, 0, 6, 0]), "production, period 1", 7)
    use(use(board, "production, period 3", 5), "Cancel a cycle")
    assert [step.lines[0].text for step in saved(board, "all")] == [
        "Cost 52, not extreme",
        "Cost 51, extreme",
    ]


@pytest.mark.parametrize("panels", [None, ["transformation"]])
def test_all_steps_are_pages_of_one_size_whose_axes_stay_still(panels, tmp_path, monkeypatch):
    figures = []
    monkeypatch.setattr(saving.PdfPages, "savefig", lambda _, figure: figures.append(figure))
    labs.transformation("cider", "LSR", panels=panels).save(tmp_path / "a.pdf", "all")
    places = {(*figure.get_size_inches(), *figure.axes[0].bbox.bounds) for figure in figures}
    ranges = {figure.axes[0].get_ylim() for figure in figures}
    assert len(figures) > 6 and len(places) == 1
    assert len(ranges) == (2 if panels else 1)  # without their own panel, the prices take its place once


def test_each_format_is_what_its_name_says_whatever_matplotlib_was_told(tmp_path):
    board = labs.reformulation(panels=["transformation"])
    with matplotlib.rc_context({"savefig.bbox": "tight", "savefig.format": "jpg"}):
        board.save(tmp_path / "a.pdf", "all")
        board.save(str(tmp_path / "a.png"))
    pdf = (tmp_path / "a.pdf").read_bytes()
    sizes = re.findall(rb"/MediaBox \[(.*?)\]", pdf)
    assert len(sizes) == 5 and len(set(sizes)) == 1 and b"/Subtype /Image" not in pdf and b"/Type3" not in pdf
    assert Image.open(tmp_path / "a.png").format == "PNG"


def test_a_film_rests_on_each_step_and_moves_between_them(tmp_path):
    labs.love("bakery", [6, 0, 6, 0], panels=["corridor"]).save(tmp_path / "a.gif")
    film, durations = Image.open(tmp_path / "a.gif"), []
    for n in range(film.n_frames):
        film.seek(n)
        durations.append(film.info["duration"])
    assert durations[0] == durations[-1] == saving.REST and 8 < len(durations) < 20


def test_halfway_a_shape_is_halfway_and_what_is_not_in_both_scenes_is_left_out():
    before = Scene("", (0, 1), (0, 4), [line([(0, 0), (1, 2)], "ink"), Label((0, 0), "2"), Dots([], "ink")])
    after = Scene(
        "", (0, 1), (0, 8), [line([(0, 2), (1, 4), (3, 4)], "ink"), Label((0, 0), "4"), Dots([(0, 1)], "ink")]
    )
    halfway = between(before, after, 0.5)
    assert [mark.parts for mark in halfway.marks] == [(((0, 1), (1, 3), (2, 3)),)] and halfway.y == (0, 6)


@pytest.mark.parametrize(
    ("name", "step", "message"),
    [
        ("a.jpg", None, "must end in one of .pdf, .svg, .png, .gif"),
        ("a.png", "all", "Only a .pdf or a .gif holds all the steps"),
        ("a.pdf", 6, "this board's last is 5"),
        *(("a.pdf", step, "a whole number from 1") for step in (0, -1, 2.5, "3", True, [1, 2])),
        ("missing/a.svg", None, "Cannot write"),
    ],
)
def test_a_wrong_request_is_named_and_spoils_no_file(name, step, message, tmp_path):
    (tmp_path / "a.pdf").write_text("mine")
    with pytest.raises(InputError, match=message):
        labs.reformulation().save(tmp_path / name, step)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_the_button_and_the_files_tab_download_what_save_writes(tmp_path):
    board, sent = lotviz.explore("bakery", panels=["corridor"]), []
    board._download = lambda name, content: sent.append((name, content))
    board.save(tmp_path / "a.png")
    use(use(board, "Download image"), "Files")._receive({"do": '["download", "figure", "png"]'})
    content = (tmp_path / "a.png").read_bytes()
    assert sent == [("bakery-explore.png", content), ("bakery-figure.png", content)]
    assert Image.open(io.BytesIO(content)).width > 2000


def test_an_index_is_lowered_where_unicode_can():
    assert as_plain_text("$X_{e_k} ≥ L_{v−1}$ on the step") == "X(eₖ) ≥ Lᵥ₋₁ on the step"


def test_a_gallery_without_end_gives_a_step_and_refuses_them_all(saved, monkeypatch):
    board = labs.gallery("garden_centre")
    assert saved(board, 2)[0].lines[1].text.startswith("Numbers 3 to 4")
    monkeypatch.setattr(saving, "MOST_STEPS", 3)
    with pytest.raises(InputError, match="more than 3 steps"):
        saved(board, "all")
    with pytest.raises(InputError, match="name of a file"):
        board.save(None)


def test_the_advice_on_kept_edits_is_no_part_of_the_picture(saved, tmp_path, monkeypatch):
    monkeypatch.setattr("lotviz.boards.keeping.notebook_folder", lambda: tmp_path)
    board = use(use(lotviz.explore("bakery"), "demand, period 1", 4), "Unsaved: keep")
    assert "Kept" in words(board) and not any("Kept" in text for text, _ in saved(board)[0].lines)


def test_the_periods_stay_those_in_view_although_the_sentences_leave_their_column(saved):
    board = labs.proof("no_cycle", "garden_centre")
    assert panels(saved(board)[0])["picture"].x == scenes(board)["picture"].x
