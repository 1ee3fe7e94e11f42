"""Print every figure of docs/benchmarks.md beside its baseline from this run. It takes 5 GB of disk and an hour."""

import argparse
import os
import tempfile
import timeit
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

import numpy as np

import any_outcome
import forecast_accuracy
import made_up_tracts
import mspe_calibration
import national_tables
import official_backtests
import refit_speed
import report_speed
import two_periods
import whole_runs
from vra203.stats import fit_fay_herriot
from vra203.stats.fay_herriot import ESTIMATORS
from vra203.synthetic import SyntheticFiles, simulate

HEADLINE = ("--methods", "direct,dirichlet_multinomial")
ROUNDS = 3


@cache
def survey(folder: Path, size: str, scale: float = 1.0) -> SyntheticFiles:
    directory = folder / f"{size}-{scale:g}"
    if not (directory / "true_totals.csv").exists():
        simulate(size, directory, scale=scale, public_view=size == "demo")
    return SyntheticFiles.in_directory(directory)


def national(folder: Path) -> None:
    files, out = survey(folder, "national"), folder / "results"
    arguments = whole_runs.located_arguments(files)
    runs = {
        "Direct and Dirichlet-multinomial": (HEADLINE, ROUNDS),
        "The same with --mspe published": ((*HEADLINE, "--mspe", "published"), 1),
        "The same with beta-binomial": (("--methods", "direct,dirichlet_multinomial,beta_binomial"), 1),
        "All four methods": ((), 1),
    }
    times = []
    for label, (options, rounds) in runs.items():
        results, ratios = whole_runs.beside_bare_sum(
            files, partial(whole_runs.timed_run, out, *arguments, *options), rounds
        )
        times.append(np.median([seconds for seconds, _ in results]))
        print(f"{label}: {times[-1]:.0f} s, {ratios}, peak {max(memory for _, memory in results):.1f} GiB")
    print("Report of all four methods:", report_speed.measure(out / "vra203.duckdb", folder))
    tenth, _ = whole_runs.timed_run(out, *whole_runs.located_arguments(survey(folder, "national", 0.1)), *HEADLINE)
    print(f"A tenth of the persons: {tenth:.0f} s, so ten times as many take {times[0] / tenth:.1f} x as long")


def stages(folder: Path) -> None:
    files, built = survey(folder, "national"), folder / "build" / "vra203.duckdb"
    results, ratios = whole_runs.beside_bare_sum(files, lambda: [whole_runs.tabulation_seconds(files, built)], ROUNDS)
    print(f"Tabulation: {np.median(results):.1f} s, {ratios}")
    speed = refit_speed.measure(built)
    print(
        f"One refit of every model: {1000 * speed.batched_seconds:.1f} ms batched, {1000 * speed.scipy_seconds:.0f} ms "
        f"by scipy, {speed.scipy_seconds / speed.batched_seconds:.0f} x. Of {len(speed.differences)} compared, the "
        f"largest difference is {speed.differences.max():.1e} and {(speed.differences > 1e-4).sum()} are above 1e-4; "
        f"{len(speed.shortfalls)} more are flat, and their log-likelihood is within {speed.shortfalls.max():.1e}"
    )


def calibration(_: Path) -> None:
    print("Estimated over true MSPE of citizens, LEP citizens, illiterate LEP citizens and the illiteracy rate")
    for form, shares_vary in (("corrected", True), ("published", True), ("corrected", False)):
        name = form if shares_vary else f"{form} with fixed shares"
        for noise, label in ((0.0, "known totals"), (1.0, "estimated totals")):
            areas, states = mspe_calibration.estimated_over_true(noise, form, 200, 2000, shares_vary=shares_vary)
            print(f"  {name}, {label}: jurisdictions {areas.round(2)}, states {states.round(2)}")


def fay_herriot(_: Path) -> None:
    rng = np.random.default_rng(1)
    covariates, variance = rng.normal(size=(8000, 5)), rng.uniform(0.1, 2, 8000)
    y = rng.normal(covariates.sum(axis=1), np.sqrt(1 + variance))

    def milliseconds(call: Callable[[], object]) -> float:
        return 1000 * min(timeit.repeat(call, number=1, repeat=5))

    slowest = max(milliseconds(partial(fit_fay_herriot, y, variance, covariates, method=name)) for name in ESTIMATORS)
    baseline = milliseconds(lambda: np.linalg.lstsq(covariates, y))
    print(f"Fay-Herriot, 8,000 areas, slowest estimator: {slowest:.0f} ms; one least-squares fit: {baseline:.1f} ms")


def rates(_: Path) -> None:
    any_outcome.measure()


def demo(folder: Path) -> None:
    files, out = survey(folder, "demo"), folder / "demo-results"
    print(f"The demo, drawing its sample included: {whole_runs.timed_run(out)[0]:.0f} s")
    whole_runs.timed_run(
        out, *files.public_persons, "--crosswalk", files.crosswalk, "--cvap", files.cvap, "--official", files.official
    )
    for table in forecast_accuracy.measure(out, files):
        print(table.round(3).to_string())


def tables(folder: Path) -> None:
    both = national_tables.write_files(folder / "tables")
    newest = [part for pair in zip(both[::2], both[1::2], strict=True) if "2019" not in str(pair[1]) for part in pair]
    for label, arguments in (("from one period", newest), ("learning from a complete list", both)):
        bare = national_tables.bare_scan_seconds([path for path in arguments if str(path).endswith(".dat")])
        seconds, memory = whole_runs.timed_run(folder / "results", *arguments, "--offline", command="forecast")
        print(f"The nation {label}: {seconds:.0f} s, {seconds / bare:.1f} x a bare scan, peak {memory:.1f} GiB")
    export = ["-m", "vra203", "export", "--format", "xlsx", "--out", folder / "results"]
    baseline, seconds = whole_runs.median_seconds(["-c", "import dbt.cli.main"], export)
    print(f"Its workbook: {seconds:.1f} s, {seconds / baseline:.1f} x one import of dbt")


