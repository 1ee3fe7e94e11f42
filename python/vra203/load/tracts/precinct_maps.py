"""A map of precincts, laid over that of the tracts. Every shape is first taken apart, so how it was saved is lost."""

from collections import Counter
from pathlib import Path

import pandas as pd

from vra203.errors import InputError
from vra203.load.formats.header import normalise
from vra203.load.tracts.map_files import GeoFrame, read_map
from vra203.load.tracts.precinct_counts import MOST_PERSONS, OF_THE_ROW, choose_counts, without_blanks
from vra203.load.tracts.precinct_keys import FEW, Records, choose_key, is_loose, tidy_names
from vra203.load.tracts.precincts import Precincts, named_water
from vra203.load.tracts.scope import Scope
from vra203.load.tracts.tract_maps import mended
from vra203.load.wording import listed
from vra203.options import RunOptions
from vra203.places.directory import places_by_code

# Two offices draw one border a little differently. A piece this small a part of both sides is only that.
_SLIVER = 0.01
_LEAST_PART_IN_COUNTY = 0.05
_METRES_TOUCHING, _METRES_FAR = 30, 1000
# A part below this size is an island or an annexed lot.
_SMALL_PART = 0.1


def read_precinct_map(path: Path, tracts: GeoFrame, scope: Scope, options: RunOptions, notes: list[str]) -> Precincts:
    shapes = read_map(path, options.layer, notes)
    columns = pd.DataFrame(shapes.drop(columns="geometry")).apply(tidy_names)
    parts = _parts_within(shapes, columns, tracts, scope, path)
    is_water = _is_water(columns.loc[parts["row"]].reset_index(drop=True), notes).to_numpy()
    water, parts = parts[is_water], parts[~is_water].reset_index(drop=True)
    if parts.empty:
        raise InputError(f"Every shape of {path} in {scope.place.name} is marked as water. Check the file.")
    records = Records(str(path), columns.loc[parts["row"]].reset_index(drop=True), _borders(parts), is_map=True)
    key = choose_key(records, options.precinct_column, notes)
    parts["precinct"] = records.names(key)
    _check_names(parts, records, key, is_chosen=bool(options.precinct_column), notes=notes)
    shapeless = Records("", columns[shapes.geometry.isna() | shapes.is_empty], pd.Series(), True).names(key).dropna()
    if lacking := sorted(set(shapeless) - set(parts["precinct"])):
        notes.append(f"These precincts have no shape in {path.name}, and so no figures: {listed(lacking)}.")

    def read(heading: str) -> pd.Series:
        cells = records.columns[heading].str.replace(r",(?=\d{3})", "", regex=True)
        return pd.to_numeric(cells, errors="coerce").where(lambda count: count.between(0, MOST_PERSONS))

    heading = choose_counts(records, key, read, options.weight_column, notes)
    units = _units(parts, records, read(heading) if heading else None)
    if heading:
        units["count"] = without_blanks(units["count"], units["precinct"], heading, notes)
    own = tracts[tracts["is_own"]]
    pieces = _pieces(units, water, own)
    if heading:
        # A precinct's people are taken to be spread evenly over its land.
        pieces["weight"] *= (pieces["count"] / pieces.groupby("unit")["weight"].transform("sum")).fillna(0)
    pieces = pieces.groupby(["precinct", "area_id"], as_index=False)[["weight", "covered"]].sum()
    split_by = f"by area and the column {heading}" if heading else "by area"
    pieces = pieces.assign(split_by=split_by, counts_persons=bool(heading), lacks_shapes=bool(lacking))
    return Precincts(pieces, key, heading, _on_land(units, own))


def _parts_within(shapes: GeoFrame, columns: pd.DataFrame, tracts: GeoFrame, scope: Scope, path: Path) -> GeoFrame:
    """One row for each distinct polygon that lies more in the county than in its neighbours, with its `row`."""
    shapes = shapes[["geometry"]].assign(row=shapes.index).dropna().to_crs(tracts.crs)
    near = shapes.iloc[sorted(set(shapes.sindex.query(tracts.geometry)[1]))]
    parts = mended(near).explode().explode()
    parts = parts[parts.area > 0].reset_index(drop=True)
    own_columns = [heading for heading in columns if not OF_THE_ROW.fullmatch(normalise(heading))]
    records = columns.loc[parts["row"], own_columns].reset_index(drop=True)
    parts = parts[~records.assign(geometry=parts.normalize().to_wkb()).duplicated()]
    overlaps = _overlaps(parts, tracts)
    inside, outside = (
        overlaps[overlaps["is_own"] == side].groupby("left")["size"].sum().reindex(parts.index, fill_value=0)
        for side in (True, False)
    )
    if not (is_kept := (inside > outside) & (inside > _LEAST_PART_IN_COUNTY * parts.area)).any() or (
        inside.sum() < _SLIVER * min(outside.sum(), tracts.area[tracts["is_own"]].sum())
    ):
        counties = Counter(overlaps.loc[~overlaps["is_own"], "area_id"].str[:5]).most_common(1)
        other = counties and places_by_code().get(f"county:{counties[0][0]}")
        advice = f"It lies in {other.name}." if other else "Check the place, and the file's projection."
        raise InputError(f"No precinct of {path} lies in {scope.place.name}. {advice}")
    return parts[is_kept]


