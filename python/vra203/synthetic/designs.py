"""What differs between the sizes of simulation."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Design:
    """One size of simulation. States and counties are FIPS codes; counties include their state."""

    tribal_areas: dict[int, int]
    """How many tribal areas have their seat in each state."""
    puma_adults: int
    sampling_rate: float
    """The share of households selected in a jurisdiction or tribal area of 10,000 adults."""
    sampling_exponent: float
    """The rate changes with this power of the area's size, between `rate_limits`."""
    rate_limits: tuple[float, float]
    distinct_households: tuple[int, int]
    """The most distinct households per place, of no group and of each community. Any more are copies of those."""
    states: tuple[int, ...] | None = None
    groups: tuple[int, ...] | None = None
    size_exponent: float = 1.0
    """Below 1, shrinks the large counties, except `full_size_counties`."""
    full_size_counties: tuple[int, ...] = ()
    planted_effects: tuple[tuple[int, str, float], ...] = ()
    """County, trait and a shift of its logit: cases too rare to leave to chance."""


TOWNS_PER_STATE = {9: 169, 23: 500, 25: 351, 26: 1520, 33: 248, 44: 39, 50: 251, 55: 1865}

# fmt: off
_NATIONAL_TRIBAL_AREAS = {
    1: 3, 2: 210, 4: 20, 6: 96, 8: 2, 9: 3, 12: 8, 16: 4, 19: 1, 20: 4, 22: 7, 23: 4, 25: 1, 26: 12, 27: 13, 28: 1,
    30: 8, 31: 4, 32: 25, 34: 2, 35: 23, 36: 9, 37: 7, 38: 4, 40: 29, 41: 9, 44: 1, 45: 2, 46: 8, 48: 3, 49: 4,
    51: 2, 53: 27, 55: 11, 56: 1,
}
# fmt: on

DESIGNS = {
    "demo": Design(
        states=(2, 4, 15, 35, 44, 48),
        groups=(2, 4, 9, 27, 33, 45, 48, 49, 51, 52, 54, 59, 60, 70),
        tribal_areas={2: 90, 4: 16, 35: 20, 44: 1, 48: 3},
        puma_adults=60_000,
        sampling_rate=0.0305,
        sampling_exponent=-0.55,
        rate_limits=(0.006, 0.25),
        distinct_households=(120, 500),
        size_exponent=0.6,
        full_size_counties=(35001, 48085, 48491),
        # Two counties that only their state's coverage can reach, and towns above the share threshold.
        planted_effects=((48323, "illiterate", -6), (48479, "illiterate", -6), (44007, "lep", 0.7)),
    ),
    "national": Design(
        tribal_areas=_NATIONAL_TRIBAL_AREAS,
        puma_adults=105_000,
        sampling_rate=0.148,
        sampling_exponent=-0.3,
        rate_limits=(0.096, 0.45),
        distinct_households=(500, 2000),
    ),
}
