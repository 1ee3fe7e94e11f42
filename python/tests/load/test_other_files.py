"""Counts, covariates, tribal areas, crosswalks, CVAP, the official file and rules."""

import re

import pytest
from pytest import approx

from load.samples import LOCATED, OTHERS, PERSONS, changed, renamed, table, without
from vra203.load.census.official import read_official

COUNTS, COVARIATES, TRIBAL_AREAS, CROSSWALK, CVAP, OFFICIAL, RULES = OTHERS.values()
FRACTIONS = "puma, county, round(puma_fraction, 4), round(county_fraction, 4)"
EXPECTED_FRACTIONS = [(100, 1, 0.3333, 1), (100, 3, 0.6667, 0.25), (200, 3, 1, 0.75)]


@pytest.mark.parametrize(
    ("role", "column", "value", "message"),
    [
        ("census_counts", "VOTAG", -1, "negative"),
        ("census_counts", "VOTAG", "", "a number is needed"),
        ("census_counts", "VOTAG", -666666666, "Census code"),
        ("census_counts", "LMG1", 99, "unknown group"),
        ("census_counts", "HSGP", 7, "above 6"),
        ("census_counts", "ST", 3, "FIPS"),
        ("area_covariates", "income", -666666666, "Census code"),
        ("area_covariates", "urban", "high", "is text"),
        ("tribal_areas", "aiannh", "0010", "comes with an ANRC"),
        ("tribal_areas", "county_fips", 270, "names no state"),
        ("crosswalk", "afact", "", "a number is needed"),
        ("crosswalk", "county14", 35003, "not a county of this row's state"),
        ("cvap", "cvap_hisp", -555555555, "Census code"),
        ("cvap", "GEOID", "04000US04", "not the GEOID of a county"),
        ("official", "LANCOUNT", 80, "not a group of the 2016 layout"),
        ("official", "VACLEP", -999999999, "Census code"),
        ("official", "FLAG5", "maybe", "neither true nor false"),
        ("official", "FLAG_COV", "", "whether the jurisdiction is covered"),
        ("rules", "share_threshold", 2, "ambiguous"),
        ("rules", "share_threshold", "120%", "above 100"),
        ("rules", "count_threshold", -5, "negative"),
        ("rules", "rule_set", "Federal", "shipped"),
        ("rules", "rule_set", "Total", "row of sums"),
        ("rules", "rule_set", "", "not a name"),
    ],
)
def test_a_bad_cell_is_refused_with_its_place(workspace, role, column, value, message):
    refusal = workspace.refusal(**{"crosswalk": CROSSWALK, role: changed(OTHERS[role], 3, **{column: value})})
    assert re.match(f"{role}.csv, row 3, column {column}: .*{message}", refusal)


@pytest.mark.parametrize("role", [role for role in OTHERS if role != "tribal_areas"])
def test_a_repeated_row_is_refused(workspace, role):
    rows = [*OTHERS[role], OTHERS[role][2]]
    refusal = workspace.refusal(**{"crosswalk": CROSSWALK, role: rows})
    assert re.match(f"{role}.csv, row {len(rows)}: it repeats .* of row 3", refusal)


@pytest.mark.parametrize("role", OTHERS)
def test_the_wrong_kind_of_file_is_refused(workspace, role):
    assert f"{role}.csv has no column" in workspace.refusal(**{"crosswalk": CROSSWALK, role: table("a,b\n1,2")})


def test_any_file_can_mark_the_run_as_synthetic(workspace):
    workspace.run(area_covariates=changed(COVARIATES, SYNTHETIC=1))
    assert workspace.rows("survey", "is_synthetic") == [(True,)]
    assert workspace.rows("area_covariates", "puma, covariate, value") == [
        (100, "income", 45210),
        (100, "urban", 0.25),
        (200, "income", 51234.5),
    ]
    assert workspace.rows("area_names")[0] == ("puma", "0400100", "Doña Ana, east")


def test_a_set_of_groups_has_one_spelling(workspace):
    assert workspace.run(census_counts=COUNTS).rows("census_counts", "voting_age, lmg1, lmg2")[0] == (7.5, 63, 64)
    assert "repeats" in workspace.refusal(census_counts=[*COUNTS, ["4", "100", "0", "63", "64", "1"]])


