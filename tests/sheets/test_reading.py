import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lotviz import LSB, LSC, LSP, LSR, InputError, load, solve
from lotviz.files import read
from lotviz.files.disk import bundled
from lotviz.sheets.grid import MAX_CELLS
from lotviz.sheets.headers import NAMES, field_named
from tests.helpers.sheets import text, warned

CLEAN = LSB(demand=[1200, 30, 45], setup_cost=500, holding_cost=0.5)


@pytest.mark.parametrize(
    "content",
    [
        "demand,setup_cost,holding_cost / 1200,500,0.5 / 30,500,0.5 / 45,500,0.5",
        ",setup_cost,inventory_cost,demand / 0,500,.5,1200 / 1,500,.5,30 / 2,500,.5,45",
        "t\td\tK_t\th(t) / 1\t1 200\t500\t0.5 / 2\t30\t500\t0.5 / 3\t45\t5e2\t0.5",
        "sep=; / DEMAND ;Ordering Cost [€];h / 1.200;500 €;0,5 / 30;500 €;0,5 / 45;500 €;0,5",
        'Monthly demand, SetupCost, Holding cost per unit / "1,200", $500.00, $0.50 / 30,, / 45,,',
        "Demand /  / ,t,,demand,K,h / ,1,,1200,500,.5 / ,,, / ,2,,30,500,.5 / ,3,,45,500,.5 / Source: us",
        "period,demand,K,h / ,units,€,€/unit / 1,1200,500,.5 / 2,30,500,.5 / 3,45,500,.5 / Total,1275,,",
        "period,demand,K,h / 1,1200,500,.5 / 2,30,500,.5 / 3,45,500,.5 / ,1275,1500,",
        "Plan / ,1,2,3,Total / Demand,1200,30,45,1275 / Setup cost,500 / Holding cost,.5,.5,.5",
        "t,1,2,3,Remarks / d,1200,30,45,checked / K,500 / h,.5",
        "Setup cost:,500 / h,0.5 /  / demand / 1200 / 30 / 45",
        "period,demand,,setup cost,500 / 1,1200,,holding cost,0.5 / 2,30,,, / 3,45,,,",
        "period,demand / 1,1200 / 2,30 / 3,45 /  / setup cost,500 / holding cost,0.5",
        "K,h / 500,0.5 /  / period,demand / 1,1200 / 2,30 / 3,45",
        "Period,Demand,Costs, / ,,Setup,Holding / 1,1200,500,.5 / 2,30,500,.5 / 3,45,500,.5",
    ],
)
def test_a_file_as_people_save_it_equals_the_clean_one(content):
    assert text(content).instance == CLEAN


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("d,l,u / 1,0,5 / 2,1,5 / 4,0,", LSB(demand=[1, 2, 4], min_stock=[0, 1, 0], max_stock=[5, 5, None])),
        ("d,r,h^r / 1,4,2", LSR(demand=[1], returns=4, returns_holding_cost=2)),
        ("d,C_t / 1,4", LSC(demand=[1], capacity=4)),
        (
            "Qty,Release,Due,K / 5,1,2,9 / 4,2,3,9",
            LSP(periods=3, orders=[(5, 1, 2), (4, 2, 3)], setup_cost=9),
        ),
        ("t,K / 1,7 / 2,8 /  / D_k,b_k,e_k / 5,1,1", LSP(periods=2, orders=[(5, 1, 1)], setup_cost=[7, 8])),
        ("d,p / 1,(2.5) / 2,$ - / 4,−1", LSB(demand=[1, 2, 4], unit_cost=[-2.5, 0, -1])),
        ("demand,opening stock / 1,7 / 2,", LSB(demand=[1, 2], initial_stock=7)),
        ("demand / 1,5 / 1'000", LSB(demand=[1.5, 1000])),
        ("period,d / C,1 / D,2 / K,4", LSB(demand=[1, 2, 4], labels=["C", "D", "K"])),
    ],
)
def test_the_model_follows_from_the_columns(content, expected):
    assert text(content).instance == expected


def test_every_synonym_names_its_own_field():
    for field, names in NAMES.items():
        for name in filter(None, [field, *names]):
            assert field_named(name) == field
            assert name == "periods" or field_named(f"{name.upper()} (units)") == field


@pytest.mark.parametrize(
    "labels",
    [
        "Nov|Dec|Jan", "März|April|Mai", "Week 52|Week 1|Week 2", "Q4 2024|Q1 2025|Q2 2025", "Dec-24|Jan-25",
        "2024-12-01|2025-01-01", "01/12/2024|01/01/2025", "12/31/2024|1/31/2025", "2024|2025", "Low|High",
    ],
)  # fmt: skip
def test_periods_in_order_become_labels(labels):
    reading = text("period,demand / " + " / ".join(f"{label},5" for label in labels.split("|")))
    assert reading.instance.labels == tuple(labels.split("|"))
    assert not warned(reading)


