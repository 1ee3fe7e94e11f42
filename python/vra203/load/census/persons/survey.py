"""The person files taken together: one survey, of one vintage and one layout."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import duckdb

from vra203.errors import InputError
from vra203.load.census import known_codes
from vra203.load.census.persons.checks import Profile
from vra203.load.census.persons.code_books import check_codes, choose_books, race_books
from vra203.load.census.persons.columns import parts_of
from vra203.load.census.persons.completeness import judge_states, tally_pumas
from vra203.load.census.persons.conversion import Part
from vra203.load.census.persons.dating import date_survey
from vra203.load.census.persons.duplicates import refuse_duplicates
from vra203.load.census.persons.populations import is_puma
from vra203.load.census.persons.view import persons_sql
from vra203.load.wording import listed, withholding_cells

# These only feed covariates and diagnostics, so a run can do without them.
_DISPENSABLE = ("SERIALNO", "SEX", "RAC1P", "YOEP")


@dataclass(frozen=True, kw_only=True)
class Survey:
    sql: str
    layout: str
    year: int
    span: int
    is_synthetic: bool
    flags: dict[str, bool]
    race_books: list[tuple[str, int]]
    states: list[int]
    has_towns: bool
    pumas: list[tuple[int, int, int, float]]  # state, vintage, PUMA, and the sum of its weights
    notes: list[str]
    completeness: list[dict[str, Any]]

    @property
    def puma_vintages(self) -> list[int]:
        return sorted({vintage for _, vintage, _, _ in self.pumas})

    def puma_id(self, state: int, puma: int, vintage: int) -> str:
        return f"{state:02}{puma:05}" + ("" if vintage == self.puma_vintages[-1] else f"-{vintage}")


def join_parts(
    connection: duckdb.DuckDBPyConnection,
    every_part: Sequence[tuple[Part, Profile]],
    year: int | None,
    *,
    allow_incomplete: bool = False,
) -> Survey:
    parts = [(part, profile) for part, profile in every_part if profile.state_years]
    if not parts:
        raise InputError(
            f"{every_part[0][0].label} holds only Puerto Rico, where Section 203 determinations are not made. "
            "Give the person files of states."
        )
    notes = _set_aside(every_part)
    dates = date_survey(parts, year, notes, allow_incomplete=allow_incomplete)
    year, span = dates.year, dates.span
    _check_alike(parts)
    switched_off = _switch_off(parts, notes)
    books = choose_books(parts, year, span, notes)
    for part, profile in parts:
        check_codes(connection, part, profile, books, year)
    refuse_duplicates(connection, parts)
    sql = persons_sql(parts, books, switched_off)
    has = {name for part, _ in parts for name in part.headers} - switched_off
    pumas: list[Any] = []
    completeness: list[dict[str, Any]] = [{"finding": "not_one_release", "message": dates.doubt}] * bool(dates.doubt)
    is_synthetic = any(profile.is_synthetic for _, profile in every_part)
    is_public = all(part.has_public_columns for part, _ in parts)
    if "CTY" not in has:
        tallies = tally_pumas(connection, sql)
        pumas = list(tallies[["state", "puma_vintage", "puma", "persons"]].itertuples(index=False, name=None))
        is_public &= all(is_puma(state, puma) for state, _, puma, _ in pumas)
        with withholding_cells(not is_public):
            completeness += [] if is_synthetic else judge_states(tallies, year - (span - 1) / 2)
    flags = {
        # One marked file makes a run synthetic, but only a mark on every person makes it safe to publish.
        "is_confidential": not is_public and any(profile.has_real_persons for _, profile in parts),
        "has_replicates": "PWGTP1" in has,
        "has_households": "SERIALNO" in has,
        "has_sex": "SEX" in has,
        "has_race": "RAC1P" in has,
        "has_year_of_entry": bool(parts_of("YOEP", has)),
        "has_group_codes": "LMG1" in has,
        "has_mixed_pumas": len({vintage for _, vintage, _, _ in pumas}) > 1,
    }
    return Survey(
        sql=sql,
        layout="located" if "CTY" in has else "public",
        year=year,
        span=span,
        is_synthetic=is_synthetic,
        flags=flags,
        race_books=race_books(books),
        states=sorted({state for _, profile in parts for state in profile.states}),
        has_towns="MCD" in has,
        pumas=pumas,
        notes=notes,
        completeness=completeness,
    )


def _set_aside(parts: Sequence[tuple[Part, Profile]]) -> list[str]:
    notes = []
    if count := sum(profile.puerto_rico for _, profile in parts):
        files = listed((part.label for part, profile in parts if profile.puerto_rico), 3)
        notes.append(
            f"Puerto Rico is outside Section 203's determinations, so its records were set aside: {count:,} in {files}."
        )
    if count := sum(profile.vacant_units for _, profile in parts):
        files = listed((part.label for part, profile in parts if profile.vacant_units), 3)
        notes.append(f"Rows for vacant housing units, which hold no person, were set aside: {count:,} in {files}.")
    if count := sum(profile.home_lands for _, profile in parts):
        notes.append(
            f"Hawaiian home lands (AIANHH 5000 to 5499) are not tribal areas under Section 203. Their {count:,} person "
            "records count only in their counties."
        )
    return notes


def _check_alike(parts: Sequence[tuple[Part, Profile]]) -> None:
    """A column that only some files have would make the others' persons look like members of no group or area."""
    needed_in = dict.fromkeys(("CTY", "PWGTP1", "RAC2P", "RAC3P", "RACED", "LMG1", "AIANHH"), known_codes.states())
    needed_in |= {"MCD": known_codes.town_states(), "ANRC": frozenset({known_codes.ALASKA})}
    for variable, states in needed_in.items():
        having = [part for part, _ in parts if parts_of(variable, part.headers)]
        lacking = [part for part, profile in parts if not parts_of(variable, part.headers) and profile.states & states]
        if having and lacking:
            fault = "mix the located and the public layout" if variable == "CTY" else "differ in their columns"
            raise InputError(
                f"The person files {fault}: {having[0].label} has the column {variable}, and {lacking[0].label} does "
                "not. Give files with the same columns, or run them apart."
            )


def _switch_off(parts: Sequence[tuple[Part, Profile]], notes: list[str]) -> set[str]:
    switched_off: set[str] = set()
    for variable in _DISPENSABLE:
        names = {name for part, _ in parts for name in parts_of(variable, part.headers)}
        lacking = [part.label for part, _ in parts if not parts_of(variable, part.headers)]
        if names and lacking:
            notes.append(f"The column {variable} is missing from {listed(lacking, 3)}, so it was used in no file.")
            switched_off |= names
    return switched_off
