"""The page as outside checkers see it: axe-core for accessibility, and Deno's linter for the scripts."""

import os
import subprocess

import deno
import pytest

from vra203.published import REPORT_NAME
from vra203.report.page import ASSETS, SCRIPTS
from vra203.report.tracts.page import SCRIPTS as TRACT_SCRIPTS

# What the browser and the embedded libraries provide, and Deno does not.
GLOBALS = "d3, Plot, topojson, document, history, innerWidth, print, Option, Image, XMLSerializer, IntersectionObserver"
PAGES = {
    "report": [ASSETS / name for name in SCRIPTS],
    "tracts": TRACT_SCRIPTS,
    "changes": [ASSETS.parent / "changes" / "assets" / "changes.js"],
}


@pytest.mark.parametrize(
    ("run", "view"),
    [
        ("demo_results", {}),
        ("colorado", {"filters": "rule=colorado"}),
        ("colorado", {"place": "county:08001"}),
        ("colorado", {"width": 390}),
    ],
)
def test_axe_finds_nothing_serious(visit, serious_faults, request, run, view):
    assert serious_faults(visit(request.getfixturevalue(run) / REPORT_NAME, **view)) == []


@pytest.mark.parametrize("page", PAGES)
def test_the_scripts_pass_the_linter(page, tmp_path):
    given = f"export const {{ {GLOBALS} }} = globalThis;"
    script = "\n".join([given, *(path.read_text(encoding="utf-8") for path in PAGES[page])])
    (tmp_path / "page.js").write_text(script, encoding="utf-8")
    rules = [
        "--rules-tags=recommended",
        "--rules-include=no-undef,eqeqeq",
        "--rules-exclude=no-window-prefix",
    ]
    environment = os.environ | {"DENO_NO_UPDATE_CHECK": "1", "DENO_DIR": str(tmp_path), "NO_COLOR": "1"}
    linted = subprocess.run(
        [deno.find_deno_bin(), "lint", *rules, "page.js"], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert linted.returncode == 0, linted.stderr
