"""Answers in a list of sentences: one is chosen, or they are put in order."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from lotviz.boards.elements import button, element, group, recorded
from lotviz.boards.page import Page, PeriodAxis, Words
from lotviz.boards.parts import Event
from lotviz.boards.svg import Element
from lotviz.course.answering.inputs import Input, asking, counterexample, in_full
from lotviz.course.answering.markup import marked_up
from lotviz.course.forms import Illustrated


class Choosing(Input):
    """`options` has the Markdown of each letter, in the order in which they are shown."""

    def __init__(self, options: Mapping[str, str]) -> None:
        self._options = options

    def restore(self, given: Any) -> None:
        if given not in self._options:
            raise KeyError(given)
        self.given = given

    def on_choose(self, event: Event, place: int) -> None:
        self.given = list(self._options)[place]

    def page(self, checked: Any, fault: Illustrated) -> Page:
        radios = [
            element(
                "button",
                marked_up(words),
                type="button",
                role="radio",
                aria_checked=str(letter == self.given).lower(),
                data_do=json.dumps(["choose", place]),
            )
            for place, (letter, words) in enumerate(self._options.items())
        ]
        choices = recorded(element("div", *radios, role="radiogroup", aria_label="Choices"))
        return _beside_counterexample("Choose one.", choices, fault)


class Ordering(Input):
    """`given` has the letters of the proof, as in "c a b". The steps that are left out come last."""

    def __init__(self, steps: Mapping[str, str]) -> None:
        self._steps, self.given = steps, " ".join(steps)
        self._wants_clue = False

    def restore(self, given: Any) -> None:
        self.given = " ".join(letter for letter in dict.fromkeys(given.split()) if letter in self._steps)

    def hear(self, action: str, event: Event) -> None:
        if action == "check":
            self._wants_clue = False

    def on_place(self, event: Event, letter: str, shift: int = 0) -> None:
        """Put a step where it was dragged, or `shift` it from where it is."""
        proof = self.given.split()
        if letter not in proof:
            return
        place = proof.index(letter) + shift if shift else event.value
        proof.remove(letter)
        proof.insert(max(place, 0), letter)
        self.given = " ".join(proof)

    def on_leave(self, event: Event, letter: str) -> None:
        proof = self.given.split()
        self.given = " ".join(
            [other for other in proof if other != letter] + [letter] * (letter not in proof)
        )

    def on_clue(self, event: Event) -> None:
        """The step is described, and not pointed at, so that it takes reading to find it."""
        self._wants_clue = True

    def page(self, checked: Any, fault: Illustrated) -> Page:
        proof = self.given.split()
        letters = proof + [letter for letter in self._steps if letter not in proof]
        steps = element("div", *(self._step(letter, proof) for letter in letters), role="list")
        page = _beside_counterexample(
            "Drag the steps into order, and leave out the false ones.", steps, fault
        )
        if fault.clue and not self._wants_clue:
            return replace(page, controls=[button("Which step?", "clue")])
        return replace(page, notes=[Words(fault.clue)])

    def _step(self, letter: str, proof: list[str]) -> Element:
        is_in = letter in proof
        moves = [
            button(arrow, "place", letter, shift, enabled=is_in, hint=hint)
            for arrow, shift, hint in (("↑", -1, "Move up"), ("↓", 1, "Move down"))
        ]
        return element(
            "div",
            element("span", f"⠿ {proof.index(letter) + 1}" if is_in else "", css="lv-grip"),
            marked_up(self._steps[letter]),
            group(*moves, button("Leave out" if is_in else "Put back", "leave", letter)),
            css="lv-step",
            role="listitem",
            tabindex=0,
            data_id=letter,
            data_do=json.dumps(["place", letter]) if is_in else None,
        )


def _beside_counterexample(instruction: str, sentences: Element, fault: Illustrated) -> Page:
    axis = PeriodAxis.whole(fault.plan.instance) if fault.plan else None
    columns = [[in_full(sentences)], counterexample(fault)]
    return asking(instruction, columns, widths=(2.3, 1), height=150 if fault.cycle else 290, axis=axis)
