"""Text in the encodings that people save."""

from charset_normalizer import from_bytes

from vra203.errors import InputError
from vra203.load.formats import limits
from vra203.load.formats.containers import Stream

_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "cp1252"]


def read_text(stream: Stream) -> str | None:
    """None for a file that is too large to hold in memory."""
    data = bytearray()
    for chunk in stream.chunks():
        data += chunk
        if len(data) > limits.WHOLE_FILE_BYTES:
            return None
    # The best fit, but in a short file a minus sign of UTF-8 can score as three letters of cp1252.
    found = max(from_bytes(data, cp_isolation=_ENCODINGS), key=lambda fit: fit.encoding == "utf_8", default=None)
    if found is None or "\0" in str(found):
        raise InputError(
            f"{stream.label} is not text in UTF-8, UTF-16 or cp1252: it is truncated, damaged or in another encoding. "
            "Copy it again, or save it as CSV in UTF-8."
        )
    return str(found)


def whole(stream: Stream, text: str | None) -> str:
    """For a format that cannot be read in pieces."""
    if text is None:
        raise InputError(f"{stream.label} is over the limit of {limits.describe(limits.WHOLE_FILE_BYTES)}. Give CSV.")
    return text
