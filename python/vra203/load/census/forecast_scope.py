"""Which states a forecast covers, and whether its files suffice."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import reduce
from operator import or_

import pyarrow as pa
import pyarrow.compute as pc

from vra203.errors import InputError
from vra203.load.census import known_codes
from vra203.load.census.periods import Period
from vra203.load.census.persons.survey import Survey
from vra203.load.census.persons.view import no_persons_sql
from vra203.load.formats.header import normalise
from vra203.load.relations import SCHEMAS, from_rows
from vra203.load.wording import listed, shown
from vra203.options import RunOptions
from vra203.project import read_seed


def is_forecast(options: RunOptions) -> bool:
    return options.forecast or bool(options.tables)


def state_codes(names: Sequence[str]) -> set[int]:
    """FIPS codes from postal codes, names or FIPS codes. US stands for every state."""
    known = {"US": set(known_codes.states())}
    for row in read_seed("states"):
        for name in (row["state_fips"], row["state_fips"].lstrip("0"), row["state_abbreviation"], row["state_name"]):
            known[normalise(name)] = {int(row["state_fips"])}
    for name in names:
        if normalise(name) not in known:
            raise InputError(
                f"--states has {shown(name)}, which is not one of the 50 states or DC. Give postal codes, names or "
                "FIPS codes, or US for all."
            )
    return {code for name in names for code in known[normalise(name)]}


def check_options(options: RunOptions) -> None:
    if not is_forecast(options):
        if options.states:
            raise InputError("--states chooses the states of a forecast. Add --tables, or use `vra203 forecast`.")
        if options.cvap and not options.crosswalk:
            raise InputError("--cvap controls county forecasts, which need --crosswalk. Add it, or leave --cvap out.")
        return
    state_codes(options.states)
    for name in () if options.has_persons or options.pums else ("crosswalk", "census_counts", "area_covariates"):
        if getattr(options, name):
            raise InputError(f"--{name.replace('_', '-')} serves only person files. Give them too, or leave it out.")


def check_person_files(options: RunOptions, survey: Survey) -> None:
    if is_forecast(options) and survey.layout == "located":
        raise InputError(
            "The person files have counties already (column CTY), so there is nothing to forecast. Give them to "
            "`vra203 run` without --tables, or give public PUMS files or no person files."
        )
    if options.tables and survey.layout == "public" and not options.crosswalk:
        raise InputError(
            "Person files and --tables meet in counties, which need --crosswalk. Give Geocorr's PUMA-to-county file "
            "or the Bureau's tract-to-PUMA file, or leave the person files out."
        )


def no_survey(year: int | None) -> Survey:
    """What stands for the person files in a forecast from tables alone. Its year is 0 until a file gives one."""
    flags = {name: False for name in SCHEMAS["survey"].names if name.startswith(("has_", "is_confidential"))}
    return Survey(
        sql=no_persons_sql(),
        layout="tables",
        year=year or 0,
        span=5,
        is_synthetic=False,
        flags=flags,
        race_books=[],
        states=[],
        has_towns=False,
        pumas=[],
        notes=[],
        completeness=[],
    )


def dated(survey: Survey, tables: dict[str, pa.Table]) -> Survey:
    """Without person files, a run's year ends the newest five-year period that its files have."""
    cells, cvap = (tables.get(name, SCHEMAS[name].empty_table()) for name in ("table_cells", "place_cvap"))
    years = [*cells.filter(pc.field("span") == 5)["year"].unique().to_pylist(), *cvap["year"].unique().to_pylist()]
    years = years or cells["year"].unique().to_pylist()
    return replace(survey, year=max(years)) if survey.layout == "tables" and years else survey


def in_scope(options: RunOptions, survey: Survey, tables: dict[str, pa.Table], notes: list[str]) -> dict[str, pa.Table]:
    """The relation `forecast_states`. The files stay whole, since a forecast learns from every state."""
    cells, cvap = tables["table_cells"], tables["place_cvap"]
    states: set[int] = set()
    if is_forecast(options) or _states(cvap, ["mcd"]):
        states = state_codes(options.states) or _states(cells) or _states(cvap) or _states(cells, ["state"])
        states |= set(survey.states)
    if options.states and len(cells) and not states & _states(cells, ["state", "county", "mcd"]):
        raise InputError(
            f"There is no place of the states {listed(f'{state:02}' for state in sorted(states))} in "
            f"{listed(options.tables)}. Give tables that hold them, or change --states."
        )
    if is_forecast(options):
        # The cells hold a line of this sum only together with the others.
        lines = [row for row in read_seed("table_lines") if row["measure"] == "citizens"]
        is_citizens = [
            (pc.field("table_id") == row["table_id"]) & (pc.field("line") == int(row["line"])) for row in lines
        ]
        citizens = cells.filter(reduce(or_, is_citizens))
        counted = _states(cvap) | _states(citizens, ["state", "county", "mcd"]) | set(survey.states)
        lacking = listed(f"{state:02}" for state in sorted(states - counted))
        if not counted & states:
            raise InputError(
                f"A forecast without person files needs each place's adult citizens, and no file has them"
                f"{lacking and f' for the states {lacking}'}. Give --cvap, or table B16008 with lines 011 and 029."
            )
        _check_periods(cells, [citizens, cvap], states)
        if lacking:
            notes.append(f"Neither --cvap nor table B16008 gives the adult citizens of the states {lacking}.")
    rows = [(state,) for state in sorted(states)]
    return {"forecast_states": from_rows("forecast_states", rows)}


def _check_periods(cells: pa.Table, bases: Sequence[pa.Table], states: Collection[int]) -> None:
    """New counts over an old base give too high a share. The CVAP of the year before may stand in."""
    counted = [_newest(table) for table in bases]
    for (level, state), year in _newest(cells).items():
        base = max(years.get((level, state), 0) for years in counted)
        if int(state) in states and 0 < base < year - 1:
            raise InputError(
                f"The tables count to {year}, but the adult citizens that they would be divided by are of "
                f"{Period(base, 5)}. Give the CVAP tabulation of {Period(year, 5)} with --cvap, or table B16008 of "
                "those years with its lines 011 and 029."
            )


def _newest(table: pa.Table) -> dict[tuple[str, str], int]:
    """The last year, by kind of place and state."""
    local = table.filter(pc.field("area_level").isin(["county", "mcd"]))
    local = local.append_column("state", pc.utf8_slice_codeunits(local["area_id"], 0, 2))
    rows = local.group_by(["area_level", "state"]).aggregate([("year", "max")]).to_pylist()
    return {(row["area_level"], row["state"]): row["year_max"] for row in rows}


def _states(table: pa.Table, levels: Collection[str] = ("county", "mcd")) -> set[int]:
    ids = table.filter(pc.field("area_level").isin(list(levels)))["area_id"]
    return {int(area_id[:2]) for area_id in ids.unique().to_pylist()}
