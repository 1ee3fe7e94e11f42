"""Models that a run's options leave empty are excluded from it, as `dbt build --exclude` would do.

The models that read them still need their tables, which are made from the shapes that dbt gave them in an earlier run.
docs/benchmarks.md says what this saves.
"""

import json
import os
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

import duckdb

from vra203.options import METHODS, RunOptions
from vra203.project import PROJECT_DIRECTORY
from vra203.published import OFFLINE, table_comments
from vra203.warehouse.project_cache import cache_file, keep

_OF_PERSONS = (
    "staging/household_sizes.sql",
    "staging/stg_persons.sql",
    "marts/languages/group_languages.sql",
    "intermediate/tabulation/*",
    "intermediate/methods/**/*",
    "intermediate/languages/*",
    "intermediate/estimation/precision_pairs.sql",
    "marts/diagnostics/*",
    "marts/method_disagreements.sql",
    "marts/model_*",
    "marts/warnings/unmodelled_groups.sql",
)
_OF_TABLES = (
    "staging/stg_table_cells.sql",
    "intermediate/forecast/table_*",
    "intermediate/forecast/language_table_figures.sql",
    "marts/forecast_scores.sql",
)
_BESIDE_PERSONS = ("census_counts", "area_covariates")
# These can have rows when the rest of their folder has none.
_NEVER_IDLE = {"national_illiteracy", "tribal_links", "allocation_spreads", "sampled_estimates"}
_SHAPES = """
    select table_name, format(
        'create table {}.{} ({});',
        schema_name, table_name, string_agg(format('"{}" {}', column_name, data_type), ', ' order by column_index)
    )
    from duckdb_columns()
    where not internal and schema_name != 'inputs'
    group by schema_name, table_name
"""


def idle_models(options: RunOptions) -> set[str]:
    is_from_tables = options.forecast or options.tables
    has_persons = options.person_files or options.pums
    patterns = [f"intermediate/methods/{method}/*" for method in set(METHODS) - {"direct", *options.methods}]
    if is_from_tables and not has_persons:
        patterns += _OF_PERSONS
    if not is_from_tables:
        patterns += _OF_TABLES
    if not options.post_strata:
        patterns += ["intermediate/tabulation/post_stratum_rates.sql"]
    # A forecast from person files downloads the crosswalk that it is not given.
    if not (options.crosswalk or (is_from_tables and has_persons)):
        patterns += ["intermediate/allocation/*", "staging/stg_crosswalk.sql"]
    if is_from_tables or has_persons:  # the synthetic sample brings its own
        patterns += [f"staging/stg_{name}.sql" for name in _BESIDE_PERSONS if not getattr(options, name)]
    if not (is_from_tables or options.crosswalk):
        patterns += ["intermediate/forecast/*"]
    paths = (path for pattern in patterns for path in (PROJECT_DIRECTORY / "models").glob(pattern))
    return {path.stem for path in paths if path.suffix in (".sql", ".py")} - _NEVER_IDLE


def create_empty_models(options: RunOptions, built: Path) -> list[str]:
    """Returns the names of those that dbt need not build."""
    path = cache_file(PROJECT_DIRECTORY, "shapes")
    try:
        shapes = dict(json.loads(path.read_bytes()))
        names = sorted(idle_models(options) & set(shapes))
        if names:
            with duckdb.connect(built, config=OFFLINE) as connection:
                statements = ["begin; create schema work;", *(shapes[name] for name in names), "commit;"]
                connection.execute(" ".join(statements))
    except OSError:
        return []
    except (ValueError, TypeError, duckdb.Error):  # damaged: this run builds every model, and keeps their shapes anew
        with suppress(OSError):
            path.unlink()
        return []
    return names


def as_selectors(names: Collection[str]) -> list[str]:
    """dbt searches every node for each selector, so a folder whose models are all named gets just one."""
    root, folders, left = PROJECT_DIRECTORY / "models", [], set(names)
    for folder in sorted(path for path in root.rglob("*") if path.is_dir()):
        models = {path.stem for path in folder.rglob("*") if path.suffix in (".sql", ".py")}
        if models and models <= left:
            folders.append(".".join(folder.relative_to(root).parts))
            left -= models
    return [*folders, *sorted(left)]


def remember_shapes(built: Path) -> None:
    path = cache_file(PROJECT_DIRECTORY, "shapes")
    if not os.path.exists(path):  # noqa: PTH110 - Path's own raises where the cache cannot be read
        with duckdb.connect(built, read_only=True, config=OFFLINE) as connection:
            tables = connection.execute(_SHAPES)
            shapes, comments = dict(tables.fetchall()), table_comments(connection)
        keep(path, json.dumps({name: sql + comments.get(name, "") for name, sql in shapes.items()}).encode())
