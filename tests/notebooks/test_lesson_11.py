"""Every claim and every "Try" in notebook 11, made on the notebook's own files and boards."""

import re
import warnings
from xml.etree import ElementTree

import pandas as pd
import pytest

import lotviz
from lotviz import InputError, solve
from tests.helpers.boards import elements, page, role, text, use, words
from tests.helpers.lessons import Lesson, reveal
from tests.helpers.sheets import workbook

COSTS = {"setup_cost": 50, "holding_cost": 1}


@pytest.fixture(scope="module")
def lesson():
    with warnings.catch_warnings():  # the notebook changes how warnings are shown
        warnings.simplefilter("ignore")
        return Lesson(11)


def read(content, **options):
    return lotviz.files.read(content.encode(), "mine.csv", **options)


def outputs_of(lesson, code):
    """What a cell printed, and its picture by address. test_notebooks sees that saved outputs are current."""
    (cell,) = (cell for cell in lesson.cells if cell.cell_type == "code" and code in cell.source)
    printed, drawn = cell.outputs
    letters, *rows = ElementTree.fromstring(drawn.data["text/html"]).iter("tr")
    places = (zip(letters[1:], row[1:], [row[0]] * (len(row) - 1), strict=True) for row in rows)
    return printed.text, {f"{c.text}{r.text}": box for row in places for c, box, r in row if box.text}


def names(picture, addresses):
    """What these cells say that they were read as."""
    return {picture[address].findtext("small") for address in addresses.split()}


def upload(board, content):
    (box,) = (node for node in elements(page(board)) if node[1].get("type") == "file")
    board._receive({"do": box[1]["data-do"], "value": "mine.csv"}, [content])
    return board


def test_with_no_code(lesson):
    explorer, downloads = use(lesson.boards[0], "Files"), []
    explorer._download = lambda name, content: downloads.append(content)
    bicycles = explorer.instance
    use(explorer, "CSV")

    upload(explorer, b"week,demand\n1,90\n2,120\n")
    assert explorer.plan.instance.demand.tolist() == [90, 120] and explorer.plan.cost == 0
    assert "No setup cost or holding cost was found" in words(explorer)
    (picture,) = (n for n in elements(page(explorer)) if n[1].get("aria-label") == "How each cell was read")
    assert "1 period 90 demand" in text(picture) and "demand=[90, 120]" in words(explorer)
    assert use(use(explorer, "Table"), "setup cost, period 1", "7; 7").plan.cost == 7

    mine = explorer.instance
    assert upload(use(explorer, "Files"), b"week,demand\n1,90\n2,many\n").instance == mine
    assert "B3" in words(explorer)
    assert upload(explorer, *downloads).instance == bicycles and "To settle it" not in words(explorer)


def test_which_missing_costs_are_warned_of(lesson):
    assert read("demand\n90").warnings
    assert not read("demand,setup cost\n90,5").warnings and not read("demand,holding cost\n90,5").warnings
    lesson.says("start at 0, with a warning if it has neither a setup nor a holding cost")


def test_the_flour_sheet_and_its_picture(lesson):
    flour = lesson.flour
    assert flour.demand.tolist() == [12.5, 18, 9.5] and flour.setup_cost.tolist() == [80, 80, 95]
    printed, picture = outputs_of(lesson, "flour = ")
    assert "Warning" not in printed
    assert names(picture, "A2 A3 A5") == {"period"} and names(picture, "B2 B3 B5") == {"demand"}
    assert names(picture, "C2 C3 C5") == {"setup cost"}
    assert lesson.says("The total was understood and not used") and names(picture, "B6") == {"total"}
    plain = [box.text for box in picture.values() if "background" not in box.get("style")]
    assert lesson.says("the words with no colour hold no number")
    assert "Easter" in plain and not re.search(r"\d", "".join(plain))

    assert not lotviz.load(lesson.folder / "flour.csv", quiet=True).holding_cost.any()
    frame = pd.read_csv(lesson.folder / "flour.csv", sep=";", decimal=",", skiprows=1)
    assert lotviz.load(frame, holding_cost=3, strict=True) == flour


def test_a_comma_in_a_number(lesson):
    path = lesson.folder / "doubt.csv"
    with pytest.raises(InputError, match=r"B3.*decimal"):
        lotviz.load(path)
    for decimal, second in ((".", 1200), (",", 1.2)):
        assert lotviz.load(path, decimal=decimal, **COSTS).demand.tolist() == [900, second]


def test_a_number_that_was_not_read(lesson):
    printed, picture = outputs_of(lesson, '"freight.csv", holding_cost')
    assert re.search(r"Warning: .*C2 to C3.*'freight'", printed) and names(picture, "C2 C3") == {"unread"}
    assert {place for place, box in picture.items() if "dashed" in box.get("style")} - {"C1"} == {"C2", "C3"}
    with pytest.raises(InputError, match="C2 to C3"):
        lotviz.load(lesson.folder / "freight.csv", strict=True, **COSTS)

    printed, picture = outputs_of(lesson, "columns=columns")
    assert lesson.says("the warnings go. The option is `columns={}`", str(lesson.columns).replace("'", '"'))
    assert "Warning" not in printed and names(picture, "C1 C2 C3") == {"setup cost"}
    assert lesson.freight.setup_cost.tolist() == [40, 55]


