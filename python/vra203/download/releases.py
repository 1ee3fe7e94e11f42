"""Which five-year release of the tables a forecast takes, and what it cannot test without some of them."""

from collections.abc import Collection
from datetime import date

from vra203.download import catalogue
from vra203.download.cache import Cache, is_unpublished
from vra203.download.catalogue import FIRST_YEAR_OF_TABLES
from vra203.download.client import NoSuchFileError
from vra203.errors import InputError, RunError
from vra203.load.wording import listed
from vra203.project import read_seed

ESSENTIAL = "B16008"


def known_years() -> range:
    """The years whose lines are known."""
    rows = [row for row in read_seed("table_lines") if row["table_id"] == ESSENTIAL]
    return range(min(int(row["first_year"]) for row in rows), max(int(row["last_year"]) for row in rows) + 1)


def latest(cache: Cache, notes: list[str], states: Collection[int]) -> int:
    """The newest year whose lines are known; 0 if the run is offline and the cache has none."""
    newest = known_years()[-1]
    files = {year: catalogue.table(ESSENTIAL, year, states) for year in range(newest, FIRST_YEAR_OF_TABLES - 1, -1)}
    if cache.offline:
        return next((year for year, file in files.items() if cache.has(file)), 0)
    if newest < date.today().year - 1 and cache.can_get(catalogue.table(ESSENTIAL, newest + 1)):
        notes.append(f"The tables of {newest + 1} were passed over: this version does not know their lines.")
    doubts: list[str] = []
    for year, file in files.items():
        answer = None if cache.has(file) else cache.ask(file)
        has_older_copy = any(cache.has(files[older]) for older in files if older < year)
        # With no answer and nothing to fall back on, the download tries again and says what is wrong.
        if not isinstance(answer, Exception) or not (is_unpublished(answer) or has_older_copy):
            notes += (
                [f"The forecast is from the tables of {year}, though there may be newer. {doubts[0]}"] if doubts else []
            )
            return year
        doubts += [] if isinstance(answer, NoSuchFileError) else [str(answer)]
    raise (RunError if doubts else InputError)(
        f"No release of table {ESSENTIAL} can be had. {cache.ask(files[newest])} Download it or S1601 from "
        "https://data.census.gov as a ZIP, and give it with --tables."
    )


def left_untested(lacking: Collection[str], held: Collection[str], year: int) -> str:
    """A sentence on the groups and languages of which only the lacking tables speak."""

    def groups_in(tables: Collection[str]) -> set[str]:
        return {
            row["lmg_code"]
            for row in read_seed("table_lines")
            if row["table_id"] in tables
            and row["is_figure"] == "true"
            and (row["table_id"] in held or int(row["first_year"]) <= year <= int(row["last_year"]))
        }

    codes = groups_in(lacking) - groups_in(held)
    names = sorted(row["lmg_name"] for row in read_seed("language_groups") if row["lmg_code"] in codes)
    parts = [f"these groups untested, except where the last list has them: {listed(names, len(names))}"] * bool(names)
    parts += ["the state laws untested for every language but Spanish"] * ("C16001" in lacking)
    return f"That leaves {'; and '.join(parts)}." if parts else "That leaves no group untested."
