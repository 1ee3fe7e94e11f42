"""One respondent with telltale figures, alone in a group, a language and a tribal area, appears in no output."""

import base64
import json
import os
import re
import shutil
import stat
import zlib

import numpy as np
import openpyxl
import pandas as pd
import pytest

from running import query, vra203
from small_survey import COUNTY, ENTERED, FILIPINO, SERIAL, TRIBAL_AREA, TRIBAL_GROUP, WEIGHT, planted_survey

# The weight as it is, and as the Bureau would round it.
TELLTALE = re.compile(rf"(?<![\d.a-f])(73,?91[35]|{ENTERED}(?!\.\d\d))(?![\da-f])|{SERIAL}")
posix_only = pytest.mark.skipif(os.name != "posix", reason="Windows has no modes")


def text_of(path):
    if path.suffix == ".parquet":
        return pd.read_parquet(path).to_csv(index=False)
    if path.suffix == ".xlsx":
        return "\n".join(str(row) for sheet in openpyxl.load_workbook(path) for row in sheet.values)
    if path.suffix != ".html":
        return path.read_text(encoding="latin-1")
    page = path.read_text(encoding="utf-8")
    packed = {
        name: zlib.decompress(base64.b64decode(text)) for name, text in re.findall(r'id="packed-(\w+)">(.*?)<', page)
    }
    planes, numbers = np.frombuffer(packed["columns"], np.uint8), []
    for _, size, width in json.loads(packed["facts"])["columns"]:
        numbers += list(256 ** np.arange(width) @ planes[: size * width].reshape(width, size) - 1)
        planes = planes[size * width :]
    return " ".join([page.partition("<script")[0], packed["facts"].decode(), *map(str, numbers)])


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


def test_no_output_holds_the_respondents_figures_and_the_determinations_remain(planted, command, tmp_path):
    said = [command("export", "--out", planted, "--to", tmp_path)]
    for place in (COUNTY, "New Mexico", f"aia:{TRIBAL_AREA}"):
        said += [command("explain", place, "--out", planted, *more) for more in ([], ["--group", FILIPINO])]
    said.append(command("compare", tmp_path / "sect203_All_Areas.csv", "--out", planted))
    files = [*tmp_path.iterdir(), planted / "report.html", *planted.glob("*.txt")]
    texts = {path.name: text_of(path) for path in files} | dict(enumerate(said))
    assert len(files) > 40
    assert {name: found[0] for name, text in texts.items() if (found := TELLTALE.search(text))} == {}

    assert "Filipino" in said[1] and "withheld" in said[2] and "Enough LEP citizens" in said[2]
    covered = pd.read_csv(tmp_path / "covered_jurisdictions.csv", dtype={"area_id": str})
    own = covered[(covered.area_id == COUNTY) & covered.lmg_code.isin([FILIPINO, TRIBAL_GROUP])]
    assert len(own) == 2 and own.filter(regex="sample|citizens|share|rate|probability").isna().all(axis=None)
    rows = pd.read_csv(tmp_path / "sect203_All_Areas.csv", dtype=str, encoding="latin-1").query("AIAN == @TRIBAL_AREA")
    assert rows.loc[:, "POP":"MILLRAT"].isna().all(axis=None) and (rows.FLAG_AI == "1").any()


def test_an_uncovered_respondents_schooling_is_not_given_away_by_a_test(planted, command, tmp_path):
    lone = query(
        planted,
        """from determinations join estimates using (method, area_level, area_id, lmg_code) where method = 'direct'
        and rule_set = 'new_york' and sample_size < 3 and meets_illiteracy and not is_covered""",
    ).iloc[0]
    command("export", "--out", planted, "--to", tmp_path, "--format", "parquet")
    rows = pd.read_parquet(tmp_path / "determinations.parquet").query(
        "area_id == @lone.area_id and lmg_code == @lone.lmg_code and not is_covered"
    )
    assert rows.filter(like="meets_").isna().all(axis=None) and set(rows.reason) == {"Its figures are withheld"}
    words = (f"{lone.area_level}:{lone.area_id}", "--group", lone.lmg_code, "--rule-set", "new_york")
    assert "% withheld" in command("explain", *words, "--out", planted)


def test_a_protected_export_names_what_an_earlier_one_left(planted, command, tmp_path, caplog):
    command("export", "--out", planted, "--to", tmp_path, "--format", "census", "--unprotected")
    command("export", "--out", planted, "--to", tmp_path, "--format", "csv")
    assert "may be unprotected" in caplog.text and "sect203_All_Areas.csv" in caplog.text


