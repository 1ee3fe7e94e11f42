"""Places under their present codes, and no answer from input that cannot give one."""

import shutil
import subprocess
import sys

import pandas as pd
import pytest

import mock_bureau
from reference_data import ROOT, reference
from running import query, succeed, warnings_of
from vra203.errors import InputError
from vra203.load.census import known_codes
from vra203.load.census.summary_tables import read_summary_tables
from vra203.load.preparation import prepare
from vra203.options import RunOptions
from vra203.places.successions import successions

TEXAS_ROWS = "faults/places/Sec203_PUF_2026_12_18_texas_rows.csv"


def test_every_town_of_the_bureaus_files_is_known_or_has_a_successor():
    known = {*known_codes.town_counties(), *(row.old_id for row in successions())}
    for name in ("2010-2014", "2015-2019", "2019-2023"):
        ids = pd.read_csv(reference(f"geography/cvap_town_{name}.csv"), dtype=str, encoding="latin-1").GEOID
        assert {code[:2] + code[5:] for code in ids if not code.endswith("00000")} <= known
    present = {code[9:11] + code[14:] for code in mock_bureau.places(2024) if code.startswith("060")}
    assert present <= known and set(known_codes.places_in(2024)["mcd"]) <= present
    assert {row.area_id for row in successions() if row.area_level == "mcd"} <= present


def test_the_real_tables_of_2011_have_framingham_and_every_other_town():
    path = reference("tables/massachusetts_2007-2011/B16008_massachusetts_towns_2007-2011.csv")
    cells = read_summary_tables([path], None).tables["table_cells"].to_pandas()
    towns = set(cells.area_id[cells.area_level == "mcd"])
    assert "2524960" in towns and towns == {town for town in known_codes.places_in(2024)["mcd"] if town[:2] == "25"}


@pytest.fixture(scope="module")
def massachusetts(make_once):
    """A forecast from the server, whose table B16008 of 2024 also has a town that nobody knows."""

    def fill(out):
        with mock_bureau.serving() as bureau:
            table = mock_bureau.table("B16008", 2024)
            stranger = next(row for row in table.splitlines() if b"US2500940675" in row).replace(b"40675", b"99000")
            cells = stranger.split(b"|")
            for line, value in {b"001": b"200000", b"011": b"100000", b"015": b"50000"}.items():
                cells[table.splitlines()[0].split(b"|").index(b"B16008_E" + line)] = value
            rows = table + b"|".join(cells) + b"\n"
            bureau.files[mock_bureau.TABLES_2024["B16008"]] = lambda: rows
            bureau.modes[mock_bureau.CVAP_2024] = "absent"
            succeed(out, "forecast", "--states", "MA", "--base-url", bureau.url)

    return make_once("massachusetts", fill)


@pytest.mark.slow
def test_a_table_with_the_new_codes_names_every_town_and_an_unknown_one_is_no_gain(massachusetts):
    towns = query(massachusetts, "from areas where area_level = 'mcd'").set_index("area_id").area_name
    assert list(towns[towns.str.startswith("Town ")].index) == ["2599000"] and len(towns) == 352
    rows = query(massachusetts, "from outlooks where rule_set = 'federal' and lmg_code = 2").set_index("area_id")
    assert rows.is_covered_now["2540675"] and rows.change["2540675"] != "gains" and "Methuen" in towns["2540675"]
    assert rows.is_covered["2599000"] and pd.isna(rows.change["2599000"])
    assert "does not know" in warnings_of(massachusetts) and "Town 99000" in warnings_of(massachusetts)


@pytest.mark.slow
def test_a_town_whose_table_has_not_changed_keeps_the_bureaus_figure(massachusetts):
    rows = query(massachusetts, "from outlooks where rule_set = 'federal' and lmg_code = 2 and is_covered_now")
    assert len(rows) > 10 and rows.change.eq("keeps").all()
    rows = rows[rows.area_id != "2540675"]  # the server makes up a new figure for Methuen's new code
    assert list(rows.lep_citizens) == pytest.approx(list(rows.listed_lep_citizens), rel=0.05)


@pytest.mark.slow
def test_the_weekly_check_names_each_file_that_a_forecast_went_without(massachusetts):
    script = [sys.executable, ROOT / "scripts" / "check_downloads.py", "--forecast", massachusetts]
    checked = subprocess.run(script, capture_output=True, text=True, check=False)
    assert checked.returncode == 1 and checked.stderr.strip().endswith("without CVAP_2020-2024_ACS_csv_files.zip.")


