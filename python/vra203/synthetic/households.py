"""The finite population of one state, as distinct households and the number of copies of each.

Copies keep 320 million persons within memory. They begin only where a community has hundreds of households in one
place, so small domains are counted person by person.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import expit, logit

from vra203.synthetic.designs import Design
from vra203.synthetic.heritage import Heritage, draw_heritage
from vra203.synthetic.landscape import Landscape

VOTING_AGE = 18
LAST_ILLITERATE_SCHL = 7
_PUERTO_RICAN = 2
_MEAN_EXTRA_ADULTS = {"none": 0.85, "hispanic": 1.25, "asian": 1.2, "aian": 1.05}
_MEAN_CHILDREN = {"none": 0.5, "hispanic": 1.05, "asian": 0.65, "aian": 0.85}
_MEAN_AGE = {"none": 51, "hispanic": 43, "asian": 47, "aian": 47}
_SELF_RESPONSE = {"none": 0.66, "hispanic": 0.45, "asian": 0.65, "aian": 0.5}
_OUTSIDER_CHANCE = 0.15
_FLUENT_ILLITERACY = 0.0118


@dataclass(frozen=True)
class Households:
    """Distinct households in order of place, and their members in order of household."""

    place: np.ndarray
    """Position among the state's places."""
    copies: np.ndarray
    size: np.ndarray
    responds: np.ndarray
    """Whether the household would answer without a visit."""
    persons: dict[str, np.ndarray]
    """Columns in PUMS coding with 0 for "not applicable", and `years` in the US, and `groups`."""


def draw_households(landscape: Landscape, design: Design, rng: np.random.Generator) -> Households:
    """Draw every distinct household of a state."""
    family = landscape.communities.family
    extra_adults = family.map(_MEAN_EXTRA_ADULTS).to_numpy()
    place, community, copies = _count_households(landscape.adults, extra_adults, design, rng)

    mean_age = family.map(_MEAN_AGE).to_numpy()[community] + 10 * landscape.effects["age"][place, community]
    head_age = VOTING_AGE + 77 * rng.beta(2, 2 * (95 - mean_age) / (mean_age - VOTING_AGE))
    adults = 1 + rng.binomial(4, extra_adults[community] / 4)
    child_rate = family.map(_MEAN_CHILDREN).to_numpy()[community] * np.where(head_age < 52, 1.6, 0.15)
    size = adults + np.minimum(rng.poisson(child_rate), 8)

    household = np.repeat(np.arange(len(size)), size)
    rank = positions_within(size)
    is_adult = rank < adults[household]
    is_on_tribal_land = landscape.places.aianhh.to_numpy()[place] > 0
    outsider_chance = np.where(is_on_tribal_land, _OUTSIDER_CHANCE / 4, _OUTSIDER_CHANCE)[household]
    is_outsider = is_adult & (rank > 0) & (community[household] > 0) & (rng.random(len(rank)) < outsider_chance)
    shared = draw_heritage(community, is_on_tribal_land, landscape.communities, landscape.adults.sum(axis=0), rng)
    heritage = Heritage(shared.groups[household], shared.hisp[household], shared.rac1p[household])
    heritage.groups[is_outsider], heritage.hisp[is_outsider], heritage.rac1p[is_outsider] = 0, 1, 1

    members = _Members(landscape, household, place[household], np.where(is_outsider, 0, community[household]), rng)
    age = _draw_ages(head_age[household], rank, is_adult, rng)
    persons = {
        "AGEP": age,
        "SEX": (1 + (rng.integers(0, 2, len(size))[household] + rank) % 2).astype(np.int8),
        **_draw_traits(members, age, heritage),
        "HISP": heritage.hisp,
        "RAC1P": heritage.rac1p,
        "groups": heritage.groups,
    }
    head_is_lep = persons["ENG"][rank == 0] > 1
    responds = rng.random(len(size)) < family.map(_SELF_RESPONSE).to_numpy()[community] - 0.12 * head_is_lep
    return Households(place, copies, size, responds, persons)


def positions_within(sizes: np.ndarray) -> np.ndarray:
    """0, 1, ... within each of consecutive runs of the given sizes."""
    return np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)


