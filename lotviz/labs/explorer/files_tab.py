"""The explorer's tab for files: opening one, and taking the present state away."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from lotviz import files
from lotviz.boards.editor import Editor
from lotviz.boards.elements import bar, button, element, group, select
from lotviz.boards.keeping import file_stem
from lotviz.boards.page import Aside, Page, Stack
from lotviz.boards.parts import Event, Part
from lotviz.boards.svg import Element
from lotviz.errors import InputError, NeedsOption
from lotviz.models import Instance

FORMATS = {
    "instance": {"json": "JSON", "csv": "CSV", "xlsx": "Excel"},
    "plan": {"csv": "CSV", "xlsx": "Excel"},
    "figure": {"png": "PNG", "svg": "SVG", "pdf": "PDF"},
}
ACCEPTED = ".json,.csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"
TOO_LARGE = "An upload holds at most 8 MB. lotviz.load reads larger files."
ADVICE = "If any of that matters, enter it under Table, or give it its field's name in the file."
OPTIONS = "Options belong to lotviz.load; here, edit the file and upload it again."


class Upload(NamedTuple):
    """A file from the browser. It is kept so that another of its sheets or items can be chosen."""

    name: str
    content: bytes
    sheets: Sequence[str]
    sheet: str | None = None
    items: Sequence[str] = ()
    item: str | None = None
    reading: files.Reading | None = None


class FilesTab(Part):
    """Opens an uploaded file in an editor."""

    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        self._latest: tuple[Upload, Instance | None] | None = None  # with the instance that was then open

    @property
    def _upload(self) -> Upload | None:
        """The latest upload, unless Undo or another example has left it behind."""
        upload, opened = self._latest or (None, None)
        return upload if opened is self._opened() else None

    @_upload.setter
    def _upload(self, upload: Upload) -> None:
        self._latest = upload, self._opened()

    def _opened(self) -> Instance | None:
        """The instance from which the edits on show began, if Undo still reaches it."""
        history = self._editor.history
        states = reversed((*history.past, history.present))
        return next((state.solved.origin for state in states if not state.solved.edited), None)

    @property
    def stem(self) -> str:
        """What a download is named after: the file that is open, or else the instance."""
        upload = self._upload
        return file_stem(self._editor.instance, Path(upload.name).stem if upload and upload.reading else "")

    def column(self, solved: bool) -> Stack:
        """What the tab shows. A plan can be downloaded only if the instance is `solved`."""
        return [Aside(_files_view(self._editor.instance, solved, self._upload), Page.height)]

    def on_upload(self, event: Event) -> None:
        if event.content is None:
            raise InputError(TOO_LARGE)
        self._read(Upload(event.value, event.content, files.sheets(event.content)))

    def on_sheet(self, event: Event) -> None:
        if self._upload:
            self._read(self._upload._replace(sheet=event.value, items=(), item=None))

    def on_item(self, event: Event) -> None:
        if self._upload:
            self._read(self._upload._replace(item=event.value or None))

    def _read(self, upload: Upload) -> None:
        """If this is refused, the instance stays as it was, and other sheets and items can be tried."""
        self._upload = upload._replace(reading=None)
        try:
            reading = files.read(upload.content, upload.name, sheet=upload.sheet, item=upload.item)
        except NeedsOption as doubt:
            if doubt.option != "item":
                raise InputError(f"{doubt} {OPTIONS}") from None
            self._upload = upload._replace(items=doubt.choices, reading=None)
            raise InputError(f"This file has {len(doubt.choices)} items. Choose one under Open.") from None
        self._editor.open(reading.instance)
        self._upload = upload._replace(reading=reading)


def _files_view(instance: Instance, solved: bool, upload: Upload | None) -> Element:
    """An upload button with its report, the downloads, and the instance as Python."""
    chooser = element("input", type="file", accept=ACCEPTED, data_do='["upload"]')
    opening = [element("label", "Upload a JSON, CSV or spreadsheet file", chooser, css="lv-upload")]
    if upload and len(upload.sheets) > 1:
        names = {name: name for name in upload.sheets}
        opening.append(select("Sheet", names, upload.sheet or upload.sheets[0], "sheet"))
    if upload and upload.items:
        names = {"": "Choose an item"} | {name: name for name in upload.items}
        opening.append(select("Item", names, upload.item or "", "item"))
    notes = _report(upload.reading) if upload and upload.reading else []
    downloads = []
    for what, formats in FORMATS.items():
        buttons = [
            button(
                name,
                "download",
                what,
                suffix,
                enabled=solved or what == "instance",
                hint=f"The {what} as {name}",
            )
            for suffix, name in formats.items()
        ]
        downloads.append(bar(element("span", what.capitalize(), style="width:5em"), group(*buttons)))
    return element(
        "div",
        *(element("h4", "Open"), bar(*opening), element("div", *notes)),
        *(element("h4", "Download"), *downloads),
        *(element("h4", "In Python"), element("pre", files.python_code(instance))),
    )


def _report(reading: files.Reading) -> list[Element]:
    """The warnings, the sheet as it was read, and the notes."""
    warnings = [element("div", f"⚠ {doubt.finding}", css="lv-note lv-alert") for doubt in reading.warnings]
    advice = [element("div", ADVICE, css="lv-note")] if warnings else []
    picture = [element("div", reading._picture, css="lv-sheet")] if reading._picture else []
    notes = [element("div", note, css="lv-note lv-muted") for note in reading.notes]
    return [*warnings, *advice, *picture, *notes]
