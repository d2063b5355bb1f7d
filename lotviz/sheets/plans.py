"""Tables in which someone has worked out a plan: its lots, and the costs that are amounts paid for them."""

import math

import numpy as np

from lotviz.models.decimals import Array
from lotviz.models.field_table import FIELDS
from lotviz.sheets.headers import field_named, sounds_important
from lotviz.sheets.numerals import is_number, rough
from lotviz.sheets.table import Table
from lotviz.sheets.vocabulary import IN_OUR_PLANS, LOT, MONEY, PAID, STOCK, says, says_only, words

COSTS = [name for name, about in FIELDS.items() if about.is_per_unit or about.unit == "money per lot"]
ROUNDING = 0.02  # how far an amount that was shown rounded may be from its rate times its quantity
MOST_COLUMNS = 50


class Workings:
    """The columns of a table that follow from a plan: `amounts` paid, by their costs, and other `results`.

    `spare` has the numbers of each column that is no field's, and `lots` those headed as a plan's production.
    """

    def __init__(self, table: Table, states_model: bool) -> None:
        """A sheet that states its model was saved by lotviz, or written for it."""
        self.table = table
        self.is_ours = "paid for setup" in map(table.header, table.unread)
        self.spare = {c: self.numbers(c) for c in table.unread[:MOST_COLUMNS] if self._has_numbers(c)}
        self.lots = [c for c in self.spare if "demand" in table.columns and self._heads_lots(c)]
        self.amounts: dict[str, int] = {}
        self.results = {c for c in self.lots if self._is_planned(c) or self._meets_demand(c)}
        costs = {
            field: self.numbers(c)
            for field, c in table.columns.items()
            if field in COSTS and self._has_numbers(c) and not table.is_chosen(c)
        }
        if costs and "demand" in table.columns:
            self._find_amounts(costs, states_model)
            level = [field for field, cost in costs.items() if self._is_level_amount(field, cost)]
            self.amounts |= {field: table.columns[field] for field in level}
        self._find_named_results()

    def _find_named_results(self) -> None:
        """`Total holding cost` says what it is, as do `Net requirements` and the columns of our plans."""
        for c in (c for c in self.spare if not self.table.is_chosen(c)):
            name = self.table.header(c)
            rest = " ".join(words(name) - set(PAID.split()) | {"cost"})
            field = field_named(rest) if says(name, PAID) and says(name, "cost paid") else None
            if field and self.spare[c].any():
                self.amounts.setdefault(field, c)
            if field or words(name) == {"net", "requirement"} or (self.is_ours and name in IN_OUR_PLANS):
                self.results.add(c)

    def numbers(self, c: int | None) -> Array:
        """A column's numbers, near enough to compare; zeros for no column."""
        if c is None:
            return np.zeros(len(self.table.rows))
        values = self.table.values(c)
        number_of = {value: rough(value, self.table.grid.likely_mark) for value in set(values)}
        return np.array([number_of[value] for value in values], dtype=float)

    def may_be_lots(self, c: int) -> bool:
        """Whether a column's header allows it to be production, unlike `On order` or `Deliveries`."""
        header = self.table.header(c)
        if says(header, "planned"):
            return not says(header, "firm")
        if header.lower().replace("-", " ").replace("_", " ").endswith("on order"):
            return False
        return says_only(header, LOT) or not sounds_important(header)

    def _has_numbers(self, c: int) -> bool:
        return any(map(is_number, set(self.table.values(c))))

    def _heads_lots(self, c: int) -> bool:
        """A number that never varies may be a fixed lot size, and a few orders may be on their way."""
        header, lots = words(self.table.header(c)), self.spare[c]
        if not self.may_be_lots(c):
            return False
        if self._is_planned(c):
            return True
        if not header <= set(LOT.split()) or header <= {"unit", "size"}:
            return False
        if self._meets_demand(c):
            return True
        filled = self.table.source(c).filled
        return _varies(lots) and len(filled) > 1 and not header <= {"order", "purchase", "unit"}

    def _is_planned(self, c: int) -> bool:
        return words(self.table.header(c)) >= {"planned", "order"}

    def _meets_demand(self, c: int) -> bool:
        return math.isclose(self.spare[c].sum(), self.numbers(self.table.columns["demand"]).sum())

    def _find_amounts(self, costs: dict[str, Array], states_model: bool) -> None:
        """If the costs are added up, or one of them follows the plan, then all that vary are amounts."""
        total = np.sum(list(costs.values()), axis=0)
        totals = [c for c, other in self.spare.items() if _same(other, total) or _same(other, total.cumsum())]
        are_summed = len(costs) > 1 and bool(totals) and bool(total.any())
        follow_plan = any(self._follows(field, cost, c) for field, cost in costs.items() for c in self.spare)
        if not (are_summed or follow_plan or (_alternate(costs) and not states_model)):
            return
        self.results.update(totals)
        for field, cost in costs.items():
            if are_summed or _varies(cost) or not cost.any():
                self.amounts[field] = self.table.columns[field]
            self.results.update(c for c, other in self.spare.items() if _same_zeros(cost, other))
        receipts = self.table.columns.get("receipts")
        if receipts and "setup_cost" in costs and not self.table.is_chosen(receipts):
            pay_setups = _same_zeros(costs["setup_cost"], self.numbers(receipts))
            if pay_setups:  # so they are the plan's own lots
                self.results.add(receipts)

    def _is_level_amount(self, field: str, cost: Array) -> bool:
        """Whether a cost that never varies may be paid on a stock or a lot that never does either."""
        if _varies(cost) or says(self.table.source(self.table.columns[field]).wording, "unit per price"):
            return False
        if field == "unit_cost":
            return any(not _varies(self.spare[c]) for c in self.lots)
        demand = self.numbers(self.table.columns["demand"])
        is_lot_for_lot = any(_same(lots, demand) for c, lots in self.spare.items() if self.may_be_lots(c))
        if field != "holding_cost" or not (self.lots or is_lot_for_lot):
            return False
        stocks = [stock for c, stock in self.spare.items() if says(self.table.header(c), STOCK)]
        return not cost.any() or any(stock.all() and not _varies(stock) for stock in stocks)

    def _follows(self, field: str, cost: Array, c: int) -> bool:
        """Whether a cost is paid just when a column has a lot or a stock, or in proportion to that."""
        header, quantity = self.table.header(c), self.spare[c]
        is_named = says(header, STOCK) if field == "holding_cost" else c in self.lots
        if _same_zeros(cost, quantity) and (is_named or np.count_nonzero(quantity) > 1):
            return True
        if field == "holding_cost":  # a rate may be in proportion to a price
            return _in_proportion(cost, quantity) and not says(header, MONEY)
        return field == "unit_cost" and is_named and _in_proportion(cost, quantity)


def _varies(numbers: Array) -> bool:
    return len(set(numbers)) > 1


def _same(first: Array, second: Array) -> bool:
    return bool(np.allclose(first, second, rtol=1e-3, atol=0))


def _same_zeros(first: Array, second: Array) -> bool:
    return not first.all() and np.array_equal(first == 0, second == 0)


def _in_proportion(cost: Array, quantity: Array) -> bool:
    if not _varies(cost) or not quantity.any():
        return False
    rate = cost.sum() / np.abs(quantity).sum()
    return bool(np.allclose(cost, rate * quantity, rtol=ROUNDING, atol=0))


def _alternate(costs: dict[str, Array]) -> bool:
    """Whether nothing is paid for holding just before each setup and at the end, and only then."""
    if not {"setup_cost", "holding_cost"} <= costs.keys():
        return False
    setup, holding = costs["setup_cost"], costs["holding_cost"]
    setup_follows = np.append(setup[1:] > 0, True)
    return bool(setup.any() and holding.any()) and np.array_equal(holding == 0, setup_follows)
