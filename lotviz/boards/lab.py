"""What every lab has round its own pictures: the instance's panels, a table, Reveal, Undo and Keep."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from os import PathLike
from typing import Literal, Self

from lotviz.boards.arranging import NARROW
from lotviz.boards.board import Board
from lotviz.boards.board_state import Solved
from lotviz.boards.editor import RESTING, Editor
from lotviz.boards.elements import autoplay, button, extra, group, recorded, tabs
from lotviz.boards.instance_figures import InstanceFigures
from lotviz.boards.keeping import Keeping, file_stem
from lotviz.boards.page import Aside, Figure, Page, PeriodAxis, Stack, Words
from lotviz.boards.parts import Event, Part
from lotviz.boards.planner import Planner
from lotviz.boards.posing import Posing, click
from lotviz.boards.reveal import Reveal
from lotviz.boards.svg import Element
from lotviz.boards.table import format_entry
from lotviz.docstrings import parameters_from
from lotviz.errors import InputError
from lotviz.files.disk import path_named, write_bytes
from lotviz.models import LSR, Instance, Plan
from lotviz.models.derived import caution
from lotviz.models.fields import format_given, is_list, suggestion

NARROW_TABLE = 290  # the table's height on a narrow screen, where a picture must fit under it
FEW_PANELS = 390  # the height of one or two
MOST_ON_A_SLIDE = 3

Panels = Sequence[str] | None

lab_function = parameters_from("""
    Parameters
    ----------
    instance
        An instance of any model, a file, or the name of an example.
    production
        The plan to start from, or its lots.
    hidden
        Whether the optimal plan and its cost wait for a button, Reveal.
    panels
        Those to show, if not all. With a tab among them, such as "table", the board opens on it.