@pytest.mark.parametrize(
    ("sheets", "cell"),
    [
        ({"Plan": [["demand", "運賃"], [90, 40], [120, 55]]}, "B2"),
        ({"Plan": [["The lorry is 40 a trip"], [], ["demand"], [90], [120]]}, "A1"),
        ({"Plan": [["demand"], [90], [120]], "Extras": [["lorry", 40]]}, "Extras"),
    ],
    ids=["in any language", "inside sentences", "on other sheets"],
)
def test_a_warning_goes_by_the_cells(sheets, cell):
    (warning,) = lotviz.files.read(workbook(**sheets), "mine.xlsx", **COSTS).warnings
    assert cell in warning.message


def test_the_mrp_record(lesson):
    hinges, plan = lesson.hinges, solve(lesson.hinges)
    for line in lesson.text.splitlines()[4:]:
        lesson.says(f"| {line.replace(',', ' | ')} |".replace("  ", " "))
    printed, picture = outputs_of(lesson, "hinges = ")
    assert "Warning" not in printed and names(picture, "B8") == {"initial stock"}
    assert names(picture, "C6 J6") == {"demand"} and names(picture, "D7") == {"receipts"}

    lesson.says("the {} on hand and the {} on their way", hinges.initial_stock, hinges.receipts.sum())
    lesson.says("With a lead time of {} weeks", hinges.lead_time)
    lesson.says(
        "here {} weeks. It costs {}, and holding costs {} a week",
        hinges.lead_time,
        hinges.setup_cost[0],
        hinges.holding_cost[0],
    )
    short = hinges.corridor.lower
    assert (short[:3] <= 0).all() and lesson.says("Week 4 is {} short", short[3])
    assert plan.releases.tolist() == [0, 75, 0, 0, 125, 0, 0, 0]
    assert plan.production.tolist() == [0, 0, *plan.releases[:-2]]
    assert "releases" in plan._repr_html_() and "production" in plan._repr_html_()
    lesson.says("released in week 2. It is for {}, which covers week 5 too", plan.releases[1])
    lesson.says("is {} short, so the order is released in week 2. It is for {}", short[3], plan.releases[1])
    assert lesson.says("holding {} hinges for a week", plan.stock[3]) and plan.stock[4] == 0
    assert plan.stock[3] * hinges.holding_cost[3] < hinges.setup_cost[4]

    assert (hinges.replace(receipts=0).corridor.lower - short).tolist() == [0] + [60] * 7
    assert hinges.corridor.upper[:3].tolist() == [0, 0, float("inf")]


def test_longer_lead_times(lesson):
    _, hidden, record = lesson.boards
    plan = reveal(hidden)
    earlier = use(record, "lead time", "3").plan
    assert earlier.production.tolist() == plan.production.tolist()
    assert earlier.releases[:-1].tolist() == plan.releases[1:].tolist()
    assert earlier.cost == plan.cost and lesson.says("at the same cost of {}", plan.cost)
    assert role(use(record, "lead time", "4"), "status") == "Infeasible"
    assert "period 4 is 45 short" in words(record) and not record.instance.corridor.feasible


@pytest.mark.parametrize("model", ["LSB", "LSR", "LSP", "LSC"])
def test_each_template_has_the_columns_of_its_row(lesson, model):
    name = f"templates/{model.lower()}.csv"
    path = lotviz.files.bundled("data") / name
    assert lotviz.load(path, strict=True).model == model
    (row,) = (line for line in lesson.prose.splitlines() if name in line)
    columns = row.split(" | ")[1].split(", ")
    assert all(column in path.read_text(encoding="utf-8").replace("_", " ") for column in columns)
    values = {"demand": 1, "min stock": 0, "release": 1, "due": 1}
    least = f"{','.join(columns)}\n{','.join(str(values.get(column, 5)) for column in columns)}"
    assert read(least).instance.model == model


@pytest.mark.parametrize(("period", "cost"), [("month", 13), ("week", 3)])
def test_a_yearly_rate_is_converted(lesson, period, cost):
    lesson.says("`24% per year`")
    reading = read(f"{period},demand,unit cost,holding cost\n1,5,650,24% per year", setup_cost=50)
    assert reading.instance.holding_cost[0] == cost and not reading.warnings


def test_capacity_keeps_and_production_capacity_perishes(lesson):
    lesson.says("head it *production capacity*")
    keeps, perishes = (read(f"demand,{name}\n5,9", **COSTS) for name in ("capacity", "production capacity"))
    assert keeps.instance.model == "LSC" and [doubt.cell for doubt in keeps.warnings] == ["B1"]
    assert [way["columns"]["B1"] for way in keeps.warnings[0].ways] == ["capacity", "max_lot"]
    settled = read("demand,capacity\n5,9", columns={"capacity": "capacity"}, **COSTS)
    assert settled.instance == keeps.instance and not settled.warnings
    lesson.says("`columns={}` confirms", '{"capacity": "capacity"}')
    assert (perishes.instance.model, perishes.instance.max_lot, perishes.warnings) == ("LSB", 9, ())


def test_taking_the_plan_away(lesson):
    assert any(result is True for result in lesson.results)  # the sawmill came back equal
    assert (lesson.folder / "plan.xlsx").read_bytes().startswith(b"PK")
    assert (lesson.folder / "plan.pdf").read_bytes().startswith(b"%PDF")
    assert lesson.prose.endswith("**Next:** [Formulations](12_formulations.ipynb)")
