"""What a reader does on any of the pages."""

import re

import pandas as pd


def shown(page, box="#places"):
    """The table as it would be printed, with every row of the view."""
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    cells = "(rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent))"
    headings, *rows = page.eval_on_selector_all(f"{box} tr", cells)
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    return pd.DataFrame(rows, columns=headings)


def suggested(page, words):
    page.fill("[name=search]", words)
    page.wait_for_selector("#matches li, #no-match:not(:empty)")
    return page.locator("#matches li").all_inner_texts()


def open_first(page, words):
    suggested(page, words)
    page.keyboard.press("Enter")
    page.wait_for_function("document.activeElement.id === 'place-name'")
    return page.inner_text("#place-name")


def shaded(page, label):
    """How many areas and towns have the colour of that entry of the legend."""
    colour = (
        page.locator("#map .legend li", has_text=re.compile(f"^{label}$")).locator("rect").last.get_attribute("fill")
    )
    return page.locator(f"#map :is(.areas, .towns) [fill='{colour}']").count()


def saved_table(download, page):
    return pd.read_csv(download(page, "Download the table"), encoding="utf-8-sig", dtype={"Census code": str})


def words_of_picture(download, page):
    """The saved map, and the words that were drawn on it."""
    page.evaluate(
        """() => { const write = CanvasRenderingContext2D.prototype.fillText; window.written = [];
        CanvasRenderingContext2D.prototype.fillText = function (...all) {
            written.push(all[0]); write.apply(this, all); }; }"""
    )
    picture = download(page, "Download the map")
    assert picture.read_bytes().startswith(b"\x89PNG")
    return picture, " ".join(page.evaluate("written"))
