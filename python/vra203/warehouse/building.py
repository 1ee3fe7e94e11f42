"""A run: build in a work folder, and swap the results in only when all of it has passed.

The readers and the report take over a second to import, so they are imported only once dbt's process has started.
"""

import logging
import os
import shutil
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path

import duckdb
from filelock import FileLock, Timeout

from vra203.errors import InputError, RunError
from vra203.folders import (
    BUILD_FOLDER,
    WORK_FOLDER,
    draft_folder,
    is_disk_full,
    move_in,
    private_folder,
    refusing_unusable,
    scratch_folder,
)
from vra203.options import MINIMUM_SAMPLE, RunOptions
from vra203.overwriting import check_destination
from vra203.parallel import check_cluster, worker_count
from vra203.places.directory import read_ahead
from vra203.published import OFFLINE, REPORT_NAME, WAREHOUSE_NAME, table_comments
from vra203.warehouse.dbt_process import Failure, invoke_dbt
from vra203.warehouse.empty_models import as_selectors, create_empty_models, remember_shapes

_LOG = logging.getLogger(__name__)
_OFFENDING_ROWS_SHOWN = 5
_TRACTS = "tag:tracts"
_PROJECT_TESTS = "config.meta.guards_results:false"
_NAMES = (WAREHOUSE_NAME, f"{WAREHOUSE_NAME}.wal", REPORT_NAME)
_UNPUBLISHED = "unpublished"


def run(options: RunOptions, out: Path, write_report: Callable[[Path, Path, bool], None] | None = None) -> Path:
    """Build, test and publish the warehouse in `out`, and return its path. A failure changes nothing there."""
    command = "tracts" if options.place else "forecast" if options.forecast else "run"
    is_demo = not (options.person_files or options.place or options.forecast or options.tables)
    check = partial(check_destination, command, out, _NAMES)
    check(is_synthetic=is_demo)
    with _work_folder(out) as (work, build):
        check_cluster(options.scheduler)
        built = build / WAREHOUSE_NAME
        if options.place:
            selection = ["--select", f"+{_TRACTS}"]
        else:
            selection = [*threads(options), *without_idle_models(options, built)]
        flags: dict[str, bool] = {}

        def read() -> None:
            flags.update(_read_inputs(options, work))
            check(is_synthetic=flags["is_synthetic"])

        build_models(options, work, built, *selection, meanwhile=read)
        if not options.place:
            remember_shapes(built)
        _LOG.info("Publishing")
        with ThreadPoolExecutor(1) as pool:  # the copy leaves the interpreter free
            if write_report and not options.place:
                pool.submit(read_ahead)
            _copy_public_tables(built, public := build / "public.duckdb")
        is_private = flags["is_confidential"]
        with (
            draft_folder(out, "--out", is_private=is_private) as tables,
            draft_folder(out, "--out", is_private=is_private and gives_all(options)) as page,
        ):
            files = [Path(shutil.copyfile(public, tables / WAREHOUSE_NAME))]
            if write_report:
                write_report(public, page / REPORT_NAME, options.unprotected)
                files.append(page / REPORT_NAME)
            _swap_in(files, out, partial(check, is_synthetic=flags["is_synthetic"]))
    return out / WAREHOUSE_NAME


def gives_all(options: RunOptions) -> bool:
    return options.unprotected or options.minimum_sample < MINIMUM_SAMPLE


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


def _read_inputs(options: RunOptions, work: Path) -> dict[str, bool]:
    """Read here, bad input gets its own message; dbt then finds the files in the cache."""
    import pyarrow as pa

    from vra203.warehouse.loading import prepare_inputs

    prepared = prepare_inputs(options, work)
    if options.place:
        _LOG.info("Estimating the tracts")
    pa.default_memory_pool().release_unused()
    return {name: prepared.flag(name) for name in ("is_synthetic", "is_confidential")}


@contextmanager
def _work_folder(out: Path) -> Iterator[tuple[Path, Path]]:
    """The folder kept between runs, held against other runs, and an empty one within it for this build."""
    work = (out / WORK_FOLDER).resolve()
    with refusing_unusable(out, "--out"):
        private_folder(work)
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
        build = stack.enter_context(draft_folder(work / BUILD_FOLDER, "--out", is_private=True))
        if "?" in str(build):  # DuckDB takes what follows for a query string, and cannot write its log
            build = stack.enter_context(scratch_folder())
        yield work, build


def as_vars(options: RunOptions, work: Path) -> dict[str, object]:
    # dbt renders a var that is text as a template, and leaves a list alone. In a list, a path may hold braces.
    values = options.to_vars() | {"work_directory": str(work)}
    return {name: [value] if isinstance(value, str) and "{" in value else value for name, value in values.items()}


def _explain(failure: Failure, built: Path) -> str:
    if failure.query and _is_confidential(built):
        return f"The data test {failure.name} failed, so nothing was published. `dbt build` can show its rows."
    if failure.query:
        with duckdb.connect(built, read_only=True, config=OFFLINE) as connection:
            rows = connection.sql(failure.query).limit(_OFFENDING_ROWS_SHOWN).df().to_string(index=False)
        return f"The data test {failure.name} failed, so nothing was published. Its first offending rows:\n{rows}"
    if is_disk_full(failure.message):
        return f"The disk is full at {built.parent}: free some space, or use an --out on another disk."
    if "Out of Memory" in failure.message:
        return f"The step {failure.name} ran out of memory: raise --memory-limit."
    cause = failure.message.strip()
    is_brief = not os.environ.get("VRA203_TRACEBACK")
    if is_brief and _is_confidential(built):
        cause = "its error may quote a confidential value (set VRA203_TRACEBACK=1 to see it)."
    elif is_brief and "Traceback" in cause:
        cause = f"{cause.splitlines()[-1].strip()} (set VRA203_TRACEBACK=1 to see where)."
    return f"The step {failure.name} failed, so nothing was published: {cause}"


def _is_confidential(built: Path) -> bool:
    with suppress(duckdb.Error), duckdb.connect(built, read_only=True, config=OFFLINE) as connection:
        return bool(connection.execute("from inputs.survey where is_confidential").fetchall())
    return False


def _copy_public_tables(built: Path, target: Path) -> None:
    """Only schema main, into a fresh file: dropped tables would leave person-level bytes behind in the old one."""
    from vra203.load.database import literal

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


def _swap_in(files: list[Path], out: Path, check: Callable[[], None]) -> None:
    """A run that finds the old results in use keeps its own in the work folder, until another has finished."""
    waiting = out / WORK_FOLDER / _UNPUBLISHED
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
