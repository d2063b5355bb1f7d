"""The text in a file's bytes, whatever its encoding."""

import json
import re

from lotviz.errors import InputError
from lotviz.files.doubts import refusal
from lotviz.models.fields import format_given

CODE_PAGES = [f"cp{number}" for number in (*range(1250, 1259), 874, 932, 949, 950)] + ["gb18030"]


def decoded(content: bytes, encoding: str | None, notes: list[str]) -> str:
    """The text of a file, with a note if its encoding had to be guessed."""
    marked = json.detect_encoding(content)  # by a byte-order mark or by zero bytes; otherwise UTF-8
    try:
        return content.decode(encoding or marked).removeprefix("\ufeff")
    except LookupError:
        raise InputError(f"There is no text encoding named {format_given(encoding)}; try 'cp1252'.") from None
    except UnicodeError:
        if encoding or marked != "utf-8" or not (guess := _code_page(content)):
            opening = f"The file is not {encoding or marked} text. Save it as CSV UTF-8, or"
            raise refusal(opening, {"encoding": "CODE_PAGE"}) from None
    notes.append(
        f"The file is not UTF-8, so it was read as {guess}. If letters look wrong, save it as CSV UTF-8 "
        "or set the encoding option."
    )
    return content.decode(guess, errors="replace")


def _code_page(content: bytes) -> str | None:
    """A few scattered accents are too little for statistics, and most often Western European."""
    from charset_normalizer import from_bytes

    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", content):
        return "cp1252"
    best = from_bytes(content, cp_isolation=CODE_PAGES).best()
    return best.encoding if best else None
