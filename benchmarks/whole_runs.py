"""Time and memory of the command line, and of its tabulation, beside a bare scan of the same weights."""

import json
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

import duckdb
import psutil

from vra203.options import RunOptions
from vra203.synthetic import SyntheticFiles
from vra203.warehouse.building import build_models, connect
from vra203.warehouse.dbt_process import invoke_dbt
from vra203.warehouse.loading import read_inputs, with_sample


def bare_sum_seconds(files: SyntheticFiles) -> float:
    """The median of three, each on a new connection."""
    seconds = []
    for _ in range(3):
        with duckdb.connect() as connection:
            connection.execute("set enable_progress_bar = false")
            started = time.perf_counter()
            connection.execute(
                "select sum(columns('^PWGTP')) from read_parquet(?)", [list(map(str, files.persons))]
            ).fetchall()
            seconds.append(time.perf_counter() - started)
    return statistics.median(seconds)


def beside_bare_sum(
    files: SyntheticFiles, measure: Callable[[], Sequence[float]], rounds: int
) -> tuple[list[Sequence[float]], str]:
    """Each round's result, which starts with its seconds, and their ratios to the bare sum in words.

    The machine's speed drifts, so the bare sum is timed on both sides of each round.
    """
    bare, results, ratios = [bare_sum_seconds(files)], [], []
    for _ in range(rounds):
        results.append(measure())
        bare.append(bare_sum_seconds(files))
        ratios.append(results[-1][0] / statistics.mean(bare[-2:]))
    spread = f" ({min(ratios):.1f} to {max(ratios):.1f})" if rounds > 1 else ""
    return results, f"{statistics.median(ratios):.1f}{spread} x the bare sum of {statistics.median(bare):.1f} s"


def located_arguments(files: SyntheticFiles) -> list[object]:
    return [
        *files.persons,
        "--census-counts",
        files.census_counts,
        "--area-covariates",
        files.area_covariates,
        "--tribal-areas",
        files.tribal_areas,
    ]


def timed_run(out: Path, *arguments: object, command: str = "run") -> tuple[float, float]:
    """Seconds, and the peak GiB of all its processes together, of a run with nothing cached."""
    shutil.rmtree(out, ignore_errors=True)
    return timed_python("-m", "vra203", command, *arguments, "--out", out)


def timed_python(*arguments: object) -> tuple[float, float]:
    started, peak, words = time.perf_counter(), 0, [sys.executable, *map(str, arguments)]
    with psutil.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children(recursive=True)]))
            time.sleep(0.2)
        if process.returncode:
            raise RuntimeError(process.stderr.read())
    return time.perf_counter() - started, peak / 2**30


def tabulation_seconds(files: SyntheticFiles, built: Path) -> float:
    """dbt's own time for every model in models/intermediate/tabulation. Leaves the ladder's fits in `built`."""
    shutil.rmtree(built.parent, ignore_errors=True)
    built.parent.mkdir()
    folder, inputs = built.parent, read_inputs(with_sample(RunOptions(), files), built.parent)
    with connect(folder) as connection:
        inputs.load(connection)
    build_models(folder, inputs, "path:models/staging")
    if failures := invoke_dbt(folder, "run", "--threads=2", "--select", "path:models/intermediate/tabulation"):
        raise RuntimeError(failures[0])
    seconds = json.loads((folder / "target" / "run_results.json").read_text())["elapsed_time"]
    build_models(folder, inputs, "dirichlet_multinomial_domains", "dirichlet_multinomial_fits")
    return seconds


def median_seconds(*commands: Sequence[object]) -> list[float]:
    """Of five runs of Python with each list of arguments, after one that fills the caches.

    The commands take turns, so that a slow minute on the machine falls on all of them.
    """

    def seconds(words: Sequence[object]) -> float:
        started = time.perf_counter()
        subprocess.run([sys.executable, *map(str, words)], check=True, capture_output=True)
        return time.perf_counter() - started

    rounds = [[seconds(words) for words in commands] for _ in range(6)]
    return [statistics.median(times) for times in zip(*rounds[1:], strict=True)]
