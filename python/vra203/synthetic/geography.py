"""Places: the pieces into which counties, towns and PUMAs cut each other."""

import numpy as np
import pandas as pd

from vra203.places.successions import renamings
from vra203.synthetic.communities import distances, fit_margins
from vra203.synthetic.designs import TOWNS_PER_STATE, Design

KALAWAO, MAUI = 15005, 15009
NO_TRIBAL_AREA = 9999
_SPLIT_COUNTY_CHANCE = 0.25
_TOWNS_PER_CROSSING = 100


def divide_counties(
    counties: pd.DataFrame, county_adults: np.ndarray, design: Design, rng: np.random.Generator
) -> tuple[pd.DataFrame, np.ndarray]:
    """One row per place, and its expected adults by community. `mcd` is 0 outside the town states."""
    counties = counties.assign(adults=county_adults.sum(axis=1))
    records, adults = [], []
    for state, members in counties.groupby("state"):
        pumas, towns = _draw_pumas(members, design.puma_adults, rng), _draw_towns(members, int(state), rng)
        for county in members.itertuples():
            puma, town, fraction = _overlay(pumas[county.Index], towns[county.Index])
            records += [
                (state, county.county, *codes, county.latitude, county.longitude)
                for codes in zip(town, puma, strict=True)
            ]
            adults.append(_segregate(county_adults[county.Index], fraction, rng))
    places = pd.DataFrame(records, columns=["state", "county", "mcd", "puma", "latitude", "longitude"])
    return places, np.concatenate(adults)


def area_ids(places: pd.DataFrame) -> pd.DataFrame:
    """Each place's id at each area level, and its jurisdiction's; null where it is in no such area."""

    def padded(numbers: pd.Series, width: int) -> pd.Series:
        return numbers.astype(str).str.zfill(width).where(numbers > 0)

    ids = pd.DataFrame(
        {
            "state": padded(places.state, 2),
            "county": padded((places.state * 1000 + places.county).replace(KALAWAO, MAUI), 5),
            "mcd": padded(places.state, 2) + padded(places.mcd, 5),
            "puma": padded(places.state, 2) + padded(places.puma, 5),
            "aia": padded(places.aianhh, 4),
            "anrc": padded(places.anrc, 5),
        }
    )
    return ids.assign(jurisdiction=ids.mcd.fillna(ids.county))


def _draw_pumas(counties: pd.DataFrame, target: int, rng: np.random.Generator) -> dict[int, dict[int, float]]:
    """Each county's fraction in each PUMA. Large counties have their own; neighbours share the rest."""
    pumas: dict[int, dict[int, float]] = {}
    shared = {}
    code = 100
    for county in counties.itertuples():
        count = round(county.adults / target) if county.adults >= 0.8 * target else 0
        is_split = count > 0 and county.adults > 1.1 * target and rng.random() < _SPLIT_COUNTY_CHANCE
        left_over = 1.0 if count == 0 else is_split * rng.uniform(0.1, 0.3) * target / county.adults
        sizes = rng.uniform(0.85, 1.15, count)
        pumas[county.Index] = {code + 1 + n: (1 - left_over) * size / sizes.sum() for n, size in enumerate(sizes)}
        code += 100 * (count // 100 + (count > 0))
        if left_over:
            shared[county.Index] = left_over
    pool = counties.loc[list(shared)].assign(adults=lambda pool: pool.adults * list(shared.values()))
    for number, neighbours in enumerate(cluster(pool, round(pool.adults.sum() / target))):
        for index in neighbours:
            pumas[index][code + 100 * number] = shared[index]
    return pumas


def cluster(points: pd.DataFrame, count: int) -> list[pd.Index]:
    """Cut points into compact sets with similar numbers of adults, by halving along the longer side."""
    count = min(count, len(points))
    if count <= 1:
        return [points.index]
    is_wide = 0.8 * np.ptp(points.longitude) > np.ptp(points.latitude)
    points = points.sort_values("longitude" if is_wide else "latitude", kind="stable")
    first = count // 2
    cumulative = points.adults.cumsum().to_numpy() / points.adults.sum()
    cut = int(np.clip(np.abs(cumulative - first / count).argmin() + 1, first, len(points) - (count - first)))
    return cluster(points.iloc[:cut], first) + cluster(points.iloc[cut:], count - first)


def _draw_towns(counties: pd.DataFrame, state: int, rng: np.random.Generator) -> dict[int, dict[int, float]]:
    """Each county's fraction in each town. A few towns reach into the nearest county."""
    if state not in TOWNS_PER_STATE:
        return {index: {0: 1.0} for index in counties.index}
    total = TOWNS_PER_STATE[state]
    appeal = counties.adults.to_numpy() ** 0.25
    counts = 1 + rng.multinomial(total - len(counties), appeal / appeal.sum())
    drawn = 10 * rng.choice(np.arange(10, 9000), total, replace=False)
    present = [renamings("mcd").get(state * 100_000 + code, code) % 100_000 for code in drawn]  # as readers will
    codes = np.split(np.array(present), np.cumsum(counts)[:-1])
    sizes = [{int(code): rng.lognormal(0, 1.15) for code in county_codes} for county_codes in codes]
    nearest = (distances(counties, counties) + np.diag(np.full(len(counties), np.inf))).argmin(axis=1)
    for home in rng.choice(len(counties), 1 + total // _TOWNS_PER_CROSSING, replace=False):
        sizes[nearest[home]][int(codes[home][0])] = 0.3
    return {
        index: {code: size / sum(towns.values()) for code, size in towns.items()}
        for index, towns in zip(counties.index, sizes, strict=True)
    }


def _overlay(pumas: dict[int, float], towns: dict[int, float]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Lay two divisions of a county along one line: the PUMA, town and fraction of each resulting piece."""
    puma_ends, town_ends = (np.cumsum(list(parts.values())).round(9) for parts in (pumas, towns))
    ends = np.union1d(puma_ends, town_ends)
    return (
        np.array(list(pumas))[np.searchsorted(puma_ends, ends)],
        np.array(list(towns))[np.searchsorted(town_ends, ends)],
        np.diff(ends, prepend=0),
    )


def _segregate(adults: np.ndarray, fractions: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Spread a county's communities unevenly over its places, with minorities drawn to the larger ones."""
    if len(fractions) == 1:
        return adults[None, :]
    appeal = rng.lognormal(0, 0.6, (len(fractions), len(adults))) * rng.lognormal(0, 0.7, (len(fractions), 1))
    appeal *= (fractions[:, None] / fractions.mean()) ** 0.4
    appeal[:, 0] = 1
    return fit_margins(appeal * fractions[:, None], fractions * adults.sum(), adults)