def test_the_owner_gets_everything_by_asking(planted, command, tmp_path):
    assert "CONFIDENTIAL" in command("export", "--out", planted, "--to", tmp_path, "--unprotected")
    for name in ("estimates.csv", "language_estimates.parquet", "vra203.xlsx", "sect203_All_Areas.csv"):
        assert str(WEIGHT) in text_of(tmp_path / name), name
    assert f"{WEIGHT:,}" in command("explain", COUNTY, "--method", "direct", "--out", planted, "--unprotected")
    assert os.name != "posix" or {mode(path) for path in tmp_path.iterdir()} == {0o600}


def test_what_is_published_is_rounded_and_cannot_be_worked_back(planted, command, tmp_path):
    command("export", "--out", planted, "--to", tmp_path, "--format", "parquet")
    for path in tmp_path.iterdir():
        table = pd.read_parquet(path)
        counts = table.filter(regex="^(?!official|listed|reference).*(citizens|voting_age|population|short)(_margin)?$")
        counts = counts.stack().dropna().astype(float).round(6)
        assert ((counts % 5 == 0) | (counts == 4)).all(), path.name
        assert (table.get("sample_size", pd.Series()).dropna() >= 3).all(), path.name
        if "coverage_probability" in table:
            assert table.coverage_probability.dropna().nunique() <= 101, path.name
    shown = pd.read_parquet(tmp_path / "estimates.parquet").dropna(subset="lep_share")
    assert len(shown) > 500 and np.allclose(shown.lep_share, shown.lep_citizens / shown.base_citizens, rtol=1e-12)


@pytest.mark.slow
def test_a_higher_minimum_for_one_export_withholds_more_in_every_format(planted, command, tmp_path):
    command("export", "--out", planted, "--to", tmp_path, "--format", "csv,census", "--minimum-sample", 15)
    assert pd.read_csv(tmp_path / "estimates.csv").sample_size.min() == 15
    listed = pd.read_csv(tmp_path / "sect203_All_Areas.csv", dtype=str, encoding="latin-1")
    withheld = listed[listed.VACLEP.isna() & (listed.FLAG_JUR == "0")]
    assert set(withheld.FLAG_EDU) == {" ", "0"}  # a blank where it is withheld, and 0 where no one was sampled
    assert query(planted, "select min(sample_size) as least from released_estimates").least.item() < 15


@posix_only
def test_the_warehouse_and_work_folder_are_private_and_the_protected_report_is_not(planted):
    assert [mode(planted / name) for name in ("vra203.duckdb", ".vra203", "report.html")] == [0o600, 0o700, 0o644]


@posix_only
@pytest.mark.slow
def test_an_unprotected_report_is_private_and_says_so(planted, tmp_path):
    (left := tmp_path / ".vra203-draft-00000000").mkdir()  # as a killed command leaves it
    shutil.copy(planted / "persons.csv", left)
    options = ["--methods", "direct", "--unprotected", "--out", tmp_path]
    assert "CONFIDENTIAL" in vra203("run", planted / "persons.csv", *options, umask=0o022).stdout
    assert mode(tmp_path / "report.html") == 0o600 and str(WEIGHT) in text_of(tmp_path / "report.html")
    assert not left.exists()


@pytest.mark.parametrize(
    "damage",
    [
        {"AGEP": 1987},
        {"PWGTP": "73913x"},
        {"CIT": 73913},
        {"YOEP": 73913},
        {"ST": 1987},
        {"CTY": 73913},
        {"LMG1": 1987},
        {},
    ],
    ids=str,
)
def test_a_message_names_the_row_and_quotes_no_cell(damage, command, tmp_path):
    persons = planted_survey().tail(200).astype(object)
    for column, value in damage.items():
        persons.loc[persons.index[-1], column] = value
    pd.concat([persons, persons.tail(0 if damage else 1)]).to_csv(tmp_path / "persons.csv", index=False)
    said = command("run", tmp_path / "persons.csv", "--out", tmp_path / "out", status=2)
    assert re.search(r"rows? 20[01]", said) and all(f"column {column}" in said for column in damage)
    assert not TELLTALE.search(said)


def test_public_input_is_never_suppressed(colorado, command, tmp_path):
    command("export", "--out", colorado, "--to", tmp_path, "--format", "census")
    rows = pd.read_csv(tmp_path / "sect203_Determined_Areas_Only.csv", encoding="latin-1").query("LANCOUNT == 2")
    assert len(rows) > 0 and rows.VACLEP.notna().all()
