import io
import itertools
from xml.etree import ElementTree

import matplotlib.pyplot as plt
import pytest
from matplotlib.collections import LineCollection
from matplotlib.patches import FancyArrowPatch
from matplotlib.text import Text

import lotviz
from lotviz import LSB, InputError, draw
from lotviz.drawing.layout import thinned

PICTURES = [
    draw.plan,
    draw.story,
    draw.corridor,
    draw.network,
    draw.extreme_flow,
    draw.bounded_network,
    draw.costs,
]


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


@pytest.mark.parametrize(
    "name", ["bakery", "bicycles", "ice_cream", "cartridges", "print_shop", "garden_centre"]
)
def test_no_label_touches_another_or_is_cut_off(name):
    plan = lotviz.solve(lotviz.load(name))
    for figure in (draw.overview(plan), draw.bounded_network(plan).figure):
        figure.draw_without_rendering()
        texts = [t for ax in figure.axes for t in (*ax.texts, *ax.get_xticklabels(), *ax.get_yticklabels())]
        boxes = [(text.get_text(), text.get_window_extent().padded(-1)) for text in texts]
        assert [word for word, box in boxes if figure.bbox.count_contains(box.corners()) < 4] == []
        assert [
            (a, b) for (a, one), (b, other) in itertools.combinations(boxes, 2) if one.overlaps(other)
        ] == []


@pytest.mark.parametrize("picture", PICTURES)
def test_each_picture_draws_on_given_axes(picture):
    _, (left, right) = plt.subplots(1, 2, figsize=(12, 4))
    assert picture(lotviz.load("cartridges"), right, periods=(3, 6)) is right
    assert right.get_xlim() == (2.5, 7) and right.texts and not left.texts


def test_figure_1_has_the_papers_symbols():
    texts = {text.get_text() for text in draw.network(lotviz.load("bakery"), symbols=True).texts}
    assert texts >= {symbol + t for symbol in ("x", "r", "d", "Iʳ", "Iˢ") for t in "₁₂₃₄"}


def test_arc_width_grows_with_flow():
    arrows = draw.extreme_flow(LSB(demand=[2, 8, 4], max_stock=0)).findobj(FancyArrowPatch)
    first, second, third = (arrow.get_arrowstyle().tail_width for arrow in arrows[:3])
    assert first < third < second


@pytest.mark.parametrize(("suffix", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml")])
def test_users_text_stays_text_in_every_format(suffix, start):
    instance = LSB(demand=[1, 2], name=r"$\oops$ <b>", labels=["$x^$", "a\x00--><"])
    saved = io.BytesIO()
    with plt.rc_context({"svg.fonttype": "none"}):
        draw.overview(instance).savefig(saved, format=suffix)
    assert saved.getvalue().startswith(start)
    if suffix == "svg":
        assert r"$\oops$ <b>" in "".join(ElementTree.fromstring(saved.getvalue()).itertext())


def test_a_horizon_too_long_to_draw_is_refused():
    with pytest.raises(InputError, match="at most 1,000 periods"):
        draw.corridor(LSB(demand=[1] * 200_000))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"periods": 3}, r"must be \(first, last\)"),
        ({"periods": (1.5, 3)}, "The first period"),
        ({"ax": [3, 2, 4, 3]}, "ax must be one matplotlib Axes"),
    ],
)
def test_a_wrong_argument_is_named(options, message):
    with pytest.raises(InputError, match=message):
        draw.plan(lotviz.load("bakery"), **options)


def test_an_infeasible_plan_is_not_headed_with_a_cost():
    figure = draw.overview(lotviz.load("bakery").plan([0, 0, 0, 0]))
    assert figure.texts[0].get_text().startswith("Not feasible: demand is short by 3 in period 1")


@pytest.mark.parametrize("spacing", [1, 10, 0.2])
def test_crowded_ticks_thin_to_round_ones_at_any_spacing(spacing):
    ticks = [(n * spacing, str(n)) for n in range(1, 31)]
    assert [name for _, name in thinned(ticks, 1 / spacing, 7)] == ["10", "20", "30"]


