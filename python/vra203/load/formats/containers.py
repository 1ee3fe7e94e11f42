"""Files, gzip files and zip archives, opened as streams of bytes."""

import gzip
import zipfile
import zlib
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any

from vra203.errors import InputError
from vra203.load.formats import limits
from vra203.load.wording import listed

TEXT_SUFFIXES = (".csv", ".tsv", ".psv", ".txt", ".json")
_STATISTICAL_SUFFIXES = (".dta", ".sav", ".zsav", ".por", ".sas7bdat", ".xpt", ".rds", ".rda", ".rdata", ".dat")
_UNREAD_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel workbook",
    b"%PDF": "a PDF",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"\xfd7zXZ": "an xz archive",
    b"BZh9": "a bzip2 archive",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive",
}


@dataclass(frozen=True)
class Stream:
    """One text file, which may lie inside an archive."""

    label: str
    opener: Callable[[], Any]
    packed_bytes: int

    def chunks(self, size: int = 4 * 2**20) -> Generator[bytes, None, None]:
        total = 0
        with reading(self.label), self.opener() as file:
            while chunk := file.read(size):
                total += len(chunk)
                check_size(self.label, total, limits.UNPACKED_BYTES, self.packed_bytes)
                yield chunk


@contextmanager
def reading(label: str) -> Iterator[None]:
    """Turns a failure to read a user's file into an InputError. Nothing may be written inside it."""
    try:
        yield
    except FileNotFoundError:
        raise InputError(f"{label} does not exist. Check the path.") from None
    except IsADirectoryError:
        raise InputError(f"{label} is a folder. Give a file.") from None
    except (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError) as error:
        raise InputError(f"{label} is truncated or damaged ({error}). Download or copy it again.") from None
    except OSError as error:
        # Windows refuses even to read a file that Excel has open.
        held = " If it is open in Excel, close it." * isinstance(error, PermissionError)
        raise InputError(
            f"{label} cannot be read ({error.strerror or error}). Check the file and its rights.{held}"
        ) from None


def check_size(label: str, size: int, limit: int, packed_bytes: int) -> None:
    if size > max(limits.ANY_RATIO_BYTES, limits.PACKING_RATIO * packed_bytes):
        raise InputError(
            f"{label} unpacks to more than the limit of {limits.PACKING_RATIO} times its size, so it is mostly "
            "padding or repeats. Check the file."
        )
    if size > limit:
        raise InputError(
            f"{label} unpacks to more than the limit of {limits.describe(limit)}. Give it as several smaller CSV files."
        )


def detect_format(path: Path) -> str:
    """`parquet`, `workbook`, `zip`, `gzip`, `duckdb` or `text`, by content: a file's name may mislead."""
    with reading(str(path)):
        if path.exists() and not (path.is_file() or path.is_dir()):
            raise InputError(f"{path} is a pipe or a device, which cannot be read twice. Save it as a file.")
        with path.open("rb") as file:
            start = file.read(12)
        if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            with zipfile.ZipFile(path) as archive:
                is_workbook = "xl/workbook.xml" in archive.namelist()
                size = sum(member.file_size for member in archive.infolist())
            limit = 4 * limits.WHOLE_FILE_BYTES if is_workbook else limits.UNPACKED_BYTES
            check_size(str(path), size, limit, path.stat().st_size)
            return "workbook" if is_workbook else "zip"
    for signature, description in _UNREAD_FORMATS.items():
        if start.startswith(signature):
            is_of_r = path.suffix.lower() in (".rds", ".rda", ".rdata")  # R can pack its files with xz or bzip2
            description = "an R data file" if is_of_r else description
            raise InputError(f"{path} is {description}. Save the table as CSV, .xlsx or Parquet.")
    if start.endswith(b"DUCK"):
        return "duckdb"
    return "parquet" if start.startswith(b"PAR1") else "gzip" if start.startswith(b"\x1f\x8b") else "text"


def open_streams(path: Path, file_format: str, prefer: Sequence[str] = ()) -> list[Stream]:
    """Of a zip, only the files whose lower-case name fits the first pattern of `prefer` that any fits."""
    if file_format == "duckdb":
        raise InputError(f"{path} is a DuckDB database, from which only persons are read. Save the table as CSV.")
    if file_format != "zip":
        return [
            Stream(str(path), partial(gzip.open if file_format == "gzip" else open, path, "rb"), path.stat().st_size)
        ]
    with reading(str(path)), zipfile.ZipFile(path) as archive:
        members = [member for member in archive.infolist() if not member.is_dir() and not is_hidden(member.filename)]
    fitting = ([file for file in members if PurePosixPath(file.filename.lower()).match(name)] for name in prefer)
    members = next(filter(None, fitting), members)
    packed = [member.filename for member in members if member.filename.lower().endswith((".zip", ".gz", ".parquet"))]
    tables = [member for member in members if member.filename.lower().endswith(TEXT_SUFFIXES)]
    statistical = [member for member in members if member.filename.lower().endswith(_STATISTICAL_SUFFIXES)]
    # Beside other tables, a .txt file is a read-me.
    tables = [member for member in tables if not member.filename.lower().endswith(".txt")] or statistical or tables
    if packed or not tables:
        held = listed(packed or [member.filename for member in members]) or "nothing"
        raise InputError(f"{path} holds {held}, and a zip must hold CSV files. Unpack it and give the tables.")
    return [
        Stream(f"{path} ({member.filename})", partial(_open_member, path, member), member.compress_size)
        for member in sorted(tables, key=lambda member: member.filename)
    ]


def is_hidden(name: str) -> bool:
    return any(part.startswith((".", "__MACOSX")) and part != ".." for part in PurePosixPath(name).parts)


@contextmanager
def _open_member(path: Path, member: zipfile.ZipInfo) -> Iterator[IO[bytes]]:
    with zipfile.ZipFile(path) as archive:
        try:
            file = archive.open(member)
        except RuntimeError:
            raise InputError(
                f"{path} has a password or a compression method that cannot be read. Unpack it and give the CSV files."
            ) from None
        with file:
            yield file
