"""The product as a reader meets it: the terminal and the browser."""

import shutil

import duckdb
import pytest
from axe_playwright_python.sync_playwright import Axe

from report_speed import find_browser, launched, open_report
from vra203.cli import main
from vra203.published import WAREHOUSE_NAME


@pytest.fixture
def command(capsys):
    """Runs the command line in this process, and returns what it printed with its lines unwrapped."""

    def run(*arguments, status=0):
        assert main(list(map(str, arguments))) == status, capsys.readouterr().err
        printed = capsys.readouterr()
        return " ".join((printed.err if status else printed.out).split())

    return run


@pytest.fixture
def download(tmp_path):
    """Presses a button of a page, and returns the file that it saves."""

    def press(page, name):
        with page.expect_download() as saved:
            page.get_by_role("button", name=name).click()
        saved.value.save_as(path := tmp_path / saved.value.suggested_filename)
        return path

    return press


@pytest.fixture(scope="module")
def browser():
    if not (executable := find_browser()):
        pytest.skip("there is no browser: install chromium to test the report")
    with launched(executable) as started:
        yield started


@pytest.fixture
def visit(browser):
    """Opens a report. The test fails if the page logs an error or a warning, or asks for anything but itself."""
    faults, context = [], browser.new_context(offline=True)

    def open_page(report, *, width=1366, place="", filters=""):
        page, address = context.new_page(), report.as_uri()
        page.set_viewport_size({"width": width, "height": 800})
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on(
            "request", lambda request: request.url.startswith((address, "blob:", "data:")) or faults.append(request.url)
        )
        open_report(page, address + (f"?{filters}" if filters else "") + (f"#{place}" if place else ""))
        return page

    yield open_page
    context.close()
    assert faults == []


@pytest.fixture
def serious_faults():
    """What axe-core finds wrong with a page's accessibility."""

    def check(page):
        found = Axe().run(page).response["violations"]
        return [
            (fault["id"], fault["nodes"][0]["html"]) for fault in found if fault["impact"] in ("serious", "critical")
        ]

    return check


@pytest.fixture
def altered(tmp_path):
    """Copies a run's warehouse to a folder with an awkward name, changes it, and returns the folder."""

    def alter(results, *statements):
        folder = tmp_path / "O'Brien's \"run\" {1}"
        folder.mkdir()
        shutil.copy(results / WAREHOUSE_NAME, folder)
        with duckdb.connect(folder / WAREHOUSE_NAME) as connection:
            for statement in statements:
                connection.execute(*([statement] if isinstance(statement, str) else statement))
        return folder

    return alter


@pytest.fixture
def hostile_names():
    return {
        "35001": "</script><script>window.wasRun = true</script><img src=x onerror='window.wasRun = true'>",
        "35013": "=1+1",
        "35049": 'O\'Brien "{lep_share}" {{ 7 * 7 }}, Łódź',
    }


@pytest.fixture
def hostile_results(demo_results, altered, hostile_names):
    """Three counties, every tribal area, a rule set and a warning carry text that must stay text."""
    script = hostile_names["35001"]
    renamings = [
        (f"update {table} set area_name = ? where area_level = 'county' and area_id = ?", [name, code])
        for table in (
            "areas",
            "places",
            "outlooks",
            "estimates",
            "determinations",
            "covered_jurisdictions",
            "near_misses",
        )
        for code, name in hostile_names.items()
    ]
    return altered(
        demo_results,
        *renamings,
        ("update areas set area_name = ? where area_level = 'aia'", ["Tribe {lep_share} {unknown}"]),
        ("update applied_rules set description = ?", [script]),
        ("update run_info set warnings = [?]", [script]),
    )
