"""The Bureau's map of a state's tracts, and any shapes as the table `shapes` holds them."""

import json
from collections.abc import Collection
from pathlib import Path

import pandas as pd

from vra203.errors import InputError
from vra203.load.formats.header import normalise
from vra203.load.tracts.map_files import LONGITUDE_LATITUDE, GeoFrame, read_map
from vra203.load.tracts.scope import Scope, present_tracts

_TRACT_CODES = ("GEOID", "GEOID20", "GEOID10", "GEOIDFQ", "AFFGEOID", "FIPS")
_METRES_SIMPLIFIED = 15
_METRES_AROUND = 5000


def read_tract_map(path: Path, scope: Scope, known: Collection[str]) -> GeoFrame:
    """The county's tracts and those near them, in metres: `area_id`, `is_own` and the area of its `land`."""
    shapes = read_map(path)
    headings = {normalise(heading): heading for heading in shapes.columns}
    if (name := next((name for name in _TRACT_CODES if name in headings), None)) is None:
        raise InputError(
            f"{path} has no column GEOID. Give the Census Bureau's boundaries of tracts with --boundaries."
        )
    codes = shapes[headings[name]].astype(str).str.replace(r"^.*US|\.0$", "", regex=True).str.zfill(11)
    land = next((shapes[heading] for key, heading in headings.items() if key.startswith("ALAND")), None)
    shapes = shapes.assign(area_id=present_tracts(codes, known), land=pd.to_numeric(land, errors="coerce"))
    shapes = shapes[(codes.str.len() == 11) & shapes.geometry.notna()]
    if not (is_own := shapes["area_id"].str.startswith(scope.counties)).any():
        raise InputError(f"{path} has no tract of {scope.place.name}. Give that state's tracts with --boundaries.")
    shapes = shapes.assign(is_own=is_own).to_crs(shapes[is_own].estimate_utm_crs())
    west, south, east, north = shapes[is_own].total_bounds
    near = shapes.cx[west - _METRES_AROUND : east + _METRES_AROUND, south - _METRES_AROUND : north + _METRES_AROUND]
    tracts = mended(near[["area_id", "is_own", "land", "geometry"]]).dissolve("area_id").reset_index()
    return tracts.assign(land=tracts["land"].astype(float).fillna(tracts.area).clip(upper=tracts.area))


def mended(shapes: GeoFrame) -> GeoFrame:
    """Where they cross themselves."""
    return shapes.set_geometry(shapes.make_valid(method="structure", keep_collapsed=False))


def as_rows(shapes: GeoFrame, kind: str, only: Collection[str]) -> pd.DataFrame:
    """Each shape as GeoJSON, good to some tens of metres."""
    shapes = shapes[shapes["area_id"].isin(list(only))]
    simple = shapes.simplify(_METRES_SIMPLIFIED).to_crs(LONGITUDE_LATITUDE).orient_polygons()
    features = json.loads(simple.to_json(), parse_float=lambda text: round(float(text), 5))["features"]
    geometry = [json.dumps(feature["geometry"], separators=(",", ":")) for feature in features]
    return pd.DataFrame({"kind": kind, "shape_id": list(shapes["area_id"]), "geometry": geometry})
