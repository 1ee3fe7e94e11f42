"""The table `outlooks` in words: a place's opening sentences, and the counts with which every output starts."""

import re
from collections import defaultdict

from vra203.places import cycles
from vra203.places.search import groups
from vra203.report.results import FEDERAL, Results, Row

PLACE = "{place}"
EXPECTED = ("likely", "covered")
EXPECTATIONS = {
    "likely": "Likely covered",
    "covered": "Covered",
    "toss-up": "A toss-up",
    "carried forward": "Carried forward",
    "unlikely": "Unlikely",
    "not covered": "Not covered",
    "not tested": "Not tested",
}
CHANCE_WORDS = "Likely means a chance of 67% or more, a toss-up 34 to 66%, and unlikely 33% or less."
_CHANGES = {"gains": "Gains", "loses": "Loses", "keeps": "Keeps"}
_FORECAST_CHANGES = {
    "gains": "Likely to gain",
    "may gain": "May gain",
    "may lose": "May lose",
    "loses": "Likely to lose",
    "keeps": "Likely to keep",
}
_FORECAST_SENTENCES = {
    ("likely", "keeps"): "is likely to keep coverage for {group}, with a chance of {chance}.",
    ("likely", "gains"): "is likely to gain coverage for {group}, with a chance of {chance}.",
    ("likely", None): "is likely to be covered for {group}, with a chance of {chance}.",
    ("toss-up", "may lose"): "may lose coverage for {group}: it is a toss-up, with a {chance} chance of keeping it.",
    ("toss-up", "may gain"): "may gain coverage for {group}: it is a toss-up, with a chance of {chance}.",
    ("toss-up", None): "is a toss-up for {group}, with a {chance} chance of coverage.",
    ("unlikely", "loses"): "is likely to lose coverage for {group}: its chance of keeping it is {chance}.",
    ("unlikely", None): "is unlikely to be covered for {group}: the chance is {chance}.",
}
_OTHER_SENTENCES = {
    ("covered", "keeps"): "keeps coverage for {group} by these estimates.",
    ("covered", "gains"): "gains coverage for {group} by these estimates.",
    ("covered", None): "is covered for {group} by these estimates.",
    ("not covered", "loses"): "loses coverage for {group} by these estimates.",
    ("not covered", None): "is not covered for {group} by these estimates.",
    ("carried forward", None): "has coverage for {group} carried forward from the last list, and not tested anew.",
    ("not tested", None): "is covered for {group} now, and this run cannot tell whether it will be next.",
}
_MOST_NAMED = 4


def change_labels(run: Row) -> dict[str, str]:
    return _FORECAST_CHANGES if run["is_forecast"] else _CHANGES


def chance_in_words(percent: int) -> str:
    return {0: "under 1%", 100: "over 99%"}.get(percent, f"{percent}%")


def listed(names: list[str], most: int = 8, separator: str = ", ") -> str:
    more = f"{separator}and {len(names) - most} more" if len(names) > most else ""
    return separator.join(names[:most]) + more or "none"


def openings(results: Results, method: str, only: str | None = None) -> dict[str, list[str]]:
    """By a place's code, a sentence under the federal rules for each group that matters there."""
    sentences = defaultdict(list)
    for row in results.rows(
        "from shown_outlooks where rule_set = ? and method = ? and code = coalesce(?, code)", FEDERAL, method, only
    ):
        kind, chance = (row["expectation"], row["change"]), row["chance"]
        template = _FORECAST_SENTENCES.get(kind) or _OTHER_SENTENCES[kind]
        if chance is None:  # withheld
            template = re.sub(r"[,:][^,:]*{chance}.*", ".", template)
        if kind in _OTHER_SENTENCES and chance is not None and row["expectation"] != "not tested":
            template += " The chance that it meets the rules is {chance}."
        if row["rests_on_list"] and kind in _FORECAST_SENTENCES:
            template = template.removesuffix(".") + ", going by the last list's figure alone."
        words = template.format(group=groups()[row["lmg_code"]].label, chance=chance_in_words(chance))
        sentences[row["code"]].append(f"{PLACE} {words}")
    return sentences


def quiet_opening(run: Row, is_determined: bool) -> str:
    """For a place where no group matters."""
    if not is_determined:
        return f"{PLACE} gets no determination of its own."
    verdict = "is unlikely to be" if run["is_forecast"] else "is not"
    return f"{PLACE} {verdict} covered by the federal law for any group that this run can test."


