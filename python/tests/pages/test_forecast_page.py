"""A clerk, a director and a reporter use a real forecast, in the browser and in the terminal."""

import re

import openpyxl
import pandas as pd
import pytest

from browsing import open_first, saved_table, shaded, shown, words_of_picture
from running import query
from vra203.published import REPORT_NAME, WAREHOUSE_NAME
from vra203.report import write_report
from vra203.report.pages.shell import spelled_out

# What the Federal Register of 8 December 2021 lists.
LISTED = {
    "Queens": ("Queens County, New York", ["Hispanic (Spanish)", "Chinese", "Korean", "Asian Indian", "Bangladeshi"]),
    "Hamtramck": ("Hamtramck city, Michigan", ["Bangladeshi (Bengali)"]),
    "Lawrence MA": ("Lawrence city, Massachusetts", ["Hispanic (Spanish)"]),
}


@pytest.mark.parametrize("words", LISTED)
def test_a_clerk_reads_now_next_and_why_and_prints_them(visit, command, four_states, words):
    name, groups = LISTED[words]
    page = visit(four_states / REPORT_NAME)
    assert open_first(page, words) == name
    assert page.locator("#place h3").all_inner_texts() == ["Now", "Next", "Why"]
    now, expected = page.inner_text("#place .now"), page.inner_text("#place .next")
    assert now.startswith("Covered under the list of December 2021.")
    assert [group for group in groups if group not in now or group not in expected] == []

    page.evaluate("window.print = () => { window.wasPrinted = true; }; null")
    page.locator("#place").get_by_role("button", name="Print").click()
    assert page.evaluate("window.wasPrinted")
    page.emulate_media(media="print")
    printed, date = (
        page.inner_text("body"),
        query(four_states, "select created_at::date::text as d from run_info").d[0],
    )
    assert all(part in printed for part in (name, "2019–2023", date, "52 U.S.C. 10503(c)", "FORECAST"))
    assert "Find a place" not in printed

    explained = spelled_out(command("explain", words, "--out", four_states))
    assert re.search(rf"{name}.* NOW .* NEXT .* WHY ", explained)
    assert [line for line in now.splitlines() if line not in explained] == []


def test_a_director_learns_whether_spanish_is_needed_and_prints_one_sheet(visit, command, four_states):
    page = visit(four_states / REPORT_NAME)
    assert open_first(page, "Trenton, NJ") == "Mercer County, New Jersey"
    (chance,) = query(
        four_states,
        """select round(100 * coverage_probability)::integer as percent from determinations join run_info
        on method = headline_method where rule_set = 'federal' and area_id = '34021' and lmg_code = 2""",
    ).percent
    sentences = page.locator("#place .opening p").all_inner_texts()
    verdict = f"Mercer County is likely to gain coverage for Hispanic (Spanish): its chance of coverage is {chance}%."
    assert re.fullmatch(rf"{re.escape(verdict)} Its citizens with .* are [\d,]+ more than 10,000\.", sentences[0])
    explained = spelled_out(command("explain", "Trenton, NJ", "--out", four_states).partition(" NOW ")[0])
    assert [sentence for sentence in sentences if sentence not in explained] == []
    assert sheets_printed(page) == 1
    page.emulate_media(media="print")
    assert sentences[0] in page.inner_text("body")


def sheets_printed(page):
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter")))


@pytest.mark.parametrize("place", ["county:36081", "county:25017", "state:36", "state:25", "state:48", "mcd:2537000"])
def test_the_fullest_places_fit_one_sheet(visit, four_states, place):
    assert sheets_printed(visit(four_states / REPORT_NAME, place=place)) == 1


