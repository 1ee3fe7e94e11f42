"""The files of `vra203 tracts`, as offices and the Bureau have them."""

import json
import re
import select
import socket
import zipfile

import geopandas
import pytest
import shapely

from reference_data import reference
from vra203.errors import InputError
from vra203.load.census.summary_tables import read_summary_tables
from vra203.load.tracts import map_files
from vra203.load.tracts.precinct_tables import read_precinct_table
from vra203.load.tracts.preparation import prepare_tracts
from vra203.load.tracts.scope import scope_of
from vra203.options import RunOptions

DENVER = ["08031000102", "08031010100", "08031040110"]
LINES = ",".join(f"B16008_{line:03}E" for line in (11, 29, 15, 33, 18, 36))


def table_of(tracts):
    return "\n".join([f"GEO_ID,{LINES}", *(f"1400000US{tract},900,100,40,10,5,0" for tract in tracts)])


@pytest.fixture
def read(tmp_path):
    """Text is written to a file named for its option. Returns the sources, as lists of rows."""

    def prepare(place="Denver County, CO", **given):
        given = {"tables": table_of([*DENVER, "08001007801"])} | given
        for name, content in given.items():
            if isinstance(content, str) and "\n" in content:
                (path := tmp_path / f"{name}_2020-2024.csv").write_text(content, encoding="utf-8")
                given[name] = path
        options = RunOptions.from_vars({"place": place, **given})
        return {name: table.to_pylist() for name, table in prepare_tracts(options).tables.items()}

    return prepare


def weights(sources):
    return {(row["precinct"], row["area_id"]): row["weight"] for row in sources["precinct_weights"]}


def notes(sources):
    return " ".join(row["message"] for row in sources["notes"])


A, B, C = DENVER
TWO_AND_ONE = {("007", A): 2, ("8", A): 1, ("8", B): 1}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            f"BLOCKID|COUNTYFP|DISTRICT\n{A}1000|031|007\n{A}1001|031|007\n{A}1002|031|8\n{B}1000|031|8\n{B}1001|031|ZZZZZZ\n080010078011000|001|9",
            TWO_AND_ONE,
        ),
        (f"geoid,precinct\n{A[1:]}1,007\n{A[1:]}2,007\n{A[1:]}3,8\n{B[1:]}1,8", TWO_AND_ONE),
        (f"GEO_ID,Precinct Name\n1500000US{A}1,007\n1500000US{A}2,007\n1500000US{A}3,8\n1500000US{B}1,8", TWO_AND_ONE),
        ("Tract,Block,Pct\n1.02,1000,007\n1.02,1001,007\n1.02,1002,8\n101,1000,8", TWO_AND_ONE),
        (
            "county,tract,precinct,Registered Voters\n031,000102,007,2\n031,000102,8,1\n031,010100,8,1\n001,007801,9,5",
            TWO_AND_ONE,
        ),
        (f"tract,precinct\n{A},1\n{A},2\n{A},2\n{C},2", {("1", A): 0.5, ("2", A): 0.5, ("2", C): 1}),
        (
            f"tract,precinct\n{A},North\u00a01\n{B},North  1\n{C},2.0",
            {("North 1", A): 1, ("North 1", B): 1, ("2", C): 1},
        ),
        (f"tract,precinct\n{A},Peña\n{B},PEN\u0303A", {("Peña", A): 1, ("Peña", B): 1}),
        ("tract,precinct\n401.1,1\n101,1", {("1", C): 1, ("1", B): 1}),
        (f"tract,Ward,precinct\n{A},1,1\n{B},2,1", {("Ward 1, 1", A): 1, ("Ward 2, 1", B): 1}),
    ],
)
def test_precinct_tables_as_offices_have_them(read, text, expected):
    assert weights(read(precincts=text)) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("block,precinct\n8.0310001021E+13,1", "row 2, column block: .* a spreadsheet has rounded"),
        (f"block,precinct\n{A}10,1", "is not the code of a block"),
        (f"block,precinct\n{A}1000,1\n{B},1", "mixes tracts and blocks"),
        (f"block,precinct\n{A}1000,1\n{A}1001,", "row 3: it has no precinct"),
        (f"block,precinct,voters\n{A}1000,1,5\n{A}1001,1,many", "row 3, column voters"),
        (
            f"tract,town,precinct\n{A},X,Mill\n{A},X,Bay\n{A},X,Hill\n{B},Y,Mill",
            "precinct makes 3, town,precinct makes 4",
        ),
        (f"block,precinct,voters\n{A}1000,1,5\n{A}1000,1,5", "repeats the area and the precinct"),
        (f"block,zone\n{A}1000,1", "--precinct-column"),
        ("block,precinct\n350010001001000,1", "no block, block group or tract of Denver County"),
        (
            "tract,precinct\n08031777700,1\n08031888800,1",
            "08031777700, 08031888800. That table has the tracts of the 2020 census",
        ),
    ],
)
def test_a_table_that_could_be_misread_is_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(precincts=text)


