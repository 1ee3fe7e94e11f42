"""Every file gives the same result however it was saved."""

import codecs
import csv
import gzip
import io
import json
import re
import zipfile

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from load.samples import OTHERS, PERSONS, Workspace, as_text, changed, table, without
from vra203.load.formats import delimited, limits


def cells(rows, change):
    return [rows[0], *([change(cell) for cell in row] for row in rows[1:])]


def numbers(rows, change):
    return cells(rows, lambda cell: change(cell) if re.fullmatch(r"[\d.]+", cell) else cell)


def encoded(rows, *arguments, **options):
    return as_text(rows, *arguments, **options).encode()


def zipped(**members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_dot_", "."), content)
    return buffer.getvalue()


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.active.append(["About this workbook"])
    for rows in sheets:
        sheet = book.create_sheet()
        for row in [["A title"], [], *numbers(rows, float)]:
            sheet.append([cell if cell != "" else None for cell in row])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def parquet(rows):
    buffer = io.BytesIO()
    pq.write_table(pa.table({name: list(values) for name, *values in zip(*rows, strict=True)}), buffer)
    return buffer.getvalue()


def not_applicable(word):
    # Only where a number may stand: in a description, "NA" is text.
    return lambda rows: encoded(
        [
            [cell or (word if name != "description" else "") for name, cell in zip(rows[0], row, strict=True)]
            for row in rows
        ]
    )


FORMS = {
    "utf-8 with a mark": lambda rows: as_text(rows).encode("utf-8-sig"),
    "utf-16 little-endian": lambda rows: codecs.BOM_UTF16_LE + as_text(rows, "\t").encode("utf-16-le"),
    "utf-16 big-endian": lambda rows: codecs.BOM_UTF16_BE + as_text(rows).encode("utf-16-be"),
    "utf-16 without a mark": lambda rows: as_text(rows).encode("utf-16-be"),
    "cp1252": lambda rows: as_text(rows).encode("cp1252"),
    "crlf": lambda rows: encoded(rows, lineterminator="\r\n"),
    "cr and no final break": lambda rows: encoded(rows, lineterminator="\r").rstrip(b"\r"),
    "semicolons": lambda rows: encoded(rows, ";"),
    "pipes": lambda rows: encoded(rows, "|"),
    "decimal commas": lambda rows: encoded(numbers(rows, lambda cell: cell.replace(".", ",")), ";"),
    "title": lambda rows: b'"An unclosed quote, and; more\n\n' + encoded(rows),
    "label row": lambda rows: encoded([rows[0], [f"The\n{name}" for name in rows[0]], *rows[1:]]),
    "empty rows": lambda rows: encoded([rows[0], [], rows[1], [""] * len(rows[0]), [" "], *rows[2:], []]),
    "header spelling": lambda rows: encoded([[f" {name.swapcase()} " for name in rows[0]], *rows[1:]]),
    "column order": lambda rows: encoded([row[::-1] for row in rows]),
    "row numbers": lambda rows: encoded([[number or "", *row] for number, row in enumerate(rows)]),
    "quoted numbers": lambda rows: encoded(rows, quoting=csv.QUOTE_ALL),
    "floats without leading zeros": lambda rows: encoded(numbers(rows, lambda cell: str(float(cell)))),
    "NA": not_applicable("NA"),
    "b": not_applicable("b"),
    "bb": not_applicable("bb"),
    "xlsx": workbook,
    "json": lambda rows: json.dumps(cells(rows, lambda cell: cell or None)).encode(),
    "gzip": lambda rows: gzip.compress(encoded(rows)),
    "zip": lambda rows: zipped(a_dot_csv=encoded(rows), readme_dot_pdf="%PDF", notes_dot_txt="Read me"),
    "parquet of text": parquet,
}


def everything(workspace, form):
    workspace.run(form(PERSONS), **{role: form(rows) for role, rows in OTHERS.items()}, cvap_year=2019)
    return {
        name: workspace.rows(name)
        for name in ("persons", *workspace.prepared.tables)
        if name not in ("options", "files")
    }


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return everything(Workspace(tmp_path_factory.mktemp("clean")), encoded)


@pytest.mark.parametrize("form", FORMS)
def test_every_kind_of_file_reads_like_the_clean_one(workspace, clean, form):
    assert everything(workspace, FORMS[form]) == clean


def test_a_national_zip_holds_several_files(workspace, clean):
    workspace.run(zipped(pusa_dot_csv=encoded(PERSONS[:3]), pusb_dot_csv=encoded(PERSONS[:1] + PERSONS[3:])))
    assert workspace.rows("persons") == clean["persons"]
    assert [file.row_count for file in workspace.prepared.files] == [4]


def test_the_census_api(workspace, clean):
    """It writes 0 for a blank, an early year of entry for those born in the US, and the state twice."""
    rows = changed(changed(cells(PERSONS, lambda cell: cell or "0"), 3, YOEP="1928"), state="4")
    workspace.run(json.dumps([row + row[-2:-1] for row in rows], indent=1).encode())
    assert workspace.rows("persons") == clean["persons"]


@pytest.mark.parametrize("suffix", ["", "_label"])
def test_the_labels_of_tidycensus(workspace, suffix):
    names = ",".join(name + suffix for name in ("ST", "SEX", "CIT", "ENG", "SCHL", "HISP", "RAC2P", "RAC3P"))
    workspace.run(
        table(f"""
SERIALNO,WGTP,PWGTP,PUMA,AGEP,{names}
2018HU0000001,5,7,100,44,New Mexico/NM,Male,U.S. citizen by naturalization,Not well,Grade 4,Mexican,Navajo alone,\
White; Korean
2018HU0000002,5,7,100,50,NM,Female,Born in the U.S.,N/A (less than 5 years old/speaks only English),\
Bachelor's degree,Not Spanish/Hispanic/Latino,White alone,White alone
""")
    )
    assert workspace.rows("persons", "state, sex, cit, eng, schl, hisp, rac2p, rac3p") == [
        (35, 1, 4, 3, 7, 2, 17, 22),
        (35, 2, 1, None, 21, 1, 1, 1),
    ]


@pytest.mark.parametrize(("whole_bytes", "batch_rows"), [(200, 3), (10**6, 1)])
def test_a_file_too_large_to_hold_and_the_size_of_batches_change_nothing(
    workspace, monkeypatch, whole_bytes, batch_rows
):
    monkeypatch.setattr(limits, "WHOLE_FILE_BYTES", whole_bytes)
    monkeypatch.setattr(delimited, "_BATCH_ROWS", batch_rows)
    rows = changed(PERSONS, COMMENT='two\r\n"lines", é')
    assert workspace.run(encoded(rows, lineterminator="\r\n")).rows("persons", "age") == [(2,), (18,), (44,), (71,)]
    assert "row 5, column CIT" in workspace.refusal(encoded(changed(rows, 5, CIT=9), lineterminator="\r\n"))


@pytest.mark.parametrize(
    ("delimiter", "weights", "expected"),
    [
        (",", ["1,250", "2.5"], [2.5, 1250]),
        (",", ["1.250", "2"], [1.25, 2]),
        (";", ["1,250", "2,5"], [1.25, 2.5]),
        (";", ["1.250,5", "1 250"], [1250, 1250.5]),
        (",", ["1,250", "2"], None),
        (";", ["1.250", "2"], None),
        ("\t", ["1.250", "2,5"], None),
    ],
)
def test_a_decimal_mark_is_never_guessed(workspace, delimiter, weights, expected):
    content = encoded(changed(changed(PERSONS[:3], 2, PWGTP=weights[0]), 3, PWGTP=weights[1]), delimiter)
    if expected:
        assert workspace.run(content).rows("persons", "weight_0") == [(weight,) for weight in expected]
    else:
        assert re.search("row 2, column PWGTP.*decimals or thousands", workspace.refusal(content))


@pytest.mark.parametrize(("delimiter", "weight"), [(";", "1.250"), (",", "inf")])
def test_a_doubtful_number_is_found_far_below_whole_ones(workspace, delimiter, weight):
    rows = changed(without([PERSONS[0], *[PERSONS[3]] * 200], "SERIALNO", "SPORDER"), 201, PWGTP=weight)
    assert "row 201, column PWGTP" in workspace.refusal(encoded(rows, delimiter))


BROKEN = {
    "empty": (lambda rows: b"", "is empty"),
    "header only": (lambda rows: encoded(rows[:1]), "is empty"),
    "cut in a row": (lambda rows: encoded([*rows[:2], rows[2][:2]]), "row 3: it has 2 fields.*truncated"),
    "surplus field": (lambda rows: encoded([*rows[:2], [*rows[2], "1"]]), "row 3: it has .* fields"),
    "open quote": (lambda rows: encoded([rows[0], rows[1][:-1]])[:-1] + b',"1\n' + encoded(rows[2:]), "row 2: a quot"),
    "cut zip": (lambda rows: FORMS["zip"](rows)[:-40], "truncated"),
    "cut gzip": (lambda rows: FORMS["gzip"](rows)[:-12], "truncated"),
    "cut parquet": (lambda rows: parquet(rows)[:-12], "truncated"),
    "cut json": (lambda rows: FORMS["json"](rows)[:-12], "truncated"),
    "cut utf-16": (lambda rows: as_text(rows).encode("utf-16")[:-1], "truncated"),
    "zero-filled": (lambda rows: encoded(rows) + bytes(50), "is not text"),
    "another script": (
        lambda rows: "見出し、表の題。\n".encode("shift_jis") + encoded(rows),
        "another encoding",
    ),
    "zip without tables": (lambda rows: zipped(readme_dot_pdf="%PDF"), "holds readme.pdf"),
    "two sheets": (lambda rows: workbook(rows, rows), "tables on the sheets"),
    "old workbook": (lambda rows: b"\xd0\xcf\x11\xe0" + bytes(50), "Excel"),
    "web page": (lambda rows: b"<!DOCTYPE html><p>Busy", "web page"),
    "two columns of one name": (
        lambda rows: encoded([[*row, row[1] if row is rows[0] else "9"] for row in rows]),
        "two col",
    ),
}


@pytest.mark.parametrize("fault", BROKEN)
def test_a_broken_file_is_named(workspace, fault):
    damage, message = BROKEN[fault]
    assert re.match(f"persons1.csv.*{message}", workspace.refusal(damage(PERSONS)))
    assert re.match(f"rules.csv.*{message}", workspace.refusal(rules=damage(OTHERS["rules"])))


@pytest.mark.parametrize(
    ("limit", "value", "form"),
    [
        ("UNPACKED_BYTES", 200, "zip"),
        ("UNPACKED_BYTES", 200, "gzip"),
        ("WHOLE_FILE_BYTES", 200, "json"),
        ("WHOLE_FILE_BYTES", 200, "xlsx"),
        ("LINE_BYTES", 60, "crlf"),
        ("COLUMNS", 10, "crlf"),
        ("COLUMNS", 10, "parquet of text"),
    ],
)
def test_limits(workspace, monkeypatch, limit, value, form):
    monkeypatch.setattr(limits, limit, value)
    assert re.match("persons1.csv.*limit", workspace.refusal(FORMS[form](PERSONS)))


def test_a_long_line_far_into_a_file(workspace):
    content = encoded(PERSONS) + b"\n" * 60_000 + b"9" * 2 * limits.LINE_BYTES
    assert "row 60006: the line is longer" in workspace.refusal(content)


def test_empty_rows_are_counted_as_a_spreadsheet_counts_them(workspace):
    rows = changed(PERSONS, 5, CIT=9)
    assert "row 8, column CIT" in workspace.refusal(encoded([*rows[:3], [], [" "], ["", ""], *rows[3:]]))


def test_the_limit_on_rows_held_in_memory(workspace, monkeypatch):
    monkeypatch.setattr(limits, "SHEET_ROWS", 1)
    assert "rules.csv has more than the limit" in workspace.refusal(rules=OTHERS["rules"])
