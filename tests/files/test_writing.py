import csv
import io
import json
import re
from pathlib import Path

import openpyxl
import pytest
from hypothesis import Phase, given, reject, settings
from hypothesis import strategies as st

from lotviz import LSB, LSP, InputError, examples, load, save, solve
from lotviz.errors import InfeasibleError, UnboundedError
from lotviz.files import python_code, read, write
from lotviz.files.json_format import plain_fields
from tests.helpers.strategies import instances

pytestmark = pytest.mark.filterwarnings("ignore:backlog_cost has no effect")
every_format = pytest.mark.parametrize("suffix", [".json", ".csv", ".tsv", ".xlsx"])
AWKWARD = [
    "=1+1", "+a", "-1", "@x", "'=a", "'", " a ", "1.200", "1,200", "007", "Total", "demand", "d", "K",
    "a\nb", 'say "a", b; c', "#N/A", "März", "2024-01-01", "sep=;", "a\tb", "TRUE", "setup cost",
    "(units)", "name:",
]  # fmt: skip
WORDS = st.sampled_from(AWKWARD)
NUMBERS = [0, 1.2, 1.234, 1200, 1 / 3, 0.1 + 0.2, 1e-7, 123456.789]


@st.composite
def awkward_instances(draw, words=WORDS):
    instance, number = draw(instances(divisors=[1, 10, 3])), st.sampled_from(NUMBERS)
    optional = dict.fromkeys(["name", "description", "source"], words)
    optional |= dict.fromkeys(["setup_cost", "constant_cost"], number)
    optional["labels"] = st.lists(words, min_size=instance.periods, max_size=instance.periods)
    optional["price_steps"] = st.lists(st.tuples(number, number), max_size=4)
    by_period = st.lists(number, min_size=instance.periods, max_size=instance.periods)
    optional |= dict.fromkeys(["min_lot", "max_lot"], number | by_period)
    optional["lot_multiple"] = number.filter(bool)
    if instance.model in ("LSB", "LSC"):
        optional |= {"receipts": number | by_period, "lead_time": st.integers(0, 3)}
    optional |= {
        "LSB": {"backlog_cost": number, "fixed_holding_cost": number},
        "LSP": {"distinct": st.booleans()},
    }.get(instance.model, {})
    return instance.replace(**draw(st.fixed_dictionaries({}, optional=optional)))


@every_format
@settings(phases=[Phase.generate])  # shrinking a workbook's failure takes minutes
@given(instance=awkward_instances())
def test_a_saved_instance_loads_back_equal(suffix, instance):
    reading = read(write(instance, suffix), f"a{suffix}")
    assert (reading.instance, reading.warnings) == (instance, ())


@every_format
@settings(max_examples=40, phases=[Phase.generate])
@given(instance=awkward_instances(st.text(max_size=4)))
def test_any_text_comes_back_or_the_save_says_so(suffix, instance):
    try:
        content = write(instance, suffix)
    except InputError as error:
        assert re.search("cannot hold this instance's (name|description|source|labels)", str(error))
        texts = [instance.name, instance.description, instance.source, *instance.labels]
        assert suffix != ".json" and not all(re.fullmatch("[a-z]*", text) for text in texts)
    else:
        assert read(content, f"a{suffix}", strict=True).instance == instance


@every_format
def test_the_examples_load_back_equal(suffix, tmp_path):
    unlimited = LSB(demand=[1, 2], min_stock=None, backlog_cost=1, max_lot=[None, 5])
    others = [
        LSP(periods=2, orders=[]),
        LSB(demand=[1, 2, 4, 7]),
        unlimited,
        unlimited.replace(min_stock=[None, 3]),
    ]
    for instance in [*map(load, examples()), *others]:
        exec(python_code(instance), names := {})
        assert names["instance"] == instance
        save(instance, tmp_path / f"a{suffix.upper()}")
        assert load(tmp_path / f"a{suffix.upper()}", strict=True) == instance


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx"])
@settings(max_examples=40, phases=[Phase.generate])
@given(instance=instances().filter(lambda instance: instance.model != "LSP"))
def test_a_saved_plan_with_its_rates_gives_no_warning(suffix, instance):
    try:
        plan = solve(instance)
    except (InfeasibleError, UnboundedError):
        reject()
    fields = {name: value for name, value in plain_fields(instance).items() if name != "demand"}
    reading = read(write(plan, suffix), f"a{suffix}", **{"setup_cost": 0, "holding_cost": 0} | fields)
    assert (reading.instance, reading.warnings) == (instance, ())


