"""From the options of `vra203 forecast` to options that name every file, downloading those that were not given."""

import json
import logging
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from vra203.download import holdings, releases
from vra203.download.bureau_server import (
    FIRST_YEAR_OF_TABLES,
    BureauFile,
    BureauServer,
    cvap_file,
    is_unpublished,
    pums_file,
    table_file,
    tracts_file,
)
from vra203.download.client import NoSuchFileError
from vra203.download.lessons import wanted_lessons
from vra203.download.tracts import with_tract_files
from vra203.errors import InputError, RunError
from vra203.load import prepare
from vra203.load.census.forecast_scope import state_codes
from vra203.load.census.periods import period_in
from vra203.load.census.persons.finding import absolute, find_person_files
from vra203.load.census.summary_tables import tables_in
from vra203.load.wording import listed
from vra203.options import RunOptions
from vra203.project import read_seed

TABLES = ("B16008", "B02018", "B16005D", "C16001")
_ESSENTIAL = TABLES[0]
_SAME_FIGURES = {"S1601": _ESSENTIAL}
_NO_TRACTS = "With --offline, there is no tract-to-PUMA file, so no county or town is forecast. Give --crosswalk."
_LOG = logging.getLogger(__name__)


def acquire(options: RunOptions, memo: Path, cache: Path | None = None) -> tuple[RunOptions, list[str]]:
    """The options with their files, and what the run should warn of.

    `memo` keeps the answer, so that a run's two processes ask once and agree. `cache` is that of the parsed input.
    """
    asked = options.to_vars()
    if memo.exists() and (kept := json.loads(memo.read_bytes()))["asked"] == asked:
        values: dict[str, Any] = {
            name: tuple(value) if isinstance(value, list) else value for name, value in kept["options"].items()
        }
        return RunOptions(**values), kept["notes"]
    if options.place:
        options, notes = with_tract_files(options)
    else:
        acquisition = _Acquisition(options, cache or memo.parent / "cache")
        options, notes = acquisition.complete(), acquisition.notes
    if memo.parent.is_dir():
        memo.write_text(json.dumps({"asked": asked, "options": options.to_vars(), "notes": notes}), encoding="utf-8")
    return options, notes


