"""The commands `run`, `forecast` and `tracts` as functions. They import the rest late, to keep `lookup` quick."""

import difflib
import os
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from vra203.errors import InputError
from vra203.folders import named_folder
from vra203.options import OPTIONS, RunOptions

if TYPE_CHECKING:
    import pandas as pd

File = str | os.PathLike[str]
OptionValue = File | Sequence[File] | float | bool | None


@dataclass(frozen=True)
class Warehouse:
    """A run's published tables. Each call opens the file anew, so it never stands in the way of the next run."""

    path: Path

    @property
    def tables(self) -> list[str]:
        return list(self.sql("select table_name from duckdb_tables() order by all").table_name)

    @property
    def warnings(self) -> list[str]:
        return list(self.sql("select unnest(warnings) as warning from run_info").warning)

    def table(self, name: str) -> "pd.DataFrame":
        """Any published table, as a data frame. `warehouse[name]` does the same."""
        if name not in (tables := self.tables):
            raise InputError(f"There is no table {name!r}. The tables are {', '.join(tables)}.")
        return self.sql("from query_table(?)", name)

    __getitem__ = table

    def sql(self, query: str, *parameters: object) -> "pd.DataFrame":
        from vra203.published import open_warehouse

        with open_warehouse(Path(self.path)) as connection:
            return connection.execute(query, parameters).df()


def run(*person_files: File | Sequence[File], out: File = "results", **options: OptionValue) -> Warehouse:
    """Do what `vra203 run` does, and write the warehouse and the report in `out`.

    Each option is a keyword, with underscores: `run("pums/2018/1-Year", methods=["direct"], bootstrap=50)`. Wrong input
    raises `vra203.InputError`, and any other failure `vra203.RunError`, with the message that the command prints.
    """
    for name in sorted(options.keys() - OPTIONS.keys()):
        near = "".join(f" Did you mean {match}?" for match in difflib.get_close_matches(name, OPTIONS, 1))
        raise InputError(f"There is no option {name}.{near}")
    given = (*person_files, options.get("person_files") or ())
    files = [file for part in given for file in (part if isinstance(part, list | tuple) else [part])]
    checked = RunOptions.from_vars(options | {"person_files": files})

    from vra203.report import write_report
    from vra203.warehouse import running

    return Warehouse(running.run(checked, named_folder(out), write_report).resolve())


def forecast(*person_files: File | Sequence[File], out: File = "results", **options: OptionValue) -> Warehouse:
    """Do what `vra203 forecast` does, as in `forecast(states=["NM"], pums=True)`. The rest is as for `run`."""
    return run(*person_files, out=out, **options | {"forecast": True})


def tracts(place: str, *, out: File = "results", **options: OptionValue) -> Warehouse:
    """Do what `vra203 tracts` does, as in `tracts("Pierce County, WA", precincts="precincts.zip")`."""
    return run(out=out, **options | {"place": place})
