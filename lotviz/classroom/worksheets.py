"""Exercise sheets to print, each with its own numbers, and a key for the teacher."""

import re
from collections.abc import Collection, Iterator, Sequence
from html import escape, unescape
from pathlib import Path

from lotviz.classroom.pages import document, from_markdown
from lotviz.course import find_chapter
from lotviz.course.chapter import Chapter
from lotviz.course.writing import with_plain_dollars
from lotviz.errors import InputError
from lotviz.files.disk import make_folder, read_bytes, write_bytes

KEY = re.compile(r"<article><h1>Key to worksheet (?P<seed>.*?)</h1>.*?</article>", re.DOTALL)


def write_worksheets(folder: Path, chapters: Sequence[str], seeds: Sequence[str]) -> list[Path]:
    """Write a sheet for each seed and one key. A seed gives the same numbers here as in the notebooks."""
    found = [find_chapter(name) for name in chapters]
    pages, keys = {}, []
    for name, seed in _file_names(seeds).items():
        sheet, key = _sheet_and_key(found, seed)
        pages[name] = document(f"Worksheet {seed}", sheet)
        keys.append(key)
    pages["key.html"] = document("Key", "".join([*_earlier_keys(folder, pages), *keys]))
    make_folder(folder)
    for name, page in pages.items():
        write_bytes(folder / name, page)
    return [folder / name for name in pages]


def _earlier_keys(folder: Path, rewritten: Collection[str]) -> Iterator[str]:
    """The parts of the folder's key whose sheets stay in place."""
    key = folder / "key.html"
    for part in KEY.finditer(read_bytes(key).decode(errors="replace") if key.is_file() else ""):
        (name,) = _file_names([unescape(part["seed"])])
        if name not in rewritten and (folder / name).exists():
            yield part[0]


def _file_names(seeds: Sequence[str]) -> dict[str, str]:
    """The seed of each sheet, by the name of its file."""
    names: dict[str, str] = {}
    for seed in dict.fromkeys(seeds):
        name = "sheet-{}.html".format(re.sub(r"\W+", "-", seed.lower())[:60])
        if name in names:
            raise InputError(
                f"The seeds '{names[name]}' and '{seed}' would share the file {name}; change one."
            )
        names[name] = seed
    return names


def _sheet_and_key(chapters: Sequence[Chapter], seed: str) -> tuple[str, str]:
    """The same questions twice: with room to write, and with the solutions."""
    sheet = f"<h1>Worksheet {escape(seed)}</h1>"
    key = f"<h1>Key to worksheet {escape(seed)}</h1>"
    for chapter in chapters:
        heading = f"<h2>{escape(chapter.title)}</h2>"
        sheet += heading
        key += heading
        for exercise in chapter.exercises(seed):
            question = from_markdown(with_plain_dollars(exercise.statement))
            sheet += f'<section>{question}<div class="space"></div></section>'
            solution = from_markdown(with_plain_dollars(exercise.solution))
            key += f"<section>{question}<blockquote>{solution}</blockquote></section>"
    return f"<article>{sheet}</article>", f"<article>{key}</article>"
