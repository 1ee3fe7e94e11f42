"""Downloads PUMS person files from the Census Bureau."""

import logging
import zipfile
from collections.abc import Iterable
from pathlib import Path

from vra203.download import catalogue
from vra203.download.client import NoSuchFileError, download, is_web_address
from vra203.errors import InputError
from vra203.project import read_seed

BASE_URL = catalogue.BASE_URL + catalogue.PUMS_FOLDER
_FIRST_YEAR = {1: 2005, 5: 2009}
_NATION = "us"
_LOG = logging.getLogger(__name__)


def fetch(
    year: int, span: int, states: Iterable[str] | str, *, directory: Path, base_url: str = BASE_URL
) -> list[Path]:
    """The states' files in `directory`/YEAR/SPAN-Year. One that is there already is not downloaded again."""
    if span not in _FIRST_YEAR:
        raise InputError(f"--span is {span}: give 1 or 5.")
    if year < _FIRST_YEAR[span]:
        raise InputError(f"--year is {year}: the {span}-year files start in {_FIRST_YEAR[span]}.")
    if not is_web_address(base_url):
        raise InputError(f"The base address is {base_url!r}: give one such as {BASE_URL}.")
    addresses = [catalogue.persons(code, year, span).address for code in _abbreviations(states)]
    # The Bureau's file names are the same every year, so each release needs a folder of its own.
    paths = {address: directory / f"{year}/{span}-Year" / Path(address).name for address in addresses}
    if strangers := [path for path in paths.values() if path.exists() and not _starts_as_zip(path)]:
        raise InputError(f"{strangers[0]} is not a download, and would be lost. Use another folder with --out.")
    for address, path in paths.items():
        if zipfile.is_zipfile(path):
            _LOG.info(f"{path.name} is already here")
            continue
        try:
            download(base_url.rstrip("/") + address.removeprefix(catalogue.PUMS_FOLDER), path)
        except NoSuchFileError as error:
            raise NoSuchFileError(
                f"{error} Check --year and --span: a release comes out about a year after its last survey year, "
                "and 2020 has no standard one-year file."
            ) from None
    return list(paths.values())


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