def test_the_flow_of_a_backlog_is_drawn_with_its_symbols_and_at_its_limit():
    shop = lotviz.LSB(demand=[3, 4], min_stock=[-3, 0], setup_cost=9, backlog_cost=1, holding_cost=2)
    assert "B₁" in [text.get_text() for text in draw.network(shop, symbols=True).texts]
    assert "← at its limit" in [text.get_text() for text in draw.extreme_flow(shop).texts]


@pytest.mark.parametrize("layout", [None, "constrained"])
@pytest.mark.parametrize("name", ["ice_cream", "cartridges", "print_shop"])
def test_nothing_is_clipped_in_a_column_of_a_paper(name, layout):
    plan = lotviz.solve(lotviz.load(name))
    for picture in PICTURES:
        figure, ax = plt.subplots(figsize=(4.25, 2.6), layout=layout)
        picture(plan, ax).figure.draw_without_rendering()
        texts = [*ax.texts, *ax.get_xticklabels(), *ax.get_yticklabels()]
        boxes = [(text.get_text(), text.get_window_extent()) for text in texts]
        assert [word for word, box in boxes if figure.bbox.count_contains(box.corners()) < 4] == []
        assert min(text.get_size() for text in texts) >= 7


@pytest.mark.parametrize("picture", [*PICTURES, draw.overview])
def test_a_title_can_be_left_off_or_replaced(picture):
    def words(**options):
        figure = picture(lotviz.load("bakery"), **options).figure
        return {text.get_text() for text in figure.findobj(Text)} - {""}

    usual, bare = words(), words(title=False)
    assert len(usual - bare) == 1 and words(title="Mine") - bare == {"Mine"}


@pytest.mark.parametrize("size", [(4.25, 2.6), (8, 4.5)])
@pytest.mark.parametrize("name", ["ice_cream", "wagner_whitin", "cider", "cartridges", "print_shop"])
def test_each_lot_is_written_beside_its_own_riser_and_clear_of_walls_and_dots(name, size):
    plan = lotviz.solve(lotviz.load(name))
    ax = draw.corridor(plan, plt.subplots(figsize=size)[1])
    ax.figure.draw_without_rendering()
    labels = [text for text in ax.texts if text.get_text().startswith("+")]
    lots = [(t, lot) for t, lot in enumerate(plan.production, 1) if lot]
    assert [label.get_text() for label in labels] == [f"+{lot:g}" for _, lot in lots]
    lines = [path for shape in ax.findobj(LineCollection) for path in shape.get_paths()]
    dots = [ax.transData.transform(at) for dots in ax.lines for at in dots.get_xydata()]
    for label, (t, _) in zip(labels, lots, strict=True):
        box = label.get_window_extent().padded(-1)
        assert 0 < box.x0 - ax.transData.transform((t - 0.5, 0))[0] < 10
        assert not any(ax.transData.transform_path(line).intersects_bbox(box, filled=False) for line in lines)
        assert not any(box.padded(3).contains(*dot) for dot in dots)


def test_a_layout_engine_that_is_chosen_afterwards_still_places_the_axes():
    figure, ax = plt.subplots(figsize=(4.25, 2.6))
    draw.corridor(lotviz.load("ice_cream"), ax).set_xlabel("Month")
    figure.set_layout_engine("constrained")
    figure.draw_without_rendering()
    assert ax.xaxis.label.get_window_extent().y0 > 0


def test_axes_that_fill_their_figure_make_room_for_the_title_and_the_ticks():
    figure = plt.figure(figsize=(4.25, 2.6))
    ax = draw.network(lotviz.load("ice_cream"), figure.add_axes((0, 0, 1, 1)))
    assert figure.bbox.count_contains(ax.get_tightbbox().corners()) == 4
