"""The survey's years, and the code books that follow from them."""

import pytest

from load.samples import PERSONS, changed, of_year, renamed, without
from vra203.project import read_seed

PLAIN = without(PERSONS, "RAC2P", "RAC3P", "YOEP")
UNDATED = changed(without(PLAIN, "SERIALNO"), 5, SCHL=16)


def five_years(last, columns=lambda year: {}, rows=PLAIN):
    years = [changed(of_year(year, rows), **columns(year)) for year in range(last - 4, last + 1)]
    return years[0] + [row for rows in years[1:] for row in rows[1:]]


@pytest.mark.parametrize(
    ("name", "rows", "year", "schooling", "pumas"),
    [
        ("a.csv", of_year(2022, PLAIN), 2022, 2008, 2020),
        ("a.csv", changed(UNDATED, ADJUST=1016787), 2007, 2005, 2000),
        ("a.csv", changed(UNDATED, ADJINC=1.001264), 2015, 2008, 2010),
        ("ss09paz.csv", UNDATED, 2009, 2008, 2000),
        ("arizona_2006.csv", changed(UNDATED, 2, YOEP=2006), 2006, 2005, 2000),
    ],
)
def test_the_year_is_inferred(workspace, name, rows, year, schooling, pumas):
    workspace.run(workspace.write(name, rows))
    assert workspace.rows("survey", "year, span") == [(year, 1)]
    assert workspace.rows("persons", "distinct schl_book, puma_vintage") == [(schooling, pumas)]


def test_a_year_in_doubt_is_asked_for(workspace):
    path = workspace.write("saved_2024.csv", changed(UNDATED, 2, YOEP=2016))
    assert "Add --year" in workspace.refusal(path)
    assert "persons2.csv cannot be inferred" in workspace.refusal(PLAIN, changed(UNDATED, ST=35))
    assert workspace.run(path, year=2016).rows("survey", "year") == [(2016,)]


def test_a_year_that_the_files_contradict(workspace):
    assert "--year is 2019, but persons1.csv is of 2018" in workspace.refusal(year=2019)
    assert "row 2, column YOEP: 2019" in workspace.refusal(changed(PERSONS, 2, YOEP=2019))
    assert "row 5, column SCHL" in workspace.refusal(without(PLAIN, "SERIALNO"), year=2007)
    assert "only in the code books from 2012" in workspace.refusal(without(PERSONS, "SERIALNO", "YOEP"), year=2010)


def test_mixed_vintages(workspace):
    assert "mix vintages" in workspace.refusal(PLAIN, of_year(2019, PLAIN))
    assert "mix vintages" in workspace.refusal(five_years(2018), changed(PLAIN, ST=35))
    assert "mixes the years 2018, 2019" in workspace.refusal(PLAIN + of_year(2019, PLAIN)[1:])
    factors = {int(row["year"]): row["income_adjustment"] for row in read_seed("pums_vintages")}
    assert "mixes the one-year files" in workspace.refusal(five_years(2018, lambda year: {"ADJINC": factors[year]}))


def test_three_years_are_one_release_only_up_to_2013(workspace):
    def three_years(last):
        return five_years(last)[:1] + five_years(last)[9:]

    assert workspace.run(three_years(2013)).rows("survey", "year, span") == [(2013, 3)]
    assert "no three-year release ends after 2013" in workspace.refusal(three_years(2019))
    allowed = workspace.run(three_years(2019), allow_incomplete=True)
    assert ("not_one_release",) in allowed.rows("completeness", "finding")
    assert "mix vintages" in workspace.refusal(of_year(2011, PLAIN), of_year(2012, PLAIN), allow_incomplete=True)


