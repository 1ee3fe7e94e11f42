"""The county or town whose tracts are wanted."""

from collections.abc import Collection
from dataclasses import dataclass

import pandas as pd

from vra203.errors import InputError
from vra203.load.census.forecast_scope import state_codes
from vra203.options import RunOptions
from vra203.places.search import Place, PlaceFinder, real_places, states
from vra203.places.successions import renamings, successions
from vra203.project import read_seed

CONNECTICUT = "09"
_FIRST_YEAR_OF_REGIONS = 2022
# They took no part in the Bureau's Voting District Project of 2020.
_WITHOUT_VOTING_DISTRICTS = ("CA", "HI", "OR")


@dataclass(frozen=True)
class Scope:
    """`counties` are the place's own, or those that have held the town. `notes` say how its name was read."""

    place: Place
    counties: tuple[str, ...]
    notes: tuple[str, ...] = ()

    @property
    def state(self) -> str:
        return self.place.id[:2]

    @property
    def postal_code(self) -> str:
        return str(states()[self.state]["state_abbreviation"])

    @property
    def codes_past_and_present(self) -> tuple[str, ...]:
        gone = (row for row in successions() if row.area_id in self.counties and row.change != "divided")
        return (*self.counties, *(row.old_id for row in gone))

    def check_voting_districts(self) -> None:
        if self.postal_code in _WITHOUT_VOTING_DISTRICTS:
            raise InputError(
                f"{states()[self.state]['state_name']} has no voting districts of 2020. Give a map or a table of your "
                "own precincts with --precincts, or leave the option out for tracts alone."
            )

    def check_year(self, year: int) -> None:
        """Connecticut's older tables have its counties, and those from 2022 its planning regions."""
        is_region = self.place.id.startswith(f"{CONNECTICUT}1")
        if (self.state, self.place.level) == (CONNECTICUT, "county") and is_region != (year >= _FIRST_YEAR_OF_REGIONS):
            kind, example = (
                ("county", "Hartford County") if is_region else ("planning region", "Capitol Planning Region")
            )
            raise InputError(
                f"The tables of {year} do not have {self.place.name}. Name a town, such as Hartford, CT, or a {kind}, "
                f"such as {example}, CT."
            )


def scope_of(options: RunOptions) -> Scope:
    chosen = state_codes(options.states)
    preferred = [place for place in real_places() if place.state and int(place.state) in chosen]
    found = PlaceFinder(preferred).find(str(options.place))
    place = found.place
    if place.level not in ("county", "mcd"):
        raise InputError(f"{options.place!r} is taken to mean {place.name}. Tracts are given for one county or town.")
    counties = [place.id]
    if place.level == "mcd":
        rows = [row for row in read_seed("towns") if row["town_id"] == place.id]
        counties = [row[name] for row in rows for name in ("county_id", "earlier_county_id") if row[name]]
    notes = [*found.notes, *([f"These are the tracts of {place.name}."] if found.notes or found.namesakes else [])]
    return Scope(place, tuple(dict.fromkeys(counties)), tuple(notes))


def decade_of(year: int) -> int:
    """The census whose tracts a five-year table of that year has."""
    return max(year // 10 * 10, 2000)


def present_tracts(tracts: pd.Series, known: Collection[str] = ()) -> pd.Series:
    """The code that the table has for each tract that it knows by another, or else the code of today."""
    known = set(known)
    # Connecticut's tracts kept their own six digits when planning regions replaced its counties.
    by_number = {tract[5:]: tract for tract in known if tract.startswith(CONNECTICUT)}

    def present(tract: str) -> str:
        if tract in known or not tract.isdigit():
            return tract
        if tract.startswith(CONNECTICUT):
            return by_number.get(tract[5:], tract)
        if (renumbered := f"{renamings('tract').get(int(tract), 0):011}") in known:
            return renumbered
        return f"{renamings('county').get(int(tract[:5]), int(tract[:5])):05}{tract[5:]}"

    return tracts.map({tract: present(tract) for tract in tracts.unique()}).astype(object)
