"""A small located survey, drawn at random."""

import numpy as np
import pandas as pd

REPLICATES = [f"PWGTP{index}" for index in range(1, 81)]
WEIGHT, AGE, ENTERED, SERIAL = 73_913, 67, 1987, "2018HU7654321"
FILIPINO, TRIBAL_GROUP, TRIBAL_AREA, COUNTY = 60, 48, "6150", "35001"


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


def planted_survey():
    """With one respondent who has telltale figures, and is alone in a group, a language and a tribal area."""
    persons = random_survey(1)
    persons = persons.assign(YOEP=np.where(persons.CIT > 1, 2005, np.nan), LANP=np.where(persons.ENG > 1, 1200, np.nan))
    respondent = {"SERIALNO": SERIAL, "SPORDER": 1, "ST": 35, "CTY": 1, "AIANHH": int(TRIBAL_AREA), "AGEP": AGE}
    respondent |= {"CIT": 4, "ENG": 4, "SCHL": 3, "HISP": 1, "YOEP": ENTERED, "LANP": 2920}
    respondent |= {"LMG1": FILIPINO, "LMG2": TRIBAL_GROUP} | dict.fromkeys(["PWGTP", *REPLICATES], WEIGHT)
    return pd.concat([persons, pd.DataFrame([respondent])], ignore_index=True)
