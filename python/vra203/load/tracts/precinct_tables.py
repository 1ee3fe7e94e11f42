"""A table that gives the precinct, or the town, of each block, block group or tract."""

import re
from collections.abc import Collection
from pathlib import Path

import pandas as pd

from vra203.errors import InputError
from vra203.load.census.places import present_towns
from vra203.load.census.sheet import Sheet
from vra203.load.formats.containers import detect_format
from vra203.load.formats.header import Vocabulary, normalise
from vra203.load.formats.selection import matches, select, table_of
from vra203.load.formats.tables import open_tables
from vra203.load.tracts.scope import CONNECTICUT, Scope
from vra203.load.wording import listed

# Each in order of preference.
PRECINCTS = (
    "precinct precinct_name precinct_id precinct_number precinct_no precinct_code pct pct_name pct_num prec prec_id "
    "election_district ed voting_district vtd vtdst20 vtdst10 vtdst district ward"
)
WEIGHTS = (
    "voters registered_voters active_voters registered total_voters voter_count reg_voters cvap vap vap20 "
    "voting_age_population adults population total_population totpop pop pop20 pop100 p0010001"
)
# Precinct 1 of one ward or town is not precinct 1 of the next.
_WITHIN = "municipality town city township mcd ward assembly_district ad"
_CODES = (
    "blockid block_id block_geoid geoid20 geoid10 geoid geo_id geocode fips census_block block block_group_geoid "
    "block_group bg tract_geoid tract_id census_tract tract tractce20 tractce10 tractce"
)
_COUNTIES = ("countyfp", "countyfp20", "countyfp10", "county_fips", "county")
_VOCABULARY = Vocabulary.of("", f"{PRECINCTS} {_WITHIN} {_CODES} {' '.join(_COUNTIES)} cousubfp", counts=WEIGHTS)
_UNITS = {11: "tracts", 12: "block groups", 15: "blocks"}
_NO_DISTRICT = "ZZZZZZ"  # the Bureau's code for water that is in no voting district
_MOST_WEIGHT = 100_000


def precinct_names(columns: dict[str, pd.Series], label: str, chosen: str | None, also: str = "") -> pd.Series:
    """`columns` has each column's text by its heading, and `chosen` is the option --precinct-column."""
    headings = {normalise(heading): heading for heading in columns}
    wanted = [chosen] if chosen else f"{PRECINCTS} {also}".split()
    heading = next((headings[key] for key in map(normalise, wanted) if key in headings), None)
    if heading is None:
        raise InputError(
            f"{label} has no column {chosen or 'of precincts'}. Its columns are {listed(columns, 40)}. "
            "Name the one that holds the precinct with --precinct-column."
        )
    # A spreadsheet writes 12 as 12.0, and one kind of space looks like another.
    names = columns[heading].map(lambda name: re.sub(r"^(\d+)\.0+$", r"\1", " ".join(name.split())), na_action="ignore")
    for outer in (headings[key] for key in map(normalise, reversed(_WITHIN.split())) if key in headings):
        # A few precincts that cross a city's limit are still single precincts.
        if not chosen and outer != heading and (columns[outer].groupby(names).nunique() > 1).mean() > 0.5:
            names = (f"{outer} " + columns[outer].fillna("") + ", " + names.fillna("")).where(names.notna())
    return names


def read_precinct_table(path: Path, scope: Scope, known: Collection[str], chosen: str | None) -> pd.DataFrame:
    """Rows of `precinct`, `area_id`, `weight` and `split_by`, for the county's tracts, whether `known` or not."""
    sheet = _county_rows(path, scope, "*_vtd.txt")
    names = precinct_names({heading: sheet.texts(name) for name, heading in sheet.headers.items()}, sheet.label, chosen)
    units = _unit_codes(sheet, scope, known)
    is_kept = units.notna() & (names != _NO_DISTRICT)
    if not is_kept.any():
        raise _no_rows(sheet.label, scope)
    if names[is_kept].isna().any():
        row = names[is_kept].isna().idxmax()
        raise InputError(f"{sheet.label}, row {row}: it has no precinct. Fill it in, or remove the row.")
    sheet.keep(is_kept)
    rows = pd.DataFrame({"precinct": names, "unit": units})[is_kept]
    if len(lengths := sorted(set(rows["unit"].str.len()))) > 1:
        raise InputError(
            f"{sheet.label} mixes {' and '.join(map(_UNITS.__getitem__, lengths))}. Give one kind of area."
        )
    if column := sheet.find(*WEIGHTS.split()):
        sheet.refuse_repeats(rows, "the area and the precinct")
        weights = sheet.numbers(column, 0, _MOST_WEIGHT, required=True)
        rows = rows.assign(weight=weights, split_by=f"by the column {sheet.headers[column]}")
    else:
        rows = rows.drop_duplicates()
        split_by = "equally" if lengths == [11] else f"by their number of {_UNITS[lengths[0]]}"
        rows = rows.assign(weight=1 / rows.groupby("unit")["unit"].transform("size"), split_by=split_by)
    rows = rows.assign(area_id=_tracts_of(rows["unit"], scope, known), counts_persons=bool(column))
    return rows.groupby(["precinct", "area_id", "split_by", "counts_persons"], as_index=False)["weight"].sum()


