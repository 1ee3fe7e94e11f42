"""Each table of persons as Parquet with numeric columns: the user's own file if it is that already, or a copy."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from vra203.errors import InputError
from vra203.load.census.labels import codes_of_labels
from vra203.load.census.persons.columns import LANGUAGES, choose_columns, has_public_columns, is_from_ipums
from vra203.load.census.persons.ipums import Extract, code_of_label
from vra203.load.census.persons.languages import language_numbers
from vra203.load.database import identifier, read_parquet
from vra203.load.formats.cells import MISSING, to_numbers
from vra203.load.formats.header import Table, normalise
from vra203.load.formats.stata import as_labels
from vra203.load.formats.tables import read_columns
from vra203.load.wording import cell_error, shown

_ROW = "row_in_file"


@dataclass(frozen=True, kw_only=True)
class Part:
    """One table of persons. Its dictionaries are keyed by PUMS name."""

    label: str
    file_name: str
    parquet: str
    is_copy: bool
    has_public_columns: bool
    headers: dict[str, str]  # as the user's file spells them
    types: dict[str, str]  # Arrow's names for them
    labelled: list[str]  # the columns that held labels in place of codes
    books: dict[str, int] = field(default_factory=dict)  # the code books that do not follow from the year
    has_pumas_of_each_year: bool = False  # whether MULTYEAR gives each row's PUMA vintage
    notes: list[str] = field(default_factory=list)

    def stored(self, name: str) -> str:
        return name if self.is_copy else self.headers[name]

    def is_whole(self, name: str) -> bool:
        return "int" in self.types[name]

    def columns_sql(self) -> str:
        """A select list that gives the columns their PUMS names."""
        casts = {"SERIALNO": "::varchar"}
        return ", ".join(f"{identifier(self.stored(name))}{casts.get(name, '')} as {name}" for name in self.headers)

    def sql(self, *, with_rows: bool = False) -> str:
        """A subquery with PUMS names, and if asked `place`: the row of the user's file."""
        place = f", {_ROW if self.is_copy else 'file_row_number + 1'} as place" if with_rows else ""
        source = read_parquet([self.parquet], row_numbers=with_rows and not self.is_copy)
        return f"(select {self.columns_sql()}{place} from {source})"


def to_part(table: Table, path: Path, copy: Path) -> Part:
    columns = choose_columns(table)
    headers = {name: table.header[group[0]].strip() for name, group in columns.items()}
    extract = Extract(table.label, headers) if is_from_ipums(table) else None
    kept = extract.headers if extract else headers
    types = None if extract else _usable_types(table, columns)
    is_copy = types is None
    labelled: set[str] = set()
    if types is None:
        types = {name: pa.string() if name == "SERIALNO" else pa.float64() for name in kept}
        renumbered = _renumbered(table, columns)
        with pq.ParquetWriter(copy, pa.schema({**types, _ROW: pa.int64()})) as writer:
            for rows, cells in read_columns(table, columns):
                cells |= {name: as_labels(cells[name], labels) for name, labels in renumbered.items()}
                writer.write_table(pa.table({**_convert(table, headers, rows, cells, labelled, extract), _ROW: rows}))
    return Part(
        label=table.label,
        file_name=Path(table.label).name,
        parquet=str(copy if is_copy else path),
        is_copy=is_copy,
        has_public_columns=has_public_columns(table),
        headers=kept,
        types={name: str(kind) for name, kind in types.items()},
        labelled=sorted(labelled),
        books=extract.books if extract else {},
        has_pumas_of_each_year=extract.finish() if extract else False,
        notes=extract.notes() if extract else [],
    )


def _renumbered(table: Table, columns: Mapping[str, list[int]]) -> dict[str, Mapping[int, str]]:
    """The value labels of columns whose numbers are not the codes, as when R saves a factor in a Stata file."""
    renumbered = {}
    for name, (position, *_) in columns.items():
        if labels := table.value_labels.get(position):
            variable = normalise(table.header[position])
            codes = codes_of_labels(name, list(labels.values())) if _takes_pums_labels(name, variable) else {}
            codes |= {label: int(label) for label in labels.values() if label.isdecimal()}
            codes |= {label: code for label in labels.values() if (code := code_of_label(variable, label)) is not None}
            if name in LANGUAGES:
                numbers = language_numbers(name, pa.array(list(labels.values()), pa.string())).to_pylist()
                codes = dict(zip(labels.values(), numbers, strict=True))
            if variable == "SERIALNO" or any(codes.get(label) not in (None, value) for value, label in labels.items()):
                renumbered[name] = labels
    return renumbered


def _takes_pums_labels(name: str, header: str) -> bool:
    return name == "ST" or normalise(header) in (name, f"{name}LABEL")


def _usable_types(table: Table, columns: Mapping[str, list[int]]) -> dict[str, pa.DataType] | None:
    """The columns' types, if the file can be queried where it lies."""
    if table.parquet_types is None:
        return None
    types = {name: table.parquet_types[group[0]] for name, group in columns.items()}
    for name, kind in types.items():
        header = table.header[columns[name][0]]
        is_text = pa.types.is_string(kind) or pa.types.is_large_string(kind)
        if name in ("SERIALNO", "SPORDER"):
            is_usable = is_text or pa.types.is_integer(kind)
        elif name in LANGUAGES:
            is_usable = pa.types.is_integer(kind) or kind in (pa.float32(), pa.float64())
        else:
            is_usable = pa.types.is_integer(kind) or (name.startswith("PWGTP") and kind in (pa.float32(), pa.float64()))
        if not is_usable or len(columns[name]) > 1 or header != header.strip():
            return None
    return types


def _convert(
    table: Table,
    headers: Mapping[str, str],
    rows: np.ndarray,
    cells: dict[str, pa.Array],
    labelled: set[str],
    extract: Extract | None,
) -> dict[str, pa.Array]:
    def refuse(index: int, name: str, problem: str) -> InputError:
        return cell_error(table.label, rows[index], headers[name], problem)

    def labels(name: str, words: list[str]) -> dict[str, float | None]:
        if extract and not _takes_pums_labels(name, headers[name]):
            return {}
        labelled.add(name)
        return codes_of_labels(name, words)

    cells = extract.without_labels(cells) if extract else cells
    languages = {name: language_numbers(name, cells[name]) for name in LANGUAGES if name in cells}
    numeric = {
        name: array for name, array in cells.items() if normalise(headers[name]) != "SERIALNO" and name not in languages
    }
    converted = to_numbers(numeric, refuse, delimiter=table.delimiter, labels=labels) | languages
    if "SERIALNO" in cells.keys() - numeric:
        serial = cells["SERIALNO"]
        serial = (serial.cast(pa.int64(), safe=False) if pa.types.is_floating(serial.type) else serial).cast(
            pa.string()
        )
        index = pc.index(pc.match_substring_regex(serial, r"^\d[.,]\d{1,9}E\+\d+$", ignore_case=True), True).as_py()
        if index >= 0:
            problem = f"{shown(serial[index].as_py())} was rounded by a spreadsheet. Use the file as it was downloaded."
            raise refuse(index, "SERIALNO", problem)
        serial = pc.replace_substring_regex(serial, r"^(\d+)[.,]0+$", r"\1")
        converted["SERIALNO"] = pc.if_else(pc.is_in(pc.utf8_lower(serial), pa.array(sorted(MISSING))), None, serial)
    return extract.recode(converted, refuse) if extract else {name: converted[name] for name in cells}
