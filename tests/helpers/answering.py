"""Giving an answer on an exercise's board, through the controls that a student has."""

from types import SimpleNamespace

import numpy as np

from lotviz import LSP, Instance, Plan
from lotviz.boards.table import format_entry
from lotviz.course import answer_file
from lotviz.course.answering.board import ExerciseBoard
from lotviz.course.answering.markup import marked_up
from lotviz.course.forms import form_of, lettered_in
from lotviz.course.writing import format_literal
from lotviz.models.derived import period_fields
from lotviz.models.field_table import in_words
from tests.helpers.boards import elements, page, role, text, use

ARCS = {"x": "production", "r": "room", "s": "stock"}


def restart(monkeypatch, folder):
    """From now on, this process is a new kernel whose notebook lies in the folder."""
    shell = SimpleNamespace(kernel=None, starting_dir=str(folder))
    for module in ("IPython", "lotviz.boards.folder"):
        monkeypatch.setattr(f"{module}.get_ipython", lambda: shell)
    monkeypatch.chdir(folder)
    answer_file.place_in_notebook.cache_clear()


def with_role(board, name):
    return [node for node in elements(page(board)) if node[1].get("role") == name]


def boxes(board):
    """The text boxes by their names. A handle may have the same name as a box."""
    return {node[1]["aria-label"]: node for node in elements(page(board)) if node[0] == "input"}


def act(board, node, value=None):
    board._receive({"do": node[1]["data-do"], "value": value})
    return board


def type_in(board, name, words):
    return act(board, boxes(board)[name], words)


def draft_in(board, name, words):
    """Type, and stay in the box."""
    board._receive({"do": boxes(board)[name][1]["data-do"], "value": words, "draft": True})
    return board


def verdict(board):
    """Press Check."""
    return role(use(board, "Check"), "status")


def answered(exercise, answer):
    """A new board, with this answer on it."""
    return give(ExerciseBoard(exercise), exercise, answer)


def give(board, exercise, answer):
    form = form_of(exercise.judge)
    if isinstance(answer, Plan):
        answer = answer.production
    if "Your answer" in boxes(board):
        type_in(board, "Your answer", answer if isinstance(answer, str) else format_literal(answer))
    elif isinstance(answer, Instance):
        _build(board, answer)
    elif form.kind in ("choice", "steps"):
        act(board, sentence(board, exercise, answer))
    elif form.kind == "order":
        for letter in set(form.letters) - set(answer.split()):
            press_in(board, sentence(board, exercise, letter), "Leave out")
        for place, letter in enumerate(answer.split()):
            act(board, sentence(board, exercise, letter), place)
    elif form.kind == "periods":
        for t in answer:
            use(board, f"period {t}")
    elif form.kind == "arcs":
        for kind, t in answer.split():
            use(board, f"{ARCS[kind]} arc, period {t}")
    else:
        for name, value in zip(boxes(board), answer, strict=True):
            type_in(board, name, format_entry(value))
    return board


def sentence(board, exercise, letter):
    """The choice or step that has this letter on paper, found by its words."""
    options = lettered_in(exercise.data, form_of(exercise.judge).letters)
    wanted = marked_up(options.get(letter, f"({letter})"))
    (found,) = (node for node in with_role(board, "radio") + with_role(board, "listitem") if wanted in node)
    return found


def press_in(board, step, name):
    act(board, next(node for node in elements(step) if name in (node[1].get("aria-label"), text(node))))


def _build(board, instance):
    if board._input._editor.instance.model != instance.model:
        use(board, instance.model)
    has = board._input._editor.instance.periods
    _make_rows(board, has, instance.periods, "+ period", "Remove the last period")
    if isinstance(instance, LSP):
        has = len(board._input._editor.instance.orders)
        _make_rows(board, has, len(instance.orders), "+ order", "Remove the last order")
        rows = ("\t".join(map(format_entry, (o.quantity, o.release, o.due))) for o in instance.orders)
        type_in(board, "quantity, order 1", "\n".join(rows))
    columns = {n: v for n, v in period_fields(instance).items() if f"{in_words(n)}, period 1" in boxes(board)}
    rows = ("\t".join(map(format_entry, row)) for row in np.transpose(list(columns.values())))
    if columns:
        type_in(board, f"{in_words(next(iter(columns)))}, period 1", "\n".join(rows))
    for name in ("initial_stock", "constant_cost"):
        if (box := boxes(board).get(in_words(name))) and box[1]["value"] != (
            value := format_entry(getattr(instance, name))
        ):
            act(board, box, value)
    if instance.price_steps:
        type_in(board, "price steps", "; ".join(f"{s.above}: {s.change}" for s in instance.price_steps))


def _make_rows(board, has, count, more, fewer):
    for button in [more] * (count - has) + [fewer] * (has - count):
        use(board, button)
