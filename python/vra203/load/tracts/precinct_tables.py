"""A table that gives the precinct, or the town, of each block, block group or tract."""

from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

import pandas as pd

from vra203.errors import InputError
from vra203.load.census.places import present_towns
from vra203.load.census.sheet import Sheet
from vra203.load.formats.containers import detect_format
from vra203.load.formats.header import Vocabulary, normalise
from vra203.load.formats.selection import matches, select, table_of
from vra203.load.formats.tables import open_tables
from vra203.load.tracts.area_codes import CODES, COUNTIES, UNITS, unit_codes
from vra203.load.tracts.precinct_counts import MOST_PERSONS, choose_counts, counted_once, kind_of_count, without_blanks
from vra203.load.tracts.precinct_keys import LOOSE, PRECINCTS, TOWNS, WARDS, Records, choose_key, tidy_names
from vra203.load.tracts.precincts import Precincts, named_water
from vra203.load.tracts.scope import CONNECTICUT, Scope, present_tracts
from vra203.options import RunOptions

_VOCABULARY = Vocabulary.of(
    "", " ".join([*PRECINCTS, *LOOSE, *TOWNS, *WARDS, *CODES, *COUNTIES, "cousubfp"]), counts="voters population"
)


def read_precinct_table(
    path: Path, scope: Scope, known: Collection[str], options: RunOptions, notes: list[str]
) -> Precincts:
    """For the county's tracts, whether `known` or not."""
    sheet = _county_rows(path, scope, "*_vtd.txt", options.weight_column)
    units = unit_codes(sheet, scope, known).dropna()
    tracts = present_tracts(units.str[:11], known)
    tracts = tracts[tracts.str.startswith(scope.counties) | ~tracts.isin(list(known))]
    sheet.keep(pd.Series(sheet.rows.isin(tracts.index)))
    columns = pd.DataFrame({heading: tidy_names(sheet.texts(name)) for name, heading in sheet.headers.items()})
    records = Records(sheet.label, columns, tracts, is_map=False)
    if tracts.empty:
        raise _no_rows(sheet.label, scope)
    explained = records.find([*CODES, *COUNTIES, options.weight_column or ""])
    others = [heading for heading in columns if heading not in explained and kind_of_count(heading) is None]
    key = choose_key(replace(records, unexplained=others), options.precinct_column, notes)
    if (names := records.names(key)).isna().any():
        raise InputError(
            f"{sheet.label}, row {names.isna().idxmax()}: it has no precinct. Fill it in, or remove the row."
        )
    sheet.keep(is_kept := ~named_water(columns[key[-1]], columns, notes))
    if not is_kept.any():
        raise InputError(f"{sheet.label} has no voting districts in {scope.place.name}. Give your own precincts.")
    rows = pd.DataFrame({"precinct": names, "unit": units, "area_id": tracts}, tracts.index[is_kept])
    if len(lengths := sorted(set(rows["unit"].str.len().clip(upper=max(UNITS))))) > 1:
        raise InputError(f"{sheet.label} mixes {' and '.join(map(UNITS.__getitem__, lengths))}. Give one kind of area.")

    def read(heading: str) -> pd.Series:
        sheet.parse([normalise(heading)])
        return sheet.numbers(normalise(heading), 0, MOST_PERSONS)

    records = replace(records, columns=columns[is_kept])
    if heading := choose_counts(records, key, read, options.weight_column, notes):
        sheet.refuse_repeats(rows, "the area and the precinct")
        counts = counted_once(read(heading), rows["precinct"], heading, notes)
        weights = without_blanks(counts, rows["precinct"], heading, notes)
        split_by = f"by the column {heading}"
    else:
        rows = rows.drop_duplicates()
        weights = 1 / rows.groupby("unit")["unit"].transform("size")
        split_by = "equally" if lengths == [11] else f"by their number of {UNITS[lengths[0]]}"
    if options.precinct_names:
        rows["precinct"] = _with_names(rows["precinct"], Path(options.precinct_names).expanduser(), scope)
    pieces = rows.assign(weight=weights).groupby(["precinct", "area_id"], as_index=False)["weight"].sum()
    return Precincts(pieces.assign(split_by=split_by, counts_persons=bool(heading)), key, heading)


def _with_names(codes: pd.Series, path: Path, scope: Scope) -> pd.Series:
    """From the Bureau's table of voting districts' names. A name that two districts share keeps its code."""
    sheet = Sheet.read(path, _VOCABULARY, "*_vtd.txt")
    counties = sheet.texts(sheet.find(*COUNTIES)).str.zfill(3)
    is_own = counties.isna() | counties.isin([code[2:] for code in scope.counties])
    names = tidy_names(sheet.texts(sheet.require("NAME"))).set_axis(sheet.texts(sheet.require("DISTRICT")))
    names = names[is_own.to_numpy()].dropna().loc[lambda own: ~own.index.duplicated(keep=False)]
    is_shared = names.duplicated(keep=False) | (names.isin(codes[~codes.isin(names.index)]))
    return codes.map(names.mask(is_shared, names + " (" + names.index + ")")).fillna(codes)


def read_town_tracts(path: Path, scope: Scope, known: Collection[str]) -> pd.Series:
    """By tract, the part of its blocks that lies in the town."""
    sheet = _county_rows(path, scope, "*_mcd.txt")
    towns = present_towns(int(scope.state), sheet.codes(sheet.require("COUSUBFP"), 99999, lowest=0))
    is_in_town = towns == int(scope.place.id[2:])
    tracts = present_tracts(unit_codes(sheet, scope, known).dropna().str[:11], known)
    fractions = is_in_town.groupby(tracts).mean()
    return fractions[fractions > 0]


def _no_rows(label: str, scope: Scope) -> InputError:
    return InputError(
        f"{label} has no block, block group or tract of {scope.place.name}, whose codes start with "
        f"{' or '.join(scope.counties)}. Check the place and the file."
    )


def _county_rows(path: Path, scope: Scope, member: str, counted: str | None = None) -> Sheet:
    """A state's blocks are too many to hold, so those plainly of another county are passed over as they are read."""
    tables = open_tables(path, _VOCABULARY, [member] if detect_format(path) == "zip" else ())
    if len(tables) > 1:
        if any("BLOCKID" in table.positions() for table in tables):
            scope.check_voting_districts()
            raise InputError(
                f"{path} has no file like {member}, and its others are of other districts. Download it again."
            )
        raise InputError(f"{path} holds {len(tables)} tables, and one is needed. Unpack it and give that one.")
    (table,) = tables
    if (blocks := table.positions().get("BLOCKID")) and scope.state != CONNECTICUT:
        own = rf"^\s*({'|'.join(scope.codes_past_and_present)})"
        rows, cells, count = select(
            table,
            range(len(table.header)),
            lambda batch: matches(batch[blocks[0]], own) | ~matches(batch[blocks[0]], r"^\d{15}$"),
        )
        if count and not len(rows):
            raise _no_rows(table.label, scope)
        table = table_of(table, rows, cells) if len(rows) else table
    counts = [name for name in table.positions() if kind_of_count(name) is not None or name == normalise(counted or "")]
    return Sheet(table, replace(_VOCABULARY, counts=frozenset(counts)))
