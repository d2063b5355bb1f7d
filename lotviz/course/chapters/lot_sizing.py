"""Exercises for *Lot sizing*."""

from random import Random

import numpy as np

from lotviz.course import judges
from lotviz.course.cases import (
    LARGE,
    random_corridor,
    rises,
    small_pairs,
)
from lotviz.course.exercise import Exercise
from lotviz.course.proofs import FalseStep, TrueStep, put_in_order
from lotviz.course.stories import model_the_story
from lotviz.course.writing import code, format_literal, grid, options, some
from lotviz.heuristics import silver_meal
from lotviz.models import LSB
from lotviz.models.decimals import format_number, minus
from lotviz.solvers import solve


def cost_a_plan(random: Random) -> Exercise:
    d, K, h = some(random, 4, 10, 40), 10 * random.randint(4, 9), random.randint(2, 3)
    plan = LSB(demand=d, setup_cost=K, holding_cost=h).plan([sum(d[:3]), 0, 0, d[3]])
    held_once = 2 * K + h * (d[1] + d[2])
    slips = {
        plan.cost + 2 * K: "A period that makes nothing pays no setup.",
        held_once: "The units for period 3 wait through two period ends, and pay holding at each.",
    }
    return Exercise(
        kind="Compute",
        question=f"A setup costs {K}, and holding a unit for a period costs {h}. What does this plan cost?",
        hints=["Write down the stock at the end of each period first.", "Then add one setup for each lot."],
        solution=f"The closing stocks are {format_literal(plan.stock)}, which add up to "
        f"{format_literal(plan.stock.sum())}. With two setups the cost is 2 × {K} + {h} × "
        f"{format_literal(plan.stock.sum())} = **{format_literal(plan.cost)}**.",
        judge=judges.number(plan.cost, slips),
        answer=plan.cost,
        mistake=held_once,
        data=grid(demand=d, production=plan.production),
    )


def double_the_costs(random: Random) -> Exercise:
    return Exercise(
        kind="Predict",
        question="Every setup, unit and holding cost doubles. What happens to a plan that was optimal?",
        hints=["What happens to the cost of each plan?"],
        solution="**(c)**. Every plan's cost doubles, so their order stays the same. Only the "
        "ratios of the costs matter.",
        judge=judges.choice(
            {
                "a": "Setups became dearer, but holding stock became dearer by the same factor.",
                "b": "Holding became dearer, but setups became dearer by the same factor.",
                "c": None,
            }
        ),
        answer="c",
        mistake="a",
        data=options(
            "Fewer, larger lots now beat it.", "More, smaller lots now beat it.", "It is still optimal."
        ),
    )


def plan_for_a_small_warehouse(random: Random) -> Exercise:
    d = [10 * n for n in some(random, 5, 2, 4)]
    shop = LSB(demand=d, setup_cost=100, holding_cost=1, max_stock=max(d[1:]))
    best = solve(shop)
    return Exercise(
        kind="Compute",
        question=f"""
        A setup costs 100, holding costs 1, and at most {max(d[1:])} units can be in stock at the end of a
        period. Find an optimal plan, as a list of five lot sizes.""",
        hints=[
            "With these numbers a setup is dear beside holding, and it pays to use as few lots as the "
            "warehouse allows.",
            "Among the plans with that many lots, which holds least?",
        ],
        solution=f"**{format_literal(best.production)}** costs {format_literal(best.cost)}: "
        f"{format_literal(best.cost_split['setup'])} for setups "
        f"and {format_literal(best.cost_split['holding'])} for holding. Any plan with that cost passes.",
        judge=judges.optimal_plan(shop),
        answer=best.production,
        mistake=[sum(d), 0, 0, 0, 0],
        data=grid(demand=d),
    )


def fool_silver_meal(random: Random) -> Exercise:
    def fault(shop: LSB) -> str | None:
        if any(np.ptp(cost) for cost in (shop.setup_cost, shop.unit_cost, shop.holding_cost)):
            return "Keep each cost the same in all periods."
        if np.isfinite(shop.max_stock).any():
            return "Leave the warehouse unlimited."
        if shop.constant_cost or shop.unit_cost[0] < 0:
            return "Do it with no constant and no negative unit cost: they only shift the percentage."
        rule, best = silver_meal(shop).cost, solve(shop).cost
        if best > 0 and minus(10 * rule, 11 * best) >= 0:
            return None
        return (
            f"Silver–Meal costs {format_number(rule)} and the optimum {format_number(best)}: "
            "not yet 10% more."
        )

    answer = LSB(demand=[10, 0, 6], setup_cost=20, holding_cost=1)
    return Exercise(
        kind="Build",
        question="""
        Choose the demand, and a setup cost and a holding cost that are each the same in all periods, so
        that Silver–Meal costs at least 10% more than the optimum.""",
        hints=[
            "Silver–Meal stops as soon as the cost per period rises, even if the next lot will be tiny.",
            "A period with no demand lowers the cost per period, so that a little holding then raises it.",
        ],
        solution=f"{code(answer)}\n\nThe cost per period goes 20, 10, 10.67, so the rule stops "
        "after two periods and pays "
        f"{format_literal(silver_meal(answer).cost)}. One lot costs {format_literal(solve(answer).cost)}.",
        judge=judges.instance_with(LSB, fault, needs="demand setup_cost holding_cost"),
        answer=answer,
        mistake=LSB(demand=[10, 10, 10, 10], setup_cost=20, holding_cost=1),
    )


def closing_stocks(demand: list[int], production: list[int]) -> list[int]:
    stock, stocks = 0, []
    for sold, made in zip(demand, production, strict=True):
        stock += made - sold
        stocks.append(stock)
    return stocks