def test_the_precincts_column_can_be_named_and_one_stray_tract_is_named(read):
    sources = read(precincts=f"tract,zone,precinct\n{A},north,1\n08031777700,south,2", precinct_column="Zone")
    assert weights(sources) == {("north", A): 1, ("south", "08031777700"): 1} and "08031777700" in notes(sources)


def test_a_precinct_that_crosses_a_city_limit_is_one_unless_the_user_parts_it(read):
    text = f"tract,city,precinct\n{A},Denver,1\n{A},Denver,2\n{A},Glendale,2\n{B},Glendale,3"
    sources = read(precincts=text)
    assert len({name for name, _ in weights(sources)}) == 3
    assert "--precinct-column city,precinct parts them" in notes(sources)
    assert len({name for name, _ in weights(read(precincts=text, precinct_column="city, precinct"))}) == 4


def test_a_column_of_counts_is_named_or_pointed_out_and_a_blank_does_not_drop_it(read):
    text = f'block,precinct,RV\n{A}1000,1,"1,200"\n{A}1001,1,\n{A}1002,2,\n{A}1003,3,200\n{A}1004,4,100'
    assert "not used: RV" in notes(read(precincts=text))
    sources = read(precincts=text, weight_column="rv")
    assert weights(sources) == {("1", A): 1200, ("2", A): 200, ("3", A): 200, ("4", A): 100}
    assert "given the median, 200: 2." in notes(sources)
    with pytest.raises(InputError, match="no column voters"):
        read(precincts=text, weight_column="voters")


def test_a_total_that_each_block_repeats_is_counted_once(read):
    rows = [f"{A}1000,big,3000", *(f"{B}100{n},big,3000" for n in range(9)), f"{A}1001,small,300", f"{A}1002,small,300"]
    sources = read(precincts="\n".join(["block,precinct,voters", *rows]))
    assert weights(sources) == {("big", A): 300, ("big", B): 2700, ("small", A): 300}
    assert "repeats each precinct's total" in notes(sources)


def test_a_precinct_called_ocean_is_water_only_if_it_counts_no_one(read):
    sources = read(precincts=f"block,precinct,voters\n{A}1000,Ocean,900\n{A}1001,Water,0\n{A}1002,Hill,100")
    assert weights(sources) == {("Ocean", A): 900, ("Hill", A): 100} and "set aside: Water." in notes(sources)


def test_a_possible_count_of_voters_is_pointed_out_beside_a_population(read):
    text = f"block,precinct,TOTPOP,EST_ELECTORS\n{A}1000,1,900,610.5\n{A}1001,2,100,60.25"
    assert "not used: EST_ELECTORS" in notes(read(precincts=text))
    assert "not used" not in notes(read(precincts=text.replace("TOTPOP", "voters")))


def test_a_column_that_is_mostly_zero_gives_way_to_the_latest_population(read):
    rows = "\n".join(f"{A}100{n},{n},{600 * (n == 0)},1,{n + 1}" for n in range(4))
    sources = read(precincts=f"block,precinct,REG_VOTE,POP2000,POP2010\n{rows}")
    assert list(weights(sources).values()) == [1, 2, 3, 4] and "REG_VOTE was passed over" in notes(sources)


def test_a_state_table_of_tract_numbers_is_cut_to_the_county_by_its_name(read):
    text = "county,tract,precinct\nAdams,000102,9\nDENVER COUNTY,000102,1"
    assert weights(read(precincts=text)) == {("1", A): 1}


def test_a_renamed_countys_old_codes_are_read(read):
    sources = read(
        "Oglala Lakota, SD", tables=table_of(["46113940500"]), precincts="BLOCKID|DISTRICT\n461139405001000|1"
    )
    assert weights(sources) == {("1", "46102940500"): 1}


def test_tracts_that_only_one_file_has_are_named(read):
    said = notes(read(cvap=f"GEOID,cvap\n{A},900\n{B},900\n08031555500,7"))
    assert "1 tracts that the table of 2020-2024 lacks: 08031555500" in said and f"race and origin: {C}" in said


