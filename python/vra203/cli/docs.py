"""Write the site of the dbt project's tables and lineage, as one HTML file."""

import argparse

from vra203.cli.arguments import add_results_folder


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_results_folder(parser)


def execute(arguments: argparse.Namespace) -> str:
    from vra203.report.lineage import write_lineage

    return f"Lineage: {write_lineage(arguments.out)}"
