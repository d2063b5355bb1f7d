"""Move one number, and watch the optimum hop from corner to corner."""

from __future__ import annotations

from bisect import bisect_right
from contextlib import suppress
from itertools import chain

import numpy as np

from lotviz.boards.board_state import BoardState
from lotviz.boards.editor import Editor
from lotviz.boards.elements import button, extra, field, group, recorded
from lotviz.boards.entries import parse
from lotviz.boards.lab import Lab, Panels, lab_function
from lotviz.boards.page import Figure, Page, Words
from lotviz.boards.parts import Event, moving
from lotviz.boards.svg import Element
from lotviz.boards.table import format_entry
from lotviz.drawing.corridors import corridor_scene
from lotviz.drawing.lettering import format_label, format_signed
from lotviz.errors import InputError
from lotviz.labs.polytope import require_a_small_region
from lotviz.labs.polytope.pictures import clearest_angle, extreme_plans, region_scene
from lotviz.labs.vary.curve import Curve, Sample, telling_range
from lotviz.labs.vary.pictures import changed_network, curve_scene
from lotviz.models import Instance, Plan, money
from lotviz.models.parameter import Parameter


@lab_function
def vary(
    instance: Instance | str = "wagner_whitin",
    field: str = "holding_cost",
    period: int | None = None,
    *,
    panels: Panels = None,
) -> Vary:
    """The optimal cost against a cost or a quantity.

    A quantity moves in whole steps. In LSP, "demand" is the quantity that falls due in a period.

    Its panels are "curve", "corridor" and "network". A bounded instance of 2 or 3 periods has "region" too.

    Parameters
    ----------
    field
        The name of the cost or the quantity, such as "setup_cost".
    period
        The one in which it moves, counted from 1. By default, all.

    Examples
    --------
    >>> from lotviz import labs
    >>> labs.vary("ice_cream", "max_stock")
    <Vary: Total cost 3,355>
    """
    given = BoardState.of(instance).instance
    return Vary(given, Parameter.checked(given, field, period))._only(panels)


