"""Downloads PUMS person files from the Census Bureau."""

import zipfile
from collections.abc import Callable, Iterable
from pathlib import Path

from vra203.download.client import RETRY_SECONDS, NoSuchFileError, download, is_web_address
from vra203.errors import InputError
from vra203.project import read_seed

BASE_URL = "https://www2.census.gov/programs-surveys/acs/data/pums"
_FIRST_YEAR = {1: 2005, 5: 2009}
_FIRST_YEAR_WITH_SPANS = 2007  # earlier years had one release, and have no folder for it
_NATION = "us"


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
    if not is_web_address(base_url):
        raise InputError(f"The base address is {base_url!r}: give one such as {BASE_URL}.")
    report = progress or (lambda message: None)
    # The Bureau's file names are the same every year, so each release needs a folder of its own.
    release = f"{year}/{span}-Year"
    paths = [Path(directory) / release / f"csv_p{code}.zip" for code in _abbreviations(states)]
    folder = f"{base_url.rstrip('/')}/{release if year >= _FIRST_YEAR_WITH_SPANS else year}"
    if strangers := [path for path in paths if path.exists() and not _starts_as_zip(path)]:
        raise InputError(f"{strangers[0]} is not a download, and would be lost. Use another folder with --out.")
    for path in paths:
        if zipfile.is_zipfile(path):
            report(f"{path.name} is already here")
            continue
        try:
            download(f"{folder}/{path.name}", path, progress=report, retry_seconds=RETRY_SECONDS)
        except NoSuchFileError as error:
            raise NoSuchFileError(
                f"{error} Check --year and --span: a release comes out about a year after its last survey year, "
                "and 2020 has no standard one-year file."
            ) from None
    return paths


def _starts_as_zip(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(2) == b"PK"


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