@pytest.mark.parametrize(
    ("content", "words", "settled"),
    [
        ('d,K / "1,200",5', "A2 ('1,200') may mean 1200 or 1.2", {"decimal": "."}),
        ("d;K / 1.200;5", "A2 ('1.200') may mean 1.2 or 1200", {"decimal": ","}),
        ("demand,forecast / 1,2", "A1 ('demand') and B1 ('forecast')", {"columns": {"Forecast": "demand"}}),
        ("demand,demand / 1,2", "each read as demand", {"columns": {"B1": None}}),
        ("t,d / 1,5 / 3,5 / 2,5", "A4 ('2') is out of order", {"columns": {"t": "labels"}}),
        ("t,d / 1,5 / 2,5 / 4,5", "A4 ('4') leaves a gap", {"columns": {"t": None}}),
        ("d,c / 1,2", "B1 ('c') may be a unit cost", {"columns": {"c": "unit_cost"}}),
        ("d,U / 1,2", "B1 ('U') may be the max stock", {"columns": {"U": "max stock"}}),
        ("d,r,C / 1,2,3", "B1 ('r') belongs to LSR and C1 ('C') belongs to LSC", {"columns": {"C": None}}),
        ("a,x / 1,2", "row 1 has 'a' and 'x'", {"columns": {"x": "demand"}}),
        ("d,h / 1,2%", "B2 ('2%') is a percentage", {"holding_cost": 1}),
        ("d,h (%) / 1,2", "B1 ('h (%)') heads percentages", {"holding_cost": 1}),
        ("qty,b,e,K / 1,1,1,5 / 1,1,2,6", "D3 ('6') differs from D2", {"setup_cost": 1}),
        ("t,d / 1,5 / 2, / 3,5", "B3 (empty) should give demand", None),
        ("month,d / Jan,5 / Feb,", "B3 (empty) should give demand", None),
        ("t,1,2,3 / d,5,n/a,5", "C2 ('n/a') should give demand", None),
        ("d,K / 1,#REF!", "B2 ('#REF!') is a spreadsheet error", None),
        ("d;K / 1,5;2.5", "A2 ('1,5') has a decimal comma, but B2", None),
        ("d,K / 1,$5 / 2,€5", "B3 ('€5') is not in the same unit", None),
        ("d,K / 1,200,5 / 900,5", "C2 ('5') lies beyond the last header", None),
        ("d,K,note / 1,200,5, / 900,5,", "row 2 may have slipped", None),
        ("d / 1 / 2 / 4 / 7", "A5 ('7') is the sum", None),
        ("t,d / 1,5 / 2,5 / ,4", "A4 (empty) should name a period", None),
        ("t,d / 1,5 / 2,5 / All,10 / 3,5", "A4 ('All') does not name a period", None),
        ("month,d / Feb,5 / Jan,5", "A3 ('Jan') is out of order", None),
        ("date,d / 2025-01-01,5 / 2024-02-01,5", "A3 ('2024-02-01') is out of order", None),
        ("d,u / 1,5 / 2,", "B3 (empty) may mean no limit", None),
        ("Title / d / 1 / -2", "Cell A4: demand in period 2 is -2", None),
        ("qty,b,e / 1,3,2", "Cell C2: Order 1 is due in period 2", None),
        ("qty,due / 1,2", "B1 ('due') needs release", None),
        ('d,note / 1,"open / 2,x', "Row 2 cannot be split", None),
        ("period,demand", "B1 ('demand') heads no data", None),
        ("qty,release,due", "A1 ('qty') heads no data", None),
        ("id,qty,b,e / A,n/a,1,2 / B,5,1,2 / D,5,1,2", "B2 ('n/a') should give quantity", None),
        ("t,d / #REF!,5 / 2,5", "A2 ('#REF!') should name a period", None),
        ("t,K / 2,7 / 3,8 /  / qty,b,e / 5,2,2", "A2 ('2') should be 1", None),
        ("demand / 5 /  / 7", "A3 (empty) may be a period", None),
        ("qty,due / 1,2 / release,K / 1,5 / 2,5", "A3 ('release') needs quantity and due", None),
        ("", "The file is empty", None),
    ],
)
def test_a_doubt_names_its_cell_and_can_be_settled(content, words, settled):
    with pytest.raises(InputError, match=re.escape(words)):
        text(content)
    if settled:
        text(content, **settled)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("Sales,Colour / 1,red", "Read column A ('Sales') as demand. Left out column B ('Colour')."),
        ("Our plan / t,d / 1,5 / Total,5", "Left out row 1 ('Our plan') and row 4 ('Total')."),
        ("d,K / 1,5", "Took 0 for unit_cost and holding_cost"),
        ("d,K / 1,5 / 2,", "Only B2 gives setup_cost"),
        ("d;K / 1.200;0,5", "Read A2 ('1.200') as 1200: the file has a decimal comma, as in B2"),
        ("d,K / 1.200,5", "Read A2 ('1.200') as 1.2"),
        ("d / 10 / 20 / 30", "A4 ('30') is the sum of the cells before it, but was not taken for a total"),
    ],
)
def test_the_notes_tell_each_choice(content, words):
    assert words in " ".join(text(content).notes)


