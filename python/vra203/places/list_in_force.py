"""What the law requires in a place now, in words."""

from collections.abc import Iterable, Mapping
from datetime import date
from functools import cache
from typing import Any

from vra203.places.cycles import YEARS_BETWEEN_LISTS, built_in_cycle, list_name
from vra203.places.directory import TRIBAL_LEVELS, Part, Place, counties_of_tribal_area, places_by_code
from vra203.places.laws import FEDERAL_ALONE
from vra203.places.names import plain, states
from vra203.places.official_list import OfficialList, Scope, built_in_list
from vra203.places.search import Found, Group, groups
from vra203.places.successions import successions
from vra203.project import read_seed

OBLIGATION = (
    "A covered office must provide its notices, forms, instructions, assistance, ballots and other election "
    "information in the group's language as well as in English (52 U.S.C. 10503(c)). Cities, school districts and "
    "other bodies that hold elections within a covered county or town have the same duties (28 CFR 55.9). One written "
    "language is enough, the one most used, but oral help is owed in all the languages and dialects that the group "
    "commonly uses there (55.12, 55.13). An unwritten language needs oral help and publicity (55.12(c))."
)
_OTHER_TRIBES = 45

Row = Mapping[str, Any]


class ListInForce:
    """From rows with the columns of the table `official_coverage`."""

    def __init__(self, rows: Iterable[Row], cycle: int, name: str | None = None, scope: Scope | None = None) -> None:
        self.cycle, self.name, self.scope = cycle, name or list_name(cycle), scope or Scope()
        self.by_place: dict[str, list[Row]] = {}
        self._through_tribal_area: dict[str, list[Row]] = {}
        self._places: dict[str, Place] = {}
        self._in_state: dict[str | None, dict[str, Place]] = {}
        for row in sorted(rows, key=lambda row: -(row["lep_citizens"] or 0)):
            place = _place_of(row)
            self._places[place.code] = place
            self._in_state.setdefault(place.state, {})[place.code] = place
            self.by_place.setdefault(place.code, []).append(row)
            for tribal_id in row.get("tribal_area_ids") or []:
                self._through_tribal_area.setdefault(tribal_id, []).append(row)

    @classmethod
    def of(cls, official: OfficialList) -> "ListInForce":
        return cls(official.rows, official.cycle, official.name, official.scope)

    @classmethod
    def built_in(cls) -> "ListInForce":
        return cls.of(built_in_list())

    @property
    def places(self) -> list[Place]:
        return sorted(self._places.values(), key=lambda place: (place.name, place.code))

    @property
    def new_groups(self) -> list[Group]:
        """Those that the seeds do not know yet."""
        names = {row["lmg_code"]: group_label(row) for rows in self.by_place.values() for row in rows}
        return [Group(code, name, "", frozenset([plain(name)])) for code, name in names.items() if code not in groups()]

    @property
    def caveat(self) -> str:
        if self.cycle < built_in_cycle():
            return f"This is not the list in force: {list_name(built_in_cycle())} has replaced it."
        return (
            "The Census Bureau issues a list every five years, so a newer list may exist from December "
            f"{self.cycle + YEARS_BETWEEN_LISTS}. Check https://www.justice.gov/crt/language-minority-citizens."
        )

    @property
    def obligation(self) -> str:
        published = {list_name(int(row["cycle"])): row["published_on"] for row in read_seed("determination_cycles")}
        day = date.fromisoformat(published[self.name]) if published.get(self.name) else None
        when = f", which for this one was {day.day} {day:%B %Y}" if day else ""
        return (
            f"Coverage starts on the day that a list is published in the Federal Register{when} "
            f"(52 U.S.C. 10503(b)(4)). {OBLIGATION}"
        )

    def covered_groups(self, place: Place) -> list[int]:
        return [row["lmg_code"] for row in self._rows(place, None)]

    def covers(self, place: Place, group: Group | None = None) -> bool:
        """Whether the place, or one that its answer lists as within it, has duties."""
        return bool(self._rows(place, group) or self.covered_within(place, group))

    def answer(self, found: Found, group: Group | None = None) -> list[list[str]]:
        """An outline for the place, and one for the other parts of its city."""
        others = [self._part(part, group) for part in found.parts[1:]]
        return [self.describe(found.place, group), *([["The rest of it:", *others]] if others else [])]

    def closing(self, found: Found, group: Group | None = None) -> list[str]:
        is_covered = any(self.covers(part.place, group) for part in found.parts)
        return [self.obligation, self.caveat] if is_covered else [self.caveat]

    def silence(self, place: Place, group: Group | None = None) -> str | None:
        """Why a file that holds part of a list cannot answer."""
        if group and self.scope.groups is not None and group.lmg_code not in self.scope.groups:
            subject = group.label
        elif self.scope.states is None or place.code in self.by_place or place.state in self.scope.states:
            return None
        else:
            subject = states()[place.state]["state_name"] if place.state else place.name
        return f"The official file holds only part of a list, and says nothing of {subject}."

    def describe(self, place: Place, group: Group | None = None) -> list[str]:
        """A verdict, and then a line for each covered group or town."""
        if place.level == "puma":
            return ["A PUMA is a statistical area, not a jurisdiction, so no list covers it. Look up its county."]
        if silence := self.silence(place, group):
            return [silence]
        lines = self._verdict(place, group)
        if self.scope.groups is not None and not group:
            lines.append("The official file holds only part of a list, and says nothing of any other group.")
        return lines + [FEDERAL_ALONE] * (not self._rows(place, group))

    def _asked(self, group: Group | None) -> str:
        if group or self.scope.groups is None:
            return group.label if group else "any group"
        return " or ".join(groups()[code].label for code in self.scope.groups if code in groups())

    def _verdict(self, place: Place, group: Group | None) -> list[str]:
        if place.level == "county" and not place.is_jurisdiction:
            return self._towns_within(place, group)
        rows = self._rows(place, group)
        verdict = "Covered" if rows else f"Not covered for {self._asked(group)}"
        more = self._tribal(place, group) if place.level in TRIBAL_LEVELS else self._state(place, group)
        if place.level == "state" and more and not rows:
            verdict = f"The state itself is n{verdict[1:]}"
        return [f"{verdict} under {self.name}.", *map(_line, rows), *more]

    def covered_within(self, place: Place, group: Group | None = None) -> list[Place]:
        if place.level != "state" and (place.level != "county" or place.is_jurisdiction):
            return []
        found = [
            other
            for other in self._in_state.get(place.state, {}).values()
            if other.level in ("county", "mcd")
            and self._rows(other, group)
            and (place.level == "state" or place.id in _counties_of(other))
        ]
        return sorted(found, key=lambda other: other.label)

    def _rows(self, place: Place, group: Group | None) -> list[Row]:
        rows = self.by_place.get(place.code) or self.by_place.get(_divided_from().get(place.code, ""), [])
        return [row for row in rows if not group or row["lmg_code"] == group.lmg_code]

    def group_labels(self, place: Place, group: Group | None = None) -> str:
        return "; ".join(map(_label_with_tribe, self._rows(place, group)))

    def _part(self, part: Part, group: Group | None) -> str:
        labels = self.group_labels(part.place, group)
        if not part.place.is_jurisdiction:
            return f"{part.place.name}: {' '.join(self._verdict(part.place, group))}"
        absent = self.silence(part.place, group) or f"not covered for {self._asked(group)}"
        return f"{part.place.label}: {f'covered for {labels}' if labels else absent.removesuffix('.')}."

    def _state(self, place: Place, group: Group | None) -> list[str]:
        if place.level == "state":
            within = self.covered_within(place, group)
            lines = [f"{local_name(other)}: {self.group_labels(other, group)}." for other in within]
            return [f"Counties and towns covered within it: {len(within)}.", *lines] if within else []
        state = places_by_code().get(f"state:{place.state}")
        rows = self._rows(state, group) if state else []
        return [f"Its state is covered for {group_label(row)}, for what the state itself provides." for row in rows]

    def _tribal(self, area: Place, group: Group | None) -> list[str]:
        owing: dict[str, list[str]] = {}
        for row in self._through_tribal_area.get(area.id, []):
            if not group or row["lmg_code"] == group.lmg_code:
                owing.setdefault(group_label(row), []).append(_place_of(row).label)
        if owing:
            return [f"Help for {label} is owed by {'; '.join(sorted(names))}." for label, names in owing.items()]
        lines = [self._part(Part(county), group) for county in counties_of_tribal_area(area)]
        if self._rows(area, group):
            return ["Every county or town that holds part of it owes the help, but this list does not name them."]
        return [
            "No county or town owes help on its account.",
            *(f"It lies at least partly in {line}" for line in lines),
        ]

    def _towns_within(self, county: Place, group: Group | None) -> list[str]:
        towns = self.covered_within(county, group)
        start = f"In {states()[str(county.state)]['state_name']} the law applies to towns and cities, not counties."
        if not towns:
            return [f"{start} None here is covered{f' for {group.label}' if group else ''}, under {self.name}."]
        return [
            f"{start} Covered here, under {self.name}:",
            *(f"{town.name}: {self.group_labels(town, group)}." for town in towns),
        ]


