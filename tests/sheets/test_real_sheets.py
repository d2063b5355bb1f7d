"""Sheets shaped like homework and planners' files: each is read rightly, or a message names its cell."""

import math

import pytest

from lotviz import LSB, LSC, LSP, LSR, solve
from lotviz.errors import NeedsOption
from lotviz.files import read, write
from tests.helpers.sheets import ACROSS, DEMAND, WEEKS, both_ways, cell_of, refusal, shop, text, warned


def layouts(name, value):
    """One value above, below and beside a table, in one cell with its name, and in every period."""
    column = f"Week,Demand,{name} / 1,45,{value} / 2,80,{value} / 3,25,{value} / 4,60,{value}"
    return [
        f"{name},{value} /  / {WEEKS}",
        f"{name}:,,{value} / {WEEKS}",
        f"{WEEKS} /  / {name},{value}",
        f"{WEEKS} / {name},{value}",
        f"Week,Demand,,, / 1,45,,{name},{value} / 2,80,,, / 3,25,,, / 4,60,,,",
        f"Week,Demand,,{name},{value} / 1,45,,, / 2,80,,, / 3,25,,, / 4,60,,,",
        f"{name}: {value} /  / {WEEKS}",
        f"{name},{value} /  / {ACROSS}",
        f"Item,Bolt,{name},{value} / {ACROSS}",
        f"{name} = {value} / {ACROSS}",
        f"{ACROSS} /  / {name},{value}",
        *both_ways(column),
    ]


@pytest.mark.parametrize(
    ("field", "names"),
    [
        ("holding_cost", "Hold_Cost|Inv cost|Carry cost|InvCarryCost|Cost of holding|Inv. holding cost ($)"),
        ("holding_cost", "Holding cost per unit per week|Weekly holding cost|Holding $/unit/wk"),
        ("unit_cost", "Prod cost|Prod_Cost|Var. cost|Mfg cost per unit|Unit purchase cost"),
        ("setup_cost", "Set-up cost|Ord cost|Cost per order|Setup cost per run"),
        ("initial_stock", "On hand|Current inventory|Beg Inv|On-hand inventory|Qty on hand|Init_Inv"),
        ("max_lot", "Max_Production|Production capacity|Prod cap|Maximum order qty|Weekly capacity"),
        ("max_lot", "Capacity per week|Capacity (no carry-over)"),
        ("min_lot", "Min_Production|MOQ|Minimum order quantity|Min batch size"),
        ("lot_multiple", "Order multiple|Lot size multiple"),
        ("lead_time", "Lead time|Lead time (weeks)|LT|LeadTime"),
        ("min_stock", "Safety stock|Min_Inv"),
    ],
)
def test_a_known_name_is_read_wherever_it_stands(field, names):
    for name in names.split("|"):
        for content in layouts(name, 2):
            reading = text(content)
            assert (reading.instance, warned(reading)) == (shop(**{field: 2}), []), content


@pytest.mark.parametrize("name", ["capacity", "C", "Capacity (units)", "Production capacity (carries over)"])
def test_only_these_capacities_carry_over(name):
    assert text(f"{name},90 /  / {WEEKS}").instance == LSC(demand=DEMAND, capacity=90)


@pytest.mark.parametrize(
    "name",
    [
        "Freight", "Overtime cost", "Cost", "Price", "Handling fee", "Lost sales penalty", "Interest rate",
        "Misc ($)", "Budget", "Shelf life", "Yield", "Machine hours", "Setup time", "Max", "Lot size",
        "Order quantity", "Pack size", "Total capacity", "Space available", "Allocated", "Backorders",
        "WIP", "Inventory", "In transit", "On order", "Open POs", "Supply", "Deliveries", "Transportkosten",
        "Coût de stockage", "Capacidad", "Lagerkapazität", "Cap", "Holdng", "MAXPROD", "Safety requirement",
        "Number in stock", "Orders", "库存成本", "S",
        "Revenue", "Revenue ($)", "Selling price", "Profit margin", "Sales last year", "Temperature",
        "Cost centre", "Order no", "Max temp", "Cumulative demand", "Forecast error", "Exchange rate",
        "Stock code",
    ],
)  # fmt: skip
def test_an_unknown_name_is_warned_of_until_it_is_settled(name):
    for content in layouts(name, 7):
        reading, cell = text(content), cell_of(content, name)
        assert (reading.instance, warned(reading)) == (shop(), [cell]), content
        settled = text(content, columns={cell: None})
        assert (settled.instance, warned(settled)) == (shop(), []), content


