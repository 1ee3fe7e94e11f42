"""How large the report is, and how long it takes to build and to open."""

import shutil
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from vra203.report import write_report


def find_browser() -> str | None:
    """The headless shell is Chromium without its windows, and opens a page with half the work."""
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def launched(executable: str) -> Iterator[Browser]:
    with sync_playwright() as playwright:
        arguments = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
        arguments += ["--disable-gpu", "--disable-software-rasterizer"]  # or it imitates a graphics card
        with playwright.chromium.launch(executable_path=executable, args=arguments) as browser:
            yield browser


def open_report(page: Page, address: str) -> None:
    """Returns when the map and the tables are drawn and painted."""
    page.goto(address)
    page.wait_for_selector("body[data-ready]")
    page.evaluate("new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))")


def measure(warehouse: Path, scratch: Path) -> dict[str, float | None]:
    """`open_seconds` is None where there is no browser."""
    report = scratch.resolve() / "report.html"
    started = time.perf_counter()
    write_report(warehouse, report)
    build_seconds = time.perf_counter() - started
    open_seconds = None
    if executable := find_browser():
        with launched(executable) as browser:
            page = browser.new_page()
            started = time.perf_counter()
            open_report(page, report.as_uri())
            open_seconds = time.perf_counter() - started
    return {"size_mb": report.stat().st_size / 1e6, "build_seconds": build_seconds, "open_seconds": open_seconds}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        print(measure(Path(sys.argv[1]), Path(folder)))