DATES = ["2024-01-01", "2024-02-01", "2024-04-01"]


@pytest.mark.parametrize(
    ("content", "expected", "cell", "words"),
    [
        ("t,d / 1,5 / 2,5 / All,10", LSB(demand=[5, 5]), "A4", "for A4 ('All'), was not read"),
        ("d,h (per year) / 1,5", LSB(demand=[1], holding_cost=5), "B1", "nothing says how long a period is"),
        (
            "date,d / " + " / ".join(f"{day},5" for day in DATES),
            LSB(demand=[5, 5, 5], labels=DATES),
            "A1",
            "A4 ('2024-04-01'), which leaves a gap",
        ),
    ],
)
def test_a_choice_that_may_be_wrong_is_warned_of(content, expected, cell, words):
    reading = text(content)
    assert (reading.instance, warned(reading)) == (expected, [cell])
    assert words in reading.warnings[-1].message


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"columns": {"Demnd": None}}, "did you mean 'demand'"),
        ({"columns": {"demand": "demnd"}}, "did you mean 'demand'"),
        ({"setupcost": 1}, "did you mean 'setup_cost'"),
        ({"decimal": ";"}, "decimal must be"),
        ({"encoding": "runic"}, "no text encoding"),
        ({"sheet": 1}, "not a workbook"),
    ],
)
def test_bad_options(options, words):
    with pytest.raises(InputError, match=words):
        text("demand / 1", **options)


def test_given_fields_add_to_the_file_and_replace_its_own():
    reading = text("d,K / 1,5", setup_cost=7, capacity=3)
    assert reading.instance == LSC(demand=[1], setup_cost=7, capacity=3)
    assert "setup_cost that you gave" in reading.notes[-1]
    assert load("bakery", max_stock=None) == load("bakery").replace(max_stock=None)


@pytest.mark.parametrize(
    ("label", "encoding"),
    [("Été €", name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252")]
    + [("Первая неделя года", "cp1251"), ("はじめの一週間です", "cp932")],
)
def test_encodings(label, encoding):
    content = f"label;demand\r\n{label};1".encode(encoding)
    reading = read(content, "a.csv")
    assert reading.instance.labels == (label,)
    assert (encoding in reading.notes[0]) == encoding.startswith("cp")
    assert read(content, "a.csv", encoding=encoding).instance == reading.instance


def test_the_report_is_printed_unless_silenced(capsys, monkeypatch):
    template = bundled("data") / "templates" / "lsb.csv"
    load(template, quiet=True)
    assert capsys.readouterr() == ("", "")
    load(template)
    assert "as demand" in capsys.readouterr().err
    monkeypatch.setattr("lotviz.files.in_notebook", lambda: True)
    load(template)
    assert "as demand" in capsys.readouterr().out


@pytest.mark.parametrize("model", ["LSB", "LSR", "LSP", "LSC"])
def test_each_template_solves(model):
    instance = load(bundled("data") / "templates" / f"{model.lower()}.csv")
    assert instance.model == model and solve(instance).optimal


def test_too_many_cells():
    with pytest.raises(InputError, match="more cells than the limit"):
        text("demand\n" + "1\n" * MAX_CELLS)


CELLS = (
    "demand|d|period|label|K|u|qty|due|release|periods|Total|Jan|2024-01-01|1|2|0|-1|1e999|1.200|€|||x|name:"
    "|item|on hand|production|gross requirements|receipts|h|2% per month|K = 5"
)


@settings(max_examples=500)
@given(st.lists(st.lists(st.sampled_from(CELLS.split("|")), max_size=4), max_size=5))
def test_any_sheet_is_read_or_refused_with_a_sentence(rows):
    try:
        assert text(" / ".join(map(";".join, rows))).notes
    except InputError as error:
        assert str(error).endswith((".", "?"))
