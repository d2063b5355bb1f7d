"""Each number in a file is used, understood, refused or warned of, and the advice given with it works."""

import ast
import json
import re
import shlex
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lotviz
from lotviz import LSB, InputError, load, solve
from lotviz.cli import main
from lotviz.errors import NeedsOption
from lotviz.files import read
from lotviz.files.disk import bundled
from lotviz.sheets.unread import MOST_WARNINGS
from tests.helpers.boards import elements, page, use, words
from tests.helpers.sheets import (
    ACROSS,
    WEEKS,
    both_ways,
    cell_of,
    refusal,
    rows_of,
    shop,
    text,
    warned,
    workbook,
)

COSTS = "Setup cost,100 / Holding cost,2"
RATES = {"setup_cost": 100, "holding_cost": 2}
DOWN = f"{COSTS} /  / {WEEKS}"
STRAY = f"{COSTS} / BI,60 /  / {WEEKS}"
TWO_ITEMS = f"{COSTS} /  / Item,Week,Demand / Bolt,1,5 / Bolt,2,6 / Nut,1,45 / Nut,2,80"
STACKED = f"{COSTS} /  / Nut / {WEEKS} /  / Bolt / Week,Demand / 1,5 / 2,6"
NUT = {"item": "Nut"}
CLEAN = {
    "down": (DOWN, {}),
    "across": (f"{COSTS} /  / {ACROSS}", {}),
    "by period": ("Month,Demand,K,h / Jan,45,100,2 / Feb,80,90,2 / Mar,25,100,3 / Total,150", {}),
    "orders": (f"{COSTS} /  / Quantity,Release,Due / 5,1,2 / 4,2,3", {}),
    "record": (
        f"{COSTS} /  / Week,0,1,2,3 / Gross requirements,,45,,25 / Scheduled receipts,,,30,"
        " / Projected on hand,50,5,35,10 / Net requirements,,0,0,0",
        {},
    ),
    "items in a column": (TWO_ITEMS, NUT),
    "items side by side": (f"{COSTS} /  / Week,Bolt,Nut / 1,5,45 / 2,6,80 / 3,7,25", NUT),
    "stacked items": (STACKED, NUT),
}


def roles(reading):
    """The text and the role of each filled cell in the picture of a reading."""
    _, _, (_, _, (_, _, _, *letters), *lines) = reading._picture
    return {
        f"{letter}{number}": (shown, caption[0][2] if caption else None)
        for _, _, (_, _, number), *cells in lines
        for (_, _, letter), (_, _, shown, *caption) in zip(letters, cells, strict=True)
        if shown
    }


def is_cited(cell, reading):
    """Whether a warning names a cell, alone or as part of a range."""
    for doubt in reading.warnings:
        for first, last in re.findall(r"\b([A-Z]\d+)(?: to (?:\w+!)?([A-Z]\d+))?", doubt.finding):
            last = last or first
            if first[0] <= cell[0] <= last[0] and int(first[1:]) <= int(cell[1:]) <= int(last[1:]):
                return True
    return False


# The rule

NUMBER = "7919"
NAMES = st.sampled_from(
    [
        "BI", "Freight", "Store", "Cost to place an order", "Initial inventory", "Max lot", "Capacity",
        "Receipts ($)", "Setup cost", "Holding cost", "Lead time", "Lecture", "Order", "Stock", "Year",
        "Rüstzeit", "Coût de lancement", "Existencias", "Запас", "期初库存", "मांग", "تكلفة", "x", "Q", "#",
    ]
) | st.text(st.characters(categories=["L"]), min_size=1, max_size=8)  # fmt: skip
PHRASES = ["{name}: {n}", "{name} = {n}", "The {name} is {n}.", "{name} ({n})", "{n} {name}", "{name}{n}"]
VALUES = ["{n}", "${n}", "RM{n}", "{n} per week", "about {n}", "{n}%"]


