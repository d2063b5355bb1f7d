"""Exercises for *Algorithms*."""

from collections.abc import Callable
from itertools import product
from math import inf
from random import Random
from typing import Any

from lotviz.course import judges
from lotviz.course.cases import random_corridor, small_corridors
from lotviz.course.corners import cheapest_extreme_plan
from lotviz.course.exercise import Exercise
from lotviz.course.feedback import Feedback, Verdict
from lotviz.course.programs import Case, count_lines
from lotviz.course.proofs import FalseStep, SoundStep, find_the_flaw
from lotviz.course.stories import model_the_story
from lotviz.course.writing import code, format_literal, grid, some
from lotviz.models import LSB
from lotviz.models.decimals import format_number
from lotviz.solvers import solve

MOST_LINES = 1_000_000
QUADRATIC_AT_MOST = 5  # times the work for twice the horizon: 4, with room for a logarithm


def list_the_levels(random: Random) -> Exercise:
    d, u = some(random, 3, 2, 7), random.randint(3, 6)
    corridor = LSB(demand=d, max_stock=u).corridor
    return Exercise(
        kind="Compute",
        question=f"Demand is {format_literal(d)} and the stock must lie between 0 and {u}. List the levels.",
        hints=["Build both walls.", "The plan starts at a level too."],
        solution=f"$L$ = {format_literal(corridor.lower)} and $U$ = {format_literal(corridor.upper)}. With "
        f"0 that makes **{format_literal(corridor.levels)}**.",
        judge=judges.collection(
            corridor.levels.tolist(),
            "A level is missing. Go through the three heights of each wall, and the start of the plan.",
            "{} is not 0, and no wall is at that height.",
        ),
        answer=corridor.levels,
        mistake=[0, *corridor.lower],
    )


def one_step(random: Random) -> Exercise:
    K, c, first = random.randint(4, 9), random.randint(2, 4), random.randint(20, 30)
    levels = [3, 5, 9]
    f = [first, first + 2 * c - random.randint(1, 3), first + 6 * c + K + random.randint(1, 5)]
    moves = [before + K + c * (9 - level) for level, before in zip(levels[:2], f, strict=False)]
    truth = min(*moves, f[2])
    slips = {
        f[2]: "That is the cost of having been at 9 already. Try producing from a lower level.",
        moves[0]: "That is the move from level 3. Try every lower level.",
        truth - K: "A move up pays a setup.",
    }
    return Exercise(
        kind="Compute",
        question=f"In period $t$, $K_t = {K}$ and $c_t = {c}$, and level 9 lies inside the "
        "corridor. What is $f_t(9)$?",
        hints=["There are three ways to stand at 9: stay there, or come from 3 or from 5."],
        solution=f"Staying costs {f[2]}. From 3: {f[0]} + {K} + {c} × 6 = {moves[0]}. From 5: "
        f"{f[1]} + {K} + {c} × 4 = "
        f"{moves[1]}. The least is **{truth}**.",
        judge=judges.number(truth, slips),
        answer=truth,
        mistake=moves[0],
        data="| $\\ell$ | 3 | 5 | 9 |\n|:--|--:|--:|--:|\n| $f_{t-1}(\\ell)$ | "
        + " | ".join(map(str, f))
        + " |",
    )


def textbook_table(random: Random) -> Exercise:
    d, K = [10 * n for n in some(random, 4, 1, 4)], 10 * random.randint(5, 8)
    F = [solve(LSB(demand=d[:t], setup_cost=K, holding_cost=1)).cost for t in range(1, 5)]
    return Exercise(
        kind="Compute",
        question=f"A setup costs {K}, holding costs 1, and the warehouse has no limit. Give Wagner and "
        "Whitin's $[F(1), \\dots, F(4)]$.",
        hints=[
            "For each $t$, try every period $s \\le t$ for the last lot.",
            "Check your table with `labs.wagner_whitin`.",
        ],
        solution=f"**{format_literal(F)}**. For example, $F(2) = \\min({K} + {d[1]},\\; {K} + {K})$.",
        judge=judges.numbers(
            F, "F", "It is the least, over s, of F(s − 1) plus one lot in s that lasts to this period."
        ),
        answer=F,
        mistake=[K * t for t in range(1, 5)],
        data=grid(demand=d),
    )


