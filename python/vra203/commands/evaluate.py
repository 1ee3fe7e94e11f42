"""Score the methods against synthetic truth; or, given person files, validate them on fifths of the sample."""

import argparse
import logging
import tempfile
from pathlib import Path

from vra203.commands.run import add_run_options
from vra203.errors import InputError
from vra203.options import RunOptions

_LONGEST_TABLE_SHOWN = 40
_FILE_OPTIONS = ("census_counts", "area_covariates", "tribal_areas", "rules", "crosswalk", "cvap", "official")
_FORECAST_OPTIONS = _FILE_OPTIONS[3:]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("person_files", nargs="*", metavar="PERSON_FILES", help="real files to validate on")
    parser.add_argument(
        "--out",
        type=Path,
        default=Path("evaluation"),
        metavar="DIR",
        help="where the tables go as CSV (default: evaluation)",
    )
    parser.add_argument(
        "--size", choices=["demo", "national"], default="demo", help="the synthetic population (default: demo)"
    )
    parser.add_argument("--samples", type=int, default=20, metavar="N", help="how many samples to draw (default: 20)")
    add_run_options(parser)


def execute(arguments: argparse.Namespace) -> None:
    options = RunOptions.from_vars(vars(arguments))
    if arguments.samples < 1:
        raise InputError(f"--samples is {arguments.samples}: give 1 or more.")
    for name in _FORECAST_OPTIONS if options.person_files else _FILE_OPTIONS:
        if getattr(options, name):
            raise InputError(f"--{name.replace('_', '-')} has no part in this evaluation: leave it out.")

    from vra203.evaluation.contest import hold_contest
    from vra203.evaluation.validation import validate
    from vra203.parallel import check_cluster

    check_cluster(options.scheduler)
    arguments.out.mkdir(parents=True, exist_ok=True)
    # The steps of many runs at once would be noise.
    logging.getLogger("vra203.dbt_process").setLevel(logging.WARNING)
    if options.person_files:
        with tempfile.TemporaryDirectory(prefix=".work-", dir=arguments.out) as work:
            tables = validate(options, Path(work).resolve())
        print("Each fifth's LEP shares against the other four fifths")
    else:
        tables = hold_contest(arguments.size, arguments.samples, options)
        print(f"LEP shares and federal determinations of jurisdictions, over {arguments.samples} SYNTHETIC samples")
    for name, table in tables.items():
        table.assign(**({} if options.person_files else {"is_synthetic": True})).to_csv(
            arguments.out / f"{name}.csv", index=False
        )
        if len(table) <= _LONGEST_TABLE_SHOWN:
            print(f"\n{name}\n{table.to_string(index=False, float_format='{:.4g}'.format, na_rep='-')}")
    print(f"\nAll tables: {arguments.out}")