@st.composite
def with_a_number(draw, content):
    """A sheet with one more number: in a cell, after a name, under a name, or in a name that is there."""
    cells = {(r, c): v for r, row in enumerate(rows_of(content)) for c, v in enumerate(row) if v is not None}
    name, way = draw(NAMES), draw(st.sampled_from(["phrase", "after", "under", "inside"]))
    if way == "inside":
        place = draw(st.sampled_from([place for place, value in cells.items() if isinstance(value, str)]))
        if cells[place] in ("Nut", "Bolt", "Jan", "Feb", "Mar", "Total"):  # a name may have any number in it
            place = (0, 0)
        cells[place] += f" ({name} {NUMBER})"
    else:
        value = draw(st.sampled_from(PHRASES if way == "phrase" else VALUES)).format(name=name, n=NUMBER)
        new = {(0, 0): value} if way == "phrase" else {(0, 0): name, (way == "under", way == "after"): value}
        corners = [(r, c) for r in range(-3, max(cells)[0] + 4) for c in range(7)]
        free = [(r, c) for r, c in corners if not any((r + i, c + j) in cells for i, j in new)]
        r, c = draw(st.sampled_from(free))
        cells |= {(r + i, c + j): value for (i, j), value in new.items()}
    lines = range(min(cells)[0], max(cells)[0] + 1)
    return " / ".join(",".join(str(cells.get((r, c), "")) for c in range(8)) for r in lines)


def is_used(instance):
    return NUMBER in lotviz.files.python_code(instance)


@pytest.mark.parametrize("kind", CLEAN)
@settings(max_examples=80)
@given(data=st.data())
def test_a_number_with_any_name_anywhere_is_used_refused_or_warned_of(kind, data):
    clean, options = CLEAN[kind]
    content = data.draw(with_a_number(clean))
    try:
        reading = text(content, **options)
    except InputError:
        return
    cell = cell_of(content, NUMBER)
    lines = content.split(" / ")
    is_with_the_other_item = "Bolt" in clean and (
        "Bolt" in lines[int(cell[1:]) - 1]
        or (kind == "items side by side" and cell[0] == "B")
        or (kind == "stacked items" and int(cell_of(content, "Bolt")[1:]) <= int(cell[1:]))
    )
    assert is_used(reading.instance) or is_cited(cell, reading) or is_with_the_other_item, content
    if not is_with_the_other_item:
        pictured = roles(reading).values()
        assert all(role for shown, role in pictured if re.search(r"\d", shown)), content


@settings(max_examples=30)
@given(name=NAMES, line=st.sampled_from([*PHRASES, *(f"{{name}},{value}" for value in VALUES)]))
def test_a_number_on_another_sheet_is_warned_of(name, line):
    content = workbook(Data=rows_of(DOWN), More=rows_of(line.format(name=name, n=NUMBER)))
    reading = read(content, "a.xlsx")
    assert (reading.instance, warned(reading)) == (shop(**RATES), ["More!A1"])


@pytest.mark.parametrize(
    ("content", "options", "cell"),
    [
        (f"{TWO_ITEMS} /  / BI,60", NUT, "B10"),
        (f"{STACKED} /  / Opening stock 60 for all items", NUT, "A16"),
        (f"{STACKED} /  / Max lot,,90", NUT, "C16"),
        (f"{COSTS} /  / Period,Demand / Spring,45 / Summer,80 /  / Freight,60", {}, "A4"),
        (f"{COSTS} /  / Week,1,2,Total / Demand,45,80,125 / Opening stock,,,60", {}, "D6"),
        (f"{COSTS} /  / Week,Demand (2000 on hand) / 1,45 / 2,80", {}, "B4"),
        (f"{COSTS} /  / Week,Demand,I0 (55) / 1,45, / 2,80,", {}, "C4"),
    ],
)
def test_a_number_is_not_lost_among_those_that_are_understood(content, options, cell):
    assert is_cited(cell, text(content, **options))


