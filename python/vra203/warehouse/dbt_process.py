"""Ordinary dbt in a process of its own, which can be stopped at once and whose end frees the warehouse's lock.

`invoke_dbt` starts this module as that process, and reads back lines of JSON: progress, and then the failures.
"""

import gc
import hashlib
import json
import logging
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TextIO

from vra203 import __version__
from vra203.errors import InputError, RunError
from vra203.folders import draft_folder, user_cache
from vra203.progress import showing_progress
from vra203.project import PROJECT_DIRECTORY

_LOG = logging.getLogger(__name__)
_SECONDS_BETWEEN_PULSES = 0.1
_PARSED = "partial_parse.msgpack"
# By the model with which each starts.
_STAGES = {
    "cells": "Adding up the survey",
    "domain_rates": "Fitting the models",
    "combined_estimates": "Estimating every place",
    "determinations": "Applying the law",
    "tract_domains": "Estimating the tracts",
}


@dataclass(frozen=True)
class Failure:
    """A node that failed. `query` selects the offending rows of a data test."""

    name: str
    message: str
    query: str | None = None


def invoke_dbt(folder: Path, *arguments: str) -> list[Failure]:
    """Run one dbt command on the warehouse in `folder`, where dbt's own files go too."""
    folder = folder.resolve()
    flags = ["--project-dir", PROJECT_DIRECTORY, "--profiles-dir", PROJECT_DIRECTORY, "--target", "command"]
    flags += ["--target-path", folder / "target", "--log-path", folder, "--log-level=none", "--log-level-file=none"]
    # A user's settings for another dbt project must not steer this one.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    environment |= {"PYTHONUTF8": "1"}
    # With no vars and a relative path to the warehouse, dbt's partial parsing holds from one run to the next.
    kept = user_cache() / "project" / hashlib.sha256(f"{PROJECT_DIRECTORY} {__version__}".encode()).hexdigest()[:16]
    _copy_parsed_project(kept, folder / "target")
    with (
        (folder / "errors.txt").open("w+", encoding="utf-8", errors="replace") as errors,
        showing_progress("Building the tables", 1, disable=None) as bar,
        subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, *arguments, *map(str, flags)],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=errors,
            cwd=folder,
            env=environment,
            umask=0o077,
        ) as process,
    ):
        try:
            for message in map(json.loads, filter(bytes.strip, process.stdout or ())):
                if "failures" in message:
                    process.wait()
                    _copy_parsed_project(folder / "target", kept)
                    return [Failure(*failure) for failure in message["failures"]]
                if "total" in message:
                    bar.total = message["total"]
                    bar.update()
                if message["progress"]:
                    _LOG.info(message["progress"])
        finally:
            process.kill()
        errors.seek(0)
        causes = [line.strip() for line in errors if "Error" in line] or ["the system may have run out of memory"]
    raise RunError(f"dbt stopped before it finished, so nothing was published: {causes[-1]}.")


def _copy_parsed_project(source: Path, target: Path) -> None:
    """Each run has its own copy, since two may go at once. Without one, a run only takes longer."""
    with suppress(OSError, InputError), draft_folder(target, "The cache") as draft:
        Path(shutil.copyfile(source / _PARSED, draft / _PARSED)).replace(target / _PARSED)


class _Relay(logging.Handler):
    """Sends log records, and each node that dbt starts, to the parent."""

    def __init__(self, channel: TextIO) -> None:
        super().__init__()
        self.channel = channel

    def send(self, **message: object) -> None:
        assert self.lock
        with self.lock:  # so that lines from two threads never mix
            print(json.dumps(message) if message else "", file=self.channel, flush=True)

    def emit(self, record: logging.LogRecord) -> None:
        self.send(progress=record.getMessage())

    def on_event(self, event: Any) -> None:
        if event.info.name == "LogStartLine":
            self.send(progress=_STAGES.get(event.data.node_info.node_name), total=event.data.total)

    def follow_parent(self) -> None:
        """Writing to the parent fails however it has ended, even by kill -9, and no build may go on without it.

        Waiting for standard input to close would tell the same, but on Windows numpy cannot be imported while a thread
        does that (numpy issue 24290). The pulse also wakes the parent, which there heeds Ctrl-C only between reads.
        """
        with suppress(OSError):
            while True:
                self.send()
                time.sleep(_SECONDS_BETWEEN_PULSES)
        os._exit(1)


def _failures(outcome: Any) -> list[tuple[str | None, ...]]:
    if outcome.exception is not None:
        return [("dbt", str(outcome.exception))]
    failures: list[tuple[str | None, ...]] = [
        (result.node.name, result.message or "", result.node.compiled_code if result.status == "fail" else None)
        for result in getattr(outcome.result, "results", [])
        if result.status in ("error", "fail")
    ]
    return failures if failures or outcome.success else [("dbt", "it failed without saying where")]


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # dbt makes many small objects that live to the end, so searching them often for cycles is wasted work.
    gc.set_threshold(200_000)
    # Whatever else prints, such as DuckDB's progress bar, must stay out of the channel.
    relay = _Relay(os.fdopen(os.dup(1), "w", encoding="utf-8"))
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    threading.Thread(target=relay.follow_parent, daemon=True).start()
    logging.getLogger("vra203").setLevel(logging.INFO)
    logging.getLogger("vra203").addHandler(relay)

    from dbt.cli.main import dbtRunner

    relay.send(failures=_failures(dbtRunner(callbacks=[relay.on_event]).invoke(sys.argv[1:])))
    # What dbt committed is in DuckDB's log, and the interpreter would take a second to tidy itself away.
    os._exit(0)


if __name__ == "__main__":
    _serve()
