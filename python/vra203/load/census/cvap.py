"""The citizen voting-age population tabulation, in the Bureau's long layout or a wide one."""

from collections.abc import Collection, Sequence
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.errors import InputError
from vra203.load.census import data_hub, known_codes, places
from vra203.load.census.bare_codes import first_stranger, read_named_places
from vra203.load.census.geographic_ids import PLACE, may_be_wanted
from vra203.load.census.periods import Period, period_in
from vra203.load.census.persons.survey import Survey
from vra203.load.census.sheet import Sheet
from vra203.load.formats.containers import detect_format, open_streams
from vra203.load.formats.header import Table, Vocabulary, normalise
from vra203.load.formats.selection import select, table_of
from vra203.load.formats.tables import open_tables
from vra203.load.relations import Reading, from_frame
from vra203.load.wording import listed

# Each category's suffix in the wide layout, and its line number and title in the long one.
_CATEGORIES = {
    "total": ("", 1, "Total"),
    "hispanic": ("_hisp", 13, "Hispanic or Latino"),
    "asian": ("_asian", 4, "Asian Alone"),
    "aian": ("_aian", 3, "American Indian or Alaska Native Alone"),
}
VOCABULARY = Vocabulary.of(
    "lnnumber",
    "geoid geoid20 geoid10 geoname lntitle",
    counts=f"{data_hub.COUNTS} cvap_est "
    + " ".join(f"cvap{suffix} cvap_moe{suffix}" for suffix, _, _ in _CATEGORIES.values()),
)
_FIGURE = ["year", *PLACE, "category"]


def read_cvap_files(
    paths: Sequence[Path],
    survey: Survey,
    crosswalk_counties: Collection[str] | None,
    year: int | None,
    forecast_states: Collection[int] | None,
) -> Reading:
    """`forecast_states` are the states that may be needed, in a run that has tables or is a forecast."""
    notes: list[str] = []
    sheets: list[Sheet] = []
    frames, row_counts = [], []
    for path in paths:
        # The Bureau's zip holds every state, whichever the run is about.
        is_zip = detect_format(path) == "zip"
        states = forecast_states or (survey.states if is_zip else known_codes.states())
        found = _sheets(path, states) if is_zip else [Sheet.read(path, VOCABULARY)]
        for sheet in found:
            frame = _read_places(sheet, notes)
            # Of several files, those that are named for their years keep them.
            last = (
                (year if len(paths) == 1 else None) or data_hub.year_of(sheet) or named_year(path, sheet.label) or year
            )
            frame = frame.assign(year=last or _assumed_year(sheet, survey, notes), sheet=len(sheets))
            frames.append(frame[frame["state"].isin(states)])
            sheets.append(sheet)
        row_counts.append(sum(sheet.row_count for sheet in found))
    frame = _once(pd.concat(frames), sheets)
    tables = {"place_cvap": from_frame("place_cvap", frame)}
    if crosswalk_counties is not None:
        counties = frame[(frame["area_level"] == "county") & frame["state"].isin(survey.states)]
        counties = counties[counties["year"] == counties["year"].max()]
        if len(counties) or not (forecast_states or (frame["area_level"] == "mcd").any()):
            sheet = sheets[counties["sheet"].iloc[0] if len(counties) else 0]
            _compare_counties(sheet, set(counties["county_id"]), set(crosswalk_counties), notes)
        tables |= {"cvap": from_frame("cvap", counties), "area_names": places.area_names(counties)}
    return Reading(tables, row_counts, any(sheet.is_synthetic for sheet in sheets), notes)


def _sheets(path: Path, states: Collection[int]) -> list[Sheet]:
    """A zip's counties and towns, or else its only table."""
    has_towns = not known_codes.town_states().isdisjoint(states)
    sheets = [Sheet(table, VOCABULARY) for table in members(path, "county.csv")]
    for table in members(path, "mcd.csv") if has_towns else ():
        geoid = table.positions().get("GEOID", [0])[0]
        rows, cells, _ = select(table, range(len(table.header)), partial(_is_wanted, geoid, states))
        sheets += [Sheet(table_of(table, rows, cells), VOCABULARY)] if len(rows) else []
    return sheets or [Sheet.read(path, VOCABULARY)]


def _is_wanted(geoid: int, states: Collection[int], batch: dict[int, pa.Array]) -> np.ndarray:
    return may_be_wanted(batch[geoid], states)


def members(path: Path, name: str) -> list[Table]:
    """The tables of that name in a zip."""
    if detect_format(path) != "zip":
        return []
    streams = open_streams(path, "zip", [name])
    return (
        open_tables(path, VOCABULARY, [name]) if streams[0].label.lower().endswith((f"({name})", f"/{name})")) else []
    )


def _geoid(sheet: Sheet) -> str:
    return sheet.require("GEOID", "GEOID20", "GEOID10")


