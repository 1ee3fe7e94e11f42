"""CVAP of towns and of several periods, and the crosswalk that is built from tracts."""

import pandas as pd
import pytest
from pytest import approx

from load.samples import OTHERS, PERSONS, changed, table, zipped
from reference_data import reference

COUNTIES = OTHERS["cvap"]
TRACTS = table("""
STATEFP,COUNTYFP,TRACTCE,PUMA5CE
04,001,000100,00100
04,003,000100,00100
04,003,000200,00200
04,003,000300,00200
66,010,950100,00100
""")


def tabulation(level, citizens):
    rows = [["geoname", "lntitle", "geoid", "lnnumber", "cvap_est", "cvap_moe"]]
    for code, count in citizens.items():
        rows += [["A", "Total", f"{level}US{code}", 1, count, 1], ["A", "Hispanic", f"{level}US{code}", 13, 1, 1]]
    return rows


def bureau_zip(workspace, counties, tracts, towns=None):
    members = {"County.csv": tabulation("0500000", counties), "Tract.csv": tabulation("1400000", tracts)}
    members |= {"MCD.csv": tabulation("0600000", towns or {"0400190459": 5}), "Nation.csv": [["x"]]}
    return workspace.write("CVAP_2020-2024_ACS_csv_files.zip", zipped(members))


def factors(workspace):
    return workspace.rows("crosswalk", "puma, county, round(puma_fraction, 3), round(county_fraction, 3)")


def test_towns_and_periods(workspace):
    towns = {"5502548000": 70, "5502148000": 30, "5502500000": 0, "0400190459": 5}
    new = bureau_zip(workspace, {"04001": 10, "04003": 20, "55025": 90}, {}, towns)
    old = workspace.write("cvap_2015-2019.csv", COUNTIES)
    workspace.run(cvap=(old, new), forecast=True, crosswalk=OTHERS["crosswalk"])
    rows = workspace.rows("place_cvap where category = 'total'", "year, area_id, county_id, citizens")
    assert rows[:2] == [(2019, "04001", "04001", 2000), (2019, "04003", "04003", 15000)]
    assert rows[4:] == [(2024, "55025", "55025", 90), (2024, "5548000", "55021", 30), (2024, "5548000", "55025", 70)]
    assert workspace.rows("cvap where category = 'total'", "year, citizens") == [(2024, 10), (2024, 20)]
    assert workspace.rows("forecast_states") == [(4,), (55,)]
    assert workspace.run(cvap=new, crosswalk=OTHERS["crosswalk"]).rows("forecast_states") == []
    workspace.run(cvap=(old, new), forecast=True, has_persons=False)
    assert (workspace.rows("survey", "year"), workspace.rows("cvap")) == ([(2024,)], [])


def test_a_town_file_makes_a_forecast(workspace):
    towns = [["GEOID", "cvap"], ["911001080", "2660"]]
    assert workspace.run(cvap=(COUNTIES, towns), crosswalk=OTHERS["crosswalk"]).rows("forecast_states") == [(4,), (9,)]


def test_cvap_files_that_disagree_or_have_no_year(workspace):
    options = {"forecast": True, "has_persons": False}
    assert "--cvap-year" in workspace.refusal(cvap=COUNTIES, **options)
    message = workspace.refusal(cvap=(COUNTIES, changed(COUNTIES, 2, cvap=1)), cvap_year=2019, **options)
    assert "differ on county 04001 in 2015-2019" in message


def test_factors_from_the_citizens_of_tracts(workspace):
    tracts = {"04001000100": 100, "04003000100": 300, "04003000200": 500, "04003000300": 200}
    workspace.run(crosswalk=TRACTS, cvap=bureau_zip(workspace, {"04001": 100, "04003": 1000}, tracts))
    expected = [(100, 1, 0.25, 1), (100, 3, 0.75, 0.3), (200, 3, 1, 0.7)]
    assert factors(workspace) == expected and "tracts" not in workspace.notes
    tracts |= {"04003000301": tracts.pop("04003000300")}
    workspace.run(crosswalk=TRACTS, cvap=bureau_zip(workspace, {"04001": 100, "04003": 1000}, tracts))
    assert factors(workspace) == expected and "lacks 1 of the 4 tracts" in workspace.notes


def test_factors_without_the_citizens_of_tracts(workspace):
    workspace.run(crosswalk=TRACTS, cvap=COUNTIES)
    assert factors(workspace)[:2] == [(100, 1, 0.286, 1), (100, 3, 0.714, 0.333)] and "split evenly" in workspace.notes
    workspace.run(crosswalk=TRACTS)
    assert factors(workspace)[0] == (100, 1, 0.5, 1) and "counts the same" in workspace.notes


def test_connecticut_is_matched_by_tract_number(workspace):
    rows = changed(changed(TRACTS[:5], STATEFP="09"), 2, TRACTCE="000400")
    tracts = {"09110000400": 100, "09120000100": 300, "09110000200": 500, "09120000300": 100}
    cvap = bureau_zip(workspace, {"09110": 600, "09120": 400}, tracts)
    workspace.run(changed(PERSONS, ST="09"), crosswalk=rows, cvap=cvap)
    assert factors(workspace)[:2] == [(100, 110, 0.25, 0.167), (100, 120, 0.75, 0.75)]


@pytest.mark.parametrize(
    ("persons", "tracts", "geocorr", "cvap"),
    [
        ("2018/csv_pnm.zip", "2010_Census_Tract_to_2010_PUMA.txt", "geocorr2018_puma2010_county.csv", "2015-2019"),
        (
            "2024_no_replicates/p_35.parquet",
            "2020_Census_Tract_to_2020_PUMA.csv",
            "geocorr2022_puma2020_county.csv",
            "2019-2023",
        ),
    ],
)
def test_real_tracts_against_geocorr(workspace, persons, tracts, geocorr, cvap):
    def read(name):
        options = {"crosswalk": reference(f"geography/{name}"), "cvap": reference(f"geography/cvap_county_{cvap}.csv")}
        workspace.run(reference(f"pums/{persons}"), year=int(persons[:4]), **options)
        return pd.Series({row[:2]: row[2] for row in factors(workspace)})

    built, published = read(tracts), read(geocorr)
    # Geocorr leaves out a piece where no one lives, which an even split cannot know.
    assert set(built.index) >= set(published.index)
    # Tracts hold about 1,200 to 8,000 persons, so an even split can be only roughly right.
    assert built.sub(published, fill_value=0).abs().mean() == approx(0, abs=0.03)


def test_real_tracts_of_the_wrong_vintage(workspace):
    message = workspace.refusal(crosswalk=reference("geography/2020_Census_Tract_to_2020_PUMA.csv"))
    assert "it has the PUMAs of 2020, and the person files those of 2010" in message
