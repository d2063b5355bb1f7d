"""From a model into the corridor [LSB″]."""

from dataclasses import replace

import numpy as np

from lotviz.drawing.lettering import format_signed, format_term
from lotviz.flows.networks import subscripted
from lotviz.labs.transformation.moment import Moment
from lotviz.labs.transformation.statements import model_step
from lotviz.labs.transformation.step import Step, at, equation
from lotviz.models import LSB, LSP, LSR, Instance, Plan, money
from lotviz.models.decimals import Array
from lotviz.models.derived import SUPPLY, holding_slope, net_demand, production_costs, stock_floor

STORIES = {
    "LSB": "Lots meet demand, and what is left must fit in the warehouse.",
    "LSR": "Lots meet demand, and are made from items that have been returned.",
    "LSP": "Each order lets its units be made from its release on, and calls for as many when it is due.",
    "LSC": "Lots meet demand, and use a capacity that keeps until it is needed.",
}
MOST_TERMS = 6  # a longer sum is written as its total


def way_in(source: Instance, plan: Plan | None) -> list[Step]:
    """The model, its two walls, tightening, and the holding costs folded into c."""
    steps = [model_step("source", STORIES[source.model], Moment.of(source, plan))]
    for next_step in (_stack_demand, _build_upper_wall, _tighten, _fold):
        steps.append(next_step(steps[-1].moment))
    return steps


def _stack_demand(before: Moment) -> Step:
    instance, moment = before.instance, replace(before, demand="stack")
    if isinstance(instance, LSP):
        words = "The due ends stack up, earliest first. By period t, all that is due must have been made."
        return Step(
            "stack demand",
            "Orders due stack into L",
            words,
            moment,
            ["Lₜ = Σ qₖ with eₖ ≤ t"],
            lambda t: [_orders_so_far(instance, "L", "due", t)],
        )
    symbol, needed = "D" if isinstance(instance, LSB) else "L", net_demand(instance)

    def working(t: int) -> list[str]:
        start = at(needed, t - 1) if t > 1 else format_term(-instance.initial_stock)
        received = f" − {at(instance.receipts, t)}" if instance.receipts[t - 1] else ""
        return [equation(symbol, t, f"{start} + {at(instance.demand, t)}{received}", needed)]

    words, formula = (
        "Each demand bar climbs onto the one before: the demand so far.",
        f"{symbol}ₜ = d₁ + … + dₜ",
    )
    if instance.initial_stock:
        words, formula = f"{words} The stack starts lower by the opening stock.", f"{formula} − I₀"
    if instance.receipts.any():
        words, formula = f"{words} Each receipt sets it back.", f"{formula} − receipts so far"
    return Step("stack demand", f"Demand stacks into {symbol}", words, moment, [formula], working)


def _build_upper_wall(before: Moment) -> Step:
    instance, moment = before.instance, replace(before, supply="stack")
    lower, upper = instance.corridor.lower, instance.corridor.upper
    if isinstance(instance, LSB):
        title, formulas = "The warehouse lifts onto D", ["Xₜ = Dₜ + Iₜ", "Lₜ = Dₜ + lₜ", "Uₜ = Dₜ + uₜ"]
        words = "All that is made, X, is the demand so far plus the stock. So its bounds become walls."
    elif isinstance(instance, LSP):
        title, formulas = "Orders released stack into U", ["Uₜ = Σ qₖ with bₖ ≤ t"]
        words = "The release ends stack up too, and the lots into X. Nothing can be made before its release."
    else:
        name, letter = SUPPLY[instance.model], "r" if isinstance(instance, LSR) else "g"
        title = "Returns stack into U" if isinstance(instance, LSR) else "Capacity stacks into U"
        formulas = [f"Uₜ = {letter}₁ + … + {letter}ₜ"]
        words = f"The lots stack into X, all that has been made. It cannot pass the {name} so far."
    if instance.lead_time:
        words += f" Nothing arrives before period {instance.lead_time + 1}."

    def upper_wall(t: int) -> str:
        if t <= instance.lead_time:
            return f"{subscripted('U', t)} = {at(upper, t)}: too early"
        if isinstance(instance, LSB):
            return equation("U", t, f"{at(net_demand(instance), t)} + {at(instance.max_stock, t)}", upper)
        if isinstance(instance, LSP):
            return _orders_so_far(instance, "U", "release", t)
        arrivals = getattr(instance, SUPPLY[instance.model])
        return equation("U", t, f"{format_term(float(arrivals[: t - 1].sum()))} + {at(arrivals, t)}", upper)

    def working(t: int) -> list[str]:
        if not isinstance(instance, LSB):
            return [upper_wall(t)]
        return [
            equation("L", t, f"{at(net_demand(instance), t)} + {at(stock_floor(instance), t)}", lower),
            upper_wall(t),
        ]

    return Step("build upper wall", title, words, moment, formulas, working)


def _orders_so_far(shop: LSP, symbol: str, end: str, t: int) -> str:
    totals = shop.corridor.lower if end == "due" else shop.corridor.upper
    new = np.array([order.quantity for order in shop.orders if getattr(order, end) == t])
    return equation(symbol, t, f"{at(totals, t - 1)} + {_sum_of(new)}", totals)


def _sum_of(terms: Array) -> str:
    if 0 < len(terms) <= MOST_TERMS:
        return " + ".join(map(format_term, terms.tolist()))
    return format_term(money.total(terms))


def _tighten(before: Moment) -> Step:
    raw, tight = before.instance.corridor, before.instance.corridor.tightened
    loose = not (np.array_equal(raw.lower, tight.lower) and np.array_equal(raw.upper, tight.upper))
    moment = replace(before, lower=tight.lower, upper=tight.upper, demand="wall", supply="wall", loose=loose)
    if loose:
        words = "X starts at 0 and never falls, so no plan can use the space that the dashed walls gave."
    else:
        words = "X never falls, so a dip in a wall could be levelled. These walls have none."

    def working(t: int) -> list[str]:
        later = at(tight.upper, t + 1) if t < raw.periods else "∞"
        return [
            equation("L", t, f"max({at(raw.lower, t)}, {at(tight.lower, t - 1)})", tight.lower),
            equation("U", t, f"min({at(raw.upper, t)}, {later})", tight.upper),
        ]

    return Step(
        "tighten",
        "The walls are tightened",
        words,
        moment,
        ["Lₜ ← max(Lₜ, Lₜ₋₁)", "Uₜ ← min(Uₜ, Uₜ₊₁)"],
        working,
    )


def _fold(before: Moment) -> Step:
    instance = before.instance
    _, p = production_costs(instance)
    h, c = holding_slope(instance), instance.corridor.unit_cost
    formulas = [f"cₜ = pₜ + hₜ + … + {subscripted('h', instance.periods)}", "Lₜ ≤ Xₜ ≤ Uₜ"]
    if isinstance(instance, LSR):
        formulas.insert(1, "with h = hˢ − hʳ")
    constant = format_signed(instance.corridor.constant_cost)
    words = f"Each unit pays for holding to the end, and C = {constant} sets the total right. This is [LSB″]."
    moment = replace(before, folded=True, loose=False)
    return Step(
        "fold",
        "Holding folds into c",
        words,
        moment,
        formulas,
        lambda t: [equation("c", t, f"{at(p, t)} + {_sum_of(h[t - 1 :])}", c)],
    )
