"""The command line, made to build every model and to run every data test, as a plain `dbt build` does.

It writes `models.json` beside the results: each model's rows, and the models that a user's run would have left out.
It also keeps the unpublished warehouse there, in the folder `built`.
"""

import json
import sys
from pathlib import Path

import duckdb

from vra203.cli import main
from vra203.warehouse import warehouse
from vra203.warehouse.empty_models import idle_models

copy_public_tables = warehouse._copy_public_tables
out = Path(sys.argv[sys.argv.index("--out") + 1])
record = {"rows": {}, "idle": []}


def note_idle_models(options, built):
    record["idle"] = sorted(idle_models(options))
    return []


def count_rows_and_copy(built, target):
    with duckdb.connect(built, read_only=True) as connection:
        tables = "select table_schema, table_name from information_schema.tables where table_schema != 'inputs'"
        for schema, table in connection.execute(tables).fetchall():
            record["rows"][table] = connection.execute(f"select count(*) from {schema}.{table}").fetchall()[0][0]
    copy_public_tables(built, target)
    (out / "built").mkdir(exist_ok=True)
    for path in built.parent.glob(f"{built.name}*"):  # with its log
        path.replace(out / "built" / path.name)


warehouse._PROJECT_TESTS = "tag:nothing"
warehouse.create_empty_models = note_idle_models
warehouse._copy_public_tables = count_rows_and_copy
if not (status := main()):
    (out / "models.json").write_text(json.dumps(record))
sys.exit(status)
