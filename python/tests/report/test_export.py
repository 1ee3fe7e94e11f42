import re

import numpy as np
import openpyxl
import pandas as pd
import pytest

from reference_data import reference
from running import query
from vra203.report import spreadsheet

ALL_AREAS = "sect203_All_Areas.csv"
DETERMINED = "sect203_Determined_Areas_Only.csv"
BY_TRIBAL_AREA = "sect203_Jurisdiction_by_AIAN_ANRC_Area.csv"
FLAGS = ["FLAG10", "FLAG5", "FLAG_EDU", "FLAG_ST", "FLAG_JUR", "FLAG_AI", "FLAG_COV"]


@pytest.fixture
def exported(command, tmp_path):
    def export(results, formats, *options):
        command("export", "--out", results, "--format", formats, "--to", tmp_path / "it's here", *options)
        return tmp_path / "it's here"

    return export


def read_bureau_file(path):
    return pd.read_csv(path, dtype=str, encoding="latin-1", keep_default_na=False)


def line_shapes(path):
    """Each kind of line, with its text and numbers reduced to their form."""
    text = path.read_bytes().decode("latin-1")
    header, *lines = text.removesuffix("\r\n").split("\r\n")
    forms = (re.sub(r"\d+\.\d{4}\b", "F", re.sub(r'"[^"]+"', "T", line)) for line in lines)
    return header, {re.sub(r"\d+", "N", form) for form in forms}


def test_the_layout_is_that_of_the_bureaus_files(exported, demo_results):
    folder = exported(demo_results, "census")
    for name in (DETERMINED, BY_TRIBAL_AREA):
        (header, shapes), (real_header, real_shapes) = (
            line_shapes(folder / name),
            line_shapes(reference(f"official/{name}")),
        )
        assert header == real_header
        # With no LEP citizen there is no illiteracy rate to have a margin.
        assert {shape.replace("F,,T", "F,F,T") for shape in shapes} <= real_shapes


def test_flags_are_blank_where_the_bureaus_are(exported, demo_results):
    def blanks(rows):
        kinds = rows[["LEVCODE", "LEVEL"]].assign(is_total=rows.LANCOUNT.isin(["1", "3"]))
        return set(kinds.join(rows[FLAGS] == " ").itertuples(index=False))

    ours = read_bureau_file(exported(demo_results, "census") / DETERMINED)
    assert blanks(ours) == blanks(read_bureau_file(reference(f"official/{DETERMINED}")))
    order = ["LEVCODE", "ST", "CNTY", "MCD", "AIAN", "ANRC", "LANCOUNT"]
    assert ours.astype({"LANCOUNT": int}).sort_values(order).index.is_monotonic_increasing
    assert ours.NAMELSAD.str.startswith("SYNTHETIC ").all()


def test_a_forecast_gives_back_the_bureaus_tribal_list(exported, results_2024):
    ours = (exported(results_2024, "census") / BY_TRIBAL_AREA).read_bytes().splitlines()
    real = reference(f"official/{BY_TRIBAL_AREA}").read_bytes().splitlines()
    # Alaska's county names have changed since 2016, and Texas is not in the run.
    comparable = [line for line in real[1:] if line.split(b",")[2] in (b'"04"', b'"08"', b'"28"', b'"35"', b'"49"')]
    assert len(comparable) > 30
    assert set(comparable) <= {line.replace(b'"FORECAST ', b'"') for line in ours}


def test_an_unidentifiable_group_has_no_row_of_zeros(exported, results_2024):
    rows = read_bureau_file(exported(results_2024, "census") / ALL_AREAS)
    assert set(rows.LANCOUNT[rows.FLAG_COV == "0"]) == {"2"}
    assert rows.iloc[0][["LEVEL", "ILLRAT"]].tolist() == ["Nation", "1.32"]


@pytest.mark.slow
def test_counts_are_rounded_and_flags_are_not(exported, demo_results, altered):
    counts = {"35001": 10_000.4, "35003": 0.0, "35005": 1.0, "35006": 7.4, "35007": 7.6, "35009": 12.4, "35011": 13.0}
    update = "update estimates set lep_citizens = ?, sample_size = 50 where area_level = 'county' and area_id = ?"
    results = altered(demo_results, *((update, [count, code]) for code, count in counts.items()))
    rows = (
        read_bureau_file(exported(results, "census", "--minimum-sample", 0) / ALL_AREAS)
        .query("LEVEL == 'County'")
        .set_index(["LANCOUNT", "GEOID"])
    )
    hispanic, totals = rows.loc["2"].loc[list(counts)], rows.loc["1"].loc[list(counts)]
    assert hispanic.VACLEP.tolist() == ["10000", "0", "4", "4", "10", "10", "15"]
    assert hispanic.FLAG10["35001"] == "1"
    np.testing.assert_allclose(
        hispanic.LEPPCT.astype(float), 100 * hispanic.VACLEP.astype(int) / totals.VACIT.astype(int), atol=5e-5
    )


