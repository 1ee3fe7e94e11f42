"""Set a run beside an official list. A forecast is scored against the list that it tried to foresee."""

import argparse
from pathlib import Path

from vra203.cli.arguments import add_list_options, add_results_folder, add_unprotected, chosen_list
from vra203.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "official",
        nargs="?",
        type=Path,
        metavar="OFFICIAL_FILE",
        help="the same as --official: the Bureau's file of a list, or one from `vra203 export`",
    )
    add_list_options(parser, "file")
    parser.add_argument("--method", metavar="NAME", help="the method to compare (default: the run's headline method)")
    add_results_folder(parser)
    add_unprotected(parser)


def execute(arguments: argparse.Namespace) -> str:
    from vra203.report.comparison import describe_comparison

    if arguments.file and arguments.official:
        raise InputError("Give one list, with or without --official. `vra203 changes OLD NEW` compares two lists.")
    if not (path := arguments.file or arguments.official):
        chosen_list(arguments)  # refuses a year with no file
    return describe_comparison(
        arguments.out, path, method=arguments.method, year=arguments.official_year, unprotected=arguments.unprotected
    )
