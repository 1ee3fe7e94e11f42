"""Each query of docs/papers.md gives what its paper defines, worked out here from the demo's own files."""

import re
from collections.abc import Callable
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from reference_data import ROOT
from running import query
from vra203.project import read_seed
from vra203.synthetic import SyntheticFiles

PAGE = (ROOT / "docs" / "papers.md").read_text(encoding="utf-8")
QUERIES = dict(re.findall(r"^### ([^\n]*)\n.*?```sql\n(.*?)```", PAGE, re.DOTALL | re.MULTILINE))
FAMILIES = {int(row["lmg_code"]): row["family"] for row in read_seed("language_groups")}
GROUP_COLUMNS = [f"LMG{index}" for index in range(1, 9)]
WEIGHTS = ["PWGTP", *(f"PWGTP{index}" for index in range(1, 81))]
QUARTILES = [0, 0.25, 0.5, 0.75, 1]
HISPANIC, FILIPINO = 2, 60

Result = Callable[[str], pd.DataFrame]


@pytest.fixture
def result(demo_results: Path) -> Result:
    return lambda heading: query(demo_results, QUERIES[heading])


@pytest.fixture(scope="module")
def adults(demo_files: SyntheticFiles) -> pd.DataFrame:
    frame = duckdb.read_parquet([str(path) for path in demo_files.persons]).filter("AGEP >= 18").df()
    state = frame.ST.astype(int)
    county = (state * 1000 + frame.CTY).replace(15005, 15009).map("{:05}".format)
    town = (state * 100_000 + frame.MCD.astype(float)).map("{:07.0f}".format)
    is_lep = (frame.CIT < 5) & (frame.ENG.fillna(0) > 1)
    return frame.assign(
        area_id=town.where(frame.MCD.notna(), county),
        LMG0=np.where(frame.HISP > 1, HISPANIC, np.nan),
        is_citizen=frame.CIT < 5,
        is_lep=is_lep,
        is_illiterate=is_lep & (frame.SCHL <= 7),
    )


@pytest.fixture(scope="module")
def members(adults: pd.DataFrame) -> pd.DataFrame:
    """Each adult once for each of their groups."""
    codes = adults[["LMG0", *GROUP_COLUMNS]].astype(float).stack().dropna().droplevel(1)
    return adults.loc[codes.index].assign(lmg_code=codes.to_numpy(int)).reset_index(names="person")


@pytest.fixture(scope="module")
def lep_totals(members: pd.DataFrame) -> pd.DataFrame:
    """The LEP citizens of each jurisdiction and group that has any, under each weight."""
    return members[members.is_lep].groupby(["lmg_code", "area_id"])[WEIGHTS].sum().astype(float)


@pytest.fixture(scope="module")
def hispanic(demo_results: Path, lep_totals: pd.DataFrame) -> pd.DataFrame:
    """The slides' jurisdictions: the model's estimate of each, beside the direct count and its variance."""
    model = query(demo_results, "from estimates where method = 'dirichlet_multinomial' and lmg_code = 2")
    totals = lep_totals.loc[HISPANIC]
    rows = model[model.area_level.isin(["county", "mcd"])].set_index("area_id").loc[totals.index]
    return rows.assign(direct=totals.PWGTP, variance=variance(totals), mspe=rows.lep_citizens_se**2)


def variance(estimates: pd.DataFrame) -> pd.Series:
    """Slud and others (2018), eq. 1."""
    return 4 / 80 * (estimates.sub(estimates.PWGTP, axis=0) ** 2).sum(axis=1)


def test_every_query_on_the_page_is_checked_here() -> None:
    checked = re.findall(r'result\("([^"]+)"\)', Path(__file__).read_text(encoding="utf-8"))
    assert set(checked) == set(QUERIES) and len(QUERIES) == PAGE.count("```sql")


def test_table_1_counts_each_sampled_adult_once(result: Result, adults: pd.DataFrame, members: pd.DataFrame) -> None:
    groups = members.groupby("person").lmg_code.nunique().reindex(adults.index, fill_value=0)
    weights = adults.PWGTP.groupby(groups)
    expected = [weights.size().index, weights.size(), weights.size() / len(adults), weights.sum() / adults.PWGTP.sum()]
    assert_allclose(result("Groups per person").to_numpy(float).T, expected)
    assert groups.max() > 2


