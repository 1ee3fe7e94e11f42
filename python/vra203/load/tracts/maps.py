"""Boundaries of tracts and precincts, through GeoPandas, which is an optional extra."""

import json
import os
import warnings
import zipfile
from collections.abc import Collection
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from unittest.mock import patch

import pandas as pd

from vra203.errors import InputError
from vra203.load.formats import limits
from vra203.load.formats.containers import check_size, reading
from vra203.load.formats.header import normalise
from vra203.load.tracts.precinct_tables import WEIGHTS, precinct_names
from vra203.load.tracts.scope import Scope
from vra203.load.wording import listed

NEEDS_EXTRA = "Maps need GeoPandas: install vra203 again with `.[maps]` in place of `.`."
_LONGITUDE_LATITUDE = "EPSG:4326"
_TRACT_CODES = ("GEOID", "GEOID20", "GEOID10", "GEOIDFQ", "AFFGEOID", "FIPS")
# Two offices draw one border a little differently. A piece this small a part of both sides is only that.
_SLIVER = 0.01
_LEAST_PART_IN_COUNTY = 0.05
_METRES_SIMPLIFIED = 15
# GDAL follows links within a map, and has no switch for that. A proxy of no known kind fails before any connection.
_NO_NETWORK = {"GDAL_HTTP_PROXY": "none://none", "GDAL_HTTPS_PROXY": "none://none", "no_proxy": "", "NO_PROXY": ""}

GeoFrame = Any


def has_geopandas() -> bool:
    return find_spec("geopandas") is not None


def is_map(path: Path) -> bool:
    if path.suffix.lower() in (".shp", ".geojson", ".gpkg"):
        return True
    with reading(str(path)), path.open("rb") as file:
        return b'"FeatureCollection"' in file.read(4096) or bool(_shapefiles_in(path))


def _shapefiles_in(path: Path) -> list[str]:
    if not zipfile.is_zipfile(path):
        return []
    with zipfile.ZipFile(path) as archive:
        return [name for name in archive.namelist() if name.lower().endswith(".shp") and "__MACOSX" not in name]


def _check_size(path: Path) -> None:
    """A shapefile's parts count together."""
    with reading(str(path)):
        size = packed = sum(part.stat().st_size for part in {path, path.with_suffix(".dbf")} if part.exists())
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                size = sum(member.file_size for member in archive.infolist())
    if size > limits.WHOLE_FILE_BYTES:
        limit = limits.describe(limits.WHOLE_FILE_BYTES)
        raise InputError(f"{path} is over the limit of {limit} for a map. Give one county's, or simplify it.")
    check_size(str(path), size, limits.WHOLE_FILE_BYTES, packed)


def read_map(path: Path) -> GeoFrame:
    """Its polygons, mended where they cross themselves."""
    if not has_geopandas():
        raise InputError(f"{path} is a map. {NEEDS_EXTRA}")
    import geopandas

    _check_size(path)
    if len(members := _shapefiles_in(path)) > 1:
        raise InputError(f"{path} holds the shapefiles {listed(members)}. Unpack it and give one of them.")
    try:
        with warnings.catch_warnings(action="ignore"), patch.dict(os.environ, _NO_NETWORK):
            shapes = geopandas.read_file(
                f"/vsizip/{{{path}}}/{members[0]}" if members else path, rows=limits.SHAPES + 1
            )
    except (RuntimeError, ValueError, OSError):
        raise InputError(
            f"{path} cannot be read as a map. Give GeoJSON, or a shapefile with its .shx, .dbf and .prj files."
        ) from None
    if len(shapes) > limits.SHAPES:
        raise InputError(f"{path} has more than the limit of {limits.SHAPES:,} shapes. Give one county's or state's.")
    if "geometry" not in shapes or not (is_area := shapes.geom_type.isin(["Polygon", "MultiPolygon"])).any():
        raise InputError(f"{path} has no areas. Give the boundaries, and not points or lines.")
    shapes = shapes[is_area]
    is_in_degrees = abs(shapes.total_bounds).max() <= 180
    if (shapes.crs is None or shapes.crs.is_geographic) and not is_in_degrees:
        raise InputError(f"{path} does not say what its projection is. Give it with its .prj file, or in longitudes.")
    shapes = shapes.set_crs(_LONGITUDE_LATITUDE) if shapes.crs is None else shapes
    return shapes.set_geometry(shapes.make_valid(method="structure", keep_collapsed=False))


