"""What a file holds, found by reading it as a forecast would, and remembered."""

from collections.abc import Callable, Collection
from dataclasses import asdict, dataclass
from pathlib import Path

import pandas as pd

from vra203.errors import InputError
from vra203.load.cache import Cache, file_key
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
COMPLETE_LIST = "the complete list"


@dataclass(frozen=True)
class Holding:
    """One table, or the CVAP tabulation, of one period. `places` has the ids of its counties and towns."""

    name: str
    year: int
    span: int
    places: list[str]
    is_synthetic: bool


Reader = Callable[[Path], list[Holding]]


def table_holdings(path: Path, year: int | None) -> list[Holding]:
    reading = read_summary_tables([path], year)
    return _holdings(reading.tables["table_cells"].to_pandas(), reading.is_synthetic)


def one_table(table_id: str, year: int, path: Path) -> list[Holding]:
    held = table_holdings(path, year)
    if [holding.name for holding in held] != [table_id]:
        raise InputError(f"{path} is not table {table_id}.")
    return held


def cvap_holdings(path: Path, year: int | None) -> list[Holding]:
    reading = read_cvap_files([path], no_survey(year), None, None, known_codes.states())
    return _holdings(reading.tables["place_cvap"].to_pandas().assign(table_id=CVAP, span=5), reading.is_synthetic)


def list_holdings(path: Path, year: int | None) -> list[Holding]:
    """None for a file that has only the covered places."""
    official = read_official(path, year=year)
    is_complete = official.rows["is_complete"].any()
    return [Holding(COMPLETE_LIST, official.date.year, 5, [], official.is_synthetic)] if is_complete else []


def complete_list(year: int, path: Path) -> list[Holding]:
    if not (held := list_holdings(path, year)):
        raise InputError(f"{path} has only the covered places.")
    return held


def person_holdings(path: Path) -> list[Holding]:
    """Person files are held against the population later, so this only reads them to the end."""
    for table in open_tables(path, VOCABULARY):
        if "AGEP" not in table.positions() or not sum(len(rows) for rows, _ in table.read([0])):
            raise InputError(f"{path} holds no persons.")
    return []


def tract_holdings(path: Path, census: int) -> list[Holding]:
    sheet = Sheet.read(path, Vocabulary.of("STATEFP COUNTYFP TRACTCE PUMA5CE"))
    counties = [f"{county:05.0f}" for county in tract_crosswalk.read_tracts(sheet)["county"].unique()]
    return [Holding("tracts", census, 1, counties + known_codes.places_in(census)["mcd"], False)]  # it owes no towns


def _holdings(rows: pd.DataFrame, is_synthetic: bool) -> list[Holding]:
    return [
        Holding(name, int(year), int(span), sorted(set(cells["area_id"])), is_synthetic)
        for (name, year, span), cells in rows.groupby(["table_id", "year", "span"])
    ]


def remembered(folder: Path, path: Path, key: object, read: Reader) -> list[Holding]:
    """`key` stands for the file's name, so that what is read of a download's draft holds for the download."""
    _, size, modified = file_key(path)
    _, found = Cache(folder).entry([key, size, modified], lambda _: [asdict(holding) for holding in read(path)])
    return [Holding(**holding) for holding in found]


def lacking(holdings: Collection[Holding], states: Collection[int]) -> list[str]:
    """The known counties and towns of those states that none of the holdings has. A made-up file owes none."""
    if any(holding.is_synthetic for holding in holdings):
        return []
    held = {place for holding in holdings for place in holding.places}
    known = known_codes.places_in(max(holding.year for holding in holdings))
    return [place for place in known["county"] + known["mcd"] if int(place[:2]) in states and place not in held]


def is_cut_short(holding: Holding, states: Collection[int]) -> bool:
    """Towns merge and change their codes every year, so only the lack of a state's last one shows a cut."""
    known = known_codes.places_in(holding.year)
    last_towns = {town[:2]: town for town in known["mcd"]}
    return not {*known["county"], *last_towns.values()}.isdisjoint(lacking([holding], states))
