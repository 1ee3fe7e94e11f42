"""A run: build in a work folder, and swap the results in only when all of it has passed.

The readers and the report take over a second to import, so they are imported only once dbt's process has started.
"""

import logging
import os
import shutil
import tempfile
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path

import duckdb
from filelock import FileLock, Timeout

from vra203.building.dbt_process import Failure, invoke_dbt
from vra203.building.empty_models import as_selectors, create_empty_models, remember_shapes
from vra203.building.published import OFFLINE, REPORT_NAME, WAREHOUSE_NAME, open_warehouse, table_comments
from vra203.errors import RunError
from vra203.folders import (
    BUILD_FOLDER,
    WORK_FOLDER,
    check_replaceable,
    draft_folder,
    is_disk_full,
    move_in,
    refusing_unusable,
)
from vra203.options import RunOptions
from vra203.parallel import check_cluster, worker_count
from vra203.places.directory import read_ahead

_LOG = logging.getLogger(__name__)
_OFFENDING_ROWS_SHOWN = 5
_TRACTS = "tag:tracts"
_PROJECT_TESTS = "config.meta.guards_results:false"
_UNPUBLISHED = "unpublished"


def run(options: RunOptions, out: Path, write_report: Callable[[Path, Path], None] | None = None) -> Path:
    """Build, test and publish the warehouse in `out`, and return its path. A failure changes nothing there."""
    with _work_folder(out) as (work, build):
        _check_results(out)
        check_cluster(options.scheduler)
        built, staged = build / WAREHOUSE_NAME, build / "publish"
        if options.place:
            selection = ["--select", f"+{_TRACTS}"]
        else:
            selection = [*threads(options), *without_idle_models(options, built)]
        build_models(options, work, built, *selection, meanwhile=lambda: _read_inputs(options, work))
        if not options.place:
            remember_shapes(built)
        _LOG.info("Publishing")
        staged.mkdir()
        with ThreadPoolExecutor(1) as pool:  # the copy leaves the interpreter free
            if write_report and not options.place:
                pool.submit(read_ahead)
            _copy_public_tables(built, staged / WAREHOUSE_NAME)
        if write_report:
            write_report(staged / WAREHOUSE_NAME, staged / REPORT_NAME)
        _swap_in(staged, out)
    return out / WAREHOUSE_NAME


def build_models(
    options: RunOptions, work: Path, built: Path, *selection: str, meanwhile: Callable[[], object] | None = None
) -> None:
    """Build and test the models in `built`: all of them, or those that dbt's `selection` arguments pick."""
    # The project's first hook loads the seeds, in one batch.
    left_out = ["--exclude-resource-type", "unit_test", "seed", "exposure"]
    command = ["build", "--fail-fast", *left_out, "--no-write-json", "--use-fast-test-edges", *selection]
    command += ["--exclude", _PROJECT_TESTS]
    if failures := invoke_dbt(command, as_vars(options, work), built, meanwhile):
        raise RunError(_explain(failures[0], built))


def without_idle_models(options: RunOptions, built: Path) -> list[str]:
    """Creates the tables that the options leave empty, and gives the arguments that keep dbt from building them."""
    return ["--exclude", _TRACTS, *as_selectors(create_empty_models(options, built))]


def threads(options: RunOptions) -> list[str]:
    """A second model keeps the cores busy while the first is compiled or runs in Python. Each one more costs memory."""
    return ["--threads", "2"] if worker_count(options.workers) > 1 else []


def _read_inputs(options: RunOptions, work: Path) -> None:
    """Read here, bad input gets its own message; dbt then finds the files in the cache."""
    import pyarrow as pa

    from vra203.building.loading import prepare_inputs

    prepare_inputs(options, work)
    if options.place:
        _LOG.info("Estimating the tracts")
    pa.default_memory_pool().release_unused()