def test_choosing_a_sheet_does_not_hide_the_single_values_of_another():
    content = workbook(Data=rows_of(DOWN), Inputs=rows_of("Demand,210 / Opening stock,60"))
    assert read(content, "a.xlsx", sheet="Data").warnings


def test_a_sheet_with_a_table_of_its_own_is_warned_of_until_one_is_chosen():
    content = workbook(North=rows_of(DOWN), South=rows_of(DOWN))
    assert warned(read(content, "a.xlsx")) == ["South!A1"]
    assert not read(content, "a.xlsx", sheet="North").warnings
    assert not read(content, "a.xlsx", columns={"South!A1": None}).warnings
    with pytest.raises(InputError, match="'West!A1', which is not a header"):
        read(content, "a.xlsx", columns={"West!A1": None})


def test_each_column_of_a_further_table_gets_one_warning():
    content = workbook(Data=rows_of(DOWN), More=rows_of("Truck,Tonnes / 1,30 / 2,40"))
    reading = read(content, "a.xlsx")
    assert all(is_cited(cell, reading) for cell in ("A2", "B2", "A3", "B3"))
    assert len(reading.warnings) <= 2


@pytest.mark.parametrize(
    "extra",
    [
        "Lecture 5: Setup cost and holding cost",
        "Initial inventory is 0",
        "Initial stock,0 (none)",
        "Unit cost,same in all 4 weeks",
        "Holding cost savings,40",
        "On hand,A1",
        "Capacity,Line 2",
        "Variable cost,see B3",
        "Safety stock,No,3",
        "MOQ,N,100",
        "Holding,Acme Ltd,2024",
        "Legend / Setup cost,cost of one order / Holding cost,cost of keeping one unit",
    ],
)
def test_a_harmless_extra_is_never_refused(extra):
    assert text(f"{extra} /  / Setup cost,100 /  / {WEEKS}").instance == shop(setup_cost=100)


@pytest.mark.parametrize(("name", "value"), [("Store", "12"), ("Receipts ($)", "300"), ("Receipts", "$300")])
def test_a_harmless_column_is_left_out_and_warned_of(name, value):
    for content in both_ways(f"Week,Demand,{name} / 1,45,{value} / 2,80,{value}"):
        reading = text(content, **RATES)
        assert (reading.instance, warned(reading)) == (
            LSB(demand=[45, 80], **RATES),
            [cell_of(content, name)],
        )


@pytest.mark.parametrize("heading", ["Homework", "Name:,Ann Lee", "Source:,our textbook"])
def test_guesses_and_missing_costs_are_warned_of_under_any_heading(heading):
    for name in ("Capacity", "Receipts"):
        assert warned(text(f"{heading} / Week,Demand,{name} / 1,45,90 / 2,80,70", **RATES)) == ["C2"]
    (doubt,) = text(f"{heading} / {WEEKS}").warnings
    assert doubt.cell == "B2" and doubt.message.startswith("No setup cost or holding cost was found")


# What gives no warning


@pytest.mark.parametrize("kind", CLEAN)
def test_a_clean_sheet_gives_no_warning_and_each_number_has_a_role(kind):
    content, options = CLEAN[kind]
    reading = text(content, **options)
    assert reading.warnings == ()
    assert all(role not in (None, "unread") for shown, role in roles(reading).values() if shown.isdecimal())


def test_the_planned_orders_of_a_record_are_understood_in_period_0_too():
    record = "Week,0,1,2 / Gross requirements,,45,80 / Planned order receipts,,45,80"
    assert not text(f"Lead time,1 / {record} / Planned order releases,45,80,", **RATES).warnings


@pytest.mark.parametrize(
    "path", sorted((bundled("data") / "templates").iterdir()), ids=lambda path: path.name
)
def test_a_template_gives_no_warning(path):
    assert read(path.read_bytes(), path.name).warnings == ()


