"""The groups of an official file. Their codes shift whenever the Bureau adds one, so a new list goes by their names."""

import difflib
import re
from typing import Any

import pandas as pd

from vra203.load.census.official_dating import NEWER_LAYOUT
from vra203.load.census.sheet import Sheet
from vra203.project import read_seed

ALL_PERSONS, ALL_TRIBES, ALL_ASIAN = TOTALS = (1, 3, 55)  # the values of LANCOUNT that are totals
_TOTALS_BY_NAME = {"totalpopulation": ALL_PERSONS, "americanindian": ALL_TRIBES, "asian": ALL_ASIAN}
_FIRST_NEW_CODE = 200
_SUFFIX = re.compile(r"\s+alone or in (any )?combination.*", re.IGNORECASE)


def groups_by_code(sheet: Sheet, layout: int) -> pd.Series:
    groups = sheet.numbers(sheet.require("LANCOUNT"), required=True).map(_codes(layout))
    sheet.refuse(
        groups.isna(),
        "LANCOUNT",
        f"is not a group of the {layout} layout. Use the file as it was published, with its column LANGUAGE.",
    )
    return groups


def groups_by_name(sheet: Sheet, layout: int) -> tuple[pd.Series, list[dict[str, Any]]]:
    """Each row's group, and a row of `official_new_groups` for each that the seeds lack."""
    seed = read_seed("language_groups")
    known = {_key(row[column]): int(row["lmg_code"]) for row in seed for column in ("lmg_name", "official_name")}
    known |= _TOTALS_BY_NAME
    codes, names = sheet.numbers(sheet.require("LANCOUNT"), required=True), sheet.texts("LANGUAGE")
    sheet.refuse(names.isna(), "LANGUAGE", "names no group. Use the file as it was published.")
    named = dict(sorted(set(zip(codes, names, strict=True))))
    sheet.refuse(names != codes.map(named), "LANGUAGE", "is not the only name of its LANCOUNT. Correct it.")
    found = {code: known[_key(name)] for code, name in named.items() if _key(name) in known}
    families = {int(row["lmg_code"]): row["family"] for row in seed if row["family"] != "hispanic"}
    new_groups: list[dict[str, Any]] = []
    for code, name in named.items():
        if code in found:
            continue
        former = _codes(layout).get(code)
        spellings = [key for key, group in known.items() if group == former]
        # A group that keeps its code and nearly its name has only been respelled.
        if former and former not in found.values() and difflib.get_close_matches(_key(name), spellings, cutoff=0.7):
            found[code] = former
            continue
        # The Bureau lists the tribes together, and then the Asian groups.
        neighbours = sorted((abs(other - code), families[group]) for other, group in found.items() if group in families)
        found[code] = max(_FIRST_NEW_CODE - 1, *families, *found.values()) + 1
        family = neighbours[0][1] if neighbours else "aian" if code < ALL_ASIAN else "asian"
        new_groups.append({"lmg_code": found[code], "lmg_name": _SUFFIX.sub("", name), "family": family})
    return codes.map(found), new_groups


def _codes(layout: int) -> dict[float, int]:
    column = f"lancount_{layout}" if layout == NEWER_LAYOUT else "lmg_code"
    codes = {float(row[column]): int(row["lmg_code"]) for row in read_seed("language_groups") if row[column]}
    return codes | {float(total): total for total in TOTALS}


def _key(name: str) -> str:
    return re.sub(r"\(including .*\)|[^a-z]", "", _SUFFIX.sub("", name).lower())
