"""The course's exercises, which check an answer and say what is wrong with it."""

from __future__ import annotations

import os

from lotviz.course import judges
from lotviz.course.chapter import Chapter, Exercises, course_chapter, own_chapter
from lotviz.course.exercise import Exercise
from lotviz.course.growth import measure_growth
from lotviz.errors import InputError
from lotviz.models.fields import format_given, suggestion

__all__ = ["CHAPTERS", "Exercise", "exercises", "judges", "measure_growth"]

# Each is the name of a notebook, less its number, and of a module in chapters/.
CHAPTERS = {
    "lot_sizing": "Lot sizing",
    "corridor": "Inventory bounds and the corridor",
    "remanufacturing": "Remanufacturing",
    "extreme_flows": "Extreme flows and Love's properties",
    "time_windows": "Time windows",
    "capacities": "Cumulative capacities",
    "four_models": "Four models, one problem",
    "algorithms": "Algorithms",
    "complexity": "Complexity",
    "limits": "Where the theory ends",
    "own_data": "Your own data",
    "formulations": "Formulations",
    "experiments": "Experiments",
}


def exercises(chapter: str | os.PathLike[str], seed: int | str = 0) -> Exercises:
    """A chapter's exercises, numbered from 1. Each `seed`, such as a student's name, has its own numbers.

    `chapter` is a name in `CHAPTERS`, or a Python file of your own, such as "week3.py".

    Examples
    --------
    >>> from lotviz import course
    >>> course.exercises("corridor", seed="Ada")[1].check([1, 2]).message
    'That has 2 entries, and the answer has 4.'
    """
    return find_chapter(chapter).exercises(seed)


def find_chapter(name: str | os.PathLike[str]) -> Chapter:
    """A chapter of the course by its name, or a lecturer's own by its file."""
    if isinstance(name, os.PathLike) or str(name).endswith(".py"):
        return own_chapter(name)
    if name not in CHAPTERS:
        raise InputError(
            f"There is no chapter {format_given(name)}; {suggestion(name, CHAPTERS)} "
            "The name of a chapter file of your own ends in .py."
        )
    return course_chapter(name, CHAPTERS[name])
