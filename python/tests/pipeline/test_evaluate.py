from pathlib import Path

import duckdb
import pandas as pd
import pytest

from running import vra203
from small_survey import random_survey
from vra203 import evaluation
from vra203.evaluation.scoring import score
from vra203.evaluation.validation import take_subsample
from vra203.options import RunOptions
from vra203.warehouse.loading import read_inputs


@pytest.mark.slow
def test_simulated_samples_score_the_real_pipeline_against_the_truth(tmp_path):
    finished = vra203("evaluate", "--samples", "2", "--methods", "direct,dirichlet_multinomial", "--out", tmp_path)
    assert finished.returncode == 0, finished.stderr
    near = pd.read_csv(tmp_path / "near_the_threshold.csv").set_index("method")
    assert near.squared_error_over_direct["dirichlet_multinomial"] < 0.75
    wrong = pd.read_csv(tmp_path / "wrong_determinations.csv")
    assert (wrong.wrongly_missed > 0).all() and (wrong.wrongly_missed < wrong.truly_covered / 4).all()
    assert "SYNTHETIC" in finished.stdout and "calibration" in finished.stdout


def test_a_domain_with_no_estimate_counts_as_zero_and_missed():
    truth = pd.DataFrame(
        {"area_id": ["a", "b", "c"], "true_share": [0.06, 0.04, 0.06], "is_truly_covered": [True, False, True]}
    )
    results = pd.DataFrame({"area_id": ["a", "b"], "lep_share": [0.06, 0.07], "coverage_probability": [1, 0.5]})
    results = results.assign(method="direct", sample=0, lmg_code=2, sample_size=20, lep_share_se=0.01, is_covered=True)
    tables = score(
        Path(evaluation.__file__).with_name("determinations.sql"), results=results, truth=truth.assign(lmg_code=2)
    )
    near, wrong = tables["near_the_threshold"].iloc[0], tables["wrong_determinations"].iloc[0]
    assert (near.rmse, near.interval_coverage) == pytest.approx((((0.03**2 + 0.06**2) / 3) ** 0.5, 0.5))
    assert (wrong.wrongly_covered, wrong.wrongly_missed, wrong.summed_brier_score) == (1, 1, 1.25)


@pytest.mark.parametrize("dropped", [[], ["SERIALNO", "SPORDER"]])
def test_the_fifths_divide_the_sample_and_keep_its_total_weight(tmp_path, dropped):
    persons = random_survey(1, households=500).drop(columns=dropped)
    persons.to_csv(tmp_path / "persons.csv", index=False)
    inputs = read_inputs(RunOptions(person_files=(str(tmp_path / "persons.csv"),), year=2018), tmp_path)

    def sums(fifth, is_complement):
        with duckdb.connect() as connection:
            inputs.load(connection)
            take_subsample(connection, fifth, is_complement=is_complement)
            return connection.sql("select count(*), sum(weight_0) from inputs.persons").fetchall()[0]

    fifths = [sums(fifth, False) for fifth in range(1, 6)]
    assert [count for count, _ in fifths] == [200] * 5
    assert sum(weight for _, weight in fifths) / 5 == persons.PWGTP.sum()
    assert sums(1, True) == (800, pytest.approx((persons.PWGTP.sum() - fifths[0][1] / 5) * 1.25))


@pytest.mark.slow
def test_validation_tests_each_fifth_against_the_rest(tmp_path):
    random_survey(2, households=20_000).to_parquet(tmp_path / "persons.parquet")
    finished = vra203(
        "evaluate", tmp_path / "persons.parquet", "--methods", "fay_herriot", "--unprotected", "--out", tmp_path / "out"
    )
    assert finished.returncode == 0, finished.stderr
    tests = pd.read_csv(tmp_path / "out" / "test_statistics.csv")
    assert set(tests.fifth) == {1, 2, 3, 4, 5} and tests.notna().all(axis=None)
    assert not tests.duplicated(["method", "fifth", "area_id", "lmg_code"]).any()
    summary = pd.read_csv(tmp_path / "out" / "test_summary.csv").query("method == 'fay_herriot'")
    assert len(summary) == 2 and summary.standard_deviation.between(0.8, 1.4).all()
    assert pd.read_csv(tmp_path / "out" / "variance_reduction.csv").set_index("method").reduction["fay_herriot"] > 0
