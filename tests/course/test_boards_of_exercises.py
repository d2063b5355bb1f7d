"""Exercises answered on their boards: the course's, and a lecturer's own."""

import json
import re
import sys
from functools import cache
from itertools import accumulate
from random import Random

import numpy as np
import pytest

from lotviz import LSB, LSP, Instance, course, solve
from lotviz.boards.recording import record
from lotviz.course import Exercise, judges
from lotviz.course.answering import board as answering
from lotviz.course.answering.board import ExerciseBoard
from lotviz.course.answering.markup import marked_up
from lotviz.course.chapter import Chapter
from lotviz.course.forms import form_of, lettered_in
from lotviz.course.writing import options
from lotviz.files.json_format import plain_fields, to_json
from tests.helpers import geometry
from tests.helpers.answering import (
    answered,
    boxes,
    give,
    press_in,
    sentence,
    type_in,
    verdict,
    with_role,
)
from tests.helpers.boards import (
    control,
    elements,
    is_finite,
    merged,
    page,
    role,
    scenes,
    text,
    titles,
    use,
    words,
)

exercises = cache(course.exercises)
ON_BOARDS = [(c, e.number) for c in course.CHAPTERS for e in exercises(c) if e.kind != "Write"]
LETTER = re.compile(r"(?<![\w)])\([a-j]\)")
SHOP = LSB(demand=[4, 2, 5], max_stock=6, setup_cost=9, holding_cost=1)
UP_OR_DOWN = judges.choice({"a": "No, it falls.", "b": None})


def of_kind(*kinds):
    return [(c, n) for c, n in ON_BOARDS if form_of(exercises(c)[n].judge).kind in kinds]


def shown(exercise, monkeypatch):
    """The Markdown that stands above and below the board."""
    parts = []
    monkeypatch.setattr(answering, "display", lambda markdown: parts.append(markdown.data))
    monkeypatch.setattr(ExerciseBoard, "_display_widget", lambda board: None)
    ExerciseBoard(exercise)._ipython_display_()
    return parts


def coloured(board, figure, colour):
    return [mark for mark in scenes(board)[figure].marks if getattr(mark, "colour", None) == colour]


@pytest.mark.parametrize(("chapter", "number"), ON_BOARDS)
def test_an_exercise_is_answered_wrongly_and_then_rightly(chapter, number):
    exercise = exercises(chapter)[number]
    board = ExerciseBoard(exercise)
    assert f"Exercise {number}" in [node[1].get("aria-label") for node in with_role(board, "group")]
    assert role(board, "status") == "" and not re.search("[✓✗]|Total cost|Infeasible", words(board))
    assert not verdict(board).startswith("✓")

    wrong = verdict(give(board, exercise, exercise.mistake))
    on_paper = exercise.check(exercise.mistake).message
    assert wrong == f"✗ {getattr(on_paper, 'unlettered', '') or on_paper}" and is_finite(board)
    for _ in exercise.hints:
        use(board, "Another hint" if "Hint 1." in words(board) else "Hint")
    assert not LETTER.search(words(board)) and not re.search(r"[$\\`]|\*\*", words(board))

    board = board if isinstance(exercise.answer, Instance) else ExerciseBoard(exercise)
    assert verdict(give(board, exercise, exercise.answer)).startswith("✓") and is_finite(board)


def test_a_changed_answer_has_no_verdict_until_it_is_checked():
    exercise = exercises("lot_sizing")[1]
    board = ExerciseBoard(exercise)
    assert verdict(board) == "" and "Give an answer first." in words(board)
    assert verdict(give(board, exercise, exercise.answer)).startswith("✓")
    assert role(give(board, exercise, 1), "status") == "" and "Not checked yet" in words(board)


def test_hints_come_one_at_a_time():
    board = ExerciseBoard(Exercise(question="Which?", answer=1, hints=["Look up.", "Look down."]))
    assert "Look" not in words(board)
    assert "Look up." in words(use(board, "Hint")) and "Look down." not in words(board)
    assert "Look down." in words(use(board, "Another hint")) and "Another hint" not in words(board)


# Before Check.


def test_bars_do_not_depend_on_the_answer():
    first, second = (ExerciseBoard(Exercise(question="?", answer=a)) for a in ([3, 17, 8], [16, 2, 19]))
    assert page(first) == page(second)


