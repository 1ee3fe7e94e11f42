"""One layer of whatever GDAL reads from a local file or zip. GeoPandas, which brings GDAL, is an optional extra."""

import os
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from fnmatch import fnmatch
from importlib.util import find_spec
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple
from unittest.mock import patch

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from vra203.errors import InputError
from vra203.load.formats import limits
from vra203.load.formats.containers import check_size, detect_format, is_hidden, reading
from vra203.load.formats.header import normalise
from vra203.load.wording import listed

NEEDS_EXTRA = "Maps need GeoPandas: install vra203 again with `.[maps]` in place of `.`."
LONGITUDE_LATITUDE = "EPSG:4326"
# A file of such a name is a map even if it is broken, or there is no GDAL to say so.
_MAP_SUFFIXES = (".shp", ".geojson", ".topojson", ".gpkg", ".kml", ".kmz", ".gml", ".fgb", ".gdb")
_TABLE_SUFFIXES = (".csv", ".tsv", ".psv", ".txt", ".dat")
_SIDE_SUFFIXES = (".dbf", ".shx", ".prj", ".cpg", ".sbn", ".sbx", ".xml", ".map", ".id", ".mid", ".pdf")
_POINTERS = ("OGR_VRT", "GDALG")
_OF_PRECINCTS = re.compile(r"PREC|PCT|VTD|VOT|ELE.*DIST")
_CUT_SHORT = re.compile(rb'"exceededTransferLimit"\s*:\s*true')
# GDAL follows links within a map, and has no switch for that. A proxy of no known kind fails before any connection.
_NO_NETWORK = {"GDAL_HTTP_PROXY": "none://none", "GDAL_HTTPS_PROXY": "none://none", "no_proxy": "", "NO_PROXY": ""}

GeoFrame = Any


class _Layer(NamedTuple):
    member: str | None
    name: str


def has_geopandas() -> bool:
    return find_spec("geopandas") is not None


def is_map(path: Path) -> bool:
    with suppress(pa.ArrowException, OSError):  # the reader of tables names any damage
        if detect_format(path) == "parquet" and b"geo" in (pq.read_schema(path).metadata or {}):
            raise InputError(f"{path} is a map in GeoParquet, which vra203 does not read. Save it as a GeoPackage.")
    members = _members(path)
    if any(name.lower().endswith(_MAP_SUFFIXES) for name in (path.name, *filter(None, members))):
        return True
    return has_geopandas() and _size(path) <= limits.WHOLE_FILE_BYTES and bool(_layers(path))


def read_map(path: Path, layer: str | None = None, notes: list[str] | None = None) -> GeoFrame:
    """Every row of the layer, or of all that fit a pattern, with or without a shape."""
    if not has_geopandas():
        raise InputError(f"{path} is a map. {NEEDS_EXTRA}")
    if (size := _size(path)) > limits.WHOLE_FILE_BYTES:
        limit = limits.describe(limits.WHOLE_FILE_BYTES)
        raise InputError(f"{path} is over the limit of {limit} for a map. Give one county's, or simplify it.")
    check_size(str(path), size, limits.WHOLE_FILE_BYTES, size if _members(path) == [None] else path.stat().st_size)
    first, *others = _choose(path, layer, [] if notes is None else notes)
    shapes = _read_layer(path, first)
    if not others:
        return shapes
    # KML has a layer for each folder, such as a ward. Its name may be needed to tell the precincts apart.
    stacked = [shapes.assign(layer=first.name)]
    stacked += [_read_layer(path, other).to_crs(shapes.crs).assign(layer=other.name) for other in others]
    return pd.concat(stacked, ignore_index=True)


