"""Rewrites the constants of the seed `forecast_constants` that say how far a place's figure moves between two lists.

    python scripts/fit_list_changes.py FOLDER

It forecasts the list of 2021 from that of 2016 and from files no later than 2019, and takes the constants under which
the list of 2021 is likeliest. A pair that the list leaves out counts as having failed a test, so the lists' choice of
high figures does not bias the fit. It also prints the scores with each fifth of the states held out of the fit in turn.
"""

import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import optimize, stats

from vra203.methods.forecast import constants_from
from vra203.methods.forecast.blending import DOMAIN_COLUMNS, blend_figures
from vra203.options import RunOptions
from vra203.project import PROJECT_DIRECTORY
from vra203.stats.tails import count_exceeds, rate_exceeds
from vra203.warehouse.building import build_models, connect
from vra203.warehouse.loading import read_inputs

SEED = PROJECT_DIRECTORY / "seeds" / "forecast_constants.csv"
# By family, each constant and the range in which it is sought. A `trend` of these five years is fitted only so that
# it does not pass for the places' own change. The forecast keeps `trend_spread` for the next one, which nothing shows.
FITTED = {
    "hispanic": {"trend": (-0.1, 0.1), "rate_walk": (0.01, 0.3), "town_spread": (0.1, 1.5)},
    "asian": {"trend": (-0.1, 0.1), "share_walk": (0.01, 0.3)},
    "aian": {"tribal_trend": (-0.3, 0.3), "tribal_selection": (1, 1000), "tribal_dispersion": (0, 100)},
}
_FOLDS, _DRAWS = 5, 1000
_TABLES = ("B02018_counties_2014-2018", "B16001_counties_2011-2015", "B16005D_sums_counties_2015-2019")
_PAIRS = """
    select domains.*, areas.state_fips, illiteracy.illiteracy_rate, illiteracy.illiteracy_rate_se,
        area_level in ('aia', 'anrc') as is_tribal,
        least(0.05 * domains.base_citizens, if(is_tribal, null, 10000)) as threshold,
        if(is_tribal, later.lep_share * domains.base_citizens, later.lep_citizens) as official,
        earlier.is_covered is true as was_listed,
        earlier.lep_citizens as earlier_count,
        greatest(earlier.lep_citizens / earlier.base_citizens / 0.05, 1) as height,
        (select rate from work.national_illiteracy) as national_rate
    from work.forecast_domains as domains
    join work.forecast_illiteracy as illiteracy using (domain_id)
    join work.blended_forecasts as blended using (domain_id)
    join areas using (area_level, area_id)
    left join official_coverage as later using (area_level, area_id, lmg_code)
    left join official_estimates as earlier using (area_level, area_id, lmg_code)
    -- A county's figure for a tribe is published only if its tribal area stays, which would bias the fit.
    where if(domains.family = 'aian', is_tribal, is_jurisdiction)
        -- The others are so far below the threshold that their absence says nothing.
        and (official > 0 or was_listed or blended.lep_citizens > threshold / 20)
    order by domain_id
"""


class Backtest(NamedTuple):
    """`figures` were made under the constants of `seed`."""

    pairs: pd.DataFrame
    figures: pd.DataFrame
    seed: pd.DataFrame

    def of(self, is_kept: pd.Series) -> "Backtest":
        pairs = self.pairs[is_kept]
        return Backtest(pairs, self.figures[self.figures.domain_id.isin(pairs.domain_id)], self.seed)


def run_backtest(data: Path) -> Backtest:
    options = RunOptions.from_vars(
        {
            "official": str(data / "official/sect203_Determined_Areas_Only.csv"),
            "cvap": [str(data / f"geography/cvap_{kind}_2015-2019.csv") for kind in ("county", "town")],
            "tables": [str(data / f"tables/{name}.csv") for name in _TABLES],
        }
    )
    with tempfile.TemporaryDirectory() as name:
        inputs = read_inputs(options, folder := Path(name))
        with connect(folder) as connection:
            inputs.load(connection)
        build_models(folder, inputs, "+areas", "+official_coverage", "+official_estimates", "+national_illiteracy")
        with connect(folder) as connection:
            figures = "from work.own_figures union all from work.town_figures"
            return Backtest(*(connection.sql(query).df() for query in (_PAIRS, figures, "from forecast_constants")))


