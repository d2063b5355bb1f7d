"""Exercises for *Remanufacturing*."""

from collections.abc import Callable, Sequence
from random import Random

import numpy as np

from lotviz.course import judges
from lotviz.course.cases import LARGE, small_pairs, with_each_raised
from lotviz.course.exercise import Exercise
from lotviz.course.forms import drawn_on
from lotviz.course.proofs import FalseStep, SoundStep, find_the_flaw
from lotviz.course.stories import model_the_story
from lotviz.course.writing import code, format_literal, grid, options, some
from lotviz.flows.networks import Graph, network
from lotviz.models import LSB, LSR, Plan, convert
from lotviz.models.decimals import minus
from lotviz.models.fields import first_period
from lotviz.solvers import solve


def _with_unknown(
    plan: Plan, kind: str, told: Sequence[tuple[str, int]]
) -> Callable[[Sequence[float]], Graph]:
    """The plan's network, with a student's flows on one kind of arc, and of the others only those `told`."""

    def graph(flows: Sequence[float]) -> Graph:
        result = network(plan.instance, plan)
        for *_, arc in result.edges(data=True):
            if arc["kind"] == kind:
                arc["flow"] = flows[arc["period"] - 1]
            elif (arc["kind"], arc["period"]) not in told:
                del arc["flow"]
        return result

    return graph


def top_row(random: Random) -> Exercise:
    d, r = some(random, 4, 2, 5), [random.randint(11, 15), *some(random, 3, 4, 8)]
    plan = LSR(demand=d, returns=r).plan([d[0] + d[1], 0, d[2] + d[3], 0])
    waiting = plan.variables["returns_stock"]
    judge = judges.numbers(
        waiting, "The returns stock", "It is all returns so far, less all remanufacturing so far."
    )
    lots = [("production", t) for t in range(1, 5)]
    return Exercise(
        kind="Compute",
        question="Give the flows $[I^r_1, \\dots, I^r_4]$ along the top row of Figure 1 for this plan.",
        hints=["At each upper node, what comes in goes either down or to the right."],
        solution=f"$I^r_t = I^r_{{t-1}} + r_t - x_t$ gives **{format_literal(waiting)}**.",
        judge=drawn_on(judge, instance=plan.instance, network=_with_unknown(plan, "room", lots), arcs="room"),
        answer=waiting,
        mistake=plan.stock,
        data=grid(demand=d, returns=r, remanufactured=plan.production),
    )


def first_unit_cost(random: Random) -> Exercise:
    periods, p, hs = random.randint(5, 9), random.randint(2, 6), random.randint(1, 3)
    hr = hs + random.randint(1, 3)
    shop = LSR(demand=[1] * periods, returns=1, unit_cost=p, holding_cost=hs, returns_holding_cost=hr)
    c, forgetful = float(shop.corridor.unit_cost[0]), p + periods * hs
    return Exercise(
        kind="Compute",
        question=f"There are {periods} periods, with $p = {p}$, $h^s = {hs}$ and $h^r = {hr}$ in each. What "
        "is $c_1$?",
        hints=["A unit remanufactured in period 1 moves from one stock to the other for all the periods."],
        solution=f"$c_1 = {p} + {periods} \\times ({hs} - {hr})$ = **{format_literal(c)}**.",
        judge=judges.number(
            c, {forgetful: "A remanufactured unit also stops paying the holding cost of returns."}
        ),
        answer=c,
        mistake=forgetful,
    )


def late_returns(random: Random) -> Exercise:
    return Exercise(
        kind="Predict",
        question="""
        A feasible instance has $h^s_t > h^r_t > 0$ and $p_t \\ge 0$ throughout. Ten extra items are
        returned in the last period. What happens to the optimal cost?""",
        hints=["The corridor gets wider. But does the plan want the room?", "Look at the constant $C$."],
        solution="**(c)**. Every $c_t$ is positive, so the plan stops at $L_T$ and has no use for "
        "the extra room. The ten items "
        "wait in the returns stock, and $C$ rises by $10\\,h^r_T$.",
        judge=judges.choice(
            {
                "a": "Only the last upper bound rises, and with every c positive an optimal plan "
                "makes no more than the total demand.",
                "b": "The plan stays the same, but the ten items have to be kept somewhere.",
                "c": None,
            }
        ),
        answer="c",
        mistake="b",
        data=options("It may fall.", "It stays the same.", "It rises."),
    )


