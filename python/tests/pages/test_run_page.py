"""The page of a run, on the synthetic sample."""

import re

import pytest

from browsing import open_first, saved_table, shaded, shown
from report_speed import measure
from running import query
from vra203.published import REPORT_NAME, WAREHOUSE_NAME
from vra203.report import write_report
from vra203.report.pages.places import shape_of
from vra203.report.pages.shell import ASSETS, spelled_out


def rebuilt(results):
    write_report(results / WAREHOUSE_NAME, results / REPORT_NAME)
    return results / REPORT_NAME


def test_the_first_screen_answers_the_question(visit, serious_faults, demo_results):
    page = visit(demo_results / REPORT_NAME)
    covered, near = (query(demo_results, f"from {table}") for table in ("covered_jurisdictions", "near_misses"))
    assert page.inner_text("#answer .lead strong").startswith(f"{covered.area_id.nunique()} of ")
    answer = page.inner_text("#answer")
    assert f"{covered.may_not_qualify.sum() + len(near)} could go either way" in answer
    assert f"Navajo {(covered.lmg_name == 'Navajo').sum()}" in answer
    assert "SYNTHETIC" in page.title() and "SYNTHETIC" in page.inner_text(".disclaimer")
    assert serious_faults(page) == []


@pytest.mark.parametrize(("method", "rule_set"), [("direct", "federal"), ("fay_herriot", "new_york")])
def test_filters_find_what_the_warehouse_holds(visit, demo_results, method, rule_set):
    page = visit(demo_results / REPORT_NAME)
    for name, value in {"state": "48", "group": "2", "method": method, "rule": rule_set, "show": "covered"}.items():
        page.select_option(f"[name={name}]", value)
    where = "where state_fips = '48' and lmg_code = 2 and rule_set = ?"
    covered = query(demo_results, f"from determinations {where} and is_covered and method = ?", rule_set, method)
    assert sorted(shown(page).Place) == sorted(covered.query("area_level == 'county'").area_name)
    assert page.locator("#map .areas path:not([fill='#f1f2f4'])").count() == len(shown(page))
    page.select_option("[name=show]", "disagree")
    assert len(shown(page)) == len(query(demo_results, f"from method_disagreements {where}", rule_set))


def test_the_table_sorts_and_shows_more(visit, demo_results):
    page = visit(demo_results / REPORT_NAME, filters="show=all")
    page.get_by_role("button", name="Share of adult citizens").press("Enter")
    page.get_by_role("button", name="Show more").press("Enter")
    shares = [float(text.rstrip("%")) for text in page.locator("#places td:last-child").all_inner_texts()]
    assert len(shares) == 450 and shares == sorted(shares, reverse=True)


def test_the_page_and_the_terminal_give_the_same_reasoning(visit, command, demo_results):
    page = visit(demo_results / REPORT_NAME, filters="method=direct")
    one_per_reason = query(
        demo_results,
        """select distinct on (reason) area_level || ':' || area_id as code from determinations
        where method = 'direct' and rule_set = 'federal' order by reason, code""",
    )
    for code in one_per_reason.code:
        page.evaluate("(code) => new Promise((done) => { onhashchange = done; location.hash = code; })", code)
        group = page.locator("#place .group").first
        name = group.locator("summary strong").text_content().partition(" (")[0]
        printed = spelled_out(command("explain", code, "--group", name, "--method", "direct", "--out", demo_results))
        pieces = group.locator(":scope > .verdict, :scope > ul li, :scope > table td").all_text_contents()
        assert len(pieces) > 3
        assert [piece for piece in pieces if piece not in printed] == []


def test_a_county_on_the_map_opens_and_lists_its_towns(visit, demo_results):
    page = visit(demo_results / REPORT_NAME, filters="state=44&shade=chance")
    best = query(
        demo_results,
        """select max(round(100 * coverage_probability)) as percent from determinations where rule_set = 'federal'
        and method = 'dirichlet_multinomial' and state_fips = '44' and area_level = 'mcd'""",
    ).percent[0]
    band = "90% or more" if best >= 90 else "67 to 89%" if best >= 67 else "34 to 66%"
    assert page.inner_text("#map .legend").startswith(band) and shaded(page, band) > 0
    page.locator("#map .areas path").first.dispatch_event("click")
    county = page.url.rpartition(":")[2]
    towns = query(demo_results, "from areas where area_level = 'mcd' and county_id = ?", county)
    assert sorted(page.locator("#place tbody a").all_text_contents()) == sorted(towns.area_name)


