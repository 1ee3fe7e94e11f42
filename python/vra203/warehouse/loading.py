"""From options to the relations in schema `inputs`. With no files to work from, the synthetic sample stands in."""

import hashlib
import json
import logging
import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb
import pyarrow as pa

from vra203 import __version__
from vra203.download.acquisition import acquire
from vra203.errors import InputError
from vra203.folders import BUILD_FOLDER, WORK_FOLDER, make_private, private_folder
from vra203.load import PreparedInputs, prepare
from vra203.load.census.forecast_scope import is_forecast
from vra203.load.relations import from_rows
from vra203.load.tracts.preparation import prepare_tracts
from vra203.load.wording import fit_to_publish
from vra203.options import RunOptions
from vra203.warehouse.rebuilding import clear_outdated_tables, record_inputs

if TYPE_CHECKING:
    from vra203.synthetic import SyntheticFiles

_REFUSED = "not_the_population"
_LOG = logging.getLogger(__name__)


def prepare_inputs(options: RunOptions, work_directory: Path) -> PreparedInputs:
    """Check and stage the files, or find that done already."""
    notes: list[str] = []
    if options.forecast or options.place:
        options, notes = acquire(options, work_directory / BUILD_FOLDER / "server.json", work_directory / "cache")
    if options.place:
        return _without_folders(prepare_tracts(options, work_directory / "cache", _LOG.info, notes))
    if not options.person_files and not is_forecast(options):
        options = with_sample(options, _demo_sample(work_directory / "sample"))
    prepared = prepare(options, work_directory / "cache", progress=_LOG.info, notes=notes)
    faults = [row["message"] for row in prepared.tables["completeness"].to_pylist() if row["finding"] == _REFUSED]
    if faults and not options.allow_incomplete:
        others = f" So it is in {len(faults) - 1} more of the states." if faults[1:] else ""
        raise InputError(
            f"The person files do not hold the population, once. {faults[0]}{others} A run needs every person, "
            "or every adult, of one release. --allow-incomplete runs anyway, and marks every output."
        )
    return _without_folders(prepared)


def _without_folders(prepared: PreparedInputs) -> PreparedInputs:
    """Warnings are published, and a folder can hold a user's name."""
    files = [file.path for file in prepared.files]
    shortened = {
        name: from_rows(
            name,
            [row | {"message": fit_to_publish(row["message"], files)} for row in prepared.tables[name].to_pylist()],
        )
        for name in ("notes", "completeness")
    }
    return replace(prepared, tables=prepared.tables | shortened)


def _demo_sample(directory: Path) -> "SyntheticFiles":
    from vra203 import synthetic  # it brings scipy, which no other run needs before dbt starts

    # A digest of the generator keeps a sample from outliving a change to it.
    sources = sorted(Path(synthetic.__file__).parent.glob("*.*"))
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    stamp = directory / ".generator"
    if not stamp.exists() or stamp.read_text(encoding="utf-8") != digest:
        _LOG.info("No person files were given: drawing the synthetic sample")
        synthetic.simulate("demo", directory, public_view=False)
        stamp.write_text(digest, encoding="utf-8")
    return synthetic.SyntheticFiles.in_directory(directory)


def with_sample(options: RunOptions, sample: "SyntheticFiles") -> RunOptions:
    """The options with a synthetic survey's person files, and its other files where none was given."""
    return replace(
        options,
        person_files=tuple(map(str, sample.persons)),
        census_counts=options.census_counts or str(sample.census_counts),
        area_covariates=options.area_covariates or str(sample.area_covariates),
        tribal_areas=options.tribal_areas or str(sample.tribal_areas),
    )


def _keep_private(connection: duckdb.DuckDBPyConnection) -> None:
    """dbt has made the warehouse's file already, but nothing confidential is in it yet."""
    os.umask(0o077)  # for DuckDB's log, and what it spills
    files = "select unnest([path, path || '.wal']) from duckdb_databases() where database_name = current_database()"
    for (path,) in connection.execute(files).fetchall():
        if path and Path(path).exists():
            make_private(Path(path))


def load_inputs(dbt_vars: str, connection: duckdb.DuckDBPyConnection) -> pa.Table:
    """Create the sources from the dbt vars (as JSON), and list the files read."""
    values = json.loads(dbt_vars)
    work_directory = Path("".join(values["work_directory"] or WORK_FOLDER))
    prepared = prepare_inputs(RunOptions.from_vars(values), private_folder(work_directory.resolve()))
    if prepared.flag("is_confidential"):
        _keep_private(connection)
    clear_outdated_tables(connection, prepared)
    prepared.load(connection)
    record_inputs(connection, prepared, dbt_vars)
    return pa.Table.from_pylist(
        [
            {
                "role": file.role,
                "path": str(file.path),
                "size_bytes": file.size_bytes,
                "sha256": file.sha256,
                "row_count": file.row_count,
                "package_version": __version__,
            }
            for file in prepared.files
        ]
    )
