"""Say who was added, dropped and kept from one official list to another. It needs no run."""

import argparse
from dataclasses import replace
from pathlib import Path

from vra203.cli.arguments import list_year
from vra203.errors import InputError
from vra203.folders import named_folder
from vra203.lists.reading import read_list
from vra203.places.official_list import OfficialList, built_in_list

_BUILT_IN = "built-in"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = f"the Bureau's zip or CSV file, or the word {_BUILT_IN}"
    parser.add_argument("old", nargs="?", metavar="OLD", help=f"the earlier list: {kinds} (default: {_BUILT_IN})")
    parser.add_argument("new", metavar="NEW", help=f"the later list: {kinds}")
    for option, side in (("--official-year", "NEW"), ("--old-year", "OLD")):
        parser.add_argument(
            option,
            type=list_year,
            metavar="Y",
            help=f"the last survey year behind {side}, where neither its name nor its figures date it",
        )
    parser.add_argument(
        "--out",
        type=named_folder,
        default=Path("results"),
        metavar="DIR",
        help="where changes.html and changes.csv go (default: results)",
    )


def execute(arguments: argparse.Namespace) -> str:
    from vra203.lists.comparison import compare_lists
    from vra203.overwriting import check_destination
    from vra203.report.changes.files import NAMES, write_changes
    from vra203.report.changes.summary import describe_changes

    check_destination("changes", arguments.out, NAMES)
    old = _list(_BUILT_IN if arguments.old is None else arguments.old, arguments.old_year, "OLD", "--old-year")
    new = _list(arguments.new, arguments.official_year, "NEW", "--official-year")
    with compare_lists(old, new) as changes:
        page, table = write_changes(changes, arguments.out)
        return f"{describe_changes(changes)}\n\nPage with a map: {page}\nEvery pair:      {table}"


def _list(name: str, year: int | None, side: str, option: str) -> OfficialList:
    if not name.strip():
        raise InputError(f"{side} is empty. Give a file, or the word {_BUILT_IN}.")
    if name == _BUILT_IN:
        if year:
            raise InputError(f"{option} dates a file given as {side}, and {side} is the built-in list. Leave it out.")
        return built_in_list()
    try:
        listed = read_list(name, year)
    except InputError as error:
        raise InputError(str(error).replace("--official-year", option)) from error
    # The reader knows only one of the two options.
    return replace(listed, notes=[note.replace("--official-year", option) for note in listed.notes])
