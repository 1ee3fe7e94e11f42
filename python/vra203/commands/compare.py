"""List what is newly covered, dropped and unchanged, against an official file."""

import argparse
from pathlib import Path

from vra203.commands import add_results_folder


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "official",
        type=Path,
        metavar="OFFICIAL_FILE",
        help="the Bureau's 2016 or 2021 file, or one from `vra203 export`",
    )
    parser.add_argument("--method", metavar="NAME", help="the method to compare (default: the run's headline method)")
    add_results_folder(parser)


def execute(arguments: argparse.Namespace) -> None:
    from vra203.report.comparison import describe_comparison
    from vra203.report.results import open_results

    with open_results(arguments.out) as results:
        print(describe_comparison(results, arguments.official, method=arguments.method))
