"""Notebook 14 is about any instance, so its cells, its moves and its claims are tried on awkward ones."""

import ast
import contextlib
import io
import re
from functools import cache, reduce
from itertools import pairwise
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest

import lotviz
from lotviz import LSB, LSC, LSP, LSR, draw
from lotviz.boards.board import Board
from lotviz.classroom.slides import slide_type
from tests.helpers.boards import control, is_finite, resized, role, use, words
from tests.helpers.reference import optimum

ROOT = Path(__file__).parents[2]
CELLS = nbformat.read(ROOT / "notebooks" / "14_the_paper.ipynb", as_version=4).cells
CODE = [cell for cell in CELLS if cell.cell_type == "code"]
COSTS = {"setup_cost": 9, "holding_cost": 1}

INSTANCES = {
    "as shipped": lotviz.load("cider"),
    "52 periods": lotviz.load("garden_centre"),
    "no upper bound": LSB(demand=[4, 0, 5], unit_cost=[1, 5, 5], **COSTS),
    "safety and opening stock": LSB(
        demand=[3, 1.5, 4], initial_stock=4, min_stock=[0, 5, 0.5], max_stock=[9, 6, 1], **COSTS
    ),
    "no width": LSB(demand=[2, 3], max_stock=0, **COSTS),
    "one period": LSC(demand=[5], capacity=8, **COSTS),
    "zero demand": LSB(demand=[0, 0], **COSTS),
    "negative c": LSR(demand=[2, 3, 1], returns=[6, 0, 9], returns_holding_cost=4, **COSTS),
    "nested orders": LSP(periods=4, orders=[(4, 2, 3), (6, 1, 4)], **COSTS),
    "distinct orders": LSP(periods=3, orders=[(4, 2, 3), (1, 1, 2), (2, 1, 2)], distinct=True, **COSTS),
}
each_instance = pytest.mark.parametrize("name", INSTANCES)


def run(source, names):
    """The value of a cell's last line, and what the cell prints."""
    *statements, last = ast.parse(source).body
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        exec(ast.unparse(ast.Module(statements, [])), names)
        value = (eval if isinstance(last, ast.Expr) else exec)(ast.unparse(last), names)
    return value, printed.getvalue()


class Lecture:
    """The notebook run on an instance, with every move made. Its results go by the ids of their cells."""

    def __init__(self, instance):
        names = {"lotviz": lotviz, "instance": instance}  # all that later cells may take from the first
        self.boards, self.printed = {}, {}
        for cell in CODE[1:]:
            value, self.printed[cell.id] = run(cell.source, names)
            if isinstance(value, Board):
                self.boards[cell.id] = resized(value, 900, 420)
        vars(self).update(names)
        self.seen = dict(self._moves())

    def _moves(self):
        """Each cell that has moves, with the result line and the words of its board after them."""
        starts = [n for n, cell in enumerate(CELLS) if slide_type(cell) == "slide"]
        for start, end in pairwise([*starts, None]):
            for cell in CELLS[start:end]:
                if "moves" in cell.metadata and any(other.id in self.boards for other in CELLS[start:end]):
                    (board,) = (
                        self.boards[other.id] for other in CELLS[start:end] if other.id in self.boards
                    )
                    for move in cell.metadata.moves:
                        use(board, *([move] if isinstance(move, str) else move))
                    assert is_finite(board)
                    yield cell.id, (role(board, "status"), words(board))

    def numbers(self, cell):
        return numbers_in(self.printed[cell])


def numbers_in(text):
    return [float(number.replace(",", "")) for number in re.findall(r"-?\d[\d,]*(?:\.\d+)?", text)]


@cache
def lecture(name):
    """Figures are laid out, but matplotlib, which is slow, draws only those of the shipped instance."""
    with pytest.MonkeyPatch.context() as patch:
        if name != "as shipped":
            patch.setattr(draw, "show_scene", lambda *_, **__: None)
            patch.setattr(plt, "subplots", lambda **_: (None, None))
        given = Lecture(INSTANCES[name])
    plt.close("all")
    return given