def test_one_missing_cost_is_warned_of_only_if_it_may_be_among_the_unread():
    assert not text(f"Setup cost,100 / {WEEKS}").warnings
    first, second = text(f"Setup cost,100 / Almacenaje,2 / {WEEKS}").warnings
    assert first.message.startswith("No holding cost was found") and second.cell == "A2"


# Following the advice


@pytest.fixture
def run(tmp_path, capsys):
    """`lotviz solve` on a sheet: its exit status, what it prints, and its standard error."""

    def run(content, *flags):
        (path := tmp_path / "mine.csv").write_text(content.replace(" / ", "\n"), encoding="utf-8")
        return main(["solve", str(path), *flags]), *capsys.readouterr()

    return run


def above(line, costs=COSTS):
    return f"{costs} / {line} /  / {WEEKS}"


def beside(name, *cells):
    lines = zip(WEEKS.split(" / "), [name, *cells], strict=True)
    return f"{COSTS} /  / " + " / ".join(f"{line},{cell}" for line, cell in lines)


NO_SETUP = "Holding cost,2"
ADVISED = [  # a sheet, what the user knows its doubtful cell to be, and the fields that this adds
    (STRAY, "initial_stock", {"initial_stock": 60}),
    (STRAY, None, {}),
    (above("BI: 60"), "initial_stock", {"initial_stock": 60}),
    (above("On hand (60)"), "initial_stock", {"initial_stock": 60}),
    (above("Il reste 60 pièces"), "initial_stock", {"initial_stock": 60}),
    (above("Lead time,two weeks"), None, {}),
    (above("The setup cost is 100", NO_SETUP), "setup_cost", {}),
    (above("Cost to place an order,RM100", NO_SETUP), "setup_cost", {}),
    (above("The unit cost is .5"), "unit_cost", {"unit_cost": 0.5}),
    (above("The constant cost is -5"), "constant_cost", {"constant_cost": -5}),
    (beside("Freight", 3, 9, 3, 3), "unit_cost", {"unit_cost": [3, 9, 3, 3]}),
    (beside("Store", 3, 9, 3, 3), None, {}),
    (beside("Capacity", 90, 90, 90, 90), "max_lot", {"max_lot": 90}),
    (beside("Receipts", 0, 50, 0, 0), "receipts", {"receipts": [0, 50, 0, 0]}),
    (beside("Receipts", 0, 50, 0, 0), None, {}),
    (f"{COSTS} /  / {ACROSS} / Projected on hand (55)", "initial_stock", {"initial_stock": 55}),
    (
        f"{COSTS} /  / {ACROSS} / Projected on hand (55),10,-70,-95,-155",
        "initial_stock",
        {"initial_stock": 55},
    ),
    (f"Annual costs / {DOWN}", "holding_cost", {}),
    (DOWN.replace("Setup cost", "Setup cost (plant 2)"), None, {}),
    (DOWN.replace("Demand", "Demand (plant 2)"), None, {}),
]


@pytest.mark.parametrize(("content", "meaning", "fields"), ADVISED)
def test_the_advice_of_a_warning_gives_the_right_cost_and_no_warning(content, meaning, fields, run):
    expected = shop(**RATES, **fields)
    offered = re.findall(
        r"columns=(\{.*?\})", text(content).warnings[-1].message.replace("FIELD", f"{meaning}")
    )
    choices = [*map(ast.literal_eval, offered)]
    columns = next((choice for choice in choices if meaning in choice.values()), choices[0])
    assert text(content, columns=columns, strict=True).instance == expected

    message = json.loads(run(content, "--json")[1])["warnings"][-1]["message"].replace("FIELD", f"{meaning}")
    ways = message.partition(" pass ")[2].split(". ")[0].removesuffix(".").split(", or ")
    flags = next((way for way in ways if way.endswith(f"={meaning or 'none'}")), ways[0])
    _, printed, said = run(content, "--json", "--quiet", *shlex.split(flags))
    answer = json.loads(printed)
    assert (answer["cost"], answer["warnings"], said) == (solve(expected).cost, [], "")


