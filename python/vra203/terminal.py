"""Text laid out for a terminal."""

import codecs
import io
import re
import textwrap
import unicodedata
from collections.abc import Sequence

_WIDTH = 110
_PLAIN_SIGNS = str.maketrans(
    {"–": "-", "—": "-", "−": "-", "‘": "'", "’": "'", "“": '"', "”": '"', "±": "+/-", "×": "x", "·": "*"}
    | {"≤": "<=", "≥": ">=", "§": "Sec.", "\ufffd": "?"}
)


def fit_to_encoding(*streams: object) -> None:
    """Where a stream's encoding lacks a character, write its nearest plain spelling."""
    codecs.register_error("vra203.plain", _spell_plainly)
    for stream in streams:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="vra203.plain")


def _spell_plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letters = unicodedata.normalize("NFKD", error.object[error.start : error.end].translate(_PLAIN_SIGNS))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return plain.encode("ascii", "backslashreplace").decode(), error.end


def paragraph(text: str, indent: str = "") -> str:
    return textwrap.fill(text, _WIDTH, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False)


def table(rows: Sequence[Sequence[str]], alignment: str) -> list[str]:
    """`alignment` has a < or > for each column."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    template = "".join(f"  {{:{side}{width}}}" for side, width in zip(alignment, widths, strict=True))
    return [template.format(*row).rstrip() for row in rows]


def as_text(lines: Sequence[str]) -> str:
    """A control character in a name from a user's file must not reach the terminal as a command."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", "\ufffd", "\n".join(lines))


def outline(sentences: Sequence[str]) -> list[str]:
    """The first as a statement, and the others as points under it."""
    points = [
        textwrap.fill(text, _WIDTH, initial_indent="    - ", subsequent_indent="      ") for text in sentences[1:]
    ]
    return [paragraph(sentences[0], "  "), *points]
