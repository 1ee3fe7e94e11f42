"""Published tables in each form, and the states that a forecast covers."""

import json

import pytest
from pytest import approx

from load.samples import LOCATED, OTHERS, PERSONS, as_text, changed, renamed, table, without, zipped
from reference_data import reference
from vra203.load.census.summary_tables import tables_in
from vra203.options import RunOptions
from vra203.warehouse.loading import read_inputs

NAME = "b16008_2020-2024.csv"
WIDE = table("""
GEO_ID,B16008_011E,B16008_029E,B16008_015E,B16008_015M,B16008_033E,B16008_033M
0400000US09,9000,900,400,-555555555,500,164.5
0500000US04001,2000,200,40,16.45,50,-222222222
0600000US0911001080,1000,100,4,32.9,5,16.45
""")
PLACES = [("county", "04001", "04001"), ("mcd", "0901080", "09110"), ("state", "09", None)]
FIGURES = [(2000, None, 40, 10, 200, None, 50, None), (1000, None, 4, 20, 100, None, 5, 10)]
FIGURES += [(9000, None, 400, 0, 900, None, 500, 100)]
CELLS = [
    ("B16008", 2024, 5, *place, line, figures[2 * index], figures[2 * index + 1])
    for place, figures in zip(PLACES, FIGURES, strict=True)
    for index, line in enumerate((11, 15, 29, 33))
]


def with_ids(ids, *names):
    return [
        [*(names or ["GEOID"]), *WIDE[0][1:]],
        *([*i.split(","), *row[1:]] for i, row in zip(ids, WIDE[1:], strict=True)),
    ]


def with_places(*ids):
    return WIDE + [[geoid, *WIDE[2][1:]] for geoid in ids]


def labelled(first):
    signs = {"-555555555": "*****", "-222222222": "**"}
    rows = [[signs.get(cell, cell) for cell in row] for row in WIDE]
    return [rows[0], [first, *["Estimate!!Total"] * 6], *rows[1:]]


def long():
    rows = [["GEOID", "variable", "estimate", "moe"]]
    for row in with_ids(["09", "04001", "0911001080"])[1:]:
        cells = dict(zip(WIDE[0], row, strict=True))
        rows += [
            [row[0], name[:-1], cells[name], cells.get(name[:-1] + "M", "NA")] for name in cells if name[-1] == "E"
        ]
    return rows


API = with_ids(["09,,", "04,001,", "09,110,01080"], "state", "county", "county subdivision")
DAT = renamed(WIDE, **{name: f"B16008_{name[-1]}{name[-4:-1]}" for name in WIDE[0][1:]})
NOTES = [["Column Name", "Label"], ["GEO_ID", "Geography"]]
FORMS = {
    "acsdt5y2024-b16008.dat": as_text(DAT, "|").encode(),
    "ACSDT5Y2024.B16008-Data.csv": [[*row, ""] for row in labelled("Geography")],
    "new.zip": zipped({"ACSDT5Y2024.B16008-Data.csv": labelled("Geography"), "B16008-Column-Metadata.csv": NOTES}),
    "old.zip": zipped({"ACSDT5Y2024.B16008_data_with_overlays_2025-10-01T1.csv": labelled("id"), "meta.csv": NOTES}),
    "ACS_24_5YR_B16008_with_ann.csv": renamed(labelled("Id"), GEO_ID="GEO.id"),
    "acs5-2024.json": json.dumps(changed(API, B16008_015EA="null", B16008_015MA="*****")).encode(),
    "api_2020-2024.csv": with_ids(["9,,", "4,1,", "9,110,1080"], "state", "county", "county subdivision"),
    "long_2020-2024.csv": long(),
    "sheet_2020-2024.csv": renamed(changed(WIDE, 2, B16008_015M="\u2212555,555,555"), B16008_015E="b16008 015e"),
    "dated.csv": changed(long(), year=2024),
    "bare_2020-24.csv": with_ids(["9", "4001", "911001080"]),
    "others_2020-2024.csv": with_places(
        "0100000US", "0400001US09", "0500000US72001", "0600000US0911000000", "0600000US0400190459", "2500000US5003"
    ),
}


