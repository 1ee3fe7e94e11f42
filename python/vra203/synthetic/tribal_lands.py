"""Tribal areas, carved out of places, and Alaska's regional corporations."""

import numpy as np
import pandas as pd

from vra203.synthetic.communities import distances
from vra203.synthetic.designs import Design
from vra203.synthetic.geography import cluster

_ALASKA = 2
_CORPORATIONS = 12
_FIRST_VILLAGE_CODE = 6000
_CROSSING_CHANCE = 0.25
_HOME_TRIBE_SHARE = 0.72
_SMALLEST_PART = 40
# "All other tribes" and "not specified" are reported in nearly every tribal area.
_CATCH_ALL_GROUPS = (45, 54)
_CATCH_ALL_SHARE = 0.06


def carve_tribal_areas(
    places: pd.DataFrame, adults: np.ndarray, communities: pd.DataFrame, design: Design, rng: np.random.Generator
) -> tuple[pd.DataFrame, np.ndarray]:
    """Add a place for each part of each tribal area, and sort geographically. `aianhh` and `anrc` are 0 for none."""
    places = places.assign(aianhh=0, anrc=_draw_corporations(places))
    is_tribal = (communities.family == "aian").to_numpy()
    natives = adults[:, is_tribal].sum(axis=1)
    native_share = natives / adults.sum(axis=1)
    rooted = adults * (is_tribal & ~communities.is_latin_american.to_numpy()) * (1 - communities.dispersed.to_numpy())
    parts = _draw_parts(places, np.sqrt(natives) * native_share, rooted, design, rng)

    host = parts.host.to_numpy()
    on_tribal_land = np.clip(2 * native_share[host] ** 0.7, 0.05, 0.85)
    claim = (parts.claim / parts.groupby("host").claim.transform("sum")).fillna(0).to_numpy()
    part_natives = np.where(claim > 0, np.maximum(natives[host] * on_tribal_land * claim, _SMALLEST_PART), 0)

    mix = adults[host] * is_tribal / natives[host, None] * (1 - _HOME_TRIBE_SHARE)
    mix[np.arange(len(parts)), parts.tribe] += _HOME_TRIBE_SHARE
    mix[:, communities.lmg_code.isin(_CATCH_ALL_GROUPS)] += _CATCH_ALL_SHARE
    outsiders = adults[host] * ~is_tribal
    outsiders *= (rng.lognormal(-1.5, 0.8, len(parts)) / outsiders.sum(axis=1))[:, None]
    part_adults = part_natives[:, None] * (mix / mix.sum(axis=1, keepdims=True) + outsiders)

    remaining = adults.copy()
    for columns in (is_tribal, ~is_tribal):
        taken = np.bincount(host, part_adults[:, columns].sum(axis=1), len(places))
        remaining[:, columns] *= np.maximum(1 - taken / adults[:, columns].sum(axis=1), 0.1)[:, None]

    part_places = places.iloc[host].assign(aianhh=parts.aianhh.to_numpy(), anrc=parts.anrc.to_numpy())
    everywhere = pd.concat([places, part_places], ignore_index=True).sort_values(
        ["state", "county", "mcd", "puma", "aianhh"]
    )
    return everywhere.reset_index(drop=True), np.concatenate([remaining, part_adults])[everywhere.index]


def _draw_corporations(places: pd.DataFrame) -> np.ndarray:
    """Give each Alaskan county to one of twelve regions."""
    counties = places[places.state == _ALASKA].drop_duplicates("county").set_index("county").assign(adults=1)
    regions = cluster(counties, _CORPORATIONS)
    codes = {county: 1000 * (number + 1) + 10 for number, region in enumerate(regions) for county in region}
    return np.where(places.state == _ALASKA, places.county.map(codes), 0).astype(int)


def _draw_parts(
    places: pd.DataFrame, appeal: np.ndarray, rooted: np.ndarray, design: Design, rng: np.random.Generator
) -> pd.DataFrame:
    """One row per part of a tribal area: the place that hosts it, its tribe, and its claim on the host's natives."""
    state, county = places.state.to_numpy(), (places.state * 1000 + places.county).to_numpy()
    anrc = places.anrc.to_numpy()
    codes = {False: iter(range(10, 5000, 10)), True: iter(range(_FIRST_VILLAGE_CODE, 8000, 5))}
    parts = []
    for seat_state, count in design.tribal_areas.items():
        is_alaska = seat_state == _ALASKA
        chance = appeal * (state == seat_state)
        seats = rng.choice(len(places), count, p=chance / chance.sum())
        for number, (seat, distance) in enumerate(zip(seats, distances(places.iloc[seats], places), strict=True)):
            code = next(codes[is_alaska])
            tribe = rng.choice(rooted.shape[1], p=rooted[seat] ** 2 / (rooted[seat] ** 2).sum())
            claim = rng.lognormal(0, 0.7 if is_alaska else 1.4)
            crosses = rng.random() < _CROSSING_CHANCE / (5 if is_alaska else 1)
            # Each state's first area also holds land where nobody lives, which no sample can reveal.
            claims = [claim, claim / 3, 0.0] if number == 0 else [claim, claim / 3] if crosses else [claim]
            host = seat
            for part_claim in claims:
                parts.append((code, anrc[seat], host, tribe, part_claim))
                distance[(county == county[host]) | ((state == _ALASKA) != is_alaska)] = np.inf
                host = distance.argmin()
    return pd.DataFrame(parts, columns=["aianhh", "anrc", "host", "tribe", "claim"])
