"""The lines of the published tables that a forecast reads, and the figures that they sum to."""

from collections.abc import Collection
from functools import cache

import pandas as pd

from vra203.errors import InputError
from vra203.load.census.geographic_ids import PLACE
from vra203.load.census.periods import Period
from vra203.load.census.table_columns import Variable
from vra203.load.wording import listed
from vra203.project import read_seed

_FIGURE = ["table_id", "year", "span", "figure"]
# The year in which a table's lines were renumbered, and how many it had until then. Both have had many more since.
RENUMBERED = {"B02018": (2022, 24), "B16001": (2016, 119)}
_TWINS = ("B16008", "S1601")  # they publish the same figures


class LinesError(InputError):
    """A table's lines do not fit its year, so the year may be what is wrong."""


@cache
def known_lines() -> pd.DataFrame:
    """One row per table, year and line. The lines of one `figure` are summed."""
    return pd.DataFrame(
        [
            (row["table_id"], year, int(row["line"]), row["measure"] + row["lmg_code"], row["is_figure"] == "true")
            for row in read_seed("table_lines")
            for year in range(int(row["first_year"]), int(row["last_year"]) + 1)
        ],
        columns=["table_id", "year", "line", "figure", "is_figure"],
    )


@cache
def lines_by_table() -> dict[str, set[int]]:
    return {str(table_id): set(rows["line"]) for table_id, rows in known_lines().groupby("table_id")}


@cache
def _columns_and_lines() -> set[tuple[str, int | None, int]]:
    return {
        (row["table_id"], int(row["table_column"]) if row["table_column"] else None, int(row["line"]))
        for row in read_seed("table_lines")
    }


def is_read(variable: Variable) -> bool:
    return any((variable.table_id, variable.column, line) in _columns_and_lines() for line in variable.lines)


def renumberings(table_ids: Collection[str]) -> str:
    """Sentences to add to a message, each after a space."""
    return "".join(
        f" The lines of {name} changed in {year}." for name, (year, _) in RENUMBERED.items() if name in table_ids
    )


def check_numbering(label: str, table_id: str, period: Period, lines: set[int]) -> None:
    """Read by the numbering of other years, a table would give each group another's figure."""
    if table_id not in RENUMBERED:
        return
    year, count = RENUMBERED[table_id]
    # One line too many is no sign of the later table, which has at least nine more.
    if max(lines) > count + 1 if period.year < year else lines == set(range(1, count + 1)):
        raise LinesError(
            f"{label} has {table_id} up to line {max(lines):03}, which does not fit {period}: the table's lines "
            f"changed in {year}, and until then there were {count}. Check the file's years."
        )


def compare_twins(cells: pd.DataFrame, notes: list[str]) -> None:
    if not set(_TWINS) <= set(cells["table_id"].unique()):
        return
    cells = cells[cells["table_id"].isin(_TWINS)]
    sums = cells.groupby([*_FIGURE, *PLACE], dropna=False, as_index=False)["estimate"].sum()
    groups = sums.groupby(["year", "span", "figure", *PLACE], dropna=False)["estimate"]
    if len(differing := sums.loc[groups.transform("nunique") > 1, "area_id"].unique()):
        notes.append(
            f"B16008 and S1601 publish the same figures, yet the files differ on these places: "
            f"{listed(sorted(differing))}. Check the years of both. S1601 was used, unless only B16008 has margins."
        )


def lines_of(label: str, table_id: str, year: int) -> pd.DataFrame:
    lines = known_lines()[known_lines()["table_id"] == table_id]
    if year not in set(lines["year"]):
        raise LinesError(
            f"{label} has table {table_id} of {year}, whose lines are known only for {lines['year'].min()} to "
            f"{lines['year'].max()}. Give the table of one of those years, or add its lines to the seed table_lines."
        )
    return lines[lines["year"] == year]


def whole_figures(label: str, cells: pd.DataFrame, given: set[tuple[str, int]], notes: list[str]) -> pd.DataFrame:
    """The cells that make up whole figures: a part of a sum would pass for the sum. `given` has tables and years."""
    known = pd.concat([lines_of(label, table_id, year) for table_id, year in sorted(given)])
    known = known.assign(needed=known.groupby(["table_id", "year", "figure"])["line"].transform("size"))
    cells = cells.merge(known, on=["table_id", "year", "line"])
    found = cells.drop_duplicates([*_FIGURE, "line"])
    for _, rows in found[found.groupby(_FIGURE)["line"].transform("size") < found["needed"]].groupby(_FIGURE):
        first = rows.iloc[0]
        lines = known.merge(rows[["table_id", "year", "figure"]].head(1))["line"]
        fault = (
            f"{label} has line {_numbers(rows['line'])} of {first['table_id']} for "
            f"{Period(first['year'], first['span'])} without line {_numbers(lines[~lines.isin(rows['line'])])}"
        )
        if first["is_figure"]:
            changes = renumberings([first["table_id"]])
            raise LinesError(f"{fault}, and the figure is their sum. Give the table with all of these lines.{changes}")
        notes.append(f"{fault}, so their sum was not used.")
    if not cells["is_figure"].any():
        raise no_figure(label, known)
    cells = cells[cells.groupby(_FIGURE)["line"].transform("nunique") == cells["needed"]]
    counted = cells.assign(line=cells["line"].where(cells["estimate"].notna()))
    is_whole = counted.groupby([*_FIGURE, *PLACE], dropna=False)["line"].transform("nunique") == cells["needed"]
    if not (is_whole & cells["is_figure"]).any():
        raise InputError(f"{label} has no estimate for any place of the forecast. Give a five-year table.")
    if len(lacking := cells.loc[~is_whole & cells["is_figure"], "area_id"].unique()):
        notes.append(f"{label} lacks an estimate of some figure for these places: {listed(sorted(lacking))}.")
    return cells[is_whole & cells["estimate"].notna()]


def no_figure(label: str, known: pd.DataFrame) -> InputError:
    """`known` has the lines of the file's tables."""
    figures = known[known["is_figure"]]
    example = figures.merge(figures[["table_id", "year", "figure"]].head(1))
    table_id, line = example["table_id"].iloc[0], example["line"].iloc[0]
    column = next(column for name, column, number in _columns_and_lines() if (name, number) == (table_id, line))
    return InputError(
        f"{label} has no figure that a forecast uses, such as line {_numbers(example['line'])} of "
        f"{table_id}{f' in its column C{column:02}' if column else ''}. Give the whole table."
    )


def _numbers(lines: pd.Series) -> str:
    return " and ".join(f"{line:03}" for line in sorted(set(lines)))
