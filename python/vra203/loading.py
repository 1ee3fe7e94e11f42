"""From options to the relations in schema `inputs`. With no person files, the synthetic sample stands in."""

import json
import logging
from dataclasses import replace
from pathlib import Path

import duckdb
import pyarrow as pa

from vra203 import __version__
from vra203.inputs import PreparedInputs, prepare
from vra203.options import RunOptions
from vra203.synthetic import simulate

WORK_FOLDER = ".vra203"
_LOG = logging.getLogger(__name__)


def prepare_inputs(options: RunOptions, work_directory: Path) -> tuple[RunOptions, PreparedInputs]:
    """Check and stage the files. Returns the options with the synthetic sample's files filled in, if it is used."""
    if not options.person_files:
        _LOG.info("No person files were given: using the synthetic sample")
        sample = simulate("demo", work_directory / "sample", public_view=False)
        options = replace(
            options,
            person_files=tuple(map(str, sample.persons)),
            census_counts=options.census_counts or str(sample.census_counts),
            area_covariates=options.area_covariates or str(sample.area_covariates),
            tribal_areas=options.tribal_areas or str(sample.tribal_areas),
        )
    return options, prepare(options, work_directory / "cache", progress=_LOG.info)


def load_inputs(dbt_vars: str, connection: duckdb.DuckDBPyConnection) -> pa.Table:
    """Create the sources from the dbt vars (as JSON), and list the files read."""
    values = json.loads(dbt_vars)
    work_directory = Path("".join(values["work_directory"] or WORK_FOLDER))
    _, prepared = prepare_inputs(RunOptions.from_vars(values), work_directory.resolve())
    prepared.load(connection)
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