def read_tract_map(path: Path, scope: Scope) -> GeoFrame:
    """The county's tracts, by `area_id`, in metres."""
    shapes = read_map(path)
    headings = {normalise(heading): heading for heading in shapes.columns}
    if (name := next((name for name in _TRACT_CODES if name in headings), None)) is None:
        raise InputError(
            f"{path} has no column GEOID. Give the Census Bureau's boundaries of tracts with --boundaries."
        )
    codes = shapes[headings[name]].astype(str).str.replace(r"^.*US|\.0$", "", regex=True).str.zfill(11)
    shapes = shapes.assign(area_id=codes)[codes.str.startswith(scope.counties) & (codes.str.len() == 11)]
    if shapes.empty:
        raise InputError(f"{path} has no tract of {scope.place.name}. Give that state's tracts with --boundaries.")
    return shapes[["area_id", "geometry"]].to_crs(shapes.estimate_utm_crs()).dissolve("area_id").reset_index()


def overlay_precincts(path: Path, tracts: GeoFrame, scope: Scope, chosen: str | None) -> tuple[pd.DataFrame, GeoFrame]:
    """Rows as `read_precinct_table` gives them, with the part of the tract `covered`; and the precincts' map."""
    shapes = read_map(path).to_crs(tracts.crs).reset_index(drop=True)
    shapes = shapes.set_geometry(shapes.make_valid(method="structure", keep_collapsed=False))
    shapes = shapes.assign(shape=shapes.index, whole=shapes.area)
    pieces = shapes[["shape", "whole", "geometry"]].overlay(tracts.assign(tract_area=tracts.area), keep_geom_type=True)
    pieces = pieces.assign(size=pieces.area, land=pieces.area.groupby(pieces["shape"]).transform("sum"))
    is_sliver = pieces["size"] < _SLIVER * pieces[["land", "tract_area"]].min(axis=1)
    pieces = pieces[~is_sliver & (pieces["land"] > _LEAST_PART_IN_COUNTY * pieces["whole"])]
    if pieces.empty:
        raise InputError(
            f"No precinct of {path} lies in {scope.place.name}. Check the place, and the file's projection."
        )
    shapes = shapes[shapes["shape"].isin(pieces["shape"])]
    texts = {
        heading: cells.astype(object).where(cells.notna()).map(_text, na_action="ignore")
        for heading, cells in shapes.drop(columns=["geometry", "shape", "whole"]).items()
    }
    names = precinct_names(texts, str(path), chosen, also="name namelsad20 name20 geoid20 geoid")
    if names.isna().any():
        raise InputError(
            f"{names.isna().sum()} shapes of {path} have no precinct. Name them, or use --precinct-column."
        )
    rows = pd.DataFrame(
        {"precinct": pieces["shape"].map(names), "area_id": pieces["area_id"], "weight": pieces["size"]}
    ).assign(split_by="by area", counts_persons=False, covered=pieces["size"] / pieces["tract_area"])
    if persons := _persons(shapes):
        # A precinct's people are taken to be spread evenly over its land.
        rows["weight"] *= pieces["shape"].map(pd.to_numeric(shapes[persons])) / pieces["land"]
        rows = rows.assign(split_by=f"by area and the column {persons}", counts_persons=True)
    rows = rows.groupby(["precinct", "area_id", "split_by", "counts_persons"], as_index=False).sum()
    on_land = shapes.assign(area_id=names)[["area_id", "geometry"]].clip(tracts.union_all(), keep_geom_type=True)
    return rows, on_land.dissolve("area_id").reset_index()


def _text(value: object) -> str | None:
    return str(int(value) if isinstance(value, float) and value.is_integer() else value).strip() or None


def _persons(shapes: GeoFrame) -> str | None:
    headings = {normalise(heading): heading for heading in shapes.columns}
    candidates = (headings[key] for key in map(normalise, WEIGHTS.split()) if key in headings)
    return next((name for name in candidates if (pd.to_numeric(shapes[name], errors="coerce") >= 0).all()), None)


def as_rows(shapes: GeoFrame, kind: str, only: Collection[str]) -> pd.DataFrame:
    """Each shape as GeoJSON, good to some tens of metres."""
    shapes = shapes[shapes["area_id"].isin(list(only))]
    simple = shapes.simplify(_METRES_SIMPLIFIED).to_crs(_LONGITUDE_LATITUDE)
    features = json.loads(simple.orient_polygons().to_json(), parse_float=lambda text: round(float(text), 5))[
        "features"
    ]
    geometry = [json.dumps(feature["geometry"], separators=(",", ":")) for feature in features]
    return pd.DataFrame({"kind": kind, "shape_id": list(shapes["area_id"]), "geometry": geometry})