def naming(sentence: str, area_name: str) -> str:
    """The page's `naming` does the same."""
    return sentence.replace(PLACE, area_name.rpartition(", ")[0] or area_name, 1)


def list_of_changes(results: Results) -> tuple[str, int] | None:
    """The name and the last survey year of the list against which places gain and lose, if there is an older one."""
    rows = results.rows("select max(list_year) as year from outlooks having count(change) > 0")
    if not rows:
        return None
    cycle = rows[0]["year"] + cycles.YEARS_FROM_SURVEY_TO_LIST
    name = cycles.list_name(cycle) if cycles.is_cycle(cycle) else "an unofficial list"
    return "a made-up list" if results.run["is_synthetic"] else name, rows[0]["year"]


def changes(results: Results) -> list[str]:
    """A heading, and then a line for each kind of gain and loss."""
    if not (since := list_of_changes(results)):
        return []
    rows = results.rows("from shown_outlooks where rule_set = ? and is_headline", FEDERAL)
    lines = [f"Since {since[0]}, counting a place once for each group:"]
    for change, label in change_labels(results.run).items():
        names = [f"{row['area_name']} ({row['minority_name']})" for row in rows if row["change"] == change]
        named = f". {listed(names, _MOST_NAMED, '; ')}" if names and change != "keeps" else ""
        lines.append(f"  {label}: {len(names):,}{named}")
    return lines


def coverage(results: Results) -> list[str]:
    results.connection.execute("set variable method = ?", [results.run["headline_method"]])
    rows = results.rows("from shown_outlooks where rule_set = ? and is_headline", FEDERAL)
    covered = "likely to be covered" if results.run["is_forecast"] else "covered"
    untested = results.rows("from places_without_figures order by area_name")
    states = [
        f"{row['area_name']} ({row['minority_name']}{', a toss-up' * (row['expectation'] == 'toss-up')})"
        for row in rows
        if row["area_level"] == "state" and row["expectation"] in (*EXPECTED, "toss-up", "carried forward")
    ]
    lines = [f"States {covered}: {listed(sorted(states))}"]
    if names := [row["area_name"] for row in untested if row["area_level"] == "state"]:
        lines[0] = lines[0].replace(": none", ": none that has a figure") + f". No figure for {listed(names)}"
    (counts,) = results.rows(
        """select (
                select count(*) from areas where is_jurisdiction
                and area_id not in (select unnest(?::varchar[]) except select area_id from covered_jurisdictions)
            ) as tested,
            (select count(*) from covered_pairs where may_not_qualify and not is_only_carried) as doubtful,
            (select count(*) from near_misses) as near""",
        [row["area_id"] for row in untested],
    )
    if not counts["tested"]:
        return lines
    rows = [row for row in rows if row["area_level"] in ("county", "mcd")]
    expected, toss_ups, carried = places_by_expectation(rows)
    with_figures = " that have a figure" if untested else ""
    lines.append(
        f"Jurisdictions {covered}: {len(expected):,} of {counts['tested']:,}{with_figures}. By group: {tally(rows)}"
    )
    if results.run["is_forecast"]:
        lines.append(f"A toss-up: {len(toss_ups):,} more. {CHANCE_WORDS}")
    if carried:
        lines.append(f"Only carried forward from the last official list, and not tested anew: {len(carried):,} more")
    if not results.run["is_forecast"]:
        lines.append(
            f"Close calls: {counts['doubtful']:,} covered that may not qualify, and {counts['near']:,} near misses"
        )
    return lines


def places_by_expectation(rows: list[Row]) -> tuple[set[str], set[str], set[str]]:
    """Those expected to be covered, the toss-ups, and those only carried forward. Each place counts once."""
    expected, toss_ups, carried = (
        {row["code"] for row in rows if row["expectation"] in kinds}
        for kinds in (EXPECTED, ("toss-up",), ("carried forward",))
    )
    return expected, toss_ups - expected, carried - expected - toss_ups


def tally(rows: list[Row]) -> str:
    """How many places are expected to be covered for each group or language."""
    counts: dict[str, int] = defaultdict(int)
    for row in rows:
        if row["expectation"] in EXPECTED:
            counts[row["minority_name"]] += 1
    return listed([f"{name} {count}" for name, count in sorted(counts.items(), key=lambda item: (-item[1], item[0]))])
