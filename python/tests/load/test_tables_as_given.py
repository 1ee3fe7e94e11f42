"""Tables and CVAP files from other sites than the Bureau's server, of other geographies, and of other years."""

import gzip

import pandas as pd
import pytest
from pytest import approx

from load.samples import changed, table, without, zipped
from reference_data import reference
from vra203.errors import InputError
from vra203.load.census import known_codes
from vra203.load.census.bare_codes import read_named_places
from vra203.load.census.cvap import read_cvap_files
from vra203.load.census.forecast_scope import no_survey
from vra203.load.census.summary_tables import read_summary_tables, tables_in
from vra203.load.census.table_figures import RENUMBERED
from vra203.project import read_seed


@pytest.fixture
def read(workspace):
    """The rows and the notes that files give, or the message that refuses them."""

    def read(files, year=None, *, is_cvap=False):
        paths = [workspace.folder / workspace.write(name, content) for name, content in files.items()]
        try:
            if is_cvap:
                reading = read_cvap_files(paths, no_survey(None), None, year, known_codes.states())
            else:
                reading = read_summary_tables(paths, year)
        except InputError as error:
            return None, str(error)
        (rows,) = reading.tables.values()
        return rows.to_pandas(), " ".join(reading.notes)

    return read


def fault(name):
    return {name: reference(f"faults/tables/{name}")}


def listed(cells, columns="area_id line estimate se"):
    return sorted(cells[columns.split()].round(6).itertuples(index=False, name=None))


def places(codes, names=None):
    """Valid both as a table and as a CVAP file."""
    rows = [["GEOID", "NAME", "B16008_015E", "B16008_033E", "cvap"]]
    rows += [[code, name, 1, 2, 9] for code, name in zip(codes, names or codes, strict=True)]
    return {"places_2020-2024.csv": rows if names else without(rows, "NAME")}


OTHER_GEOGRAPHIES = {
    "congressional districts": places(["0601", "0602", "0652"]),
    "a single seat": places(["0200"]),
    "districts of several states": places(["0101", "1198", "4838", "7298"]),
    "districts by name": places(["0605"], ["Congressional District 5 (119th Congress), California"]),
    "legislative districts": places(["48001", "48002", "48003"]),
    "a district with a county's code": places(["48001"], ["State House District 1 (2024); Texas"]),
    "a ZIP code area with a county's code": places(["10001"], ["ZCTA5 10001"]),
    "a metropolitan area": places(["51660"], ["Some City, VA Metro Area"]),
    "the nation": places(["1"], ["United States"]),
    "regions": places(["1", "2", "3", "4"]),
    "a division with a state's code": places(["9"], ["Pacific Division"]),
}


@pytest.mark.parametrize("is_cvap", [False, True])
@pytest.mark.parametrize("kind", OTHER_GEOGRAPHIES)
def test_bare_codes_of_another_geography_are_refused(read, kind, is_cvap):
    rows, message = read(OTHER_GEOGRAPHIES[kind], is_cvap=is_cvap)
    assert rows is None and ("column GEOID" if is_cvap else "Give the table for counties") in message


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        (places(["1", "48001"], ["United States", "Anderson County, Texas"]), {("county", "48001")}),
        (places(["0110", "2430"], ["Annette Island Reserve", "Navajo Nation Reservation"]), {"0110", "2430"}),
        (places(["0010", "0110"]), {"0010", "0110"}),
    ],
)
def test_bare_codes_of_the_right_geography_are_kept(read, files, expected):
    found = listed(read(files)[0], "area_level area_id")
    assert {area_id if level == "aia" else (level, area_id) for level, area_id in found} == expected


def test_no_state_county_or_town_has_the_name_of_another_geography():
    rows = [(row["state_fips"], row["state_name"]) for row in read_seed("states")]
    rows += [(row["county_id"], row["county_name"]) for row in read_seed("counties")]
    rows += [(row["county_id"] + row["town_id"][2:], row["town_name"]) for row in read_seed("towns")]
    frame = pd.DataFrame(rows)
    assert read_named_places(frame[0], frame[1])["area_level"].notna().all()


def test_real_districts_are_named_in_the_refusal(read):
    assert "'0601', 'Congressional District 1" in read(fault("b16008_ca_districts_2010-2014.csv"))[1]


REPORTER = table("""
geoid,name,B16005D006,"B16005D006, Error",B16005D011,"B16005D011, Error"
05000US48001,"Anderson County, TX",4.0,16.45,50.0,32.9
""")


@pytest.mark.parametrize("suffix", ["csv", "zip"])
def test_census_reporter(read, workspace, suffix):
    name = "acs2023_1yr_B16005D_05000US48001"
    members = {f"{name}/{name}.csv": REPORTER, f"{name}/metadata.json": b'{"release": {"id": "acs2023_1yr"}}'}
    cells, notes = read({f"{name}.{suffix}": REPORTER if suffix == "csv" else zipped(members)})
    assert listed(cells, "year span line estimate se") == [(2023, 1, 6, 4, 10), (2023, 1, 11, 50, 20)]
    assert notes == "" and tables_in(workspace.folder / f"{name}.{suffix}") == {("B16005D", 2023)}


