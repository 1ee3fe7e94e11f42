"""What must hold of every row of one person file, whatever its year, and the profile that the same pass takes."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from vra203.errors import InputError
from vra203.load.census import known_codes
from vra203.load.census.persons.columns import GROUP_CODES, REPLICATE_WEIGHTS, SPLIT, parts_of
from vra203.load.census.persons.conversion import Part
from vra203.load.database import literal, one_of
from vra203.load.formats.cells import SENTINEL, sentinel_problem
from vra203.load.wording import cell_error, shown

# A housing file joined to the persons leaves a row for each vacant unit, with nothing in the person's columns.
_IS_VACANT = "(coalesce(PWGTP, 0) = 0 and coalesce(AGEP, 0) <= 0 and coalesce(CIT, 0) <= 0)"
IN_SCOPE = f"ST is distinct from {known_codes.PUERTO_RICO} and not {_IS_VACANT}"
_LARGEST_WEIGHT = 10**8
# A SERIALNO that starts with its year goes on with nine digits, or with two letters and a number.
_DATED_SERIAL = re.compile(r"20\d\d(\d{9}|[A-Z]{2}\d+)")
# The lowest and highest code, and whether a blank is allowed. 0 is how the Census API writes a blank.
_RANGES = {
    "AGEP": (0, 125, False),
    "CIT": (1, 5, False),
    "ENG": (0, 4, True),
    "SCHL": (0, 24, True),
    "HISP": (1, 24, False),
    "HSGP": (0, 6, True),
    "SEX": (1, 2, False),
    "RAC1P": (1, 9, False),
    "MCD": (0, 99999, True),
    "AIANHH": (0, 9999, True),
    "ANRC": (0, 99999, True),
    "SYNTHETIC": (0, 1, True),
}
_SPLIT_RANGES = {"PUMA": (1, 99999), "RAC2P": (1, 9999), "RAC3P": (1, 999), "YOEP": (1890, 2100)}


@dataclass(frozen=True)
class Rule:
    column: str
    is_broken: str  # in SQL
    problem: str  # what follows the value in the message


@dataclass(frozen=True, kw_only=True)
class Profile:
    """Facts about one part, with Puerto Rico and vacant units left out of all but the first three."""

    rows: int
    puerto_rico: int
    vacant_units: int
    adults: int
    state_years: list[tuple[int, int | None]]  # each state with each year that starts a SERIALNO there
    state_weights: list[tuple[int, float]]
    adjustments: list[int]
    highest_schooling: int
    latest_entry: int
    home_lands: int
    is_synthetic: bool
    has_real_persons: bool  # some row is not marked as synthetic
    repeats_groups: bool

    @property
    def states(self) -> set[int]:
        return {state for state, _ in self.state_years}


def check_part(connection: duckdb.DuckDBPyConnection, part: Part) -> Profile:
    try:
        rules = list(_rules(part))
        profile, is_broken = _take_profile(connection, part, rules)
        if is_broken:
            enforce(connection, part, rules)
        enforce(connection, part, _replicate_rules(part))
    except (duckdb.Error, pa.ArrowInvalid, OSError) as error:
        # Nothing is written here, so any other failure on a user's own Parquet file is a fault in that file.
        if part.is_copy or isinstance(error, duckdb.OutOfMemoryException | duckdb.InterruptException):
            raise
        reason = str(error).partition("\n")[0]
        raise InputError(f"{part.label} is truncated or damaged ({reason}). Copy it again.") from None
    if profile.rows == profile.vacant_units:
        raise InputError(
            f"{part.label} is empty: it has a header and no persons. Give a file with rows, or leave it out."
        )
    if profile.state_years and not profile.adults:
        raise InputError(
            f"{part.label}, column {part.headers['AGEP']}: it holds only children, no one aged 18 or over. "
            "Give a file with the adults, and age in years."
        )
    return profile


def enforce(connection: duckdb.DuckDBPyConnection, part: Part, rules: Iterable[Rule]) -> None:
    """Raises an InputError at the first row that breaks a rule."""
    rules = list(rules)
    if not rules:
        return
    rows = f"{part.sql(with_rows=True)} where {IN_SCOPE}"
    firsts = ", ".join(f"min(case when {rule.is_broken} then place end)" for rule in rules)
    places = connection.execute(f"select {firsts} from {rows}").fetchall()[0]
    broken = [(place, index) for index, place in enumerate(places) if place is not None]
    if not broken:
        return
    place, rule = min(broken)[0], rules[min(broken)[1]]
    query = f"select arg_min_null({rule.column}, place), count(*) from {rows} and ({rule.is_broken})"
    value, count = connection.execute(query).fetchall()[0]
    is_sentinel = isinstance(value, int | float) and 9 * SENTINEL <= value <= SENTINEL
    problem = sentinel_problem(value) if is_sentinel else f"{shown(value)} {rule.problem}"
    others = f" ({count:,} rows have this fault.)" if count > 1 else ""
    raise cell_error(part.label, place, part.headers[rule.column], problem + others)


def _outside(part: Part, name: str, lowest: int, highest: int) -> str:
    outside = f"{name} < {lowest} or {name} > {highest}"
    return outside if part.is_whole(name) else f"{outside} or {name} <> floor({name})"


def _not_a_weight(name: str, lowest: int) -> str:
    """In DuckDB, NaN is greater than every number."""
    return f"{name} is null or {name} < {lowest} or {name} > {_LARGEST_WEIGHT}"


def _not_among(part: Part, name: str, codes: Iterable[int]) -> str:
    """The test is a look-up by position, which DuckDB does much faster than a long `in` list."""
    allowed = set(codes)
    flags = ", ".join("false" if code in allowed else "true" for code in range(max(allowed) + 1))
    return f"case when {_outside(part, name, 0, max(allowed))} then true else [{flags}][{name}::integer + 1] end"


def _rules(part: Part) -> Iterator[Rule]:
    has = part.headers
    yield Rule(
        "ST",
        f"ST is null or {_not_among(part, 'ST', known_codes.states())}",
        "is not the FIPS code of a state or of the District of Columbia. Correct it, or remove the row.",
    )
    for name, (lowest, highest, allows_blank) in _RANGES.items():
        if name in has:
            yield Rule(
                name,
                _outside(part, name, lowest, highest) + ("" if allows_blank else f" or {name} is null"),
                f"is not a code of {name}, which runs from {1 if allows_blank else lowest} to {highest}. "
                "Use PUMS coding.",
            )
    yield Rule("SCHL", "AGEP >= 18 and coalesce(SCHL, 0) = 0", "gives an adult no schooling code. Put the code in.")
    yield Rule(
        "PWGTP",
        _not_a_weight("PWGTP", 0),
        "is not a weight, which cannot be missing or negative. Give every person a weight of 0 or more.",
    )
    for name, is_blank in (
        ("SERIALNO", "coalesce(SERIALNO, '') = ''"),
        ("SPORDER", "try_cast(SPORDER as integer) is null"),
    ):
        if name in has:
            yield Rule(name, is_blank, f"does not identify the person. Fill in {name}, or remove the column.")
    for variable in SPLIT:
        yield from _split_rules(part, variable)
    for name in GROUP_CODES:
        if name in has:
            yield Rule(
                name,
                f"{name} is not null and {_not_among(part, name, {0, *known_codes.race_groups()})}",
                "is not the code of an Asian or tribal group. Use an lmg_code of language_groups, or leave it blank.",
            )
    if "CTY" in has:
        is_foreign = "CTY > 999 and (CTY - ST * 1000::double) not between 1 and 999"
        yield Rule(
            "CTY",
            f"CTY is null or {_outside(part, 'CTY', 1, 99999)} or ({is_foreign})",
            "is not a county of this row's state. Give its FIPS code, of three digits or of five.",
        )
    if "MCD" in has:
        yield Rule(
            "MCD",
            f"coalesce(MCD, 0) = 0 and ST in {one_of(known_codes.town_states())}",
            "names no town, in a state whose jurisdictions are towns. Give the five-digit code, or remove the column.",
        )


def _split_rules(part: Part, variable: str) -> Iterator[Rule]:
    names = parts_of(variable, part.headers)
    lowest, highest = _SPLIT_RANGES[variable]
    problem = f"is not a code of {variable}. Use PUMS coding."
    for name in names:
        unused = "(0)" if name == variable else "(0, -9, -999)"
        yield Rule(name, f"({_outside(part, name, lowest, highest)}) and {name} not in {unused}", problem)
    if names and variable != "YOEP":
        filled = " + ".join(f"(coalesce({name}, 0) > 0)::integer" for name in names)
        if names != [variable]:
            problem = (
                f"leaves the person without exactly one code of {variable}. A five-year file splits it in two columns, "
                f"and each row fills one: give both (this file has {', '.join(names)})."
            )
        yield Rule(names[0], f"{filled} <> 1", problem)


def _replicate_rules(part: Part) -> Iterator[Rule]:
    """Rules for the replicate weights that hold a bad value, so that the slow search for its row is seldom made."""
    if REPLICATE_WEIGHTS[0] not in part.headers:
        return
    with pq.ParquetFile(part.parquet) as file:
        positions = {file.schema.column(index).path: index for index in range(len(file.schema))}
        groups = [file.metadata.row_group(index) for index in range(file.num_row_groups)]
        for name in REPLICATE_WEIGHTS:
            stored = part.stored(name)
            # Statistics pass over NaN, which only a user's own floating-point column can hold.
            trusts_statistics = part.is_copy or part.is_whole(name)
            if not all(
                (trusts_statistics and _statistics_are_clear(group.column(positions[stored]).statistics))
                or _values_are_clear(file.read_row_group(index, [stored], use_threads=False)[0])
                for index, group in enumerate(groups)
            ):
                yield Rule(
                    name,
                    _not_a_weight(name, -_LARGEST_WEIGHT),
                    "is not a replicate weight. Give every person a number, which may be 0 or negative.",
                )


def _statistics_are_clear(statistics: pq.Statistics | None) -> bool:
    if statistics is None or not (statistics.has_min_max and statistics.has_null_count):
        return False
    return statistics.null_count == 0 and max(-statistics.min, statistics.max) <= _LARGEST_WEIGHT


def _values_are_clear(column: pa.ChunkedArray) -> bool:
    values = column.to_numpy()  # a null becomes NaN, which fails both comparisons
    return bool(float(values.min(initial=0)) >= -_LARGEST_WEIGHT and float(values.max(initial=0)) <= _LARGEST_WEIGHT)


def _take_profile(connection: duckdb.DuckDBPyConnection, part: Part, rules: list[Rule]) -> tuple[Profile, bool]:
    has = part.headers
    groups = [name for name in GROUP_CODES if name in has]
    repeats = [
        f"({name} > 0 and {name} in ({', '.join(groups[:index])}))" for index, name in enumerate(groups) if index
    ]
    has_second = f"coalesce({', '.join(groups[1:])}) is not null"  # which few persons do, and is quick to test
    entries = [f"case when CIT <> 1 then {name} end" for name in parts_of("YOEP", has)]
    lands = known_codes.HAWAIIAN_HOME_LANDS
    measures = {
        "state": "try_cast(ST as integer)",
        "year": _serial_year(connection, part),
        "adjustment": "try_cast(round(ADJINC * if(ADJINC < 10, 1e6, 1)) as integer)"
        if "ADJINC" in has
        else "null::integer",
        "is_vacant": _IS_VACANT,
        "rows": "count(*)",
        "weight": "coalesce(sum(PWGTP::double), 0)",
        "adults": "count(case when AGEP >= 18 then 1 end)",
        "schooling": "try_cast(max(SCHL) as integer)",
        "entry": f"try_cast(max(greatest({', '.join(entries)})) as integer)" if entries else "0",
        "home_lands": f"count(case when AIANHH between {lands[0]} and {lands[-1]} then 1 end)"
        if "AIANHH" in has
        else "0",
        "synthetic": "max(SYNTHETIC) = 1" if "SYNTHETIC" in has else "false",
        "real": "min(coalesce(SYNTHETIC, 0)) = 0" if "SYNTHETIC" in has else "true",
        "repeats": f"count(case when {has_second} and ({' or '.join(repeats)}) then 1 end)" if repeats else "0",
        "broken": f"count(case when {' or '.join(f'({rule.is_broken})' for rule in rules)} then 1 end)",
    }
    query = f"select {', '.join(measures.values())} from {part.sql()} group by 1, 2, 3, 4"
    cells = [dict(zip(measures, row, strict=True)) for row in connection.execute(query).fetchall()]
    kept = [cell for cell in cells if cell["state"] != known_codes.PUERTO_RICO and not cell["is_vacant"]]
    weights: Counter[int] = Counter()
    for cell in kept:
        weights[cell["state"]] += cell["weight"]
    profile = Profile(
        rows=sum(cell["rows"] for cell in cells),
        puerto_rico=sum(cell["rows"] for cell in cells if cell["state"] == known_codes.PUERTO_RICO),
        vacant_units=sum(cell["rows"] for cell in cells if cell["is_vacant"]),
        state_weights=list(weights.items()),
        adults=sum(cell["adults"] for cell in kept),
        state_years=list({(cell["state"], cell["year"]) for cell in kept}),
        adjustments=sorted({cell["adjustment"] for cell in kept} - {None}),
        highest_schooling=max((cell["schooling"] or 0 for cell in kept), default=0),
        latest_entry=max((cell["entry"] or 0 for cell in kept), default=0),
        home_lands=sum(cell["home_lands"] for cell in kept),
        is_synthetic=any(cell["synthetic"] for cell in cells),
        has_real_persons=any(cell["real"] for cell in kept),
        repeats_groups=any(cell["repeats"] for cell in kept),
    )
    return profile, any(cell["broken"] for cell in kept)


def _serial_year(connection: duckdb.DuckDBPyConnection, part: Part) -> str:
    """SQL for the year that starts SERIALNO. Comparing with each possible year is far faster than cutting text."""
    if "SERIALNO" not in part.headers:
        return "null::integer"
    ends = connection.execute(f"select min(SERIALNO), max(SERIALNO) from {part.sql()}").fetchall()[0]
    if not all(_DATED_SERIAL.fullmatch(serial or "") for serial in ends):
        return "null::integer"
    years = range(int(ends[0][:4]), int(ends[1][:4]) + 1)
    return f"case {' '.join(f'when SERIALNO < {literal(str(year + 1))} then {year}' for year in years)} end"
