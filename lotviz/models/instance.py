"""What the four models share: demand, lot-sizing costs, and the way to the corridor."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import field
from functools import cache, cached_property
from typing import Any, ClassVar, NoReturn, Self

import numpy as np
from numpy.typing import ArrayLike

from lotviz.errors import InfeasibleError, InputError
from lotviz.models import fields, frames, money
from lotviz.models.corridor import Corridor
from lotviz.models.decimals import Array, format_number, increments, minus, plus, running_total
from lotviz.models.field_table import FIELDS, in_words
from lotviz.models.fields import PerPeriod, ReadOnlyArrays, first_period, frozen, immutable
from lotviz.models.lot_rules import (
    Limit,
    LotSizes,
    allowed_sizes,
    checked_limit,
    checked_multiple,
)
from lotviz.models.plan import Costs, Plan, Violation
from lotviz.models.price_steps import PriceStep, checked_steps, lot_surcharge
from lotviz.models.tables import Table
from lotviz.models.violations import forbidden_lots


@immutable
class Instance(ReadOnlyArrays, ABC):
    """An immutable, validated lot-sizing problem: an `LSB`, `LSR`, `LSP` or `LSC`.

    A per-period parameter takes T numbers or one for all periods, and reads back as an array.

    Parameters
    ----------
    demand
        d_t. Its length sets T.
    initial_stock
        I_0.
    receipts
        Deliveries that are already on their way. They are free, and are held like other stock.
    lead_time
        The periods from a lot's release to its arrival, so nothing arrives in that many first
        periods. A lot's costs and limits are those of the period in which it arrives.
    setup_cost, unit_cost, holding_cost
        K_t, p_t and h_t. Holding is charged on each period's closing stock.
    constant_cost
        Added to the cost of every plan.
    price_steps
        Changes in the unit cost beyond a given lot size.
    min_lot, max_lot
        A lot is 0, or lies between these. Each reads back as None, as one number if it is the same
        in all periods, or else as an array.
    lot_multiple
        Every lot is a whole multiple of this number.
    name, description, source, labels
        Text for people. `labels` names the periods; so does the index of a pandas Series.

    Examples
    --------
    >>> import lotviz
    >>> lotviz.load("bakery").replace(setup_cost=20).plan([8, 0, 4, 0]).cost
    75.0
    """

    model: ClassVar[str]
    title: ClassVar[str]

    name: str = ""
    description: str = ""
    source: str = ""
    labels: Sequence[str] = ()
    periods: int = field(init=False)
    demand: PerPeriod[Array] = PerPeriod()
    initial_stock: float = 0.0
    receipts: PerPeriod[Array] = PerPeriod(0)
    lead_time: int = 0
    setup_cost: PerPeriod[Array] = PerPeriod(0)
    unit_cost: PerPeriod[Array] = PerPeriod(0)
    holding_cost: PerPeriod[Array] = PerPeriod(0)
    constant_cost: float = 0.0
    price_steps: Sequence[PriceStep] = ()
    max_lot: PerPeriod[Limit] = PerPeriod(None)
    min_lot: PerPeriod[Limit] = PerPeriod(None)
    lot_multiple: float | None = None

    # What each model says for itself.

    @abstractmethod
    def _bounds(self) -> tuple[Array, Array]:
        """L_t and U_t, before tightening and without the lead time."""

    @abstractmethod
    def _why_infeasible(self, period: int) -> str:
        """Why L_t > U_t in `period`, in this model's words."""

    @abstractmethod
    def _own_violations(self, plan: Plan) -> Iterator[Violation]:
        """The constraints on this model's stocks that `plan` breaks."""

    def _check_own_fields(self) -> None:
        """Validate and store the demand, and any field whose checks are this model's own."""
        self._store_flow("demand")

    @property
    def _caution(self) -> str:
        """What is allowed, but probably not what was meant."""
        return ""

    def _variables(self, made: Array) -> dict[str, Array]:
        """This model's variables, given cumulative production."""
        return {"stock": minus(made, self._needed)}

    def _production_costs(self) -> tuple[Array, Array]:
        """K_t and p_t: what a lot pays once, and for each unit. Whatever costs a plan reads them here."""
        return self.setup_cost, self.unit_cost

    def _holding(self, variables: dict[str, Array]) -> Array:
        """What each period pays for its closing stocks."""
        return self.holding_cost * variables["stock"]

    def _linear_holding(self) -> tuple[Array, Array]:
        """The holding cost of period t as slope·X_t + offset."""
        return self.holding_cost, -self.holding_cost * self._needed

    # Validation.

    @classmethod
    def _refuse_keyword(cls, keyword: str) -> NoReturn:
        if owners := models_with(keyword):
            advice = f"the models that have it are {', '.join(owners)}."
        else:
            advice = fields.suggestion(keyword, fields.keywords(cls))
        raise fields.KeywordError(f"{cls.model} has no field {fields.format_given(keyword)}; {advice}")

    def __post_init__(self) -> None:
        self._check_horizon()
        self._check_labels()
        for name in self._field_names():
            self._check_field(name)
        self._check_own_fields()

    @classmethod
    @cache
    def _field_names(cls) -> tuple[str, ...]:
        """The fields that this model takes, in the order of the table."""
        return tuple(sorted(fields.keywords(cls), key=list(FIELDS).index))

    def _check_field(self, name: str) -> None:
        """Validate and store a field as the table describes it. The rest is left to `_check_own_fields`."""
        about, given = FIELDS[name], getattr(self, name)
        if name == "setup_cost":
            self._check_setup_cost()
        elif name == "price_steps":
            self._store(name, checked_steps(given))
        elif name == "lot_multiple":
            self._store(name, checked_multiple(given))
        elif about.kind == "text" and name != "labels":
            self._store(name, fields.text(given, name))
        elif about.kind == "lot rule":
            self._store(name, checked_limit(given, name, self.periods))
        elif about.kind == "setting":
            self._store(name, fields.whole_number(given, name, signed=about.signed))
        elif about.is_numeric and not about.by_period:
            self._store(name, fields.number(given, name, signed=about.signed))
        elif about.kind == "flow" and name != "demand":
            self._store_flow(name)
        elif about.kind == "cost" and fields.is_missing(given) and self._default(name) is None:
            self._store(name, None)
        elif about.kind == "cost":
            self._store_series(name, signed=about.signed)

    def _check_setup_cost(self) -> None:
        self._store_series("setup_cost")
        if t := first_period(self.setup_cost < 0):
            raise InputError(
                f"setup_cost in period {t} is {format_number(self.setup_cost[t - 1])}, but it cannot be "
                "negative: ever smaller lots would earn it, so no plan need be the cheapest.",
                field="setup_cost",
                period=t,
            )

    def _check_horizon(self) -> None:
        if not fields.is_list(self.demand):
            raise InputError("demand must be a list with one number for each period.")
        self._store("periods", fields.horizon(len(self.demand), "demand"))

    def _check_labels(self) -> None:
        given = frames.column(self.labels, "labels")
        if not fields.is_list(given):
            raise InputError("labels must be a list with one name for each period.")
        if len(given) not in (0, self.periods):
            raise InputError(f"labels has {len(given):,} entries, but there are {self.periods:,} periods.")
        by_period = {name: value for name, value in self._arguments().items() if FIELDS[name].by_period}
        from_index = frames.index_labels(by_period)
        labels = map(frames.label, given if len(given) else from_index)
        names = (fields.text(label, f"labels in period {t}") for t, label in enumerate(labels, 1))
        self._store("labels", tuple(names))

    def _store(self, name: str, value: object) -> None:
        object.__setattr__(self, name, value)

    def _store_series(self, name: str, *, signed: bool = True, blank: float | None = None) -> None:
        self._store(name, fields.series(getattr(self, name), name, self.periods, signed=signed, blank=blank))

    def _store_flow(self, name: str, *, signed: bool = False) -> None:
        """Store quantities that are added up over time."""
        self._store_series(name, signed=signed)
        fields.countable(getattr(self, name), name)

    # The corridor.

    @cached_property
    def _needed(self) -> Array:
        """D_t − I_0, less the receipts so far: what must have been produced for the stock to be zero."""
        needed = running_total(self.demand)
        if self.initial_stock or self.receipts.any():
            needed = minus(needed, plus(self.initial_stock, running_total(self.receipts)))
        return frozen(needed)

    @cached_property
    def _lot_sizes(self) -> LotSizes:
        return allowed_sizes(self.min_lot, self.max_lot, self.lot_multiple, self.periods)

    @cached_property
    def corridor(self) -> Corridor:
        """This instance as [LSB″], before tightening. It leaves out the `extensions`."""
        lower, upper = self._bounds()
        too_early = np.arange(self.periods) < self.lead_time
        setup_cost, unit_cost = self._production_costs()
        slope, offset = self._linear_holding()
        return Corridor(
            lower=lower,
            upper=np.where(too_early, np.minimum(upper, 0.0), upper),
            setup_cost=setup_cost,
            unit_cost=money.plus(unit_cost, money.running_total(slope[::-1])[::-1]),
            constant_cost=money.total(np.append(offset, self.constant_cost)),
        )

    @property
    def extensions(self) -> tuple[str, ...]:
        """The fields in use that the corridor cannot express."""
        return self._extensions

    @cached_property
    def _extensions(self) -> tuple[str, ...]:
        return tuple(name for name in self._field_names() if FIELDS[name].extension and self._uses(name))

    @classmethod
    def _default(cls, name: str) -> Any:
        return getattr(cls, name, None)

    def _uses(self, name: str) -> bool:
        """Whether a field that the paper does not have differs from its default."""
        value = getattr(self, name)
        return value is not None if self._default(name) is None else bool(np.any(value))

    def _require_feasible(self) -> None:
        """Raise `InfeasibleError` unless Property 1 holds."""
        t = self.corridor.first_conflict
        if t is None:
            return
        needed = self.corridor.tightened.lower[t - 1]
        if t <= self.lead_time and needed > 0:
            why = (
                f"period {t} is {format_number(needed)} short, and with a lead time of {self.lead_time} "
                f"nothing arrives before period {self.lead_time + 1}"
            )
        else:
            why = self._why_infeasible(t)
        raise InfeasibleError(f"No plan is feasible: {why}.", t)

    # Plans.

    def plan(self, production: Plan | ArrayLike) -> Plan:
        """Cost and check any plan, feasible or not. A period that makes nothing pays no setup."""
        lots = production.production if isinstance(production, Plan) else production
        given = fields.series(lots, "production", self.periods)
        made = running_total(given)
        x = frozen(increments(made))
        setup_cost, unit_cost = self._production_costs()
        costs = Costs(
            setup=frozen(money.tidy(np.where(x > 0, setup_cost, 0.0))),
            production=frozen(money.plus(unit_cost * x, lot_surcharge(self.price_steps, x))),
            holding=frozen(money.tidy(self._holding(self._variables(made)))),
        )
        return Plan(self, x, costs)

    def _violations(self, plan: Plan) -> Iterator[Violation]:
        yield from forbidden_lots(plan)
        yield from self._own_violations(plan)

    # Values and display.

    def replace(self, **changes: Any) -> Self:
        """A new instance with some fields changed. One that is the same in all periods fits any horizon."""
        kept = self._arguments()
        for name, value in kept.items():
            if name != "demand" and isinstance(value, np.ndarray) and fields.is_constant(value):
                kept[name] = float(value[0])
        return type(self)(**kept | changes)

    def _arguments(self) -> dict[str, Any]:
        """The constructor's arguments."""
        return {name: getattr(self, name) for name in fields.keywords(type(self))}

    def _key(self) -> tuple[object, ...]:
        values = self._arguments().values()
        return self.model, *(value.tobytes() if isinstance(value, np.ndarray) else value for value in values)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle from an earlier release lacks the newer fields, which take their defaults."""
        for name in FIELDS.keys() - state.keys():
            if hasattr(type(self), name):
                default = self._default(name)
                is_series = FIELDS[name].by_period and default is not None
                state[name] = np.full(state["periods"], float(default)) if is_series else default
        super().__setstate__(state)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    @property
    def period_names(self) -> Sequence[str]:
        """The labels, or "1" to "T"."""
        return self.labels or [str(t) for t in range(1, self.periods + 1)]

    @property
    def _heading(self) -> str:
        return f"{self.name} ({self.model})" if self.name else f"{self.title} ({self.model})"

    def _series(self) -> dict[str, Array]:
        """The per-period fields in use, quantities first."""
        names = [name for name in self._field_names() if FIELDS[name].by_period]
        shown = [name for name in names if FIELDS[name].symbol or self._uses(name)]
        return {name: value for name in shown if isinstance(value := getattr(self, name), np.ndarray)}

    def _tables(self) -> list[Table]:
        values = {name: getattr(self, name) for name in self._field_names() if name != "periods"}
        numbers = {name: value for name, value in values.items() if FIELDS[name].is_numeric}
        facts = [
            f"{in_words(name)} {format_number(value)}"
            for name, value in numbers.items()
            if isinstance(value, int | float) and value
        ]
        facts += [str(step) for step in self.price_steps]
        notes = [note for note in ("; ".join(facts), self.description) if note]
        return [Table(self._heading, {"period": self.period_names, **self._series()}, notes)]

    def __str__(self) -> str:
        return "\n\n".join(map(str, self._tables()))

    def __repr__(self) -> str:
        return f"<{self._heading}, T = {self.periods}>"

    def _repr_html_(self) -> str:
        return "".join(table._repr_html_() for table in self._tables())


def models_with(name: str) -> list[str]:
    """The abbreviations of the models that have a field."""
    return [kind.model for kind in Instance.__subclasses__() if name in fields.keywords(kind)]


def require_instance(value: object) -> Instance:
    """Check an argument that should be an instance."""
    if not isinstance(value, Instance):
        raise InputError(
            f"Expected an LSB, LSR, LSP or LSC instance, not {fields.format_given(value)}; "
            "lotviz.load reads one from a file or by an example's name."
        )
    return value


def plan_of(instance: Instance, production: Plan | ArrayLike) -> Plan:
    """The plan of `instance` for an argument that may be a plan or its production quantities."""
    if isinstance(production, Plan) and production.instance is instance:
        return production
    return require_instance(instance).plan(production)
