"""The Census Bureau's own files, and the seeds against its code books."""

import csv

import pytest

from reference_data import reference
from vra203.project import read_seed


def test_new_mexico_2018_with_every_public_file(workspace):
    workspace.run(
        reference("pums/2018/csv_pnm.zip"),
        crosswalk=reference("geography/geocorr2018_puma2010_county.csv"),
        cvap=reference("geography/cvap_county_2015-2019.csv"),
        tribal_areas=reference("geography/tribal_area_county_overlay.csv"),
        official=reference("official/sect203_Determined_Areas_Only.csv"),
    )
    sums = """sum(weight_0) filter (age >= 18 and cit < 5),
        sum(weight_0) filter (age >= 18 and cit < 5 and eng > 1 and hisp > 1)"""
    assert workspace.rows("persons", sums) == [(1_508_761, 74_549)]
    assert (
        workspace.rows("crosswalk", "count(distinct county)")
        == workspace.rows("cvap", "count(distinct county_id)")
        == [(33,)]
    )
    assert workspace.rows("official", "count(distinct area_id) filter (area_level in ('county', 'mcd'))") == [(263,)]
    assert workspace.rows("official_tribal_links", "count(*)") == [(109,)]
    assert ("county", "35013", "Doña Ana County, New Mexico") in workspace.rows("area_names")


@pytest.mark.parametrize(
    ("name", "year"),
    [
        ("2005_alaska.parquet", 2005),
        ("ss05pwy.csv.gz", 2005),
        ("2015_csv_phi.zip", 2015),
        ("2021_psam_p56.csv.gz", 2021),
    ],
)
def test_other_years_need_no_option(workspace, name, year):
    assert workspace.run(reference(f"pums/other_years/{name}")).rows("survey", "year, has_replicates") == [(year, True)]


def test_alaska_2005(workspace):
    persons = reference("pums/other_years/2005_alaska.parquet")
    assert "Check --year" in workspace.refusal(persons, year=2018)
    workspace.run(
        persons,
        crosswalk=reference("geography/geocorr2014_county2014_puma2000.csv"),
        official=reference("official/alaska_all_counties_2016.csv"),
    )
    assert workspace.rows("crosswalk", "county, puma_fraction < 1, county_fraction")[0] == (13, True, 1)
    assert workspace.rows("official", "bool_and(is_complete), count(base_citizens)") == [(True, 390)]


def test_the_planning_regions_of_connecticut_are_reported(workspace):
    workspace.run(
        reference("pums/2024_no_replicates/p_09.parquet"),
        reference("pums/2024_no_replicates/p_44.parquet"),
        crosswalk=reference("geography/geocorr2022_puma2020_county.csv"),
        cvap=reference("geography/cvap_county_2019-2023.csv"),
    )
    assert "Only in the crosswalk: 09001" in workspace.notes
    assert "Only in the CVAP file: 09110" in workspace.notes


def test_the_seeds_hold_exactly_the_codes_of_each_year():
    published = {}
    with reference("codebooks/pums_codes_by_vintage.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            if row["vintage"][3] == "1" and row["code_min"].isdigit() and int(row["code_min"]):
                published.setdefault((row["vintage"][-4:], row["variable"]), set()).add(int(row["code_min"]))
    seeded = {}
    for row in (*read_seed("race_codes"), *read_seed("schooling_codes")):
        seeded.setdefault((row.get("variable", "SCHL"), row["code_book"]), set()).add(int(row["code"]))
    for vintage in read_seed("pums_vintages"):
        for variable, book in (("SCHL", "schooling_book"), ("RAC2P", "rac2p_book"), ("RAC3P", "rac3p_book")):
            if vintage["year"] != "2020":  # which has no standard one-year file
                assert seeded[variable, vintage[book]] == published[vintage["year"], variable], (variable, vintage)