@cache
def least_cost(name):
    return pytest.approx(optimum(INSTANCES[name]))


def walls(shop):
    """A warehouse's walls as they are given, and then tightened."""
    so_far = shop.demand.cumsum() - shop.initial_stock
    lower, upper = so_far + shop.min_stock, so_far + shop.max_stock
    periods = range(shop.periods)
    return lower, upper, [max(0, *lower[: t + 1]) for t in periods], [min(upper[t:]) for t in periods]


def press_while_possible(board, button):
    """The result line at first, and after each press."""
    yield role(board, "status")
    while "disabled" not in control(board, button)[1]:
        yield role(use(board, button), "status")


def first_cell_with(instance):
    source, lines = re.subn(r"(?m)^instance = .*", "instance = given", CODE[0].source)
    assert lines == 1
    exec(source, {"given": instance})


def test_it_is_one_lecture_with_no_exercises():
    assert sum(slide_type(cell) in ("slide", "subslide") for cell in CELLS) <= 30
    assert not any("exercise" in cell.source for cell in CODE)
    assert 'instance = lotviz.load("cider")' in CODE[0].source.splitlines()


def test_each_prediction_is_answered_by_a_move_on_the_next_press():
    asked = [n for n, cell in enumerate(CELLS) if "**Predict:**" in cell.source]
    assert len(asked) == 5
    for n in asked:
        answer = next(cell for cell in CELLS[n + 1 :] if slide_type(cell) not in ("-", "notes", "skip"))
        assert slide_type(answer) == "fragment" and "**Answer.**" in answer.source and answer.metadata.moves


@each_instance
def test_the_first_cell_accepts_it(name):
    first_cell_with(INSTANCES[name])


@pytest.mark.parametrize(
    ("instance", "reason"),
    [
        (LSR(demand=[2], returns=[1]), "No plan is feasible"),
        (LSB(demand=[2], unit_cost=-1), "No plan is optimal"),
        (LSP(periods=4, orders=[(4, 2, 3), (6, 1, 4)], distinct=True), "strictly inside"),
        (LSB(demand=[2, 2], min_stock=[-2, 0], backlog_cost=1), "backlog_cost"),
        (LSB(demand=[2], fixed_holding_cost=1), "fixed_holding_cost"),
        (LSB(demand=[2], min_lot=3), "min_lot"),
        (LSC(demand=[2], capacity=5, max_lot=3), "max_lot"),
        (LSR(demand=[2], returns=[5], lot_multiple=2), "lot_multiple"),
        (LSP(periods=1, orders=[(2, 1, 1)], price_steps=[(1, 1)]), "price_steps"),
    ],
)
def test_the_first_cell_refuses_with_the_reason(instance, reason):
    with pytest.raises(lotviz.LotvizError, match=reason):
        first_cell_with(instance)


@each_instance
def test_the_least_cost_is_the_same_in_every_model(name):
    given = lecture(name)
    assert given.numbers("gain-costs") == [least_cost(name)] * 4
    for cell in ("claim", "claim-r", "claim-p", "claim-c", "story-reveal", "lsc1-answer"):
        status, _ = given.seen[cell]
        assert numbers_in(status) == [least_cost(name)]


@each_instance
def test_the_corridor_and_its_costs(name):
    given = lecture(name)
    shop, lots = given.lsb, given.best.production
    c = [shop.unit_cost[t] + shop.holding_cost[t:].sum() for t in range(shop.periods)]
    constant = shop.constant_cost - shop.holding_cost @ (shop.demand.cumsum() - shop.initial_stock)
    *parts, total = given.numbers("lsb2-sum")
    assert parts == pytest.approx([shop.setup_cost @ (lots > 0), c @ lots, constant])
    assert total == least_cost(name) == sum(parts)

    lower, upper, tight_lower, tight_upper = walls(shop)
    moved = sum(lower != tight_lower) + sum(upper != tight_upper)
    assert given.numbers("tighten-count") == [moved, 2 * shop.periods]
    assert shop.plan(np.diff(tight_lower, prepend=0)).feasible
    assert "✗" not in given.seen["property1-answer"][0]
    assert not given.steady.min_stock.any()
    assert [list(wall) for wall in walls(given.steady)[:2]] == [tight_lower, tight_upper]


