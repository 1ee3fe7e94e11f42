import pytest

from running import query


@pytest.mark.parametrize("place", ["Bernalillo", "35001", "county:35001", "bernalillo county, NM", "bernal"])
def test_a_place_is_found_by_name_or_code(command, demo_results, place):
    assert "Bernalillo County, New Mexico (county:35001)" in command("explain", place, "--out", demo_results)


def test_each_test_has_its_estimate_margin_and_threshold(command, demo_results):
    row = query(demo_results, "from covered_jurisdictions where area_id = '35001' and lmg_code = 2").iloc[0]
    printed = command("explain", "Bernalillo", "--group", "hispanic", "--out", demo_results)
    assert printed.startswith("SYNTHETIC")
    assert row.reason in printed
    assert f"{row.lep_citizens:,.0f} ± {1.645 * row.lep_citizens_se:,.0f} more than 10,000 met" in printed
    assert f"{row.lep_share:.2%} ± {1.645 * row.lep_share_se:.2%} more than 5%" in printed
    assert f"{row.illiteracy_rate:.2%} ± {1.645 * row.illiteracy_rate_se:.2%} more than the nation's 1.32%" in printed


def test_other_rules_bring_their_own_thresholds(command, demo_results):
    printed = command("explain", "35001", "--group", "2", "--rule-set", "new_york", "--out", demo_results)
    assert "more than 4,000" in printed
    assert "more than 2%, with at least 300 persons" in printed
    assert "the nation's" not in printed
    assert "These rules have no such route" in printed


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("is_covered_by_state", "Through the state: yes"),
        ("state_fips = '48' and lmg_code = 2 and not is_covered", "places below 5% are exempt"),
        ("is_covered_by_tribal_area", "It holds part of one that qualifies: Synthetic"),
        ("is_covered_by_tribal_area and sample_size is null", "no figures of its own"),
        ("not is_covered and coverage_probability > 0.2 and lep_share < 0.005", "one that nearly qualifies"),
        ("has_zero_variance", "A margin of zero does not mean certainty"),
        ("lep_citizens = 0", "none: no LEP citizens"),
    ],
)
def test_routes_and_cautions_are_spelled_out(command, demo_results, condition, expected):
    row = query(
        demo_results,
        f"""from determinations left join estimates using (method, area_level, area_id, lmg_code, state_fips)
        where rule_set = 'federal' and method = 'direct' and area_level = 'county' and {condition}
        order by area_id, lmg_code""",
    ).iloc[0]
    arguments = ("--group", row.lmg_code, "--method", "direct", "--out", demo_results)
    assert expected in command("explain", f"county:{row.area_id}", *arguments)


def test_a_county_in_a_town_state_lists_its_covered_towns(command, demo_results):
    towns = query(demo_results, "from covered_jurisdictions join areas using (area_id) where county_id = '44007'")
    printed = command("explain", "Providence County", "--out", demo_results)
    assert f"Covered: {towns.area_id.nunique()} of" in printed
    assert all(f"mcd:{code}" in printed for code in towns.area_id)


def test_a_forecast_says_what_it_cannot_know(command, results_2024):
    def explained(place, group):
        return command("explain", place, "--group", group, "--out", results_2024)

    assert "Cannot be identified" in explained("Queens", "Korean")
    assert "not covered" not in explained("Queens", "Korean").lower()
    assert "yes, going by the last official list" in explained("Bernalillo", "Navajo")
    assert "Navajo Nation Reservation" in explained("Bernalillo", "Navajo")
    assert "Margins and chances are approximate" in explained("Bernalillo", "Hispanic")
    assert "the jurisdictions are towns" in explained("Providence County", "Hispanic")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["Sierra", "--group", "American Indian"], "could be any of"),
        (["San"], "county:35045 San Juan County, New Mexico"),
        (["'; drop table areas; --"], "no place called"),
        ([""], "no place called"),
        (["35001", "--group", "Klingon"], "no group called 'Klingon'"),
        (["35001", "--method", "it's"], "It has dirichlet_multinomial"),
        (["35001", "--rule-set", "texas"], "It has federal"),
    ],
)
def test_a_wrong_or_ambiguous_name_gets_the_choices(command, demo_results, arguments, expected):
    assert expected in command("explain", "--out", demo_results, *arguments, status=2)


def test_names_are_printed_as_typed(command, hostile_results, hostile_names):
    assert hostile_names["35013"] in command("explain", "=1+1", "--out", hostile_results)
    assert "Tribe {lep_share} {unknown}" in command("explain", "04001", "--out", hostile_results)
