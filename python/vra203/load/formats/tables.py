"""The one way in: any file that a user gives, as tables of cells."""

import json
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from vra203.errors import InputError
from vra203.load.formats import limits
from vra203.load.formats.cells import tidy
from vra203.load.formats.containers import Stream, check_size, detect_format, open_streams
from vra203.load.formats.delimited import open_delimited
from vra203.load.formats.header import Batch, Table, Vocabulary, find_header
from vra203.load.formats.stata import open_stata
from vra203.load.formats.statistical import is_stata
from vra203.load.formats.text import read_text, whole
from vra203.load.wording import cell_error, listed

_BATCH_ROWS = 20_000
_LONG_TEXT = 100  # a real table repeats its codes and labels, which are shorter


def open_tables(path: Path, vocabulary: Vocabulary, prefer: Sequence[str] = ()) -> list[Table]:
    """One table, or several for a zip or a workbook."""
    file_format = detect_format(path)
    if file_format == "parquet":
        with _damage(str(path)), pq.ParquetFile(path) as file:
            schema = file.schema_arrow
        return [Table(str(path), schema.names, partial(_read_parquet, path), parquet_types=schema.types)]
    if file_format == "workbook":
        return _open_workbook(path, vocabulary)
    streams = open_streams(path, file_format, prefer)
    return [
        open_stata(stream) if is_stata(stream) else _open_text(stream, vocabulary, not streams[1:])
        for stream in streams
    ]


def read_columns(
    table: Table, columns: Mapping[str, Sequence[int]]
) -> Iterator[tuple[np.ndarray, dict[str, pa.Array]]]:
    """Batches of the named columns, trimmed, without empty rows. Columns that share a name must agree."""
    positions = sorted({position for group in columns.values() for position in group})
    for rows, arrays in table.read(positions):
        cells = {position: tidy(array) for position, array in zip(positions, arrays, strict=True)}
        if all(array.null_count for array in cells.values()):
            is_filled = np.logical_or.reduce([np.asarray(array.is_valid()) for array in cells.values()])
            rows, cells = rows[is_filled], {position: array.filter(is_filled) for position, array in cells.items()}
        for first, *others in columns.values():
            for other in others:
                _check_same(table, rows, table.header[first], cells[first], cells[other])
        if len(rows):
            yield rows, {name: cells[group[0]] for name, group in columns.items()}


def table_of_records(label: str, records: Sequence[Mapping[str, Any]]) -> Table:
    header = list(dict.fromkeys(name for record in records for name in record))
    if len(header) * len(records) > limits.JSON_CELLS:
        raise InputError(
            f"{label} has {len(records):,} records with {len(header):,} different names, which is over the limit of "
            f"{limits.JSON_CELLS:,} cells. Save the table as CSV."
        )
    rows = [[record.get(name) for name in header] for record in records]
    return Table(label, [str(name) for name in header], partial(_read_rows, lambda: rows, 0))


def _check_same(table: Table, rows: np.ndarray, name: str, first: pa.Array, second: pa.Array) -> None:
    one, other = (pc.utf8_ltrim(array.cast(pa.string()), "0").fill_null("") for array in (first, second))
    index = pc.index(pc.equal(one, other), False).as_py()
    if index >= 0:
        raise cell_error(table.label, rows[index], name, "two columns have this name, and they differ. Remove one.")


def _open_text(stream: Stream, vocabulary: Vocabulary, is_alone: bool) -> Table:
    text, size = read_text(stream), 2 * limits.LINE_BYTES
    start = next(stream.chunks(size)).decode("utf-8-sig", "replace") if text is None else text[:size]
    opening = "".join(start[:200].split()).lower()
    if opening.startswith(("<!doctype", "<html", "<?xml", "<codebook")):
        raise InputError(f"{stream.label} is {_markup(start[:4096].lower())}")
    if not opening.startswith(("[[", "[{", "[]", '{"')):
        # The texts of a zip's many files are not all held at once.
        again = (lambda: text) if is_alone or text is None else partial(read_text, stream)
        return open_delimited(stream, start, again, vocabulary)
    text = whole(stream, text)
    if text.count("[") + text.count("{") > limits.JSON_ROWS:
        raise InputError(f"{stream.label} has over the limit of {limits.JSON_ROWS:,} rows of JSON. Save it as CSV.")
    try:
        rows = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{stream.label} is truncated or is not valid JSON ({error}). Download it again.") from None
    if isinstance(rows, list) and rows and all(isinstance(row, dict) for row in rows):
        return table_of_records(stream.label, rows)
    if not isinstance(rows, list) or not all(isinstance(row, list) for row in rows):
        raise InputError(f"{stream.label} is JSON but not a table. Give an array of rows, as the Census API does.")
    for number, row in enumerate(rows, 1):
        if row and len(row) != len(rows[0]):
            raise InputError(
                f"{stream.label}, row {number}: it has {len(row)} fields and the header has {len(rows[0])}. "
                "Mend the row."
            )
    return _table_of_rows(stream.label, lambda: rows, vocabulary)


