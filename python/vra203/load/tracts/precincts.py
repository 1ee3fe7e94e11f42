"""What either kind of precinct file comes to."""

from dataclasses import dataclass, field

import pandas as pd

from vra203.load.tracts.map_files import GeoFrame
from vra203.load.tracts.precinct_counts import kind_of_count
from vra203.load.wording import listed

# The Bureau's code and name for water that is in no voting district, and what offices call it.
_CODED_WATER, _CALLED_WATER = r"(?i)\d*Z{3,}|voting districts not defined", r"(?i)water|ocean"


@dataclass(frozen=True)
class Precincts:
    """`pieces` has the columns of the source `precinct_weights`. `key` and `counts` are the headings that were used."""

    pieces: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=["precinct", "area_id"]))
    key: list[str] | None = None
    counts: str | None = None
    shapes: GeoFrame = None


def named_water(names: pd.Series, columns: pd.DataFrame, notes: list[str]) -> pd.Series:
    """Ocean is also the name of some real precincts, so one in which a column counts anyone is kept."""
    counts = columns[[heading for heading in columns if kind_of_count(heading) is not None]]
    peopled = names[counts.apply(lambda cells: cells.str.contains("[1-9]", na=False)).any(axis=1)]
    is_called = names.str.fullmatch(_CALLED_WATER, na=False) & ~names.isin(peopled)
    if is_called.any():
        notes.append(
            f"These precincts are taken to be water, and are set aside: {listed(sorted(set(names[is_called])))}. "
            "If one has voters, give it another name."
        )
    return is_called | names.str.fullmatch(_CODED_WATER, na=False)
