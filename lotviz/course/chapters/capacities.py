"""Exercises for *Cumulative capacities*."""

from itertools import accumulate
from math import ceil
from random import Random

import numpy as np

from lotviz.course import judges
from lotviz.course.cases import (
    LARGE,
    random_corridor,
    rises,
    small_pairs,
    with_each_raised,
)
from lotviz.course.exercise import Exercise
from lotviz.course.proofs import FalseStep, TrueStep, put_in_order
from lotviz.course.stories import model_the_story
from lotviz.course.writing import code, format_literal, grid, options, some
from lotviz.models import LSC
from lotviz.models.decimals import format_number
from lotviz.solvers import solve


def least_capacity(random: Random) -> Exercise:
    d = [*some(random, 2, 3, 8), random.randint(24, 30), *some(random, 2, 1, 4)]
    averages = [needed / t for t, needed in enumerate(accumulate(d), 1)]
    least = ceil(max(averages))
    slips = {
        max(d): "That is the peak demand. Earlier periods' capacity can help to meet it.",
        ceil(averages[-1]): "That is enough in total, but it has not all arrived by the peak.",
    }
    return Exercise(
        kind="Compute",
        question="The same capacity arrives in every period, and it keeps. What is the least whole "
        "number that meets this demand?",
        hints=["Property 1 asks for $t$ times the capacity to cover $D_t$, for every $t$."],
        solution=f"$D_t / t$ is {format_literal([round(a, 2) for a in averages])}. The largest, rounded up, "
        f"is **{least}**.",
        judge=judges.number(least, slips),
        answer=least,
        mistake=max(d),
        data=grid(demand=d),
    )


def earlier_delivery(random: Random) -> Exercise:
    return Exercise(
        kind="Predict",
        question="Ten units of capacity arrive in period 2 instead of period 5. What can happen to the "
        "optimal cost?",
        hints=["What happens to each $U_t$?"],
        solution="**(a)**. $U_2$, $U_3$ and $U_4$ rise and nothing else changes, so every old "
        "plan is still feasible at its "
        "old cost. Unused capacity costs nothing to keep.",
        judge=judges.choice(
            {
                "a": None,
                "b": "Period 5 can still use those units, since capacity keeps, and keeping it is free.",
                "c": "The total is the same, but an early cheap period may now be able to make more.",
            }
        ),
        answer="a",
        mistake="b",
        data=options("It falls or stays the same.", "It may rise.", "It always stays the same."),
    )


def plan_the_mill(random: Random) -> Exercise:
    d = some(random, 4, 3, 6)
    mill = LSC(
        demand=d,
        capacity=[d[0] + 2, d[1] + 1, d[2] + 4, d[3]],
        setup_cost=5,
        unit_cost=[4, 1, 6, 6],
        holding_cost=1,
    )
    best = solve(mill)
    return Exercise(
        kind="Compute",
        question="A setup costs 5, holding costs 1, and capacity keeps. Find an optimal plan, "
        "as a list of four lot sizes.",
        hints=[
            "Period 2 is cheap. How much capacity can be there by then?",
            "For what is left, compare one more lot with two.",
        ],
        solution=f"**{format_literal(best.production)}** costs {format_literal(best.cost)}. Period 1 makes "
        "only its own demand, and period 2 uses all the capacity so far. Any plan with that cost passes.",
        judge=judges.optimal_plan(mill),
        answer=best.production,
        mistake=d,
        data=grid(demand=d, capacity=mill.capacity, unit_cost=mill.unit_cost),
    )


def keeping_pays(random: Random) -> Exercise:
    def fault(mill: LSC) -> str | None:
        if np.ptp(mill.capacity):
            return "Give every period the same capacity."
        keeps, perishes = solve(mill).cost, solve(mill.replace(max_lot=mill.capacity[0])).cost
        if keeps < perishes:
            return None
        return f"Both cost {format_number(keeps)}. Make a lot above the capacity worthwhile."

    answer = LSC(demand=[0, 10], capacity=5, setup_cost=1)
    return Exercise(
        kind="Build",
        question="""
        Set the demand, the capacity and the setup cost of a feasible instance, with the same capacity in
        every period, whose optimum is cheaper than it would be if unused capacity perished.""",
        hints=["Capacity that keeps allows one lot larger than a period's capacity."],
        solution=f"{code(answer)}\n\nSaving up allows the one lot [0, 10]. If capacity perishes, it takes "
        "two setups.",
        judge=judges.instance_with(LSC, fault, needs="demand capacity setup_cost"),
        answer=answer,
        mistake=answer.replace(demand=[5, 5]),
    )


def within_capacity(capacity: list[int], production: list[int]) -> bool:
    return all(
        made <= there for made, there in zip(accumulate(production), accumulate(capacity), strict=True)
    )


