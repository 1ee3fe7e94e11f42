"""The states' own laws: each one's list in a few sentences, and what it means for one place."""

from collections import defaultdict
from dataclasses import dataclass

from vra203.places.search import groups, states
from vra203.report.outlook import listed, own_name, tally
from vra203.report.results import FEDERAL, Results, Row
from vra203.report.status import chance_in_words, deciding_test, status_labels

# A statement, and the points under it.
Outline = list[str]
_FEW_LANGUAGES = 6
_NEEDS = {
    "language": "It needs table B16008, S1601 or C16001, or person files with the language spoken",
    "group": "It needs tables or a crosswalk",
}


@dataclass(frozen=True)
class StateLaw:
    """`states` are those of the run in which it is law. `limits` say when it starts, and what was not tested."""

    rule_set: str
    states: list[str]
    title: str
    citation: str
    count: str
    tally: str
    limits: list[str]
    is_tested: bool
    verb: str

    def __str__(self) -> str:
        return " ".join(filter(None, [f"{self.title} ({self.citation}): {self.count}", self.tally, *self.limits]))


def state_laws(results: Results) -> list[StateLaw]:
    rows = results.rows("from headline_counts where is_headline")
    laws = []
    for name, rule in {**results.language_rules, **results.rules}.items():
        own = [state for state in results.states if state and _is_law(rule, state)]
        if name != FEDERAL and own:
            counts = [row for row in rows if row["rule_set"] == name and row["state_fips"] in own]
            laws.append(_described(results, rule, own, counts))
    return sorted(laws, key=lambda law: law.title)


def _is_law(rule: Row, state: str) -> bool:
    return bool({"US", states()[state]["state_abbreviation"]} & set((rule["states"] or "").split()))


def _described(results: Results, rule: Row, own: list[str], rows: list[Row]) -> StateLaw:
    is_by_language = rule["basis"] == "language"
    table, name = ("language_determinations", "language_name") if is_by_language else ("determinations", "lmg_name")
    code = "language_code" if is_by_language else "lmg_code"
    (tested,) = results.rows(
        f"""select list_sort(list(distinct {name})) as names,
            bool_and(rests_on = 'published figure') filter (verdicts.is_covered) as is_published
        from {table} inner join verdicts using (rule_set, method, area_level, area_id, state_fips, {code})
        where rule_set = ? and list_contains(?, state_fips) and area_level in ('county', 'mcd')""",
        *(rule["rule_set"], own),
    )
    limits = [f"It applies from {rule['starting_date']}."] if rule["starting_date"] else []
    totals = [row for row in rows if row["minority_name"] is None]
    places, untested, covered, toss_ups = (
        sum(row[name] for row in totals) for name in ("places", "untested", "covered_next", "toss_ups")
    )
    is_expected = results.run["is_forecast"] and not tested["is_published"]
    by_name = f"By {rule['basis']}: {tally(rows)}." if covered else ""
    if places > untested:
        levels = sorted({level for row in totals for level in row["area_levels"]})
        kind = " and ".join({"county": "counties", "mcd": "towns"}[level] for level in levels)
        verb = ("is" if covered == 1 else "are") + " expected to be" * is_expected
        count = f"{covered:,} of {places:,} {kind} {verb} on its list"
        count += f", and {untested:,} could not be tested." if untested else "."
        count += f" Toss-ups, on either side: {toss_ups:,}." if toss_ups else ""
        if len(tested["names"] or []) <= _FEW_LANGUAGES:
            limits.append(f"These inputs can test only {listed(tested['names'] or [], separator='; ')}.")
    else:
        kind = rule["jurisdictions"] or "counties or towns"
        count = f"These inputs cannot test it. {_NEEDS[rule['basis']]}, for the state's {kind}."
    if rule["untested_places"]:
        limits.append(f"It also reaches {rule['untested_places']}, which we do not test.")
    title = _title(rule, own[0]) if len(own) == 1 else f"The law {rule['rule_set'].replace('_', ' ')}"
    verb = "expected to be " * is_expected + "on its list"
    return StateLaw(rule["rule_set"], own, title, citation(rule), count, by_name, limits, places > untested, verb)