def test_a_save_that_cannot_be_exact_writes_nothing(tmp_path):
    with pytest.raises(InputError, match="cannot hold this instance's name"):
        save(LSB(demand=[1], name="bell\a"), tmp_path / "a.xlsx")
    with pytest.raises(InputError, match="must end in"):
        save(LSB(demand=[1]), tmp_path / "a.ods")
    assert not list(tmp_path.iterdir())


def test_a_full_disk_gives_the_same_error_for_a_workbook(tmp_path, monkeypatch):
    def full_disk(*_, **__):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("openpyxl.worksheet._writer.NamedTemporaryFile", full_disk)
    with pytest.raises(InputError, match=r"Cannot write the workbook: No space left on device\.$"):
        save(LSB(demand=[1]), tmp_path / "a.xlsx")
    with pytest.raises(InputError, match="Cannot write the workbook"):
        write(LSB(demand=[1]), ".xlsx")
    assert not list(tmp_path.iterdir())


def test_a_plan_with_a_lead_time_shows_its_releases():
    plan = solve(LSB(demand=[4, 3], receipts=[4, 0], lead_time=1))
    head, first, _ = csv.reader(io.StringIO(write(plan, ".csv").decode("utf-8-sig")))
    assert head[:5] == ["period", "demand", "receipts", "production", "releases"]
    assert first[:5] == ["1", "4", "4", "0", "3"]
    assert json.loads(write(plan, ".json"))["releases"] == [3, 0]


def test_a_plan_is_one_table_whose_labels_stay_text():
    plan = solve(LSB(demand=[4, 3], labels=["=A1", "b"], setup_cost=9, holding_cost=1, constant_cost=-2))
    head, first, second = csv.reader(io.StringIO(write(plan, ".csv").decode("utf-8-sig")))
    assert head[:5] == ["period", "label", "demand", "production", "stock"]
    assert first[:5] == ["1", "'=A1", "4", "7", "3"]
    assert sum(map(float, first[5:] + second[5:])) == plan.cost
    sheet = openpyxl.load_workbook(io.BytesIO(write(plan, ".xlsx")))["Plan"]
    assert (sheet["B2"].value, sheet["B2"].data_type, sheet["D2"].value) == ("=A1", "s", 7)
    assert json.loads(write(plan, ".json")) == {"status": "optimal", "cost": 10, "production": [7, 0]}
    assert json.loads(write(plan.instance.plan([0, 0]), ".json"))["status"] == "infeasible"


@given(awkward_instances())
def test_python_code_rebuilds_the_instance(instance):
    exec(python_code(instance), names := {})
    assert names["instance"] == instance


def test_long_lists_are_wrapped():
    lines = python_code(load("garden_centre").replace(description="")).splitlines()
    assert max(map(len, lines)) <= 88


def test_the_manual_runs(tmp_path, monkeypatch):
    page = (Path(__file__).parents[2] / "docs" / "files.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    assert blocks
    for block in blocks:
        exec(block, {})


@pytest.mark.parametrize("suffix", [".csv", ".tsv"])
@pytest.mark.parametrize("label", ["a;=1+1", "a,=1+1", "a\t=1+1"])
def test_a_label_with_any_separator_is_quoted(label, suffix):
    shop = LSB(demand=[4, 3], labels=[label, "b"])
    for item in (shop, solve(shop)):
        assert f'"{label}"' in write(item, suffix).decode()
    assert read(write(shop, suffix), suffix).instance == shop
