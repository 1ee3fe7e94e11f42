"""The layers keep their order, and every model has its tests."""

import ast
import json
import re
from pathlib import Path
from typing import Any

import duckdb
import pytest

from vra203.project import PROJECT_DIRECTORY
from vra203.warehouse.dbt_process import invoke_dbt

LAYERS = ["staging", "intermediate", "marts"]
GRAIN_TESTS = {"unique_key", "one_row", "keeps_rows"}
# These only select, rename, filter, join or stack rows.
WITHOUT_A_FORMULA = """
    applied_rules areas covered_jurisdictions fay_herriot_estimators fay_herriot_rates group_identification
    heterogeneity known_places language_estimates model_comparisons official_estimates places precinct_tracts shapes
    covariates design_effects estimation_groups jurisdiction_classes survey_estimates tribal_area_jurisdictions
    carried_only county_renamings tested_tribal_links class_regressions
    applied_ladder beta_binomial_steps dirichlet_multinomial_steps fay_herriot_steps
"""


@pytest.fixture(scope="module")
def manifest(make_once):
    def parse(folder):
        folder.mkdir(exist_ok=True)
        assert invoke_dbt(folder, "parse") == []

    return json.loads((make_once("parsed", parse) / "target" / "manifest.json").read_bytes())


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


def test_no_model_can_be_built_before_the_files_are_loaded(manifest, models):
    """Loading new files empties every table, and would empty one that another thread had just built."""
    reached = ["model.vra203.input_files"]
    for node in reached:
        reached += set(manifest["child_map"][node]) - set(reached)
    assert set(models) - set(reached) == set()


def test_each_model_has_its_yaml_beside_it_and_each_method_its_tag(models):
    for model in models.values():
        assert model["patch_path"].endswith(model["original_file_path"].rpartition(".")[0] + ".yml")
        if model["fqn"][2] == "methods" and len(model["fqn"]) > 4:
            assert model["fqn"][3] in model["tags"]


def test_every_macro_is_described_with_the_arguments_that_it_takes(manifest: dict[str, Any]) -> None:
    macros = [macro for macro in manifest["macros"].values() if macro["package_name"] == "vra203"]
    assert len(macros) > 90 and [macro["name"] for macro in macros if not macro["description"]] == []
    for macro in macros:
        signature = re.findall(r"(?:macro|test) \w+\((.*)\)", macro["macro_sql"])[0]
        described = [argument["name"] for argument in macro["arguments"] if argument["description"]]
        assert described == re.findall(r"(?:^|, )(\w+)", signature), macro["name"]


def test_every_described_column_exists_and_every_term_of_the_papers_is_used(
    manifest: dict[str, Any], models: dict[str, Any], demo_build: Path
) -> None:
    """No contract holds an intermediate model to its YAML."""
    with duckdb.connect(demo_build, read_only=True) as connection:
        built = connection.sql("select table_name, column_name from duckdb_columns() where schema_name = 'work'")
        columns = {
            (model["name"], name): column
            for model in models.values()
            if model["fqn"][1] == "intermediate"
            for name, column in model["columns"].items()
        }
        assert len(columns) > 100 and set(columns) - set(built.fetchall()) == set()
    terms = {key for key, block in manifest["docs"].items() if block["path"] == "paper_terms.md"}
    assert terms and terms - {key for column in columns.values() for key in column["doc_blocks"]} == set()


# Each may import only those after it.
PACKAGES = """cli api evaluation report warehouse synthetic overwriting lists download load methods stats places
    published parallel options progress folders project errors terminal"""


def test_no_import_runs_upward():
    order, package = PACKAGES.split(), PROJECT_DIRECTORY / "python" / "vra203"
    upward = []
    for path in (path for path in package.rglob("*.py") if path.parent != package or path.stem[0] != "_"):
        own = order.index(path.relative_to(package).parts[0].removesuffix(".py"))
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("vra203"):
                names = {f"{node.module}.{alias.name}".split(".")[1] for alias in node.names} - {"__version__"}
                upward += [(path.name, name) for name in names if order.index(name) < own]
    assert upward == []
