"""Covariates by jurisdiction or PUMA."""

from pathlib import Path

import pandas as pd

from vra203.errors import InputError
from vra203.load.census import places
from vra203.load.census.persons.survey import Survey
from vra203.load.census.sheet import Sheet
from vra203.load.formats.header import Vocabulary
from vra203.load.relations import Reading, from_frame

_VOCABULARY = Vocabulary.of(" ".join((*places.STATE, *places.COUNTY, "MCD", "PUMA")), "NAME SYNTHETIC")


def read_area_covariates(path: Path, survey: Survey) -> Reading:
    sheet = Sheet.read(path, _VOCABULARY)
    covariates = [name for name in sheet.headers if not _VOCABULARY.count([name])]
    sheet.parse([name for name in sheet.headers if name not in _VOCABULARY.texts])
    notes: list[str] = []
    frame = places.read_survey_places(sheet, survey, notes)
    if not covariates:
        raise InputError(f"{sheet.label} has no covariates. Add a column of numbers for each, beside the geography.")
    if survey.layout == "public":
        newest = survey.puma_vintages[-1]
        ids = [
            survey.puma_id(int(state), int(puma), newest)
            for state, puma in zip(frame["state"], frame["puma"], strict=True)
        ]
        areas = pd.DataFrame({"area_level": "puma", "area_id": ids}, index=frame.index)
    else:
        areas = places.jurisdictions(frame["state"], frame["county"], frame["mcd"])
    sheet.refuse_repeats(areas, "the area")
    long = pd.concat(
        frame.assign(covariate=sheet.headers[name].lower(), value=sheet.numbers(name)) for name in sorted(covariates)
    ).dropna(subset="value")
    tables = {
        "area_covariates": from_frame("area_covariates", long),
        "area_names": places.area_names(areas.assign(area_name=sheet.texts(sheet.find("NAME")))),
    }
    return Reading(tables, [sheet.row_count], sheet.is_synthetic, notes)
