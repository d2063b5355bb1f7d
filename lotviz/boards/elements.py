"""The controls of a board, as element trees. `action` names the method that a control calls."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, Literal

from lotviz.boards.svg import Element
from lotviz.drawing.scene import Action

Clicker = Literal["forward", "back"] | None


def element(tag: str, *children: Element | str, css: str = "", **attributes: Any) -> Element:
    """Any HTML element. aria_label becomes aria-label, and an attribute of None is left out."""
    given = {name.replace("_", "-"): value for name, value in attributes.items() if value is not None}
    if css:
        given["class"] = css
    return [tag, given, *children]


@lru_cache(maxsize=1024)  # most buttons are the same in every frame
def button(
    text: str,
    *action: str | int,
    enabled: bool = True,
    pressed: bool | None = None,
    hint: str | None = None,
    clicker: Clicker = None,
    css: str = "",
) -> Element:
    """A button, or with `pressed` a toggle. On a slide, Page Down or Page Up presses a `clicker` button."""
    return element(
        "button",
        text,
        css=css,
        type="button",
        title=hint,
        aria_label=hint if len(text) == 1 else None,
        disabled=None if enabled else "",
        aria_pressed=None if pressed is None else str(pressed).lower(),
        data_clicker=clicker,
        data_do=json.dumps(action),
    )


def extra(control: Element) -> Element:
    """The control, marked as one that a slide leaves out."""
    return with_attributes(control, {"class": f"{control[1].get('class', '')} lv-extra".strip()})


def recorded(control: Element) -> Element:
    """The control, or group of controls, marked as one that works in the book too."""
    return with_attributes(control, {"data-recorded": ""})


def with_attributes(tree: Element, more: Mapping[str, Any]) -> Element:
    """A copy of an element with more attributes."""
    tag, attributes, *children = tree
    return [tag, attributes | more, *children]


def controls_in(*trees: Element | str) -> Iterator[Element]:
    """All that can be pressed, dragged or typed in."""
    for tree in trees:
        if isinstance(tree, list):
            _, attributes, *children = tree
            yield from [tree] if "data-do" in attributes else controls_in(*children)


def group(*controls: Element) -> Element:
    """Controls joined in a strip."""
    return element("span", *controls, css="lv-group")


def tabs(options: Mapping[Any, str], chosen: object, action: str) -> Element:
    """A strip of buttons of which one is pressed."""
    return group(*(button(text, action, key, pressed=key == chosen) for key, text in options.items()))


def select(name: str, options: Mapping[str, str], chosen: str, *action: str | int, css: str = "") -> Element:
    """A drop-down list."""
    entries = (element("option", text, value=key) for key, text in options.items())
    return element("select", *entries, css=css, aria_label=name, value=chosen, data_do=json.dumps(action))


def menu(name: str, options: Mapping[str, str], action: str) -> Element:
    """A drop-down list of things to do."""
    choices = select(name, {"": name, **options}, "", action, css="lv-short")
    return with_attributes(choices, {"style": f"--letters:{len(name)}"})


def scrubber(name: str, value: int, most: int, action: str) -> Element:
    """A slider through the whole numbers from 0."""
    numbers: dict[str, Any] = {
        "min": 0,
        "max": most,
        "value": value,
        "aria_valuenow": value,
        "aria_valuemin": 0,
        "aria_valuemax": most,
    }
    return element(
        "input", type="range", role="slider", aria_label=name, data_do=json.dumps([action]), **numbers
    )


def entry(name: str, text: str, action: Action, placeholder: str | None = None) -> Element:
    """A box to type in."""
    do = json.dumps(action)
    return element("input", type="text", aria_label=name, value=text, placeholder=placeholder, data_do=do)


def field(
    name: str, text: str, action: Action, placeholder: str | None = None, *, wide: bool = False
) -> Element:
    """A box to type in, after its name."""
    return element(
        "label", name, entry(name, text, action, placeholder), css="lv-field lv-wide" if wide else "lv-field"
    )


def bar(*controls: Element) -> Element:
    """A line of controls that wraps."""
    return element("div", *controls, css="lv-bar")


def small_bar(*controls: Element) -> Element:
    """A line of smaller controls, among the figures."""
    return element("div", *controls, css="lv-tabs")


def table(head: Sequence[str], rows: Iterable[Element]) -> Element:
    """A table of `row`s."""
    names = element("tr", *(element("th", name, scope="col") for name in head))
    return element("table", element("thead", names), element("tbody", *rows))


def row(
    name: str, cells: Iterable[Element | str], period: int | None = None, lights: str | None = None
) -> Element:
    """A row of a table. It lights up with its `period`, and `lights` the shapes of that name."""
    data = (cell if cell[:1] == ["td"] else element("td", cell) for cell in cells)
    return element("tr", element("th", name, scope="row"), *data, data_period=period, data_lights=lights)


def result_cell(text: str, *, wins: bool) -> Element:
    """A cell of a table, highlighted if it `wins`."""
    return element("td", text, css="lv-winner" if wins else "")


def autoplay(action: str, milliseconds: int) -> Element:
    """While this is on the page, the browser calls `action` that long after each answer."""
    return element("span", hidden="", data_after=milliseconds, data_then=json.dumps([action]))
