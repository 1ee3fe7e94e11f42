"""Real maps of precincts, and made-up ones in real tracts, each of which was once misread."""

import json
import re
import zipfile
from functools import cache

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely

import mock_bureau
from reference_data import reference
from running import query, succeed, warnings_of
from vra203.download.tracts import get_tract_files
from vra203.errors import InputError
from vra203.load.tracts.map_files import read_map
from vra203.load.tracts.precinct_maps import read_precinct_map
from vra203.load.tracts.preparation import prepare_tracts
from vra203.load.tracts.scope import scope_of
from vra203.load.tracts.tract_maps import read_tract_map
from vra203.options import RunOptions

PIERCE, KING = "Pierce County, WA", "King County, WA"
WASHINGTON = {
    "tables": "tracts/ACSST5Y2019.S1601-Data.csv",
    "cvap": "tracts/cvap_tract_2015-2019.csv",
    "boundaries": "tracts/cb_2019_53_tract_500k.zip",
}
SHELBY = {"tables": "tables/layouts/ACSST5Y2024.S1601-Data.csv", "cvap": "tracts/cvap_tract_2019-2023.csv"}
TEXAS = {"tables": "tracts/B16008_texas_2010-2014.csv", "cvap": "tracts/cvap_tract_2010-2014.csv"}
SUFFOLK = {"tables": "faults/precincts/suffolk_b16008_2020-2024.dat"}


def fault(name):
    return reference(f"faults/precincts/{name}")


def options_of(place, files, **others):
    return {"place": place, **{name: reference(path) for name, path in files.items()}, **others}


def sources(place, files, precincts, **others):
    options = RunOptions.from_vars(options_of(place, files, precincts=precincts, **others))
    return {name: table.to_pandas() for name, table in prepare_tracts(options).tables.items()}


def run(out, place, files, **others):
    options = options_of(place, files, **others)
    words = [word for name, value in options.items() for word in (f"--{name}", value) if name != "place"]
    return " ".join((succeed(out, "tracts", place, "--offline", *words) / "output.txt").read_text().split())


@cache
def tracts_of(place):
    scope = scope_of(RunOptions(place=place))
    return read_tract_map(reference(WASHINGTON["boundaries"]), scope, ()), scope


def laid_over(path, place=PIERCE, **options):
    found = read_precinct_map(path, *tracts_of(place), RunOptions(place=place, **options), notes := [])
    return found, " ".join(notes)


def parts_of_tracts(found):
    """By precinct, the sum of its parts of tracts."""
    pieces = found.pieces
    return (pieces.weight / pieces.groupby("area_id").weight.transform("sum")).groupby(pieces.precinct).sum()


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        *((name, [0.5, 0.5]) for name in ("clean.geojson", "parts_in_rows.geojson", "duplicate_shape.geojson")),
        *((name, [0.5, 0.5]) for name in ("water_zzzzzz.geojson", "precincts.topojson", "precincts.kmz")),
        ("ed_restarts.geojson", [1, 1, 1, 1]),
        ("two_layers.gpkg", [0.1, 0.2, 0.3, 0.4]),
        ("king_columns.geojson", [0.2, 0.8]),
    ],
)
def test_each_precinct_gets_its_part_of_the_tract(name, expected):
    found, _ = laid_over(fault(name))
    assert list(parts_of_tracts(found)) == pytest.approx(expected, abs=1e-3)
    assert found.pieces.groupby("area_id").covered.sum().min() > 0.99


def test_a_map_that_stops_at_the_shore_covers_the_tract():
    assert laid_over(fault("cut_at_the_shore.geojson"), KING)[0].pieces.covered.sum() > 0.95


def test_a_layer_can_be_named_and_a_wrong_name_gets_the_choices():
    assert len(laid_over(fault("two_layers.gpkg"), layer="council_districts")[0].pieces) == 2
    with pytest.raises(InputError, match="council_districts, precincts"):
        laid_over(fault("two_layers.gpkg"), layer="wards")


def test_a_map_that_was_cut_short_or_is_another_countys_is_refused():
    with pytest.raises(InputError, match="incomplete"):
        laid_over(fault("cut_by_server.geojson"))
    with pytest.raises(InputError, match="It lies in Pierce County"):
        laid_over(reference("tracts/precincts_pierce_2016.zip"), KING)


