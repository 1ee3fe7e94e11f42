"""A table small enough to hold in memory, whose every cell can be refused by its row and column."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.errors import InputError
from vra203.load.census.labels import codes_of_labels
from vra203.load.formats import limits
from vra203.load.formats.cells import MISSING, SENTINEL, sentinel_problem, tidy, to_numbers
from vra203.load.formats.header import Table, Vocabulary, normalise
from vra203.load.formats.tables import open_tables, read_columns
from vra203.load.wording import cell_error, shown

_SWITCHES = dict.fromkeys(("true", "t", "yes", "y", "on", "1"), 1.0) | dict.fromkeys(
    ("false", "f", "no", "n", "off", "0"), 0.0
)
_STATE_COLUMNS = ("ST", "STATE", "STATEFIPS", "STATEFP")


def _distinct(array: pa.Array) -> tuple[pa.Array, np.ndarray]:
    """The values in order of appearance, and each cell's position among them. Long files repeat few values."""
    encoded = array.dictionary_encode(null_encoding="encode")
    return encoded.dictionary, encoded.indices.to_numpy()


class Sheet:
    """Columns are asked for by normalised name. Values come as Series indexed by row number, with NaN for a blank."""

    def __init__(self, table: Table, vocabulary: Vocabulary) -> None:
        self.label = table.label
        self._delimiter = table.delimiter
        self._vocabulary = vocabulary
        # A column with no name holds the row numbers that R and pandas write.
        positions = {name: group for name, group in table.positions().items() if name not in ("", "UNNAMED0")}
        self.headers = {name: table.header[group[0]].strip() for name, group in positions.items()}
        batches, count = [], 0
        for batch in read_columns(table, positions) if positions else ():
            batches.append(batch)
            if (count := count + len(batch[0])) > limits.SHEET_ROWS:
                raise InputError(f"{self.label} has more than the limit of {limits.SHEET_ROWS:,} rows. Check the file.")
        if not batches:
            raise InputError(f"{self.label} is empty: it has no rows below its header. Give a file with rows.")
        self.rows = pd.Index(np.concatenate([rows for rows, _ in batches]))
        self._cells = {name: pa.concat_arrays([cells[name] for _, cells in batches]) for name in positions}
        self._numbers: dict[str, pa.Array] = {}
        self.row_count = count

    @classmethod
    def read(cls, path: Path, vocabulary: Vocabulary, prefer: str | Sequence[str] | None = None) -> "Sheet":
        """`prefer` names the file to take from a zip that holds several: a pattern, or several, best first."""
        tables = open_tables(path, vocabulary, [prefer] if isinstance(prefer, str) else prefer or ())
        if len(tables) > 1:
            raise InputError(f"{path} holds {len(tables)} tables, and one is needed. Unpack it and give that one.")
        return cls(tables[0], vocabulary)

    def find(self, *spellings: str) -> str | None:
        return next((name for name in map(normalise, spellings) if name in self.headers), None)

    def require(self, *spellings: str) -> str:
        if name := self.find(*spellings):
            return name
        raise InputError(
            f"{self.label} has no column {spellings[0]}. {self._vocabulary.describe([*self.headers.values()])} "
            "Add or rename the column, or check that this is the right file."
        )

    def keep(self, is_kept: pd.Series) -> None:
        """Passes over the other rows from now on."""
        mask = is_kept.to_numpy(dtype=bool)
        self.rows = self.rows[mask]
        self._cells = {name: array.filter(mask) for name, array in self._cells.items()}
        self._numbers = {name: array.filter(mask) for name, array in self._numbers.items()}

    def texts(self, name: str | None) -> pd.Series:
        if not name:
            return pd.Series([None] * len(self.rows), index=self.rows, dtype=object)
        distinct, positions = _distinct(self._cells[name].cast(pa.string()))
        return pd.Series(np.array(distinct.to_pylist(), object)[positions], index=self.rows, dtype=object)

    def remove_suffix(self, name: str | None, suffix: str) -> pd.Series:
        """Which cells had it."""
        texts = self.texts(name).fillna("")
        if name:
            self._cells[name] = tidy(pa.array([text.removesuffix(suffix) or text for text in texts], pa.string()))
        return texts.str.endswith(suffix)

    def parse(self, names: Iterable[str]) -> None:
        """Reads columns as numbers together, so that they settle each other's decimal mark."""
        columns = {name: _distinct(self._cells[name]) for name in names if name not in self._numbers}
        numbers = to_numbers(
            {name: distinct for name, (distinct, _) in columns.items()},
            lambda index, name, problem: self.error(self.rows[(columns[name][1] == index).argmax()], name, problem),
            delimiter=self._delimiter,
            labels=lambda name, words: codes_of_labels("ST" if name in _STATE_COLUMNS else name, words),
            counts=self._vocabulary.counts,
        )
        self._numbers |= {name: values.take(columns[name][1]) for name, values in numbers.items()}

    def numbers(
        self, name: str | None, lowest: float = -np.inf, highest: float = np.inf, *, required: bool = False
    ) -> pd.Series:
        if name is None:
            return pd.Series(np.nan, index=self.rows)
        if name not in self._numbers:
            self.parse([name, *(other for other in self.headers if other in self._vocabulary.numbers)])
        values = pd.Series(self._numbers[name].to_numpy(zero_copy_only=False), index=self.rows)
        is_sentinel = values.isin(SENTINEL * np.arange(1.0, 10))
        self.refuse(is_sentinel, name, lambda row: sentinel_problem(values[row]))
        if required:
            self.refuse(values.isna(), name, "is not allowed: a number is needed. Fill it in, or remove the row.")
        self.refuse(np.isinf(values), name, "is not a finite number. Correct it.")
        self.refuse(values < lowest, name, f"is {'negative' if lowest == 0 else f'below {lowest:g}'}. Correct it.")
        self.refuse(values > highest, name, f"is above {highest:g}. Correct it.")
        return values

    def codes(
        self, name: str | None, highest: int, *, lowest: int = 1, required: bool = False, blanks: Collection[int] = ()
    ) -> pd.Series:
        """Whole numbers. Those in `blanks` mean "not applicable"."""
        values = self.numbers(name, min([lowest, *blanks]), highest, required=required)
        self.refuse(values % 1 > 0, name, "is not a whole number. Correct it.")
        return values.mask(values.isin(blanks))

    def switches(self, name: str | None) -> pd.Series:
        """1 for yes and 0 for no."""
        if name is None:
            return pd.Series(np.nan, index=self.rows)
        distinct, positions = _distinct(self._cells[name].cast(pa.string()))
        words = [re.sub(r"[.,]0+$", "", (text or "na").lower()) for text in distinct.to_pylist()]
        is_unknown = np.array([word not in _SWITCHES and word not in MISSING for word in words], bool)
        self.refuse(pd.Series(is_unknown[positions], self.rows), name, "is neither true nor false. Write 1 or 0.")
        return pd.Series(np.array([_SWITCHES.get(word, np.nan) for word in words])[positions], self.rows)

    @property
    def is_synthetic(self) -> bool:
        return bool((self.switches(self.find("SYNTHETIC")) == 1).any())

    def error(self, row: int, name: str, problem: str) -> InputError:
        return cell_error(self.label, row, self.headers[name], problem)

    def refuse(self, is_wrong: pd.Series, name: str | None, problem: str | Callable[[Any], str]) -> None:
        """Raises at the first wrong row. A problem given as text follows the cell's value in the message."""
        if name and is_wrong.any():
            row = is_wrong.idxmax()
            raise self.error(
                row, name, problem(row) if callable(problem) else f"{shown(self.texts(name)[row])} {problem}"
            )

    def refuse_repeats(self, keys: pd.DataFrame, what: str) -> None:
        is_repeat = keys.duplicated()
        if is_repeat.any():
            row = is_repeat.idxmax()
            first = keys.loc[:row].duplicated(keep="last").idxmax()
            raise InputError(f"{self.label}, row {row}: it repeats {what} of row {first}. Give each only once.")