def backtests(folder: Path) -> None:
    data, out = Path(os.environ["VRA203_REFERENCE_DATA"]), folder / "results"
    whole_runs.timed_run(out, *official_backtests.texas_arguments(data))
    print(official_backtests.score_texas(out, data).round(3).to_string(index=False))
    for variant in ({}, {"with_earlier_cvap": True}, {"with_later_pums": True}):
        whole_runs.timed_run(out, *official_backtests.arguments_2021(data, **variant))
        print(*variant, official_backtests.score_2021(out).round(3).to_string(index=False), sep="\n")
        print(official_backtests.calibration_2021(out).round(1).to_string(index=False))


def learning(folder: Path) -> None:
    arguments, out = two_periods.write_files(folder / "two-periods"), folder / "results"
    whole_runs.timed_run(out, *arguments, "--offline", "--states", ",".join(two_periods.STATES), command="forecast")
    print(two_periods.score(out, folder / "two-periods").round(3).to_string())


def small_runs(folder: Path) -> dict[str, list[object]]:
    data = Path(os.environ["VRA203_REFERENCE_DATA"])
    texas = ["forecast", "--offline", "--states", "TX", *official_backtests.texas_arguments(data)]
    crosswalk = data / "geography/geocorr2018_puma2010_county.csv"
    new_mexico = ["run", data / "pums/2018/csv_pnm.zip", "--crosswalk", crosswalk]
    return {
        "Texas from tables": [*texas, "--out", folder / "texas"],
        "New Mexico from PUMS": [*new_mexico, "--out", folder / "new-mexico"],
    }


def one_state(folder: Path) -> None:
    imports, runs = ["-c", "import dbt.cli.main, pandas, scipy.optimize"], small_runs(folder)
    baseline, *times = whole_runs.median_seconds(imports, *(["-m", "vra203", *words] for words in runs.values()))
    print(f"Importing dbt, pandas and scipy: {baseline:.1f} s")
    for label, seconds in zip(runs, times, strict=True):
        print(f"The forecast of {label}, run again: {seconds:.1f} s, {seconds / baseline:.1f} x the imports")


def beside_svy(folder: Path) -> None:
    files, script = survey(folder, "national", 0.1), Path(__file__).with_name("svy_totals.py")
    arguments = [*whole_runs.located_arguments(files), "--methods", "direct"]
    rounds = [
        (*whole_runs.timed_python(script, *files.persons), *whole_runs.timed_run(folder / "results", *arguments))
        for _ in range(ROUNDS)
    ]
    theirs, their_memory, ours, our_memory = np.median(rounds, axis=0)
    print(f"svy's totals of one group by county: {theirs:.1f} s, peak {their_memory:.1f} GiB")
    print(f"A whole direct run of all groups: {ours:.1f} s, {ours / theirs:.2f} x svy, peak {our_memory:.1f} GiB")


def tracts(folder: Path) -> None:
    out = folder / "results"
    whole_runs.timed_run(out, *made_up_tracts.write_files(folder / "tracts"), command="tracts")
    print(made_up_tracts.score(out, folder / "tracts").round(2).to_string())


def real_tracts(folder: Path) -> None:
    data, out = Path(os.environ["VRA203_REFERENCE_DATA"]), folder / "results"

    def seconds(place: str, table: str) -> float:
        files = [
            "--tables",
            data / f"tracts/B16008_{table}_2010-2014.csv",
            "--cvap",
            data / "tracts/cvap_tract_2010-2014.csv",
        ]
        return whole_runs.timed_run(out, place, "--offline", *files, command="tracts")[0]

    seconds("Alachua County, FL", "alachua")
    print(
        "Alachua's squared error over the published figures':",
        made_up_tracts.alachua_errors(out, data).round(3).to_dict(),
    )
    baseline = whole_runs.timed_run(out, *official_backtests.texas_arguments(data))[0]
    harris = seconds("Harris County, TX", "texas")
    print(f"Harris County's tracts: {harris:.1f} s, {harris / baseline:.2f} x the forecast of Texas from tables")
    tables = made_up_tracts.write_files(folder / "large", 2500)[:-2]
    maps = made_up_tracts.write_maps(folder / "large", 2500, 5000)
    large = whole_runs.timed_run(folder / "large-results", *tables, *maps, command="tracts")[0]
    print(f"A map of 5,000 precincts on 2,500 tracts: {large:.1f} s, {large / baseline:.2f} x the same")


def lookup(folder: Path) -> None:
    commands = [["-m", "vra203", "lookup", place] for place in ("Houston, TX", "Pheonix")]
    baseline, *times = whole_runs.median_seconds(["-c", "import dbt.cli.main"], *commands)
    for command, seconds in zip(commands, times, strict=True):
        print(f"lookup {command[-1]}: {seconds:.1f} s, {seconds / baseline:.2f} x one import of dbt")


def main() -> None:
    made_up = (lookup, demo, learning, tracts, fay_herriot, rates, calibration, tables, stages, beside_svy, national)
    parts = {part.__name__: part for part in made_up}
    if "VRA203_REFERENCE_DATA" in os.environ:
        parts |= {"backtests": backtests, "one_state": one_state, "real_tracts": real_tracts}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"some of {', '.join(parts)} (default: all)")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the synthetic surveys here, and reuse them")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="vra203-") as scratch:
        for name in arguments.parts or parts:
            parts[name]((arguments.keep or Path(scratch)).resolve())


if __name__ == "__main__":
    main()