@pytest.mark.slow
def test_small_samples_lose_their_figures_but_keep_their_flags(exported, demo_results):
    rows = read_bureau_file(exported(demo_results, "census", "--minimum-sample", 40) / DETERMINED)
    covered = query(
        demo_results, "select *, lmg_code::varchar as LANCOUNT, area_id as GEOID from covered_jurisdictions"
    )
    both = rows[rows.LEVEL.isin(["County", "MCD"])].merge(covered)
    assert len(both) == len(covered)
    assert set(both.FLAG_COV) == {"1"}
    assert (both.loc[:, "POP":"MILLRAT"] == "").all(axis=1).tolist() == (both.sample_size.fillna(0) < 40).tolist()


@pytest.mark.parametrize("name", [ALL_AREAS, DETERMINED])
@pytest.mark.slow
def test_compare_reads_the_files_back(exported, command, demo_results, name):
    covered = query(demo_results, "from determinations where is_covered and rule_set = 'federal' and method = 'direct'")
    path = exported(demo_results, "census", "--method", "direct") / name
    printed = command("compare", path, "--method", "direct", "--out", demo_results)
    assert f"0 newly covered, 0 dropped, {len(covered)} unchanged, 0 not compared" in printed


def test_tables_carry_margins_and_marks(exported, forecast_results):
    folder = exported(forecast_results, "csv,parquet")
    text, typed = (
        pd.read_csv(folder / "estimates.csv", dtype={"area_id": str}),
        pd.read_parquet(folder / "estimates.parquet"),
    )
    assert len(typed) == len(query(forecast_results, "select method from estimates"))
    assert text.area_id.tolist() == typed.area_id.tolist()
    np.testing.assert_allclose(text.lep_share_margin, 1.645 * typed.lep_share_se)
    assert (folder / "comparison.csv").exists()
    for path in folder.glob("*.parquet"):
        table = pd.read_parquet(path)
        assert table.is_synthetic.all()
        assert "is_forecast" in table


def test_names_stay_text_in_every_format(command, hostile_results, hostile_names, caplog, monkeypatch):
    monkeypatch.setattr(spreadsheet, "ROWS_PER_SHEET", 1000)
    command("export", "--out", hostile_results)
    folder, names = hostile_results / "export", set(hostile_names.values())
    assert names <= set(pd.read_parquet(folder / "estimates.parquet").area_name)
    assert names - {"=1+1"} | {"'=1+1"} <= set(pd.read_csv(folder / "areas.csv").area_name)
    assert "SYNTHETIC =1+1" in set(read_bureau_file(folder / ALL_AREAS).NAMELSAD)
    assert "apostrophe" in caplog.text
    assert "Latin-1" in caplog.text

    sheets = [sheet for sheet in openpyxl.load_workbook(folder / "vra203.xlsx") if sheet.title.startswith("All places")]
    rows = [row for sheet in sheets for row in sheet.iter_rows(min_row=2)]
    expected = query(
        hostile_results, "from determinations where rule_set = 'federal' and method = 'dirichlet_multinomial'"
    )
    assert (len(rows), sheets[0].max_row) == (len(expected), 1001)
    assert names | {"04001"} <= {cell.value for row in rows for cell in row if cell.data_type == "s"}


def test_a_failed_export_leaves_the_last_one_whole(exported, command, demo_results, monkeypatch):
    folder = exported(demo_results, "census")
    before = {path: path.read_bytes() for path in folder.iterdir()}

    def fill_the_disk(*arguments, **options):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("vra203.report.exports.write_workbook", fill_the_disk)
    arguments = ("--out", demo_results, "--to", folder, "--method", "direct")
    assert "disk is full" in command("export", *arguments, status=1)
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.parametrize(
    ("option", "value", "expected"),
    [
        ("--format", "pdf", "give some of csv"),
        ("--minimum-sample", -1, "give a number of persons"),
        ("--to", __file__, "cannot be used as a folder"),
        ("--out", "nowhere", "There are no results"),
    ],
)
def test_a_wrong_option_is_refused(command, demo_results, option, value, expected):
    assert expected in command("export", "--out", demo_results, option, value, status=2)


def test_the_workbook_takes_another_method_beside_the_headline_comparison(exported, forecast_results):
    path = exported(forecast_results, "xlsx", "--method", "direct") / "vra203.xlsx"
    expected = query(forecast_results, "from estimates where method = 'direct'").lep_citizens.sum()
    assert pd.read_excel(path, "All places")["LEP citizens"].sum() == pytest.approx(expected)
