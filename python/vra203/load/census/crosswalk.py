"""Allocation factors between PUMAs and counties: Geocorr's, or those built from tracts."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from vra203.errors import InputError
from vra203.load.census import known_codes, places, tract_crosswalk
from vra203.load.census.citizen_counts import CitizenCounts
from vra203.load.census.persons.survey import Survey
from vra203.load.census.sheet import Sheet
from vra203.load.formats.header import Vocabulary
from vra203.load.relations import Reading, from_frame
from vra203.load.wording import listed

_VINTAGES = {
    "PUMA22": 2020,
    "PUMA20": 2020,
    "PUMA12": 2010,
    "PUMA10": 2010,
    "PUMA2K": 2000,
    "PUMA00": 2000,
    "PUMA5": 2000,
}
_COUNTY = ("county", "county14", "county2k", "CTcounty", *places.COUNTY)
# Geocorr names its weighting variable for the year of the census or estimate.
_POPULATION = ("pop20", "pop10", "pop2k", "pop", *(f"pop{year:02}" for year in range(30)))
_HOUSING_UNITS = ("hus20", "hus10", "hus2k")
_LAND_AREA = ("LandSqMi", "AreaSqMi")
_COUNTY_NAME = ("CountyName", "cntyname2", "cntyname", "CTCountyName")
_PUMA_NAME = ("PUMA22name", "PUMA12name", "PUMA2kName", "PUMAname")
_VOCABULARY = Vocabulary.of(
    " ".join(
        (*places.STATE, *_VINTAGES, "PUMA", *_COUNTY, "afact", "afact2", *tract_crosswalk.TRACT, *tract_crosswalk.PUMA)
    ),
    " ".join((*_COUNTY_NAME, *_PUMA_NAME)),
    counts=" ".join(_POPULATION),
)
_PUMA = ["state", "puma"]
_COUNTY_KEY = ["state", "county"]


def read_crosswalks(
    paths: Sequence[Path], survey: Survey, cvap: Sequence[Path] = (), cvap_year: int | None = None
) -> Reading:
    if survey.layout != "public":
        raise InputError(
            f"--crosswalk {paths[0]} carries PUMAs to counties, but the person files have counties already "
            "(column CTY). Leave it out."
        )
    notes: list[str] = []
    sheets = [Sheet.read(path, _VOCABULARY) for path in paths]
    counts = CitizenCounts(cvap, survey, cvap_year)
    frames = []
    for vintage, sheet in _by_vintage(sheets, survey).items():
        if tract_crosswalk.has_tracts(sheet):
            factors = tract_crosswalk.factors_from_tracts(sheet, survey.states, counts, notes)
        else:
            notes += _weighting_notes(sheet)
            factors = _read_factors(sheet)
        frame = _match(sheet, factors, survey, vintage, notes)
        ids = [survey.puma_id(int(state), int(puma), vintage) for state, puma in frame[_PUMA].to_numpy()]
        frames.append(frame.assign(puma_vintage=vintage, puma_id=ids, county_id=_county_ids(frame)))
    frame = pd.concat(frames)
    names = places.area_names(
        *(
            pd.DataFrame({"area_level": level, "area_id": frame[f"{level}_id"], "area_name": frame[f"{level}_name"]})
            for level in ("puma", "county")
        )
    )
    tables = {"crosswalk": from_frame("crosswalk", frame), "area_names": names}
    return Reading(tables, [sheet.row_count for sheet in sheets], any(sheet.is_synthetic for sheet in sheets), notes)


def _by_vintage(sheets: Sequence[Sheet], survey: Survey) -> dict[int, Sheet]:
    needed = survey.puma_vintages
    vintages = " and ".join(map(str, needed))
    found: dict[int, Sheet] = {}
    for sheet in sheets:
        has_tracts = tract_crosswalk.has_tracts(sheet)
        column = sheet.require(*tract_crosswalk.PUMA) if has_tracts else sheet.require(*_VINTAGES, "puma")
        if column == "PUMA" and len(needed) > 1:
            raise InputError(
                f"{sheet.label}, column {sheet.headers[column]}: the person files have PUMAs of {vintages}, and this "
                "name does not say which these are. Name it as Geocorr does: puma2k, puma12 or puma22."
            )
        vintage = tract_crosswalk.vintage_of(sheet, survey) if has_tracts else _VINTAGES.get(column, needed[0])
        if vintage not in needed:
            frame = tract_crosswalk.read_tracts(sheet) if has_tracts else _read_factors(sheet)
            absent = sorted(
                {(state, puma) for state, _, puma, _ in survey.pumas} - set(map(tuple, frame[_PUMA].to_numpy()))
            )
            raise InputError(
                f"{sheet.label}, column {sheet.headers[column]}: it has the PUMAs of {vintage}, and the person files "
                f"those of {vintages}. Give a crosswalk of that vintage."
                + (f" These PUMAs are not in it: {listed(_puma_ids(absent))}." if absent else "")
            )
        if vintage in found:
            raise InputError(
                f"{found[vintage].label} and {sheet.label} both have the PUMAs of {vintage}. Give one of them."
            )
        found[vintage] = sheet
    if lacking := [vintage for vintage in needed if vintage not in found]:
        raise InputError(
            f"The person files have PUMAs of {vintages}, and {sheets[0].label} is not of {lacking[0]}. "
            "Give --crosswalk once for each vintage."
        )
    return dict(sorted(found.items(), reverse=True))


def _read_factors(sheet: Sheet) -> pd.DataFrame:
    county = sheet.require(*_COUNTY)
    # Geocorr's national files hold Puerto Rico, which is passed over like any other state that is not in the run.
    states, counties = places.read_states_and_counties(sheet, county, [])
    sheet.refuse(counties.isna(), county, "names no county. Fill it in.")
    population = sheet.find(*_POPULATION)
    factor = sheet.find("afact", "afact2") if population else sheet.require("afact", "afact2")
    reverse = sheet.find("afact2") if factor == "AFACT" else None
    frame = pd.DataFrame(
        {
            "state": states,
            "puma": sheet.codes(sheet.require(*_VINTAGES, "puma"), 99999, required=True),
            "county": counties,
            "puma_name": sheet.texts(sheet.find(*_PUMA_NAME)),
            "county_name": sheet.texts(sheet.find(*_COUNTY_NAME)),
            "population": sheet.numbers(population, 0, required=not factor),
            "puma_fraction": sheet.numbers(factor, 0, required=True),
            "county_fraction": sheet.numbers(reverse, 0, required=True),
        }
    )
    sheet.refuse_repeats(frame[[*_PUMA, "county"]], "the PUMA and the county")
    if factor and _has_county_as_source(frame):
        frame = frame.rename(columns={"puma_fraction": "county_fraction", "county_fraction": "puma_fraction"})
    if frame["puma_fraction"].isna().all():
        if not population:
            raise InputError(
                f"{sheet.label} gives the part of each county that lies in a PUMA, and has no afact2 or population to "
                "give the reverse. Run Geocorr with PUMAs as the source geography."
            )
        sheet.numbers(population, 0, required=True)
        frame["puma_fraction"] = _shares(frame, _PUMA, "population")
    return frame


def _has_county_as_source(frame: pd.DataFrame) -> bool:
    """Which way afact runs depends on which geography Geocorr was given as the source. Its sums tell."""
    columns = [column for column in ("puma_fraction", "county_fraction") if frame[column].notna().all()]
    as_named, reversed_ = (
        sum(len(_bad_sums(frame, keys, column)) for keys, column in zip(order, columns, strict=False))
        for order in ((_PUMA, _COUNTY_KEY), (_COUNTY_KEY, _PUMA))
    )
    return reversed_ < as_named


def _weighting_notes(sheet: Sheet) -> list[str]:
    column = sheet.find(*_HOUSING_UNITS, *_LAND_AREA)
    if not column or sheet.find(*_POPULATION):
        return []
    return [
        f"{sheet.label} is weighted by {'land area' if sheet.find(*_LAND_AREA) else 'housing units'} "
        f"({sheet.headers[column]}), so it puts persons in the wrong counties where they are unevenly spread. "
        "Run Geocorr with population as the weighting variable."
    ]


def _bad_sums(frame: pd.DataFrame, keys: list[str], column: str) -> pd.Series:
    """The sums that rounding cannot account for."""
    decimals = next((count for count in (2, 3) if np.allclose(frame[column], frame[column].round(count), 0, 1e-9)), 4)
    sums = frame.groupby(keys)[column].agg(["sum", "size"])
    return sums["sum"][(sums["sum"] - 1).abs() > 0.001 + sums["size"] * 0.5 * 10.0**-decimals]


def _match(sheet: Sheet, frame: pd.DataFrame, survey: Survey, vintage: int, notes: list[str]) -> pd.DataFrame:
    weights = pd.DataFrame(
        [(s, p, w) for s, v, p, w in survey.pumas if v == vintage], columns=[*_PUMA, "weight"]
    ).astype(float)
    frame = frame[frame["state"].isin(weights["state"])]
    has_county_factors = bool(frame["county_fraction"].notna().any())
    checks = [(_PUMA, "puma_fraction", "PUMAs", _puma_ids)]
    checks += [
        (_COUNTY_KEY, "county_fraction", "counties", lambda keys: [f"{s:02.0f}{c:03.0f}" for s, c in keys])
    ] * has_county_factors
    for keys, column, areas, identify in checks:
        if len(sums := _bad_sums(frame, keys, column)):
            found = (f"{area} ({total:.4g})" for area, total in zip(identify(sums.index), sums, strict=True))
            raise InputError(
                f"{sheet.label}: the allocation factors (afact) of these {areas} do not sum to 1: {listed(found)}. "
                "Give the whole file, with PUMAs as Geocorr's source geography."
            )
    frame = _with_merged_puma(frame, weights).merge(weights, on=_PUMA, how="outer", indicator="found")
    if len(absent := frame[frame["found"] == "right_only"]):
        raise InputError(
            f"{sheet.label} lacks these PUMAs of the person files: {listed(_puma_ids(absent[_PUMA].to_numpy()))}. "
            f"Give a crosswalk of the {vintage} PUMAs that holds all their states."
        )
    if not has_county_factors:
        by_survey = frame["weight"].fillna(weights["weight"].mean()) * frame["puma_fraction"]
        size = frame["population"] if frame["population"].notna().all() else by_survey
        frame["county_fraction"] = (size / size.groupby([frame["state"], frame["county"]]).transform("sum")).fillna(0)
    frame = frame[(frame["puma_fraction"] > 0) | (frame["county_fraction"] > 0)]
    frame = frame.assign(
        puma_fraction=_shares(frame, _PUMA, "puma_fraction"),
        county_fraction=_shares(frame, _COUNTY_KEY, "county_fraction"),
    )
    unsampled, frame = frame[frame["found"] == "left_only"], frame[frame["found"] == "both"]
    if len(unsampled):
        pumas = sorted(set(_puma_ids(unsampled[_PUMA].to_numpy())))
        notes.append(
            f"The person files have no one in the PUMAs {listed(pumas)} of {sheet.label}, so these counties get no "
            f"forecast: {listed(sorted(set(_county_ids(unsampled))))}."
        )
    return frame.assign(is_county_filled=~_county_ids(frame).isin(_county_ids(unsampled)))


def _shares(frame: pd.DataFrame, keys: list[str], column: str) -> pd.Series:
    groups = frame.groupby(keys)[column]
    return (frame[column] / groups.transform("sum")).fillna(1 / groups.transform("size"))


def _with_merged_puma(frame: pd.DataFrame, weights: pd.DataFrame) -> pd.DataFrame:
    sampled = weights.loc[weights["state"] == known_codes.LOUISIANA, "puma"]
    is_merged = (frame["state"] == known_codes.LOUISIANA) & frame["puma"].isin(known_codes.PUMAS_MERGED)
    if (
        known_codes.MERGED_PUMA not in set(sampled)
        or not is_merged.any()
        or (frame["puma"] == known_codes.MERGED_PUMA).any()
    ):
        return frame
    parts = frame[is_merged].assign(puma=known_codes.MERGED_PUMA, puma_name=None)
    if parts["population"].notna().all():
        parts["puma_fraction"] = parts["population"] / parts["population"].sum()
    sums = dict.fromkeys(("population", "puma_fraction", "county_fraction"), "sum")
    merged = parts.groupby([*_PUMA, "county"], as_index=False).agg(sums | {"county_name": "first"})
    return pd.concat([frame[~is_merged | frame["puma"].isin(sampled)], merged])


def _puma_ids(keys: Iterable[Sequence[float]]) -> list[str]:
    return [f"{state:02.0f}{puma:05.0f}" for state, puma in keys]


def _county_ids(frame: pd.DataFrame) -> pd.Series:
    return places.padded(frame["state"] * 1000 + frame["county"], 5)
