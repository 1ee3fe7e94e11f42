"""From what a user typed to one place or one group. `lookup`, `explain` and the page all go by these rules."""

import difflib
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache

from vra203.errors import InputError
from vra203.places.directory import (
    TRIBAL_LEVELS,
    City,
    Part,
    Place,
    cities,
    counties_of_tribal_area,
    places_by_code,
    real_places,
)
from vra203.places.names import (
    KIND,
    SAME_WORDS,
    SHORTEST_CORRECTED,
    full_name,
    is_one_slip,
    own_name,
    plain,
    readings,
    states,
)
from vra203.places.successions import Succession, successions
from vra203.project import read_seed

__all__ = [
    "SAME_WORDS",
    "Found",
    "Group",
    "Place",
    "PlaceFinder",
    "find_group",
    "find_place",
    "groups",
    "plain",
    "real_places",
    "states",
]

# A city this large comes before a larger county of its name: "Baltimore, MD" and "Richmond" mean the cities.
LARGE_IN_STATE = 25_000
LARGE_IN_NATION = 100_000
ZIP_CODE = r"^\d{5}( ?\d{4})?$"
NO_ZIP_CODES = "A ZIP code has no answer, since it can cross county and town lines. Give the city or county."
TERRITORY = r"(^| )(puerto rico|pr|guam|gu|virgin islands|usvi|vi|american samoa|northern mariana islands)$"
NO_TERRITORIES = (
    "Puerto Rico and the other territories have no answer, because the Census Bureau makes these determinations only "
    "for the 50 states and the District of Columbia."
)
KIND_FIRST = (
    r"^(?:city and (?=county)|charter )?"
    r"(city and borough|city|town|township|village|borough|county|parish|municipality) of (.+)"
)
_ALASKA = "02"
_MOST_CHOICES = 40
MOST_NAMESAKES = 6

Named = Place | City


@dataclass(frozen=True)
class Found:
    """`parts` are the law's places that answer for what was named, the largest first. Only a city has several."""

    parts: tuple[Part, ...]
    city: City | None = None
    namesakes: tuple[Named, ...] = ()
    reading: str | None = None  # a sentence, where the text was not taken just as typed
    is_corrected: bool = False

    @property
    def place(self) -> Place:
        return self.parts[0].place

    @property
    def heading(self) -> str:
        is_shared = sum(other.name == self.place.name for other in real_places()) > 1
        return f"{self.place.label if is_shared else self.place.name} ({self.place.code})"

    @property
    def notes(self) -> list[str]:
        """What a reader must be told before the answer."""
        return [note for note in (self.reading, self.city and self.city.whereabouts) if note]

    @property
    def namesake_outline(self) -> list[str]:
        lines = [f"{other.label} ({other.code})" for other in self.namesakes[:MOST_NAMESAKES]]
        if (more := len(self.namesakes) - len(lines)) > 0:
            lines.append(f"and {more} more")
        return ["Other places share this name. For one of them, add its state or county, or give its code.", *lines]


