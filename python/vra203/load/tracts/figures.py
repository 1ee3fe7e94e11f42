"""One state's tracts and counties in the published tables and in the CVAP tabulation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.errors import InputError
from vra203.load.census import cvap, known_codes
from vra203.load.census.periods import Period
from vra203.load.census.sheet import Sheet
from vra203.load.census.summary_tables import Source, sources_of, without_annotations
from vra203.load.census.table_columns import Variable, variable_of
from vra203.load.formats.header import Table, Vocabulary
from vra203.load.formats.selection import matches, select, table_of
from vra203.load.formats.tables import open_tables
from vra203.load.tracts.scope import present_tracts
from vra203.load.wording import cell_error, listed, shown
from vra203.project import read_seed

CELL = ["table_id", "year", "area_id", "table_column", "line"]
_API_COLUMNS = {"STATE": 2, "COUNTY": 3, "TRACT": 6}
_ROUNDED = r"^\d[.,]\d+e\+?\d+$"


@cache
def _wanted() -> set[tuple[str, int | None, tuple[int]]]:
    return {
        (row["table_id"], int(row["table_column"]) if row["table_column"] else None, (int(row["line"]),))
        for row in read_seed("tract_lines")
    }


def _is_read(variable: Variable | None) -> bool:
    return variable is not None and (variable.table_id, variable.column, variable.lines) in _wanted()


def _state_rows(
    table: Table, positions: Sequence[int], geoid: int, state: str
) -> tuple[pd.Series, dict[int, pa.Array]]:
    """The codes of the state's whole counties and tracts, by row, and their cells. A bare code may lack its zero."""
    pattern = rf"^\s*((050|140)00(00)?US{state}(\d{{3}}|\d{{9}})|0?{int(state)}\d{{9}}([.,]0+)?)\s*$|{_ROUNDED}"
    rows, cells, _ = select(table, positions, lambda batch: matches(batch[geoid], pattern))
    ids = pd.Series(cells[geoid].to_pylist(), rows, str).str.upper()
    if (is_rounded := ids.str.contains(_ROUNDED, case=False)).any():
        problem = (
            f"{shown(ids[is_rounded].iloc[0])} is a code that a spreadsheet has rounded. Use the file as downloaded."
        )
        raise cell_error(table.label, is_rounded.idxmax(), table.header[geoid], problem)
    is_bare = ~ids.str.contains("US")
    codes = ids.str.replace(r"^.*US|[.,]0+$", "", regex=True)
    return codes.mask(is_bare, codes.str.zfill(11)), cells


def read_tract_cells(paths: Sequence[Path], state: str, default_year: int | None) -> tuple[pd.DataFrame, bool]:
    """Rows of `CELL` with `estimate`, which a null code leaves blank, and `se`; and whether any file is made up."""
    frames, is_synthetic = [], False
    for path in paths:
        found = [part for source in sources_of(path, default_year) for part in _cells(source, state)]
        frames += [frame for frame, _ in found]
        is_synthetic |= any(is_made_up for _, is_made_up in found)
    cells = pd.concat(frames) if frames else pd.DataFrame(columns=[*CELL, "estimate", "se"])
    cells = (
        cells.assign(area_id=present_tracts(cells["area_id"])).sort_values("se").drop_duplicates([*CELL, "estimate"])
    )
    cells = cells[cells["estimate"].notna() | ~cells.duplicated(CELL, keep=False)]
    if len(differing := cells[cells.duplicated(CELL)]):
        first = differing.iloc[0]
        raise InputError(
            f"Line {first['line']:03} of {first['table_id']} has two estimates for {first['area_id']} in "
            f"{Period(first['year'], 5)}. Give it once, or put each file's years in its name."
        )
    return cells, is_synthetic