def run(workspace, files, *persons, **options):
    paths = tuple(workspace.write(name, rows) for name, rows in files.items())
    return workspace.run(*persons, tables=paths, has_persons=bool(persons), **options)


def refusal(workspace, files, *persons, **options):
    paths = tuple(workspace.write(name, rows) for name, rows in files.items())
    return workspace.refusal(*persons, tables=paths, has_persons=bool(persons), **options)


@pytest.mark.parametrize("name", FORMS)
def test_every_form_gives_the_same_cells(workspace, name):
    assert run(workspace, {name: FORMS[name]}).rows("table_cells") == [approx(cell) for cell in CELLS]
    assert tables_in(workspace.folder / name, None) == {("B16008", 2024)}
    assert workspace.notes == ""


@pytest.mark.parametrize(
    ("name", "rows", "words"),
    [
        (NAME, without(WIDE, "B16008_033E"), "line 015 of B16008 for 2020-2024 without line 033"),
        (NAME, without(WIDE, "B16008_015E", "B16008_033E"), "no figure that a forecast uses"),
        (NAME, without(WIDE, "B16008_029E"), "adult citizens"),
        (NAME, [["GEO_ID", "B01001_001E"], ["0400000US09", "1"]], "table B01001"),
        (NAME, changed(long(), variable="B01001_001"), "table B01001"),
        ("acsdt5y2031-b16008.dat", WIDE, "B16008 of 2031"),
        ("b16008.csv", WIDE, "--tables-year"),
        (NAME, changed(WIDE, year=2019), "named for 2020-2024"),
        (NAME, changed(WIDE, GEO_ID="1400000US04001942600"), "'1400000US04001942600'"),
        (NAME, with_ids(["87102", "43964", "10001"]), "'87102' is no county"),
        (NAME, with_ids(["4001942600", "5001480100", "9001010101"]), "is no county or town"),
        (NAME, changed(API, tract="942600"), "by tract"),
        (NAME, changed(WIDE, 3, GEO_ID="Apache"), "row 3, column GEO_ID"),
        (NAME, changed(WIDE, 3, B16008_015E="many"), "row 3, column B16008_015E"),
        (NAME, changed(WIDE, 3, B16008_015E="-4"), "negative"),
        (NAME, changed(WIDE, lines_015_plus_018=3), "needs apart"),
        (NAME, changed(with_places("0500000US04001"), 5, B16008_015E=41), "county 04001 has different estimates"),
        (NAME, WIDE[:1], "empty"),
    ],
)
def test_a_bad_table_is_named(workspace, name, rows, words):
    assert words in refusal(workspace, {name: rows})


def test_years_from_options(workspace):
    assert set(run(workspace, {"t.csv": WIDE}, year=2019).rows("table_cells", "year")) == {(2019,)}
    assert set(run(workspace, {"t.csv": WIDE}, year=2019, tables_year=2018).rows("table_cells", "year")) == {(2018,)}
    assert "taken to be of 2014-2018" in workspace.notes


def test_files_may_overlap_where_they_agree(workspace):
    files = {"a_2020-2024.csv": without(WIDE, "B16008_015M"), NAME: WIDE}
    assert run(workspace, files).rows("table_cells") == [approx(cell) for cell in CELLS]


def test_a_place_that_lacks_a_line_gets_none_of_the_figure(workspace):
    run(workspace, {NAME: changed(WIDE, 3, B16008_015E=-666666666, B01001_001E=1, SYNTHETIC=1)})
    assert [line for place, line in workspace.rows("table_cells", "area_id, line") if place == "04001"] == [11, 29]
    assert "04001" in workspace.notes and "B01001" in workspace.notes
    assert workspace.rows("survey", "is_synthetic") == [(True,)]