def test_table_3_has_the_quartiles_of_the_groups_nested_rates(result: Result, members: pd.DataFrame) -> None:
    table = result("Rates across groups").set_index("stage")
    whole = members.PWGTP.groupby(members.lmg_code).sum()
    for stage, flag in {"citizenship": "is_citizen", "lep": "is_lep", "illiteracy": "is_illiterate"}.items():
        part = (members.PWGTP * members[flag]).groupby(members.lmg_code).sum()
        assert_allclose(table.loc[stage], (part / whole).quantile(QUARTILES))
        whole = part


def test_table_4_has_the_quartiles_of_the_groups_numbers_of_areas(result: Result, members: pd.DataFrame) -> None:
    table = result("Sampled areas").set_index(["kind", "least_sample"])
    tribal = members[members.lmg_code.map(FAMILIES) == "aian"]
    samples = {
        "jurisdiction": pd.crosstab(members.lmg_code, members.area_id),
        "aia": pd.crosstab(tribal.lmg_code, tribal.AIANHH).drop(columns=9999),
    }
    assert len(table) == 6
    for (kind, least), row in table.iterrows():
        assert_allclose(row, (samples[kind] >= least).sum(axis=1).quantile(QUARTILES))


def test_table_4_counts_a_group_with_no_such_area_as_zero(demo_results: Path) -> None:
    without = "with estimates as (from main.estimates where (area_level, lmg_code) != ('aia', 27))"
    table = query(demo_results, f"{without} from ({QUERIES['Sampled areas'].replace(';', '')})")
    assert list(table.minimum == 0) == list(table.kind == "aia")


def test_figure_2_has_just_the_shares_whose_interval_holds_the_threshold(
    result: Result, adults: pd.DataFrame, lep_totals: pd.DataFrame, hispanic: pd.DataFrame
) -> None:
    shares = lep_totals.div(adults[adults.is_citizen].groupby("area_id")[WEIGHTS].sum(), level="area_id").fillna(0)
    errors = variance(shares) ** 0.5
    is_near = (shares.PWGTP - 0.05).abs() <= 1.645 * errors
    figure = result("Shares near the threshold").set_index(["lmg_code", "area_id"]).sort_index()
    assert list(figure.index) == list(shares.index[is_near]) and len(figure) > 10
    share, error = shares.PWGTP[is_near], errors[is_near]
    assert_allclose(
        figure[["lep_share", "lower_limit", "upper_limit", "cv", "direct_error"]].T,
        [share, share - 1.645 * error, share + 1.645 * error, error / share, error],
    )
    modelled = figure.model_error[HISPANIC]
    assert_allclose(modelled, hispanic.lep_share_se[modelled.index])


def test_figure_3_has_the_two_proportions_that_the_prediction_blends(
    result: Result, demo_results: Path, members: pd.DataFrame
) -> None:
    figure = result("Direct and regression rates").set_index("area_id").sort_index()
    group = members[members.lmg_code == FILIPINO]
    sums = group.assign(n=1, lep=group.PWGTP * group.is_lep).groupby("area_id")[["n", "is_lep", "lep", "PWGTP"]].sum()
    sums = sums[sums.n >= 5]
    assert list(figure.index) == list(sums.index) and len(figure) > 5
    assert_allclose(figure.direct_lep_of_adults, sums.lep / sums.PWGTP)
    blend = figure.direct_weight * figure.direct_lep_of_adults + (1 - figure.direct_weight) * figure.mean_lep_of_adults
    estimates = query(demo_results, "from estimates where method = 'dirichlet_multinomial' and lmg_code = ?", FILIPINO)
    predicted = estimates.set_index("area_id").lep_citizens[sums.index]
    assert_allclose(predicted, sums.is_lep + (sums.PWGTP - sums.n) * blend)  # eq. 10 and 11


def test_slide_8_sorts_the_jurisdictions_with_lep_citizens_by_cv(result: Result, hispanic: pd.DataFrame) -> None:
    table = result("Ranges of the CV").set_index(["method", "cv_up_to"]).part_of_jurisdictions
    variations = {
        "direct": hispanic.variance**0.5 / hispanic.direct,
        "dirichlet_multinomial": hispanic.mspe**0.5 / hispanic.lep_citizens,
    }
    for method, cv in variations.items():
        assert set(table[method].index) <= {0.2, 0.3, 0.4, 0.5, 0.61, 1, np.inf}
        assert_allclose(table[method].cumsum(), [(cv <= edge).mean() for edge in table[method].index])
        assert table[method].sum() == pytest.approx(1)


