"""Opens an earlier release's warehouse with the tables and columns added since, and leaves its file as it is."""

import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache
from pathlib import Path

import duckdb

from vra203.errors import RunError
from vra203.folders import scratch_folder
from vra203.options import MINIMUM_SAMPLE
from vra203.project import PROJECT_DIRECTORY
from vra203.published import OFFLINE, WAREHOUSE_NAME, holds_tracts, open_warehouse
from vra203.warehouse.dbt_process import invoke_dbt

_MARTS = PROJECT_DIRECTORY / "models" / "marts"
_WAS_CONFIDENTIAL = "layout = 'located' and not is_synthetic"
# What each added column would have held.
_COLUMNS = {
    "run_info": {
        "is_incomplete": "false",
        "partial_states": "[]::varchar[]",
        "close_call_chance": "0.1::double",
        "forecast_year": "null::integer",
        "forecast_span": "null::integer",
        "key_warnings": "warnings",
        "is_confidential": _WAS_CONFIDENTIAL,
        "minimum_sample": f"if({_WAS_CONFIDENTIAL}, {MINIMUM_SAMPLE}, 0)",
    },
    "estimates": {"base_sample_size": "null::integer", "is_incomplete": "false"},
    "forecast_steps": {"pums_weight": "null::double"},
    "applied_rules": {
        "basis": "'group'",
        "is_inclusive": "false",
        "states": "case rule_set when 'federal' then 'US' when 'new_york' then 'NY' end",
        "jurisdictions": "null::varchar",
        "starting_date": "null::varchar",
        "untested_places": "null::varchar",
    },
}
# An earlier run found nothing of these kinds, so they are empty.
_EMPTY = (
    "estimate_warnings",
    "forecast_scores",
    "group_languages",
    "language_determinations",
    "language_estimates",
    "official_coverage",
    "places_without_figures",
    "threshold_near_misses",
    "unmodelled_groups",
)
# These read only other public tables, so dbt can build them from an old warehouse.
_RELEASED = ("released_estimates", "released_totals", "released_language_estimates", "released_group_languages")
_DERIVED = ("places", "carried_only", "outlooks", *_RELEASED)
_END_OF_IMPORTS = "-- The rest is plain SQL, which the package also runs."


@contextmanager
def open_up_to_date(path: Path, minimum_sample: int | None = None) -> Iterator[duckdb.DuckDBPyConnection]:
    """Where a table must be added, or released at another `minimum_sample`, dbt builds it in a private copy."""
    with ExitStack() as stack:
        connection = stack.enter_context(open_warehouse(path))
        stored = _columns(connection)
        wanted = [
            table for table in _DERIVED if table not in stored or (minimum_sample is not None and table in _RELEASED)
        ]
        if (wanted or set(_EMPTY) - set(stored)) and not holds_tracts(connection):
            copy = stack.enter_context(scratch_folder()) / WAREHOUSE_NAME
            shutil.copyfile(path / WAREHOUSE_NAME if path.is_dir() else path, copy)
            _migrate(copy, minimum_sample)
            command = ["build", "--select", *wanted, "--exclude-resource-type", "test", "unit_test", "--no-write-json"]
            if wanted and (failures := invoke_dbt(command, {}, copy)):
                raise RunError(f"{path} could not be brought up to date: {failures[0].message.strip()}")
            connection = stack.enter_context(open_warehouse(copy))
        yield connection


def _columns(connection: duckdb.DuckDBPyConnection) -> dict[str, list[str]]:
    query = "select table_name, list(column_name) from duckdb_columns() where not internal group by all"
    return dict(connection.execute(query).fetchall())


def _migrate(copy: Path, minimum_sample: int | None) -> None:
    with duckdb.connect(copy, config=OFFLINE) as connection:
        stored = _columns(connection)
        for table, columns in _COLUMNS.items():
            if added := [f"{value} as {name}" for name, value in columns.items() if name not in stored[table]]:
                connection.execute(f"create or replace table {table} as select *, {', '.join(added)} from {table}")
        for table in set(_EMPTY) - set(stored):
            connection.execute(f"create table {table} ({contracts()[table]})")
        if minimum_sample is not None:  # public input is never suppressed
            connection.execute(
                "update run_info set minimum_sample = ? where is_confidential or is_synthetic", [minimum_sample]
            )


def derive(connection: duckdb.DuckDBPyConnection, mart: str, name: str | None = None, **stand_ins: str) -> None:
    """Make a temporary table as a mart in `reported` is made. `stand_ins` are queries in place of tables it reads."""
    _, query = (_MARTS / "reported" / f"{mart}.sql").read_text(encoding="utf-8").split(_END_OF_IMPORTS)
    imports = "".join(f"{table} as ({stand_in}), " for table, stand_in in stand_ins.items())
    connection.execute(f"create or replace temp table {name or mart} as with {imports}{query}")


@cache
def contracts() -> dict[str, str]:
    """Each public table's columns and their types, as dbt enforces them."""
    import yaml  # type: ignore[import-untyped, unused-ignore]

    files = (yaml.safe_load(path.read_text(encoding="utf-8")) for path in _MARTS.rglob("*.yml"))
    return {
        model["name"]: ", ".join(f'"{column["name"]}" {column.get("data_type")}' for column in model["columns"])
        for file in files
        for model in file.get("models", [])
        if "columns" in model
    }
