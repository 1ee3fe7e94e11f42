"""Finding a table's header under any title, and its columns under any spelling."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
import pyarrow as pa

from vra203.errors import InputError
from vra203.load.formats import limits
from vra203.load.formats.cells import MISSING
from vra203.load.wording import is_withholding, listed

# The row numbers that a user would see, and one array for each column that was asked for.
Batch = tuple[np.ndarray, list[pa.Array]]


@lru_cache(maxsize=4096)
def normalise(name: str) -> str:
    return re.sub(r"[\W_]", "", name).upper()


@dataclass(frozen=True)
class Vocabulary:
    """The normalised column names that one kind of file may have."""

    numbers: frozenset[str]
    texts: frozenset[str] = frozenset()
    counts: frozenset[str] = frozenset()  # those of the numbers that count persons

    @classmethod
    def of(cls, numbers: str, texts: str = "", *, counts: str = "") -> "Vocabulary":
        return cls(*(frozenset(map(normalise, names.split())) for names in (f"{numbers} {counts}", texts, counts)))

    def count(self, cells: Sequence[str]) -> int:
        return len({normalise(cell) for cell in cells} & (self.numbers | self.texts))

    def describe(self, header: Sequence[str]) -> str:
        """A sentence that lists the columns. A first row that names none of ours may be somebody's record."""
        if self.count(header) or not is_withholding():
            return f"Its columns are {listed(header, 12)}."
        return "Its first row names no known column, so it may lack its header."


@dataclass(frozen=True)
class Table:
    """A table whose header is known and whose rows are still to be read."""

    label: str
    header: list[str]
    read: Callable[[Sequence[int]], Iterator[Batch]]
    delimiter: str | None = None
    parquet_types: list[pa.DataType] | None = None
    value_labels: Mapping[int, Mapping[int, str]] = field(default_factory=dict)  # a Stata file's, by position

    def __post_init__(self) -> None:
        if len(self.header) > limits.COLUMNS:
            raise InputError(
                f"{self.label} has {len(self.header):,} columns, and the limit is {limits.COLUMNS:,}. "
                "Keep only those that are needed."
            )

    def positions(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for position, name in enumerate(self.header):
            found.setdefault(normalise(name), []).append(position)
        return found


def find_header(label: str, rows: Sequence[Sequence[str]], vocabulary: Vocabulary) -> tuple[int, int]:
    """The index of the header among the first rows, and of the first row of data."""
    filled = [index for index, row in enumerate(rows) if any(cell.strip() for cell in row)]
    if not filled:
        raise InputError(f"{label} is empty. Give a table with a header row and rows of data.")
    header = max(filled, key=lambda index: vocabulary.count(rows[index]))
    following = next((index for index in filled if index > header), None)
    if following is not None and _is_label_row(rows[header], rows[following], vocabulary):
        return header, following + 1
    return header, header + 1


def _is_label_row(header: Sequence[str], row: Sequence[str], vocabulary: Vocabulary) -> bool:
    """Words under every numeric column. One such column is not enough: that may be a mistake in a row of data."""
    pairs = [(normalise(name), cell.strip()) for name, cell in zip(header, row, strict=False)]
    if ("GEOID", "Geography") in pairs or ("GEOID", "id") in pairs:  # data.census.gov's, which holds bare quotes
        return True
    cells = [cell for name, cell in pairs if name in vocabulary.numbers]
    return len(cells) > 1 and all(cell[:1].isalpha() and cell.lower() not in MISSING for cell in cells)
