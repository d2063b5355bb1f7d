"""Exercises for *Extreme flows and Love's properties*."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from random import Random

from lotviz import flows
from lotviz.course import judges
from lotviz.course.cases import (
    LARGE,
    SMALL,
    below,
    random_corridor,
    rises,
    small_corridors,
    staircases,
)
from lotviz.course.corners import cheapest_extreme_plan
from lotviz.course.exercise import Exercise
from lotviz.course.feedback import Feedback, Verdict
from lotviz.course.forms import Form, illustrated, with_form
from lotviz.course.programs import Case
from lotviz.course.proofs import FalseStep, TrueStep, put_in_order
from lotviz.course.writing import code, format_literal, grid, options, some
from lotviz.flows.cycles import all_cycles
from lotviz.flows.networks import network
from lotviz.models import LSB, LSR, Plan
from lotviz.models.decimals import format_number, increments, minus
from lotviz.solvers import solve


def _lit(sentence: str, cycle: flows.Cycle) -> str:
    return illustrated(sentence, plan=cycle.plan, cycle=cycle)


def inventory_periods(random: Random) -> Exercise:
    d = some(random, 6, 2, 4)
    u = d[1] + d[2] + random.randint(1, 2)
    return _list_inventory_periods(d, u, [d[0] + u, 0, 0, d[1] + d[2] + d[3] + d[4] - u, 0, d[5] + 1])


def more_inventory_periods(random: Random) -> Exercise:
    """The first exercise has one answer for all seeds. Here the periods that end at a bound are drawn too."""
    u = random.randint(4, 6)
    stocks = [0, u, random.choice([0, u, 1]), *some(random, 4, 1, u - 1)]
    random.shuffle(stocks)
    d = [max(random.randint(1, 4), -rise) for rise in rises(stocks)]  # so that no lot is negative
    lots = [demand + rise for demand, rise in zip(d, rises(stocks), strict=True)]
    return _list_inventory_periods(d, u, lots)


def _list_inventory_periods(d: list[int], u: int, lots: list[int]) -> Exercise:
    shop = LSB(demand=d, max_stock=u)
    found, stock = flows.structure(shop, lots), shop.plan(lots).stock
    from_period_1 = judges.collection(
        found.inventory_periods,
        missing="An inventory period is missing. A stock at either bound counts.",
        extra="One of those does not end with its stock at a bound. Work out the closing stocks.",
    )

    def judge(answer: object) -> Verdict:
        periods = judges.read_collection(answer)
        fault = from_period_1(periods - {0})
        if 0 in periods and not fault:
            return Feedback(
                True, "Right. Period 0 counts as one too, in every plan, so the question left it out."
            )
        return fault

    return Exercise(
        kind="Compute",
        question=f"The stock must lie between 0 and {u}. List the inventory periods of this "
        "plan, leaving out period 0.",
        hints=["Work out the closing stocks.", "Both bounds count."],
        solution=f"The closing stocks are {format_literal(stock)}, so the inventory periods are "
        f"**{format_literal(list(found.inventory_periods))}**.",
        judge=with_form(judge, Form("periods", plan=shop.plan(lots))),
        answer=found.inventory_periods,
        mistake=found.empty_periods,
        data=grid(demand=d, production=lots),
    )


def spot_the_extreme_plan(random: Random) -> Exercise:
    a, b, c = some(random, 3, 3, 6)
    shop = LSB(demand=[a, b, c], max_stock=b + 2)
    plans = [[a + b + 2, 0, c - 2], [a + b + 1, 0, c - 1], [a + b, 0, c + 1]]
    random.shuffle(plans)
    cycles = dict(zip("abc", (flows.find_cycle(shop, plan) for plan in plans), strict=True))
    faults = {
        k: _lit(f"The step from period {cycle.first} touches neither wall.", cycle) if cycle else None
        for k, cycle in cycles.items()
    }
    right = next(letter for letter, fault in faults.items() if not fault)
    return Exercise(
        kind="Predict",
        question=f"Demand is {format_literal(shop.demand)} and the stock must lie between 0 and "
        f"{b + 2}. Which plan is extreme?",
        hints=[
            "After each lot and before the next, the stock must touch a bound.",
            "That goes for the last lot too.",
        ],
        solution=f"**({right})**. Its first lot fills the warehouse and its second ends with no "
        "stock. In each of the others, "
        "one lot is followed by no inventory period.",
        judge=judges.choice(faults),
        answer=right,
        mistake="abc"[plans.index([a + b, 0, c + 1])],
        data=options(*map(format_literal, plans)),
    )


def cancel_by_hand(random: Random) -> Exercise:
    d, spare = some(random, 4, 4, 7), random.randint(1, 2)
    room = random.randint(2, 4)
    u, K = d[1] + spare + room, 5 * random.randint(2, 4)
    shop = LSB(demand=d, max_stock=[u, u, 20, 20], setup_cost=K, unit_cost=[1, 4, 5, 4], holding_cost=1)
    cycle = flows.find_cycle(shop, [d[0] + d[1] + spare, 0, d[2] + d[3] - spare, 0])
    assert cycle
    best, worst = cycle.cancel(), cycle.push(cycle.least)

    def judge(answer: object) -> str | None:
        plan = judges.read_feasible_plan(shop, answer)
        if plan.production[[1, 3]].any() or plan.stock[-1]:
            return "A push round this cycle only moves units between the lots of periods 1 and 3."
        if plan.cost > cycle.plan.cost:
            before, after = format_number(cycle.plan.cost), format_number(plan.cost)
            return f"That way raises the cost, from {before} to {after}."
        if left := flows.find_cycle(shop, plan):
            return _lit("The cycle is still there. Push on until an arc empties.", left)
        return None

    return Exercise(
        kind="Compute",
        question=f"""
        Holding costs 1 and a setup {K}. This plan has a cycle. Push flow round it, in the direction
        that costs less, until an arc empties. Give the new plan.""",
        hints=["Compare $c_1$ with $c_3$.", "Move units into the cheaper lot until the warehouse is full."],
        solution=f"The slope $c_1 - c_3$ is {format_literal(cycle.slope)}, so period 1 should make more. "
        f"After {format_literal(cycle.most)} "
        f"units the warehouse is full: **{format_literal(best.production)}**, and the cost falls from "
        f"{format_literal(cycle.plan.cost)} to {format_literal(best.cost)}.",
        judge=with_form(judge, Form("plan", name="new plan", instance=shop, plan=cycle.plan)),
        answer=best.production,
        mistake=worst.production,
        data=grid(
            demand=d, max_stock=shop.max_stock, unit_cost=shop.unit_cost, production=cycle.plan.production
        ),
    )


def produce_with_stock(random: Random) -> Exercise:
    def fault(shop: LSB) -> str | None:
        if shop.initial_stock or shop.min_stock.any():
            return "Do it with no opening stock and no safety stock."
        best = solve(shop)
        from_empty = cheapest_extreme_plan(shop, only_from_empty=True)
        if minus(from_empty.cost, best.cost) == 0:
            return (
                f"The plan {format_literal(from_empty.production)} is optimal, and produces only "
                "from an empty warehouse."
            )
        return None

    answer = LSB(demand=[2, 4], max_stock=3, unit_cost=[1, 5])
    return Exercise(
        kind="Build",
        question="""
        Build a small instance, with no safety stock, in which the zero-inventory property fails:
        every optimal plan produces in some period that starts with stock.""",
        hints=[
            "You need a reason to produce early.",
            "You also need something that stops you producing everything early.",
        ],
        solution=f"{code(answer)}\n\nPeriod 1 is cheap, so it fills the warehouse. That is not "
        "enough for period 2, which "
        f"starts with 3 units and still produces: {format_literal(solve(answer).production)}.",
        judge=judges.instance_with(LSB, fault, needs="demand max_stock unit_cost"),
        answer=answer,
        mistake=answer.replace(max_stock=None),
    )


def extreme(lower: list[int], upper: list[int], production: list[int]) -> bool:
    loose = False  # whether the latest lot still awaits its inventory period
    for low, high, lot, made in zip(lower, upper, production, accumulate(production), strict=True):
        if lot > 0 and loose:
            return False
        loose = (loose or lot > 0) and made not in (low, high)
    return not loose


@cache
def _small_plans() -> list[Case]:
    """Every plan in every small corridor. With heights up to 3, two steps can be loose at once."""
    return [
        (lower, upper, rises(made))
        for periods in SMALL
        for lower, upper in small_corridors(periods, top=3)
        for made in staircases(periods, top=3)
        if below(lower, made) and below(made, upper)
    ]


def _large_plan(random: Random, periods: int) -> Case:
    """A plan that mostly stays level or goes to a wall, so that it is extreme or nearly so."""
    lower, upper = random_corridor(random, periods)
    made = [0]
    for low, high in zip(lower, upper, strict=True):
        least = max(low, made[-1])
        made.append(random.choice([least, least, high, random.randint(least, high)]))
    return lower, upper, rises(made[1:])


def write_the_test(random: Random) -> Exercise:
    cases = [*_small_plans(), *(_large_plan(random, periods) for periods in LARGE * 12)]

    def without_the_end(lower: list[int], upper: list[int], production: list[int]) -> bool:
        return extreme([*lower[:-1], sum(production)], upper, production)

    return Exercise(
        kind="Write",
        question="Write `extreme(lower, upper, production)`, which says whether a feasible plan "
        "of the corridor is extreme.",
        hints=[
            "Walk through the periods, remembering whether the latest lot has met a wall yet.",
            "Do not forget the end.",
        ],
        solution=code(extreme),
        judge=judges.function(extreme, cases),
        answer=extreme,
        mistake=without_the_end,
    )


def prove_theorem_2(random: Random) -> Exercise:
    choose = TrueStep(
        "Among the optimal plans, take one with the fewest loose steps. Suppose that it has one, from "
        "period $s$ to $v - 1$.",
        gives="the choice of a plan and of its loose step",
    )
    room = TrueStep(
        "That step touches no wall, so it can be pushed both up and down. The walls are finite, so either "
        "push ends, when the step meets a wall or a lot vanishes.",
        gives="the room to push both ways",
        needs=[choose],
    )
    linear = TrueStep(
        "Setups apart, raising that step by $\\varepsilon$ changes the cost by $(c_s - c_v)\\,\\varepsilon$, "
        "where $c_{T+1} = 0$.",
        gives="what a push does to the cost",
        needs=[choose],
    )
    push = TrueStep(
        "In one of the two directions that change is not positive. Push that way to the end, and call "
        "the result the new plan.",
        gives="the construction of the new plan",
        needs=[room, linear],
    )
    optimal = TrueStep(
        "The new plan pays no further setup, and a lot that vanishes saves $K \\ge 0$. So it is optimal too.",
        gives="the cost of the new plan",
        needs=[push],
    )
    fewer = TrueStep(
        "In the new plan the step touches a wall or has merged with a neighbour, and no step has come "
        "loose. So it has fewer loose steps.",
        gives="a count of the new plan's loose steps",
        needs=[push],
    )
    contradiction = TrueStep(
        "An optimal plan with fewer loose steps contradicts our choice. So the chosen plan has none, and is "
        "extreme.",
        gives="its conclusion",
        needs=[optimal, fewer],
    )

    first, second, price = random.randint(2, 6), random.randint(3, 6), random.randint(3, 6)
    dearer_later = LSB(demand=[first, second], max_stock=2, unit_cost=[1, price], holding_cost=1)
    tied = dearer_later.replace(unit_cost=[1, 2])
    loose, lowered = dearer_later.plan([first + 1, second - 1]), dearer_later.plan([first, second])
    assert lowered.cost > loose.cost
    assert tied.plan(loose).cost == solve(tied).cost and not flows.is_extreme(tied, loose)
    shop = f"Take demand {format_literal(tied.demand)}, room for 2, no setup cost and a holding cost of 1."
    return put_in_order(
        random,
        claim="A corridor has finite walls, setup costs $K_t \\ge 0$, and an optimal plan. **Then some "
        "optimal plan is extreme.** You may use Theorem 1: a plan with no loose step is extreme.",
        steps=[choose, room, linear, push, optimal, fewer, contradiction],
        false_steps=[
            FalseStep(
                "Pushing a loose step down leaves less in stock, and so never raises the cost.",
                f"{shop} With unit costs {format_literal(dearer_later.unit_cost)}, pushing "
                f"{format_literal(loose.production)} down to {format_literal(lowered.production)} raises the "
                f"cost from {format_number(loose.cost)} to {format_number(lowered.cost)}.",
                loose,
                lowered,
            ),
            FalseStep(
                "Every plan with a loose step can be made strictly cheaper.",
                f"{shop} With unit costs {format_literal(tied.unit_cost)}, the plan "
                f"{format_literal(loose.production)} has a loose step, and costs "
                f"{format_number(solve(tied).cost)}, which is the optimum.",
                tied.plan(loose),
            ),
        ],
        hint="A push need not lower the cost, so the contradiction must come from something else that it "
        "lowers.",
    )


def _flow_with_cycles(random: Random, loose: Sequence[bool]) -> Plan:
    """Lots in periods 1, 3 and 5 of six, with these steps loose. The others end with no stock."""
    d, room = some(random, 6, 3, 6), random.randint(1, 3)
    stocks = [random.randint(1, 2) * is_loose for is_loose in loose]
    lots = [0] * 6
    lots[::2] = [d[2 * k] + d[2 * k + 1] + rise for k, rise in enumerate(rises(stocks))]
    upper = [sum(d[: 2 * k + 2]) + stock + room for k, stock in enumerate(stocks) for _ in range(2)]
    upper = [level + t % 2 for t, level in enumerate(upper)]
    costs = random.sample(range(1, 7), 3)
    return LSR(demand=d, returns=rises(upper), unit_cost=[c for c in costs for _ in range(2)]).plan(lots)


def find_the_cycle(random: Random) -> Exercise:
    step = random.randrange(2)
    plan = _flow_with_cycles(random, [k == step for k in range(3)])
    (cycle,) = all_cycles(plan)
    s, v = cycle.first, cycle.last + 1
    arcs = [f"x{s}", f"s{s}", f"s{s + 1}", f"x{v}", f"r{s + 1}", f"r{s}"]
    along = {"x": plan.production, "s": plan.stock, "r": plan.variables["returns_stock"]}

    def judge(answer: object) -> str | None:
        given = set(re.findall(r"[xsr][1-6]\b", str(answer).lower()))
        if given == set(arcs):
            return None
        if empty := sorted(name for name in given if not along[name[0]][int(name[1]) - 1]):
            return f"The arc {empty[0]} carries no flow, so it cannot give any up."
        if len(given) < 4:
            return "A cycle needs at least four arcs: two lots, and the way between them along both rows."
        return "Those arcs do not make one closed route. At each of its nodes, exactly two of them must meet."

    return Exercise(
        kind="Compute",
        question="""
        This flow has one cycle of arcs that all carry flow. Which arcs are they? On paper, write `x2` for the
        lot of period 2, and `r2` and `s2` for the stocks that leave it along the top and the bottom.""",
        data=grid(
            demand=plan.instance.demand,
            returns=increments(plan.instance.corridor.upper),
            production=plan.production,
        ),
        hints=["The direction of an arc does not matter.", "Look between two lots for a gap in either row."],
        solution=f"**{' '.join(arcs)}**. Between the lots of periods {s} and {v} neither stock runs out. "
        "After each of the other lots, the bottom row has an empty arc.",
        judge=with_form(judge, Form("arcs", plan=plan)),
        answer=" ".join(arcs),
        mistake=" ".join(arcs[:-1]),
    )


def push_to_an_extreme_flow(random: Random) -> Exercise:
    start = _flow_with_cycles(random, [True, True, False])
    shop, best = start.instance, flows.cancel_cycles(start.instance, start)[-1]

    def judge(answer: object) -> str | None:
        plan = judges.read_feasible_plan(shop, answer)
        if plan.production[1::2].any() or plan.stock[-1]:
            return "A push only moves units between lots that are there. It puts no flow on an empty arc."
        if left := flows.find_cycle(shop, plan):
            return _lit("A cycle is left. Push round it until one of its arcs is empty.", left)
        if plan.cost > start.cost:
            return f"That is extreme, but it costs {plan.cost:g}, and the flow at the start {start.cost:g}."
        return None

    form = Form("plan", name="new plan", instance=shop, plan=start, network=lambda lots: network(shop, lots))
    return Exercise(
        kind="Compute",
        question=f"""
        The only costs are {format_literal(shop.unit_cost[::2])} a unit in periods 1, 3 and 5. Push flow round
        the cycles of this plan, until it is extreme and costs no more than it does now. Give its lots.""",
        data=grid(demand=shop.demand, returns=increments(shop.corridor.upper), production=start.production),
        hints=[
            "A push raises one lot, and lowers the next by as much.",
            "Move units to the cheaper lot of the two.",
        ],
        solution=f"Pushing each cycle the cheaper way gives **{format_literal(best.production)}**. The cost "
        f"falls from {start.cost:g} to {best.cost:g}. Any extreme flow on these arcs passes, if it costs "
        "no more.",
        judge=with_form(judge, form),
        answer=best.production,
        mistake=start.production,
    )


EXERCISES = [
    inventory_periods,
    spot_the_extreme_plan,
    cancel_by_hand,
    produce_with_stock,
    write_the_test,
    prove_theorem_2,
    find_the_cycle,
    push_to_an_extreme_flow,
    more_inventory_periods,
]
