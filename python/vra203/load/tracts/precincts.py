"""What either kind of precinct file comes to."""

from dataclasses import dataclass, field

import pandas as pd

from vra203.load.tracts.map_files import GeoFrame

# The Bureau's code and name for water that is in no voting district, and what offices call it.
WATER = r"(?i)\d*Z{3,}|water|ocean|voting districts not defined"


@dataclass(frozen=True)
class Precincts:
    """`pieces` has the columns of the source `precinct_weights`. `key` and `counts` are the headings that were used."""

    pieces: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=["precinct", "area_id"]))
    key: list[str] | None = None
    counts: str | None = None
    shapes: GeoFrame = None
