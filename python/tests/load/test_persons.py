"""The columns and rows of person files."""

import io
import re

import pyarrow as pa
import pyarrow.csv as arrow_csv
import pyarrow.parquet as pq
import pytest

from load.samples import LOCATED, PERSONS, as_text, changed, renamed, table, with_replicates, without


def numeric_parquet(rows, **options):
    buffer = io.BytesIO()
    pq.write_table(arrow_csv.read_csv(pa.BufferReader(as_text(rows).encode())), buffer, **options)
    return buffer.getvalue()


def test_the_public_layout(workspace):
    workspace.run()
    assert workspace.rows(
        "persons", "age, puma, puma_vintage, eng, schl, rac2p_book, yoep, is_group_quarters, weight_0"
    ) == [
        (2, 100, 2010, None, None, 2012, None, False, 30),
        (18, 200, 2010, None, 21, 2012, 2016, False, 8.25),
        (44, 100, 2010, 3, 7, 2012, 1994, False, 12.5),
        (71, 200, 2010, 4, 1, 2012, None, True, 1250),
    ]
    assert workspace.rows("persons", "count(distinct household_id), sum(weight_80), count(county)") == [(3, 0, 0)]
    assert workspace.rows("survey") == [("public", 2018, 1, False, False, True, True, True, True, False, False, True)]
    assert workspace.rows("code_books") == [("RAC2P", 2012), ("RAC3P", 2012)]


@pytest.mark.parametrize("form", [list, numeric_parquet])
def test_the_located_layout(workspace, form):
    workspace.run(form(changed(changed(LOCATED, 2, LMG2=27), SYNTHETIC=1)), year=2018)
    assert workspace.rows("persons", "state, county, mcd, aianhh, anrc, lmg1, lmg2, puma") == [
        (2, 158, None, None, 9800, 52, 63, None),
        (9, 1, 8070, None, None, None, None, None),
        (15, 3, None, None, None, None, None, None),
        (35, 31, None, 2430, None, 27, None, None),
    ]
    assert workspace.rows("survey", "layout, is_synthetic, has_group_codes") == [("located", True, True)]
    assert "Hawaiian home lands" in workspace.notes


def test_the_names_of_the_2012_report(workspace):
    rows = renamed(changed(without(LOCATED, "HISP"), 3, HSGP=2), AGEP="AGE", PWGTP="PWGT")
    workspace.run(with_replicates(rows, "REPW"), year=2018)
    assert workspace.rows("persons", "age, hisp, weight_1, weight_80")[:2] == [(30, 3, -1, 78), (40, 1, -1, 78)]


def test_numeric_parquet_is_read_where_it_lies(workspace):
    rows = with_replicates(PERSONS)
    expected = workspace.run(rows).rows("persons")
    assert workspace.run(numeric_parquet(rows)).rows("persons") == expected
    assert list(workspace.scratch.rglob("*.parquet")) == []
    assert workspace.run(numeric_parquet(rows[:3]), rows[:1] + rows[3:]).rows("persons") == expected


def test_damage_inside_a_parquet_file(workspace):
    content = numeric_parquet(PERSONS)
    assert "persons1.csv is truncated or damaged" in workspace.refusal(content[:4] + b"\xff" * 900 + content[904:])


@pytest.mark.parametrize(
    ("column", "value", "message"),
    [
        ("PWGTP", "ten", "'ten' is text"),
        ("PWGTP", "", "a blank is not a weight"),
        ("PWGTP", "inf", "'inf' is text"),
        ("PWGTP", -3, "-3 is not a weight"),
        ("PWGTP", -555555555, "Census code"),
        ("PWGTP7", -666666666, "Census code"),
        ("PWGTP80", "", "a blank is not a replicate weight"),
        ("AGEP", -888888888, "Census code"),
        ("AGEP", "", "a blank is not a code"),
        ("CIT", 6, "6 is not a code of CIT"),
        ("CIT", 1.5, "1.5 is not a code"),
        ("ENG", 5, "from 1 to 4"),
        ("HISP", 0, "from 1 to 24"),
        ("SCHL", "bb", "no schooling code"),
        ("ST", 3, "not the FIPS code"),
        ("PUMA", -9, "not a code of PUMA"),
        ("RAC2P", 69, "not a code of RAC2P in 2018"),
        ("RAC3P", "", "not a code of RAC3P"),
        ("YOEP", 94, "not a code of YOEP"),
        ("SERIALNO", "2.018E+12", "rounded by a spreadsheet"),
        ("SPORDER", "", "does not identify"),
    ],
)
def test_a_bad_cell_is_refused_with_its_place(workspace, column, value, message):
    refusal = workspace.refusal(changed(with_replicates(PERSONS), 4, **{column: value}))
    assert re.match(f"persons1.csv, row 4, column {column}: .*{message}", refusal)


