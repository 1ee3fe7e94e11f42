"""Why an area is or is not covered, in plain words.

The wording is chosen here and only here. It has blanks such as {lep_share}, for the columns of
the view `figures`. A million determinations share a few thousand wordings, so the page can carry them all.
"""

from dataclasses import dataclass, field

from vra203.report.results import METHOD_LABELS, Results, Row
from vra203.report.status import STATUSES, Status, chance_in_words, status_label

GLOSSARY = (
    "LEP citizens are the group's voting-age citizens who speak English less than very well. Their illiteracy rate is "
    "the part who did not complete fifth grade. ± is a 90% margin of error. The tests use unrounded figures."
)
NO_HISPANIC_FIGURE = "was not tested for Hispanic citizens, since no source of this forecast has a figure for them."
COUNTS = ("sample_size", "base_citizens", "lep_citizens", "lep_citizens_margin")
RATES = ("lep_share", "lep_share_margin", "illiteracy_rate", "illiteracy_rate_margin")

_MODELS = {
    "direct": "the survey's weighted count, with no model",
    "full": "the survey blended with the full Dirichlet-multinomial model",
    "medium": "the survey blended with the medium Dirichlet-multinomial model",
    "no_covariate": "the survey blended with a Dirichlet-multinomial model that has no covariates",
    "empirical_bayes": "the survey blended with similar areas by the beta-binomial model",
    "eblup": "the survey blended with the Fay-Herriot model",
}
_WITHOUT_PERSONS = {
    "published_tables": "our own estimates, worked out from related counts in the Census Bureau's published tables",
    "county_rate": "our own estimates: a share of the county's, by the town's own citizens",
    "official_list": "the last official ones, moved by how the place and its group have changed",
}
_SIDES = ("covered_by", "not_covered_by")
_UNLIKELY = {
    "size": "the estimate passes the number or the share only narrowly, and the truth is a little more likely below it",
    "illiteracy": "both tests must be met, and the illiteracy rate is so uncertain that it may be below the nation's",
    "route": "the state or tribal area that covers it is itself close to a threshold",
}
_DISAGREEMENTS = {
    "size": "their counts of LEP citizens fall on different sides of the threshold",
    "illiteracy": "their illiteracy rates fall on different sides of the nation's",
    "chance": "their chances fall on different sides of a half",
    "route": "they differ over the state or tribal area that would cover it",
    "sample": "no one of the group was sampled here, and only some of them estimate such a place",
}
_ANCHORS = {
    None: "",
    "estimate": " They are blended with its last official estimate.",
    "absence": " They allow for its absence from the last official list.",
}


@dataclass(frozen=True)
class ThresholdTest:
    name: str
    estimate: str
    threshold: str
    outcome: str


@dataclass(frozen=True)
class Reasoning:
    """`names` fills the blanks for text from users' files, which must never be read as a template."""

    status: Status
    verdict: str
    tests: list[ThresholdTest] = field(default_factory=list)
    routes: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)
    doubts: list[str] = field(default_factory=list)
    deciding_test: str | None = None
    rests_on: str | None = None
    is_disputed: bool = False


# For an area and group with no row. The first that applies is the one.
UNIDENTIFIABLE = Reasoning(
    Status.UNKNOWN,
    "Cannot be identified. This run's files do not show the group here, so it says nothing either way.",
)
UNSAMPLED_AND_UNDETERMINED = Reasoning(
    Status.NO_DETERMINATION, "No determination. This is not a jurisdiction, and the run has no estimate for it."
)
UNSAMPLED = Reasoning(Status.NOT_COVERED, "Not covered. No voting-age member of the group was sampled here.")
UNCOUNTED = Reasoning(
    Status.NOT_COVERED, "Not expected (forecast). No source of this forecast counts a member with limited English here."
)
UNREACHED = Reasoning(Status.UNKNOWN, "Not tested. No source of this forecast has a figure for the group here.")
UNSEEN_TRIBAL_AREA = Reasoning(
    Status.UNKNOWN,
    "Not tested. Public files cannot see tribal areas, and the last official list has no figure for the group here.",
)
OUTSIDE = Reasoning(Status.OUTSIDE, "This place is not in this run.")


def absence(run: Row, area: Row, is_group_tested: bool) -> Reasoning:
    if area["area_level"] in ("aia", "anrc") and (is_group_tested or run["layout"] != "located"):
        return UNSAMPLED if run["layout"] == "located" else UNSEEN_TRIBAL_AREA
    if not is_group_tested:
        return UNIDENTIFIABLE
    if not area["is_determined"]:
        return UNSAMPLED_AND_UNDETERMINED
    if area["is_untested"]:
        return UNREACHED
    return UNCOUNTED if run["is_forecast"] else UNSAMPLED


