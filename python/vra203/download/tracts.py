"""The files that `vra203 tracts` wants, beyond those that it was given."""

from vra203.download import catalogue, releases
from vra203.download.plan import Plan, Wanted
from vra203.download.releases import ESSENTIAL
from vra203.errors import InputError
from vra203.load.census.persons.finding import absolute
from vra203.load.census.summary_tables import tables_in
from vra203.load.tracts.map_files import NEEDS_EXTRA, has_geopandas
from vra203.load.tracts.scope import decade_of, scope_of
from vra203.options import RunOptions

# In place of a file, --precincts takes this for the voting districts of that census.
CENSUS_PRECINCTS = "2020"
_BY_HAND = "Download B16008 or S1601 by tract from https://data.census.gov as a ZIP, and give it with --tables."


def get_tract_files(options: RunOptions) -> Plan:
    scope, plan = scope_of(options), Plan(options)
    wants_districts = options.precincts == CENSUS_PRECINCTS and not absolute(CENSUS_PRECINCTS).exists()
    if wants_districts:
        scope.check_voting_districts()
    given = {pair for path in options.tables for pair in tables_in(absolute(path), options.tables_year or options.year)}
    years = [year for name, year in given if name in (ESSENTIAL, "S1601")]
    year = max(years, default=0) or options.year or max((year for _, year in given), default=0)
    states, wanted = [int(scope.state)], []
    year = year or releases.latest(plan.cache, plan.notes, states)
    is_on_server = catalogue.FIRST_YEAR_OF_TABLES <= year <= releases.known_years()[-1]
    if not (years or is_on_server):
        why = f"The Bureau's server has no such file of {year}." if year else "With --offline, the cache has no table."
        raise InputError(f"{why} {_BY_HAND}")
    if wants_districts and decade_of(year) != 2020:
        raise InputError(
            f"The voting districts of 2020 lie in that census's tracts, which the tables of {year} do not have. "
            "Give tables from 2020 on, or your own precincts."
        )
    if not years:
        scope.check_year(year)
        wanted.append(Wanted(catalogue.table(ESSENTIAL, year, states), _BY_HAND, is_essential=True))
    if is_on_server and "C16001" not in dict(given):
        advice = "Without it, the languages other than Spanish are not told apart. Give it with --tables."
        wanted.append(Wanted(catalogue.table("C16001", year, states), advice))
    if not options.cvap:
        wanted.append(Wanted(catalogue.cvap(year, states), "Give it with --cvap."))
    if not options.boundaries and has_geopandas():
        advice = "Without it there is no map. Give it with --boundaries."
        wanted.append(Wanted(catalogue.boundaries(scope.state, year), advice))
    elif not options.boundaries:
        plan.notes.append(f"The page has no map. {NEEDS_EXTRA}")
    if scope.place.level == "mcd" and not options.town_blocks and decade_of(year) == 2020:
        advice = "It says which tracts lie in the town. Give it with --town-blocks."
        wanted.append(Wanted(catalogue.blocks("town_blocks", scope.state, scope.postal_code), advice))
    if wants_districts:
        advice = "Give your own precincts, or that file, with --precincts."
        wanted.append(Wanted(catalogue.blocks("precincts", scope.state, scope.postal_code), advice, is_essential=True))
        if not options.precinct_names:
            advice = "Without it, the voting districts go by their codes. Give it with --precinct-names."
            wanted.append(Wanted(catalogue.district_names(scope.state, scope.postal_code), advice))
        plan.notes.append(
            "The precincts are the Census Bureau's voting districts of 2020, and many have been redrawn since."
        )
    plan.notes += plan.get(wanted).values()
    return plan
