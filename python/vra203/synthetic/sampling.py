"""A household sample in the manner of the ACS, with successive-difference replicates."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from vra203.synthetic.designs import Design
from vra203.synthetic.households import Households, positions_within

REPLICATES = 80
_PRIME = REPLICATES - 1
_LOOPS = 10
_FOLLOW_UP_RATE = 0.4
_HOUSEHOLD_ADJUSTMENT, _PERSON_ADJUSTMENT = 0.25, 0.12


@dataclass(frozen=True)
class Sample:
    """One entry per interviewed person, in order of place and selection."""

    person: np.ndarray
    """Position in `Households.persons`."""
    place: np.ndarray
    selection: np.ndarray
    """The household's position among those selected, whether interviewed or not."""
    household: np.ndarray
    """The household's position among those interviewed."""
    rank: np.ndarray
    weight: np.ndarray


def draw_sample(
    households: Households, places: pd.DataFrame, design: Design, scale: float, rng: np.random.Generator
) -> Sample:
    """Select households at random within places, then follow up some of those that do not respond.

    Every step has a known chance or a mean of one, so weighted totals are unbiased for the population's.
    """
    size = np.maximum(places.domain_adults.to_numpy(), 1) / 10_000
    rate = np.minimum(scale * np.clip(design.sampling_rate * size**design.sampling_exponent, *design.rate_limits), 1)
    counts = np.bincount(households.place, households.copies, len(places)).astype(int)
    wanted = _round_at_random(counts * rate, rng)
    addresses = [
        first + rng.choice(count, number, replace=False)
        for first, count, number in zip(np.cumsum(counts) - counts, counts, wanted, strict=True)
    ]
    selected = np.searchsorted(np.cumsum(households.copies), np.concatenate(addresses), side="right")

    # On tribal land every household that does not respond is visited.
    is_certain = households.responds[selected] | (places.aianhh.to_numpy() > 0)[households.place[selected]]
    interview_chance = np.where(is_certain, 1, _FOLLOW_UP_RATE)
    selection = np.flatnonzero(rng.random(len(selected)) < interview_chance)
    interviewed = selected[selection]
    place, members = households.place[interviewed], households.size[interviewed]
    weight = _adjust(1 / (rate[place] * interview_chance[selection]), _HOUSEHOLD_ADJUSTMENT, rng)

    rank = positions_within(members)
    return Sample(
        person=np.repeat((np.cumsum(households.size) - households.size)[interviewed], members) + rank,
        place=np.repeat(place, members),
        selection=np.repeat(selection, members),
        household=np.repeat(np.arange(len(members)), members),
        rank=rank,
        weight=_round_at_random(_adjust(np.repeat(weight, members), _PERSON_ADJUSTMENT, rng), rng),
    )


def replicate_weights(weight: np.ndarray, selection: np.ndarray) -> np.ndarray:
    """Whole-number weights with a row per replicate: the weight times 1 + 2^-1.5 (a_i - a_i+1).

    The factor is that of Fay and Train (1995); a_i is the Hadamard row given to the i-th selected household.
    """
    signs = _difference_signs()
    return weight + signs.take(selection % signs.shape[1], axis=1) * np.rint(weight * 2**-0.5).astype(np.int32)


def hadamard_matrix() -> np.ndarray:
    """Order 80, by Paley's construction from the squares modulo 79. The first row is all ones."""
    residues = np.arange(_PRIME)
    character = np.where(np.isin(residues, residues**2 % _PRIME), 1, -1)
    matrix = np.ones((REPLICATES, REPLICATES), np.int8)
    matrix[1:, 0] = -1
    matrix[1:, 1:] = character[(residues[:, None] - residues) % _PRIME]
    return matrix


@cache
def _difference_signs() -> np.ndarray:
    """(a_i - a_i+1) / 2 by replicate and position. Each loop through the rows takes a longer step, for new pairs."""
    steps = np.repeat(np.arange(1, _LOOPS + 1), _PRIME)
    rows = hadamard_matrix()[1 + np.cumsum(steps) % _PRIME]
    return np.ascontiguousarray(((rows - np.roll(rows, -1, axis=0)) // 2).T)


def _adjust(weight: np.ndarray, spread: float, rng: np.random.Generator) -> np.ndarray:
    """Scatter weights as the ACS's adjustments do, keeping their mean and keeping them at 1 or more."""
    return 1 + (weight - 1) * rng.lognormal(-(spread**2) / 2, spread, len(weight))


def _round_at_random(values: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    return np.floor(values + rng.random(len(values))).astype(np.int32)
