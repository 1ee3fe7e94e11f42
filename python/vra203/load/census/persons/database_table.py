"""Person records that are already in a table of DuckDB."""

from pathlib import Path

import duckdb

from vra203.errors import InputError
from vra203.load.database import literal
from vra203.load.files import InputFile
from vra203.load.wording import listed
from vra203.published import OFFLINE


def copy_from_file(path: Path, name: str | None, copy: Path) -> InputFile:
    """With no `name`, the file must have just one table."""
    try:
        connection = duckdb.connect(path, read_only=True, config=OFFLINE)
    except duckdb.Error:
        raise InputError(
            f"{path} cannot be opened: another program is writing to it, or it is damaged or from a newer DuckDB. "
            "Close it there, or give the persons as Parquet."
        ) from None
    with connection:
        names = _tables(connection)
        if not name and len(names) != 1:
            raise InputError(f"{path} has the tables {listed(names) or 'none'}. Name the persons' with --person-table.")
        return copy_table(connection, name or names[0], copy, f"{path} ({name or names[0]})")


def copy_table(connection: duckdb.DuckDBPyConnection, name: str, copy: Path, label: str) -> InputFile:
    """As Parquet, which is then read as any person file is. The checksum does not depend on the rows' order."""
    rows = f"query_table({literal(name)})"
    try:
        connection.execute(f"describe from {rows}")
    except (duckdb.Error, RuntimeError):
        raise InputError(
            f"--person-table is {name!r}, and there is no such table or view. There are {listed(_tables(connection))}."
        ) from None
    connection.execute(f"copy (from {rows}) to {literal(str(copy))} (format parquet)")
    summary = f"select sha256(concat(count(*), ' ', sum(hash(persons)))) from {rows} as persons"
    return InputFile("persons", label, copy.stat().st_size, connection.execute(summary).fetchall()[0][0])


def _tables(connection: duckdb.DuckDBPyConnection) -> list[str]:
    query = "select table_schema || '.' || table_name from information_schema.tables order by all"
    return [name for (name,) in connection.execute(query).fetchall()]
