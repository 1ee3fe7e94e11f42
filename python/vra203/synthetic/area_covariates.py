"""The jurisdiction covariates of Joyce and others (2012, Table 8)."""

import numpy as np
import pandas as pd
from scipy.special import expit, ndtr, ndtri

from vra203.synthetic.geography import area_ids
from vra203.synthetic.heritage import FIRST_ASIAN_GROUP, has_tribal_group
from vra203.synthetic.households import LAST_ILLITERATE_SCHL, VOTING_AGE, Households
from vra203.synthetic.names import area_name

_OF_PERSONS = ("pund18", "p1854", "p5564", "p65", "paian", "pasian", "phisp", "pmale")
_SCHOOLING = ("ed1rate", "ed2rate", "ed3rate", "ed4rate")
_POVERTY_LINES = np.array([0.5, 1, 1.25, 1.5, 1.85, 2])
_SMALLEST_SURVEYED = 100
_PERSONS_PER_EFFECTIVE_INTERVIEW = 15


def sum_by_place(households: Households, places: pd.DataFrame) -> pd.DataFrame:
    """The population sums behind the covariates, one row per place."""
    persons = households.persons
    age, schooling = persons["AGEP"], persons["SCHL"]
    is_adult = age >= VOTING_AGE
    values = {
        "pund18": ~is_adult,
        "p1854": is_adult & (age < 55),
        "p5564": (age >= 55) & (age < 65),
        "p65": age >= 65,
        "paian": has_tribal_group(persons["groups"]),
        "pasian": persons["groups"][:, 0] >= FIRST_ASIAN_GROUP,
        "phisp": persons["HISP"] > 1,
        "pmale": persons["SEX"] == 1,
        "age": age,
        "over_60": age >= 60,
        "foreign": persons["CIT"] >= 4,
        "naturalized": is_adult & (persons["CIT"] == 4),
        "ed1rate": is_adult & (schooling <= LAST_ILLITERATE_SCHL),
        "ed2rate": is_adult & (schooling > LAST_ILLITERATE_SCHL) & (schooling < 16),
        "ed3rate": is_adult & (schooling >= 16) & (schooling < 21),
        "ed4rate": is_adult & (schooling >= 21),
    }
    starts = np.cumsum(households.size) - households.size
    per_household = {name: np.add.reduceat(value, starts, dtype=np.int32) for name, value in values.items()}
    per_household |= {
        "persons": households.size,
        "households": np.ones_like(starts),
        "with_children": per_household["pund18"] > 0,
    }
    sums = {
        name: np.bincount(households.place, value * households.copies, len(places))
        for name, value in per_household.items()
    }
    return pd.DataFrame(sums, index=places.index)


def area_covariates(place_sums: pd.DataFrame, places: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """One row per inhabited jurisdiction. Census variables are exact; survey variables carry sampling noise."""
    sums = place_sums.groupby(area_ids(places).jurisdiction).sum().query("persons > 0")
    ids = sums.index.to_series()
    is_town = ids.str.len() > 5
    location = pd.DataFrame(
        {
            "ST": ids.str[:2],
            "CTY": ids.str[2:].mask(is_town),
            "MCD": ids.str[2:].where(is_town),
            "NAME": ids[is_town].map(lambda town: area_name("mcd", town)),
        }
    )
    multi_unit = expit(-2.2 + 0.3 * np.log(sums.persons / 10_000) + rng.normal(0, 0.5, len(sums)))
    census = (100 * sums[list(_OF_PERSONS)].div(sums.persons, axis=0)).assign(
        aveage=sums.age / sums.persons,
        hhsize=sums.persons / sums.households,
        lhshld=sums.households.astype(int),
        phh18=100 * sums.with_children / sums.households,
        avhh60=sums.over_60 / sums.households,
        avhh65=sums.p65 / sums.households,
        psingle=100 * (1 - multi_unit) * rng.uniform(0.8, 0.98, len(sums)),
        pmulti=100 * multi_unit,
        pown=100 * expit(1.4 - 2.5 * multi_unit + rng.normal(0, 0.3, len(sums))),
        thisp=sums.phisp.astype(int),
        tasian=sums.pasian.astype(int),
    )
    return pd.concat([location, census, _survey_variables(sums, rng)], axis=1).round(3)


def _survey_variables(sums: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Birthplace, schooling and poverty, blank for the tiniest jurisdictions."""
    interviews = 10 + (sums.persons.to_numpy() // _PERSONS_PER_EFFECTIVE_INTERVIEW).astype(int)

    def surveyed(parts: np.ndarray) -> np.ndarray:
        return 100 * rng.multinomial(interviews, parts / parts.sum(axis=1, keepdims=True)) / interviews[:, None]

    birthplace = surveyed(np.c_[sums.naturalized, sums.foreign - sums.naturalized, sums.persons - sums.foreign])
    schooling = sums[list(_SCHOOLING)].to_numpy()
    # Incomes are log-normal, and lower where fewer finished school.
    dropouts = schooling[:, :2].sum(axis=1) / schooling.sum(axis=1)
    poverty_rate = expit(-2.7 + 5 * dropouts + rng.normal(0, 0.3, len(sums)))
    below_lines = ndtr(ndtri(poverty_rate)[:, None] + np.log(_POVERTY_LINES) / 1.1)
    poverty = surveyed(np.diff(below_lines, prepend=0, append=1))
    variables = pd.DataFrame(
        np.c_[birthplace[:, :2].sum(axis=1), birthplace[:, 0], surveyed(schooling), poverty],
        index=sums.index,
        columns=["aper_FB", "aper_FBV", *_SCHOOLING, *(f"aper_pov{number}" for number in range(1, 8))],
    )
    is_tiny = (sums.persons < _SMALLEST_SURVEYED) | (sums.persons.rank(method="first") <= 2)
    return variables.mask(is_tiny, axis=0)
