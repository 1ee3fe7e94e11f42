"""Voting-age persons by place and pattern of group membership."""

from pathlib import Path

import numpy as np
import pandas as pd

from vra203.errors import InputError
from vra203.load.census import known_codes, places
from vra203.load.census.persons.columns import GROUP_CODES
from vra203.load.census.persons.survey import Survey
from vra203.load.census.sheet import Sheet
from vra203.load.formats.header import Vocabulary
from vra203.load.relations import Reading, from_frame
from vra203.load.wording import listed

_VOCABULARY = Vocabulary.of(f"{places.NAMES} HSGP {' '.join(GROUP_CODES)}", counts="VOTAG VOTING_AGE")


def read_census_counts(path: Path, survey: Survey) -> Reading:
    sheet = Sheet.read(path, _VOCABULARY)
    count = sheet.require("VOTAG", "VOTING_AGE")
    if not sheet.find("HSGP", *GROUP_CODES):
        sheet.require("HSGP")
    if unread := [name for name in sheet.headers if name.startswith("LMG") and name not in GROUP_CODES]:
        raise InputError(f"{sheet.label} has the column {listed(unread)}. Name the group columns LMG1 to LMG8.")
    notes: list[str] = []
    frame = places.read_survey_places(sheet, survey, notes)
    if survey.has_towns:
        lacks_town = frame["state"].isin(known_codes.town_states() & set(survey.states)) & frame["mcd"].isna()
        if lacks_town.any():
            sheet.refuse(lacks_town, sheet.require("MCD"), "names no town, while the person files do. Fill it in.")
    frame["aianhh"], frame["anrc"] = places.read_tribal_areas(sheet, notes)
    frame["hispanic_group"] = sheet.codes(sheet.find("HSGP"), max(known_codes.hispanic_code_by_group()), blanks=[0])
    frame[[name.lower() for name in GROUP_CODES]] = _group_sets(sheet)
    # Repeats are judged on the codes as given: a home land and the rest of its county are two places.
    given = {
        name: sheet.numbers(sheet.find(*spellings))
        for name, spellings in (("town", ["MCD"]), ("area", places.TRIBAL_AREA))
    }
    given["area"] = given["area"].mask(given["area"].isin(known_codes.NO_TRIBAL_AREA))
    given["town"] = given["town"].mask(given["town"] == 0)
    sheet.refuse_repeats(frame.assign(**given), "the place and the groups")
    keys = list(frame.columns)
    frame["voting_age"] = sheet.numbers(count, 0, required=True)
    if survey.layout == "public":
        frame[["aianhh", "anrc"]] = np.nan
    if not survey.has_towns:
        sheet.refuse(
            frame["county"].isna() & frame["puma"].isna(), sheet.find(*places.COUNTY), "names no county. Fill it in."
        )
        frame["mcd"] = np.nan
    frame = frame.groupby(keys, dropna=False, sort=False, as_index=False).sum()
    return Reading({"census_counts": from_frame("census_counts", frame)}, [sheet.row_count], sheet.is_synthetic, notes)


def _group_sets(sheet: Sheet) -> np.ndarray:
    """Each row's groups in rising order, so that one set has one spelling."""
    columns = []
    for name in map(sheet.find, GROUP_CODES):
        codes = sheet.numbers(name).replace(0, np.nan)
        sheet.refuse(
            codes.notna() & ~codes.isin(known_codes.race_groups()),
            name,
            "is an unknown group. Use the lmg_code of an Asian or tribal group; Hispanic origin goes in HSGP.",
        )
        columns.append(codes)
    groups = np.sort(pd.concat(columns, axis=1).to_numpy(), axis=1)
    groups[:, 1:][groups[:, 1:] == groups[:, :-1]] = np.nan
    return np.sort(groups, axis=1)
