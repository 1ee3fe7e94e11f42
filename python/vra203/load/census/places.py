"""The geography columns that the smaller files share."""

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.errors import InputError
from vra203.load.census import known_codes
from vra203.load.census.persons.survey import Survey
from vra203.load.census.sheet import Sheet
from vra203.load.relations import from_frame
from vra203.places.successions import renamings

STATE = ("ST", "STATE", "STATE_FIPS", "STATEFP")
COUNTY = ("CTY", "CNTY", "COUNTY", "COUNTY_FIPS", "COUNTYFP")
TRIBAL_AREA = ("AIANHH", "AIANNH", "AIANNHCE", "AIAN")
NAMES = " ".join((*STATE, *COUNTY, *TRIBAL_AREA, "MCD", "PUMA", "ANRC"))


def read_states(sheet: Sheet, column: str, notes: list[str]) -> pd.Series:
    """Sets Puerto Rico's rows aside."""
    return keep_states(sheet, column, sheet.codes(column, 99, required=True), notes)


def keep_states(sheet: Sheet, column: str, states: pd.Series, notes: list[str]) -> pd.Series:
    is_kept = states != known_codes.PUERTO_RICO
    sheet.refuse(
        is_kept & ~states.isin(known_codes.states()), column, "does not belong to a state's FIPS code. Correct it."
    )
    if not is_kept.any():
        raise InputError(f"{sheet.label} holds only Puerto Rico, which is out of scope. Give a file for states.")
    if not is_kept.all():
        notes.append(f"The rows for Puerto Rico in {sheet.label} were set aside: {(~is_kept).sum():,}.")
        sheet.keep(is_kept)
    return states[is_kept]


def read_counties(sheet: Sheet, column: str | None, states: pd.Series) -> pd.Series:
    """Current three-digit codes, from codes of three digits or five."""
    codes = sheet.codes(column, 99999, blanks=[0])
    is_foreign = (codes > 999) & ((codes // 1000 != states) | (codes % 1000 == 0))
    sheet.refuse(is_foreign, column, "is not a county of this row's state. Correct one of the two.")
    return (states * 1000 + codes % 1000).replace(renamings("county")) % 1000


def read_states_and_counties(sheet: Sheet, county: str, notes: list[str]) -> tuple[pd.Series, pd.Series]:
    """The state comes from its own column, or else from a five-digit county code."""
    if column := sheet.find(*STATE):
        states = read_states(sheet, column, notes)
    else:
        codes = sheet.codes(county, 99999, required=True)
        sheet.refuse(codes < 1000, county, "names no state. Give five-digit county codes, or add the column ST.")
        states = keep_states(sheet, county, codes // 1000, notes)
    return states, read_counties(sheet, county, states)


def read_towns(sheet: Sheet, states: pd.Series) -> pd.Series:
    towns = sheet.codes(sheet.find("MCD"), 99999, blanks=[0]).where(states.isin(known_codes.town_states()))
    return present_towns(states, towns)


def present_towns(states: pd.Series | int, towns: pd.Series) -> pd.Series:
    return (states * 100_000 + towns).replace(renamings("mcd")) % 100_000


def read_tribal_areas(sheet: Sheet, notes: list[str]) -> tuple[pd.Series, pd.Series]:
    """The AIANHH and ANRC codes."""
    areas = sheet.codes(sheet.find(*TRIBAL_AREA), 9999, blanks=known_codes.NO_TRIBAL_AREA)
    is_home_land = areas.isin(known_codes.HAWAIIAN_HOME_LANDS)
    if is_home_land.any():
        notes.append(
            f"Hawaiian home lands are not tribal areas under Section 203, so {is_home_land.sum():,} rows of "
            f"{sheet.label} count as in no tribal area."
        )
    return areas.mask(is_home_land), sheet.codes(sheet.find("ANRC"), 99999, blanks=known_codes.NO_CORPORATION)


def read_survey_places(sheet: Sheet, survey: Survey, notes: list[str]) -> pd.DataFrame:
    """State, county, town and PUMA, for a file that must have the geography of the person files."""
    needed, other = (("PUMA",), COUNTY) if survey.layout == "public" else (COUNTY, ("PUMA",))
    if not sheet.find(*needed) and sheet.find(*other):
        raise InputError(
            f"{sheet.label} has the column {other[0]} and no column {needed[0]}, but the person files have the "
            f"{survey.layout} layout. Give a file by {needed[0]}, as they are."
        )
    column = sheet.require(*needed)
    if survey.layout == "public":
        states = read_states(sheet, sheet.require(*STATE), notes)
        places = pd.DataFrame({"state": states, "puma": sheet.codes(column, 99999, required=True)})
        return places.reindex(columns=["state", "county", "mcd", "puma"])
    states, counties = read_states_and_counties(sheet, column, notes)
    places = pd.DataFrame({"state": states, "county": counties, "mcd": read_towns(sheet, states)})
    sheet.refuse(
        counties.isna() & places["mcd"].isna(), column, "names no county, and the row has no town. Fill it in."
    )
    return places.reindex(columns=["state", "county", "mcd", "puma"])


def padded(codes: pd.Series, width: int) -> pd.Series:
    positions, distinct = pd.factorize(codes)  # a blank gets position -1
    texts = np.array([*(f"{code:0{width}.0f}" for code in distinct), None], object)
    return pd.Series(texts[positions], codes.index, dtype=object)


def jurisdictions(states: pd.Series, counties: pd.Series, towns: pd.Series) -> pd.DataFrame:
    """The level and id of each row's town, or else of its county."""
    return pd.DataFrame(
        {
            "area_level": towns.notna().map({True: "mcd", False: "county"}),
            "area_id": padded(states * 100_000 + present_towns(states, towns), 7).where(
                towns.notna(), padded(states * 1000 + counties, 5)
            ),
        }
    )


def tribal_areas(areas: pd.Series, corporations: pd.Series) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "area_level": areas.notna().map({True: "aia", False: "anrc"}),
            "area_id": padded(areas, 4).where(areas.notna(), padded(corporations, 5)),
        }
    )


def area_names(*named: pd.DataFrame) -> pa.Table:
    frame = pd.concat([frame.astype(object) for frame in named]).dropna(subset=["area_id", "area_name"])
    return from_frame("area_names", frame.drop_duplicates(["area_level", "area_id"]))
