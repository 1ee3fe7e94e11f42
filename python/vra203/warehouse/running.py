"""A run: load, build in a work folder, and swap the results in only when all of it has passed."""

import logging
import shutil
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

import pyarrow as pa
from filelock import FileLock, Timeout

from vra203.errors import RunError
from vra203.folders import WORK_FOLDER, draft_folder, private_folder, refusing_unusable, scratch_folder
from vra203.options import MINIMUM_SAMPLE, RunOptions
from vra203.overwriting import check_destination
from vra203.parallel import check_cluster, worker_count
from vra203.places.directory import read_ahead
from vra203.published import REPORT_NAME, WAREHOUSE_NAME
from vra203.warehouse.building import build_models, connect
from vra203.warehouse.loading import read_inputs
from vra203.warehouse.publishing import UNPUBLISHED, copy_public_tables, swap_in

_LOG = logging.getLogger(__name__)
_NAMES = (WAREHOUSE_NAME, f"{WAREHOUSE_NAME}.wal", REPORT_NAME)


def run(options: RunOptions, out: Path, write_report: Callable[[Path, Path, bool], None]) -> Path:
    """Build, test and publish the warehouse in `out`, and return its path. A failure changes nothing there."""
    command = "tracts" if options.place else "forecast" if options.forecast else "run"
    check_destination(command, out, _NAMES, is_synthetic=options.is_demo)
    with _build_folder(out) as build, ThreadPoolExecutor(1) as pool:
        check_cluster(options.scheduler)
        inputs = read_inputs(options, build)
        check = partial(check_destination, command, out, _NAMES, is_synthetic=inputs.flag("is_synthetic"))
        check()
        with connect(build) as connection:
            inputs.load(connection)
        pa.default_memory_pool().release_unused()
        pool.submit(read_ahead)
        # A second model keeps the cores busy while the first is compiled or runs in Python. Each one more costs memory.
        selected = ["+tag:tracts"] if options.place else []
        build_models(build, inputs, *selected, threads=min(worker_count(options.workers), 2))
        _LOG.info("Publishing")
        copy_public_tables(build / WAREHOUSE_NAME, public := build / "public.duckdb")
        is_private = inputs.flag("is_confidential")
        shows_all = options.unprotected or options.minimum_sample < MINIMUM_SAMPLE
        with (
            draft_folder(out, "--out", is_private=is_private) as tables,
            draft_folder(out, "--out", is_private=is_private and shows_all) as page,
        ):
            write_report(public, page / REPORT_NAME, options.unprotected)
            swap_in([shutil.copyfile(public, tables / WAREHOUSE_NAME), page / REPORT_NAME], out, check)
    return out / WAREHOUSE_NAME


@contextmanager
def _build_folder(out: Path) -> Iterator[Path]:
    """An empty and private folder, while `out` is held against other runs."""
    work = (out / WORK_FOLDER).resolve()
    with refusing_unusable(out, "--out"):
        private_folder(work)
    with ExitStack() as stack:
        try:
            stack.enter_context(FileLock(work / "lock", timeout=0))
        except Timeout:
            raise RunError(f"Another run is writing to {out}: wait for it to end, or use another --out.") from None
        for left in work.iterdir():  # which may hold person records
            if left.name != UNPUBLISHED:
                shutil.rmtree(left, ignore_errors=True)
        # DuckDB takes what follows a ? for a query string, and cannot write its log.
        yield stack.enter_context(
            scratch_folder() if "?" in str(work) else draft_folder(work, "--out", is_private=True)
        )
