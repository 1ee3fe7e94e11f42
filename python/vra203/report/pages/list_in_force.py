"""The list in force, for offices that install nothing. It needs no run."""

from itertools import product
from pathlib import Path
from typing import Any

from vra203.folders import draft_folder, move_in
from vra203.overwriting import check_destination
from vra203.places.directory import real_places
from vra203.places.laws import FEDERAL_ALONE
from vra203.places.list_in_force import ListInForce, group_label, why_covered
from vra203.places.names import states
from vra203.places.official_list import MARGIN_PER_STANDARD_ERROR, OfficialList, Scope
from vra203.report.pages import places, shell
from vra203.report.pages.shell import Filter, Page, column

NAME = "list-in-force.html"
_LEGEND = {"By its own figures or its state's": shell.BLUE, "Through a tribal area": shell.ORANGE}


def write_list_page(official: OfficialList, folder: Path) -> Path:
    check_destination("lookup", folder, [NAME], is_synthetic=official.is_synthetic)
    in_force = ListInForce.of(official)
    known = list(dict.fromkeys([*real_places(), *in_force.places]))
    rows = [_row(row) for row in official.rows if row["area_level"] in ("county", "mcd")]
    rows.sort(key=lambda row: (states()[row["state"]]["state_name"], row["name"], row["group_name"]))
    groups = {row["group"]: row["group_name"] for row in sorted(rows, key=lambda row: row["group_name"])}
    own_states = official.scope.states or states()
    filters = [places.state_filter(own_states), Filter("group", "Language group", {"": "All groups"} | groups)]
    columns = [shell.PLACE, shell.GROUP, column("Why", "why", is_said_once=True), shell.CITIZENS, shell.SHARE]
    subject = f"{'part of ' * (official.scope != Scope())}{official.name}"
    facts = {
        **places.listed_facts(in_force, known),
        "subject": f"Covered under {subject}",
        "rows": rows,
        "view": {
            "columns": columns,
            "notes": [
                *_limits(official.scope),
                "The figures are the Census Bureau's, and ± is a 90% margin of error.",
                FEDERAL_ALONE,
            ],
            "map": {
                "layer": "counties",
                "states": official.scope.states,
                "legend": _LEGEND,
                "caption": "The covered counties are shaded.",
            },
        },
        "view_by": ["state", "group"],
        "views": {
            f"{state}|{group}": {"lead": _lead(official, rows, state, group, groups.get(group))}
            for state, group in product(*(own.options for own in filters))
        },
    }
    years = f"{official.last_survey_year - 4}–{official.last_survey_year}"
    page = Page(
        title=f"Section 203 coverage: {subject}",
        heading="Where must elections offer language help now?",
        intro=shell.WHAT_COVERAGE_MEANS,
        disclaimer=disclaimer(is_synthetic=official.is_synthetic),
        credit={"kind": "SYNTHETIC" if official.is_synthetic else "List", "years": years, "source": source(official)},
        filters=filters,
        warnings=[in_force.caveat, *official.notes],
    )
    with draft_folder(folder, "--out") as draft:
        shell.write_page(draft / NAME, page, facts, places.nation_packed(known, states()))
        return move_in([draft / NAME], folder)[0]


def disclaimer(*, is_synthetic: bool) -> str:
    if is_synthetic:
        return "SYNTHETIC: made-up data. No figure here describes a real place."
    return "From the Census Bureau's files. Only its notice in the Federal Register has legal force."


def source(*lists: OfficialList) -> str:
    return f"vra203, from {' and '.join(dict.fromkeys(own.name for own in lists))}"


def _row(row: dict[str, Any]) -> dict[str, Any]:
    return {
        "place": f"{row['area_level']}:{row['area_id']}",
        "name": row["area_name"],
        "state": row["state_fips"],
        "group": str(row["lmg_code"]),
        "group_name": shell.group_name(group_label(row)),
        "why": why_covered(
            row["route"], row["meets_count"], row["meets_share"], "; ".join(row["tribal_area_names"] or [])
        ),
        "lep_citizens": row["lep_citizens"],
        "lep_citizens_margin": row["lep_citizens_se"] and round(MARGIN_PER_STANDARD_ERROR * row["lep_citizens_se"]),
        "lep_share": row["lep_share"] and round(100 * row["lep_share"], 2),
        "shade": list(_LEGEND)[row["route"] == "tribal_area"],
    }


def _limits(scope: Scope) -> list[str]:
    limits = [f"state but {', '.join(states()[code]['state_name'] for code in scope.states)}"] if scope.states else []
    limits += ["group but those shown"] * (scope.groups is not None)
    return [f"The official file holds only part of a list, and says nothing of any {limit}." for limit in limits]


def _lead(official: OfficialList, rows: list[dict[str, Any]], state: str, group: str, label: str | None) -> list[str]:
    count = len({row["place"] for row in rows if state in ("", row["state"]) and group in ("", row["group"])})
    counted = {0: "No county or town", 1: "1 county or town"}.get(count, f"{count:,} counties and towns")
    where = f" in {states()[state]['state_name']}" if state else ""
    whom = f" for {label} voters" if label else ""
    whole = [
        f"{row['area_name']} for {group_label(row)}"
        for row in official.rows
        if row["area_level"] == "state" and state in ("", row["area_id"]) and group in ("", str(row["lmg_code"]))
    ]
    return [
        f"{counted}{where} {'are' if count > 1 else 'is'} covered{whom} under {official.name}.",
        *_limits(official.scope),
        *[f"Whole states are covered too, for what they provide themselves: {', '.join(whole)}."] * bool(whole),
        *(places.laws_of(state, True) if state else ()),
    ]
