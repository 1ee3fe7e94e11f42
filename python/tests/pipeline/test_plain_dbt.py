import json
import os

import duckdb
import pytest

from running import dbt, project_without_models, query
from small_survey import random_survey
from vra203.project import PROJECT_DIRECTORY
from vra203.warehouse.dbt_process import invoke_dbt


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first_run")
    random_survey(1, households=200).to_csv(folder / "persons.csv", index=False)
    options = {"person_files": str(folder / "persons.csv"), "national_illiteracy_rate": 2.5}
    command = ["run", "--select", "+national_illiteracy"]
    assert invoke_dbt(command, options | {"work_directory": str(folder)}, folder / "vra203.duckdb") == []
    return folder


def test_dbt_run_works_on_a_new_warehouse_and_takes_options_as_vars(first_run):
    with duckdb.connect(first_run / "vra203.duckdb") as connection:
        assert connection.sql("select origin, rate from work.national_illiteracy").fetchall() == [("option", 0.025)]


def test_a_partial_run_stays_true_to_its_label_or_stops(tmp_path):
    random_survey(1, households=200).to_csv(tmp_path / "persons.csv", index=False)
    place = {"work_directory": str(tmp_path)}
    real = place | {"person_files": [str(tmp_path / "persons.csv")], "methods": "direct"}
    built = tmp_path / "vra203.duckdb"
    folders = ["--target-path", tmp_path / "target", "--log-path", tmp_path / "logs"]
    environment = os.environ | {"VRA203_WAREHOUSE": str(built)}
    shown = dbt("run", "--vars", json.dumps(real), *folders, cwd=PROJECT_DIRECTORY, env=environment)
    assert "Warning: There is no YOEP" in shown

    def stopped(selection, dbt_vars):
        return " ".join(failure.message for failure in invoke_dbt(["run", "--select", selection], dbt_vars, built))

    def figures():
        with duckdb.connect(built) as connection:
            return connection.sql("select count(*), bool_or(is_synthetic) from determinations").fetchall()

    before = figures()
    assert "vars person_files, methods" in stopped("+covered_jurisdictions", place)
    assert "vars national_illiteracy_rate," in stopped("determinations+", real | {"national_illiteracy_rate": 9})
    assert stopped("determinations", place) == ""
    random_survey(2, households=200).to_csv(tmp_path / "persons.csv", index=False)
    for _ in range(2):  # a refusal must leave what the next one needs
        assert "input files have changed" in stopped("+settings", real)
    assert figures() == before and before[0][0] > 0


def test_no_model_can_be_built_before_the_files_are_loaded(first_run):
    """Loading new files empties every table, and would empty one that another thread had just built."""
    children = json.loads((first_run / "target" / "manifest.json").read_text())["child_map"]
    reached = ["model.vra203.input_files"]
    for node in reached:
        reached += set(children[node]) - set(reached)
    assert len(reached) > 50
    assert {node for node in children if node.startswith("model.")} - set(reached) == set()


def test_published_columns_carry_their_descriptions(demo_results):
    comments = query(demo_results, "select table_name, column_name, comment from duckdb_columns() where not internal")
    comments = comments.set_index(["table_name", "column_name"]).comment
    assert comments["estimates"].notna().all()
    assert comments["estimates", "lep_share"] == "`lep_citizens` over `base_citizens`, as a fraction."


def test_hooks_descriptions_and_seeds_behave_as_in_any_dbt_project(first_run, tmp_path):
    """Under dbt's own `table`, which plain dbt uses, and under the command line's `table_in_place`."""
    project_without_models(tmp_path)
    in_place = ", materialized='table_in_place'"
    models = {"mine": "", "in_place": in_place, "contracted": f"{in_place}, contract={{'enforced': true}}"}
    for name, more in models.items():
        hooks = f"pre_hook='create table {name}_earlier as select 1', "
        hooks += f"post_hook='create table {name}_later as from {{{{ this }}}}'"
        config = f"{hooks}, persist_docs={{'relation': true, 'columns': true}}, indexes=[{{'columns': ['x']}}]{more}"
        (tmp_path / "models" / f"{name}.sql").write_text(f"{{{{ config({config}) }}}} select 7 as x")
        column = "{name: x, data_type: integer, description: It's seven.}"
        described = f"models: [{{name: {name}, description: One row., columns: [{column}]}}]"
        (tmp_path / "models" / f"{name}.yml").write_text(described)
    dbt("build", "--exclude-resource-type", "test", cwd=tmp_path)

    with duckdb.connect(tmp_path / "vra203.duckdb") as connection:
        for name in models:
            assert connection.sql(f"from {name}_earlier, {name}_later").fetchall() == [(1, 7)]
            of_it = f"where table_name = '{name}'"
            assert connection.sql(f"select comment from duckdb_columns() {of_it}").fetchall() == [("It's seven.",)]
            assert connection.sql(f"select comment from duckdb_tables() {of_it}").fetchall() == [("One row.",)]
            assert len(connection.sql(f"from duckdb_indexes() {of_it}")) == 1
        nodes = json.loads((tmp_path / "target" / "manifest.json").read_text())["nodes"]
        assert nodes["model.vra203.mine"]["config"]["materialized"] == "table"
        # The project's hook loaded these seeds, and dbt itself loaded the others.
        connection.execute(f"attach '{first_run / 'vra203.duckdb'}' as hooked (read_only)")
        seeds = connection.sql(
            """select schema_name, table_name from duckdb_tables()
            where database_name = 'vra203' and list_contains(?, table_name)""",
            params=[[path.stem for path in (PROJECT_DIRECTORY / "seeds").glob("*.csv")]],
        ).fetchall()
        assert len(seeds) > 20
        comment = (
            "select comment from duckdb_tables() where concat_ws('.', database_name, schema_name, table_name) = '{}'"
        )
        for schema, seed in seeds:
            for question in ("describe {}", "from {} order by all", comment):
                by_dbt, by_hook = (question.format(f"{name}.{schema}.{seed}") for name in ("vra203", "hooked"))
                assert connection.sql(by_dbt).fetchall() == connection.sql(by_hook).fetchall(), seed
