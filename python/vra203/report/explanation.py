"""One place for the terminal: what the law requires now, what the run expects next, and why."""

from dataclasses import astuple

from vra203 import terminal
from vra203.places.laws import named_laws
from vra203.places.search import Group, Place, PlaceFinder, find_group, groups
from vra203.report.cautions import all_cautions
from vra203.report.context import NO_REAL_LIST, list_in_force, run_places, why_outside
from vra203.report.languages import spoken
from vra203.report.outlook import openings
from vra203.report.reasoning import GLOSSARY, Reasoner, Reasoning, absence, fill, nothing_expected
from vra203.report.results import FEDERAL, Results, Row
from vra203.report.state_laws import laws_by_place
from vra203.report.status import Status, status_label
from vra203.report.steps import check_may_show, steps_of

_MOST_NAMED = 3
_ALWAYS_IN_FULL = (Status.COVERED, Status.CLOSE_CALL, Status.CARRIED, Status.NEAR_MISS)


def explain(
    results: Results,
    place: str,
    *,
    group: str | None = None,
    method: str | None = None,
    rule_set: str | None = None,
    with_steps: bool = False,
) -> str:
    if with_steps:
        check_may_show(results)
    method, rule_set = results.choose_method(method), results.choose_rule_set(rule_set)
    inside = run_places(results)
    asked, in_force = None if group is None else find_group(group), list_in_force(results)
    found = PlaceFinder(inside, also=in_force.places if in_force else ()).find(place)
    outlines = in_force.answer(found, asked) if in_force else [[NO_REAL_LIST]]
    now = [line for outline in outlines for line in terminal.outline(outline)]
    closing = [*named_laws(found.place.state), *in_force.closing(found, asked)] if in_force else []
    now += [terminal.paragraph(text, "  ") for text in closing]
    if found.place in inside:
        listed = [code for code in (in_force.covered_groups(found.place) if in_force else []) if code in groups()]
        rest = _next_and_why(results, found.place, asked, listed, method, rule_set)
        rest += steps_of(results, found.place, method, asked.lmg_code if asked else None) if with_steps else []
        opening = ["", *map(terminal.paragraph, _opening(results, found.place, method))]
    else:
        opening = []
        rest = ["", "NEXT", terminal.paragraph(why_outside(results, found.place), "  ")]
    heading = [
        results.disclaimer,
        *map(terminal.paragraph, results.protection),
        "",
        *map(terminal.paragraph, found.notes),
        found.heading,
        results.provenance,
    ]
    namesakes = _outlines([found.namesake_outline] if found.namesakes else [])
    return terminal.as_text([*heading, *opening, *namesakes, "", "NOW", *now, *rest])


def _opening(results: Results, place: Place, method: str) -> list[str]:
    by_state, _ = laws_by_place(results, method, only=place.code)
    return [*openings(results, method, place.code)[place.code], *by_state[place.code]]


def _next_and_why(
    results: Results, place: Place, asked: Group | None, listed: list[int], method: str, rule_set: str
) -> list[str]:
    what_if, rule_set = (rule_set, FEDERAL) if rule_set in results.language_rules else (None, rule_set)
    (area,) = results.rows("from shown_places where code = ?", place.code)
    findings = results.rows(
        """select * from findings
        left join figures using (method, area_level, area_id, lmg_code)
        left join cautions using (method, area_level, area_id, lmg_code)
        inner join language_groups using (lmg_code)
        where rule_set = ? and method = ? and area_level = ? and area_id = ?
        order by lep_citizens desc nulls last, lmg_name""",
        *(rule_set, method, area["area_level"], area["area_id"]),
    )
    cautions = all_cautions(results)
    for finding in findings:
        finding["cautions"] = [cautions[key] for key in finding["cautions"] or []]
    reasoner = Reasoner(results)
    reasoned = [(finding, reasoner.reason(finding["circumstances"])) for finding in findings]
    reasoned.sort(key=lambda pair: list(Status).index(pair[1].status))
    if asked:
        reasoned = [pair for pair in reasoned if pair[0]["lmg_code"] == asked.lmg_code]
    tiers = {finding["circumstances"]["model_tier"] for finding, _ in reasoned}
    label = results.label(method, is_direct=tiers - {None} == {"direct"})
    # A group that is covered now, or was asked for, gets an answer even where the run has nothing on it.
    wanted = [asked.lmg_code] if asked else listed
    expected = [
        f"{groups()[finding['lmg_code']].label}: {fill(reasoning.verdict, reasoning, finding)}"
        for finding, reasoning in reasoned
        if reasoning.status in _ALWAYS_IN_FULL or finding["lmg_code"] in wanted
    ]
    tested = {row["lmg_code"] for row in results.rows("from tested_groups where is_tested")}
    expected += [
        f"{groups()[code].label}: {absence(results.run, area, code in tested).verdict}"
        for code in wanted
        if code not in {finding["lmg_code"] for finding, _ in reasoned}
    ]
    why = [line for pair in reasoned for line in _in_full(*pair)] if asked else _every_group(results, area, reasoned)
    why += _outlines(spoken(results, asked.lmg_code if asked else None, place.code)[place.code])
    return [
        "",
        "NEXT",
        *terminal.outline([f"Method: {label}. Rules: {rule_set}.", *(expected or [nothing_expected(area)])]),
        *_towns(results, area, method, rule_set, asked),
        *_outlines(laws_by_place(results, method, what_if, place.code)[1][place.code]),
        *(["", "WHY", *why[1:], "", terminal.paragraph(GLOSSARY)] if why else []),
    ]


