"""The changes in words, and as the terminal shows them."""

from vra203 import terminal
from vra203.lists.comparison import Changes

_COUNTS = ", ".join(f"count(*) filter (change = '{change}') as {change}" for change in ("added", "dropped", "kept"))
_MOST_LISTED = 40


def headline(changes: Changes) -> list[str]:
    """Counties and towns come first and alone: they are the jurisdictions that the Bureau counts."""
    (places,) = changes.rows(
        """select
            count(*) filter (place_change != 'newly_covered') as earlier,
            count(*) filter (place_change != 'no_longer_covered') as later,
            count(*) filter (place_change = 'newly_covered') as newly_covered,
            count(*) filter (place_change = 'no_longer_covered') as no_longer_covered,
            count(*) filter (place_change = 'groups_changed') as groups_changed
        from (select distinct area_level, area_id, place_change from changes where is_jurisdiction)"""
    )
    if not changes.rows("from changes where change != 'kept' limit 1"):
        sentences = [f"Nothing changed: both lists cover the same {places['later']:,} counties and towns."]
    else:
        sentences = [
            "Covered counties and towns went from {earlier:,} to {later:,}: {newly_covered:,} newly covered, "
            "{no_longer_covered:,} no longer covered, and {groups_changed:,} still covered but with a change of "
            "groups.".format(**places)
        ]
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
