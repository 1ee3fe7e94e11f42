"""The command line. Exit status: 0 done, 2 the input or options are wrong, 1 anything else."""

import argparse
import atexit
import errno
import gc
import logging
import os
import sys
import traceback
from collections.abc import Sequence

from vra203 import __version__, terminal
from vra203.commands import (
    changes,
    compare,
    docs,
    evaluate,
    explain,
    export,
    fetch,
    forecast,
    lookup,
    run,
    simulate,
    tracts,
)
from vra203.errors import InputError, RunError
from vra203.folders import is_disk_full

_COMMANDS = (lookup, changes, forecast, tracts, run, explain, export, compare, docs, fetch, simulate, evaluate)


def main(argv: Sequence[str] | None = None) -> int:
    terminal.fit_to_encoding(sys.stdout, sys.stderr)
    arguments = build_parser().parse_args(argv)
    # Or Python would search all of pandas for cycles again and again, and once more as it ends.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    logging.basicConfig(format="%(message)s")
    logging.getLogger("vra203").setLevel(logging.INFO)
    try:
        arguments.execute(arguments)
        sys.stdout.flush()
    except InputError as error:
        return _fail(str(error), 2)
    except RunError as error:
        return _fail(str(error), 1)
    except KeyboardInterrupt:
        return _fail("Stopped. Any earlier results are as they were.", 1)
    except Exception as error:
        if _is_closed_pipe(error):
            # The reader, such as `head`, has what it wanted. Python would complain again as it flushed at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        if os.environ.get("VRA203_TRACEBACK"):
            raise
        return _fail(_describe(error), 1)
    return 0


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="vra203",
        description="Look up, forecast and compute language coverage under Section 203 of the Voting Rights Act, "
        "from the Census Bureau's lists, tables and person files.",
    )
    parser.add_argument("--version", action="version", version=f"vra203 {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in _COMMANDS:
        command = commands.add_parser(
            module.__name__.rpartition(".")[2], help=module.__doc__, description=module.__doc__
        )
        module.add_arguments(command)
        command.set_defaults(execute=module.execute)
    return parser


def _is_closed_pipe(error: Exception) -> bool:
    """Windows reports one as an invalid argument."""
    if sys.platform == "win32" and isinstance(error, OSError) and error.errno == errno.EINVAL:
        *_, (frame, _) = traceback.walk_tb(error.__traceback__)
        # Only `main` and the commands print, and any fault of theirs with a file names it.
        return error.filename is None and frame.f_globals["__name__"].startswith((__name__, "vra203.commands"))
    return isinstance(error, BrokenPipeError)


def _describe(error: Exception) -> str:
    if is_disk_full(str(error)):
        return "The disk is full: free some space, or write to another disk. Any earlier results are as they were."
    if isinstance(error, OSError):
        advice = " If another program has it open, close it there." if isinstance(error, PermissionError) else ""
        name = error.filename2 or error.filename or "A file"
        return f"{name} could not be read or written: {error.strerror or error}.{advice}"
    return f"An unexpected {type(error).__name__}: {error} (set VRA203_TRACEBACK=1 to see where)."


def _fail(message: str, status: int) -> int:
    print(f"vra203: {message}", file=sys.stderr)
    return status