def nothing_expected(area: Row) -> str:
    if not area["is_determined"]:
        return "This place gets no determination of its own."
    if area["is_untested"]:
        return f"This place {NO_HISPANIC_FIGURE} No group that has one is covered or near it."
    return "Of the groups that this run can test, none is covered or near it."


class Reasoner:
    def __init__(self, results: Results) -> None:
        self._run, self._rules = results.run, results.rules
        self._tribal_names = {row["tribal_id"]: row["area_name"] for row in results.rows("from tribal_area_names")}

    def reason(self, case: Row) -> Reasoning:
        """`case` is a value of `findings.circumstances`."""
        status = STATUSES[case["status"]]
        tribal_ids = case["tribal_area_ids"] or case["near_tribal_ids"] or []
        tribal_areas = "; ".join(self._tribal_names[code] for code in tribal_ids)
        is_jurisdiction = case["area_level"] in ("county", "mcd") and status != Status.NO_DETERMINATION
        return Reasoning(
            status,
            _verdict(case, status, self._run),
            self._tests(case, is_jurisdiction) if case["model_tier"] else [],
            [self._own_route(case), self._state_route(case), self._tribal_route(case)] if is_jurisdiction else [],
            _notes(case),
            {"tribal_areas": tribal_areas},
            _doubts(case),
            case["deciding_test"],
            case["rests_on"],
            bool(case["disagreement"]),
        )

    def _tests(self, case: Row, is_jurisdiction: bool) -> list[ThresholdTest]:
        rule, is_tribal = self._rules[case["rule_set"]], case["area_level"] in ("aia", "anrc")
        above = "at least" if rule["is_inclusive"] else "more than"
        threshold = rule["tribal_share_threshold" if is_tribal else "share_threshold"]
        share = "" if threshold is None else f"{above} {100 * threshold:g}%"
        if is_jurisdiction and rule["share_minimum_count"]:
            share += f", with at least {rule['share_minimum_count']:,.0f} persons"
        has_count_test = is_jurisdiction and rule["count_threshold"] is not None
        count = f"{above} {rule['count_threshold']:,.0f}" if has_count_test else None
        national = f"more than the nation's {self._run['national_illiteracy_rate']:.2%}"
        base = "the " if case["is_suppressed"] else "{base_citizens} "
        base += ("American Indian and Alaska Native " if is_tribal else "") + "voting-age citizens"

        def test(name: str, figure: str, threshold: str | None, flag: str) -> ThresholdTest:
            estimate = f"{{{figure}}} ± {{{figure}_margin}}" if case["has_errors"] else f"{{{figure}}}"
            if figure == "illiteracy_rate" and not case["has_illiteracy_rate"]:
                estimate = "none: no LEP citizens"
            if figure == "illiteracy_rate" and case["is_illiteracy_assumed"]:
                outcome = f"assumed {'met' if case[flag] else 'not met'}" if threshold else ""
                return ThresholdTest(
                    name, "not known: its group's is assumed", threshold or "no such test here", outcome
                )
            if case["is_suppressed"]:
                estimate = "withheld"
            if not threshold or case["is_covered"] is None:
                return ThresholdTest(name, estimate, "no such test here", "")
            if case["is_suppressed"] and case[flag] is None:
                return ThresholdTest(name, estimate, threshold, "withheld")
            return ThresholdTest(name, estimate, threshold, "met" if case[flag] else "not met")

        return [
            test("Number of LEP citizens", "lep_citizens", count, "meets_count"),
            test(f"Their share of {base}", "lep_share", share, "meets_share"),
            test(
                "Their illiteracy rate",
                "illiteracy_rate",
                national if rule["has_illiteracy_test"] else None,
                "meets_illiteracy",
            ),
        ]

    def _own_route(self, case: Row) -> str:
        rule = self._rules[case["rule_set"]]
        if not (case["is_identifiable"] or case["model_tier"]):
            return "On its own figures: not known."
        size = "the share" if rule["count_threshold"] is None else "either the number or the share"
        illiteracy = ", and also the illiteracy rate" if rule["has_illiteracy_test"] else ""
        return f"On its own figures: {'yes' if case['is_covered_on_own'] else 'no'}. That takes {size}{illiteracy}."

    def _state_route(self, case: Row) -> str:
        rule = self._rules[case["rule_set"]]
        threshold = f"{100 * rule['share_threshold']:g}%"
        if not rule["has_state_route"]:
            return "Through the state: no. These rules have no such route."
        if case["is_covered_by_state"]:
            return f"Through the state: yes. The state is covered, and the share here is not below {threshold}."
        if case["is_in_covered_state"]:
            return f"Through the state: no. The state is covered, but places below {threshold} are exempt."
        if not case["is_state_tested"]:
            return "Through the state: not tested. This run has no figures for the whole state."
        if not (case["is_identifiable"] or case["model_tier"]):
            return "Through the state: not known."
        return "Through the state: no. The state is not covered for this group."

    def _tribal_route(self, case: Row) -> str:
        if self._rules[case["rule_set"]]["tribal_share_threshold"] is None:
            return "Through a tribal area: no. These rules have no such route."
        if case["is_carried_forward"]:
            return "Through a tribal area: yes, going by the last official list. It holds part of {tribal_areas}."
        if case["tribal_area_ids"]:
            return "Through a tribal area: yes. It holds part of one that qualifies: {tribal_areas}."
        if case["near_tribal_ids"]:
            return "Through a tribal area: no, but it holds part of one that nearly qualifies: {tribal_areas}."
        if not case["is_tribal_group"]:
            return "Through a tribal area: no. That route is for American Indian and Alaska Native groups."
        if self._run["layout"] != "located":
            return "Through a tribal area: not as far as the last list shows. Public files cannot see tribal areas."
        return "Through a tribal area: no. It holds no part of one that qualifies for this group."


