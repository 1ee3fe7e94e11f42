"""How well a forecast foresaw a list: its hits, false alarms and misses, beside simply reusing the list before."""

from collections.abc import Callable

import pyarrow as pa

from vra203 import terminal
from vra203.places.cycles import YEARS_FROM_SURVEY_TO_LIST, list_name
from vra203.places.official_list import built_in_list
from vra203.report.results import Results, Row

_OUTCOMES = {
    "miss": "Misses: on the list, but not forecast",
    "false_alarm": "False alarms: forecast, but not on the list",
    "hit": "Hits: forecast, and on the list",
}


def describe_score(results: Results, year: int, as_table: Callable[[list[Row]], list[str]]) -> list[str]:
    """Reads what `compare` has made. `year` is the last survey year behind the list."""
    before = _find_list_before(results, year)
    results.define("score", has_list_before=before is not None)
    scores = {row["source"]: row for row in results.rows("from scores where f1 is not null or source = 'list_before'")}
    if "forecast" not in scores:
        return ["", "Where both speak, neither the forecast nor the list covers a county or town: there is no score."]
    labels = {"forecast": "This forecast"} | ({"list_before": f"Reusing {before}"} if before else {})
    cells = [(label, *_cells(scores[source])) for source, label in labels.items()]
    lines = [
        "",
        "The forecast's score, in pairs of a county or town and a group",
        *terminal.table([("", "Hits", "False alarms", "Misses", "F1"), *cells], "<>>>>"),
        terminal.paragraph("F1 is twice the hits, over twice the hits plus the errors of both kinds. 1 is perfect."),
        terminal.paragraph(
            "The forecast foresaw {additions_foreseen:,} of the list's {additions:,} additions and "
            "{removals_foreseen:,} of its {removals:,} removals.".format(**results.rows("from foreseen")[0])
            if before
            else "No earlier list is at hand, so the forecast is not set beside reusing one."
        ),
    ]
    if bands := results.rows("from chance_bands"):
        cells = [(row["band"], f"{row['pairs']:,}", f"{row['expected']:,.1f}", f"{row['listed']:,}") for row in bands]
        heading = ("Chance given", "Pairs", "Expected on the list", "On the list")
        lines += ["", "The chances that it gave", *terminal.table([heading, *cells], "<>>>")]
    rows = results.rows("from scored order by state_fips, area_name, area_id, lmg_name")
    for outcome, title in _OUTCOMES.items():
        if found := [row for row in rows if row["outcome"] == outcome and row["is_jurisdiction"]]:
            lines += ["", f"{title} ({len(found):,})", *as_table(found)]
    if states := [
        row | {"note": row["outcome"].replace("_", " ").capitalize()} for row in rows if not row["is_jurisdiction"]
    ]:
        lines += ["", "Whole states, which are not in the score", *as_table(states)]
    (outside,) = results.rows(
        """select count(*) as pairs from comparison anti join scored using (area_level, area_id, lmg_code)
        where area_level in ('county', 'mcd')"""
    )
    if outside["pairs"]:
        lines += ["", f"Not scored, since the run or the file lacks the place: {outside['pairs']:,} covered pairs."]
    return lines


def _cells(score: Row) -> list[str]:
    counts = [f"{score[name]:,}" for name in ("hits", "false_alarms", "misses")]
    return [*counts, "-" if score["f1"] is None else f"{score['f1']:.3f}"]


def _find_list_before(results: Results, year: int) -> str | None:
    """Makes `list_before` from the latest earlier list that the run or this version holds, and returns its name."""
    sources = {"official_estimates": "is_covered"}
    if not results.run["is_synthetic"]:
        results.connection.register("built_in_rows", pa.Table.from_pylist(built_in_list().rows))
        # First, so that it wins a tie with a file that holds only part of it.
        sources = {"built_in_rows": "true", "official_coverage": "true", **sources}
    years = {
        table: results.rows(f"select coalesce(max(year), 0) as year from {table} where year < ?", year)[0]["year"]
        for table in sources
    }
    table = max(years, key=years.__getitem__)
    results.connection.execute(
        f"""create or replace temp table list_before as
        select area_level, area_id, lmg_code, true as is_covered from {table} where {sources[table]} and year < ?""",
        [year],
    )
    if not years[table]:
        return None
    return "the list before" if results.run["is_synthetic"] else list_name(years[table] + YEARS_FROM_SURVEY_TO_LIST)