@pytest.mark.parametrize(
    ("name", "count"),
    {
        **{"broome_2016": 141, "cayuga_2012": 47, "clinton_2014": 54},
        **{"niagara_2012": 180, "oswego_2014": 105, "tompkins_2014": 65},
    }.items(),
)
def test_new_yorks_real_maps_keep_their_election_districts_apart(name, count):
    """There are no boundaries of its tracts at hand, so one tract holds the whole map."""
    path = reference(f"tracts/new_york_precincts/{name}.zip")
    shapes = read_map(path)
    state = geopandas.GeoSeries([shapely.box(*shapes.to_crs(32618).total_bounds)], crs=32618)
    tracts = geopandas.GeoDataFrame({"area_id": ["36001000100"], "is_own": True, "land": state.area}, geometry=state)
    options = RunOptions(place="Albany County, NY")
    found = read_precinct_map(path, tracts, scope_of(options), options, [])
    assert found.pieces.precinct.nunique() == count


@pytest.mark.parametrize(
    ("place", "files", "name", "column", "count"),
    [
        (PIERCE, WASHINGTON, "numbers_restart_by_town.csv", None, 14),
        (PIERCE, WASHINGTON, "suffix.csv", None, 2),
        ("Shelby County, TN", SHELBY, "shelby_ward_division.csv", None, 166),
        ("Shelby County, TN", SHELBY, "shelby_ward_division.csv", "division", 166),
        (
            "Madison County, NY",
            {"tables": "faults/precincts/madison_B16008_2015-2019.csv"},
            "madison_blocks_2010.csv",
            None,
            16,
        ),
        ("Hartford, CT", {"tables": "faults/precincts/ct_B16008_2019-2023.csv"}, "ct_blocks.csv", None, 6),
        (
            "Capitol Planning Region, CT",
            {"tables": "faults/precincts/ct_B16008_2019-2023.csv"},
            "ct_blocks.csv",
            None,
            6,
        ),
    ],
)
def test_a_table_gives_all_its_precincts(place, files, name, column, count):
    found = sources(place, files, fault(name), precinct_column=column)
    assert found["precinct_weights"].precinct.nunique() == count
    assert not found["notes"].message.str.contains("another decade").any()


@pytest.mark.parametrize("heading", ["Jurisdiction", "MCD_NAME", "City/Township"])
def test_numbers_that_start_again_are_noticed_whatever_the_towns_heading(heading, tmp_path):
    text = fault("numbers_restart_by_town.csv").read_text().replace("municipality", heading)
    (path := tmp_path / "towns.csv").write_text(text)
    with pytest.raises(InputError, match=f"precinct makes 8, {heading},precinct makes 14"):
        sources(PIERCE, WASHINGTON, path)
    said = " ".join(sources(PIERCE, WASHINGTON, path, precinct_column="precinct")["notes"].message)
    assert f"--precinct-column {heading},precinct parts them" in said
    parted = sources(PIERCE, WASHINGTON, path, precinct_column=f"{heading},precinct")
    assert parted["precinct_weights"].precinct.nunique() == 14


def test_a_column_that_numbers_the_parts_does_not_split_precincts(pierces_map, tmp_path):
    shapes, expected = pierces_map
    shapes.explode(ignore_index=True).rename_axis("GIS_KEY").reset_index().to_file(path := tmp_path / "parts.gpkg")
    with pytest.raises(InputError, match="Precinct makes 517, GIS_KEY makes 579"):
        laid_over(path)
    found, said = laid_over(path, precinct_column="Precinct")
    assert dict(parts_of_tracts(found)) == pytest.approx(dict(expected), rel=0.01, abs=1e-6)
    assert "GIS_KEY tells apart" in said


def test_a_kml_file_with_a_folder_for_each_ward_is_read_whole(tmp_path):
    halves = geopandas.read_file(fault("clean.geojson")).geometry
    for ward in range(2):
        own = geopandas.GeoDataFrame({"Name": ["1"]}, geometry=[halves[ward]], crs=halves.crs)
        own.to_file(tmp_path / f"{ward}.kml", driver="KML", layer=f"Ward{ward + 1}")
    folders = [re.search(r"<Folder>.*</Folder>", (tmp_path / f"{n}.kml").read_text(), re.DOTALL)[0] for n in range(2)]
    (path := tmp_path / "wards.kml").write_text(
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{"".join(folders)}</Document></kml>'
    )
    with pytest.raises(InputError, match='such as "\\*"'):
        laid_over(path)
    found = parts_of_tracts(laid_over(path, layer="*")[0])
    assert dict(found) == pytest.approx({"Ward1, 1": 0.5, "Ward2, 1": 0.5}, abs=1e-3)


