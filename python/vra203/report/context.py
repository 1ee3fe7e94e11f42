"""A run's places among all real ones, and the list in force beside its results."""

from vra203.load.census.official_dating import fingerprints, known_fingerprints
from vra203.places import cycles
from vra203.places.laws import named_laws
from vra203.places.list_in_force import ListInForce
from vra203.places.official_list import Scope
from vra203.places.search import Place, real_places, states
from vra203.report.results import Results

NO_REAL_LIST = "This run is on made-up data, so no real list is shown."
_MOST_STATES_NAMED = 6


def run_places(results: Results) -> list[Place]:
    rows = results.rows("from places order by area_name, area_level, area_id")
    return [
        Place(row["area_level"], row["area_id"], row["area_name"], row["state_fips"], row["county_id"]) for row in rows
    ]


def places_outside(inside: list[Place]) -> list[Place]:
    codes = {place.code for place in inside}
    return [place for place in real_places() if place.code not in codes]


def why_outside(results: Results, place: Place) -> str:
    """In words that hold for every place of its level and state."""
    state = states()[place.state]["state_name"] if place.state else None
    if state is None:
        return "This run has no figures for this tribal area."
    if place.state in results.run["partial_states"]:
        return f"The person files hold only part of {state}, so this run has no result here."
    if place.state not in results.states:
        return f"{state} is not in this run."
    if place.level == "mcd":
        return f"This run has no figures for this town. `vra203 forecast` gives the towns of {state}."
    return "This run has no figures for this place."


def list_in_force(results: Results) -> ListInForce | None:
    if results.run["is_synthetic"]:
        return None
    rows = results.rows("from official_coverage")
    if not rows:
        return ListInForce.built_in()
    is_given = rows[0]["cycle"] > results.rows("select max(cycle) as cycle from determination_cycles")[0]["cycle"]
    scope = Scope(results.run["official_states"], results.run["official_groups"]) if is_given else None
    return ListInForce(rows, rows[0]["cycle"], scope=scope)


def other_laws(results: Results) -> dict[str, list[str]]:
    """By state of the run, the laws that we name and do not compute."""
    found = {state: named_laws(state) for state in results.states if not results.run["is_synthetic"]}
    return {state: laws for state, laws in found.items() if laws}


def compared_list(results: Results, table: str = "compared_list") -> tuple[str, str | None]:
    """The name of the list in `table`, and a warning if it is not the latest, or is newer than the run."""
    year = results.rows(f"select max(year) as year from {table}")[0]["year"]
    cycle = year + cycles.YEARS_FROM_SURVEY_TO_LIST
    name = cycles.list_name(cycle) if cycles.is_cycle(cycle) else "an unofficial list"
    covered = results.connection.sql(f"from {table} where is_covered and area_level in ('county', 'mcd')").df()
    if (known := known_fingerprints().get(cycle)) and not fingerprints(covered).items() <= known.items():
        name = f"an altered list of {cycle}"
    return f"{'a made-up list' if results.run['is_synthetic'] else name} (data to {year})", list_warning(results, year)


def list_warning(results: Results, year: int) -> str | None:
    """For a comparison with a list whose survey ends in `year`."""
    if results.run["is_synthetic"]:
        return None
    if year > results.last_year:
        return "That list is newer than this run's data, so a pair called dropped is one that the list does cover."
    if year + cycles.YEARS_FROM_SURVEY_TO_LIST < (latest := cycles.built_in_cycle()):
        return f"That is not the latest list: some of these changes were made by {cycles.list_name(latest)}."
    return None


def states_left_out(results: Results) -> list[str]:
    """Sentences that name the states with no results, and those whose towns have none."""
    missing = [code for code in states() if code not in results.states]
    townless = results.rows(
        """select state_fips from areas inner join states using (state_fips) where is_town_state
        group by all having bool_or(area_level = 'county') and not bool_or(area_level = 'mcd') order by all"""
    )
    sentences = []
    if missing:
        is_short = len(results.states) <= _MOST_STATES_NAMED
        named = f"every state but {_names(results.states)}" if is_short else _names(missing)
        sentences.append(f"Left out, since they are not in the input: {named}.")
    if townless:
        names = _names([row["state_fips"] for row in townless])
        sentences.append(f"Left out, since the law there applies to towns, which this run cannot see: {names}.")
    return sentences


def _names(codes: list[str]) -> str:
    column = "state_name" if len(codes) <= _MOST_STATES_NAMED + 2 else "state_abbreviation"
    return ", ".join(states()[code][column] for code in codes)
