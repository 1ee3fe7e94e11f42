"""The steps of a forecast that SQL cannot do. docs/methods/forecast.md derives them."""

from collections.abc import Mapping

import pandas as pd

Constants = Mapping[str, float]


def constants_from(seed: pd.DataFrame) -> Constants:
    return dict(zip(seed["name"], seed["value"].astype(float), strict=True))


def other_sample(age: pd.Series) -> pd.Series:
    """The part of the next list's five years of sample that a figure of this age lacks."""
    return (age.abs() / 5).clip(upper=1)
