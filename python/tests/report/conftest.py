import shutil

import duckdb
import pytest

from vra203.published import WAREHOUSE_NAME


@pytest.fixture
def altered(tmp_path):
    """Copies a run's warehouse to a folder with an awkward name, changes it, and returns the folder."""

    def alter(results, *statements):
        folder = tmp_path / "O'Brien's \"run\" {1}"
        folder.mkdir()
        shutil.copy(results / WAREHOUSE_NAME, folder)
        with duckdb.connect(folder / WAREHOUSE_NAME) as connection:
            for statement in statements:
                connection.execute(*([statement] if isinstance(statement, str) else statement))
        return folder

    return alter


@pytest.fixture
def hostile_names():
    return {
        "35001": "</script><script>window.wasRun = true</script><img src=x onerror='window.wasRun = true'>",
        "35013": "=1+1",
        "35049": 'O\'Brien "{lep_share}" {{ 7 * 7 }}, Łódź',
    }


@pytest.fixture
def hostile_results(demo_results, altered, hostile_names):
    """Three counties, every tribal area, a rule set and a warning carry text that must stay text."""
    script = hostile_names["35001"]
    renamings = [
        (f"update {table} set area_name = ? where area_level = 'county' and area_id = ?", [name, code])
        for table in (
            "areas",
            "places",
            "outlooks",
            "estimates",
            "determinations",
            "covered_jurisdictions",
            "near_misses",
        )
        for code, name in hostile_names.items()
    ]
    return altered(
        demo_results,
        *renamings,
        ("update areas set area_name = ? where area_level = 'aia'", ["Tribe {lep_share} {unknown}"]),
        ("update applied_rules set description = ?", [script]),
        ("update run_info set warnings = [?]", [script]),
    )