def _markup(start: str) -> str:
    if "<codebook" in start:
        return (
            "a code book, such as IPUMS delivers with an extract, and holds no data. Give the extract's data file, "
            "whose name ends in .csv.gz."
        )
    if "html" in start:
        return "a web page, not a table: its download may have failed. Download it again."
    return "XML, not a table. Save the table as CSV, or download it again if this is a server's error message."


def _table_of_rows(label: str, rows: Callable[[], Iterable[Sequence[Any]]], vocabulary: Vocabulary) -> Table:
    start = [[_as_text(cell) for cell in row] for row in islice(rows(), limits.TITLE_ROWS)]
    header, first = find_header(label, start, vocabulary)
    return Table(label, start[header], partial(_read_rows, rows, first))


def _read_rows(rows: Callable[[], Iterable[Sequence[Any]]], skipped: int, positions: Sequence[int]) -> Iterator[Batch]:
    wanted = (
        [_as_text(row[position]) if position < len(row) else "" for position in positions]
        for row in islice(rows(), skipped, None)
    )
    while batch := list(islice(wanted, _BATCH_ROWS)):
        columns = [pa.array(column, pa.string()) for column in zip(*batch, strict=True)]
        yield np.arange(len(batch)) + skipped + 1, columns
        skipped += len(batch)


def _as_text(cell: Any) -> str:
    return "" if cell is None else str(cell)


def _open_workbook(path: Path, vocabulary: Vocabulary) -> list[Table]:
    with _workbook(path) as workbook:
        starts = {sheet.title: list(islice(_rows_of(sheet), limits.TITLE_ROWS)) for sheet in workbook.worksheets}
    titles = list(starts)
    scores = {
        title: max((vocabulary.count([_as_text(cell) for cell in row]) for row in start), default=0)
        for title, start in starts.items()
    }
    best = max(scores.values(), default=0)
    chosen = [title for title in titles if scores[title] > best / 2] or titles[:1]
    if len(chosen) != 1:
        raise InputError(f"{path} has tables on the sheets {listed(chosen)}. Save each as a file of its own.")
    return [_table_of_rows(str(path), partial(_sheet_rows, path, chosen[0]), vocabulary)]


def _sheet_rows(path: Path, title: str) -> Iterator[Sequence[Any]]:
    with _workbook(path) as workbook:
        yield from _rows_of(workbook[title])


def _rows_of(sheet: Any) -> Iterator[Sequence[Any]]:
    sheet.reset_dimensions()  # some programs record too small a range, which would lose rows
    return iter(sheet.iter_rows(values_only=True))


@contextmanager
def _workbook(path: Path) -> Iterator[Any]:
    import openpyxl  # slow to import, and seldom needed

    with _damage(str(path)), path.open("rb") as file:
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # about styles, which are not read
            workbook = openpyxl.load_workbook(file, read_only=True, data_only=True)
        with closing(workbook):
            yield workbook


def _read_parquet(path: Path, positions: Sequence[int]) -> Iterator[Batch]:
    with _damage(str(path)):
        every_name = pq.read_schema(path).names
        names, first, unpacked = [every_name[position] for position in positions], 1, 0
        with pq.ParquetFile(path, read_dictionary=names) as file:
            for batch in file.iter_batches(5 * _BATCH_ROWS, columns=names):
                # Parquet stores a text once however often it is repeated, so its size is counted before it is.
                texts = (array for array in batch.columns if pa.types.is_dictionary(array.type))
                lengths = (pc.binary_length(array.dictionary.cast(pa.string())).take(array.indices) for array in texts)
                unpacked += sum(
                    pc.sum(pc.if_else(pc.greater(size, _LONG_TEXT), size, 0)).as_py() or 0 for size in lengths
                )
                check_size(str(path), unpacked, limits.UNPACKED_BYTES, path.stat().st_size)
                yield np.arange(first, first + len(batch)), [_plain(batch[name]) for name in names]
                first += len(batch)


def _plain(array: pa.Array) -> pa.Array:
    if pa.types.is_floating(array.type):
        array = array.cast(pa.float64())
        return pc.if_else(pc.is_nan(array), None, array)
    return array if pa.types.is_integer(array.type) else array.cast(pa.string())


@contextmanager
def _damage(label: str) -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise
    except (pa.ArrowException, OSError, zipfile.BadZipFile, zlib.error, KeyError, ValueError, SyntaxError) as error:
        reason = str(error).partition("\n")[0].rstrip(".")
        raise InputError(f"{label} is truncated or damaged ({reason}). Copy it again, or save it as CSV.") from None