def leftovers(random: Random) -> Exercise:
    def fault(shop: LSR) -> str | None:
        costs = (shop.unit_cost, shop.holding_cost, shop.returns_holding_cost)
        if shop.initial_stock or np.min(costs) < 0:
            return "Do it with no opening stock and no negative cost."
        best = solve(shop)
        warehouse = convert(shop, to="LSB")
        assert isinstance(warehouse, LSB)
        ending_empty = solve(warehouse.replace(max_stock=[*warehouse.max_stock[:-1], 0]))
        if minus(shop.plan(ending_empty).cost, best.cost) > 0:
            return None
        return (
            f"The plan {format_literal(ending_empty.production)} is optimal, and ends with no serviceables. "
            f"Your c is {format_literal(shop.corridor.unit_cost)}."
        )

    answer = LSR(demand=[1], returns=5, holding_cost=1, returns_holding_cost=2)
    return Exercise(
        kind="Build",
        question="""Set the demand, the returns and the two holding costs, with no negative cost, so that
        every optimal plan ends with serviceables that nobody wants.""",
        hints=[
            "Some $c_t$ must be negative.",
            "There must also be more returns than demand. One period is enough.",
        ],
        solution=f"{code(answer)}\n\nHere $c_1 = 1 - 2 = -1$, so all 5 returns are remanufactured and 4 are "
        "left.",
        judge=judges.instance_with(LSR, fault, needs="demand returns holding_cost returns_holding_cost"),
        answer=answer,
        mistake=answer.replace(holding_cost=3),
    )


def first_shortage(demand: list[int], returns: list[int]) -> int | None:
    needed = returned = 0
    for t in range(len(demand)):
        needed += demand[t]
        returned += returns[t]
        if needed > returned:
            return t + 1
    return None


def write_feasibility(random: Random) -> Exercise:
    cases = list(small_pairs())
    for periods in LARGE:
        returns = some(random, periods, 1, 7)
        cases += [(demand, returns) for demand in with_each_raised(returns)]
        cases.append((some(random, periods, 0, 6), [9, *returns[1:]]))
    return Exercise(
        kind="Write",
        question="""
        Write `first_shortage(demand, returns)`, which returns the first period, counted from 1, whose
        demand no plan can meet, or `None` if the instance is feasible.""",
        hints=["Returns keep, so compare totals so far and not single periods."],
        solution=code(first_shortage),
        judge=judges.function(first_shortage, cases),
        answer=first_shortage,
        mistake=lambda demand, returns: first_period(np.greater(demand, returns)),
    )


