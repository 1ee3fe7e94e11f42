"""CSV and its relatives. Python finds the header, and DuckDB parses the rows."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import islice
from pathlib import Path

import duckdb
import numpy as np

from vra203.errors import InputError
from vra203.folders import scratch_folder
from vra203.load.database import as_pattern, literal
from vra203.load.formats import limits
from vra203.load.formats.containers import Stream
from vra203.load.formats.header import Batch, Table, Vocabulary, find_header
from vra203.published import OFFLINE

_DELIMITERS = ",;\t|"
_BATCH_ROWS = 50_000


def open_delimited(stream: Stream, start: str, text: Callable[[], str | None], vocabulary: Vocabulary) -> Table:
    """`start` is the beginning of the file. Where `text` gives None, the file is very large and must be UTF-8."""
    lines = [line.rstrip("\n") for line in islice(io.StringIO(start, newline=None), limits.TITLE_ROWS)]
    if too_long := [number for number, line in enumerate(lines, 1) if len(line) > limits.LINE_BYTES]:
        raise InputError(f"{stream.label}, row {too_long[0]}: {_problem('Maximum line size', '')}")
    # Quotes may hold a line break, but a title may also have a quote that it never closes.
    attempts = [(delimiter, split(lines, delimiter)) for split in (_by_row, _by_line) for delimiter in _DELIMITERS]
    delimiter, starts = max(
        attempts, key=lambda attempt: max((vocabulary.count(row) for row, _ in attempt[1]), default=-1)
    )
    header, first = find_header(stream.label, [row for row, _ in starts], vocabulary)
    names, skipped_lines = starts[header][0], starts[first - 1][1]
    read = partial(_read, stream, text, delimiter, len(names), skipped_lines, first)
    return Table(stream.label, names, read, delimiter)


def _by_row(lines: list[str], delimiter: str) -> list[tuple[list[str], int]]:
    """Each row's cells and the line that it ends on. The Bureau's labels hold bare quotes, so this is lenient."""
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    rows = []
    with suppress(csv.Error):
        for cells in reader:
            rows.append((cells, reader.line_num))
    return rows


def _by_line(lines: list[str], delimiter: str) -> list[tuple[list[str], int]]:
    return [([cell.strip('" ') for cell in line.split(delimiter)], number) for number, line in enumerate(lines, 1)]


def _read(
    stream: Stream,
    text: Callable[[], str | None],
    delimiter: str,
    width: int,
    skipped_lines: int,
    rows_before: int,
    positions: Sequence[int],
) -> Iterator[Batch]:
    # Given the columns, DuckDB guesses nothing, and names the row that does not fit them.
    columns = {f"c{position}": "varchar" for position in range(width)}
    wanted = ", ".join(f"coalesce(c{position}, '')" for position in positions)
    with scratch_folder() as folder, _database().cursor() as connection:
        _write_rows(stream, text(), delimiter, width, skipped_lines, copy := folder / "rows.csv")
        query = f"""select {wanted} from read_csv(
            {literal(as_pattern(str(copy)))}, columns = {columns}, delim = {literal(delimiter)}, quote = '"',
            escape = '"', header = false, auto_detect = false, hive_partitioning = false,
            max_line_size = {limits.LINE_BYTES}
        )"""
        connection.execute("set enable_progress_bar = false")
        first = rows_before + 1
        try:
            for batch in connection.sql(query).to_arrow_reader(_BATCH_ROWS):
                yield np.arange(first, first + len(batch)), batch.columns
                first += len(batch)
        except (duckdb.InvalidInputException, OSError) as error:  # Arrow passes DuckDB's errors on as the second
            line = re.search(r"CSV Error on Line: (\d+)", str(error))
            place = f"{stream.label}, row {rows_before + int(line[1])}" if line else stream.label
            raise InputError(f"{place}: {_problem(str(error), delimiter)}") from None


@cache
def _database() -> duckdb.DuckDBPyConnection:
    """Opening one takes longer than reading most files. It holds nothing, and may not spill."""
    return duckdb.connect(config=OFFLINE | {"temp_directory": ""})


def _write_rows(stream: Stream, text: str | None, delimiter: str, width: int, skipped: int, copy: Path) -> None:
    """What follows the header, in UTF-8."""
    with copy.open("wb") as file:
        if text is None:
            chunks = stream.chunks()
            file.write(next(chunks).split(b"\n", skipped)[-1])
            file.writelines(chunks)
            return
        text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\n\x1a")
        rows = "\n".join(["", *text.split("\n", skipped)[skipped:], ""])
        # DuckDB would refuse an empty row that is short, or pass over it and so miscount the others.
        empty_row, most = f"\n(?!{re.escape(delimiter)}{{{width - 1}}}\n)[ \t{delimiter}]*(?=\n)", limits.EMPTY_ROWS
        rows, count = re.subn(empty_row, "\n" + delimiter * (width - 1), rows, count=most + 1)
        if count > most:
            raise InputError(f"{stream.label} has more than the limit of {most:,} empty rows. Remove them.")
        file.write(rows[1:].encode())


def _problem(error: str, delimiter: str) -> str:
    """DuckDB's own message quotes the row, which may be confidential."""
    if counts := re.search(r"\nExpected Number of Columns: (\d+) Found: (\d+)", error):
        is_short = int(counts[2]) < int(counts[1])
        cause = "The file may be truncated: copy it again" if is_short else f"Quote any text that holds {delimiter!r}"
        return f"it has {counts[2]} fields and the header has {counts[1]}. {cause}, or mend the row."
    if "Maximum line size" in error:
        limit = limits.describe(limits.LINE_BYTES)
        return f"the line is longer than the limit of {limit}. Save the table as CSV with one row on each line."
    if "unterminated quote" in error:
        return "a quotation mark is not closed, or has text after it. Mend the row, or copy the file again."
    return f"a file of over {limits.describe(limits.WHOLE_FILE_BYTES)} must be CSV in UTF-8, with one kind of line end."
