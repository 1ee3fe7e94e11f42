"""A Bureau's file as an `OfficialList`."""

from pathlib import Path

from vra203.places.official_list import OfficialList, described_rows


def read_list(path: Path | str, year: int | None = None) -> OfficialList:
    """`year` is the option --official-year. A file that nothing dates is refused."""
    # They bring pandas, for which the built-in list need not wait.
    from vra203.load.census.official import read_official
    from vra203.load.wording import fit_to_publish

    official = read_official(path, year=year)
    official.date.require()
    cycle = official.date.cycle
    rows, links, new_groups = (
        official.tables[name].to_pylist() for name in ("official", "official_tribal_links", "official_new_groups")
    )
    described = described_rows(rows, links, cycle, new_groups)
    return OfficialList(
        cycle,
        official.date.name,
        [row for row in described if row["is_covered"]],
        official.date.is_built_in,
        official.is_synthetic,
        [fit_to_publish(note, [path]) for note in official.notes],
        [row for row in described if not row["is_covered"]],
        official.date.is_part,
        official.scope,
    )
