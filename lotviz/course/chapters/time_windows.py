"""Exercises for *Time windows*."""

from itertools import product
from random import Random

from lotviz.course import judges
from lotviz.course.cases import (
    LARGE,
    SMALL,
    staircases,
)
from lotviz.course.exercise import Exercise
from lotviz.course.forms import drawn_on
from lotviz.course.programs import Case
from lotviz.course.proofs import FalseStep, TrueStep, put_in_order
from lotviz.course.stories import model_the_story
from lotviz.course.writing import code, format_literal, grid, options, some
from lotviz.models import LSP, Order
from lotviz.models.decimals import format_number
from lotviz.solvers import solve


def _book(orders: list[Order]) -> str:
    return grid(
        "order", **{name: [getattr(o, name) for o in orders] for name in ("quantity", "release", "due")}
    )


def released_so_far(random: Random) -> Exercise:
    orders = [Order(random.randint(2, 9), b, e) for b, e in ((1, 2), (1, 4), (3, 4), (4, 5))]
    shop = LSP(periods=5, orders=orders)
    corridor = shop.corridor
    return Exercise(
        kind="Compute",
        question="Give the upper wall $[U_1, \\dots, U_5]$ for these orders.",
        hints=["By period $t$ you cannot have made more than has been released."],
        solution=f"Adding up the orders with $b_k \\le t$ gives **{format_literal(corridor.upper)}**.",
        judge=drawn_on(
            judges.numbers(corridor.upper, "U", "It counts every order released in that period or earlier."),
            instance=shop,
        ),
        answer=corridor.upper,
        mistake=corridor.lower,
        data=_book(orders),
    )


def spot_the_nesting(random: Random) -> Exercise:
    n = random.randint(1, 4)
    pairs = {
        f"[{n}, {n + 4}] and [{n + 1}, {n + 3}]": None,
        f"[{n}, {n + 4}] and [{n}, {n + 2}]": "They share a release, so the one due first can go first.",
        f"[{n}, {n + 3}] and [{n + 2}, {n + 5}]": "The one released first is also due first.",
    }
    texts = random.sample(sorted(pairs), 3)
    faults = dict(zip("abc", (pairs[text] for text in texts), strict=True))
    right = next(letter for letter, fault in faults.items() if not fault)
    return Exercise(
        kind="Predict",
        question="Two orders have the windows below. For which pair can it matter whether the orders are "
        "distinct?",
        hints=["Trouble needs an order that is released later than another and due earlier."],
        solution=f"**({right})**. Only there does one window lie strictly inside the other at both ends.",
        judge=judges.choice(faults),
        answer=right,
        mistake=next(letter for letter, fault in faults.items() if fault),
        data=options(*texts),
    )


def first_in_first_out(random: Random) -> Exercise:
    q, extra = some(random, 3, 4, 9), random.randint(1, 3)
    orders = [Order(q[0], 1, 2), Order(q[1], 1, 3), Order(q[2], 2, 4)]
    lots = [q[0] + extra, 0, q[1] - extra + 2, q[2] - 2]
    shop = LSP(periods=4, orders=orders)
    shares = {t: amount for k, t, amount in shop.assign(lots) if k == 2}
    z = [shares.get(t, 0) for t in range(1, 5)]
    return Exercise(
        kind="Compute",
        question=f"""
        The plan is {format_literal(lots)}. Assign it first in, first out. How much of order 2 is made in each
        period? Give four numbers.""",
        hints=["Fill order 1 completely, then order 2, then order 3."],
        solution=f"Order 1 takes {q[0]} of the first lot and leaves {extra}. The rest of order "
        "2 comes from the next lot: "
        f"**{format_literal(z)}**.",
        judge=drawn_on(
            judges.numbers(z, "The share of order 2", "It gets what order 1 leaves, until it is complete."),
            instance=shop,
        ),
        answer=z,
        mistake=[0, 0, q[1], 0],
        data=_book(orders),
    )


