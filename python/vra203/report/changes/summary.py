"""The changes in words, and as the terminal shows them."""

from typing import Any

from vra203 import terminal
from vra203.lists.comparison import Changes
from vra203.places.list_in_force import why_covered

_COUNTS = ", ".join(f"count(*) filter (change = '{change}') as {change}" for change in ("added", "dropped", "kept"))
_MOST_LISTED = 40


def places_sentence(counts: dict[str, Any], which: str = "") -> str:
    """From a row of `change_counts`. They are the jurisdictions that the Bureau counts."""
    if not counts["added"] + counts["dropped"]:
        return f"Nothing changed: both lists cover the same {counts['later']:,} counties and towns{which}."
    return (
        f"Covered counties and towns{which} went from {counts['earlier']:,} to {counts['later']:,}: "
        f"{counts['newly_covered']:,} newly covered, {counts['no_longer_covered']:,} no longer covered, and "
        f"{counts['groups_changed']:,} still covered but with a change of groups."
    )


def why(row: dict[str, Any]) -> str:
    """For a row of `changes`: the test that it crossed, or the tribal area."""
    side = "old" if row["change"] == "dropped" else "new"
    route = row[f"{side}_route"]
    reason = why_covered(route, row["meets_count"], row["meets_share"], row[f"{side}_tribal_areas"])
    if row["change"] == "kept":
        return reason
    if row["turns_on_illiteracy"]:
        return f"Its illiteracy rate is {'now' if side == 'new' else 'no longer'} above the nation's"
    if route == "tribal_area":
        return f"{reason}, which {'now' if side == 'new' else 'no longer'} covers it"
    if side == "new":
        return f"Now {reason[0].lower()}{reason[1:]}"
    if row["new_lep_citizens"] is None:
        return f"Was {reason[0].lower()}{reason[1:]}. The new file does not say which test it fails"
    return f"No longer {reason[0].lower()}{reason[1:]}"


def headline(changes: Changes) -> list[str]:
    whole = changes.rows("from change_counts where state_fips is null and lmg_name is null")
    sentences = [places_sentence(counts) for counts in whole]
    for label, condition in (
        ("Pairs of a county or town and a language group", "is_jurisdiction"),
        ("Pairs of a whole state and a group", "area_level = 'state'"),
        ("Pairs of a tribal area and a group, which bind the counties and towns that hold it", "state_fips is null"),
    ):
        (counts,) = changes.rows(f"select {_COUNTS} from changes where {condition}")
        if any(counts.values()):
            sentences.append(f"{label}: {', '.join(f'{count:,} {change}' for change, count in counts.items())}.")
    return sentences


def describe_changes(changes: Changes) -> str:
    lines = [changes.title, "", *map(terminal.paragraph, headline(changes))]
    if cautions := changes.cautions:
        lines += ["", *map(terminal.paragraph, cautions)]
    if changes.rows("from changes where change != 'kept' limit 1"):
        lines += [*_tally(changes, "state_name", "State"), *_tally(changes, "lmg_name", "Group"), *_names(changes)]
    return terminal.as_text(lines)


def _tally(changes: Changes, column: str, heading: str) -> list[str]:
    rows = changes.rows(f"select {column}, {_COUNTS} from changes where is_jurisdiction group by all order by all")
    cells = [[str(value) for value in row.values()] for row in rows]
    title = f"Pairs of a county or town and a group, by {heading.lower()}"
    return ["", title, *terminal.table([(heading, "Added", "Dropped", "Kept"), *cells], "<>>>")]


def _names(changes: Changes) -> list[str]:
    rows = changes.rows("from changes where change != 'kept' and state_fips is not null")
    if len(rows) > _MOST_LISTED:
        return ["", f"The page and the CSV file name the {len(rows):,} pairs that were added or dropped."]
    cells = [
        (row["change"].capitalize(), row["area_name"], row["lmg_name"], row["note"] or "")
        for row in sorted(rows, key=lambda row: row["change"])
    ]
    return ["", "What changed", *terminal.table(cells, "<<<<")] if cells else []
