"""The hybrid MSPE for any data: its arguments checked on the way in, and its results labelled on the way out."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from vra203.stats.arrays import Booleans, Floats, Integers, divide, finite_array
from vra203.stats.hybrid_mspe import HybridMspe, Weightings

QUANTITIES = ("first", "second", "third", "third_over_second")


@dataclass(frozen=True)
class PredictionErrors:
    """The MSPE of the three nested sets' totals, and of the third over the second.

    `terms` has the parts of eq. 27 and 43, the lack-of-fit check and the count of failed refits.
    """

    areas: pd.DataFrame
    regions: pd.DataFrame
    whole: pd.Series
    terms: HybridMspe

    @classmethod
    def labelled(cls, terms: HybridMspe, areas: pd.Index, regions: pd.Index) -> "PredictionErrors":
        units = pd.DataFrame(terms.mspe.T, columns=QUANTITIES)
        by_area, sums = units.iloc[: len(areas)], units.iloc[len(areas) :]
        return cls(
            by_area.set_axis(areas), sums.iloc[: len(regions)].set_axis(regions), sums.iloc[-1].rename(None), terms
        )


def whole_sizes(counts: Floats) -> Floats:
    """The bootstrap draws whole persons, and the precision τ√n gives an area without any no distribution."""
    sizes = np.rint(counts.sum(axis=0))
    if (is_odd := (sizes == 0) | ~np.isclose(sizes, counts.sum(axis=0))).any():
        raise ValueError(
            f"each row of counts must add up to a whole sample size of 1 or more, and row {np.argmax(is_odd)} does not"
        )
    return sizes


def areas_in_fit(in_fit: ArrayLike | None, areas: int) -> Booleans:
    mask = np.ones(areas, dtype=bool) if in_fit is None else np.asarray(in_fit)
    if mask.shape != (areas,) or mask.dtype != bool:
        raise ValueError(f"in_fit must be True or False for each of the {areas} areas")
    return mask


def numbered_regions(regions: ArrayLike | None, areas: int) -> tuple[Integers, pd.Index]:
    """Each area's region as a number, and the labels in order of appearance."""
    if regions is None:
        return np.zeros(areas, dtype=int), pd.Index([])
    codes, labels = pd.Index(regions).factorize()
    if len(codes) != areas or (codes < 0).any():
        raise ValueError(f"regions must have a label for each of the {areas} areas")
    return codes, labels


def survey_weightings(
    counts: Floats, totals: Floats, replicate_totals: ArrayLike | None, kept: int | None, seed: np.random.SeedSequence
) -> Weightings:
    """`counts` is (category, area). Without replicates, one copy of the full sample says that the totals are known."""
    sizes = whole_sizes(counts)
    full = (counts / sizes * totals)[:, None]
    replicated: Floats = full
    if replicate_totals is not None:
        replicated = finite_array(replicate_totals, "replicate_totals", 3).transpose(1, 2, 0)
        if replicated.shape[::2] != counts.shape or replicated.size == 0:
            raise ValueError(f"replicate_totals must have the shape ({len(sizes)} areas, 4 categories, replicates)")
        if not 0.5 < divide(replicated.mean(axis=1).sum(), totals.sum()) < 2:
            raise ValueError("replicate_totals must be weighted totals, and they are far from the size of totals")
    if kept is not None and not 1 <= kept <= replicated.shape[1]:
        raise ValueError(f"replicates must be from 1 to the {replicated.shape[1]} of replicate_totals, not {kept}")
    used = np.sort(np.random.default_rng(seed).permutation(replicated.shape[1])[:kept]) + 1
    return Weightings.from_totals(sizes, np.concatenate([full, replicated], axis=1), used)