def test_geoparquet_is_not_called_damaged(tmp_path):
    geopandas.read_file(fault("clean.geojson")).to_parquet(path := tmp_path / "map.parquet")
    with pytest.raises(InputError, match="Save it as a GeoPackage"):
        sources(PIERCE, WASHINGTON, path)
    path.write_bytes(path.read_bytes()[:-100])
    with pytest.raises(InputError, match="truncated or damaged"):
        sources(PIERCE, WASHINGTON, path)


def test_a_chosen_column_that_joins_precincts_is_told_so():
    found = sources("Shelby County, TN", SHELBY, fault("shelby_ward_division.csv"), precinct_column="ward")
    assert found["notes"].message.str.contains("ward,division tells apart, which would make 166").any()


@pytest.mark.parametrize(
    ("place", "files", "name", "message"),
    [
        ("Titus County, TX", TEXAS, "precincts_jasper_county.csv", "'Jasper' is not Titus County"),
        ("San Francisco", SUFFOLK, "BlockAssign_ST06_CA.zip", "California has no voting districts of 2020"),
        ("Hartford County, CT", {"tables": "faults/precincts/ct_B16008_2019-2023.csv"}, "ct_blocks.csv", "Name a town"),
    ],
)
def test_a_refusal_names_the_cause(place, files, name, message):
    with pytest.raises(InputError, match=message):
        sources(place, files, fault(name))


@pytest.mark.parametrize("place", ["Los Angeles County, CA", "Maui County, HI", "Multnomah County, OR"])
def test_a_state_with_no_voting_districts_is_refused_before_any_download(place, monkeypatch, tmp_path):
    monkeypatch.setenv("VRA203_CACHE", str(tmp_path))
    with mock_bureau.serving({}) as server, pytest.raises(InputError, match="has no voting districts of 2020"):
        get_tract_files(RunOptions(place=place, precincts="2020", base_url=server.url))
    assert server.requests == []


def as_topojson(shapes, path):
    arcs, geometries = [], []
    for row in json.loads(shapes.to_crs(4326).to_json())["features"]:
        polygons = (
            [row["geometry"]["coordinates"]] if row["geometry"]["type"] == "Polygon" else row["geometry"]["coordinates"]
        )
        indices = [[[arcs.append(ring) or len(arcs) - 1] for ring in polygon] for polygon in polygons]
        geometries.append({"type": "MultiPolygon", "arcs": indices, "properties": row["properties"]})
    objects = {"map": {"type": "GeometryCollection", "geometries": geometries}}
    path.write_text(json.dumps({"type": "Topology", "objects": objects, "arcs": arcs}))


@pytest.fixture(scope="module")
def pierces_map():
    path = reference("tracts/precincts_pierce_2016.zip")
    return geopandas.read_file(path, columns=["Precinct", "CODE", "VAP"]), parts_of_tracts(laid_over(path)[0])


@pytest.mark.parametrize(
    ("seed", "suffix"), list(enumerate([".shp", ".geojson", ".gpkg", ".kml", ".topojson", ".fgb", ".gdb"]))
)
def test_no_precinct_moves_by_how_its_map_was_saved(seed, suffix, pierces_map, tmp_path):
    (shapes, expected), rng = pierces_map, np.random.default_rng(seed)
    shapes = shapes.explode() if seed % 3 < 2 else shapes
    shapes = pd.concat([shapes, shapes.sample(40, random_state=rng)]).sample(frac=1, random_state=rng)
    shapes = shapes.assign(ROW_FID=range(len(shapes)), Shape_Area=shapes.area).reset_index(drop=True)
    shapes = shapes.to_crs(4326 if suffix == ".kml" else int(rng.choice([4326, 3857, 2927, 5070])))
    (folder := tmp_path / "export").mkdir()
    path = folder / f"map{suffix}"
    as_topojson(shapes, path) if suffix == ".topojson" else shapes.to_file(path, driver={".kml": "KML"}.get(suffix))
    if seed % 2 == 0:
        with zipfile.ZipFile(path := tmp_path / "map.zip", "w") as archive:
            for file in folder.rglob("*"):
                archive.write(file, file.relative_to(tmp_path))
    assert dict(parts_of_tracts(laid_over(path)[0])) == pytest.approx(dict(expected), rel=0.01, abs=1e-6)


