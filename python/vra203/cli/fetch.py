"""Download PUMS person files from the Census Bureau."""

import argparse
from pathlib import Path

from vra203.folders import named_folder


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--year", type=int, required=True, metavar="Y", help="the last survey year")
    parser.add_argument(
        "--span", type=int, default=1, metavar="1|5", help="the one-year or five-year files (default: 1)"
    )
    parser.add_argument("--states", required=True, metavar="NM,AZ", help="postal codes, or US for the nation")
    parser.add_argument(
        "--out", type=named_folder, default=Path("pums"), metavar="DIR", help="where files are kept (default: pums)"
    )
    parser.add_argument("--base-url", metavar="ADDRESS", help="default: the Census Bureau's folder of PUMS files")


def execute(arguments: argparse.Namespace) -> str:
    from vra203.download.fetch import BASE_URL, fetch

    paths = fetch(
        arguments.year,
        arguments.span,
        arguments.states,
        directory=arguments.out,
        base_url=BASE_URL if arguments.base_url is None else arguments.base_url,
    )
    return "\n".join(map(str, paths))