@pytest.mark.parametrize("statistics", [True, False])
@pytest.mark.parametrize("value", ["", -555555555])
def test_a_bad_replicate_weight_in_parquet(workspace, statistics, value):
    rows = changed(with_replicates(PERSONS), 5, PWGTP33=value)
    content = numeric_parquet(rows, write_statistics=statistics, row_group_size=2)
    assert "row 4, column PWGTP33" in workspace.refusal(content)


@pytest.mark.parametrize("column", ["PWGTP", "PWGTP2"])
def test_nan_in_a_parquet_weight(workspace, column):
    data = pq.read_table(io.BytesIO(numeric_parquet(with_replicates(PERSONS))))
    data = data.drop_columns(column).append_column(column, pa.array([1.0, float("nan"), 2.0, 3.0]))
    pq.write_table(data, workspace.folder / "nan.parquet")
    assert f"row 2, column {column}: nan" in workspace.refusal(workspace.folder / "nan.parquet")


@pytest.mark.parametrize(("column", "value"), [("MCD", ""), ("CTY", 35001), ("CTY", ""), ("LMG1", 2), ("LMG2", 55)])
def test_a_bad_cell_in_the_located_layout(workspace, column, value):
    assert f"row 3, column {column}" in workspace.refusal(changed(LOCATED, 3, **{column: value}), year=2018)


def test_a_group_that_is_named_again_after_a_blank_counts_once(workspace):
    workspace.run(changed(LOCATED[:2], LMG3=27), year=2018)
    assert workspace.rows("persons", "lmg1, lmg2, lmg3") == [(27, None, None)]


def test_town_states_may_come_without_towns(workspace):
    assert workspace.run(without(LOCATED, "MCD"), year=2018).rows("persons", "count(*), count(mcd)") == [(4, 0)]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (without(PERSONS, "ENG", "PUMA"), r"no column ENG, PUMA \(or CTY\)"),
        (with_replicates(PERSONS, count=79), "79 of the 80 replicate weights: it lacks PWGTP80"),
        (with_replicates(PERSONS, count=81), "the column PWGTP81"),
        (table("RT,SERIALNO,ST,PUMA,WGTP\nH,1,35,100,9"), "is a housing file"),
        (changed(PERSONS, AGEP=17), "only children"),
        (changed(PERSONS, ST=72), "only Puerto Rico"),
        ([*PERSONS, PERSONS[2]], "row 6, columns SERIALNO and SPORDER: the person is given twice, first in .*row 3"),
    ],
)
def test_a_wrong_file(workspace, rows, message):
    assert re.match(f"persons1.csv.*{message}", workspace.refusal(rows))


def test_puerto_rico_is_set_aside_with_a_note(workspace):
    workspace.run(changed(PERSONS, 2, ST=72), changed(PERSONS, ST=72))
    assert workspace.rows("persons", "count(*), max(state)") == [(3, 4)]
    assert "set aside: 5" in workspace.notes


def test_the_same_persons_in_two_files(workspace):
    assert "persons2.csv, row 1" in workspace.refusal(PERSONS, numeric_parquet(PERSONS[:1] + PERSONS[3:]))
    assert "hold the same persons" in workspace.refusal(
        LOCATED, numeric_parquet(LOCATED[:1] + LOCATED[:0:-1]), year=2018
    )
    path = workspace.write("once.csv", PERSONS)
    assert "once.csv is given twice" in workspace.refusal(path, path)


def test_repeats_are_found_across_files_that_share_only_some_states(workspace):
    def of_states(*states):
        return PERSONS[:1] + [row for state in states for row in changed(PERSONS, ST=state)[1:]]

    assert workspace.run(of_states(4, 6), of_states(8), of_states(35, 36)).rows("persons", "count(*)") == [(20,)]
    message = workspace.refusal(of_states(4, 6), of_states(8), of_states(35), of_states(8, 6), of_states(36, 36))
    assert "persons repeated: 12" in message


def test_persons_without_keys_may_look_alike(workspace):
    assert workspace.run(LOCATED + LOCATED[1:], year=2018).rows("persons", "count(*)") == [(8,)]


def test_files_must_agree_on_what_would_bias_the_result(workspace):
    other = changed(PERSONS, ST=35)
    assert "mix the located and the public layout" in workspace.refusal(PERSONS, LOCATED, year=2018)
    assert "RAC2P, and persons2.csv does not" in workspace.refusal(PERSONS, without(other, "RAC2P"))
    assert "PWGTP1, and persons1.csv does not" in workspace.refusal(PERSONS, with_replicates(other))


def test_a_covariate_that_some_files_lack_is_switched_off(workspace):
    workspace.run(PERSONS, without(changed(PERSONS, ST=35), "YOEP"))
    assert workspace.rows("persons", "count(*), count(yoep)") == [(8, 0)]
    assert workspace.rows("survey", "has_year_of_entry") == [(False,)]
    assert "YOEP is missing from" in workspace.notes
