"""Exercises for *Complexity*."""

from itertools import accumulate, pairwise
from math import log
from random import Random

import numpy as np

from lotviz.course import judges
from lotviz.course.cases import (
    LARGE,
    small_pairs,
    with_each_raised,
)
from lotviz.course.exercise import Exercise
from lotviz.course.writing import code, format_literal, options, some
from lotviz.models import LSB
from lotviz.models.fields import first_period
from lotviz.solvers import solve


def extrapolate(random: Random) -> Exercise:
    seconds, factor = random.randint(2, 9), random.randint(3, 6)
    truth = seconds * factor**3
    slips = {
        seconds * factor**4: "That is the fourth power.",
        seconds * factor * 3: "Raise the factor to the power 3.",
    }
    return Exercise(
        kind="Compute",
        question=f"""
        A solver's time is proportional to $T^3$, and it takes {seconds} seconds for $T = 100$. How many
        seconds will $T = {100 * factor}$ take?""",
        hints=[f"The horizon is {factor} times as long."],
        solution=f"${seconds} \\times {factor}^3$ = **{truth}**.",
        judge=judges.number(truth, slips),
        answer=truth,
        mistake=seconds * factor * 3,
    )


def read_an_exponent(random: Random) -> Exercise:
    before, ratio = random.randint(2, 9), random.randint(20, 60)
    exponent = log(ratio) / log(4)
    return Exercise(
        kind="Compute",
        question=f"A solver takes {before} ms for $T = 500$ and {before * ratio} ms for $T = 2000$. What is "
        "its growth exponent, to one decimal?",
        hints=["It is the slope on a log–log plot."],
        solution=f"$\\log {ratio} / \\log 4$ = **{exponent:.1f}**.",
        judge=judges.number(
            exponent, {ratio / 4: "Divide the logarithms of the two ratios, not the ratios."}, within=0.0501
        ),
        answer=round(exponent, 1),
        mistake=ratio / 4,
    )


def which_row(random: Random) -> Exercise:
    return Exercise(
        kind="Predict",
        question="Which of these rows of Table 1 is improved merely by converting the instance and "
        "using another row's algorithm?",
        hints=["Look for an LSB row with the same costs and a lower power."],
        solution="**(b)**. Love's algorithm handles concave costs in $O(T^3)$, and LSC converts to LSB in "
        "$O(T)$.",
        judge=judges.choice(
            {
                "a": "No other row has those costs in less than quadratic time.",
                "b": None,
                "c": "No other row allows a capacity on each lot. The sliding window that beats "
                "it is a different algorithm.",
            }
        ),
        answer="b",
        mistake="c",
        data=options(
            "LSP with lot-sizing costs, $O(T^2)$.",
            "LSC with concave costs, $O(T^4)$.",
            "LSP with constant capacities, $O(T^4)$.",
        ),
    )


def rising_prices(random: Random) -> Exercise:
    def fault(shop: LSB) -> str | None:
        if shop.periods < 3 or (np.diff(shop.unit_cost) <= 0).any():
            return "The unit cost must rise in every period, over at least three periods."
        if t := first_period(np.diff(shop.corridor.unit_cost) > 0):
            return (
                f"Setups apart, it pays to make in period {t} and hold for period {t + 1}: c is "
                f"{format_literal(shop.corridor.unit_cost)}."
            )
        solve(shop)  # which says why, if there is no optimum for the algorithm to find
        return None

    answer = LSB(demand=[1, 1, 1], unit_cost=[1, 2, 3], holding_cost=1)
    return Exercise(
        kind="Build",
        question="""
        Build an instance of at least three periods whose unit cost rises in every period, and to
        which the $O(T)$ algorithm still applies.""",
        hints=["Write $c_t \\ge c_{t+1}$ in terms of $p$ and $h$."],
        solution=f"{code(answer)}\n\nThe condition is $p_t + h_t \\ge p_{{t+1}}$: prices may rise, but "
        "no faster than holding costs.",
        judge=judges.instance_with(LSB, fault, needs="unit_cost holding_cost"),
        answer=answer,
        mistake=answer.replace(holding_cost=0),
    )


def non_speculative(unit: list[int], holding: list[int]) -> bool:
    return all(unit[t] + holding[t] >= unit[t + 1] for t in range(len(unit) - 1))


def write_the_condition(random: Random) -> Exercise:
    cases = list(small_pairs())
    for periods in LARGE:
        holding = some(random, periods, 0, 3)
        steepest = list(accumulate(holding[:-1], initial=random.randint(1, 4)))  # so that c is level
        cases += [(unit, holding) for unit in with_each_raised(steepest)]
        cases.append((sorted(some(random, periods, 1, 9), reverse=True), holding))
    return Exercise(
        kind="Write",
        question="Write `non_speculative(unit, holding)`, which takes the lists $p$ and $h$ and "
        "says whether $c$ never rises.",
        hints=["Almost everything in $c_t - c_{t+1}$ cancels."],
        solution=code(non_speculative),
        judge=judges.function(non_speculative, cases),
        answer=non_speculative,
        mistake=lambda unit, holding: all(a >= b for a, b in pairwise(unit)),
    )


EXERCISES = [extrapolate, read_an_exponent, which_row, rising_prices, write_the_condition]
