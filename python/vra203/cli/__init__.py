"""The command line. Exit status: 0 done, 2 the input or options are wrong, 1 anything else.

Each command is a module with `add_arguments(parser)` and `execute(arguments)`, which returns the text to print. Its
docstring is its help. It imports what does the work inside `execute`, so that `--help` and `lookup` answer at once.
"""

import argparse
import atexit
import errno
import gc
import logging
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from typing import NoReturn

from vra203 import __version__, terminal
from vra203.errors import InputError, RunError
from vra203.folders import is_disk_full

_COMMANDS = "lookup changes forecast tracts run explain export compare docs fetch simulate evaluate"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(terminal.as_text([message]))


class _Formatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return terminal.as_text([super().format(record)])


def main(argv: Sequence[str] | None = None) -> int:
    terminal.fit_to_encoding(sys.stdout, sys.stderr)
    # Or Python would search all of pandas for cycles again and again, and once more as it ends.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    handler = logging.StreamHandler()
    handler.setFormatter(_Formatter())
    logging.basicConfig(handlers=[handler])
    logging.getLogger("vra203").setLevel(logging.INFO)
    try:
        with _heeding_ctrl_c():
            arguments = build_parser().parse_args(argv)
            _show(arguments.execute(arguments))
    except InputError as error:
        return _fail(str(error), 2)
    except RunError as error:
        return _fail(str(error), 1)
    except KeyboardInterrupt:
        return _fail("Stopped. Any earlier results are as they were.", 1)
    except Exception as error:
        if os.environ.get("VRA203_TRACEBACK"):
            raise
        return _fail(_describe(error), 1)
    return 0


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="vra203",
        description="Look up, forecast and compute language coverage under Section 203 of the Voting Rights Act, "
        "from the Census Bureau's lists, tables and person files.",
    )
    parser.add_argument("--version", action="version", version=f"vra203 {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name in _COMMANDS.split():
        module = import_module(f"vra203.cli.{name}")
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(execute=module.execute)
    return parser


@contextmanager
def _heeding_ctrl_c() -> Iterator[None]:
    """DuckDB, GDAL and a half-finished import each turn Ctrl-C into an error of their own."""
    pressed = threading.Event()

    def stop(*_: object) -> None:
        pressed.set()
        raise KeyboardInterrupt

    is_ours = threading.current_thread() is threading.main_thread()
    if is_ours := is_ours and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, stop)
    try:
        yield
    except Exception:
        if pressed.is_set():
            raise KeyboardInterrupt from None
        raise
    finally:
        if is_ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def _show(text: str) -> None:
    try:
        print(terminal.as_text([text]), flush=True)
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is Windows' word for a closed pipe
            raise
        # The reader, such as `head`, has what it wanted. Python would complain again as it flushed at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _describe(error: Exception) -> str:
    if is_disk_full(str(error)):
        return "The disk is full: free some space, or write to another disk. Any earlier results are as they were."
    if isinstance(error, OSError):
        advice = " If another program has it open, close it there." if isinstance(error, PermissionError) else ""
        name = error.filename2 or error.filename or "A file"
        return f"{name} could not be read or written: {error.strerror or error}.{advice}"
    # A library's own words may quote a confidential value.
    return f"An unexpected {type(error).__name__} (set VRA203_TRACEBACK=1 to see what and where)."


def _fail(message: str, status: int) -> int:
    print(terminal.as_text([f"vra203: {message}"]), file=sys.stderr)
    return status
