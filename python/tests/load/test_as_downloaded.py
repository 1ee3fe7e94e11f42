"""The smaller files as their publishers and spreadsheets give them."""

import gzip
import re

import pytest
from pytest import approx

from load.samples import OTHERS, as_text, changed, renamed, table, without, zipped
from reference_data import reference
from vra203.load.census.official import read_official
from vra203.project import read_seed

CROSSWALK = OTHERS["crosswalk"]
# The nine kinds of geography of the complete 2021 file, with made-up figures.
ALL_AREAS = table("""
SUMLVL,S203_GEOID,AIAN,ANRC,ST,CNTY,MCD,NAMELSAD,LANCOUNT,VACIT,MVACIT,VACLEP,MVACLEP,ILLIT,LEPPCT,ILLRAT,MILLRAT,\
FLAG10,FLAG5,FLAG_EDU,FLAG_ST,FLAG_JURIS,FLAG_AIAN,FLAG_ANRC,FLAG_COV
010,0100000US,0000,00000,00,000,NNNNN,,01,,,,,,,1.3200,,,,,,,,,
040,0400000US35,0000,00000,35,000,NNNNN,New Mexico,02,9000,9,90,9,9,1,10,1,0,0,1,0,0,0,0,0
050,0500000US35013,0000,00000,35,013,NNNNN,Doña Ana County,01,5000,0,,,,,,,,,,,,,,
050,0500000US35013,0000,00000,35,013,NNNNN,Doña Ana County,02,3000,9,500,9,50,10,10,1,0,1,1,,1,0,0,1
060,0600000US2500037000,0000,00000,25,000,37000,Lowell city,02,,,,,,,,,0,0,0,,0,0,0,0
230,2300000US0209040,0000,09040,02,000,NNNNN,Bristol Bay,52,900,9,90,9,9,10,10,1,0,1,1,,0,0,1,0
231,2300000US0209040,0000,09040,02,013,NNNNN,Bristol Bay,52,900,9,90,9,9,10,10,1,0,1,1,,0,0,1,0
250,2500000US1450,1450,00000,00,000,NNNNN,Ho-Chunk,27,900,9,90,9,9,10,10,1,0,1,1,,0,1,0,0
270,2500000US6020,6020,00000,02,050,NNNNN,Akiachak,52,900,9,9,9,1,1,11,1,0,0,1,,0,0,0,0
271,2500000US1450,1450,00000,55,000,00275,Ho-Chunk,27,900,9,90,9,9,10,10,1,0,1,1,,0,1,0,0
""")


@pytest.mark.parametrize(
    ("role", "column", "relation", "field"),
    [
        ("rules", "count_threshold", "rule_sets", "count_threshold"),
        ("rules", "share_minimum_count", "rule_sets", "share_minimum_count"),
        ("cvap", "cvap", "cvap", "citizens"),
        ("cvap", "cvap_moe", "cvap", "citizens_se * 1.645"),
        ("official", "VACLEP", "official", "lep_citizens"),
        ("census_counts", "VOTAG", "census_counts", "voting_age"),
    ],
)
def test_thousands_in_a_count(workspace, role, column, relation, field):
    def files(count):
        return {"crosswalk": CROSSWALK, role: changed(changed(OTHERS[role], **{column: 12}), 3, **{column: count})}

    assert workspace.run(**files("97,500")).rows(relation, f"max({field})") == [(approx(97500),)]
    assert re.search(
        f"row 3, column {column}: ('6.000'|the value) is ambiguous.*whole number", workspace.refusal(**files("6.000"))
    )


@pytest.mark.parametrize(
    ("delimiter", "counts", "expected"),
    [
        (",", ["7,500", "1,234,567"], [7500, 1234567]),
        ("\t", ["7,500", "12"], [12, 7500]),
        (",", ["7.125", "2.5"], [2.5, 7.125]),
        (";", ["7,125", "2,5"], [2.5, 7.125]),
        (";", ["7.500", "1.234.567"], [7500, 1234567]),
        (";", ["7,500", "12"], None),
        (";", ["7.500", "12"], None),
        (",", ["7,500", "6.000"], None),
        (",", ["7,500", "49,39"], None),
    ],
)
def test_what_settles_the_mark_in_a_count(workspace, delimiter, counts, expected):
    rows = [["ST", "PUMA", "HSGP", "VOTAG"], [4, 100, 1, counts[0]], [4, 200, 1, counts[1]]]
    content = as_text(rows, delimiter).encode()
    if expected:
        assert workspace.run(census_counts=content).rows("census_counts", "voting_age") == [(n,) for n in expected]
    else:
        assert "ambiguous as a count" in workspace.refusal(census_counts=content)


COUNTY_AS_SOURCE = renamed(without(CROSSWALK, "afact"), AFACT2="afact")


