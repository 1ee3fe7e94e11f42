"""Warnings about particular estimates, and figures that no model touched."""

import openpyxl
import pandas as pd
import pytest

from reference_data import reference
from running import query, run_to_success
from vra203.published import REPORT_NAME, WAREHOUSE_NAME
from vra203.report import write_report
from vra203.report.pages.shell import spelled_out
from vra203.report.summary import summarize

TOO_FEW = "There are too few areas with a sample of it: 18, and a model needs 25. Add more states' files."


@pytest.fixture(scope="module")
def one_state(make_once):
    """New Mexico has 18 PUMAs."""
    persons = reference("pums/2018/csv_pnm.zip")
    methods = ["--methods", "dirichlet_multinomial,fay_herriot"]
    return make_once("new-mexico", lambda out: run_to_success(out, persons, *methods))


@pytest.fixture
def warned(demo_results, altered):
    folder = altered(
        demo_results,
        "delete from estimate_warnings",
        """insert into estimate_warnings by name select 'far_from_direct' as kind, 'dirichlet_multinomial' as method,
        'jurisdiction' as area_kind, 'state' as area_level, '35' as area_id, 'New Mexico' as area_name, 2 as lmg_code,
        'Hispanic' as lmg_name, 0.051 as lep_share, 0.0445 as reference_share, 0.002 as reference_share_se,
        0.05 as crossed_threshold""",
        """insert into estimate_warnings by name select 'lack_of_fit' as kind, 'dirichlet_multinomial' as method,
        'tribal_area' as area_kind, 27 as lmg_code, 'Navajo' as lmg_name, 1 as lack_of_fit_quantile""",
    )
    write_report(folder / WAREHOUSE_NAME, folder / REPORT_NAME)
    return folder


def summary_of(results):
    return " ".join(summarize(results / WAREHOUSE_NAME).split())


def test_a_state_across_the_threshold_is_named_wherever_it_is_shown(warned, command, visit):
    words = (
        "The modelled LEP share is 5.10%, but the state's own sample gives a direct estimate of 4.45% ± 0.33%. "
        "The two fall on different sides of the 5% threshold."
    )
    assert f"New Mexico (Hispanic): {words}" in summary_of(warned)
    assert words in command("explain", "state:35", "--out", warned)
    for other in (["state:48"], ["state:35", "--method", "direct"], ["state:35", "--group", "Navajo"]):
        assert "own sample" not in command("explain", *other, "--out", warned)
    page = visit(warned / REPORT_NAME, place="state:35")
    assert all(spelled_out(words) in page.inner_text(part) for part in ("#place", "#warnings"))
    assert page.inner_text("#place").count("own sample") == 1
    assert "own sample" not in page.inner_text("#answer")
    page.emulate_media(media="print")
    assert "own sample" not in page.inner_text("body")


def test_lack_of_fit_is_told_in_the_areas_of_that_model(warned, command):
    tribal = query(warned, "select area_id from estimates where area_level = 'aia' and lmg_code = 27").area_id.min()
    assert "Navajo in tribal areas: The group's model fails its lack-of-fit check" in summary_of(warned)
    assert "lack-of-fit" in command("explain", f"aia:{tribal}", "--group", "Navajo", "--out", warned)
    assert "lack-of-fit" not in command("explain", "state:35", "--group", "Navajo", "--out", warned)


def test_a_models_diagnostics_stand_only_beside_figures_that_used_it(four_states, command, visit):
    tiers = query(four_states, "select distinct area_id, model_tier from estimates where lmg_code = 2")
    assert set(tiers.query("area_id == '2534550'").model_tier) == {"official_list"}
    assert "lack-of-fit" in command("explain", "Queens", "--out", four_states)
    assert "lack-of-fit" not in command("explain", "mcd:2534550", "--out", four_states)
    assert "lack-of-fit" in visit(four_states / REPORT_NAME, place="county:36081").inner_text("#place")
    assert "lack-of-fit" not in visit(four_states / REPORT_NAME, place="mcd:2534550").inner_text("#place")


def test_real_forecasts_that_jump_are_few_and_give_both_figures(results_2024, command):
    jumps = query(results_2024, "from estimate_warnings where kind = 'forecast_jump' and method = 'direct'")
    assert "12105" in set(jumps.area_id) and len(jumps) <= 10
    explained = command("explain", "county:12105", "--method", "direct", "--out", results_2024)
    assert "jumps from the official 15,835 LEP citizens (3.59%) to " in explained


def test_with_no_model_the_figures_are_called_direct(one_state, command, visit):
    assert query(one_state, "from run_info").headline_method[0] == "dirichlet_multinomial"
    assert "method direct, federal rules" in summary_of(one_state) and TOO_FEW in summary_of(one_state)
    explained = command("explain", "state:35", "--out", one_state)
    assert "Method: Direct (no Dirichlet-multinomial model)" in explained and TOO_FEW in explained
    page = visit(one_state / REPORT_NAME, place="state:35")
    assert TOO_FEW in page.inner_text("#warnings") and "Method: Direct (no" in page.inner_text("#place")


def test_a_group_with_no_model_is_called_direct_beside_modelled_ones(one_state, command):
    options = ["--method", "fay_herriot", "--out", one_state]
    assert "Method: Fay-Herriot." in command("explain", "state:35", *options)
    explained = command("explain", "state:35", "--group", "Blackfeet", *options)
    assert "Method: Direct (no Fay-Herriot model)" in explained and "of it: 1, and a model needs 6" in explained


def test_exports_say_which_figures_are_direct(one_state, command, tmp_path):
    command("export", "--out", one_state, "--format", "csv,xlsx", "--to", tmp_path)
    hispanic = pd.read_csv(tmp_path / "determinations.csv").query("lmg_code == 2")
    assert dict(zip(hispanic.method, hispanic.estimated_by, strict=True)) == {
        "dirichlet_multinomial": "direct",
        "fay_herriot": "fay_herriot",
    }
    about = " ".join(
        str(cell) for row in openpyxl.load_workbook(tmp_path / "vra203.xlsx")["About"].values for cell in row
    )
    assert "hold direct estimates" in about and TOO_FEW in about


def test_a_warehouse_without_the_tables_of_warnings_still_opens(one_state, altered, command, tmp_path):
    old = altered(one_state, "drop table estimate_warnings", "drop table unmodelled_groups")
    assert "model_fits says why" in summary_of(old)
    assert "Method: Direct (no" in command("explain", "state:35", "--out", old)
    command("export", "--out", old, "--format", "csv,xlsx", "--to", tmp_path / "export")
    assert (tmp_path / "export" / "estimates.csv").exists()
    write_report(old / WAREHOUSE_NAME, old / REPORT_NAME)
