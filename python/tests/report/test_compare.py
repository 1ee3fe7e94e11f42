import zipfile

import pandas as pd
import pytest

from reference_data import reference
from running import query
from vra203.report.comparison import compare_with_own_file
from vra203.report.results import open_results

ZIP_2026 = "faults/Sec203_PUF_2026_12_18.zip"


def comparison_of(results):
    with open_results(results) as opened:
        return pd.DataFrame(compare_with_own_file(opened))


def test_hispanic_counties_change_as_the_bureaus_file_says(command, results_2024):
    path = reference("official/sect203_Determined_Areas_Only.csv")
    official = pd.read_csv(path, dtype=str, encoding="latin-1").query("LEVEL == 'County' and LANCOUNT == '2'")
    before = set(official.GEOID[~official.ST.isin(["06", "48"])])
    likelier_than_not = """from determinations join run_info on method = headline_method
        where rule_set = 'federal' and area_level = 'county' and lmg_code = 2 and coverage_probability >= 0.5"""
    now = set(query(results_2024, likelier_than_not).area_id)
    changes = comparison_of(results_2024).query("area_level == 'county' and lmg_code == 2").groupby("change").area_id
    assert set(changes.get_group("Newly covered")) == now - before
    assert set(changes.get_group("Dropped")) == before - now
    assert set(changes.get_group("Unchanged")) == before & now
    printed = command("compare", path, "--out", results_2024)
    assert f"{len(now - before)} newly covered, {len(before - now)} dropped" in printed
    assert "Maricopa County, Arizona Hispanic 70,440 ± 2,275" in printed


def test_the_published_comparison_is_the_reports(results_2024, four_states, demo_results):
    key = ["area_level", "area_id", "lmg_code", "change"]
    for results in (results_2024, four_states):
        published = query(results, "from official_comparison")[key]
        assert sorted(published.to_numpy().tolist()) == sorted(comparison_of(results)[key].to_numpy().tolist()) != []
    assert query(demo_results, "from official_comparison").empty


def test_what_a_forecast_cannot_see_is_not_compared(results_2024):
    rows = comparison_of(results_2024)
    unseen = rows.area_level.isin(["mcd", "aia", "anrc"]) | (rows.lmg_code != 2) | rows.state_fips.isin(["06", "48"])
    assert set(rows.change[unseen]) == {"Not compared"}
    assert rows.note[unseen].notna().all()


def test_tribal_coverage_is_not_dropped_by_a_run_without_tribal_areas(forecast_results, altered):
    only_tribal = "is_covered_by_tribal_area and not is_covered_on_own"
    results = altered(
        forecast_results,
        f"update determinations set is_covered = false, is_carried_forward = false where {only_tribal}",
    )
    was_tribal = query(results, f"select area_level, area_id, lmg_code from official_estimates where {only_tribal}")
    changes = set(comparison_of(results).merge(was_tribal).change)
    assert "Not compared" in changes
    assert "Dropped" not in changes


@pytest.mark.slow
def test_a_complete_file_of_one_state_says_nothing_of_the_others(command, results_2024):
    printed = command("compare", reference("official/alaska_all_counties_2016.csv"), "--out", results_2024)
    assert "The state is not in the official file" in printed
    assert "Florida" not in printed


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("sect203_Determined_Areas_Only.csv", "The run is synthetic"),
        ("sect203_Jurisdiction_by_AIAN_ANRC_Area.csv", "has no estimates"),
        ("absent.csv", "absent.csv"),
    ],
)
def test_the_wrong_file_is_refused(command, demo_results, name, expected):
    assert expected in command("compare", reference(f"official/{name}"), "--out", demo_results, status=2)


def made_up_list():
    with zipfile.ZipFile(reference(ZIP_2026)) as archive, archive.open(archive.namelist()[0]) as file:
        return pd.read_csv(file, dtype=str, encoding="latin-1", keep_default_na=False)


@pytest.mark.slow
def test_a_forecast_is_scored_against_a_later_list(command, four_states):
    def pairs(rows):
        rows = rows[
            rows.LEVEL.isin(["County", "MCD"]) & rows.ST.isin(["25", "26", "34", "36"]) & (rows.FLAG_COV == "1")
        ]
        codes = rows.ST + rows.S203_GEOID.str[-5:].where(rows.LEVEL == "MCD", rows.CNTY)
        codes = codes.replace({"2540710": "2540675"})  # Methuen
        return set(zip(codes, rows.LANGUAGE.str.split().str[0], strict=True))

    listed = pairs(made_up_list())
    before = pairs(
        pd.read_csv(reference("official/sect203_2021_determined_extract.csv"), dtype=str, encoding="latin-1")
    )
    covered = query(
        four_states,
        """from determinations where is_covered and rule_set = 'federal' and area_level in ('county', 'mcd')
        and method = (select headline_method from run_info)""",
    )
    forecast = set(zip(covered.area_id, covered.lmg_name.str.split().str[0], strict=True))
    printed = command("compare", "--official", reference(ZIP_2026), "--out", four_states)
    for label, named in (("This forecast", forecast), ("Reusing the list of December 2021", before)):
        f1 = 2 * len(named & listed) / (len(named) + len(listed))
        assert f"{label} {len(named & listed)} {len(named - listed)} {len(listed - named)} {f1:.3f}" in printed
    assert forecast != before != listed
    assert "which is the list of 2026" in printed
    assert "Dropped" not in printed
    assert printed == command("compare", reference(ZIP_2026), "--out", four_states)


@pytest.mark.slow
def test_a_score_keeps_a_new_group_and_leaves_out_the_states_that_a_file_lacks(command, four_states, tmp_path):
    rows = made_up_list().query("ST == '36'")
    queens = rows.query("CNTY == '081' and LANCOUNT == '2'").assign(LANCOUNT="90", LANGUAGE="Uzbek")
    pd.concat([rows, queens]).to_csv(path := tmp_path / "list.csv", index=False)
    assert "--official-year" in command("compare", path, "--out", four_states, status=2)
    printed = command("compare", path, "--official-year", 2024, "--out", four_states)
    assert "Queens County, New York Uzbek" in printed.partition("Misses: on")[2].partition("Hits: f")[0]
    assert "New Jersey" not in printed


@pytest.mark.slow
def test_a_newer_list_drops_nothing_from_a_run_that_is_no_forecast(command, four_states, altered):
    results = altered(four_states, "update run_info set is_forecast = false")
    printed = command("compare", reference(ZIP_2026), "--out", results)
    assert "on the list only" in printed
    assert "dropped" not in printed.lower()
    assert "F1" not in printed


@pytest.mark.slow
def test_with_no_file_the_list_is_the_built_in_one(command, four_states):
    printed = command("compare", "--out", four_states)
    assert f"{(comparison_of(four_states).change == 'Newly covered').sum()} newly covered" in printed
    assert "no test of it" in printed
    assert "--official-year dates" in command("compare", "--official-year", 2024, "--out", four_states, status=2)
    assert "Give one list" in command("compare", "a.csv", "--official", "b.csv", "--out", four_states, status=2)
