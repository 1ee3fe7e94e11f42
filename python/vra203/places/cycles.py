"""When the lists were issued. A list's `cycle` is its year of issue."""

import calendar

from vra203.project import read_seed

YEARS_BETWEEN_LISTS = 5
YEARS_FROM_SURVEY_TO_LIST = 2


def built_in_cycle() -> int:
    return max(int(row["cycle"]) for row in read_seed("determination_cycles"))


def is_cycle(year: int) -> bool:
    return (year - built_in_cycle()) % YEARS_BETWEEN_LISTS == 0


def list_name(cycle: int) -> str:
    """With the month, where the day of its notice in the Federal Register is known."""
    for row in read_seed("determination_cycles"):
        if int(row["cycle"]) == cycle and row["published_on"]:
            year, month, _ = map(int, row["published_on"].split("-"))
            return f"the list of {calendar.month_name[month]} {year}"
    return f"the list of {cycle}"
