"""Exercises for *Four models, one problem*."""

from itertools import pairwise
from random import Random

import numpy as np

from lotviz.course import judges
from lotviz.course.cases import (
    LARGE,
    SMALL,
    random_corridor,
    rises,
    small_corridors,
)
from lotviz.course.exercise import Exercise
from lotviz.course.proofs import FalseStep, TrueStep, put_in_order
from lotviz.course.stories import model_the_story
from lotviz.course.writing import code, format_literal, grid, options, some
from lotviz.models import LSB, LSC, LSP, LSR, Order, convert
from lotviz.models.decimals import format_number, increments
from lotviz.models.fields import first_period


def returns_by_hand(random: Random) -> Exercise:
    d, u = some(random, 4, 2, 4), random.randint(8, 10)
    shop = LSB(demand=d, max_stock=[u, u, 1, u])
    raw, tight = shop.corridor.upper, shop.corridor.tightened.upper
    return Exercise(
        kind="Compute",
        question="Convert this LSB instance to LSR by hand. Give the returns $[r_1, r_2, r_3, r_4]$.",
        hints=["Build $U_t$.", "Tighten it, or a return will come out negative.", "Then take differences."],
        solution=f"$U$ = {format_literal(raw)}, which tightens to {format_literal(tight)}. Its differences "
        f"are **{format_literal(increments(tight))}**.",
        judge=judges.numbers(
            increments(tight), "r", "It is the rise of the tightened upper wall in that period."
        ),
        answer=increments(tight),
        mistake=increments(raw),
        data=grid(demand=d, max_stock=shop.max_stock),
    )


def orders_by_hand(random: Random) -> Exercise:
    d = some(random, 3, 3, 7)
    mill = LSC(demand=d, capacity=[d[0] + 2, d[1] + d[2] - 2, 0])
    answer = convert(mill, to="LSP").replace(description="")

    def fault(shop: LSP) -> str | None:
        if shop.periods != 3:
            return "Keep to three periods: the two walls already meet at the end."
        for words, wall in (("due", "lower"), ("released", "upper")):
            yours, wanted = getattr(shop.corridor, wall), getattr(mill.corridor, wall)
            if t := first_period(yours != wanted):
                return (
                    f"By period {t} you have {format_number(yours[t - 1])} units {words}, not "
                    f"{format_number(wanted[t - 1])}."
                )
        return None

    return Exercise(
        kind="Build",
        question="Give orders, in three periods, that allow the same plans as this LSC instance.",
        hints=[
            "Each period's capacity is released in that period.",
            "Pair those units with the demand, oldest first.",
        ],
        solution=f"{code(answer)}\n\nAny orders with the same totals released and due in each period pass, "
        "unless you make them distinct and nest their windows.",
        judge=judges.instance_with(LSP, fault, needs="orders"),
        answer=answer,
        mistake=LSP(periods=3, orders=[Order(quantity, 1, t) for t, quantity in enumerate(d, 1)]),
        data=grid(demand=d, capacity=mill.capacity),
    )


def the_constant(random: Random) -> Exercise:
    d, safety, h = some(random, 4, 2, 9), random.randint(2, 6), random.randint(2, 4)
    constant = convert(LSB(demand=d, min_stock=safety, holding_cost=h), to="LSB").constant_cost
    return Exercise(
        kind="Compute",
        question=f"""Four periods have a safety stock of {safety} and a holding cost of {h}. The instance is
        rewritten as $(d', 0, u')$, with the same holding cost. What constant must be added, so that every
        plan costs what it did?""",
        hints=["How does a plan's new stock compare with its old stock?"],
        solution=f"The new stock is {safety} lower in each period, so the constant is 4 × {h} × "
        f"{safety} = **{format_literal(constant)}**.",
        judge=judges.number(
            constant,
            {
                h * safety: "The safety stock is held in every period.",
                0: "The safety stock no longer counts as stock, but somebody pays for it.",
            },
        ),
        answer=constant,
        mistake=h * safety,
    )


def when_a_dummy(random: Random) -> Exercise:
    return Exercise(
        kind="Predict",
        question="A feasible LSR instance is converted to time windows. When is the dummy period "
        "needed to keep every feasible plan?",
        hints=["With orders, everything that is released is also due."],
        solution="**(b)**. Orders force $L_T = U_T$. If returns exceed demand, the dummy period takes the "
        "surplus. This takes the paper's model, with no opening stock. One would first be taken off the "
        "demand.",
        judge=judges.choice(
            {
                "a": "If total returns equal total demand, the walls already meet at the end.",
                "b": None,
                "c": "That is when the optimum may need it. Plans with leftovers are "
                "feasible whatever the costs.",
            }
        ),
        answer="b",
        mistake="c",
        data=options("Always.", "When total returns exceed total demand.", "When some $c_t$ is negative."),
    )


def to_lsb(lower: list[int], upper: list[int]) -> tuple[list[int], list[int]]:
    demand = [now - before for before, now in pairwise([0, *lower])]
    return demand, [high - low for low, high in zip(lower, upper, strict=True)]


