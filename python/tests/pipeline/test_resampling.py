import duckdb
import numpy as np
import pandas as pd
import pytest

from running import vra203
from small_survey import random_survey
from vra203.evaluation.outcomes import score_outcomes
from vra203.evaluation.resampling import draw_survey
from vra203.options import RunOptions
from vra203.warehouse.loading import read_inputs

REPLICATES = [f"weight_{index}" for index in range(1, 81)]


def prepared(folder, *parts):
    folder.mkdir(exist_ok=True)
    for number, part in enumerate(parts):
        part.to_parquet(folder / f"{number}.parquet", index=False)
    files = tuple(str(folder / f"{number}.parquet") for number in range(len(parts)))
    return read_inputs(RunOptions(person_files=files, year=2018), folder)


def drawn(inputs, seed=1, number=0, threads=1):
    with duckdb.connect(config={"threads": threads}) as connection:
        inputs.load(connection)
        draw_survey(connection, seed, number)
        assert connection.sql("select has_replicates from inputs.survey").fetchall() == [(True,)]
        return connection.sql("from inputs.persons order by all").df()


@pytest.mark.parametrize("dropped", [[], ["SERIALNO", "SPORDER"], [f"PWGTP{index}" for index in range(1, 81)]])
def test_a_survey_depends_on_the_seed_and_not_on_the_order_of_the_files(tmp_path, dropped):
    persons = random_survey(1, households=400).drop(columns=dropped)
    shuffled = persons.sample(frac=1, random_state=0)
    inputs = prepared(tmp_path / "a", persons)
    survey = drawn(inputs)
    in_one_state = shuffled.ST.iloc[0] == shuffled.ST
    parts = [part for _, part in shuffled.groupby(in_one_state)]
    pd.testing.assert_frame_equal(survey, drawn(prepared(tmp_path / "b", *parts), threads=2))
    assert not survey.equals(drawn(inputs, seed=2)) and not survey.equals(drawn(inputs, number=1))


@pytest.mark.parametrize("dropped", [[], ["SERIALNO", "SPORDER"]])
def test_totals_are_unbiased_and_the_replicates_measure_their_variance(tmp_path, dropped):
    persons = random_survey(1, households=1000).drop(columns=dropped)
    inputs = prepared(tmp_path, persons)
    totals = pd.DataFrame([drawn(inputs, number=number)[["weight_0", *REPLICATES]].sum() for number in range(12)])
    # A Poisson count with mean 1/4, times 4, has variance 4.
    units = persons.PWGTP if dropped else persons.groupby(["ST", "SERIALNO"]).PWGTP.sum()
    variance = 4 * (units.astype(float) ** 2).sum()
    assert abs(totals.weight_0.mean() - persons.PWGTP.sum()) < 3 * np.sqrt(variance / len(totals))
    stated = 4 / 80 * (totals[REPLICATES].sub(totals.weight_0, axis=0) ** 2).sum(axis=1)
    assert stated.mean() == pytest.approx(variance, rel=0.15)


def test_a_household_drawn_twice_is_two_whole_households(tmp_path):
    survey = drawn(prepared(tmp_path, random_survey(1, households=1000)))
    assert set(survey.groupby("household_id").size()) == {2}
    assert (survey.weight_1 / survey.weight_0).groupby(survey.household_id).nunique().max() == 1


def test_scores_by_hand():
    place = {"area_level": "state", "area_kind": "state", "lmg_code": 2}
    truth = pd.DataFrame({"area_id": list("abcd"), "true_count": 50.0, "true_illiteracy_rate": 0.1, **place})
    truth = truth.assign(true_share=0.05, family="hispanic", is_truly_covered=False)
    model = pd.DataFrame({"area_id": list("abc"), "lep_share": [0.06, 0.03, 0.06], "lep_share_se": [0.01, 0, None]})
    model = model.assign(method="fay_herriot", lep_citizens=60.0, lep_citizens_se=5.0, illiteracy_rate=0.2)
    direct = model.assign(method="direct", lep_share=0.07, lep_citizens=70.0, illiteracy_rate=[0.3, None, None])
    results = pd.concat([model, direct]).assign(
        sample=0, sample_size=[1001, 1001, 1001] * 2, illiteracy_rate_se=0.1, is_covered=False, **place
    )
    tables = score_outcomes(results.assign(coverage_probability=0.2), truth, ["fay_herriot"])
    scores = tables["accuracy"].query("method == 'fay_herriot'").set_index(["quantity", "sampled_adults"])
    columns = ["domains", "without_interval", "interval_coverage", "squared_error_over_direct", "stated_over_observed"]
    assert list(scores.loc[("lep_share", "over 1,000"), columns]) == pytest.approx([3, 2, 0.5, 0.5, 0.2**0.5])
    assert list(scores.loc[("lep_citizens", "over 1,000"), columns]) == pytest.approx([3, 0, 0, 0.25, 0.5])
    assert list(scores.loc[("illiteracy_rate", "over 1,000"), columns]) == pytest.approx([1, 0, 1, 0.25, 1])
    assert list(scores.loc[("lep_share", "none"), ["without_interval", "bias"]]) == [1, -0.05]
    assert list(tables["state_calibration"].domains) == [1, 3]


@pytest.mark.slow
def test_resampling_scores_the_pipeline_and_tests_pumas(tmp_path, demo_files):
    files = demo_files.public_persons
    finished = vra203("evaluate", *files, "--resample", "--samples", "1", "--methods", "direct", "--out", tmp_path)
    assert finished.returncode == 0, finished.stderr
    assert "as if they were jurisdictions" in finished.stdout and "SYNTHETIC" in finished.stdout
    domains = pd.read_csv(tmp_path / "domains.csv").query("area_level == 'puma' and sample_size >= 100")
    assert len(domains) >= 30
    assert 0.7 < ((domains.lep_share - domains.true_share).abs() < 1.645 * domains.lep_share_se).mean() < 1
    assert domains.is_truly_covered.any() and domains.coverage_probability.between(0.01, 0.99).any()


def test_resampling_needs_files(tmp_path):
    finished = vra203("evaluate", "--resample", "--out", tmp_path)
    assert finished.returncode != 0 and "name them" in finished.stderr
