"""The adult citizens of tracts and counties in the CVAP files, by which a crosswalk is weighted."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.load.census.cvap import members, named_year, read_cvap_files
from vra203.load.census.persons.survey import Survey
from vra203.load.census.sheet import Sheet
from vra203.load.formats.header import Table, Vocabulary
from vra203.load.formats.selection import matches, select, table_of
from vra203.places.successions import renamings

_TRACT_GEOID = r"^(?:140(?:00)?00US)?(\d{4,5})(\d{6})$"
_VOCABULARY = Vocabulary.of("", counts="cvap_est cvap")


@dataclass(frozen=True)
class CitizenCounts:
    """For the person files' states. Nothing is read until it is asked for."""

    paths: Sequence[Path]
    survey: Survey
    year: int | None

    @cached_property
    def tracts(self) -> list[pd.DataFrame]:
        """`county`, `tract` and `citizens` from each zip that has tracts, the newest first."""
        tables = [(path, table) for path in self.paths for table in members(path, "tract.csv")]
        tables.sort(key=lambda pair: named_year(pair[0], pair[1].label) or 0, reverse=True)
        return [frame for _, table in tables if (frame := self._read_tracts(table)) is not None]

    def counties(self) -> pd.Series:
        """Each county's newest figure."""
        if not self.paths:
            return pd.Series(dtype=float)
        reading = read_cvap_files(self.paths, self.survey, None, self.year, self.survey.states)
        frame = reading.tables["place_cvap"].to_pandas().query("area_level == 'county' and category == 'total'")
        return frame.astype({"county_id": float}).sort_values("year").groupby("county_id")["citizens"].last()

    def _read_tracts(self, table: Table) -> pd.DataFrame | None:
        first = {name: group[0] for name, group in table.positions().items()}
        geoid, line = first.get("GEOID", 0), first.get("LNNUMBER", first.get("LNTITLE"))
        states = "|".join(f"{state:02}" for state in self.survey.states)

        def is_wanted(batch: dict[int, pa.Array]) -> np.ndarray:
            is_in_run = matches(batch[geoid], rf"US({states})") | ~matches(batch[geoid], "US")
            return is_in_run if line is None else is_in_run & matches(batch[line], r"^\s*(0?1|total)\s*$")

        positions = [geoid, *(first[name] for name in ("CVAPEST", "CVAP") if name in first)]
        rows, cells, _ = select(table, positions if line is None else [*positions, line], is_wanted)
        if not len(rows):
            return None
        sheet = Sheet(table_of(table, rows, cells), _VOCABULARY)
        column = sheet.require("GEOID")
        codes = sheet.texts(column).fillna("").str.upper().str.extract(_TRACT_GEOID).astype(float)
        sheet.refuse(codes[0].isna(), column, "is not the GEOID of a tract. Give the Bureau's zip as downloaded.")
        sheet.refuse_repeats(codes, "the tract")
        citizens = sheet.numbers(sheet.require("cvap_est", "cvap"), 0, required=True)
        return pd.DataFrame({"county": codes[0].replace(renamings("county")), "tract": codes[1], "citizens": citizens})
