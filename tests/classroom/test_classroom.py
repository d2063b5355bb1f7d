import json
import re
import shutil
from pathlib import Path

import nbformat
import pytest

from lotviz import course
from lotviz.classroom import course_copy, launch, present
from lotviz.classroom.slides import split_into_slides
from lotviz.cli import main
from lotviz.course.forms import form_of
from lotviz.files.disk import bundled
from tests.helpers.decks import code, text, write_notebook


def test_an_update_replaces_untouched_notebooks_and_never_an_edited_one(tmp_path, monkeypatch, capsys):
    for folder in ("notebooks", "data"):
        shutil.copytree(bundled(folder), tmp_path / folder)
    monkeypatch.setattr(course_copy, "bundled", lambda folder: tmp_path / folder)
    mine, (first, second, third, *_) = tmp_path / "mine", course_copy.notebooks()
    command = ["lab", str(mine), "--copy-only"]
    assert main(command) == 0 and (mine / "templates" / "lsp.csv").exists()

    (mine / first.name).write_text("my answers")
    (mine / third.name).unlink()
    for original in (first, second):
        original.write_text("a newer version")
    for _ in range(2):
        main(command)
        assert (mine / first.name).read_text() == "my answers"
        assert (mine / second.name).read_text() == "a newer version"
        assert (mine / third.name).read_bytes() == third.read_bytes()
        assert f"Kept your {first.name}" in capsys.readouterr().out

    (mine / course_copy.RECORD).write_text("{broken")
    main(command)
    assert (mine / first.name).read_text() == "my answers"


def test_the_key_covers_every_sheet_that_a_second_run_leaves(tmp_path):
    def run(*options):
        assert main(["worksheet", str(tmp_path), *options]) == 0
        key = (tmp_path / "key.html").read_text(encoding="utf-8")
        return re.findall("<h1>Key to worksheet (.*?)</h1>.*?<h2>(.*?)</h2>", key)

    run("--chapter=9", "--seed=1", "--seed=O'Neil & co", "--seed=3")
    (tmp_path / "sheet-3.html").unlink()
    assert run("--chapter=1", "--seed=1") == [("O&#x27;Neil &amp; co", "Complexity"), ("1", "Lot sizing")]


def test_worksheets_differ_by_seed_and_only_the_key_has_answers(tmp_path):
    assert main(["worksheet", str(tmp_path), "--chapter", "2", "--seed", "Ada <b>", "--seed", "7"]) == 0
    key, seven, ada = (path.read_text(encoding="utf-8") for path in sorted(tmp_path.iterdir()))
    assert "Worksheet Ada &lt;b&gt;" in ada and ada.count("<section>") == 7
    assert seven.split("<h2>")[1] != ada.split("<h2>")[1]
    answer = str(course.exercises("corridor", seed=7)[1].answer.astype(int).tolist())
    assert answer in key and answer not in seven


def test_a_key_of_an_earlier_release_is_kept(tmp_path):
    earlier = "<article><h1>Key to worksheet 5</h1><h2>Old</h2></article>"
    (tmp_path / "key.html").write_text(f"<main>{earlier}</main>")
    (tmp_path / "sheet-5.html").touch()
    assert main(["worksheet", str(tmp_path), "--chapter=1", "--seed=1"]) == 0
    assert earlier in (tmp_path / "key.html").read_text(encoding="utf-8")


def test_a_sheet_shows_the_flow_that_a_question_is_about_and_no_flow_that_is_an_answer(tmp_path):
    assert main(["worksheet", str(tmp_path), "--chapter=3", "--chapter=4", "--seed=2"]) == 0
    sections = (tmp_path / "sheet-2.html").read_text(encoding="utf-8").split("<section>")[1:]
    drawn = {re.search(r"Exercise (\d+)", part)[1]: part for part in sections if "<svg" in part}
    assert list(drawn) == ["7", "8"] and sum("<svg" in part for part in sections) == 2
    for number, part in drawn.items():
        lots = form_of(course.exercises("extreme_flows", seed=2)[int(number)].judge).plan.production
        assert re.findall(r'class="lv-production"[^>]*>(\d+)</text>', part) == [f"{x:g}" for x in lots if x]