def write_the_constraint(random: Random) -> Exercise:
    cases = list(small_pairs())
    for periods in LARGE:
        lower, upper = random_corridor(random, periods)
        capacity = rises(upper)
        cases.append((capacity, rises(lower)))
        cases.append((capacity, [0] * (periods - 1) + [upper[-1]]))  # all of it saved to the end
        # Each of these borrows one unit from the next period, so that only one period is at fault.
        deliveries = some(random, periods, 1, 5)
        cases += [(deliveries, rises(made)) for made in with_each_raised(list(accumulate(deliveries)))]
    return Exercise(
        kind="Write",
        question="Write `within_capacity(capacity, production)`, which says whether a plan "
        "respects capacity that keeps.",
        hints=["Capacity can be saved for later, but not borrowed from later."],
        solution=code(within_capacity),
        judge=judges.function(within_capacity, cases),
        answer=within_capacity,
        mistake=lambda capacity, production: sum(production) <= sum(capacity),
    )


def model_the_permits(random: Random) -> Exercise:
    d, furnace = some(random, 4, 4, 8), 10 * random.randint(6, 9)
    saved, grant, cut = 2 * random.randint(6, 9), 2 * random.randint(8, 10), 2 * random.randint(5, 6)
    permits = [saved + grant, grant, cut, cut]
    answer = LSC(
        demand=d,
        capacity=[count // 2 for count in permits],
        setup_cost=furnace,
        unit_cost=[12, 12, 9, 9],
        holding_cost=2,
    )
    return model_the_story(
        story=f"""
        A glassworks decides how many tonnes to melt in each of four months, in which it must deliver
        {format_literal(d)} tonnes. It has no glass in stock. Each tonne uses up two emission permits. It has
        {saved} permits saved, and is granted more on the first day of each month: {grant} in each of months 1
        and 2, and only {cut} from then on. Permits never expire, and cannot be bought, sold or borrowed.
        Firing the furnace costs {furnace}. Melting a tonne costs 12 in the first two months, and 9 in the
        last two. A tonne in the yard at the end of a month costs 2.""",
        hints=[
            "The plan is in tonnes of glass, so the limit must be too.",
            "Saved permits are as good as permits that are granted in month 1.",
        ],
        explanation=f"The permits that become available are {format_literal(permits)}, and each is good for "
        "half a tonne. They keep, so they limit everything melted so far and not a single lot.",
        answer=answer,
        mistake=answer.replace(capacity=permits),
    )


def prove_the_same_demands(random: Random) -> Exercise:
    add_up = TrueStep(
        "Take a feasible plan $Z$ for capacity that perishes. Adding up its lots of at most $g$ gives $Z_t "
        "\\le tg$.",
        gives="a plan Z for capacity that perishes",
        supposes=True,
    )
    one_way = TrueStep(
        "So $Z$, which meets the demand, is also feasible if capacity keeps.",
        gives="the direction from capacity that perishes to capacity that keeps",
        needs=[add_up],
    )
    take = TrueStep(
        "Take a feasible plan $X$ for capacity that keeps. It shows that $D_t \\le X_t \\le tg$ for every "
        "$t$.",
        gives="what a plan for capacity that keeps says about the demand",
        supposes=True,
    )
    flat_out = TrueStep(
        "Let $Y$ be the plan that makes exactly $g$ in every period, so that $Y_t = tg$.",
        gives="the definition of the plan Y",
    )
    meets = TrueStep(
        "Then $Y_t \\ge D_t$, so $Y$ meets the demand.", gives="Y meeting the demand", needs=[take, flat_out]
    )
    other_way = TrueStep(
        "So $Y$, which has no lot above $g$, is feasible if capacity perishes.",
        gives="the direction from capacity that keeps to capacity that perishes",
        needs=[meets],
    )

    capacity = random.randint(4, 9)
    mill = LSC(demand=[1, capacity + 2], capacity=capacity)
    saving = mill.plan(mill.demand)
    perishing = mill.replace(max_lot=capacity).plan(saving)
    assert saving.feasible
    example = f"With a capacity of {capacity} that keeps and demand {format_literal(mill.demand)}"
    return put_in_order(
        random,
        claim="Each period brings the same capacity $g$, and the stock has no limit. A plan is named by its "
        "totals so far, as in $X_t$. **The demand can be met with capacity that keeps exactly when it can "
        "with capacity that perishes.**",
        steps=[add_up, one_way, take, flat_out, meets, other_way],
        false_steps=[
            FalseStep(
                "A plan that has made at most $tg$ by each period $t$ has no lot above $g$.",
                f"{example}, the plan {format_literal(saving.production)} is feasible, and has a lot of "
                f"{capacity + 2} in period {perishing.violations[0].period}.",
                perishing,
            ),
            FalseStep(
                "If the demand can be met at all, then $d_t \\le g$ in every period.",
                f"With a capacity of {capacity}, the plan {format_literal([capacity] * 2)} meets the demand "
                f"{format_literal(mill.demand)}, whether capacity keeps or not.",
                perishing.instance.plan([capacity] * 2),
            ),
        ],
        hint="One direction keeps the plan. The other cannot, and needs a new one, however dear.",
    )


EXERCISES = [
    least_capacity,
    earlier_delivery,
    plan_the_mill,
    keeping_pays,
    write_the_constraint,
    model_the_permits,
    prove_the_same_demands,
]
