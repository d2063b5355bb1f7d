"""Exercises for *Formulations*."""

from itertools import accumulate, product
from math import inf
from random import Random

from lotviz.course import judges
from lotviz.course.exercise import Exercise
from lotviz.course.forms import drawn_on
from lotviz.course.proofs import FalseStep, TrueStep, put_in_order
from lotviz.course.writing import code, format_literal, grid, options, some
from lotviz.models import LSB, LSP, Order
from lotviz.solvers import solve
from lotviz.solvers.relaxation import facility_location_bound, tight_m

SMALLEST_GAP = 1e-6  # as a share of the least setup cost
ROUNDING = 1e-12  # as a share of the largest amount of money in the instance


def find_small_m(random: Random) -> Exercise:
    demand, room = some(random, 4, 3, 7), random.randint(4, 8)
    truth = tight_m(LSB(demand=demand, max_stock=room))
    lower = list(accumulate(demand))
    capped = [min(level + room, lower[-1]) for level in lower]
    return Exercise(
        kind="Compute",
        question=f"""
        The warehouse holds {room}, and no cost is negative. Give $[M_1, M_2, M_3, M_4]$, with
        $M_t = \\min(U_t, L_T) - L_{{t-1}}$.""",
        data=grid(demand=demand),
        hints=["Write down both walls first.", "No lot need be larger than all the demand that is left."],
        solution=f"$L$ is {format_literal(lower)}, and $\\min(U_t, L_T)$ is {format_literal(capped)}. "
        f"Take off the lower wall of the period before: **{format_literal(truth)}**.",
        judge=judges.numbers(
            truth, "M", "A lot starts at L of the period before, and ends by U or the total demand."
        ),
        answer=truth.tolist(),
        mistake=[amount + room for amount in demand],
    )


def break_an_inequality(random: Random) -> Exercise:
    d1, d2, d3 = 2 * random.randint(4, 9), 2 * random.randint(4, 6), 2 * random.randint(7, 12)
    covered, truth = (d2 + d3) // 2, random.randint(1, 3)
    x2 = covered + truth
    return Exercise(
        kind="Compute",
        question="""
        Here is a solution with fractional setups, for a shop with no safety stock. By how much does it
        break the $(l, S)$ inequality with $l = 3$ and $S = \\{2\\}$?""",
        data=grid(demand=[d1, d2, d3], x=[d1, x2, d2 + d3 - x2], y=[1, 0.5, 1]),
        hints=["The left side is $x_2$ alone.", "$L_3 - L_1$ is the demand of periods 2 and 3."],
        solution=f"The left side is {x2}. The right side is ({d2} + {d3}) × 0.5 = {covered}, plus the stock "
        f"$I_3 = 0$. The difference is **{truth}**.",
        judge=judges.number(
            truth,
            {
                x2
                - d2 / 2: "The coefficient of y is the demand from period 2 up to l, not of period 2 alone.",
                -truth: "Take the right side from the left.",
            },
        ),
        answer=truth,
        mistake=x2 - d2 / 2,
    )


def enlarge_m(random: Random) -> Exercise:
    return Exercise(
        kind="Predict",
        question="A big-M model has an $M$ that is large enough. You double it. In exact arithmetic, "
        "what happens?",
        data=options(
            "The optimum may fall.",
            "The optimum stays, and the relaxation's bound may fall.",
            "The optimum stays, and the relaxation's bound may rise.",
        ),
        hints=["Which solutions with whole switches are new? Which fractional ones?"],
        solution="**(b)**. An optimal plan fitted already, and a solution with whole switches is still a "
        "real plan. But each lot now needs only half the $y_t$ that it did. A real solver counts a switch "
        "within its integrality tolerance as 0, so with a huge $M$ it can report less than the optimum.",
        judge=judges.choice(
            {
                "a": "With switches of exactly 0 or 1, every solution is a real plan that pays all its "
                "setups. Only a solver's tolerance lets a huge M report less.",
                "b": None,
                "c": "A larger M keeps every old solution of the relaxation, so its minimum cannot rise.",
            }
        ),
        answer="b",
        mistake="a",
    )


