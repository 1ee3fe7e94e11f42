"""The page's search box and `explain` name places as `lookup` does."""

from vra203.published import REPORT_NAME

FIRST_FOUND = {
    "Brooklyn": ("Kings County, New York", "Brooklyn, New York is in Kings County."),
    "Lowell, Mass.": ("Lowell city, Massachusetts", ""),
    "Rochester": ("Monroe County, New York", "Other places share this name"),
    "Patersen, NJ": ("Passaic County, New Jersey", "It is taken to mean Paterson city"),
    "Okemos": ("Meridian charter township", "is taken to be in"),
    "Newark": ("Essex County, New Jersey", "Newark city, New Jersey is in Essex County."),
    "Pine Ridge Reservation": ("Pine Ridge Reservation", ""),
}


def test_the_page_and_explain_find_the_same_place(visit, command, four_states):
    page = visit(four_states / REPORT_NAME)
    for text, (name, note) in FIRST_FOUND.items():
        page.fill("[name=search]", text)
        assert page.locator("#places tbody button").first.inner_text().startswith(name), text
        assert note in page.inner_text("#search-notes"), text
        heading = command("explain", text, "--out", four_states).partition(" NOW ")[0]
        assert name.partition(",")[0] in heading and note in heading, text
    for text, note in {"77002": "ZIP code", "Ponce, PR": "50 states", "Houston, TX": "its own states only"}.items():
        page.fill("[name=search]", text)
        assert note in page.inner_text("#search-notes"), text


def test_explain_prefers_the_places_of_its_run(command, four_states):
    assert "Orange County, New York (county:36071)" in command("explain", "Orange", "--out", four_states)
    assert "Harris County, Texas (county:48201)" in command("explain", "Houston, TX", "--out", four_states)
