"""Pieces of messages that every reader words the same way."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from vra203.errors import InputError

_IS_WITHHOLDING = ContextVar("is_withholding", default=False)


def listed(items: Iterable[object], most: int = 10) -> str:
    texts = [str(item) for item in items]
    return ", ".join(texts[:most]) + (f" and {len(texts) - most:,} more" if len(texts) > most else "")


@contextmanager
def withholding_cells(is_confidential: bool) -> Iterator[None]:
    """Around the reading of a confidential file, whose messages name the row and column and quote nothing."""
    token = _IS_WITHHOLDING.set(is_confidential)
    try:
        yield
    finally:
        _IS_WITHHOLDING.reset(token)


def is_withholding() -> bool:
    return _IS_WITHHOLDING.get()


def shown(value: object) -> str:
    """A cell as a message quotes it. No message takes a cell in any other way."""
    if value is None:
        return "a blank"
    if is_withholding():
        return "the value"
    if isinstance(value, str):
        return repr(value if len(value) <= 60 else value[:60] + "...")
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def cell_error(file: str, row: int, column: str, problem: str) -> InputError:
    return InputError(f"{file}, row {row}, column {column}: {problem}")


def fit_to_publish(note: str, files: Iterable[str | Path]) -> str:
    """A note without the folders of `files`, which can hold a user's name, and without an address's password."""
    folders = {f"{folder}{os.sep}" for file in files for folder in Path(file).parents if folder.name}
    for folder in sorted(folders, key=len, reverse=True):
        note = note.replace(folder, "")
    return re.sub(r"(?<=://)[^/\s]*@", "", note)
