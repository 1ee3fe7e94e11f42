"""One list's covered places and groups, in the columns of the table `official_coverage`."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from vra203.places.cycles import YEARS_FROM_SURVEY_TO_LIST, built_in_cycle, list_name
from vra203.project import read_seed

Row = dict[str, Any]
MARGIN_PER_STANDARD_ERROR = 1.645
_TOO_MANY_TO_VANISH = 30_000


@dataclass(frozen=True)
class Scope:
    """The states and groups of a file that holds only part of a list. None stands for all."""

    states: Collection[str] | None = None
    groups: Collection[int] | None = None


def scope_of(states: set[str], groups: set[int], other: Iterable[Row], *, names_its_states: bool) -> Scope:
    """For a file with rows of these states and groups, beside the covered rows of another list.

    A file of covered places alone cannot say that it is cut down. From the list of 2016 to the next, though, nine in
    ten states and two in three groups stayed. So a file is taken to be an extract if it lacks a quarter of the other's
    states, half its groups, or a state with a group of three times the law's 10,000, which cannot come or go at once.
    """
    rows = [row for row in other if row["area_level"] not in ("aia", "anrc")]
    absent = [row for row in rows if row["area_id"][:2] not in states]
    lacks_states = 4 * len({row["area_id"][:2] for row in absent}) > len({row["area_id"][:2] for row in rows})
    lacks_states |= any(_is_local(row) and (row["lep_citizens"] or 0) > _TOO_MANY_TO_VANISH for row in absent)
    lacks_states |= names_its_states and len(states) < len(read_seed("states"))
    theirs = {row["lmg_code"] for row in rows if row["area_id"][:2] in states}
    return Scope(
        sorted(states) if lacks_states else None, sorted(groups) if 2 * len(theirs & groups) < len(theirs) else None
    )


@dataclass(frozen=True)
class OfficialList:
    """`uncovered_rows` has the other places and groups of a complete file."""

    cycle: int
    name: str
    rows: list[Row]
    is_built_in: bool = False
    is_synthetic: bool = False
    notes: list[str] = field(default_factory=list)
    uncovered_rows: list[Row] = field(default_factory=list)
    is_part: bool = False
    scope: Scope = Scope()

    @property
    def last_survey_year(self) -> int:
        return self.cycle - YEARS_FROM_SURVEY_TO_LIST


@cache
def built_in_list() -> OfficialList:
    """From the seeds alone, so that `lookup` need not wait for DuckDB or pandas."""
    places = {(row["area_level"], row["area_id"]): row for row in read_seed("listed_places")}
    seed = read_seed("listed_groups")
    covered_states = {(row["area_id"], row["lmg_code"]) for row in seed if row["area_level"] == "state"}
    rows = []
    for row in seed:
        place = places[row["area_level"], row["area_id"]]
        flags = {name: value == "true" for name, value in row.items() if name.startswith(("meets_", "is_"))}
        is_in_covered_state = _is_local(row) and (row["area_id"][:2], row["lmg_code"]) in covered_states
        rows.append(
            {
                "area_level": row["area_level"],
                "area_id": row["area_id"],
                "area_name": place["area_name"],
                "lmg_code": int(row["lmg_code"]),
                "base_citizens": _number(place["base_citizens"]),
                **{name: _number(row[name]) for name in ("citizens", "lep_citizens", "illiterate_lep_citizens")},
                "citizens_se": _number(row["citizens_margin"], MARGIN_PER_STANDARD_ERROR),
                "lep_citizens_se": _number(row["lep_citizens_margin"], MARGIN_PER_STANDARD_ERROR),
                "lep_share": _number(row["lep_citizens"], float(place["base_citizens"])),
                "illiteracy_rate": _number(row["illiteracy_percent"], 100),
                "illiteracy_rate_se": _number(row["illiteracy_percent_margin"], 100 * MARGIN_PER_STANDARD_ERROR),
                **flags,
                "is_covered_on_own": (flags["meets_count"] or flags["meets_share"]) and flags["meets_illiteracy"],
                "is_covered_by_state": is_in_covered_state and flags["meets_share"],
            }
        )
    cycle = built_in_cycle()
    return OfficialList(cycle, list_name(cycle), described_rows(rows, read_seed("listed_tribal_links"), cycle), True)


def described_rows(
    rows: list[Row], links: Iterable[Mapping[str, Any]], cycle: int, new_groups: Iterable[Mapping[str, Any]] = ()
) -> list[Row]:
    groups = {int(row["lmg_code"]): row["lmg_name"] for row in (*read_seed("language_groups"), *new_groups)}
    states = {row["state_fips"]: row["state_name"] for row in read_seed("states")}
    names = {(row["area_level"], row["area_id"]): row["area_name"] for row in rows}
    tribal_areas: dict[tuple[str, str, int], dict[str, str]] = {}
    for link in sorted(links, key=lambda link: link["tribal_id"]):
        name = names.get((link["tribal_level"], link["tribal_id"])) or f"Tribal area {link['tribal_id']}"
        key = (link["area_level"], link["area_id"], int(link["lmg_code"]))
        tribal_areas.setdefault(key, {})[link["tribal_id"]] = name
    for row in rows:
        state = None if row["area_level"] in ("aia", "anrc") else row["area_id"][:2]
        within = tribal_areas.get((row["area_level"], row["area_id"], row["lmg_code"]), {})
        name = row["area_name"] or row["area_id"]
        is_own = row["is_covered_on_own"] or not _is_local(row)
        row.update(
            cycle=cycle,
            year=cycle - YEARS_FROM_SURVEY_TO_LIST,
            state_fips=state,
            area_name=f"{name.removesuffix(f', {states[state]}')}, {states[state]}"
            if state and _is_local(row)
            else name,
            lmg_name=groups[row["lmg_code"]],
            route="own" if is_own else "tribal_area" if row["is_covered_by_tribal_area"] else "state",
            tribal_area_ids=list(within) or None,
            tribal_area_names=list(within.values()) or None,
        )
    return rows


def _is_local(row: Mapping[str, Any]) -> bool:
    return row["area_level"] in ("county", "mcd")


def _number(text: str, unit: float = 1) -> float | None:
    return float(text) / unit if text else None
