"""dbt in a process of its own, which can be stopped at once and whose end frees the warehouse's lock.

`invoke_dbt` starts this module as that process. It sends the arguments as one line of JSON and, once the project may
run, an empty line. It reads back lines of JSON: progress, then the failures. Empty lines between them are a pulse.
"""

import gc
import json
import logging
import os
import runpy
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from typing import IO, Any, TextIO

from vra203.errors import RunError
from vra203.project import PROJECT_DIRECTORY
from vra203.warehouse.progress import Stages, showing_stages
from vra203.warehouse.project_cache import parsed_project

_LOG = logging.getLogger(__name__)
_SECONDS_BETWEEN_PULSES = 0.1
_DATABASE = "vra203"  # as the target `command` of profiles.yml names it
MATERIALIZATION = "table_in_place"
PYTHON = [sys.executable]


@dataclass(frozen=True)
class Failure:
    """A node that failed. `query` selects the offending rows of a data test."""

    name: str
    message: str
    query: str | None = None


def invoke_dbt(
    command: list[str], dbt_vars: dict[str, Any], warehouse: Path, meanwhile: Callable[[], object] | None = None
) -> list[Failure]:
    """Run one dbt command on `warehouse`. dbt's own files go beside it, in `target` and `logs`.

    `meanwhile` is called in the seconds that dbt takes to start and to plan its work, and before it builds a model.
    """
    folder = warehouse.resolve().parent
    places = {
        "project-dir": PROJECT_DIRECTORY,
        "profiles-dir": PROJECT_DIRECTORY,
        "target-path": folder / "target",
        "log-path": folder / "logs",
    }
    flags = ["--target", "command", "--no-partial-parse", "--log-level", "none", "--log-level-file", "none"]
    flags += [text for name, path in places.items() for text in (f"--{name}", str(path))]
    # A user's settings for another dbt project must not steer this one.
    environment = {name: value for name, value in os.environ.items() if not name.startswith("DBT_")}
    environment |= {"VRA203_WAREHOUSE": str(folder / warehouse.name), "PYTHONIOENCODING": "utf-8"}
    environment["VRA203_MATERIALIZATION"] = MATERIALIZATION
    if sys.platform == "win32":  # where a library that names no encoding gets the local code page
        environment["PYTHONUTF8"] = "1"
    with (
        tempfile.TemporaryFile() as noise,
        showing_stages() as show_stage,
        subprocess.Popen(
            [*PYTHON, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=noise,
            text=True,
            encoding="utf-8",
            env=environment,
            umask=0o077,
        ) as process,
    ):
        assert process.stdin and process.stdout
        try:
            _send(process.stdin, json.dumps([command, flags, dbt_vars, str(PROJECT_DIRECTORY)]))
            if meanwhile:
                meanwhile()
            _send(process.stdin, "")
            for line in filter(str.strip, process.stdout):
                message = json.loads(line)
                if "failures" in message:
                    process.wait()
                    return [Failure(**failure) for failure in message["failures"]]
                if "stage" in message:
                    show_stage(*message["stage"])
                else:
                    _LOG.info(message["progress"])
        finally:
            process.kill()
            with suppress(OSError):
                process.stdin.close()
        noise.seek(0)
        errors = [line for line in noise.read().decode(errors="replace").splitlines() if "Error" in line]
    cause = errors[-1] if errors else "the system may have run out of memory"
    raise RunError(f"dbt stopped before it finished, so nothing was published: {cause}.")


def _send(pipe: IO[str], line: str) -> None:
    with suppress(OSError):  # the process has died, and its own last words say why
        print(line, file=pipe, flush=True)


class _Relay(logging.Handler):
    """Sends log records, and the stage that dbt has reached, to the parent."""

    def __init__(self, channel: TextIO) -> None:
        super().__init__()
        self.channel = channel
        self.stages: Stages | None = None

    def send(self, line: str) -> None:
        assert self.lock
        with self.lock:  # so that lines from two threads never mix
            print(line, file=self.channel, flush=True)

    def emit(self, record: logging.LogRecord) -> None:
        self.send(json.dumps({"progress": record.getMessage()}))

    def on_event(self, event: Any) -> None:
        if event.info.name == "LogHookEndLine":  # dbt's main thread runs the project's hooks before any model
            _wait_for_parent()
        elif event.info.name == "LogStartLine" and self.stages and self.lock:
            with self.lock:
                self.send(json.dumps({"stage": self.stages.start(event.data.node_info.node_name, event.data.total)}))


def _follow_parent(relay: _Relay) -> None:
    """Writing to the parent fails however it has ended, even by kill -9, and no build may go on without it.

    Waiting for standard input to close would tell the same, but on Windows numpy cannot be imported while a thread does
    that (numpy issue 24290). The pulse also wakes the parent, which there heeds Ctrl-C only between reads.
    """
    with suppress(OSError):
        while True:
            relay.send("")
            time.sleep(_SECONDS_BETWEEN_PULSES)
    os._exit(1)


@cache
def _wait_for_parent() -> None:
    """Only the first call waits."""
    if not sys.stdin.readline():
        os._exit(1)


def _failures(outcome: Any) -> list[Failure]:
    if outcome.exception is not None:
        return [Failure("dbt", str(outcome.exception))]
    failures = [
        Failure(result.node.name, result.message or "", result.node.compiled_code if result.status == "fail" else None)
        for result in getattr(outcome.result, "results", [])
        if result.status in ("error", "fail")
    ]
    return failures if failures or outcome.success else [Failure("dbt", "it failed without saying where")]


def _selectors_of(model: Any) -> set[str]:
    """Its name, its tags and each folder that holds it."""
    folders = (".".join(model.fqn[1:end]) for end in range(2, len(model.fqn)))
    return {model.name, *(f"tag:{tag}" for tag in model.tags), *folders}


def _import_for_models(project: Path, manifest: Any, left_out: list[str]) -> None:
    """Two threads that import one package at once can find it half made. Running a model's file only imports."""
    import pyarrow.dataset  # noqa: F401 - the materialization needs it

    for node in manifest.nodes.values():
        if node.resource_type == "model" and node.language == "python" and node.name not in left_out:
            runpy.run_path(str(project / node.original_file_path))


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # dbt makes many small objects that live to the end, so searching them often for cycles is wasted work.
    gc.set_threshold(200_000)
    command, flags, dbt_vars, project = json.loads(sys.stdin.readline())
    # Whatever else prints, such as DuckDB's progress bar, must stay out of the channel.
    relay = _Relay(os.fdopen(os.dup(1), "w", encoding="utf-8"))
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    threading.Thread(target=_follow_parent, args=[relay], daemon=True).start()
    logger = logging.getLogger("vra203")
    logger.setLevel(logging.INFO)
    logger.addHandler(relay)

    from dbt.cli.main import dbtRunner

    def parse() -> Any:
        outcome = dbtRunner().invoke(["parse", "--no-write-json", *flags])
        if not outcome.success:
            raise RunError(_failures(outcome)[0].message)
        return outcome.result

    try:
        manifest = parsed_project(Path(project), _DATABASE, parse)
    except RunError as error:
        failures = [Failure("dbt", str(error))]
    else:
        models = {key: node for key, node in manifest.nodes.items() if node.resource_type == "model"}
        excluded = set(command[command.index("--exclude") :] if "--exclude" in command else [])
        left_out = [node.name for node in models.values() if excluded & _selectors_of(node)]
        if command[0] == "build" and "--select" not in command:
            parents = {
                node.name: [models[key].name for key in node.depends_on.nodes if key in models]
                for node in models.values()
            }
            relay.stages = Stages(parents, [*left_out, *(node.name for node in models.values() if node.is_ephemeral)])
        if "--threads" in command:
            _import_for_models(Path(project), manifest, left_out)
        flags += ["--vars", json.dumps(dbt_vars, ensure_ascii=False)]
        failures = _failures(dbtRunner(manifest, callbacks=[relay.on_event]).invoke([*command, *flags]))
    _wait_for_parent()
    relay.send(json.dumps({"failures": [asdict(failure) for failure in failures]}))
    # What dbt committed is in DuckDB's log, and the interpreter would take a second to tidy itself away.
    os._exit(0)


if __name__ == "__main__":
    _serve()
