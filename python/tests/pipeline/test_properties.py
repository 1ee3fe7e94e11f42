"""What must not change the answer, and what must change it only one way."""

import pandas as pd
import pytest

from running import query, run_to_success, vra203, warnings_of
from small_survey import REPLICATES, random_survey

pytestmark = pytest.mark.slow
ESTIMATES = "from estimates order by method, area_level, area_id, lmg_code"
DETERMINATIONS = "from determinations where rule_set = 'federal' order by method, area_level, area_id, lmg_code"


def test_row_order_files_workers_and_awkward_paths_change_nothing(small_results, tmp_path):
    folder = tmp_path / 'it\'s {{ a }} what? "*" é'
    (persons := folder / "persons").mkdir(parents=True)
    shuffled = random_survey(1).sample(frac=1, random_state=2)
    shuffled[:3001].to_parquet(persons / "a'.parquet")
    shuffled[3001:].to_csv(persons / "b.csv.gz", index=False)
    (rules := folder / "o'{{ x }}.csv").write_text("rule_set,description\nquoted,it's\n")
    for command in (["run", persons, "--workers", "1", "--rules", rules], ["export", "--format", "csv,parquet"]):
        finished = vra203(*command, "--out", folder.name, cwd=tmp_path)
        assert finished.returncode == 0, finished.stderr
    for table in (ESTIMATES, DETERMINATIONS):
        pd.testing.assert_frame_equal(query(folder, table), query(small_results, table), rtol=1e-6, atol=1e-9)
    assert (folder / "export" / "areas.csv").exists() and list(tmp_path.iterdir()) == [folder]


def test_scaling_all_weights_leaves_direct_shares_alone_and_counts_nested(small_results, tmp_path):
    persons = random_survey(1)
    # So small that most domains have fewer persons than were sampled.
    persons[["PWGTP", *REPLICATES]] /= 250
    persons.to_parquet(tmp_path / "persons.parquet")
    run_to_success(
        tmp_path, tmp_path / "persons.parquet", "--mspe", "published", "--replicates", "8", "--bootstrap", "4"
    )
    scaled, original = query(tmp_path, ESTIMATES), query(small_results, ESTIMATES)
    columns = ["lep_share", "lep_share_se", "illiteracy_rate", "illiteracy_rate_se"]
    pd.testing.assert_frame_equal(
        *(table[table.method == "direct"][columns].reset_index(drop=True) for table in (scaled, original))
    )
    assert scaled.eval("0 <= illiterate_lep_citizens <= lep_citizens <= citizens <= voting_age").all()
    headline = query(tmp_path, "from estimates where method = 'dirichlet_multinomial' and model_tier != 'direct'")
    assert headline.eval("lep_share_se * base_citizens / lep_citizens_se").to_numpy() == pytest.approx(1), "eq. 30"
    assert set(query(tmp_path, "from bootstrap_checks").refits) == {8 + 9 * 4}


@pytest.mark.parametrize(("higher", "lower"), [("federal", "lower"), ("lower", "lowest")])
def test_lowering_thresholds_never_removes_coverage(small_results, higher, lower):
    pairs = query(
        small_results,
        """select high.is_covered as was, low.is_covered as is_now,
            low.coverage_probability - high.coverage_probability as gain
        from determinations as high join determinations as low using (method, area_level, area_id, lmg_code)
        where high.rule_set = ? and low.rule_set = ?""",
        higher,
        lower,
    )
    assert not (pairs.was & ~pairs.is_now).any()
    assert (pairs.is_now & ~pairs.was).any() and pairs.gain.min() > -1e-9


def test_missing_options_and_columns_are_named(small_results):
    for phrase in (
        "--tribal-areas",
        "--census-counts",
        "--area-covariates",
        "no YOEP",
        "no RAC1P",
        "published in 2021",
    ):
        assert phrase in warnings_of(small_results)


def test_without_replicates_errors_come_from_the_weights_and_missing_areas_keep_survey_counts(tmp_path):
    persons = random_survey(1).drop(columns=REPLICATES)
    persons.to_csv(tmp_path / "persons.csv", index=False)
    (tmp_path / "counts.csv").write_text("ST,CTY,HSGP,VOTAG\n35,1,0,9000\n35,1,1,1000\n")
    run_to_success(
        tmp_path,
        tmp_path / "persons.csv",
        "--methods",
        "direct,beta_binomial",
        "--census-counts",
        tmp_path / "counts.csv",
    )
    rows = query(tmp_path, "from estimates where lmg_code = 2").set_index(["method", "area_id"])
    lep = persons.query("ST == 35 and CTY == 1 and HISP > 1 and AGEP >= 18 and CIT < 5 and ENG > 1")
    assert rows.lep_citizens_se["direct", "35001"] == pytest.approx((1.2 * (lep.PWGTP**2).sum()) ** 0.5)
    assert rows.voting_age["beta_binomial", "35001"] == 1000
    assert rows.voting_age["beta_binomial", "35003"] == rows.voting_age["direct", "35003"]
    assert "missing from the census counts" in warnings_of(tmp_path)
    assert set(query(tmp_path, "from covered_jurisdictions").method) == {"beta_binomial"}
