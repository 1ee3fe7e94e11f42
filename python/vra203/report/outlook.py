"""The table `outlooks` in words: a place's opening sentences, and the counts with which every output starts."""

from collections import Counter, defaultdict

from vra203.places import cycles
from vra203.places.laws import FEDERAL_ALONE
from vra203.places.search import groups
from vra203.report.reasoning import NO_HISPANIC_FIGURE
from vra203.report.results import FEDERAL, Results, Row
from vra203.report.status import CHANCE_WORDS, chance_in_words, change_labels, deciding_test

_MOST_NAMED = 4
_VERBS = {"gains": "gain coverage", "loses": "lose coverage", "keeps": "keep coverage"}


def listed(names: list[str], most: int = 8, separator: str = ", ") -> str:
    more = f"{separator}and {len(names) - most} more" if len(names) > most else ""
    return separator.join(names[:most]) + more or "none"


def openings(results: Results, method: str, only: str | None = None) -> dict[str, list[str]]:
    """By a place's code, a federal sentence for each group that matters there, or one that none does."""
    sentences = defaultdict(list)
    for row in results.rows(
        "from shown_outlooks where rule_set = ? and method = ? and code = coalesce(?, code)", FEDERAL, method, only
    ):
        words = [_verdict(row, groups()[row["lmg_code"]].label), deciding_test(row)]
        words += ["It goes by the last list's figures alone."] * (row["rests_on_list"] and row["chance"] is not None)
        sentences[row["code"]].append(" ".join(filter(None, [own_name(row["area_name"]), *words])))
    for row in results.rows(
        """from shown_places left join (
            select distinct on (area_level, area_id) area_level, area_id, lmg_code, deciding_test, threshold, gap
            from verdicts where rule_set = ? and method = ? and gap is not null order by gap desc, lmg_code
        ) using (area_level, area_id) where code = coalesce(?, code)""",
        *(FEDERAL, method, only),
    ):
        name = own_name(row["area_name"])
        if row["is_untested"] and row["is_determined"]:
            sentences[row["code"]].append(f"{name} {NO_HISPANIC_FIGURE}")
        sentences.setdefault(row["code"], [f"{name} {_far_from_coverage(row, results.run)}"])
    return sentences


def _verdict(row: Row, group: str) -> str:
    expectation, verb = row["expectation"], _VERBS.get(row["change"])
    chance = None if row["chance"] is None else chance_in_words(row["chance"])
    if expectation == "not tested":
        return f"is covered for {group} now, and this run cannot tell whether it will be next."
    if expectation == "carried forward":
        return f"has coverage for {group} carried forward from the last list, and not tested anew."
    if expectation in ("covered", "not covered"):
        verdict = verb.replace(" ", "s ") if verb else f"is {expectation}"
        return (
            f"{verdict} for {group} by these estimates."
            + f" The chance that it meets the rules is {chance}." * bool(chance)
        )
    word = "expected" if expectation == "toss-up" else "likely"
    if not (verb or row["is_covered"]):
        word = "not expected" if expectation == "toss-up" else "unlikely"
    doubt = ", but it is a toss-up" * (expectation == "toss-up")
    doubt += f": its chance of coverage is {chance}" * bool(chance)
    return f"is {word} to {verb or 'be covered'} for {group}{doubt}."


def _far_from_coverage(row: Row, run: Row) -> str:
    if not row["is_determined"]:
        return "gets no determination of its own."
    verdict = "is unlikely to be" if run["is_forecast"] else "is not"
    nearest = f" The nearest is {groups()[row['lmg_code']].label}. {deciding_test(row)}" if row["lmg_code"] else ""
    return f"{verdict} covered by the federal law for any group that this run can test.{nearest} {FEDERAL_ALONE}"


def own_name(area_name: str) -> str:
    """Without its state."""
    return area_name.rpartition(", ")[0] or area_name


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
    rows = results.rows("from shown_outlooks where rule_set = ? and is_headline and change is not null", FEDERAL)
    local = [row for row in rows if row["area_level"] in ("county", "mcd")]
    lines, labels = [f"Since {since[0]}, counting a place once for each group:"], change_labels(results.run)
    for change, label in labels.items() if local else ():
        names = [f"{row['area_name']} ({row['minority_name']})" for row in local if row["change"] == change]
        named = f". {listed(names, _MOST_NAMED, '; ')}" if names and change != "keeps" else ""
        lines.append(f"  {label}: {len(names):,}{named}")
    if others := Counter(row["change"] for row in rows if row["area_level"] not in ("county", "mcd")):
        counts = ", ".join(f"{label.lower()} {others[change]:,}" for change, label in labels.items())
        lines.append(f"  States and tribal areas, counted apart: {counts}")
    return lines


def coverage(results: Results) -> list[str]:
    is_forecast = results.run["is_forecast"]
    covered = "expected to be covered" if is_forecast else "covered"
    states = [
        f"{row['area_name']} ({row['minority_name']}{', a toss-up' * (row['expectation'] == 'toss-up')})"
        for row in results.rows(
            "from outlooks where rule_set = ? and is_headline and is_covered and area_level = 'state'", FEDERAL
        )
    ]
    lines = [f"States {covered}: {listed(sorted(states))}"]
    if lacking := results.rows("from places_without_figures where area_level = 'state' order by area_name"):
        names = listed([row["area_name"] for row in lacking])
        lines[0] = lines[0].replace(": none", ": none that has a figure") + f". No figure for {names}"
    rows = results.rows("from headline_counts where rule_set = ? and is_headline and state_fips is null", FEDERAL)
    counts = next((row for row in rows if row["minority_name"] is None), None)
    if not counts or counts["places"] == counts["untested"]:
        return lines
    if counts["covered_now"] is not None:
        lines.append(f"Jurisdictions on the list in force: {counts['covered_now']:,}")
    lines.append(
        f"Jurisdictions {covered}: {counts['covered_next']:,} of {counts['places']:,}. By group: {tally(rows)}"
    )
    if counts["resting_on_list"]:
        lines.append(f"Of those, going by the last list's figures alone: {counts['resting_on_list']:,}")
    if counts["untested"]:
        lines.append(f"Not tested, and not to be read as uncovered: {counts['untested']:,}")
    if counts["covered_now_untested"]:
        lines.append(
            "Not counted as covered next, but covered now for a group that this run cannot test: "
            f"{counts['covered_now_untested']:,}"
        )
    if is_forecast:
        return [*lines, f"Toss-ups, on either side: {counts['toss_ups']:,}. {CHANCE_WORDS}"]
    (close,) = results.rows(
        """select count(*) filter (status = 'close call') as doubtful, count(*) filter (status = 'near miss') as near
        from outlooks where rule_set = ? and is_headline and area_level in ('county', 'mcd')""",
        FEDERAL,
    )
    return [
        *lines,
        f"Close calls: {close['doubtful']:,} covered that may not qualify, and {close['near']:,} near misses",
    ]


def tally(rows: list[Row]) -> str:
    """From rows of `headline_counts`, how many places are covered for each group or language."""
    counts: Counter[str] = Counter()
    for row in rows:
        counts[row["minority_name"]] += row["covered_next"] if row["minority_name"] else 0
    return listed(
        [f"{name} {count}" for name, count in sorted((+counts).items(), key=lambda item: (-item[1], item[0]))]
    )
