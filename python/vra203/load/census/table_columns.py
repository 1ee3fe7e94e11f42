"""What the columns of a published table hold, under the names that each source gives them."""

import re
from dataclasses import dataclass
from pathlib import PurePath

import pandas as pd
import pyarrow as pa

from vra203.errors import InputError
from vra203.load.formats.header import Table, Vocabulary, normalise
from vra203.load.wording import listed

_TABLE = r"(?:[BC]\d{5}[A-I]?(?:PR)?|S\d{4}|DP\d\d|K\d{6})"
_VARIABLE = re.compile(rf"({_TABLE})_(?:C(\d\d)_)?(?:([EM])(\d{{3}})|(\d{{3,4}})_?(E|M|EST|MOE)?)")
_CENSUS_REPORTER = re.compile(rf"({_TABLE})(\d{{3}})(_ERROR)?")
_SUM = re.compile(rf"(?:({_TABLE})_)?LINES_(\d+(?:_PLUS_\d+)+)_?(E|M|EST|MOE)?")
_TRIBAL_AREA = "AMERICANINDIANAREAALASKANATIVEAREAHAWAIIANHOMELAND"
_API_PLACES = ("STATE", "COUNTY", "COUNTYSUBDIVISION", _TRIBAL_AREA)
# Beside one of these, the API's column `state` only says where a smaller area lies.
_OTHER_PLACES = re.compile(
    "TRACT|BLOCKGROUP|PLACE|ZIPCODE|ZCTA|PUBLICUSE|PUMA|CONGRESSIONAL|STATELEGISLATIVE|SCHOOLDISTRICT|METROPOLITAN"
    "|COMBINED|URBANAREA|ALASKANATIVEREGIONAL|SUBMINOR|CONSOLIDATED|TRIBAL|AMERICANINDIANAREA"
)
VOCABULARY = Vocabulary.of("", "GEOID GEOID2 NAME state county variable estimate moe year label_grouping")


@dataclass(frozen=True)
class Variable:
    table_id: str
    lines: tuple[int, ...]  # more than one where the file has summed them
    is_margin: bool
    column: int | None = None  # of a subject table, whose columns hold counts and percents of each line


def variable_of(name: str, table_id: str | None = None) -> Variable | None:
    """`table_id` is the table of a sum that does not name its own."""
    name = re.sub(r"[\W_]+", "_", name.strip().upper())
    if found := _VARIABLE.fullmatch(name):
        is_margin = (found[3] or found[6] or "E")[0] == "M"
        return Variable(found[1], (int(found[4] or found[5]),), is_margin, int(found[2]) if found[2] else None)
    if found := _CENSUS_REPORTER.fullmatch(name):
        return Variable(found[1], (int(found[2]),), bool(found[3]))
    if (found := _SUM.fullmatch(name)) and (table_id := found[1] or table_id):
        return Variable(table_id, tuple(map(int, found[2].split("_PLUS_"))), (found[3] or "E")[0] == "M")
    return None


class Columns:
    """Positions in the header. A wide file has `variables`; a long one names them in the column `variable`."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._first = {name: group[0] for name, group in table.positions().items()}
        self.variable, self.estimate = self._find("VARIABLE"), self._find("ESTIMATE", "VALUE")
        self.margin, self.year = self._find("MOE", "MARGIN", "MARGINOFERROR"), self._find("YEAR")
        self.synthetic = self._find("SYNTHETIC")
        named = {variable.table_id for name in table.header if (variable := variable_of(name))}
        named = named or set(re.findall(_TABLE, PurePath(table.label).name.upper()))
        only = named.pop() if len(named) == 1 else None
        variables = {position: variable_of(name, only) for position, name in enumerate(table.header)}
        self.variables = {position: variable for position, variable in variables.items() if variable}
        if self.variables or self.estimate is None:
            self.variable = self.estimate = self.margin = None
        if not self.variables and self.variable is None:
            _refuse_table_view(table)
            raise InputError(
                f"{table.label} has no column for a line of a table, such as B16008_015E, nor the columns variable "
                f"and estimate. Its columns are {listed(table.header, 8)}. Give the table with the Bureau's names."
            )
        self.geoid = self._find("GEOID", "GEOID2", "GEOIDFQ", "AFFGEOID", "UCGID", "FIPS")
        self.name = self._find("NAME", "GEONAME", "GEODISPLAYLABEL", "NAMELSAD")

    def _find(self, *names: str) -> int | None:
        return next((self._first[name] for name in names if name in self._first), None)

    def is_margin(self, position: int) -> bool:
        return position == self.margin or (position in self.variables and self.variables[position].is_margin)

    def place_positions(self) -> list[int]:
        if self.geoid is not None:
            return [self.geoid]
        table = self._table
        names = [name for name in _API_PLACES if name in self._first]
        others = [name for name in table.header if _OTHER_PLACES.match(key := normalise(name)) and key != _TRIBAL_AREA]
        if others or (_TRIBAL_AREA in names and len(names) > 1):
            raise no_geography(table.label, f"Its rows are by {listed(others) or 'part of a tribal area'}.")
        if not names or names not in ([_TRIBAL_AREA], list(_API_PLACES[: len(names)])):
            raise InputError(
                f"{table.label} has no column GEO_ID, nor the API's columns state and county. Its columns are "
                f"{listed(table.header, 8)}. Add the column that identifies each place."
            )
        return [self._first[name] for name in names]

    def geoids(self, cells: dict[int, pa.Array]) -> pd.Series:
        """Each row's GEOID, which is put together where the file has the API's columns for its parts."""
        parts = [pd.Series(cells[position].to_pylist(), dtype=object).fillna("") for position in self.place_positions()]
        if self.geoid is not None:
            return parts[0]
        parts = [part.str.replace(r"\.0+$", "", regex=True) for part in parts]
        if _TRIBAL_AREA in self._first:
            return "2500000US" + parts[0].str.zfill(4)
        ids = "0400000US" + parts[0].str.zfill(2)
        for part, level, width in zip(parts[1:], ("050", "060"), (3, 5), strict=False):
            ids = ids.where(part.isin(("", "NA", "null")), level + ids.str[3:] + part.str.zfill(width).str[-width:])
        return ids


def _refuse_table_view(table: Table) -> None:
    """Its rows could be told only by their order, which hiding or sorting them on the site changes unseen."""
    if normalise(table.header[0]) in ("LABEL", "LABELGROUPING") or any("!!" in name for name in table.header):
        raise InputError(
            f"{table.label} is a table as data.census.gov shows it, with labels in place of the codes of its lines. "
            "On the table's page there, choose ZIP in place of CSV or Excel, and give that zip as downloaded."
        )


def no_geography(label: str, reason: str) -> InputError:
    return InputError(
        f"{label} has no state, county, town or tribal area that a forecast can use. {reason} "
        "Give the table for counties or county subdivisions."
    )
