"""Stata files, read through pandas one chunk at a time."""

import io
import re
import struct
import tempfile
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import IO

import numpy as np
import pyarrow as pa

from vra203.errors import InputError
from vra203.load.formats.containers import Stream, reading
from vra203.load.formats.header import Batch, Table

_CHUNK_ROWS = 20_000
_NUMBER = re.compile(r"-?\d+(\.\d+)?")


def open_stata(stream: Stream) -> Table:
    import pyreadstat  # pandas does not say which labels are whose, nor how many rows there should be

    with _unpacked(stream) as file, _damage(stream.label, pyreadstat.ReadstatError):
        _, about = pyreadstat.read_dta(file, metadataonly=True, output_format="dict")  # type: ignore[call-overload]
    header = about.column_names
    labels = {
        header.index(name): {value: text for value, text in texts.items() if isinstance(value, int)}
        for name, texts in about.variable_value_labels.items()
        if texts
    }
    # Stata's `encode` and R's factors store the text "35" as 1, 2, 3 and so on. There the label is the value.
    encoded = {position: texts for position, texts in labels.items() if all(map(_NUMBER.fullmatch, texts.values()))}
    worded = {position: texts for position, texts in labels.items() if position not in encoded}
    return Table(stream.label, header, partial(_read, stream, header, about.number_rows, encoded), value_labels=worded)


def as_labels(array: pa.Array, labels: Mapping[int, str]) -> pa.Array:
    """Each value's label, or the value itself as text if it has none."""
    coded = array.dictionary_encode()
    texts = [labels.get(value, str(value)) for value in coded.dictionary.to_pylist()]
    return pa.array(texts, pa.string()).take(coded.indices)


def _read(
    stream: Stream, header: list[str], rows: int, encoded: Mapping[int, Mapping[int, str]], positions: Sequence[int]
) -> Iterator[Batch]:
    import pandas as pd  # slow to import, and seldom needed

    first, names = 1, [header[position] for position in positions]
    options = {"chunksize": _CHUNK_ROWS, "convert_categoricals": False, "convert_dates": False}
    with _unpacked(stream) as file, _damage(stream.label), pd.read_stata(file, columns=names, **options) as reader:
        with warnings.catch_warnings(action="ignore", category=UnicodeWarning):  # about labels in Latin-1
            reader.variable_labels()
        for chunk in reader:
            arrays = {
                position: pa.array(chunk[header[position]].to_numpy(), from_pandas=True) for position in positions
            }
            arrays |= {position: as_labels(arrays[position], encoded[position]) for position in encoded.keys() & arrays}
            yield np.arange(first, first + len(chunk)), list(arrays.values())
            first += len(chunk)
    if first <= rows:
        raise InputError(f"{stream.label} is a truncated Stata file. Copy it again.")


@contextmanager
def _unpacked(stream: Stream) -> Iterator[IO[bytes]]:
    """The readers seek back and forth, which would unpack an archive anew each time."""
    with ExitStack() as stack:
        with reading(stream.label):
            file = stack.enter_context(stream.opener())
        if not isinstance(file, io.BufferedReader):
            file = stack.enter_context(tempfile.TemporaryFile())
            file.writelines(stream.chunks())
            file.seek(0)
        yield file


@contextmanager
def _damage(label: str, *more: type[Exception]) -> Iterator[None]:
    faults: tuple[type[Exception], ...] = (ValueError, struct.error, IndexError, KeyError, *more)
    try:
        yield
    except faults as error:
        reason = str(error).partition("\n")[0].rstrip(".")
        raise InputError(
            f"{label} is a Stata file that is truncated, damaged or of an unknown version ({reason}). "
            "Copy it again, or save it as CSV."
        ) from None