@pytest.mark.slow
def test_methuen_keeps_its_coverage_under_its_new_code(tmp_path):
    cvap = pd.read_csv(reference("geography/cvap_town_2019-2023.csv"), dtype={"GEOID": str}, encoding="latin-1")
    cvap = cvap[cvap.GEOID.str.startswith("25")]
    new = {"40710": "40675", "73440": "73405", "01260": "01185", "19370": "19365"}
    ids = [f"0600000US{code[:5]}{new.get(code[5:], code[5:])}" for code in cvap.GEOID]
    lines = {"GEO_ID": ids, "B16008_011E": cvap.cvap, "B16008_029E": 0, "B16008_015E": cvap.cvap_hisp.mul(0.3).round()}
    pd.DataFrame(lines).assign(B16008_033E=0).to_csv(table := tmp_path / "b16008_2020-2024.csv", index=False)
    out = succeed(tmp_path / "out", "forecast", "--offline", "--states", "MA", "--tables", table)
    assert len(query(out, "from areas where area_level = 'mcd' and area_name not like 'Town %'")) == 351
    (change,) = query(out, "from outlooks where rule_set = 'federal' and area_name like 'Methuen%'").change
    assert change == "keeps" and "mcd" not in set(query(out, "from places_without_figures").area_level)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("City and County of San Francisco", "county:06075"),
        ("Charter Township of Clinton, MI", "mcd:2616520"),
        ("Municipality of Anchorage", "county:02020"),
        ("City and Borough of Juneau", "county:02110"),
        ("Shannon County, SD", "county:46102"),
        ("Bedford city, VA", "county:51019"),
        ("Town of Framingham", "mcd:2524960"),
        ("mcd:2540710", "mcd:2540675"),
        ("Dade County, FL", "county:12086"),
        ("Dade County, GA", "county:13083"),
    ],
)
def test_legal_and_former_names_are_found(command, text, code):
    assert f"({code})" in command("lookup", text).partition("Other places")[0]


def test_a_name_of_the_wrong_kind_is_not_corrected_to_another_states_town(command):
    refusal = command("lookup", "Town of Hempstead", status=2)
    assert "Hempstead village, Nassau County" in refusal and "Hampstead" not in refusal


def test_part_of_a_list_answers_only_for_what_it_holds(command, tmp_path):
    assert "says nothing of New York" in command("lookup", "Queens, NY", "--official", reference(TEXAS_ROWS), status=2)
    assert "Covered under" in command("lookup", "Harris County, TX", "--official", reference(TEXAS_ROWS))
    rows = pd.read_csv(reference(TEXAS_ROWS), dtype=str, encoding="latin-1")
    rows[rows.LANCOUNT.astype(int) <= 2].to_csv(path := tmp_path / "Sec203_PUF_2026_12_18.csv", index=False)
    assert "says nothing of Korean" in command("lookup", "48201", "--group", "Korean", "--official", path, status=2)
    answer = command("lookup", "Collin County, TX", "--official", path)
    assert "Not covered for Hispanic" in answer and "says nothing of any other group" in answer


@pytest.mark.parametrize("name", ["Sec203_PUF_2051_12_18.csv", "list_2045-2049.csv"])
def test_a_list_dated_after_today_is_refused(command, tmp_path, name):
    path = shutil.copy(reference(TEXAS_ROWS), tmp_path / name)
    assert "dated after today" in command("lookup", "Houston", "--official", path, status=2)


def test_new_counts_are_not_set_over_an_old_base():
    tables = (str(reference("faults/places/b16008_tx_madeup_2019-2023.csv")),)
    with pytest.raises(InputError, match=r"are of 2010-2014.*2019-2023"):
        prepare(RunOptions(tables=tables, cvap=str(reference("faults/tables/cvap_tx_2010-2014.csv"))), None)
    assert prepare(RunOptions(tables=tables, cvap=str(reference("faults/places/cvap_tx_2019-2023.csv"))), None).files


def test_a_null_code_is_no_estimate():
    reading = read_summary_tables([reference("faults/places/b16008_tx_2010-2014_harris_555.csv")], None)
    cells = reading.tables["table_cells"].to_pandas()
    assert "48201" not in set(cells.area_id[cells.line.isin([15, 33])]) and "48201" in reading.notes[0]


def test_an_official_share_comes_from_its_counts(demo_results):
    rows = query(demo_results, "from official_coverage where lep_citizens is not null")
    assert rows.lep_share.to_numpy() == pytest.approx(rows.lep_citizens / rows.base_citizens)


@pytest.mark.parametrize(
    ("place", "law"),
    [
        ("Collin County, TX", "Texas Election Code 272.002"),
        ("Fresno", "California Elections Code 14201"),
        ("Anoka County, MN", "Minnesota Statutes 204B.295"),
        ("Norfolk, VA", "Code of Virginia 24.2-128"),
        ("Leon County, FL", "Florida Administrative Code 1S-2.032"),
        ("Boise", "the federal law alone"),
    ],
)
def test_an_answer_names_every_law_of_its_state(command, visit, colorado, place, law):
    assert law in command("lookup", place) and law in command("explain", place, "--out", colorado)
    code = command("lookup", place).partition("(county:")[2][:5]
    assert law in visit(colorado / "report.html", place=f"county:{code}").inner_text("#place .now")