def _count_households(
    adults: np.ndarray, extra_adults: np.ndarray, design: Design, rng: np.random.Generator
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The place, community and number of copies of each distinct household."""
    expected = adults / (1 + extra_adults * (1 - _OUTSIDER_CHANCE))
    outsiders = expected[:, 1:] @ extra_adults[1:] * _OUTSIDER_CHANCE
    expected[:, 0] = np.maximum(adults[:, 0] - outsiders, 0.2 * adults[:, 0]) / (1 + extra_adults[0])
    counts = rng.poisson(expected)
    limits = np.where(np.arange(adults.shape[1]) == 0, *design.distinct_households)
    distinct = np.minimum(counts, limits).ravel()
    stratum = np.repeat(np.arange(counts.size), distinct)
    copies, remainder = np.divmod(counts.ravel()[stratum], distinct[stratum])
    place, community = np.divmod(stratum, adults.shape[1])
    return place, community, copies + (positions_within(distinct) < remainder)


def _draw_ages(head_age: np.ndarray, rank: np.ndarray, is_adult: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """The second adult is near the head's age; further adults are mostly young."""
    chance = rng.random(len(rank), np.float32)
    adult_age = np.select([rank == 0, rank == 1], [head_age, head_age + 14 * chance - 8], VOTING_AGE + 60 * chance**3)
    return np.where(is_adult, np.clip(adult_age, VOTING_AGE, 95), VOTING_AGE * chance).astype(np.int8)


class _Members:
    """Random draws for persons, given their community, place and household."""

    def __init__(
        self,
        landscape: Landscape,
        household: np.ndarray,
        place: np.ndarray,
        community: np.ndarray,
        rng: np.random.Generator,
    ) -> None:
        self.landscape, self.household, self.community, self.rng = landscape, household, community, rng
        self.stratum = place * len(landscape.communities) + community

    def effect(self, trait: str) -> np.ndarray:
        return self.landscape.effects[trait].ravel()[self.stratum]

    def base(self, rate: str) -> np.ndarray:
        """The logit of the community's national rate."""
        return logit(self.landscape.communities[rate].to_numpy(np.float32))[self.community]

    def uniform(self, likeness: float = 0.0) -> np.ndarray:
        """Uniform draws, each of which is the household's own with chance `likeness`.

        This makes relatives alike and leaves each person's chances as they are.
        """
        own = self.rng.random(len(self.household), np.float32)
        if not likeness:
            return own
        shared = self.rng.random(self.household[-1] + 1, np.float32)[self.household]
        return np.where(own < likeness, shared, (own - likeness) / (1 - likeness))

    def happens(self, log_odds: np.ndarray, likeness: float) -> np.ndarray:
        return self.uniform(likeness) < expit(log_odds)

    def may_have(self, rate: str, heritage: Heritage) -> np.ndarray:
        """False for members of a group whose rate is zero, even if it is their second group."""
        communities = self.landscape.communities
        is_barred = np.zeros(128, bool)
        is_barred[communities.lmg_code[communities[rate] == 0]] = True
        allowed = ~is_barred[heritage.groups[:, 0]]
        mixed = np.flatnonzero(heritage.groups[:, 1])
        allowed[mixed] = ~is_barred[heritage.groups[mixed]].any(axis=1)
        return allowed


def _draw_traits(members: _Members, whole_age: np.ndarray, heritage: Heritage) -> dict[str, np.ndarray]:
    """Birthplace, then schooling, citizenship, English and literacy, each depending on those before."""
    age, is_adult = whole_age.astype(np.float32), whole_age >= VOTING_AGE
    abroad_odds = members.base("born_abroad") + members.effect("born_abroad") + np.where(age < 25, age / 10 - 3, 0.2)
    is_from_abroad = members.happens(abroad_odds, 0.85) & members.may_have("born_abroad", heritage)
    years = np.minimum(age * 0.95 * members.uniform(0.8) * np.exp(members.effect("years")), age) * is_from_abroad
    has_college = is_adult & members.happens(members.base("college") + members.effect("college"), 0.6)

    naturalized_odds = members.base("naturalized") + members.effect("naturalized")
    is_naturalized = members.happens(naturalized_odds + 0.09 * (years - 21) + 0.5 * (has_college - 0.5), 0.75)
    is_islander = (members.landscape.communities.hispanic_origin.to_numpy() == _PUERTO_RICAN)[members.community]
    cit = np.select([~is_from_abroad, is_islander, is_naturalized & (years >= 3)], [1, 2, 4], 5)

    lep_odds = np.where(
        is_from_abroad,
        members.base("lep_abroad") + 0.05 * (age - years - 22) + 0.5 * (cit == 5),
        members.base("lep_native") + 0.03 * (age - 45),
    )
    lep_odds += members.effect("lep") - 1.1 * (has_college - 0.4)
    is_lep = members.happens(lep_odds, 0.65)
    is_bilingual = members.happens(lep_odds + 2.8, 0.85)
    eng = np.where(is_lep, 2 + 3 * members.uniform() ** 1.5, is_bilingual) * (age >= 5)

    # The 0.6 makes up for those with college, who cannot be illiterate.
    illiterate_odds = np.where(is_lep, members.base("illiterate") + 0.03 * (age - 55), logit(_FLUENT_ILLITERACY))
    is_illiterate = members.happens(illiterate_odds + 0.6 + members.effect("illiterate"), 0.6)
    is_illiterate &= ~has_college & ~(is_lep & ~members.may_have("illiterate", heritage))
    return {
        "CIT": cit.astype(np.int8),
        "ENG": eng.astype(np.int8),
        "SCHL": _code_schooling(whole_age, has_college, is_illiterate, members.uniform()),
        "years": years.astype(np.int8),
    }


def _code_schooling(
    age: np.ndarray, has_college: np.ndarray, is_illiterate: np.ndarray, chance: np.ndarray
) -> np.ndarray:
    """SCHL in the 24-code book. Each list repeats a code as often as it is common."""
    college = np.array([18, 18, 19, 19, 19, 19, 19, 20, 20, 21, 21, 21, 21, 21, 21, 22, 22, 22, 23, 24], np.int8)
    school = np.array([8, 9, 11, 12, 13, 14, 15, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 16, 17, 17], np.int8)
    little = np.array([1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 3, 4, 5, 6, 6, 7, 7], np.int8)
    pick = np.minimum(chance * len(college), len(college) - 1).astype(np.intp)
    return np.select(
        [age < 3, age < VOTING_AGE, has_college, is_illiterate],
        [np.int8(0), np.maximum(age - 3, 1), college[pick], little[pick]],
        school[pick],
    )
