"""Real files, whole and cut in the ways that users cut them."""

import zipfile
from functools import cache

import numpy as np
import pandas as pd
import pytest

from reference_data import reference
from vra203.errors import InputError
from vra203.options import RunOptions
from vra203.warehouse.loading import read_inputs

COLUMNS = ["SERIALNO", "ST", "PUMA", "AGEP", "SEX", "CIT", "ENG", "SCHL", "HISP", "RAC1P", "PWGTP"]


@cache
def nebraska():
    with zipfile.ZipFile(reference("pums/2018/csv_pne.zip")) as archive:
        return pd.read_csv(archive.open("psam_p31.csv"), usecols=COLUMNS)


def findings(folder, persons, **options):
    if isinstance(persons, pd.DataFrame):
        persons.to_parquet(folder / "persons.parquet")
        persons = folder / "persons.parquet"
    prepared = read_inputs(RunOptions(person_files=(str(persons),), **options), folder)
    return {row["finding"]: row["message"] for row in prepared.tables["completeness"].to_pylist()}


@pytest.mark.parametrize(
    ("kept", "cause"),
    [
        ("ENG > 0", "No adult citizen speaks only English"),
        ("not ENG > 0", "filtered on language"),
        ("not ENG > 1", "filtered on language"),
        ("HISP > 1", "filtered on Hispanic origin|filtered on race"),
        ("HISP == 1", "filtered on Hispanic origin"),
        ("RAC1P == 1", "filtered on race"),
        ("RAC1P != 6", "No adult citizen is Asian"),
        ("RAC1P == 6", "filtered on"),
        ("CIT == 1", "filtered on birthplace"),
        ("CIT == 5", "filtered on citizenship"),
        ("SEX == 2", "filtered, cut short"),
        ("PUMA != 100 or AGEP > 80", "PUMA 00100 has"),
        ("PUMA > 700 and ENG > 0", "filtered on language"),
        ("PUMA == 100 and RAC1P == 1", "filtered on race"),
    ],
)
def test_a_filtered_extract_is_refused_with_both_totals(tmp_path, kept, cause):
    persons = nebraska().query(kept)
    with pytest.raises(InputError, match=cause) as error:
        findings(tmp_path, persons)
    assert f"sum to {persons.PWGTP.sum():,} persons" in str(error.value) and " about " in str(error.value)
    assert "not_the_population" in findings(tmp_path, persons, allow_incomplete=True)


@pytest.mark.parametrize(("factor", "cause"), [(5, "5.0 times as many"), (2, "stacked"), (0.2, "one year")])
def test_weights_that_count_the_population_more_or_less_than_once_are_refused(tmp_path, factor, cause):
    with pytest.raises(InputError, match=cause):
        findings(tmp_path, nebraska().assign(PWGTP=nebraska().PWGTP * factor))


@pytest.mark.parametrize(
    ("kept", "expected"),
    [
        ("AGEP >= 18", set()),
        ("CIT < 5", {"citizens_only"}),
        ("PUMA == 100", {"partial"}),
        ("PUMA != 901", {"partial"}),
        ("index % 40 == 0", {"trial_sample"}),
    ],
)
def test_what_may_run(tmp_path, kept, expected):
    assert set(findings(tmp_path, nebraska().query(kept))) == expected


@pytest.mark.parametrize("fraction", [0.25, 0.005])
def test_a_resampled_survey_whose_weights_sum_to_the_population_raises_nothing(tmp_path, fraction):
    persons = nebraska().sample(frac=fraction, random_state=np.random.default_rng(1))
    assert findings(tmp_path, persons.assign(PWGTP=persons.PWGTP / fraction)) == {}


@pytest.mark.parametrize("name", ["2005_alaska.parquet", "ss05pwy.csv.gz", "2021_psam_p56.csv.gz"])
def test_whole_states_of_other_years_raise_nothing(tmp_path, name):
    assert findings(tmp_path, reference(f"pums/other_years/{name}")) == {}


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("filtered_other_language_speakers", "196,146 persons.*about 1,930,000.*speaks only English"),
        ("stacked_2017_2019", "three-year release.*5,789,850 persons.*about 1,950,000"),
        ("one_year_cut_from_five", "1159185.*414,896 persons.*about 2,120,000"),
    ],
)
def test_the_reported_faults_are_refused(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        findings(tmp_path, reference(f"faults/{name}.csv"))
