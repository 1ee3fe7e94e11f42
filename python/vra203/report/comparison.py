"""A run beside an official list: what is newly covered, dropped or unchanged, and what cannot be compared."""

from collections import Counter
from pathlib import Path

import pyarrow as pa

from vra203 import terminal
from vra203.errors import InputError
from vra203.lists.comparison import holds_only_some_states
from vra203.places.cycles import built_in_cycle
from vra203.places.official_list import OfficialList, built_in_list
from vra203.report.context import compared_list, list_warning
from vra203.report.outlook import list_of_changes
from vra203.report.results import Results, Row
from vra203.report.score import describe_score
from vra203.warehouse.migration import derive

CHANGES = ("Newly covered", "Dropped", "Unchanged", "Not compared")
# Beside a list that is no older than the run, a difference is no change over time.
_DIFFERENCES = ("In this run only", "On the list only", "In both", CHANGES[-1])
_KEY = "LEP counts are voting-age citizens, ± a 90% margin. A dash is a figure not published or not estimated."


def compare(
    results: Results, method: str, official_table: str = "official_estimates", groups: str = "language_groups"
) -> list[Row]:
    """The rows of the temporary table `comparison`, which this makes."""
    results.connection.execute(f"create or replace temp view compared as from {official_table}")
    results.connection.execute("set variable method = ?", [method])
    derive(
        results.connection,
        "official_comparison",
        "comparison",
        compared_list="from temp.compared",
        run_info="select * replace (getvariable('method') as headline_method) from run_info",
        language_groups=f"from {groups}",
    )
    return _compared_pairs(results)


def _compared_pairs(results: Results) -> list[Row]:
    return results.rows(
        "from comparison order by list_position(?, change), state_fips, area_level != 'state', area_name, lmg_name",
        list(CHANGES),
    )


def compare_with_own_file(results: Results) -> list[Row] | None:
    """The comparison with the list that the run was given or started from, or else with an older list in force."""
    derive(results.connection, "compared_list")
    method = results.run["headline_method"]
    return compare(results, method, "compared_list") if results.rows("from compared_list limit 1") else None


def repeats_changes(results: Results) -> bool:
    """After `compare_with_own_file`: whether a forecast's gains and losses already are this comparison."""
    since = list_of_changes(results)
    return bool(since and results.run["is_forecast"] and compared_list(results)[0] == "{} (data to {})".format(*since))


def describe_comparison(
    results: Results, path: Path | None, *, method: str | None = None, year: int | None = None
) -> str:
    """With the built-in list if `path` is None. `year` is the option --official-year."""
    method = results.choose_method(method)
    listed, is_official = _register_list(results, path, year)
    if listed.is_synthetic != results.run["is_synthetic"]:
        made_up, real = (path, "the run") if listed.is_synthetic else ("The run", path or "the built-in list")
        raise InputError(f"{made_up} is synthetic and {real} is not, so a comparison would mean nothing.")
    compare(results, method, "given_list", "compared_groups")
    _set_aside_absent_states(results, listed)

    list_year, run_year = listed.last_survey_year, results.last_year
    is_current = list_year >= run_year or (not listed.is_synthetic and listed.cycle > built_in_cycle())
    is_scored = is_official and is_current and results.run["is_forecast"]
    is_older = not (is_official and is_current)
    name = f"{listed.name} (data to {list_year})" if is_official else listed.name
    warning = list_warning(results, list_year) if is_official and is_older else None
    lines = [
        results.disclaimer,
        *map(terminal.paragraph, listed.notes),
        "",
        terminal.paragraph(f"Compared with {f'{path.name}, which is ' if path else ''}{name}. {warning or ''}"),
        f"Data of {results.period}. Method: {results.label(method)}. Rules: federal.",
    ]
    if is_scored and list_year != run_year:
        lines.append("The forecast is of other years than the list, so some of its errors are changes over time.")
    if results.rows(
        "from forecast_steps where anchor is not null and ? in (select year from official_estimates) limit 1", list_year
    ):
        lines.append("The forecast leans on the list of these years, so agreement with that list is no test of it.")
    if is_scored:
        lines += describe_score(results, list_year, _side_by_side)
    else:
        if results.run["is_forecast"]:
            lines.append("Here the forecast covers a pair whose chance is a half or more.")
        lines += _describe_pairs(_compared_pairs(results), CHANGES if is_older else _DIFFERENCES)
    return terminal.as_text([*lines, "", terminal.paragraph(_KEY)])