@pytest.mark.parametrize("name", ["acs2014_5yr_B16008_05000US48001.csv", "acs2014_5yr_B16008_05000US48001.zip"])
def test_texas_from_census_reporter_has_the_cells_of_the_backtest(read, name):
    clean = read({"clean": reference("tables/B16008_texas_counties_2010-2014.csv")})[0]
    pd.testing.assert_frame_equal(read(fault(name))[0].drop(columns="se"), clean.drop(columns="se"))


@pytest.mark.parametrize(
    "files",
    [
        lambda: {"view.csv": [["Label (Grouping)", "Texas!!Estimate"], ["Total:", "1,200"]]},
        lambda: {"transposed.csv": [["Label (Grouping)", "Total:"], ["Texas", ""], ["Estimate", "1,200"]]},
        lambda: {"labels.csv": [["Geography", "Estimate!!Total:"], ["0400000US48", "1200"]]},
        lambda: fault("ACSDT5Y2014.B16008-2025-01-05T101010.csv"),
        lambda: fault("ACSDT5Y2014.B16008-2025-01-05T101010.xlsx"),
    ],
)
def test_the_table_view_is_answered_with_the_zip_download(read, files):
    assert "choose ZIP" in read(files())[1]


HUB = table("""
GEOID20,CVAP_TOT22,CVAPTOTMOE,CVAP_HSP22,CVAPHSPMOE,CVAP_ASI22,CVAPASIMOE,CVAP_ASW22,CVAPASWMOE,CVAP_ASN22,CVAPASNMOE,\
CVAP_AMI22,CVAPAMIMOE,CVAP_AIW22,CVAPAIWMOE,CVAP_AIB22,CVAPAIBMOE,CVAP_AIA22,CVAPAIAMOE
08001,"9,000",-999999,800,164.5,70,49.35,30,65.8,100,82.25,40,16.45,15,32.9,5,32.9,60,49.35
""")


@pytest.mark.parametrize("lacking", [(), ("CVAP_ASI22", "CVAPASIMOE", "CVAP_AMI22", "CVAPAMIMOE")])
def test_the_data_hubs_cvap_gives_each_race_alone(read, lacking):
    rows, notes = read({"co_cnty.zip": zipped({"co.csv": without(HUB, *lacking), "README.txt": b"x"})}, is_cvap=True)
    assert listed(rows.fillna(-1), "year category citizens citizens_se") == [
        (2022, "aian", 40, 10),
        (2022, "asian", 70, 30),
        (2022, "hispanic", 800, 100),
        (2022, "total", 9000, -1),
    ]
    assert notes == ""


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (changed(HUB, CVAP_TOT19=1), "years 2022, 2019"),
        (changed(HUB, CVAP_HSP22=-999999), "column CVAP_HSP22"),
        (changed(HUB, CVAPHSPMOE=-1), "column CVAPHSPMOE"),
        (changed(without(HUB, "CVAP_ASI22"), CVAP_ASW22=101), "less than the combinations"),
    ],
)
def test_a_bad_file_of_the_data_hub_is_named(read, rows, words):
    assert words in read({"hub.csv": rows}, is_cvap=True)[1]


def test_texas_from_the_data_hub_has_the_rows_of_the_backtest(read):
    clean = read({"clean": reference("geography/cvap_county_2010-2014.csv")}, is_cvap=True)[0]
    rows, notes = read(fault("tx_cvap_2014_cnty.csv"), is_cvap=True)
    columns = "year area_id category citizens citizens_se"
    assert listed(rows.fillna(-1), columns) == listed(clean[clean.area_id.str[:2] == "48"].fillna(-1), columns)
    assert "alone or in combination (CVAP_ASN14, CVAP_AIA14)" in notes


def whole_table(table_id, count):
    return [["GEOID", *(f"{table_id}_{line:03}E" for line in range(1, count + 1))], ["36001", *range(count)]]


@pytest.mark.parametrize(
    ("table_id", "count", "right", "wrong"),
    [("B02018", 24, 2021, 2022), ("B02018", 34, 2022, 2021), ("B16001", 119, 2015, 2016), ("B16001", 128, 2016, 2015)],
)
def test_a_table_is_not_read_by_the_lines_of_other_years(read, table_id, count, right, wrong):
    rows, change = whole_table(table_id, count), f"changed in {max(right, wrong)}"
    cells, notes = read({"t.csv": rows}, right)
    assert len(cells) and change in notes
    cells, message = read({"t.csv": rows}, wrong)
    assert cells is None and change in message and f"taken to be of {wrong - 4}-{wrong}" in message
    cells, message = read({f"acs5-{wrong}.csv": rows})
    assert cells is None and change in message and "taken to be" not in message


