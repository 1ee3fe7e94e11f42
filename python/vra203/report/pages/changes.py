"""The page of the changes from one official list to another."""

from collections import Counter
from pathlib import Path
from typing import Any

from vra203.lists.comparison import Changes
from vra203.places.directory import Place, places_by_code, real_places
from vra203.places.list_in_force import ListInForce, group_label
from vra203.places.names import states
from vra203.places.search import states_of
from vra203.report.changes.summary import places_sentence, why
from vra203.report.pages import places, shell
from vra203.report.pages.list_in_force import disclaimer, source
from vra203.report.pages.shell import Filter, Page, column

Row = dict[str, Any]
_SHOWN = {
    **{"changed": "added or dropped", "added": "added", "dropped": "dropped", "kept": "kept"},
    **{"areas": "states and tribal areas", "all": "everything"},
}
_LEGEND = {"Added": shell.BLUE, "Dropped": shell.RUST, "Kept": shell.GREY}
_MANY_THROUGH_ONE = 5


def write_changes_page(changes: Changes, path: Path) -> None:
    found, in_force = changes.rows("from changes"), ListInForce.of(changes.new)
    known = list(dict.fromkeys([*real_places(), *map(_place, found)]))
    rows = [_row(row) for row in found]
    rows.sort(key=lambda row: (row["state_name"] or "~", row["shade"], row["through"], row["group"]))
    groups = dict(sorted((row["group"], row["group_name"]) for row in rows))
    figures = [
        column(f"Citizens with limited English, {cycle}", f"{side}_lep_citizens", "count")
        for side, cycle in (("old", "before"), ("new", "after"))
    ]
    shares = [column(f"Share of adult citizens, {side} list", f"{side}_share", "percent") for side in ("old", "new")]
    own_columns = [shell.GROUP, column("Change", "shade"), column("Why", "why", is_said_once=True), *figures]
    facts = {
        **places.listed_facts(in_force, known),
        "subject": f"Changes from {changes.old.name} to {changes.new.name}",
        "rows": rows,
        "place_columns": own_columns,
        "view": {
            "lead": ["Neither list covers a county or town for this choice."],
            "columns": [shell.PLACE, *own_columns, *(own | {"is_hidden": True} for own in shares)],
            "notes": ["The figures are the Census Bureau's. A file of covered places has none for the others."],
            "map": {
                "layer": "counties",
                "legend": _LEGEND,
                "caption": "A place with a group added is shaded as added.",
            },
        },
        "view_by": ["state", "group"],
        "views": {
            f"{counts['state_fips'] or ''}|{counts['lmg_name'] or ''}": _lead(counts, rows)
            for counts in changes.rows("from change_counts")
        },
    }
    kind = "SYNTHETIC" if changes.new.is_synthetic else "Lists"
    page = Page(
        title=f"Section 203 changes: {changes.title}",
        heading=f"Who gained and lost language help, from {changes.old.cycle} to {changes.new.cycle}",
        intro=shell.WHAT_COVERAGE_MEANS,
        disclaimer=disclaimer(is_synthetic=changes.new.is_synthetic),
        credit={
            "kind": kind,
            "years": f"{changes.old.cycle}–{changes.new.cycle}",
            "source": source(changes.old, changes.new),
        },
        filters=[
            Filter("show", "Show", _SHOWN),
            places.state_filter({state for row in rows for state in row["state"]}),
            Filter("group", "Language group", {"": "All groups"} | groups),
        ],
        warnings=changes.cautions,
    )
    shell.write_page(path, page, facts, places.nation_packed(known, states()))


def _place(row: Row) -> Place:
    level, area_id = row["area_level"], row["area_id"]
    return places_by_code().get(f"{level}:{area_id}") or Place(level, area_id, row["area_name"], row["state_fips"])


def _row(row: Row) -> Row:
    change, side = row["change"], "old" if row["change"] == "dropped" else "new"
    views = [change, *["changed"] * (change != "kept")] if row["is_jurisdiction"] else ["areas"]
    return {
        "place": _place(row).code,
        "state": sorted(states_of(_place(row))),
        "state_name": row["state_name"],
        "show": [*views, "all"],
        "group": row["lmg_name"],
        "group_name": shell.group_name(group_label(row)),
        "shade": change.capitalize(),
        "why": ". ".join(filter(None, (why(row), row["note"]))),
        "through": row[f"{side}_tribal_areas"] or "" if row[f"{side}_route"] == "tribal_area" else "",
        **{f"{own}_lep_citizens": row[f"{own}_lep_citizens"] for own in ("old", "new")},
        **{
            f"{own}_share": row[f"{own}_lep_share"] and round(100 * row[f"{own}_lep_share"], 2)
            for own in ("old", "new")
        },
    }


def _lead(counts: Row, rows: list[Row]) -> Row:
    state, group = counts["state_fips"], counts["lmg_name"]
    own = [row for row in rows if (not state or state in row["state"]) and group in (None, row["group"])]
    which = f" in {states()[state]['state_name']}" if state else ""
    through = Counter(
        (row["shade"], row["through"], row["group"]) for row in own if row["through"] and "changed" in row["show"]
    )
    tiles = [
        {"number": counts[name], "label": name, "note": "a place, once for each group", "opens": {"show": name}}
        for name in ("added", "dropped", "kept")
    ]
    areas = {"number": sum("areas" in row["show"] for row in own), "label": "rows of states and tribal areas"}
    return {
        "lead": [
            places_sentence(counts, which + (f", for {group} voters," if group else "")).replace(",.", "."),
            *(
                f"{count} places were {change.lower()} for {name} because they hold part of {area}."
                for (change, area, name), count in through.most_common(3)
                if count >= _MANY_THROUGH_ONE
            ),
        ],
        "tiles": [*tiles, areas | {"note": "whether changed or kept", "opens": {"show": "areas"}}],
    }
