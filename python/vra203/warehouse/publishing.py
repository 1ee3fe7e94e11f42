"""The public tables of a finished build, and their move into the folder of results."""

import shutil
from collections.abc import Callable
from pathlib import Path

import duckdb

from vra203.errors import InputError, RunError
from vra203.folders import WORK_FOLDER, move_in
from vra203.load.database import literal
from vra203.published import OFFLINE, WAREHOUSE_NAME

UNPUBLISHED = "unpublished"
_COMMENTS = """
    select format('comment on {} target."{}"{} is $comment${}$comment$;', kind, copy, part, comment)
    from (
        select *, 'table' as kind, '' as part from duckdb_tables()
        union all by name
        select *, 'column' as kind, format('."{}"', column_name) as part from duckdb_columns()
    )
    inner join (select unnest(?) as copy, unnest(?) as table_name) using (table_name)
    where database_name = 'built' and schema_name = 'main' and comment is not null
"""


def copy_public_tables(built: Path, target: Path) -> None:
    """Only schema main, into a fresh file: dropped tables would leave person-level bytes behind in the old one."""
    with duckdb.connect(config=OFFLINE) as connection:
        connection.execute("set enable_progress_bar = false")
        connection.execute(f"attach {literal(str(built))} as built (read_only)")
        # The text is mostly repeats, so trying these on it takes a quarter of the time and saves no space.
        connection.execute("set disabled_compression_methods = 'fsst,zstd'")
        # The older storage format opens in every DuckDB that the package allows. Small row groups use every core.
        connection.execute(f"attach {literal(str(target))} as target (storage_version 'v1.2.0', row_group_size 32768)")
        tables = connection.execute(
            "select table_name from duckdb_tables() where database_name = 'built' and schema_name = 'main'"
        )
        sources = {table: table for (table,) in tables.fetchall()}
        # Every release finds a warehouse's format, and every program its warnings, under this name.
        sources.setdefault("run_info", "tract_run")
        copies = [f'create table target."{copy}" as from built.main."{table}";' for copy, table in sources.items()]
        connection.execute(" ".join(["begin;", *copies, "commit;"]))
        rows = connection.execute(_COMMENTS, [list(sources), list(sources.values())]).fetchall()
        comments = [statement for (statement,) in rows]
        connection.execute(" ".join(["begin;", *comments, "commit;"]))
        connection.execute("checkpoint target")


def swap_in(files: list[Path], out: Path, check: Callable[[], None]) -> None:
    """A run that finds the old results in use keeps its own in the work folder, until another has finished."""
    waiting = out / WORK_FOLDER / UNPUBLISHED
    try:
        check()
        # A log left by a program that was changing the old warehouse would be replayed into the new one.
        (out / f"{WAREHOUSE_NAME}.wal").unlink(missing_ok=True)
        move_in(files, out)
    except (InputError, RunError) as error:
        waiting.mkdir(exist_ok=True)
        move_in([path for path in files if path.exists()], waiting)
        raise RunError(f"{error} Meanwhile, this run's results are in {waiting}.") from None
    shutil.rmtree(waiting, ignore_errors=True)
