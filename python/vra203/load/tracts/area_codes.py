"""The block, block group or tract of each row of an office's table, as full codes or in parts."""

from collections.abc import Collection

import pandas as pd

from vra203.errors import InputError
from vra203.load.census.sheet import Sheet
from vra203.load.tracts.scope import CONNECTICUT, Scope
from vra203.load.wording import listed
from vra203.places.directory import real_places
from vra203.places.names import full_name

# In order of preference.
CODES = (
    *("blockid", "block_id", "block_geoid", "geoid20", "geoid10", "geoid", "geo_id", "geocode", "fips", "census_block"),
    *("block", "block_group_geoid", "block_group", "bg", "tract_geoid", "tract_id", "census_tract", "tract"),
    *("tractce20", "tractce10", "tractce"),
)
COUNTIES = ("countyfp", "countyfp20", "countyfp10", "county_fips", "county", "county_name")
UNITS = {11: "tracts", 12: "block groups", 15: "blocks"}


def unit_codes(sheet: Sheet, scope: Scope, known: Collection[str]) -> pd.Series:
    """Each row's full code, or None if it is of another county."""
    columns = [name for spelling in CODES if (name := sheet.find(spelling))]
    if not columns:
        raise InputError(
            f"{sheet.label} has no column of blocks, block groups or tracts, such as GEOID. Its columns are "
            f"{listed(sheet.headers.values(), 12)}. Add one, or give a map of the precincts."
        )
    for column in columns:
        texts = sheet.texts(column).fillna("").str.normalize("NFKC")
        texts = texts.str.replace(r"(?i)^'|^\d{3}\w{2,4}US|[.,]0+$", "", regex=True)
        is_rounded = texts.str.contains(r"(?i)^\d[.,]\d+e\+?\d+$")
        sheet.refuse(is_rounded, column, "is a code that a spreadsheet has rounded. Export the column as text.")
        texts = texts.str.replace(r"[,. '](?=\d{3}(?:\D|$))", "", regex=True)
        # A block that a new line has cut since the census has a letter for each piece.
        suffixes = texts.str.extract(r"^\d{14,15}([A-Za-z]{1,2})$", expand=False).fillna("")
        texts = texts.mask(suffixes != "", texts.str.replace(r"\D+$", "", regex=True))
        if texts.str.fullmatch(r"\d{10,15}").any():
            # A number has lost the zero of a state's code, so its length alone does not say what it is.
            texts = texts.mask(texts.str.startswith(scope.state[1:]) & (scope.state[0] == "0"), "0" + texts)
            is_code = texts.str.isdigit() & (texts.str.len().isin(list(UNITS)) | ~texts.str.startswith(scope.state))
            sheet.refuse(
                ~is_code, column, "is not the code of a block, block group or tract. Correct it, or remove the row."
            )
            is_blunt = (texts.str.len() == 15) & texts.str.endswith("0000")
            sheet.refuse(
                is_blunt & (is_blunt.mean() > 0.5), column, "has lost its last digits. Export the column as text."
            )
            own = scope.state if scope.state == CONNECTICUT else scope.codes_past_and_present
            return (texts + suffixes).where(texts.str.startswith(own))
    return _from_parts(sheet, scope, known)


def _from_parts(sheet: Sheet, scope: Scope, known: Collection[str]) -> pd.Series:
    """From a tract's short code or its name, such as 040102 or 401.02, and perhaps its block or block group."""
    column = sheet.require("tract", "census_tract", "tract_id", "tractce", "tractce20", "tractce10")
    texts = sheet.texts(column).fillna("").str.replace(r"(?i)^(census )?tract\s*", "", regex=True).str.replace(",", ".")
    problem = "is not a tract's code or number, such as 040102 or 401.02. Correct it, or remove the row."
    sheet.refuse(~texts.str.fullmatch(r"\d{1,6}(\.0+)?|\d{1,4}\.\d\d?"), column, problem)
    numbers, is_here = texts.astype(float), _is_in_county(sheet, scope)
    own = {tract[5:]: tract for tract in known if tract.startswith(scope.counties)}
    readings = [(100 * numbers).round(), *([] if (numbers % 1).any() else [numbers])]
    codes = [reading.astype(int).astype(str).str.zfill(6) for reading in readings]
    hits = [reading[is_here].isin(list(own)).sum() for reading in codes]
    if len(hits) > 1 and hits[0] == hits[1] > 0:
        if not texts.str.fullmatch(r"\d{6}").all():
            raise InputError(
                f"In {sheet.label}, a tract such as 101 could be 1.01 or 101. Give the full 11-digit codes."
            )
        hits[0] = 0
    tracts = codes[hits.index(max(hits))].map(lambda code: own.get(code, scope.counties[0] + code))
    for names, digits in (
        (("block", "census_block", "blockce20", "blockce"), 4),
        (("block_group", "bg", "blkgrpce"), 1),
    ):
        if part := sheet.find(*names):
            tracts += (
                sheet.codes(part, 10**digits - 1, lowest=0, required=True).astype(int).astype(str).str.zfill(digits)
            )
            break
    return tracts.where(is_here)


def _is_in_county(sheet: Sheet, scope: Scope) -> pd.Series:
    """A tract's number means one only within its county, which a column may give by its code or its name."""
    column = sheet.find(*COUNTIES)
    cells = sheet.texts(column).fillna("")
    counties = (place for place in real_places() if (place.level, place.state) == ("county", scope.state))
    named = {name: county.id[2:] for county in counties for name in county.names}
    codes = cells.str.zfill(3).str[-3:].where(cells.str.isdigit(), cells.map(full_name).map(named))
    is_here = codes.isna() | codes.isin([code[2:] for code in scope.codes_past_and_present])
    second = codes.isna() & (cells != cells.iloc[0])
    sheet.refuse(second, column, "is a second county, and is not known by that name. Give one county, or full codes.")
    sheet.refuse(~is_here & ~is_here.any(), column, f"is not {scope.place.name}. Check the place and the file.")
    return is_here
