"""The arguments that several commands take."""

import argparse
from pathlib import Path

from vra203.errors import InputError
from vra203.folders import named_folder
from vra203.lists.reading import read_list
from vra203.options import OPTIONS, RunOptions
from vra203.places.official_list import OfficialList, built_in_list


def add_results_folder(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--out",
        type=named_folder,
        default=Path("results"),
        metavar="DIR",
        help="the run's folder of results (default: results)",
    )


def add_unprotected(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--unprotected", action="store_true", help=OPTIONS["unprotected"].help)


def add_list_options(parser: argparse.ArgumentParser, name: str = "official") -> None:
    parser.add_argument(
        "--official",
        dest=name,
        type=named_folder,
        metavar="FILE",
        help="the Bureau's file of a list, in place of the built-in one",
    )
    add_list_year(parser)


def add_list_year(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--official-year", type=list_year, metavar="Y", help=OPTIONS["official_year"].help)


def list_year(text: str) -> int | None:
    """With the limits that a run's option has."""
    try:
        return RunOptions.from_vars({"official_year": text}).official_year
    except InputError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a year of the survey") from None


def chosen_list(arguments: argparse.Namespace) -> OfficialList:
    if arguments.official:
        return read_list(arguments.official, arguments.official_year)
    if arguments.official_year:
        raise InputError("--official-year dates the file given with --official. Give that too, or leave it out.")
    return built_in_list()