def test_a_number_with_a_suffix_is_not_taken_without_it():
    try:
        instance = text(above("The setup cost is 2k", NO_SETUP), columns={"A2": "setup_cost"}).instance
    except InputError:
        return
    assert instance.setup_cost[0] == 2000


@pytest.mark.parametrize("content", [above("Scheduled receipts,50"), f"{COSTS} / {ACROSS} / On hand,3,9,2,1"])
def test_a_warning_offers_no_meaning_that_would_be_refused(content):
    (doubt,) = text(content).warnings
    for way in doubt.ways:
        text(content, columns=way["columns"], strict=True)


@pytest.mark.parametrize("value", ["90 or so", "0.09k"])
def test_a_value_that_cannot_be_read_is_settled_by_giving_it(value):
    (doubt,) = text(above(f"Max lot,{value}")).warnings
    settled = text(above(f"Max lot,{value}"), strict=True, **doubt.ways[0] | {"max_lot": 90})
    assert "pass max_lot=NUMBER" in doubt.message and settled.instance == shop(max_lot=90, **RATES)


def test_costs_on_another_sheet_are_settled_by_giving_them():
    content = workbook(Data=rows_of(WEEKS), Costs=rows_of(COSTS))
    missing, setup, holding = read(content, "a.xlsx").warnings
    assert "pass setup_cost=NUMBER and holding_cost=NUMBER" in missing.message
    assert "pass --setup-cost NUMBER and --holding-cost NUMBER" in missing._with_flags
    assert (setup.cell, holding.cell) == ("Costs!A1", "Costs!A2") and "setup_cost=NUMBER" in setup.message
    assert read(content, "a.xlsx", strict=True, **RATES).instance == shop(**RATES)


REFUSED = [  # a sheet, the words that the user knows, and the fields that the first advice then adds
    (above("Setup cost,RM100", NO_SETUP), {"NUMBER": "100"}, {}),
    (above("Setup cost,TBD", NO_SETUP), {"NUMBER": "100"}, {}),
    (above("Setup cost,$5 per unit", NO_SETUP), {"NUMBER": "100"}, {}),
    (above("Setup cost,,,,100", NO_SETUP), {"NUMBER": "100"}, {}),
    (above("Holding cost,104 per year", "Setup cost,100"), {"NUMBER": "2"}, {}),
    (above("Holding cost,2%", "Setup cost,100"), {"NUMBER": "2"}, {}),
    (above("Safety stock,2 weeks"), {"NUMBER": "50"}, {"min_stock": 50}),
    (above('Max stock,"1,200"'), {}, {"max_stock": 1200}),
    (above("c,3"), {"FIELD": "unit_cost"}, {"unit_cost": 3}),
    (f"Setup cost,7 / {DOWN}", {}, {}),
    (f"{COSTS} /  / Week,Sales,Demand / 1,9,45 / 2,9,80 / 3,9,25 / 4,9,60", {}, {}),
    (DOWN.replace("Demand", "Wanted"), {"HEADER": "Wanted"}, {}),
    (f"On hand,9 / {DOWN}".replace("Demand", "Net requirements"), {}, {}),
    (beside("Release", 1, 1, 2, 2), {}, {}),
    (f"Returns,5 / Max stock,900 / {DOWN}", {}, {"max_stock": 900}),
    (f"{COSTS} /  / Week,Demand / 1,45 / 2,80 / 4,25 / 5,60", {}, {}),
    (STACKED, {"NAME": "Nut"}, {}),
]