@pytest.mark.parametrize("filters", ["", "state=25", "group=2&method=direct", "rule=new_york"])
def test_each_count_opens_exactly_its_rows(visit, four_states, filters):
    page = visit(four_states / REPORT_NAME, filters=filters)
    tiles = page.locator(".tile").all_inner_texts()
    assert len(tiles) == (2 if "rule" in filters else 5)
    for position, text in enumerate(tiles):
        page.locator(".tile").nth(position).click()
        rows, (count, *of_rows) = shown(page), map(int, re.findall(r"^\d+|\d+(?= rows?$)", text))
        assert (rows.Place.nunique(), len(rows)) == (count, of_rows[0]) if of_rows else len(rows) == count, text
        if change := re.search("to (gain|lose)", text):
            assert set(rows.Change) <= {f"Expected {change[0]}"}


def test_a_reporter_finds_who_may_lose_coverage_and_takes_the_table_and_the_map(visit, download, four_states):
    page = visit(four_states / REPORT_NAME, filters="state=25")
    losing = query(
        four_states,
        """select listed.area_name from official_coverage as listed
        join determinations using (area_level, area_id, lmg_code) join run_info on method = headline_method
        where rule_set = 'federal' and listed.state_fips = '25' and coverage_probability < 0.5""",
    )
    page.get_by_role("link", name="expected to lose").click()
    table = saved_table(download, page)
    assert sorted(table.Place) == sorted(losing.area_name) != []
    assert set(table["Covered now"]) == {"Yes"} and set(table.Change) == {"Expected to lose"}
    assert set(zip(table.Kind, table.Years, strict=True)) == {("FORECAST", "2019–2023")}
    assert (
        table.Source.str.contains("American Community Survey").all()
        and table["Rests on"].str.contains("last list").all()
    )

    assert shaded(page, "Expected to lose") == page.locator("#map .towns circle").count() == len(losing)
    picture, written = words_of_picture(download, page)
    assert "federal-law-expected-to-lose-massachusetts-method-dirichlet-multinomial-2019-2023" in picture.name
    assert all(
        words in written for words in ("FORECAST", "Expected to lose", "last list's figures alone", "of 2019–2023")
    )
    page.locator("#map .towns circle").first.dispatch_event("click")
    assert " lose coverage for " in page.inner_text("#place .opening")


def test_the_terminal_the_page_and_the_workbook_give_the_same_counts(visit, command, four_states, tmp_path):
    summary = " ".join((four_states / "output.txt").read_text().split())
    expected, places = re.search(r"expected to be covered: (\d+) of ([\d,]+)", summary).groups()
    answer = visit(four_states / REPORT_NAME).inner_text("#answer")
    assert f"{expected} of {places} counties and towns are expected to be covered" in answer
    changes = dict(re.findall(r"(Expected to (?:gain|lose)): (\d+)", summary))
    assert len(changes) == 2 and all(f"{count} {label.lower()}" in answer for label, count in changes.items())

    command("export", "--out", four_states, "--format", "xlsx", "--to", tmp_path)
    sheets = pd.read_excel(tmp_path / "vra203.xlsx", None)
    counted = sheets["Now and next"].Change.value_counts()
    assert {label: str(counted.get(label, 0)) for label in changes} == changes
    for title in ("Now and next", "Covered", "All places"):
        rows = sheets[title][sheets[title]["Kind of place"].isin(["county", "mcd"])]
        rows = rows[rows["Expected next"].str.startswith("Expected")]
        assert rows["Place code"].nunique() == int(expected) and rows["Chance of coverage"].min() >= 0.5
        assert 0 < rows["Covered now"].sum() < len(rows)
    towns = sheets["All places"].query("`Kind of place` == 'mcd'")
    assert len(towns) > 1000 and towns["Sampled adults"].isna().all()
    assert not (sheets["Covered"]["Sampled adults"] == 0).any()


def test_a_tribal_group_is_shown_where_the_last_list_has_it(visit, colorado):
    page = visit(colorado / REPORT_NAME)
    assert "groups, except in the places of the last list" in page.inner_text("#answer")
    page.select_option("[name=group]", label="Ute (the last list's places)")
    assert sorted(shown(page).Place) == ["La Plata County, Colorado", "Montezuma County, Colorado"]
    assert "cannot identify" not in page.inner_text("#answer") and page.is_visible("#map")
    assert "Not tested: any place where the last list has no figure" in page.inner_text("#answer")


