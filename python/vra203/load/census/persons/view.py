"""The SQL that shows the parts as the one relation `inputs.persons`."""

from collections.abc import Collection, Sequence

from vra203.load.census import known_codes
from vra203.load.census.persons.checks import IN_SCOPE, Profile
from vra203.load.census.persons.columns import GROUP_CODES, REPLICATE_WEIGHTS, parts_of
from vra203.load.census.persons.conversion import Part
from vra203.load.census.persons.ipums import RACED_BOOK
from vra203.load.census.persons.languages import language_sql
from vra203.load.database import one_of, read_parquet
from vra203.places.successions import renamings


def persons_sql(parts: Sequence[tuple[Part, Profile]], books: dict[str, int], switched_off: Collection[str]) -> str:
    """Files of one shape share one scan."""
    repeats_groups = any(profile.repeats_groups for _, profile in parts)
    scope = f" where {IN_SCOPE}" if any(profile.puerto_rico or profile.vacant_units for _, profile in parts) else ""
    shapes: dict[str, list[Part]] = {}
    for part, _ in parts:
        shapes.setdefault(f"{part.columns_sql()} {part.types} {part.books}", []).append(part)
    has_pumas_of_each_year = any(part.has_pumas_of_each_year for part, _ in parts)
    selects = []
    for alike in shapes.values():
        has = set(alike[0].headers) - set(switched_off)
        columns = _places(has, books) | _traits(has, books | alike[0].books) | _groups(has, repeats_groups)
        if has_pumas_of_each_year and "MULTYEAR" in has:
            vintages = " ".join(
                f"when {year} then {row['puma_vintage']}" for year, row in known_codes.vintages().items()
            )
            columns["puma_vintage"] = (f"case MULTYEAR {vintages} end", "smallint")
        listing = [f"({value})::{kind} as {name}" for name, (value, kind) in columns.items()] + _weights(alike[0])
        source = f"select {alike[0].columns_sql()} from {read_parquet(part.parquet for part in alike)}"
        selects.append(f"select {', '.join(listing)} from ({source}){scope}")
    return "\nunion all\n".join(selects)


def no_persons_sql() -> str:
    """The same columns, and no rows."""
    columns = _places((), {}) | _traits((), {"SCHL": 0}) | _groups((), False)
    kinds = {name: kind for name, (_, kind) in columns.items()}
    kinds |= {f"weight_{number}": "integer" for number in range(len(REPLICATE_WEIGHTS) + 1)}
    return f"select {', '.join(f'null::{kind} as {name}' for name, kind in kinds.items())} where false"


def _coalesced(variable: str, has: Collection[str]) -> str:
    names = parts_of(variable, has)
    if names == [variable] and variable != "YOEP":
        return variable
    return f"case {' '.join(f'when {name} > 0 then {name}' for name in names)} end" if names else "null"


def _book(variable: str, has: Collection[str], books: dict[str, int]) -> str:
    names = parts_of(variable, has)
    if len(names) < 2:
        return str(books[names[0]]) if names else "null"
    return f"case {' '.join(f'when {name} > 0 then {books[name]}' for name in names)} end"


def _present(level: str, code: str, unit: int) -> str:
    cases = " ".join(f"when {old} then {new % unit}" for old, new in renamings(level).items())
    return f"case ST::integer * {unit} + {code} {cases} else {code} end"


def _places(has: Collection[str], books: dict[str, int]) -> dict[str, tuple[str, str]]:
    lands = known_codes.HAWAIIAN_HOME_LANDS
    is_tribal = f"AIANHH not in {one_of(known_codes.NO_TRIBAL_AREA)} and AIANHH not between {lands[0]} and {lands[-1]}"
    is_town = f"MCD > 0 and ST in {one_of(known_codes.town_states())}"
    located = {
        "county": ("CTY", _present("county", "CTY::integer % 1000", 1000), "smallint"),
        "mcd": ("MCD", f"case when {is_town} then {_present('mcd', 'MCD', 100_000)} end", "integer"),
        "aianhh": ("AIANHH", f"case when {is_tribal} then AIANHH end", "smallint"),
        "anrc": ("ANRC", f"case when ANRC not in {one_of(known_codes.NO_CORPORATION)} then ANRC end", "integer"),
        "household_id": ("SERIALNO", "hash(ST::integer, SERIALNO)", "ubigint"),
    }
    return {
        "state": ("ST", "smallint"),
        "puma": (_coalesced("PUMA", has), "integer"),
        "puma_vintage": (_book("PUMA", has, books), "smallint"),
        **{name: (value if column in has else "null", kind) for name, (column, value, kind) in located.items()},
        "is_group_quarters": ("SERIALNO like '20__GQ%'" if "SERIALNO" in has else "false", "boolean"),
    }


def _traits(has: Collection[str], books: dict[str, int]) -> dict[str, tuple[str, str]]:
    by_group = " ".join(f"when {group} then {code}" for group, code in known_codes.hispanic_code_by_group().items())
    values = {
        "age": "AGEP",
        "sex": "SEX" if "SEX" in has else "null",
        "cit": "CIT",
        "eng": "nullif(ENG, 0)",
        "schl": "nullif(SCHL, 0)",
        "schl_book": str(books["SCHL"]),
        "hisp": "HISP" if "HISP" in has else f"case HSGP {by_group} else 1 end",
        "rac1p": "RAC1P" if "RAC1P" in has else "null",
        "rac2p": _coalesced("RAC2P", has),
        "rac2p_book": _book("RAC2P", has, books),
        "rac3p": _coalesced("RAC3P", has),
        "rac3p_book": _book("RAC3P", has, books),
        # The Census API gives those born in the US the year before the lowest real code.
        "yoep": f"case when CIT <> 1 then {_coalesced('YOEP', has)} end",
        **language_sql(has),
    }
    if "RACED" in has:
        values |= {"rac2p": "RACED", "rac2p_book": str(RACED_BOOK)}
    return {name: (value, "smallint") for name, value in values.items()}


def _groups(has: Collection[str], repeats_groups: bool) -> dict[str, tuple[str, str]]:
    columns = {}
    for index, name in enumerate(GROUP_CODES):
        value = f"nullif({name}, 0)" if name in has else "null"
        earlier = [other for other in GROUP_CODES[:index] if other in has]
        if repeats_groups and earlier and name in has:
            value = f"case when {name} in ({', '.join(earlier)}) then null else {value} end"
        columns[name.lower()] = (value, "smallint")
    return columns


def _weights(part: Part) -> list[str]:
    casts = {"int16": "", "int32": "", "int64": "", "double": "", "float": "::double"}
    return [
        f"{name + casts.get(part.types[name], '::integer') if name in part.types else 0} as weight_{number}"
        for number, name in enumerate(("PWGTP", *REPLICATE_WEIGHTS))
    ]
