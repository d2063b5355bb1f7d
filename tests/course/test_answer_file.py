"""What a student gives on a board lasts, and `lotviz progress` reads it."""

import errno
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from filelock import FileLock
from ipywidgets import Widget

from lotviz import course, explore
from lotviz.cli import main
from lotviz.course import answer_file, feedback
from lotviz.course.answer_file import read_answers
from lotviz.course.answering.board import ExerciseBoard
from tests.helpers.answering import answered, boxes, draft_in, give, restart, type_in, verdict
from tests.helpers.boards import is_finite, role, use, words
from tests.helpers.decks import code, write_notebook

# As lotviz wrote it when the format was new. Every later release must open it, so never edit it.
FORMAT_1 = """{"format": 1, "chapter": "extreme_flows", "exercises": 8, "seeds": {"0": {
 "1": {"given": [1, 5], "checked": [1, 5], "right": true, "tries": 2},
 "2": {"given": "a", "checked": "a", "right": true, "tries": 1},
 "3": {"given": [17.0, 0.0, 11.0, 0.0], "checked": [17.0, 0.0, 11.0, 0.0], "right": true, "tries": 3},
 "4": {"given": INSTANCE, "checked": INSTANCE, "right": true, "tries": 1},
 "6": {"given": "c d f i e b a", "checked": "c d f i e b a", "right": true, "tries": 4},
 "7": {"given": ["x1", "x3", "r1", "r2", "s1", "s2"], "checked": ["x1"], "right": false, "tries": 1},
 "8": {"given": [12.0, 0.0, 12.0, 0.0, 6.0, 0.0], "checked": null, "right": false, "tries": 0}}}}
""".replace(
    "INSTANCE", '{"format": 1, "model": "LSB", "demand": [2, 4], "unit_cost": [1, 5], "max_stock": 3}'
)
ONE_OF_EACH_FORM = [("lot_sizing", 1), *(("extreme_flows", n) for n in (1, 2, 3, 4, 6, 7))]
WRITER = """
import sys
from lotviz.course.answer_file import AnswerFile
file = AnswerFile("corridor", 7, "0")
print(flush=True)
sys.stdin.readline()
for n in range(15):
    file.update(int(sys.argv[1]), given=str(n))
    file.update(7, is_try=True)
sys.exit(file.note or 0)
"""


@pytest.fixture
def reopen(tmp_path, monkeypatch):
    """A chapter's exercises, in a new kernel."""

    def reopen(chapter="remanufacturing", seed=0):
        restart(monkeypatch, tmp_path)
        return course.exercises(chapter, seed)

    yield reopen
    answer_file.place_in_notebook.cache_clear()


@pytest.fixture
def path(tmp_path):
    return tmp_path / "remanufacturing.answers.json"


def content(entries, chapter="remanufacturing", **changes):
    return json.dumps({"format": 1, "chapter": chapter, "exercises": 8, "seeds": {"0": entries}} | changes)


def solve(exercise):
    board = answered(exercise, exercise.answer)
    assert verdict(board).startswith("✓")
    return board


def marks(exercises):
    return "".join(exercises.tally().marks.values())


@pytest.mark.parametrize(("chapter", "number"), ONE_OF_EACH_FORM)
def test_an_answer_comes_back_with_its_verdict(chapter, number, reopen):
    exercise = reopen(chapter)[number]
    board = answered(exercise, exercise.mistake)
    unchecked = ExerciseBoard(reopen(chapter)[number])
    assert words(unchecked) == words(board) and role(unchecked, "status") == ""
    assert verdict(unchecked).startswith("✗")
    assert words(ExerciseBoard(reopen(chapter)[number])) == words(unchecked)


def test_a_file_of_the_first_format_opens(reopen, tmp_path):
    (tmp_path / "extreme_flows.answers.json").write_text(FORMAT_1)
    exercises = reopen("extreme_flows")
    assert marks(exercises) == "✓✓✓✓○✓✗○○"
    assert [verdict(ExerciseBoard(exercises[n]))[0] for n in (7, 8)] == ["✓", "✓"]


def test_each_seed_and_chapter_has_its_own_answers(reopen, tmp_path):
    solve(reopen(seed="Ada")[2])
    solve(reopen(seed="../Zoë")[3])
    assert [marks(reopen(seed=seed))[:3] for seed in ("Ada", "../Zoë", 0)] == ["○✓○", "○○✓", "○○○"]
    assert set(marks(reopen("extreme_flows", "Ada"))) == {"○"}
    assert [file.name for file in tmp_path.glob("[!.]*")] == ["remanufacturing.answers.json"]


