"""Finding files and tables, and the relations that dbt is promised."""

import errno
import hashlib
from dataclasses import fields

import duckdb
import pyarrow.parquet as pq
import pytest
import yaml

from load.samples import OTHERS, PERSONS, Workspace, changed
from vra203.options import RunOptions
from vra203.project import PROJECT_DIRECTORY


def test_the_relations_are_those_that_the_dbt_source_describes(workspace):
    workspace.run()
    (source,) = yaml.safe_load((PROJECT_DIRECTORY / "models" / "staging" / "_sources.yml").read_text())["sources"]
    for relation in source["tables"]:
        described = workspace.connection.execute(f"describe inputs.{relation['name']}").fetchall()
        types = {name: kind.lower() for name, kind, *_ in described}
        for column in relation.get("columns", []):
            assert types[column["name"]] == column.get("data_type", types[column["name"]]), column


def test_every_option_is_a_typed_column(workspace):
    workspace.run(scheduler="it's", methods=("direct", "fay_herriot"), seed=2**62)
    assert len(workspace.rows("options")[0]) == len(fields(RunOptions)) + 1
    columns = "scheduler, methods, seed, headline_method, typeof(year), typeof(national_illiteracy_rate), typeof(cvap)"
    assert workspace.rows("options", columns) == [
        ("it's", ["direct", "fay_herriot"], 2**62, "fay_herriot", "INTEGER", "DOUBLE", "VARCHAR")
    ]


def test_files_are_listed_with_their_checksums(workspace):
    _, rules = workspace.run(rules=OTHERS["rules"]).prepared.files
    content = (workspace.folder / "rules.csv").read_bytes()
    assert (rules.role, rules.size_bytes, rules.row_count) == ("rules", len(content), 2)
    assert rules.sha256 == hashlib.sha256(content).hexdigest()


@pytest.mark.parametrize("name", ["it's [a] *folder?", "st=35", 'back\\slash "é"'])
def test_awkward_paths(tmp_path, name):
    (tmp_path / name).mkdir()
    workspace = Workspace(tmp_path / name)
    workspace.run()
    (copy,) = workspace.scratch.rglob("*.parquet")
    numbers = workspace.connection.execute("select * from inputs.persons").fetchall()
    data = pq.read_table(copy, partitioning=None).to_pandas().convert_dtypes()
    data.to_parquet(workspace.folder / "p[1].parquet")
    data.assign(ST=35).to_parquet(workspace.folder / "p1.parquet")
    assert set(workspace.run(workspace.folder / "p[1].parquet").rows("persons")) == set(numbers)
    assert workspace.run(workspace.folder / "p*.parquet").rows("persons", "distinct state") == [(4,), (35,)]


def test_a_folder_gives_its_person_files(workspace):
    (workspace.folder / "data").mkdir()
    for name in ("arizona.csv", ".hidden.csv", "csv_haz.zip", "README.md"):
        workspace.write(f"data/{name}", PERSONS)
    workspace.run(workspace.folder / "data", rules=workspace.write("data/rules.csv", OTHERS["rules"]))
    assert workspace.notes.endswith("were not read: README.md, csv_haz.zip.")
    workspace.write("data/persons_1.csv", changed(PERSONS, ST=35))
    assert workspace.run(workspace.folder / "data").rows("persons", "distinct state") == [(35,)]
    assert "arizona.csv" in workspace.notes


def test_paths_that_lead_nowhere(workspace):
    assert "holds no person files" in workspace.refusal(workspace.folder)
    assert "absent.csv does not exist" in workspace.refusal(workspace.folder / "absent.csv")
    assert "matches no file" in workspace.refusal(workspace.folder / "*.zip")
    assert "absent.csv does not exist" in workspace.refusal(rules=workspace.folder / "absent.csv")
    assert "is a folder" in workspace.refusal(rules=workspace.folder)


@pytest.mark.parametrize("types", ["", ", all_varchar = true"])
def test_persons_in_a_table_of_a_duckdb_file_read_like_their_file(workspace, types):
    expected, database = workspace.run().rows("persons"), workspace.folder / "acs.duckdb"
    with duckdb.connect(database) as connection:
        source = f"read_csv('{workspace.folder / 'persons1.csv'}'{types})"
        connection.execute(f"create schema raw; create table raw.persons as from {source}")
    assert workspace.run(database).rows("persons") == expected
    with duckdb.connect(database) as connection:
        connection.execute("""create view "it's wrong" as select * replace (9 as CIT) from raw.persons""")
    assert workspace.run(database, person_table="raw.persons").rows("persons") == expected
    assert "main.it's wrong, raw.persons. Name the persons' with --person-table" in workspace.refusal(database)
    assert "no such table" in workspace.refusal(database, person_table="raw.persons; drop table raw.persons")
    assert workspace.refusal(database, person_table="it's wrong").startswith(
        "acs.duckdb (it's wrong), row 1, column CIT"
    )
    assert "names a table in a .duckdb file" in workspace.refusal(person_table="raw.persons")
    assert "only persons are read" in workspace.refusal(rules=database)


def test_a_full_disk_is_not_blamed_on_the_input(workspace, monkeypatch):
    def fail(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(pq.ParquetWriter, "write_table", fail)
    with pytest.raises(OSError, match="No space"):
        workspace.run()
