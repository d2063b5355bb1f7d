"""Exercises for *Where the theory ends*."""

from itertools import accumulate, pairwise, product
from random import Random

from lotviz import flows
from lotviz.course import judges
from lotviz.course.cases import (
    LARGE,
    with_each_raised,
)
from lotviz.course.corners import cheapest_extreme_plan
from lotviz.course.exercise import Exercise
from lotviz.course.proofs import FalseStep, SoundStep, find_the_flaw
from lotviz.course.writing import code, format_literal, options, some
from lotviz.models import LSB, PriceStep
from lotviz.models.decimals import minus
from lotviz.solvers import solve


def price_a_lot(random: Random) -> Exercise:
    K, p, above = 10 * random.randint(2, 6), random.randint(5, 9), 10 * random.randint(2, 4)
    lot = above + 5 * random.randint(1, 5)
    truth = solve(LSB(demand=[lot], setup_cost=K, unit_cost=p, price_steps=[PriceStep(above, -2)])).cost
    all_units = K + (p - 2) * lot
    return Exercise(
        kind="Compute",
        question=f"A setup costs {K} and a unit {p}, but each unit beyond {above} in one lot costs 2 less. "
        f"What does a lot of {lot} cost?",
        hints=[f"The first {above} units pay the full price."],
        solution=f"{K} + {p} × {above} + {p - 2} × {lot - above} = **{format_literal(truth)}**.",
        judge=judges.number(
            truth,
            {all_units: "The discount is only on the units beyond the step.", truth - K: "Add the setup."},
        ),
        answer=truth,
        mistake=all_units,
    )


def which_keeps_the_structure(random: Random) -> Exercise:
    return Exercise(
        kind="Predict",
        question="Each lot has one of these extra costs. With which is some extreme plan sure to be optimal?",
        hints=["Sketch each cost. Which graph is concave?"],
        solution="**(b)**. The square root is concave, so along a cycle the cost is lowest at an end. So if "
        "there is an optimum at all, some extreme plan attains it.",
        judge=judges.choice(
            {
                "a": "A square is convex: it rewards lots of equal size, which need not touch a wall.",
                "b": None,
                "c": "That cost jumps at every full truck, so it is not concave. A lot "
                "may stop at a full truck.",
            }
        ),
        answer="b",
        mistake="c",
        data=options("$x^2$.", "$5\\sqrt{x}$.", "100 for each truck, where a truck carries 20 units."),
    )


def beat_every_extreme_plan(random: Random) -> Exercise:
    def fault(shop: LSB) -> str | None:
        best, cheapest = solve(shop), cheapest_extreme_plan(shop)
        if minus(cheapest.cost, best.cost) > 0:
            return None
        return f"The extreme plan {format_literal(cheapest.production)} is optimal."

    answer = LSB(demand=[0, 10], price_steps=[PriceStep(5, 1)])
    return Exercise(
        kind="Build",
        question="""
        Set the demand and a price step so that no extreme plan is optimal. A step is written as in `20: 3`,
        which changes the cost of each unit of a lot beyond the 20th by 3.""",
        hints=[
            "Discounts will not do it.",
            "Two periods are enough. Make it pay to split one period's demand.",
        ],
        solution="Take the demand [0, 10] and the step `5: 1`. The plan [5, 5] pays no overtime. The extreme "
        f"plans [10, 0] and [0, 10] each pay 5.\n\n{code(answer)}",
        judge=judges.instance_with(LSB, fault, allow=["price_steps"], needs="demand price_steps"),
        answer=answer,
        mistake=answer.replace(price_steps=[PriceStep(10, 1)]),
    )


def concave(costs: list[int]) -> bool:
    extra = [b - a for a, b in pairwise(costs)]
    return all(first >= second for first, second in pairwise(extra))


def write_concavity(random: Random) -> Exercise:
    tables = [list(costs) for length in (2, 3, 4) for costs in product(range(4), repeat=length)]
    for length in LARGE:
        setup, unit = random.randint(1, 9), random.randint(1, 5)
        tables += with_each_raised([0, *(setup + unit * lot for lot in range(1, length))])
        tables.append([0, *accumulate(sorted(some(random, length, 0, 9), reverse=True))])
    cases = [(costs,) for costs in tables]
    return Exercise(
        kind="Write",
        question="Write `concave(costs)`, which takes the costs of lots of 0, 1, 2, … units and "
        "says whether they are concave.",
        hints=["Look at what each further unit adds."],
        solution=code(concave),
        judge=judges.function(concave, cases),
        answer=concave,
        mistake=lambda costs: costs == sorted(costs),
    )


def flaw_in_capacity(random: Random) -> Exercise:
    capacity, first = random.randint(5, 9), random.randint(1, 2)
    corridor_only = LSB(demand=[first, capacity + 2], max_stock=2 * capacity, setup_cost=3, holding_cost=1)
    shop = corridor_only.replace(max_lot=capacity)
    best = solve(shop)
    cycle = flows.find_cycle(corridor_only, best)
    assert cycle and not any(shop.plan(cycle.push(end)).feasible for end in (cycle.least, cycle.most))
    return find_the_flaw(
        claim="A corridor has finite walls and lot-sizing costs, and no lot may exceed a capacity. **If it "
        "is feasible, some optimal plan has no loose step.**",
        steps=[
            SoundStep(
                "Among the optimal plans, take one with the fewest loose steps. Suppose that it has one.",
                "The feasible plans form a closed and bounded set, and a setup is never negative, so there "
                "is an optimum.",
            ),
            SoundStep(
                "That step touches no wall, so the walls leave room to push it both up and down.",
                "That is what it means for a step to be loose.",
            ),
            SoundStep(
                "Setups apart, the cost is linear in the height of that step, so in one direction it does "
                "not rise.",
                "A capacity changes which plans are allowed, and not what they cost.",
            ),
            FalseStep(
                "Pushing that way until the step meets a wall or a lot vanishes gives another feasible plan.",
                f"Take demand {format_literal(shop.demand)}, a capacity of {capacity}, room for "
                f"{2 * capacity}, setups of 3 and a holding cost of 1. The optimal plan "
                f"{format_literal(best.production)} has a loose step, and down is the cheaper way. But that "
                f"push ends at {format_literal(cycle.push(cycle.least).production)}, whose second lot is "
                "too large.",
                shop.plan(cycle.push(cycle.least)),
                best,
            ),
            SoundStep(
                "That plan pays no further setup, so it is optimal too.",
                "A push changes two lots that were there already, or only the last.",
            ),
            SoundStep(
                "It has fewer loose steps, which contradicts our choice.",
                "The step now touches a wall or has merged with a neighbour.",
            ),
        ],
        hint="The proof never mentions the capacity. Where should it?",
        moral="A push must also stop when a lot reaches the capacity, and its step may then still be loose.",
    )


EXERCISES = [
    price_a_lot,
    which_keeps_the_structure,
    beat_every_extreme_plan,
    write_concavity,
    flaw_in_capacity,
]
