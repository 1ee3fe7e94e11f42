"""A table that lacks places is never taken for the whole of a state."""

import pytest

import mock_bureau
from reference_data import reference
from running import query, vra203
from vra203.load.census import known_codes


def rows_of(table_id, is_kept):
    header, *lines = mock_bureau.table(table_id, 2019).decode().splitlines(keepends=True)
    return header + "".join(line for line in lines if is_kept(line.partition("|")[0]))


def forecast(out, *arguments):
    finished = vra203("forecast", "--offline", "--base-url", "http://127.0.0.1:1", *arguments, "--out", out)
    assert finished.returncode == 0, finished.stderr
    return " ".join(finished.stdout.split())


@pytest.mark.slow
def test_what_a_table_lacks_is_counted_named_and_kept_out_of_every_total(tmp_path):
    """Delaware is whole. Nevada lacks Washoe's Spanish figure, though another table has the county."""
    states = ("0500000US10", "0500000US32", "0500000US44", "0600000US44")
    lacking = ("0500000US32031", "0600000US4400759000")
    spanish, asian = tmp_path / "b16008_2015-2019.dat", tmp_path / "c16001_2015-2019.dat"
    spanish.write_text(rows_of("B16008", lambda place: place.startswith(states) and place not in lacking))
    asian.write_text(rows_of("C16001", lambda place: place.startswith(states)).replace("C16001_E005", "C16001_E004"))
    (cvap := tmp_path / "CVAP_2015-2019.zip").write_bytes(mock_bureau.cvap(2019))
    summary = forecast(tmp_path, "--tables", spanish, "--tables", asian, "--cvap", cvap)

    assert "1 county and 1 state (Nevada) have no figure for Hispanic citizens" in summary
    assert "States expected to be covered: none that has a figure. No figure for Nevada" in summary
    assert f"of {3 + 17 + 39}. By" in summary and "Not tested, and not to be read as uncovered: 1" in summary
    assert "table B16008 of 2015-2019 lacks" in summary and "2 (Providence city (4459000); Washoe County" in summary
    assert "C16001 of 2015-2019 lacks" not in summary
    assert set(query(tmp_path, "from places_without_figures").area_id) == {"32", "32031"}
    assert set(query(tmp_path, "from estimates where area_level = 'state' and lmg_code = 2").area_id) == {"10", "44"}
    assert "1 county and 1 state (Nevada) have no figure" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.slow
def test_the_real_one_year_table_has_54_of_the_254_counties_of_texas(tmp_path):
    table, cvap = (reference(f"faults/tables/{name}.csv") for name in ("ACSDT1Y2014.B16008-Data", "cvap_tx_2010-2014"))
    summary = forecast(tmp_path, "--states", "TX", "--tables", table, "--cvap", cvap)
    assert "200 counties and 1 state (Texas) have no figure." in summary and "of 254. " in summary
    assert "Not tested, and not to be read as uncovered: 200" in summary


@pytest.mark.slow
def test_a_county_that_only_an_asian_table_holds_is_untested(command, tmp_path):
    """The list in force has Clark County, and no other source speaks of Nevada's Hispanic citizens."""
    table, cvap = reference("tables/B02018_counties_2014-2018.csv"), reference("geography/cvap_county_2019-2023.csv")
    summary = forecast(tmp_path, "--states", "NV", "--tables", table, "--cvap", cvap)
    assert "16 counties and 1 state (Nevada) have no figure for Hispanic citizens" in summary
    explained = command("explain", "Washoe", "--group", "Hispanic", "--out", tmp_path)
    assert "Washoe County was not tested for Hispanic citizens" in explained and "(Spanish): Not tested." in explained
    assert "unlikely" not in explained and "Not expected" not in explained


@pytest.mark.slow
def test_a_null_code_leaves_its_county_and_its_state_untested(tmp_path):
    table = reference("faults/places/b16008_tx_2010-2014_harris_555.csv")
    cvap = reference("faults/tables/cvap_tx_2010-2014.csv")
    summary = forecast(tmp_path, "--states", "TX", "--tables", table, "--cvap", cvap)
    assert "none that has a figure. No figure for Texas" in summary
    assert set(query(tmp_path, "from places_without_figures").area_id) == {"48", "48201"}


@pytest.mark.parametrize(("year", "counties"), [(2014, 3142), (2019, 3142), (2021, 3143), (2024, 3144)])
def test_the_known_counties_number_as_the_bureau_says(year, counties):
    assert len(known_codes.places_in(year)["county"]) == counties
