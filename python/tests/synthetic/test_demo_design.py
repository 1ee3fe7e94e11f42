"""The demo holds every case that the methods and the law must handle."""

import pandas as pd

ILLITERACY_RATE = 0.0131


def areas_with(sizes, minimum):
    return sizes[sizes.persons >= minimum].groupby("lmg_code").size().reindex(sizes.lmg_code.unique(), fill_value=0)


def test_every_jurisdiction_tier_has_a_group(query_sample):
    sizes = query_sample("select lmg_code, count(*) as persons from members group by lmg_code, jurisdiction")
    full, medium, sampled = (areas_with(sizes, minimum) for minimum in (5, 3, 1))
    assert full[2] >= 50
    assert (full[full.index >= 56] >= 50).any()
    assert ((full < 50) & (medium >= 50)).any()
    assert ((medium < 50) & (sampled >= 25)).any()
    assert (sampled < 25).any()


def test_every_tribal_tier_has_a_group(query_sample):
    areas = query_sample("""
        select count(distinct AIANHH) as areas from members
        where AIANHH < 9999 and lmg_code between 4 and 54 group by lmg_code
    """).areas
    assert (areas >= 80).any()
    assert areas.between(25, 79).any()
    assert (areas < 25).any()


def test_one_group_needs_the_reduced_model(true_totals):
    tsimshian = true_totals.query("area_level == 'state' and lmg_code == 51").sum(numeric_only=True)
    assert tsimshian.citizens == tsimshian.voting_age
    assert tsimshian.lep_citizens > tsimshian.illiterate_lep_citizens == 0


def test_every_route_to_coverage_is_taken(true_totals):
    qualifying = true_totals.query("lep_share > 0.05 and illiteracy_rate > @ILLITERACY_RATE")
    assert set(qualifying.area_level) >= {"state", "county", "mcd", "aia", "anrc"}
    assert "48" in set(qualifying.query("area_level == 'state' and lmg_code == 2").area_id)
    texas = true_totals.query("area_level == 'county' and lmg_code == 2 and area_id.str.startswith('48')")
    assert len(texas.query("lep_share < 0.05 and lep_citizens > 10000 and illiteracy_rate > @ILLITERACY_RATE"))
    assert len(texas.query("lep_share > 0.05 and illiteracy_rate < @ILLITERACY_RATE"))


def test_many_areas_lie_close_to_the_share_threshold_on_both_sides(true_totals):
    for level, fewest in (("county", 25), ("aia", 10)):
        shares = true_totals.lep_share[true_totals.area_level == level]
        assert min(shares.between(0.03, 0.05).sum(), shares.between(0.05, 0.07).sum()) >= fewest


def test_awkward_geography_is_present(simulated, query_sample, true_totals):
    assert len(query_sample("select MCD from persons where MCD > 0 group by MCD having count(distinct CTY) > 1"))
    assert len(query_sample("from persons where ST = 15 and CTY = 5"))
    assert "15005" not in set(true_totals.query("area_level == 'county'").area_id)

    parts = pd.read_csv(simulated.tribal_areas)
    assert (parts.aiannh.isna() != parts.anrc.isna()).all()
    assert not parts.aiannh.between(5000, 5499).any()
    assert parts.anrc.nunique() == 12
    listed = set(parts.dropna(subset="aiannh")[["aiannh", "county_fips"]].itertuples(index=False, name=None))
    sampled = query_sample("select distinct AIANHH, ST::int * 1000 + CTY from persons where AIANHH < 9999")
    assert set(sampled.itertuples(index=False, name=None)) < listed
