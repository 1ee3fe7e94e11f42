"""CSV and its relatives, streamed one block at a time."""

import csv
import io
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice

import numpy as np
import pyarrow as pa
import pyarrow.csv as arrow_csv

from vra203.errors import InputError
from vra203.load.formats import limits
from vra203.load.formats.containers import Stream
from vra203.load.formats.header import Batch, Table, Vocabulary, find_header
from vra203.load.formats.text import check_lines, line_blocks

_DELIMITERS = ",;\t|"


def open_delimited(stream: Stream, start: bytes, vocabulary: Vocabulary) -> Table:
    """`start` is the beginning of the decoded stream."""
    start = start.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    check_lines(stream.label, start)
    lines = start.decode().split("\n", limits.TITLE_ROWS)[: limits.TITLE_ROWS]
    # Quotes may hold a line break, but a title may also have a quote that it never closes.
    attempts = [(delimiter, split(lines, delimiter)) for split in (_by_row, _by_line) for delimiter in _DELIMITERS]
    delimiter, starts = max(
        attempts, key=lambda attempt: max((vocabulary.count(row) for row, _ in attempt[1]), default=-1)
    )
    header, first = find_header(stream.label, [row for row, _ in starts], vocabulary)
    names, skipped_lines = starts[header][0], starts[first - 1][1]
    return Table(
        stream.label, names, partial(_read, stream, delimiter, len(names), skipped_lines, first + 1), delimiter
    )


def _by_row(lines: list[str], delimiter: str) -> list[tuple[list[str], int]]:
    """Each row's cells and the line that it ends on, as far as the text is well formed."""
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    rows = []
    with suppress(csv.Error):
        for cells in reader:
            rows.append((cells, reader.line_num))
    return rows


def _by_line(lines: list[str], delimiter: str) -> list[tuple[list[str], int]]:
    return [([cell.strip('" ') for cell in line.split(delimiter)], number) for number, line in enumerate(lines, 1)]


def _read(
    stream: Stream, delimiter: str, width: int, skipped: int, next_row: int, positions: Sequence[int]
) -> Iterator[Batch]:
    for block in line_blocks(stream):
        while skipped and block:
            block, skipped = block.partition(b"\n")[2], skipped - 1
        if not block:
            continue
        columns = _parse_regular(block, delimiter, width, positions)
        if columns is None:
            columns = _parse_irregular(stream.label, block, delimiter, width, positions, next_row)
        yield np.arange(next_row, next_row + len(columns[0])), columns
        next_row += len(columns[0])


def _parse_regular(block: bytes, delimiter: str, width: int, positions: Sequence[int]) -> list[pa.Array] | None:
    """The fast way, for a block with one full row on each line."""
    if block.startswith(b"\xef\xbb\xbf") or (
        b'"' in block and (block.count(b'"') % 2 or f'{delimiter} "'.encode() in block)
    ):
        return None
    wanted = [str(position) for position in positions]
    try:
        table = arrow_csv.read_csv(
            pa.BufferReader(block),
            arrow_csv.ReadOptions(column_names=[str(position) for position in range(width)], block_size=len(block) + 1),
            arrow_csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False, newlines_in_values=True),
            arrow_csv.ConvertOptions(include_columns=wanted, column_types=dict.fromkeys(wanted, pa.string())),
        )
    except pa.ArrowInvalid:
        return None
    if table.num_rows != block.count(b"\n"):
        return None
    return [column.combine_chunks() for column in table.columns]


def _parse_irregular(
    label: str, block: bytes, delimiter: str, width: int, positions: Sequence[int], first_row: int
) -> list[pa.Array]:
    """The slow way, which allows line breaks inside quotes and can say what is wrong with a row."""
    reader = csv.reader(io.StringIO(block.decode()), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[list[str]] = []
    try:
        for cells in reader:
            if not any(cell.strip() for cell in cells):
                cells = [""] * width
            if len(cells) < width or any(cell.strip() for cell in islice(cells, width, None)):
                cause = (
                    "The file may be truncated: copy it again"
                    if len(cells) < width
                    else f"Quote any text that holds {delimiter!r}"
                )
                raise InputError(
                    f"{label}, row {first_row + len(rows)}: it has {len(cells)} fields and the header has {width}. "
                    f"{cause}, or mend the row."
                )
            rows.append([cells[position] for position in positions])
    except csv.Error:
        raise InputError(
            f"{label}, row {first_row + len(rows)}: a quotation mark is not closed, or has text after it. "
            "Mend the row, or copy the file again if it is truncated."
        ) from None
    return [pa.array(column, pa.string()) for column in zip(*rows, strict=True)]
