"""`vra203 changes`, against counts made here from the Bureau's files, and on edited copies of a made-up later list."""

import re
import zipfile

import pandas as pd
import pytest

from browsing import shaded, shown
from reference_data import reference

FILE_2016 = "official/sect203_Determined_Areas_Only.csv"
ZIP_2026 = "faults/Sec203_PUF_2026_12_18.zip"
ADDED = {("12031", "Hispanic"), ("37183", "Hispanic"), ("13135", "Vietnamese")}
DROPPED = {("48431", "Hispanic"), ("08021", "Hispanic"), ("16033", "Hispanic"), ("2514395", "Hispanic")}


@pytest.fixture
def changes(command, tmp_path):
    def run(*arguments):
        printed = command("changes", *arguments, "--out", tmp_path / "out")
        return pd.read_csv(tmp_path / "out" / "changes.csv", dtype={"area_id": str, "state_fips": str}), printed

    return run


@pytest.fixture
def later():
    with zipfile.ZipFile(reference(ZIP_2026)) as archive, archive.open(archive.namelist()[0]) as file:
        return pd.read_csv(file, dtype=str, encoding="latin-1", keep_default_na=False)


@pytest.fixture
def saved(tmp_path):
    def save(*frames, name="list_2026.csv"):
        pd.concat(frames).to_csv(tmp_path / name, index=False, encoding="latin-1")
        return tmp_path / name

    return save


def pairs(table, change):
    return set(table.loc[table.change == change, ["area_id", "lmg_name"]].itertuples(index=False, name=None))


def wake_as(later, **columns):
    return later.query("ST == '37' and CNTY == '183' and LANCOUNT == '2'").assign(**columns)


def bureau_pairs(name, code_column):
    """LEP citizens by jurisdiction and the first word of the group, which is the same in both years."""
    rows = pd.read_csv(reference(name), dtype=str, encoding="latin-1")
    rows = rows[rows.LEVEL.str.fullmatch("County|MCD") & (rows.FLAG_COV == "1") & (rows.LANGUAGE != "Total Population")]
    codes = rows[code_column].str.split("US").str[-1].replace({"02270": "02158", "46113": "46102"})
    codes = codes.where(codes.str.len() == 5, codes.str[:2] + codes.str[-5:]).replace({"2540710": "2540675"})
    return dict(zip(zip(codes, rows.LANGUAGE.map(first_word), strict=True), rows.VACLEP.astype(float), strict=True))


def first_word(group):
    return re.sub(r"^(American Indian|Alaska Native|Asian) \(", "", group).split()[0].strip(")").lower()


def test_2016_to_the_built_in_list_agrees_with_the_two_files(changes):
    old = bureau_pairs(FILE_2016, "GEOID")
    new = bureau_pairs("official/sect203_2021_determined_extract.csv", "S203_GEOID")
    # The Federal Register's counts of jurisdictions.
    assert [len({code for code, _ in listed}) for listed in (old, new)] == [263, 331]
    table, printed = changes(reference(FILE_2016), "built-in")
    local = table[table.area_level.isin(["county", "mcd"])]
    local = local.set_index([local.area_id, local.lmg_name.map(first_word)])
    expected = {"added": new.keys() - old, "dropped": old.keys() - new, "kept": old.keys() & new}
    assert {change: set(rows.index) for change, rows in local.groupby("change")} == expected
    assert local.index.is_unique
    # The Bureau leaves some figures blank.
    assert local.old_lep_citizens.dropna().to_dict() == pd.Series(old).dropna().to_dict()
    assert local.new_lep_citizens.dropna().to_dict() == pd.Series(new).dropna().to_dict()
    assert ", ".join(f"{len(found)} {change}" for change, found in expected.items()) in printed
    assert "from 263 to 331" in printed
    assert local.change["02158", "yup'ik"] == "kept"


def test_the_made_up_list_gives_exactly_its_changes(changes):
    table, printed = changes(reference(ZIP_2026))
    assert (pairs(table, "added"), pairs(table, "dropped")) == (ADDED, DROPPED)
    assert not table.duplicated(["area_level", "area_id", "lmg_code"]).any()
    assert "to the list of 2026" in printed
    assert "Added Wake County, North Carolina Hispanic" in printed
    assert "Sterling County, Texas Hispanic The state itself is covered" in printed


