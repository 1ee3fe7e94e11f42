"""A small located survey, drawn at random."""

import numpy as np
import pandas as pd

REPLICATES = [f"PWGTP{index}" for index in range(1, 81)]


def random_survey(seed, households=4000):
    """Sixty counties in two states, with Hispanic, Korean and Navajo persons, some of them in two groups."""
    rng = np.random.default_rng(seed)
    household = np.repeat(np.arange(households), 2)
    county = rng.integers(0, 60, households)[household]
    size = len(household)
    is_hispanic = rng.random(size) < rng.uniform(0.1, 0.5, 60)[county]
    group = rng.choice([np.nan, 27, 64], size, p=[0.8, 0.1, 0.1])
    is_member = is_hispanic | ~np.isnan(group)
    persons = pd.DataFrame(
        {
            "SERIALNO": [f"2018HU{number:07}" for number in household],
            "SPORDER": np.tile([1, 2], households),
            "ST": np.where(county < 30, 35, 8),
            "CTY": county % 30 * 2 + 1,
            "AIANHH": np.where((group == 27) & (county < 3), 2430, 9999),
            "AGEP": rng.integers(10, 90, size),
            "CIT": np.where(is_member & (rng.random(size) < rng.beta(4, 6, 60)[county]), rng.choice([4, 5], size), 1),
            "ENG": np.where(is_member & (rng.random(size) < rng.beta(2, 6, 60)[county]), 3, np.nan),
            "SCHL": rng.integers(5, 25, size),
            "HISP": np.where(is_hispanic, rng.choice([2, 3], size), 1),
            "LMG1": group,
            "PWGTP": rng.integers(5, 400, size),
        }
    )
    factors = rng.choice([0.3, 1, 1, 1.7], (households, 80))[household]
    return pd.concat(
        [persons, pd.DataFrame(np.rint(factors * persons[["PWGTP"]].to_numpy()), columns=REPLICATES)], axis=1
    )