def test_tables_may_be_long_or_from_the_api_and_must_have_the_countys_tracts(read):
    def cells(text):
        return sorted((row["area_id"], row["line"], row["estimate"]) for row in read(tables=text)["tract_cells"])

    figures = dict(zip((11, 29, 15, 33, 18, 36), (900, 100, 40, 10, 5, 0), strict=True))
    long = "\n".join(["GEOID,variable,estimate", *(f"{A[1:]},B16008_{line:03},{n}" for line, n in figures.items())])
    assert cells(table_of([A])) == cells(long) == cells(f"{LINES},state,county,tract\n900,100,40,10,5,0,8,31,102")
    with pytest.raises(InputError, match="no tract of Denver County, Colorado with a figure for Spanish"):
        read(tables=table_of(["08001007801"]))
    with pytest.raises(InputError, match="Tracts are given for one county or town"):
        read(place="Colorado")


def test_a_town_has_the_tracts_that_its_blocks_lie_in(read):
    lowell, shared, other = "25017310100", "25017310200", "25017330100"
    towns = [(f"{lowell}1000", 37000), (f"{shared}1000", 37000), (f"{shared}1001", 17475), (f"{other}1000", 17475)]
    blocks = "\n".join(["BLOCKID|COUNTYFP|COUSUBFP", *(f"{block}|017|{town}" for block, town in towns)])
    given = {"place": "Lowell, MA", "tables": table_of([lowell, shared, other])}
    sources = read(**given, town_blocks=blocks, precincts=f"tract,precinct\n{lowell},1\n{shared},1\n{other},Dracut 1")
    assert {row["area_id"]: row["place_fraction"] for row in sources["place_tracts"]} == {lowell: 1, shared: 0.5}
    assert {precinct for precinct, _ in weights(sources)} == {"1"}
    with pytest.raises(InputError, match="Nothing says which of the table's tracts lie in Lowell"):
        read(**given)


def test_connecticuts_blocks_find_their_tracts_in_the_planning_regions(read):
    blocks = "BLOCKID|COUNTYFP|COUSUBFP\n090035001001000|003|37070\n090035241001000|003|82590"
    sources = read(place="Hartford, CT", tables=table_of(["09110500100", "09110524100"]), town_blocks=blocks)
    assert [row["area_id"] for row in sources["place_tracts"]] == ["09110500100"]


@pytest.fixture
def drawn(tmp_path):
    """Two tracts side by side. Precinct "east" has one, and a quarter of the other."""

    def write(name, crs, shapes, **columns):
        boxes = [shapely.box(500_000 + left, 4_400_000, 500_000 + right, 4_401_000) for left, right in shapes]
        geopandas.GeoDataFrame(columns, geometry=boxes, crs="EPSG:32613").to_crs(crs).to_file(tmp_path / name)
        return tmp_path / name

    boundaries = write("tracts.shp", "EPSG:4269", [(0, 1000), (1000, 2000)], GEOID=[A, B])
    shapes, names = [(0, 750), (750, 2000), (1998, 5000)], ["west", "east", "next county"]
    return boundaries, lambda name, crs, **columns: write(name, crs, shapes, PRECINCT=names, **columns)


@pytest.mark.parametrize(("name", "crs"), [("p.geojson", "EPSG:4326"), ("p.shp", "EPSG:2232"), ("p.gpkg", "EPSG:3857")])
def test_a_map_in_any_projection_is_laid_over_the_tracts(read, drawn, name, crs):
    boundaries, precincts = drawn
    sources = read(boundaries=boundaries, precincts=precincts(name, crs))
    assert weights(sources) == pytest.approx({("west", A): 750e3, ("east", A): 250e3, ("east", B): 1e6}, rel=0.01)
    assert {row["shape_id"] for row in sources["shapes"]} == {A, B, "west", "east"} and f"on the map: {C}" in notes(
        sources
    )


def test_a_maps_voters_are_spread_over_each_precinct_and_a_zip_may_have_folders(read, drawn, tmp_path):
    boundaries, precincts = drawn
    shapefile = precincts("p.shp", "EPSG:2232", VOTERS=[30, 500, 9])
    with zipfile.ZipFile(tmp_path / "p.zip", "w") as archive:
        for part in tmp_path.glob("p.[scdp][hpbr]?"):
            archive.write(part, f"export/{part.name}")
    expected = {("west", A): 30, ("east", A): 100, ("east", B): 400}
    assert weights(read(boundaries=boundaries, precincts=tmp_path / "p.zip")) == pytest.approx(expected, rel=0.01)
    shapefile.with_suffix(".prj").unlink()
    with pytest.raises(InputError, match="does not say what its projection is"):
        read(boundaries=boundaries, precincts=shapefile)


