"""Exercises for *Your own data*."""

from itertools import accumulate, pairwise, product
from random import Random

from lotviz.course import judges
from lotviz.course.cases import (
    LARGE,
    SMALL,
)
from lotviz.course.equivalence import same_plans
from lotviz.course.exercise import Exercise
from lotviz.course.forms import drawn_on
from lotviz.course.stories import model_the_story
from lotviz.course.writing import code, format_literal, options, some
from lotviz.files.json_format import plain_fields
from lotviz.models import LSB


def which_model(random: Random) -> Exercise:
    return Exercise(
        kind="Predict",
        question="""
        A jeweller gets a delivery of silver each month, and what she does not use stays in the safe at
        no cost. Which column does her sheet need beside the demand?""",
        hints=["What does the silver limit: the finished stock, one lot, or everything made so far?"],
        solution="**(b)**. Silver is a capacity that keeps, so the model is LSC.",
        judge=judges.choice(
            {
                "a": "That limits the finished jewellery in stock, not the total that she can have made.",
                "b": None,
                "c": "That limits each lot alone, as if unused silver vanished.",
            }
        ),
        answer="b",
        mistake="c",
        data=options("`max stock`.", "`capacity`.", "`max lot`."),
    )


def monthly_holding(random: Random) -> Exercise:
    value, rate = 60 * random.randint(2, 9), 10 * random.randint(2, 3)
    truth = value * rate / 1200
    return Exercise(
        kind="Compute",
        question=f"""
        Your periods are months. An item is worth {value}, and the accounts charge {rate}% of the value
        of stock a year. What goes in the holding cost column?""",
        hints=["The model wants money for one unit and one period."],
        solution=f"{value} × {rate}% / 12 = **{format_literal(truth)}**.",
        judge=judges.number(truth, {12 * truth: "That is for a year, and a period is a month."}),
        answer=truth,
        mistake=12 * truth,
    )


def type_it_in(random: Random) -> Exercise:
    d, opening = [10 * n for n in some(random, 4, 2, 6)], 5 * random.randint(1, 3)
    answer = LSB(demand=d, initial_stock=opening, min_stock=10, max_stock=70, setup_cost=90, holding_cost=2)

    return Exercise(
        kind="Build",
        question=f"""
        A shop has {opening} kettles now, and will sell {format_literal(d)} in the next four weeks. It never
        wants to end a week with fewer than 10, and has room for 70. A delivery costs 90, and keeping a
        kettle for a week costs 2. Enter this instance.""",
        hints=[
            "Each number of the story has its own column or box.",
            "The kettles that are there now are the initial stock.",
        ],
        solution=code(answer),
        judge=drawn_on(
            same_plans(answer, whole_units=True), fields=list(plain_fields(answer)), any_model=False
        ),
        answer=answer,
        mistake=answer.replace(initial_stock=0),
    )


def net_demand(demand: list[int], opening: int) -> list[int]:
    needed = [max(total - opening, 0) for total in accumulate(demand)]
    return [now - before for before, now in pairwise([0, *needed])]


def write_netting(random: Random) -> Exercise:
    small = [list(demand) for periods in SMALL for demand in product(range(3), repeat=periods)]
    large = [some(random, periods, 0, 9) for periods in LARGE]
    cases = [(demand, opening) for demand in small + large for opening in range(sum(demand) + 2)]
    return Exercise(
        kind="Write",
        question="Write `net_demand(demand, opening)`, which returns the demand that is left once "
        "the opening stock is used up.",
        hints=["The opening stock may last for more than one period."],
        solution=code(net_demand),
        judge=judges.function(net_demand, cases),
        answer=net_demand,
        mistake=lambda demand, opening: [max(demand[0] - opening, 0), *demand[1:]],
    )


def model_the_email(random: Random) -> Exercise:
    d = [10 * n for n in some(random, 4, 3, 8)]
    counted, cracked = 5 * random.randint(5, 7), random.randint(2, 6)
    price, freight, racks = 50 * random.randint(2, 6), 20 * random.randint(6, 12), random.randint(4, 6)
    answer = LSB(
        demand=d,
        initial_stock=counted - cracked,
        max_stock=20 * racks,
        setup_cost=freight + 35,
        unit_cost=price,
        holding_cost=price // 50,
    )
    return model_the_story(
        story=f"""
        A colleague writes: “Could you plan how many basins we order in each month from January to April? They
        come at once. Sales expects the year's running total to reach {format_literal(list(accumulate(d)))} by
        the ends of those months. We counted {counted} in stock, but {cracked} of them are cracked and go in
        the skip. A basin costs us {price}. The carrier charges {freight} a delivery, and customs another 35.
        Finance wants 24% a year on the purchase price of whatever we hold at a month's end, and by then it
        must all fit on our {racks} racks, 20 to a rack.”""",
        hints=[
            "Hardly a number can be used as it stands. Ask of each: for which span of time, and for how "
            "many basins?",
            "The model wants each month's own demand, and a holding cost for one basin and one month.",
        ],
        explanation="The demand is the rise of the running total. Only sound basins are stock. Holding costs "
        f"{price} × 24% / 12 = {price // 50} a month.",
        answer=answer,
        mistake=answer.replace(demand=list(accumulate(d))),
        whole_units=True,
    )


EXERCISES = [which_model, monthly_holding, type_it_in, write_netting, model_the_email]
