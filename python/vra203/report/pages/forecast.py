"""The page of a run or a forecast."""

import json
from pathlib import Path

from vra203.places.names import states
from vra203.places.search import groups
from vra203.report.cautions import estimate_cautions, unmodelled_notice
from vra203.report.comparison import CHANGES, compare_with_own_file, repeats_changes
from vra203.report.context import compared_list, other_laws
from vra203.report.outlook import list_of_changes, listed
from vra203.report.pages import shell
from vra203.report.pages.columns import page_columns
from vra203.report.pages.findings import RANKS, RESTS_ON, place_facts, rule_facts
from vra203.report.pages.places import state_filter
from vra203.report.pages.shell import Filter, Page, column
from vra203.report.results import FEDERAL, METHOD_LABELS, Results, Row, open_results
from vra203.report.state_laws import state_laws
from vra203.report.status import CHANCE_WORDS, Status, change_labels, status_label

SCRIPTS = ("findings.js", "forecast.js", "place.js", "diagnostics.js")
_GLOSSARY = (
    "± is a 90% margin of error. The illiteracy rate is the part of those with limited English who did not complete "
    "fifth grade. The chance is that of truly meeting the rules."
)
_UNTESTED = "Not tested"
_CHANCES = {90: "#17457f", 67: "#3a78bd", 34: "#7fb0e2", 10: "#b5d1ee", 0: "#e3edf8"}
_BANDS = ("90% or more", "67 to 89%", "34 to 66%", "10 to 33%", "Under 10%")
_FILLS = (shell.BLUE, "#4f8fd0", "url(#dots)", shell.ORANGE, shell.GREY, *["url(#hatching)"] * 3)
_MOST_STATES_NAMED = 4


def write_forecast_page(warehouse: Path, html: Path, unprotected: bool = False) -> None:
    with open_results(warehouse, unprotected=unprotected) as results:
        run, cautions = results.run, estimate_cautions(results)
        results.define("page")
        columns, facts, reasonings = page_columns(results)
        of_places, packed = place_facts(results, reasonings)
        facts |= of_places | _run_facts(results) | _comparison(results) | _words(results)
        by_headline = sorted(run["methods"], key=lambda method: method != run["headline_method"])
        kind = " ".join(results.marks) or "UNOFFICIAL"
        page = Page(
            title=f"{kind}: Section 203 language coverage, data of {results.period}",
            heading=f"Where {'will' if run['is_forecast'] else 'would'} elections need language help?",
            intro=shell.WHAT_COVERAGE_MEANS,
            disclaimer=" ".join([results.disclaimer, *results.protection]),
            credit={"source": results.source, "years": results.period, "kind": kind},
            filters=_filters(results, facts, by_headline),
            warnings=[*run["warnings"], *filter(None, (unmodelled_notice(results, name) for name in run["methods"]))],
            provenance=f"Made by vra203 {run['package_version']} on {run['created_at']:%Y-%m-%d}, for the groups of "
            f"{run['group_list']}. The national illiteracy rate is {run['national_illiteracy_rate']:.2%} "
            f"({run['national_illiteracy_origin']}).",
        )
        shell.write_page(
            *(html, page, facts, packed | {"columns": columns}),
            template="forecast.html",
            scripts=SCRIPTS,
            run=run,
            method_labels=METHOD_LABELS,
            cautions={results.label(name): [own for own in cautions if own.method == name] for name in by_headline},
            inputs=json.loads(run["inputs"]),
            options=json.loads(run["options"]),
            ladder=results.rows(
                """from model_fits where method = 'dirichlet_multinomial'
                order by area_kind, lmg_name, is_accepted, model_tier"""
            ),
            tiers=results.rows(
                """select method, model_tier, count(distinct lmg_code) as groups, count(*) as estimates from estimates
                where area_level != 'state' and method != 'direct' and not is_forecast
                group by all order by method, estimates desc, model_tier"""
            ),
            heterogeneity=results.rows("from heterogeneity_summary order by is_post_stratified, rate_name"),
        )


