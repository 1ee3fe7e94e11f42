"""The public files that carry PUMAs to counties: a crosswalk and the citizen voting-age tabulation."""

import csv
from pathlib import Path

import numpy as np
import pandas as pd

from vra203.synthetic import heritage
from vra203.synthetic.census import GROUP_COLUMNS
from vra203.synthetic.files import appearing_whole
from vra203.synthetic.names import area_name, full_name, state_abbreviations

MARGIN_FACTOR = 1.645
_CROSSWALK_LABELS = {
    "state": "State code",
    "puma12": "PUMA (2012)",
    "county14": "County code (2014)",
    "stab": "State abbreviation",
    "cntyname2": "2014 county name",
    "PUMAname": "PUMA12 name",
    "pop10": "Population (2010)",
    "afact": "puma12 to county14 allocation factor",
    "AFACT2": "county14 to puma12 allocation factor",
    "SYNTHETIC": "Synthetic data",
}
_ONE_RACE = ["aian", "asian", "black", "nhpi", "white"]
_CVAP_CATEGORIES = [*_ONE_RACE, "white_aian", "white_asian", "white_black", "black_aian", "two", "hisp"]
# Standard errors over the square root of the count, near the medians of the real 2015-2019 county file.
_CATEGORY_NOISE, _TOTAL_NOISE = 2.9, 1.0
_MARGIN_OF_ZERO = 12


def round_as_published(counts: np.ndarray | pd.Series) -> np.ndarray:
    """The rule of the Bureau's special tabulations: 1 to 7 become 4, and the rest go to the nearest 5."""
    whole = np.rint(np.asarray(counts, float))
    return np.where((whole >= 1) & (whole <= 7), 4, 5 * np.rint(whole / 5)).astype(int)


def write_crosswalk(cells: pd.DataFrame, places: pd.DataFrame, path: Path, rng: np.random.Generator) -> None:
    """Write allocation factors in the Geocorr 2018 layout, from populations a few years out of date."""
    located = places.assign(county14=_county_ids(places), pop10=cells.groupby("place").population.sum())
    pieces = located.groupby(["state", "puma", "county14"], as_index=False).pop10.sum().query("pop10 > 0")
    population = np.ceil(pieces.pop10 * rng.lognormal(-0.04, 0.04, len(pieces))).astype(int)
    state, puma = pieces.county14.str[:2], pieces.puma.astype(str).str.zfill(5)
    abbreviation = state.map(state_abbreviations())
    columns = (
        state,
        puma,
        pieces.county14,
        abbreviation,
        pieces.county14.map(lambda county: area_name("county", county).removesuffix(" County")) + " " + abbreviation,
        puma.map(lambda code: area_name("puma", code)),
        population,
        (population / population.groupby(state + puma).transform("sum")).round(4),
        (population / population.groupby(pieces.county14).transform("sum")).round(4),
        [1] * len(pieces),
    )
    with appearing_whole(path) as partial, partial.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
        writer.writerows([_CROSSWALK_LABELS, _CROSSWALK_LABELS.values(), *zip(*columns, strict=True)])


def cvap_table(cells: pd.DataFrame, places: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Voting-age citizens by county, race and origin in the wide layout, as a five-year survey would give them."""
    by_place = cells.groupby(["place", _cvap_category(cells)]).citizens.sum().unstack(fill_value=0)
    truth = by_place.groupby(_county_ids(places)).sum().reindex(columns=_CVAP_CATEGORIES, fill_value=0)
    # A gamma draw has the right mean and variance and is never negative.
    estimates = rng.gamma(truth / _CATEGORY_NOISE**2, _CATEGORY_NOISE**2)
    # Population controls make the total steadier than its parts, so the largest part takes up the difference.
    total = rng.gamma(truth.sum(axis=1) / _TOTAL_NOISE**2, _TOTAL_NOISE**2)
    largest = (np.arange(len(truth)), truth.to_numpy().argmax(axis=1))
    estimates[largest] = np.maximum(estimates[largest] + total - estimates.sum(axis=1), 0)
    total = estimates.sum(axis=1)
    variances = _CATEGORY_NOISE**2 * estimates
    variances[largest] += _TOTAL_NOISE**2 * total + variances.sum(axis=1) - 2 * variances[largest]

    county = truth.index.to_series()
    table = pd.DataFrame(
        {
            "state_abb": county.str[:2].map(state_abbreviations()),
            "GEOID": county,
            "geoname": county.map(lambda code: full_name("county", code)),
        }
    )
    suffixes = ["", *(f"_{category}" for category in _CVAP_CATEGORIES)]
    margins = MARGIN_FACTOR * np.sqrt(np.c_[_TOTAL_NOISE**2 * total, variances])
    table[[f"cvap{suffix}" for suffix in suffixes]] = round_as_published(np.c_[total, estimates])
    table[[f"cvap_moe{suffix}" for suffix in suffixes]] = np.maximum(np.rint(margins), _MARGIN_OF_ZERO).astype(int)
    return table.assign(state=county.str[:2])


def _county_ids(places: pd.DataFrame) -> pd.Series:
    """Kalawao stays apart from Maui here, as it does in the real files."""
    return (places.state * 1000 + places.county).astype(str).str.zfill(5)


def _cvap_category(cells: pd.DataFrame) -> np.ndarray:
    is_native = heritage.has_tribal_group(cells[GROUP_COLUMNS].to_numpy())
    is_asian = cells.LMG1 >= heritage.FIRST_ASIAN_GROUP
    is_multiracial = cells.RAC1P == heritage.MULTIRACIAL
    categories = {
        "hisp": cells.HSGP > 0,
        "two": is_asian & is_native,
        "white_aian": is_multiracial & is_native,
        "white_asian": is_multiracial & is_asian,
        "white_black": is_multiracial,
        "aian": is_native,
        "asian": is_asian,
        "black": cells.RAC1P == heritage.BLACK,
    }
    return np.select(list(categories.values()), list(categories), "white")
