"""Which list an official file is, and the groups and columns that a new one may bring."""

import csv
import io
import shutil
import zipfile

import pytest

from reference_data import reference
from vra203.errors import InputError
from vra203.lists.reading import read_list
from vra203.places.official_list import built_in_list
from vra203.project import read_seed

pytestmark = pytest.mark.usefixtures("years_later")

# The header of the Bureau's file of December 2021, and the form of its rows.
HEADER = (
    "SUMLVL,LEVEL,S203_GEOID,AIAN,ANRC,ST,CNTY,MCD,NAMELSAD,LANCOUNT,LANGUAGE,POP,MPOP,VAPOP,MVAPOP,VACIT,MVACIT,"
    "VACLEP,MVACLEP,ILLIT,MILLIT,LEPPCT,MLEPPCT,ILLRAT,MILLRAT,FLAG10,FLAG5,FLAG_EDU,FLAG_ST,FLAG_JURIS,FLAG_AIAN,"
    "FLAG_ANRC,FLAG_COV"
)
ROW = (
    "050,County,0500000US53033,0000,00000,53,033,00000,King County,{},{},,,,,50000,900,{},500,600,90,1,0.1,5,1,"
    "1,0,1,0,1,0,0,1"
)


def king_county(folder, name, groups=((2, "Hispanic"),), extra=""):
    rows = [ROW.format(code, language, 11000 + code) + extra for code, language in groups]
    (folder / name).write_text("\n".join([HEADER + extra, *rows]), encoding="cp1252")
    return folder / name


@pytest.mark.parametrize(
    ("name", "year", "cycle"),
    [
        ("Sec203_PUF_2036_12_18.csv", None, 2036),
        ("Sec203_PUF_2037_01_09.csv", None, 2036),
        ("determinations 20361218.csv", None, 2036),
        ("acs_2030-2034.csv", None, 2036),
        ("list.csv", 2034, 2036),
        ("list.csv", 2036, 2036),
        ("Sec203_PUF_2036_12_18.csv", 2039, 2041),
    ],
)
def test_a_list_is_dated_by_its_name_or_the_option(tmp_path, name, year, cycle):
    found = read_list(king_county(tmp_path, name), year)
    assert (found.cycle, found.name, found.is_built_in) == (cycle, f"the list of {cycle}", False)
    assert {row["year"] for row in found.rows} == {cycle - 2}
    assert ("dates" in " ".join(found.notes)) == (cycle == 2041)


@pytest.mark.parametrize("name", ["list.csv", "2031_against_2036.csv", "saved 2033.csv", "list_2016.csv"])
def test_a_list_that_nothing_dates_is_asked_about(tmp_path, name):
    with pytest.raises(InputError, match="--official-year"):
        read_list(king_county(tmp_path, name))


def test_a_file_named_like_the_built_in_list_is_not_that_list(tmp_path):
    cycle = built_in_list().cycle
    found = read_list(king_county(tmp_path, f"Sec203_PUF_{cycle}_12_01.csv"))
    assert (found.name, found.is_built_in) == (f"an altered list of {cycle}", False)
    assert "differs from it" in found.notes[0]


def test_the_real_list_of_2016_is_known_by_its_contents_under_any_name(tmp_path):
    real = reference("official/sect203_Determined_Areas_Only.csv")
    found = read_list(shutil.copy(real, tmp_path / "saved_2026.csv"))
    assert (found.name, found.last_survey_year, found.notes) == ("the list of December 2016", 2014, [])
    header, *rows = csv.reader(io.StringIO(real.read_text(encoding="latin-1")))
    with (tmp_path / "ours.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, *(row for row in rows if row[header.index("ST")] == "48")])
    assert read_list(tmp_path / "ours.csv").name == "a part of the list of December 2016"


def test_the_made_up_zip_is_not_the_list_of_2021_under_any_name(tmp_path):
    made_up = reference("faults/Sec203_PUF_2026_12_18.zip")
    assert read_list(made_up).cycle == 2026
    with zipfile.ZipFile(made_up) as archive:
        (tmp_path / "list.csv").write_bytes(archive.read(next(n for n in archive.namelist() if n.endswith(".csv"))))
    with pytest.raises(InputError, match="Nothing says which years"):
        read_list(tmp_path / "list.csv")


def test_a_new_group_shifts_the_codes_and_an_extra_column_stops_nothing(tmp_path):
    codes = {row["lmg_name"]: row for row in read_seed("language_groups")}
    korean, vietnamese = (int(codes[name]["lancount_2021"]) for name in ("Korean", "Vietnamese"))
    groups = [
        (korean, "Kazakh alone or in combination"),
        (korean + 1, "Korean alone or in combination"),
        (vietnamese + 1, "Vietnamese alone or in combination"),
    ]
    found = read_list(king_county(tmp_path, "Sec203_PUF_2036_12_18.csv", groups, extra=",FLAG_NEW"))
    figures = {row["lmg_name"]: row["lep_citizens"] - 11000 for row in found.rows}
    assert figures == {"Kazakh": korean, "Korean": korean + 1, "Vietnamese": vietnamese + 1}
    assert next(row["lmg_code"] for row in found.rows if row["lmg_name"] == "Kazakh") >= 200
    assert "Kazakh" in found.notes[0]


def test_a_respelled_group_is_the_same_group(tmp_path):
    nepalese = next(row for row in read_seed("language_groups") if row["lmg_name"] == "Nepalese")
    path = king_county(tmp_path, "list_2036.csv", [(int(nepalese["lancount_2021"]), "Nepali")])
    assert [row["lmg_code"] for row in read_list(path).rows] == [int(nepalese["lmg_code"])]


def test_one_code_with_two_names_is_refused(tmp_path):
    with pytest.raises(InputError, match="only name"):
        read_list(king_county(tmp_path, "list_2036.csv", [(2, "Hispanic"), (2, "Korean")]))
