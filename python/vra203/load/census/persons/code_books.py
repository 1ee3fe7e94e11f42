"""The code book of each column, and the check that the codes belong to it."""

from collections.abc import Sequence

import duckdb

from vra203.errors import InputError
from vra203.load.census import known_codes
from vra203.load.census.labels import FIRST_LABELLED_YEAR
from vra203.load.census.persons.checks import IN_SCOPE, Profile, Rule, enforce
from vra203.load.census.persons.columns import SPLIT, parts_of
from vra203.load.census.persons.conversion import Part
from vra203.load.database import one_of

_RACE_VARIABLES = ("RAC2P", "RAC3P")
_RENUMBERED = 2012
_RENUMBERED_AGAIN = 2023
_ADULTS_SURE_TO_HOLD_A_GRADUATE = 500
_POOLED_WITH_TWO_PUMA_VINTAGES = (*range(2012, 2016), 2022)
# A RAC1P code, and the detailed code that goes with it before and after the renumbering.
_TELLTALES = {"RAC2P": (9, 67, 68), "RAC3P": (1, 69, 1)}


def choose_books(parts: Sequence[tuple[Part, Profile]], year: int, span: int, notes: list[str]) -> dict[str, int]:
    """The code book or PUMA vintage of every column that has one."""
    vintage = known_codes.vintage(year)
    columns = {name for part, _ in parts for name in part.headers}
    books = {"PUMA": vintage["puma_vintage"], "RAC2P": vintage["rac2p_book"], "RAC3P": vintage["rac3p_book"]}
    books |= {name: book for split in SPLIT.values() for name, book in split.items()}
    if year > vintage["year"]:
        notes.append(f"The code books of {year} are not known, so those of {vintage['year']} were used.")
    notes += [note for part, _ in parts for note in part.notes]
    is_settled = any(part.has_pumas_of_each_year for part, _ in parts)
    if "PUMA" in columns and span > 1 and year in _POOLED_WITH_TWO_PUMA_VINTAGES and not is_settled:
        notes.append(
            f"The years {year - span + 1}-{year} span a redrawing of the PUMAs, and the files have one PUMA column. "
            f"All its codes were taken to be of {books['PUMA']}."
        )
    for part, _ in parts:
        for name in ("SCHL", *_RACE_VARIABLES):
            if year < FIRST_LABELLED_YEAR and name in part.labelled:
                raise InputError(
                    f"{part.label}, column {part.headers[name]}: labels are known only for data from "
                    f"{FIRST_LABELLED_YEAR} on. Give the numeric codes."
                )
            if name != "SCHL" and name in part.headers and year - span + 1 < _RENUMBERED <= year:
                raise InputError(
                    f"{part.label}, column {part.headers[name]}: its codes changed meaning in {_RENUMBERED}, within "
                    f"the years of this file. Give the Bureau's two columns, {name}05 and {name}12."
                )
    if "RACED" in columns:
        columns |= _sources_of_raced(year - span + 1, year)
    by_year = [(part, profile) for part, profile in parts if "SCHL" not in part.books]
    schooling = _schooling_book(by_year, year, span, notes) if by_year else parts[0][0].books["SCHL"]
    return {"SCHL": schooling} | {name: books[name] for name in sorted(columns & set(books))}


def _sources_of_raced(first: int, last: int) -> set[str]:
    """The Bureau's columns that IPUMS made RACED from. It can name only the groups that they name."""
    if first < _RENUMBERED <= last:
        return {"RAC2P05", "RAC2P12", "RAC3P05", "RAC3P12"}
    if first < _RENUMBERED_AGAIN <= last:
        return {"RAC2P19", "RAC2P23" if last == _RENUMBERED_AGAIN else "RAC2P24", "RAC3P"}
    return {"RAC2P", "RAC3P"}


def check_codes(
    connection: duckdb.DuckDBPyConnection, part: Part, profile: Profile, books: dict[str, int], year: int
) -> None:
    rules = []
    mend = "Check --year, and that the file is of one vintage."
    highest = max(known_codes.schooling_codes((books | part.books)["SCHL"]))
    if profile.highest_schooling > highest:
        rules.append(
            Rule("SCHL", f"SCHL > {highest}", f"is not a code of SCHL in {year}, which ends at {highest}. {mend}")
        )
    if profile.latest_entry > year:
        problem = f"is a year of entry after the survey's last year, {year}. {mend}"
        rules += [Rule(name, f"CIT <> 1 and {name} > {year}", problem) for name in parts_of("YOEP", part.headers)]
    for variable in _RACE_VARIABLES:
        for name in parts_of(variable, part.headers):
            race = "RAC1P" if "RAC1P" in part.headers else "0"
            query = (
                f"select distinct {race}::integer, {name}::integer from {part.sql()} where {IN_SCOPE} and {name} > 0"
            )
            pairs = set(connection.execute(query).fetchall())
            if unknown := {code for _, code in pairs} - known_codes.race_codes(variable, books[name]):
                rules.append(Rule(name, f"{name} in {one_of(unknown)}", f"is not a code of {name} in {year}. {mend}"))
            broad, before, after = _TELLTALES[variable]
            right, wrong = (before, after) if books[name] < _RENUMBERED else (after, before)
            if (broad, wrong) in pairs and (broad, right) not in pairs:
                era = f"{'from' if wrong == after else 'before'} {_RENUMBERED}"
                problem = f"goes with this row's RAC1P only in the code books {era}, and the year is {year}. {mend}"
                rules.append(Rule(name, f"RAC1P = {broad} and {name} = {wrong}", problem))
    enforce(connection, part, rules)


def race_books(books: dict[str, int]) -> list[tuple[str, int]]:
    return sorted({(variable, books[name]) for variable in _RACE_VARIABLES for name in parts_of(variable, books)})


def _schooling_book(parts: Sequence[tuple[Part, Profile]], year: int, span: int, notes: list[str]) -> int:
    first, last = known_codes.vintage(year - span + 1)["schooling_book"], known_codes.vintage(year)["schooling_book"]
    oldest = known_codes.vintage(0)["schooling_book"]
    highest = max(known_codes.schooling_codes(oldest))
    if last == oldest or any(profile.highest_schooling > highest for _, profile in parts):
        return last
    if first == oldest:
        notes.append(
            f"The years span the change to SCHL in {last}. No code is above {highest}, so the older codes were used."
        )
        return oldest
    if sum(profile.adults for _, profile in parts) >= _ADULTS_SURE_TO_HOLD_A_GRADUATE:
        notes.append(
            f"SCHL was read by the codes in use since {last}, yet no code is above {highest} (a high school diploma). "
            f"If the files have the {highest} codes of earlier years, illiteracy is overstated: check --year."
        )
    return last
