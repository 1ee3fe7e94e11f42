"""Each person's language groups, Hispanic origin and race."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

MOST_GROUPS = 8
# The first HISP code of each origin of Joyce and others (2012, Table 3): none, then 1 to 6, then the end.
HISP_STARTS = np.array([1, 2, 3, 4, 5, 13, 23, 25])
WHITE, BLACK, AMERICAN_INDIAN, ALASKA_NATIVE, OTHER_NATIVE, ASIAN, OTHER_RACE, MULTIRACIAL = 1, 2, 3, 4, 5, 6, 8, 9
FIRST_ASIAN_GROUP = 56
_ALASKA_NATIVE_GROUPS = range(47, 54)
_UNSPECIFIED_NATIVE = 54

# Set to give about the counts of groups per person in Slud and others (2018, Table 1).
_SECOND_GROUP_CHANCE = {"none": 0.0, "hispanic": 0.004, "asian": 0.032, "aian": 0.07}
_FURTHER_GROUP_CHANCES = (0.08, 0.13, 0.3, 0.4, 0.3, 0.2)
_HISPANIC_CHANCE = {"none": 0.0, "hispanic": 1.0, "asian": 0.015, "aian": 0.07}
_LATIN_AMERICAN_HISPANIC_CHANCE = 0.9
_MULTIRACIAL_CHANCE = {"none": 0.012, "hispanic": 0.03, "asian": 0.08, "aian": 0.45}


@dataclass(frozen=True)
class Heritage:
    """One entry per person or household."""

    groups: np.ndarray
    """Asian and tribal group codes in eight columns, highest first, then zeros."""
    hisp: np.ndarray
    rac1p: np.ndarray


def draw_heritage(
    community: np.ndarray,
    is_on_tribal_land: np.ndarray,
    communities: pd.DataFrame,
    state_adults: np.ndarray,
    rng: np.random.Generator,
) -> Heritage:
    """Draw a heritage for each household. Further groups follow their sizes in the state."""

    def happens(chances: pd.Series) -> np.ndarray:
        return rng.random(len(community), np.float32) < chances.to_numpy(np.float32)[community]

    family = communities.family
    codes = communities.lmg_code.where(family.isin(["asian", "aian"]), 0).to_numpy(np.int8)
    groups = np.zeros((len(community), MOST_GROUPS), np.int8)
    groups[:, 0] = codes[community]
    mixed = np.flatnonzero(happens(family.map(_SECOND_GROUP_CHANCE)))
    groups[mixed] = _add_groups(groups[mixed], codes, state_adults * (codes > 0), rng)

    origin = communities.hispanic_origin.to_numpy()[community]
    hispanic_chance = family.map(_HISPANIC_CHANCE).mask(communities.is_latin_american, _LATIN_AMERICAN_HISPANIC_CHANCE)
    also_hispanic = happens(hispanic_chance) & (origin == 0)
    origin_sizes = np.bincount(communities.hispanic_origin, state_adults)[1:]
    origin[also_hispanic] = 1 + rng.choice(6, also_hispanic.sum(), p=origin_sizes / origin_sizes.sum())
    hisp = rng.integers(HISP_STARTS[origin], HISP_STARTS[origin + 1]).astype(np.int8)

    is_multiracial = happens(family.map(_MULTIRACIAL_CHANCE)) & ~is_on_tribal_land
    return Heritage(groups, hisp, _draw_race(groups, origin > 0, is_multiracial, rng))


def _add_groups(groups: np.ndarray, codes: np.ndarray, sizes: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Give each row a second group and a few rows more, mostly of the first group's family, without repeats."""
    is_asian = codes >= FIRST_ASIAN_GROUP
    rows = np.arange(len(groups))
    for column, chance in enumerate((1.0, *_FURTHER_GROUP_CHANCES), start=1):
        rows = rows[rng.random(len(rows)) < chance]
        wants_asian = rng.random(len(rows)) < np.where(groups[rows, 0] >= FIRST_ASIAN_GROUP, 0.92, 0.12)
        # The largest of log size plus Gumbel noise is a draw in proportion to size.
        score = np.log(sizes + 1e-9) + rng.gumbel(size=(len(rows), len(codes)))
        score -= 30 * (wants_asian[:, None] != is_asian)
        score[(groups[rows, :, None] == codes).any(axis=1)] = -np.inf
        groups[rows, column] = codes[score.argmax(axis=1)]
    return -np.sort(-groups, axis=1)


def has_tribal_group(groups: np.ndarray) -> np.ndarray:
    """Whether each row of group codes holds an American Indian or Alaska Native group."""
    # Eight one-byte answers read as one number: several times quicker than `any`.
    return np.ascontiguousarray((groups > 0) & (groups < FIRST_ASIAN_GROUP)).view(np.int64).ravel() != 0


def _draw_race(
    groups: np.ndarray, is_hispanic: np.ndarray, is_multiracial: np.ndarray, rng: np.random.Generator
) -> np.ndarray:
    """RAC1P, consistent with the groups."""
    first, chance = groups[:, 0], rng.random(len(groups), np.float32)
    is_asian = first >= FIRST_ASIAN_GROUP
    races = {
        MULTIRACIAL: is_multiracial | (is_asian & has_tribal_group(groups)),
        ASIAN: is_asian,
        OTHER_NATIVE: first == _UNSPECIFIED_NATIVE,
        ALASKA_NATIVE: np.isin(first, _ALASKA_NATIVE_GROUPS),
        AMERICAN_INDIAN: first > 0,
        OTHER_RACE: chance < np.where(is_hispanic, 0.27, 0.003),
        BLACK: chance > np.where(is_hispanic, 0.98, 0.85),
    }
    return np.select(list(races.values()), list(races), WHITE).astype(np.int8)
