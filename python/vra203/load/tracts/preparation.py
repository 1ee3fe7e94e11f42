"""The inputs of `vra203 tracts`, through the cache. The other sources are empty."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import pyarrow.parquet as pq

from vra203.load import relations
from vra203.load.cache import Cache, checksum, file_key
from vra203.load.census.forecast_scope import no_survey
from vra203.load.preparation import InputFile, PreparedInputs, given_paths, source_tables
from vra203.load.tracts.reading import ROLES, read_tracts
from vra203.load.wording import listed
from vra203.options import RunOptions, flag

_USED = (*ROLES, "place", "precinct_column", "states", "year", "tables_year", "cvap_year")
_OF_ANY_RUN = ("forecast", "offline", "base_url", "workers", "memory_limit")
_SHAPEFILE_PARTS = (".dbf", ".prj")


def prepare_tracts(
    options: RunOptions, cache_directory: Path, progress: Callable[[str], None], notes: Sequence[str]
) -> PreparedInputs:
    paths = {role: given_paths(getattr(options, role)) for role in ROLES}
    every = [(role, path) for role, group in paths.items() for path in group]
    parts = [path.with_suffix(suffix) for _, path in every if path.suffix == ".shp" for suffix in _SHAPEFILE_PARTS]
    keys = [*(file_key(path) for _, path in every), *(file_key(path) for path in parts if path.exists())]

    def build(folder: Path) -> dict[str, Any]:
        progress(f"Reading {', '.join(path.name for _, path in every)}")
        reading = read_tracts(options, paths)
        for name, table in reading.tables.items():
            pq.write_table(table, folder / f"{name}.parquet")
        digests = [checksum(path) for _, path in every]
        return {"reading": asdict(replace(reading, tables={})), "tables": list(reading.tables), "sha256": digests}

    cache, values, defaults = Cache(cache_directory), options.to_vars(), RunOptions().to_vars()
    folder, value = cache.entry(["tracts", keys, [values[name] for name in _USED]], build)
    cache.prune()
    read = {name: pq.ParquetFile(folder / f"{name}.parquet").read() for name in value["tables"]}
    reading = relations.Reading(**value["reading"] | {"tables": read})
    if idle := [name for name in values if name not in (*_USED, *_OF_ANY_RUN) and values[name] != defaults[name]]:
        notes = [*notes, f"These options have no effect on tracts: {listed(map(flag, idle))}."]
    survey = no_survey(read["tract_place"]["year"][0].as_py())
    tables = source_tables(RunOptions(), survey, [reading], list(notes)) | {"options": relations.options_table(options)}
    files = (
        InputFile(role, str(path), path.stat().st_size, digest, 0)
        for (role, path), digest in zip(every, value["sha256"], strict=True)
    )
    return PreparedInputs(tuple(files), survey.sql, tables)
