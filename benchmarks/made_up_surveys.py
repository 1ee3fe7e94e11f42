"""Surveys of persons with known rates, and how near `estimate_rates` comes to them."""

import warnings
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import linalg, special

from vra203.stats import estimate_rates


@dataclass(frozen=True)
class Condition:
    """Logits have a covariate of slope 0.5 and normal area effects, so neither of the fitted models is the true one.

    A household shares its outcome, its weight and its replicate factors. `case_weight` multiplies the weights of those
    with the outcome, who are sampled that much less often.
    """

    rate: float = 0.03
    areas: int = 200
    persons: tuple[int, int] = (10, 50)
    area_sd: float = 0.4
    household: int = 1
    replicates: int = 0
    weight_sd: float = 0.5
    case_weight: float = 1.0


CONDITIONS = {
    "3%": Condition(),
    "3%, equal weights": Condition(weight_sd=0),
    "3%, cases weigh double": Condition(case_weight=2),
    "3%, households of 3, replicates": Condition(household=3, replicates=32),
    "3%, areas differ widely": Condition(area_sd=1),
    "3%, no area effects": Condition(area_sd=0),
    "3%, 15 areas": Condition(areas=15),
    "3%, 3,000 areas": Condition(areas=3000),
    "3%, 3,000 areas, very unequal weights": Condition(areas=3000, weight_sd=0.8),
    "0.5%": Condition(rate=0.005),
    "30%": Condition(rate=0.3),
    "30%, households of 3, replicates": Condition(rate=0.3, household=3, replicates=32),
    "30%, households of 3, no replicates": Condition(rate=0.3, household=3),
    "30%, 8 areas": Condition(rate=0.3, areas=8),
    "15%, 200 to 1,000 persons": Condition(rate=0.15, areas=50, persons=(200, 1000)),
}


def survey(rng: np.random.Generator, condition: Condition) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The persons, and the areas' `x` and `truth`. There are a quarter as many unsampled areas as sampled ones."""
    x, effects = rng.normal(size=(2, condition.areas + condition.areas // 4))
    logits = 0.5 * x + condition.area_sd * effects
    intercepts = np.linspace(-9, 3, 121)
    means = special.expit(intercepts[:, None] + logits).mean(axis=1)
    truth = special.expit(np.interp(condition.rate, means, intercepts) + logits)
    sizes = rng.integers(*condition.persons, condition.areas, endpoint=True)
    area = np.repeat(np.arange(condition.areas), np.rint(sizes / condition.household).astype(int))
    has_outcome = rng.random(len(area)) < special.expit(special.logit(truth[area]) - np.log(condition.case_weight))
    weights = rng.lognormal(3, condition.weight_sd, len(area)) * np.where(has_outcome, condition.case_weight, 1)
    columns = {"area": area, "y": has_outcome.astype(int), "w": weights}
    if condition.replicates:
        # Fay and Train's (1995) factors. Any 80 columns of a larger Hadamard matrix serve for timing.
        signs = linalg.hadamard(2 ** int(np.ceil(np.log2(condition.replicates))))
        factors = 1 + (signs - np.roll(signs, 1, axis=0)) / 2**1.5
        rows = rng.integers(len(signs), size=len(area))
        columns |= {f"w{number + 1}": weights * factors[rows, number] for number in range(condition.replicates)}
    persons = pd.DataFrame({name: np.repeat(values, condition.household) for name, values in columns.items()})
    return persons, pd.DataFrame({"x": x, "truth": truth})


def score(condition: Condition, surveys: int, method: str = "beta_binomial", seed: int = 1) -> pd.Series:
    """The sampled areas' bias, coverage and squared error, and how often each check rejects at 5%."""
    rng, tables, rejections = np.random.default_rng(seed), [], []
    replicates = [f"w{number + 1}" for number in range(condition.replicates)] or None
    for _ in range(surveys):
        persons, areas = survey(rng, condition)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "a typical area expects")
            result = estimate_rates(
                persons, "y", "area", weight="w", replicates=replicates, covariates=areas, formula="x", method=method
            )
        tables.append(result.table.assign(truth=areas.truth))
        rejections.append(result.checks[["normality_p_value", "bias_p_value", "brown_p_value"]] < 0.05)
    table = pd.concat(tables, ignore_index=True)
    is_held, sampled = table.truth.between(table.lower, table.upper), table[table.sample_size > 0]
    squared_error = ((sampled.estimate - sampled.truth) ** 2).mean()
    figures = {
        "mean_over_true": sampled.estimate.mean() / sampled.truth.mean(),
        "held": is_held[sampled.index].mean(),
        "held_unsampled": is_held.drop(sampled.index).mean(),
        "error_over_direct": squared_error / ((sampled.direct - sampled.truth) ** 2).mean(),
        "stated_over_true_error": (sampled.se**2).mean() / squared_error,
    }
    return pd.concat([pd.Series(figures), pd.DataFrame(rejections).mean()])


if __name__ == "__main__":
    for name in ("beta_binomial", "fay_herriot"):
        scores = {
            label: score(given, min(max(8000 // given.areas, 8), 150), name) for label, given in CONDITIONS.items()
        }
        print(name, pd.DataFrame(scores).T.round(3).to_string(), sep="\n")