def test_a_five_year_file_is_dated_by_its_five_income_adjustments(workspace):
    factors = dict(zip(range(2019, 2024), (1207712, 1187140, 1159185, 1085308, 1019518), strict=True))
    rows = five_years(2023, lambda year: {"ADJINC": factors[year]})
    for options in ({}, {"year": 2023}):
        assert workspace.run(without(rows, "SERIALNO"), **options).rows("survey", "year, span") == [(2023, 5)]
    cut = workspace.refusal(rows[:1] + rows[9:13])
    assert "1159185" in cut and "one year cut from a five-year file" in cut and "1,301 persons" in cut
    assert "its ADJINC is not that of a known release" in workspace.refusal(without(rows[:5], "SERIALNO"))


def test_2020_alone_is_experimental(workspace):
    assert "experimental" in workspace.run(of_year(2020, PLAIN)).notes
    assert "experimental" not in workspace.run(five_years(2020)).notes


@pytest.mark.parametrize("blank", ["NA", "", "0"])
def test_vacant_units_are_set_aside(workspace, blank):
    vacant = ["2018HU0000009", blank, "04", "00100", *[blank] * (len(PLAIN[0]) - 4)]
    workspace.run([*PLAIN, vacant])
    assert workspace.rows("persons", "count(*)") == [(4,)] and "vacant housing units" in workspace.notes
    assert "column CIT" in workspace.refusal(changed(PLAIN, 2, CIT=""))


def test_a_five_year_file_may_come_in_pieces(workspace):
    rows = five_years(2018)
    assert workspace.run(rows[:7], rows[:1] + rows[7:]).rows("survey", "year, span") == [(2018, 5)]


def test_the_split_columns_of_2010_to_2014(workspace):
    old = {"PUMA00": 100, "PUMA10": -9, "RAC2P05": 19, "RAC2P12": -9, "YOEP05": 1990, "YOEP12": -9}
    new = {"PUMA00": "-0009", "PUMA10": 200, "RAC2P05": -9, "RAC2P12": 17, "YOEP05": -9, "YOEP12": 1991}
    rows = five_years(2014, lambda year: old if year < 2012 else new, changed(without(PLAIN, "PUMA"), CIT=4))
    workspace.run(rows)
    assert workspace.rows("persons", "distinct puma, puma_vintage, rac2p, rac2p_book, yoep") == [
        (100, 2000, 19, 2006, 1990),
        (200, 2010, 17, 2012, 1991),
    ]
    assert workspace.rows("survey", "span, has_mixed_pumas") == [(5, True)]
    assert "give both" in workspace.refusal(without(rows, "PUMA00"))
    assert "changed meaning in 2012" in workspace.refusal(
        renamed(changed(without(rows, "RAC2P05"), RAC2P12=17), RAC2P12="RAC2P")
    )


def test_the_split_columns_of_2019_to_2023(workspace):
    old, new = {"RAC2P19": 17, "RAC2P23": -999}, {"RAC2P19": -9, "RAC2P23": 5006}
    workspace.run(renamed(five_years(2023, lambda year: old if year < 2023 else new), ST="STATE"))
    assert workspace.rows("persons", "distinct rac2p, rac2p_book, puma_vintage") == [
        (17, 2022, 2020),
        (5006, 20235, 2020),
    ]
    assert workspace.rows("code_books") == [("RAC2P", 2022), ("RAC2P", 20235)]


@pytest.mark.parametrize(("highest", "book"), [(16, 2005), (21, 2008)])
def test_years_that_span_the_change_to_schooling_go_by_their_codes(workspace, highest, book):
    workspace.run(five_years(2009, rows=changed(PLAIN, 5, SCHL=highest)))
    assert workspace.rows("persons", "distinct schl_book") == [(book,)]


def test_a_future_year_uses_the_latest_code_books_and_says_so(workspace):
    assert "code books of 2031 are not known" in workspace.run(of_year(2031, PLAIN)).notes


def test_labels_are_not_read_by_an_older_code_book(workspace):
    assert "labels are known only" in workspace.refusal(changed(UNDATED, SCHL="Grade 4"), year=2006)
