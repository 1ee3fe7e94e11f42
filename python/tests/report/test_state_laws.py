import openpyxl
import pandas as pd
import pytest

from browsing import saved_table, shaded, shown
from running import query
from vra203.published import REPORT_NAME, WAREHOUSE_NAME
from vra203.report.pages.shell import spelled_out
from vra203.report.summary import summarize


def test_a_place_shows_its_own_states_law_unasked_and_a_what_if_on_request(visit, command, language_forecast):
    page = visit(language_forecast / REPORT_NAME, place="county:35001")
    explained = spelled_out(command("explain", "35001", "--out", language_forecast))
    texts = page.locator("#place .law, #place .spoken").all_inner_texts()
    assert texts[0].startswith("New Mexico's own law") and "Spanish: Covered." in texts[0] and len(texts) >= 3
    assert [line for text in texts for line in text.splitlines() if line not in explained] == []
    assert "what-if" not in explained and "own law" not in command("explain", "48201", "--out", language_forecast)
    assert "A what-if" in command("explain", "48201", "--rule-set", "colorado", "--out", language_forecast)

    page = visit(language_forecast / REPORT_NAME, place="county:48201", filters="rule=colorado&state=48")
    assert "This is not the law here." in page.inner_text("#place .law")
    assert page.inner_text("#view-title").startswith("What if: Colorado Revised Statutes 1-5-905")
    assert "Spanish" in set(shown(page).Language)


def test_a_place_is_answered_under_its_own_laws_whatever_law_the_view_shows(visit, four_states):
    federal, under_new_york = (
        visit(four_states / REPORT_NAME, filters=filters, place="county:34027") for filters in ("", "rule=new_york")
    )
    for part in ("#place .opening", "#place .next"):
        assert under_new_york.inner_text(part) == federal.inner_text(part)
    assert under_new_york.inner_text("#view-title").startswith("New York's own law")
    rows = shown(under_new_york)
    assert rows.Place.str.endswith("New York").all() and "On the federal list now" in rows and "Covered now" not in rows


@pytest.mark.parametrize("show", ["notable", "now", "losing"])
def test_the_federal_list_is_never_headed_as_a_states_own(visit, four_states, show):
    page = visit(four_states / REPORT_NAME, filters=f"state=36&show={show}")
    page.select_option("[name=rule]", "new_york")
    own = query(
        four_states, "from outlooks where rule_set = 'new_york' and is_state_law and is_headline and is_covered"
    )
    assert page.inner_text("#view-title").startswith("New York's own law: expected next")
    assert sorted(shown(page).Place) == sorted(own.area_name)
    assert page.locator(f"[name=show] option[value={show}]").is_disabled()


def test_a_law_that_cannot_be_tested_offers_no_map_and_no_file(visit, four_states):
    page = visit(four_states / REPORT_NAME, filters="rule=new_jersey")
    assert "These inputs cannot test it" in page.inner_text("#answer .lead")
    assert not any(page.is_visible(part) for part in ("#map", "#places", "#save-table", "#save-map"))


def test_new_yorks_law_by_group_is_shown_in_new_york(command, four_states):
    explained = command("explain", "Queens", "--out", four_states)
    assert "Filipino" in explained.partition("New York's own law (")[2].partition("WHY")[0]


def test_near_misses_by_the_bills_definition(visit, demo_results):
    expected = query(
        demo_results,
        """select determinations.area_name
        from determinations join estimates using (method, area_level, area_id, lmg_code)
        where rule_set = 'federal' and method = 'dirichlet_multinomial' and area_level in ('county', 'mcd')
        and not is_covered and lep_citizens <= 10000 and lep_share <= 0.05
        and (lep_citizens >= 9000 or lep_share >= 0.045)""",
    )
    page = visit(demo_results / REPORT_NAME, filters="show=short")
    assert sorted(shown(page).Place) == sorted(expected.area_name) != []