def test_a_refusal_says_that_the_year_was_assumed(read):
    for files in ({"t.csv": whole_table("B02018", 22)}, fault("b02018_2021.csv")):
        message = read(files, 2023)[1]
        assert "taken to be of 2019-2023" in message and "changed in 2022" in message and "--tables-year" in message
        assert len(read(files, 2021)[0])


def test_the_renumberings_are_those_of_the_table_shells():
    shells = pd.read_csv(reference("codebooks/acs5_table_lines_2010-2024.csv"))
    for table_id, (year, count) in RENUMBERED.items():
        counts = shells[shells.table_id == table_id].groupby("acs5_end_year").line_number.max()
        assert (counts.loc[: year - 1] == count).all() and (counts.loc[year:] >= count + 9).all()


# Every cell shows its own column and line, and its standard error is 200 times that.
SUBJECT = {f"S1601_C{column:02}_{line:03}": 100 * column + line for column in range(1, 7) for line in range(1, 25)}
SUBJECT_WIDE = changed(
    [["GEO_ID"], ["0500000US48001"]],
    **{name + kind: value * factor for name, value in SUBJECT.items() for kind, factor in (("E", 1), ("M", 329))},
)
SUBJECT_LONG = [["GEOID", "variable", "estimate", "moe"]]
SUBJECT_LONG += [["48001", name, value, value * 329] for name, value in SUBJECT.items()]


@pytest.mark.parametrize("rows", [SUBJECT_WIDE, SUBJECT_LONG])
def test_s1601_is_read_by_column_and_line(read, workspace, rows):
    cells, notes = read({"ACSST5Y2024.S1601-Data.csv": rows})
    assert listed(cells, "line estimate se") == [(20, 120, 24_000), (23, 523, 104_600), (24, 524, 104_800)]
    assert notes == ""
    assert tables_in(workspace.folder / "ACSST5Y2024.S1601-Data.csv") == {("S1601", 2024)}


@pytest.mark.parametrize(
    ("name", "rows", "words"),
    [
        ("ACSST5Y2024.csv", without(SUBJECT_WIDE, "S1601_C05_023E"), "line 023 of S1601 in its column C05"),
        ("ACSST5Y2024.csv", [SUBJECT_LONG[0], SUBJECT_LONG[-2]], "line 023 of S1601 in its column C05"),
        ("ACSST5Y2014.csv", SUBJECT_WIDE, "known only for 2015 to"),
    ],
)
def test_s1601_without_the_spanish_count_is_refused(read, name, rows, words):
    assert words in read({name: rows})[1]


@pytest.mark.parametrize(("naturalized", "is_noted"), [(23, False), (24, True)])
def test_s1601_is_held_against_b16008(read, naturalized, is_noted):
    detailed = [["GEOID", "B16008_015E", "B16008_033E"], ["48001", 500, naturalized]]
    cells, notes = read({"s_2020-2024.csv": SUBJECT_WIDE, "b_2020-2024.csv": detailed})
    assert set(cells.table_id) == {"B16008", "S1601"} and ("differ on these places: 48001" in notes) == is_noted


@pytest.mark.parametrize(
    ("path", "tract", "expected"),
    [
        ("tables/layouts/ACSST5Y2024.S1601-Data.csv", "47157000100", [(20, 4290), (23, 0), (24, 3)]),
        ("tracts/ACSST5Y2019.S1601-Data.csv", "53033000100", [(20, 5775), (23, 96), (24, 491)]),
    ],
)
def test_real_downloads_of_s1601(read, path, tract, expected):
    # They are of tracts, so one tract stands in for its county.
    content = reference(path).read_bytes()
    assert "Give the table for counties" in read({reference(path).name: content})[1]
    content = content.replace(f"1400000US{tract}".encode(), f"0500000US{tract[:5]}".encode())
    cells, notes = read({reference(path).name: content})
    assert listed(cells, "line estimate") == expected and notes == ""
    assert cells.se[cells.line == 23].item() == approx({"47": 20, "53": 91}[tract[:2]] / 1.645)


def test_ipums_weights_with_their_implied_decimals(workspace):
    workspace.run(reference("faults/tables/ipums_weights_times_100.csv.gz"))
    ((message,),) = workspace.rows("completeness", "message")
    assert "PERWT two implied decimals" in message and "577,737 persons" in message and "stacked" not in message


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b'<?xml version="1.0"?>\n<?xml-stylesheet href="ddi2html.xsl"?>\n<codeBook ID="ddi2">', "is a code book"),
        (gzip.compress(b'<codeBook ID="ddi2">', mtime=0), "is a code book"),
        (b'<?xml version="1.0"?>\n<html>', "is a web page"),
        (b'<?xml version="1.0"?>\n<rows/>', "is XML"),
    ],
    ids=["code book", "packed code book", "web page", "other"],
)
def test_markup_is_named(workspace, content, words):
    assert words in workspace.refusal(workspace.write("usa_00002.xml", content))