@pytest.mark.parametrize("value", ["TBD", "see below", "two", "100-120", "approx. 5", "?", "n/a", "#REF!"])
def test_a_known_name_with_an_unreadable_value_is_refused(value):
    for content in layouts("Setup cost", value):
        assert str(refusal(content)).startswith("Cell "), content
        assert text(content, setup_cost=9).instance == shop(setup_cost=9), content


@pytest.mark.parametrize(
    "line",
    [
        "Assume a holding cost of $2 per unit",
        "The setup cost is 100",
        "There are 50 units on hand",
        "K = 100; h = 2",
        "Each order costs $100",
        "Allow a 2 week lead time",
        "Lot size,FOQ 100",
        "100,Setup cost",
        "Scheduled receipts,50",
        "On hand (20),",
    ],
)
def test_a_value_in_a_sentence_or_out_of_place_is_warned_of(line):
    places = {f"{line} /  / {WEEKS}": "A1"}
    if "," not in line:
        places |= {f"{line} /  / {ACROSS}": "A1", f"{WEEKS} /  / {line}": "A7"}
    for content, cell in places.items():
        reading = text(content)
        assert (reading.instance, warned(reading)) == (shop(), [cell]), content


def test_a_cost_with_more_values_than_one_and_fewer_than_the_periods_is_refused():
    assert str(refusal(f"Holding cost,1,2 /  / {WEEKS}")).startswith("Cell A1 ")


@pytest.mark.parametrize(
    "line",
    [
        "Inventory plan 2025",
        "Inventory plan,2025",
        "Production plan: 4 weeks",
        "Exercise 3: lot sizing with setup costs",
        "Problem 7.12 (setup cost and holding cost)",
        "Source: stock report of 3 March",
        "All costs in $",
        "Lot size,L4L",
        "Lot sizing homework,3",
        "Warehouse,North",
        "Max stock,none",
        "Shortage cost,not allowed",
        "Stock count,2025-03-01",
        "Item,Bolt M8",
    ],
)
def test_titles_and_remarks_are_harmless(line):
    for content in (f"{line} /  / {WEEKS}", f"{line} /  / {ACROSS}"):
        assert text(content).instance == shop(), content


def test_the_symbols_l_t_and_lt_are_told_apart():
    assert text("d,l_t,LT / 4,1,0").instance == LSB(demand=[4], min_stock=1)


def test_a_single_value_is_settled_by_the_cell_of_its_name():
    for line in ("Freight,7", "Freight: 7"):
        assert text(f"{line} /  / {WEEKS}", columns={"A1": "setup_cost"}).instance == shop(setup_cost=7)
    assert "is a value, not a name" in str(refusal(f"Truck,7 /  / {WEEKS}", columns={"B1": "setup_cost"}))


def test_only_an_index_may_count_up_unread():
    for header, cells in {"Order": [], "Handling fee": ["A1"]}.items():
        reading = text(f"{header},Demand / 1,4 / 2,5")
        assert (reading.instance, warned(reading)) == (LSB(demand=[4, 5]), cells)


def test_a_column_without_a_header_is_not_dropped():
    reading = text("45,5 / 80,2", columns={"A1": "demand"})
    assert (reading.instance, warned(reading)) == (LSB(demand=[45, 80]), ["B1"])


def test_notes_and_a_selling_price_are_harmless():
    content = (
        "Week,Notes,Type,Price,Revenue,Demand / 1,stock count,Delivery,2,90,45 / 2,max 3 staff,Stock,2,160,80"
        " / 3,,Stock,2,50,25 / 4,setup,Stock,2,120,60"
    )
    for way in both_ways(content):
        assert text(way).instance == shop()