def read_town_tracts(path: Path, scope: Scope, known: Collection[str]) -> pd.Series:
    """By tract, the part of its blocks that lies in the town."""
    sheet = _county_rows(path, scope, "*_mcd.txt")
    towns = present_towns(int(scope.state), sheet.codes(sheet.require("COUSUBFP"), 99999, lowest=0))
    is_in_town = towns == int(scope.place.id[2:])
    tracts = _tracts_of(_unit_codes(sheet, scope, known).dropna(), scope, known)
    fractions = is_in_town.groupby(tracts).mean()
    return fractions[fractions > 0]


def _no_rows(label: str, scope: Scope) -> InputError:
    return InputError(
        f"{label} has no block, block group or tract of {scope.place.name}, whose codes start with "
        f"{' or '.join(scope.counties)}. Check the place and the file."
    )


def _county_rows(path: Path, scope: Scope, member: str) -> Sheet:
    """A state's blocks are too many to hold, so those plainly of another county are passed over as they are read."""
    tables = open_tables(path, _VOCABULARY, [member] if detect_format(path) == "zip" else ())
    if len(tables) > 1:
        raise InputError(f"{path} holds {len(tables)} tables, and one is needed. Unpack it and give that one.")
    (table,) = tables
    if (blocks := table.positions().get("BLOCKID")) and scope.state != CONNECTICUT:
        own = rf"^\s*({'|'.join(scope.counties)})"
        rows, cells, count = select(
            table,
            range(len(table.header)),
            lambda batch: matches(batch[blocks[0]], own) | ~matches(batch[blocks[0]], r"^\d{15}$"),
        )
        if count and not len(rows):
            raise _no_rows(table.label, scope)
        table = table_of(table, rows, cells) if len(rows) else table
    return Sheet(table, _VOCABULARY)


def _unit_codes(sheet: Sheet, scope: Scope, known: Collection[str]) -> pd.Series:
    """Each row's full code, or None if it is of another county."""
    columns = [name for spelling in _CODES.split() if (name := sheet.find(spelling))]
    if not columns:
        raise InputError(
            f"{sheet.label} has no column of blocks, block groups or tracts, such as GEOID. Its columns are "
            f"{listed(sheet.headers.values(), 12)}. Add one, or give a map of the precincts."
        )
    for column in columns:
        texts = sheet.texts(column).fillna("").str.replace(r"(?i)^'|^\d{3}\w{2,4}US|[.,]0+$", "", regex=True)
        is_rounded = texts.str.contains(r"(?i)^\d[.,]\d+e\+?\d+$")
        sheet.refuse(is_rounded, column, "is a code that a spreadsheet has rounded. Export the column as text.")
        texts = texts.str.replace(r"[,. \u00a0\u202f'](?=\d{3}(?:\D|$))", "", regex=True)
        if texts.str.fullmatch(r"\d{10,15}").any():
            # A number has lost the zero of a state's code, so its length alone does not say what it is.
            texts = texts.mask(texts.str.startswith(scope.state[1:]) & (scope.state[0] == "0"), "0" + texts)
            is_code = texts.str.isdigit() & (texts.str.len().isin(list(_UNITS)) | ~texts.str.startswith(scope.state))
            sheet.refuse(
                ~is_code, column, "is not the code of a block, block group or tract. Correct it, or remove the row."
            )
            is_blunt = (texts.str.len() == 15) & texts.str.endswith("0000")
            sheet.refuse(
                is_blunt & (is_blunt.mean() > 0.5), column, "has lost its last digits. Export the column as text."
            )
            return texts.where(texts.str.startswith(scope.state if scope.state == CONNECTICUT else scope.counties))
    return _from_parts(sheet, scope, known)


def _from_parts(sheet: Sheet, scope: Scope, known: Collection[str]) -> pd.Series:
    """From a tract's short code or its name, such as 040102 or 401.02, and perhaps its block or block group."""
    column = sheet.require("tract", "census_tract", "tract_id", "tractce", "tractce20", "tractce10")
    texts = sheet.texts(column).fillna("").str.replace(r"(?i)^(census )?tract\s*", "", regex=True).str.replace(",", ".")
    problem = "is not a tract's code or number, such as 040102 or 401.02. Correct it, or remove the row."
    sheet.refuse(~texts.str.fullmatch(r"\d{1,6}(\.0+)?|\d{1,4}\.\d\d?"), column, problem)
    numbers, counties = texts.astype(float), sheet.texts(sheet.find(*_COUNTIES)).fillna("")
    is_here = ~counties.str.isdigit() | counties.str.zfill(3).str[-3:].isin([code[2:] for code in scope.counties])
    sheet.refuse(
        ~counties.str.isdigit() & (counties != counties.iloc[0]),
        sheet.find(*_COUNTIES),
        "is a second county, and a tract's number means one only within its county. Give one county, or full codes.",
    )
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


def _tracts_of(units: pd.Series, scope: Scope, known: Collection[str]) -> pd.Series:
    """Connecticut's tracts kept their own six digits when planning regions replaced its counties."""
    tracts = units.str[:11]
    if scope.state != CONNECTICUT:
        return tracts
    by_number = {tract[5:]: tract for tract in known}
    return tracts.where(tracts.isin(list(known)), tracts.str[5:].map(by_number).fillna(tracts))