def dearer_when_distinct(random: Random) -> Exercise:
    def fault(shop: LSP) -> str | None:
        if not shop.nested:
            return "No window lies strictly inside another, so both kinds of order allow the same plans."
        pooled, distinct = (solve(shop.replace(distinct=kind)).cost for kind in (False, True))
        if distinct > pooled:
            return None
        inner_number, _ = shop.nested
        inner = shop.orders[inner_number - 1]
        due, released_before = shop.corridor.lower[inner.due - 1], shop.corridor.upper[inner.release - 2]
        if due > released_before:
            return (
                f"Both optima are {format_number(pooled)}. Even indistinguishable orders must produce in the "
                f"window of order {inner_number}: {format_number(due)} units are due by its end, and only "
                f"{format_number(released_before)} are released before it. Make the outer order larger."
            )
        return (
            f"Both optima are {format_number(pooled)}. Raise the setup cost of every period of the inner "
            "window, until it exceeds all that a plan that avoids the window pays in setups, units and "
            "holding."
        )

    answer = LSP(periods=3, orders=[Order(4, 2, 2), Order(6, 1, 3)], setup_cost=[1, 50, 1])
    return Exercise(
        kind="Build",
        question="Choose orders and setup costs so that the optimum is higher when the orders are distinct.",
        hints=[
            "Start from the paper's two orders, in which the outer one is large enough to stand in for the "
            "inner.",
            "Make every period of the inner window expensive.",
        ],
        solution=f"{code(answer)}\n\nIndistinguishable orders avoid period 2 and cost "
        f"{format_literal(solve(answer).cost)}. Distinct "
        "orders cannot avoid it, and cost 50.",
        judge=judges.instance_with(LSP, fault, allow=["distinct"], needs="orders setup_cost"),
        answer=answer,
        mistake=answer.replace(setup_cost=1),
    )


def walls(periods: int, orders: list[tuple[int, int, int]]) -> tuple[list[int], list[int]]:
    lower = [sum(q for q, _, due in orders if due <= t) for t in range(1, periods + 1)]
    upper = [sum(q for q, release, _ in orders if release <= t) for t in range(1, periods + 1)]
    return lower, upper


def write_the_walls(random: Random) -> Exercise:
    cases: list[Case] = []
    for periods in SMALL:
        windows = staircases(2, top=periods)
        orders = [(quantity, b, e) for b, e in windows if b >= 1 for quantity in (1, 2)]
        cases += [(periods, [order]) for order in orders]
        cases += [(periods, list(pair)) for pair in product(orders, repeat=2)]
    for periods in LARGE:
        book = [(random.randint(1, 9), *sorted(some(random, 2, 1, periods))) for _ in range(periods)]
        cases.append((periods, book))
    return Exercise(
        kind="Write",
        question="""Write `walls(periods, orders)`, which returns the lists $L$ and $U$. Each order is a tuple
        `(quantity, release, due)`, with periods counted from 1.""",
        hints=["Each entry is one sum over the orders."],
        solution=code(walls),
        judge=judges.function(walls, cases),
        answer=walls,
        mistake=lambda periods, orders: walls(periods, orders)[::-1],
    )


def model_the_dye_works(random: Random) -> Exercise:
    days = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"]
    tailor, theatre, hotel = random.sample(range(4, 13), 3)
    tailor_collects, hotel_brings = random.randint(2, 3), random.randint(2, 3)
    vat = 10 * random.randint(3, 7)
    orders = [Order(tailor, 1, tailor_collects), Order(theatre, 2, 4), Order(hotel, hotel_brings + 1, 5)]
    answer = LSP(periods=5, orders=orders, setup_cost=[vat] * 4 + [2 * vat], unit_cost=3, holding_cost=1)
    return model_the_story(
        story=f"""
        A dyer decides how many rolls of cloth to dye on each day from Monday to Friday. Customers bring their
        own, and it must soak overnight before it can be dyed. A tailor's {tailor} rolls have soaked already,
        and he collects them after work on {days[tailor_collects - 1]}. A theatre brings {theatre} rolls on
        Monday, and collects them after work on Thursday. A hotel brings {hotel} on {days[hotel_brings - 1]},
        and collects them after work on Friday. A job may be spread over several days. Heating the vat costs
        {vat} on a day when it is used, or twice that on Friday, and the dye costs 3 a roll. A dyed roll costs
        1 for each night that it waits.""",
        hints=[
            "A window runs from the first day on which a roll can be dyed to the last.",
            "Nobody will accept another's cloth. Does that rule out any plan, with these windows?",
        ],
        explanation="Cloth is released on the day after it arrives. The orders are distinct, but no window "
        "is nested in another, so by Property 2 that rules out no plan. Either kind of order passes.",
        answer=answer,
        mistake=answer.replace(orders=[orders[0], Order(theatre, 1, 4), Order(hotel, hotel_brings, 5)]),
        whole_units=True,
    )


