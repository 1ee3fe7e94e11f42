"""Forecast every county and town from the Census Bureau's published tables, downloading what is not given."""

import argparse

from vra203.cli import run


def add_arguments(parser: argparse.ArgumentParser) -> None:
    run.add_arguments(parser)
    run.add_run_options(parser, "forecast")
    parser.set_defaults(forecast=True)


def execute(arguments: argparse.Namespace) -> str:
    return run.execute(arguments)
