"""The project as dbt's users meet it: in a checkout, and as a package in a project of their own."""

import json
import shutil
import stat

import duckdb
import pandas as pd
import pytest

from reference_data import ROOT
from running import copy_of_project, dbt, query
from small_survey import random_survey
from vra203.project import PROJECT_DIRECTORY

ESTIMATES = "select * exclude (area_name) from {} order by method, area_level, area_id, lmg_code"
slow = pytest.mark.slow


def rows(folder, sql, name="vra203.duckdb"):
    with duckdb.connect(folder / name, read_only=True) as connection:
        return connection.execute(sql).fetchall()


def models_run(folder):
    results = json.loads((folder / "target" / "run_results.json").read_bytes())["results"]
    return {result["unique_id"].split(".")[2] for result in results if result["unique_id"].startswith("model.")}


@pytest.fixture(scope="module")
def first_run(make_once):
    """`dbt run` on a new warehouse, from a file that is then deleted."""

    def fill(folder):
        copy_of_project(folder)
        random_survey(1, households=200).to_csv(folder / "persons.csv", index=False)
        options = {"person_files": "persons.csv", "methods": "direct", "national_illiteracy_rate": 2.5}
        assert "Warning: There is no YOEP" in dbt("run", cwd=folder, **options)
        (folder / "persons.csv").rename(folder / "moved.csv")

    return make_once("plain-dbt", fill)


@pytest.fixture
def project(first_run, tmp_path):
    return shutil.copytree(first_run, tmp_path / "project", ignore=shutil.ignore_patterns("partial_parse.*"))


def figures(folder):
    return rows(folder, "select count(*), bool_or(is_synthetic) from determinations")


@slow
def test_dbt_run_works_on_a_new_warehouse_and_builds_no_other_methods_models(first_run):
    assert rows(first_run, "select origin, rate from work.national_illiteracy") == [("option", 0.025)]
    of_methods = {path.stem for path in (PROJECT_DIRECTORY / "models/intermediate/methods").glob("*/*.*")}
    assert models_run(first_run) & of_methods == {"direct_estimates"}
    assert rows(first_run, "select count(*), count(design_effect) from design_effects") == [(0, 0)]
    assert stat.S_IMODE((first_run / "vra203.duckdb").stat().st_mode) == 0o600


@slow
def test_a_bare_run_or_a_mistyped_var_keeps_the_real_results_even_after_a_run_into_another_warehouse(
    project, monkeypatch
):
    before = figures(project)
    with monkeypatch.context() as patch:
        patch.setenv("VRA203_WAREHOUSE", "second.duckdb")
        dbt("run", "--select", "+stg_run", cwd=project)
    assert rows(project, "select is_synthetic from work.stg_run", "second.duckdb") == [(True,)]
    dbt("run", cwd=project)
    assert "Did you mean person_files?" in dbt("run", cwd=project, status=1, person_file="moved.csv", seed=7)
    assert "persons.csv does not exist" in dbt("run", cwd=project, status=1, seed=7)
    assert figures(project) == before and before[0][0] > 0 and not before[0][1]


@slow
def test_a_published_warehouse_is_not_replaced_by_the_sample(project, planted):
    shutil.copy(planted / "vra203.duckdb", project)
    assert "holds real results" in dbt("run", cwd=project, status=1)
    assert figures(project) == [(len(query(planted, "from determinations")), False)]


@slow
def test_a_partial_run_stays_true_to_its_label_or_stops(project):
    before = figures(project)
    real = {"person_files": "moved.csv", "methods": "direct", "national_illiteracy_rate": 2.5}
    stopped = dbt("run", "--select", "determinations+", cwd=project, status=1, national_illiteracy_rate=9)
    assert "another value of the var national_illiteracy_rate" in stopped
    dbt("run", "--select", "determinations", cwd=project)
    random_survey(2, households=200).to_csv(project / "moved.csv", index=False)
    for _ in range(2):  # a refusal must leave what the next one needs
        assert "input has changed" in dbt("run", "--select", "+settings", cwd=project, status=1, **real)
    assert figures(project) == before


@slow
def test_an_edited_seed_is_loaded_only_by_a_run_of_every_model_and_never_left_beside_old_results(project):
    ladder = "select max(minimum_areas) from model_ladder"
    before, seed = rows(project, ladder), project / "seeds" / "model_ladder.csv"
    pd.read_csv(seed).assign(minimum_areas=999).to_csv(seed, index=False)
    dbt("run", "--select", "+settings", "determinations", cwd=project)
    for words in (["seed"], ["build", "--select", "model_ladder"]):
        assert "would be at odds with its results" in dbt(*words, cwd=project, status=1)
    assert rows(project, ladder) == before and figures(project)[0][0] > 0
    (project / "models" / "staging" / "stg_groups.sql").write_text("select error('planted') from {{ ref('settings') }}")
    dbt("run", cwd=project, status=1)
    assert rows(project, ladder) == [(999,)] and figures(project)[0][0] == 0


@slow
def test_a_table_that_an_earlier_release_built_for_a_model_now_ephemeral_is_passed_over(project):
    with duckdb.connect(project / "vra203.duckdb") as connection:
        connection.execute("create table work.stg_notes as select 1 as stale")
    dbt("run", cwd=project, person_files="moved.csv", methods="direct")
    assert figures(project)[0][0] > 0


