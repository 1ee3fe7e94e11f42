"""Some rows and columns of a table too large to hold in memory, chosen as it streams by."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from vra203.load.formats.cells import tidy
from vra203.load.formats.header import Batch, Table


def select(
    table: Table, positions: Sequence[int], is_wanted: Callable[[dict[int, pa.Array]], np.ndarray]
) -> tuple[np.ndarray, dict[int, pa.Array], int]:
    """The wanted rows' numbers, their cells as text by position, and the count of all rows."""
    positions = sorted(set(positions))
    numbers, batches, count = [np.empty(0, int)], [[pa.array([], pa.string())] * len(positions)], 0
    for rows, arrays in table.read(positions):
        mask = is_wanted(dict(zip(positions, arrays, strict=True)))
        numbers.append(rows[mask])
        batches.append([tidy(array.filter(mask).cast(pa.string())) for array in arrays])
        count += len(rows)
    columns = map(pa.concat_arrays, zip(*batches, strict=True))
    return np.concatenate(numbers), dict(zip(positions, columns, strict=True)), count


def table_of(table: Table, rows: np.ndarray, cells: dict[int, pa.Array]) -> Table:
    """A selection as a table, whose messages give the rows of the file."""
    arrays = list(cells.values())

    def read(positions: Sequence[int]) -> Iterator[Batch]:
        yield rows, [arrays[position] for position in positions]

    return Table(table.label, [table.header[position] for position in cells], read, table.delimiter)


def matches(array: pa.Array, pattern: str) -> np.ndarray:
    return np.asarray(pc.match_substring_regex(array.cast(pa.string()), pattern, ignore_case=True).fill_null(False))