def test_a_lecturers_chapter_keeps_its_answers_too(reopen, tmp_path, capsys):
    (tmp_path / "week3.py").write_text(
        "from lotviz.course import Exercise\nEXERCISES = [lambda random: Exercise(question='?', answer=3)]"
    )
    solve(reopen(tmp_path / "week3.py")[1])
    assert marks(reopen(tmp_path / "week3.py")) == "✓"
    write_notebook(tmp_path / "week3.ipynb", [code("e = course.exercises('week3.py')"), code("e[1]")])
    assert progress(capsys, tmp_path)[0] == "week3.ipynb 1 of 1 1 try All done."


def test_only_a_changed_answer_is_another_try(reopen, path):
    board = ExerciseBoard(reopen()[2])
    for typed in ("", "1", "1", "2"):
        verdict(type_in(board, "Your answer", typed))
    verdict(ExerciseBoard(reopen()[2]))
    assert read_answers(path).seeds["0"][2].tries == 2


def test_check_and_looking_write_nothing(reopen, tmp_path):
    exercises = reopen()
    for exercise in exercises:
        assert exercise.check(exercise.answer)
    use(ExerciseBoard(exercises[1]), "Hint")
    assert exercises.tally().next is None and not list(tmp_path.iterdir())


def test_outside_a_notebook_even_a_board_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    solve(course.exercises("remanufacturing")[2])
    assert not list(tmp_path.iterdir())


# Text in boxes.


@pytest.mark.parametrize(
    ("chapter", "number", "box", "typed"),
    [
        ("lot_sizing", 1, "Your answer", "33"),
        ("lot_sizing", 3, "production, period 2", "7"),
        ("lot_sizing", 3, "production, period 2", "seven"),
        ("corridor", 4, "min stock, period 1", "-2"),
    ],
)
def test_text_that_is_still_in_its_box_comes_back(chapter, number, box, typed, reopen):
    draft_in(ExerciseBoard(reopen(chapter)[number]), box, typed)
    assert boxes(ExerciseBoard(reopen(chapter)[number]))[box][1]["value"] == typed


@pytest.mark.parametrize("clear", [type_in, draft_in])
def test_a_cleared_box_comes_back_empty(clear, reopen):
    clear(solve(reopen()[2]), "Your answer", "")
    board = ExerciseBoard(reopen()[2])
    assert boxes(board)["Your answer"][1]["value"] == "" and role(board, "status") == ""


def test_a_draft_adds_no_key_to_an_entry_and_does_nothing_but_fill_a_box(reopen, path):
    draft_in(ExerciseBoard(reopen()[2]), "Your answer", "1")
    data = json.loads(path.read_text())
    assert data["seeds"]["0"]["2"].keys() == {"given", "checked", "right", "tries"}
    path.write_text(json.dumps(data | {"drafts": [["0", 2, '["hint"]', ""], ["0", 2, "{", ""]]}))
    assert "Hint 1" not in words(ExerciseBoard(reopen()[2]))


# The folder.


@pytest.mark.parametrize("then", ["nothing", "a new folder takes its name", "cd"])
def test_work_follows_a_folder_that_is_renamed(then, tmp_path, monkeypatch, reopen):
    (old := tmp_path / "old").mkdir()
    (old / "data").mkdir()
    (old / "mine.ipynb").touch()
    monkeypatch.setenv("JPY_SESSION_NAME", str(old / "mine.ipynb"))
    restart(monkeypatch, old)
    exercises, lab = course.exercises("remanufacturing"), use(explore("bakery"), "demand, period 1", 5)
    solve(exercises[2])
    new = old.rename(tmp_path / "new")
    if then == "cd":
        os.chdir("data")
    elif then != "nothing":
        old.mkdir()
    assert "Your answers are in" not in words(solve(exercises[3]))
    assert ("Kept." in words(use(lab, "Unsaved: keep"))) == (then != "cd")
    assert read_answers(new / "remanufacturing.answers.json").seeds["0"].keys() == {2, 3}
    assert (new / "bakery-LSB-edited-1.json").exists()
    assert not list(old.glob("*")) and old.exists() == then.startswith("a new")


