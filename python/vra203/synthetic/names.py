"""Names of areas: real for states and counties, plainly invented for the rest."""

from functools import cache

from vra203.project import read_seed


@cache
def _real_names() -> dict[str, str]:
    states = {row["state_fips"]: row["state_name"] for row in read_seed("states")}
    return states | {row["county_id"]: row["county_name"] for row in read_seed("counties")}


def area_name(level: str, area_id: str) -> str:
    """The name without its state."""
    if level in ("state", "county"):
        return _real_names()[area_id]
    kind = {"mcd": "town", "puma": "PUMA", "aia": "tribal area", "anrc": "regional corporation"}[level]
    return f"Synthetic {kind} {area_id[-5:]}"


def full_name(level: str, area_id: str) -> str:
    """The name as the Bureau's files give it: a county or town is followed by its state."""
    name = area_name(level, area_id)
    return f"{name}, {area_name('state', area_id[:2])}" if level in ("county", "mcd") else name


def state_abbreviations() -> dict[str, str]:
    """Postal abbreviations by state FIPS code."""
    return {row["state_fips"]: row["state_abbreviation"] for row in read_seed("states")}
