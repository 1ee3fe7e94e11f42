"""Opens an earlier release's warehouse with the tables and columns added since, and leaves its file as it is."""

import shutil
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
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
        "official_states": "null::varchar[]",
        "official_groups": "null::integer[]",
    },
    "estimates": {"base_sample_size": "null::integer", "is_incomplete": "false"},
    "determinations": {"is_incomplete": "false"},
    "forecast_steps": {
        "pums_weight": "null::double",
        "illiteracy_basis": "null::varchar",
        "illiteracy_rate": "null::double",
    },
    "mspe_components": dict.fromkeys(
        ("effective_size", "true_rate", "true_rate_variance", "factor", "factor_variance", "covariance"), "null::double"
    ),
    "fay_herriot_rates": dict.fromkeys(("regression", "tau2"), "null::double"),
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
    *("applied_ladder", "beta_binomial_steps", "dirichlet_multinomial_steps", "fay_herriot_steps"),
    "class_regressions",
    "estimate_warnings",
    "forecast_scores",
    "group_languages",
    "group_memberships",
    "language_determinations",
    "language_estimates",
    "official_coverage",
    "places_without_figures",
    "threshold_near_misses",
    "unmodelled_groups",
)
# These read only other public tables, so dbt can build them from an old warehouse.
_RELEASED = ("released_estimates", "released_totals", "released_language_estimates", "released_group_languages")
_BUILD = ("build", "--no-write-json", "--resource-type", "model", "seed", "--select")
_DERIVED = {
    *("place_successions", "towns", "counties"),  # seeds
    *("places", "verdicts", "carried_only", "outlooks", "headline_counts", "compared_list", "official_comparison"),
    *("covered_jurisdictions", "near_misses", "method_disagreements", *_RELEASED),
}


@contextmanager
def open_up_to_date(path: Path, minimum_sample: int | None = None) -> Iterator[duckdb.DuckDBPyConnection]:
    """Where a table must be added, or released at another `minimum_sample`, dbt builds it in a private copy."""
    with open_warehouse(path) as connection:
        stored = _columns(connection)
        if holds_tracts(connection) or (minimum_sample is None and {*_DERIVED, *_EMPTY} <= set(stored)):
            yield connection
            return
    with open_rebuilt(path, (), minimum_sample=minimum_sample) as connection:
        yield connection


@contextmanager
def open_rebuilt(
    path: Path,
    models: Collection[str],
    change: Callable[[duckdb.DuckDBPyConnection], object] = lambda _: None,
    minimum_sample: int | None = None,
) -> Iterator[duckdb.DuckDBPyConnection]:
    """A private copy, brought up to date, in which dbt has built `models` again after a `change` to their input."""
    with scratch_folder() as folder:
        shutil.copyfile(path / WAREHOUSE_NAME if path.is_dir() else path, folder / WAREHOUSE_NAME)
        with duckdb.connect(folder / WAREHOUSE_NAME, config=OFFLINE) as connection:
            _add_what_is_new(connection)
            if minimum_sample is not None:  # public input is never suppressed
                update = "update run_info set minimum_sample = ? where is_confidential or is_synthetic"
                connection.execute(update, [minimum_sample])
            change(connection)
            is_older = not _columns(connection).keys() >= _DERIVED
            wanted = {*models, *(_DERIVED if is_older else ()), *(() if minimum_sample is None else _RELEASED)}
        if wanted and (failures := invoke_dbt(folder, *_BUILD, *wanted)):
            raise RunError(f"{path} could not be brought up to date: {failures[0].message.strip()}")
        with open_warehouse(folder) as connection:
            yield connection


def _columns(connection: duckdb.DuckDBPyConnection) -> dict[str, list[str]]:
    query = "select table_name, list(column_name) from duckdb_columns() where not internal group by all"
    return dict(connection.execute(query).fetchall())


def _add_what_is_new(connection: duckdb.DuckDBPyConnection) -> None:
    stored = _columns(connection)
    for table, columns in _COLUMNS.items():
        if added := [f"{value} as {name}" for name, value in columns.items() if name not in stored[table]]:
            connection.execute(f"create or replace table {table} as select *, {', '.join(added)} from {table}")
    for table in set(_EMPTY) - set(stored):
        connection.execute(f"create table {table} ({contracts()[table]})")
    if "verdicts" not in stored:
        connection.execute(Path(__file__).with_name("verdicts_by_chance.sql").read_text(encoding="utf-8"))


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