@pytest.mark.parametrize("geoid", ["2500000US0010", "0010"])
def test_sums_and_tribal_areas(workspace, geoid):
    sums = [["GEOID", "lines_006_plus_011"], [geoid, "7"]]
    run(workspace, {NAME: WIDE, "B16005C_2015-2019.csv": sums}, states=("AZ",))
    assert workspace.rows("table_cells", "area_level, area_id, line, estimate")[:2] == [
        ("aia", "0010", 6, 7),
        ("aia", "0010", 11, 0),
    ]


def test_the_states_of_a_forecast(workspace):
    def states(*persons, rows=WIDE, **options):
        return [state for (state,) in run(workspace, {NAME: rows}, *persons, **options).rows("forecast_states")]

    assert states(rows=with_places("0400000US35", "0500000US46113")) == [4, 9, 46]
    # Other states stay in the tables, so that a place's figure does not depend on the choice of states.
    assert {place for (place,) in workspace.rows("table_cells", "area_id")} == {"04001", "09", "0901080", "35", "46102"}
    assert states(rows=WIDE[:2]) == [9]
    assert states(rows=WIDE[:2], cvap=OTHERS["cvap"]) == [4]
    assert states(states=("connecticut", "35", "ri")) == [9, 35, 44]
    assert "adult citizens of the states 35, 44" in workspace.notes
    assert len(states(states=("US",))) == 51
    assert states(PERSONS, states=("CT",), crosswalk=OTHERS["crosswalk"]) == [4, 9]
    assert workspace.run().rows("forecast_states") == []
    assert run(workspace, {NAME: WIDE, "az_2015-2019.csv": WIDE[::2]}, states=("CT",)).rows("forecast_states") == [(9,)]
    assert ("04001", 2019) in workspace.rows("table_cells", "area_id, year")


def test_options_that_do_not_go_together(workspace):
    assert "Add --tables" in workspace.refusal(states=("NM",))
    assert "'PR'" in refusal(workspace, {NAME: WIDE}, states=("PR",))
    assert "no place of the states 35" in refusal(workspace, {NAME: WIDE}, states=("NM",))
    assert "need --crosswalk" in refusal(workspace, {NAME: WIDE}, PERSONS)
    assert "nothing to forecast" in refusal(workspace, {NAME: WIDE}, LOCATED, year=2018)
    assert "only person files" in refusal(workspace, {NAME: WIDE}, crosswalk=OTHERS["crosswalk"])
    assert "adult citizens" in workspace.refusal(has_persons=False, forecast=True)


def test_without_person_files_no_sample_is_drawn(workspace):
    def columns():
        return [row[:2] for row in workspace.connection.execute("describe inputs.persons").fetchall()]

    workspace.run()
    expected = columns()
    files = (workspace.write("acs1-2024.csv", WIDE), workspace.write("t_2015-2019.csv", WIDE))
    read_inputs(RunOptions(tables=files), workspace.folder).load(workspace.connection)
    assert workspace.rows("persons") == [] and not (workspace.folder / "sample").exists()
    assert workspace.rows("survey") == [("tables", 2019, 5, *[False] * 9)]
    assert [column for column in columns() if column not in expected] == [("weight_0", "INTEGER")]
    assert len(columns()) == len(expected)


def test_real_tables(workspace):
    paths = [reference("tables/states_2018/acs-acs1-2018-GROUP_B16008_DATA.csv")]
    paths += [reference("tables/B16005D_sums_counties_2015-2019.csv")]
    run(workspace, {path.name: path for path in paths}, states=("CO", "AL"))
    cells = {row[:3]: row[3] for row in workspace.rows("table_cells", "table_id, area_id, line, estimate")}
    assert (cells["B16008", "08", 11], cells["B16008", "08", 15], cells["B16005D", "01001", 6]) == (3914567, 35101, 247)


def test_a_real_download_of_towns(workspace):
    # B16004 is not a table that a forecast reads, so it stands in for one.
    content = reference("tables/layouts/ACS_19_5YR_B16004_with_ann.csv").read_bytes().replace(b"B16004", b"B16008")
    towns = run(workspace, {"ACS_19_5YR.csv": content}).rows("table_cells", "area_level, area_id")
    assert len({town for level, town in towns if level == "mcd"}) == 169
