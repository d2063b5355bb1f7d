"""Every field of an instance, described once.

Checking, converting, the file formats, the command line and the boards' table all read this table.
A model has the fields that its class declares.
"""

import math
from typing import Literal, NamedTuple

# The ways to write that there is no limit, in a sheet, a box or a command. lotviz writes the first.
NO_LIMIT = ("no limit", "none", "unlimited", "inf", "infinite", "infinity", "∞")

# A flow is added up over time, and a stock is a level. Records are rows of numbers.
Kind = Literal["text", "flow", "stock", "cost", "lot rule", "records", "setting", "switch"]


class Field(NamedTuple):
    """What a field is.

    Attributes
    ----------
    symbol
        Its letter, if the paper's models have it. Tables show such a field even when it is not in use.
    by_period
        Whether it takes a number for each period.
    blank
        What an entry without a number stands for. None if there must be a number.
    signed
        Whether it may be negative in any instance.
    extension
        Whether the corridor cannot express it.
    synonyms
        What else people call it, parted by commas.
    """

    kind: Kind
    meaning: str
    unit: str = ""
    symbol: str = ""
    by_period: bool = False
    blank: float | None = None
    signed: bool = False
    extension: bool = False
    synonyms: str = ""

    @property
    def is_numeric(self) -> bool:
        """Whether it holds one number, or one for each period."""
        return bool(self.unit)

    @property
    def is_limit(self) -> bool:
        """Whether it can be without limit."""
        return self.blank in (math.inf, -math.inf)

    @property
    def is_timed(self) -> bool:
        """Whether its numbers depend on how long a period is."""
        return "period" in self.unit

    @property
    def is_per_unit(self) -> bool:
        """Whether it is paid for each unit."""
        return "per unit" in self.unit


