"""The report, driven in headless Chromium."""

import pytest

from report_speed import measure
from running import query
from vra203.published import REPORT_NAME, WAREHOUSE_NAME
from vra203.report import write_report
from vra203.report.boundaries import shape_of, topology


def rebuilt(results):
    write_report(results / WAREHOUSE_NAME, results / REPORT_NAME)
    return results / REPORT_NAME


def column(page, position):
    return page.locator(f"#places tbody td:nth-child({position})").all_inner_texts()


def row_count(page, section="#places"):
    return int(page.inner_text(f"{section} .pager span").rpartition(" ")[2].replace(",", ""))


def test_the_first_screen_answers_the_question(visit, demo_results):
    page = visit(demo_results / REPORT_NAME)
    covered = query(demo_results, "from covered_jurisdictions")
    near = query(demo_results, "from near_misses")
    answer = page.inner_text("#answer .counts")
    assert answer.split("\n\n")[1].startswith(f"{covered.area_id.nunique()} of ")
    assert f"{covered.may_not_qualify.sum()} close calls and {len(near)} near misses" in answer
    assert f"Navajo {(covered.lmg_name == 'Navajo').sum()}" in answer
    assert "SYNTHETIC" in page.title()
    assert "SYNTHETIC" in page.inner_text("header .disclaimer")


@pytest.mark.parametrize(("method", "rule_set"), [("direct", "federal"), ("fay_herriot", "new_york")])
def test_filters_find_what_the_warehouse_holds(visit, demo_results, method, rule_set):
    page = visit(demo_results / REPORT_NAME)
    for name, value in {"state": "48", "group": "2", "method": method, "rule": rule_set, "show": "covered"}.items():
        page.select_option(f"[name={name}]", value)
    where = "where state_fips = '48' and lmg_code = 2 and rule_set = ?"
    covered = query(demo_results, f"from determinations {where} and is_covered and method = ?", rule_set, method)
    assert row_count(page) == len(covered)
    assert row_count(page, "#disagreements") == len(query(demo_results, f"from method_disagreements {where}", rule_set))
    shaded = page.locator("#map .areas path title").all_text_contents()
    assert sum(": Covered" in title for title in shaded) == (covered.area_level == "county").sum()


def test_a_place_is_found_opened_and_closed_by_keyboard(visit, demo_results):
    page = visit(demo_results / REPORT_NAME)
    page.focus("[name=search]")
    page.keyboard.type("dona ana nm")
    assert set(column(page, 1)) == {"Doña Ana County, New Mexico"}
    page.locator("#places tbody button").first.press("Enter")
    assert page.inner_text("#place-name") == "Doña Ana County, New Mexico"
    assert page.url.endswith("#county:35013")
    page.keyboard.press("Escape")
    assert not page.is_visible("#place")
    assert page.evaluate("document.activeElement.textContent") == "Doña Ana County, New Mexico"


def test_the_table_sorts_and_turns_its_pages(visit, demo_results):
    page = visit(demo_results / REPORT_NAME)
    page.get_by_role("button", name="Share", exact=True).press("Enter")
    shares = column(page, 6)
    page.locator("#places").get_by_role("button", name="Next").press("Enter")
    page.keyboard.press("Enter")
    assert page.inner_text("#places .pager span").startswith("25 to 36")
    numbers = [float(share.rstrip("%")) for share in shares + column(page, 6)]
    assert numbers == sorted(numbers, reverse=True)


def test_the_page_and_the_terminal_give_the_same_reasoning(visit, command, demo_results):
    page = visit(demo_results / REPORT_NAME)
    page.select_option("[name=method]", "direct")
    one_per_reason = query(
        demo_results,
        """select distinct on (reason) area_level || ':' || area_id as code from determinations
        where method = 'direct' and rule_set = 'federal' order by reason, code""",
    )
    for code in one_per_reason.code:
        page.evaluate("(code) => new Promise((done) => { onhashchange = done; location.hash = code; })", code)
        group = page.locator("#place .group").first
        name = group.locator("summary strong").text_content()
        printed = command("explain", code, "--group", name, "--method", "direct", "--out", demo_results)
        pieces = group.locator(":scope > .verdict, :scope > ul li, :scope > .scroll td").all_text_contents()
        assert len(pieces) > 3
        assert [piece for piece in pieces if piece not in printed] == []


