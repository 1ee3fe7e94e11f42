import os
import shutil

import duckdb
import pandas as pd
import pytest

from reference_data import reference
from running import cache_without_downloads, vra203
from vra203.project import read_seed
from vra203.published import WAREHOUSE_NAME


@pytest.fixture(scope="session")
def four_states(make_once):
    """A real forecast of Massachusetts, Michigan, New Jersey and New York, from the built-in list."""
    arguments = [
        *(reference(f"pums/2024_no_replicates/p_{state}.parquet") for state in (25, 26, 34, 36)),
        *("--states", "MA,MI,NJ,NY", "--methods", "direct,dirichlet_multinomial", "--offline"),
        *("--crosswalk", reference("geography/geocorr2022_puma2020_county.csv")),
        *("--cvap", reference("geography/cvap_county_2019-2023.csv")),
        *("--cvap", reference("geography/cvap_town_2019-2023.csv")),
        *("--tables", reference("tables/B02018_counties_2014-2018.csv")),
        *("--tables", reference("tables/B16005D_sums_counties_2015-2019.csv")),
    ]

    def fill(out):
        cache = cache_without_downloads(out / "none")
        finished = vra203("forecast", *arguments, "--out", out, env={**os.environ, "VRA203_CACHE": cache})
        assert finished.returncode == 0, finished.stderr
        (out / "output.txt").write_text(finished.stdout)

    return make_once("four-states", fill)


@pytest.fixture(scope="session")
def colorado(make_once):
    """A forecast from a made-up B16008, kept as `table.csv`. The first counties lie at the edges of the state laws."""

    def fill(out):
        out.mkdir(exist_ok=True)
        counties = [row["county_id"] for row in read_seed("counties") if row["county_id"].startswith("08")]
        edges = [(2000, 400_000), (1999, 400_000), (250, 10_000), (249, 10_000), (300, 12_000), (299, 12_000)]
        edges += [(4000, 400_000), (4001, 400_000), (500, 10_000), (10_000, 400_000), (30_000, 300_000), (400, 20_000)]
        figures = edges + [(position, 9000) for position in range(len(counties) - len(edges))]
        table = pd.DataFrame(
            figures, pd.Index([f"0500000US{code}" for code in counties], name="GEO_ID"), ["lep", "all"]
        )
        table.to_csv(out / "table.csv")
        lines = {"011": table["all"], "029": 0, "015": table.lep, "033": 0}
        published = pd.DataFrame({f"B16008_E{line}": values for line, values in lines.items()})
        published.to_csv(path := out / "acsdt5y2024-b16008.dat", sep="|")
        environment = {**os.environ, "VRA203_CACHE": cache_without_downloads(out / "none")}
        finished = vra203("forecast", "--states", "CO", "--tables", path, "--offline", "--out", out, env=environment)
        assert finished.returncode == 0, finished.stderr
        (out / "output.txt").write_text(finished.stdout)

    return make_once("colorado", fill)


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
