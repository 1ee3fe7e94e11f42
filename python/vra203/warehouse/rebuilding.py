"""Keeping a warehouse true to its label when plain dbt builds into it again. The macro `guard_partial_run` has the
checks that the vars alone can decide; these need the files."""

import hashlib
import json

import duckdb

from vra203.errors import InputError
from vra203.load import PreparedInputs
from vra203.load.database import identifier
from vra203.project import PROJECT_DIRECTORY

_WITHOUT_EFFECT_ON_RESULTS = ("workers", "scheduler", "memory_limit")


def clear_outdated_tables(connection: duckdb.DuckDBPyConnection, prepared: PreparedInputs) -> None:
    """Empty every model's table if the input has changed, or refuse if some of them will not be built again."""
    tables = connection.execute(
        "select schema_name, table_name from duckdb_tables() where database_name = current_database()"
    ).fetchall()
    if ("inputs", "run_vars") in tables and _first(connection, "digest from inputs.run_vars") == _digest(prepared):
        return
    if ("work", "input_files") in tables and _first(connection, "leaves_out_built_models from work.run_scope"):
        raise InputError(
            "The input files have changed since this warehouse was built, and running only some models would mix the "
            "two: run every model."
        )
    models = {path.stem for path in (PROJECT_DIRECTORY / "models").rglob("*") if path.suffix in (".sql", ".py")}
    # Dropping them would confuse dbt, which has already listed what exists.
    for schema, table in tables:
        if schema in ("main", "work") and table in models:
            connection.execute(f"delete from {schema}.{identifier(table)}")


def record_inputs(connection: duckdb.DuckDBPyConnection, prepared: PreparedInputs, dbt_vars: str) -> None:
    connection.execute("create table inputs.run_vars as select ? as vars, ? as digest", [dbt_vars, _digest(prepared)])


def _first(connection: duckdb.DuckDBPyConnection, selection: str) -> object:
    return connection.execute(f"select {selection}").fetchall()[0][0]


def _digest(prepared: PreparedInputs) -> str:
    options = prepared.tables["options"].drop_columns(list(_WITHOUT_EFFECT_ON_RESULTS)).to_pylist()
    return hashlib.sha256(json.dumps([options, [file.sha256 for file in prepared.files]]).encode()).hexdigest()
