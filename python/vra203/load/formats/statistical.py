"""The files of statistical packages, told by their first bytes."""

import re
from contextlib import closing

from vra203.errors import InputError
from vra203.load.formats.containers import Stream

_STATA = re.compile(rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01\x00")
_UNREAD = {
    rb"\$FL[23]": "an SPSS file",
    rb"(?s).{0,200}SPSS PORT FILE": "an SPSS portable file",
    rb"\x00{12}\xc2\xea\x81\x60": "a SAS data set",
    rb"HEADER RECORD\*{7}LIB": "a SAS transport file",
    rb"RD[ABX][23]\n": "an R workspace",
    rb"[BX]\n(\x00\x00\x00[\x02\x03]|[\x02\x03]\x00\x00\x00)|A\n[23]\n\d{6}\n": "an R data file",
    rb"ARROW1|FEA1": "an Arrow or Feather file",
}
_FIXED_WIDTH = re.compile(rb"[HP]?\d[\d -]{19,}(\r?\n|\Z)")


def is_stata(stream: Stream) -> bool:
    """Raises an InputError that names the format, if it is that of another package."""
    with closing(stream.chunks(512)) as chunks:
        start = next(chunks, b"")
    for signature, description in _UNREAD.items():
        if re.match(signature, start):
            raise InputError(f"{stream.label} is {description}. Save the table as CSV, Parquet or a Stata file.")
    if _FIXED_WIDTH.match(start):
        raise InputError(
            f"{stream.label} is fixed-width text without a header, like the .dat file of an IPUMS extract. "
            "Ask IPUMS for the extract again, with CSV as its data format."
        )
    return bool(_STATA.match(start))
