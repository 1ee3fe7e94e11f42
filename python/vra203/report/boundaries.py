"""The map's shapes, and which of them stands for each county."""

from functools import cache
from pathlib import Path

from vra203.places.successions import successions

_TOPOLOGY = Path(__file__).with_name("assets") / "vendor" / "counties-albers-10m.json"

_DIVIDED_SINCE = "02261"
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
    """The boundaries are of 2017. A code from before or after takes the shape of its first successor, or its parent."""
    counties = [row for row in reversed(successions()) if row.area_level == "county"]
    return {row.old_id: row.area_id for row in counties if row.old_id != _DIVIDED_SINCE} | {
        row.area_id: row.old_id for row in counties if row.old_id == _DIVIDED_SINCE
    }
