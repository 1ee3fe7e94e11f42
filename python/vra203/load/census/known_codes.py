"""The seeds, in the shapes that the readers look things up in."""

from functools import cache

from vra203.project import read_seed

PUERTO_RICO = 72
ALASKA = 2
# After Hurricane Katrina the PUMS files gave three Louisiana PUMAs one code.
LOUISIANA, MERGED_PUMA, PUMAS_MERGED = 22, 77777, (1801, 1802, 1905)
HAWAIIAN_HOME_LANDS = range(5000, 5500)
NO_TRIBAL_AREA = (0, 9999)
NO_CORPORATION = (0, 99999)
MARGIN_PER_STANDARD_ERROR = 1.645


@cache
def states() -> frozenset[int]:
    return frozenset(int(row["state_fips"]) for row in read_seed("states"))


@cache
def town_states() -> frozenset[int]:
    return frozenset(int(row["state_fips"]) for row in read_seed("states") if row["is_town_state"] == "true")


@cache
def counties() -> frozenset[str]:
    return frozenset(row["county_id"] for row in read_seed("counties"))


@cache
def places_in(year: int) -> dict[str, list[str]]:
    """The counties and the towns that a table of that year must have, by level, each in the Bureau's order."""
    return {
        level: [
            row[key]
            for row in sorted(read_seed(seed), key=lambda row: (row["county_id"], row[key]))
            if row["first_year"] and int(row["first_year"]) <= year <= int(row["last_year"] or year)
        ]
        for level, seed, key in (("county", "counties", "county_id"), ("mcd", "towns", "town_id"))
    }


@cache
def town_counties() -> dict[str, str]:
    return {row["town_id"]: row["county_id"] for row in read_seed("towns")}


@cache
def race_groups() -> frozenset[int]:
    """The `lmg_code` of every Asian and tribal group."""
    return frozenset(int(row["lmg_code"]) for row in read_seed("language_groups") if row["family"] != "hispanic")


@cache
def hispanic_code_by_group() -> dict[int, int]:
    """One HISP code that stands for each of the six groups."""
    return {
        int(row["hispanic_group"]): int(row["code"]) for row in read_seed("hispanic_codes") if row["hispanic_group"]
    }


@cache
def vintages() -> dict[int, dict[str, int]]:
    return {int(row["year"]): {name: int(value) for name, value in row.items()} for row in read_seed("pums_vintages")}


def vintage(year: int) -> dict[str, int]:
    """The code books of a year, or of the nearest year that is known."""
    return vintages()[min(max(year, min(vintages())), max(vintages()))]


def race_codes(variable: str, code_book: int) -> set[int]:
    rows = read_seed("race_codes")
    return {int(row["code"]) for row in rows if row["variable"] == variable and int(row["code_book"]) == code_book}


def schooling_codes(code_book: int) -> set[int]:
    return {int(row["code"]) for row in read_seed("schooling_codes") if int(row["code_book"]) == code_book}
