"""Running a file of scoring SQL on results held in memory."""

from pathlib import Path

import duckdb
import pandas as pd

from vra203.published import OFFLINE


def score(script: Path, **frames: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The tables that `script` creates from `frames`, in its order. Its views are only steps."""
    with duckdb.connect(config=OFFLINE) as connection:
        for name, frame in frames.items():
            connection.register(name, frame)
        connection.execute(script.read_text(encoding="utf-8"))
        names = connection.execute("select table_name from duckdb_tables() order by table_oid").fetchall()
        return {name: connection.table(name).df() for (name,) in names}
