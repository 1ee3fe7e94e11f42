"""A run beside an official list: what is newly covered, dropped or unchanged, and what cannot be compared."""

from collections import Counter
from pathlib import Path

import duckdb
import pyarrow as pa

from vra203 import terminal
from vra203.errors import InputError
from vra203.load.census.official import read_official
from vra203.load.relations import from_rows
from vra203.places.cycles import built_in_cycle
from vra203.places.official_list import OfficialList, built_in_list
from vra203.published import open_warehouse
from vra203.report.context import compared_list, list_warning
from vra203.report.outlook import list_of_changes
from vra203.report.results import Results, Row, check_is_run, one_of
from vra203.report.score import describe_score
from vra203.warehouse.migration import open_rebuilt

CHANGES = ("Newly covered", "Dropped", "Unchanged", "Not compared")
# Beside a list that is no older than the run, a difference is no change over time.
_DIFFERENCES = ("In this run only", "On the list only", "In both", CHANGES[-1])
_KEY = "LEP counts are voting-age citizens, ± a 90% margin. A dash is a figure not published or not estimated."


def _compared_pairs(results: Results) -> list[Row]:
    return results.rows(
        "from comparison order by list_position(?, change), state_fips, area_level != 'state', area_name, lmg_name",
        list(CHANGES),
    )


def compare_with_own_file(results: Results) -> list[Row] | None:
    """The comparison with the list that the run was given or started from, or else with an older list in force."""
    results.connection.execute("create or replace temp table comparison as from official_comparison")
    return _compared_pairs(results) if results.rows("from compared_list limit 1") else None


def repeats_changes(results: Results) -> bool:
    """After `compare_with_own_file`: whether a forecast's gains and losses already are this comparison."""
    since = list_of_changes(results)
    return bool(since and results.run["is_forecast"] and compared_list(results)[0] == "{} (data to {})".format(*since))


def describe_comparison(
    folder: Path, path: Path | None, *, method: str | None, year: int | None, unprotected: bool
) -> str:
    """With the built-in list if `path` is None. `year` is the option --official-year."""
    with open_warehouse(folder) as connection:
        check_is_run(connection, folder)
        methods, headline, is_synthetic = connection.execute(
            "select methods, headline_method, is_synthetic from run_info"
        ).fetchall()[0]
    method = one_of("--method", method or headline, methods)
    listed, is_official, tables = _read_list(path, year)
    if listed.is_synthetic != is_synthetic:
        made_up, real = (path, "the run") if listed.is_synthetic else ("The run", path or "the built-in list")
        raise InputError(f"{made_up} is synthetic and {real} is not, so a comparison would mean nothing.")

    def put_in_list(connection: duckdb.DuckDBPyConnection) -> None:
        for name, table in tables.items():
            connection.register(f"given_{name}", table)
        connection.execute("create or replace table compared_list as from given_official")
        connection.execute(
            """insert into language_groups by name select lmg_code, lmg_name
            from given_official_new_groups anti join language_groups using (lmg_code)"""
        )
        connection.execute(
            "update run_info set headline_method = ?, official_states = ?, official_groups = ?",
            [method, listed.scope.states, listed.scope.groups],
        )

    with open_rebuilt(folder, ["official_comparison"], put_in_list) as connection:
        return _describe(Results(connection, unprotected=unprotected), listed, path, is_official)


def _describe(results: Results, listed: OfficialList, path: Path | None, is_official: bool) -> str:
    method = results.run["headline_method"]
    results.connection.execute("set variable method = ?", [method])
    compare_with_own_file(results)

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
        lines += _describe_pairs(_compared_pairs(results), CHANGES if is_older else _DIFFERENCES)
    return terminal.as_text([*lines, "", terminal.paragraph(_KEY)])


def _read_list(path: Path | None, year: int | None) -> tuple[OfficialList, bool, dict[str, pa.Table]]:
    """The list; whether it is a dated one, and not an export of a run; and its relations."""
    if path is None:
        listed = built_in_list()
        rows = [row | {"is_covered": True, "is_complete": False} for row in listed.rows]
        return (
            listed,
            True,
            {"official": from_rows("official", rows), "official_new_groups": from_rows("official_new_groups", [])},
        )
    official = read_official(path, year=year)
    date, table = official.date, official.tables["official"]
    name = "a made-up list" if official.is_synthetic else date.name
    covered = table.filter(table["is_covered"]).to_pylist()
    listed = OfficialList(
        date.cycle, name, covered, date.is_built_in, official.is_synthetic, official.notes, scope=official.scope
    )
    return listed, not date.doubt and (official.is_synthetic or date.is_official), official.tables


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
            _chance(row["coverage_probability"]),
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


def _chance(fraction: float | None) -> str:
    words = _percent(fraction, 0)
    return "49%" if words == "50%" and (fraction or 0) < 0.5 else {"0%": "<1%", "100%": ">99%"}.get(words, words)
