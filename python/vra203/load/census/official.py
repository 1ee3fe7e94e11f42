"""The Bureau's public determinations file, in either of its layouts."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
import pandas as pd

from vra203.errors import InputError
from vra203.load.census import known_codes, places
from vra203.load.census.official_dating import NEWER_LAYOUT, OLDER_LAYOUT, ListDate, date_list, fingerprints
from vra203.load.census.official_groups import ALL_PERSONS, ALL_TRIBES, TOTALS, groups_by_code, groups_by_name
from vra203.load.census.sheet import Sheet
from vra203.load.database import create_table, identifier
from vra203.load.formats.header import Vocabulary
from vra203.load.relations import Reading, from_frame, from_rows
from vra203.load.wording import listed
from vra203.places.cycles import is_cycle
from vra203.places.directory import TRIBAL_LEVELS, Place, counties_of_tribal_area, places_by_code
from vra203.places.official_list import Scope, built_in_list, scope_of
from vra203.places.successions import successions

_FIGURES = {
    "citizens": ("VACIT", 1.0),
    "citizens_se": ("MVACIT", known_codes.MARGIN_PER_STANDARD_ERROR),
    "lep_citizens": ("VACLEP", 1.0),
    "lep_citizens_se": ("MVACLEP", known_codes.MARGIN_PER_STANDARD_ERROR),
    "illiterate_lep_citizens": ("ILLIT", 1.0),
    "lep_share": ("LEPPCT", 100.0),
    "illiteracy_rate": ("ILLRAT", 100.0),
    "illiteracy_rate_se": ("MILLRAT", 100 * known_codes.MARGIN_PER_STANDARD_ERROR),
}
_VOCABULARY = Vocabulary.of(
    "AIAN ANRC ST CNTY MCD LANCOUNT LEPPCT MLEPPCT ILLRAT MILLRAT",
    "LEVCODE SUMLVL LEVEL GEOID S203_GEOID NAMELSAD LANGUAGE",
    counts="POP VACIT MVACIT VACLEP MVACLEP ILLIT MILLIT total_population_vacit",
)
# Of the files in the Bureau's zip. Each of these two holds the links of the third, the list by tribal area.
_MEMBERS = ("*all_areas*.csv", "*determined_areas*.csv")
_MARKS = "^((INCOMPLETE|SYNTHETIC|FORECAST) )+"
_AREA = ["area_level", "area_id"]


@dataclass(kw_only=True)
class Official(Reading):
    """`rows` is the table `official`, with the two margins that only the seeds keep."""

    date: ListDate
    fingerprints: dict[str, str]
    rows: pd.DataFrame
    scope: Scope

    def load(self, connection: duckdb.DuckDBPyConnection, schema: str) -> None:
        """Creates `official` and `official_tribal_links`, and the schema if need be."""
        connection.execute(f"create schema if not exists {identifier(schema)}")
        for name in ("official", "official_tribal_links"):
            create_table(connection, schema, name, self.tables[name])


def read_official(path: Path | str, *, year: int | None = None) -> Official:
    """`year` is the last survey year behind the file, for one that neither its name nor its figures date."""
    sheet = Sheet.read(Path(path), _VOCABULARY, prefer=_MEMBERS)
    if sheet.find("NAME2") and not sheet.find("VACLEP"):
        raise InputError(
            f"{sheet.label} is the Bureau's list of jurisdictions by tribal area, which has no estimates. "
            "Give sect203_Determined_Areas_Only.csv or sect203_All_Areas.csv."
        )
    layout = NEWER_LAYOUT if sheet.require("FLAG_JUR", "FLAG_JURIS") == "FLAGJURIS" else OLDER_LAYOUT
    notes: list[str] = []
    areas, tribal = _read_areas(sheet, notes)
    names = sheet.texts(sheet.find("NAMELSAD"))
    plain_names = {name: re.sub(_MARKS, "", name) for name in names.dropna().unique()}
    marks = {mark for name, plain in plain_names.items() for mark in name.removesuffix(plain).split()}
    if "INCOMPLETE" in marks:
        notes.append(f"{sheet.label} is marked as made from incomplete person files: do not rely on its figures.")
    if "FORECAST" in marks:
        notes.append(f"{sheet.label} is marked as a forecast: it is not the Bureau's determination.")
    frame = areas.assign(
        area_name=_present_names(areas, names.map(plain_names)),
        **{name: sheet.numbers(sheet.require(column), 0) / unit for name, (column, unit) in _FIGURES.items()},
        population=sheet.numbers(sheet.find("POP"), 0),
        illiterate_lep_citizens_margin=sheet.numbers(sheet.find("MILLIT"), 0),
        lep_percent_margin=sheet.numbers(sheet.find("MLEPPCT"), 0),
        **_read_flags(sheet),
    )
    is_tribal = frame["area_level"].isin(["aia", "anrc"])
    frame["is_covered"] = frame["is_covered"].where(~is_tribal, frame["is_covered_by_tribal_area"])
    frame[["tribal_level", "tribal_id"]] = tribal
    is_jurisdiction = frame["area_level"].isin(["county", "mcd"]) & frame["tribal_id"].isna()
    digests = fingerprints(
        frame[is_jurisdiction & (frame["is_covered"] == 1) & ~sheet.numbers("LANCOUNT").isin(TOTALS)]
    )
    date = date_list(Path(path), layout, digests, year, notes, is_export=bool(marks))
    frame["lmg_code"], new_groups = _read_groups(sheet, layout, date, notes)
    nation = _nation(sheet, frame).assign(year=date.year)
    frame = frame[frame["area_id"].notna()]
    sheet.refuse_repeats(frame[[*_AREA, "tribal_level", "tribal_id", "lmg_code"]], "the area and the group")

    is_link = frame["tribal_id"].notna() & ~is_tribal[frame.index]
    is_group = ~frame["lmg_code"].isin(TOTALS)
    rows = frame[is_group & ~is_link]
    if rows.empty:
        raise InputError(f"{sheet.label} has no row for an area and a language group. Give the Bureau's whole file.")
    sheet.refuse(
        rows["is_covered"].isna() & rows["area_level"].isin(["county", "mcd"]),
        sheet.find("FLAG_COV"),
        "does not say whether the jurisdiction is covered. Write 1 or 0.",
    )
    rows = rows.assign(
        cycle=layout,
        year=date.year,
        is_complete=bool((rows["area_level"].isin(["county", "mcd"]) & (rows["is_covered"] == 0)).any()),
        base_citizens=_base_citizens(sheet, frame[~is_link], rows),
    )
    # The list of 2021 gives a share to one decimal only.
    rows["lep_share"] = (rows["lep_citizens"] / rows["base_citizens"].replace(0, None)).fillna(rows["lep_share"])
    is_synthetic = sheet.is_synthetic or "SYNTHETIC" in marks
    scope = Scope() if is_synthetic else _scope(rows, date)
    qualifies = (
        (frame["is_covered_by_tribal_area"] == 1) & (frame["meets_share"] != 0) & (frame["meets_illiteracy"] != 0)
    )
    tables = {
        "official": from_frame("official", rows),
        "official_tribal_links": from_frame("official_tribal_links", frame[is_group & is_link & qualifies]),
        "official_tribal_parts": from_frame("official_tribal_parts", _tribal_parts(frame[is_link], rows, is_synthetic)),
        "official_scope": from_rows("official_scope", [(scope.states, scope.groups)]),
        "official_new_groups": from_rows("official_new_groups", new_groups),
        # A forecast only repeats the rate that its own run assumed.
        "official_nation": from_frame("official_nation", nation[:0] if "FORECAST" in marks else nation),
        "area_names": places.area_names(frame.loc[~is_link & (frame["area_level"] != "state"), [*_AREA, "area_name"]]),
    }
    return Official(
        tables, [sheet.row_count], is_synthetic, notes, date=date, fingerprints=digests, rows=rows, scope=scope
    )


def _scope(rows: pd.DataFrame, date: ListDate) -> Scope:
    states = set(rows.loc[~rows["area_level"].isin(TRIBAL_LEVELS), "area_id"].str[:2])
    names_its_states = date.is_part or bool(rows["is_complete"].any())
    return scope_of(
        states, set(map(int, rows["lmg_code"].unique())), built_in_list().rows, names_its_states=names_its_states
    )


def _present_names(areas: pd.DataFrame, names: pd.Series) -> pd.Series:
    for row in successions():
        if row.change == "renamed" and (is_it := (areas["area_id"] == row.area_id) & names.notna()).any():
            present = places_by_code()[row.code].name.rpartition(",")[0]
            names = names.mask(is_it, names[is_it].str.replace(row.old_name, present, regex=False))
    return names


def _tribal_parts(links: pd.DataFrame, rows: pd.DataFrame, is_synthetic: bool) -> pd.DataFrame:
    """The jurisdictions that hold each tribal area. Where a complete file names none, our own overlay does."""
    parts = links[["tribal_level", "tribal_id", *_AREA]].drop_duplicates()
    is_unlinked = rows["area_level"].isin(TRIBAL_LEVELS) & ~rows["area_id"].isin(parts["tribal_id"])
    areas = rows.loc[is_unlinked & rows["is_complete"] & (not is_synthetic), _AREA].drop_duplicates()
    overlay = [
        (level, code, county.level, county.id)
        for level, code in areas.itertuples(index=False)
        for county in counties_of_tribal_area(Place(level, code, "", None))
        if county.is_jurisdiction
    ]
    return pd.concat([parts, pd.DataFrame(overlay, columns=parts.columns)])


def _read_areas(sheet: Sheet, notes: list[str]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each row's area, with no id for the nation, and its tribal area. The codes say which, in both layouts."""
    column = sheet.require("ST")
    sheet.require("ANRC")
    sheet.require("LANCOUNT")
    is_outside = (sheet.numbers(column) == known_codes.PUERTO_RICO) | sheet.numbers(sheet.require("AIAN")).isin(
        known_codes.HAWAIIAN_HOME_LANDS
    )
    if is_outside.any():
        notes.append(
            f"The rows for Puerto Rico and Hawaiian home lands in {sheet.label} were set aside: {is_outside.sum():,}."
        )
        sheet.keep(~is_outside)
    states = sheet.codes(column, 99, blanks=[0])
    counties = places.read_counties(sheet, sheet.require("CNTY"), states)
    towns = sheet.codes(sheet.require("MCD"), 99999, blanks=[0])
    is_local = (sheet.numbers("CNTY") > 0) | towns.notna()
    sheet.refuse(
        (is_local | states.notna()) & ~states.isin(known_codes.states()),
        column,
        "is not a state's FIPS code. Correct it.",
    )
    tribal = places.tribal_areas(*places.read_tribal_areas(sheet, notes))
    wide = pd.DataFrame({"area_level": "state", "area_id": places.padded(states, 2)})
    wide = wide.mask(tribal["area_id"].notna(), tribal, axis=0)
    return places.jurisdictions(states, counties, towns).where(is_local, wide, axis=0), tribal