@pytest.mark.parametrize(
    ("name", "value", "fields"),
    [
        ("Holding cost", "$1.75/unit/week", {"holding_cost": 1.75}),
        ("Holding cost", "1.75 per unit per period", {"holding_cost": 1.75}),
        ("Holding cost", "1.75 €/pc/wk", {"holding_cost": 1.75}),
        ("Holding cost", "$2 a week", {"holding_cost": 2}),
        ("Order cost", "45 per order", {"setup_cost": 45}),
        ("Setup", "$45/setup", {"setup_cost": 45}),
        ("Unit cost", "$3 each", {"unit_cost": 3}),
        ("Lead time", "1 week", {"lead_time": 1}),
        ("Production capacity", "90 units/week", {"max_lot": 90}),
    ],
)
def test_a_value_with_its_units(name, value, fields):
    for content in layouts(name, value):
        assert text(content).instance == shop(**fields), content


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("Holding cost", "$12/unit/year"),
        ("Holding cost", "12 p.a."),
        ("Holding cost per month", 1),
        ("Annual holding cost", 12),
        ("Holding cost ($/unit/yr)", 12),
        ("Holding cost per 100 units", 1),
        ("Holding cost per dozen", 1),
        ("Lead time", "14 days"),
        ("Lead time (days)", 14),
        ("Daily capacity", 20),
        ("Capacity (hours)", 40),
        ("Setup (minutes)", 30),
        ("Order cost", "$2 per unit"),
        ("Production cost", "$200 per batch"),
        ("Safety stock", "2 weeks"),
        ("Safety stock", "10%"),
        ("Holding cost", "2%"),
        ("Holding cost", "2% per week"),
        ("Carrying rate", 0.2),
        ("Holding cost", "12 EUR/unit/a"),
    ],
)
def test_units_that_do_not_fit_are_refused(name, value):
    for content in layouts(name, value):
        assert str(refusal(content)).startswith("Cell "), content


@pytest.mark.parametrize(
    "periods", ["Jan|Feb", "Jan 2025|Feb 2025", "2025-01-31|2025-02-28", "Q1|Q2", "Mon|Tue", "2024|2025"]
)
def test_the_names_of_the_periods_tell_their_length(periods):
    table = "Period,Demand / {},5 / {},6".format(*periods.split("|"))
    assert "is for one week, but each period is a" in str(refusal(f"Holding cost,1,per week /  / {table}"))


@pytest.mark.parametrize(
    ("line", "cost"),
    [
        ("Carrying cost ($/$/week),0.01", 0.52),
        ("Carrying cost,0.01,$/$/week", 0.52),
        ("Carrying cost,$/$/week,0.01", 0.52),
        ("Carrying charge,0.01 $/$/week", 0.52),
        ("Holding cost,1% per week", 0.52),
        ("Holding cost,1% of unit cost per week", 0.52),
        ("Holding cost (% per week),1", 0.52),
        ("Holding cost % per period,1", 0.52),
        ("Holding rate,1%,per week", 0.52),
        ("Weekly holding rate,1%", 0.52),
        ("Annual holding rate,25%", 0.25),
        ("Holding cost,25% a year", 0.25),
    ],
)
def test_a_holding_rate_is_multiplied_by_the_unit_cost(line, cost):
    for table in (WEEKS, ACROSS):
        assert text(f"Unit cost,52 / {line} /  / {table}").instance == shop(unit_cost=52, holding_cost=cost)
        assert refusal(f"{line} /  / {table}").option == "unit_cost"
        given = text(f"{line} /  / {table}", unit_cost=[52, 104, 52, 52]).instance
        assert given.holding_cost.tolist() == [cost, 2 * cost, cost, cost]


@pytest.mark.parametrize(
    ("line", "table", "words"),
    [
        ("Holding cost,2% per month", WEEKS.replace("Week", "Period"), "nothing says how long a period is"),
        ("Holding cost,2% per month", WEEKS, "each period is a week"),
        ("Holding cost,24,charged annually", WEEKS, "is for one year"),
        ("Holding cost (cents),50", WEEKS, "is in cents, but another cost is not"),
        ("Holding cost,2%", WEEKS, "does not say for how long"),
        ("Holding cost (% per year),0.25", WEEKS, "0.25% a year"),
        ("Holding cost ($/$/year),25", WEEKS, "2500% a year"),
    ],
)
def test_a_holding_cost_in_doubt_is_refused(line, table, words):
    assert words in str(refusal(f"Unit cost,52 / {line} /  / {table}"))