def _register_list(results: Results, path: Path | None, year: int | None) -> tuple[OfficialList, bool]:
    """Makes `given_list` and `compared_groups`. Says too if the list is a dated one, and not an export of a run."""
    new_groups = "(from language_groups limit 0)"
    if path is None:
        listed, is_official = built_in_list(), True
        table = pa.Table.from_pylist([row | {"is_covered": True, "is_complete": False} for row in listed.rows])
    else:
        # The reader brings pandas, which a run's report has no need to wait for.
        from vra203.load.census.official import read_official

        official = read_official(path, year=year)
        date, table = official.date, official.tables["official"]
        results.connection.register(new_groups := "new_groups", official.tables["official_new_groups"])
        is_official = not date.doubt and (official.is_synthetic or date.is_official)
        name = "a made-up list" if official.is_synthetic else date.name
        covered = table.filter(table["is_covered"]).to_pylist()
        listed = OfficialList(date.cycle, name, covered, date.is_built_in, official.is_synthetic, official.notes)
    results.connection.register("given_list", table)
    results.connection.execute(
        f"""create or replace temp view compared_groups as from language_groups union all by name
        select lmg_code, lmg_name from {new_groups} anti join language_groups using (lmg_code)"""
    )
    return listed, is_official


def _set_aside_absent_states(results: Results, listed: OfficialList) -> None:
    """A file of some states' covered places says nothing of the other states."""
    results.connection.execute(
        """create or replace temp table states_not_compared as select distinct state_fips from areas where ?
        and state_fips not in (select left(area_id, 2) from compared where area_level not in ('aia', 'anrc'))""",
        [not listed.is_synthetic and holds_only_some_states(listed)],
    )
    results.connection.execute(
        """update comparison set change = $1, note = 'The state is not in the official file'
        where change != $1 and state_fips in (from states_not_compared)""",
        [CHANGES[-1]],
    )


def _describe_pairs(rows: list[Row], labels: tuple[str, ...]) -> list[str]:
    parts = {label: [row for row in rows if row["change"] == c] for label, c in zip(labels, CHANGES, strict=True)}
    counts = ", ".join(f"{len(part):,} {label.lower()}" for label, part in parts.items())
    lines = [f"Pairs of area and group: {counts}."]
    for label in labels[:-1]:
        if parts[label]:
            lines += ["", f"{label} ({len(parts[label]):,})", *_side_by_side(parts[label])]
    if obstacles := Counter(row["note"] for row in parts[labels[-1]]):
        lines += ["", f"{labels[-1]} ({obstacles.total():,})"]
        lines += terminal.table([(f"{count:,}", why) for why, count in obstacles.most_common()], "><")
    return lines


def _side_by_side(rows: list[Row]) -> list[str]:
    heading = ("Area", "Group", "Official LEP", "This run's LEP", "Official share", "This run's", "Chance", "")
    cells = [
        (
            row["area_name"],
            row["lmg_name"],
            _count(row["official_lep_citizens"], row["official_lep_citizens_margin"]),
            _count(row["lep_citizens"], row["lep_citizens_margin"]),
            _percent(row["official_lep_share"], 2),
            _percent(row["lep_share"], 2),
            {"0%": "<1%", "100%": ">99%"}.get(chance := _percent(row["coverage_probability"], 0), chance),
            row["note"] or "",
        )
        for row in rows
    ]
    return terminal.table([heading, *cells], "<<>>>>><")


def _count(count: float | None, margin: float | None) -> str:
    if count is None:
        return "-"
    return f"{count:,.0f}" if margin is None else f"{count:,.0f} ± {margin:,.0f}"


def _percent(fraction: float | None, decimals: int) -> str:
    return "-" if fraction is None else f"{fraction:.{decimals}%}"
