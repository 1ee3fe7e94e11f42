"""Communities, and how many adults of each live in each county.

A community is the set of households with one heritage: an Asian or tribal group, one of the six Hispanic origins of
Joyce and others (2012, Table 3), or, in the first row, none. docs/synthetic.md describes the two tables read here.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from vra203.project import read_seed
from vra203.synthetic.designs import Design

FAMILIES = ("hispanic", "asian", "aian")
HISPANIC = 2
_TABLES = Path(__file__).parent
_KILOMETRES_PER_DEGREE = 111.0
_SMALL_COUNTY = 5000


def read_communities() -> pd.DataFrame:
    """One row per community, with its home, its national rates and its family."""
    communities = pd.read_csv(_TABLES / "communities.csv")
    groups = pd.DataFrame(read_seed("language_groups")).astype({"lmg_code": int}).set_index("lmg_code")
    return communities.assign(
        family=communities.lmg_code.map(groups.family).fillna("none"),
        is_latin_american=communities.lmg_code.map(groups.is_latin_american_indian).eq("true"),
        citizen_rate=1 - communities.born_abroad * (1 - communities.naturalized),
    )


def distances(origins: pd.DataFrame, targets: pd.DataFrame) -> np.ndarray:
    """Kilometres from each origin (rows) to each target (columns), on a locally flat map."""
    latitude, longitude = origins.latitude.to_numpy()[:, None], origins.longitude.to_numpy()[:, None]
    east = (longitude - targets.longitude.to_numpy()) * np.cos(np.radians(latitude))
    return _KILOMETRES_PER_DEGREE * np.hypot(latitude - targets.latitude.to_numpy(), east)


def settle_counties(design: Design, rng: np.random.Generator) -> tuple[pd.DataFrame, pd.DataFrame, np.ndarray]:
    """The design's counties and communities, and the expected adults by county (rows) and community (columns)."""
    counties, communities = pd.read_csv(_TABLES / "county_profiles.csv"), read_communities()
    counties = counties.assign(state=counties.county_id // 1000, county=counties.county_id % 1000)
    is_wanted = communities.lmg_code.isin([0, *(design.groups or communities.lmg_code)]).to_numpy()

    citizens = np.zeros((len(counties), len(communities)))
    for family in FAMILIES:
        members = (communities.family == family).to_numpy()
        odds = counties[f"{family}_per_mille"] / (1001 - counties[f"{family}_per_mille"])
        odds *= rng.lognormal(0, 0.1, len(counties))
        family_citizens = (counties.citizens * odds / (1 + odds)).to_numpy()
        mix = _mix_of_family(counties, family_citizens, communities[members], rng) * is_wanted[members]
        citizens[:, members] = family_citizens[:, None] * mix / mix.sum(axis=1, keepdims=True)
    citizens[:, 0] = np.maximum(counties.citizens - citizens.sum(axis=1), 0.01 * counties.citizens)

    shrinkage = np.maximum(counties.citizens.to_numpy() / _SMALL_COUNTY, 1) ** (design.size_exponent - 1)
    shrinkage[counties.county_id.isin(design.full_size_counties)] = 1
    adults = citizens * shrinkage[:, None] / communities.citizen_rate.to_numpy()
    is_inside = counties.state.isin(design.states or counties.state).to_numpy()
    return (
        counties.loc[is_inside, ["state", "county", "latitude", "longitude"]].reset_index(drop=True),
        communities[is_wanted].reset_index(drop=True),
        adults[is_inside][:, is_wanted],
    )


def fit_margins(table: np.ndarray, row_totals: np.ndarray, column_totals: np.ndarray) -> np.ndarray:
    """Iterative proportional fitting, ending on the rows."""
    for _ in range(10):
        table = table * column_totals / np.maximum(table.sum(axis=0), 1e-12)
        table = table * (row_totals / np.maximum(table.sum(axis=1), 1e-12))[:, None]
    return table


def _mix_of_family(
    counties: pd.DataFrame, family_citizens: np.ndarray, members: pd.DataFrame, rng: np.random.Generator
) -> np.ndarray:
    """Divide a family's citizens among its communities: part of each lives near its home, the rest anywhere."""
    near_home = np.exp(-distances(counties, members) / members.reach_km.to_numpy()) * family_citizens[:, None]
    # The mix is most erratic where the family is small.
    spread = 0.9 * (1 + family_citizens[:, None] / 2000) ** -0.2
    anywhere = family_citizens[:, None] * rng.lognormal(-(spread**2) / 2, spread, near_home.shape)
    dispersed = members.dispersed.to_numpy()
    table = (1 - dispersed) * near_home / near_home.sum(axis=0) + dispersed * anywhere / anywhere.sum(axis=0)
    sizes = (members.thousands * members.citizen_rate).to_numpy()
    return fit_margins(table, family_citizens, sizes * family_citizens.sum() / sizes.sum())
