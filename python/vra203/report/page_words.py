"""What the page's scripts read as JSON: the places, the rules, and every sentence that is not about one figure."""

from collections import Counter, defaultdict
from typing import Any

from vra203.places.laws import named_laws
from vra203.places.search import SAME_WORDS, Place, groups, states
from vra203.report import boundaries, outlook, reasoning, status
from vra203.report.cautions import TIERS, all_cautions
from vra203.report.comparison import CHANGES
from vra203.report.context import NO_REAL_LIST, list_in_force, other_laws, places_outside, why_outside
from vra203.report.languages import spoken
from vra203.report.naming import naming, place_naming
from vra203.report.results import FEDERAL, Results, Row
from vra203.report.state_laws import finding, laws_by_place, state_laws

_OF_A_LANGUAGE: tuple[str, ...] = (
    "code",
    "minority_name",
    "chance",
    "is_published_figure",
    "is_state_law",
)
_OF_A_LANGUAGE += ("lep_citizens", "lep_citizens_margin", "lep_share", "lep_share_margin")


def page_words(results: Results) -> dict[str, Any]:
    areas = results.rows(
        """select area_level as level, area_id as id, area_name as name, state_fips as state, county_id as county,
        is_jurisdiction, is_determined from page_areas order by area"""
    )
    inside = [Place(area["level"], area["id"], area["name"], area["state"], area["county"]) for area in areas]
    in_force = list_in_force(results)
    run_states = results.rows(
        """select state_fips as id, state_name as name, state_abbreviation as abbreviation from states
        where state_fips in (select state_fips from areas) order by name"""
    )
    state_ids = {state["id"] for state in run_states}
    # A made-up run has no list to show elsewhere, but each city of its states must lead somewhere.
    outside = [place for place in places_outside(inside) if in_force or place.state in state_ids]
    repeated = Counter(place.name for place in (*inside, *outside))
    # A few hundred different sentences serve thousands of places.
    texts: dict[tuple[str, ...], int] = {}

    by_state, laws = laws_by_place(results, results.run["headline_method"])
    outlines = {"laws": laws, "spoken": spoken(results), "by_state": {code: [own] for code, own in by_state.items()}}
    openings = [outlook.openings(results, method) for method in results.run["methods"]]
    outlines["openings"] = {
        code: [own[code] for own in openings] for code in {code for own in openings for code in own}
    }
    since = outlook.list_of_changes(results)

    def described(place: Place) -> Row:
        now = [*in_force.describe(place), *named_laws(place.state)] if in_force else [NO_REAL_LIST]
        return {
            "rank": place.rank,
            **place_naming(place),
            **({"label": place.label} if repeated[place.name] > 1 else {}),
            **({"is_obliged": True} if in_force and in_force.covers(place) else {}),
            "now": texts.setdefault(tuple(now), len(texts)),
            "listed": in_force.covered_groups(place) if in_force else [],
        } | {
            name: [texts.setdefault(tuple(outline), len(texts)) for outline in by_place[place.code]]
            for name, by_place in outlines.items()
            if place.code in by_place
        }

    return {
        "run": {
            name: results.run[name] for name in ("is_forecast", "layout", "headline_method", "national_illiteracy_rate")
        },
        "methods": [
            {
                "name": name,
                "label": results.label(name),
                "direct_label": results.label(name, is_direct=True),
            }
            for name in results.run["methods"]
        ],
        "cautions": all_cautions(results),
        "caution_tiers": TIERS,
        "rules": list(results.rules.values()),
        "language_rules": _language_rules(results, inside),
        "state_laws": state_laws(results),
        "statuses": list(status.Status),
        "status_labels": [status.status_label(each, results.run) for each in status.Status],
        "outlooks": results.rows(
            """select method, code, lmg_code, change, is_covered_now, listed_lep_citizens from shown_outlooks
            where rule_set = ? and (change is not null or is_covered_now)""",
            FEDERAL,
        ),
        "headlines": results.rows(
            """from headline_counts where state_fips is not null and (is_headline or list_contains(?, rule_set))
            order by rule_set, method, state_fips, minority_name""",
            list(results.rules),
        ),
        "other_laws": other_laws(results),
        "since": since and since[0],
        "change_labels": status.change_labels(results.run),
        "quiet_openings": [outlook.quiet_opening(results.run, is_determined) for is_determined in (False, True)],
        "credit": {"source": results.source, "years": results.period, "kind": " ".join(results.marks) or "UNOFFICIAL"},
        "changes": CHANGES,
        "counts": reasoning.COUNTS,
        "rates": reasoning.RATES,
        "absences": reasoning.absences(results.run),
        "areas": [
            area | described(place) | {"shape": boundaries.shape_of(area["county"])}
            for area, place in zip(areas, inside, strict=True)
        ],
        "outside": [
            {"level": place.level, "id": place.id, "name": place.name, "state": place.state, **described(place)}
            | {"why": texts.setdefault((why_outside(results, place),), len(texts))}
            for place in outside
        ],
        "texts": list(texts),
        "near_thresholds": [
            f"{row['area_level']}:{row['area_id']} {row['lmg_code']}"
            for row in results.rows("from threshold_near_misses order by all")
        ],
        "has_list": in_force is not None,
        "obligation": in_force.obligation if in_force else None,
        "caveat": in_force.caveat if in_force else None,
        "naming": naming(state_ids),
        "provenance": results.provenance,
        "nothing_expected": [reasoning.NOTHING_EXPECTED[is_determined] for is_determined in (False, True)],
        "same_words": SAME_WORDS,
        "abbreviations": {code: row["state_abbreviation"] for code, row in states().items()},
        "states": run_states,
        "groups": [
            row | {"label": groups()[row["code"]].label, "names": sorted(groups()[row["code"]].names)}
            for row in results.rows(
                """select lmg_code as code, lmg_name as name, is_tested from page_groups
                order by group_index"""
            )
        ],
        "disagreements": results.rows(
            """select rule_set, list(domain order by domain) as domains from method_disagreements
            inner join page_domains using (area_level, area_id, lmg_code) group by all order by all"""
        ),
        "lack_of_fit": results.rows(
            """select area_kind, lmg_name, family, lack_of_fit_quantile as quantile, shows_lack_of_fit
            from bootstrap_checks where isfinite(quantile) order by quantile, lmg_name, area_kind"""
        ),
        "errors": results.rows("from page_errors"),
    }


def _language_rules(results: Results, inside: list[Place]) -> list[Row]:
    """Each with the positions of the places that it tests, and the languages that meet it there or nearly do."""
    positions = {place.code: position for position, place in enumerate(inside)}
    tested = results.rows(
        """select rule_set, list(distinct area_level || ':' || area_id) as codes from language_determinations
        group by all"""
    )
    areas = {row["rule_set"]: sorted(positions[code] for code in row["codes"] if code in positions) for row in tested}
    found = defaultdict(list)
    for row in results.rows("from shown_outlooks where language_code is not null and is_headline"):
        kept = {name: row[name] for name in _OF_A_LANGUAGE}
        found[row["rule_set"]].append(
            kept | {"sentence": finding(row, results.run), "status": status.STATUSES[row["status"]]}
        )
    return [rule | {"areas": areas.get(name, []), "rows": found[name]} for name, rule in results.language_rules.items()]
