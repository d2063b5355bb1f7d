import io
import json
import subprocess
import sys
from dataclasses import replace

import pytest

from lotviz import LSB, LSR, convert, load, save
from lotviz.cli import main
from lotviz.files import read


def test_the_command_prints_a_table(tmp_path):
    command = [sys.executable, "-m", "lotviz", "solve", "wagner_whitin"]
    lines = subprocess.check_output(command, cwd=tmp_path, text=True).splitlines()
    assert lines[1].split() == ["period", "demand", "production", "stock"]
    assert lines[2].split() == ["1", "69", "98", "29"]
    assert lines[-1].startswith("Total cost 864")


@pytest.mark.parametrize(
    ("instance", "exit_status", "expected"),
    [
        (LSB(demand=[1, 0.5], setup_cost=2), 0, {"status": "optimal", "cost": 2, "production": [1.5, 0]}),
        (LSR(demand=[2], returns=1), 1, {"status": "infeasible"}),
        (LSB(demand=[1], unit_cost=-1), 1, {"status": "unbounded"}),
    ],
)
def test_json_output(instance, exit_status, expected, tmp_path, capsys):
    save(instance, tmp_path / "a.json")
    assert main(["solve", str(tmp_path / "a.json"), "--json"]) == exit_status
    printed = json.loads(capsys.readouterr().out)
    assert exit_status == 0 or "period 1" in printed.pop("message")
    assert printed == expected


def test_bad_input_is_one_sentence(tmp_path, capsys):
    (tmp_path / "a.json").write_text('{"format": 1, "model": "LSB", "demand": [-1]}')
    assert main(["solve", str(tmp_path / "a.json")]) == 2
    assert capsys.readouterr() == ("", "lotviz: demand in period 1 is -1, but it cannot be negative.\n")


def test_a_spreadsheet_with_options_keeps_the_report_out_of_the_json(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr("lotviz.files.in_notebook", lambda: True)  # even then, notes go to standard error
    (tmp_path / "a.csv").write_text("Plan;Sales\n1.200;1\n300;2")
    options = ["--columns", "Plan=demand", "--columns", "Sales=none", "--decimal", ",", "--setup-cost", "9"]
    assert main(["solve", str(tmp_path / "a.csv"), "--json", *options]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out) == {
        "status": "optimal",
        "cost": 9,
        "production": [1500, 0],
        "warnings": [],
    }
    assert "Left out column B ('Sales')" in printed.err
    assert main(["solve", str(tmp_path / "a.csv"), "--quiet", *options]) == 0
    assert capsys.readouterr().err == ""


def test_a_plan_that_is_not_proved_optimal_says_why(capsys, monkeypatch):
    def lot_for_lot(instance, method):
        return replace(instance.plan(instance.demand), method=method, reason=f"{method} is a rule of thumb.")

    monkeypatch.setattr("lotviz.solve", lot_for_lot)
    assert main(["solve", "bakery", "--json", "--method", "greedy"]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert (printed["status"], printed["message"]) == ("feasible", "greedy is a rule of thumb.")


def test_convert_changes_the_model_the_format_or_both(tmp_path, capsys):
    assert main(["convert", "wagner_whitin", "--to", "lsr", "-o", str(tmp_path / "a.xlsx")]) == 0
    assert "capped at 630" in capsys.readouterr().err
    assert main(["convert", str(tmp_path / "a.xlsx"), "--quiet"]) == 0
    assert read(capsys.readouterr().out.encode(), "a.json").instance == convert(load("wagner_whitin"), "LSR")


def test_convert_refuses_an_infeasible_instance(capsys):
    assert main(["convert", "sawmill", "--capacity", "1", "--to", "LSB"]) == 1
    assert "No plan is feasible" in capsys.readouterr().err


def test_advice_names_the_flag_and_warns_that_capacity_keeps(tmp_path, capsys):
    (tmp_path / "a.csv").write_text('units sold,capacity\n"1,200",2000\n')
    assert main(["solve", str(tmp_path / "a.csv")]) != 0
    assert "pass --decimal '.', or --decimal ','" in capsys.readouterr().err
    assert main(["solve", str(tmp_path / "a.csv"), "--decimal", "."]) == 0
    warning = capsys.readouterr().err
    assert "carries over" in warning and "--columns B1=max_lot" in warning


@pytest.mark.parametrize(
    ("flags", "production"),
    [
        ("--receipts 10,0,5 --lead-time 1", [0, 10, 95]),
        ("--final-stock 7", [20, 0, 107]),
        ("--min-stock 0,0,7", [20, 0, 107]),
        ("--min-stock none --backlog-cost 0.1", [0, 0, 120]),
        ("--max-lot 15,none,none", [10, 10, 100]),
        ("--min-lot 30", [30, 0, 90]),
        ("--lot-multiple 40", [40, 0, 80]),
    ],
)
def test_the_flags_for_textbook_exercises(flags, production, tmp_path, capsys):
    save(LSB(demand=[10, 10, 100], setup_cost=100, holding_cost=5), tmp_path / "a.json")
    assert main(["solve", str(tmp_path / "a.json"), "--json", *flags.split()]) == 0
    assert json.loads(capsys.readouterr().out)["production"] == production


@pytest.mark.filterwarnings("always")
def test_a_warning_is_one_line(capsys):
    assert main(["solve", "wagner_whitin", "--backlog-cost", "1"]) == 0
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("lotviz: warning: backlog_cost has no effect")


def test_an_item_is_chosen_with_the_flag_that_the_advice_names(tmp_path, capsys):
    (tmp_path / "a.csv").write_text("item,week,demand\nBolt,1,4\nHinge,1,5\n")
    assert main(["solve", str(tmp_path / "a.csv")]) == 2
    assert "'Bolt' and 'Hinge'. To choose one, pass --item NAME" in capsys.readouterr().err
    assert main(["solve", str(tmp_path / "a.csv"), "--item", "Hinge", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["production"] == [5]


def test_a_letter_outside_the_code_page_is_not_lost(tmp_path, monkeypatch):
    save(LSB(demand=[1], name="Łukasz"), tmp_path / "a.json")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(printed := io.BytesIO(), encoding="cp1252"))
    assert main(["solve", str(tmp_path / "a.json")]) == 0
    assert rb"\u0141ukasz" in printed.getvalue()
