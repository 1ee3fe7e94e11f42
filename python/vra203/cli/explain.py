"""Say what the law requires in a place now, what the run expects next, and why."""

import argparse

from vra203.cli.arguments import add_results_folder, add_unprotected


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("place", metavar="NAME_OR_CODE", help='such as "Bernalillo", "Houston, TX" or 35001')
    parser.add_argument("--group", metavar="NAME_OR_CODE", help="one language group, such as Navajo or 27")
    parser.add_argument("--method", metavar="NAME", help="one of the run's methods (default: its headline method)")
    parser.add_argument("--rule-set", metavar="NAME", help="one of the run's rule sets (default: federal)")
    parser.add_argument("--steps", action="store_true", help="add the arithmetic of one group's estimate and error")
    add_results_folder(parser)
    add_unprotected(parser)


def execute(arguments: argparse.Namespace) -> str:
    from vra203.report.explanation import explain
    from vra203.report.results import open_results

    with open_results(arguments.out, unprotected=arguments.unprotected) as results:
        return explain(
            results,
            arguments.place,
            group=arguments.group,
            method=arguments.method,
            rule_set=arguments.rule_set,
            with_steps=arguments.steps,
        )