def write_the_way_back(random: Random) -> Exercise:
    cases = [walls for periods in SMALL for walls in small_corridors(periods, top=3)]
    cases += [random_corridor(random, periods) for periods in LARGE]
    return Exercise(
        kind="Write",
        question="Write `to_lsb(lower, upper)`, which takes walls with Property 1 and returns the lists $d$ "
        "and $u$.",
        hints=[
            "Measure everything from the lower wall. It starts from $L_0 = 0$, and you may take $L_1 \\ge 0$."
        ],
        solution=code(to_lsb),
        judge=judges.function(to_lsb, cases),
        answer=to_lsb,
        mistake=lambda lower, upper: (np.diff(lower, prepend=0), np.diff(upper, prepend=0)),
    )


def model_the_jam(random: Random) -> Exercise:
    d, shelf, pan = some(random, 4, 4, 7), random.randint(5, 7), 5 * random.randint(3, 6)
    fruit_ahead = [2, shelf + 3, shelf + 1, shelf - 2]  # so the fruit binds first and last, the shelf between
    fruit = [sold + gain for sold, gain in zip(d, rises(fruit_ahead), strict=True)]
    answer = LSB(
        demand=d, max_stock=np.minimum(fruit_ahead, shelf), setup_cost=pan, unit_cost=4, holding_cost=1
    )
    return model_the_story(
        story=f"""
        A farm decides how many crates of jam to cook in each of four weeks, in which its shop will sell
        {format_literal(d)} crates. It starts with no jam and no fruit. At the start of each week the pickers
        bring fruit, enough for {format_literal(fruit)} crates, and what is not cooked keeps in the freezer
        for free. At the end of a week the larder can hold {shelf} crates of jam, at a cost of 1 each. A
        week's cooking costs {pan}, plus 4 a crate.""",
        hints=[
            "The fruit is LSC and the larder is LSB, and no model has a field for both. But each is a wall.",
            "A plan must stay under both upper walls. Build that one corridor, and take any way back.",
        ],
        explanation=f"The fruit lets production run at most {format_literal(fruit_ahead)} crates ahead of "
        f"the demand, and the larder {shelf}. The smaller of the two is $u_t$. Two limits from different "
        "models make one corridor, so they need no new model and no new algorithm.",
        answer=answer,
        mistake=answer.replace(max_stock=shelf),
        whole_units=True,
    )


def prove_the_way_back(random: Random) -> Exercise:
    define = TrueStep(
        "Define an LSR instance by $d_t = L_t - L_{t-1}$ and $r_t = U_t - U_{t-1}$. Give it the same $K$ and "
        "$C$, the unit costs $p = c$, and no holding costs.",
        gives="the definition of the LSR instance",
    )
    valid = TrueStep(
        "The walls never go down, so these $d_t$ and $r_t$ are not negative, as LSR requires.",
        gives="a check that the data are allowed",
        needs=[define],
    )
    telescope = TrueStep(
        "The sums of these $d_t$ and $r_t$ telescope, to $D_t = L_t$ and $R_t = U_t$.",
        gives="the demand and the returns so far being the walls",
        needs=[define],
    )
    stocks = TrueStep(
        "In any LSR instance with no opening stock, the two stocks are $X_t - D_t$ and $R_t - X_t$.",
        gives="the formulas for the two stocks",
    )
    plans = TrueStep(
        "So our instance's stocks are both non-negative exactly when $L_t \\le X_t \\le U_t$.",
        gives="the feasible plans being the same",
        needs=[telescope, stocks],
    )
    costs = TrueStep(
        "In our instance a plan pays $K_t + c_t x_t$ for each lot, and $C$, as it does in the corridor.",
        gives="the costs being the same",
        needs=[define],
    )
    same = TrueStep(
        "So it is a valid instance, with the corridor's plans at the corridor's costs.",
        gives="its conclusion",
        needs=[valid, plans, costs],
    )

    first, second, spare = random.randint(2, 5), random.randint(4, 7), random.randint(1, 3)
    shop = LSR(demand=[first, second], returns=[first + second, spare])
    lean = shop.plan(shop.demand)
    assert lean.feasible and shop.returns[1] < shop.demand[1]
    walls = f"L = {format_literal(shop.corridor.lower)} and U = {format_literal(shop.corridor.upper)}"
    return put_in_order(
        random,
        claim="A corridor has finite walls with $L_t \\le U_t$, which never go down from $L_0 = U_0 = 0$. "
        "**Then some LSR instance has the same feasible plans, at the same costs.**",
        steps=[define, valid, telescope, stocks, plans, costs, same],
        false_steps=[
            FalseStep(
                "Since $U_t \\ge L_t$, the returns of each period cover that period's demand: $r_t \\ge "
                "d_t$.",
                f"The walls {walls} give the demand {format_literal(shop.demand)} and the returns "
                f"{format_literal(shop.returns)}. Look at period 2.",
                lean,
            ),
            FalseStep(
                "In LSR every return is remanufactured in the end, so every feasible plan has $X_T = U_T$.",
                f"With {walls}, the plan {format_literal(lean.production)} is feasible, and ends with a "
                f"returns stock of {format_number(lean.variables['returns_stock'][-1])}.",
                lean,
            ),
        ],
        hint="Three things need showing: that the new data are allowed, that the plans agree, and that the "
        "costs do.",
    )


EXERCISES = [
    returns_by_hand,
    orders_by_hand,
    the_constant,
    when_a_dummy,
    write_the_way_back,
    model_the_jam,
    prove_the_way_back,
]
