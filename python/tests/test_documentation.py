"""The manual's links, options and example are true."""

import re
import shlex
import shutil
from importlib.metadata import version

import pytest
import yaml

from reference_data import ROOT, reference
from running import query
from vra203.cli import build_parser
from vra203.options import RunOptions

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").rglob("*.md"))]


def code_blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve_and_commands_parse(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists() and (not anchor or anchor in anchors(path)), (target, anchor)
    for block in code_blocks(page, "sh"):
        for command in re.findall(r"^(?:\S*/)?vra203 ([^#|\n]*)", block.replace("\\\n", " "), re.MULTILINE):
            assert build_parser().parse_args(shlex.split(command)).execute


def test_the_architecture_names_the_folders_as_they_are():
    page = (ROOT / "docs" / "architecture.md").read_text()
    named = set(re.findall(r"`((?:staging|intermediate|marts)/\w+)`", page))
    assert [name for name in named if not (ROOT / "models" / name).is_dir()] == []
    assert {f"intermediate/{path.name}" for path in (ROOT / "models" / "intermediate").iterdir()} <= named
    paths = re.findall(
        r"`((?:python|models|macros|seeds)/[a-z0-9_./]+)`", page + (ROOT / "CONTRIBUTING.md").read_text()
    )
    assert len(paths) > 20 and [path for path in paths if not (ROOT / path).exists()] == []


def test_the_version_is_the_same_everywhere():
    stated = {yaml.safe_load((ROOT / name).read_text())["version"] for name in ("CITATION.cff", "dbt_project.yml")}
    assert stated == {version("vra203")}


def test_every_run_option_is_a_dbt_var_and_is_in_the_manual():
    names = (ROOT / "macros" / "loading.sql").read_text().split('"""')[1].split()
    assert sorted(names) == sorted([*RunOptions().to_vars(), "work_directory"])
    manual = (ROOT / "docs" / "command-line.md").read_text()
    for name in RunOptions().to_vars():
        assert name in ("person_files", "forecast", "place") or f"`--{name.replace('_', '-')}" in manual


def test_every_model_and_public_column_is_described(demo_results):
    models = [
        model
        for path in (ROOT / "models").rglob("*.yml")
        for model in yaml.safe_load(path.read_text()).get("models", [])
    ]
    files = {path.stem for path in (ROOT / "models").rglob("*") if path.suffix in (".sql", ".py")}
    assert {model["name"] for model in models if model["description"]} == files
    described = {
        (model["name"], column["name"])
        for model in models
        for column in model.get("columns", [])
        if column["description"]
    }
    columns = query(demo_results, "select table_name, column_name from duckdb_columns() where not internal")
    public = columns[columns.table_name.isin(files)]
    of_tracts = {path.stem for path in (ROOT / "models" / "marts" / "tracts").glob("*.sql")}
    of_runs = {path.stem for path in (ROOT / "models" / "marts").rglob("*.sql")} - of_tracts
    assert set(map(tuple, public.to_numpy())) == {pair for pair in described if pair[0] in of_runs}
    manual = (ROOT / "docs" / "tables.md").read_text()
    assert [table for table in {*columns.table_name, *of_tracts} if f"`{table}`" not in manual] == []


def test_the_poverty_example_runs_on_real_pums(tmp_path, monkeypatch):
    folder = tmp_path / "pums" / "2018" / "1-Year"
    folder.mkdir(parents=True)
    shutil.copy(reference("pums/2018/csv_pnm.zip"), folder)
    monkeypatch.chdir(tmp_path)
    (example,) = code_blocks(ROOT / "docs" / "python.md", "python")
    names = {}
    exec(example, names)
    table = names["result"].table
    assert len(table) == 18 and table.estimate.between(0.05, 0.45).all()
    assert table.se.mean() < table.direct_se.mean()
    exec(example.replace("POVPIP < 100", "POVPIP.lt(100) & (persons.PUMA != 100)"), names)
    without_poverty = names["result"].table.loc[100]
    assert without_poverty.direct == 0 and without_poverty.estimate > 0 and without_poverty.se > 0