PLANS = [
    "Week,Demand,Production,Stock,Setup cost,Holding cost,Total cost / 1,45,150,105,220,126,346"
    " / 2,80,0,25,0,30,30 / 3,25,0,0,0,0,0 / 4,60,60,0,220,0,220",
    "Week,Demand,Order qty,Ending inventory,Order cost,Carrying cost / 1,45,150,105,220,126"
    " / 2,80,,25,,30 / 3,25,,0,,0 / 4,60,60,0,220,0 / Total,210,210,130,440,156",
    "Week,Beginning inventory,Replenishment,Demand,Ending inventory,Setup cost,Holding cost"
    " / 1,0,150,45,105,220,126 / 2,105,-,80,25,-,30 / 3,25,-,25,0,-,- / 4,0,60,60,0,220,-",
    "Week,Demand,Q,I,K,h / 1,45,150,105,220,126 / 2,80,0,25,0,30 / 3,25,0,0,0,0 / 4,60,60,0,220,0",
    "Week,Demand,Lot size,Inventory,Setup cost,Holding cost / 1,45,45,0,220,0 / 2,80,80,0,220,0"
    " / 3,25,25,0,220,0 / 4,60,60,0,220,0",
    "Week,Demand,Setup cost,Holding cost,Cost / 1,45,220,126,346 / 2,80,0,30,30"
    " / 3,25,0,0,0 / 4,60,220,0,220",
    "Week,Demand,Setup cost,Holding cost / 1,45,220,126 / 2,80,0,30 / 3,25,0,0 / 4,60,220,0",
    "Week,Demand,Production,Total setup cost,Total holding cost / 1,45,150,220,126 / 2,80,0,0,30"
    " / 3,25,0,0,0 / 4,60,60,220,0",
    "Week,Demand,Receipts,Inventory,Setup cost,Holding cost / 1,45,150,105,220,126 / 2,80,0,25,0,30"
    " / 3,25,0,0,0,0 / 4,60,60,0,220,0",
]


@pytest.mark.parametrize("content", [way for plan in PLANS for way in both_ways(plan)])
def test_a_finished_plan_needs_its_rates(content):
    expected = shop(setup_cost=220, holding_cost=1.2)
    assert "amounts that a plan pays" in str(refusal(content))
    assert refusal(content, setup_cost=220).option == "holding_cost"
    assert text(content, setup_cost=220, holding_cost=1.2).instance == expected
    assert text(f"Setup cost,220 / Holding cost,1.2 /  / {content}").instance == expected


def test_a_plan_beside_true_rates_is_left_out():
    content = (
        "Week,Demand,K,h,Production,Stock / 1,45,9,1,150,105 / 2,80,8,2,0,25 / 3,25,9,1,0,0 / 4,60,7,1,60,0"
    )
    assert text(content).instance == shop(setup_cost=[9, 8, 9, 7], holding_cost=[1, 2, 1, 1])


def test_a_plan_that_starts_from_an_unstated_stock_is_warned_of():
    content = "Week,Demand,Production,Stock / 1,45,130,105 / 2,80,0,25 / 3,25,0,0 / 4,60,60,0"
    assert (text(content).instance, warned(text(content))) == (shop(), ["D1"])
    settled = text(content, initial_stock=20)
    assert (settled.instance, warned(settled)) == (shop(initial_stock=20), [])


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_our_own_saved_plan_is_a_finished_plan(suffix):
    given = {"setup_cost": 90, "holding_cost": 1, "initial_stock": 50, "lead_time": 1}
    instance = shop(receipts=[0, 0, 10, 0], **given)
    content = write(solve(instance), suffix)
    assert read(content, suffix, **given).instance == instance
    with pytest.raises(NeedsOption, match="amounts that a plan pays"):
        read(content, suffix, initial_stock=50, lead_time=1)