def test_counts_by_county_and_town(workspace):
    counts = table("""
ST,CTY,MCD,AIANHH,HSGP,VOTAG
15,003,,5003,1,10
15,003,,9999,1,5
09,001,08070,,2,7
72,001,,,2,99
""")
    workspace.run(LOCATED, year=2018, census_counts=counts)
    assert workspace.rows("census_counts", "state, county, mcd, aianhh, voting_age") == [
        (9, 1, 8070, None, 7),
        (15, 3, None, None, 15),
    ]
    assert "Puerto Rico" in workspace.notes
    assert "no column MCD" in workspace.refusal(LOCATED, year=2018, census_counts=without(counts, "MCD"))
    assert "have the public layout" in workspace.refusal(census_counts=counts)
    assert "have the located layout" in workspace.refusal(LOCATED, year=2018, census_counts=COUNTS)


def test_a_town_needs_no_county_among_covariates(workspace):
    workspace.run(
        LOCATED, year=2018, area_covariates=table("ST,CTY,MCD,NAME,x\n9,,8070,Bridgeport,1\n46,113,,Oglala,2")
    )
    assert workspace.rows("area_covariates", "state, county, mcd") == [(9, None, 8070), (46, 102, None)]
    assert workspace.rows("area_names") == [("county", "46102", "Oglala"), ("mcd", "0908070", "Bridgeport")]


def test_tribal_areas(workspace):
    expected = [("aia", "0010", 4, 1, None), ("aia", "2145", 9, 11, 42600), ("anrc", "09800", 2, 158, None)]
    assert workspace.run(tribal_areas=TRIBAL_AREAS).rows("tribal_areas") == expected
    workspace.run(tribal_areas=table("ST,CTY,AIANHH\n4,1,10\n4,1,10\n15,3,5003"))
    assert workspace.rows("tribal_areas") == expected[:1]


@pytest.mark.parametrize(
    "rows", [CROSSWALK, renamed(CROSSWALK, afact="AFACT2", AFACT2="afact"), without(CROSSWALK, "AFACT2")]
)
def test_allocation_factors_sum_to_exactly_one(workspace, rows):
    assert workspace.run(crosswalk=rows).rows("crosswalk", FRACTIONS) == EXPECTED_FRACTIONS
    assert workspace.rows("crosswalk", "sum(puma_fraction), sum(county_fraction)") == [approx((2, 2), abs=1e-12)]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (renamed(CROSSWALK, puma12="puma22"), "PUMAs of 2020, and the person files those of 2010"),
        (changed(CROSSWALK, 4, puma12=300), "lacks these PUMAs of the person files: 0400200"),
        (changed(CROSSWALK, 3, afact=0.6), r"PUMAs do not sum to 1: 0400100 \(0.9333\)"),
        (changed(CROSSWALK, 3, AFACT2=0.5), r"counties do not sum to 1: 04003 \(1.25\)"),
        ((CROSSWALK, CROSSWALK), "both have the PUMAs of 2010"),
    ],
)
def test_a_crosswalk_that_does_not_match(workspace, rows, message):
    assert re.search(message, workspace.refusal(crosswalk=rows))


def test_options_that_do_not_go_together(workspace):
    assert "have counties already" in workspace.refusal(LOCATED, year=2018, crosswalk=CROSSWALK)
    assert "need --crosswalk" in workspace.refusal(cvap=CVAP)


def test_pumas_without_persons_are_reported(workspace):
    assert re.search("no one in the PUMAs 0400200.*04003", workspace.run(PERSONS[:3], crosswalk=CROSSWALK).notes)


def test_two_puma_vintages_need_two_crosswalks(workspace):
    persons = changed(changed(without(PERSONS, "PUMA"), PUMA10=100, PUMA20=-9), 4, PUMA10=-9, PUMA20=100)
    assert "once for each vintage" in workspace.refusal(persons, crosswalk=CROSSWALK)
    workspace.run(persons, crosswalk=(CROSSWALK, renamed(CROSSWALK, puma12="puma22")))
    assert workspace.rows("crosswalk", "distinct puma_vintage") == [(2010,), (2020,)]
    assert workspace.rows("area_names", "area_id")[1:3] == [("0400100",), ("0400100-2010",)]


def test_the_louisiana_pumas_that_were_merged(workspace):
    crosswalk = table("state,puma2k,county,pop10,afact,afact2\n22,1801,22071,100,1,1\n22,1905,22087,300,1,1")
    workspace.run(table("ST,PUMA,AGEP,CIT,ENG,SCHL,HISP,PWGTP\n22,77777,40,1,,9,1,5"), year=2007, crosswalk=crosswalk)
    assert workspace.rows("crosswalk", FRACTIONS) == [(77777, 71, 0.25, 1), (77777, 87, 0.75, 1)]


