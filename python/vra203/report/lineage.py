"""dbt's site of the project's tables, columns and lineage, as one static file."""

import json
from pathlib import Path

import duckdb

from vra203.errors import RunError
from vra203.folders import draft_folder, move_in, scratch_folder
from vra203.overwriting import check_destination
from vra203.project import PROJECT_DIRECTORY
from vra203.published import OFFLINE, WAREHOUSE_NAME
from vra203.warehouse.dbt_process import invoke_dbt
from vra203.warehouse.migration import contracts

LINEAGE_NAME = "lineage.html"


def write_lineage(folder: Path) -> Path:
    check_destination("docs", folder, [LINEAGE_NAME])
    with draft_folder(folder, "--out") as draft, scratch_folder() as work:
        # dbt takes the columns' types from a warehouse. The site describes the project and not a run, so it is empty.
        with duckdb.connect(work / WAREHOUSE_NAME, config=OFFLINE) as connection:
            tables = (f"create table {name} ({columns});" for name, columns in contracts().items())
            connection.execute(" ".join(["begin;", *tables, "commit;"]))
        if failures := invoke_dbt(work, "docs", "generate", "--static"):
            raise RunError(f"dbt could not describe the project: {failures[0].message.strip()}")
        site = (work / "target" / "static_index.html").read_text(encoding="utf-8")
        for own in (work, PROJECT_DIRECTORY):  # a folder can hold a user's name
            site = site.replace(json.dumps(str(own))[1:-1], ".")
        (draft / LINEAGE_NAME).write_text(site, encoding="utf-8")
        return move_in([draft / LINEAGE_NAME], folder)[0]
