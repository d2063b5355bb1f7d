"""Every number and every "try this" in notebook 2, made on the notebook's own boards."""

import json
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lotviz
from lotviz import LSB, flows, solve
from tests.helpers import strategies
from tests.helpers.boards import role, titles, use, words
from tests.helpers.lessons import Lesson, Prose, listed, lots, results_of_all_steps, value_of


@pytest.fixture(scope="module")
def lesson():
    return Lesson(2)


def test_corridor(lesson):
    steps, tightening, board, _, round_trip, walls, freezer = lesson.boards
    corridor = lesson.shop.corridor
    for step in ("[LSB′]", "[LSB″]", "Tighten", "The way back"):
        assert role(use(steps, step), "status") == "Total cost 57"
    lesson.says("drops from {} to {}", *corridor.lower[:2])
    lesson.says("the upper wall is {} in period 3 and {} in period 4", *corridor.upper[2:4])
    lesson.says("The upper wall drops from {} to {}", *corridor.upper[2:4])
    assert "The warehouse lifts onto D" in titles(use(tightening, "[LSB′]"))[0]
    assert value_of(use(tightening, "Tighten"), "lower wall, period 2") == corridor.lower[0]
    assert value_of(tightening, "upper wall, period 3") == corridor.upper[3]
    back = lotviz.convert(lesson.shop, to="LSB")
    lesson.says("The constant of {}", back.constant_cost)
    held = corridor.tightened.lower - lesson.shop.demand.cumsum()
    assert lesson.says("hold {} units after period 1 and {} after period 2", *held[:2]) and not held[2:].any()
    lesson.says("period 1 now asks for {}", back.demand[0])
    lesson.says("period 3 has room for {}", lesson.shop.max_stock[2])
    assert use(board, "min stock, period 3", 3).plan and not use(board, "min stock, period 3", 4).plan
    lesson.says(
        "sells only {} units, and has room for only {}", lesson.shop.demand[3], lesson.shop.max_stock[3]
    )

    lesson.says("the cost is still {}", round_trip.plan.cost)
    assert results_of_all_steps(round_trip) == {"Total cost 57"}
    assert not back.min_stock.any()
    assert "The walls are tightened" in titles(use(round_trip, "step", 4))[0]

    lesson.says("wall of period 2 from {} up to 13", value_of(walls, "upper wall, period 2"))
    old, new = walls.plan, use(walls, "upper wall, period 2", 13).plan
    old_room, new_room = old.instance.max_stock, new.instance.max_stock
    lesson.says("period 2 grows from {} to {}", old_room[1], new_room[1])
    lesson.says("period 4 must make room too, for {} in place of {}", new_room[3], old_room[3])
    lesson.says("the cost falls from {} to {}", old.cost, new.cost)
    lesson.says("Periods {} and {} gain room", *np.flatnonzero(new_room > old_room) + 1)
    assert lots(new) == (1, 2)
    lesson.says("The cost is now {}", new.cost)

    ice_cream = lesson.ice_cream
    lesson.says(
        "holds {} pallets. Beside a year's sales of {}", ice_cream.max_stock[0], ice_cream.demand.sum()
    )
    assert titles(use(freezer, "Flatten")) == ["Corridor above L"]
    lesson.says("in April, May and July")
    assert (np.flatnonzero(freezer.plan.stock == 60) + 1).tolist() == [4, 5, 7]
    lesson.says("only 50 from May to August")
    assert lotviz.convert(ice_cream, to="LSB").max_stock.tolist() == [60] * 4 + [50] * 4 + [60] * 4

    saves = dict(zip(lesson.sizes[1:], -np.diff(lesson.costs), strict=True))
    assert min(saves.values()) == 0 == saves[219]
    lesson.says(
        "The 61st pallet saves {} and the 219th saves nothing, yet the 220th saves {}", saves[61], saves[220]
    )
    best, unlimited = (solve(ice_cream.replace(max_stock=size)).cost for size in (220, None))
    assert best == unlimited
    before, after = (lots(solve(ice_cream.replace(max_stock=size))) for size in (219, 220))
    assert len(after) == len(before) - 1

    # Whichever plan wins a tie, it ends April with the sales of May to September in stock.
    lesson.says("April's cheap cream can last to the end of September")
    assert ice_cream.demand[4:9].sum() == 220 and ice_cream.unit_cost.argmin() == 3
    assert solve(ice_cream.replace(max_stock=[220] * 3 + [219] + [220] * 8)).cost > best


