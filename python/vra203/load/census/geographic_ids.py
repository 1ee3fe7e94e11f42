"""The Bureau's geographic identifiers (GEOIDs), with their summary level or bare, as the places of a forecast."""

from collections.abc import Collection

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.load.census import known_codes, places
from vra203.load.formats.selection import matches
from vra203.places.successions import renamings

PLACE = ["area_level", "area_id", "county_id"]
_LEVELS = {"040": ("state", 2), "050": ("county", 5), "060": ("mcd", 10), "250": ("aia", 4)}
_BARE_LEVELS = {1: "state", 2: "state", 4: "county", 5: "county", 9: "mcd", 10: "mcd"}
# Other digits than zeros before US mark a part of the area, such as its rural part.
_WHOLE = "00(?:00)?US"
_GEOID = r"(?a)^(?:(\d{3})(\w{2}|\w{4})US(\w*)|(\d+)(?:[.,]0+)?)$"


def may_be_wanted(ids: pa.Array, states: Collection[int]) -> np.ndarray:
    """A quick first pass over a national file. It keeps whatever it cannot judge."""
    in_states, in_towns = (
        "|".join(f"{state:02}" for state in sorted(group)) or "none"
        for group in (states, known_codes.town_states() & set(states))
    )
    wanted = rf"^\s*((040|050){_WHOLE}({in_states})|060{_WHOLE}({in_towns})|250{_WHOLE})"
    return matches(ids, wanted) | ~matches(ids, r"^\s*(\d{3}\w{2,4}US|\d{11})")


def read_places(ids: pd.Series) -> pd.DataFrame:
    """`PLACE`, `state`, `is_bare` and `is_valid`. The level is blank for any other kind of geography."""
    positions, distinct = pd.factorize(ids.fillna(""))
    parts = pd.Series(distinct, dtype=object).str.upper().str.extract(_GEOID).astype(object)
    summary_level, component, code, bare = (parts[column].fillna("").astype(str) for column in parts)
    level = summary_level.map({key: name for key, (name, _) in _LEVELS.items()}).where(component.isin(("00", "0000")))
    width = summary_level.map({key: width for key, (_, width) in _LEVELS.items()})
    is_bare = bare != ""
    is_valid = is_bare | ((summary_level != "") & (level.isna() | ((code.str.len() == width) & code.str.isdigit())))
    level = level.astype(object).where(~is_bare, bare.str.len().map(_BARE_LEVELS)).where(is_valid)
    number = pd.to_numeric(code.where(~is_bare, bare).where(level.notna())).astype(float)

    is_town = level == "mcd"
    county = (number // 100_000).where(is_town, number.where(level == "county")).replace(renamings("county"))
    state = (county // 1000).fillna(number.where(level == "state"))
    town = number.where(is_town) % 100_000
    town_id = (state * 100_000 + town).replace(renamings("mcd"))
    area_id = places.padded(county, 5)
    for name, codes, digits in (("state", state, 2), ("mcd", town_id, 7), ("aia", number, 4)):
        area_id = area_id.mask(level == name, places.padded(codes, digits))
    # The Bureau's own determinations give a town the county 000.
    county_id = places.padded(county, 5).mask(is_town & (county % 1000 == 0), area_id.map(known_codes.town_counties()))
    # Town 00000 is "county subdivisions not defined", which is water.
    is_other = (is_town & (~state.isin(known_codes.town_states()) | (town == 0))) | (
        (level == "aia") & number.isin(known_codes.HAWAIIAN_HOME_LANDS)
    )
    frame = pd.DataFrame(
        {
            "area_level": level.mask(is_other),
            "area_id": area_id,
            "county_id": county_id,
            "state": state,
            "is_bare": is_bare,
            "is_valid": is_valid,
        }
    )
    return frame.iloc[positions].set_axis(ids.index)