def local_name(place: Place) -> str:
    """Without its state."""
    return place.label.rpartition(",")[0] or place.label


def group_label(row: Row) -> str:
    known = groups().get(row["lmg_code"])
    return known.label if known else row.get("lmg_name") or f"Group {row['lmg_code']}"


def why_covered(route: str, meets_count: bool | None, meets_share: bool | None, tribal_areas: str | None) -> str:
    """What puts a place on an official list."""
    if route == "tribal_area":
        return f"Holds part of {tribal_areas or 'a covered tribal area'}"
    if route == "state":
        return "In a covered state, and not under 5%"
    passed = " and ".join(["over 10,000"] * bool(meets_count) + ["over 5%"] * bool(meets_share))
    return passed.capitalize() or "By its own figures"


def _label_with_tribe(row: Row) -> str:
    """The catch-all group names no language, so a clerk must know whom to ask."""
    if row["lmg_code"] == _OTHER_TRIBES and row["tribal_area_names"]:
        return f"{group_label(row)} ({', '.join(row['tribal_area_names'])})"
    return group_label(row)


def _line(row: Row) -> str:
    label, areas = group_label(row), "; ".join(row["tribal_area_names"] or [])
    count, share = row["lep_citizens"], row["lep_share"]
    if areas and not row["is_covered_on_own"]:
        line = f"{label}, because it holds part of {areas}."
    elif count is None or share is None:
        line = f"{label}."
    else:
        line = f"{label}: {count:,.0f} citizens with limited English, {share:.1%} of those of voting age."
        line += f" It holds part of {areas}." if areas else ""
    if row["lmg_code"] == _OTHER_TRIBES:
        line += f" The list names no language, so ask {'the tribe there' if areas else 'the local tribes'}."
    return line


def _place_of(row: Row) -> Place:
    """A newer list can have a place that the seeds lack."""
    level, code = row["area_level"], row["area_id"]
    return places_by_code().get(f"{level}:{code}") or Place(
        level, code, row.get("area_name") or code, None if level in TRIBAL_LEVELS else code[:2]
    )


@cache
def _divided_from() -> dict[str, str]:
    return {row.code: row.old_code for row in successions() if row.change == "divided"}


@cache
def _earlier_counties() -> dict[str, str]:
    return {row["town_id"]: row["earlier_county_id"] for row in read_seed("towns")}


def _counties_of(town: Place) -> tuple[str | None, ...]:
    """A Connecticut town is in a planning region, and was in a county."""
    return town.county, _earlier_counties().get(town.id)
