"""Reads the files of `vra203 tracts`, and holds their tracts against one another."""

from collections.abc import Collection
from itertools import filterfalse
from pathlib import Path

import pandas as pd

from vra203.errors import InputError
from vra203.load.census.periods import Period
from vra203.load.relations import Reading, from_frame, from_rows
from vra203.load.tracts import map_files
from vra203.load.tracts.figures import read_tract_cells, read_tract_cvap
from vra203.load.tracts.precinct_maps import read_precinct_map
from vra203.load.tracts.precinct_tables import read_precinct_table, read_town_tracts
from vra203.load.tracts.precincts import Precincts
from vra203.load.tracts.scope import Scope, decade_of, present_tracts, scope_of
from vra203.load.tracts.tract_maps import as_rows, read_tract_map
from vra203.load.wording import listed
from vra203.options import RunOptions
from vra203.project import read_seed

ROLES = ("tables", "cvap", "boundaries", "town_blocks", "precincts", "precinct_names")
# Codes get corrected between releases. More strangers than this are another census's tracts.
_MOST_STRANGERS = 0.02
_MOST_NAMED = 12


def read_tracts(options: RunOptions, paths: dict[str, list[Path]]) -> Reading:
    scope = scope_of(options)
    notes = list(scope.notes)
    cells, is_synthetic = read_tract_cells(paths["tables"], scope.state, options.tables_year or options.year)
    year, known = _newest_tracts(cells, scope, paths["tables"])
    check = _Check({tract for tract in known if tract.startswith(scope.counties)}, year, notes)
    cells = _of_one_period(cells, year, notes).dropna(subset="estimate")
    cvap = read_tract_cvap(paths["cvap"], scope.state, options.cvap_year or year, notes)
    cvap, own = _nearest_cvap(cvap.assign(area_id=present_tracts(cvap["area_id"], known)), year, check), check.own
    if "citizens" not in set(_measured(cells[cells["area_id"].isin(own)])["measure"]) and cvap.empty:
        raise InputError(
            "No file has each tract's adult citizens. Give --cvap by tract, or B16008 with lines 011 and 029."
        )

    boundaries = read_tract_map(paths["boundaries"][0], scope, known) if paths["boundaries"] else None
    path = next(iter(paths["precincts"]), None)
    is_map, found = path is not None and map_files.is_map(path), Precincts()
    if boundaries is not None:
        drawn = boundaries.loc[boundaries["is_own"], "area_id"]
        check.compare(paths["boundaries"][0].name, drawn, "are not on the map", is_essential=is_map)
    if path and is_map:
        if boundaries is None:
            advice = "Give it with --boundaries." if map_files.has_geopandas() else map_files.NEEDS_EXTRA
            raise InputError(f"{path} is a map, which must be laid over the Bureau's map of the tracts. {advice}")
        found = read_precinct_map(path, boundaries, scope, options, notes)
    elif path:
        found = read_precinct_table(path, scope, known, options, notes)
        check.compare(path.name, found.pieces["area_id"], None, is_essential=True)
    # A tract that only the precincts have is still there, and has no figure.
    own = own | {tract for tract in found.pieces["area_id"] if not _is_water(tract)}
    pieces = found.pieces[found.pieces["area_id"].isin(own)]

    fractions = _fractions(scope, own, known, paths["town_blocks"], pieces, notes)
    if scope.place.level == "mcd" and len(pieces):
        inside = pieces["weight"].clip(1e-9) * (pieces["area_id"].map(fractions).fillna(0) - 0.5)
        is_partial = pieces["area_id"].isin(fractions.index).all()
        pieces = pieces if is_partial else pieces[inside.groupby(pieces["precinct"]).transform("sum") > 0]
    maps = [(boundaries, "tract", fractions.index), (found.shapes, "precinct", pieces["precinct"])]
    shapes = [as_rows(shapes, kind, set(only)) for shapes, kind, only in maps if shapes is not None]
    counties = sorted({tract[:5] for tract in check.own})
    place = (
        scope.place.level,
        scope.place.id,
        scope.place.name,
        scope.postal_code,
        found.counts,
        counties,
        found.key,
        year,
    )
    tables = {
        "tract_place": from_rows("tract_place", [place]),
        "place_tracts": from_rows("place_tracts", list(fractions.items())),
        "tract_cells": from_frame("tract_cells", cells),
        "tract_cvap": from_frame("tract_cvap", cvap),
        "precinct_weights": from_frame("precinct_weights", pieces),
        "shapes": from_frame("shapes", pd.concat(shapes or [pd.DataFrame()])),
    }
    return Reading(tables, [], is_synthetic, notes)


def _measured(cells: pd.DataFrame) -> pd.DataFrame:
    """The cells with their `measure`, where a place has all the lines of that."""
    lines = pd.DataFrame(read_seed("tract_lines")).replace("", "0").astype({"table_column": int, "line": int})
    lines["needed"] = lines.groupby(["table_id", "measure"])["line"].transform("size")
    cells = cells.astype({"table_column": int, "line": int}).merge(lines)
    return cells[cells.groupby(["table_id", "year", "area_id", "measure"])["line"].transform("size") == cells["needed"]]


