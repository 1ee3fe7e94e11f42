"""Downloads what `vra203 tracts` was not given."""

import zipfile
from dataclasses import replace
from pathlib import Path

from vra203.download import holdings, releases
from vra203.download.bureau_server import (
    FIRST_YEAR_OF_TABLES,
    BureauFile,
    BureauServer,
    blocks_address,
    boundaries_address,
    cvap_file,
    table_file,
)
from vra203.download.client import NoSuchFileError
from vra203.errors import InputError, RunError
from vra203.load.census.persons.finding import absolute
from vra203.load.census.summary_tables import tables_in
from vra203.load.tracts.maps import NEEDS_EXTRA, has_geopandas
from vra203.load.tracts.scope import decade_of, scope_of
from vra203.options import RunOptions

# In place of a file, --precincts takes this for the voting districts of that census.
CENSUS_PRECINCTS = "2020"
_ESSENTIAL = "B16008"
_WITHOUT = {
    _ESSENTIAL: "Download B16008 or S1601 by tract from https://data.census.gov as a ZIP, and give it with --tables.",
    "precincts": "Give your own precincts, or that file, with --precincts.",
    "C16001": "Without it, the languages other than Spanish are not told apart. Give it with --tables.",
    "cvap": "Give it with --cvap.",
    "boundaries": "Without it there is no map. Give it with --boundaries.",
    "town_blocks": "It says which tracts lie in the town. Give it with --town-blocks.",
}


def with_tract_files(options: RunOptions) -> tuple[RunOptions, list[str]]:
    scope, notes = scope_of(options), list[str]()
    server, states = BureauServer(options.base_url, offline=options.offline), [int(scope.state)]
    default_year = options.tables_year or options.year
    given = {pair for path in options.tables for pair in tables_in(absolute(path), default_year)}
    years = [year for name, year in given if name in (_ESSENTIAL, "S1601")]
    year = max(years, default=0) or options.year or max((year for _, year in given), default=0)
    year = year or releases.latest(server, _ESSENTIAL, notes)
    is_on_server = FIRST_YEAR_OF_TABLES <= year <= releases.years_of(_ESSENTIAL)[-1]
    if not (years or is_on_server):
        why = f"The Bureau's server has no such file of {year}." if year else "With --offline, the cache has no table."
        raise InputError(f"{why} {_WITHOUT[_ESSENTIAL]}")
    blocks = BureauFile(blocks_address(scope.state, scope.postal_code), _whole_zip)
    wants_census_precincts = options.precincts == CENSUS_PRECINCTS and not absolute(CENSUS_PRECINCTS).exists()
    files = {
        _ESSENTIAL: not years and table_file(_ESSENTIAL, year, states),
        "C16001": is_on_server and "C16001" not in dict(given) and table_file("C16001", year, states),
        "cvap": not options.cvap and cvap_file(year, states),
        "boundaries": not options.boundaries and BureauFile(boundaries_address(scope.state, year), _whole_zip),
        "town_blocks": scope.place.level == "mcd" and not options.town_blocks and decade_of(year) == 2020 and blocks,
        "precincts": wants_census_precincts and blocks,
    }
    if files["boundaries"] and not has_geopandas():
        files["boundaries"] = False
        notes.append(f"The page has no map. {NEEDS_EXTRA}")
    wanted = {name: file for name, file in files.items() if isinstance(file, BureauFile)}
    server.announce(list({file.address: file for file in wanted.values()}.values()))
    paths = {}
    for name, file in wanted.items():
        try:
            if not (path := server.get(file)):
                raise InputError(f"With --offline, the cache lacks {file.address.rpartition('/')[2]}.")
            paths[name] = path
        except (NoSuchFileError, RunError, InputError) as error:
            if name in (_ESSENTIAL, "precincts"):
                raise type(error)(f"{error} {_WITHOUT[name]}") from None
            notes.append(f"{error} {_WITHOUT[name]}")
    if wants_census_precincts:
        notes.append(
            "The precincts are the Census Bureau's voting districts of 2020, and many have been redrawn since."
        )
    return replace(
        options,
        tables=(*options.tables, *(paths[name] for name in (_ESSENTIAL, "C16001") if name in paths)),
        cvap=paths.get("cvap", options.cvap),
        boundaries=paths.get("boundaries", options.boundaries),
        town_blocks=paths.get("town_blocks", options.town_blocks),
        precincts=paths.get("precincts", options.precincts),
    ), notes


def _whole_zip(path: Path) -> list[holdings.Holding]:
    try:
        with zipfile.ZipFile(path) as archive:
            if archive.namelist() and archive.testzip() is None:
                return []
    except (zipfile.BadZipFile, OSError):
        pass
    raise InputError(f"{path} is not a whole zip file.")
