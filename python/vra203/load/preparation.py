"""Reads every file of a run, and makes the relations of schema `inputs` from them."""

import logging
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from vra203 import __version__
from vra203.load import relations
from vra203.load.census import forecast_scope, known_codes
from vra203.load.census.area_covariates import read_area_covariates
from vra203.load.census.census_counts import read_census_counts
from vra203.load.census.crosswalk import read_crosswalks
from vra203.load.census.cvap import read_cvap_files
from vra203.load.census.languages import read_rollups
from vra203.load.census.model_ladder import read_ladder
from vra203.load.census.official import read_official
from vra203.load.census.persons.reading import Persons
from vra203.load.census.persons.survey import Survey
from vra203.load.census.rules import read_rules
from vra203.load.census.summary_tables import read_summary_tables
from vra203.load.census.tribal_areas import read_tribal_areas
from vra203.load.database import create_table, identifier
from vra203.load.files import InputFile, given_paths
from vra203.load.relations import Reading
from vra203.load.wording import fit_to_publish, withholding_cells
from vra203.options import RunOptions

# Where two files name one area, the name from the later of these is kept.
_ROLES = (
    "rules",
    "language_rollups",
    "tables",
    "census_counts",
    "crosswalk",
    "area_covariates",
    "model_ladder",
    "tribal_areas",
    "cvap",
    "official",
)
_LOG = logging.getLogger(__name__)


@dataclass(frozen=True)
class PreparedInputs:
    """`persons_sql` reads Parquet files: the user's own, or copies in the folder that `read_persons` was given."""

    files: Sequence[InputFile]
    persons_sql: str
    tables: dict[str, pa.Table]

    def flag(self, name: str) -> bool:
        """A column of `inputs.survey`."""
        return bool(self.tables["survey"][name][0].as_py())

    def load(self, connection: duckdb.DuckDBPyConnection, schema: str = "inputs", *, persons_as: str = "view") -> None:
        """Creates or replaces the schema. A warehouse that outlives the files needs its persons as a `table`."""
        quoted = identifier(schema)
        connection.execute(f"drop schema if exists {quoted} cascade; create schema {quoted}")
        connection.execute(f"create {persons_as} {quoted}.persons as {self.persons_sql}")
        files = [asdict(file) | {"package_version": __version__} for file in self.files]
        rows: dict[str, Any] = {"files": files, "idle_tags": [(tag,) for tag in relations.idle_tags(self.tables)]}
        for name, table in (self.tables | {name: relations.from_rows(name, rows[name]) for name in rows}).items():
            create_table(connection, schema, name, table)


def prepare(options: RunOptions, persons: Persons | None, notes: Sequence[str] = ()) -> PreparedInputs:
    """Reads the other files, and checks them against the persons and one another."""
    paths = given_paths(options, _ROLES)
    survey = persons.survey if persons else forecast_scope.no_survey(options.year)
    forecast_scope.check_person_files(options, survey)
    files, readings = [*persons.files] if persons else [], dict[str, Reading]()
    readers: dict[str, Callable[[list[Path]], Reading]] = {
        "rules": lambda given: read_rules(given[0]),
        "language_rollups": lambda given: read_rollups(given[0]),
        "tables": lambda given: read_summary_tables(given, options.tables_year or options.year),
        "census_counts": lambda given: read_census_counts(given[0], survey),
        "area_covariates": lambda given: read_area_covariates(given[0], survey),
        "model_ladder": lambda given: read_ladder(given[0], readings.get("area_covariates")),
        "tribal_areas": lambda given: read_tribal_areas(given[0]),
        "crosswalk": lambda given: read_crosswalks(given, survey, paths["cvap"], options.cvap_year),
        "cvap": lambda given: read_cvap_files(
            given,
            survey,
            _counties(readings.get("crosswalk")),
            options.cvap_year,
            sorted(known_codes.states()) if forecast_scope.is_forecast(options) else None,
        ),
        "official": lambda given: read_official(given[0], year=options.official_year),
    }
    for role, given in paths.items():
        if given:
            _LOG.info(f"Reading {', '.join(path.name for path in given)}")
            # Counts by place that go with confidential persons come from confidential records too.
            with withholding_cells(survey.flags["is_confidential"] and role in ("census_counts", "area_covariates")):
                readings[role] = readers[role](given)
            files += [InputFile.of(role, *pair) for pair in zip(given, readings[role].row_counts, strict=True)]
            survey = forecast_scope.dated(survey, _relations(readings.values()))
    tables = source_tables(options, survey, list(readings.values()), notes, files)
    return PreparedInputs(files, survey.sql, tables | {"options": relations.options_table(options)})


def _relations(readings: Iterable[Reading]) -> dict[str, pa.Table]:
    return {name: table for reading in readings for name, table in reading.tables.items()}


def source_tables(
    options: RunOptions, survey: Survey, readings: Sequence[Reading], notes: Sequence[str], files: Sequence[InputFile]
) -> dict[str, pa.Table]:
    tables = {name: schema.empty_table() for name, schema in relations.SCHEMAS.items()}
    names: dict[tuple[str, str], dict[str, str]] = {}
    notes = [*notes, *survey.notes]
    for reading in readings:
        tables |= reading.tables
        notes += reading.notes
        names |= {(row["area_level"], row["area_id"]): row for row in tables["area_names"].to_pylist()}
    tables |= forecast_scope.in_scope(options, survey, tables, notes)
    is_synthetic = survey.is_synthetic or any(reading.is_synthetic for reading in readings)
    described = {"layout": survey.layout, "year": survey.year, "span": survey.span, "is_synthetic": is_synthetic}
    paths = [file.path for file in files]
    rows: dict[str, Any] = {
        "survey": [described | survey.flags],
        "code_books": survey.race_books,
        "completeness": [row | {"message": fit_to_publish(row["message"], paths)} for row in survey.completeness],
        "notes": list(dict.fromkeys((fit_to_publish(note, paths),) for note in notes)),
        "area_names": [names[area] for area in sorted(names)],
    }
    return tables | {name: relations.from_rows(name, content) for name, content in rows.items()}


def _counties(crosswalk: Reading | None) -> set[str] | None:
    if crosswalk is None:
        return None
    return {f"{row['state']:02}{row['county']:03}" for row in crosswalk.tables["crosswalk"].to_pylist()}