def test_a_county_on_the_map_opens_and_lists_its_towns(visit, demo_results):
    page = visit(demo_results / REPORT_NAME)
    page.select_option("[name=state]", "44")
    page.select_option("[name=shade]", "chance")
    best = query(
        demo_results,
        """select max(round(100 * coverage_probability)) as percent from determinations where rule_set = 'federal'
        and method = 'dirichlet_multinomial' and state_fips = '44' and area_level = 'mcd'""",
    ).percent[0]
    band = "90% or more" if best >= 90 else "67 to 89%" if best >= 67 else "34 to 66%"
    assert page.locator("#map .towns circle").count() > 0 and page.inner_text("#map .legend").startswith(band)
    page.locator("#map .areas path").first.dispatch_event("click")
    county = page.url.rpartition(":")[2]
    towns = query(demo_results, "from areas where area_level = 'mcd' and county_id = ?", county)
    assert sorted(page.locator("#place tbody button").all_text_contents()) == sorted(towns.area_name)


def test_every_county_code_has_a_shape(demo_results):
    shapes = topology().decode()
    codes = query(demo_results, "from counties").county_id
    assert [code for code in codes if f'"id":"{shape_of(code)}"' not in shapes] == []


def test_printing_draws_every_row_and_leaves_the_diagnostics_on_the_screen(visit, demo_results):
    page = visit(demo_results / REPORT_NAME)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert len(column(page, 1)) == row_count(page)
    page.locator("#diagnostics").scroll_into_view_if_needed()
    page.wait_for_selector("#diagnostics figure svg")
    captions = " ".join(page.locator("#diagnostics figure:has(svg) figcaption").all_inner_texts())
    assert [number for number in (3, 4, 5, 6, 8) if f"Figure {number}." not in captions] == []
    assert page.locator("#close-calls svg circle").count() > 20
    page.emulate_media(media="print")
    assert page.is_visible("#close-calls") and not page.is_visible("#diagnostics")


def test_a_phone_needs_no_sideways_scrolling(visit, demo_results):
    page = visit(demo_results / REPORT_NAME, width=360, place="county:35001")
    assert page.inner_text("#place-name") == "Bernalillo County, New Mexico"
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_names_are_shown_as_typed_and_never_run(visit, hostile_results, hostile_names):
    page = visit(rebuilt(hostile_results), place="county:04001")
    assert "Tribe {lep_share} {unknown}" in page.inner_text("#place")
    for code, name in hostile_names.items():
        page.keyboard.press("Escape")
        page.fill("[name=search]", code)
        page.locator("#places tbody button").first.click()
        assert page.inner_text("#place-name") == name
    assert page.inner_text("#warnings li") == hostile_names["35001"]
    assert page.evaluate("window.wasRun") is None


def test_a_forecast_is_marked_and_never_calls_an_unknown_group_uncovered(visit, results_2024):
    page = visit(results_2024 / REPORT_NAME)
    assert "FORECAST" in page.inner_text("header .disclaimer")
    assert "California and Texas, not in the input" in page.inner_text("#answer")
    assert "Newly covered: " in page.inner_text("#changes") and "December 2016" in page.inner_text("#changes")
    page.select_option("[name=group]", label="Korean")
    page.fill("[name=search]", "queens county")
    assert (column(page, 3), column(page, 4)) == (["Yes"], ["Cannot be identified"])
    assert not any("Unlikely" in title for title in page.locator("#map .areas title").all_text_contents())


def test_public_files_without_a_crosswalk_say_how_to_get_counties(visit, forecast_results, altered):
    tables = ("areas", "places", "outlooks", "estimates", "determinations", "method_disagreements")
    results = altered(
        forecast_results,
        *(f"delete from {table} where area_level = 'county'" for table in tables),
        "delete from official_estimates",
        "update run_info set is_forecast = false",
    )
    page = visit(rebuilt(results))
    assert "--crosswalk" in page.inner_text(".notice")
    assert page.locator("#map .areas path").count() == len(query(results, "from areas where area_level = 'state'"))
    page.fill("[name=search]", "puma")
    assert set(column(page, 4)) == {"No determination"}


def test_a_run_with_no_model_and_no_errors_still_has_a_report(visit, demo_results, altered):
    emptied = ("model_fits", "model_residuals", "bootstrap_checks", "method_disagreements", "heterogeneity_summary")
    results = altered(
        demo_results,
        *(f"delete from {table}" for table in emptied),
        *(f"delete from {table} where method != 'direct'" for table in ("estimates", "determinations", "outlooks")),
        "update run_info set methods = ['direct'], headline_method = 'direct'",
        "update estimates set lep_citizens_se = null, lep_share_se = null, illiteracy_rate_se = null",
        "update determinations set coverage_probability = null, may_not_qualify = false",
    )
    page = visit(rebuilt(results), place="county:35001")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert "no margins and no probability" in page.inner_text("#place")
    assert "This run used one method." in page.inner_text("#disagreements")


def test_the_benchmark_does_without_a_browser(demo_results, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    measured = measure(demo_results / WAREHOUSE_NAME, tmp_path)
    assert measured["open_seconds"] is None
    assert 0.5 < measured["size_mb"] < 3
