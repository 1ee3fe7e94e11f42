import duckdb

from small_survey import random_survey
from vra203.dbt_process import invoke_dbt


def test_dbt_run_works_on_a_new_warehouse_and_takes_options_as_vars(tmp_path):
    random_survey(1, households=200).to_csv(tmp_path / "persons.csv", index=False)
    options = {"person_files": str(tmp_path / "persons.csv"), "national_illiteracy_rate": 2.5}
    built = tmp_path / "vra203.duckdb"
    command = ["run", "--select", "+national_illiteracy"]
    assert invoke_dbt(command, options | {"work_directory": str(tmp_path)}, built) == []
    with duckdb.connect(built) as connection:
        assert connection.sql("select origin, rate from work.national_illiteracy").fetchall() == [("option", 0.025)]
