"""The forecast's Python steps on a few made-up rows, against sums done by hand."""

import duckdb
import numpy as np
import pandas as pd
import pytest

from vra203.methods.forecast import constants_from
from vra203.methods.forecast.blending import blend_figures
from vra203.methods.forecast.illiteracy import blend_illiteracy
from vra203.methods.forecast.table_figures import figures_from_tables
from vra203.methods.forecast.table_ratios import POWERS, with_covariates
from vra203.methods.languages import smooth_languages
from vra203.project import read_seed
from vra203.stats.count_ratios import smooth_ratios

SEED = pd.DataFrame(read_seed("forecast_constants"))
CONSTANTS = constants_from(SEED)
RATIOS = pd.DataFrame(
    [("spanish_lep_citizens", 2, 1.0, 0.05), ("group_persons", 64, 0.25, 0.4), ("lep_speakers", 64, 0.5, 0.1)],
    columns=["indicator", "lmg_code", "ratio", "spread"],
).assign(noise=0.5, **dict.fromkeys(POWERS, 0.0))
KOREANS = {"indicator": "group_persons", "lmg_code": 64, "family": "asian", "basis": "B02018"}
SPANISH = {"indicator": "spanish_lep_citizens", "lmg_code": 2, "family": "hispanic", "basis": "B16008"}
THEN = {"year": 2019, "date": 2017.0, "age": 5.0}


def indicators(*rows):
    unknown = ("family_citizens", "asian_persons", "asian_lep_persons", "state_rate", "official_lep_citizens")
    usual = {"area_level": "county", "area_id": "01001", "year": 2024, "span": 5, "date": 2022.0, "age": 0.0}
    usual |= {"growth": 1.0, "dispersion": 20.0, "base_citizens": 1e5, "teaches": False}
    return pd.DataFrame([usual | dict.fromkeys(unknown, np.nan) | row for row in rows])


def figures(*rows, purpose="forecast"):
    return figures_from_tables(indicators(*rows), RATIOS, SEED).to_pandas().query("purpose == @purpose")


def test_spanish_speakers_become_hispanic_citizens_at_a_rate_drawn_toward_the_states():
    rows = [SPANISH | {"value": 230.0, "family_citizens": citizens, "state_rate": 0.1} for citizens in (300, 0)]
    some, none = with_covariates(indicators(*rows).assign(dispersion=22.0), CONSTANTS).exposure
    own = 230 - 115 + 300 * CONSTANTS["not_spanish_share"]  # the others would be 130, which is over half
    assert (some, none) == pytest.approx(((own + 30) / 2, 0))


def test_the_covariates_rise_with_concentration_the_lep_rate_and_citizenship():
    usual = KOREANS | {"indicator": "group_lep_persons", "value": 1e6 / 0.326, "base_citizens": 1e8}
    usual |= {"asian_persons": 1e7, "asian_lep_persons": 3.26e6, "family_citizens": 5.5e6}
    rows = with_covariates(
        indicators(usual, usual | {"asian_lep_persons": 6.52e6, "family_citizens": 2.75e6}), CONSTANTS
    )
    expected = [[1e6, 1, 1, 1], [2e6, 2, 2, 0.5]]
    found = np.column_stack([rows.exposure, np.exp(rows[["concentration", "lep_rate", "citizenship"]])])
    assert found == pytest.approx(np.array(expected), rel=1e-3)


def test_the_more_precise_table_counts_and_an_older_one_is_grown_and_less_sure():
    (best,) = figures(KOREANS | {"value": 4000}, KOREANS | {"indicator": "lep_speakers", "value": 2400}).itertuples()
    assert (best.figure, best.relative_variance, best.sampling_variance) == pytest.approx((1200, 0.01, 10 * 1210))
    (old,) = figures(KOREANS | THEN | {"value": 4000, "growth": 1.5}).itertuples()
    assert (old.figure, old.sampling_variance, old.shows_trend) == (1500, 30 * 1530, False)


def test_a_place_keeps_as_much_of_its_own_ratio_as_its_size_earns():
    def forecast(persons):
        then = KOREANS | THEN | {"value": persons, "official_lep_citizens": persons / 2}
        return figures(then, KOREANS | {"value": 2 * persons}).iloc[0]

    large, small, kept = forecast(4e7), forecast(250), CONSTANTS["own_ratio_kept"]
    assert (large.figure / 2e7, large.relative_variance) == pytest.approx((1 + kept, 0.16 * (1 - kept**2)), rel=1e-3)
    assert small.figure / 125 == pytest.approx(1 + kept / 2) and small.holds_list and "own ratio" in small.basis


def test_a_table_of_the_lists_own_years_adds_nothing_to_a_listed_figure():
    assert figures(KOREANS | THEN | {"value": 4000, "official_lep_citizens": 900}).empty


