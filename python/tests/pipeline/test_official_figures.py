"""Our SQL against what the Census Bureau has published."""

import shutil

import duckdb
import pandas as pd
import pytest

from reference_data import reference
from rendering import render
from vra203.load.census.official import read_official
from vra203.warehouse.dbt_process import invoke_dbt


def test_the_variance_macro_reproduces_320_published_standard_errors():
    cells = pd.read_parquet(reference("oracles/sdr_cells_2017_2021.parquet"))
    published = pd.read_csv(reference("oracles/sdr_published_2017_2021.csv"), dtype={"ST": str})
    bounds = published.CHARACTERISTIC.str.extract(r"^Age (?P<low>\d+)(?:-(?P<high>\d+))?|\(SEX=(?P<sex>\d)\)")
    bounds.loc[published.CHARACTERISTIC == "Total population", "low"] = "0"
    published = pd.concat([published, bounds.astype(float)], axis=1)[bounds.notna().any(axis=1)]
    weights = ", ".join(f"sum(PWGTP{index or ''})::double as weight_{index}" for index in range(81))
    with duckdb.connect() as connection:
        connection.register("cells", cells)
        connection.register("published", published)
        rows = connection.sql(
            render(
                f"""select *, totals[1] as estimate, {{{{ replicate_se('totals') }}}} as se from (
                    select *, {{{{ under_all_weights() }}}} as totals from (
                        select published.*, {weights} from published join cells on published.ST = cells.ST
                            and (cells.SEX::integer = published.sex or cells.AGEP between low and coalesce(high, 200))
                        group by all))"""
            )
        ).df()
    assert len(rows) == 320
    assert (rows.estimate == rows.PUMS_EST_17_TO_21).all()
    assert (rows.se.round() == rows.PUMS_SE_17_TO_21).all()
    assert ((1.645 * rows.se).round() == rows.PUMS_MOE_17_TO_21).all()


# The rows whose public, rounded counts fall on the other side of 5% from the Bureau's own.
# They are six in the file, which repeats each village under its borough.
ROUNDED_ACROSS_THE_SHARE = {
    "35059": "Union County, New Mexico: Hispanic, 165 of 3,305",
    "2617180": "Colfax township, Michigan: Hispanic, 15 of 330",
    "6165": "Atqasuk, Alaska: Inupiat, 4 of 135",
    "7740": "Wales, Alaska: Inupiat, 4 of 110",
}


@pytest.fixture(scope="module")
def official_beside_ours(demo_build, tmp_path_factory):
    """The rule models' answers, given the official counts in place of our estimates."""
    built = shutil.copytree(demo_build.parent, tmp_path_factory.mktemp("official") / "built") / demo_build.name
    with duckdb.connect(built) as connection:
        read_official(reference("official/sect203_Determined_Areas_Only.csv")).load(connection, "bureau")
        connection.execute(
            """create or replace table work.combined_estimates as
            select 'official' as method, area_level, area_id, lmg_code, lep_citizens, lep_citizens_se, base_citizens,
                lep_citizens / base_citizens as lep_share,
                illiterate_lep_citizens / nullif(lep_citizens, 0) as illiteracy_rate
            from bureau.official;
            create or replace table work.named_areas as
            select distinct area_level, area_id, area_level in ('county', 'mcd') as is_jurisdiction
            from bureau.official;
            create or replace table work.tribal_links as
            select distinct * exclude (lmg_code) from bureau.official_tribal_links"""
        )
    assert (
        invoke_dbt(built.parent, "run", "--select", "tested_tribal_links", "threshold_tests", "coverage_routes") == []
    )
    with duckdb.connect(built) as connection:
        return connection.sql(
            """select official.*, ours.* exclude (area_level, area_id, lmg_code)
            from bureau.official left join work.coverage_routes as ours using (area_level, area_id, lmg_code)
            where rule_set = 'federal'"""
        ).df()


def differences(rows, official_flag, our_flags):
    assert len(rows) >= 3
    return set(rows.area_id[rows[official_flag].fillna(False).astype(bool) != rows[our_flags].any(axis=1)])


def test_the_rules_reproduce_the_official_flags_of_2016(official_beside_ours):
    rows = official_beside_ours[official_beside_ours.lep_citizens.notna()]
    assert (len(official_beside_ours), len(rows)) == (395, 390), "five rows have suppressed counts"
    assert differences(rows, "meets_count", ["meets_count_1"]) == set()
    assert differences(rows, "meets_illiteracy", ["meets_illiteracy_1"]) == set()
    assert differences(rows, "meets_share", ["meets_share_1"]) == set(ROUNDED_ACROSS_THE_SHARE)
    routes = ["is_covered_on_own_1", "is_covered_by_state_1", "is_covered_by_tribal_area_1"]
    assert differences(rows, "is_covered", routes) == set(ROUNDED_ACROSS_THE_SHARE)
    jurisdictions = rows[rows.area_level.isin(["county", "mcd"])]
    assert differences(jurisdictions, "is_covered_on_own", routes[:1]) == {"35059", "2617180"}
    assert differences(jurisdictions, "is_covered_by_state", routes[1:2]) == set()
    assert differences(jurisdictions, "is_covered_by_tribal_area", routes[2:]) == set()
    assert (jurisdictions.is_in_covered_state & ~jurisdictions.is_covered_by_state_1).sum() == 18