@pytest.mark.parametrize(
    "rows",
    [
        renamed(CROSSWALK, county14="CTcounty", cntyname2="CTCountyName"),
        COUNTY_AS_SOURCE,
        changed(COUNTY_AS_SOURCE, 2, pop10="3,000"),
        renamed(COUNTY_AS_SOURCE, pop10="pop16"),
        without(CROSSWALK, "afact"),
        without(CROSSWALK, "afact", "AFACT2"),
    ],
)
def test_geocorr_variants(workspace, rows):
    workspace.run(crosswalk=rows)
    fractions = workspace.rows("crosswalk", "puma, county, round(puma_fraction, 4), round(county_fraction, 4)")
    assert fractions == [(100, 1, 0.3333, 1), (100, 3, 0.6667, 0.25), (200, 3, 1, 0.75)]
    assert workspace.rows("area_names")[0] == ("county", "04001", "Apache AZ")
    assert "weighted by" not in workspace.notes


def test_geocorr_files_that_fall_short(workspace):
    assert "no afact2 or population" in workspace.refusal(crosswalk=without(COUNTY_AS_SOURCE, "pop10"))
    assert "counties do not sum to 1" in workspace.refusal(crosswalk=changed(COUNTY_AS_SOURCE, 3, afact=0.5))
    assert "weighted by land area" in workspace.run(crosswalk=renamed(CROSSWALK, pop10="LandSqMi")).notes
    assert "weighted by housing units" in workspace.run(crosswalk=renamed(CROSSWALK, pop10="hus10")).notes


def test_population_gives_the_factors_that_geocorr_gives(workspace):
    persons = reference("faults/persons_nm_2018.csv")
    found, published = (
        workspace.run(persons, crosswalk=reference(name)).rows("crosswalk")
        for name in ("faults/geocorr_county_as_source.csv", "geography/geocorr2018_puma2010_county.csv")
    )
    assert found == [approx(row, abs=2e-4) for row in published]


@pytest.mark.parametrize("folder", ["", "CVAP Files/", "files/csv/"])
def test_the_cvap_zip(workspace, folder):
    members = {"BlockGr.csv": b"\0 never opened", "Tract.csv.gz": gzip.compress(b""), "County.csv": OTHERS["cvap"]}
    content = zipped({folder + name: member for name, member in members.items()} | {"CVAP.pdf": b"%PDF"})
    workspace.run(crosswalk=CROSSWALK, cvap=workspace.write("CVAP_2015-2019_ACS_csv_files.zip", content))
    assert workspace.rows("cvap", "max(citizens), max(year)") == [(15000, 2019)]


def test_the_complete_2021_file_in_its_zip(workspace):
    members = {
        "sect203_All_Areas.csv": ALL_AREAS,
        "sect203_Determined_Areas_Only.csv": b"\0 never opened",
        "sect203_Jurisdiction_by_AIAN_ANRC_Area.csv": b"\0 never opened",
        "Documentation.pdf": b"%PDF",
        "Tables.xlsx": zipped({"xl/workbook.xml": b""}),
    }
    workspace.run(official=workspace.write("Sec203_PUF_2021_12_01.zip", zipped(members)))
    assert workspace.rows("official", "area_level, area_id, area_name, base_citizens, is_covered, is_complete") == [
        ("aia", "1450", "Ho-Chunk", None, True, True),
        ("anrc", "09040", "Bristol Bay", None, True, True),
        ("county", "35013", "Doña Ana County", 5000, True, True),
        ("mcd", "2537000", "Lowell city", None, False, True),
        ("state", "35", "New Mexico", None, False, True),
    ]
    assert workspace.rows("official_tribal_links") == [
        ("aia", "1450", "mcd", "5500275", 27),
        ("anrc", "09040", "county", "02013", 52),
    ]
    shipped = next(row for row in read_seed("determination_cycles") if row["cycle"] == "2021")
    assert workspace.rows("official_nation") == [(2019, approx(0.0132))]
    assert (shipped["last_survey_year"], shipped["national_illiteracy_rate"]) == ("2019", "0.0132")


def test_a_zip_without_the_complete_file(workspace):
    paths = list(reference("official").glob("sect203_[DJ]*.csv"))
    official = read_official(workspace.write("2016.zip", zipped({path.name: path.read_bytes() for path in paths})))
    assert (len(paths), len(official.tables["official_tribal_links"])) == (2, 109)
    assert len(official.tables["official_nation"]) == 0


def test_a_forecast_gives_no_national_rate(workspace):
    forecast = changed(ALL_AREAS, 2, NAMELSAD="FORECAST Nation")
    assert workspace.run(official=forecast, official_year=2019).rows("official_nation") == []
