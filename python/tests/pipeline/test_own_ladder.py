"""A user's own tiers, with a covariate of their own."""

import numpy as np
import pandas as pd
import pytest
from scipy import special

from running import query, run_to_success
from small_survey import random_survey
from vra203.errors import InputError
from vra203.load.census.model_ladder import read_ladder
from vra203.load.relations import Reading, from_frame

HEADER = "area_kind,family,step,model_tier,minimum_areas,minimum_sample_size,citizenship_covariates,lep_covariates\n"
SLOPE = 0.8


@pytest.mark.slow
def test_a_planted_covariate_is_recovered_and_the_predictions_follow_it(tmp_path, command):
    rng, persons = np.random.default_rng(5), random_survey(5, households=20_000)
    areas = persons[["ST", "CTY"]].drop_duplicates().assign(**{"Farm Jobs": lambda rows: rng.normal(size=len(rows))})
    rates = special.expit(-1 + SLOPE * persons.merge(areas)["Farm Jobs"])
    persons.assign(ENG=np.where(rng.random(len(persons)) < rates, 3, np.nan)).to_parquet(tmp_path / "persons.parquet")
    areas.to_csv(tmp_path / "areas.csv", index=False)
    (tmp_path / "ladder.csv").write_text(f"{HEADER}jurisdiction,hispanic,1,mine,30,5,c13,farm_jobs c4\n")
    options = ["--area-covariates", tmp_path / "areas.csv", "--model-ladder", tmp_path / "ladder.csv"]
    out = run_to_success(tmp_path / "out", tmp_path / "persons.parquet", "--methods", "dirichlet_multinomial", *options)

    (slope,) = query(out, "from model_parameters where term = 'farm_jobs'").itertuples()
    assert slope.is_accepted and abs(slope.estimate - SLOPE) < 3 * slope.standard_error < 0.2
    steps = query(out, "select nu, terms['farm_jobs'] as jobs from dirichlet_multinomial_steps where lmg_code = 2")
    assert len(steps) == 60 and list(steps.nu) == pytest.approx(list(special.expit(-1 + SLOPE * steps.jobs)), abs=0.06)
    ladder = query(out, "from applied_ladder").groupby("family").model_tier.agg(set)
    assert ladder["hispanic"] == {"mine"} and "full" in ladder["asian"]
    assert "[farm_jobs]" in command("explain", "35001", "--group", "2", "--steps", "--unprotected", "--out", out)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (
            "jurisdiction,asian,1,mine,30,5,,c16",
            "row 2, column lep_covariates: 'c16' is not a covariate.*c1 to c15.*c3, income",
        ),
        ("jurisdiction,asian,1,mine,30,5,c3,", "both a built-in covariate and a column"),
        ("tribal_area,aian,1,mine,30,5,,income", "no rows for tribal areas"),
        ("tribal_area,asian,1,mine,30,5,,", "column family"),
        ("county,asian,1,mine,30,5,,", "column area_kind"),
        ("jurisdiction,asian,1,direct,30,5,,", "cannot name a tier"),
        ("jurisdiction,asian,1,mine,30,0,,", "minimum_sample_size"),
        ("jurisdiction,asian,1,a,30,5,,\njurisdiction,asian,1,b,30,5,,", "row 3: it repeats"),
    ],
)
def test_a_wrong_tier_is_refused_by_its_row_and_column(tmp_path, rows, message):
    given = Reading(
        {"area_covariates": from_frame("area_covariates", pd.DataFrame({"covariate": ["c3", "income"]}))}, [1]
    )
    (tmp_path / "ladder.csv").write_text(HEADER + rows)
    with pytest.raises(InputError, match=message):
        read_ladder(tmp_path / "ladder.csv", given)