@contextmanager
def _work_folder(out: Path) -> Iterator[tuple[Path, Path]]:
    """The folder kept between runs, held against other runs, and an empty one within it for this build."""
    work = (out / WORK_FOLDER).resolve()
    with refusing_unusable(out, "--out"):
        work.mkdir(parents=True, exist_ok=True)
    lock = FileLock(work / "lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        raise RunError(f"Another run is writing to {out}: wait for it to end, or use another --out.") from None
    with ExitStack() as stack:
        stack.callback(lock.release)
        shutil.rmtree(work / BUILD_FOLDER, ignore_errors=True)
        stack.callback(shutil.rmtree, work / BUILD_FOLDER, ignore_errors=True)
        # Under a new name, since Windows cannot remove what a killed run left while any program has it open.
        build = stack.enter_context(draft_folder(work / BUILD_FOLDER, "--out"))
        if "?" in str(build):  # DuckDB takes what follows for a query string, and cannot write its log
            build = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="vra203-")))
        yield work, build


def _check_results(out: Path) -> None:
    """Refuse to replace a file of a newer format, a stranger's file, or one that another program holds."""
    if (out / WAREHOUSE_NAME).exists():
        open_warehouse(out / WAREHOUSE_NAME).close()
    check_replaceable([out / WAREHOUSE_NAME, out / REPORT_NAME])


def as_vars(options: RunOptions, work: Path) -> dict[str, object]:
    # dbt renders a var that is text as a template, and leaves a list alone. In a list, a path may hold braces.
    values = options.to_vars() | {"work_directory": str(work)}
    return {name: [value] if isinstance(value, str) and "{" in value else value for name, value in values.items()}


def _explain(failure: Failure, built: Path) -> str:
    if failure.query:
        with duckdb.connect(built, read_only=True, config=OFFLINE) as connection:
            rows = connection.sql(failure.query).limit(_OFFENDING_ROWS_SHOWN).df().to_string(index=False)
        return f"The data test {failure.name} failed, so nothing was published. Its first offending rows:\n{rows}"
    if is_disk_full(failure.message):
        return f"The disk is full at {built.parent}: free some space, or use an --out on another disk."
    if "Out of Memory" in failure.message:
        return f"The step {failure.name} ran out of memory: raise --memory-limit."
    cause = failure.message.strip()
    if "Traceback" in cause and not os.environ.get("VRA203_TRACEBACK"):
        cause = f"{cause.splitlines()[-1].strip()} (set VRA203_TRACEBACK=1 to see where)."
    return f"The step {failure.name} failed, so nothing was published: {cause}"


def _copy_public_tables(built: Path, target: Path) -> None:
    """Only schema main, into a fresh file: dropped tables would leave person-level bytes behind in the old one."""
    from vra203.inputs.database import literal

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
        copies = [f'create table target."{table}" as from built.main."{table}";' for (table,) in tables.fetchall()]
        connection.execute(" ".join(["begin;", *copies, "commit;"]))
        if not connection.execute("from duckdb_tables() where table_name = 'run_info'").fetchall():
            # Every release finds a warehouse's format, and every program its warnings, under this name.
            connection.execute("create table target.run_info as from target.tract_run")
        connection.execute("use built")
        comments = table_comments(connection)
        connection.execute(" ".join(["use target; begin;", *comments.values(), "commit;"]))
        connection.execute("checkpoint target")


def _swap_in(staged: Path, out: Path) -> None:
    """A run that finds the old results in use keeps its own in the work folder, until another has finished."""
    waiting = out / WORK_FOLDER / _UNPUBLISHED
    with draft_folder(out / WORK_FOLDER / BUILD_FOLDER, "--out") as near:  # `staged` may be on another disk
        files = [path for path in (staged / WAREHOUSE_NAME, staged / REPORT_NAME) if path.exists()]
        files = [Path(shutil.move(path, near)) for path in files]
        try:
            _check_results(out)
            # A log left by a program that was changing the old warehouse would be replayed into the new one.
            (out / f"{WAREHOUSE_NAME}.wal").unlink(missing_ok=True)
            move_in(files, out)
        except RunError as error:
            waiting.mkdir(exist_ok=True)
            move_in([path for path in files if path.exists()], waiting)
            raise RunError(f"{error} Meanwhile, this run's results are in {waiting}.") from None
    shutil.rmtree(waiting, ignore_errors=True)