def test_a_plan_is_not_drawn_in_its_corridor_before_check():
    exercise = exercises("capacities")[3]
    board = answered(exercise, [0, 0, 0, 1])
    assert not coloured(board, "answer", "alert") and not coloured(board, "evidence", "production")
    assert "not feasible" in verdict(board)
    assert coloured(board, "evidence", "alert") and coloured(board, "evidence", "production")


def test_an_instance_is_neither_solved_nor_flagged_before_check():
    exercise = exercises("corridor")[4]
    for instance in (exercise.answer, exercise.mistake):
        board = answered(exercise, instance)
        assert "Corridor" not in titles(board)
        assert not [figure for figure in scenes(board) if coloured(board, figure, "alert")]
        assert not any(geometry.bars(scenes(board)["plan"], "production"))
        verdict(board)
        assert "Corridor" in titles(board)


def test_the_dots_on_a_corridor_do_not_tell_the_inventory_periods():
    dots = scenes(ExerciseBoard(exercises("extreme_flows")[1]))["answer"].marks
    assert len({(m.colour, m.hollow) for m in dots if type(m).__name__ == "Dots"}) == 1


def test_a_network_has_only_the_flows_that_the_question_gives():
    form = form_of(exercises("remanufacturing")[8].judge)
    arcs = [arc for *_, arc in form.network([0] * 4).edges(data=True)]
    told = {(a["kind"], a["period"]) for a in arcs if a.get("flow") and a["kind"] in ("room", "stock")}
    assert told == {("room", 1), ("stock", 2), ("room", 3), ("stock", 4)}


# After a wrong answer.


def test_the_first_wrong_period_of_a_list_is_tinted():
    board = answered(Exercise(question="?", answer=[1, 2, 3]), [1, 5, 5])
    assert not coloured(board, "answer", "alert")
    assert "period 2" in verdict(board) and len(coloured(board, "answer", "alert")) == 1


@pytest.mark.parametrize(("number", "figure"), [(2, "evidence"), (8, "answer")])
def test_the_cycle_that_was_missed_lights_up(number, figure):
    exercise = exercises("extreme_flows")[number]
    board = answered(exercise, exercise.mistake)
    assert not [name for name in scenes(board) if coloured(board, name, "glow")]
    assert verdict(board).startswith("✗") and coloured(board, figure, "glow")


@pytest.mark.parametrize(("chapter", "number"), of_kind("order"))
def test_each_false_step_gets_a_picture(chapter, number):
    exercise = exercises(chapter)[number]
    for false in sorted(set(form_of(exercise.judge).letters) - set(exercise.answer.split())):
        board = answered(exercise, f"{exercise.answer} {false}")
        assert not titles(board)
        assert verdict(board).startswith("✗ A step is false.") and "Corridor" in titles(board)
        assert not LETTER.search(words(board))
        press_in(board, sentence(board, exercise, false), "Leave out")
        assert verdict(board).startswith("✓") and not titles(board)


def pointed_at(board):
    """Press Check and any help, and give the steps that then look different. No word is read."""
    before = with_role(board, "listitem")
    if verdict(board).startswith("✗") and "Which step?" in words(board):
        use(board, "Which step?")
    return [step for step in with_role(board, "listitem") if step not in before]


@pytest.mark.parametrize(("chapter", "number"), of_kind("order"))
def test_moving_what_the_help_points_at_solves_nothing(chapter, number):
    for seed in range(3):
        (exercise,) = Chapter("", [course.find_chapter(chapter).makers[number - 1]]).exercises(seed)
        board = ExerciseBoard(exercise)
        for _ in range(100):
            if not (steps := pointed_at(board)):
                break
            press_in(board, steps[0], "Leave out" if titles(board) else "Move down")
        assert verdict(board).startswith("✗")

        *rest, last = exercise.answer.split()
        board = answered(exercise, " ".join([last, *rest]))
        assert not pointed_at(board) and "It is the step from which the proof gets " in words(board)


@pytest.mark.parametrize(("chapter", "number"), of_kind("steps"))
def test_a_flawed_proof_keeps_its_order_and_the_flaw_gets_a_picture(chapter, number):
    exercise = exercises(chapter)[number]
    board = answered(exercise, exercise.answer)
    letters = form_of(exercise.judge).letters
    assert with_role(board, "radio") == [sentence(board, exercise, letter) for letter in letters]
    assert not titles(board) and verdict(board).startswith("✓") and "Corridor" in titles(board)