def fill(template: str, reasoning: Reasoning, figures: Row) -> str:
    blanks = {name: "unknown" if figures[name] is None else f"{figures[name]:,}" for name in COUNTS}
    blanks |= {name: "unknown" if figures[name] is None else f"{figures[name] / 100:.2f}%" for name in RATES}
    return template.format(**blanks, **reasoning.names, chance=chance_in_words(figures["chance"]))


def _verdict(case: Row, status: Status, run: Row) -> str:
    if status == Status.NO_DETERMINATION:
        if case["area_level"] == "puma":
            return "No determination. A PUMA is a statistical area, not a jurisdiction."
        if case["is_jurisdiction"] or case["area_level"] in ("aia", "anrc"):
            return "No determination. These rules do not apply to this kind of place."
        return "No determination. In this state the jurisdictions are towns, not counties."
    outcome = {Status.CLOSE_CALL: "Covered, but a close call", Status.NEAR_MISS: "Not covered, but a near miss"}
    chance = " The chance that it truly meets the rules is {chance}." if case["has_chance"] else ""
    if status == Status.CARRIED:
        return f"Carried forward from the last official list, and not tested anew. {case['reason']}.{chance}"
    if run["is_forecast"]:
        word = {"toss-up": "a toss-up"}.get(case["expectation"], case["expectation"])
        chance = f" Coverage is {word}, with a chance of {{chance}}." if case["has_chance"] else ""
        return f"{status_label(status, run)} (forecast). {case['reason']}.{chance}"
    return f"{outcome.get(status, status)}. {case['reason']}.{chance}"


def _doubts(case: Row) -> list[str]:
    cause = {"count": "size", "share": "size", "illiteracy": "illiteracy"}.get(case["deciding_test"], "route")
    doubts = [f"The chance is under a half because {_UNLIKELY[cause]}."] * case["is_doubted"]
    if split := case["disagreement"]:
        covering, others = (", ".join(map(METHOD_LABELS.__getitem__, case[side])) for side in _SIDES)
        doubts.append(
            f"The methods disagree, because {_DISAGREEMENTS[split]}. Covered by: {covering}. Not by: {others}."
        )
    return doubts


def _notes(case: Row) -> list[str]:
    if case["is_suppressed"]:
        return ["The figures are withheld, since so few adults of the group were sampled here."]
    if case["model_tier"] in _WITHOUT_PERSONS:
        anchor = "" if case["model_tier"] == "official_list" else _ANCHORS[case["anchor"]]
        return [f"The figures are {_WITHOUT_PERSONS[case['model_tier']]}.{anchor}"]
    if not case["is_identifiable"]:
        return ["This run cannot identify the group here, so it has no figures of its own."]
    notes = [case["identification_note"]] if case["identification_note"] else []
    if not case["model_tier"]:
        lack = "No source counts the group here" if case["is_forecast"] else "No adult of the group was sampled here"
        return [f"{lack}, so there are no figures of its own.", *notes]
    model = _MODELS.get(case["model_tier"], f"the survey blended with your own model, {case['model_tier']}")
    notes.insert(0, f"Sampled adults of the group: {{sample_size}}. The estimate is {model}.")
    if case["is_forecast"]:
        notes.append(
            "Public files do not name counties, so these figures are carried over from the survey's own areas (PUMAs)."
            + _ANCHORS[case["anchor"]]
        )
    if not case["has_errors"]:
        notes.append("This run computed no errors for the estimate, so it has no margins and no probability.")
    elif case["is_se_approximate"]:
        notes.append("Margins and chances are approximate: the files have no replicate weights.")
    if case["has_zero_variance"]:
        notes.append("A margin of zero does not mean certainty: the sample here shows no variation to measure.")
    return notes
