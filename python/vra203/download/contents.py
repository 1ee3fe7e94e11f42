"""What a file holds, found by reading it as a forecast would. Each function raises InputError of any other file."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from vra203.errors import InputError
from vra203.load.census import known_codes, tract_crosswalk
from vra203.load.census.cvap import read_cvap_files
from vra203.load.census.forecast_scope import no_survey
from vra203.load.census.official import read_official
from vra203.load.census.persons.columns import VOCABULARY
from vra203.load.census.sheet import Sheet
from vra203.load.census.summary_tables import read_summary_tables
from vra203.load.formats.header import Vocabulary
from vra203.load.formats.tables import open_tables

CVAP = "CVAP"


@dataclass(frozen=True)
class Contents:
    """One table, or the CVAP tabulation, of one period. `places` has the ids of its counties and towns."""

    name: str
    year: int
    span: int
    places: Collection[str]
    is_synthetic: bool


def of_tables(path: Path, year: int | None, only: str | None = None) -> list[Contents]:
    reading = read_summary_tables([path], year)
    found = _by_period(reading.tables["table_cells"].to_pandas(), reading.is_synthetic)
    if only and [table.name for table in found] != [only]:
        raise InputError(f"{path} is not table {only}.")
    return found


def of_cvap(path: Path, year: int | None) -> list[Contents]:
    reading = read_cvap_files([path], no_survey(year), None, None, known_codes.states())
    return _by_period(reading.tables["place_cvap"].to_pandas().assign(table_id=CVAP, span=5), reading.is_synthetic)


def of_complete_list(path: Path, year: int) -> list[Contents]:
    if not read_official(path, year=year).rows["is_complete"].any():
        raise InputError(f"{path} has only the covered places.")
    return []


def of_persons(path: Path) -> list[Contents]:
    """They are held against the population later."""
    if any("AGEP" not in table.positions() for table in open_tables(path, VOCABULARY)):
        raise InputError(f"{path} holds no persons.")
    return []


def of_tract_crosswalk(path: Path, census: int) -> list[Contents]:
    sheet = Sheet.read(path, Vocabulary.of("STATEFP COUNTYFP TRACTCE PUMA5CE"))
    counties = [f"{county:05.0f}" for county in tract_crosswalk.read_tracts(sheet)["county"].unique()]
    return [Contents("tracts", census, 1, counties + known_codes.places_in(census)["mcd"], False)]  # it owes no towns


def _by_period(rows: pd.DataFrame, is_synthetic: bool) -> list[Contents]:
    return [
        Contents(name, int(year), int(span), set(cells["area_id"]), is_synthetic)
        for (name, year, span), cells in rows.groupby(["table_id", "year", "span"])
    ]


def lacking(tables: Collection[Contents], states: Collection[int]) -> list[str]:
    """The known counties and towns of those states that none of the tables has. A made-up file owes none."""
    if any(table.is_synthetic for table in tables):
        return []
    held = {place for table in tables for place in table.places}
    known = known_codes.places_in(max(table.year for table in tables))
    return [place for place in known["county"] + known["mcd"] if int(place[:2]) in states and place not in held]


def is_cut_short(table: Contents, states: Collection[int]) -> bool:
    """Towns merge and change their codes every year, so only the lack of a state's last one shows a cut."""
    known = known_codes.places_in(table.year)
    last_towns = {town[:2]: town for town in known["mcd"]}
    return not {*known["county"], *last_towns.values()}.isdisjoint(lacking([table], states))