def model_the_kegs(random: Random) -> Exercise:
    two_ago, one_ago, *d = (4 * n for n in some(random, 6, 5, 9))
    yard, line = 5 * random.randint(12, 15), 10 * random.randint(5, 9)
    coming_back = [3 * sent // 4 for sent in (two_ago, one_ago, d[0], d[1])]
    answer = LSR(
        demand=d,
        returns=[yard + coming_back[0], *coming_back[1:]],
        setup_cost=line,
        unit_cost=6,
        holding_cost=3,
        returns_holding_cost=1,
    )
    return model_the_story(
        story=f"""
        A brewery decides how many kegs to fill in each of four weeks, in which pubs will take
        {format_literal(d)} full ones. It buys no new kegs. Of those that go out in a week, three in four come
        back empty two weeks later, in time to be filled that week. The rest are never seen again. Last week
        {one_ago} went out, and {two_ago} the week before. There are {yard} empty kegs in the yard now, and no
        full ones. Starting the filling line costs {line}, and filling a keg 6. At the end of each week, a
        full keg costs 3 to keep cool, and an empty one in the yard costs 1.""",
        hints=[
            "Write down how many empty kegs turn up in each week. Those sent in weeks 3 and 4 come too late.",
            "The initial stock counts full kegs. Do the empty ones differ from kegs that come back in "
            "week 1?",
        ],
        explanation=f"The kegs that come back are {format_literal(coming_back)}, and the {yard} in the yard "
        "join those of week 1. Returns follow the demand and not the plan, so they are data.",
        answer=answer,
        mistake=answer.replace(returns=coming_back, initial_stock=yard),
        whole_units=True,
    )


def flaw_in_leftovers(random: Random) -> Exercise:
    first, second, spare = random.randint(2, 6), random.randint(2, 6), random.randint(2, 4)
    shop = LSR(
        demand=[first, second],
        returns=[first, second + spare],
        unit_cost=[0, 5],
        holding_cost=1,
        returns_holding_cost=2,
    )
    best = solve(shop)
    assert best.stock[-1] == 0 and shop.corridor.unit_cost[0] < 0
    assert best.variables["returns_stock"][0] == 0
    return find_the_flaw(
        claim="A feasible LSR instance has no setup costs, no opening stock, and more returns than demand in "
        "total. **If some $c_t$ is negative, every optimal plan ends with serviceables left over.**",
        steps=[
            SoundStep(
                "Suppose that an optimal plan ends with no serviceables. Then $X_T = D_T$.",
                "The closing stock of serviceables is all that was made, less all the demand.",
            ),
            SoundStep(
                "Since $R_T > D_T$, that plan ends with returns that it never used.",
                "The closing stock of returns is all returns, less all that was made.",
            ),
            FalseStep(
                "So it stays feasible if a period with $c_t < 0$ remanufactures a small amount "
                "$\\varepsilon$ more.",
                f"Take demand {format_literal(shop.demand)}, returns {format_literal(shop.returns)} and c = "
                f"{format_literal(shop.corridor.unit_cost)}. The optimal plan "
                f"{format_literal(best.production)} leaves {spare} returns, but they only arrive in period "
                "2. The period with the negative cost has none to spare.",
                shop.plan([first + 1, second]),
                best,
            ),
            SoundStep(
                "That changes the cost by $c_t\\,\\varepsilon < 0$.",
                "With no setup costs, the cost is a constant plus each lot times its c.",
            ),
            SoundStep(
                "So a feasible plan is cheaper than an optimal one, which cannot be.",
                "It follows, once the steps before it are granted.",
            ),
        ],
        hint="A larger $x_t$ raises $X_t, X_{t+1}, \\dots, X_T$. Which of these has the proof looked at?",
        moral="There must be spare returns in period $t$ and in every later one. So the claim does hold if "
        "the negative cost is $c_T$.",
    )


def complete_the_flow(random: Random) -> Exercise:
    d = some(random, 4, 2, 5)
    lots = [d[0] + random.randint(1, 3), *some(random, 3, 5, 9)]
    waiting = some(random, 4, 1, 4)
    shop = LSR(demand=d, returns=np.add(lots, np.diff(waiting, prepend=0)))
    plan = shop.plan(lots)
    r, ready = shop.returns, plan.stock
    told = [("room", 1), ("stock", 2), ("room", 3), ("stock", 4)]
    judge = judges.numbers(lots, "The lot", "Find a node at which only one flow is still unknown.")
    return Exercise(
        kind="Compute",
        question=f"""
        Complete this flow in Figure 1. You know $I^r_1 = {waiting[0]}$, $I^s_2 = {ready[1]:g}$,
        $I^r_3 = {waiting[2]}$ and $I^s_4 = {ready[3]:g}$. Give the lots $[x_1, x_2, x_3, x_4]$.""",
        data=grid(demand=d, returns=r),
        hints=[
            "Start at the first upper node.",
            "A node with one unknown arc tells you that arc. Zigzag on.",
        ],
        solution=f"Node by node, $x_1 = {r[0]:g} - {waiting[0]}$. Then come $I^s_1 = {ready[0]:g}$, $x_2$, "
        f"$I^r_2 = {waiting[1]}$, $x_3$, $I^s_3 = {ready[2]:g}$ and $x_4$: **{format_literal(lots)}**.",
        judge=drawn_on(judge, instance=shop, network=_with_unknown(plan, "production", told)),
        answer=lots,
        mistake=d,
    )


EXERCISES = [
    top_row,
    first_unit_cost,
    late_returns,
    leftovers,
    write_feasibility,
    model_the_kegs,
    flaw_in_leftovers,
    complete_the_flow,
]
