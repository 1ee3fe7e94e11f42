"""Where the Census Bureau keeps each file, and the cache of those that were downloaded."""

import logging
import urllib.parse
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from filelock import FileLock

from vra203.download import downloads, holdings
from vra203.errors import InputError, RunError
from vra203.folders import user_cache

BASE_URL = "https://www2.census.gov/"
FIRST_YEAR_OF_TABLES = 2018
_LAST_YEAR_OF_PROTOTYPE = 2020
_FIRST_YEAR_OF_2020_PUMAS = 2022
_LOG = logging.getLogger(__name__)

Failure = downloads.NoSuchFileError | RunError


def table_address(table_id: str, year: int) -> str:
    folder = "prototype" if year <= _LAST_YEAR_OF_PROTOTYPE else "table-based-SF/data"
    return f"programs-surveys/acs/summary_file/{year}/{folder}/5YRData/acsdt5y{year}-{table_id.lower()}.dat"


def cvap_address(year: int) -> str:
    return f"programs-surveys/decennial/rdo/datasets/{year}/{year}-cvap/CVAP_{year - 4}-{year}_ACS_csv_files.zip"


def pums_address(state_abbreviation: str, year: int) -> str:
    return f"programs-surveys/acs/data/pums/{year}/5-Year/csv_p{state_abbreviation.lower()}.zip"


def tracts_address(year: int) -> str:
    folder, census = ("rel2020", 2020) if year >= _FIRST_YEAR_OF_2020_PUMAS else ("rel", 2010)
    return f"geo/docs/maps-data/data/{folder}/{census}_Census_Tract_to_{census}_PUMA.txt"


def boundaries_address(state_fips: str, year: int) -> str:
    return f"geo/tiger/GENZ{year}/shp/cb_{year}_{state_fips}_tract_500k.zip"


def blocks_address(state_fips: str, state_abbreviation: str) -> str:
    return f"geo/docs/maps-data/data/baf2020/BlockAssign_ST{state_fips}_{state_abbreviation}.zip"


@dataclass(frozen=True)
class BureauFile:
    """`read` raises InputError of anything but this file. What it finds should have the places of `states`."""

    address: str
    read: holdings.Reader
    states: Collection[int] = ()


def table_file(table_id: str, year: int, states: Collection[int] = ()) -> BureauFile:
    return BureauFile(table_address(table_id, year), partial(holdings.one_table, table_id, year), states)


def cvap_file(year: int, states: Collection[int]) -> BureauFile:
    return BureauFile(cvap_address(year), partial(holdings.cvap_holdings, year=year), states)


def list_file(address: str, year: int) -> BureauFile:
    return BureauFile(address, partial(holdings.complete_list, year))


def pums_file(state_abbreviation: str, year: int) -> BureauFile:
    return BureauFile(pums_address(state_abbreviation, year), holdings.person_holdings)


def tracts_file(year: int, states: Collection[int]) -> BureauFile:
    census = 2020 if year >= _FIRST_YEAR_OF_2020_PUMAS else 2010
    return BureauFile(tracts_address(year), partial(holdings.tract_holdings, census=census), states)


class BureauServer:
    def __init__(self, base_url: str | None, *, offline: bool) -> None:
        self.base_url, self.offline = (base_url or BASE_URL).rstrip("/"), offline
        if not downloads.is_web_address(self.base_url):
            raise InputError(f"--base-url is {base_url!r}: give an address such as {BASE_URL}.")
        # Each server has its own folder, so that a mirror's or a test's files are never taken for the Bureau's.
        self._folder = user_cache() / urllib.parse.quote(self.base_url.partition("://")[2], safe="")
        self._answers: dict[str, int | Failure | None] = {}

    def has_copy(self, file: BureauFile) -> bool:
        return self._fault(file, self._folder / file.address, may_lack_places=True) is None

    def ask(self, file: BureauFile) -> int | Failure | None:
        """The file's size, None if that is not stated, or why it cannot be had. It asks once, and never raises."""
        if (address := file.address) not in self._answers:
            try:
                self._answers[address] = downloads.stated_size(f"{self.base_url}/{address}", retry_seconds=())
            except (downloads.NoSuchFileError, RunError) as failure:
                self._answers[address] = failure
        return self._answers[address]

    def announce(self, files: Sequence[BureauFile]) -> None:
        """Says how much `get` will download for these."""
        answers = [] if self.offline else [self.ask(file) for file in files if not self._is_current(file)]
        answers = [answer for answer in answers if not is_unpublished(answer)]
        if answers:
            sizes = [answer for answer in answers if isinstance(answer, int)]
            amount = f"{'' if len(sizes) == len(answers) else 'at least '}{sum(sizes) / 1e6:,.1f} MB in all"
            count = f"{len(answers)} file{'s' * (len(answers) > 1)}"
            _LOG.info(f"Downloading {count}, {amount if sizes else 'of no stated size'}, into {self._folder}")

    def get(self, file: BureauFile) -> str | None:
        """The file's path in the cache; None if that has no readable copy and nothing may be downloaded."""
        path = self._folder / file.address
        if self.offline:
            return str(path) if self.has_copy(file) else None

        def check(draft: Path, has_stated_length: bool) -> None:
            # A file that arrived whole is as the Bureau has it, and the run warns of any place that it lacks.
            if fault := self._fault(file, draft, may_lack_places=has_stated_length):
                raise fault

        if not self._is_current(file):
            path.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(path.with_name(f".{path.name}.lock")):
                if not self._is_current(file):
                    url = f"{self.base_url}/{file.address}"
                    downloads.download(url, path, progress=_LOG.info, keep_partial=True, check=check)
        return str(path)

    def _is_current(self, file: BureauFile) -> bool:
        """A copy that lacks places is kept only if the server's file is no longer."""
        path = self._folder / file.address
        return self.has_copy(file) and (
            not self._fault(file, path, may_lack_places=False) or self.ask(file) == path.stat().st_size
        )

    def _fault(self, file: BureauFile, path: Path, *, may_lack_places: bool) -> InputError | None:
        try:
            held = holdings.remembered(self._folder / ".read", path, file.address, file.read)
        except InputError as error:
            return error
        if not may_lack_places and any(holdings.is_cut_short(holding, file.states) for holding in held):
            return InputError("it stops before the last county or town.")
        return None


def is_unpublished(answer: object) -> bool:
    return isinstance(answer, downloads.NoSuchFileError | downloads.RefusedError)