@pytest.mark.parametrize(("content", "known", "fields"), REFUSED)
def test_the_advice_of_a_refusal_gives_the_right_cost_and_no_warning(content, known, fields, run):
    def first_way(message):
        way = message.strip().rpartition(" pass ")[2].split(". ")[0].removesuffix(".").split(", or ")[0]
        return re.sub(r"[A-Z]{4,}", lambda word: known[word[0]], way)

    cost, error = solve(shop(**RATES, **fields)).cost, refusal(content)
    option, _, value = first_way(str(error)).partition("=")
    assert option == error.option
    assert solve(text(content, strict=True, **{option: ast.literal_eval(value)}).instance).cost == cost
    status, _, said = run(content)
    assert status != 0
    assert json.loads(run(content, "--json", "--strict", *shlex.split(first_way(said)))[1])["cost"] == cost


def test_a_refusal_says_which_sheet_was_read(tmp_path, capsys):
    (path := tmp_path / "a.xlsx").write_bytes(workbook(North=rows_of(STACKED), South=rows_of(DOWN)))
    assert main(["solve", str(path)]) != 0
    assert "pass --item NAME. Read sheet 'North'" in capsys.readouterr().err


def test_a_value_on_another_sheet_is_not_silenced_by_naming_it():
    content = workbook(Data=rows_of(DOWN), Lager=rows_of("Bestand,60"))
    (doubt,) = read(content, "a.xlsx", columns={"Lager!A1": "initial_stock"}).warnings
    assert "pass FIELD=NUMBER and columns={'Lager!A1': None}" in doubt.message
    settled = read(content, "a.xlsx", strict=True, initial_stock=60, columns={"Lager!A1": None})
    assert settled.instance == shop(initial_stock=60, **RATES)


def test_an_empty_max_lot_is_no_limit_and_does_not_close_its_period():
    reading = text(beside("Max lot", 50, "", 50, 50), strict=True)
    assert reading.instance == shop(max_lot=[50, None, 50, 50], **RATES)
    assert solve(reading.instance).production[1] > 50


# Where the warnings go


def test_the_likeliest_trouble_comes_first():
    reading = text("Lecture 5 on lots / Room,12 / Freight,3 /  / Week,Demand,Capacity / 1,45,90 / 2,80,90")
    assert [doubt.cell for doubt in reading.warnings] == ["B5", "C5", "A3", "A2", "A1"]


def test_a_sentence_about_a_lacking_field_comes_before_a_stray_number():
    assert warned(text(f"Room,12 / The opening stock is 60 / {DOWN}")) == ["A2", "A1"]


def test_a_last_warning_speaks_for_very_many():
    reading = text(f"{DOWN} /  / " + " / ".join(f",,,Guest {n}" for n in range(MOST_WARNINGS + 20)))
    assert len(reading.warnings) == MOST_WARNINGS + 1 and "14 more" in reading.warnings[-1].message


@pytest.fixture
def stray(tmp_path):
    (path := tmp_path / "stray.csv").write_text(STRAY.replace(" / ", "\n"))
    return path


def test_load_warns_at_the_callers_line_each_time_even_if_quiet(stray, capsys):
    with warnings.catch_warnings(record=True, action="default") as caught:
        for _ in range(2):
            assert load(stray, quiet=True) == shop(**RATES)
    assert [str(warning.message) for warning in caught] == [text(STRAY).warnings[0].message] * 2
    assert caught[0].filename == __file__ and capsys.readouterr() == ("", "")


def test_strict_turns_a_warning_into_a_refusal(stray, run):
    with pytest.raises(NeedsOption, match=re.escape("columns={'A3': None}")) as caught:
        load(stray, strict=True)
    assert caught.value.option == "columns" and refusal(WEEKS, strict=True).option == "setup_cost"
    status, printed, said = run(STRAY, "--strict")
    assert status != 0 and not printed and "--columns A3=none" in said
    assert run(DOWN, "--strict")[0] == 0