class PlaceFinder:
    """Finds any real place or city. `preferred`, such as a run's places, win over others of their name."""

    def __init__(self, preferred: Iterable[Place] = (), also: Iterable[Place] = ()) -> None:
        self._preferred = {place.code: place for place in preferred}
        self._places = {place.code: place for place in also} | places_by_code() | self._preferred
        self._indexes: dict[str, dict[str, list[Named]]] = {}

    def find(self, text: str) -> Found:
        if found := self._by_code(text.strip().lower()):
            return found
        wanted = plain(text)
        if re.search(ZIP_CODE, wanted):
            raise InputError(f"No county has the code {text!r}. {NO_ZIP_CODES}")
        wanted = re.sub(r"( \d{5}( \d{4})?)?( usa?)?$", "", wanted)
        ways = readings(wanted)
        # "City of Houston" is what the Bureau calls "Houston city".
        ways += [(turned, state) for name, state in ways if (turned := re.sub(KIND_FIRST, r"\2 \1", name)) != name]
        if "," in text:
            ways.sort(key=lambda way: way[1] is None)
        for name, state in ways:
            if named := self._named(name, state) or self._in_named_county(name, state):
                return self._choose(named, state)
        for name, state in ways:
            former = (row for row in successions() if name in (full_name(row.old_name), own_name(row.old_name)))
            if found := self._succeeding([row for row in former if state in (None, row.old_id[:2])]):
                return found
        if re.search(TERRITORY, wanted):
            raise InputError(NO_TERRITORIES)
        # With a state, the whole text is no name, and a guess must stay within the state.
        name, state = min(ways, key=lambda way: len(way[0]))
        return self._guess(text, name, state)

    def _by_code(self, code: str) -> Found | None:
        if ":" not in code and not re.search(r"\d", code):
            return None
        named: list[Named] = [place for place in self._places.values() if code in (place.id, place.code)]
        if code.startswith("city:"):
            named = [city for city in cities() if city.code == code]
        if not named:
            return self._succeeding([row for row in successions() if code in (row.old_id, row.old_code)])
        found = self._choose(named, None)
        if re.search(ZIP_CODE, code):
            return replace(found, reading=f"{code} is read as the Census Bureau's code of a place, not as a ZIP code.")
        return found

    def _succeeding(self, rows: Sequence[Succession]) -> Found | None:
        """What has become of a place that is gone."""
        if not rows:
            return None
        parts = tuple(Part(self._places[row.code]) for row in rows if row.old_id == rows[0].old_id)
        verb = {"renamed": "is now", "merged": "is now part of", "divided": "was divided, and is now"}[rows[0].change]
        return Found(parts, reading=f"{rows[0].old_name} {verb} {' and '.join(part.place.name for part in parts)}.")

    def _index(self, wanted: str) -> dict[str, list[Named]]:
        """The names with its first letter. Working out all the others would take longer than all the rest."""
        letter = wanted[:1]
        if letter not in self._indexes:
            index = defaultdict(list)
            every: list[Named] = [*self._places.values(), *(city for city in cities() if city.may_begin_with(letter))]
            for named in every:
                for name in named.names:
                    index[name].append(named)
            self._indexes[letter] = {name: found for name, found in index.items() if name[:1] == letter}
        return self._indexes[letter]

    def _named(self, name: str, state: str | None) -> list[Named]:
        found = [named for named in self._index(name).get(name, []) if not state or state in states_of(named)]
        if state:  # "New York, NY" is the city
            found = [named for named in found if not named.code.startswith("state:")] or found
        if name.endswith(" city"):  # "Carson City" is not the city of Carson
            found = [named for named in found if " City" in named.name] or found
        return found

    def _in_named_county(self, name: str, state: str | None) -> list[Named]:
        """As in "Clinton, Rock County"."""
        words = name.split()
        return [
            named
            for cut in range(1, len(words))
            for named in self._named(" ".join(words[:cut]), state)
            if any(" ".join(words[cut:]) in county.names for county in _counties_around(named))
        ]

    def _choose(self, named: Sequence[Named], state: str | None) -> Found:
        def order(one: Named) -> tuple[bool, bool, bool, int, int]:
            size = size_class(one, LARGE_IN_STATE if state else LARGE_IN_NATION)
            level = one.level if isinstance(one, Place) else "city"
            is_preferred = _parts(one)[0].place.code in self._preferred
            return level != "state", level == "puma", not is_preferred, size, -one.population

        first, *others = sorted(named, key=order)
        parts = tuple(replace(part, place=self._places[part.place.code]) for part in _parts(first))
        # A city and the county of its name, or a town and its centre, have one answer.
        namesakes = tuple(
            other for other in others if [part.place.code for part in _parts(other)] != [parts[0].place.code]
        )
        is_town_itself = parts[0].place.level == "mcd" and parts[0].place in others
        return Found(parts, first if isinstance(first, City) and not is_town_itself else None, namesakes)

    def _guess(self, text: str, name: str, state: str | None) -> Found:
        """The only name that begins so, or the only one that is a slip away."""
        names = {known: named for known in self._index(name) if (named := self._named(known, state))}
        # "Hempstead town" has the wrong kind, and no wrong letter.
        if (bare := KIND.sub("", name)) in names:
            raise self._not_found(text, name, state, names, [bare])
        started = {
            known: kept
            for known, named in names.items()
            if known.startswith(name) and (kept := [one for one in named if not one.code.startswith("puma")])
        }
        slips = [known for known in names if len(name) >= SHORTEST_CORRECTED and is_one_slip(name, known)]
        shortest = min(started, key=len, default="")
        # "Bernal" may be an unfinished "Bernalillo", but "Edison" is a whole name, and not "Edison Park".
        is_unfinished = bool(started) and all(f"{known} ".startswith(f"{shortest} ") for known in started)
        is_unfinished = is_unfinished and not shortest.startswith(f"{name} ") and len(name) >= SHORTEST_CORRECTED - 1
        guesses = slips or [shortest] * is_unfinished
        if len(guesses) > 1:
            guesses = [known for known in guesses if any(size_class(one, LARGE_IN_NATION) == 0 for one in names[known])]
        if len(guesses) == 1:
            found = self._choose(names[guesses[0]], state)
            reading = f"No place is called {text!r}. It is taken to mean {(found.city or found.place).name}."
            return replace(found, reading=reading, is_corrected=guesses != [shortest])
        raise self._not_found(text, name, state, names, [*slips, *started])

    def _not_found(
        self, text: str, name: str, state: str | None, names: dict[str, list[Named]], close: list[str]
    ) -> InputError:
        heading = (
            f"There is no place called {text!r}. A neighbourhood goes by its city, and outside the states where "
            "towns are the jurisdictions, a township goes by its county."
        )
        choices: list[Named] = [one for known in close for one in names[known]]
        choices += [
            place
            for place in self._places.values()
            if _begins_words(name, place.words) and (not state or state in states_of(place))
        ]
        if not choices:
            choices = [one for known in difflib.get_close_matches(name, names, cutoff=0.7) for one in names[known]]
        if not name or not choices:
            return InputError(heading)
        ranked = sorted(
            dict.fromkeys(choices), key=lambda one: (one.code not in self._preferred, -one.population, one.code)
        )
        return InputError(_with_choices(f"{heading} The nearest names:", [(one.code, one.label) for one in ranked]))