@slow
@pytest.mark.parametrize(("kind", "mode"), [("table", 0o644), ("view", 0o600)])
def test_a_warehouse_becomes_private_if_a_view_brings_confidential_persons_into_it(first_run, tmp_path, kind, mode):
    with duckdb.connect(copy_of_project(tmp_path) / "vra203.duckdb") as connection:
        connection.execute(f"create schema raw; create {kind} raw.persons as from '{first_run / 'moved.csv'}'")
    (tmp_path / "vra203.duckdb").chmod(0o644)
    dbt("run", "--select", "input_files", cwd=tmp_path, person_table="raw.persons")
    assert stat.S_IMODE((tmp_path / "vra203.duckdb").stat().st_mode) == mode


@slow
def test_the_seeds_that_a_run_loads_are_those_of_dbt_seed(project, first_run):
    dbt("seed", cwd=project)
    seeds = [path.stem for path in (PROJECT_DIRECTORY / "seeds").glob("*.csv")]
    schemas = dict(rows(project, "select table_name, schema_name from duckdb_tables() where schema_name != 'inputs'"))
    with (
        duckdb.connect(project / "vra203.duckdb", read_only=True) as by_dbt,
        duckdb.connect(first_run / "vra203.duckdb", read_only=True) as by_run,
    ):
        comments = [
            f"select comment from duckdb_{kind}() where schema_name || '.' || table_name = '{{}}' order by all"
            for kind in ("tables", "columns")
        ]
        for seed in seeds:
            for question in ("describe {}", "from {} order by all", *comments):
                sql = question.format(f"{schemas[seed]}.{seed}")
                assert by_dbt.sql(sql).fetchall() == by_run.sql(sql).fetchall(), seed
    assert len(seeds) > 20


@slow
def test_the_named_jobs_select_their_models(project):
    def selected(name):
        return set(dbt("--quiet", "list", "--selector", name, "--output", "name", cwd=project).split())

    direct, tracts, checks = map(selected, ("direct", "tracts", "result_checks"))
    assert "estimates" in direct - tracts and "tract_estimates" in tracts - direct and "input_files" in direct & tracts
    assert "fay_herriot_fits" not in direct and "counts_are_nested" in checks and len(checks) < 20


@slow
def test_a_host_project_keeps_its_own_seeds_and_gets_the_commands_estimates(planted, tmp_path):
    """Its files are those of the manual."""
    page = (ROOT / "docs" / "package.md").read_text(encoding="utf-8")
    files = {
        "profiles.yml": "office: {target: dev, outputs: {dev: {type: duckdb, path: office.duckdb, threads: 2}}}",
        "seeds/elections.csv": "held_on;kind\n2024-11-05;general\n",
        "seeds/_seeds.yml": "seeds: [{name: elections, config: {delimiter: ';'}}]",
        "seeds/states.csv": "state\nours\n",
        "models/persons.sql": f"{{{{ config(materialized='table') }}}} from '{planted / 'persons.csv'}'",
    }
    for block in page.split("```")[1::2]:
        _, name, text = block.split("\n", 2)
        files |= {name.split()[-1]: text} if name.startswith(("# ", "-- ")) else {}
    for name, text in files.items():
        (tmp_path / "office" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "office" / name).write_text(text, encoding="utf-8")
    copy_of_project(tmp_path / "vra203")
    host = tmp_path / "office"
    dbt("deps", cwd=host)
    dbt("build", cwd=host)
    dbt("run", cwd=host)

    def in_host(sql):
        return rows(host, sql, "office.duckdb")

    assert in_host("select typeof(held_on), kind, state from elections, states") == [("DATE", "general", "ours")]
    ours = in_host("select table_name from information_schema.tables where table_schema not like 'main_vra203%'")
    assert sorted(name for (name,) in ours) == ["elections", "largest_groups", "persons", "states"]
    with duckdb.connect(host / "office.duckdb", read_only=True) as connection:
        estimates = connection.sql(ESTIMATES.format("main_vra203.estimates")).df()
    pd.testing.assert_frame_equal(estimates, query(planted, ESTIMATES.format("estimates")), rtol=1e-6, atol=1e-9)
    assert in_host("select count(*) > 0 from largest_groups") == [(True,)]

    settings = host / "dbt_project.yml"
    settings.write_text(settings.read_text().replace("before_root: true", "before_root: false"))
    assert "vra203 has its own states" in dbt("run", cwd=host, status=1)


@pytest.mark.parametrize("run", ["demo_results", "colorado", "tract_results"])
def test_every_published_table_and_column_carries_its_description(request: pytest.FixtureRequest, run: str) -> None:
    """The forecast leaves the methods' tables empty, and the tracts' `run_info` is a copy."""
    comments = query(
        request.getfixturevalue(run),
        """select table_name, column_name, comment from duckdb_columns() where not internal
        union all select table_name, '', comment from duckdb_tables()""",
    )
    comments = comments.set_index(["table_name", "column_name"]).comment.fillna("")
    assert list(comments.index[comments == ""]) == []
    assert comments["states", "state_abbreviation"] == "The state's postal code."
    assert run == "tract_results" or comments["covariates", "c7"].startswith("C7, the logit of `c4` (Slud")