def most_levels(random: Random) -> Exercise:
    def fault(shop: LSB) -> str | None:
        if shop.periods != 3 or not shop.corridor.feasible:
            return "Give a feasible instance with three periods."
        levels = shop.corridor.levels
        return None if len(levels) == 7 else f"Its levels are {format_literal(levels)}: only {len(levels)}."

    answer = LSB(demand=[2, 2, 2], max_stock=1)
    return Exercise(
        kind="Build",
        question="Build an instance of three periods that has all $2T + 1 = 7$ levels, after tightening.",
        hints=["No two walls may be at the same height, and none at 0."],
        solution=f"{code(answer)}\n\nThe levels are {format_literal(answer.corridor.levels)}.",
        judge=judges.instance_with(LSB, fault, needs="demand max_stock"),
        answer=answer,
        mistake=answer.replace(max_stock=2),
    )


def sweep(lower: list[int], upper: list[int], setup: list[int], unit: list[int]) -> float:
    levels = sorted({0, *lower, *upper})
    f = {level: 0 if level == 0 else inf for level in levels}
    for low, high, K, c in zip(lower, upper, setup, unit, strict=True):
        best_start = inf
        for level in levels:
            best_start = min(best_start, f[level] - c * level)
            f[level] = min(f[level], K + c * level + best_start) if low <= level <= high else inf
    return min(f.values())