def forecast(backtest: Backtest, values: dict[str, float]) -> pd.DataFrame:
    """The pairs with the `mean`, `se` and `chance` that these constants would have given them."""
    pairs, figures, seed = backtest
    old = constants_from(seed)
    new = {**old, **values}
    # Some constants enter in the models `listed_figures` and `town_figures`, and the others in the blend.
    is_tribal = figures.domain_id.isin(pairs.domain_id[pairs.is_tribal])
    listed = pairs.set_index("domain_id").loc[figures.domain_id].set_axis(figures.index)
    pulls = [each["tribal_selection"] / (each["tribal_selection"] + listed.earlier_count) for each in (old, new)]
    selection = listed.height ** (pulls[0] - pulls[1])
    factor = (np.exp(5 * (new["tribal_trend"] - old["tribal_trend"])) * selection).where(is_tribal, 1)
    factor *= np.exp(values.get("trend", 0) * (listed.date - figures.date))
    is_shared = figures.domain_id.isin(pairs.domain_id[pairs.family == "hispanic"]) & (figures.source == "county")
    spread = new["town_spread"] ** 2 - old["town_spread"] ** 2
    figures = figures.assign(
        figure=figures.figure * factor,
        sampling_variance=(figures.sampling_variance - old["tribal_dispersion"] * is_tribal * figures.figure)
        * factor**2
        + new["tribal_dispersion"] * is_tribal * figures.figure * factor,
        relative_variance=figures.relative_variance + spread * is_shared,
    )
    blended = blend_figures(figures, pairs[DOMAIN_COLUMNS], seed.assign(value=seed["name"].map(new))).to_pandas()
    mean, se = blended.lep_citizens.to_numpy(), np.sqrt(blended.variance.to_numpy())
    illiteracy = rate_exceeds(pairs.illiteracy_rate, pairs.illiteracy_rate_se, pairs.national_rate)
    return pairs.assign(mean=mean, se=se, chance=count_exceeds(mean, se, pairs.threshold.to_numpy()) * illiteracy)


def fit(backtest: Backtest, ranges: dict[str, tuple[float, float]]) -> dict[str, float]:
    def deviance(values: np.ndarray) -> float:
        rows = forecast(backtest, dict(zip(ranges, values, strict=True)) | {"trend_spread": 1e-6}).query("mean > 0")
        density = stats.gamma.logpdf(rows.official, (rows["mean"] / rows.se) ** 2, scale=rows.se**2 / rows["mean"])
        return float(-2 * np.where(rows.official > 0, density, np.log1p(-rows.chance.clip(upper=1 - 1e-6))).sum())

    low, high = np.array(list(ranges.values())).T
    best = optimize.minimize(
        lambda unit: deviance(low + unit * (high - low)), np.full(len(low), 0.4), bounds=[(0, 1)] * len(low), tol=1e-6
    )
    return {name: value for name, value in zip(ranges, low + best.x * (high - low), strict=True) if name != "trend"}


def fitted_constants(backtest: Backtest) -> dict[str, float]:
    fits = (fit(backtest.of(backtest.pairs.family == family), ranges) for family, ranges in FITTED.items())
    return {name: round(float(value), 3) for values in fits for name, value in values.items()}


def held_out_scores(backtest: Backtest) -> pd.DataFrame:
    """The chances of the pairs on the list of 2016, and the intervals of those on the next."""
    folds = backtest.pairs.state_fips.rank(method="dense") % _FOLDS
    rows = pd.concat(
        forecast(backtest.of(is_family & (folds == fold)), fit(backtest.of(is_family & (folds != fold)), ranges))
        for family, ranges in FITTED.items()
        for is_family in [backtest.pairs.family == family]
        for fold in folds[is_family].unique()
    ).query("mean > 0")
    strata = [rows.family, rows.area_level.mask(rows.is_tribal, "tribal area")]
    # A pair is on the list because it came out high, so even right intervals hold fewer than 90% of those.
    draws = np.random.default_rng(1).gamma(
        (rows["mean"] / rows.se) ** 2, rows.se**2 / rows["mean"], (_DRAWS, len(rows))
    )
    is_high, is_held = (
        draws > rows.threshold.to_numpy(),
        np.abs(draws - rows["mean"].to_numpy()) <= 1.645 * rows.se.to_numpy(),
    )
    expected = (
        rows.assign(high=is_high.mean(axis=0), held=(is_high & is_held).mean(axis=0))
        .groupby(strata)[["high", "held"]]
        .sum()
    )
    holds = ((rows.official - rows["mean"]).abs() <= 1.645 * rows.se).where(rows.official > 0).astype(float)
    return pd.DataFrame(
        {
            "listed_in_2016": rows.was_listed.groupby(strata).sum(),
            "mean_chance": rows.chance.where(rows.was_listed).groupby(strata).mean(),
            "stayed": (rows.official > 0).where(rows.was_listed).astype(float).groupby(strata).mean(),
            "listed_in_2021": holds.groupby(strata).count(),
            "intervals_hold": holds.groupby(strata).mean(),
            "right_ones_would": expected.held / expected.high,
        }
    )


if __name__ == "__main__":
    whole, seed = run_backtest(Path(sys.argv[1])), pd.read_csv(SEED)
    seed["value"] = seed["name"].map(fitted_constants(whole)).fillna(seed["value"])
    seed.to_csv(SEED, index=False, lineterminator="\n", float_format="%g")
    print(held_out_scores(whole).round(2).to_string())
