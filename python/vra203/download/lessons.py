"""The files that a forecast learns from: the complete last list, and the tables and CVAP of that list's years."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from vra203.download import holdings
from vra203.download.bureau_server import (
    FIRST_YEAR_OF_TABLES,
    BureauFile,
    BureauServer,
    cvap_file,
    list_file,
    table_file,
)
from vra203.download.client import NoSuchFileError
from vra203.errors import RunError
from vra203.load.census import known_codes
from vra203.load.census.persons.finding import absolute
from vra203.options import RunOptions
from vra203.project import read_seed


@dataclass(frozen=True)
class Lessons:
    """By the option that would give each. They are all optional, and the others are of no use without the list."""

    files: tuple[tuple[str, BureauFile], ...] = ()

    def added_to(self, options: RunOptions, server: BureauServer, notes: list[str]) -> RunOptions:
        for option, file in self.files:
            try:
                path = server.get(file)
            except (NoSuchFileError, RunError) as error:
                notes.append(f"{error} The forecast would learn from it: if you can get it, give it with --{option}.")
                path = None
            if option == "official":
                if not path:
                    break
                options = replace(options, official=path, official_year=None)
            elif path:
                given = getattr(options, option) or ()
                paths = (*((given,) if isinstance(given, str) else given), path)
                options = replace(options, tables=paths) if option == "tables" else replace(options, cvap=paths)
        return options


def wanted_lessons(
    options: RunOptions, year: int, tables: Collection[str], given: Collection[tuple[str, int]], cache: Path
) -> Lessons:
    """`year` is the forecast's. `given` has the name and year of each table and CVAP file that the user gave."""
    files = []
    if options.official:
        # Only reading the list tells its years, which takes seconds, and a user with older files of each needs none.
        if {*tables, holdings.CVAP} <= {name for name, last in given if 0 < last < year - 1}:
            return Lessons()
        path, read = absolute(options.official), partial(holdings.list_holdings, year=options.official_year)
        held = holdings.remembered(cache, path, [str(path), options.official_year], read)
        then = next((holding.year for holding in held if not holding.is_synthetic), 0)
    else:
        last = max(read_seed("determination_cycles"), key=lambda row: int(row["cycle"]))
        then = int(last["last_survey_year"]) if last["address"] else 0
        files = [("official", list_file(last["address"], then))]
    # A list of the forecast's own years would give the answer away.
    if not FIRST_YEAR_OF_TABLES <= then < year:
        return Lessons()
    files += [("tables", table_file(name, then, known_codes.states())) for name in tables if (name, then) not in given]
    # Beside another file, a given one would be dated by its name and no longer by --cvap-year.
    if (holdings.CVAP, then) not in given and not options.cvap_year:
        files.append(("cvap", cvap_file(then, known_codes.states())))
    return Lessons(tuple(files))