def hunt_for_a_gap(random: Random) -> Exercise:
    demand = [random.randint(6, 9), random.randint(3, 6), random.randint(7, 9), random.randint(3, 6)]
    _, d2, d3, d4 = demand

    def fault(shop: LSB) -> str | None:
        if shop.demand.tolist() != demand:
            return f"Keep the demand at {format_literal(demand)}."
        optimum = solve(shop).cost
        least_setup = min(shop.setup_cost[shop.setup_cost > 0], default=inf)
        largest = max(abs(optimum), *shop.setup_cost, *abs(shop.corridor.unit_cost) * sum(demand))
        if optimum - facility_location_bound(shop) <= SMALLEST_GAP * least_setup + ROUNDING * largest:
            return f"The relaxation is tight here, up to rounding: its bound is the optimum, {optimum:.10g}."
        return None

    # Period 1 can make all but one unit of period 3's demand, and period 2 all but one of period 4's.
    room = [d2 + d3 - 1, d3 + d4 - 1, d4, 0]
    answer = LSB(demand=demand, max_stock=room, setup_cost=10, unit_cost=[0, 0, 3, 0])
    return Exercise(
        kind="Build",
        question=f"""
        Hunt for a gap. Keep the demand at {format_literal(demand)}, and choose the warehouse and the costs so
        that the facility-location relaxation is not tight.""",
        hints=[
            "Change `random_shop` to this demand and four periods, and try a few thousand seeds.",
            "Or build the triangle. Choose the max stock so that one unit has the window [2, 3] and one has "
            "[3, 4]. Then make period 3 a little dear, but only a little.",
        ],
        solution=f"{code(answer)}\n\nOne unit has the window [2, 3], one has [3, 4], and {d4 - 1} have "
        "[2, 4]. The best plan sets up in periods 1, 2 and 4, for 30. The relaxation takes period 1 and half "
        "of each of the others, for 25, and makes one unit in period 3, for 3 more.",
        judge=drawn_on(
            judges.instance_with(LSB, fault, needs="max_stock setup_cost unit_cost holding_cost"),
            instance=LSB(demand=demand),
        ),
        answer=answer,
        mistake=answer.replace(max_stock=None),
    )


def largest_violation(lower: list[int], x: list[int], y: list[float]) -> float:
    lower_before = [0, *lower]
    largest = 0.0
    for last in range(len(lower)):
        gains = [x[t] - (lower[last] - lower_before[t]) * y[t] for t in range(last + 1)]
        above_wall = sum(x[: last + 1]) - lower[last]
        largest = max(largest, sum(gain for gain in gains if gain > 0) - above_wall)
    return largest


def write_separation(random: Random) -> Exercise:
    cases = [
        ([2, 6], [first, 6 - first], [y1, y2])
        for first, y1, y2 in product((2, 3, 6), (0.25, 0.5, 1), (0.25, 0.5, 1))
    ]
    for periods in [3, 4, 5, 6, 8, 12] * 5:
        lower = list(accumulate(some(random, periods, 0, 9)))
        made = list(accumulate((level + random.choice([0, 0, 1, 4]) for level in lower), max))
        x = [after - before for before, after in zip([0, *made], made, strict=False)]
        cases.append((lower, x, [random.choice([0, 0.125, 0.25, 0.5, 1]) for _ in lower]))
    return Exercise(
        kind="Write",
        question="""
        Write `largest_violation(lower, x, y)`, which returns the most by which any $(l, S)$ inequality is
        broken, or 0 if none is. The lists are the tightened wall $L$, feasible lots, and the setups.""",
        hints=[
            "For each $l$, you need only the worst set $S$.",
            "Add up the positive values of $x_t - (L_l - L_{t-1})\\,y_t$, and take off $X_l - L_l$.",
        ],
        solution=code(largest_violation),
        judge=judges.function(largest_violation, cases),
        answer=largest_violation,
        mistake=lambda lower, x, y: 0,
    )


