"""The usual judges, for `Exercise(judge=…)`. Each passes any valid answer, and says what is wrong."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from numbers import Real
from typing import Any, TypeVar

import numpy as np

from lotviz.course.equivalence import same_problem
from lotviz.course.feedback import Judge
from lotviz.course.forms import Form, blank, illustrated, with_form
from lotviz.course.programs import TOLERANCE, function, same_value
from lotviz.errors import InputError
from lotviz.models import Instance, Plan, fields
from lotviz.models.decimals import Array, format_number, minus
from lotviz.models.field_table import FIELDS
from lotviz.models.instance import plan_of, require_instance
from lotviz.solvers import solve

__all__ = ["choice", "collection", "function", "number", "numbers", "optimal_plan", "same_problem"]

Model = TypeVar("Model", bound=Instance)


def number(truth: float, slips: Mapping[Any, str] | None = None, within: float = TOLERANCE) -> Judge:
    """The number `truth`, to `within` a margin. `slips` maps the results of mistakes to what went wrong.

    Examples
    --------
    >>> from lotviz.course import Exercise, judges
    >>> Exercise(question="?", answer=12, judge=judges.number(12, {10: "Add the setup."})).check(10)
    ✗ Add the setup.
    """
    truth = fields.number(truth, "The right answer")

    def judge(answer: object) -> str | None:
        value = fields.number(answer, "The answer")
        if abs(value - truth) <= within:
            return None
        for slip, why in (slips or {}).items():
            if abs(value - slip) <= within:
                return why
        return f"{format_number(value)} is too {'high' if value > truth else 'low'}."

    return judge


def numbers(truth: Array | Sequence[float], symbol: str = "The entry", reminder: str = "") -> Judge:
    """One number a period, as in `truth`. The first wrong one is named by its `symbol`, with a `reminder`.

    Examples
    --------
    >>> from lotviz.course import Exercise, judges
    >>> Exercise(question="?", answer=[3, 5], judge=judges.numbers([3, 5], "L")).check([3, 2])
    ✗ L in period 2 is not 2.
    """

    def judge(answer: Any) -> str | None:
        if not fields.is_list(answer):
            return f"Give a list of {len(truth)} numbers, in square brackets."
        if len(answer) != len(truth):
            return f"That has {len(answer)} entries, and the answer has {len(truth)}."
        values = fields.series(answer, symbol, len(truth))
        if t := fields.first_period(np.abs(values - truth) > TOLERANCE):
            fault = f"{symbol} in period {t} is not {format_number(values[t - 1])}. {reminder}"
            return illustrated(fault.strip(), period=t)
        return None

    return with_form(judge, Form("list", name=symbol.removeprefix("The ")))


def collection(
    truth: Iterable[float], missing: str = "Something is missing.", extra: str = "{} does not belong."
) -> Judge:
    """The numbers of `truth`, in any order. `missing` and `extra` may take the number at fault as {}.

    Examples
    --------
    >>> from lotviz.course import Exercise, judges
    >>> Exercise(question="?", answer=[1, 3], judge=judges.collection([1, 3])).check([3, 2])
    ✗ 2 does not belong.
    """
    wanted = sorted(truth)

    def judge(answer: Any) -> str | None:
        given = sorted(read_collection(answer))
        for value in given:
            if not any(same_value(value, other) for other in wanted):
                return extra.format(format_number(value))
        for value in wanted:
            if not any(same_value(value, other) for other in given):
                return missing.format(format_number(value))
        return None

    return judge


def choice(faults: Mapping[str, str | None]) -> Judge:
    """A letter. `faults` maps each to why it is wrong, or to None if it is right.

    Examples
    --------
    >>> from lotviz.course import Exercise, judges
    >>> Exercise(question="?", answer="b", judge=judges.choice({"a": "It falls.", "b": None})).check("a")
    ✗ It falls.
    """
    if not isinstance(faults, Mapping) or None not in faults.values():
        raise InputError(
            'Map each letter to its fault, and the right one to None: {"a": "Why not.", "b": None}.'
        )
    by_letter = {letter.lower(): fault for letter, fault in faults.items()}

    def judge(answer: object) -> str | None:
        letter = answer.strip(" ().").lower() if isinstance(answer, str) else ""
        if letter not in by_letter:
            return f'Answer with one of the letters {", ".join(by_letter)} in quotes, such as "a".'
        return by_letter[letter]

    return with_form(judge, Form("choice", list(by_letter)))


def optimal_plan(instance: Instance) -> Judge:
    """Any optimal plan of the `instance`, as a list of lots.

    Examples
    --------
    >>> from lotviz import course, load
    >>> course.judges.optimal_plan(load("bakery"))([3, 2, 4, 3])
    'Feasible, but 15 above the optimum.'
    """
    require_instance(instance)

    def judge(answer: object) -> str | None:
        plan = read_feasible_plan(instance, answer)
        if gap := minus(plan.cost, solve(instance).cost):
            return f"Feasible, but {format_number(gap)} above the optimum."
        return None

    return with_form(judge, Form("plan", name="production", instance=instance))


def instance_with(
    kind: type[Model], fault: Callable[[Model], str | None], allow: Sequence[str] = (), *, needs: str = ""
) -> Judge:
    """An instance of a model in which `fault` finds nothing wrong.

    It may use an extension, receipts or a lead time only if `allow` names that field. `needs` names the
    fields that its board offers, if not all.
    """

    def judge(answer: object) -> str | None:
        if not isinstance(answer, kind):
            return f"Give an instance, such as lotviz.{kind.model}(…), not {fields.format_given(answer)}."
        in_use = list(answer.extensions)
        if answer.receipts.any():
            in_use.append("receipts")
        if answer.lead_time:
            in_use.append("lead_time")
        if unwanted := [name for name in in_use if name not in allow]:
            return f"Do it without {unwanted[0]}."
        return fault(answer)

    offered = needs.split() or list(FIELDS)
    return with_form(judge, Form("instance", instance=blank(kind.model, 3), fields=offered))


def equal_to(truth: Any) -> Judge:
    """The judge of an exercise that names none."""
    if is_number(truth):
        return number(truth)
    if fields.is_list(truth) and all(map(is_number, truth)):
        return numbers(truth)
    if isinstance(truth, Instance):
        return same_problem(truth)
    if isinstance(truth, Plan):
        raise InputError("Several plans may be right: give judge=judges.optimal_plan(instance), or your own.")
    if callable(truth):
        raise InputError("A function is judged on cases: give judge=judges.function(answer, cases).")
    if isinstance(truth, str):
        return lambda answer: str(answer).strip().casefold() == truth.strip().casefold()
    return lambda answer: same_value(answer, truth)


def is_number(value: object) -> bool:
    """Whether a value is one number. True and False are not."""
    return isinstance(value, Real) and not isinstance(value, bool)


def read_collection(answer: Any) -> set[float]:
    """The numbers in a list or a set, or one number alone."""
    if is_number(answer):
        answer = [answer]
    if not (fields.is_list(answer) or isinstance(answer, set)):
        raise InputError("Give a list of numbers, in square brackets.")
    return {fields.number(value, "Each entry") for value in answer}


def read_feasible_plan(instance: Instance, answer: Any) -> Plan:
    """The plan that an answer stands for, or an error that says why it is not a feasible one."""
    wanted = f"a list of {instance.periods} lots, one for each period"
    one_number = is_number(answer) or (fields.is_list(answer) and len(answer) == 1)
    if one_number and instance.periods > 1:
        raise InputError(f"That is one number, like a cost. The question asks for the plan: {wanted}.")
    if not (one_number or fields.is_list(answer) or isinstance(answer, Plan)):
        raise InputError(f"Give {wanted}.")
    plan = plan_of(instance, answer)
    if not plan.feasible:
        raise InputError(f"Your plan is not feasible: {plan.violations[0].message}.")
    return plan
