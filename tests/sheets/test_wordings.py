"""The words around a number: its symbol, its units, and those that may change what it means."""

import pytest

from lotviz.files import read
from tests.helpers.sheets import ACROSS, both_ways, cell_of, refusal, rows_of, shop, text, warned, workbook

MONTHS = "Month,Demand / Jan,45 / Feb,80 / Mar,25 / Apr,60"
RATES = {"setup_cost": 100, "holding_cost": 2}


@pytest.mark.parametrize("table", [MONTHS, ACROSS])
@pytest.mark.parametrize("between", ["K", "A", "Co", "=", "$"])
def test_a_symbol_may_stand_between_a_name_and_its_value(between, table):
    content = f"Ordering cost,{between},100,EUR / Holding cost,h,2 /  / {table}"
    assert text(content, strict=True).instance.replace(labels=()) == shop(**RATES)


@pytest.mark.parametrize(
    "line",
    [
        "Lagerkosten (jährlich),24",
        "Holding cost (в год),24",
        "Holding cost (年),24",
        "Holding cost,24,par an",
        "Holding cost per trimestre,6",
        "Holding cost,6 per fortnight",
        "Holding cost (paise),200",
        "Opening stock ($),750",
        "Opening stock,750,EUR",
        "Safety stock,1 week",
        "MOQ,3 pallets",
        "MOQ,3,cases",
        "Lead time,1,Tage",
    ],
)
def test_words_that_may_change_a_unit_are_warned_of(line):
    content = f"{line} /  / {MONTHS}"
    assert warned(text(content)) == ["A1"]
    (field,) = text(content).warnings[-1].ways[0]
    assert not warned(text(content, columns={"A1": field}))


@pytest.mark.parametrize(
    "line",
    [
        "Holding cost (h),2",
        "Holding cost (€/unit),2",
        "Holding cost,2,paid on what is left",
        "Holding cost per bottle,2",
        "Holding cost per crate per month,2",
        "Setup cost (cleaning),100",
        "Opening stock (bottles),60",
        "Opening stock,60 units",
        "Max stock (warehouse),no limit",
        "Capacity (carries over),90",
        "Total demand,210",
        "Lead time,0,days",
        "Holding cost,2,$/unit/month,%",
        "Holding cost (on ending inventory),2",
        "Holding cost,2,<- input",
        "Holding cost,$2 month",
        "Max lot (Qmax),90",
        "Capacity (does not carry over),90",
        "Initial inventory,20,Stück",
    ],
)
def test_usual_words_give_no_warning(line):
    assert not warned(text(f"{line} /  / {MONTHS}".replace("Demand", "Demand (bottles)")))


def test_a_length_of_time_is_found_after_a_currency_or_in_a_footnote():
    assert "is for one year" in str(refusal(f"Holding cost,24,USD,per year /  / {MONTHS}"))
    assert warned(text(f"Holding cost,24 /  / {MONTHS} /  / Holding cost is per year")) == ["A1"]


def test_a_cost_for_each_unit_is_warned_of_beside_demand_in_thousands():
    table = MONTHS.replace("Demand", "Demand (000s)")
    assert warned(text(f"Holding cost per unit,0.002 /  / {table}")) == ["A1"]
    assert not warned(text(f"Holding cost per thousand,2 /  / {table}"))


@pytest.mark.parametrize("content", both_ways(MONTHS.replace("Feb", "Fev")))
def test_months_need_not_all_be_known(content):
    assert text(content, **RATES).instance.labels == ("Jan", "Fev", "Mar", "Apr")
    assert refusal(content.replace("Mar", "Jun")).option == "columns"
    assert refusal(content.replace("Jan", "Year").replace("Fev", "Feb")).option == "columns"


def test_a_last_row_that_stands_apart_under_another_kind_of_name_is_warned_of():
    reading = text(f"{MONTHS} /  / Stock at end of May,75", **RATES)
    assert (reading.instance.periods, warned(reading)) == (5, ["A1"])
    assert not text(f"{MONTHS} /  / May,75", **RATES).warnings


@pytest.mark.parametrize("line", ["Production capacity,pc,20", "Lead time,d,14", "Max stock,m³,160"])
def test_a_short_unit_is_not_taken_for_a_symbol(line):
    reading = text(f"{line} /  / {MONTHS}")
    assert reading.instance.replace(labels=()) == shop() and warned(reading)


def test_the_symbol_of_another_field_tells_two_names_apart():
    content = "Holding cost,hs,2 / Holding cost,hr,1 /  / Week,Demand,Returns / 1,4,9 / 2,5,0"
    instance = text(content).instance
    assert (instance.holding_cost[0], instance.returns_holding_cost[0]) == (2, 1)


@pytest.mark.parametrize(("last", "cells"), [("Toplam,210", ["A1"]), ("Ekim,52.5", []), ("Eylül,70", [])])
def test_a_last_period_that_may_sum_up_the_others_is_warned_of(last, cells):
    assert warned(text(f"Period,Demand / Ocak,45 / Şubat,80 / Nisan,25 / Mayıs,60 / {last}")) == cells


def test_sales_in_money_give_way_to_the_demand():
    content = "Week,Sales ($),Demand / 1,90,45 / 2,160,80 / 3,50,25 / 4,120,60"
    reading = text(content)
    assert (reading.instance, warned(reading)) == (shop(), [cell_of(content, "Sales")])


def test_dates_beside_the_periods_are_understood():
    assert not warned(text("Week,Start date,Demand (m3) / 1,2025-03-03,45 / 2,2025-03-10,80"))
    assert warned(text("Week,Demand,Shipped to date / 1,45,2000 / 2,80,2500")) == ["C1"]


@pytest.mark.parametrize("line", ["Total demand,300", "Total capacity,210", "Mean cost,52.5"])
def test_a_total_that_is_not_the_demands_is_warned_of(line):
    assert warned(text(f"{ACROSS} /  / {line}")) == ["A4"]


def test_a_column_on_another_sheet_gets_one_warning_by_its_header():
    content = workbook(Data=rows_of(MONTHS), Prices=rows_of(MONTHS.replace("Demand", "Unit cost")))
    (doubt,) = read(content, "a.xlsx", **RATES).warnings
    assert doubt.cell == "Prices!B1" and "unit_cost=NUMBER" in doubt.message


def test_three_decimals_after_a_point_are_warned_of_among_semicolons():
    content = "Holding cost;1.5 /  / Week;Demand / 1;1.070 / 2;35"
    assert (text(content).instance.demand[0], warned(text(content))) == (1.07, ["B4"])
    assert not warned(text(content, decimal=".")) and not warned(text(content.replace(";", ",")))
