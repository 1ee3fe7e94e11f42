"""Write the results as CSV, Parquet, an Excel workbook, and the Bureau's three public files."""

import argparse

from vra203.cli.arguments import add_results_folder, add_unprotected
from vra203.errors import InputError
from vra203.folders import named_folder

_FORMATS = ("csv", "parquet", "xlsx", "census")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--format", default=",".join(_FORMATS), metavar="A,B", help=f"some of {', '.join(_FORMATS)} (default: all)"
    )
    parser.add_argument(
        "--to", type=named_folder, metavar="DIR", help="where to write (default: export, in the folder of results)"
    )
    parser.add_argument(
        "--minimum-sample",
        type=int,
        metavar="N",
        help="the fewest sampled adults whose figures are given, in place of the run's --minimum-sample",
    )
    parser.add_argument(
        "--method",
        metavar="NAME",
        help="the method of the census files and the sheet All places (default: the headline)",
    )
    add_results_folder(parser)
    add_unprotected(parser)


def execute(arguments: argparse.Namespace) -> str:
    formats = {name.strip().lower() for name in arguments.format.split(",")}
    if not formats <= set(_FORMATS):
        raise InputError(f"--format is {arguments.format!r}: give some of {', '.join(_FORMATS)}, with commas between.")
    if not 0 <= (arguments.minimum_sample or 0) < 2**31:
        raise InputError(
            f"--minimum-sample is {arguments.minimum_sample}: give a number of persons, or 0 to blank nothing."
        )

    from vra203.report.exports import export
    from vra203.report.results import open_results

    with open_results(
        arguments.out, unprotected=arguments.unprotected, minimum_sample=arguments.minimum_sample
    ) as results:
        folder = arguments.to or (arguments.out if arguments.out.is_dir() else arguments.out.parent) / "export"
        paths = export(results, folder, formats, method=arguments.method)
        return "\n".join([results.disclaimer, *results.protection, *map(str, paths)])
