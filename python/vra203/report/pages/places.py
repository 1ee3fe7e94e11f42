"""Real places as a page holds them: where each is drawn, what is said of it, and the names that find it."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from typing import Any

from vra203.places import names
from vra203.places.directory import City, Place, cities, points
from vra203.places.laws import every_law, named_laws
from vra203.places.list_in_force import ListInForce
from vra203.places.search import KIND_FIRST, states_of
from vra203.places.successions import successions
from vra203.project import read_seed
from vra203.report.pages.shell import ASSETS, Filter, for_readers

_DIVIDED_SINCE = "02261"
_LONG_WORDS = {short: word for word, short in names.SAME_WORDS.items()}


class Texts(dict[tuple[str, ...], int]):
    """Numbers each outline, since a few hundred of them serve thousands of places."""

    def add(self, style: str, *outlines: Sequence[str]) -> list[int]:
        return [self.setdefault((style, *outline), len(self)) for outline in outlines if outline and outline[0]]

    def now(self, in_force: ListInForce, place: Place, *, with_computed_laws: bool = False) -> list[int]:
        laws = laws_of(place.state, with_computed_laws)
        closing = [in_force.obligation] if in_force.covers(place) else []
        return [
            *self.add("now", [*in_force.describe(place), *laws]),
            *self.add("quiet", *([text] for text in (*closing, in_force.caveat))),
        ]


@cache
def laws_of(state: str | None, with_computed: bool) -> list[str]:
    return [for_readers(text) for text in every_law(state)] if with_computed else named_laws(state)


def described(places: Sequence[Place]) -> list[dict[str, Any]]:
    repeated = Counter(place.name for place in places)
    return [
        {
            "code": place.code,
            "id": place.id,
            "name": place.label if repeated[place.name] > 1 else place.name,
            "short": _short_name(place),
            "state": place.state,
            **_whereabouts(place),
        }
        for place in places
    ]


def _short_name(place: Place) -> str:
    words = (place.name.rpartition(",")[0] or place.name).split()
    return " ".join(words[: len(place.own_name.split())] if "-" not in place.name else words[:-1])


def _whereabouts(place: Place) -> dict[str, Any]:
    if place.level in ("state", "county"):
        return {"layer": "states" if place.level == "state" else "counties", "shapes": [shape_of(place.id)]}
    county = place.county or _counties_of_towns().get(place.id)
    return {"point": points().get(place.code), "county": f"county:{county}"} if place.level == "mcd" else {}


@cache
def _counties_of_towns() -> dict[str, str]:
    """With the towns that are gone, which an older list can name."""
    return {row["town_id"]: row["county_id"] for row in read_seed("towns")}


def shape_of(area_id: str) -> str:
    return _substitutes().get(area_id, area_id)


@cache
def _substitutes() -> dict[str, str]:
    """The boundaries are of 2017. A code from before or after takes the shape of its first successor, or its parent."""
    counties = [row for row in reversed(successions()) if row.area_level == "county"]
    return {row.old_id: row.area_id for row in counties if row.old_id != _DIVIDED_SINCE} | {
        row.area_id: row.old_id for row in counties if row.old_id == _DIVIDED_SINCE
    }


def nation_facts(city_states: Collection[str]) -> dict[str, Any]:
    limit = "" if len(city_states) == len(names.states()) else " This page knows the cities of its own states only."
    return {
        "postal_codes": {code: row["state_abbreviation"] for code, row in names.states().items()},
        "kind_first": KIND_FIRST,
        "no_match": f"No place has that name. Try a county, city, town or tribal area, and not a ZIP code.{limit}",
    }


def listed_facts(in_force: ListInForce, places: Sequence[Place]) -> dict[str, Any]:
    """For a page with no run: each place, and what the list and its state's laws require of it."""
    texts = Texts()
    answered = [
        own | {"now": texts.now(in_force, place, with_computed_laws=True)}
        for own, place in zip(described(places), places, strict=True)
    ]
    return {**nation_facts(names.states()), "places": answered, "texts": list(texts)}


def state_filter(codes: Iterable[str]) -> Filter:
    named = sorted((names.states()[code]["state_name"], code) for code in codes)
    return Filter("state", "State", {"": "All states"} | {code: name for name, code in named})


def nation_packed(
    places: Sequence[Place], city_states: Collection[str], first: Collection[Place] = ()
) -> dict[str, Any]:
    """The search prefers a state, then the places of `first`, then the most populous."""
    codes, preferred = {place.code for place in places}, {place.code for place in first}
    spellings: dict[str | None, str] = {}
    for spelling, state in names.state_spellings().items():
        spellings[state] = f"{spellings.get(state, '')} {spelling}" if spelling[1] != " " else spellings.get(state, "")
    former: dict[str, set[str]] = defaultdict(set)
    for row in successions():
        former[row.code] |= {names.own_name(row.old_name), names.full_name(row.old_name)}
    labels = {own["code"]: own["name"] for own in described(places)}

    def entry(named: Place | City, place: Place, where: str = "") -> tuple[Any, ...]:
        called = named.names | (former[place.code] if named is place else set())
        called |= {" ".join(_LONG_WORDS.get(word, word) for word in name.split()) for name in called}
        others = "".join(spellings.get(state, "") for state in states_of(named)) + f" {place.id}" * (named is place)
        order = (place.level != "state", place.level == "puma", place.code not in preferred, -named.population)
        return order, labels[place.code] if named is place else named.name, place.code, sorted(called), others, where

    found = [entry(place, place) for place in places] + [
        entry(city, city.parts[0].place, city.whereabouts.removeprefix(f"{city.name} is "))
        for city in cities()
        if city.state in city_states and city.parts[0].place.code in codes
    ]
    index = [row[1:] for row in sorted(found, key=lambda row: row[0])]
    return {"index": index, "boundaries": (ASSETS / "vendor" / "counties-10m.json").read_bytes()}
