"""Running the command line and dbt as a user does, and reading what they made."""

import json
import os
import shutil
import subprocess
import sys

from vra203.cli import build_parser
from vra203.folders import user_cache
from vra203.options import RunOptions
from vra203.project import PROJECT_DIRECTORY
from vra203.published import open_warehouse
from vra203.warehouse.building import connect
from vra203.warehouse.dbt_process import invoke_dbt
from vra203.warehouse.loading import read_inputs

AWKWARD = "District #2/50%20; O'Neil {{x}} {% [1] a=b Doña 漢"


def command_line(*arguments):
    return [sys.executable, "-m", "vra203", *map(str, arguments)]


def vra203(*arguments, **options):
    return subprocess.run(command_line(*arguments), capture_output=True, text=True, check=False, **options)


def dbt(*arguments, cwd, status=0, **dbt_vars):
    """What plain dbt printed, with its lines unwrapped."""
    words = [*arguments, *["--vars", json.dumps(dbt_vars, default=str)] * bool(dbt_vars)]
    finished = subprocess.run([sys.executable, "-m", "dbt.cli.main", *words], cwd=cwd, capture_output=True, text=True)
    assert (finished.returncode != 0) == bool(status), finished.stdout[-3000:] + finished.stderr
    return " ".join(finished.stdout.split())


def copy_of_project(folder):
    for name in ("macros", "models", "seeds", "tests"):
        shutil.copytree(PROJECT_DIRECTORY / name, folder / name)
    for name in ("dbt_project.yml", "profiles.yml", "selectors.yml"):
        shutil.copy(PROJECT_DIRECTORY / name, folder)
    return folder


def cache_without_downloads(folder):
    """A value for VRA203_CACHE. It keeps the usual parsed project, which takes many seconds to make again."""
    if (parsed := user_cache() / "project").exists():
        shutil.copytree(parsed, folder / "project", dirs_exist_ok=True, ignore=shutil.ignore_patterns(".*"))
    return str(folder)


def succeed(out, *arguments):
    """The `arguments` begin with the command. They are kept in `arguments.json`, and the output in `output.txt`."""
    environment = os.environ | {"VRA203_CACHE": cache_without_downloads(out / "cache")}
    finished = vra203(*arguments, "--out", out, env=environment, umask=0o022)
    assert finished.returncode == 0, finished.stderr
    (out / "arguments.json").write_text(json.dumps(arguments, default=str), encoding="utf-8")
    (out / "output.txt").write_text(finished.stdout, encoding="utf-8")
    (out / "progress.txt").write_text(finished.stderr, encoding="utf-8")
    return out


def run_to_success(out, *arguments):
    return succeed(out, "run", *arguments)


def build_everything(folder, *arguments):
    """Every model, idle or not, and every data test, on the input of a command. The work tables are kept."""
    folder.mkdir(parents=True, exist_ok=True)
    inputs = read_inputs(RunOptions.from_vars(vars(build_parser().parse_args(map(str, arguments)))), folder)
    with connect(folder) as connection:
        inputs.load(connection, persons_as="table")
    assert invoke_dbt(folder, "build", "--select", "fqn:*", "--exclude-resource-type", "unit_test", "seed") == []


def query(results, sql, *parameters):
    with open_warehouse(results) as connection:
        return connection.execute(sql, list(parameters)).df()


def warnings_of(results):
    return "\n".join(query(results, "select unnest(warnings) as warning from run_info").warning)


def run_tracts(out, *arguments):
    environment = os.environ | {"VRA203_CACHE": cache_without_downloads(out / "cache")}
    finished = vra203("tracts", *arguments, "--out", out, env=environment)
    assert finished.returncode == 0, finished.stderr
    (out / "output.txt").write_text(finished.stdout, encoding="utf-8")