def _newest_tracts(cells: pd.DataFrame, scope: Scope, paths: list[Path]) -> tuple[int, set[str]]:
    """The last year in which the county's tracts have a Spanish figure, and all the state's tracts then."""
    rows = _measured(cells).query("measure == '1200'")
    rows = rows[rows["area_id"].map(len) == 11]
    years = rows.loc[[tract.startswith(scope.counties) for tract in rows["area_id"]]].dropna(subset="estimate")["year"]
    if years.empty:
        if len(rows):
            scope.check_year(int(rows["year"].max()))
        raise InputError(
            f"There is no tract of {scope.place.name} with a figure for Spanish in {listed(paths)}. Give table B16008 "
            "or S1601 by census tract, or leave --tables out to download it."
        )
    year = int(years.max())
    withheld = (row for row in read_seed("withheld_tracts") if int(row["first_year"]) <= year <= int(row["last_year"]))
    return year, {*rows.loc[rows["year"] == year, "area_id"], *(row["area_id"] for row in withheld)}


def _is_water(tract: str) -> bool:
    return tract[5:7] == "99"


def _of_one_period(cells: pd.DataFrame, year: int, notes: list[str]) -> pd.DataFrame:
    """C16001 only divides a total, so it may be of other years, if it has the same census's tracts."""
    languages = cells.loc[(cells["table_id"] == "C16001") & (cells["year"].map(decade_of) == decade_of(year)), "year"]
    nearest = min(languages.unique(), key=lambda other: abs(other - year), default=year)
    is_used = cells["year"] == cells["table_id"].map({"C16001": nearest}).fillna(year)
    if unused := sorted(set(zip(cells["table_id"][~is_used], cells["year"][~is_used], strict=True))):
        names = listed(f"{name} of {Period(last, 5)}" for name, last in unused)
        notes.append(f"The figures are of {Period(year, 5)}, so these tables were not used: {names}.")
    if nearest != year:
        notes.append(f"The languages other than Spanish are divided by table C16001 of {Period(nearest, 5)}.")
    return cells[is_used]


class _Check:
    def __init__(self, own: set[str], year: int, notes: list[str]) -> None:
        self.own, self._year, self.notes = own, year, notes

    def compare(self, name: str, tracts: Collection[str], lack: str | None, is_essential: bool = False) -> None:
        """Names the tracts that only that file has, and with `lack` those that only the table has."""
        strangers, absent = sorted(filterfalse(_is_water, set(tracts) - self.own)), sorted(self.own - set(tracts))
        if strangers:
            fault = (
                f"{name} has {len(strangers)} tracts that the table of {Period(self._year, 5)} lacks: "
                f"{listed(strangers, _MOST_NAMED)}. That table has the tracts of the {decade_of(self._year)} census, "
                "so it is incomplete or the file is of another decade."
            )
            if is_essential and len(strangers) > max(_MOST_STRANGERS * len(set(tracts)), 1):
                raise InputError(f"{fault} Give files of one decade, or choose the tables with --year.")
            self.notes.append(f"{fault} They have no figures.")
        if lack and (absent := [tract for tract in absent if not _is_water(tract)]):
            self.notes.append(f"{len(absent)} tracts are not in {name}, and {lack}: {listed(absent, _MOST_NAMED)}.")


def _nearest_cvap(cvap: pd.DataFrame, year: int, check: _Check) -> pd.DataFrame:
    counties = tuple({tract[:5] for tract in check.own})
    years = cvap.loc[[tract.startswith(counties) for tract in cvap["area_id"]], "year"].unique()
    if not len(years):
        check.notes.append(
            "There is no CVAP tabulation by tract, so tracts are drawn toward one rate, and not by race."
        )
        return cvap[:0]
    nearest = min(years, key=lambda other: (decade_of(other) != decade_of(year), abs(other - year)))
    cvap = cvap[cvap["year"] == nearest].drop_duplicates(["area_id", "category"])
    own = {tract for tract in cvap["area_id"] if tract.startswith(counties)}
    check.compare(f"the CVAP of {Period(nearest, 5)}", own, "are smoothed without their citizens' race and origin")
    return cvap


def _fractions(
    scope: Scope, own: set[str], known: set[str], blocks: list[Path], pieces: pd.DataFrame, notes: list[str]
) -> pd.Series:
    """By tract, the part of it that lies in the place."""
    whole = pd.Series(1.0, sorted(own))
    if scope.place.level != "mcd":
        return whole
    if blocks:
        fractions = read_town_tracts(blocks[0], scope, known)
        if len(fractions) and fractions.index.isin(own).all():
            return fractions
        notes.append(f"The tracts that {blocks[0].name} gives for {scope.place.name} are not all in the table.")
    if len(pieces):
        notes.append(f"The tracts of {scope.place.name} are taken to be those that the precincts lie in.")
        return whole[sorted(set(pieces["area_id"]))]
    raise InputError(
        f"Nothing says which of the table's tracts lie in {scope.place.name}. Give its precincts with --precincts, "
        "or the Census Bureau's block assignment file with --town-blocks and tables from 2020 on; or ask for "
        "its county."
    )
