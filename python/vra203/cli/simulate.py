"""Write a synthetic survey, its other inputs, and its true totals."""

import argparse
import logging

from vra203.folders import named_folder
from vra203.options import RunOptions

_LOG = logging.getLogger(__name__)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--size", choices=["demo", "national"], default="demo", help="default: demo")
    parser.add_argument("--out", type=named_folder, required=True, metavar="DIR", help="the folder to write to")
    parser.add_argument("--seed", metavar="N", help="seed of the population and its sample (default: 203)")
    parser.add_argument(
        "--no-public-view",
        action="store_true",
        help="leave out the PUMA files and the published tables",
    )


def execute(arguments: argparse.Namespace) -> str:
    seed = RunOptions.from_vars({"seed": arguments.seed}).seed

    from vra203.synthetic import simulate

    simulate(arguments.size, arguments.out, seed=seed, public_view=not arguments.no_public_view, progress=_LOG.info)
    return f"Wrote a SYNTHETIC survey, its other inputs and its true totals to {arguments.out}"
