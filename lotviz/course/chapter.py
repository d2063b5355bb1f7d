"""A chapter: the functions that make its exercises, from the course or from a lecturer's own file."""

import copy
import importlib
import os
import runpy
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

from lotviz.course.answer_file import Place, place_in_notebook
from lotviz.course.exercise import Exercise, latest_mark
from lotviz.course.feedback import Tally
from lotviz.course.programs import describe_error
from lotviz.errors import InputError
from lotviz.files.disk import path_named
from lotviz.models.fields import format_given, is_list

Maker = Callable[[Random], Exercise]


class Exercises:
    """The exercises of one chapter, numbered from 1."""

    def __init__(self, exercises: Sequence[Exercise], _place: Place | None = None) -> None:
        self._place = _place or Place()
        self._by_number = {number: copy.copy(exercise) for number, exercise in enumerate(exercises, 1)}
        for number, exercise in self._by_number.items():
            object.__setattr__(exercise, "number", number)  # `replace` would try each judge again
            object.__setattr__(exercise, "_place", self._place)

    def tally(self) -> Tally:
        """How many were right at their latest check, and what to do next. In a notebook it keeps up."""
        return Tally({exercise.number: latest_mark(exercise) for exercise in self}, self._follow)

    def _follow(self, widget: object) -> None:
        self._place.tallies[widget] = self.tally

    def __getitem__(self, number: int) -> Exercise:
        if number not in self._by_number:
            raise InputError(f"The exercises are numbered 1 to {len(self)}.")
        return self._by_number[number]

    def __iter__(self) -> Iterator[Exercise]:
        return iter(self._by_number.values())

    def __len__(self) -> int:
        return len(self._by_number)

    def __repr__(self) -> str:
        return f"<Exercises 1 to {len(self)}>"


@dataclass(frozen=True)
class Chapter:
    """A title, and a function for each exercise. `file` is where a lecturer's own chapter came from.

    Its answers are saved under its `name`.
    """

    title: str
    makers: Sequence[Maker]
    file: Path | None = None
    name: str = ""

    def exercises(self, seed: int | str) -> Exercises:
        """Each function draws numbers of its own, so adding an exercise changes no other."""
        place = place_in_notebook(self.name, len(self.makers), str(seed)) or Place(str(seed))
        return Exercises([self._make(maker, seed) for maker in self.makers], place)

    def _make(self, maker: Maker, seed: int | str) -> Exercise:
        try:
            exercise = maker(Random(f"{seed} {maker.__name__}"))
        except Exception as error:
            if self.file is None:
                raise
            cause = describe_error(error, str(self.file))
            raise InputError(f"In {self.file}, with the seed {seed!r}, {maker.__name__} {cause}") from error
        if not isinstance(exercise, Exercise):
            raise InputError(f"{maker.__name__} must return an Exercise, not {format_given(exercise)}.")
        return exercise


def course_chapter(name: str, title: str) -> Chapter:
    """One of the modules in chapters/."""
    return Chapter(title, importlib.import_module(f"lotviz.course.chapters.{name}").EXERCISES, name=name)


def own_chapter(path: str | os.PathLike[str]) -> Chapter:
    """Run a Python file that lists its functions as EXERCISES. Its docstring gives the title."""
    file = path_named(path)
    if not file.is_file():
        raise InputError(f"There is no chapter file {file.resolve()}.")
    try:
        names = runpy.run_path(str(file))
    except Exception as error:
        raise InputError(f"{file} {describe_error(error, str(file))}") from error
    makers = names.get("EXERCISES", ())
    if not (is_list(makers) and makers and all(callable(m) and hasattr(m, "__name__") for m in makers)):
        raise InputError(
            f"{file} must list its functions, without calling them, as in EXERCISES = [first, second]."
        )
    docstring = (names["__doc__"] or "").strip()
    title = docstring.splitlines()[0].rstrip(".") if docstring else file.stem
    return Chapter(title, makers, file, file.name)
