"""Text in the encodings that people save, as blocks of whole lines in UTF-8."""

import codecs
import re
from collections.abc import Iterator

from vra203.errors import InputError
from vra203.load.formats import limits
from vra203.load.formats.containers import Stream, check_size

BLOCK_BYTES = 16 * 2**20
_OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}")  # a western language never has so many accents in a row
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def _as_windows_text(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    if _OTHER_SCRIPT.match(error.object, error.start):
        raise error
    return bytes(error.object[error.start : error.end]).decode("cp1252", "replace"), error.end


codecs.register_error("vra203_cp1252", _as_windows_text)


def decode(stream: Stream, size: int) -> Iterator[bytes]:
    """The stream as UTF-8. Bytes that are not valid UTF-8 are read as cp1252, as the Bureau's own files need."""
    decoder = None
    try:
        for chunk in stream.chunks(size):
            decoder = decoder or _choose_decoder(chunk)
            text = decoder.decode(chunk).encode()
            if b"\0" in text:
                raise InputError(f"{stream.label} holds bytes that are not text. Save the table again as CSV.")
            yield text
        if decoder:
            yield decoder.decode(b"", final=True).encode()
    except UnicodeError:
        raise InputError(
            f"{stream.label} is not whole text in UTF-8, UTF-16 or cp1252: it is truncated, or in another encoding. "
            "Copy it again, or save it as UTF-8."
        ) from None


def read_whole(stream: Stream) -> str:
    whole = bytearray()
    for chunk in decode(stream, BLOCK_BYTES):
        whole += chunk
        check_size(stream.label, len(whole), limits.WHOLE_FILE_BYTES)
    return whole.decode()


def line_blocks(stream: Stream) -> Iterator[bytes]:
    """Blocks that end at the end of a row, with every kind of line break turned into a line feed."""
    rest, lines = b"", 0
    for chunk in decode(stream, BLOCK_BYTES):
        text = rest + chunk
        # A final carriage return may be the first half of a line break.
        text, held = (text[:-1], b"\r") if text.endswith(b"\r") else (text, b"")
        if b"\r" in text:
            text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        check_lines(stream.label, text, lines)
        end = _last_row_end(text)
        block, rest = text[:end], text[end:] + held
        lines += block.count(b"\n")
        if block:
            yield block
    if rest := rest.rstrip(b"\r\x1a"):
        yield rest + b"\n"


def check_lines(label: str, text: bytes, lines_before: int = 0) -> None:
    start = 0
    while len(text) - start > limits.LINE_BYTES:
        end = text.rfind(b"\n", start, start + limits.LINE_BYTES + 1)
        if end < 0:
            line = lines_before + text.count(b"\n", 0, start) + 1
            raise InputError(
                f"{label}, row {line}: the line is longer than the limit of {limits.describe(limits.LINE_BYTES)}. "
                "Save the table as CSV with one row on each line."
            )
        start = end + 1


def _last_row_end(text: bytes) -> int:
    last = end = text.rfind(b"\n") + 1
    quotes = text.count(b'"', 0, end) if b'"' in text else 0
    while quotes % 2 and last - end < limits.LINE_BYTES:
        earlier = text.rfind(b"\n", 0, end - 1) + 1
        quotes -= text.count(b'"', earlier, end)
        end = earlier
    return last if quotes % 2 else end


def _choose_decoder(start: bytes) -> codecs.IncrementalDecoder:
    encoding = next((encoding for mark, encoding in _MARKS.items() if start.startswith(mark)), None)
    even, odd = start[0:200:2].count(0), start[1:200:2].count(0)
    if not encoding and max(even, odd) > min(len(start), 200) / 4 and not min(even, odd):
        encoding = "utf-16-be" if even else "utf-16-le"
    if encoding:
        return codecs.getincrementaldecoder(encoding)()
    return codecs.getincrementaldecoder("utf-8-sig")("vra203_cp1252")
