"""Exercise sheets to print, each with its own numbers, and a key for the teacher."""

import re
from collections.abc import Collection, Iterator, Sequence
from html import escape, unescape
from pathlib import Path

from lotviz.boards import assets, svg
from lotviz.classroom.pages import document, from_markdown
from lotviz.course import find_chapter
from lotviz.course.chapter import Chapter
from lotviz.course.forms import Form, form_of
from lotviz.course.writing import with_plain_dollars
from lotviz.drawing.networks import network_scene
from lotviz.drawing.window import Window
from lotviz.errors import InputError
from lotviz.files.disk import make_folder, read_bytes, write_bytes
from lotviz.flows import network

KEY = re.compile(r"<article>.*?<h1>Key to worksheet (?P<seed>.*?)</h1>.*?</article>", re.DOTALL)


def write_worksheets(folder: Path, chapters: Sequence[str], seeds: Sequence[str]) -> list[Path]:
    """Write a sheet for each seed and one key. A seed gives the same numbers here as in the notebooks."""
    found = [find_chapter(name) for name in chapters]
    pages, keys, style = {}, [], f"<style>{assets.stylesheet()}</style>"
    for name, seed in _file_names(seeds).items():
        sheet, key = _sheet_and_key(found, seed)
        pages[name] = document(f"Worksheet {seed}", sheet, head=style)
        keys.append(key)
    pages["key.html"] = document("Key", "".join([*_earlier_keys(folder, pages), *keys]), head=style)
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
    sheet = key = ""
    for chapter in chapters:
        heading = f"<h2>{escape(chapter.title)}</h2>"
        sheet += heading
        key += heading
        for exercise in chapter.exercises(seed):
            form = form_of(exercise.judge)
            question = from_markdown(with_plain_dollars(exercise.statement)) + _network(form)
            sheet += f'<section>{question}<div class="space {form.kind}"></div></section>'
            solution = from_markdown(with_plain_dollars(exercise.solution))
            key += f"<section>{question}<blockquote>{solution}</blockquote></section>"
    return (
        _under(f'<h1>Worksheet {escape(seed)}</h1><p class="name">Name</p>', sheet),
        _under(f"<h1>Key to worksheet {escape(seed)}</h1>", key),
    )


def _under(head: str, body: str) -> str:
    """As a table, since a browser repeats a table's head on every printed page."""
    rows = f"<thead><tr><td><header>{head}</header></thead><tr><td>{body}"
    return f'<article><table role="presentation">{rows}</table></article>'


def _network(form: Form) -> str:
    """The flow that a question's board shows, if the question is about one."""
    if not (form.plan and (form.kind == "arcs" or form.network)):
        return ""
    scene = network_scene(
        Window.whole(form.plan.instance), network(form.plan.instance, form.plan), roomy=True
    )
    return f'<div class="lv-board">{_markup(svg.render(scene, 620, 220))}</div>'


def _markup(tree: svg.Element | str) -> str:
    if isinstance(tree, str):
        return escape(tree)
    tag, attributes, *children = tree
    settings = "".join(f' {name}="{escape(str(value))}"' for name, value in attributes.items())
    return f"<{tag}{settings}>{''.join(map(_markup, children))}</{tag}>"
