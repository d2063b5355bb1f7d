"""Exercises of the kind "Prove": put shuffled steps in order, or find the flaw."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from random import Random
from string import ascii_lowercase
from typing import Any

from lotviz.course import judges
from lotviz.course.exercise import Exercise
from lotviz.course.feedback import Feedback
from lotviz.course.forms import IN_LETTERS, Form, illustrated, with_form
from lotviz.errors import InputError
from lotviz.models import Plan
from lotviz.models.fields import is_list


@dataclass(frozen=True, eq=False)
class TrueStep:
    """A true step, in Markdown. Any order is valid that puts each step after those that it `needs`.

    `gives` says in plain words what it contributes, to complete "This step relies on …". A step that
    `supposes` something opens one direction of the proof, which must be finished before the next.
    """

    text: str
    gives: str
    needs: Sequence["TrueStep"] = ()
    supposes: bool = False

    def relies_on(self, other: "TrueStep") -> bool:
        """Directly or through other steps."""
        return any(need is other or need.relies_on(other) for need in self.needs)


@dataclass(frozen=True, eq=False)
class SoundStep:
    """A step of a flawed proof that is not to blame, and why not."""

    text: str
    reason: str


@dataclass(frozen=True, eq=False)
class FalseStep:
    """A step that sounds right, and a counterexample: in plain words, and as a plan with perhaps a rival."""

    text: str
    counterexample: str
    plan: Plan | None = None
    rival: Plan | None = None


def put_in_order(
    random: Random, *, claim: str, steps: Sequence[TrueStep], false_steps: Sequence[FalseStep], hint: str
) -> Exercise:
    """Shuffle the `steps` of a proof, which are given in a valid order, with some false ones."""
    shuffled: list[TrueStep | FalseStep] = [*steps, *false_steps]
    random.shuffle(shuffled)
    by_letter = dict(zip(ascii_lowercase, shuffled, strict=False))
    letter_of = {step: letter for letter, step in by_letter.items()}

    def at_fault(step: TrueStep | FalseStep, fault: str, **picture: object) -> str:
        clue = f"It is the step from which the proof gets {step.gives}." if isinstance(step, TrueStep) else ""
        sentence = f"Step ({letter_of[step]}) {fault}"
        return illustrated(sentence, unlettered=f"A step {fault}", clue=clue, **picture)

    def judge(answer: object) -> str | None:
        proof: list[TrueStep] = []
        for letter in _read_letters(answer, by_letter):
            step = by_letter[letter]
            if isinstance(step, FalseStep):
                return at_fault(step, f"is false. {step.counterexample}", plan=step.plan, rival=step.rival)
            proof.append(step)
        for position, step in enumerate(proof):
            for need in step.needs:
                if need not in proof:
                    return at_fault(step, f"relies on {need.gives}, which you have left out.")
                if need not in proof[:position]:
                    return at_fault(step, f"comes too early: it relies on {need.gives}.")
        for step in steps:
            if step not in proof:
                return f"Sound so far, but the proof still lacks {step.gives}."
        if step_astray := _under_another_supposition(proof):
            return at_fault(step_astray, "of one direction stands under the supposition of the other.")
        return None

    order = " ".join(letter_of[step] for step in steps)
    worked = "\n".join(f"- {_label(step, letter_of)} {step.text}" for step in steps)
    refuted = "\n\n".join(
        f"**({letter_of[step]})** {step.text} *False.* {step.counterexample}" for step in false_steps
    )
    has_directions = any(step.supposes for step in steps)
    return Exercise(
        kind="Prove",
        question=f"{claim}\n\nProve this with the steps below. Leave out the false ones, and {IN_LETTERS}",
        data=_lettered({letter: step.text for letter, step in by_letter.items()}),
        hints=[hint, f"{len(false_steps)} steps are false. Try each general statement on two periods."],
        solution=f"**{order}** is one valid order, and so is any that obeys each “after”"
        f"{', and finishes one direction before it starts the other' * has_directions}.\n\n"
        f"{worked} ∎\n\n{refuted}",
        judge=with_form(judge, Form("order", list(by_letter))),
        answer=order,
        mistake=f"{letter_of[false_steps[0]]} {order}",
    )


def _under_another_supposition(proof: Sequence[TrueStep]) -> TrueStep | None:
    """The first step that goes back to one direction, after the supposition of another has been made."""
    suppositions: list[TrueStep] = []
    for step in proof:
        if step.supposes:
            suppositions.append(step)
        elif any(step.relies_on(earlier) for earlier in suppositions[:-1]):
            return step
    return None


def find_the_flaw(*, claim: str, steps: Sequence[SoundStep | FalseStep], hint: str, moral: str) -> Exercise:
    """A false claim, with a proof in which one step does not follow from those before it."""
    by_letter = dict(zip(ascii_lowercase, steps, strict=False))
    (flaw,) = (step for step in steps if isinstance(step, FalseStep))
    right = ascii_lowercase[steps.index(flaw)]
    faults = {
        letter: illustrated(
            f"Step ({letter}) is sound. {step.reason}", unlettered=f"That step is sound. {step.reason}"
        )
        for letter, step in by_letter.items()
        if isinstance(step, SoundStep)
    }
    choose = judges.choice({letter: faults.get(letter) for letter in by_letter})
    found = Feedback(True, illustrated(f"Right. {flaw.counterexample}", plan=flaw.plan, rival=flaw.rival))
    return Exercise(
        kind="Prove",
        question=f"{claim}\n\nThis claim is false, so its proof has a flaw. Which step does not follow from "
        "what stands before it?",
        data=_lettered({letter: step.text for letter, step in by_letter.items()}),
        hints=[hint, "Find a small instance that breaks the claim, and take it through the steps."],
        solution=f"**({right})**. {flaw.counterexample}\n\n{moral}",
        judge=with_form(lambda answer: choose(answer) or found, Form("steps", list(by_letter))),
        answer=right,
        mistake=ascii_lowercase[len(steps) - 1],
    )


def _label(step: TrueStep, letter_of: Mapping[TrueStep | FalseStep, str]) -> str:
    """A step's letter and those it must follow, so that a sheet can be marked by hand."""
    label = f"**({letter_of[step]})**"
    if not step.needs:
        return label
    return f"{label} *after {', '.join(letter_of[need] for need in step.needs)}.*"


def _lettered(texts: Mapping[str, str]) -> str:
    return "\n\n".join(f"**({letter})** {text}" for letter, text in texts.items())


def _read_letters(answer: Any, known: Mapping[str, object]) -> list[str]:
    """The letters of "c a b", "c, a, b", "cab" or ["c", "a", "b"]."""
    if is_list(answer):
        answer = " ".join(map(str, answer))
    letters = re.findall(r"\w", answer.lower()) if isinstance(answer, str) else []
    if not letters or not set(letters) <= set(known):
        raise InputError(f'Give letters from a to {max(known)} in quotes, as in "c a b".')
    for letter in letters:
        if letters.count(letter) > 1:
            raise InputError(f"Step ({letter}) is there more than once.")
    return letters
