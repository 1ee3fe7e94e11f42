"""The language column of person files, users' roll-ups, and rule sets that go by language."""

import pandas as pd
import pytest

from load.samples import OTHERS, PERSONS, changed, table
from reference_data import reference
from vra203.project import read_seed


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("1200", (1200, 2016)),
        ("625.0", (625, 2005)),
        ("Ilocano", (3150, 2016)),
        ("bbbb", (None, 2016)),
        ("?", (None, 2016)),
    ],
)
def test_a_language_is_read_by_code_or_label_and_never_stops_a_run(workspace, cell, expected):
    workspace.run(changed(PERSONS, LANP=cell))
    assert set(workspace.rows("persons", "language, language_book")) == {expected}


def test_ipums_languages_take_their_own_code_books(workspace, tmp_path):
    path = reference("faults/ipums_usa_extract.csv")
    workspace.run(path)
    assert (12, 2) in workspace.rows("persons", "language, language_book") and "no LANGUAGED" in workspace.notes
    pd.read_csv(path).copy().assign(LANGUAGED="Llocano, Hocano").to_csv(tmp_path / "detailed.csv", index=False)
    workspace.run(tmp_path / "detailed.csv")
    assert set(workspace.rows("persons", "language, language_book")) == {(5440, 1)}


def test_the_seeds_hold_every_code_of_the_bureaus_books_and_of_an_older_file():
    codes = pd.DataFrame(read_seed("language_codes"))
    book = pd.read_csv(reference("codebooks/language_codes_by_vintage.csv"), dtype=str)
    assert set(book.code_min) - {"bbbb"} == set(codes.code[codes.code_book == "2016"])
    assert set(codes.language_code) == {row["language_code"] for row in read_seed("languages")}
    assert not codes.duplicated(["code_book", "code"]).any()
    old = pd.read_csv(reference("pums/other_years/ss05pwy.csv.gz"), usecols=["LANP"]).LANP.dropna()
    assert old.isin(codes.code[codes.code_book == "2005"].astype(int)).mean() > 0.99


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("1170,French\nKlingon,French", "row 3"),
        ("2850,Asian", "catch-all"),
        ("1170,French\nFrench,Other", "repeats the language"),
    ],
)
def test_wrong_roll_ups_are_refused(workspace, rows, expected):
    path = workspace.write("rollups.csv", table(f"language_code,rollup_name\n{rows}"))
    assert expected in workspace.refusal(language_rollups=path)


def test_a_rule_set_can_go_by_language_and_keep_a_name_that_is_now_shipped(workspace):
    cells = {
        "basis": "Language",
        "states": "new york; CO MD",
        "jurisdictions": "town",
        "languages": "Haitian Creole, 4500",
    }
    workspace.run(rules=changed(OTHERS["rules"], 2, rule_set="colorado", is_inclusive="yes", **cells))
    assert workspace.rows("rule_sets", "basis, is_inclusive, states, jurisdictions, languages") == [
        ("group", False, None, None, None),
        ("language", True, "NY CO MD", "towns", "1055 4500"),
    ]
    assert "takes the place of the shipped rule set colorado" in workspace.notes


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"basis": "race"}, "group or language"),
        ({"states": "CO; Narnia"}, "is not a state"),
        ({"jurisdictions": "wards"}, "counties or towns"),
        ({"languages": "Arabic"}, "counts by group"),
    ],
)
def test_a_wrong_scope_is_refused(workspace, cells, expected):
    assert expected in workspace.refusal(rules=changed(OTHERS["rules"], **cells))