def _overlaps(shapes: GeoFrame, tracts: GeoFrame) -> pd.DataFrame:
    """The `size` of each overlap, beside the tract's columns and the shape's index as `left`."""
    left, right = tracts.sindex.query(shapes.geometry, predicate="intersects")
    sizes = shapes.geometry.array[left].intersection(tracts.geometry.array[right]).area
    found = tracts.drop(columns="geometry").iloc[right].assign(left=shapes.index[left], size=sizes)
    return found[sizes > 0].reset_index(drop=True)


def _is_water(columns: pd.DataFrame, notes: list[str]) -> pd.Series:
    is_water = pd.Series(False, columns.index)
    for heading in Records("", columns, pd.Series(), True).guesses[:1]:
        is_water |= named_water(columns[heading], columns, notes)
    for heading in (heading for heading in columns if normalise(heading).startswith("ALAND")):
        is_water |= (columns[heading] == "0") & (columns[heading] != "0").any()
    return is_water


def _borders(parts: GeoFrame) -> pd.Series:
    """For each part, a number that it shares with each part that it touches."""
    one, other = parts.sindex.query(parts.geometry, predicate="dwithin", distance=_METRES_TOUCHING)
    pairs = pd.DataFrame({"one": one, "other": other}).query("one < other")
    return pd.concat(pd.Series(pairs.index, pairs[side].to_numpy()) for side in pairs)


def _check_names(parts: GeoFrame, records: Records, key: list[str], *, is_chosen: bool, notes: list[str]) -> None:
    """For what no column explains: shapes with no name, one name far apart, and one name over many shapes."""
    names, column = parts["precinct"], ",".join(key)
    if names.isna().mean() > 0.5:
        raise records.refusal(f"{names.isna().sum():,} shapes have no {column}.", key)
    if names.isna().any():
        notes.append(f"{names.isna().sum():,} shapes have no {column}, and are set aside.")
    large = parts[parts.area >= _SMALL_PART * parts.area.groupby(names).transform("max")]
    far = sorted(
        name
        for name, own in large[large.duplicated("precinct", keep=False)].groupby("precinct")
        if own.simplify(_METRES_TOUCHING).buffer(_METRES_FAR / 2, 2).union_all().geom_type != "Polygon"
    )
    if len(far) > max(FEW * names.nunique(), 1) and not is_chosen:
        raise records.refusal(f"{len(far):,} values of {column} are in shapes far apart.", key)
    if far:
        notes.append(f"These precincts have parts over a kilometre apart, and each is taken as one: {listed(far)}.")
    borders = records.spots.to_frame("spot").join(names).dropna()
    joined = borders.index[borders.duplicated(keep=False)].nunique()
    if 2 * joined > len(parts) and is_loose(records, key):
        doubt = f"{len(parts):,} shapes have only {names.nunique():,} values of {column}, which may name larger areas."
        if not is_chosen:
            raise records.refusal(doubt, key)
        notes.append(doubt)


def _units(parts: GeoFrame, records: Records, counts: pd.Series | None) -> GeoFrame:
    """What one count is of: a precinct whose parts all repeat it, or else each of its rows."""
    unit = pd.Series(0, parts.index)
    if counts is not None:
        own_columns = [heading for heading in records.columns if not OF_THE_ROW.fullmatch(normalise(heading))]
        rows = records.columns.assign(count=counts).groupby([*own_columns, "count"], dropna=False).ngroup()
        unit = rows.where(counts.groupby(parts["precinct"]).transform("nunique") > 1, 0)
    parts = parts.assign(unit=unit, count=counts).dropna(subset="precinct")
    is_alone = ~parts.duplicated(["precinct", "unit"], keep=False)
    joined = parts[~is_alone].dissolve(["precinct", "unit"], as_index=False)
    return pd.concat([parts[is_alone], joined], ignore_index=True)[["precinct", "count", "geometry"]]


def _pieces(units: GeoFrame, water: GeoFrame, tracts: GeoFrame) -> pd.DataFrame:
    """By `unit` and tract: the land as `weight`, and the part of the tract's land that it has `covered`."""
    pieces = _overlaps(units, tracts).rename(columns={"left": "unit"}).join(units[["precinct", "count"]], on="unit")
    whole = pieces.groupby("unit")["size"].transform("sum")
    pieces = pieces[pieces["size"] >= _SLIVER * whole.clip(upper=pieces["land"].where(pieces["land"] > 0))]
    # A tract's outline holds its lakes. A map that goes beyond the tract's land holds some of them too.
    outlines = tracts.area.set_axis(tracts["area_id"]).sub(
        _overlaps(water, tracts).groupby("area_id")["size"].sum(), fill_value=0
    )
    land = pieces["land"].clip(upper=pieces["area_id"].map(outlines).clip(lower=0))
    drawn = pieces.groupby("area_id")["size"].transform("sum")
    return pieces.assign(
        weight=pieces["size"] * (land / drawn).clip(upper=1),
        covered=pieces["size"] / land.where(land > 0, drawn),
    )


def _on_land(units: GeoFrame, tracts: GeoFrame) -> GeoFrame:
    shapes = units.rename(columns={"precinct": "area_id"})[["area_id", "geometry"]]
    is_alone = ~shapes["area_id"].duplicated(keep=False)
    shapes = pd.concat([shapes[is_alone], shapes[~is_alone].dissolve("area_id", as_index=False)], ignore_index=True)
    county = tracts.union_all()
    is_inside = shapes.index.isin(shapes.sindex.query(county, predicate="contains"))
    return pd.concat([shapes[is_inside], shapes[~is_inside].clip(county, keep_geom_type=True)])
