"""A clerk, a director and a reporter use a real forecast, in the browser and in the terminal."""

import re

import openpyxl
import pandas as pd
import pytest

from running import query
from vra203.published import REPORT_NAME, WAREHOUSE_NAME
from vra203.report import write_report

# What the Federal Register of 8 December 2021 lists.
LISTED = {
    "Queens": ("Queens County, New York", ["Hispanic (Spanish)", "Chinese", "Korean", "Asian Indian", "Bangladeshi"]),
    "Hamtramck": ("Hamtramck city, Michigan", ["Bangladeshi (Bengali)"]),
    "Lawrence MA": ("Lawrence city, Massachusetts", ["Hispanic (Spanish)"]),
}


def open_first(page, words):
    page.fill("[name=search]", words)
    page.locator("#places tbody button").first.click()


def shown_places(page):
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    return sorted(page.locator("#places tbody td:first-child").all_inner_texts())


@pytest.mark.parametrize("words", LISTED)
def test_a_clerk_reads_now_next_and_why_and_prints_them(visit, command, four_states, words):
    name, groups = LISTED[words]
    page = visit(four_states / REPORT_NAME)
    open_first(page, words)
    assert page.inner_text("#place-name") == name
    assert page.locator("#place h3").all_inner_texts() == ["Now", "Next", "Why"]
    now, expected = page.inner_text("#place .now"), page.inner_text("#place .next")
    assert now.startswith("Covered under the list of December 2021.")
    assert [group for group in groups if group not in now or group not in expected] == []

    page.evaluate("window.print = () => { window.wasPrinted = true; }; null")
    page.click("#print")
    assert page.evaluate("window.wasPrinted")
    page.emulate_media(media="print")
    printed, date = (
        page.inner_text("body"),
        query(four_states, "select created_at::date::text as d from run_info").d[0],
    )
    assert all(part in printed for part in (name, "2019–2023", date, "52 U.S.C. 10503(c)", "FORECAST"))
    assert "Find a place" not in printed

    explained = command("explain", words, "--out", four_states)
    assert re.search(rf"{name}.* NOW .* NEXT .* WHY ", explained)
    assert [line for line in now.splitlines() if line not in explained] == []


def test_a_director_learns_whether_spanish_is_needed_and_prints_one_sheet(visit, command, four_states):
    page = visit(four_states / REPORT_NAME)
    page.fill("[name=search]", "Trenton, NJ")
    page.keyboard.press("Enter")
    assert page.inner_text("#place-name") == "Mercer County, New Jersey"
    (chance,) = query(
        four_states,
        """select round(100 * coverage_probability)::integer as percent from determinations join run_info
        on method = headline_method where rule_set = 'federal' and area_id = '34021' and lmg_code = 2""",
    ).percent
    sentences = page.locator("#place .opening p").all_inner_texts()
    assert (
        sentences[0] == f"Mercer County is likely to gain coverage for Hispanic (Spanish), with a chance of {chance}%."
    )
    explained = command("explain", "Trenton, NJ", "--out", four_states).partition(" NOW ")[0]
    assert [sentence for sentence in sentences if sentence not in explained] == []
    assert sheets_printed(page) == 1
    page.emulate_media(media="print")
    assert sentences[0] in page.inner_text("body")


def sheets_printed(page):
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter")))


@pytest.mark.parametrize("place", ["county:36081", "county:25017", "state:36", "state:25", "state:48", "mcd:2537000"])
def test_the_fullest_places_fit_one_sheet(visit, four_states, place):
    assert sheets_printed(visit(four_states / REPORT_NAME, place=place)) == 1


def test_enter_opens_nothing_where_several_places_match(visit, four_states):
    page = visit(four_states / REPORT_NAME)
    page.fill("[name=search]", "Clinton")
    page.keyboard.press("Enter")
    assert not page.is_visible("#place") and len(set(shown_places(page))) > 2


