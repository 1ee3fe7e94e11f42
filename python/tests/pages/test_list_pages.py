"""The list in force and the changes, against the Federal Register's notices of 2016 and 2021."""

import pandas as pd
import pytest

from browsing import open_first, shaded, shown
from reference_data import reference

LIST, CHANGES = "list-in-force.html", "changes.html"


def test_the_list_in_force_needs_no_run_and_holds_the_notices_places(visit, list_page):
    page = visit(list_page / LIST)
    assert page.inner_text("#answer .lead").startswith("331 counties and towns are covered")
    assert shaded(page, "By its own figures or its state's") + shaded(page, "Through a tribal area") == 331
    page.select_option("[name=state]", "26")
    assert sorted(shown(page).Place.str.split().str[0]) == ["Clyde", "Covert", "Fennville", "Hamtramck"]
    assert page.inner_text("#answer .lead").startswith("4 counties and towns in Michigan")
    assert open_first(page, "Burlington VT").startswith("Burlington") and "Not covered" in page.inner_text("#place")


def test_part_of_a_list_is_not_shown_as_the_nations(visit, command, tmp_path):
    texas = reference("faults/places/Sec203_PUF_2026_12_18_texas_rows.csv")
    command("lookup", "--page", "--official", texas, "--out", tmp_path)
    page = visit(tmp_path / LIST)
    assert all("nothing of any state but Texas" in page.inner_text(part) for part in ("#answer", "#view-notes"))
    assert "part of" in page.inner_text("#view-title") and page.locator("#map .areas path").count() == 254


def test_legal_and_former_names_are_found(visit, list_page):
    page = visit(list_page / LIST)
    for text, name in {
        "City of Houston": "Harris County",
        "County of Los Angeles": "Los Angeles County",
        "City and County of San Francisco": "San Francisco County",
        "Municipality of Anchorage": "Anchorage Municipality",
        "Charter Township of Clinton, MI": "Clinton charter township",
        "Bedford city, VA": "Bedford County",
        "Town of Hempstead, NY": "Nassau County",
    }.items():
        assert open_first(page, text).startswith(name), text


def test_towns_stand_at_their_own_points_on_an_upright_map(visit, list_page):
    page = visit(list_page / LIST, filters="state=25")
    at = {}
    for dot in page.locator("#map .towns circle").all():
        dot.dispatch_event("pointerenter")
        at[page.inner_text("#map .readout").split()[0]] = dot.bounding_box()
    assert sorted(["Boston", "Holyoke", "Worcester"], key=lambda name: at[name]["x"]) == [
        "Holyoke",
        "Worcester",
        "Boston",
    ]
    # Lawrence lies 13 miles from Salem and 2 from Methuen, all in one county. Springfield is due south of Holyoke.
    assert at["Methuen"]["y"] < at["Lawrence"]["y"] < at["Salem"]["y"] < at["Randolph"]["y"]
    assert at["Holyoke"]["y"] < at["Springfield"]["y"]


def test_the_changes_say_why_and_name_a_shared_tribal_area_once(visit, real_changes):
    page = visit(real_changes / CHANGES)
    rows = shown(page).set_index(["Place", "Group"])
    assert rows.Why.str.len().min() > 0
    assert rows.Why["Methuen city, Massachusetts", "Hispanic (Spanish)"] == "Now over 5%"
    assert rows.Why["Monroe County, New York", "Hispanic (Spanish)"] == "Now over 10,000"
    page.select_option("[name=state]", "55")
    listed = pd.read_csv(reference("official/sect203_2021_determined_extract.csv"), dtype=str, encoding="latin-1")
    towns = listed.query("LEVEL == 'MCD' and FLAG_COV == '1' and LANGUAGE != 'Total Population'")
    count = towns.S203_GEOID[towns.S203_GEOID.str.split("US").str[-1].str.startswith("55")].nunique()
    assert f"in Wisconsin went from 3 to {count}" in page.inner_text("#answer .lead")
    assert shaded(page, "Dropped") == 1, "Madison town is gone, and so is its point"
    why = shown(page).Why
    assert why.str.contains("Ho-Chunk").sum() == 1 and (why == "As above").sum() > 40
    page.select_option("[name=show]", "areas")
    assert shown(page).Place.str.contains("Ho-Chunk").any()


@pytest.mark.parametrize("state", ["", "35"])
def test_each_count_of_the_changes_opens_its_rows(visit, real_changes, state):
    page = visit(real_changes / CHANGES, filters=f"state={state}")
    for position in range(4):
        count = int(page.locator(".tile strong").nth(position).inner_text())
        page.locator(".tile").nth(position).click()
        assert len(shown(page)) == count