def test_the_command_line_warns_on_standard_error_and_in_json(run):
    status, printed, said = run(STRAY, "--json", "--quiet")
    (warning,) = json.loads(printed)["warnings"]
    assert status == 0 and warning.keys() == {"cell", "message"} and warning["cell"] == "A3"
    assert said == f"lotviz: warning: {warning['message']}\n" == run(STRAY, "--quiet")[2]


def test_an_upload_shows_its_warnings_and_the_picture():
    board = use(lotviz.explore(), "Files")
    board._receive({"do": '["upload"]', "value": "mine.csv"}, [STRAY.replace(" / ", "\n").encode()])
    assert board.instance == shop(**RATES) and "for A3 ('BI'), was not read" in words(board)
    (picture,) = (e for e in elements(page(board)) if e[1].get("aria-label") == "How each cell was read")
    assert [e[2] for e in elements(picture) if e[0] == "small"].count("unread") == 2


# The picture


@pytest.mark.parametrize("content", both_ways("Week,Demand,K,Store / 1,45,9,7 / 2,80,8,6 / Total,125,,"))
def test_the_picture_names_each_cell_by_its_role(content):
    pictured = roles(text(content))
    by_role = {
        "period": "Week 1 2",
        "demand": "Demand 45 80",
        "setup cost": "K 9 8",
        "unread": "Store 7 6",
        "total": "Total 125",
    }
    assert dict(pictured.values()) == {
        cell: role for role, cells in by_role.items() for cell in cells.split()
    }
    assert pictured[cell_of(content, "80")] == ("80", "demand")


def test_the_picture_of_a_long_sheet_is_small_and_shows_what_is_unread():
    pictured = roles(text("Week,Demand / " + " / ".join(f"{t},5" for t in range(1, 500)) + " /  / BI,60"))
    assert len(pictured) < 40 and pictured["B502"] == ("60", "unread")
    assert pictured["A500"] == ("499", "period")


def test_text_in_a_notebooks_picture_stays_text(tmp_path, monkeypatch):
    shown = []
    monkeypatch.setattr("lotviz.files.in_notebook", lambda: True)
    monkeypatch.setattr("IPython.display.display", lambda bundle, raw: shown.append(bundle["text/html"]))
    (path := tmp_path / "mine.csv").write_text(f"{DOWN} /  / <b>R&D</b>".replace(" / ", "\n"))
    load(path, quiet=True)
    load(path)
    (html,) = shown
    assert "&lt;b&gt;R&amp;D&lt;/b&gt;" in html and "<b>" not in html


# Errors


def test_headers_with_nothing_under_them_are_named():
    assert "A8 ('Capacity') heads no data" in str(refusal(f"{WEEKS} /  /  / Capacity,Due"))


def test_an_error_quotes_whole_cells():
    message = str(refusal(f"Setup cost: 5 / Setup cost: 9 / {WEEKS}"))
    assert "A1 ('Setup cost: 5') and A2 ('Setup cost: 9')" in message


@pytest.mark.parametrize(
    ("content", "field", "period", "cell"),
    [
        ("Week,Demand / 1,45 / 2,-80", "demand", 2, "B3"),
        ("Week,1,2,3 / Demand,4,5,6 / Setup cost,9,9,-9", "setup_cost", 3, "D3"),
        ("Quantity,Release,Due / 5,1,2 / 4,3,2", "due", 2, "C3"),
        ("Week,Demand / 1,45 / 2,lots", "demand", 2, "B3"),
    ],
)
def test_an_error_carries_its_field_and_period(content, field, period, cell):
    error = refusal(content)
    assert (error.field, error.period) == (field, period) and str(error).startswith(f"Cell {cell}")


@pytest.mark.parametrize("length", ["Quarter", "Quartal"])
def test_a_cost_for_a_quarter_is_refused_over_months(length):
    months = "Month,Demand / Jan,45 / Feb,80"
    for line in (f"Holding cost per {length},6", f"Holding cost,6 per {length}"):
        assert "is for one quarter, but each period is a month" in str(refusal(f"{line} / {months}"))