def test_tribal_areas_are_no_part_of_the_terminals_gains_and_losses(colorado):
    summary = " ".join((colorado / "output.txt").read_text().split())
    whole = "rule_set = 'federal' and state_fips is null and minority_name is null"
    counts = query(colorado, f"select gains, loses, keeps from headline_counts where {whole}").iloc[0]
    assert list(map(int, re.findall(r"Expected to \w+: (\d+)", summary))) == list(counts)
    areas = query(colorado, "from outlooks where area_level = 'aia' and change is not null")
    apart = re.search(r"counted apart: expected to gain (\d+), expected to lose (\d+), expected to keep (\d+)", summary)
    assert sum(map(int, apart.groups())) == len(areas) > 0


def test_no_place_is_announced_as_covered_at_under_a_half(four_states, altered, command, visit):
    where = "where area_id = '36081' and lmg_code = 2"
    results = altered(
        four_states, "drop table verdicts", f"update determinations set coverage_probability = 0.43 {where}"
    )
    write_report(results / WAREHOUSE_NAME, results / REPORT_NAME)
    sentence = "Queens County is expected to lose coverage for Hispanic (Spanish), but it is a toss-up: "
    sentence += "its chance of coverage is 43%."
    explained = command("explain", "Queens", "--group", "Spanish", "--out", results)
    assert (
        sentence in explained
        and "Hispanic (Spanish): Expected to be covered" not in explained.partition("own law (")[0]
    )
    assert sentence in visit(results / REPORT_NAME, place="county:36081").inner_text("#place .opening")
    assert re.search(r"Dropped \(\d+\)(?:(?!Unchanged \().)*Queens", command("compare", "--out", results))


def test_the_near_misses_are_those_of_the_warehouse(visit, four_states):
    near = query(
        four_states,
        """from determinations join run_info on method = headline_method where rule_set = 'federal'
        and state_fips = '25' and coverage_probability >= 0.1 and coverage_probability < 0.5""",
    )
    page = visit(four_states / REPORT_NAME, filters="show=near&state=25")
    assert sorted(shown(page).Place) == sorted(near.area_name) != []


def test_a_run_that_cannot_see_a_place_or_group_still_gives_the_list_in_force(visit, command, results_2024):
    page = visit(results_2024 / REPORT_NAME)
    open_first(page, "Hamtramck")
    assert "Bangladeshi (Bengali)" in page.inner_text("#place .now")
    assert "no figures for this town" in page.inner_text("#place .next")
    assert "Chinese: " in command("explain", "Queens", "--out", results_2024).partition("NEXT")[0]
    california = command("explain", "California", "--out", results_2024)
    assert "California (state:06)" in california and "California is not in this run" in california
    assert "Covered under the list of December 2021" in california
    spanish = command("explain", "Bernalillo", "--group", "Spanish", "--out", results_2024)
    assert "Hispanic (Spanish)" in spanish and "Spanish American Indian" not in spanish


def test_the_count_has_those_carried_forward_and_names_an_outdated_list(visit, command, results_2024, tmp_path):
    covered = query(results_2024, "from covered_jurisdictions").area_id.nunique()
    assert visit(results_2024 / REPORT_NAME).inner_text("#answer strong").startswith(f"{covered} of ")
    summary = " ".join((results_2024 / "output.txt").read_text().split())
    assert summary.index("not the latest list") < summary.index(f"Jurisdictions expected to be covered: {covered} of")
    command("export", "--out", results_2024, "--format", "xlsx", "--to", tmp_path)
    about = str(list(openpyxl.load_workbook(tmp_path / "vra203.xlsx")["About"].values))
    assert all("not in the input: California, Texas" in text for text in (summary, about))


def test_a_synthetic_run_shows_no_real_list(visit, command, demo_results):
    page = visit(demo_results / REPORT_NAME, place="county:35001")
    for text in (page.inner_text("#place"), command("explain", "Bernalillo", "--out", demo_results)):
        assert "no real list is shown" in text and "December 2021" not in text
