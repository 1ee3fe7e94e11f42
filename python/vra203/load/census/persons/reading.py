"""A run's person files or table, checked one by one and then together."""

import logging
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path

import duckdb

from vra203.errors import InputError
from vra203.load.census.persons.checks import Profile, check_part
from vra203.load.census.persons.columns import VOCABULARY, has_public_columns
from vra203.load.census.persons.conversion import Part, to_part
from vra203.load.census.persons.database_table import copy_from_file, copy_table
from vra203.load.census.persons.finding import find_person_files
from vra203.load.census.persons.survey import Survey, join_parts
from vra203.load.database import connect
from vra203.load.files import InputFile, given_paths
from vra203.load.formats.containers import detect_format
from vra203.load.formats.tables import open_tables
from vra203.load.wording import withholding_cells
from vra203.options import OPTIONS, RunOptions
from vra203.parallel import worker_count

_MOST_FILES_AT_ONCE = 4
_OTHER_FILES = tuple(name for name, option in OPTIONS.items() if option.kind.is_path and name != "person_files")
_LOG = logging.getLogger(__name__)


@dataclass(frozen=True)
class Persons:
    files: list[InputFile]
    survey: Survey


def read_persons(options: RunOptions, scratch: Path, warehouse: duckdb.DuckDBPyConnection | None = None) -> Persons:
    """Whatever is not Parquet already is copied into `scratch`. With no files, `person_table` is in `warehouse`."""
    others = {path.resolve() for group in given_paths(options, _OTHER_FILES).values() for path in group}
    paths, notes = find_person_files(options.person_files, others)
    databases = [path for path in paths if detect_format(path) == "duckdb"]
    if options.person_table and not (databases or (warehouse and not paths)):
        raise InputError("--person-table names a table in a .duckdb file. Give that file too, or leave it out.")

    def read(number: int, path: Path | None) -> tuple[InputFile, list[tuple[Part, Profile]]]:
        _LOG.info(f"Reading {path.name if path else options.person_table}")
        copy, copied = scratch / f"table-{number}.parquet", None
        if path is None:
            assert warehouse and options.person_table
            copied = copy_table(warehouse, options.person_table, copy, options.person_table)
        elif path in databases:
            copied = copy_from_file(path, options.person_table, copy)
        source, parts = copy if copied or path is None else path, []
        with connection.cursor() as cursor, ThreadPoolExecutor(1) as pool:
            file = pool.submit(lambda: copied or InputFile.of("persons", source))
            for index, table in enumerate(open_tables(source, VOCABULARY)):
                table = replace(table, label=copied.path) if copied else table
                with withholding_cells(not has_public_columns(table)):
                    part = to_part(table, source, scratch / f"part-{number}-{index}.parquet")
                    parts.append((part, check_part(cursor, part)))
        return replace(file.result(), row_count=sum(profile.rows for _, profile in parts)), parts

    with (
        connect(scratch, options.memory_limit) as connection,
        ThreadPoolExecutor(min(worker_count(options.workers), _MOST_FILES_AT_ONCE)) as workers,
    ):
        found = list(workers.map(read, range(len(paths)), paths)) or [read(0, None)]
        parts = [part for _, parts in found for part in parts]
        _LOG.info("Checking the person files together")
        with withholding_cells(not all(part.has_public_columns for part, _ in parts)):
            survey = join_parts(connection, parts, options.year, allow_incomplete=options.allow_incomplete)
    return Persons([file for file, _ in found], replace(survey, notes=notes + survey.notes))
