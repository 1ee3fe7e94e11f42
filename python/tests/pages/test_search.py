"""The page's search box and `explain` name places as `lookup` does."""

from browsing import open_first, suggested
from vra203.published import REPORT_NAME

FIRST_FOUND = {
    "Brooklyn": ("Kings County, New York", "Kings County"),
    "Lowell, Mass.": ("Lowell city, Massachusetts", ""),
    "Rochester": ("Monroe County, New York", "Monroe County"),
    "Patersen, NJ": ("Passaic County, New Jersey", "Paterson city"),
    "Okemos": ("Meridian charter township", "Okemos"),
    "Newark": ("Essex County, New Jersey", "Newark city"),
    "Pine Ridge Reservation": ("Pine Ridge Reservation", ""),
}


def test_the_page_and_explain_find_the_same_place(visit, command, four_states):
    page = visit(four_states / REPORT_NAME)
    for text, (name, note) in FIRST_FOUND.items():
        assert open_first(page, text).startswith(name), text
        assert note in "".join(page.locator("#place .notice").all_inner_texts()), text
        heading = command("explain", text, "--out", four_states).partition(" NOW ")[0]
        assert name.partition(",")[0] in heading and note in heading, text
    for text, note in {"77002": "ZIP code", "Galveston Island, TX": "its own states only"}.items():
        assert suggested(page, text) == [] and note in page.inner_text("#no-match"), text


def test_explain_prefers_the_places_of_its_run(command, four_states):
    assert "Orange County, New York (county:36071)" in command("explain", "Orange", "--out", four_states)
    assert "Harris County, Texas (county:48201)" in command("explain", "Houston, TX", "--out", four_states)
