"""Loading under plain dbt, where the options are vars and the warehouse lasts. The model `input_files` calls this."""

import difflib
import hashlib
import json
import os
import pkgutil
from collections.abc import Collection
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

from vra203 import methods
from vra203.errors import InputError
from vra203.folders import draft_folder, make_private, named_folder, scratch_folder
from vra203.load.database import identifier
from vra203.options import OPTIONS, RunOptions

if TYPE_CHECKING:
    from vra203.load.preparation import PreparedInputs

# Other vars amend those that the warehouse was loaded with.
_NAMING_THE_INPUT = ("person_files", "person_table", "tables", "forecast", "place")
_WITHOUT_EFFECT_ON_RESULTS = ("workers", "scheduler", "memory_limit")


def load_from_vars(session: duckdb.DuckDBPyConnection) -> duckdb.DuckDBPyRelation:
    """Loads what the vars name, or else keeps what is loaded. Returns the files that were read."""
    # The macro `describe_run` sets this.
    run = json.loads(session.execute("select getvariable('vra203_run')").fetchall()[0][0])
    inputs = identifier(run["schema"])
    _refuse_misspelt(run["other_vars"])
    if run["vars"] or not _is_loaded(session, run["schema"], "files"):
        _load(session, run)
    (memory_limit, is_confidential, person_table, person_files), *_ = session.execute(
        f"select memory_limit, is_confidential, person_table, person_files from {inputs}.options, {inputs}.survey"
    ).fetchall()
    if memory_limit != RunOptions().memory_limit:
        session.execute("set memory_limit = ?", [memory_limit])
    if is_confidential and not _is_stored_here(session, person_table, person_files):
        _keep_private(session)
    # Two threads that import one package at once can find it half made, and every other model comes after this one.
    for module in pkgutil.walk_packages(methods.__path__, f"{methods.__name__}."):
        import_module(module.name)
    import_module("pyarrow.dataset")
    return session.sql(f"from {inputs}.files")


def _load(session: duckdb.DuckDBPyConnection, run: dict[str, Any]) -> None:
    from vra203.warehouse.loading import read_inputs  # the command has loaded already, and need not wait for this

    record, given = f"{identifier(run['schema'])}.loaded", run["vars"]
    is_loaded = _is_loaded(session, run["schema"], "loaded")
    stored, digest = session.execute(f"from {record}").fetchall()[0] if is_loaded else ("{}", None)
    if not any(given.get(name) for name in _NAMING_THE_INPUT):
        given = json.loads(stored) | given
    options, work = RunOptions.from_vars(given), given.get("work_directory")
    with draft_folder(named_folder(work), "work_directory", is_private=True) if work else scratch_folder() as scratch:
        prepared = read_inputs(options, scratch, session)
        if prepared.flag("is_synthetic") and _holds_real_input(session, run):
            raise InputError(
                "This warehouse holds real results, which synthetic ones would replace. Give the vars of their "
                "input, or name another warehouse with VRA203_WAREHOUSE."
            )
        if prepared.flag("is_confidential") and not _is_stored_here(
            session, options.person_table, options.person_files
        ):
            _keep_private(session)
        if _digest(prepared) != digest:
            _clear_results(session, run, prepared)
        prepared.load(session, run["schema"], persons_as="table")
    session.execute(f"create table {record} as select ? as vars, ? as digest", [json.dumps(given), _digest(prepared)])


def _refuse_misspelt(names: list[str]) -> None:
    for name in names:
        if near := difflib.get_close_matches(name, [*OPTIONS, "work_directory"], 1, 0.75):
            raise InputError(f"There is no var {name}. Did you mean {near[0]}?")


def _is_loaded(session: duckdb.DuckDBPyConnection, schema: str, table: str) -> bool:
    query = "from duckdb_tables() where (database_name, schema_name, table_name) = (current_database(), ?, ?)"
    return bool(session.execute(query, [schema, table]).fetchall())


def _is_stored_here(session: duckdb.DuckDBPyConnection, name: str | None, files: Collection[str] | None) -> bool:
    """Whoever can read the warehouse can read its tables already. A view may read a file that they cannot."""
    query = """from duckdb_tables() where database_name = current_database() and lower(replace(?, '"', '')) in (
        lower(concat_ws('.', database_name, schema_name, table_name)),
        lower(concat_ws('.', schema_name, table_name)),
        if(schema_name = current_schema(), lower(table_name), null)
    )"""
    return bool(name and not files and session.execute(query, [name]).fetchall())


def _holds_real_input(session: duckdb.DuckDBPyConnection, run: dict[str, Any]) -> bool:
    """A published warehouse has results and no input."""
    results = run["models"]["run_info"]
    relations = [f"{identifier(run['schema'])}.survey"] * _is_loaded(session, run["schema"], "survey")
    relations += [results["relation"]] * results["is_built"]
    return any(session.execute(f"from {relation} where not is_synthetic").fetchall() for relation in relations)


def _digest(prepared: "PreparedInputs") -> str:
    options = prepared.tables["options"].drop_columns(list(_WITHOUT_EFFECT_ON_RESULTS)).to_pylist()
    return hashlib.sha256(json.dumps([options, [file.sha256 for file in prepared.files]]).encode()).hexdigest()


def _clear_results(session: duckdb.DuckDBPyConnection, run: dict[str, Any], prepared: "PreparedInputs") -> None:
    """So that a failure leaves no old table under the new label. Dropping them would confuse dbt, which lists them."""
    from vra203.load.relations import idle_tags

    idle = set(idle_tags(prepared.tables))
    built = [model for model in run["models"].values() if model["is_built"]]
    for model in built:
        is_left = not (model["is_selected"] or idle & set(model["tags"]))
        if is_left and session.execute(f"from {model['relation']} limit 1").fetchall():
            raise InputError(
                "The input has changed since this warehouse was built, and running only some models would mix the "
                "two: give the same vars and files, or run every model."
            )
    for model in built:
        session.execute(f"delete from {model['relation']}")


def _keep_private(session: duckdb.DuckDBPyConnection) -> None:
    """dbt makes the warehouse's file before any model runs, and so before anything confidential is in it."""
    os.umask(0o077)  # for DuckDB's log, and what it spills
    files = "select unnest([path, path || '.wal']) from duckdb_databases() where database_name = current_database()"
    for (path,) in session.execute(files).fetchall():
        if path and Path(path).exists():
            make_private(Path(path))
