"""The county or town whose tracts are wanted."""

from dataclasses import dataclass

from vra203.errors import InputError
from vra203.load.census.forecast_scope import state_codes
from vra203.options import RunOptions
from vra203.places.search import Place, PlaceFinder, real_places, states
from vra203.project import read_seed

CONNECTICUT = "09"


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
