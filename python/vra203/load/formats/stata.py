"""Stata files, read through pandas one chunk at a time."""

import io
import re
import struct
import tempfile
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa

from vra203.errors import InputError
from vra203.load.formats.containers import Stream, reading
from vra203.load.formats.header import Batch, Table
from vra203.load.formats.text import BLOCK_BYTES

_CHUNK_ROWS = 20_000
_NUMBER = re.compile(r"-?\d+(\.\d+)?")


def open_stata(stream: Stream) -> Table:
    with reading(stream.label), stream.opener() as file, _reader(stream.label, file) as reader:
        header = list(reader.variable_labels())
        sets = reader.value_labels()
        # pandas has no public way to say which set of labels belongs to which column.
        labels = {
            position: {int(value): text for value, text in sets[name].items()}
            for position, name in enumerate(reader._lbllist)
            if sets.get(name)
        }
    # Stata's `encode` and R's factors store the text "35" as 1, 2, 3 and so on. There the label is the value.
    encoded = {position: texts for position, texts in labels.items() if all(map(_NUMBER.fullmatch, texts.values()))}
    worded = {position: texts for position, texts in labels.items() if position not in encoded}
    return Table(stream.label, header, partial(_read, stream, header, encoded), value_labels=worded)


def as_labels(array: pa.Array, labels: Mapping[int, str]) -> pa.Array:
    """Each value's label, or the value itself as text if it has none."""
    coded = array.dictionary_encode()
    texts = [labels.get(value, str(value)) for value in coded.dictionary.to_pylist()]
    return pa.array(texts, pa.string()).take(coded.indices)


def _read(
    stream: Stream, header: list[str], encoded: Mapping[int, Mapping[int, str]], positions: Sequence[int]
) -> Iterator[Batch]:
    with ExitStack() as stack:
        with reading(stream.label):
            file = stack.enter_context(stream.opener())
        if not isinstance(file, io.BufferedReader):  # pandas seeks back and forth, which unpacks an archive anew
            file = stack.enter_context(tempfile.TemporaryFile())
            file.writelines(stream.chunks(BLOCK_BYTES))
            file.seek(0)
        first = 1
        with _reader(stream.label, file, [header[position] for position in positions]) as reader:
            for chunk in reader:
                arrays = {
                    position: pa.array(chunk[header[position]].to_numpy(), from_pandas=True) for position in positions
                }
                arrays |= {
                    position: as_labels(arrays[position], encoded[position]) for position in encoded.keys() & arrays
                }
                yield np.arange(first, first + len(chunk)), list(arrays.values())
                first += len(chunk)
            if first <= reader._nobs:
                raise InputError(f"{stream.label} is a truncated Stata file. Copy it again.")


@contextmanager
def _reader(label: str, file: Any, columns: list[str] | None = None) -> Iterator[Any]:
    import pandas as pd  # slow to import, and seldom needed

    try:
        with pd.read_stata(
            file, columns=columns, chunksize=_CHUNK_ROWS, convert_categoricals=False, convert_dates=False
        ) as reader:
            with warnings.catch_warnings(action="ignore", category=UnicodeWarning):  # about labels in Latin-1
                reader.variable_labels()
            yield reader
    except (ValueError, struct.error, IndexError, KeyError) as error:
        reason = str(error).partition("\n")[0].rstrip(".")
        raise InputError(
            f"{label} is a Stata file that is truncated, damaged or of an unknown version ({reason}). "
            "Copy it again, or save it as CSV."
        ) from None
