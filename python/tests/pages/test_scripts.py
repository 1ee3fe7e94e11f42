"""The pages' scripts, as Deno's linter sees them."""

import os
import subprocess

import deno
import pytest

from vra203.report.pages import forecast, shell

# What the browser and the embedded libraries provide, and Deno does not.
GLOBALS = """d3, Plot, topojson, document, history, innerWidth, innerHeight, print, matchMedia, CSS, Image, Option,
    XMLSerializer"""


@pytest.mark.parametrize("own", [forecast.SCRIPTS, shell.LISTED], ids=["forecast", "others"])
def test_the_scripts_pass_the_linter(own, tmp_path):
    script = f"export const {{ {GLOBALS} }} = globalThis;\n{shell.script_of(own)}"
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
