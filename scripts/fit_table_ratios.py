"""Rewrites the fitted values in the seeds `table_ratios`, `group_illiteracy_rates` and `forecast_constants`.

    python scripts/fit_table_ratios.py FOLDER

The ratios are first fitted to PUMAs, where the 2018 PUMS gives both a table's count and the law's. Those are mostly
small communities, so the ratios of the tables that also count non-citizens then learn from the list of 2016 too.
Nothing here has seen a later list, or any list's figures beside table B16008, so those remain fair tests.
"""

import sys
import tempfile
import zipfile
from pathlib import Path

import duckdb
import pandas as pd

from vra203.load.census.official import read_official
from vra203.methods.forecast import Constants, constants_from
from vra203.methods.forecast.table_ratios import COVARIATES, POWERS, expected_counts, learn, with_covariates
from vra203.project import PROJECT_DIRECTORY
from vra203.stats.evidence import count_given_below

SEEDS = PROJECT_DIRECTORY / "seeds"
_QUERIES = Path(__file__).with_suffix(".sql").read_text(encoding="utf-8")
_FILES = {
    "groups_2018": "tables/B02018_counties_2014-2018.csv",
    "asians_2019": "tables/B16005D_sums_counties_2015-2019.csv",
    "speakers_2015": "tables/B16001_counties_2011-2015.csv",
    "speakers_2018": "tables/states_2018/acs-acs1-2018-GROUP_B16008_DATA.csv",
    "cvap_2014": "geography/cvap_county_2010-2014.csv",
    "cvap_2019": "geography/cvap_county_2015-2019.csv",
}
_LISTS = ("official/sect203_Determined_Areas_Only.csv", "official/alaska_all_counties_2016.csv")
_FIRST_DOUBT = 0.5  # the prior standard deviation of a coefficient, before any data
_ROUNDS = 20


def fitted_seeds(folder: Path) -> dict[str, pd.DataFrame]:
    with duckdb.connect() as connection, tempfile.TemporaryDirectory() as scratch:
        for path in (folder / "pums" / "2018").glob("*.zip"):
            with zipfile.ZipFile(path) as archive:
                archive.extractall(scratch, [name for name in archive.namelist() if name.endswith(".csv")])
        pums = connection.read_csv(f"{scratch}/*.csv", all_varchar=True, header=True, sep=",", sample_size=1)
        pums.create_view("pums")
        for name in ("race_codes", "language_groups", "table_lines", "forecast_constants", "states"):
            connection.read_csv(str(SEEDS / f"{name}.csv")).create_view(name)
        for name, path in _FILES.items():
            connection.register(name, pd.read_csv(folder / path, dtype={"GEOID": str}, encoding="latin-1"))
        connection.register("official", pd.concat(read_official(folder / path).rows for path in _LISTS))
        connection.execute(_QUERIES)
        seed = connection.table("constants").df()
        constants = constants_from(seed)
        pumas, listed = (with_covariates(connection.table(name).df(), constants) for name in ("pumas", "listed"))
        # These PUMAs are too few, and too unlike the most Hispanic counties, to improve on B16008's two corrections.
        pumas.loc[pumas.indicator == "spanish_lep_citizens", COVARIATES] = 0.0
        ratios = connection.table("wanted").df().assign(ratio=0.5, spread=0.3, noise=0.5, **dict.fromkeys(POWERS, 0.0))
        ratios = _learn_from_covered(listed, learn(pumas, ratios, _FIRST_DOUBT), constants)
        return {
            "table_ratios": ratios.round(3),
            "group_illiteracy_rates": connection.table("illiteracy").df().round(3),
            "forecast_constants": seed,
        }


def _learn_from_covered(rows: pd.DataFrame, prior: pd.DataFrame, constants: Constants) -> pd.DataFrame:
    """Covered places are those whose figures came out high, so alone they would raise the ratios.

    Each place that was left out, yet is near enough to tell something, takes its expected figure below its bound. That
    is the EM algorithm of Dempster, Laird and Rubin (1977), with the variances of the covered places.
    """
    ratios = learn(rows, prior, constants["coefficient_spread"])
    start = prior.assign(noise=ratios.noise, spread=ratios.spread)
    for _ in range(_ROUNDS):
        fitted = expected_counts(rows, ratios)
        near = fitted[fitted.official_lep_citizens.isna() & (fitted.expected > fitted.bound / 2)]
        variance = near.noise * near.dispersion * near.expected + (near.spread * near.expected) ** 2
        below, _ = count_given_below(near.expected, variance, near.bound, 0.0, constants["absence_escape"])
        filled = rows.assign(official_lep_citizens=rows.official_lep_citizens.fillna(pd.Series(below, near.index)))
        ratios = learn(filled, start, constants["coefficient_spread"], keep_variances=True).assign(spread=start.spread)
    return ratios


if __name__ == "__main__":
    for seed, rows in fitted_seeds(Path(sys.argv[1])).items():
        rows.to_csv(SEEDS / f"{seed}.csv", index=False, lineterminator="\n", float_format="%g")
