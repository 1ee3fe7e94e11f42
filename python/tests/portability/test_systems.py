"""Terminals, home folders and versions of Python other than the developer's."""

import errno
import io
import os
import re
import subprocess
import sys
import tomllib
from importlib.metadata import metadata

import pytest
from packaging.specifiers import SpecifierSet

from reference_data import ROOT
from running import command_line
from vra203 import cli, folders, terminal
from vra203.cli import simulate


def printed(encoding, *arguments):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    finished = subprocess.run(command_line(*arguments), capture_output=True, env=environment, check=False)
    return (finished.stdout + finished.stderr).decode(encoding)


@pytest.mark.parametrize(("encoding", "name"), [("ascii", "Dona Ana"), ("cp437", "Doña Ana"), ("utf-8", "Doña Ana")])
def test_both_streams_spell_plainly_what_the_terminal_lacks(encoding, name):
    assert name in printed(encoding, "lookup", "35013")
    years = "2010–2014" if encoding == "utf-8" else "2010-2014"
    assert f"{name} {years}" in printed(encoding, "export", "--out", "Doña Ana 2010–2014")


def test_signs_are_spelled_out_and_other_scripts_are_not_lost():
    stream = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    terminal.fit_to_encoding(stream)
    print("2010–2014: 5 ± 2, O’Brien, 漢", end="", file=stream, flush=True)
    assert stream.buffer.getvalue() == rb"2010-2014: 5 +/- 2, O'Brien, \u6f22"


@pytest.mark.skipif(sys.platform != "linux", reason="it needs a file that refuses every write as invalid")
def test_a_closed_pipe_as_windows_reports_it_is_no_failure_and_other_invalid_arguments_are(monkeypatch):
    def invalid(_):
        raise OSError(errno.EINVAL, "Invalid argument")

    assert cli.main(["lookup", "35013"]) == 0  # so that all is imported before the system changes its name
    with os.fdopen(os.eventfd(0), "w", encoding="utf-8") as output, monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        patch.setattr(sys, "stdout", output)
        patch.setattr(terminal, "as_text", lambda _: "")  # an eventfd refuses fewer than eight bytes
        assert cli.main(["lookup", "35013"]) == 0
        patch.setattr(simulate, "execute", invalid)
        assert cli.main(["simulate", "--out", "x"]) == 1


@pytest.fixture
def home(tmp_path, monkeypatch):
    for name in ("VRA203_CACHE", "XDG_CACHE_HOME"):
        monkeypatch.delenv(name, raising=False)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    return tmp_path.resolve()


def test_the_cache_is_in_the_systems_own_place_unless_another_is_named(home, monkeypatch):
    from platformdirs.macos import MacOS

    monkeypatch.setattr("platformdirs.PlatformDirs", MacOS)
    assert folders.user_cache() == home / "Library" / "Caches" / "vra203"
    monkeypatch.setenv("XDG_CACHE_HOME", str(home / "other"))
    assert folders.user_cache() == home / "other" / "vra203"
    monkeypatch.setenv("VRA203_CACHE", "~/named")
    assert folders.user_cache() == home / "named"


def test_a_tilde_that_the_shell_left_is_the_home_folder(home):
    assert cli.build_parser().parse_args(["run", "--out", "~/results"]).out.resolve() == home / "results"


@pytest.mark.parametrize("command", ["run", "docs", "evaluate"])
def test_a_name_that_the_system_refuses_is_a_wrong_option(command, tmp_path, capsys):
    assert cli.main([command, "--out", str(tmp_path / ("x" * 300))]) == 2
    assert "cannot be used as a folder" in capsys.readouterr().err


def test_the_package_and_the_readme_allow_only_the_pythons_that_dbt_supports():
    def versions(classifiers):
        return set(re.findall(r"Python :: (3\.\d+)", " ".join(classifiers)))

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    allowed = set(SpecifierSet(project["requires-python"]).filter(f"3.{minor}" for minor in range(30)))
    assert allowed == versions(project["classifiers"]) <= versions(metadata("dbt-core").get_all("Classifier"))
    (installed,) = re.findall(r"uv tool install --python (\S+)", (ROOT / "README.md").read_text(encoding="utf-8"))
    assert installed in allowed


def test_the_weekly_workflow_runs_the_readmes_commands():
    start = (ROOT / "README.md").read_text(encoding="utf-8").partition("## Start here")[2].partition("\n## ")[0]
    commands = re.findall(r"^(?:uv tool install|vra203 (?:lookup|forecast|explain)) .*", start, re.MULTILINE)
    workflow = (ROOT / ".github" / "workflows" / "bureau.yml").read_text(encoding="utf-8")
    workflow = workflow.replace("'.[maps]'", ".")
    assert len(commands) == 4 and [command for command in commands if command not in workflow] == []
