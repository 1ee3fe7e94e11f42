"""One set of checks, over the forecast, the precincts, the changes and the list in force."""

import re
from pathlib import Path
from typing import NamedTuple

import pytest

from browsing import open_first, saved_table, shown, suggested, words_of_picture
from vra203.published import REPORT_NAME


class Site(NamedTuple):
    """`words` find the place `name`, which is in the first view. `choice` is a filter and a value that narrow it."""

    path: Path
    words: str
    name: str
    choice: tuple[str, str]


@pytest.fixture(params=["forecast", pytest.param("precincts", marks=pytest.mark.slow), "changes", "list"])
def site(request):
    fixture, name, *rest = {
        "forecast": ("four_states", REPORT_NAME, "trenton nj", "Mercer County, New Jersey", ("state", "25")),
        "precincts": ("pierce", REPORT_NAME, "29-650", "29-650", ("extent", "half")),
        "changes": ("real_changes", "changes.html", "methuen", "Methuen city, Massachusetts", ("state", "55")),
        "list": ("list_page", "list-in-force.html", "Houston", "Harris County, Texas", ("state", "04")),
    }[request.param]
    return Site(request.getfixturevalue(fixture) / name, *rest)


def is_on_screen(page, selector):
    box = page.locator(selector).first.bounding_box()
    return box["y"] >= 0 and box["y"] + box["height"] <= page.viewport_size["height"]


@pytest.mark.parametrize("width", [390, 1366])
def test_search_answers_under_the_box_and_enter_takes_the_first(visit, site, width):
    page = visit(site.path, width=width)
    assert 0 < len(suggested(page, site.words)) <= 7 and is_on_screen(page, "#matches")
    assert open_first(page, site.words) == site.name and is_on_screen(page, "#place-name")
    assert suggested(page, "zzzzqq") == [] and "name" in page.inner_text("#no-match")


def state_of(page):
    choices = page.eval_on_selector_all("#filters select", "(all) => all.map((one) => one.value)")
    place = page.is_visible("#place") and page.inner_text("#place-name")
    zoom = [
        round(float(number), 0) for number in re.findall(r"-?[\d.]+", page.get_attribute("#map .land", "transform"))
    ]
    return choices, page.inner_text("#answer"), page.inner_text("#view-title"), shown(page).to_csv(), place, zoom


def test_reload_a_copied_link_and_back_restore_the_view(visit, site):
    page = visit(site.path)
    states = [state_of(page)]
    for step in (
        lambda: page.select_option(f"[name={site.choice[0]}]", site.choice[1]),
        lambda: page.locator("#places th button").last.click(),
        lambda: page.locator("#places tbody a").first.click(),
    ):
        step()
        states.append(state_of(page))
    assert len(set(map(str, states))) == 4 and states[-1][4]
    copied = visit(site.path, filters=page.evaluate("location.href").partition("?")[2])
    assert state_of(copied) == states[-1] and is_on_screen(copied, "#place-name")
    page.reload()
    page.wait_for_selector("body[data-ready]")
    for state in reversed(states[1:]):
        assert state_of(page) == state
        page.evaluate("new Promise((done) => { addEventListener('popstate', done); history.back(); })")
    assert state_of(page) == states[0]


def test_an_address_that_makes_no_sense_opens_the_first_view(visit, site):
    page = visit(site.path, filters="state=<b>&extent=0&sort=nothing&zoom=x_1", place="county:%E0%A4%A")
    assert state_of(page) == state_of(visit(site.path))


def test_downloads_and_print_hold_exactly_the_view(visit, download, site):
    page = visit(site.path)
    whole, first_name = shown(page), download(page, "Download the table").name
    page.select_option(f"[name={site.choice[0]}]", site.choice[1])
    page.locator("#places th button").first.click()
    rows, saved, title = shown(page), saved_table(download, page), page.inner_text("#view-title")
    assert 0 < len(rows) < len(whole) and set(saved.View) == {title}
    assert list(saved.iloc[:, 0]) == list(rows.iloc[:, 0].str.removesuffix(" (unsure)"))
    figure = next(name for name in rows if name.startswith("Citizens with limited English"))
    assert [f"{count:,.0f}".replace("nan", "–") for count in saved[figure]] == list(rows[figure].str.split().str[0])
    picture, words = words_of_picture(download, page)
    assert picture.stem == download(page, "Download the table").stem != Path(first_name).stem
    assert all(page.inner_text(part) in words for part in ("#view-title", "#view-notes", ".disclaimer"))
    running = page.evaluate("document.querySelector('#sheet').sheet.cssRules[0].cssRules[0].style.content")
    assert title in running


