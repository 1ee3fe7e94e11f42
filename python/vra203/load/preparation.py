"""Reads every file of a run, through the cache."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from vra203.load import relations
from vra203.load.cache import Cache, checksum, file_key
from vra203.load.census import forecast_scope, known_codes
from vra203.load.census.area_covariates import read_area_covariates
from vra203.load.census.census_counts import read_census_counts
from vra203.load.census.crosswalk import read_crosswalks
from vra203.load.census.cvap import read_cvap_files
from vra203.load.census.languages import read_rollups
from vra203.load.census.official import read_official
from vra203.load.census.persons.checks import Profile, check_part
from vra203.load.census.persons.columns import VOCABULARY, has_public_columns
from vra203.load.census.persons.conversion import Part, to_part
from vra203.load.census.persons.finding import absolute, find_person_files
from vra203.load.census.persons.survey import Survey, join_parts
from vra203.load.census.rules import read_rules
from vra203.load.census.summary_tables import read_summary_tables
from vra203.load.census.tribal_areas import read_tribal_areas
from vra203.load.database import connect, create_table
from vra203.load.formats.tables import open_tables
from vra203.load.relations import Reading
from vra203.load.wording import withholding_cells
from vra203.options import RunOptions
from vra203.parallel import worker_count

SCHEMA = "inputs"
# Where two files name one area, the name from the later of these is kept.
_ROLES = (
    "rules",
    "language_rollups",
    "tables",
    "census_counts",
    "crosswalk",
    "area_covariates",
    "tribal_areas",
    "cvap",
    "official",
)
_MOST_FILES_AT_ONCE = 4


@dataclass(frozen=True)
class InputFile:
    role: str  # `persons`, or the name of the option
    path: str
    size_bytes: int
    sha256: str
    row_count: int


@dataclass(frozen=True)
class PreparedInputs:
    files: tuple[InputFile, ...]
    persons_sql: str
    tables: dict[str, pa.Table]

    def flag(self, name: str) -> bool:
        """A column of `inputs.survey`."""
        return bool(self.tables["survey"][name][0].as_py())

    def load(self, connection: duckdb.DuckDBPyConnection) -> None:
        """Creates or replaces schema `inputs`. Its view `persons` reads the cache and the user's Parquet files."""
        connection.execute(f"drop schema if exists {SCHEMA} cascade")
        connection.execute(f"create schema {SCHEMA}")
        connection.execute(f"create view {SCHEMA}.persons as {self.persons_sql}")
        for name, table in self.tables.items():
            create_table(connection, SCHEMA, name, table)


def prepare(
    options: RunOptions,
    cache_directory: Path,
    *,
    progress: Callable[[str], None] | None = None,
    notes: Sequence[str] = (),
    is_whole_run: bool = True,
) -> PreparedInputs:
    """Checks every file of a run. A file that has not changed since an earlier call is not read again.

    A whole run also clears the cache of the files that it does not name.
    """
    paths = {role: given_paths(getattr(options, role)) for role in _ROLES}
    forecast_scope.check_options(options)
    has_persons = bool(options.person_files) or not forecast_scope.is_forecast(options)
    other_inputs = {path.resolve() for group in paths.values() for path in group}
    person_files, found_notes = find_person_files(options.person_files, other_inputs) if has_persons else ([], [])
    for path in (path for group in paths.values() for path in group):
        file_key(path)  # so that a wrong path is reported before the long read

    cache = Cache(Path(cache_directory))
    with connect(cache.directory, options.memory_limit) as connection:
        reader = _Reader(options, cache, connection, progress or (lambda message: None))
        survey = reader.read_survey(person_files) if has_persons else forecast_scope.no_survey(options.year)
        forecast_scope.check_person_files(options, survey)
        readings: dict[str, Reading] = {}
        for role, group in paths.items():
            if group:
                readings[role] = reader.read_option(role, group, survey, readings)
                survey = forecast_scope.dated(survey, _relations(readings.values()))
    if is_whole_run:
        cache.prune()
    tables = source_tables(options, survey, list(readings.values()), [*notes, *found_notes])
    tables["options"] = relations.options_table(options)
    return PreparedInputs(tuple(reader.files), survey.sql, tables)


def given_paths(given: str | tuple[str, ...] | None) -> list[Path]:
    return [absolute(path) for path in ((given,) if isinstance(given, str) else given or ())]


def _relations(readings: Iterable[Reading]) -> dict[str, pa.Table]:
    return {name: table for reading in readings for name, table in reading.tables.items()}


def source_tables(
    options: RunOptions, survey: Survey, readings: Sequence[Reading], notes: list[str]
) -> dict[str, pa.Table]:
    tables = {name: schema.empty_table() for name, schema in relations.SCHEMAS.items()}
    names: dict[tuple[str, str], dict[str, str]] = {}
    notes = notes + survey.notes
    for reading in readings:
        tables |= reading.tables
        notes += reading.notes
        names |= {(row["area_level"], row["area_id"]): row for row in tables["area_names"].to_pylist()}
    tables |= forecast_scope.in_scope(options, survey, tables, notes)
    is_synthetic = survey.is_synthetic or any(reading.is_synthetic for reading in readings)
    described = {"layout": survey.layout, "year": survey.year, "span": survey.span, "is_synthetic": is_synthetic}
    rows: dict[str, Any] = {
        "survey": [described | survey.flags],
        "code_books": survey.race_books,
        "completeness": survey.completeness,
        "notes": [(note,) for note in dict.fromkeys(notes)],
        "area_names": [names[area] for area in sorted(names)],
    }
    return tables | {name: relations.from_rows(name, content) for name, content in rows.items()}


