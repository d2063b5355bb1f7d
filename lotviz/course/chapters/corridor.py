"""Exercises for *Inventory bounds and the corridor*."""

from itertools import accumulate
from random import Random

import numpy as np

from lotviz.course import judges
from lotviz.course.cases import (
    LARGE,
    below,
    small_pairs,
)
from lotviz.course.exercise import Exercise
from lotviz.course.proofs import FalseStep, TrueStep, put_in_order
from lotviz.course.stories import model_the_story
from lotviz.course.writing import code, format_literal, grid, options, some
from lotviz.models import LSB
from lotviz.models.decimals import increments


def upper_wall(random: Random) -> Exercise:
    d, u = some(random, 4, 2, 9), some(random, 4, 3, 9)
    upper = LSB(demand=d, max_stock=u).corridor.upper
    return Exercise(
        kind="Compute",
        question="Give the upper wall $[U_1, U_2, U_3, U_4]$ of this instance, before tightening.",
        hints=["Start with the demand so far, $D_t$.", "The stock $X_t - D_t$ may be at most $u_t$."],
        solution=f"$D$ = {format_literal(list(accumulate(d)))}, and adding $u$ gives "
        f"**{format_literal(upper)}**.",
        judge=judges.numbers(upper, "U", "It is all demand so far, plus this period's warehouse limit."),
        answer=upper,
        mistake=np.add(d, u),
        data=grid(demand=d, max_stock=u),
    )


def folded_costs(random: Random) -> Exercise:
    p, h = some(random, 4, 2, 9), some(random, 4, 1, 4)
    c = LSB(demand=[1] * 4, unit_cost=p, holding_cost=h).corridor.unit_cost
    return Exercise(
        kind="Compute",
        question="Give the unit costs $[c_1, c_2, c_3, c_4]$ of [LSB″].",
        hints=[
            "A unit made in period $t$ is charged as if it stayed to the end.",
            "Add up $h$ from the back.",
        ],
        solution=f"The holding costs from each period on are {format_literal(c - p)}. Adding $p$ gives "
        f"**{format_literal(c)}**.",
        judge=judges.numbers(c, "c", "It is p plus the holding costs of this period and all later ones."),
        answer=c,
        mistake=c - h,
        data=grid(unit_cost=p, holding_cost=h),
    )


def more_space(random: Random) -> Exercise:
    return Exercise(
        kind="Predict",
        question="The warehouse grows by one unit, and the optimal cost falls by 2. What will the next unit "
        "save?",
        hints=["Look at the plot of cost against warehouse size. Is it convex?"],
        solution="**(c)**. More space only adds feasible plans, so it never costs. But the "
        "unit that lets two lots merge "
        "removes a setup, so the savings need not shrink as they do in a linear program.",
        judge=judges.choice(
            {
                "a": "That holds in a linear program. Here one more unit can make a whole setup unnecessary.",
                "b": "The rate lasts only while the same periods produce and the same bounds bind.",
                "c": None,
            }
        ),
        answer="c",
        mistake="a",
        data=options("At most 2.", "Exactly 2.", "Anything from 0 upward."),
    )


def no_plan(random: Random) -> Exercise:
    def fault(shop: LSB) -> str | None:
        if shop.initial_stock:
            return "Do it without an opening stock."
        if shop.corridor.feasible:
            return f"It is feasible: {format_literal(increments(shop.corridor.tightened.lower))} is a plan."
        return None

    answer = LSB(demand=[1, 1], min_stock=[5, 0], max_stock=[5, 2])
    return Exercise(
        kind="Build",
        question="""
        Set the demand and the bounds on the stock so that no plan is feasible, although
        $l_t \\le u_t$ in every period.""",
        hints=["Stock can only leave through demand.", "Force a large stock, then shrink the warehouse."],
        solution=f"{code(answer)}\n\nPeriod 1 must end with 5, so period 2 ends with at least 4. In the "
        "corridor, $L_1 = 6 > 4 = U_2$.",
        judge=judges.instance_with(LSB, fault, needs="demand min_stock max_stock"),
        answer=answer,
        mistake=LSB(demand=[9, 9], max_stock=1),
    )


def tighten(lower: list[int], upper: list[int]) -> tuple[list[int], list[int]]:
    return list(accumulate(lower, max)), list(accumulate(upper[::-1], min))[::-1]


def write_tightening(random: Random) -> Exercise:
    cases = [pair for pair in small_pairs() if below(*pair)]
    cases += [(some(random, periods, 0, 9), some(random, periods, 9, 20)) for periods in LARGE]
    cases.append(([9, *some(random, 7, 0, 8)], [*some(random, 7, 10, 20), 9]))  # one entry decides each wall
    return Exercise(
        kind="Write",
        question="""
        Write `tighten(lower, upper)`, which returns the two non-decreasing walls as a pair of lists. No
        entry of `lower` is negative.""",
        hints=[
            "The lower wall is a running maximum.",
            "The upper wall is a running minimum, from the last period back.",
        ],
        solution=code(tighten),
        judge=judges.function(tighten, cases),
        answer=tighten,
        mistake=lambda lower, upper: (list(accumulate(lower, max)), list(accumulate(upper, max))),
    )