""")


class Lab(Board):
    """An editor, any further parts, and the `_own_page` that a subclass describes.

    Most put the instance's figures on the left. A page that has none gets a tab for them.

    Parameters
    ----------
    price
        The cost to show first.
    shown
        Gives the plan that the pictures may show, if that is not simply the editor's.
    """

    _panels_carry_over = True  # to the lab that `_call` names

    def __init__(
        self,
        editor: Editor,
        *parts: Part,
        hidden: bool = False,
        price: str = "",
        shown: Callable[[], Plan | None] | None = None,
    ) -> None:
        self._editor, self._figures = editor, InstanceFigures(editor, price)
        self._has_planner = any(isinstance(part, Planner) for part in parts)
        self._reveal = Reveal(hidden)
        self._keeping = Keeping(editor, self._line, keeps_plan=self._has_planner)
        self._plan_to_show = shown or (lambda: editor.plan)
        self._first_view, self._chosen_view = "picture", ""
        super().__init__(*parts, editor, self._figures, self._reveal, self._keeping, Posing(self))

    @property
    def instance(self) -> Instance:
        """The instance on show. Assign one to show it."""
        return self._editor.instance

    @instance.setter
    def instance(self, instance: Instance) -> None:
        with self._lock:
            self._editor.adopt(Solved.of(instance))
            self._editor.mid_edit, self._drafts = False, {}
            self._show_change()

    @property
    def plan(self) -> Plan | None:
        """The learner's own plan in a lab that has one, or else the optimal plan. None if there is none."""
        return self._editor.plan

    def save(self, path: str | PathLike[str], step: int | Literal["all"] | None = None) -> None:
        """Write the picture in view to a file, without controls or tables. The board stays as it is.

        Parameters
        ----------
        path
            Its name ends in .pdf, .svg or .png, or in .gif for a film of all the steps.
        step
            The step to show in place of the present one, counted from 1. With "all", a PDF gets a page for
            each, on axes that stay still unless the steps move along them.

        Examples
        --------
        >>> from lotviz import labs
        >>> labs.transformation("bakery", to="LSR").save("slide.pdf", step=3)
        """
        if not isinstance(path, str | PathLike):
            raise InputError(f"save takes the name of a file, not {format_given(path)}.")
        file = path_named(path)
        write_bytes(file, self._picture_file(file.suffix.lower(), step))

    def _picture_file(self, suffix: str, step: object = None) -> bytes:
        from lotviz.boards.saving import chosen_steps, picture_file  # matplotlib is slow to load
        from lotviz.boards.stills import Picture

        with self._borrowed():
            room, self._room = self._room, replace(self._room, still=True)
            self._leave_the_table()
            steps = [None] if step is None and suffix != ".gif" else self._each_step()
            pictures = chosen_steps((Picture.of(self._page(), room) for _ in steps), step, suffix)
        return picture_file(pictures, suffix)

    def _leave_the_table(self) -> None:
        if self._view != "instance":
            self._chosen_view = "picture"

    def _invitation(self, words: str) -> str:
        """Words that ask the user to do something, which a saved picture leaves out."""
        return "" if self._room.still else words

    def _each_step(self) -> Iterator[None]:
        """Put the board in each of its steps in turn. They are those that a clicker goes through."""
        while click(self, self._own_page().controls, "back"):
            pass
        yield
        while click(self, self._own_page().controls, "forward"):
            yield

    def _on_picture(self, event: Event) -> None:
        self._announce("Drawing the picture…")
        name, *_ = self._call("")
        self._download(
            f"{file_stem(self.instance)}-{name.removeprefix('labs.')}.png", self._picture_file(".png")
        )

    @property
    def _shown(self) -> Plan | None:
        """The plan that the pictures show."""
        return None if self._reveal.hidden else self._plan_to_show()

    @property
    def _view(self) -> str:
        """The tab on show. A slide has too little room to open on the table."""
        is_too_large = self._room.height and self._first_view == "table"
        return self._chosen_view or ("picture" if is_too_large else self._first_view)

    def _verdict(self) -> tuple[Words, Words]:
        """The result line and its remark."""
        if self._reveal.hidden and self.plan:
            question = "What will the best plan be?" + self._invitation(" Decide, and then press Reveal.")
            return Words("Total cost ?"), Words(question, "muted")
        return self._editor.solved.verdict()

    def _own_page(self) -> Page:
        raise NotImplementedError

    def _page(self) -> Page:
        page = self._with_chosen_panels(self._own_page())
        axis = PeriodAxis(
            lambda width: self._editor.window(width, page.most_periods),
            lambda window: self._figures.strip(window, self._shown),
        )
        if not page.columns:
            return page
        views = ["picture", *(["instance"] if page.instance_tab else []), "table", *page.more_views]
        if self._view not in views:
            self._chosen_view = "picture"
        view_tabs = tabs({name: name.capitalize() for name in views}, self._view, "view")
        everywhere = button(
            "All periods", "everywhere", pressed=self._editor.everywhere, css="lv-touch lv-extra"
        )
        controls = [
            *self._reveal.controls(),
            *page.controls,
            everywhere,
            view_tabs,
            self._history_buttons(page),
        ]
        if self._editor.mid_edit:
            controls.append(autoplay("release", RESTING))
        cautions = (caution(self.instance), self._editor.state.note)
        notes = [*page.notes, *(Words(words, "alert") for words in cautions if words)]
        shown = page if self._view == "picture" else self._with_view(page)
        badges = [*page.badges, extra(button("↓", "picture", hint="Download image"))]
        whole = replace(shown, controls=controls, notes=notes, axis=axis, badges=badges)
        return whole if self._room.still else self._keeping.added_to(whole)

    def _call(self, file: str) -> list[str]:
        """The function that opens this lab on a file, and its arguments. A lab's module has its name."""
        _, _, name, *_ = type(self).__module__.split(".")
        return [f"labs.{name}", file]

    def _can_start_here(self) -> bool:
        """Whether the lab's function takes the instance on show. An edit can lead where most cannot start."""
        return self._editor.solved.optimum is not None

    def _line(self, file: str) -> str:
        """The code that brings this very board back, in a new kernel too."""
        name = json.dumps(file, ensure_ascii=False)
        instance = f"lotviz.load({name})"
        if self.instance is not self._editor.solved.origin:
            name = instance = f'lotviz.convert({instance}, to="{self.instance.model}")'
        function, *arguments = self._call(name)
        if self.plan and (self._has_planner or self._editor.state.lots):
            arguments.append(f"[{', '.join(map(format_entry, self.plan.production))}]")
        if self._reveal.hidden:
            arguments.append("hidden=True")
        if self._room.panels and self._panels_carry_over:
            arguments.append(f"panels={json.dumps(sorted(self._room.panels))}")
        if self._can_start_here():
            return f"import lotviz; lotviz.{function}({', '.join(arguments)})"
        options = ", ".join(argument for argument in arguments if re.match(r"\w+=", argument))
        return f"import lotviz; board = lotviz.{function}({options}); board.instance = {instance}; board"

    def _panel_names(self) -> list[str]:
        page = self._own_page()
        return list(dict.fromkeys(_panel(item) for column in (*page.columns, page.footer) for item in column))

    def _only(self, panels: Panels) -> Self:
        """The lab with only these panels, or as it is for None. One may be a tab, on which it then opens."""
        if panels is None:
            return self
        views = ["instance", "table", *self._own_page().more_views]
        chosen, known = [panels] if isinstance(panels, str) else panels, [*self._panel_names(), *views]
        if not is_list(chosen) or not len(chosen):
            raise InputError(f"panels must be a list of at least one of {', '.join(known)}.")
        for name in chosen:
            if name not in known:
                raise InputError(f"There is no panel {format_given(name)}; {suggestion(name, known)}")
        self._first_view = next((name for name in chosen if name in views), "picture")
        self._room = replace(self._room, panels=frozenset(chosen).difference(views))
        self._show_change()
        return self

    def _with_chosen_panels(self, page: Page) -> Page:
        """A few that were asked for are all wanted on a slide too, and need less height."""
        chosen = self._room.panels
        columns = [[item for item in column if _panel(item) in chosen] for column in page.columns]
        if not chosen or not page.has_panels:
            return page
        if len(chosen) <= MOST_ON_A_SLIDE:
            columns = [[i._replace(main=True) if isinstance(i, Figure) else i for i in c] for c in columns]
        return replace(
            page,
            columns=[column for column in columns if column],
            widths=page.widths if all(columns) else (),
            footer=[aside for aside in page.footer if aside.name in chosen],
            height=min(page.height, FEW_PANELS) if len(chosen) <= 2 else page.height,
            instance_tab=page.instance_tab or "plan" not in chosen,
        )

    def _with_view(self, page: Page) -> Page:
        """On a tab other than the picture, that tab's column stands beside the page's chief figures."""
        beside = [figure for figure in page.figures if figure.main] if page.instance_tab else page.columns[-1]
        if self._room.height:
            beside = [figure for figure in beside if figure.main][:1]
        widths = (1.6, 1) if self._room.height and self._view == "table" else ()
        return replace(page, columns=[self._view_column(page), beside], widths=widths, footer=())

    def _view_column(self, page: Page) -> Stack:
        if self._view in page.more_views:
            return page.more_views[self._view]()
        if self._view == "table":
            in_a_notebook = Page.height if self._room.width >= NARROW else NARROW_TABLE
            return self._figures.table(self._room.height or in_a_notebook)
        on_a_slide = ("plan", "model returns" if isinstance(self.instance, LSR) else "model")
        return [
            item._replace(name=f"instance {item.name}", main=item.name in on_a_slide)
            if isinstance(item, Figure)
            else item
            for item in self._figures.column(self._shown)
        ]

    def _on_view(self, event: Event, view: str) -> None:
        self._chosen_view, self._room = view, replace(self._room, enlarged="")

    def _history_buttons(self, page: Page) -> Element:
        history = self._editor.history
        undo = button("Undo", "undo", enabled=bool(history.past))
        redo = extra(button("Redo", "redo", enabled=bool(history.future)))
        reset = extra(button("Reset", "reset", enabled=history.present != self._editor.start))
        return (
            group(recorded(undo), redo, recorded(reset)) if page.undo_is_a_step else group(undo, redo, reset)
        )


def _panel(item: Figure | Aside) -> str:
    panel, *_ = item.name.split()
    return panel