def test_slide_19_has_a_point_for_each_of_them(result: Result, hispanic: pd.DataFrame) -> None:
    points = result("Variance ratios").set_index("area_id").sort_index()
    assert_allclose(10**points.T, [hispanic.variance, hispanic.mspe / hispanic.variance])


def test_slide_21_divides_quantiles_and_not_areas(result: Result, hispanic: pd.DataFrame) -> None:
    table = result("Ratios of quantiles")
    classes = pd.cut(hispanic.sample_size, [0, 6, 10, 20, 50, np.inf]).map(lambda sizes: sizes.right)
    assert len(table) == 5 * (classes.nunique() + 1)
    for size, quantile, ratio in table.to_numpy(float):
        rows = hispanic if np.isnan(size) else hispanic[classes == size]
        assert ratio == pytest.approx(rows.mspe.quantile(quantile) / rows.variance.quantile(quantile))


def test_table_9_marks_the_chosen_covariates_and_their_squares(result: Result, demo_results: Path) -> None:
    table = result("Chosen covariates").set_index("covariate")
    for family, stage, terms in query(
        demo_results, "select distinct family, stage, terms from jurisdiction_classes"
    ).values:
        marks = {name: "xx" if f"{name}*{name}" in terms.split() else "x" for name in re.findall(r"\w+", terms)}
        assert table[f"{family}_{stage}"].dropna().to_dict() == marks
    assert {"x", "xx"} <= set(table.stack())


def test_the_coefficients_are_least_squares_in_the_covariates_own_units(
    result: Result, demo_results: Path, demo_files: SyntheticFiles, members: pd.DataFrame
) -> None:
    given = pd.read_csv(demo_files.area_covariates).rename(columns=str.lower)
    towns = (given.st * 100_000 + given.mcd).map("{:07.0f}".format)
    given.index = towns.where(given.mcd.notna(), (given.st * 1000 + given.cty).map("{:05.0f}".format))
    percentages = given.filter(like="aper_")
    given = given.assign(intercept=1.0, lhshld=np.log(given.lhshld), **np.arcsin(np.sqrt(percentages / 100)))
    proxies = query(demo_results, "from jurisdiction_classes").set_index(["family", "stage", "area_id"]).sort_index()
    regressions = result("Coefficients of the class regressions").groupby(["family", "stage"])
    assert len(regressions) == 4
    for (family, stage), rows in regressions:
        design = pd.DataFrame({term: given[term.split(" * ")].prod(axis=1, skipna=False) for term in rows.term})
        persons = members[members.lmg_code.map(FAMILIES) == family].drop_duplicates("person")
        persons = persons[persons.is_citizen] if stage == "lep" else persons
        hits = persons.PWGTP * (persons.is_lep if stage == "lep" else persons.is_citizen)
        rates = hits.groupby(persons.area_id).sum() / persons.groupby("area_id").PWGTP.sum()
        rates = rates[rates.index.isin(given.drop(columns=["cty", "mcd", "name"]).dropna().index)]
        least_squares = np.linalg.lstsq(design.loc[rates.index], np.arcsin(np.sqrt(rates)))[0]
        assert_allclose(rows.coefficient, least_squares, rtol=1e-6)
        proxy = proxies.proxy[family, stage].dropna()
        assert_allclose(design.loc[proxy.index] @ rows.coefficient.to_numpy(), proxy)


def test_table_10_cuts_the_jurisdictions_in_order_of_their_proxies(result: Result, demo_results: Path) -> None:
    table = result("Sizes of the classes").set_index("class")
    jurisdictions = len(query(demo_results, "from areas where is_jurisdiction"))
    assert "".join(table.index) == "ABCDEFGHIJ" and list(table.sum()) == [jurisdictions] * 4
    for (family, stage), rows in query(demo_results, "from jurisdiction_classes").groupby(["family", "stage"]):
        assert list(table[f"{family}_{stage}"]) == list(rows.groupby("class").size())
        assert rows.groupby("class").proxy.max().dropna().is_monotonic_increasing


