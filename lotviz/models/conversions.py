"""From any model to any other, through the corridor."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from lotviz.errors import InputError
from lotviz.models import fields, money
from lotviz.models.ceiling import production_ceiling
from lotviz.models.decimals import Array, format_number, increments, minus, total
from lotviz.models.derived import lot_rules
from lotviz.models.field_table import FIELDS
from lotviz.models.instance import Instance, models_with, plan_of, require_instance
from lotviz.models.lot_rules import rounded_down
from lotviz.models.lsb import LSB
from lotviz.models.lsc import LSC
from lotviz.models.lsp import LSP
from lotviz.models.lsr import LSR
from lotviz.models.orders import first_in_first_out
from lotviz.models.plan import Plan

MODELS: dict[str, type[Instance]] = {kind.model: kind for kind in (LSB, LSR, LSP, LSC)}


@dataclass(frozen=True)
class Conversion:
    """One problem in two models, with the map between their plans. `conversion` makes one.

    Attributes
    ----------
    notes
        A sentence for each thing that had to be done: an upper bound cut, a dummy period added.
    """

    source: Instance
    target: Instance
    notes: tuple[str, ...]

    def forward(self, plan: Plan | ArrayLike) -> Plan:
        """A plan of the source as a plan of the target, at the same cost."""
        production = plan_of(self.source, plan).production
        if self.target.periods > self.source.periods:
            production = np.append(production, minus(total(self.target.demand), total(production)))
        return self.target.plan(production)

    def back(self, plan: Plan | ArrayLike) -> Plan:
        """A plan of the target as a plan of the source, at the same cost."""
        production = plan_of(self.target, plan).production
        return self.source.plan(production[: self.source.periods])


def convert(instance: Instance, to: str) -> Instance:
    """Tell the problem of an `instance` in the model `to`: "LSB", "LSR", "LSP" or "LSC".

    The optimal cost is the same, and so is the cost of each plan. From LSB to LSB, this turns
    (d, l, u) into (d′, 0, u′). The result's `description` says if an infinite upper bound was cut
    or a dummy period added; `conversion` also maps plans.

    Examples
    --------
    >>> import lotviz
    >>> lotviz.convert(lotviz.LSB(demand=[4, 3, 5], max_stock=6), to="LSR").returns
    array([10.,  3.,  5.])
    """
    return conversion(instance, to).target


def conversion(instance: Instance, to: str) -> Conversion:
    """Like `convert`, for an `instance` and the model `to`, but with the notes and the map of plans.

    Examples
    --------
    >>> import lotviz
    >>> lotviz.conversion(lotviz.load("bakery"), to="LSP").forward([8, 0, 4, 0]).production
    array([8., 0., 4., 0., 5.])
    """
    kind = model_named(to)
    require_convertible(require_instance(instance))
    instance._require_feasible()
    corridor, notes = instance.corridor.tightened, _what_carries_over(instance)
    if kind is not LSB and (cap := _cap(instance, kind)) < corridor.upper[-1]:
        corridor = corridor.cut(cap)
        notes.append(
            f"Total production is capped at {format_number(cap)}: that keeps the optimum, but not every plan."
        )
    lower, upper = corridor.lower, corridor.upper
    (K, p), (h, _) = instance._production_costs(), instance._linear_holding()
    carried: dict[str, Any] = {"setup_cost": K, "unit_cost": p, "holding_cost": h}
    # The corridor holds everything else, but for the extensions, which carry over as they are.
    carried |= {name: getattr(instance, name) for name in instance.extensions}
    labels = tuple(instance.labels)
    if kind is LSP and lower[-1] < upper[-1]:
        notes.append(f"Period {instance.periods + 1} is a dummy with no costs: it makes whatever is left.")
        lower, upper = np.append(lower, upper[-1]), np.append(upper, upper[-1])
        carried = {name: _with_dummy(name, value, instance.periods) for name, value in carried.items()}
        if labels:
            labels += ("T+1",)
    arguments: dict[str, Any] = {
        "name": instance.name,
        "description": " ".join(
            [f"{kind.title}: the same problem, converted from {instance.model}.", *notes]
        ),
        "source": instance.source,
        "labels": labels,
        # The target's own C is −Σ h_t·L_t; the constant makes up the difference.
        "constant_cost": money.total(np.append(carried["holding_cost"] * lower, corridor.constant_cost)),
    }
    target = kind(**arguments | carried | _quantities(kind, lower, upper))
    return Conversion(instance, target, tuple(notes))


def model_named(name: object) -> type[Instance]:
    """The class of a model, from its abbreviation in either case."""
    if not isinstance(name, str) or name.upper() not in MODELS:
        raise InputError(f"model must be 'LSB', 'LSR', 'LSP' or 'LSC', not {fields.format_given(name)}.")
    return MODELS[name.upper()]


def _with_dummy(name: str, value: Any, periods: int) -> Any:
    """A field with one more period, which has no cost and no limit."""
    if not FIELDS[name].by_period:
        return value
    return np.append(np.broadcast_to(value, periods), FIELDS[name].blank or 0.0)


def _quantities(kind: type[Instance], lower: Array, upper: Array) -> dict[str, Any]:
    """The way back from bounds that have Property 1."""
    if kind is LSP:
        return {"periods": len(lower), "orders": first_in_first_out(upper, lower)}
    if kind is LSB:
        return {"demand": increments(lower), "max_stock": minus(upper, lower)}
    return {"demand": increments(lower), "returns" if kind is LSR else "capacity": increments(upper)}


def _what_carries_over(instance: Instance) -> list[str]:
    """A sentence on each field that the paper's models do not have."""
    notes = []
    if instance.receipts.any():
        notes.append(
            "The receipts are netted from the demand, and the cost of holding them is in the constant."
        )
    if instance.lead_time:
        notes.append(
            f"The lead time is in the upper bounds, which are 0 before period {instance.lead_time + 1}."
        )
    if rules := lot_rules(instance):
        notes.append(
            f"Lots still obey {' and '.join(rules)}, which the corridor leaves out: plans and costs "
            "correspond, but Love's properties need not hold."
        )
    return notes


def _cap(instance: Instance, kind: type[Instance]) -> float:
    """The most that may be produced in all, in a model `kind` that needs finite upper bounds."""
    corridor = instance.corridor.tightened
    needed, ceiling = corridor.lower[-1], min(production_ceiling(instance), corridor.upper[-1])
    cap = max(ceiling, corridor.levels[-1])
    if kind is not LSP:
        return float(cap)
    if instance.extensions and ceiling <= needed:
        return float(needed)  # which does without a dummy period
    if instance.price_steps:
        raise InputError(
            "Stock left at the end may pay here, so LSP needs a dummy period that is free of "
            "price_steps, which it cannot state."
        )
    # What is left for the dummy period is a multiple, if the total is one.
    return float(max(rounded_down(cap, instance.lot_multiple), needed))


def require_convertible(instance: Instance) -> None:
    if isinstance(instance, LSP) and instance.distinct and instance.nested:
        inner, outer = instance.nested
        raise InputError(
            f"The orders are distinct and the window of order {inner} lies strictly inside that of order "
            f"{outer}, so this is not a corridor problem and has no equivalent in the other models."
        )
    for name in instance.extensions:
        if len(models_with(name)) < len(MODELS):
            raise InputError(
                f"{name} depends on {instance.model}'s own stock, so this instance cannot be converted."
            )