@pytest.mark.parametrize("dropped", ["lnnumber", "lntitle"])
def test_cvap_in_the_long_layout(workspace, dropped):
    rows = table("""
geoname,lntitle,geoid,lnnumber,cvap_est,cvap_moe
Apache,Total,0500000US04001,1,2000,164.5
Apache,Not Hispanic or Latino,0500000US04001,2,1500,9
Apache,Hispanic or Latino,0500000US04001,13,500,
Other,Total,05000US04005,1,7,0
""")
    workspace.run(crosswalk=CROSSWALK, cvap=workspace.write("cvap_2015-2019.csv", without(rows, dropped)))
    assert workspace.rows("cvap")[:2] == [("04001", "hispanic", 500, None, 2019), ("04001", "total", 2000, 100, 2019)]
    assert "Only in the crosswalk: 04003. Only in the CVAP file: 04005." in workspace.notes


def test_cvap_in_the_wide_layout(workspace):
    workspace.run(crosswalk=CROSSWALK, cvap=CVAP)
    assert workspace.rows("cvap", "citizens, category, year")[:2] == [(10, "asian", 2018), (50, "aian", 2018)]
    assert "taken to end in 2018" in workspace.notes
    assert "no county matches" in workspace.refusal(crosswalk=CROSSWALK, cvap=changed(CVAP[:2], GEOID=35001))


def test_the_official_file(workspace):
    workspace.run(official=OFFICIAL)
    navajo, county, town = workspace.rows("official")
    assert county[:7] == (2016, 2014, False, "county", "04001", "Cañon County", 64)
    assert county[7:16] == approx((2000, 900, 100, 250, 20, 25, 0.125, 0.1, 0.02))
    assert county[16:] == (None, False, True, True, True, None, False, True)
    assert (navajo[4], navajo[7], navajo[-1]) == ("2430", 400, True)
    assert (town[4], town[10]) == ("0908070", None)
    assert workspace.rows("official_tribal_links") == [("aia", "2430", "county", "04001", 27)]


def test_the_official_layout_of_2021(workspace):
    rows = renamed(changed(OFFICIAL, FLAG_ANRC=""), LEVCODE="SUMLVL", FLAG_JUR="FLAG_JURIS", FLAG_AI="FLAG_AIAN")
    path = workspace.write("list_2021.csv", changed(rows, 4, FLAG_COV=0))
    read_official(path).load(workspace.connection, "inputs")
    assert workspace.rows("official", "area_id, lmg_code, cycle, year, is_complete")[0] == (
        "04001",
        62,
        2021,
        2019,
        True,
    )


def test_an_export_of_our_own_as_the_official_file(workspace):
    rows = changed([*OFFICIAL, OFFICIAL[1]], 8, LEVCODE=1, ST=0, CNTY=0, NAMELSAD="SYNTHETIC United States")
    workspace.run(official=changed(rows, 3, LANCOUNT=104, NAMELSAD="FORECAST Cañon County"), official_year=2018)
    assert workspace.rows("official", "area_id, lmg_code, area_name, year")[0] == ("04001", 104, "Cañon County", 2018)
    assert workspace.rows("survey", "is_synthetic") == [(True,)]
    assert "marked as a forecast" in workspace.notes


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("rules.csv", b"rule_set,share_threshold,count_threshold,has_state_route\nmine,2 %,,no\n"),
        ("rules.yml", b"- {rule_set: mine, share_threshold: 2%, count_threshold: null, has_state_route: false}"),
        ("rules.yaml", b"mine:\n  share_threshold: 0.02\n  count_threshold:\n  has_state_route: no\n"),
    ],
)
def test_rules_default_to_the_federal_values(workspace, name, content):
    workspace.run(rules=workspace.write(name, content))
    assert workspace.rows("rule_sets") == [
        ("mine", f"From {name}", 0.02, 10000, 0, True, 0.05, False, "group", False, None, None, None)
    ]
    assert "took the federal value: count_threshold of mine" in workspace.notes


def test_rules_that_could_be_misread(workspace):
    assert "unknown column shar_threshold" in workspace.refusal(rules=renamed(RULES, share_threshold="shar_threshold"))
    assert "repeated" in workspace.refusal(rules=workspace.write("a.yml", b"a: {count_threshold: 1}\na: {}"))
    assert "not a list of rule sets" in workspace.refusal(rules=workspace.write("a.yml", b"- [1]"))