def test_table_11_has_ten_classes_only_for_hispanic_and_asian_citizenship_and_lep(
    result: Result, demo_files: SyntheticFiles
) -> None:
    counts = pd.read_csv(demo_files.census_counts)
    families = pd.Series(counts[GROUP_COLUMNS].stack().dropna().unique()).map(FAMILIES).value_counts()
    groups = {"hispanic": counts.HSGP[counts.HSGP > 0].nunique(), "other": 1, **families}
    table = result("Number of models").set_index("family")
    assert set(table.index) == set(groups)
    for family, number in groups.items():
        classes = 10 if family in ("hispanic", "asian") else 1
        assert list(table.loc[family]) == [number * times for times in (1, classes, classes, 1, 2 * classes + 1)]


def test_the_nation_is_the_sum_of_its_jurisdictions_to_within_rounding(
    result: Result, demo_results: Path, demo_files: SyntheticFiles
) -> None:
    nation = result("National totals").set_index("lmg_code")
    truth = pd.read_csv(demo_files.truth).query("area_level == 'state'")
    assert_allclose(nation.voting_age, truth.groupby("lmg_code").voting_age.sum()[nation.index])
    local = query(demo_results, "from estimates where method = 'beta_binomial' and area_level in ('county', 'mcd')")
    counts, groups = ["citizens", "lep_citizens", "illiterate_lep_citizens"], local.groupby("lmg_code")
    assert (nation[counts] - groups[counts].sum()).abs().le(groups.size() / 2 + 3, axis=0).all(axis=None)
    citizens = local.groupby("area_id").base_citizens.first().sum()
    assert_allclose(nation.lep_share, nation.lep_citizens / citizens, rtol=1e-3)  # a few places have no group
    assert_allclose(nation.illiteracy_rate, nation.illiterate_lep_citizens / nation.lep_citizens)


def test_appendix_a_s_ratios_have_the_errors_that_their_counts_allow(result: Result, demo_results: Path) -> None:
    """Eq. 26 and 27 are norms of (numerator − ratio × denominator), so the triangle inequality bounds them."""
    estimates = query(demo_results, "from estimates where method = 'beta_binomial'")
    rows = result("The errors of Appendix A").merge(estimates, validate="1:1")
    assert len(rows) == len(estimates)
    rows = rows[rows.lep_citizens > 0]
    gap = rows.paper_lep_share_se * rows.base_citizens - rows.paper_lep_citizens_se
    assert (gap.abs() <= rows.lep_share * rows.base_citizens_se + 1e-6).all()
    gap = rows.paper_illiteracy_rate_se * rows.lep_citizens - rows.paper_illiterate_lep_citizens_se
    assert (gap.abs() <= rows.illiteracy_rate * rows.paper_lep_citizens_se + 1e-6).all()
    assert rows.paper_citizens_se.between(0, rows.citizens_se + 1e-9, inclusive="right").all()
    assert rows.reported_over_paper.min() > 1 - 1e-9 and rows.reported_over_paper.max() > 2


def test_table_b_sums_to_each_states_direct_total_and_table_a_does_not(
    result: Result, demo_results: Path, lep_totals: pd.DataFrame
) -> None:
    table = result("Fay-Herriot rates").set_index("area_id")
    local = "from estimates where method = 'fay_herriot' and lmg_code = 2 and area_level in ('county', 'mcd')"
    citizens = query(demo_results, local).set_index("area_id").citizens
    sums = table[["table_a", "table_b"]].mul(citizens, axis=0).groupby(lambda area: area[:2]).sum()
    direct = lep_totals.PWGTP[HISPANIC].groupby(lambda area: area[:2]).sum()
    assert_allclose(sums.table_b, direct)
    assert not np.allclose(sums.table_a, direct, rtol=0.01) and table.table_c.between(1e-9, 0.25).all()


def test_the_sexes_and_the_ages_each_average_to_the_whole_heterogeneity(result: Result, demo_results: Path) -> None:
    table = result("Heterogeneity by sex and age").set_index(["rate_name", "strata_of"])
    whole = query(demo_results, "from heterogeneity_summary where is_post_stratified and rate_name = 'lep'").iloc[0]
    for kinds in (["male", "female"], ["18-29", "30-44", "45-59", "60+"]):
        rows = table.loc["lep"].loc[kinds]
        assert rows.strata.sum() == whole.strata
        assert np.average(rows.mean_h_squared, weights=rows.strata) == pytest.approx(whole.h_squared)
    assert_allclose(table.h**2, table.mean_h_squared.clip(0))