def test_steps_move_by_their_buttons_and_can_be_put_back():
    exercise = exercises("corridor")[7]
    board = ExerciseBoard(exercise)
    for letter, button in [("a", "Move up"), ("j", "Move down"), ("b", "Move down"), ("d", "Leave out")]:
        press_in(board, sentence(board, exercise, letter), button)
    assert [step[1]["data-id"] for step in with_role(board, "listitem")] == list("acbefghijd")
    press_in(board, sentence(board, exercise, "d"), "Put back")
    assert "Put back" not in words(board)


def test_a_move_that_was_sent_before_its_step_was_left_out_does_no_harm():
    exercise = exercises("corridor")[7]
    board = ExerciseBoard(exercise)
    step = sentence(board, exercise, "c")  # as a browser still shows it while the kernel is busy
    for button in ("Leave out", "Move up"):
        press_in(board, step, button)
    assert len(with_role(board, "listitem")) == 10


# Choices.


@pytest.mark.parametrize(("chapter", "number"), of_kind("choice"))
def test_the_place_of_the_right_choice_depends_on_the_seed(chapter, number):
    def place(seed):
        (exercise,) = Chapter("", [course.find_chapter(chapter).makers[number - 1]]).exercises(seed)
        board = ExerciseBoard(exercise)
        return with_role(board, "radio").index(sentence(board, exercise, exercise.answer))

    assert len({place(seed) for seed in range(14)}) >= 3


@pytest.mark.parametrize(("chapter", "number"), of_kind("choice", "steps"))
def test_every_choice_is_judged_as_its_letter_is_and_no_letter_shows(chapter, number, monkeypatch):
    exercise = exercises(chapter)[number]
    board = ExerciseBoard(exercise)
    assert {radio[1]["aria-checked"] for radio in with_role(board, "radio")} == {"false"}
    for letter in form_of(exercise.judge).letters:
        assert verdict(give(board, exercise, letter))[0] == exercise.check(letter).mark
        checked = [radio for radio in with_role(board, "radio") if radio[1]["aria-checked"] == "true"]
        assert checked == [sentence(board, exercise, letter)] and not LETTER.search(words(board))
    question, without_kernel, _ = shown(exercise, monkeypatch)
    assert not LETTER.search(question) and exercise.data in without_kernel


def test_a_seed_always_gives_the_same_order():
    first, second = (ExerciseBoard(course.exercises("corridor", "Ada")[3]) for _ in range(2))
    assert page(first) == page(second)


# A lecturer's own exercises.