def write_the_balance(random: Random) -> Exercise:
    cases = list(small_pairs())
    for periods in LARGE:
        lower, upper = random_corridor(random, periods)
        cases.append((rises(lower), rises(upper)))
    return Exercise(
        kind="Write",
        question="Write `closing_stocks(demand, production)`, which returns the list of $I_1, "
        "\\dots, I_T$, with $I_0 = 0$.",
        hints=[
            "Keep the stock in a variable, and apply the balance equation once for each period.",
            "A plan that runs short has a negative stock, which later lots must make up.",
        ],
        solution=code(closing_stocks),
        judge=judges.function(closing_stocks, cases),
        answer=closing_stocks,
        mistake=lambda demand, production: np.subtract(production, demand),
    )


def model_the_roastery(random: Random) -> Exercise:
    cafe, fair = 5 * random.randint(3, 6), 10 * random.randint(3, 6)
    gas, cleaning, holiday = 10 * random.randint(3, 6), 5 * random.randint(3, 5), 5 * random.randint(4, 8)
    beans = random.randint(5, 8)
    setup = gas + cleaning
    answer = LSB(
        demand=[cafe, cafe, cafe + fair, cafe],
        setup_cost=[setup, setup + holiday, setup, setup],
        unit_cost=beans + 1,
        holding_cost=2,
    )
    return model_the_story(
        story=f"""
        A coffee roaster decides how many kilos to roast in each of four weeks. She starts with none, and has
        all the room she could want. A café takes {cafe} kilos every week, and in week 3 a street fair takes
        {fair} as well. Firing the drum costs {gas} in gas and {cleaning} to clean it afterwards, however much
        goes in. Week 2 is a holiday, and firing the drum then costs {holiday} more. The beans for a kilo cost
        {beans}, and its bag costs 1. She counts 2 for each kilo that is still there at the end of a week.""",
        hints=[
            "Sort the costs into three heaps: paid for a lot, for a unit made, and for a unit kept.",
            "Each week has its own row, so a cost can differ between the weeks.",
        ],
        explanation="Gas, cleaning and the holiday do not depend on the size of the lot, and a week with no "
        "lot pays none of them. That makes them setup costs.",
        answer=answer,
        mistake=answer.replace(setup_cost=setup),
    )


def prove_zero_inventory(random: Random) -> Exercise:
    suppose = TrueStep(
        "Suppose that an optimal plan produces in a period $v$ that starts with stock: $I_{v-1} > 0$.",
        gives="the assumption that is to be refuted",
    )
    earlier = TrueStep(
        "That stock was made in some period, since $I_0 = 0$. Let $s$ be the last one before $v$ that "
        "produces.",
        gives="the choice of the period s",
        needs=[suppose],
    )
    falls = TrueStep(
        "Nothing is made between $s$ and $v$, so $I_t \\ge I_{v-1}$ for $t = s, \\dots, v - 1$.",
        gives="a lower bound on the stocks between s and v",
        needs=[earlier],
    )
    move = TrueStep(
        "Make a new plan by moving $\\varepsilon = \\min(x_s, I_{v-1}) > 0$ units from lot $s$ to lot $v$. "
        "Its stocks in periods $s$ to $v - 1$ are $\\varepsilon$ lower, and the others are the same.",
        gives="the construction of the new plan",
        needs=[earlier],
    )
    feasible = TrueStep(
        "The lowered stocks are at least $I_{v-1} - \\varepsilon \\ge 0$, so the new plan is feasible.",
        gives="the feasibility of the new plan",
        needs=[falls, move],
    )
    cheaper = TrueStep(
        "The new plan needs no further setup, pays the same for its units, and saves "
        "$h\\,\\varepsilon\\,(v - s) > 0$ on holding.",
        gives="the cost of the new plan",
        needs=[move],
    )
    contradiction = TrueStep(
        "So a feasible plan is cheaper than an optimal one, which cannot be.",
        gives="its conclusion",
        needs=[feasible, cheaper],
    )

    first, second, K = random.randint(2, 6), random.randint(7, 9), random.randint(2, 5)
    shop = LSB(demand=[first, second], setup_cost=K, holding_cost=1)
    split = shop.plan([first + 1, second - 1])
    late, early = shop.plan([0, first + second]), shop.plan([first + second, 0])
    assert split.feasible and early.cost > split.cost
    return put_in_order(
        random,
        claim="There is no opening stock and no bound on the stock. The unit cost $p$ and the holding cost "
        "$h > 0$ are the same in all periods. **Then an optimal plan produces only when its stock has run "
        "out.**",
        steps=[suppose, earlier, falls, move, feasible, cheaper, contradiction],
        false_steps=[
            FalseStep(
                "In any feasible plan, moving a whole lot into the next lot leaves the plan feasible.",
                f"With demand {format_literal(shop.demand)}, the plan {format_literal(split.production)} "
                f"would become {format_literal(late.production)}, and then {late.violations[0].message}.",
                late,
                split,
            ),
            FalseStep(
                "In any feasible plan, moving a whole lot into the lot before it saves a setup, and so "
                "lowers the cost.",
                f"Take demand {format_literal(shop.demand)}, a setup cost of {K} and a holding cost of 1. "
                f"The plan {format_literal(split.production)} costs {format_number(split.cost)}, and "
                f"{format_literal(early.production)} costs {format_number(early.cost)}.",
                early,
                split,
            ),
        ],
        hint="It is a proof by contradiction. A better plan must be shown to be both feasible and cheaper.",
    )


EXERCISES = [
    cost_a_plan,
    double_the_costs,
    plan_for_a_small_warehouse,
    fool_silver_meal,
    write_the_balance,
    model_the_roastery,
    prove_zero_inventory,
]
