"""Independent tasks on this machine's cores or on a Dask cluster, with progress and the time left."""

import logging
import os
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, TypeVar

from vra203.errors import InputError
from vra203.progress import showing_progress

Task = TypeVar("Task")
Result = TypeVar("Result")

_LOG = logging.getLogger(__name__)
_TURN = threading.Lock()


def run_tasks(
    function: Callable[[Task], Result],
    tasks: Sequence[Task],
    costs: Sequence[float],
    label: str,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
) -> Generator[Result, None, None]:
    """The results in the tasks' order. `costs` are their relative running times."""
    with _results(function, tasks, workers, scheduler) as results, showing_progress(label, sum(costs)) as bar:
        for result, cost in zip(results, costs, strict=True):
            bar.update(cost)
            yield result


@contextmanager
def taking_turns() -> Iterator[None]:
    """For steps of many small array operations. Two at once fight over the interpreter, and so take longer."""
    with _TURN:
        yield


def worker_count(workers: int | None) -> int:
    """The option `workers`, or one for each core."""
    return workers or os.cpu_count() or 1


def check_cluster(scheduler: str | None) -> None:
    """Fail now, and not after the tabulation, if the cluster cannot be reached."""
    if scheduler:
        with _connect(scheduler):
            _LOG.info("Reached the cluster at %s", scheduler)


@contextmanager
def _connect(scheduler: str) -> Iterator[Any]:
    """A Dask client, or an InputError that says why there can be none."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install this package with its extra, as in pip install '.[dask]'."
        ) from None
    try:
        client = Client(scheduler, timeout=5, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"--scheduler: no Dask scheduler answered at {scheduler} ({error}). Start one, or leave the option out."
        ) from None
    with client:
        if not client.nthreads():
            raise InputError(f"--scheduler: the cluster at {scheduler} has no workers. Start one with `dask worker`.")
        yield client


@contextmanager
def _results(
    function: Callable[[Task], Result], tasks: Sequence[Task], workers: int | None, scheduler: str | None
) -> Iterator[Iterator[Result]]:
    if scheduler:
        with _connect(scheduler) as client:
            # Each task travels whole, with nothing scattered beforehand, so the cluster can redo a lost worker's share.
            futures = client.map(function, list(tasks), pure=False)
            futures.reverse()
            yield (futures.pop().result() for _ in tasks)
    else:
        # numpy releases the interpreter lock, so threads use every core.
        pool = ThreadPoolExecutor(worker_count(workers))
        try:
            yield pool.map(function, tasks)
        finally:
            pool.shutdown(cancel_futures=True)