def test_the_way_back_needs_a_wall_that_starts_at_zero():
    text, shop = Prose(2), LSB(demand=[3, 4], initial_stock=5)
    text.says("stock of 5 and the demand $(3, 4)$, the lower wall is $({})$", listed(shop.corridor.lower))
    tightened, back = shop.corridor.tightened, lotviz.convert(shop, to="LSB")
    text.says("becomes $({})$, and $d' = ({})$", listed(tightened.lower), listed(back.demand))
    assert back.initial_stock == 0


def test_the_proof_holds_on_the_shop_until_a_wall_is_dragged(lesson):
    proof = lesson.boards[3]
    assert proof.instance == lesson.shop and words(proof).count("✓") == 4
    lesson.says("upper wall of period 2 from {} down to 5", lesson.shop.corridor.upper[1])
    assert value_of(proof, "upper wall, period 2") == 11
    assert "fails" not in role(use(proof, "upper wall, period 2", 6), "status")
    assert "sentence 4 fails" in role(use(proof, "upper wall, period 2", 5), "status")
    given = proof.instance.corridor
    assert (given.lower <= given.upper).all()
    lesson.says("Sentence 4. The walls as given do not cross, since $L_2 = {}$", given.lower[1])
    lesson.says(
        "must make {} to have its reserve, and by period 2 at most {}", given.lower[0], given.upper[1]
    )
    assert "fails" not in role(use(proof, "Undo"), "status")


def test_the_figures_of_the_shop_are_as_described(lesson):
    described = " ".join(cell.metadata.get("alt", "") for cell in lesson.cells)
    plan, corridor = lesson.plan, lesson.shop.corridor
    for series in (plan.cumulative, lesson.sold, plan.stock, corridor.unit_cost, lesson.lower, lesson.upper):
        assert listed(series) in described
    assert (lesson.shop.unit_cost + lesson.to_the_end).tolist() == corridor.unit_cost.tolist()


def test_the_risers_and_steps_pay_for_the_plan(lesson):
    shop, plan, corridor = lesson.shop, lesson.plan, lesson.shop.corridor
    lesson.says("wants {} units in reserve after period 1", shop.min_stock[0])
    lesson.says("has room for only {} in period 4", shop.max_stock[3])
    lesson.says("risers of {}, {} and {}", *plan.production[plan.production > 0])
    lesson.says("second step covers periods {} to {}", lots(plan)[1], lots(plan)[2] - 1)
    constant = -shop.holding_cost @ lesson.sold
    lesson.says("which is −{} for the shop", -constant)
    assert (
        plan.cost == shop.setup_cost @ (plan.production > 0) + corridor.unit_cost @ plan.production + constant
    )


@settings(max_examples=40)
@given(strategies.instances(models=("LSB",)), st.data())
def test_the_way_back_keeps_every_plan_and_its_cost(shop, data):
    walls = shop.corridor.tightened
    assert walls.feasible == (walls.lower <= walls.upper).all()
    if walls.feasible:
        back = LSB(
            demand=np.diff(walls.lower, prepend=0),
            max_stock=walls.upper - walls.lower,
            setup_cost=shop.setup_cost,
            unit_cost=walls.unit_cost,
            holding_cost=0,
            constant_cost=walls.constant_cost,
        )
        again = back.corridor.tightened
        assert np.allclose(again.lower, walls.lower) and np.allclose(again.upper, walls.upper)
        production = data.draw(strategies.plans(shop))
        assert back.plan(production).cost == pytest.approx(shop.plan(production).cost)


def test_the_soap_makers_story_is_her_instance(lesson):
    fields = re.findall(r"\| `(\w+)=(.*?)` \|", lesson.prose)
    soap = lesson.soap
    assert LSB(**{name: json.loads(value) for name, value in fields}) == soap
    lesson.says("45 in gas and 15 in cleaning. | `setup_cost={}`", 45 + 15)

    plan = lesson.by_hand
    lesson.says("Making {} leaves {} in the shed", listed(plan.production), listed(plan.stock))
    assert plan.feasible and list(plan.cost_split.values()) == [3 * 60, 40 * 4 + 60 * 7, 30 + 10]
    for line, part in zip(("3 × 60", "40 × 4 + 60 × 7", "30 + 10"), plan.cost_split.values(), strict=True):
        lesson.says("{} = {}", line, part)
    lesson.says("That is {}, rent aside", plan.cost)
    assert "the warehouse is overfilled by 10 in period 3" in lesson.results
    lesson.says("leaves {} crates where {} fit", soap.plan([40, 0, 60, 0]).stock[2], soap.max_stock[2])

    best, runner_up, *_ = flows.extreme_plans(soap)
    assert best.cost < runner_up.cost and best.stock[1] == soap.max_stock[1]
    lesson.says("The best plan makes {}, and costs {}", listed(solve(soap).production), best.cost)