def test_a_complete_list_teaches_the_ratio_and_a_held_out_state_cannot_see_its_own():
    rows = [
        KOREANS
        | THEN
        | {"area_id": f"{state:02}{county:03}", "value": 1e4, "teaches": True}
        | {"official_lep_citizens": 40_000 if state == 1 else 5000}
        for state in range(1, 6)
        for county in range(2 if state == 1 else 20)
    ]
    assert figures(*rows, purpose="shipped").figure.eq(2500).all()
    held_out = figures(*rows, purpose="held_out").set_index("area_id").figure
    assert held_out["01000"] == pytest.approx(5000, rel=0.03) and held_out["02000"] > 5500
    new = figures(*rows, KOREANS | {"area_id": "56001", "value": 1e4}).set_index("area_id").loc["56001"]
    assert new.is_learnt and new.shows_trend and new.figure > 5500


def blended(*rows, list_dispersion=0.0, kind="group"):
    usual = {"domain_id": 1, "basis": "", "sampling_variance": 0.0, "relative_variance": 0.01, "date": 2022.0}
    given = pd.DataFrame([usual | {"shows_trend": True, "replaces": None} | row for row in rows])
    domains = pd.DataFrame({"domain_id": given.domain_id.unique()})
    domains = domains.assign(
        area_level="county", area_id=domains.domain_id.astype(str), lmg_code=64, date=2022.0, kind=kind
    )
    domains = domains.assign(
        is_rate_controlled=False, is_chosen=domains.domain_id == 1, list_dispersion=list_dispersion
    )
    return blend_figures(given, domains, SEED).to_pandas().set_index("domain_id").squeeze()


def test_each_source_shows_its_own_figure_and_weight():
    table, pums = {"source": "table", "figure": 1000}, {"source": "pums", "figure": 2000, "relative_variance": 0.03}
    found = blended(table, pums)
    assert (found.lep_citizens, found.table_weight, found.pums_lep_citizens) == pytest.approx((1250, 0.75, 2000))
    alone = blended(table | {"replaces": "pums"}, pums)
    assert (alone.lep_citizens, alone.pums_weight, alone.pums_lep_citizens) == (1000, 0, 2000)


def test_the_list_follows_the_trend_of_places_in_other_states():
    listed = {"source": "official", "figure": 1000, "date": 2017.0}
    others = [row | {"domain_id": n} for n in range(2, 99) for row in (listed, {"source": "table", "figure": 800})]
    assert blended(listed, *others).lep_citizens == pytest.approx(800, rel=0.01)
    untrusted = blended(listed, *(row | {"shows_trend": row["source"] == "official"} for row in others))
    drift = 5 * CONSTANTS["share_walk"] ** 2 + (5 * CONSTANTS["trend_spread"]) ** 2
    assert (untrusted.lep_citizens, untrusted.variance) == pytest.approx((1000, (0.01 + drift) * 1000**2))


def test_a_figure_that_a_trend_moves_takes_its_error_with_it():
    listed = {"source": "official", "figure": 1000, "date": 2017.0}
    others = [row | {"domain_id": n} for n in range(2, 999) for row in (listed, {"source": "table", "figure": 500})]
    exact, noisy = (blended(listed | {"sampling_variance": variance}, *others) for variance in (0.0, 200.0**2))
    assert noisy.variance - exact.variance == pytest.approx(100**2, rel=0.01)


def test_a_noisy_earlier_figure_is_no_sign_that_places_drift():
    """The others do not change at all. Their listed figures are off by their stated error of 30%."""
    listed, errors = {"source": "official", "date": 2017.0}, np.random.default_rng(1).normal(0, 0.3, 400)
    others = [
        row | {"domain_id": n}
        for n, error in enumerate(errors, 2)
        for row in (
            listed | {"figure": 1000 * np.exp(error), "relative_variance": 0.09},
            {"source": "table", "figure": 1000, "relative_variance": 0.0},
        )
    ]
    assert blended(listed | {"figure": 1000, "relative_variance": 0.0}, *others).variance < (0.13 * 1000) ** 2


def test_absence_from_the_list_lowers_only_a_figure_near_the_bound():
    bound = {"source": "bound", "figure": 1000, "relative_variance": 0.0}
    near, far = (blended(bound, {"source": "table", "figure": figure}) for figure in (1000, 100))
    assert near.was_left_out and 900 < near.lep_citizens < 940 and far.lep_citizens == pytest.approx(100)
    both_old = blended(bound | {"date": 2017.0}, {"source": "table", "figure": 1000, "date": 2017.0})
    assert both_old.lep_citizens == pytest.approx(near.lep_citizens) and both_old.variance > 5 * near.variance