class Vary(Lab):
    """The widget that `vary` returns. Its `instance` has the value that the handle is at."""

    def __init__(self, given: Instance, parameter: Parameter) -> None:
        values = parameter.values(given)
        ordered = np.sort(values)[[len(values) // 2, -1, 0]].tolist()  # the median, the most and the least
        typical = next((v for v in ordered if _is_feasible(given, parameter, v)), ordered[0])
        low, high = telling_range(given, parameter, typical)
        self._first_value, self._notes = min(max(typical, low), high), []
        if (values != self._first_value).any():
            own = " to ".join(dict.fromkeys(map(format_label, (values.min(), values.max()))))
            self._notes = [Words(f"One number stands in for the instance's own {parameter}, {own}.", "alert")]
            given = parameter.set(given, self._first_value)
        self._parameter, self._curve = parameter, Curve.traced(given, parameter, low, high)
        self._angle = clearest_angle(extreme_plans(given) if _has_a_region(given) else [])
        super().__init__(Editor(BoardState.of(given), self._follow), shown=lambda: self.plan)

    @property
    def plan(self) -> Plan | None:
        """An optimal plan. At a breakpoint it is the one that takes over."""
        own = self._stretches()[-1]
        return next((plan for value, plan in own if value == self._value), self._editor.plan)

    @property
    def _value(self) -> float:
        return self._parameter.values(self.instance).item(0)

    def _follow(self, instance: Instance) -> None:
        """Trace the curve again if something else has changed, or refuse the instance."""
        values = Parameter.checked(instance, *self._parameter).values(instance)
        if (values != values[0]).any() or np.isinf(values[0]):
            raise InputError(f"The {self._parameter} is one finite number here. Move it along the curve.")
        if not self._curve.passes_through(instance):
            low, high = min(self._curve.low, values[0]), max(self._curve.high, values[0])
            self._curve = Curve.traced(instance, self._parameter, low, high)

    def _stretches(self) -> list[list[Sample]]:
        """The one that the handle is on. At a breakpoint, the one before comes first."""
        self._follow(self.instance)
        breakpoints = self._curve.breakpoints
        n = bisect_right(breakpoints, self._value)
        return self._curve.stretches[n - (self._value in breakpoints) : n + 1]

    def _call(self, file: str) -> list[str]:
        name, period = self._parameter
        return ["labs.vary", file, f'"{name}"', *([str(period)] if period else [])]

    def _can_start_here(self) -> bool:
        return True

    def _own_page(self) -> Page:
        plan, lit, flagged = self.plan, self._stretches(), self._editor.flagged
        before = lit[0][-1].plan if len(lit) == 2 else None
        status, remark = self._verdict()
        if plan:
            status = Words(f"Total cost {_amount(plan.cost)}")
            remark = Words(self._remark(plan, lit), "muted")
        is_small = _has_a_region(self.instance)
        curve = Figure("curve", lambda _: curve_scene(self._curve, self._value, plan, lit), 2, main=True)
        region = Figure("region", lambda _: region_scene(plan, self._angle).still(), 2, main=True)
        corridor = Figure("corridor", lambda w: flagged(corridor_scene(w, plan, before)), 1.25, not is_small)
        network = Figure("network", lambda w: flagged(changed_network(w, plan, before)))
        columns = [[curve, corridor], [region, network]] if is_small else [[curve], [corridor, network]]
        return Page(self._controls(), status, remark, columns, self._notes, height=440, instance_tab=True)

    def _remark(self, plan: Plan, lit: list[list[Sample]]) -> str:
        first, last = (format_label(sample.value) for sample in (lit[-1][0], lit[-1][-1]))
        old, new = ("dashed", "solid") if self._room.shows("corridor") else ("earlier", "later")
        if self._parameter.is_a_cost and len(lit) == 2:
            return f"A breakpoint: the {old} plan is optimal up to {first}, and the {new} one on to {last}."
        if self._parameter.is_a_cost:
            return f"This plan is optimal from {first} to {last}."
        words, (value, before) = [], lit[0][-1]
        at_first = dict(chain(*self._curve.stretches)).get(self._first_value)
        if at_first and self._value != self._first_value:
            change = float(money.minus(plan.cost, at_first.cost))
            compared = f"{_amount(abs(change))} {'more' if change > 0 else 'less'} than"
            words.append(f"That is {compared if change else 'the same as'} at {_amount(self._first_value)}.")
        if len(lit) == 2 and before:
            words.append(f"The setups are no longer those of the {old} plan, at {_amount(value)}.")
        return " ".join(words) or f"The same periods produce from {first} to {last}."

    def _controls(self) -> list[Element]:
        curve, value = self._curve, self._value
        steps = group(
            button("‹ Back", "hop", -1, enabled=value > curve.low, clicker="back"),
            button("Next ›", "hop", 1, enabled=value < curve.high, clicker="forward"),
        )
        ends = {"from": curve.low, "to": curve.high}
        boxes = (extra(field(end, format_entry(at), ("text", end))) for end, at in ends.items())
        return [recorded(steps), *boxes]

    def _on_vary(self, event: Event) -> None:
        value = self._first_value if event.value is None else event.value
        value = value if self._parameter.is_a_cost else round(value)
        self._editor.edit(self._parameter.set(self.instance, value), event.gesture)

    @moving(900)
    def _on_hop(self, event: Event, way: int) -> None:
        """To the next breakpoint that way, or the end. A long horizon pans to where the plan changes."""
        stops = [self._curve.low, *self._curve.breakpoints, self._curve.high][::way]
        value = next((stop for stop in stops if way * (stop - self._value) > 0), self._value)
        self._editor.edit(self._parameter.set(self.instance, value))
        lit = self._stretches()
        if len(lit) == 2 and (before := lit[0][-1].plan) and (after := lit[1][0].plan):
            self._editor.first = int(np.argmax((before.production > 0) != (after.production > 0))) - 2

    def _on_text(self, event: Event, end: str) -> None:
        """Set an end of the range. The handle comes along if it would be left outside."""
        ends = {"from": self._curve.low, "to": self._curve.high} | {end: parse(event.value, f"'{end}'")}
        low, high = ends.values()
        if low >= high:
            raise InputError("'from' must be below 'to'.")
        instance = self._parameter.set(self.instance, min(max(self._value, low), high))
        self._curve = Curve.traced(instance, self._parameter, low, high)
        self._editor.edit(instance)


def _amount(value: float) -> str:
    """A cost at a breakpoint can have no end of decimals."""
    return format_signed(round(value, 2) if abs(value) >= 100 else float(f"{value:.5g}"))


def _is_feasible(instance: Instance, parameter: Parameter, value: float) -> bool:
    with suppress(InputError):
        return parameter.set(instance, value).corridor.feasible
    return False


def _has_a_region(instance: Instance) -> bool:
    with suppress(InputError):
        require_a_small_region(instance)
        return True
    return False
