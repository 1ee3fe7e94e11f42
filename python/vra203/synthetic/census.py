"""Complete counts of the population: the true totals and the census file."""

import numpy as np
import pandas as pd

from vra203.synthetic.communities import HISPANIC
from vra203.synthetic.geography import NO_TRIBAL_AREA, area_ids
from vra203.synthetic.heritage import FIRST_ASIAN_GROUP, HISP_STARTS, MOST_GROUPS, has_tribal_group
from vra203.synthetic.households import LAST_ILLITERATE_SCHL, VOTING_AGE, Households

# Each count is part of the one before.
COUNTS = ["population", "voting_age", "citizens", "lep_citizens", "illiterate_lep_citizens"]
GROUP_COLUMNS = [f"LMG{number}" for number in range(1, MOST_GROUPS + 1)]
TRIBAL_LEVELS = ("aia", "anrc")
_LEVELS = ("state", "county", "mcd", "puma", *TRIBAL_LEVELS)


def count_cells(households: Households, places: pd.DataFrame) -> pd.DataFrame:
    """The nested counts by place, Hispanic origin (`HSGP`), race and pattern of groups."""
    persons = households.persons
    depth = np.zeros(len(persons["AGEP"]), np.int8)
    is_inside = np.ones(len(depth), bool)
    for test in (
        persons["AGEP"] >= VOTING_AGE,
        persons["CIT"] < 5,
        persons["ENG"] > 1,
        persons["SCHL"] <= LAST_ILLITERATE_SCHL,
    ):
        is_inside &= test
        depth += is_inside

    # Eight one-byte codes read as one number, which is far quicker to group by.
    pattern, patterns = pd.factorize(persons["groups"].view(np.int64).ravel())
    origin = np.searchsorted(HISP_STARTS, persons["HISP"], side="right") - 1
    shape = (len(places), len(HISP_STARTS), 10, len(patterns))
    place = np.repeat(households.place, households.size)
    cell, keys = pd.factorize(np.ravel_multi_index((place, origin, persons["RAC1P"], pattern), shape))
    copies = np.repeat(households.copies, households.size)
    by_depth = np.bincount(cell * len(COUNTS) + depth, copies, len(keys) * len(COUNTS)).reshape(-1, len(COUNTS))

    place, origin, race, pattern = np.unravel_index(keys, shape)
    cells = pd.DataFrame({"place": places.index[place], "HSGP": origin, "RAC1P": race})
    cells[GROUP_COLUMNS] = patterns[pattern].view(np.int8).reshape(-1, MOST_GROUPS)
    cells[COUNTS] = by_depth[:, ::-1].cumsum(axis=1)[:, ::-1].astype(int)
    return cells


def true_totals(cells: pd.DataFrame, places: pd.DataFrame) -> pd.DataFrame:
    """The counts for every area and group with a member, and the denominator of the area's shares."""
    memberships = [cells.loc[cells.HSGP > 0, ["place", *COUNTS]].assign(lmg_code=HISPANIC)]
    for column in GROUP_COLUMNS:
        memberships.append(
            cells.loc[cells[column] > 0, ["place", *COUNTS, column]].rename(columns={column: "lmg_code"})
        )
    by_place = pd.concat(memberships).groupby(["place", "lmg_code"], as_index=False).sum()
    is_native = has_tribal_group(cells[GROUP_COLUMNS].to_numpy())
    is_tribal_group = (by_place.lmg_code != HISPANIC) & (by_place.lmg_code < FIRST_ASIAN_GROUP)

    ids, totals = area_ids(places), []
    for level in _LEVELS:
        members, base = (by_place[is_tribal_group], cells[is_native]) if level in TRIBAL_LEVELS else (by_place, cells)
        base_citizens = base.groupby("place").citizens.sum().groupby(ids[level]).sum()
        members = members.assign(area_level=level, area_id=members.place.map(ids[level]))
        sums = members.groupby(["area_level", "area_id", "lmg_code"], as_index=False)[COUNTS].sum()
        totals.append(sums.assign(base_citizens=sums.area_id.map(base_citizens).astype(int)))
    return pd.concat(totals, ignore_index=True).query("voting_age > 0").reset_index(drop=True)


def census_counts(cells: pd.DataFrame, places: pd.DataFrame) -> pd.DataFrame:
    """Voting-age persons by place and pattern of membership (Joyce and others, 2012, Table 7)."""
    location = places[["state", "county", "mcd", "aianhh", "anrc"]].set_axis(
        ["ST", "CTY", "MCD", "AIANHH", "ANRC"], axis=1
    )
    located = cells[cells.voting_age > 0].join(location.replace({"AIANHH": {0: NO_TRIBAL_AREA}}), on="place")
    counts = located.groupby([*location.columns, "HSGP", *GROUP_COLUMNS], as_index=False).voting_age.sum()
    for column in ("MCD", "ANRC", *GROUP_COLUMNS):
        counts[column] = counts[column].astype("Int32").mask(counts[column] == 0)
    return counts.rename(columns={"voting_age": "VOTAG"})


def tribal_parts(places: pd.DataFrame) -> pd.DataFrame:
    """One row per tribal area or corporation and county or town that holds part of it, inhabited or not."""
    ids = area_ids(places)
    parts = [
        ids.loc[ids[level].notna(), [level, "county", "mcd", "jurisdiction"]]
        .rename(columns={level: "area_id"})
        .assign(area_level=level)
        for level in TRIBAL_LEVELS
    ]
    return pd.concat(parts).drop_duplicates().sort_values(["area_level", "area_id", "county"], ignore_index=True)
