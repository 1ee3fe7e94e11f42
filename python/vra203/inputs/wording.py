"""Pieces of messages that every reader words the same way."""

from collections.abc import Iterable

from vra203.errors import InputError


def listed(items: Iterable[object], most: int = 10) -> str:
    texts = [str(item) for item in items]
    return ", ".join(texts[:most]) + (f" and {len(texts) - most:,} more" if len(texts) > most else "")


def shown(value: object) -> str:
    """A cell as a message quotes it."""
    if value is None:
        return "a blank"
    if isinstance(value, str):
        return repr(value if len(value) <= 60 else value[:60] + "...")
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def cell_error(file: str, row: int, column: str, problem: str) -> InputError:
    return InputError(f"{file}, row {row}, column {column}: {problem}")