def model_the_silo(random: Random) -> Exercise:
    use = [2 * n for n in some(random, 5, 4, 8)]
    opening, silo, lorry = random.randint(3, 7), 2 * random.randint(15, 18), 10 * random.randint(4, 8)
    d = use[:4]
    answer = LSB(
        demand=d,
        initial_stock=opening,
        min_stock=[following // 2 for following in use[1:]],
        max_stock=[silo - used for used in d],
        setup_cost=lorry,
        unit_cost=9,
        holding_cost=1,
    )
    return model_the_story(
        story=f"""
        A pasta factory plans its flour deliveries for four weeks. It will use {format_literal(d)} tonnes, and
        {use[4]} in the week after those. Its silo holds {silo} tonnes, and has {opening} in it now. A lorry
        comes early on Monday, before any flour is used, and all that it brings must fit. In case a lorry is
        late, each week must end with at least half of the next week's flour in the silo. A delivery costs
        {lorry}, plus 9 a tonne. Each tonne that is left at the end of a week costs 1.""",
        hints=[
            "The model bounds the stock at the *end* of a week. When is the silo fullest?",
            "Just after the delivery, the silo holds the week's closing stock and all that the week will "
            "use.",
            "The flour that is there now is the initial stock.",
        ],
        explanation=f"On Monday the silo holds $I_t + d_t$, so $u_t = {silo} - d_t$: a silo of one size "
        "gives a bound that varies. The fifth week is not planned, and only sets $l_4$.",
        answer=answer,
        mistake=answer.replace(max_stock=silo),
    )


def prove_property_1(random: Random) -> Exercise:
    take = TrueStep(
        "Take any feasible plan $X$. Its lots are not negative, so $0 \\le X_1 \\le \\dots \\le X_T$.",
        gives="a feasible plan X, which never goes down",
        supposes=True,
    )
    above = TrueStep(
        "Hence $X_t \\ge X_s \\ge L_s$ for every $s \\le t$, and $X_t \\ge 0$. That is, $X_t \\ge L'_t$.",
        gives="X staying on or above the tightened lower wall",
        needs=[take],
    )
    under = TrueStep(
        "Hence $X_t \\le X_v \\le U_v$ for every $v \\ge t$. That is, $X_t \\le U'_t$.",
        gives="X staying on or below the tightened upper wall",
        needs=[take],
    )
    only_if = TrueStep(
        "With $X_t$ between them, $L'_t \\le U'_t$. This proves “only if”.",
        gives="the conclusion of “only if”",
        needs=[above, under],
    )
    build = TrueStep(
        "Suppose that $L'_t \\le U'_t$ for every $t$, and define the staircase $Y_t = L'_t$.",
        gives="the definition of the staircase Y",
        supposes=True,
    )
    lots = TrueStep(
        "$Y$ is a running maximum that starts from 0, so none of its lots is negative.",
        gives="the sign of the lots of Y",
        needs=[build],
    )
    inside = TrueStep(
        "$L_t \\le Y_t \\le U'_t \\le U_t$, so $Y$ stays between the original walls.",
        gives="Y staying between the walls",
        needs=[build],
    )
    conversely = TrueStep(
        "So $Y$ meets every constraint, and is a feasible plan. This proves “if”.",
        gives="the conclusion of “if”",
        needs=[lots, inside],
    )

    low, high = random.randint(1, 4), random.randint(5, 9)
    following = LSB(demand=[0, 0], min_stock=[high, low], max_stock=high + 1).plan([high, low - high])
    climbing = LSB(demand=[low, high - low], max_stock=0).plan([low, high - low])
    dipping, rising = following.instance.corridor, climbing.instance.corridor
    assert not following.feasible and climbing.feasible
    return put_in_order(
        random,
        claim="Let $L'_t = \\max(0, L_1, \\dots, L_t)$ and $U'_t = \\min(U_t, \\dots, U_T)$. **A corridor "
        "has a feasible plan if and only if $L'_t \\le U'_t$ for every $t$.**",
        steps=[take, above, under, only_if, build, lots, inside, conversely],
        false_steps=[
            FalseStep(
                "Whenever $L_t \\le U_t$ for every $t$, following the wall $L$ itself is a feasible plan.",
                f"With L = {format_literal(dipping.lower)} and U = {format_literal(dipping.upper)}, "
                f"following L takes the lots {format_literal(increments(dipping.lower))}, and a lot cannot "
                "be negative.",
                following,
            ),
            FalseStep(
                "Every feasible plan has $X_t \\le U_s$ for every $s \\le t$.",
                f"With L = U = {format_literal(rising.upper)}, the plan {format_literal([low, high - low])} "
                f"is feasible. It stands at {high} after period 2, above the {low} that bounds period 1.",
                climbing,
            ),
        ],
        hint="There are two directions to prove, and either may come first. One is about $X$, the other "
        "about $Y$.",
    )


EXERCISES = [
    upper_wall,
    folded_costs,
    more_space,
    no_plan,
    write_tightening,
    model_the_silo,
    prove_property_1,
]