@pytest.mark.parametrize(
    "content",
    [
        way
        for table in [
            "Item,Week,Demand / Bolt,1,5 / Bolt,2,6 / Hinge,1,7 / Hinge,2,8",
            "Week,SKU,Demand / 1,Bolt,5 / 1,Hinge,7 / 2,Bolt,6 / 2,Hinge,8",
            "Product name,Week,Demand / Bolt,1,5 / ,2,6 / Hinge,1,7 / ,2,8",
            "Store,Week,Demand / Bolt,1,5 / Bolt,2,6 / Hinge,1,7 / Hinge,2,8",
            "Item,Week,Demand / Bolt,1,5 / Bolt,2,6 / Bolt,Total,11 / Hinge,1,7 / Hinge,2,8",
            "Item,Demand / Bolt,5 / Bolt,6 / Hinge,7 / Hinge,8",
            "Week,Bolt,Hinge / 1,5,7 / 2,6,8",
            "Item,1,2 / Bolt,5,6 / Hinge,7,8",
            "Week,Demand Bolt,Demand Hinge,Total / 1,5,7,12 / 2,6,8,14",
            "Week,Demand (Bolt),Demand (Hinge) / 1,5,7 / 2,6,8",
            ",Bolt,Hinge / Week,Demand,Demand / 1,5,7 / 2,6,8",
            "SKU,Description,1,2 / Bolt,steel,5,6 / Hinge,brass,7,8",
        ]
        for way in both_ways(table)
    ],
)
def test_several_items_are_listed_and_one_can_be_chosen(content):
    error = refusal(content)
    assert error.option == "item" and len(error.choices) == 2
    assert "Bolt" in str(error) and "Hinge" in str(error)
    assert text(content, item="hinge").instance == LSB(demand=[7, 8])
    assert text(content, item=error.choices[0]).instance == LSB(demand=[5, 6])
    assert "no item 'Nut'" in str(refusal(content, item="Nut"))


def test_each_item_keeps_its_own_costs():
    costs = "Part no,Setup cost,On hand / 101,9,1 / 205,4,2"
    content = f"{costs} /  / Part no,Week,Demand / 101,1,5 / 101,2,6 / 205,1,7 / 205,2,8"
    assert text(content, item=205).instance == LSB(demand=[7, 8], setup_cost=4, initial_stock=2)
    wide = "Item,Setup cost,Freight,1,2 / A,9,3,5,6 / B,4,0,7,8 / C,1,0,1,1 / D,1,0,1,1"
    assert text(wide, item="B").instance == LSB(demand=[7, 8], setup_cost=4)
    reading = text(wide, item="A")
    assert reading.instance == LSB(demand=[5, 6], setup_cost=9)
    assert warned(reading) in (["C1"], ["C2"])  # its freight, and none of the other items' demand
    orders = "Product,Qty,Release,Due / A,5,1,2 / B,4,1,1"
    assert text(orders, item="B").instance == LSP(periods=1, orders=[(4, 1, 1)])


def test_one_item_or_two_years_are_not_several_items():
    assert text("Item,Demand / Bolt,5 / Bolt,6").instance == LSB(demand=[5, 6])
    assert text("Item,Demand / Bolt,5 / Bolt,6", item="Bolt").instance == LSB(demand=[5, 6])
    assert text("Item,Demand / 1,5 / 2,6").instance == LSB(demand=[5, 6])
    assert "no item 'Nut'" in str(refusal("Item,Demand / Bolt,5 / Bolt,6", item="Nut"))
    assert "no item 'Nut'" in str(refusal("Week,Demand,Nut / 1,5,1 / 2,6,4", item="Nut"))
    rows = " / ".join(f"{year},Q{quarter},5" for year in ("FY24", "FY25") for quarter in (1, 2, 3, 4))
    assert text(f"Season,Quarter,Demand / {rows}").instance.periods == 8


TO_FILL_IN = "Net requirements / Planned order receipts / Planned order releases"
RECORDS = [
    f"Week,0,1,2,3,4 / Gross requirements,,45,,25, / Scheduled receipts,,,30,, / On hand,50 / {TO_FILL_IN}",
    f"Week,,1,2,3,4 / Gross reqs,,45,,25, / Sched. receipts,,,30,, / Projected on hand,50 / {TO_FILL_IN}",
    "Period,PD,1,2,3,4 / Gross requirements,,45,-,25,- / Scheduled receipts,,-,30,-,-"
    " / Projected available balance,50,5,35,10,10 / Net requirements,,0,0,0,0",
    "Week,0,1,2,3,4 / Demand,0,45,0,25,0 / Scheduled receipts,0,0,30,0,0 / Inventory,50",
    "Week,1,2,3,4 / Gross requirements,45,,25, / Scheduled receipts,,30,, / Projected on hand,50",
    "Week,1,2,3,4 / Gross requirements,45,,25, / Scheduled receipts,,30,, / Beginning inventory,50,5,35,10"
    " / Ending inventory,5,35,10,10",
]