class _Acquisition:
    def __init__(self, options: RunOptions, cache: Path) -> None:
        self.options, self.cache, self.notes = options, cache, list[str]()
        self.server = BureauServer(options.base_url, offline=options.offline)
        self.states = state_codes(options.states or ["US"])
        self.cvap = (options.cvap,) if isinstance(options.cvap, str) else options.cvap or ()
        self.tables_year = options.tables_year or options.year
        self.given = {
            (_SAME_FIGURES.get(table_id, table_id), year)
            for path in options.tables
            for table_id, year in tables_in(absolute(path), self.tables_year)
        }
        self.survey = self._survey(options.person_files) if options.person_files else {}
        years = [*(year for _, year in self.given), *map(self._cvap_year, self.cvap), self.survey.get("year", 0)]
        self.year = options.year or max(years) or releases.latest(self.server, _ESSENTIAL, self.notes)
        self.failures: dict[str, str] = {}  # by name, why each file that was sought is not at hand

    def complete(self) -> RunOptions:
        options = self.options
        tables, cvap, persons = self._wanted_tables(), self._wanted_cvap(), self._wanted_persons()
        if not (tables or persons or options.tables or options.person_files):
            raise InputError(self._nothing_at_hand())
        given = self.given | {(holdings.CVAP, self._cvap_year(path)) for path in self.cvap}
        lessons = wanted_lessons(options, self.year, TABLES, given, self.cache / "holdings")
        self.server.announce([*persons.values(), *tables.values(), *cvap.values(), *(f for _, f in lessons.files)])
        options = replace(options, person_files=(*options.person_files, *self._get(persons)))
        options = replace(options, tables=(*options.tables, *self._get(tables, options)))
        options = replace(options, cvap=self._with_cvap(self._get(cvap)) or None)
        if not (options.tables or options.person_files):
            raise InputError(self._nothing_at_hand())
        if options.person_files and not options.crosswalk:
            survey = self.survey or self._survey(options.person_files)
            options = replace(options, crosswalk=self._tracts(survey, is_needed=bool(options.tables)))
        self._say_what_is_lacking(options, sought=tables, states=persons)
        return lessons.added_to(options, self.server, self.notes)

    def _wanted_tables(self) -> dict[str, BureauFile]:
        known = releases.years_of(_ESSENTIAL)
        if self.year > known[-1]:
            self.notes.append(f"No table of {self.year} was downloaded: this version does not know their lines.")
        files = {name: table_file(name, self.year, self.states) for name in TABLES}
        if not FIRST_YEAR_OF_TABLES <= self.year <= known[-1]:
            return {}
        read = partial(holdings.table_holdings, year=self.tables_year)
        return {
            name: file
            for name, file in files.items()
            if not (self._is_given(name) and self._suffices(name, self.options.tables, read, file))
        }

    def _is_given(self, table_id: str) -> bool:
        # A table of the year before is as good as given, since few users have every table of one release.
        return any(name == table_id and year >= self.year - 1 for name, year in self.given)

    def _wanted_cvap(self) -> dict[str, BureauFile]:
        if self.cvap:
            # Only the tabulation of the given files' own years can fill their gaps.
            year = max(map(self._cvap_year, self.cvap)) or self.year
            file = cvap_file(year, self.states)
            read = partial(holdings.cvap_holdings, year=year)
            return {} if self._suffices(holdings.CVAP, self.cvap, read, file, year) else {holdings.CVAP: file}
        file, earlier = (cvap_file(year, self.states) for year in (self.year, self.year - 1))
        # The tabulation follows the tables by a month or two. Only the server can say that it is not out yet.
        is_late = not (self.server.offline or self.server.has_copy(file)) and is_unpublished(self.server.ask(file))
        if is_late and (self.server.has_copy(earlier) or not isinstance(self.server.ask(earlier), Exception)):
            self.notes.append(
                f"The CVAP tabulation of {self.year} was not found, so that of {self.year - 1} stands in."
            )
            return {holdings.CVAP: earlier}
        return {holdings.CVAP: file} if self.year else {}

    def _with_cvap(self, downloaded: list[str]) -> tuple[str, ...]:
        """Other publishers count race in other ways, so the Bureau's file replaces those of its years."""
        newest = max(map(self._cvap_year, self.cvap), default=0)
        replaced = [path for path in self.cvap if downloaded and self._cvap_year(path) == newest]
        if replaced:
            names = listed(Path(path).name for path in replaced)
            self.notes.append(f"Some places are not in {names}, so the Bureau's whole tabulation was used instead.")
        return (*(path for path in self.cvap if path not in replaced), *downloaded)

    def _suffices(
        self, name: str, paths: Sequence[str], read: holdings.Reader, other: BureauFile, year: int | None = None
    ) -> bool:
        """Whether the user's files have five years' figures for every place, or nothing could add to them."""
        if self.server.offline and not self.server.has_copy(other):
            return True
        folder, settings = self.cache / "holdings", [self.tables_year, year]
        held = [
            holding
            for path in map(absolute, paths)
            for holding in holdings.remembered(folder, path, [str(path), settings], read)
            if _SAME_FIGURES.get(holding.name, holding.name) == name
            and holding.span == 5
            and holding.year >= (year or self.year - 1)
        ]
        return bool(held) and not holdings.lacking(held, self.states)

    def _wanted_persons(self) -> dict[str, BureauFile]:
        if not (self.options.pums and self.year) or self.options.person_files:
            return {}
        states = [row["state_abbreviation"] for row in read_seed("states") if int(row["state_fips"]) in self.states]
        return {state: pums_file(state, self.year) for state in states}

    def _get(self, files: dict[str, BureauFile], at_hand: RunOptions | None = None) -> list[str]:
        """Those that can be had. A forecast with nothing else `at_hand` cannot do without the essential table."""
        paths = []
        for name, file in files.items():
            try:
                path = self.server.get(file)
            except (NoSuchFileError, RunError) as error:
                if name == _ESSENTIAL and at_hand and not (at_hand.tables or at_hand.person_files):
                    raise type(error)(f"{error} {self._other_ways()}") from None
                self.failures[name] = str(error)
            else:
                paths += [path] if path else []
                self.failures |= {} if path else {name: ""}
        return paths

    def _other_ways(self) -> str:
        earlier = table_file(_ESSENTIAL, self.year - 1, self.states)
        is_there = self.year > FIRST_YEAR_OF_TABLES and (
            self.server.has_copy(earlier) or not isinstance(self.server.ask(earlier), Exception)
        )
        return (
            f"A forecast needs table {_ESSENTIAL}: download it or S1601 from https://data.census.gov as a ZIP, and "
            f"give it with --tables{f'; or forecast from the release before, with --year {self.year - 1}' * is_there}."
        )

    def _nothing_at_hand(self) -> str:
        if self.options.offline:
            return (
                f"--offline was given, and there is no table{f' of {self.year}' if self.year else ''} in the cache and "
                "none in --tables. Run once without --offline, or give the files."
            )
        years = f"{FIRST_YEAR_OF_TABLES} to {releases.years_of(_ESSENTIAL)[-1]}"
        return f"Tables can be downloaded only for {years}. Give one of those as --year, or give --tables."

    def _tracts(self, survey: dict[str, Any], *, is_needed: bool) -> tuple[str, ...]:
        """The file of each census whose PUMAs the person files have: a five-year file may span two."""
        years = [survey["year"] - survey["span"] + 1] * survey["has_mixed_pumas"] + [survey["year"]]
        files = {file.address: file for file in (tracts_file(year, self.states) for year in years)}
        self.server.announce(list(files.values()))
        advice = "joins person files to counties. Give it or Geocorr's with --crosswalk, or leave the person files out."
        paths = []
        for address, file in files.items():
            try:
                paths.append(self.server.get(file))
            except (NoSuchFileError, RunError) as error:
                raise type(error)(f"{error} That file {advice}") from None
            if not paths[-1] and is_needed:
                raise InputError(f"The cache lacks {self.server.base_url}/{address}, which {advice}")
        if not all(paths):
            self.notes.append(_NO_TRACTS)
        return tuple(map(str, paths)) if all(paths) else ()

    def _say_what_is_lacking(self, options: RunOptions, sought: Collection[str], states: Collection[str]) -> None:
        failures = self.failures
        held = {name for name in sought if name not in failures} | {name for name, _ in self.given}
        tables = [name for name in TABLES if name not in held]
        lacking = [f"table {name}" for name in tables]
        lacking += ["the CVAP tabulation"] * (not options.cvap)
        if absent := [state for state in states if state in failures]:
            lacking.append(f"the person files ({listed(absent)})")
        if lacking:
            opening = "With --offline, the" if options.offline else "The"
            untested = "" if options.person_files and not absent else releases.left_untested(tables, held, self.year)
            self.notes.append(f"{opening} forecast goes without {listed(lacking)} of {self.year}. {untested}".strip())
        for name, failure in failures.items():
            option = (
                "with --cvap" if name == holdings.CVAP else "as a person file" if name in states else "with --tables"
            )
            self.notes += [f"{failure} If you can get the file another way, give it {option}."] if failure else []

    def _cvap_year(self, path: str) -> int:
        period = period_in(Path(path).name)
        return self.options.cvap_year or (period.year if period else 0)

    def _survey(self, person_files: Sequence[str]) -> dict[str, Any]:
        """The person files' row of `inputs.survey`. Only their records tell their year; the run reuses this reading."""
        options = self.options
        others = (*options.tables, *options.crosswalk, *self.cvap, options.official, options.rules)
        others += (options.language_rollups, options.census_counts, options.area_covariates, options.tribal_areas)
        paths, _ = find_person_files(person_files, {absolute(path).resolve() for path in others if path})
        alone = RunOptions(
            person_files=tuple(map(str, paths)),
            year=options.year,
            allow_incomplete=options.allow_incomplete,
            workers=options.workers,
            memory_limit=options.memory_limit,
        )
        return dict(prepare(alone, self.cache, progress=_LOG.info, is_whole_run=False).tables["survey"].to_pylist()[0])