def test_the_map_and_the_table_are_linked_by_pointer_and_by_keyboard(visit, site):
    page = visit(site.path)
    names = list(dict.fromkeys(shown(page).iloc[:, 0].str.removesuffix(" (unsure)")))
    page.locator("#places tbody tr").first.hover()
    assert page.inner_text("#map .readout").startswith(names[0])
    page.mouse.move(0, 0)
    page.focus("#map .drawing svg")
    page.keyboard.press("ArrowRight")
    assert page.locator("#places tr.chosen a").first.inner_text() == names[1]
    page.keyboard.press("+")
    page.keyboard.press("Shift+ArrowLeft")
    assert page.get_attribute("#map .land", "transform").endswith("scale(2)") and "zoom=2_" in page.evaluate(
        "location.href"
    )
    page.keyboard.press("Enter")
    assert page.inner_text("#place-name") == names[1]
    page.keyboard.press("Escape")
    assert not page.is_visible("#place") and page.evaluate("document.activeElement.textContent") == names[1]

    dark = page.locator("#map .areas path[fill='#17457f']").last
    dark.dispatch_event("pointerenter")
    name = page.locator("#places tr.chosen a").first.inner_text()
    dark.dispatch_event("click")
    assert page.inner_text("#place-name") == name


def test_the_map_is_large_and_labelled_and_follows_a_drag(visit, site):
    page = visit(site.path)
    page.get_by_role("button", name="Zoom in").click()
    page.locator("#map .drawing svg").scroll_into_view_if_needed()
    box, before = page.locator("#map .drawing svg").bounding_box(), page.evaluate("location.href")
    assert box["width"] > 600 and box["height"] > 380 and page.locator("#map .labels text").count() > 0
    page.mouse.move(box["x"] + 300, box["y"] + 200)
    page.mouse.down()
    page.mouse.move(box["x"] + 380, box["y"] + 240)
    page.mouse.up()
    assert page.evaluate("location.href") != before and not page.is_visible("#place")


OVERLAPS = """() => {
  const parts = document.querySelectorAll("h1, #answer, #filters, .bar, #map, #places, #place, #view-notes, #warnings");
  const boxes = [...parts].map((part) => [part.id, part.getBoundingClientRect()]).filter(([, box]) => box.height);
  const cross = (one, other) => Math.min(one.right, other.right) - Math.max(one.left, other.left) > 1
    && Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top) > 1;
  return d3.cross(boxes, boxes).filter(([one, other]) => one !== other && cross(one[1], other[1]));
}"""
CUT = (
    "(parts) => parts.filter((part) => part.scrollWidth > part.clientWidth + 1).map((part) => part.id || part.tagName)"
)


@pytest.mark.parametrize("width", [360, 1366])
def test_nothing_is_cut_off_or_overlaps_after_a_scroll_and_axe_finds_nothing(visit, serious_faults, site, width):
    page = visit(site.path, width=width, filters="=".join(site.choice))
    for step in (lambda: None, lambda: open_first(page, site.words)):
        step()
        assert serious_faults(page) == []
        page.evaluate("document.querySelectorAll('details').forEach((part) => { part.open = true; })")
        for top in (300, 700, 5000):
            page.evaluate("(top) => scrollTo(0, top)", top)
            assert page.evaluate(OVERLAPS) == []
        assert page.eval_on_selector_all("html, #places, #place, #view table", CUT) == []
        assert all(text.strip() for text in page.locator(":is(h2, h3):visible").all_inner_texts())
        page.evaluate("document.querySelectorAll('details').forEach((part) => { part.open = false; })")


def test_no_code_abbreviation_or_option_reaches_the_reader(visit, site):
    page = visit(site.path)
    texts = [page.inner_text("body"), shown(page).to_csv()]
    open_first(page, site.words)
    jargon = (
        r"\bLEP\b|ANVSA|Running part|county:\d|new_york|new_jersey|(?<!\w)--[a-z]+|\bcache\b|undefined|NaN|\bnull\b"
    )
    assert re.findall(jargon, " ".join([*texts, page.inner_text("#place")])) == []
    assert "less than very well" in page.inner_text(".intro")