def test_a_maps_blank_count_takes_the_median(read, drawn):
    sources = read(boundaries=drawn[0], precincts=drawn[1]("p.gpkg", "EPSG:2232", VOTERS=[None, 500, 9]))
    assert weights(sources)["west", A] == 500 and "no figure in the column VOTERS" in notes(sources)


def test_a_lake_in_one_tract_draws_no_voters_to_it(read, drawn, tmp_path):
    geopandas.read_file(drawn[0]).assign(ALAND=[1e6, 250e3]).to_file(tmp_path / "lake.gpkg")
    sources = read(boundaries=tmp_path / "lake.gpkg", precincts=drawn[1]("p.gpkg", "EPSG:2232", VOTERS=[30, 500, 9]))
    assert weights(sources) == pytest.approx({("west", A): 30, ("east", A): 250, ("east", B): 250}, rel=0.01)


@pytest.mark.parametrize(
    ("columns", "doubt"),
    [({"ED": [1, 2, 3, 4, 5, 6, 7, 1, 2]}, "far apart"), ({"DISTRICT": [1] * 5 + [2] * 4}, "may name larger areas")],
)
def test_a_name_that_nothing_makes_a_key_stops_the_run_unless_it_is_chosen(read, drawn, tmp_path, columns, doubt):
    boxes = [shapely.box(500_000 + 220 * n, 4_400_000, 500_220 + 220 * n, 4_401_000) for n in range(9)]
    shapes = geopandas.GeoDataFrame(columns | {"OBJECTID": range(9)}, geometry=boxes, crs="EPSG:32613")
    shapes.to_file(path := tmp_path / "p.gpkg")
    with pytest.raises(InputError, match=f"{doubt}.*OBJECTID makes 9"):
        read(boundaries=drawn[0], precincts=path)
    assert re.search(
        "apart|larger areas", notes(read(boundaries=drawn[0], precincts=path, precinct_column=[*columns][0]))
    )


def test_a_file_that_points_to_others_is_no_map(drawn, tmp_path):
    layer = f'<OGRVRTLayer name="tracts"><SrcDataSource>{drawn[0]}</SrcDataSource></OGRVRTLayer>'
    (tmp_path / "map.vrt").write_text(f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>")
    with pytest.raises(InputError, match="only points to other files"):
        map_files.read_map(tmp_path / "map.vrt")


def test_a_map_needs_the_tracts_boundaries_and_the_extra(read, drawn, monkeypatch):
    path = drawn[1]("p.geojson", "EPSG:4326")
    with pytest.raises(InputError, match="--boundaries"):
        read(precincts=path)
    monkeypatch.setattr(map_files, "has_geopandas", lambda: False)
    with pytest.raises(InputError, match=r"\.\[maps\]"):
        read(precincts=path)


def test_the_real_texas_table_has_the_786_tracts_of_harris_county(read):
    files = {"tables": "B16008_texas_2010-2014.csv", "cvap": "cvap_tract_2010-2014.csv"}
    sources = read("Houston, TX", **{name: reference(f"tracts/{file}") for name, file in files.items()})
    assert len(sources["place_tracts"]) == 786 and "tracts of Harris County" in notes(sources)


def test_reading_a_map_follows_no_link(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv("GDAL_HTTP_TIMEOUT", "1")
    with socket.create_server(("127.0.0.1", 0)) as server:
        link = {"href": f"http://127.0.0.1:{server.getsockname()[1]}/crs", "type": "proj4"}
        drawn = json.loads(geopandas.GeoSeries([shapely.box(-122, 47, -121, 48)]).to_json())
        (tmp_path / "map.geojson").write_text(json.dumps(drawn | {"crs": {"type": "link", "properties": link}}))
        assert len(map_files.read_map(tmp_path / "map.geojson")) == 1
        assert select.select([server], [], [], 0)[0] == []


def test_a_code_in_wide_digits_is_not_taken_for_another_states(tmp_path):
    (path := tmp_path / "blocks.csv").write_text(
        "GEOID,Precinct\n４７１５７０００１００１０００,1\n471570002001000,2\n", "utf-8"
    )
    options = RunOptions(place="Shelby County, TN")
    found = read_precinct_table(path, scope_of(options), ["47157000100", "47157000200"], options, [])
    assert list(found.pieces.area_id) == ["47157000100", "47157000200"]
    lines = "GEOID,B16008_E011,B16008_E015,B16008_E029,B16008_E033"
    path.write_text(f"{lines}\n４８００１,90,1,0,0\n48003,90,1,0,0\n", "utf-8")
    with pytest.raises(InputError, match="is not a GEOID"):
        read_summary_tables([path], 2024)