def find_place(text: str, places: Sequence[Place]) -> Place:
    """The one of `places` that answers for the text. It has no way to tell of a typo, so it corrects none."""
    found = PlaceFinder(places).find(text)
    if found.is_corrected:
        raise InputError(f"There is no place called {text!r}. The nearest names: {(found.city or found.place).name}.")
    if found.place not in places:
        raise InputError(f"There is no place called {text!r} among these: it leads to {found.heading}.")
    return found.place


def size_class(named: Named, large: int) -> int:
    """Large cities, then large townships, then the rest. A township can outnumber the city of its name."""
    if named.population < large or (isinstance(named, Place) and named.level != "mcd" and " city," not in named.name):
        return 2
    return int(" township," in named.name)


def states_of(named: Named) -> set[str | None]:
    if isinstance(named, Place) and named.level in TRIBAL_LEVELS:
        within = {county.state for county in counties_of_tribal_area(named)}
        return within or {_ALASKA if named.level == "anrc" else named.state}
    return {named.state}


def _parts(named: Named) -> tuple[Part, ...]:
    return named.parts if isinstance(named, City) else (Part(named),)


def _counties_around(named: Named) -> list[Place]:
    codes = [
        f"county:{part.place.county}" for part in _parts(named) if part.place != named or part.place.level == "mcd"
    ]
    return [places_by_code()[code] for code in codes if code in places_by_code()]


@dataclass(frozen=True)
class Group:
    lmg_code: int
    name: str
    language: str
    names: frozenset[str]

    @property
    def code(self) -> str:
        return str(self.lmg_code)

    @property
    def label(self) -> str:
        """With the language, where the group's name does not say it."""
        return f"{self.name} ({self.language})" if self.language else self.name

    @property
    def words(self) -> str:
        return plain(self.name)


@cache
def groups() -> dict[int, Group]:
    extra = {row["lmg_code"]: row for row in read_seed("group_names")}
    found = {}
    for row in read_seed("language_groups"):
        more = extra.get(row["lmg_code"], {"language": "", "other_names": ""})
        label = f"{row['lmg_name']} {more['language']}"
        names = filter(None, (row["lmg_name"], row["official_name"], label, *more["other_names"].split(";")))
        found[int(row["lmg_code"])] = Group(
            int(row["lmg_code"]), row["lmg_name"], more["language"], frozenset(map(plain, names))
        )
    return found


def find_group(text: str, also: Iterable[Group] = ()) -> Group:
    """`also` are the groups that a newer list has added."""
    wanted, known = plain(text), [*groups().values(), *also]
    tiers: list[Callable[[Group], bool]] = [
        lambda group: wanted == group.code or wanted in group.names,
        lambda group: bool(wanted) and any(name.startswith(wanted) for name in group.names),
    ]
    for matches in tiers:
        found = list(filter(matches, known))
        if len(found) == 1:
            return found[0]
        if found:
            heading = f"{text!r} could be any of {len(found):,} groups. Give more of the name, or one of these codes:"
            raise InputError(_with_choices(heading, [(group.code, group.name) for group in found]))
    heading = f"There is no group called {text!r}."
    if containing := [(group.code, group.name) for group in known if _begins_words(wanted, group.words)]:
        raise InputError(_with_choices(f"{heading} These have those words in their names:", containing))
    names = {group.words: group.name for group in known}
    near = [names[name] for name in difflib.get_close_matches(wanted, names, cutoff=0.65)]
    raise InputError(f"{heading} The nearest names: {'; '.join(near)}." if near else heading)


def _with_choices(heading: str, found: Sequence[tuple[str, str]]) -> str:
    lines = [f"  {code:<13} {name}" for code, name in found[:_MOST_CHOICES]]
    lines += [f"  and {len(found) - _MOST_CHOICES:,} more"] * (len(found) > _MOST_CHOICES)
    return "\n".join([heading, *lines])


def _begins_words(wanted: str, words: str) -> bool:
    return bool(wanted) and all(f" {word}" in f" {words}" for word in wanted.split())