class _Reader:
    def __init__(
        self, options: RunOptions, cache: Cache, connection: duckdb.DuckDBPyConnection, progress: Callable[[str], None]
    ) -> None:
        self.files: list[InputFile] = []
        self._options = options
        self._cache = cache
        self._connection = connection
        self._progress = progress
        self._key: list[object] = []  # of the survey and the crosswalk, which the later files are checked against

    def read_survey(self, paths: Sequence[Path]) -> Survey:
        workers = min(worker_count(self._options.workers), _MOST_FILES_AT_ONCE)
        parts = []
        with ThreadPoolExecutor(workers) as pool:
            for file, found in pool.map(self._read_person_file, paths):
                self.files.append(file)
                parts += found
        year, allow_incomplete = self._options.year, self._options.allow_incomplete
        self._key = [[asdict(part) for part, _ in parts], [file.sha256 for file in self.files], year, allow_incomplete]

        def build(_: Path) -> dict[str, Any]:
            self._progress("Checking the person files together")
            with withholding_cells(not all(part.has_public_columns for part, _ in parts)):
                return asdict(join_parts(self._connection, parts, year, allow_incomplete=allow_incomplete))

        return Survey(**self._cache.entry(["survey", self._key], build)[1])

    def _read_person_file(self, path: Path) -> tuple[InputFile, list[tuple[Part, Profile]]]:
        def build(folder: Path) -> dict[str, Any]:
            self._progress(f"Reading {path.name}")
            parts = []
            with self._connection.cursor() as cursor, ThreadPoolExecutor(1) as pool:
                tables = open_tables(path, VOCABULARY)
                digest = pool.submit(checksum, path)
                for number, table in enumerate(tables):
                    with withholding_cells(not has_public_columns(table)):
                        part = to_part(table, path, folder / f"part-{number}.parquet")
                        parts.append((asdict(part), asdict(check_part(cursor, part))))
            return {"parts": parts, "sha256": digest.result()}

        folder, value = self._cache.entry(["persons", file_key(path)], build)
        parts = [(Part(**part), Profile(**profile)) for part, profile in value["parts"]]
        # The copies were written in a draft folder, which has since been renamed.
        parts = [
            (replace(part, parquet=str(folder / Path(part.parquet).name)) if part.is_copy else part, profile)
            for part, profile in parts
        ]
        rows = sum(profile.rows for _, profile in parts)
        return InputFile("persons", str(path), path.stat().st_size, value["sha256"], rows), parts

    def read_option(self, role: str, paths: Sequence[Path], survey: Survey, earlier: dict[str, Reading]) -> Reading:
        options = self._options
        is_forecast = forecast_scope.is_forecast(options)
        states = sorted(known_codes.states())
        tables_year = options.tables_year or options.year
        readers: dict[str, Callable[[], Reading]] = {
            "rules": lambda: read_rules(paths[0]),
            "language_rollups": lambda: read_rollups(paths[0]),
            "tables": lambda: read_summary_tables(paths, tables_year),
            "census_counts": lambda: read_census_counts(paths[0], survey),
            "area_covariates": lambda: read_area_covariates(paths[0], survey),
            "tribal_areas": lambda: read_tribal_areas(paths[0]),
            "crosswalk": lambda: read_crosswalks(paths, survey, given_paths(options.cvap), options.cvap_year),
            "cvap": lambda: read_cvap_files(
                paths, survey, _counties(earlier.get("crosswalk")), options.cvap_year, states if is_forecast else None
            ),
            "official": lambda: read_official(paths[0], year=options.official_year),
        }

        def build(folder: Path) -> dict[str, Any]:
            self._progress(f"Reading {', '.join(path.name for path in paths)}")
            # Counts by place that go with confidential persons come from confidential records too.
            with withholding_cells(survey.flags["is_confidential"] and role in ("census_counts", "area_covariates")):
                reading = readers[role]()
            for name, table in reading.tables.items():
                pq.write_table(table, folder / f"{name}.parquet")
            return {
                "reading": {field.name: getattr(reading, field.name) for field in fields(Reading)}
                | {"tables": list(reading.tables)},
                "sha256": [checksum(path) for path in paths],
            }

        keys = [file_key(path) for path in paths]
        settings = {
            "tables": [tables_year],
            "crosswalk": [options.cvap_year, [file_key(path) for path in given_paths(options.cvap)]],
            "cvap": [is_forecast, survey.year, options.cvap_year],
            "official": [options.official_year],
        }
        folder, value = self._cache.entry([role, keys, self._key, settings.get(role)], build)
        if role == "crosswalk":
            self._key = [self._key, keys]
        tables = {name: pq.ParquetFile(folder / f"{name}.parquet").read() for name in value["reading"]["tables"]}
        reading = Reading(**value["reading"] | {"tables": tables})
        for path, digest, rows in zip(paths, value["sha256"], reading.row_counts, strict=True):
            self.files.append(InputFile(role, str(path), path.stat().st_size, digest, rows))
        return reading


def _counties(crosswalk: Reading | None) -> set[str] | None:
    if crosswalk is None:
        return None
    return {f"{row['state']:02}{row['county']:03}" for row in crosswalk.tables["crosswalk"].to_pylist()}
