"""GEOIDs without their summary level, in which a district, a ZIP code area or a region can pass for another place."""

import pandas as pd

from vra203.load.census import known_codes
from vra203.load.census.geographic_ids import PLACE, read_places

# The Bureau's names of the other geographies whose codes are as long as a state's, a county's or a town's.
_OTHER_NAME = (
    r"^United States$|^(?:Northeast|Midwest|South|West) Region$|^[\w ]+ Division$|^(?:ZCTA|Census Tract|Block Group)"
    r"|\b(?:Congressional|Delegate|Commissioner|Legislative|House|Senate|Senatorial|Assembly) (?:Sub)?district"
    r"|\b(?:Metro|Micro|Urban|Urbanized) (?:Area|Cluster|Division)|\bNECTA\b|\bRegional Corporation"
)
_TRIBAL_NAME = r"Reservation|Trust Land|Pueblo|Rancheria|Colony|Community|Village|Indian|Tribe|TSA\b|TDSA|ANVSA"
_DISTRICT_NUMBERS = (*range(54), 98)  # 0 is a state's only seat in Congress, and 98 a delegate's
_LEAST_KNOWN = 0.9  # counties come and go


def read_named_places(ids: pd.Series, names: pd.Series) -> pd.DataFrame:
    """As `read_places`, where a row's name may show that its bare code is of another geography."""
    places = read_places(ids)
    bare_names = names[places["is_bare"]].fillna("").astype(str)
    is_other = bare_names.str.contains(_OTHER_NAME, case=False).reindex(ids.index, fill_value=False)
    places.loc[is_other, PLACE] = None
    return places


def first_stranger(places: pd.DataFrame) -> int | None:
    """The first row with an unknown bare code, if there are too many of them for the file to be of these places."""
    bare = places[places["is_bare"] & places["area_level"].notna()]
    is_known = bare["county_id"].isin(known_codes.counties()) | (bare["state"] == known_codes.PUERTO_RICO)
    is_known |= (bare["area_level"] == "state") & bare["state"].isin(known_codes.states())
    return int(is_known.idxmin()) if len(bare) and is_known.mean() < _LEAST_KNOWN else None


def are_tribal_areas(ids: pd.Series, names: pd.Series) -> bool:
    """They have four digits, and so have congressional districts: a state's code and a number."""
    if not (ids.str.fullmatch(r"\d{4}").all() and ids.str.startswith("0").any()):
        return False
    codes = ids.astype(int)
    is_district = (codes // 100).isin([*known_codes.states(), known_codes.PUERTO_RICO]) & (codes % 100).isin(
        _DISTRICT_NUMBERS
    )
    return bool(not is_district.all() or names.fillna("").astype(str).str.contains(_TRIBAL_NAME).any())
