"""Opening the warehouse that a run has published."""

from pathlib import Path

import duckdb

from vra203.errors import InputError, RunError

# Raise this, and add a migration, when a change would stop this package from reading a warehouse already published.
FORMAT_VERSION = 1
WAREHOUSE_NAME = "vra203.duckdb"
REPORT_NAME = "report.html"
OFFLINE: dict[str, str | bool | int | float | list[str]] = {"autoinstall_known_extensions": False}


def open_warehouse(path: Path) -> duckdb.DuckDBPyConnection:
    """A read-only connection to a warehouse, or to the one in a folder of results."""
    path = path / WAREHOUSE_NAME if path.is_dir() else path
    if not path.is_file():
        raise InputError(
            f"There are no results at {path}. Make them with `vra203 run`, or name their folder with --out."
        )
    connection = None
    try:
        # DuckDB gives its own meanings to a path that starts with ~ or with a prefix such as md:.
        connection = duckdb.connect(path.absolute(), read_only=True, config=OFFLINE)
        version = connection.execute("select max(format_version) from run_info").fetchall()[0][0]
    except duckdb.Error as error:
        if connection:
            connection.close()
        # The middle words are Windows' own, and differ with its language.
        if any(words in str(error).lower() for words in ("set lock", "another process", "already open in")):
            raise RunError(f"{path} is open for writing in another program: close it there, then try again.") from None
        raise InputError(
            f"{path} is not a warehouse that this vra203 can read: move it away, or use another --out."
        ) from None
    if version is None or version > FORMAT_VERSION:
        connection.close()
        raise InputError(
            f"{path} has format version {version}, and this vra203 reads up to {FORMAT_VERSION}: "
            "upgrade vra203, or use another --out."
        )
    return connection


def holds_tracts(connection: duckdb.DuckDBPyConnection) -> bool:
    """Whether `vra203 tracts` made it, so that it has no determinations."""
    tables = connection.execute("select list(table_name) from duckdb_tables()").fetchall()[0][0]
    return "tract_run" in tables and bool(connection.execute("select 1 from tract_run").fetchall())
