"""Runs from Python."""

import re
import shutil

import pandas as pd
import pytest

import vra203
from running import AWKWARD
from vra203.api import Warehouse
from vra203.options import RunOptions
from vra203.published import WAREHOUSE_NAME, open_warehouse
from vra203.warehouse import running


def test_a_second_run_gives_the_same_tables_with_no_folder_in_them(first_ever_run, tmp_path, monkeypatch):
    folder = first_ever_run / AWKWARD
    monkeypatch.setenv("VRA203_CACHE", str(shutil.copytree(folder / "cache", tmp_path / "cache")))
    first, persons = Warehouse(folder / WAREHOUSE_NAME), folder / "a-users-name" / "persons.csv"
    second = vra203.run(persons, out=tmp_path / "second", methods=["direct"], seed=2)

    assert (first["run_info"].seed[0], second["run_info"].seed[0]) == (1, 2) and len(second.table("estimates")) > 100
    with open_warehouse(first.path) as earlier, open_warehouse(second.path) as later:
        for name in set(first.tables) - {"run_info"}:
            one, other = (run.sql(f"from {name} order by all").df() for run in (earlier, later))
            pd.testing.assert_frame_equal(one, other, obj=name)
    assert any("in persons.csv" in warning for warning in second.warnings)
    published = second["run_info"].to_json(date_format="iso") + second.path.with_name("report.html").read_text()
    assert "a-users-name" not in published
    (manifest,) = (tmp_path / "cache" / "project").rglob("*.msgpack")
    assert b"a-users-name" not in manifest.read_bytes()
    with pytest.raises(vra203.InputError, match=r"no table 'nothing'.*estimates"):
        second.table("nothing")


def test_files_and_lists_may_be_given_in_either_form(tmp_path, monkeypatch):
    given = []
    monkeypatch.setattr(running, "run", lambda options, out, _: given.append(options) or out)
    vra203.run(tmp_path / "persons.csv", methods=["direct"])
    vra203.run(person_files=[tmp_path / "persons.csv"], methods="direct")
    assert given == [RunOptions(person_files=(str(tmp_path / "persons.csv"),), methods=("direct",))] * 2


@pytest.mark.parametrize(
    ("function", "options", "expected"),
    [
        (vra203.run, {"method": "direct"}, "Did you mean methods?"),
        (vra203.run, {"bootstrap": "many"}, "--bootstrap cannot be 'many'"),
        (vra203.run, {"pums": True}, "only for a forecast"),
        (vra203.forecast, {"states": ["Narnia"], "offline": True}, "not one of the 50 states"),
    ],
)
def test_the_errors_are_the_commands(tmp_path, function, options, expected):
    with pytest.raises(vra203.InputError, match=re.escape(expected)):
        function(out=tmp_path, **options)