def _lines_run(program: Callable[..., object], periods: int) -> int:
    """How much work a sweep does in a wide corridor, which has all 2T + 1 levels."""
    lower = [2 * t for t in range(1, periods + 1)]
    upper = [low + 2 * periods + 1 for low in lower]
    return count_lines(program, (lower, upper, [3] * periods, [-1, 2] * (periods // 2)), most=MOST_LINES)


def _remark_on_speed(program: Callable[..., object]) -> Feedback:
    """The question asks only for the cost, so a slow sweep is right, and is told that it is slow."""
    short, long = _lines_run(program, 16), _lines_run(program, 32)
    if long < MOST_LINES and long <= QUADRATIC_AT_MOST * short:
        return Feedback(True, "Right.")
    if long == MOST_LINES:
        found = f"With T = 32 it runs over {MOST_LINES:,} lines."
    else:
        found = f"Doubling T makes it run {long / short:.1f} times as many lines: O(T²) gives 4, and O(T³) 8."
    advice = "Carry a running minimum, and do not try every lower level again."
    return Feedback(True, f"Right, but slower than the sweep. {found} {advice}")


def write_the_sweep(random: Random) -> Exercise:
    cases: list[Case] = [
        (lower, upper, list(setup), list(unit))
        for periods in (1, 2)
        for lower, upper in small_corridors(periods, top=2)
        for setup in product((0, 3), repeat=periods)
        for unit in product((-2, 0, 1), repeat=periods)
    ]
    for periods in (3, 3, 4, 4, 5, 6, 8) * 10:
        lower, upper = random_corridor(random, periods)
        cases.append((lower, upper, some(random, periods, 0, 12), some(random, periods, -2, 6)))
    gives_the_cost = judges.function(sweep, cases)

    def judge(answer: Any) -> Verdict:
        return gives_the_cost(answer) or _remark_on_speed(answer)

    return Exercise(
        kind="Write",
        question="""
        Write `sweep(lower, upper, setup, unit)`, which returns the optimal cost of a tightened, feasible
        corridor with $C = 0$. The four lists are $L$, $U$, $K$ and $c$.""",
        hints=[
            "Keep a dictionary from each level to $f$. At the start only level 0 has a finite cost.",
            "Go up through the levels, carrying the least $f_{t-1}(\\ell') - c_t \\ell'$ seen so far.",
            "A level outside the corridor gets infinity, but may first serve as a start. At "
            "the end, any level will do.",
        ],
        solution=code(sweep),
        judge=judge,
        answer=sweep,
        mistake=lambda lower, upper, setup, unit: sweep(lower, [lower[-1]] * len(lower), setup, unit),
    )


def model_the_fuel_stops(random: Random) -> Exercise:
    legs = [100 * n for n in some(random, 4, 2, 5)]
    tank, opening = 10 * random.randint(20, 24), 10 * random.randint(3, 5)
    prices, stop = random.sample(range(2, 7), 4), 5 * random.randint(4, 8)
    burnt = [30 * leg // 100 for leg in legs]
    answer = LSB(
        demand=burnt,
        initial_stock=opening,
        min_stock=20,
        max_stock=[tank - litres for litres in burnt],
        setup_cost=stop,
        unit_cost=prices,
    )
    return model_the_story(
        story=f"""
        A lorry stands at the first of four filling stations, and its driver decides how many litres to buy at
        each. The stretches of road after them are {format_literal(legs)} km long, and the last ends at the
        depot. The lorry burns 30 litres in 100 km. Its tank holds {tank} litres, has {opening} in it now, and
        must never fall below 20. A litre costs {format_literal(prices)} at the four stations, and each
        purchase costs {stop} in lost time.""",
        hints=[
            "A period need not be a time. Let it be a station and the stretch of road after it.",
            "The closing stock is what is in the tank at the end of a stretch. But the tank is fullest at "
            "its start.",
        ],
        explanation="The demand is the fuel that each stretch burns. After filling, the tank holds $I_t + "
        f"d_t \\le {tank}$. Nothing is paid for holding, so $c$ is the price, and the sweep plans the "
        "journey as it stands.",
        answer=answer,
        mistake=answer.replace(max_stock=tank),
    )


def flaw_in_wagner_whitin(random: Random) -> Exercise:
    first, room = random.randint(2, 6), random.randint(2, 4)
    shop = LSB(demand=[first, room + random.randint(1, 3)], max_stock=room, setup_cost=2, unit_cost=[1, 5])
    best, from_empty = solve(shop), cheapest_extreme_plan(shop, only_from_empty=True)
    assert best.stock[0] == room and best.cost < from_empty.cost
    return find_the_flaw(
        claim="A warehouse has a limit, no opening stock, no safety stock and no negative cost. **Wagner "
        "and Whitin's recurrence still finds the optimum, if it skips each lot that would overfill the "
        "warehouse.**",
        steps=[
            SoundStep(
                "Some optimal plan ends with no stock, and has an inventory period between any two lots.",
                "No cost is negative, so leftovers never pay, and cancelling cycles gives Love's properties.",
            ),
            FalseStep(
                "So each of its lots is used up before the next is made.",
                "An inventory period may be full as well as empty. Take demand "
                f"{format_literal(shop.demand)}, room for {room}, setups of 2 and unit costs "
                f"{format_literal(shop.unit_cost)}. The optimal plan {format_literal(best.production)} "
                f"fills the warehouse, and costs {format_number(best.cost)}. The recurrence finds "
                f"{format_literal(from_empty.production)}, which costs {format_number(from_empty.cost)}.",
                best,
                from_empty,
            ),
            SoundStep(
                "So each of its lots is the demand of a run of whole periods, and fits in the warehouse.",
                "A lot that starts and ends with no stock is the demand in between, and the plan is "
                "feasible.",
            ),
            SoundStep(
                "The recurrence finds the cheapest plan that is made of such lots, and so finds the optimum.",
                "It tries every last lot that fits, after the best plan for the periods before it.",
            ),
        ],
        hint="Recall the definition of each term that the proof uses.",
        moral="This is why the sweep needs the levels of both walls. The claim does hold if the costs are "
        "non-speculative.",
    )


EXERCISES = [
    list_the_levels,
    one_step,
    textbook_table,
    most_levels,
    write_the_sweep,
    model_the_fuel_stops,
    flaw_in_wagner_whitin,
]
