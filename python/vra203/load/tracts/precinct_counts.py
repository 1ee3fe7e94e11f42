"""Which column counts a precinct's people, and what stands in where it has a blank."""

import re
from collections.abc import Callable

import pandas as pd

from vra203.errors import InputError
from vra203.load.formats.header import normalise
from vra203.load.tracts.precinct_keys import FEW, Records
from vra203.load.wording import listed

MOST_PERSONS = 1_000_000
NO_COLUMN = "none"
_TOTAL, _YEAR = "(?:SUM|SUMOF|TOTAL|TOT|NUM|ALL)?", r"(?:COUNT|CNT|TOTAL)?\d*"
# In order of preference.
_KINDS = [
    re.compile(f"{_TOTAL}(?:{kind}){_YEAR}")
    for kind in (
        "(?:REG|REGISTERED|ACTIVE)?VOTERS?|REGVOTE?|REGISTERED|REGISTRANTS",
        "CVAP",
        "VAP|VOTINGAGEPOPULATION|ADULTS",
        "POP|POPULATION|P0010001",
    )
]
# What a mapping program adds to each row, and the codes of areas.
OF_THE_ROW = re.compile(r".*(FID|OBJECTID|GLOBALID|SHAPE|AREA|LENG|PERIM|ACRE|SQMI|PART|INDEX|LEVEL).*|[GOU]?ID\d*")
_OF_A_PLACE = re.compile(r".*(ID\d*$|CODE|DIST|FP|FIPS|ZIP|TRACT|BLOCK|COUNTY|STATE|YEAR|LAND|WATER|COLOR).*")


def kind_of_count(heading: str) -> int | None:
    return next((rank for rank, kind in enumerate(_KINDS) if kind.fullmatch(normalise(heading))), None)


def choose_counts(
    records: Records, key: list[str], read: Callable[[str], pd.Series], chosen: str | None, notes: list[str]
) -> str | None:
    """`read` gives a column as numbers, and `chosen` is the option --weight-column."""
    if chosen:
        if not (found := records.find([chosen])) and chosen.lower() != NO_COLUMN:
            raise InputError(
                f"{records.label} has no column {chosen}, or that is empty. "
                f"Its columns are {listed(records.columns, 40)}."
            )
        if found and not read(found[0]).gt(0).any():
            raise InputError(
                f"The column {found[0]} of {records.label} counts no one. Name another with --weight-column."
            )
        return found[0] if found else None
    names = records.names(key)
    # Of two years, the later.
    known = sorted((heading for heading in records.columns if kind_of_count(heading) is not None), reverse=True)
    taken = None
    for heading in sorted(known, key=lambda heading: kind_of_count(heading) or 0):
        totals = read(heading).groupby(names).sum(min_count=1)
        if (totals == 0).sum() <= max(len(totals) / 4, 1) and (totals > 0).mean() >= 0.5:
            taken = heading
            break
        notes.append(
            f"The column {heading} was passed over, since it counts no one in {(~(totals > 0)).sum():,} of "
            f"{len(totals):,} precincts. To use it, name it with --weight-column."
        )
    if taken and kind_of_count(taken) == 0:  # voters, which nothing would better
        return taken
    if others := [name for name in records.columns if name not in (*key, *known) and _may_count(name, records)]:
        notes.append(
            f"These columns were not used: {listed(others)}. If one counts voters, name it with --weight-column."
        )
    return taken


def _may_count(heading: str, records: Records) -> bool:
    if OF_THE_ROW.fullmatch(normalise(heading)) or _OF_A_PLACE.fullmatch(normalise(heading)):
        return False
    cells = records.columns[heading].dropna().str.replace(",", "")
    is_count = bool(len(cells)) and cells.str.fullmatch(r"(0|[1-9]\d{0,4})(\.\d+)?").all()
    return bool(is_count and cells.astype(float).max() >= 50)


def counted_once(counts: pd.Series, names: pd.Series, heading: str, notes: list[str]) -> pd.Series:
    """A spreadsheet's lookup puts a precinct's total beside each of its blocks, which must then share it."""
    own = counts.groupby(names)
    several = own.nunique()[(own.count() > 1) & (own.max() > 0)]
    if len(several) < 2 or counts.nunique() == 1 or (several > 1).mean() > FEW:
        return counts
    notes.append(f"The column {heading} repeats each precinct's total, which is divided equally among its rows.")
    return counts / own.transform("count")


def without_blanks(counts: pd.Series, names: pd.Series, heading: str, notes: list[str]) -> pd.Series:
    """A precinct with no count at all is taken to be of the usual size. Beside a count, a blank is no one."""
    totals = counts.groupby(names).sum(min_count=1)
    if len(blank := totals.index[totals.isna()]):
        notes.append(
            f"These precincts have no figure in the column {heading}, and are given the median, "
            f"{totals.median():,.0f}: {listed(blank)}."
        )
    return counts.mask(names.isin(blank), totals.median() / names.map(names.value_counts())).fillna(0)
