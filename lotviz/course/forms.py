"""What a judge tells a board: the form in which an answer is given, and what to draw when it is wrong."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from lotviz.course.feedback import Judge
from lotviz.flows import Cycle
from lotviz.flows.networks import Graph
from lotviz.models import LSB, Instance, Plan, convert
from lotviz.models.field_table import FIELDS

Kind = Literal["text", "choice", "steps", "order", "list", "plan", "periods", "arcs", "instance"]
IN_LETTERS = 'give the letters of all the others in a valid order, as in `"c a b"`.'  # which a board has not
NO_PLAIN_LIST = (
    r"(?im)^\||\n\s*\n(?!\W*\([a-z]\))\S|\b(of the|the two) above\b"  # a table, more text, or an order
)


@dataclass(frozen=True)
class Form:
    """How an answer is given.

    Attributes
    ----------
    kind
        A "choice" is shuffled, and the "steps" of a flawed proof are not.
    letters
        Those of a choice, or of steps. Their words stand in the exercise's data.
    name
        What each entry of a list is called.
    instance
        The one that a list or a plan is about, or the one to start editing.
    any_model
        Whether an instance may be told in another model.
    fields
        Those of an instance that its board offers to edit.
    plan
        The one that the question gives.
    network, arcs
        For a list of flows: the network that shows such a list, and the kind of arc that each entry is on.
    """

    kind: Kind
    letters: Sequence[str] = ()
    name: str = "your answer"
    instance: Instance | None = None
    any_model: bool = False
    fields: Sequence[str] = tuple(FIELDS)
    plan: Plan | None = None
    network: Callable[[Sequence[float]], Graph] | None = field(default=None, repr=False)
    arcs: str = "production"


def with_form(judge: Judge, form: Form) -> Judge:
    """The judge, which now carries a form."""
    vars(judge)["form"] = form
    return judge


def form_of(judge: Judge | None) -> Form:
    """The form that a judge carries, or else a box for text."""
    form = getattr(judge, "form", None)
    return form if isinstance(form, Form) else Form("text")


def drawn_on(judge: Judge, **more: Any) -> Judge:
    """One of the usual judges, with more in its form."""
    return with_form(judge, replace(form_of(judge), **more))


def blank(model: str, periods: int) -> Instance:
    """An instance to start from, with no costs."""
    return convert(LSB(demand=[10] * periods), to=model).replace(description="")


class Illustrated(str):
    """A judge's sentence, with what a board draws beside it. To `check` it is only a sentence."""

    plan: Plan | None = None
    heading: str = "Corridor"  # of the plan's picture
    rival: Plan | None = None  # dashed, for comparison
    cycle: Cycle | None = None
    period: int | None = None  # the one at fault
    clue: str = ""  # by which a reader can find the step at fault
    unlettered: str = ""  # the same sentence, for a board that does not name the step


def illustrated(sentence: str, **details: object) -> Illustrated:
    """A sentence with some of those attributes."""
    result = Illustrated(sentence)
    vars(result).update(details)
    return result


def lettered_in(markdown: str, letters: Sequence[str]) -> Mapping[str, str]:
    """The words of each letter, if the Markdown is just such a list, and none refers to another.

    >>> lettered_in("(a) It falls.\\n(b) It rises.", "ab"), lettered_in("(a) Up.\\n(b) Not (a).", "ab")
    ({'a': 'It falls.', 'b': 'It rises.'}, {})
    """
    before, *parts = re.split(r"(?<![\w$])\**\(([a-z])\)\**(?![^\s.,;:])", markdown)
    if before.strip() or sorted(parts[::2]) != sorted(letters) or re.search(NO_PLAIN_LIST, markdown):
        return {}
    return {letter: words.strip() for letter, words in zip(parts[::2], parts[1::2], strict=True)}
