"""Wachter and Freedman's (2000) measure of how much a rate varies between local areas."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from vra203.stats.arrays import finite_array


@dataclass(frozen=True)
class Heterogeneity:
    """`h_squared` is unbiased and so may be negative: average it before taking a root."""

    h_squared: float
    mean_rate: float
    low_sampling_error: float
    high_sampling_error: float

    @property
    def h(self) -> float:
        return float(np.sqrt(max(self.h_squared, 0.0)))

    @property
    def max_fraction(self) -> float:
        """Ĥ over the most that the mean rate allows (section 2.3); NaN where that is zero."""
        greatest = self.mean_rate * (1 - self.mean_rate)
        return float(self.h / np.sqrt(greatest)) if greatest > 0 else float("nan")


def measure_heterogeneity(rates: ArrayLike, sizes: ArrayLike) -> Heterogeneity:
    """Eq. 4: Ĥ² = Σ(pᵢ − p)²/L − (1 − 1/L)/L · Σ pᵢ(1 − pᵢ)/(Nᵢ − 1), over L areas with unweighted mean rate p.

    `sizes` are the areas' sample sizes Nᵢ, or effective sample sizes for a weighted survey.
    """
    rates, sizes = finite_array(rates, "rates", 1), finite_array(sizes, "sizes", 1)
    if len(rates) != len(sizes):
        raise ValueError(f"sizes has {len(sizes)} values for {len(rates)} areas")
    if len(rates) < 2:
        raise ValueError("heterogeneity needs at least two areas")
    if ((rates < 0) | (rates > 1)).any():
        raise ValueError("rates must lie between 0 and 1")
    if (sizes < 2).any():
        raise ValueError(f"every area needs a sample size of at least two, and row {np.argmax(sizes < 2)} has less")
    areas, mean = len(rates), float(rates.mean())
    return Heterogeneity(
        h_squared=float(rates.var() - (1 - 1 / areas) * np.mean(rates * (1 - rates) / (sizes - 1))),
        mean_rate=mean,
        low_sampling_error=float(np.sqrt(mean * (1 - mean) / sizes.sum())),
        high_sampling_error=float(np.sqrt(rates.var() / (areas - 1))),
    )