def _outlines(outlines: list[list[str]]) -> list[str]:
    return [line for outline in outlines for line in ("", *terminal.outline(outline))]


def _every_group(results: Results, area: Row, reasoned: list[tuple[Row, Reasoning]]) -> list[str]:
    shown = max(1, sum(reasoning.status in _ALWAYS_IN_FULL for _, reasoning in reasoned))
    lines = [line for pair in reasoned[:shown] for line in _in_full(*pair)]
    if others := reasoned[shown:]:
        rows = [
            (
                row["lmg_name"],
                status_label(why.status, results.run),
                *(
                    "withheld" if row["circumstances"]["is_suppressed"] else fill(blank, why, row)
                    for blank in ("{lep_citizens}", "{lep_share}")
                ),
            )
            for row, why in others
        ]
        lines += ["", "Other groups (--group explains one)"]
        lines += terminal.table([("Group", "Result", "LEP citizens", "Share"), *rows], "<<>>")
        # What holds for a group in every place would only repeat itself here.
        lines += [
            terminal.paragraph(f"Warning for {row['lmg_name']}: {caution.text}", "  ")
            for row, _ in others
            for caution in row["cautions"]
            if caution.area
        ]
    absent = results.rows(
        """select is_tested, list(lmg_name order by lmg_name) as names from tested_groups
        where not list_contains(?::integer[], lmg_code) group by all order by is_tested desc""",
        [finding["lmg_code"] for finding, _ in reasoned],
    )
    for row in absent:
        names = row["names"]
        lines += ["", "; ".join(names) if len(names) <= _MOST_NAMED else f"Each of {len(names)} groups with no figures"]
        lines.append(terminal.paragraph(absence(results.run, area, row["is_tested"]).verdict, "  "))
    return lines


def _in_full(finding: Row, reasoning: Reasoning) -> list[str]:
    def sentences(templates: list[str]) -> list[str]:
        return [terminal.paragraph(fill(template, reasoning, finding), "  ") for template in templates]

    cautions = [terminal.paragraph(f"Warning: {caution.text}", "  ") for caution in finding["cautions"]]
    lines = ["", groups()[finding["lmg_code"]].label, *sentences([reasoning.verdict, *reasoning.doubts]), *cautions, ""]
    if reasoning.tests:
        tests = [[fill(cell, reasoning, finding) for cell in astuple(test)] for test in reasoning.tests]
        lines += [*terminal.table([["Test", "Estimate", "Threshold", "Result"], *tests], "<<<<"), ""]
    return lines + sentences(reasoning.routes + reasoning.notes)


def _towns(results: Results, area: Row, method: str, rule_set: str, group: Group | None) -> list[str]:
    """Someone who asks about a county in a town state wants to know about its towns."""
    towns = results.rows(
        """select areas.area_name, 'mcd:' || areas.area_id as code,
            string_agg(minority_name || if(expectation = 'toss-up', ' (a toss-up)', ''), '; ' order by minority_name)
                as groups
        from areas left join outlooks as found
            on areas.area_level = found.area_level and areas.area_id = found.area_id and method = ? and rule_set = ?
            and is_covered and lmg_code = coalesce(?, lmg_code)
        where areas.area_level = 'mcd' and 'county:' || county_id = ?
        group by all order by all""",
        *(method, rule_set, group and group.lmg_code, area["code"]),
    )
    if not towns:
        return []
    covered = [list(town.values()) for town in towns if town["groups"]]
    verdict = "Expected to be covered" if results.run["is_forecast"] else "Covered"
    heading = f"Its towns are the jurisdictions. {verdict}: {len(covered)} of {len(towns)}."
    return ["", heading, *(terminal.table(covered, "<<<") if covered else [])]
