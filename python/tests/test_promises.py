"""What worked with a released version still works, and what it stored still opens."""

import io
import json
import shutil
import subprocess
import sys
import tarfile

import pytest

from reference_data import ROOT
from running import query, run_to_success
from small_survey import random_survey

pytestmark = pytest.mark.slow
RELEASES = ["2d1469e", "8902db7", "3c87519"]
COLUMNS = "select table_name, column_name, data_type from duckdb_columns() where not internal"
# Begins a script whose first argument is the source folder to use, though Python may have imported another.
FROM_SOURCE = """
import os, sys
os.environ["PYTHONPATH"] = sys.argv.pop(1)
sys.path.insert(0, os.environ["PYTHONPATH"])
for name in [name for name in sys.modules if name.partition(".")[0] == "vra203"]:
    del sys.modules[name]
"""
COMMAND = "from vra203.cli import main; sys.exit(main())"
# Prints the commands, flags and vars of whichever version is on the path, and the Python names that its manual shows.
INTERFACE = """
import argparse, dataclasses, importlib, inspect, json
import vra203
from vra203.cli import build_parser
from vra203.options import RunOptions
from vra203.project import PROJECT_DIRECTORY

(commands,) = [action.choices for action in build_parser()._actions if isinstance(action, argparse._SubParsersAction)]
facts = [f"{name} {flag}" for name, parser in commands.items() for action in parser._actions
         for flag in action.option_strings or [action.dest]]
facts += [f"var {field.name}" for field in dataclasses.fields(RunOptions)]
things = {name: getattr(vra203, name) for name in getattr(vra203, "__all__", [])}
for package in ("stats", "synthetic"):
    module = importlib.import_module(f"vra203.{package}")
    things |= {f"{package}.{name}": getattr(module, name) for name in module.__all__}
required = []
for name, thing in things.items():
    facts.append(name)
    if inspect.isclass(thing):
        facts += [f"{name}.{member}" for member in dir(thing) if not member.startswith("_")]
    if inspect.isfunction(thing) or dataclasses.is_dataclass(thing):
        for position, parameter in enumerate(inspect.signature(thing).parameters.values()):
            facts.append(f"{name}({parameter.name})")
            facts += [f"{name}({parameter.name} at {position})"] * (parameter.kind != parameter.KEYWORD_ONLY)
            required += [f"{name}({parameter.name})"] * (parameter.default is parameter.empty)
print(json.dumps({"facts": facts, "required": required, "project": str(PROJECT_DIRECTORY)}))
"""


@pytest.fixture(scope="module", params=RELEASES)
def release(request, make_once):
    """The folder of the released source."""
    commit = request.param
    archive = shutil.which("git") and subprocess.run(["git", "archive", commit], cwd=ROOT, capture_output=True)
    if not archive or archive.returncode:
        pytest.skip(f"the history is absent, and with it the released commit {commit}")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        return make_once(f"release-{commit}", lambda out: files.extractall(out, filter="data"))


@pytest.fixture
def printed_by(tmp_path_factory):
    """Runs some code with the package of one source folder."""

    def run(source, code, *arguments):
        (script := tmp_path_factory.mktemp("script") / "script.py").write_text(FROM_SOURCE + code)
        finished = subprocess.run([sys.executable, "-P", script, source / "python", *arguments], capture_output=True)
        assert finished.returncode == 0, finished.stderr
        return finished.stdout

    return run


def test_every_command_flag_var_and_exported_name_is_kept(release, printed_by):
    old, new = (json.loads(printed_by(source, INTERFACE)) for source in (release, ROOT))
    assert old["project"] == str(release) != new["project"] and len(old["facts"]) > 150
    assert set(old["facts"]) - set(new["facts"]) == set()
    newly_required = set(new["required"]) - set(old["required"])
    assert [name for name in newly_required if name.partition("(")[0] in old["facts"]] == []


def test_a_released_warehouse_opens_and_is_replaced_with_every_column_kept(release, printed_by, command, tmp_path):
    random_survey(1).to_csv(tmp_path / "persons.csv", index=False)
    (tmp_path / "rules.csv").write_text("rule_set,share_threshold\ncolorado,0.04\n")
    arguments = [tmp_path / "persons.csv", "--methods", "direct", "--rules", tmp_path / "rules.csv"]
    for words in (["run", *arguments], ["export", "--to", tmp_path / "old"]):
        printed_by(release, COMMAND, *words, "--out", tmp_path)
    stored = (tmp_path / "vra203.duckdb").read_bytes()
    columns = set(map(tuple, query(tmp_path, COLUMNS).to_numpy()))
    answers = "select area_id, lmg_code from determinations where rule_set = 'colorado' and is_covered order by all"
    covered = query(tmp_path, answers)

    for words, expected in (
        (["explain", "Bernalillo"], "Number of LEP citizens"),
        (["export"], "vra203.xlsx"),
        (["export", "--to", tmp_path / "old"], "counts are rounded"),
        (["compare", tmp_path / "old" / "sect203_All_Areas.csv"], "0 newly covered, 0 dropped"),
    ):
        assert expected in command(*words, "--out", tmp_path)

    assert (tmp_path / "vra203.duckdb").read_bytes() == stored
    run_to_success(tmp_path, *arguments)
    assert columns < set(map(tuple, query(tmp_path, COLUMNS).to_numpy()))
    assert len(covered) > 5 and query(tmp_path, answers).equals(covered)