# In the order in which tables show them.
FIELDS = {
    "name": Field("text", "what the instance is called"),
    "description": Field("text", "its story"),
    "source": Field("text", "where its numbers come from"),
    "labels": Field("text", "a name for each period", synonyms="period name, period label"),
    "orders": Field("records", "each order's quantity, release and due period"),
    "demand": Field(
        "flow", "what is wanted in each period", "units per period", "d", by_period=True,
        synonyms="forecast, demand forecast, forecast demand, sales, sales forecast, requirement, "
        "units sold, net requirement, gross requirement, customer demand, expected demand, bedarf, "
        "bruttobedarf, nachfrage, demande, demanda, vraag",
    ),
    "min_stock": Field(
        "stock", "the safety stock; 'none' allows any backlog, at the backlog cost", "units", "l",
        by_period=True, blank=-math.inf,
        synonyms="safety stock, min inventory, stock min, inventory min, lower bound, buffer stock, "
        "sicherheitsbestand",
    ),
    "max_stock": Field(
        "stock", "the size of the warehouse", "units", "u", by_period=True, blank=math.inf,
        synonyms="max inventory, stock max, inventory max, upper bound, warehouse capacity, warehouse size, "
        "storage capacity, inventory capacity, capacity warehouse, capacity storage, storage limit, "
        "stock limit, max storage, warehouse limit",
    ),
    "returns": Field(
        "flow", "the items that come back in each period", "units per period", "r", by_period=True,
        synonyms="returned, returned items, product returns, cores",
    ),
    "capacity": Field(
        "flow", "each period's new capacity, which carries over", "units per period", "C", by_period=True,
        synonyms="new capacity, cumulative capacity, storable capacity",
    ),
    "initial_stock": Field(
        "stock", "the stock before period 1", "units", "I0",
        synonyms="initial inventory, opening stock, opening inventory, starting stock, starting inventory, "
        "beginning inventory, current inventory, opening balance, on hand, stock on hand, initial on hand, "
        "initial stock on hand, quantity on hand, on hand balance, projected on hand, "
        "projected stock on hand, projected stock, projected available, projected available balance, "
        "anfangsbestand",
    ),
    # Only files and the command line have this one. It raises the last min_stock.
    "final_stock": Field(
        "stock", "the least stock at the end of the last period", "units",
        synonyms="ending inventory, required ending inventory, desired ending inventory, "
        "target ending inventory, endbestand",
    ),
    "lead_time": Field(
        "setting", "the periods from a lot's release to its arrival", "periods",
        synonyms="production lead time, order lead time, supplier lead time, delivery lead time",
    ),
    "receipts": Field(
        "flow", "deliveries already on their way", "units per period", by_period=True,
        synonyms="scheduled receipts, scheduled deliveries, scheduled arrivals",
    ),
    "setup_cost": Field(
        "cost", "paid in each period that produces", "money per lot", "K", by_period=True,
        synonyms="setup, ordering cost, order cost, fixed cost, fixed order cost, fixed ordering cost, "
        "fixed setup cost, fixed production cost, cost per order, cost per setup, changeover cost, "
        "setup charge, order charge, fixed order charge, rüstkosten, bestellkosten",
    ),
    "unit_cost": Field(
        "cost", "paid for each unit made", "money per unit", "p", by_period=True, signed=True,
        synonyms="production cost, unit production cost, variable cost, variable production cost, "
        "purchase cost, purchase price, unit price, cost per unit, item cost, remanufacturing cost, "
        "stückkosten",
    ),
    "holding_cost": Field(
        "cost", "paid for each unit in stock at the end of a period", "money per unit per period", "h",
        by_period=True, signed=True,
        synonyms="holding, inventory cost, inventory holding cost, unit holding cost, carrying cost, "
        "inventory carrying cost, storage cost, stock cost, holding rate, holding cost rate, "
        "carrying charge, inventory carrying rate, inventory carrying charge, serviceables holding cost, "
        "inventory holding, lagerkosten",
    ),
    "returns_holding_cost": Field(
        "cost", "paid for each returned item that waits", "money per unit per period", "hʳ",
        by_period=True, signed=True,
        synonyms="holding cost returns, returns inventory cost, inventory cost returns",
    ),
    "constant_cost": Field("cost", "added to the cost of every plan", "money", signed=True),
    "price_steps": Field("records", "changes in the unit cost beyond a lot size", extension=True),
    "max_lot": Field(
        "lot rule", "the most that one period can make", "units per period",
        by_period=True, blank=math.inf, extension=True,
        synonyms="max lot size, max batch, max batch size, production capacity, max production, "
        "max production capacity, production limit, max order, max order quantity, max order size, "
        "max capacity, machine capacity, line capacity, plant capacity, supplier capacity, capacity limit, "
        "period capacity, capacity per period, capacity per day, capacity per week, capacity per month, "
        "daily capacity, weekly capacity, monthly capacity, capacity/period, capacity/day, capacity/week, "
        "capacity/month",
    ),
    "min_lot": Field(
        "lot rule", "a lot is 0 or at least this", "units", by_period=True, blank=0.0, extension=True,
        synonyms="min lot size, min production, min order, min order quantity, min order size, moq",
    ),
    "lot_multiple": Field(
        "lot rule", "every lot is a whole multiple of this", "units", extension=True,
        synonyms="lot size multiple, order multiple, order quantity multiple, multiple",
    ),
    "fixed_holding_cost": Field(
        "cost", "paid in each period that ends with stock", "money per period",
        by_period=True, extension=True, synonyms="fixed storage cost, holding cost fixed",
    ),
    "backlog_cost": Field(
        "cost", "paid for each unit short at the end of a period", "money per unit per period",
        by_period=True, extension=True, synonyms="backorder cost, backlogging cost, shortage cost",
    ),
    "periods": Field(
        "setting", "T, if it is not the last due period", "a count", synonyms="horizon, number of periods"
    ),
    "distinct": Field("switch", "make each order inside its own window"),
}  # fmt: skip


def fields_of_kind(*kinds: Kind) -> tuple[str, ...]:
    """The names of the fields of these kinds."""
    return tuple(name for name, field in FIELDS.items() if field.kind in kinds)


def in_words(name: str) -> str:
    """A field's name as people write it: "setup cost"."""
    return name.replace("_", " ")


def as_flag(name: str) -> str:
    """A field or an option as the command line takes it: "--setup-cost"."""
    return "--" + name.replace("_", "-")


def all_names(name: str) -> list[str]:
    """A name in words, and then its synonyms if it is a field's."""
    synonyms = FIELDS[name].synonyms if name in FIELDS else ""
    return [in_words(name), *filter(None, synonyms.split(", "))]


def says_no_limit(text: str) -> bool:
    """Whether a text is one of the ways to write that there is no limit."""
    return text.strip().lower() in NO_LIMIT