def _read_places(sheet: Sheet, notes: list[str]) -> pd.DataFrame:
    geoid, name = _geoid(sheet), sheet.find("geoname", "NAME")
    found = read_named_places(sheet.texts(geoid), sheet.texts(name))
    problem = "is not the GEOID of a county or a town. Give the tabulation's county file, County.csv, or its MCD.csv."
    sheet.refuse(found["county_id"].isna(), geoid, problem)
    found = found.loc[places.keep_states(sheet, geoid, found["state"], []).index]
    if not sheet.is_synthetic:
        sheet.refuse(found.index.to_series() == first_stranger(found), geoid, problem)
    ids = found["county_id"] + found["area_id"]
    frame = read_figures(sheet, ids, notes)
    totals = frame.loc[frame["category"] == "total", "place"]
    sheet.refuse(~ids.isin(totals), geoid, "has no row for its total. Give the whole tabulation.")
    if found["area_level"].isna().all():
        raise InputError(f"{sheet.label} has no town of a state whose towns run elections. Give County.csv.")
    found = found.assign(area_name=sheet.texts(name))
    return frame.join(found).dropna(subset="area_level")


def read_figures(sheet: Sheet, ids: pd.Series, notes: list[str]) -> pd.DataFrame:
    """Rows of `place`, `category`, `citizens` and `citizens_se`, from either layout."""
    return _read_long(sheet, ids) if sheet.find("cvap_est") else _read_wide(sheet, ids, notes)


def _once(frame: pd.DataFrame, sheets: Sequence[Sheet]) -> pd.DataFrame:
    """Files may overlap where they agree."""
    frame = frame.drop_duplicates([*_FIGURE, "citizens"])
    if len(differing := frame[frame.duplicated(_FIGURE, keep=False)].sort_values(_FIGURE)):
        one, other = differing.iloc[0], differing.iloc[1]
        raise InputError(
            f"{sheets[one['sheet']].label} and {sheets[other['sheet']].label} differ on {one['area_level']} "
            f"{one['area_id']} in {Period(one['year'], 5)}. Give one of them, or put each file's years in its name."
        )
    return frame


def _figures(sheet: Sheet, ids: pd.Series, estimate: str, margin: str) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "place": ids,
            "citizens": sheet.numbers(sheet.require(estimate), 0, required=True),
            "citizens_se": sheet.numbers(sheet.find(margin), 0) / known_codes.MARGIN_PER_STANDARD_ERROR,
        }
    )


def _kind(ids: pd.Series) -> str:
    return "county" if ids.iloc[0][:5] == ids.iloc[0][5:] else "tract" if len(ids.iloc[0]) == 11 else "town"


def _read_wide(sheet: Sheet, ids: pd.Series, notes: list[str]) -> pd.DataFrame:
    sheet.refuse_repeats(ids.to_frame(), f"the {_kind(ids)}")
    if year := data_hub.year_of(sheet):
        return data_hub.read_categories(sheet, year, notes).join(ids.rename("place"))
    return pd.concat(
        _figures(sheet, ids, f"cvap{suffix}", f"cvap_moe{suffix}").assign(category=category)
        for category, (suffix, _, _) in _CATEGORIES.items()
        if category == "total" or sheet.find(f"cvap{suffix}")
    )


def _read_long(sheet: Sheet, ids: pd.Series) -> pd.DataFrame:
    column = sheet.require("lnnumber", "lntitle")
    if column == "LNNUMBER":
        lines = sheet.codes(column, 13, required=True)
        categories = lines.map({number: category for category, (_, number, _) in _CATEGORIES.items()})
    else:
        lines = sheet.texts(column).fillna("").map(normalise)
        categories = lines.map({normalise(title): category for category, (_, _, title) in _CATEGORIES.items()})
    sheet.refuse_repeats(pd.DataFrame({"place": ids, "line": lines}), f"the {_kind(ids)} and the line")
    return _figures(sheet, ids, "cvap_est", "cvap_moe").assign(category=categories).dropna(subset="category")


def _compare_counties(sheet: Sheet, given: set[str], needed: set[str], notes: list[str]) -> None:
    only_given, only_needed = listed(sorted(given - needed), 20) or "none", listed(sorted(needed - given), 20) or "none"
    sides = f"Only in the crosswalk: {only_needed}. Only in the CVAP file: {only_given}."
    if not given & needed:
        raise InputError(
            f"{sheet.label}, column {sheet.headers[_geoid(sheet)]}: no county matches the crosswalk's. {sides} "
            "Give two files with the county codes of one vintage, or leave --cvap out."
        )
    if given != needed:
        notes.append(f"Some counties of {sheet.label} and the crosswalk do not match, and get no CVAP control. {sides}")


def named_year(path: Path, label: str) -> int | None:
    # The Bureau's zip has the years in its name, and so has the folder that it unpacks to.
    periods = map(period_in, (label.removeprefix(str(path)), path.name, path.parent.name))
    return next((period.year for period in periods if period and period.span == 5), None)


def _assumed_year(sheet: Sheet, survey: Survey, notes: list[str]) -> int:
    if not survey.year:
        raise InputError(f"The years of {sheet.label} are not in its name. Give the last of them as --cvap-year.")
    notes.append(
        f"The years of {sheet.label} are not in its name, so it was taken to end in {survey.year}. "
        "--cvap-year sets this."
    )
    return survey.year
