"""Running the command line as a user does, and reading what it made."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from vra203.folders import user_cache
from vra203.project import PROJECT_DIRECTORY
from vra203.published import open_warehouse
from warm_python import python

AWKWARD = "District #2/50%20; O'Neil {{x}} {% [1] a=b Doña 漢"


def command_line(*arguments):
    """With the real interpreter."""
    return [sys.executable, "-m", "vra203", *map(str, arguments)]


def vra203(*arguments, **options):
    command = [*python(), "-m", "vra203", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)


def project_without_models(folder):
    """A copy of the project's settings, macros and seeds, which is far quicker to parse than the whole."""
    for name in ("macros", "seeds", "tests"):
        shutil.copytree(PROJECT_DIRECTORY / name, folder / name)
    for name in ("dbt_project.yml", "profiles.yml"):
        shutil.copy(PROJECT_DIRECTORY / name, folder)
    (folder / "models").mkdir()
    return folder


def dbt(*arguments, **options):
    command = [*python(), "-m", "dbt.cli.main", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=True, **options).stdout


def cache_without_downloads(folder):
    """A value for VRA203_CACHE. It keeps the usual parsed project, which takes many seconds to make again."""
    parsed = user_cache() / "project"
    parsed.mkdir(parents=True, exist_ok=True)
    folder.mkdir(parents=True, exist_ok=True)
    if (folder / "project").exists():  # a shared run that failed is tried again
        return str(folder)
    try:
        (folder / "project").symlink_to(parsed, target_is_directory=True)
    except OSError:  # Windows lets few users make links
        shutil.copytree(parsed, folder / "project")
    return str(folder)


def run_to_success(out, *arguments):
    return _kept(vra203("run", *arguments, "--out", out), out)


def run_with_every_test(out, *arguments):
    """The `arguments` begin with the command. See `checked_run.py`."""
    command = [*python(), "-P", Path(__file__).with_name("checked_run.py"), *map(str, arguments), "--out", out]
    environment = os.environ | {"VRA203_CACHE": cache_without_downloads(out / "cache")}
    return _kept(subprocess.run(command, capture_output=True, text=True, check=False, env=environment), out)


def _kept(finished, out):
    assert finished.returncode == 0, finished.stderr
    (out / "output.txt").write_text(finished.stdout, encoding="utf-8")
    return out


def query(results, sql, *parameters):
    with open_warehouse(results) as connection:
        return connection.execute(sql, list(parameters)).df()


def warnings_of(results):
    return "\n".join(query(results, "select unnest(warnings) as warning from run_info").warning)
