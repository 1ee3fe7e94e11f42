import re
import sys
from pathlib import Path

import pytest

from reference_data import ROOT
from running import AWKWARD, query
from vra203.project import PROJECT_DIRECTORY

QUERIES = re.findall(r"```sql\n(.*?)```", (ROOT / "docs" / "queries.md").read_text(encoding="utf-8"), re.DOTALL)
OVERVIEW = (ROOT / "models" / "overview.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("number", range(1, 11))
def test_each_documented_query_finds_rows(demo_results, number):
    assert not query(demo_results, QUERIES[number - 1]).empty


def test_the_query_of_gains_leaves_out_figures_from_tables(language_forecast):
    with_direct = """with estimates as (
        from main.estimates union all
        select * replace ('direct' as method, replace(model_tier, 'eblup', 'direct') as model_tier) from main.estimates
    )"""
    gains = query(language_forecast, with_direct + QUERIES[8])
    modelled = "from estimates where model_tier = 'eblup' and area_level in ('county', 'mcd') and not has_zero_variance"
    assert list(zip(gains.method, gains.estimates, strict=True)) == [
        ("fay_herriot", len(query(language_forecast, modelled)))
    ]


@pytest.mark.parametrize("table", re.findall(r"#!/model/model\.vra203\.(\w+)", OVERVIEW))
def test_the_sites_first_page_leads_only_to_tables_that_the_demo_fills(demo_results: Path, table: str) -> None:
    assert not query(demo_results, f"from {table} limit 1").empty


@pytest.mark.slow
def test_the_lineage_site_needs_no_run_and_goes_in_a_folder_of_any_name(command, tmp_path):
    folder = tmp_path / AWKWARD / ("x" if sys.platform == "win32" else "what?")
    command("docs", "--out", folder)
    assert [path.name for path in folder.iterdir()] == ["lineage.html"]
    site = (folder / "lineage.html").read_text(encoding="utf-8")
    assert str(PROJECT_DIRECTORY) not in site and ".vra203-draft" not in site
    assert "Where to start" in site
    assert '"lep_share": {"type": "DOUBLE"' in site
    for node in re.findall(r"#!/\w+/([\w.]+)\)", OVERVIEW):
        assert f'"unique_id": "{node}"' in site
