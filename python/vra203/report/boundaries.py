"""The map's shapes, and which of them stands for each county."""

from functools import cache
from pathlib import Path

from vra203.project import read_seed

_TOPOLOGY = Path(__file__).with_name("assets") / "vendor" / "counties-albers-10m.json"

# The boundaries are older than some codes and newer than others. These take the shape that holds most of their land.
_DRAWN_AS = {
    "02063": "02261",
    "02066": "02261",
    "02201": "02198",
    "02232": "02105",
    "02280": "02195",
    "51515": "51019",
}
# Connecticut's planning regions cut across its old counties, so they share the state's shape.
_PLANNING_REGIONS = "091"


def topology() -> bytes:
    return _TOPOLOGY.read_bytes()


def shape_of(county_id: str | None) -> str | None:
    """The id of a county's shape or a state's. The page lists the places whose shape it does not find."""
    if county_id is None:
        return None
    return county_id[:2] if county_id.startswith(_PLANNING_REGIONS) else _substitutes().get(county_id, county_id)


@cache
def _substitutes() -> dict[str, str]:
    return _DRAWN_AS | {row["old_county_id"]: row["county_id"] for row in read_seed("county_renamings")}