@pytest.mark.parametrize(
    "content",
    [
        *(way for record in RECORDS for way in both_ways(record)),
        "On hand,50 /  / Week,1,2,3,4 / Gross requirements,45,,25, / Scheduled receipts,,30,,"
        f" / Projected on hand / {TO_FILL_IN}",
        "Item: A,On hand: 50,Lot size: L4L / Week,1,2,3,4 / Gross requirements,45,,25,"
        " / Scheduled receipts,,30,, / Projected on hand,5,35,10,10",
    ],
)
def test_an_mrp_record(content):
    assert text(content).instance == LSB(demand=[45, 0, 25, 0], receipts=[0, 30, 0, 0], initial_stock=50)


def test_a_period_0_without_demand_is_otherwise_a_period():
    for content in both_ways("Stock plan / ,Demand,Opening stock,K / 0,0,7,9 / 1,5,,9"):
        assert text(content).instance == LSB(demand=[0, 5], initial_stock=7, setup_cost=9)


def test_a_heading_of_names_over_values():
    heading = "Lot size,Lead time,On hand,Allocated / Lot-for-lot,1,50,{}"
    assert text(f"{heading.format(0)} /  / {ACROSS}").instance == shop(lead_time=1, initial_stock=50)
    reading = text(f"{heading.format(5)} /  / {ACROSS}")
    assert reading.instance == shop(lead_time=1, initial_stock=50)
    assert warned(reading) in (["D1"], ["D2"])


def test_a_finished_mrp_record_with_its_heading():
    content = (
        "Lead time,1 week,Safety stock,5 / Setup cost,90 /  / Week,0,1,2,3,4"
        " / Gross requirements,,45,80,25,60"
        " / Scheduled receipts,,20,,, / Projected on hand,50,25,5,5,5 / Net requirements,,,60,25,60"
        " / Planned order receipts,,,60,25,60 / Planned order releases,,60,25,60,"
    )
    expected = shop(receipts=[20, 0, 0, 0], initial_stock=50, lead_time=1, min_stock=5, setup_cost=90)
    assert text(content).instance == expected


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("Week,PD,1,2 / Gross requirements,9,4,5", "B1 ('PD') does not name a period"),
        ("Week,0,1,2 / Gross requirements,,4,5 / Scheduled receipts,9,,", "B3 ('9') comes before period 1"),
        ("Week,1,2 / Net requirements,4,5 / On hand,3", "may already allow for A3"),
        ("Week 1 2 3 / Gross requirements 4 5 6 / Scheduled receipts   9", "(empty)"),
        ("Gross requirements,K / 4,1 / ,1", "(empty)"),
    ],
)
def test_a_record_in_doubt_is_refused(content, words):
    assert words in str(refusal(content))


@pytest.mark.parametrize(
    ("content", "fields", "cell"),
    [
        ("Week,1,2,3 / Gross requirements,4,5,6 / Firm planned orders,,9", {}, "A3"),
        ("Week,0,1,2,3 / Demand,,4,5,6 / On order,,,9 / On hand,6,2,6,0", {"initial_stock": 6}, "A3"),
        ("Week,0,1,2,3 / Demand,,4,5,6 / Deliveries,,,9 / On hand,6,2,6,0", {"initial_stock": 6}, "A3"),
        ("Week,1,2,3 / Demand,4,5,6 / Ending inventory,3,9,2", {}, "A3"),
        ("Week,1,2,3 / Demand,4,5,6 / Ending inventory,3", {}, "A3"),
        ("Week,1,2,3 / Demand,4,5,6 / On hand,1,0,0 / Planned order receipts,0,4,6", {}, "A3"),
        ("Week,1,2,3 / Demand,4,5,6 / On hand,3,9,2", {}, "A3"),
        ("Scheduled receipts,9 /  / Week,1,2,3 / Demand,4,5,6", {}, "A1"),
    ],
)
def test_a_row_of_a_record_that_cannot_be_placed_is_warned_of_first(content, fields, cell):
    reading = text(content)
    assert (reading.instance, warned(reading)[0]) == (LSB(demand=[4, 5, 6], **fields), cell)


def test_a_required_final_stock_is_the_last_min_stock():
    expected = shop(min_stock=[5, 5, 5, 25])
    assert text(f"Safety stock,5 / Ending inventory,25 /  / {ACROSS}").instance == expected
    assert text(f"{ACROSS} / Closing stock,,,,25", min_stock=5).instance == expected
    assert text(WEEKS, min_stock=5, final_stock=25).instance == expected
    assert text(f"Ending inventory,0 /  / {WEEKS}", returns=99).instance == LSR(demand=DEMAND, returns=99)
    assert "No model has all" in str(refusal(f"Ending inventory,1 /  / {WEEKS}", returns=99))