def prove_first_in_first_out(random: Random) -> Exercise:
    sort = TrueStep(
        "Number the orders by release, breaking ties by due period, and write $Q_k = q_1 + \\dots + q_k$.",
        gives="the numbering of the orders",
    )
    lined_up = TrueStep(
        "In this numbering $e_1 \\le e_2 \\le \\dots$, since a later order that was due earlier would be "
        "nested.",
        gives="the due periods being in order too",
        needs=[sort],
    )
    due = TrueStep(
        "So orders $1$ to $k$ are all due by period $e_k$, and $L_{e_k} \\ge Q_k$.",
        gives="a bound on the lower wall",
        needs=[lined_up],
    )
    released = TrueStep(
        "Only orders with a number below $k$ can be released before $b_k$, so $U_{b_k - 1} \\le Q_{k-1}$, "
        "where $U_0 = 0$.",
        gives="a bound on the upper wall",
        needs=[sort],
    )
    deal = TrueStep(
        "Take any plan in the corridor. Count its units as they are made, and give order $k$ those from "
        "$Q_{k-1}$ to $Q_k$.",
        gives="the assignment of units to orders",
        needs=[sort],
    )
    not_late = TrueStep(
        "None of the units given to order $k$ is late, as $X_{e_k} \\ge L_{e_k} \\ge Q_k$.",
        gives="no unit being late",
        needs=[deal, due],
    )
    not_early = TrueStep(
        "None of the units given to order $k$ is early, as $X_{b_k - 1} \\le U_{b_k - 1} \\le Q_{k-1}$.",
        gives="no unit being early",
        needs=[deal, released],
    )
    inside = TrueStep(
        "So each order is made inside its own window.", gives="its conclusion", needs=[not_late, not_early]
    )

    first, second = some(random, 2, 2, 9)
    shop = LSP(periods=3, orders=[Order(first, 1, 3), Order(second, 2, 3)])
    one_lot = shop.plan([0, first + second, 0])
    assert not shop.nested and one_lot.feasible
    book = f"Take {first} units with the window [1, 3] and {second} with [2, 3], which are not nested."
    return put_in_order(
        random,
        claim="No window lies strictly inside another: no two orders have $b_j < b_k$ and $e_k < e_j$. "
        "**Then every plan in the corridor is feasible for distinct orders.**",
        steps=[sort, lined_up, due, released, deal, not_late, not_early, inside],
        false_steps=[
            FalseStep(
                "The orders that are due by period $e_k$ are exactly orders $1$ to $k$, so $L_{e_k} = Q_k$.",
                f"{book} When order 1 is due, so is order 2: the lower wall is at "
                f"{format_number(shop.corridor.lower[-1])}, and not at {first}.",
                one_lot,
            ),
            FalseStep(
                "Windows that are not nested do not overlap, so each lot serves a single order.",
                f"{book} They overlap, and the plan {format_literal(one_lot.production)} serves both from "
                "one lot.",
                one_lot,
            ),
        ],
        hint="A unit can miss its window in two ways. Each wall rules out one of them.",
    )


EXERCISES = [
    released_so_far,
    spot_the_nesting,
    first_in_first_out,
    dearer_when_distinct,
    write_the_walls,
    model_the_dye_works,
    prove_first_in_first_out,
]
