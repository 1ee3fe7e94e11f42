"""What is known of each state and PUMA, from the seeds, to hold person files against."""

from collections.abc import Mapping
from functools import cache

import numpy as np

from vra203.load.census import known_codes
from vra203.load.wording import listed
from vra203.project import read_seed


@cache
def state_names() -> dict[int, str]:
    return {int(row["state_fips"]): row["state_name"] for row in read_seed("states")}


@cache
def state_profile(state: int) -> dict[str, float]:
    row = next(row for row in read_seed("state_profiles") if int(row["state_fips"]) == state)
    return {name: float(value) for name, value in row.items()}


@cache
def _puma_populations() -> dict[tuple[int, int], dict[int, int]]:
    found: dict[tuple[int, int], dict[int, int]] = {}
    for row in read_seed("puma_populations"):
        pumas = found.setdefault((int(row["state_fips"]), int(row["puma_vintage"])), {})
        pumas[int(row["puma"])] = int(row["population"])
    return found


def puma_populations(state: int, vintage: int) -> dict[int, int]:
    return dict(_puma_populations().get((state, vintage), {}))


def is_puma(state: int, puma: int) -> bool:
    """In any vintage."""
    is_merged = (state, puma) == (known_codes.LOUISIANA, known_codes.MERGED_PUMA)
    return is_merged or any(puma in pumas for (owner, _), pumas in _puma_populations().items() if owner == state)


def adult_citizens(state: int, year: float) -> float:
    profile = state_profile(state)
    return _at(year, {int(name[-4:]): count for name, count in profile.items() if name.startswith("citizens_")})


def population(state: int, year: float) -> float:
    return _at(year, {census: sum(puma_populations(state, census).values()) for census in (2010, 2020)})


def about(count: float) -> str:
    """To three digits, which is as well as it is known."""
    return f"about {float(f'{count:.3g}'):,.0f}"


def both_totals(weights: Mapping[int, float], year: float) -> str:
    """From the sum of the weights in each state."""
    names = listed((state_names()[state] for state in sorted(weights)), 3)
    known = about(sum(population(state, year) for state in weights))
    return f"The weights sum to {sum(weights.values()):,.0f} persons, where the population of {names} is {known}."


def _at(year: float, counts: Mapping[int, float]) -> float:
    """At the rate of growth between the two nearest years."""
    years = sorted(counts)
    later = int(np.clip(np.searchsorted(years, year), 1, len(years) - 1))
    first, last = years[later - 1], years[later]
    return counts[first] * (counts[last] / counts[first]) ** ((year - first) / (last - first))
