"""The layers keep their order, and every model has its tests."""

import pytest

from vra203.project import PROJECT_DIRECTORY
from vra203.warehouse.project_cache import parsed_project

LAYERS = ["staging", "intermediate", "marts"]
GRAIN_TESTS = {"unique_key", "one_row", "keeps_rows"}
# These only select, rename, filter, join or stack rows.
WITHOUT_A_FORMULA = """
    applied_rules areas covered_jurisdictions estimates fay_herriot_estimators fay_herriot_rates group_identification
    heterogeneity known_places language_estimates model_comparisons official_estimates places precinct_tracts shapes
    survey_estimates tribal_area_jurisdictions
"""


@pytest.fixture(scope="module")
def manifest(demo_results):
    """As the shared run has left it in the cache."""
    return parsed_project(PROJECT_DIRECTORY, "vra203", pytest.fail).to_dict()


@pytest.fixture(scope="module")
def models(manifest):
    found = {key: node for key, node in manifest["nodes"].items() if node["resource_type"] == "model"}
    assert len(found) > 140
    return found


def layer(model):
    return LAYERS.index(model["fqn"][1])


def test_only_staging_reads_sources(models):
    assert {model["fqn"][1] for model in models.values() if model["sources"]} == {"staging"}


def test_no_model_reads_a_later_layer(models):
    edges = [(model, models[key]) for model in models.values() for key in model["depends_on"]["nodes"] if key in models]
    assert [(model["name"], parent["name"]) for model, parent in edges if layer(parent) > layer(model)] == []


def test_every_model_tests_its_grain(manifest, models):
    tests = [
        node for node in manifest["nodes"].values() if (node.get("test_metadata") or {}).get("name") in GRAIN_TESTS
    ]
    assert set(models) - {test["attached_node"] for test in tests} == set()


def test_every_sql_model_with_a_formula_has_a_unit_test(manifest, models):
    tested = {test["model"] for test in manifest["unit_tests"].values()}
    untested = {model["name"] for model in models.values() if model["language"] == "sql"} - tested
    assert {name for name in untested if not name.startswith("stg_")} == set(WITHOUT_A_FORMULA.split())


def test_a_users_run_keeps_the_tests_that_guard_its_results(manifest):
    tests = [node for node in manifest["nodes"].values() if node["resource_type"] == "test"]
    guarded = {
        test["attached_node"].rpartition(".")[2] for test in tests if test["config"]["meta"].get("guards_results")
    }
    assert {"estimates", "determinations", "language_estimates", "tract_estimates", "precinct_estimates"} <= guarded