@pytest.mark.parametrize(("suffix", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")])
def test_draw(suffix, start, tmp_path):
    out = tmp_path / f"slide.{suffix}"
    assert main(["draw", "sawmill", "--picture", "corridor", "--show", "2", "5", "-o", str(out)]) == 0
    assert out.read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("draw cider -o slide.gif", "must end in .png"),
        ("draw cider -o slide.png --show 3 99", "do not lie within 1 to 6"),
        ("present extreme_flow", "did you mean '04_extreme_flows'"),
        ("present a_file", "is not a Jupyter notebook"),
        ("worksheet --chapter coridor", "did you mean 'corridor'"),
        ("worksheet --seed a.b --seed A-B", "would share the file"),
        ("book a_file", "Cannot make the folder"),
        ("lab a_file", "Cannot make the folder"),
    ],
)
def test_bad_input_is_one_sentence_and_writes_nothing(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a_file").write_text("[]")
    assert main(arguments.split()) == 2
    assert message in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["a_file"]


@pytest.mark.parametrize("arguments", [["present"], ["book", "site"], ["worksheet"]])
def test_a_missing_extra_names_its_install_command(arguments, monkeypatch, capsys):
    monkeypatch.setattr(launch.importlib.util, "find_spec", lambda _: None)
    assert main(arguments) == 2
    assert "-m pip install " in capsys.readouterr().err


def test_slide_types_make_headings_fragments_and_notes():
    cells = [
        text("early", "notes"),
        code("setup", "skip"),
        text("# Title\nwords"),
        text("## Two", "slide"),
        code("hidden", ""),
        text("said", "notes"),
        code("shown", "fragment", "show-code"),
        text("left out", "skip"),
        text("with it", "-"),
        text("more", "subslide"),
        code("# a comment", "slide", "show-code"),
    ]
    slides = split_into_slides(nbformat.v4.new_notebook(cells=cells))
    assert [slide.heading for slide in slides] == ["Title", "Two", "Two", ""]
    assert [slide.is_title for slide in slides] == [True, False, False, False]
    assert [[note.text for note in slide.notes] for slide in slides] == [["early"], ["said"], [], []]
    assert [[[(cell.index, cell.text) for cell in part] for part in slide.parts] for slide in slides] == [
        [[(2, "\nwords")]],
        [[(4, "")], [(6, "shown"), (8, "with it")]],
        [[(9, "more")]],
        [[(10, "# a comment")]],
    ]


@pytest.mark.parametrize(
    ("slide_type", "options", "template", "last_cell"),
    [
        ("slide", [], "deck", ""),
        ("slide", ["--scroll"], "page", "after"),
        ("slide", ["--template=lab"], "page", "after"),  # Voilà lets the option win
        (None, [], "page", "after"),
        ("", [], "page", "after"),
    ],
)
def test_only_slide_metadata_makes_a_deck(slide_type, options, template, last_cell, tmp_path, monkeypatch):
    served = {}

    def serve(_, arguments, environment):
        copy = Path(arguments[0])
        served["settings"] = json.loads(copy.with_name("voila.json").read_text())["VoilaConfiguration"]
        served["sources"] = [cell.source for cell in nbformat.read(copy, 4).cells]
        return 0

    monkeypatch.setattr(present, "serve", serve)
    cells = [code("before", "skip"), code("shown", slide_type), code("after", "skip")]
    assert main(["present", str(write_notebook(tmp_path / "mine.ipynb", cells)), *options]) == 0
    assert served["settings"]["template"] == template
    assert served["sources"][-3:] == ["before", "shown", last_cell]


def test_an_unknown_slide_type_is_named_with_its_cell(tmp_path, capsys):
    path = write_notebook(tmp_path / "mine.ipynb", [text("# Title", "slide"), text("Oops\nmore", "fragmnet")])
    assert main(["present", str(path)]) == 2
    assert "starts 'Oops' has the slide type 'fragmnet'" in capsys.readouterr().err