def test_a_lead_time_is_refused_where_the_model_has_none_unless_it_is_0():
    assert text(f"Lead time,0 /  / {WEEKS}", returns=99).instance == LSR(demand=DEMAND, returns=99)
    assert "Cell A1: The key 'lead_time' belongs to" in str(refusal(f"Lead time,1 /  / {WEEKS}", returns=99))


def test_any_backlog_and_limits_by_period():
    content = "Backorder cost,2 / Min stock,no limit /  / d,Max production / 4,5 / 5,no limit"
    expected = LSB(demand=[4, 5], backlog_cost=2, min_stock=None, max_lot=[5, math.inf])
    assert text(content).instance == expected


@pytest.mark.parametrize(
    "content",
    [
        "45 / 80 / 25 / 60",
        "45,80,25,60",
        "45;80;25;60",
        "45 80 25 60",
        "1,45 / 2,80 / 3,25 / 4,60",
        "1\t45 / 2\t80 / 3\t25 / 4\t60",
        "1,2,3,4 / 45,80,25,60",
        "1 45 / 2 80 / 3 25 / 4 60",
        "period demand / 1 45 / 2 80 / 3 25 / 4 60",
        "My plan, spring /   t   d /   1  45 /   2  80 /   3  25 /   4  60",
        "Week 1 2 3 4 / Gross requirements 45 80 25 60",
        "Week  Gross requirements (units) / 1  45 / 2  80 / 3  25 / 4  60",
    ],
)
def test_no_header_or_only_spaces(content):
    assert text(content).instance == shop()


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("45 / 80", {"columns": {"A1": "demand"}}, LSB(demand=[45, 80])),
        ("Our sales / 45 / 80", {"columns": {"A2": "demand"}}, LSB(demand=[45, 80])),
        ("A,45 / B,80", {"columns": {"B1": "demand"}}, LSB(demand=[45, 80])),
        ("45,9 / 80,7", {"columns": {"A1": "d", "B1": "K"}}, LSB(demand=[45, 80], setup_cost=[9, 7])),
        ("Month,2024,2025 / 1,4,5 / 2,6,7", {"columns": {"C1": "demand"}}, LSB(demand=[5, 7])),
        ("Jan,45 / Feb,80", {}, LSB(demand=[45, 80], labels=["Jan", "Feb"])),
        ("Jan 45 / Feb 80", {}, LSB(demand=[45, 80], labels=["Jan", "Feb"])),
        ("120 150 200", {}, LSB(demand=[120, 150, 200])),
        ("1 120 / 2 150", {}, LSB(demand=[120, 150])),
        ("t d / 1 120 / 2 150", {}, LSB(demand=[120, 150])),
        ("demand / 1 200 / 1 150", {}, LSB(demand=[1200, 1150])),
        ("12,5 / 18,25", {"decimal": ","}, LSB(demand=[12.5, 18.25])),
        ("t demand setup cost h / 1 4 9 0,5", {}, LSB(demand=[4], setup_cost=9, holding_cost=0.5)),
        ("Order cost 45 per order / t d / 1 4 / 2 5", {}, LSB(demand=[4, 5], setup_cost=45)),
        ("D(t) / 1,45 / 2,80", {"decimal": ","}, LSB(demand=[1.45, 2.8])),
    ],
)
def test_no_first_value_is_lost(content, options, expected):
    assert text(content, **options).instance == expected


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("D(t) / 1,45 / 2,80 / 3,25", "A2 ('1,45') may be one number, or a period and its demand"),
        ("demand / 2024,45 / 2025,80", "may be one number"),
        ("demand / 1 120 / 2 150", "may be one number"),
        ("demand / 1,45 / 2,80 / 3,25 / Total,150", "Cell"),
        ("demand / 1,45 / 2,80 / 4,25", "may be one number"),
        ("1,45,9 / 2,80,9 / 3,25,9", "No header says demand"),
        ("t d K h / 1 4 9 1 / 2 5 1", "spaces do not show which cell of row 3"),
    ],
)
def test_cells_that_may_be_parted_in_two_ways_are_refused(content, words):
    assert words in str(refusal(content))
