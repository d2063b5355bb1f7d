"""Exercises of the kind "Model": a story in words, to be turned into an instance."""

from collections.abc import Sequence
from math import inf

from lotviz.course.equivalence import same_plans
from lotviz.course.exercise import Exercise
from lotviz.course.writing import code
from lotviz.models import Instance


def model_the_story(
    *,
    story: str,
    answer: Instance,
    hints: Sequence[str],
    explanation: str,
    mistake: Instance,
    whole_units: bool = False,
) -> Exercise:
    """Ask for an instance with the same plans and costs as `answer`."""
    has_upper_wall = answer.corridor.upper[-1] < inf  # only LSB can do without one
    model = ", in any model," if has_upper_wall else ""
    return Exercise(
        kind="Model",
        question=story,
        data=f"Give an instance{model} that allows the same plans as the story, at the same costs.",
        hints=hints,
        solution=f"{code(answer)}\n\n{explanation}",
        judge=same_plans(answer, whole_units=whole_units),
        answer=answer,
        mistake=mistake,
    )
