"""Whether two instances are the same problem, and if not, a plan on which they disagree."""

from __future__ import annotations

import numpy as np

from lotviz.course.feedback import Judge
from lotviz.course.forms import Form, blank, illustrated, with_form
from lotviz.course.programs import same_value
from lotviz.course.writing import format_literal
from lotviz.errors import InputError
from lotviz.files.json_format import plain_fields
from lotviz.models import Corridor, Instance, Plan
from lotviz.models.decimals import Array, format_number, increments, minus, total
from lotviz.models.field_table import FIELDS
from lotviz.models.fields import format_given
from lotviz.models.instance import require_instance

HEADROOM = 10  # how far above every finite wall a plan goes, to try a corridor that has no upper wall


def same_problem(story: Instance) -> Judge:
    """Any instance, in any model, with the same feasible plans as `story` and the same cost for each.

    A wrong one is shown a plan on which the two disagree.

    Examples
    --------
    >>> from lotviz import convert, course, load
    >>> course.judges.same_problem(load("bakery"))(convert(load("bakery"), to="LSR")) is None
    True
    """
    return same_plans(story)


def same_plans(story: Instance, *, whole_units: bool = False) -> Judge:
    """The same, for a story that may be about `whole_units`, which an answer can then insist on."""
    if require_instance(story).extensions:
        raise InputError(
            f"same_problem compares corridors, so the instance cannot use {story.extensions[0]}."
        )
    if not story.corridor.feasible:
        raise InputError("same_problem compares plans, so the instance must be feasible.")

    def judge(answer: object) -> str | None:
        if not isinstance(answer, Instance):
            return f"Give an instance, such as lotviz.LSB(…) or another model, not {format_given(answer)}."
        if whole_units and answer.lot_multiple == 1:
            answer = answer.replace(lot_multiple=None)
        if answer == story:
            return None
        walls = answer.corridor.tightened
        has_dummy = answer.periods == story.periods + 1 and walls.lower[-1] == walls.upper[-1]
        if answer.periods != story.periods and not has_dummy:
            return f"The story has {story.periods} periods, and your instance has {answer.periods}."
        for name in ("min_lot", "lot_multiple"):
            if name in answer.extensions:
                sizes = "any whole number of units" if whole_units else "any size, and fractions too"
                return f"The story allows lots of {sizes}. Do it without {name}."
        ceiling = max(story.corridor.levels[-1], walls.levels[-1]) + _largest_threshold(answer) + HEADROOM
        plans = [story.plan(lots) for lots in _telling_plans(story.corridor.cut(ceiling))]
        pairs = [(plan, _in_model(answer, plan.production)) for plan in plans]
        return _lost_plan(pairs) or _extra_plan(story, answer, ceiling) or _other_cost(pairs)

    # Which of the paper's fields a story needs is part of the question. Another model may need a constant.
    fields = [*(name for name in FIELDS if FIELDS[name].symbol), "constant_cost", *plain_fields(story)]
    start = blank("LSB", story.periods)
    return with_form(judge, Form("instance", instance=start, any_model=True, fields=fields))


def _largest_threshold(answer: Instance) -> float:
    """The largest lot size at which one of its rules begins to bite."""
    sizes = np.array([step.above for step in answer.price_steps])
    if answer.max_lot is not None:
        sizes = np.append(sizes, answer.max_lot)
    return float(sizes[np.isfinite(sizes)].max(initial=0))


def _telling_plans(corridor: Corridor) -> list[Array]:
    """A few feasible plans that between them pin down both walls and every cost, the plainest first.

    The jumps from the lower wall to the upper span the feasible region. Halfway from each to their
    centre, every period that can produce does, so costs there differ by unit costs alone. Leaving out
    one lot at a time then shows each setup cost that a plan can avoid.
    """
    lower, upper, periods = corridor.lower, corridor.upper, corridor.periods
    jumps = np.array([np.concatenate((lower[:t], upper[t:])) for t in range(periods, -1, -1)])
    flats = [np.clip(level, lower, upper) for level in corridor.levels]
    centre = jumps.mean(axis=0)
    staircases = [*flats, *jumps, centre, *(jumps + centre) / 2]
    for t in range(periods):
        highest_before = upper[t - 1] if t > 0 else 0
        if lower[t] <= highest_before:
            level = (lower[t] + highest_before) / 2
            without_lot = np.hstack((np.minimum(jumps[:, :t], level), np.maximum(jumps[:, t:], level)))
            without_lot[:, max(t - 1, 0) : t + 1] = level
            staircases.append(without_lot.mean(axis=0))
    return [increments(made) for made in staircases]


def _in_model(answer: Instance, lots: Array) -> Plan:
    """The story's lots as a plan of the answer, whose dummy period, if it has one, makes what is left."""
    if answer.periods > len(lots):
        lots = np.append(lots, minus(answer.corridor.tightened.lower[-1], total(lots)))
    return answer.plan(lots)


def _lost_plan(pairs: list[tuple[Plan, Plan]]) -> str | None:
    for told, yours in pairs:
        if not yours.feasible:
            return illustrated(
                f"The story allows the plan {format_literal(told.production)}, but in your instance "
                f"{yours.violations[0].message}.",
                plan=yours,
            )
    return None


def _extra_plan(story: Instance, answer: Instance, ceiling: float) -> str | None:
    plans = [story.plan(lots[: story.periods]) for lots in _telling_plans(answer.corridor.cut(ceiling))]
    outside = [plan for plan in plans if not plan.feasible]
    for plan in outside:
        if _in_model(answer, plan.production).feasible:
            return illustrated(
                f"Your instance allows the plan {format_literal(plan.production)}, but the story does not: "
                f"{_outside_the_walls(plan)}.",
                plan=plan,
                heading="The story’s corridor",
            )
    if outside:  # its corridor is too wide, and only an extension keeps those plans out
        return f"The story needs no {' or '.join(answer.extensions)}. Do it without."
    return None


def _outside_the_walls(plan: Plan) -> str:
    """A fault in words that fit any story. A model's own would speak of a warehouse where there is none."""
    t, corridor = plan.violations[0].period, plan.instance.corridor
    made, least, most = plan.cumulative[t - 1], corridor.lower[t - 1], corridor.upper[t - 1]
    bound = f"at least {format_number(least)}" if made < least else f"at most {format_number(most)}"
    return f"its lots up to period {t} add up to {format_number(made)}, and must be {bound}"


def _other_cost(pairs: list[tuple[Plan, Plan]]) -> str | None:
    for told, yours in pairs:
        if same_value(yours.cost, told.cost):
            continue
        fault = (
            f"The plans are right, but {format_literal(told.production)} costs {format_number(told.cost)} "
            f"in the story and {format_number(yours.cost)} in your instance."
        )
        gaps = [theirs.cost - ours.cost for ours, theirs in pairs]
        if not same_value(yours.cost_split["setup"], told.cost_split["setup"]):
            advice = "Look at the setup costs."
        elif same_value(min(gaps), max(gaps)):
            advice = (
                "Every plan is off by that much. Look at what all must pay: for their units, or a constant."
            )
        else:
            advice = "Look at what is paid for each unit, made or kept."
        return illustrated(f"{fault} {advice}", plan=yours)
    return None