def model_the_brewery(random: Random) -> Exercise:
    demand = [10 * amount for amount in some(random, 4, 2, 6)]
    opening, reserve, cellar = random.choice([10, 15]), random.choice([5, 10]), 10 * random.randint(5, 8)
    setup, unit = 50 * random.randint(2, 6), random.randint(3, 7)
    story = LSB(
        demand=demand,
        initial_stock=opening,
        min_stock=[0, 0, 0, reserve],
        max_stock=cellar,
        setup_cost=setup,
        unit_cost=unit,
        holding_cost=2,
    )
    return Exercise(
        kind="Model",
        question=f"""
        A brewer has left you her mixed-integer model of four weeks, and no explanation. Give an instance,
        in any of the four models, with the same plans $x$ and the same costs.

        Minimise $\\sum_t ({setup}\\,w_t + {unit}\\,x_t + 2\\,s_t)$ subject to $s_{{t-1}} + x_t - s_t = a_t$
        and $0 \\le x_t \\le 1000\\,w_t$, with $w_t \\in \\{{0, 1\\}}$, $0 \\le s_t \\le {cellar}$,
        $s_0 = {opening}$ and $s_4 \\ge {reserve}$.""",
        data=grid("t", a=demand),
        hints=[
            "Find the balance, and name its three terms.",
            "Can a lot ever reach 1,000? If not, that number is only a big $M$, and no capacity.",
        ],
        solution=f"{code(story)}\n\n$s$ is the stock, $a$ the demand and $w$ the setup. No lot can exceed "
        f"{max(demand)} + {cellar}, so the 1,000 takes no plan away.",
        judge=judges.same_problem(story),
        answer=story,
        mistake=story.replace(min_stock=reserve),
    )


def prove_that_orders_know_m(random: Random) -> Exercise:
    parts = TrueStep(
        "The lot $x_t$ is the sum of $z_{t,k}$ over the open orders.",
        gives="the lot as a sum over the open orders",
    )
    added = TrueStep(
        "Add up $z_{t,k} \\le q_k\\,y_t$. Then $x_t$ is at most $y_t$ times the open quantity.",
        gives="the sum of the orders' own constraints",
        needs=[parts],
    )
    which = TrueStep(
        "The open orders are those released by $t$, less those due by $t - 1$, which are all among them.",
        gives="a description of the open orders by their two ends",
    )
    amount = TrueStep("So the open quantity is $U_t - L_{t-1}$.", gives="the open quantity", needs=[which])
    conclusion = TrueStep(
        "Hence $x_t \\le (U_t - L_{t-1})\\,y_t$.", gives="the conclusion", needs=[added, amount]
    )
    order = LSP(periods=2, orders=[Order(4, 1, 2)])
    return put_in_order(
        random,
        claim="Every solution of the facility-location relaxation has $x_t \\le (U_t - L_{t-1})\\,y_t$, so "
        "it needs no big $M$. Call an order *open* if its window contains $t$, and the total of those "
        "orders the *open quantity*.",
        steps=[parts, added, which, amount, conclusion],
        false_steps=[
            FalseStep(
                "The open orders are those released by $t$, less those due by $t$.",
                "An order with the window [1, 2] is due by period 2, and can still be made in it.",
                order.plan([0, 4]),
            ),
            FalseStep(
                "If $x_t > 0$, then $y_t = 1$.",
                "Not in the relaxation: an order of 4 units with the window [1, 2] can have 2 made in "
                "each period, with half a setup in each.",
                order.plan([2, 2]),
            ),
        ],
        hint="Which orders can period $t$ work on, and how much do they ask for together?",
    )


EXERCISES = [
    find_small_m,
    break_an_inequality,
    enlarge_m,
    hunt_for_a_gap,
    write_separation,
    model_the_brewery,
    prove_that_orders_know_m,
]