@pytest.mark.parametrize(("date", "part"), [(2022.0, 0), (2020.0, 0.4), (2012.0, 1), (2029.0, 1)])
def test_the_next_lists_own_error_is_added_once_as_far_as_its_sample_is_new(date, part):
    rows = [{"source": source, "figure": 1000, "date": date} for source in ("official", "pums")]
    assert blended(*rows, list_dispersion=20.0).variance - blended(*rows).variance == pytest.approx(part * 20_000)


def test_between_an_earlier_and_a_later_figure_the_trend_adds_no_error():
    usual = {"figure": 1000, "shows_trend": False}
    found = blended(usual | {"source": "official", "date": 2017.0}, usual | {"source": "pums", "date": 2027.0})
    assert found.variance == pytest.approx((0.01 + 5 * CONSTANTS["share_walk"] ** 2) / 2 * 1000**2)


def test_a_languages_table_and_person_files_are_one_sample():
    rows = [
        {"source": source, "figure": 1000, "sampling_variance": 9000.0, "relative_variance": 0.0}
        for source in ("table", "pums")
    ]
    assert (blended(*rows).variance, blended(*rows, kind="language").variance) == pytest.approx((4500, 9000))


def test_absence_from_the_last_list_says_nothing_of_the_next_lists_own_error():
    rows = [{"source": source, "figure": 1000, "date": 2017.0} for source in ("bound", "table")]
    exact, sampled = blended(*rows), blended(*rows, list_dispersion=20.0)
    assert sampled.lep_citizens == pytest.approx(exact.lep_citizens)
    assert sampled.variance - exact.variance == pytest.approx(20 * exact.lep_citizens)


def illiteracy(*rows, drift=0.0):
    """The group's usual rate is a half, give or take a quarter."""
    sampled = dict.fromkeys(("sampled_lep_citizens", "sampled_rate", "sampled_variance", "sampled_persons"), np.nan)
    usual = {"method": "direct", "lmg_code": 2, "usual_rate": 0.5, "is_covered": False, "age": 5.0}
    usual |= sampled | {"official_rate": 0.0, "official_variance": np.nan}
    seed = pd.DataFrame({"name": ["illiteracy_spread", "illiteracy_drift"], "value": [0.5, drift]})
    given = pd.DataFrame([usual | {"domain_id": place} | row for place, row in enumerate(rows)])
    return blend_illiteracy(given, seed).to_pandas()


SAMPLE = {"sampled_lep_citizens": 16.0, "sampled_persons": 8.0}
COVERED = {"is_covered": True, "official_rate": 0.75, "official_variance": 1 / 64}


def test_illiteracy_is_the_mean_by_precision_of_the_group_the_list_and_the_sample():
    all_three = SAMPLE | {"sampled_rate": 0.5, "sampled_variance": 1 / 64}
    found = illiteracy({}, COVERED, all_three | {"official_rate": 1 / 16, "official_variance": 1 / 16})
    assert list(found.illiteracy_basis) == ["group", "official", "person files and official"]
    assert list(found.illiteracy_rate) == pytest.approx([0.5, 0.75, (0.5 + 1 / 16 + 2 * 0.5) / 4])
    assert list(found.illiteracy_rate_se) == pytest.approx([1 / 4, 1 / 8, 1 / 8])


def test_a_sample_with_no_illiterate_person_only_lowers_its_own_groups_rate():
    found = illiteracy({}, SAMPLE | {"sampled_rate": 0.0, "sampled_variance": 1 / 16}, {"lmg_code": 64})
    assert list(found.illiteracy_rate) == pytest.approx([0.25, 0.2, 0.5])
    assert found.illiteracy_basis[1] == "person files"


def test_an_official_illiteracy_rate_grows_less_sure_with_age():
    variance = 1 / 64 + (0.01 * 0.75) ** 2 * (5 + 5**2)
    assert illiteracy(COVERED, drift=0.01).illiteracy_rate_se.item() == pytest.approx(variance**0.5)


def test_each_language_is_smoothed_with_its_own_spread():
    counts = {7: [0.0, 0, 0, 800], 8: [200.0] * 4}
    rows = pd.DataFrame(
        {"area_id": str(place), "lmg_code": code, "observed": counts[code][place]}
        for place in range(4)
        for code in counts
    ).assign(area_level="puma", expected=200.0, dispersion=20.0)
    found = smooth_languages(duckdb.from_df(rows), SEED).to_pandas().set_index("lmg_code")
    for code, observed in counts.items():
        alone = smooth_ratios(observed, [200] * 4, [20] * 4, CONSTANTS["usual_language_spread"] ** 0.5)
        np.testing.assert_allclose(found.loc[code, ["ratio", "ratio_variance", "own_weight"]].T, alone)