def test_lists_in_the_wrong_order_are_turned(changes):
    table, printed = changes(reference(ZIP_2026), "built-in")
    assert pairs(table, "added") == ADDED
    assert "in the order of time" in printed


def test_a_list_beside_itself_has_no_change(changes):
    table, printed = changes("built-in")
    assert set(table.change) == {"kept"}
    assert "Nothing changed" in printed


@pytest.mark.parametrize(
    ("kept_rows", "dropped"),
    [
        ("ST == '48'", {("48431", "Hispanic")}),
        ("ST != '48'", DROPPED - {("48431", "Hispanic")}),
        ("LANCOUNT in ('1', '2')", DROPPED),
        ("LEVEL == 'County'", DROPPED - {("2514395", "Hispanic")}),
    ],
)
def test_what_a_partial_file_lacks_is_not_dropped(changes, later, saved, kept_rows, dropped):
    table, printed = changes(saved(later.query(kept_rows)))
    assert pairs(table, "dropped") == dropped
    assert "only part of a list" in printed


def test_a_complete_file_of_one_state_adds_no_other_and_gives_uncovered_figures(changes):
    table, _ = changes(reference("official/alaska_all_counties_2016.csv"), "built-in")
    assert set(table.state_fips) == {"02"}
    kodiak = table.set_index(["area_id", "lmg_name"]).loc["02150", "Filipino"]
    assert (kodiak.change, kodiak.old_lep_citizens, kodiak.new_lep_citizens) == ("added", 385, 618)


@pytest.mark.usefixtures("years_later")
def test_new_codes_are_not_changes(changes, later, saved):
    old = saved(
        later,
        wake_as(later, ST="02", CNTY="261", NAMELSAD="Valdez-Cordova Census Area"),
        wake_as(later, ST="46", CNTY="113", NAMELSAD="Shannon County"),
    )
    later.loc[later.ST == "09", "CNTY"] = "110"
    new = saved(
        later,
        wake_as(later, ST="02", CNTY="066", NAMELSAD="Copper River Census Area"),
        wake_as(later, ST="46", CNTY="102", NAMELSAD="Oglala Lakota County"),
        name="list_2031.csv",
    )
    table, _ = changes(old, new)
    assert set(table.change) == {"kept"}
    assert "Valdez-Cordova" in table.set_index("area_id").note["02066"]


def test_a_new_group_is_added_by_name(changes, later, saved):
    table, _ = changes(saved(later, wake_as(later, LANCOUNT="90", LANGUAGE="Uzbek alone or in combination")))
    assert pairs(table, "added") == ADDED | {("37183", "Uzbek")}


@pytest.mark.usefixtures("years_later")
def test_each_side_is_dated_by_its_own_option(command, changes, later, saved):
    path = saved(later, name="list.csv")
    assert "with --official-year" in command("changes", path, status=2)
    assert "with --old-year" in command("changes", path, "built-in", status=2)
    assert "OLD is the built-in list" in command("changes", path, "--old-year", 2024, status=2)
    assert (
        "From the list of 2026 to the list of 2031" in changes(path, path, "--old-year=2024", "--official-year=2029")[1]
    )


def test_the_map_draws_a_town_as_a_dot_and_names_stay_text(changes, later, saved, visit, tmp_path, hostile_names):
    changes(saved(later, wake_as(later, LANCOUNT="90", LANGUAGE=hostile_names["35001"])))
    page = visit(tmp_path / "out" / "changes.html")
    assert len(shown(page)) == len(ADDED | DROPPED) + 1 and hostile_names["35001"] in set(shown(page).Group)
    assert page.evaluate("window.wasRun") is None
    page.select_option("[name=state]", "25")
    assert shaded(page, "Dropped") == page.locator(".towns circle").count() == 1
    page.locator(".towns circle").dispatch_event("pointerenter")
    assert page.inner_text(".readout") == "Clinton town, Massachusetts · Hispanic (Spanish): Dropped"
    page.select_option("[name=state]", "37")
    assert shaded(page, "Added") == 1