def test_a_reporter_finds_who_may_lose_coverage_and_takes_the_table_and_the_map(visit, download, four_states):
    page = visit(four_states / REPORT_NAME, filters="state=25")
    losing = query(
        four_states,
        """select listed.area_name, round(100 * coverage_probability) as chance from official_coverage as listed
        join determinations using (area_level, area_id, lmg_code) join run_info on method = headline_method
        where rule_set = 'federal' and listed.state_fips = '25' and chance < 67""",
    )
    answer = page.inner_text("#answer")
    assert (
        f"Likely to lose: {(losing.chance < 34).sum()}" in answer
        and f"May lose: {(losing.chance >= 34).sum()}" in answer
    )
    page.get_by_role("button", name="Likely to lose").click()
    table = pd.read_csv(download(page, "Download the table"), encoding="utf-8-sig")
    assert sorted(table.Place) == sorted(losing.area_name) != []
    assert set(table["Covered now"]) == {"Yes"} and set(table.Change) <= {"May lose", "Likely to lose"}
    assert set(zip(table.Kind, table["Survey years"], strict=True)) == {("FORECAST", "2019–2023")}
    assert table.Source.str.contains("American Community Survey").all()

    assert page.locator("#map .towns circle").count() == losing.area_name.nunique()
    assert (
        len(set(page.eval_on_selector_all("#map .areas path", "(all) => all.map((one) => one.getAttribute('fill'))")))
        == 1
    )
    page.evaluate(
        """() => { const write = CanvasRenderingContext2D.prototype.fillText; window.written = [];
        CanvasRenderingContext2D.prototype.fillText = function (...all) {
            written.push(all[0]); write.apply(this, all); }; }"""
    )
    picture = download(page, "Download the map")
    assert picture.read_bytes().startswith(b"\x89PNG") and "forecast-2019-2023-massachusetts" in picture.name
    written = " ".join(page.evaluate("written"))
    assert all(words in written for words in ("FORECAST", "Likely to lose", "American Community Survey of 2019–2023"))
    page.locator("#map .towns circle").first.dispatch_event("click")
    assert " lose coverage for " in page.inner_text("#place .opening")


def test_the_terminal_the_page_and_the_workbook_give_the_same_counts(visit, command, four_states, tmp_path):
    summary = " ".join((four_states / "output.txt").read_text().split())
    likely, places, toss_ups = re.search(
        r"likely to be covered: (\d+) of ([\d,]+).* A toss-up: (\d+) more", summary
    ).groups()
    answer = visit(four_states / REPORT_NAME).inner_text("#answer")
    assert f"{likely} of {places} counties and towns are likely to be covered, and {toss_ups} more " in answer
    changes = dict(re.findall(r"((?:Likely to|May) (?:gain|lose)): (\d+)", summary))
    assert len(changes) == 4 and all(f"{label}: {count}" in answer for label, count in changes.items())

    command("export", "--out", four_states, "--format", "xlsx", "--to", tmp_path)
    sheets = pd.read_excel(tmp_path / "vra203.xlsx", None)
    counted = sheets["Now and next"].Change.value_counts()
    assert {label: str(counted.get(label, 0)) for label in changes} == changes
    for title in ("Now and next", "Covered", "All places"):
        rows = sheets[title][sheets[title]["Kind of place"].isin(["county", "mcd"])]
        rows = rows[rows["Expected next"] == "Likely covered"]
        assert rows["Place code"].nunique() == int(likely) and rows["Chance of coverage"].min() >= 0.665
        assert 0 < rows["Covered now"].sum() < len(rows)
    towns = sheets["All places"].query("`Kind of place` == 'mcd'")
    assert len(towns) > 1000 and towns["Sampled adults"].isna().all()
    assert not (sheets["Covered"]["Sampled adults"] == 0).any()


