"""Which list an official file is: from --official-year, its contents or its name, in that order."""

import csv
import hashlib
import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import pandas as pd

from vra203.errors import InputError
from vra203.load.census.periods import period_in
from vra203.places.cycles import YEARS_FROM_SURVEY_TO_LIST, built_in_cycle, is_cycle, list_name

# One row per list and state: a digest of its covered jurisdictions and their LEP citizens.
FINGERPRINTS = Path(__file__).with_name("fingerprints.csv")
# Each layout goes by the list that first had it. The Bureau has given up the older, and our exports keep it.
OLDER_LAYOUT, NEWER_LAYOUT = 2016, 2021


@dataclass(frozen=True)
class ListDate:
    """`doubt` says what to do where nothing dates the file, and `year` is then only that of its layout."""

    year: int  # the last of the survey
    name: str
    is_built_in: bool = False
    doubt: str | None = None
    is_official: bool = True
    is_part: bool = False  # some states of a known list

    @property
    def cycle(self) -> int:
        return self.year + YEARS_FROM_SURVEY_TO_LIST

    def require(self) -> None:
        if self.doubt:
            raise InputError(self.doubt)


def fingerprints(covered: pd.DataFrame) -> dict[str, str]:
    """By state. They leave the groups out, whose codes can be read only once the date is known."""
    lines = covered["area_id"] + "," + covered["lep_citizens"].map("{:.0f}".format).astype(str)
    return {
        str(state): hashlib.sha256("\n".join(sorted(of_state)).encode()).hexdigest()[:12]
        for state, of_state in lines.groupby(covered["area_id"].str[:2])
    }


def known_fingerprints() -> dict[int, dict[str, str]]:
    known: dict[int, dict[str, str]] = {}
    with FINGERPRINTS.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            known.setdefault(int(row["cycle"]), {})[row["state_fips"]] = row["digest"]
    return known


def is_from_known_list(rows: pd.DataFrame) -> bool:
    """Whether any state's covered jurisdictions in these rows of `inputs.official` are those of a Bureau's list."""
    digests = fingerprints(rows[rows["is_covered"] & rows["area_level"].isin(["county", "mcd"])])
    return any(digests.items() & known.items() for known in known_fingerprints().values())


def date_list(
    path: Path, layout: int, digests: dict[str, str], given: int | None, notes: list[str], *, is_export: bool
) -> ListDate:
    known = known_fingerprints()
    by_contents = next((cycle for cycle, own in known.items() if digests and digests.items() <= own.items()), None)
    cycle = by_contents or _cycle_in(path.name, layout)
    # No list is from a survey that ends in a year of issue, so that is what the user means by one.
    if given and is_cycle(given) and (layout == NEWER_LAYOUT or given == cycle):
        given -= YEARS_FROM_SURVEY_TO_LIST
    if given:
        if cycle and cycle != given + YEARS_FROM_SURVEY_TO_LIST:
            evidence = "figures are those" if by_contents else "name is that"
            notes.append(f"--official-year dates {path.name} otherwise, though its {evidence} of {list_name(cycle)}.")
        cycle = given + YEARS_FROM_SURVEY_TO_LIST
    if not cycle:
        year = layout - YEARS_FROM_SURVEY_TO_LIST
        doubt = (
            f"Nothing says which years {path.name} is from: its name has no date, and its figures are those of no "
            f"list that this version knows. Give the last survey year behind it with --official-year, such as "
            f"{built_in_cycle() + 3} for the list of {built_in_cycle() + 5}."
        )
        if layout == NEWER_LAYOUT:
            raise InputError(doubt)
        notes.append(f"{doubt} Meanwhile it is taken to end in {year}, like the one list that had its layout.")
        return ListDate(year, "a list of unknown date", doubt=doubt)
    year = cycle - YEARS_FROM_SURVEY_TO_LIST
    if is_export or not is_cycle(cycle):
        return ListDate(year, f"an unofficial list from data to {year}", is_official=False)
    if max(date(cycle, 1, 1), _day_in(path.name)) > date.today():
        raise InputError(
            f"{path.name} is dated after today, as a list of {cycle}, so it cannot be one that the Census Bureau has "
            "issued. Check its name and --official-year."
        )
    if cycle in known and by_contents != cycle:
        notes.append(f"{path.name} is dated like {list_name(cycle)}, but differs from it in places or figures.")
        return ListDate(year, f"an altered list of {cycle}")
    if cycle in known and digests != known[cycle]:
        return ListDate(year, f"a part of {list_name(cycle)}", is_part=True)
    return ListDate(year, list_name(cycle), is_built_in=cycle == built_in_cycle())


def _day_in(name: str) -> date:
    """The Bureau's own name has the day of issue."""
    found = re.search(r"PUF_(20\d\d_\d\d_\d\d)", name, re.IGNORECASE)
    with suppress(ValueError):
        return date.fromisoformat(found[1].replace("_", "-") if found else "")
    return date.min


def _cycle_in(name: str, layout: int) -> int | None:
    """None unless the name gives just one, which could have had this layout."""
    if (period := period_in(name)) and period.span == 5:
        return period.year + YEARS_FROM_SURVEY_TO_LIST
    years = {int(year) for year in re.findall(r"(?<!\d)(20\d\d)(?:\d{4})?(?!\d)", name)}
    # The Bureau's own name has the day of issue, which could slip into January.
    years |= {int(year) - 1 for year in re.findall(r"PUF_(20\d\d)", name, re.IGNORECASE)}
    cycles = [year for year in years if is_cycle(year)]
    return cycles[0] if len(cycles) == 1 and (cycles[0] >= layout or layout == OLDER_LAYOUT) else None