def _run_facts(results: Results) -> Row:
    run, since = results.run, list_of_changes(results)
    outlooks = results.rows(
        """select method, code, lmg_code, change, is_covered_now, listed_lep_citizens from shown_outlooks
        where rule_set = ? and (change is not null or is_covered_now)""",
        FEDERAL,
    )
    return {
        "is_forecast": run["is_forecast"],
        "has_jurisdictions": bool(results.rows("from areas where is_jurisdiction limit 1")),
        "has_list": bool(outlooks) or not run["is_synthetic"],
        "since": since and since[0],
        "states": [state for state in results.states if state],
        "methods": [
            {"name": name, "label": results.label(name), "direct_label": results.label(name, is_direct=True)}
            for name in run["methods"]
        ],
        "headline": run["methods"].index(run["headline_method"]),
        "groups": [
            row | {"label": shell.group_name(groups()[row["code"]].label)}
            for row in results.rows(
                """select lmg_code as code, lmg_name as name, is_tested, has_results from page_groups
                order by group_index"""
            )
        ],
        "rules": rule_facts(results),
        "laws": state_laws(results),
        "other_laws": other_laws(results),
        "outlooks": outlooks,
        "headlines": results.rows(
            "from headline_counts where state_fips is not null and (is_headline or list_contains(?, rule_set))",
            list(results.rules),
        ),
        "near_thresholds": [
            f"{row['area_level']}:{row['area_id']} {row['lmg_code']}"
            for row in results.rows("from threshold_near_misses")
        ],
        "lack_of_fit": results.rows(
            """select area_kind, lmg_name, family, lack_of_fit_quantile as quantile, shows_lack_of_fit
            from bootstrap_checks where isfinite(quantile) order by quantile, lmg_name, area_kind"""
        ),
        "errors": results.rows("from page_errors"),
    }


def _words(results: Results) -> Row:
    run, changes = results.run, change_labels(results.run)
    missing = [row["state_name"] for code, row in states().items() if code not in results.states]
    (blind,) = results.rows(
        """select count(*) filter (not is_tested and not has_results) as untested,
        count(*) filter (not is_tested and has_results) as listed, count(*) as groups from page_groups"""
    )
    hidden = [
        column("Illiteracy rate", "illiteracy_rate", "percent", margin="illiteracy_rate_margin"),
        column("Citizens with limited English on the list in force", "listed_lep_citizens", "count"),
        column("Test that decides", "deciding_test"),
        column("Rests on", "rests_on"),
    ]
    return {
        "subject": "Section 203 language coverage",
        "provenance": results.provenance,
        "glossary": f"{_GLOSSARY} {CHANCE_WORDS * run['is_forecast']}",
        "ranks": {"covered": RANKS[Status.CARRIED], "close": RANKS[Status.CLOSE_CALL], "near": RANKS[Status.NEAR_MISS]},
        "change_labels": changes,
        "last_list": RESTS_ON["last list"],
        "chance_bands": list(zip(_CHANCES, _BANDS, strict=True)),
        "legend": {
            **dict(zip(changes.values(), ("#0e8a6a", shell.RUST, shell.BLUE), strict=True)),
            **dict(zip(CHANGES, ("#0e8a6a", shell.RUST, shell.BLUE, shell.GREY), strict=True)),
            **dict(zip(_BANDS, _CHANCES.values(), strict=True)),
            **{
                label: fill
                for status, fill in zip(Status, _FILLS, strict=True)
                for label in (status, status_label(status, run))
            },
            _UNTESTED: "url(#hatching)",
        },
        "untested": _UNTESTED,
        "untested_groups": blind["untested"]
        and "{untested} of {groups} language groups, which the files cannot identify".format(**blind),
        "listed_groups": blind["listed"]
        and "{listed} of {groups} groups, except in the places of the last list".format(**blind),
        "untested_states": "the other states"
        if len(missing) > _MOST_STATES_NAMED
        else listed(missing, separator=" and ") * bool(missing),
        "no_jurisdictions": "Public person files place people only in states and in statistical areas called PUMAs."
        * (run["layout"] == "public" and not run["is_forecast"]),
        "column_kinds": {
            "place": shell.PLACE,
            "group": shell.GROUP,
            "now": column("Covered now", "now"),
            "federal_now": column("On the federal list now", "now"),
            "change": column("Change", "change_name"),
            "result": column("Expected next" if run["is_forecast"] else "Result", "result"),
            "chance": column("Chance", "chance", "chance"),
            "lep_citizens": shell.CITIZENS | {"mark": "dagger"},
            "lep_share": shell.SHARE,
            **{own["field"]: own | {"is_hidden": True} for own in hidden},
        },
    }