def test_every_county_code_has_a_shape(demo_results):
    shapes = (ASSETS / "vendor" / "counties-10m.json").read_text(encoding="utf-8")
    # Connecticut's planning regions are never shaded, since the law applies to its towns.
    codes = query(demo_results, "from counties where county_id not like '091%'").county_id
    assert [code for code in codes if f'"id":"{shape_of(code)}"' not in shapes] == []


def test_the_diagnostics_are_drawn_on_request_and_stay_on_the_screen(visit, demo_results):
    page = visit(demo_results / REPORT_NAME)
    page.click("#diagnostics > summary")
    page.wait_for_selector("#diagnostics figure svg")
    captions = " ".join(page.locator("#diagnostics figure:has(svg) figcaption").all_inner_texts())
    assert [number for number in (3, 4, 5, 6, 8) if f"Figure {number}." not in captions] == []
    counts = re.findall(r"\((?:the )?(\d+)", " ".join(page.locator("#close-calls figcaption").all_inner_texts()))
    assert page.locator("#close-calls svg circle").count() == sum(map(int, counts)) > 15
    page.emulate_media(media="print")
    assert page.is_visible("#places") and not page.is_visible("#diagnostics")


def test_names_are_shown_as_typed_and_never_run(visit, download, hostile_results, hostile_names):
    page = visit(rebuilt(hostile_results), filters="state=35&show=all", place="county:04001")
    assert "Tribe {lep_share} {unknown}" in page.inner_text("#place")
    for code, name in hostile_names.items():
        assert open_first(page, code) == name
    assert page.inner_text("#warnings li") == hostile_names["35001"]
    assert page.evaluate("window.wasRun") is None
    assert "'=1+1" in set(saved_table(download, page).Place)


def test_a_forecast_is_marked_and_never_calls_an_unknown_group_uncovered(visit, results_2024):
    page = visit(results_2024 / REPORT_NAME)
    assert "FORECAST" in page.inner_text(".disclaimer")
    assert "California and Texas" in page.inner_text("#answer").partition("Not tested: ")[2]
    assert "December 2016" in page.inner_text("#answer")
    page.select_option("[name=group]", label="Korean (not tested)")
    assert "cannot identify the group Korean" in page.inner_text("#answer") and not page.is_visible("#map")
    page.select_option("[name=show]", "now")
    queens = shown(page).set_index("Place").loc["Queens County, New York"]
    assert "Cannot be identified" in set(queens)


def test_public_files_without_a_crosswalk_say_how_to_get_counties(visit, forecast_results, altered):
    tables = ("areas", "estimates", "determinations")
    results = altered(
        forecast_results,
        *(f"delete from {table} where area_level = 'county'" for table in tables),
        "delete from official_estimates",
        "drop table outlooks",
        "update run_info set is_forecast = false",
    )
    page = visit(rebuilt(results))
    assert "only in states and in statistical areas called PUMAs" in page.inner_text("#answer")
    assert page.locator("#map .areas path").count() == len(query(results, "from areas where area_level = 'state'"))
    rows = shown(page)
    assert set(rows[rows.Place.str.contains("PUMA")].Result) == {"No determination"}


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
    page.click("#diagnostics > summary")
    assert "no margins and no probability" in page.inner_text("#place")
    assert not page.is_visible("[name=method]") and "disagree" not in page.inner_text("[name=show]")


def test_the_benchmark_does_without_a_browser(demo_results, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", "")
    measured = measure(demo_results / WAREHOUSE_NAME, tmp_path)
    assert measured["open_seconds"] is None
    assert 0.5 < measured["size_mb"] < 3