@pytest.mark.parametrize(
    ("answer", "judge", "wrong"),
    [
        (2.7, judges.number(2.7, within=0.1), 3),
        ([1.5, -2, 0], judges.numbers([1.5, -2, 0]), [1.5, 2, 0]),
        ([3, 1], judges.collection([1, 3]), [1]),
        ("b", UP_OR_DOWN, "a"),
        (solve(SHOP), judges.optimal_plan(SHOP), [0, 0, 11]),
        (SHOP, judges.same_problem(SHOP), SHOP.replace(max_stock=5)),
        (SHOP, None, SHOP.replace(setup_cost=8)),
        (np.float64(4), None, 5),
        (np.array([2, 0, 1]), None, [2, 0, 2]),
        ((1e9, 2e-4), None, [1e9, -1e12]),
        ([0, 0], None, [0, 1]),
        (range(1, 4), None, range(3)),
        (list(range(40)), None, list(range(1, 41))),
        ("Wagner", None, "Whitin"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_the_usual_judges_and_no_judge_need_no_more_work(answer, judge, wrong):
    exercise = Exercise(question="Which?", answer=answer, judge=judge)
    board = answered(exercise, wrong)
    assert with_role(board, "group")[0][1]["aria-label"] == "Exercise"
    assert verdict(board).startswith("✗") and is_finite(board)
    assert verdict(give(board, exercise, answer)).startswith("✓") and is_finite(board)


def test_the_plan_of_one_period_may_be_a_number():
    exercise = Exercise(question="?", answer=4, judge=judges.optimal_plan(LSB(demand=[4], setup_cost=1)))
    assert verdict(answered(exercise, [4])).startswith("✓")


def test_an_optimal_plan_for_orders_is_dragged_too():
    shop = LSP(periods=3, orders=[(4, 1, 2), (5, 2, 3)], setup_cost=5, holding_cost=1)
    board = ExerciseBoard(Exercise(question="?", answer=solve(shop), judge=judges.optimal_plan(shop)))
    assert "not feasible" in verdict(use(board, "production, period 1", 9))
    assert verdict(use(use(board, "production, period 1", 0), "production, period 2", 9)).startswith("✓")


@pytest.mark.parametrize(
    ("answer", "right", "wrong"),
    [
        ((2, 3), ["2, 3", "(2, 3)", "[2 3]"], ["3, 2", "2"]),
        ((2, "late"), ["2, 'late'", '[2, "late"]'], ["2, late", "2"]),
        ({"K": 5}, ["{'K': 5}"], ["{'K': 6}", "{'K'", "{[]: 1}"]),
        ({1, 4}, ["{4, 1}"], ["{1}"]),
        (False, ["False"], ["True", "perhaps"]),
        (0, ["0", "0.0", "−0"], ["1", "zero"]),
        ("12", ["12", " 12 "], ["12.0"]),
        ([], ["[]"], ["[0]"]),
        ([(1, 2), (3, 4)], ["[(1, 2), (3, 4)]"], ["1, 2, 3, 4"]),
        ([(4, 1, 2)], ["[(4, 1, 2)]"], ["[(4, 1, 3)]"]),
        (np.eye(2), ["[[1, 0], [0, 1]]"], ["[[1, 1], [0, 1]]"]),
    ],
    ids=repr,
)
def test_a_judge_of_ones_own_gets_a_box_that_reads_literals(answer, right, wrong):
    def judge(given):
        return np.array_equal(given, answer) if isinstance(answer, np.ndarray) else given == answer

    board = ExerciseBoard(Exercise(question="?", answer=answer, judge=judge))
    marks = {typed: verdict(type_in(board, "Your answer", typed))[0] for typed in right + wrong}
    assert marks == dict.fromkeys(right, "✓") | dict.fromkeys(wrong, "✗")


def test_an_instance_can_be_given_to_a_judge_of_ones_own():
    """No literal is an instance, so a text box would accept nothing at all."""
    exercise = Exercise(question="?", kind="Build", answer=SHOP, judge=lambda shop: solve(shop).cost > 0)
    assert verdict(answered(exercise, SHOP)).startswith("✓")


def test_what_is_typed_is_never_run_and_a_judge_may_fail(tmp_path):
    board = ExerciseBoard(Exercise(question="?", answer=1, judge=lambda n: 1 / n == 1))
    for typed in (f"open({str(tmp_path / 'made')!r}, 'w')", "0", "(" * 500, "9" * 5000, "1e999", "\0"):
        assert verdict(type_in(board, "Your answer", typed)).startswith("✗")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("pasted", ["4 2 5", "[4, 2, 5]", "4\t2\t5\n", "4\r\n2\r\n5", "4;2;5", "[4,2,5]"])
def test_a_pasted_list_runs_along_the_row(pasted):
    board = ExerciseBoard(Exercise(question="?", answer=[4, 2, 5]))
    assert verdict(type_in(board, "entry, period 1", pasted)).startswith("✓")


@pytest.mark.parametrize("typed", ["many", "1 2 3", "nan", "inf", "1e999"])
def test_a_refused_entry_is_marked_and_changes_nothing(typed):
    board = answered(Exercise(question="?", answer=[4, 2, 5]), [4, 2, 5])
    assert boxes(type_in(board, "entry, period 2", typed))["entry, period 2"][1]["aria-invalid"]
    assert control(board, "entry, period 2")[1]["aria-valuenow"] in (2, "2")


@pytest.mark.parametrize(
    ("markdown", "read"),
    [
        ("It costs $5, or $10 by air.", "It costs $5, or $10 by air."),
        (r"It costs \$5.", "It costs $5."),
        ("<img src=x> is <b>text</b> & so is &lt;", "<img src=x> is <b>text</b> & so is &lt;"),
        (r"Open $\frac{1}{$ brace", r"Open $\frac{1}{$ brace"),
        ("`a*b*c` is **bold**", "a*b*c is bold"),
        ("If $x_t < u_t$ and $a > b$", "If xt<ut and a>b"),
        (r"$\text{a < b}$", "a<b"),
    ],
)
def test_the_words_of_a_choice_reach_the_student(markdown, read):
    exercise = Exercise(question="?", data=options("Other.", markdown), answer="b", judge=UP_OR_DOWN)
    radio = sentence(ExerciseBoard(exercise), exercise, "b")
    assert "".join(read.split()) in "".join(text(radio).split())
    assert "img" not in [node[0] for node in elements(radio)]


def test_html_in_a_verdict_stays_text():
    board = ExerciseBoard(Exercise(question="?", answer="a", judge=lambda a: a == "a" or f"Not {a}."))
    assert verdict(type_in(board, "Your answer", "<b>$1</b>")) == "✗ Not <b>$1</b>."


@pytest.mark.parametrize(
    "where",
    [
        {"question": "Does it (a) rise or (b) fall?"},
        {"question": "?", "data": "With K = 5:\n\n(a) It rises.\n(b) It falls."},
        {"question": "?", "data": "(a) It rises.\n(b) Not (a)."},
    ],
)
def test_choices_that_are_no_plain_list_keep_their_letters_and_their_order(where, monkeypatch):
    exercise = Exercise(**where, answer="b", judge=UP_OR_DOWN)
    assert [text(radio) for radio in with_role(ExerciseBoard(exercise), "radio")] == ["(a)", "(b)"]
    assert shown(exercise, monkeypatch)[0] == exercise.statement


def test_what_follows_a_list_of_choices_is_not_part_of_the_last(monkeypatch):
    table = "| period | 1 | 2 |\n|:--|--:|--:|\n| demand | 4 | 2 |"
    exercise = Exercise(
        question="?", data=f"{options('Up.', 'Down.')}\n\n{table}", answer="b", judge=UP_OR_DOWN
    )
    assert "demand" not in words(ExerciseBoard(exercise)) and table in shown(exercise, monkeypatch)[0]


def test_none_of_the_above_stays_last():
    judge = judges.choice({"a": "No.", "b": "No.", "c": None})
    for question in "abcdef":
        data = options("It rises.", "It falls.", "None of the above.")
        board = ExerciseBoard(Exercise(question=question, data=data, answer="c", judge=judge))
        assert text(with_role(board, "radio")[-1]) in ("None of the above.", "(c)")


def test_without_the_tex_library_the_courses_formulas_are_still_typeset(monkeypatch):
    """Colab's install line adds no library."""
    monkeypatch.setitem(sys.modules, "latex2mathml.converter", None)
    marked_up.cache_clear()
    for chapter in course.CHAPTERS:
        for exercise in course.exercises(chapter):
            on_board = lettered_in(exercise.data, form_of(exercise.judge).letters).values()
            for markdown in [*on_board, *exercise.hints]:
                assert not re.search(r"[$\\]", json.dumps(marked_up(markdown), ensure_ascii=False)), markdown
    marked_up.cache_clear()


# Check judges what is on the screen.


def test_an_order_is_typed_from_left_to_right():
    board = ExerciseBoard(exercises("time_windows")[4])
    use(board, "Remove the last order")
    for k, order in enumerate([("4", "2", "2"), ("6", "1", "3")], 1):
        for name, value in zip(("quantity", "release", "due"), order, strict=True):
            type_in(board, f"{name}, order {k}", value)
    assert verdict(type_in(board, "setup cost, period 1", "1; 50; 1")).startswith("✓")


@pytest.mark.parametrize(
    ("chapter", "number", "box"), [("lot_sizing", 3, "production, period 1"), ("limits", 3, "price steps")]
)
def test_nonsense_over_a_right_answer_is_not_called_right(chapter, number, box):
    exercise = exercises(chapter)[number]
    board = answered(exercise, exercise.answer)
    assert verdict(board).startswith("✓")
    taken = boxes(board)[box][1]["value"]
    assert role(type_in(board, box, "abc"), "status") == ""
    assert verdict(board) == "" and role(board, "alert").startswith("Not checked")
    assert boxes(board)[box][1]["value"] == "abc" and boxes(board)[box][1]["aria-invalid"]
    assert verdict(type_in(board, box, taken)).startswith("✓")


@pytest.mark.parametrize(
    ("typed", "row"),
    [
        ("70,0,60,0,40", [70, 0, 60, 0, 40]),
        ("100,120,140,160,180", [100, 120, 140, 160, 180]),
        ("70,0,60", [70, 0, 60, 0, 0]),
        ("[ 70.  0. 60.]", [70, 0, 60, 0, 0]),
        ("[ 70, 0, 60, 0, 40 ]", [70, 0, 60, 0, 40]),
        ("70 , 0 , 60", [70, 0, 60, 0, 0]),
        ("2,5", [2.5, 0, 0, 0, 0]),
        ("1,000,000", [1e6, 0, 0, 0, 0]),
    ],
)
def test_commas_in_the_first_box_of_a_row(typed, row):
    board = type_in(ExerciseBoard(exercises("lot_sizing")[3]), "production, period 1", typed)
    assert [float(box[1]["value"]) for box in boxes(board).values()] == row


@pytest.mark.parametrize(
    ("answer", "typed"), [(1000, "1,000"), (1485.5, "1,485.5"), (2.5, "2,5"), (1000, "1 000"), (5, "(5)")]
)
def test_a_number_may_be_written_as_the_course_writes_it(answer, typed):
    exercise = Exercise(question="?", answer=answer)
    assert verdict(type_in(ExerciseBoard(exercise), "Your answer", typed)) == "✓ Right."
    assert exercise.check(typed) and "too high" in Exercise(question="?", answer=1).check(typed).message


BUILDS = [(c, n) for c, n in ON_BOARDS if exercises(c)[n].kind == "Build"]


@pytest.mark.parametrize(("chapter", "number"), BUILDS)
def test_a_build_speaks_of_the_board_and_offers_only_what_it_needs(chapter, number):
    exercise = exercises(chapter)[number]
    board = ExerciseBoard(exercise)
    assert "lotviz." not in exercise.question + "".join(exercise.hints)
    controls = [*boxes(board), *(handle[1]["aria-label"] for handle in with_role(board, "slider"))]
    offered = {name.split(",")[0].replace(" ", "_") for name in controls} - {"quantity", "release", "due"}
    spare = {"holding_cost"} if chapter == "formulations" else set()  # a hunt may use any cost
    assert offered <= plain_fields(exercise.answer).keys() | spare


def test_a_field_that_a_saved_answer_uses_is_never_hidden():
    exercise = exercises("limits")[3]
    board = ExerciseBoard(exercise)
    board._input.restore(json.loads(to_json(exercise.answer.replace(max_lot=3))))
    assert boxes(use(board, "Hint"))["max lot"][1]["value"] == "3"


@pytest.mark.parametrize(("chapter", "number"), of_kind("choice", "steps"))
def test_in_the_book_no_choice_is_made_by_hint_or_check(chapter, number):
    first, *_ = frames = record(ExerciseBoard(exercises(chapter)[number]))[0]["frames"]
    pages = list(accumulate((frame["changes"] for frame in frames), merged))
    (hinted,) = first["leads"]['["hint"]']["to"]
    assert '["check"]' not in first["leads"] or first["leads"]['["check"]']["to"] == [0]
    assert "true" not in [node[1].get("aria-checked") for node in elements(pages[hinted])]


# Feedback that leaves something to work out.


@pytest.mark.parametrize(
    ("chapter", "number", "wrong"),
    [
        ("extreme_flows", 1, [1]),
        ("extreme_flows", 1, [1, 2, 5]),
        ("extreme_flows", 7, "x1 x3 x5 r1"),
        ("algorithms", 1, [0]),
    ],
)
def test_feedback_neither_names_nor_draws_the_answer(chapter, number, wrong):
    board = answered(exercises(chapter)[number], wrong)
    before = scenes(board)
    assert re.fullmatch(r"✗ \D+", verdict(board)) and scenes(board) == before


def test_the_twin_of_the_inventory_periods_varies_and_is_right():
    twins = [course.find_chapter("extreme_flows").makers[8](Random(seed)) for seed in range(30)]
    assert len({twin.answer for twin in twins}) >= 15
    for twin in twins:
        plan = form_of(twin.judge).plan
        at_a_bound = np.flatnonzero((plan.stock == 0) | (plan.stock == plan.instance.max_stock)) + 1
        assert plan.feasible and list(twin.answer) == at_a_bound.tolist()


@pytest.mark.parametrize(
    ("change", "why"),
    [({"initial_stock": 9, "max_stock": 2}, "No plan is feasible"), ({"unit_cost": [-9, -8, -7]}, "no plan")],
)
def test_rising_prices_need_an_optimum(change, why):
    exercise = exercises("complexity")[4]
    feedback = exercise.check(exercise.answer.replace(**change))
    assert not feedback and why.lower() in feedback.message.lower()
