"""Downloads PUMS person files from the Census Bureau."""

import http.client
import os
import time
import urllib.error
import urllib.parse
import urllib.request
import zipfile
import zlib
from collections.abc import Callable, Iterable
from pathlib import Path

from vra203.errors import InputError, RunError
from vra203.project import read_seed

BASE_URL = "https://www2.census.gov/programs-surveys/acs/data/pums"
RETRY_SECONDS = (1.0, 4.0, 15.0)
_FIRST_YEAR = {1: 2005, 5: 2009}
_TIMEOUT_SECONDS = 60
_CHUNK_BYTES = 2**20
_REPORT_SECONDS = 2.0
_NATION = "us"


class _TransferError(Exception):
    """A failure that another attempt may not meet."""


def fetch(
    year: int,
    span: int,
    states: Iterable[str] | str,
    *,
    directory: Path,
    base_url: str = BASE_URL,
    progress: Callable[[str], None] | None = None,
) -> list[Path]:
    """The states' files in `directory`/YEAR/SPAN-Year. One that is there already is not downloaded again."""
    if span not in _FIRST_YEAR:
        raise InputError(f"--span is {span}: give 1 or 5.")
    if year < _FIRST_YEAR[span]:
        raise InputError(f"--year is {year}: the {span}-year files start in {_FIRST_YEAR[span]}.")
    if not _is_web_address(base_url):
        raise InputError(f"The base address is {base_url!r}: give one such as {BASE_URL}.")
    report = progress or (lambda message: None)
    # The Bureau's file names are the same every year, so each release needs a folder of its own.
    release = f"{year}/{span}-Year"
    paths = [Path(directory) / release / f"csv_p{code}.zip" for code in _abbreviations(states)]
    for path in paths:
        if zipfile.is_zipfile(path):
            report(f"{path.name} is already here")
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            _download(f"{base_url.rstrip('/')}/{release}/{path.name}", path, report)
    return paths


def _is_web_address(address: str) -> bool:
    try:
        parts = urllib.parse.urlsplit(address)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0 and " " not in address
    except ValueError:
        return False


def _abbreviations(states: Iterable[str] | str) -> list[str]:
    known = {_NATION: _NATION}
    for row in read_seed("states"):
        names = (row["state_abbreviation"], row["state_name"], row["state_fips"], row["state_fips"].lstrip("0"))
        known |= {name.lower(): row["state_abbreviation"].lower() for name in names}
    given = [name.strip() for name in (states if isinstance(states, str) else ",".join(states)).split(",")]
    given = [name for name in given if name]
    unknown = [name for name in given if name.lower() not in known]
    if unknown or not given:
        raise InputError(
            f"--states has {', '.join(unknown) or 'no state'}: give the postal codes of states or DC, such as NM,AZ, "
            "or US for the nation."
        )
    return list(dict.fromkeys(known[name.lower()] for name in given))


def _download(url: str, path: Path, report: Callable[[str], None]) -> None:
    # Hidden, so that a run on the folder passes over what a killed download leaves.
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        for wait in (*RETRY_SECONDS, None):
            try:
                _transfer(url, draft, lambda message: report(f"{path.name}: {message}"))
                draft.replace(path)
                return
            except _TransferError as error:
                if wait is None:
                    raise RunError(
                        f"{url} could not be downloaded in {len(RETRY_SECONDS) + 1} attempts ({error}). "
                        "Check the connection and run the command again: finished files are kept."
                    ) from None
                report(f"{path.name}: {error}; trying again in {wait:g} s")
                time.sleep(wait)
    finally:
        draft.unlink(missing_ok=True)


def _transfer(url: str, draft: Path, report: Callable[[str], None]) -> None:
    with _request(url) as response, draft.open("wb") as file:
        expected, received, reported = response.length, 0, time.monotonic()
        total = f" of {expected / 1e6:,.1f}" if expected else ""
        while chunk := _read(response):
            received += file.write(chunk)
            if time.monotonic() - reported > _REPORT_SECONDS:
                report(f"{received / 1e6:,.1f}{total} MB")
                reported = time.monotonic()
    if expected is not None and received != expected:
        raise _TransferError(f"the connection closed after {received:,} of {expected:,} bytes")
    try:
        with zipfile.ZipFile(draft) as archive:
            if damaged := archive.testzip():
                raise _TransferError(f"{damaged} is damaged in the zip")
    except (zipfile.BadZipFile, zlib.error, EOFError):
        raise _TransferError("the answer is not a whole zip file") from None
    report(f"{received / 1e6:,.1f} MB, done")


def _request(url: str) -> http.client.HTTPResponse:
    try:
        return urllib.request.urlopen(
            urllib.request.Request(url, headers={"User-Agent": "vra203"}), timeout=_TIMEOUT_SECONDS
        )
    except urllib.error.HTTPError as error:
        error.close()
        if error.code in (404, 410):
            raise InputError(
                f"There is no file at {url}. Check --year and --span: a release comes out about a year after its "
                "last survey year, and 2020 has no standard one-year file."
            ) from None
        if error.code < 500 and error.code not in (408, 429):
            raise RunError(f"The server refused {url} (HTTP {error.code}). Download it in a browser.") from None
        raise _TransferError(f"HTTP {error.code}") from None
    except (OSError, http.client.HTTPException) as error:
        raise _TransferError(str(getattr(error, "reason", error))) from None


def _read(response: http.client.HTTPResponse) -> bytes:
    """Apart from the writing, so that a full disk is not taken for a broken connection."""
    try:
        return response.read1(_CHUNK_BYTES)
    except (OSError, http.client.HTTPException) as error:
        raise _TransferError(f"the connection broke: {error}") from None