def test_a_deleted_folder_is_not_made_again(tmp_path, monkeypatch, reopen):
    (old := tmp_path / "old").mkdir()
    restart(monkeypatch, old)
    exercises = course.exercises("remanufacturing")
    old.rmdir()
    assert "cannot save" in words(solve(exercises[2])) and not old.exists()


def test_where_the_notebook_is_not_known_a_board_says_where_it_wrote(reopen, path, monkeypatch):
    monkeypatch.delenv("JPY_SESSION_NAME", raising=False)
    assert f"Your answers are in {path}." in words(solve(reopen()[2]))
    kept = words(use(use(explore("bakery"), "demand, period 1", 5), "Unsaved: keep"))
    assert (
        f"Kept in {path.parent}." in kept
        and json.dumps(str(path.parent / "bakery-LSB-edited-1.json")) in kept
    )


def refusing(code, times=10**6, otherwise=None):
    """A function that fails that many times, and is then the other."""
    calls = []

    def function(*arguments, **options):
        calls.append(arguments)
        if len(calls) <= times:
            raise OSError(code, os.strerror(code), *arguments[:1])
        return otherwise(*arguments, **options)

    return function


@pytest.mark.parametrize("hindrance", ["scanner", "no modes", "no locks"])
def test_an_awkward_disk_still_saves(hindrance, reopen, monkeypatch):
    solve(reopen()[3])
    if hindrance == "scanner":
        monkeypatch.setattr(os, "replace", refusing(errno.EACCES, 2, os.replace))
    elif hindrance == "no modes":
        monkeypatch.setattr(os, "chmod", refusing(errno.EPERM))
    else:
        monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", refusing(errno.ENOLCK))
    board = type_in(ExerciseBoard(reopen()[2]), "Your answer", "12")
    assert "cannot save" not in words(board)
    assert boxes(ExerciseBoard(reopen()[2]))["Your answer"][1]["value"] == "12"


# Two copies.


def test_a_stale_copy_leaves_a_right_answer_alone(reopen, path):
    stale = type_in(ExerciseBoard(reopen()[2]), "Your answer", "1")
    right = boxes(solve(reopen()[2]))["Your answer"][1]["value"]
    for typed in "12":
        assert verdict(type_in(stale, "Your answer", typed)).startswith("✗") and "Another copy" in words(
            stale
        )
    board = ExerciseBoard(reopen()[2])
    assert role(board, "status").startswith("✓") and boxes(board)["Your answer"][1]["value"] == right
    assert verdict(type_in(board, "Your answer", "3")).startswith("✗") and "Another copy" not in words(board)
    assert not read_answers(path).seeds["0"][2].right  # this copy had shown it


def test_two_open_copies_keep_each_others_answers(reopen):
    first, second = reopen(), reopen()
    boards = [(ExerciseBoard(e), e) for e in (first[1], second[2], first[3])]
    idle = ExerciseBoard(second[1])
    for board, exercise in boards:
        verdict(give(board, exercise, exercise.answer))
    use(idle, "Hint")
    assert marks(first) == marks(second) == marks(reopen()) == "✓✓✓○○○○○"
    assert role(ExerciseBoard(reopen()[1]), "status").startswith("✓")


def test_two_processes_at_once_lose_nothing(tmp_path):
    environment = os.environ | {"PYTHONPATH": str(Path(course.__file__).parents[2])}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    writers = [
        subprocess.Popen([sys.executable, "-c", WRITER, n], cwd=tmp_path, env=environment, **pipes)
        for n in "12"
    ]
    for writer in writers:
        writer.stdout.readline()
    for writer in writers:
        writer.stdin.close()
        writer.stdout.close()
    assert [writer.wait(60) for writer in writers] == [0, 0]
    entries = read_answers(tmp_path / "corridor.answers.json").seeds["0"]
    assert (entries[1].given, entries[2].given, entries[7].tries) == ("14", "14", 30)


def test_an_answer_that_met_a_held_lock_is_saved_with_the_next(reopen, path, monkeypatch):
    monkeypatch.setattr(answer_file, "PATIENCE", 0.01)
    exercises = reopen()
    with FileLock(path.with_name(f".{path.name}.lock")):
        assert "cannot save" in words(solve(exercises[2]))
    assert "cannot save" not in words(solve(exercises[3]))
    assert marks(reopen())[:3] == "○✓✓"


# Files that cannot be used.


