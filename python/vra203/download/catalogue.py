"""Each file that vra203 takes from the Census Bureau: its address, the option that it fills, and how it is told."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from vra203.download import contents

BASE_URL = "https://www2.census.gov/"
PUMS_FOLDER = "programs-surveys/acs/data/pums"
FIRST_YEAR_OF_TABLES = 2018
_LAST_YEAR_OF_PROTOTYPE = 2020
_FIRST_YEAR_OF_2020_PUMAS = 2022
_FIRST_YEAR_WITH_SPANS = 2007  # earlier years had one release, and have no folder for it


@dataclass(frozen=True, eq=False)
class BureauFile:
    """`read` raises InputError of anything but this file. What it finds should have the places of `states`."""

    name: str
    option: str
    address: str
    read: Callable[[Path], list[contents.Contents]] = lambda _: []
    states: Collection[int] = ()


def table(table_id: str, year: int, states: Collection[int] = ()) -> BureauFile:
    folder = "prototype" if year <= _LAST_YEAR_OF_PROTOTYPE else "table-based-SF/data"
    address = f"programs-surveys/acs/summary_file/{year}/{folder}/5YRData/acsdt5y{year}-{table_id.lower()}.dat"
    return BureauFile(table_id, "tables", address, partial(contents.of_tables, year=year, only=table_id), states)


def cvap(year: int, states: Collection[int] = ()) -> BureauFile:
    address = f"programs-surveys/decennial/rdo/datasets/{year}/{year}-cvap/CVAP_{year - 4}-{year}_ACS_csv_files.zip"
    return BureauFile(contents.CVAP, "cvap", address, partial(contents.of_cvap, year=year), states)


def complete_list(address: str, year: int) -> BureauFile:
    return BureauFile("the complete list", "official", address, partial(contents.of_complete_list, year=year))


def persons(postal_code: str, year: int, span: int = 5) -> BureauFile:
    release = f"{year}/{span}-Year" if year >= _FIRST_YEAR_WITH_SPANS else year
    address = f"{PUMS_FOLDER}/{release}/csv_p{postal_code.lower()}.zip"
    return BureauFile(postal_code, "person_files", address, contents.of_persons)


def tract_crosswalk(year: int, states: Collection[int] = ()) -> BureauFile:
    folder, census = ("rel2020", 2020) if year >= _FIRST_YEAR_OF_2020_PUMAS else ("rel", 2010)
    address = f"geo/docs/maps-data/data/{folder}/{census}_Census_Tract_to_{census}_PUMA.txt"
    return BureauFile("tracts", "crosswalk", address, partial(contents.of_tract_crosswalk, census=census), states)


def boundaries(state_fips: str, year: int) -> BureauFile:
    return BureauFile("boundaries", "boundaries", f"geo/tiger/GENZ{year}/shp/cb_{year}_{state_fips}_tract_500k.zip")


def blocks(option: str, state_fips: str, postal_code: str) -> BureauFile:
    """It gives both the towns and the voting districts of 2020."""
    return BureauFile("blocks", option, f"geo/docs/maps-data/data/baf2020/BlockAssign_ST{state_fips}_{postal_code}.zip")


def district_names(state_fips: str, postal_code: str) -> BureauFile:
    address = f"geo/docs/maps-data/data/nlt2020/NAMES_ST{state_fips}_{postal_code}.zip"
    return BureauFile("names", "precinct_names", address)