def test_some_instance_needs_both_walls_tightened():
    lower, upper, tight_lower, tight_upper = walls(INSTANCES["safety and opening stock"])
    assert any(lower != tight_lower) and any(upper != tight_upper)


@each_instance
def test_with_dear_returns_every_lot_takes_them_all(name):
    given = lecture(name)
    shop, plan = given.dear, given.boards["negative-board"].plan
    made = plan.production.cumsum()
    assert given.seen["negative"][0] == "Total cost ?" != given.seen["negative-answer"][0]
    assert (made == shop.returns.cumsum())[plan.production > 0].all()
    assert given.numbers("negative-count") == [made[-1] + shop.initial_stock - shop.demand.sum()]


@each_instance
def test_the_optimal_plan_on_show_has_loves_properties_and_no_cycle(name):
    given = lecture(name)
    lots = given.best.production
    assert given.lsr.plan(lots).feasible and given.lsr.plan(lots).cost == least_cost(name)
    in_lsb = np.isin(given.best.stock - np.array([given.lsb.min_stock, given.lsb.max_stock]), 0).any(axis=0)
    in_lsr = np.isin(list(given.lsr.plan(lots).variables.values()), 0).any(axis=0)
    for t, v in pairwise([*np.flatnonzero(lots), None]):
        assert in_lsb[t:v].any() and in_lsr[t:v].any()


@each_instance
def test_cancelling_cycles_never_costs_more(name):
    seen = list(press_while_possible(lecture(name).boards["cycles-board"], "Cancel a cycle"))
    costs = [numbers_in(status)[0] for status in seen]
    assert costs == sorted(costs, reverse=True) and seen[-1].endswith(", extreme")


@each_instance
def test_no_step_of_a_transformation_changes_the_cost(name):
    for board in ("lsr1-board", "dummy-board"):
        (status,) = set(press_while_possible(lecture(name).boards[board], "Next ›"))
        assert numbers_in(status) == [least_cost(name)]


def test_the_two_kinds_of_order_differ_after_the_move():
    seen = lecture("as shipped").seen
    assert (
        "✓ Feasible for distinct" in seen["kinds"][1]
        and "✗ Not feasible for distinct" in seen["kinds-answer"][1]
    )
    assert all("✓ Feasible for indistinguishable" in seen[cell][1] for cell in ("kinds", "kinds-answer"))
    assert lecture("as shipped").boards["kinds-board"].plan.production.tolist() == [4, 0, 0, 6]


@each_instance
def test_the_orders_form_a_queue_and_are_few(name):
    given = lecture(name)
    windows = [(order.release, order.due) for order in given.queue.orders]
    assert all((b < b2 and e <= e2) or (b == b2 and e < e2) for (b, e), (b2, e2) in pairwise(windows))
    assert (given.queue.released == given.lsp.released).all() and (
        given.queue.demand == given.lsp.demand
    ).all()
    assert "✗" not in role(given.boards["pour-board"], "status")

    _, _, lower, upper = walls(given.lsb)
    heights = {height for height in (*lower, *upper) if 0 < height < np.inf}
    orders, periods = given.numbers("dummy-count")
    assert orders == len(heights) <= 2 * periods - 1
    assert periods == given.lsb.periods + (max(heights, default=0) > lower[-1])


@each_instance
def test_the_remanufacturers_walls_and_constant(name):
    shop = lecture(name).lsr
    lower, upper = shop.demand.cumsum() - shop.initial_stock, shop.returns.cumsum()
    constant = shop.returns_holding_cost @ upper - shop.holding_cost @ lower
    assert shop.corridor.constant_cost == pytest.approx(shop.constant_cost + constant)


@each_instance
def test_capacities_are_returns(name):
    given = lecture(name)
    workshop = given.boards["lsc1-board"].instance
    assert (workshop.returns == given.lsc.capacity).all() and not workshop.returns_holding_cost.any()


