"""Make determinations from person files, or from the synthetic sample."""

import argparse
from typing import Any

from vra203.cli.arguments import add_results_folder
from vra203.options import OPTIONS, SWITCH, RunOptions, flag


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("person_files", nargs="*", metavar="PERSON_FILES", help="files, folders or globs")
    add_results_folder(parser)
    add_run_options(parser)


def add_run_options(parser: argparse.ArgumentParser, command: str = "run") -> None:
    defaults = RunOptions().to_vars()
    for name, option in OPTIONS.items():
        if option.command == command:
            value: dict[str, Any] = {} if option.kind is SWITCH else {"metavar": option.metavar}
            text = option.help.format(default=defaults[name])
            parser.add_argument(flag(name), action=option.kind.action, help=text, **value)


def execute(arguments: argparse.Namespace) -> str:
    options = RunOptions.from_vars(vars(arguments))

    from vra203.report import write_report
    from vra203.warehouse.running import run

    warehouse = run(options, arguments.out, write_report)

    from vra203.report.summary import summarize

    return summarize(warehouse, unprotected=options.unprotected)
