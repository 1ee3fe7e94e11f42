"""The few things that the readers ask of DuckDB."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

import duckdb
import pyarrow as pa

from vra203.errors import InputError


def connect(directory: Path, memory_limit: str | None) -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect(
        config={"autoinstall_known_extensions": False, "temp_directory": str(directory / "spill")}
    )
    connection.execute("set enable_progress_bar = false")
    if memory_limit:
        try:
            connection.execute(f"set memory_limit = {literal(memory_limit)}")
        except duckdb.Error:
            connection.close()
            raise InputError(f"--memory-limit is {memory_limit!r}: give a size with its unit, such as 4GB.") from None
    return connection


def literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def one_of(values: Iterable[int]) -> str:
    return "(" + ", ".join(map(str, sorted(values))) + ")"


def read_parquet(paths: Iterable[str], *, row_numbers: bool = False) -> str:
    # Left to itself, DuckDB takes a path as a pattern, takes a folder such as st=35 as a column, and answers
    # comparisons from the file's statistics, which pass over NaN.
    patterns = ", ".join(literal(as_pattern(path)) for path in paths)
    settings = f"hive_partitioning = false, can_have_nan = true, file_row_number = {row_numbers}"
    return f"read_parquet([{patterns}], {settings})"


def as_pattern(path: str) -> str:
    if "\\" in path and os.sep == "/":  # no pattern can match such a name, and DuckDB then takes it as it is
        return path
    return re.sub(r"[*?\[]", r"[\g<0>]", path)


def create_table(connection: duckdb.DuckDBPyConnection, schema: str, name: str, table: pa.Table) -> None:
    connection.register("vra203_incoming", table)
    try:
        connection.execute(f"create or replace table {identifier(schema)}.{identifier(name)} as from vra203_incoming")
    finally:
        connection.unregister("vra203_incoming")