def _title(rule: Row, state: str) -> str:
    by_group = " by group" * rule["rule_set"].endswith("_groups")
    return f"{states()[state]['state_name']}'s own law{by_group}"


def citation(rule: Row) -> str:
    return str(rule["description"]).removesuffix(": law in New York, a what-if elsewhere")


def laws_by_place(
    results: Results, method: str, what_if: str | None = None, only: str | None = None
) -> tuple[dict[str, list[str]], dict[str, list[Outline]]]:
    """By a place's code: an opening sentence for each law of its state, and the figures under those and `what_if`."""
    findings = defaultdict(list)
    for row in results.rows(
        """from shown_outlooks where (is_state_law or rule_set = ?) and code = coalesce(?, code)
        and if(language_code is null, method = ?, is_headline)""",
        *(what_if, only, method),
    ):
        findings[row["rule_set"], row["code"]].append(row)
    rules = results.rules | results.language_rules
    sentences, outlines = defaultdict(list), defaultdict(list)
    for place in results.rows(
        "from places_under_rules where (is_state_law or rule_set = ?) and code = coalesce(?, code)", what_if, only
    ):
        rule, rows = rules[place["rule_set"]], findings[place["rule_set"], place["code"]]
        title = _title(rule, place["state_fips"]) if place["is_state_law"] else "A what-if, which is not the law here"
        nothing = f"No {rule['basis']} that this run can see meets it or nearly does."
        if not place["is_tested"]:
            nothing = "Not tested: this run lacks the figures here, or the rules do not apply to such a place."
        points = [finding(row, results.run) for row in rows] or [nothing]
        outlines[place["code"]].append([f"{title} ({citation(rule)}), by our estimates:", *points])
        if place["is_state_law"] and (verdict := _verdict(rows)):
            start = f", which applies from {rule['starting_date']}" if rule["starting_date"] else ""
            sentences[place["code"]].append(f"Under {title}{start}, {own_name(place['area_name'])} is {verdict}.")
    return sentences, outlines


def _verdict(rows: list[Row]) -> str:
    words = {
        ("covered", True): "covered",
        ("carried forward", True): "covered through a tribal area of the last list",
        ("likely", True): "likely to be covered",
        ("toss-up", True): "expected, in a toss-up, to be covered",
        ("toss-up", False): "not expected, in a toss-up, to be covered",
    }
    names = {
        kind: [row["minority_name"] for row in rows if (row["expectation"], row["is_covered"]) == kind]
        for kind in words
    }
    return ", and ".join(
        f"{words[kind]} for {listed(found, len(found), '; ' if ',' in ''.join(found) else ', ')}"
        for kind, found in names.items()
        if found
    )


def finding(row: Row, run: Row) -> str:
    """One row of `shown_outlooks`, with its figures."""
    name = row["minority_name"] if row["language_code"] else groups()[row["lmg_code"]].label
    labels = status_labels({"is_forecast": False} if row["is_published_figure"] else run)
    words = f"{name}: {labels[row['status']]}."
    if row["lep_citizens"] is not None:
        words = f"{words} {figures(row)} {deciding_test(row)}".strip()
    if row["is_published_figure"]:
        return f"{words} This is the Census Bureau's published figure."
    return words if row["chance"] is None else f"{words} The chance is {chance_in_words(row['chance'])}."


def figures(row: Row) -> str:
    margin = "" if row["lep_citizens_margin"] is None else f" ± {row['lep_citizens_margin']:,}"
    return f"{row['lep_citizens']:,}{margin} LEP citizens, {row['lep_share'] / 100:.2f}% of the voting-age citizens."