def _nation(sheet: Sheet, frame: pd.DataFrame) -> pd.DataFrame:
    """The row that gives the national illiteracy rate, if the file has one."""
    rows = frame[frame["area_id"].isna() & (frame["lmg_code"] == ALL_PERSONS) & frame["illiteracy_rate"].notna()]
    sheet.refuse_repeats(rows[["lmg_code"]], "the nation")
    sheet.refuse(rows["illiteracy_rate"] > 1, "ILLRAT", "is above 100. Correct it.")
    return rows


def _read_groups(sheet: Sheet, layout: int, date: ListDate, notes: list[str]) -> tuple[pd.Series, list[dict[str, Any]]]:
    if date.cycle <= layout or not is_cycle(date.cycle) or not sheet.find("LANGUAGE"):
        return groups_by_code(sheet, layout), []
    groups, new_groups = groups_by_name(sheet, layout)
    if new_groups:
        names = listed(group["lmg_name"] for group in new_groups)
        notes.append(f"{sheet.label} has groups that this version can show but not estimate: {names}.")
    return groups, new_groups


def _read_flags(sheet: Sheet) -> dict[str, pd.Series]:
    def flag(*spellings: str) -> pd.Series:
        return sheet.switches(sheet.require(*spellings))

    by_tribal_area = pd.concat([flag("FLAG_AI", "FLAG_AIAN"), sheet.switches(sheet.find("FLAG_ANRC"))], axis=1)
    return {
        "meets_count": flag("FLAG10"),
        "meets_share": flag("FLAG5"),
        "meets_illiteracy": flag("FLAG_EDU"),
        "is_covered_on_own": flag("FLAG_JUR", "FLAG_JURIS"),
        "is_covered_by_state": flag("FLAG_ST"),
        "is_covered_by_tribal_area": by_tribal_area.max(axis=1),
        "is_covered": flag("FLAG_COV"),
    }


def _base_citizens(sheet: Sheet, frame: pd.DataFrame, rows: pd.DataFrame) -> pd.Series:
    total = frame["area_level"].isin(["aia", "anrc"]).map({True: ALL_TRIBES, False: ALL_PERSONS})
    totals = frame.loc[frame["lmg_code"] == total, [*_AREA, "citizens"]]
    bases = rows[_AREA].merge(totals, on=_AREA, how="left")["citizens"].set_axis(rows.index)
    # Some extracts carry the total as a column in place of a row.
    return bases.fillna(sheet.numbers(sheet.find("total_population_vacit"), 0))
