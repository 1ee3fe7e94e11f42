"""Loading a new warehouse, and building and testing it with dbt."""

import os
from collections.abc import Sequence
from pathlib import Path

import duckdb

from vra203.errors import RunError
from vra203.folders import is_disk_full
from vra203.load.preparation import PreparedInputs
from vra203.load.relations import idle_tags
from vra203.published import OFFLINE, WAREHOUSE_NAME
from vra203.warehouse.dbt_process import Failure, invoke_dbt

_OFFENDING_ROWS_SHOWN = 5
_PROJECT_TESTS = "config.meta.guards_results:false"


def connect(folder: Path) -> duckdb.DuckDBPyConnection:
    connection = duckdb.connect(folder / WAREHOUSE_NAME, config=OFFLINE)
    return connection.execute("set enable_progress_bar = false")


def build_models(
    folder: Path, inputs: PreparedInputs, *selected: str, but: Sequence[str] = (), threads: int = 1
) -> None:
    """Build and test the warehouse in `folder`, which holds `inputs`: every model that has work, or those selected."""
    left_out = [*but, _PROJECT_TESTS, *(f"tag:{tag}" for tag in idle_tags(inputs.tables))]
    # The model `input_files` loads the seeds that dbt does not.
    command = [
        "build",
        "--fail-fast",
        "--exclude-resource-type",
        "unit_test",
        "seed",
        "exposure",
        "--exclude",
        *left_out,
    ]
    command += ["--select", *selected] * bool(selected)
    if failures := invoke_dbt(folder, *command, "--no-write-json", "--use-fast-test-edges", f"--threads={threads}"):
        raise RunError(_explain(failures[0], folder, inputs.flag("is_confidential")))


def _explain(failure: Failure, folder: Path, is_confidential: bool) -> str:
    if failure.query and is_confidential:
        return f"The data test {failure.name} failed, so nothing was published. `dbt build` can show its rows."
    if failure.query:
        with connect(folder) as connection:
            rows = connection.sql(failure.query).limit(_OFFENDING_ROWS_SHOWN).df().to_string(index=False)
        return f"The data test {failure.name} failed, so nothing was published. Its first offending rows:\n{rows}"
    if is_disk_full(failure.message):
        return f"The disk is full at {folder}: free some space, or use an --out on another disk."
    if "Out of Memory" in failure.message:
        return f"The step {failure.name} ran out of memory: raise --memory-limit."
    cause = failure.message.strip()
    is_brief = not os.environ.get("VRA203_TRACEBACK")
    if is_brief and is_confidential:
        cause = "its error may quote a confidential value (set VRA203_TRACEBACK=1 to see it)."
    elif is_brief and "Traceback" in cause:
        cause = f"{cause.splitlines()[-1].strip()} (set VRA203_TRACEBACK=1 to see where)."
    return f"The step {failure.name} failed, so nothing was published: {cause}"