def test_exports_hold_the_languages(command, language_forecast, tmp_path):
    command("export", "--out", language_forecast, "--format", "csv,xlsx", "--to", tmp_path)
    sheet = pd.read_excel(tmp_path / "vra203.xlsx", "State laws by language")
    laws = pd.read_csv(tmp_path / "language_determinations.csv").query("is_law and is_headline")
    assert sheet["Covered"].sum() == laws.is_covered.sum() > 0
    assert "share_of_group_margin" in pd.read_csv(tmp_path / "group_languages.csv")


# Each law's trigger, as its text or digest gives it.
STATUTES = {
    "colorado": "lep >= 2000 or 1000 * lep >= 25 * `all`",
    "new_jersey": "lep > 4000 or (100 * lep > 2 * `all` and lep >= 300)",
    "california": "lep >= 10000 or 100 * lep >= 5 * `all`",
}


def meeting(colorado, law):
    return sorted(pd.read_csv(colorado / "table.csv").query(STATUTES[law]).GEO_ID.str[9:])


@pytest.mark.parametrize("law", STATUTES)
def test_each_law_has_the_edges_of_its_text(colorado, law):
    covered = query(colorado, "from outlooks where rule_set = ? and expectation = 'covered'", law)
    assert sorted(covered.area_id) == meeting(colorado, law) and covered.is_published_figure.all()


def test_colorados_analyst_sees_her_list_first_and_takes_it_as_a_file(visit, download, command, colorado, tmp_path):
    counties = meeting(colorado, "colorado")
    count = f"{len(counties)} of 64 counties are on its list."
    assert f"Colorado's own law (Colorado Revised Statutes 1-5-905): {count}" in summary_of(colorado)
    page = visit(colorado / REPORT_NAME)
    assert count in page.inner_text("#answer .state-law")
    page.get_by_role("link", name="Colorado's own law").click()
    assert page.locator("[name=rule] option:checked").inner_text() == "Colorado's own law"
    assert "can test only Spanish" in page.inner_text("#answer") and shaded(page, "Covered") == len(counties)
    table = saved_table(download, page)
    assert sorted(table["Census code"]) == counties and set(table.Result) == {"Covered"}
    assert table.View.str.startswith("Colorado's own law").all()

    command("export", "--out", colorado, "--format", "xlsx", "--to", tmp_path)
    sheet = openpyxl.load_workbook(tmp_path / "vra203.xlsx").worksheets[1]
    rows = list(sheet.values)
    assert (sheet.title, rows[0][0]) == ("Colorado law", "Colorado's own law: Colorado Revised Statutes 1-5-905")
    listed = rows[[row[0] for row in rows].index("Place") + 1 :]
    assert sorted(row[-1] for row in listed) == counties and {row[2] for row in listed} == {"Covered"}


def summary_of(results):
    return " ".join(summarize(results / WAREHOUSE_NAME).split())


def test_a_law_is_given_with_its_start_and_the_places_that_we_do_not_test(four_states):
    summary = summary_of(four_states)
    new_jersey = summary.partition("New Jersey's own law")[2].partition("New York's own law")[0]
    assert all(words in new_jersey for words in ("from 1 October 2027", "also reaches municipalities"))
    assert "also reaches cities, towns, villages and school districts" in summary


def test_a_law_with_no_figures_is_not_reported_as_an_empty_list(colorado, altered):
    summary = summary_of(altered(colorado, "delete from language_determinations", "drop table outlooks"))
    assert "These inputs cannot test it" in summary and "on its list" not in summary


def test_californias_law_is_tested_by_language_and_by_group(colorado, altered, command):
    results = altered(colorado, "update applied_rules set states = 'CO' where states = 'CA'", "drop table outlooks")
    summary = summary_of(results)
    assert summary.count("(SB 1360)") == summary.count("from its first list in 2031") == 2
    explained = command("explain", f"county:{meeting(colorado, 'california')[-1]}", "--out", results)
    assert "which applies from its first list in 2031" in explained and "own law by group" in explained