def test_no_place_is_announced_as_covered_at_under_a_half(four_states, altered, command, visit):
    where = "where area_id = '36081' and lmg_code = 2"
    results = altered(
        four_states, "drop table outlooks", f"update determinations set coverage_probability = 0.43 {where}"
    )
    write_report(results / WAREHOUSE_NAME, results / REPORT_NAME)
    sentence = (
        "Queens County may lose coverage for Hispanic (Spanish): it is a toss-up, with a 43% chance of keeping it."
    )
    explained = command("explain", "Queens", "--group", "Spanish", "--out", results)
    assert sentence in explained and "Likely covered (forecast)" not in explained
    assert sentence in visit(results / REPORT_NAME, place="county:36081").inner_text("#place .opening")
    assert re.search(r"Dropped \(\d+\)(?:(?!Unchanged \().)*Queens", command("compare", "--out", results))


def test_a_shared_address_shows_the_same_places(visit, four_states):
    page = visit(four_states / REPORT_NAME)
    page.select_option("[name=show]", "near")
    page.select_option("[name=state]", "25")
    near = query(
        four_states,
        """from determinations join run_info on method = headline_method where rule_set = 'federal'
        and state_fips = '25' and coverage_probability >= 0.1 and coverage_probability < 0.335""",
    )
    shared = visit(four_states / REPORT_NAME, filters=page.url.partition("?")[2])
    assert shown_places(shared) == shown_places(page) == sorted(near.area_name) != []


def test_on_a_phone_the_search_box_and_its_matches_are_on_the_first_screen(visit, four_states):
    page = visit(four_states / REPORT_NAME, width=390)
    assert page.locator("[name=search]").bounding_box()["y"] < 250
    page.fill("[name=search]", "Lowell")
    assert page.locator("#places tbody button").first.bounding_box()["y"] < 600


@pytest.mark.parametrize("width", [390, 1366])
@pytest.mark.parametrize("place", ["", "county:36081"])
def test_no_table_is_cut_off_and_no_heading_is_empty(visit, four_states, place, width):
    page = visit(four_states / REPORT_NAME, width=width, place=place)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.evaluate("document.querySelectorAll('details').forEach((part) => { part.open = true; })")
    cut = "(parts) => parts.filter((part) => part.scrollWidth > part.clientWidth + 1).map((part) => part.innerText)"
    assert page.eval_on_selector_all("html, dialog, .scroll, table", cut) == []
    assert all(text.strip() for text in page.locator(":is(h2, h3):visible").all_inner_texts())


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


def test_counts_keep_their_kinds_apart_and_name_an_outdated_list(visit, command, results_2024, tmp_path):
    counts = (
        query(
            results_2024,
            """select is_carried_forward and not is_covered_on_own and not is_covered_by_state as is_carried,
            if(is_carried, 0, round(100 * coverage_probability)) as chance, area_id
        from determinations join run_info on method = headline_method
        where rule_set = 'federal' and area_level = 'county'""",
        )
        .groupby("area_id")
        .max()
    )
    likely, carried = (counts.chance >= 67).sum(), (counts.is_carried & (counts.chance < 34)).sum()
    answer = visit(results_2024 / REPORT_NAME).inner_text("#answer")
    assert f"\n{likely} of " in answer and f"from the last list: {carried} more." in answer
    summary = " ".join((results_2024 / "output.txt").read_text().split())
    assert summary.index("not the latest list") < summary.index(f"Jurisdictions likely to be covered: {likely} of")
    command("export", "--out", results_2024, "--format", "xlsx", "--to", tmp_path)
    about = str(list(openpyxl.load_workbook(tmp_path / "vra203.xlsx")["About"].values))
    assert all("not in the input: California, Texas" in text for text in (summary, about))


def test_a_synthetic_run_shows_no_real_list(visit, command, demo_results):
    page = visit(demo_results / REPORT_NAME, place="county:35001")
    for text in (page.inner_text("#place"), command("explain", "Bernalillo", "--out", demo_results)):
        assert "no real list is shown" in text and "December 2021" not in text