@pytest.mark.parametrize(
    "damaged",
    [
        b"",
        b"\0" * 50,
        b"\xff\xfe\x00",
        b"[" * 100_000,
        b"null",
        b"[1]",
        b"{}",
        FORMAT_1[:200].encode(),
        f"<<<<<<< HEAD\n{FORMAT_1}".encode(),
        content({}, format="1").encode(),
        content({}, seeds=[]).encode(),
        content({}, exercises=10**9).encode(),
        content({}, chapter=None).encode(),
        content({"two": {}}).encode(),
        content({"2": "-25"}).encode(),
        content({"2": {"tries": "3"}}).encode(),
        content({"2": {"right": "yes"}}).encode(),
    ],
    ids=lambda damaged: repr(damaged[-24:]),
)
def test_a_damaged_file_is_set_aside_and_named(damaged, reopen, path):
    earlier = path.with_suffix(".damaged-1")
    earlier.write_text("an earlier one")
    path.write_bytes(damaged)
    assert "remanufacturing.answers.damaged-2" in words(solve(reopen()[2]))
    assert path.with_suffix(".damaged-2").read_bytes() == damaged and earlier.read_text() == "an earlier one"
    assert marks(reopen())[1] == "✓"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_an_editor_saved_again_is_not_damaged(encoding, tmp_path, reopen):
    (tmp_path / "extreme_flows.answers.json").write_text(FORMAT_1, encoding, newline="\r\n")
    assert reopen("extreme_flows").tally().right == 5


def test_a_file_of_a_later_format_is_left_alone(reopen, path):
    path.write_text('{"format": 2}')
    exercises = reopen()
    said = words(solve(exercises[2]))
    assert "cannot save" in said and "update lotviz" in said and marks(exercises)[1] == "✓"
    assert path.read_text() == '{"format": 2}' and list(path.parent.glob("[!.]*")) == [path]


