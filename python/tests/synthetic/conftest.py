import duckdb
import pandas as pd
import pytest

from vra203.synthetic import simulate


@pytest.fixture(scope="session")
def simulated(tmp_path_factory):
    return simulate("demo", tmp_path_factory.mktemp("simulated"))


@pytest.fixture(scope="session")
def true_totals(simulated):
    totals = pd.read_csv(simulated.truth, dtype={"area_id": str})
    return totals.assign(
        lep_share=totals.lep_citizens / totals.base_citizens,
        illiteracy_rate=totals.illiterate_lep_citizens / totals.lep_citizens,
    )


@pytest.fixture(scope="session")
def query_sample(simulated):
    """Runs SQL over `persons`, `public_persons`, and `members`: a row per adult and group."""
    with duckdb.connect() as connection:
        for view in ("persons", "public_persons"):
            paths = [str(path) for path in getattr(simulated, view)]
            connection.execute(f"create view {view} as from read_parquet({paths})")
        connection.execute("""
            create view members as
            from (
                select
                    *,
                    printf('%02d', ST) || if(MCD is null, printf('%03d', CTY), printf('%05d', MCD)) as jurisdiction,
                    unnest([if(HISP > 1, 2, null), LMG1, LMG2, LMG3, LMG4, LMG5, LMG6, LMG7, LMG8]) as lmg_code
                from persons
                where AGEP >= 18
            )
            where lmg_code is not null
        """)
        yield lambda sql: connection.execute(sql).df()