def _read_layer(path: Path, chosen: _Layer) -> GeoFrame:
    import pyogrio

    source = _source(path, chosen.member)
    try:
        with _quietly():
            driver = pyogrio.read_info(source, layer=chosen.name)["driver"]
            if driver in _POINTERS:
                raise InputError(f"{path} only points to other files. Give the map itself.")
            shapes = pyogrio.read_dataframe(
                source, layer=chosen.name, force_2d=True, max_features=limits.SHAPES + 1, on_invalid="fix"
            )
    except RuntimeError:
        raise _unreadable(path) from None
    if len(shapes) > limits.SHAPES:
        raise InputError(f"{path} has more than the limit of {limits.SHAPES:,} shapes. Give one county's or state's.")
    if "JSON" in driver and _CUT_SHORT.search(_content(path, chosen.member)):
        raise InputError(
            f"{path} is incomplete: it says that its server cut it short, at {len(shapes):,} shapes. Use the site's "
            "button that downloads the whole layer, or ask your mapping staff for a shapefile."
        )
    if not shapes.geom_type.isin(["Polygon", "MultiPolygon", "GeometryCollection"]).any():
        raise InputError(f"{path} has no areas. Give the boundaries, and not points or lines.")
    if (shapes.crs is None or shapes.crs.is_geographic) and abs(shapes.total_bounds).max() > 180:
        raise InputError(f"{path} does not say what its projection is. Give it with its .prj file, or in longitudes.")
    return shapes.set_crs(LONGITUDE_LATITUDE) if shapes.crs is None else shapes


def _choose(path: Path, name: str | None, notes: list[str]) -> list[_Layer]:
    if not (layers := _layers(path)):
        raise _unreadable(path)
    if len(layers) == 1 and not name:
        return layers
    if name and "*" in name and (fitting := [layer for layer in layers if fnmatch(layer.name.lower(), name.lower())]):
        if len(fitting) > limits.MAP_FILES:
            raise InputError(f"{path} has over the limit of {limits.MAP_FILES} layers. Merge them into one.")
        return fitting
    names = listed((layer.name for layer in layers), 20)
    is_meant = (lambda own: own == normalise(name)) if name else _OF_PRECINCTS.search
    if len(fitting := [layer for layer in layers if is_meant(normalise(layer.name))]) != 1:
        naming = 'Name that of the precincts with --layer, or several by a pattern, such as "*" for all.'
        advice = "Unpack it and give one file." if name and fitting else naming
        raise InputError(f"The layers of {path} are {names}. {advice}")
    if not name:
        notes.append(f"The layers of {path.name} are {names}, and {fitting[0].name} was taken. --layer names another.")
    return fitting


def _layers(path: Path) -> list[_Layer]:
    """Those with shapes. Polling places and roads are passed over where there are areas."""
    import pyogrio

    kinds: dict[_Layer, str] = {}
    for member in _members(path)[: limits.MAP_FILES]:
        with suppress(RuntimeError), _quietly():
            kinds |= {_Layer(member, name): kind for name, kind in pyogrio.list_layers(_source(path, member)) if kind}
    return [layer for layer, kind in kinds.items() if not re.search("Point|Line", kind)] or list(kinds)[:1]


def _members(path: Path) -> list[str | None]:
    """What in a zip may be a map, where a geodatabase is a folder. None stands for the file itself."""
    if (file_format := detect_format(path)) != "zip":
        return [None] if file_format == "text" else []
    with zipfile.ZipFile(path) as archive:
        names = [re.sub(r"(?i)(?<=\.gdb)/.*", "", name) for name in archive.namelist() if not is_hidden(name)]
    others = ("/", *_TABLE_SUFFIXES, *_SIDE_SUFFIXES)
    return [name for name in dict.fromkeys(names) if not name.lower().endswith(others)]


def _source(path: Path, member: str | None) -> str:
    return f"/vsizip/{{{path}}}/{PurePosixPath(member)}" if member else str(path)


def _content(path: Path, member: str | None) -> bytes:
    with reading(str(path)):
        return zipfile.Path(path, member).read_bytes() if member else path.read_bytes()


def _size(path: Path) -> int:
    """A shapefile's parts count together."""
    with reading(str(path)):
        if not zipfile.is_zipfile(path):
            return sum(part.stat().st_size for part in {path, path.with_suffix(".dbf")} if part.exists())
        with zipfile.ZipFile(path) as archive:
            return sum(member.file_size for member in archive.infolist())


@contextmanager
def _quietly() -> Iterator[None]:
    with warnings.catch_warnings(action="ignore"), patch.dict(os.environ, _NO_NETWORK):
        yield


def _unreadable(path: Path) -> InputError:
    return InputError(
        f"{path} cannot be read as a map. Download it again, and give a shapefile with its .shx, .dbf and .prj files."
    )