def _comparison(results: Results) -> Row:
    """With the list that the run was given, unless the gains and losses already say the same."""
    rows = compare_with_own_file(results)
    if not rows or repeats_changes(results):
        return {"compared": []}
    name, warning = compared_list(results)
    tally = ", ".join(f"{sum(row['change'] == change for row in rows):,} {change.lower()}" for change in CHANGES)
    counts = [f"{side}lep_citizens{end}" for side in ("official_", "") for end in ("", "_margin")]
    is_anchored = bool(results.rows("from forecast_steps where anchor is not null limit 1"))
    leaning = "The forecast leans on that list, so agreement with it is no test." * is_anchored
    return {
        "compared": [
            {
                "code": f"{row['area_level']}:{row['area_id']}",
                "group_name": row["lmg_name"],
                "comparison": row["change"],
            }
            | {own: row[own] for own in ("area_name", "lmg_code", "note")}
            | {own: row[own] and round(row[own]) for own in counts}
            for row in rows
        ],
        "compared_note": " ".join(
            filter(None, [f"Beside {name}, in all the run's states: {tally}.", warning, leaning])
        ),
        "compared_columns": [
            *(shell.PLACE, shell.GROUP, column("Change", "comparison")),
            column("On that list", "official_lep_citizens", "count", margin="official_lep_citizens_margin"),
            *(shell.CITIZENS, column("Note", "note")),
        ],
    }


def _filters(results: Results, facts: Row, methods: list[str]) -> list[Filter]:
    is_forecast, changes = results.run["is_forecast"], facts["change_labels"]
    shown = {
        "notable": "covered now, expected or near" if is_forecast else "covered and near misses",
        "now": facts["has_list"] and "covered now",
        "covered": "expected next" if is_forecast else "covered",
        "changing": facts["since"] and "gains and losses",
        "new": facts["since"] and changes["gains"].lower(),
        "losing": facts["since"] and changes["loses"].lower(),
        "close": "could go either way",
        "near": "not expected, but near" if is_forecast else "near misses",
        "short": "within 1,000 persons or half a point",
        "areas": "states and tribal areas",
        "disagree": len(methods) > 1 and "where the methods disagree",
        "compared": facts["compared"] and "beside the official list",
        "all": "everything",
    }
    first = {} if facts["has_jurisdictions"] else {"all": shown["all"]}
    tested = sorted(facts["groups"], key=lambda group: (not group["is_tested"], not group["has_results"]))
    laws = {law.rule_set: law.title for law in facts["laws"]}
    rules = sorted(facts["rules"], key=lambda rule: (rule["name"] != FEDERAL, rule["name"] not in laws))
    shades = ({"change": "change"} if facts["since"] else {}) | {"status": "result", "chance": "chance of coverage"}
    return [
        Filter("show", "Show", first | {name: label for name, label in shown.items() if label}),
        state_filter(facts["states"]),
        Filter(
            "group",
            "Language group",
            {"": "All groups"} | {own["code"]: own["label"] + _limit(own) for own in tested},
        ),
        Filter("rule", "Law", {rule["name"]: laws.get(rule["name"], rule["what_if"]) for rule in rules}),
        Filter("method", "Method", {name: results.label(name) for name in methods}),
        Filter("shade", "Shade the map by", shades),
    ]


def _limit(group: Row) -> str:
    if group["is_tested"]:
        return ""
    return " (the last list's places)" if group["has_results"] else " (not tested)"
