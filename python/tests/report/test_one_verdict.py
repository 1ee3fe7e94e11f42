"""A real forecast has one list of covered places, wherever it is read."""

import pandas as pd
import pytest

from browsing import saved_table
from running import query
from vra203.load.census.official import read_official
from vra203.published import REPORT_NAME
from vra203.report.status import deciding_test

LOCAL = "area_level in ('county', 'mcd')"


def pairs(rows):
    return set(zip(rows.area_id, rows.lmg_code, strict=True))


@pytest.fixture(scope="module")
def federal(four_states):
    return query(
        four_states,
        f"from determinations where rule_set = 'federal' and method = 'dirichlet_multinomial' and {LOCAL}",
    )


def test_the_warehouse_the_terminal_the_page_each_export_and_compare_have_one_list(
    four_states, federal, command, visit, download, tmp_path
):
    expected = pairs(federal[federal.coverage_probability >= 0.5])
    places = len({area_id for area_id, _ in expected})
    assert (federal.meets_share & federal.meets_illiteracy & ~federal.is_covered).any(), "no estimate is overruled"
    for source in (
        "covered_jurisdictions",
        "official_comparison where is_covered",
        "outlooks where is_covered and is_headline and rule_set = 'federal'",
        "verdicts where is_covered and is_headline and rule_set = 'federal'",
    ):
        assert pairs(query(four_states, f"from (from {source}) where {LOCAL}")) == expected, source
    assert f"Jurisdictions expected to be covered: {places} of " in (four_states / "output.txt").read_text()

    page = visit(four_states / REPORT_NAME, filters="show=covered")
    assert page.inner_text("#answer .lead strong").startswith(f"{places} of ")
    saved, names = saved_table(download, page), federal.set_index(["area_id", "lmg_code"]).lmg_name
    assert sorted(zip(saved["Census code"], saved.Group.str.partition(" (")[0], strict=True)) == sorted(
        (pair[0], names[pair]) for pair in expected
    )

    command("export", "--format", "csv,parquet,xlsx,census", "--out", four_states, "--to", tmp_path / "to")
    assert pairs(pd.read_csv(tmp_path / "to/covered_jurisdictions.csv", dtype={"area_id": str})) == expected
    assert pairs(pd.read_parquet(tmp_path / "to/covered_jurisdictions.parquet")) == expected
    sheet = pd.read_excel(tmp_path / "to/vra203.xlsx", "Covered", dtype={"Place code": str})
    assert set(zip(sheet["Place code"], sheet["Group code"], strict=True)) == expected
    for name in ("All_Areas", "Determined_Areas_Only"):
        rows = read_official(tmp_path / f"to/sect203_{name}.csv", year=2023).rows
        assert pairs(rows[(rows.is_covered == 1) & rows.area_level.isin(["county", "mcd"])]) == expected
    own = command("compare", tmp_path / "to/sect203_Determined_Areas_Only.csv", "--out", four_states)
    assert "0 newly covered, 0 dropped" in own and "0 not compared" in own


def test_the_routes_agree_with_the_verdict(federal):
    assert federal.is_covered.equals(
        federal.eval("is_covered_on_own or is_covered_by_state or is_covered_by_tribal_area")
    )


def test_the_headline_counts_those_covered_now_and_all_the_towns(four_states):
    counts = query(
        four_states, "from headline_counts where rule_set = 'federal' and is_headline and minority_name is null"
    ).set_index("state_fips")
    listed = query(four_states, f"from official_coverage where {LOCAL}").groupby("state_fips").area_id.nunique()
    assert dict(counts.places[["25", "34", "36"]]) == {"25": 351, "34": 21, "36": 62}
    assert dict(counts.covered_now[["25", "26", "34", "36"]]) == dict(listed[["25", "26", "34", "36"]])


def test_a_place_is_told_how_far_it_is_from_the_test_that_decides(four_states, command):
    near = query(
        four_states,
        """from outlooks join estimates using (method, area_level, area_id, lmg_code)
        where is_headline and rule_set = 'federal' and status = 'near miss' and base_citizens > 200000 and gap < 0""",
    ).iloc[0]
    text = command("explain", f"{near.area_level}:{near.area_id}", "--out", four_states)
    assert f"{10_000 - near.lep_citizens:,.0f} short of 10,000." in text


@pytest.mark.parametrize("gap", [-0.2, 0.4])
def test_a_gap_of_less_than_a_person_is_not_called_none(gap):
    assert "within one person" in deciding_test({"deciding_test": "share", "gap": gap, "threshold": 0.2})


def test_a_groups_usual_illiteracy_is_not_shown_as_a_countys_own(colorado, command):
    assert query(colorado, "from estimates where area_id = '08005'").illiteracy_rate.isna().all()
    text = command("explain", "08005", "--out", colorado)
    assert "not known: its group's is assumed" in text and "9.00%" not in text