@pytest.fixture
def read_only(tmp_path, monkeypatch):
    """Permissions would not stop root, nor work on Windows."""

    def refuse(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    def make():
        monkeypatch.setattr(FileLock, "_acquire", refuse)
        monkeypatch.setattr(Path, "rename", refuse)
        monkeypatch.setattr(os, "fsync", refuse)

    return make


def test_in_a_read_only_folder_the_board_works_and_says_so(reopen, path, read_only):
    solve(reopen()[3])
    before = path.read_bytes()
    read_only()
    assert "cannot save" in words(solve(reopen()[2]))
    after_run_all = course.exercises("remanufacturing")
    assert marks(after_run_all)[:3] == "○✓✓" and path.read_bytes() == before
    assert "cannot save" in words(ExerciseBoard(after_run_all[2]))


def test_a_damaged_file_that_cannot_be_moved_stays(reopen, path, read_only):
    path.write_text("{")
    read_only()
    assert "cannot save" in words(solve(reopen()[2])) and path.read_text() == "{"


def test_a_full_disk_leaves_the_old_file_whole(reopen, path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    solve(reopen()[3])
    before = path.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    assert "No space left" in words(solve(reopen()[2]))
    assert path.read_bytes() == before and not list(path.parent.glob(".lotviz-*"))


# What the file says is not believed.


def test_a_saved_answer_is_judged_again_and_never_run(reopen, path):
    run = f"open({str(path.with_name('made'))!r}, 'w')"
    entries = {1: ([4, 8, 3, 11], False), 2: (run, True), 3: ("a", True), 5: (run, True)}
    path.write_text(content({n: {"given": a, "checked": a, "right": r} for n, (a, r) in entries.items()}))
    assert marks(reopen())[:3] == "✓✗✗" and reopen().tally().right == 1
    assert not path.with_name("made").exists()


@pytest.mark.parametrize(("chapter", "number"), ONE_OF_EACH_FORM)
def test_an_answer_of_the_wrong_shape_leaves_a_working_board(chapter, number, reopen, tmp_path):
    exercises = reopen(chapter)
    shapes = [
        7,
        True,
        "",
        "z",
        [],
        [[1]] * 4,
        [None] * 4,
        [10**400] * 4,
        [float("nan")] * 4,
        {"model": "LSB"},
    ]
    for given in shapes:
        entry = {"given": given, "checked": given, "right": True, "tries": 1}
        (tmp_path / f"{chapter}.answers.json").write_text(content({number: entry}, chapter))
        board = ExerciseBoard(exercises[number])
        assert is_finite(board) and exercises.tally().right == 0, given
    assert verdict(give(board, exercises[number], exercises[number].answer)).startswith("✓")


# The tally.


def on_show(tally, monkeypatch):
    """The widget that a notebook shows for a tally."""
    bundles = []
    monkeypatch.setattr(feedback, "display", lambda bundle, raw=False: bundles.append(bundle))
    made = []
    monkeypatch.setattr(Widget, "_widget_construction_callback", made.append)
    tally._ipython_display_()
    assert bundles[0]["text/plain"] == repr(tally) and "are safe" in bundles[1].data
    return next(widget for widget in made if hasattr(widget, "value"))


def test_the_tally_keeps_up_with_boards_and_with_check(reopen, monkeypatch):
    exercises = reopen()
    tally = on_show(exercises.tally(), monkeypatch)
    board = solve(exercises[2])
    assert "1 of 8 right" in tally.value
    exercises[5].check(exercises[5].answer)
    exercises[2].check("a typo")
    assert "2 of 8 right" in tally.value
    verdict(type_in(board, "Your answer", "1"))
    assert "1 of 8 right" in tally.value


def test_the_tally_keeps_up_after_the_first_cell_has_run_again(reopen, monkeypatch):
    tally = on_show(reopen().tally(), monkeypatch)
    solve(course.exercises("remanufacturing")[2])
    assert "1 of 8 right" in tally.value


def test_a_tally_may_be_added_while_the_others_are_brought_up_to_date(reopen, monkeypatch):
    exercises = reopen()
    first, later = on_show(exercises.tally(), monkeypatch), []
    first.observe(lambda _: later or later.append(on_show(exercises.tally(), monkeypatch)), "value")
    solve(exercises[2])
    solve(exercises[3])
    assert "2 of 8 right" in later[0].value


# lotviz progress


def progress(capsys, *arguments):
    capsys.readouterr()
    assert main(["progress", *map(str, arguments)]) == 0
    return [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]


def hand_in(folder, answers=None, verdicts=""):
    """Notebook 4, with a `check` cell as released notebooks have for each of the verdicts."""
    folder.mkdir(exist_ok=True)
    cells = [
        code('exercise = course.exercises("extreme_flows")'),
        *(code(f"exercise[{n}]") for n in range(1, 9)),
    ]
    for number, mark in enumerate(verdicts, 1):
        cells.append(code(f"exercise[{number}].check(1)"))
        cells[-1].outputs = [nbformat.v4.new_output("execute_result", {"text/plain": f"{mark} So."})]
    if answers:
        (folder / "extreme_flows.answers.json").write_text(answers)
    return write_notebook(folder / "04.ipynb", cells)


def test_progress_counts_boards_and_cells_together(tmp_path, capsys):
    notebook = hand_in(tmp_path, FORMAT_1, "✗○○○✓")
    before = {file: file.read_bytes() for file in tmp_path.iterdir()}
    for given in (tmp_path, notebook):
        assert progress(capsys, given)[0] == "04.ipynb 6 of 9 12 tries Try exercise 7 again."
    assert {file: file.read_bytes() for file in tmp_path.iterdir()} == before


def test_progress_reads_an_answer_file_alone(tmp_path, capsys):
    hand_in(tmp_path, FORMAT_1).unlink()
    for given in (tmp_path, tmp_path / "extreme_flows.answers.json"):
        assert progress(capsys, given)[0] == "extreme_flows.answers.json 5 of 8 12 tries Answer exercise 5."


def test_progress_without_answer_files_has_no_tries(tmp_path, capsys):
    hand_in(tmp_path, verdicts="✓✗✓")
    assert progress(capsys, tmp_path)[0] == "04.ipynb 2 of 9 Try exercise 2 again."
    assert progress(capsys, tmp_path, "--csv")[0] == "folder,extreme_flows (of 9),total (of 9)"


def test_a_class_has_a_column_of_tries_in_which_copies_count_once(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    notebook = hand_in(tmp_path / "ada", FORMAT_1)
    notebook.with_name("04-Copy1.ipynb").write_bytes(notebook.read_bytes())
    hand_in(tmp_path / "bob", verdicts="✓")
    table = ["folder ch. 4 total tries", "ada 5 of 9 5 of 9 12", "bob 1 of 9 1 of 9"]
    assert progress(capsys, "ada", "bob") == table
    csv = ["folder,extreme_flows (of 9),total (of 9),tries", "ada,5,5,12", "bob,1,1,0"]
    assert progress(capsys, "ada", "bob", "--csv") == csv


@pytest.mark.parametrize(("answers", "said"), [("{", "is damaged"), ('{"format": 2}', "update lotviz")])
def test_progress_says_whose_file_it_leaves_out(answers, said, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    hand_in(tmp_path / "ada", FORMAT_1)
    hand_in(tmp_path / "bob", answers, "✓")
    assert main(["progress", "ada", "bob"]) == 0
    out, err = capsys.readouterr()
    assert "5 of 9" in out and "1 of 9" in out and said in err
    assert (tmp_path / "bob" / "extreme_flows.answers.json").read_text() == answers
    assert "bob" in err


def doubts(capsys, *arguments):
    """What `progress` prints, and what it warns of."""
    assert main(["progress", *map(str, arguments)]) == 0
    out, err = capsys.readouterr()
    return " ".join(out.split()), err


@pytest.mark.parametrize("name", ["extreme_flows.answers (1).json", "ada_7_extreme_flows.answers-1.JSON"])
def test_progress_reads_an_answer_file_that_a_download_renamed(name, tmp_path, capsys):
    notebook = hand_in(tmp_path)
    (tmp_path / name).write_text(FORMAT_1)
    for given in (tmp_path, notebook):
        out, err = doubts(capsys, given)
        assert "5 of 9 12 tries" in out and bool(err) == (given == notebook and name.startswith("ada"))


@pytest.mark.parametrize("copy", ["extreme_flows.answers (1).json", "backup/extreme_flows.answers.json"])
def test_a_copied_answer_file_adds_no_tries(copy, tmp_path, capsys):
    hand_in(tmp_path, FORMAT_1)
    (tmp_path / "backup").mkdir()
    shutil.copy(tmp_path / "extreme_flows.answers.json", tmp_path / copy)
    assert doubts(capsys, tmp_path, "--csv")[0].endswith(",5,5,12")


def test_progress_says_why_a_count_may_be_wrong(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, answers in [("ada", FORMAT_1), ("bob", None), ("eve", FORMAT_1)]:
        hand_in(tmp_path / name, answers)
    (tmp_path / "~$marks.xlsx").touch()
    scandir = os.scandir
    monkeypatch.setattr(os, "scandir", lambda p: refusing(errno.EACCES)(p) if "eve" in str(p) else scandir(p))
    out, err = doubts(capsys, "ada", "bob", "eve", "~$marks.xlsx")
    assert "ada 5 of 9" in out and "ada" not in err and "marks" not in out
    assert "bob has no .answers.json file" in err
    assert "Cannot read eve: Permission denied" in err
    assert "ada and bob are counted as one student's" in doubts(capsys, ".", "--csv")[1]


@pytest.mark.parametrize(
    ("name", "cell"), [("007", "'007"), ("1-2", "'1-2"), ("1e5", "'1e5"), ("451", "451")]
)
def test_a_name_stays_as_it_is_in_a_spreadsheet(name, cell, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    hand_in(tmp_path / name, FORMAT_1)
    assert progress(capsys, name, "--csv")[1] == f"{cell},5,5,12"


def test_of_the_notebooks_without_answers_only_those_that_were_run_are_named(tmp_path, capsys):
    hand_in(tmp_path, FORMAT_1)
    for chapter, data in [("limits", {feedback.WIDGET: {"model_id": "1"}}), ("corridor", {"text/plain": ""})]:
        board = code("e[1]")
        board.outputs = [nbformat.v4.new_output("display_data", data)]
        write_notebook(tmp_path / f"{chapter}.ipynb", [code(f"e = course.exercises('{chapter}')"), board])
    _, err = doubts(capsys, tmp_path)
    assert "lacks limits.answers.json, so" in err and "corridor" not in err


def test_a_class_in_one_flat_folder_is_not_merged_in_silence(tmp_path, capsys):
    notebook = hand_in(tmp_path).rename(tmp_path / "ann_04.ipynb")
    shutil.copy(notebook, bob := tmp_path / "bob_04.ipynb")
    (tmp_path / "ann_extreme_flows.answers.json").write_text(FORMAT_1)
    for given in (tmp_path, bob):
        assert "are counted as one student's" in doubts(capsys, given)[1]
