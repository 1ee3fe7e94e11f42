"""Languages as users name them, and their file of the languages that are tested together."""

from functools import cache
from pathlib import Path

import pandas as pd

from vra203.load.census.sheet import Sheet
from vra203.load.formats.header import Vocabulary, normalise
from vra203.load.relations import Reading, from_frame
from vra203.project import read_seed

NOT_A_LANGUAGE = "is not a code or name in the seed languages. Give a PUMS code of 2016 on, such as 1200 for Spanish."
_VOCABULARY = Vocabulary.of("", "language_code rollup_name synthetic")


def language_code(text: str) -> str | None:
    return _codes().get(normalise(text.strip().removesuffix(".0").removesuffix(",0")))


@cache
def _codes() -> dict[str, str]:
    rows = read_seed("languages")
    return {
        normalise(row[column]): row["language_code"] for row in rows for column in ("language_code", "language_name")
    }


def read_rollups(path: Path) -> Reading:
    sheet = Sheet.read(path, _VOCABULARY)
    code_column, name_column = sheet.require("language_code"), sheet.require("rollup_name")
    codes, names = sheet.texts(code_column).fillna("").map(language_code), sheet.texts(name_column)
    sheet.refuse(codes.isna(), code_column, NOT_A_LANGUAGE)
    catch_alls = [row["language_code"] for row in read_seed("languages") if row["is_catch_all"] == "true"]
    sheet.refuse(codes.isin(catch_alls), code_column, "is a catch-all code, which cannot qualify. Remove the row.")
    sheet.refuse_repeats(codes.to_frame(), "the language")
    # A blank name lets a file say that a language stands alone, and so that nothing is rolled up.
    names = names.groupby(names.str.casefold()).transform("first") if names.notna().any() else names
    frame = pd.DataFrame({"language_code": codes, "rollup_name": names})
    return Reading({"language_rollups": from_frame("language_rollups", frame)}, [sheet.row_count], sheet.is_synthetic)