def _cells(source: Source, state: str) -> Iterator[tuple[pd.DataFrame, bool]]:
    table, columns = source.table, source.columns
    wide = {position: variable for position, variable in columns.variables.items() if _is_read(variable)}
    figures = [*wide, *(position for position in (columns.estimate, columns.margin) if position is not None)]
    others = [position for position in (columns.variable, columns.year, columns.synthetic) if position is not None]
    if not figures:
        return
    ids, cells = _places(source, [*figures, *others], state)
    if ids.empty:
        return
    cells |= {position: without_annotations(cells[position], columns.is_margin(position)) for position in figures}
    names = {position: source.column_name(position) for position in figures}
    sheet = Sheet(table_of(table, ids.index.to_numpy(), cells), Vocabulary.of("", counts=" ".join(names.values())))
    base = source.periods(None if columns.year is None else sheet.texts("YEAR"), sheet.rows).assign(area_id=ids)
    if (base["span"] != 5).any():
        raise InputError(
            f"{table.label} is not of five years, and only five-year tables have tracts. Give one of those."
        )

    def rows(variable: Variable, estimate: int | None, margin: int | None) -> pd.DataFrame:
        return base.assign(
            table_id=variable.table_id,
            table_column=variable.column or 0,
            line=variable.lines[0],
            estimate=sheet.numbers(names.get(estimate), 0),  # type: ignore[arg-type]
            se=sheet.numbers(names.get(margin), 0) / known_codes.MARGIN_PER_STANDARD_ERROR,  # type: ignore[arg-type]
        )

    positions = {variable: position for position, variable in wide.items()}
    for position, variable in wide.items():
        if not variable.is_margin:
            yield rows(variable, position, positions.get(replace(variable, is_margin=True))), sheet.is_synthetic
    if columns.variable is not None:
        named = sheet.texts("VARIABLE")
        for name in named.dropna().unique():
            if (found := variable_of(name)) and _is_read(found) and not found.is_margin:
                yield rows(found, columns.estimate, columns.margin)[named == name], sheet.is_synthetic


def _places(source: Source, positions: list[int], state: str) -> tuple[pd.Series, dict[int, pa.Array]]:
    table, geoid = source.table, source.columns.geoid
    if geoid is not None:
        return _state_rows(table, [geoid, *positions], geoid, state)
    first = {name: group[0] for name, group in table.positions().items()}
    if "BLOCKGROUP" in first or not {"STATE", "COUNTY"} <= set(first):
        raise InputError(
            f"{table.label} has no column GEO_ID, nor the API's columns state, county and tract alone. Its columns are "
            f"{listed(table.header, 8)}. Give the table by census tract."
        )
    parts = {first[name]: width for name, width in _API_COLUMNS.items() if name in first}
    is_in_state = rf"^\s*0?{int(state)}([.,]0+)?\s*$"
    rows, cells, _ = select(table, [*parts, *positions], lambda batch: matches(batch[first["STATE"]], is_in_state))
    ids = pd.Series("", rows, str)
    for position, width in parts.items():
        part = pd.Series(cells[position].to_pylist(), rows, object).fillna("").str.replace(r"[.,]0+$", "", regex=True)
        if not (is_code := part.str.fullmatch(rf"\d{{1,{width}}}").astype(bool)).all():
            problem = f"{shown(part[is_code.idxmin()] or None)} is not a code of up to {width} digits. Correct it."
            raise cell_error(table.label, is_code.idxmin(), table.header[position], problem)
        ids += part.str.zfill(width)
    return ids, cells


def read_tract_cvap(paths: Sequence[Path], state: str, default_year: int, notes: list[str]) -> pd.DataFrame:
    """Rows of `area_id`, `year`, `category` and `citizens`."""
    frames = [pd.DataFrame(columns=["area_id", "year", "category", "citizens"])]
    for path in paths:
        for table in cvap.members(path, "tract.csv") or open_tables(path, cvap.VOCABULARY):
            named = table.positions()
            geoid = next((named[name][0] for name in ("GEOID", "GEOID20", "GEOID10") if name in named), None)
            if geoid is None:
                raise InputError(
                    f"{table.label} has no column GEOID. Give the CVAP tabulation's zip, or its Tract.csv."
                )
            ids, cells = _state_rows(table, range(len(table.header)), geoid, state)
            if (ids.str.len() == 11).any():
                sheet = Sheet(table_of(table, ids.index.to_numpy(), cells), cvap.VOCABULARY)
                figures = cvap.read_figures(sheet, ids, notes).rename(columns={"place": "area_id"})
                frames.append(figures.assign(year=cvap.named_year(path, table.label) or default_year))
    frame = pd.concat(frames[1:] or frames)
    return frame[np.asarray(frame["area_id"].map(len) == 11, bool)]