@each_instance
def test_with_non_speculative_costs_lots_start_from_no_stock(name):
    given = lecture(name)
    lots = given.boards["liu-board"].plan.production
    before = (lots - given.steady.demand).cumsum() - lots + given.steady.demand
    assert given.seen["liu"][0] == "Total cost ?" != given.seen["liu-answer"][0]
    assert not before[lots > 0].any()


def test_table_1_improves_each_row_to_the_best_time_for_its_costs():
    times = ["$O(T)$", "$O(T^2)$", r"$O(T^2 \log T)$", "$O(T^3)$", "$O(T^4)$"]
    text, slide = next(cell.source for cell in CELLS if cell.id == "table1").split("<!--")
    rows = rows_of(text)[2:]
    assert len(rows) == 9 and rows_of(slide) == rows_of(text)
    for _, _, costs, time, improved in rows:
        best = min((row[3] for row in rows if row[2] == costs), key=times.index)
        assert improved == ("" if best == time else best)
    assert [model for _, model, *_, improved in rows if improved] == ["LSR", "LSR", "LSC"]


def rows_of(text):
    return [[entry.strip() for entry in line[1:-1].split("|")] for line in re.findall(r"(?m)^\|.*\|$", text)]


def guide():
    """The rows of the table in docs/paper.md."""
    return rows_of((ROOT / "docs" / "paper.md").read_text(encoding="utf-8"))


def test_the_notebook_has_the_tables_of_the_docs():
    (cell,) = (cell for cell in CELLS if cell.id == "guide")
    table, misprints = cell.source.split("### Misprints")
    assert slide_type(cell) == "skip"

    def for_a_student(entry):
        entry = re.sub(r"\[(`.*`)\]\(\.\./lotviz/.*\)", r"\1", entry).replace("../notebooks/", "")
        return entry.replace("glossary.md#misprints", "14_the_paper.ipynb#Misprints")

    assert rows_of(table) == [[for_a_student(entry) for entry in row] for row in guide()]
    glossary = (ROOT / "docs" / "glossary.md").read_text(encoding="utf-8")
    assert rows_of(misprints) == rows_of(glossary.split("## Misprints")[1].split("##")[0])


def test_the_guide_has_every_part_of_the_paper():
    parts = " ".join(part for part, *_ in guide())
    wanted = [f"**{section}. " for section in (1, 2, 3, 3.1, 3.2, 3.3, 4)]
    wanted += [f"[{model}]" for model in ("LSB", "LSB′", "LSB″", "LSR", "LSPI", "LSPD", "LSC")]
    wanted += [f"{kind} {n}" for kind in ("Property", "Figure") for n in (1, 2)]
    wanted += [f"Table 1, row {n}:" for n in range(1, 10)]
    assert [part for part in wanted if part not in parts] == []


@cache
def headings(notebook):
    cells = nbformat.read(ROOT / "notebooks" / notebook, as_version=4).cells
    return re.findall(
        r"(?m)^#+ (.*)", "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    )


def test_each_section_in_the_guide_is_a_heading_of_its_notebook():
    for _, places, *_ in guide()[2:]:
        for place in places.split("; "):
            number, heading, notebook = re.fullmatch(
                r"\[(\d+): (.*)\]\(\.\./notebooks/(.*)\)", place
            ).groups()
            assert int(notebook[:2]) == int(number) and heading in headings(notebook), place


def test_each_name_in_the_guide_is_defined_in_its_file():
    for code in {code for *_, code, _ in guide()[2:]} - {"None"}:
        name, file = re.fullmatch(r"`(.*)` in \[`(.*)`\]\(\.\./\2\)", code).groups()
        if method := re.fullmatch(r'method="(\w+)"', name):
            last = lotviz.solvers.METHODS[method[1]].function.__name__
        else:
            *_, last = path = name.split(".")[1:]
            reduce(getattr, path, lotviz)
        assert re.search(
            rf"(?m)^ *((def|class) {last}\b|{last}: )", (ROOT / file).read_text(encoding="utf-8")
        ), code