@pytest.mark.slow
def test_kings_real_map_holds_the_county(tmp_path):
    said = run(tmp_path, KING, WASHINGTON, precincts=reference("tracts/precincts_washington_2016.topojson.zip"))
    precincts, tracts = (
        query(tmp_path, f"from {kind}_estimates where language_code = '1200'") for kind in ("precinct", "tract")
    )
    assert len(precincts) == 2532 and "The column PRECNAME named 2,532 precincts, and no column gave their size" in said
    assert precincts.base_citizens.sum() == pytest.approx(tracts.base_citizens.sum(), rel=0.002)
    # The Bureau's own rule for the margin of a sum.
    total = query(tmp_path, "from tract_summaries where kind = 'tracts' and language_code = '1200'")
    assert total.lep_citizens_se[0] == pytest.approx(np.hypot.reduce(tracts.published_lep_citizens_se), rel=0.15)


@pytest.mark.slow
def test_a_partial_map_speaks_of_its_own_total_and_a_precinct_with_no_shape_keeps_its_people(tmp_path):
    said = run(tmp_path, PIERCE, WASHINGTON, precincts=fault("null_geometry.geojson"))
    counts = query(tmp_path, "from precinct_estimates where language_code = '1200'").lep_citizens
    assert list(counts) == pytest.approx([0.3 * 177] * 2, abs=0.5) and "and so no figures: C." in said
    assert "Spanish: 106 ± " in said and "in these 2 precincts, which hold only part of the place" in said


@pytest.mark.slow
def test_the_people_of_missing_precincts_do_not_go_to_their_neighbours(pierce, pierces_map, tmp_path):
    shapes, _ = pierces_map
    shapes[shapes.index % 5 > 0].to_file(path := tmp_path / "partial.gpkg")
    run(tmp_path / "out", PIERCE, WASHINGTON, precincts=path)
    whole, part = (
        query(out, "from precinct_estimates where language_code = '1200'").set_index("precinct").lep_citizens
        for out in (pierce, tmp_path / "out")
    )
    assert part.sum() == pytest.approx(whole[part.index].sum(), rel=0.05)


@pytest.mark.slow
def test_tracts_with_a_null_code_are_named_and_have_no_figure(tmp_path):
    table = pd.read_csv(fault("B16008_alachua_null_2015-2019.csv"), index_col="GEO_ID")
    nulls = [code[9:] for code in table.index[(table == -666666666).any(axis=1)]]
    said = run(tmp_path, "Alachua County, FL", {"tables": "faults/precincts/B16008_alachua_null_2015-2019.csv"})
    rows = query(tmp_path, "from tract_estimates where language_code = '1200' order by area_id")
    assert len(rows) == 56 and list(rows.area_id[rows.lep_citizens.isna()]) == nulls and len(nulls) == 5
    assert rows["rank"].max() == 51 and all(code in warnings_of(tmp_path) for code in nulls)
    assert "5 of the tracts have no figure" in said


@pytest.mark.slow
def test_the_precincts_of_suffolks_withheld_tracts_are_listed_apart(tmp_path):
    said = run(tmp_path, "Suffolk County, NY", SUFFOLK, precincts=fault("BlockAssign_ST36_NY.zip"))
    blocks = pd.read_csv(fault("BlockAssign_ST36_NY.zip"), sep="|", dtype=str)
    published = set(pd.read_csv(reference(SUFFOLK["tables"]), sep="|").GEO_ID.str[9:])
    withheld = set(blocks.DISTRICT[~blocks.BLOCKID.str[:11].isin(published)])
    rows = query(tmp_path, "from precinct_estimates where language_code = '1200'")
    assert set(rows.precinct[rows["rank"].isna()]) == set(rows.precinct[rows.lep_citizens.isna()]) == withheld != set()
    assert f"{len(withheld)} of the precincts have no figure" in said and "another decade" not in said


@pytest.mark.slow
def test_a_language_with_a_handful_of_speakers_gets_no_ranking(tmp_path):
    said = run(tmp_path, "Sabine County, TX", TEXAS)
    rows = query(tmp_path, "from tract_estimates where language_code = 'other'")
    assert rows.lep_citizens.sum() < 30 and rows["rank"].isna().all()
    assert "All languages but Spanish: too few to place." in said
