"""The files that `vra203 forecast` wants, beyond those that it was given."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from pathlib import Path

from vra203.download import catalogue, contents, releases
from vra203.download.cache import is_unpublished
from vra203.download.catalogue import FIRST_YEAR_OF_TABLES, BureauFile
from vra203.download.client import NoSuchFileError
from vra203.download.plan import Plan, Wanted
from vra203.download.releases import ESSENTIAL
from vra203.errors import InputError, RunError
from vra203.load.census import known_codes
from vra203.load.census.forecast_scope import state_codes
from vra203.load.census.official import read_official
from vra203.load.census.periods import period_in
from vra203.load.census.persons.finding import absolute
from vra203.load.census.persons.survey import Survey
from vra203.load.census.summary_tables import tables_in
from vra203.load.wording import listed
from vra203.options import RunOptions, flag
from vra203.project import read_seed

TABLES = (ESSENTIAL, "B02018", "B16005D", "C16001")
_SAME_FIGURES = {"S1601": ESSENTIAL}
_NO_TRACTS = "With --offline, there is no tract-to-PUMA file, so no county or town is forecast. Give --crosswalk."


class ForecastPlan(Plan):
    """`survey` is that of the given person files, since only their records tell their year."""

    def __init__(self, options: RunOptions, survey: Survey | None) -> None:
        super().__init__(options)
        self.states = state_codes(options.states or ["US"])
        self.tables_year = options.tables_year or options.year
        self.given = {
            (_SAME_FIGURES.get(table_id, table_id), year)
            for path in options.tables
            for table_id, year in tables_in(absolute(path), self.tables_year)
        } | {(contents.CVAP, self._cvap_year(path)) for path in options.paths("cvap")}
        years = [*(year for _, year in self.given), survey.year if survey else 0]
        self.year = options.year or max(years) or releases.latest(self.cache, self.notes, self.states)

    def get_figures(self) -> None:
        """Everything but the crosswalk, which depends on the person files."""
        given = self.options
        persons, tables, cvap = self._persons(), self._tables(), self._cvap()
        if not (tables or persons or given.tables or given.has_persons):
            raise InputError(self._nothing_at_hand())
        has_no_other = not (persons or given.tables or given.has_persons or given.offline)
        wanted = [
            Wanted(file, "", is_essential=True)
            if has_no_other and file.name == ESSENTIAL
            else Wanted(file, f"If you can get the file another way, give it {_how(file)}.")
            for file in (*persons, *tables, *cvap)
        ]
        wanted += self._to_learn_from()
        try:
            lacking = self.get(wanted)
        except (NoSuchFileError, RunError) as error:
            raise type(error)(f"{error} {self._other_ways()}") from None
        if not (self.options.has_persons or given.tables or set(tables) - set(lacking)):
            raise InputError(self._nothing_at_hand())
        if self.options.official != given.official:
            self.options = replace(self.options, official_year=None)
        if given.cvap and set(cvap) - set(lacking):
            self._set_aside_cvap(given.paths("cvap"))
        self._say_what_is_lacking(tables, persons, lacking, has_cvap=bool(given.cvap or set(cvap) - set(lacking)))
        self.notes += [] if given.offline else lacking.values()

    def get_crosswalk(self, survey: Survey) -> None:
        """The file of each census whose PUMAs the person files have: a five-year file may span two."""
        years = [survey.year - survey.span + 1] * survey.flags["has_mixed_pumas"] + [survey.year]
        files = {file.address: file for file in (catalogue.tract_crosswalk(year, self.states) for year in years)}
        advice = "That file joins person files to counties. Give it or Geocorr's with --crosswalk, or leave them out."
        if self.options.offline and not self.options.tables and not all(map(self.cache.has, files.values())):
            self.notes.append(_NO_TRACTS)
        else:
            self.get([Wanted(file, advice, is_essential=True) for file in files.values()])

    def _persons(self) -> list[BureauFile]:
        if not (self.options.pums and self.year) or self.options.has_persons:
            return []
        states = [row["state_abbreviation"] for row in read_seed("states") if int(row["state_fips"]) in self.states]
        return [catalogue.persons(state, self.year) for state in states]

    def _tables(self) -> list[BureauFile]:
        if self.year > releases.known_years()[-1]:
            self.notes.append(f"No table of {self.year} was downloaded: this version does not know their lines.")
        if not FIRST_YEAR_OF_TABLES <= self.year <= releases.known_years()[-1]:
            return []
        files = [catalogue.table(name, self.year, self.states) for name in TABLES]
        # A table of the year before is as good as given, since few users have every table of one release.
        read = partial(contents.of_tables, year=self.tables_year)
        return [file for file in files if not self._is_given(file, self.year - 1, read)]

    def _cvap(self) -> list[BureauFile]:
        if given := self.options.paths("cvap"):
            # Only the tabulation of the given files' own years can fill their gaps.
            year = max(map(self._cvap_year, given))
            file = catalogue.cvap(year or self.year, self.states)
            return [] if self._is_given(file, year, partial(contents.of_cvap, year=year or self.year)) else [file]
        file, earlier = (catalogue.cvap(year, self.states) for year in (self.year, self.year - 1))
        # The tabulation follows the tables by a month or two. Only the server can say that it is not out yet.
        is_late = not (self.cache.offline or self.cache.has(file)) and is_unpublished(self.cache.ask(file))
        if is_late and self.cache.can_get(earlier):
            self.notes.append(
                f"The CVAP tabulation of {self.year} was not found, so that of {self.year - 1} stands in."
            )
            return [earlier]
        return [file] if self.year else []

    def _is_given(self, file: BureauFile, since: int, read: Callable[[Path], list[contents.Contents]]) -> bool:
        """Whether the user's files have its five years' figures for every place, or nothing could add to them."""
        if not any(name == file.name and year >= since for name, year in self.given):
            return False
        if self.cache.offline and not self.cache.has(file):
            return True
        held = [
            table
            for path in self.options.paths(file.option)
            for table in read(absolute(path))
            if _SAME_FIGURES.get(table.name, table.name) == file.name and table.span == 5 and table.year >= since
        ]
        return bool(held) and not contents.lacking(held, self.states)

    def _to_learn_from(self) -> list[Wanted]:
        """The complete last list, and the tables and CVAP of its years, which are of no use without it."""
        options, listed_file = self.options, None
        if not options.official:
            last = max(read_seed("determination_cycles"), key=lambda row: int(row["cycle"]))
            then = int(last["last_survey_year"]) if last["address"] else 0
            listed_file = catalogue.complete_list(last["address"], then)
        # Only reading a list tells its years, which takes seconds, and a user with older files of each needs none.
        elif {*TABLES, contents.CVAP} <= {name for name, year in self.given if 0 < year < self.year - 1}:
            return []
        else:
            official = read_official(absolute(options.official), year=options.official_year)
            then = official.date.year if official.rows["is_complete"].any() and not official.is_synthetic else 0
        if not FIRST_YEAR_OF_TABLES <= then < self.year:  # a list of the forecast's own years gives the answer away
            return []
        files = [catalogue.table(name, then, known_codes.states()) for name in TABLES]
        # Beside another file, a given one would be dated by its name and no longer by --cvap-year.
        files += [] if options.cvap_year else [catalogue.cvap(then, known_codes.states())]
        return [
            Wanted(
                file, f"The forecast would learn from it: if you can get it, give it {_how(file)}.", needs=listed_file
            )
            for file in filter(None, [listed_file, *files])
            if (file.name, then) not in self.given
        ]

    def _set_aside_cvap(self, given: Collection[str]) -> None:
        """Other publishers count race in other ways, so the Bureau's file replaces those of its years."""
        replaced = [path for path in given if self._cvap_year(path) == max(map(self._cvap_year, given))]
        names = listed(Path(path).name for path in replaced)
        self.notes.append(f"Some places are not in {names}, so the Bureau's whole tabulation was used instead.")
        self.options = replace(self.options, cvap=tuple(p for p in self.options.paths("cvap") if p not in replaced))

    def _say_what_is_lacking(
        self, tables: list[BureauFile], persons: list[BureauFile], lacking: Collection[BureauFile], *, has_cvap: bool
    ) -> None:
        held = {file.name for file in tables if file not in lacking} | {name for name, _ in self.given}
        names, states = (
            [name for name in TABLES if name not in held],
            [file.name for file in persons if file in lacking],
        )
        parts = [f"table {name}" for name in names] + ["the CVAP tabulation"] * (not has_cvap)
        parts += [f"the person files ({listed(states)})"] * bool(states)
        if parts:
            opening = "With --offline, the" if self.options.offline else "The"
            untested = "" if self.options.has_persons and not states else releases.left_untested(names, held, self.year)
            self.notes.append(f"{opening} forecast goes without {listed(parts)} of {self.year}. {untested}".strip())

    def _other_ways(self) -> str:
        before = self.year - 1
        is_there = before >= FIRST_YEAR_OF_TABLES and self.cache.can_get(catalogue.table(ESSENTIAL, before))
        return (
            f"A forecast needs table {ESSENTIAL}: download it or S1601 from https://data.census.gov as a ZIP, and "
            f"give it with --tables{f'; or forecast from the release before, with --year {before}' * is_there}."
        )

    def _nothing_at_hand(self) -> str:
        if self.options.offline:
            return (
                f"--offline was given, and there is no table{f' of {self.year}' if self.year else ''} in the cache and "
                "none in --tables. Run once without --offline, or give the files."
            )
        years = f"{FIRST_YEAR_OF_TABLES} to {releases.known_years()[-1]}"
        return f"Tables can be downloaded only for {years}. Give one of those as --year, or give --tables."

    def _cvap_year(self, path: str) -> int:
        period = period_in(Path(path).name)
        return self.options.cvap_year or (period.year if period else 0)


def _how(file: BureauFile) -> str:
    return "as a person file" if file.option == "person_files" else f"with {flag(file.option)}"
