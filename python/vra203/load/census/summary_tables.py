"""The American Community Survey's published tables, from each of the sources that docs/inputs.md lists."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from vra203.errors import InputError
from vra203.load.census import known_codes
from vra203.load.census.bare_codes import are_tribal_areas, first_stranger, read_named_places
from vra203.load.census.geographic_ids import PLACE, may_be_wanted, read_places
from vra203.load.census.periods import Period, period_in
from vra203.load.census.sheet import Sheet
from vra203.load.census.table_columns import VOCABULARY, Columns, Variable, no_geography, variable_of
from vra203.load.census.table_figures import (
    LinesError,
    check_numbering,
    compare_twins,
    is_read,
    known_lines,
    lines_by_table,
    lines_of,
    no_figure,
    renumberings,
    whole_figures,
)
from vra203.load.formats.header import Table, Vocabulary, normalise
from vra203.load.formats.selection import matches, select, table_of
from vra203.load.formats.tables import open_tables
from vra203.load.relations import Reading, from_frame
from vra203.load.wording import cell_error, listed, shown

# In a zip, these lie beside files of labels and notes.
_DATA_FILES = ("*-data.csv", "*_data_with_overlays*.csv", "*_with_ann.csv", "acs20??_?yr_*.csv")
_LABEL_ROW = r"^\s*(id2?|geography)\s*$"
# The API's codes are nine like digits, which a spreadsheet may have grouped or given a typographic minus.
_CODES = {digit: "[-\u2212]" + r"\D?".join([str(digit) * 3] * 3) + "([.,]0+)?" for digit in range(1, 10)}
_CONTROLLED = rf"^(\*{{5}}|{_CODES[5]})$"
_NO_FIGURE = rf"^(\*+|-|N|\(X\)|{'|'.join(_CODES.values())})$"
_CELL = ["table_id", "year", "span", *PLACE, "line"]


def tables_in(path: Path | str, default_year: int | None = None) -> set[tuple[str, int]]:
    """The id and last year of each table in a file. Only a long file, or one with a year column, is read through."""
    found = set()
    for source in sources_of(Path(path), default_year):
        columns = source.columns
        positions = [position for position in (columns.variable, columns.year) if position is not None]
        frame = pd.DataFrame(index=[0])
        if positions:
            rows, cells, _ = select(source.table, positions, lambda batch: matches(next(iter(batch.values())), r"\d"))
            frame = pd.DataFrame({key: array.to_pandas() for key, array in cells.items()}).set_axis(rows)
            frame = frame.drop_duplicates()
        years = source.periods(frame.get(columns.year), frame.index)["year"]
        if columns.variable is None:
            found |= {(variable.table_id, year) for variable in columns.variables.values() for year in years}
        else:
            variables = map(variable_of, frame[columns.variable].fillna(""))
            found |= {(variable.table_id, year) for variable, year in zip(variables, years, strict=True) if variable}
    return found


def read_summary_tables(paths: Sequence[Path], default_year: int | None) -> Reading:
    """The cells of the 50 states and DC, their counties and towns, and every tribal area."""
    notes: list[str] = []
    frames, row_counts, is_synthetic = [], [], False
    for path in paths:
        sources = sources_of(path, default_year)
        found = [cells for source in sources if (cells := source.read(notes)) is not None]
        named = {table_id for source in sources for table_id in source.table_ids}
        unknown = listed(sorted(named - set(lines_by_table())))
        if not found:
            held = f"table {unknown}, which a forecast does not use" if unknown else "no variable such as B16008_015"
            raise InputError(f"{path} holds {held}. Give any of {listed(lines_by_table(), 20)}.")
        if unknown:
            notes.append(f"A forecast does not use these tables of {path}, which were passed over: {unknown}.")
        frames += found
        row_counts.append(sum(source.row_count for source in sources))
        is_synthetic |= any(source.is_synthetic for source in sources)
    cells = _once(pd.concat(frames, ignore_index=True))
    if cells.empty:
        raise InputError(f"There is no state, county or town of the 50 states and DC in {listed(paths)}.")
    compare_twins(cells, notes)
    return Reading({"table_cells": from_frame("table_cells", cells)}, row_counts, is_synthetic, notes)


def sources_of(path: Path, default_year: int | None) -> list["Source"]:
    return [Source(path, table, default_year) for table in open_tables(path, VOCABULARY, _DATA_FILES)]


def _once(cells: pd.DataFrame) -> pd.DataFrame:
    """Files may overlap where they agree. Of two copies, the one with a margin is kept."""
    repeated = cells[cells.duplicated(_CELL, keep=False)]
    groups = repeated.groupby(_CELL, dropna=False)
    for column in ("estimate", "se"):
        differing = repeated[groups[column].transform("max") - groups[column].transform("min") > 1e-6]
        if len(differing):
            copies = differing.merge(differing[_CELL].head(1)).dropna(subset=column).drop_duplicates(column)
            one, other = copies.iloc[0], copies.iloc[1]
            raise InputError(
                f"Line {one['line']:03} of {one['table_id']} for {Period(one['year'], one['span'])} and "
                f"{one['area_level']} {one['area_id']} has different {'margins' if column == 'se' else 'estimates'} "
                f"in {one['label']}, row {one['row']}, and {other['label']}, row {other['row']}. "
                "Give it once, or put each file's years in its name."
            )
    return cells.sort_values([*_CELL, "se"]).drop_duplicates(_CELL)


class Source:
    """One file, or one member of a zip."""

    def __init__(self, path: Path, table: Table, default_year: int | None) -> None:
        self.table, self.columns = table, Columns(table)
        self.row_count, self.is_synthetic = 0, False
        self._named = period_in(table.label.removeprefix(str(path))) or period_in(path.name)
        self._default_year = default_year
        self._variables = set(self.columns.variables.values())  # a long file's are added as it is read
        self._name_position = [] if self.columns.name is None else [self.columns.name]

    @property
    def table_ids(self) -> set[str]:
        return {variable.table_id for variable in self._variables}

    def periods(self, years: pd.Series | None, rows: pd.Index) -> pd.DataFrame:
        """Each row's `year` and `span`. `years` is the year column, if there is one."""
        label, named = self.table.label, self._named
        if years is None:
            if not (period := named or (self._default_year and Period(self._default_year, 5))):
                raise InputError(
                    f"The years of {label} are not in its name. Give the last of its five years as --tables-year, or "
                    "put them in the name, such as 2020-2024."
                )
            return pd.DataFrame(period._asdict(), index=rows)
        periods = {}
        for row, text in years.fillna("").drop_duplicates().items():
            is_year = re.fullmatch(r"20\d\d(\.0+)?", text)
            if not (period := Period(int(text[:4]), named.span if named else 5) if is_year else period_in(text)):
                raise cell_error(label, row, "year", f"{shown(text or None)} is not a year. Write 2024 or 2020-2024.")
            periods[text] = period
        if named and periods and named not in periods.values():
            raise InputError(f"{label} is named for {named}, and its column year has {listed(periods)}. Correct one.")
        return pd.DataFrame([periods[text] for text in years], index=rows, columns=list(Period._fields))

    def read(self, notes: list[str]) -> pd.DataFrame | None:
        """None if it holds no table that is known."""
        table, columns = self.table, self.columns
        if columns.variables and not self.table_ids & set(lines_by_table()):
            return None
        figures = [position for position, variable in columns.variables.items() if is_read(variable)]
        figures += [position for position in (columns.estimate, columns.margin) if position is not None]
        others = [position for position in (columns.variable, columns.year, columns.synthetic) if position is not None]
        positions = [*columns.place_positions(), *self._name_position, *figures, *others]
        rows, cells, self.row_count = select(table, positions, self._is_wanted)
        if not self.row_count:
            raise InputError(f"{table.label} is empty: it has no rows below its header. Give a file with rows.")
        if not self.table_ids & set(lines_by_table()):
            return None
        if not any(map(is_read, self._variables)):
            raise no_figure(table.label, known_lines()[known_lines()["table_id"].isin(self.table_ids)])
        filled = [array.is_valid() for position, array in cells.items() if position != columns.name]
        is_filled = np.logical_or.reduce([np.asarray(array) for array in filled])
        rows, cells = rows[is_filled], {position: array.filter(is_filled) for position, array in cells.items()}
        places = self._places(cells, rows)
        is_usable = places["area_level"].notna() & (places["state"].isin(known_codes.states()) | places["state"].isna())
        is_kept = is_usable.to_numpy()
        if not is_kept.any():
            raise no_geography(table.label, self._first_place())

        cells = {position: array.filter(is_kept) for position, array in cells.items() if position != columns.name}
        cells |= {position: without_annotations(cells[position], columns.is_margin(position)) for position in figures}
        names = " ".join(map(self.column_name, figures))
        sheet = Sheet(table_of(table, rows[is_kept], cells), Vocabulary.of("", counts=names))
        self.is_synthetic = sheet.is_synthetic
        years = None if columns.year is None else sheet.texts("YEAR")
        base = places.loc[is_kept, PLACE].join(self.periods(years, sheet.rows))
        base = base.assign(label=table.label, row=sheet.rows)
        if years is not None or self._named or not self._default_year:
            return self._figures(sheet, base, notes)
        assumed = f"are not in its name, so it was taken to be of {Period(self._default_year, 5)}."
        try:
            frame = self._figures(sheet, base, notes)
        except LinesError as error:
            mend = "If it is of other years, put them in its name, or give the last as --tables-year."
            raise InputError(f"{error} Its years {assumed} {mend}") from None
        notes.append(f"The years of {table.label} {assumed}{renumberings(self.table_ids)}")
        return frame

    def _figures(self, sheet: Sheet, base: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
        table, columns, known = self.table, self.columns, self.table_ids & set(lines_by_table())
        periods = base[list(Period._fields)].drop_duplicates()
        for table_id in sorted(known) if len(periods) == 1 else ():
            lines = {line for variable in self._variables if variable.table_id == table_id for line in variable.lines}
            check_numbering(table.label, table_id, Period(*periods.iloc[0]), lines)
        found = list(self._cells(sheet, base))
        empty = base.iloc[:0].assign(table_id="", line=0, estimate=0.0, se=0.0)
        given = {(table_id, int(year)) for table_id in known for year in base["year"].unique()}
        frame = pd.concat(found or [empty], ignore_index=True)
        if columns.variable is not None and found:  # a long file may have each table for other years
            given = set(frame[["table_id", "year"]].drop_duplicates().itertuples(index=False, name=None))
        return whole_figures(table.label, frame, given, notes)

    def column_name(self, position: int) -> str:
        return normalise(self.table.header[position])

    def _is_wanted(self, batch: dict[int, pa.Array]) -> np.ndarray:
        columns = self.columns
        is_wanted = np.ones(len(next(iter(batch.values()))), bool)
        if columns.geoid is not None:
            ids = batch[columns.geoid]
            is_wanted = may_be_wanted(ids, known_codes.states()) & ~matches(ids, _LABEL_ROW)
        if columns.variable is not None:
            names = batch[columns.variable].cast(pa.string())
            variables = {name: found for name in pc.unique(names).to_pylist() if (found := variable_of(name or ""))}
            self._variables |= set(variables.values())
            read = [name for name, variable in variables.items() if is_read(variable)]
            is_wanted &= np.asarray(pc.is_in(names, pa.array(read, pa.string())))
        return is_wanted

    def _first_place(self) -> str:
        positions = [self.columns.place_positions()[0], *self._name_position]
        _, arrays = next(self.table.read(positions))
        first = [array.filter(~matches(arrays[0], _LABEL_ROW))[:1].to_pylist() for array in arrays]
        return f"Its first place is {listed(shown(cell) for (cell,) in first)}." if first[0] else "It has only labels."

    def _places(self, cells: dict[int, pa.Array], rows: np.ndarray) -> pd.DataFrame:
        label, column = self.table.label, self.table.header[self.columns.place_positions()[-1]]
        ids = self.columns.geoids(cells).set_axis(rows)
        names = pd.Series(None if self.columns.name is None else cells[self.columns.name].to_pylist(), rows, object)
        places = read_named_places(ids, names)
        if not places["is_valid"].all():
            row = places["is_valid"].idxmin()
            problem = f"{shown(ids[row] or None)} is not a GEOID, such as 0500000US35001 or 35001. Correct it."
            raise cell_error(label, row, column, problem)
        if self.columns.synthetic is None and (stranger := first_stranger(places)) is not None:
            if are_tribal_areas(ids, names):
                return read_places("2500000US" + ids)
            reason = f"{shown(ids[stranger])} is no county or town, and only a full GEO_ID says what it is."
            raise no_geography(label, reason)
        return places

    def _cells(self, sheet: Sheet, base: pd.DataFrame) -> Iterator[pd.DataFrame]:
        columns = self.columns

        def numbers(position: int | None) -> pd.Series:
            return sheet.numbers(None if position is None else self.column_name(position), 0)

        if columns.variable is not None:
            frame = base.assign(estimate=numbers(columns.estimate), margin=numbers(columns.margin))
            groups = [(variable_of(str(name)), rows) for name, rows in frame.groupby(sheet.texts("VARIABLE"))]
            read = [(variable, rows) for variable, rows in groups if variable and is_read(variable)]
            if any(variable.is_margin for variable, _ in read):
                raise InputError(f"{sheet.label} has margins as rows of their own. Put them in a column moe.")
        else:
            positions = {variable: position for position, variable in columns.variables.items()}
            read = []
            for position, variable in columns.variables.items():
                if is_read(variable) and not variable.is_margin:
                    margin = positions.get(replace(variable, is_margin=True))
                    read.append((variable, base.assign(estimate=numbers(position), margin=numbers(margin))))
        for variable, rows in read:
            self._check_sum(variable, rows["year"])
            for line, share in zip(variable.lines, [1] + [0] * len(variable.lines), strict=False):
                se = share * rows["margin"] / known_codes.MARGIN_PER_STANDARD_ERROR
                yield rows.assign(table_id=variable.table_id, line=line, estimate=share * rows["estimate"], se=se)

    def _check_sum(self, variable: Variable, years: pd.Series) -> None:
        for year in years.unique() if len(variable.lines) > 1 else ():
            figures = lines_of(self.table.label, variable.table_id, year).set_index("line")["figure"]
            if figures.reindex(variable.lines).nunique(dropna=False) > 1:
                raise InputError(
                    f"{self.table.label} sums the lines {listed(variable.lines)} of {variable.table_id}, which a "
                    "forecast needs apart. Give each line in a column of its own."
                )


def without_annotations(cells: pa.Array, is_margin: bool) -> pa.Array:
    """A controlled total has a margin of zero. Any other code or sign means that there is no figure."""
    figures = pc.if_else(matches(cells, _NO_FIGURE), None, cells)
    return pc.if_else(matches(cells, _CONTROLLED), "0", figures) if is_margin else figures
