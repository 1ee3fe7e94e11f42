"""Every real place: the law's own, from the seeds, and the cities that lie in them.

scripts/build_place_directory.py writes the file of cities, tribal areas and populations. It is no seed, so that no run
loads it into its warehouse.
"""

import csv
import gzip
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from vra203.places.names import KIND, full_name, own_name, plain, states
from vra203.places.successions import successions
from vra203.project import read_seed

DIRECTORY_FILE = Path(__file__).with_name("directory.csv.gz")
POINTS_FILE = DIRECTORY_FILE.with_name("points.csv.gz")
TRIBAL_LEVELS = ("aia", "anrc")
_TRIBAL_ENDINGS = ("reservation", "indian reservation", "nation", "nation reservation", "pueblo", "tribe")
_COUNTY_DIGITS = 5


@dataclass(frozen=True)
class Place:
    level: str
    id: str
    name: str
    state: str | None
    county: str | None = None

    @property
    def code(self) -> str:
        return f"{self.level}:{self.id}"

    @property
    def is_jurisdiction(self) -> bool:
        return self.level == ("mcd" if self.state and states()[self.state]["is_town_state"] == "true" else "county")

    @property
    def rank(self) -> int:
        """The law's own places come first, and PUMAs last."""
        return 0 if self.level == "state" else 1 if self.is_jurisdiction else 3 if self.level == "puma" else 2

    @property
    def own_name(self) -> str:
        return own_name(self.name, self.level in TRIBAL_LEVELS)

    @property
    def names(self) -> set[str]:
        """What it is called, without its state: "queens" and "queens county"."""
        own, full = self.own_name, full_name(self.name)
        found = {own, full, full.replace(" charter township", " township"), full.replace(" town city", " town")}
        if self.level in TRIBAL_LEVELS:
            found |= {f"{own} {ending}" for ending in _TRIBAL_ENDINGS}
        elif self.level == "state" and self.state:
            found.add(plain(states()[self.state]["state_abbreviation"]))
        return found

    @property
    def words(self) -> str:
        return plain(f"{self.name} {states()[self.state]['state_abbreviation'] if self.state else ''}")

    @property
    def population(self) -> int:
        """Good enough to rank places of one name, and 0 where it is not known."""
        return _populations().get(self.code, 0)

    @property
    def label(self) -> str:
        """A town with its county, since a state can have a dozen towns of one name."""
        county = places_by_code().get(f"county:{self.county}") if self.level == "mcd" else None
        return f"{self.name.rpartition(',')[0] or self.name}, {county.name}" if county else self.name


@dataclass(frozen=True)
class Part:
    """`percent` is of the city's people, and None where the city has one part or the split is not known."""

    place: Place
    percent: int | None = None


@dataclass(frozen=True)
class City:
    """A city, village, borough or census place that is not itself a jurisdiction."""

    code: str
    short_name: str
    population: int
    other_name: str
    within: str

    @property
    def state(self) -> str:
        return self.code.removeprefix("city:")[:2]

    @property
    def name(self) -> str:
        return f"{self.short_name}, {states()[self.state]['state_name']}"

    @property
    def label(self) -> str:
        return f"{self.short_name}, {self.parts[0].place.name}"

    @property
    def names(self) -> set[str]:
        own = own_name(self.short_name)
        whole = plain(self.short_name)
        found = {own, full_name(self.short_name), whole, plain(self.other_name) or own}
        return found | {KIND.sub("", whole)} if self.other_name else found

    def may_begin_with(self, letter: str) -> bool:
        """Far quicker than `names`."""
        return bool(self.other_name) or not "A" <= self.short_name[0] <= "Z" or self.short_name[0].lower() == letter

    @property
    def parts(self) -> tuple[Part, ...]:
        """The largest first."""
        return _parts(self.within)

    @property
    def whereabouts(self) -> str:
        names = [part.place.name.rpartition(",")[0] + _share(part.percent) for part in self.parts]
        where = " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))
        first = self.parts[0].place
        verb = "is taken to be in" if first.level == "mcd" else "is in"
        doubt = "" if first.is_jurisdiction else " Which town it lies in is not known here, so look up the town."
        return f"{self.name} {verb} {where}{'' if self.parts[0].percent is None else ', by population'}.{doubt}"


def _share(percent: int | None) -> str:
    if percent is None:
        return ""
    ends = {0: "under 1", 100: "over 99"}
    return f" ({ends.get(percent, percent)}%)"


def _parts(within: str) -> tuple[Part, ...]:
    pairs = (text.partition("=")[::2] for text in within.split())
    return tuple(
        Part(
            places_by_code()[f"{'county' if len(code) == _COUNTY_DIGITS else 'mcd'}:{code}"],
            int(percent) if percent else None,
        )
        for code, percent in pairs
    )


def read_ahead() -> None:
    """Fills the caches that a report draws on, since it names every place."""
    cities()
    for place in places_by_code().values():
        _ = place.names, place.population


@cache
def _rows() -> list[list[str]]:
    return list(csv.reader(gzip.decompress(DIRECTORY_FILE.read_bytes()).decode().splitlines()[1:]))


@cache
def points() -> dict[str, tuple[float, float]]:
    """The longitude and latitude of each town and city, by its code."""
    rows = csv.reader(gzip.decompress(POINTS_FILE.read_bytes()).decode().splitlines()[1:])
    return {code: (float(longitude), float(latitude)) for code, longitude, latitude in rows}


@cache
def _populations() -> dict[str, int]:
    return {code: int(population) for code, name, population, _, _ in _rows() if not name}


@cache
def cities() -> tuple[City, ...]:
    return tuple(
        City(code, name, int(population), other, within)
        for code, name, population, other, within in _rows()
        if code.startswith("city:")
    )


@cache
def _tribal_areas() -> dict[str, tuple[str, str]]:
    return {row[0]: (row[1], row[4]) for row in _rows() if row[0].startswith(TRIBAL_LEVELS)}


def counties_of_tribal_area(area: Place) -> list[Place]:
    """By a map overlay, the largest part first. The list's own links, not these, say who is covered."""
    _, within = _tribal_areas().get(area.code, ("", ""))
    return [part.place for part in _parts(within)]


@cache
def places_by_code() -> dict[str, Place]:
    return {place.code: place for place in real_places()}


@cache
def real_places() -> tuple[Place, ...]:
    """Every state, county, town and tribal area of today."""

    def local(level: str, code: str, name: str, county: str) -> Place:
        return Place(level, code, f"{name}, {states()[code[:2]]['state_name']}", code[:2], county)

    counties = {row["county_id"]: row["county_name"] for row in read_seed("counties")}
    tribal_areas = {code: name for code, (name, _) in _tribal_areas().items()} | {
        f"{row['area_level']}:{row['area_id']}": row["area_name"]
        for row in read_seed("listed_places")
        if row["area_level"] in TRIBAL_LEVELS
    }
    every = (
        *(Place("state", code, row["state_name"], code) for code, row in states().items()),
        *(local("county", code, name, code) for code, name in counties.items()),
        *(local("mcd", row["town_id"], row["town_name"], row["county_id"]) for row in read_seed("towns")),
        *(Place(code.partition(":")[0], code.partition(":")[2], name, None) for code, name in tribal_areas.items()),
    )
    gone = {row.old_code for row in successions()}
    return tuple(place for place in every if place.code not in gone)
