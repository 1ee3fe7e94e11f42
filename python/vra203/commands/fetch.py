"""Download PUMS person files from the Census Bureau."""

import argparse
import logging
from pathlib import Path

from vra203.fetch import BASE_URL, fetch

_LOG = logging.getLogger(__name__)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--year", type=int, required=True, metavar="Y", help="the last survey year")
    parser.add_argument(
        "--span", type=int, default=1, metavar="1|5", help="the one-year or five-year files (default: 1)"
    )
    parser.add_argument("--states", required=True, metavar="NM,AZ", help="postal codes, or US for the nation")
    parser.add_argument(
        "--out", type=Path, default=Path("pums"), metavar="DIR", help="where files are kept (default: pums)"
    )
    parser.add_argument("--base-url", default=BASE_URL, metavar="ADDRESS", help=f"default: {BASE_URL}")


def execute(arguments: argparse.Namespace) -> None:
    paths = fetch(
        arguments.year,
        arguments.span,
        arguments.states,
        directory=arguments.out,
        base_url=arguments.base_url,
        progress=_LOG.info,
    )
    print(*paths, sep="\n")
