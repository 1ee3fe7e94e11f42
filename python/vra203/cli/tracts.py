"""Estimate the citizens with limited English in each tract and precinct of a county or town."""

import argparse

from vra203.cli.arguments import add_results_folder
from vra203.cli.run import add_run_options
from vra203.options import RunOptions


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("place", metavar="PLACE", help="a county, town or city, as for lookup")
    add_results_folder(parser)
    for command in ("tracts", "forecast", "run"):
        add_run_options(parser, command)


def execute(arguments: argparse.Namespace) -> str:
    options = RunOptions.from_vars(vars(arguments))

    from vra203.report import write_report
    from vra203.warehouse.running import run

    warehouse = run(options, arguments.out, write_report)

    from vra203.report.tracts.summary import summarize

    return summarize(warehouse)
