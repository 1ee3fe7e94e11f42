"""The data that the page's scripts read: every estimate and determination of the run, packed small.

Long tables travel as columns of whole numbers; the rest is JSON. `assets/data.js` is the other half of the format.
"""

import base64
import json
import zlib
from collections import Counter, defaultdict
from typing import Any

import numpy as np

from vra203.places.search import SAME_WORDS, Place, groups, states
from vra203.report import boundaries, outlook, reasoning
from vra203.report.cautions import TIERS, all_cautions
from vra203.report.comparison import CHANGES
from vra203.report.context import NO_REAL_LIST, list_in_force, places_outside, why_outside
from vra203.report.languages import spoken
from vra203.report.naming import naming, place_naming
from vra203.report.results import FEDERAL, Results, Row
from vra203.report.state_laws import finding, laws_by_place, state_laws

_ABSENT = -1
_OF_A_LANGUAGE: tuple[str, ...] = (
    "code",
    "minority_name",
    "expectation",
    "chance",
    "is_published_figure",
    "is_state_law",
)
_OF_A_LANGUAGE += ("lep_citizens", "lep_citizens_margin", "lep_share", "lep_share_margin")
_RESIDUALS = (
    "is_tribal",
    "group_index",
    "sample_size",
    "direct_citizenship",
    "mean_citizenship",
    "direct_lep",
    "mean_lep",
)


def build_payload(results: Results, comparison: list[Row] | None) -> dict[str, str]:
    """Three compressed texts, by the ids of the elements that hold them."""
    results.define("page")
    domains = _columns(results, "page_domains order by domain", "area", "group_index")
    outcomes, reasonings = _outcomes(results, len(domains["area"]))
    residuals = _columns(results, "page_residuals", *_RESIDUALS)
    columns = domains | _figures(results, len(domains["area"])) | outcomes
    columns |= {f"residual_{name}": values for name, values in residuals.items()}
    facts = _facts(results) | {
        "reasonings": reasonings,
        "comparison": comparison,
        "columns": [(name, len(values), _width(values)) for name, values in columns.items()],
    }
    text = json.dumps(facts, separators=(",", ":"), allow_nan=False, default=vars)  # `vars` is for dataclasses
    return {
        "facts": _compress(text.encode()),
        "columns": _compress(b"".join(map(_byte_planes, columns.values()))),
        "boundaries": _compress(boundaries.topology()),
    }


def _facts(results: Results) -> dict[str, Any]:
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
    without_figures = {f"{row['area_level']}:{row['area_id']}" for row in results.rows("from places_without_figures")}
    since = outlook.list_of_changes(results)

    def described(place: Place) -> Row:
        now = in_force.describe(place) if in_force else [NO_REAL_LIST]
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
        "statuses": list(reasoning.Status),
        "status_labels": [reasoning.status_label(status, results.run) for status in reasoning.Status],
        "outlooks": results.rows(
            """select method, code, lmg_code, change, is_covered_now, listed_lep_citizens from shown_outlooks
            where rule_set = ? and (change is not null or is_covered_now)""",
            FEDERAL,
        ),
        "since": since and since[0],
        "change_labels": outlook.change_labels(results.run),
        "quiet_openings": [outlook.quiet_opening(results.run, is_determined) for is_determined in (False, True)],
        "credit": {"source": results.source, "years": results.period, "kind": " ".join(results.marks) or "UNOFFICIAL"},
        "changes": CHANGES,
        "counts": reasoning.COUNTS,
        "rates": reasoning.RATES,
        "absences": reasoning.absences(results.run),
        "areas": [
            area
            | described(place)
            | {"shape": boundaries.shape_of(area["county"])}
            | ({"lacks_figures": True} if place.code in without_figures else {})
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
        found[row["rule_set"]].append(kept | {"sentence": finding(row)})
    return [rule | {"areas": areas.get(name, []), "rows": found[name]} for name, rule in results.language_rules.items()]


def _figures(results: Results, domain_count: int) -> dict[str, np.ndarray]:
    """Each figure, indexed by method and then domain."""
    names, methods = (*reasoning.COUNTS, *reasoning.RATES), results.run["methods"]
    source = """(select *, (list_position((select methods from run_info), method) - 1) as method_index from figures
        inner join page_domains using (area_level, area_id, lmg_code))"""
    found = _columns(results, source, "method_index", "domain", *names)
    positions = found["method_index"] * domain_count + found["domain"]
    return {name: _scatter(found[name], positions, len(methods) * domain_count) for name in names}


def _outcomes(results: Results, domain_count: int) -> tuple[dict[str, np.ndarray], list[reasoning.Reasoning]]:
    """Each finding's wording and chance, indexed by rule set, method and then domain; and the wordings."""
    rules, methods = list(results.rules), results.run["methods"]
    cases = results.connection.sql(
        """select circumstances, list(position) as positions, list(coalesce(chance, ?)) as chances
        from (
            select *, ((list_position(?, rule_set) - 1) * ? + list_position(?, method) - 1) * ? + domain as position
            from findings inner join page_domains using (area_level, area_id, lmg_code)
        )
        group by circumstances order by min(position)""",
        params=[_ABSENT, rules, len(methods), methods, domain_count],
    ).to_arrow_table()
    positions, chances = (cases[name].combine_chunks() for name in ("positions", "chances"))
    values = {
        "reasoning": np.repeat(np.arange(len(cases)), np.diff(positions.offsets.to_numpy())),
        "chance": chances.flatten().to_numpy(),
    }
    size, reasoner = len(rules) * len(methods) * domain_count, reasoning.Reasoner(results)
    return (
        {name: _scatter(column, positions.flatten().to_numpy(), size) for name, column in values.items()},
        [reasoner.reason(case) for case in cases["circumstances"].to_pylist()],
    )


def _columns(results: Results, source: str, *names: str) -> dict[str, np.ndarray]:
    selected = ", ".join(f"coalesce({name}::integer, {_ABSENT}) as {name}" for name in names)
    return {
        name: np.asarray(values)
        for name, values in results.connection.sql(f"select {selected} from {source}").fetchnumpy().items()
    }


def _scatter(values: np.ndarray, positions: np.ndarray, size: int) -> np.ndarray:
    dense = np.full(size, _ABSENT, np.int32)
    dense[positions] = values
    return dense


def _width(values: np.ndarray) -> int:
    return (int(values.max(initial=0) - _ABSENT).bit_length() + 7) // 8


def _byte_planes(values: np.ndarray) -> bytes:
    """All the lowest bytes, then the next: the higher ones are mostly zero, and compress to nothing."""
    return (values - _ABSENT).astype("<u4").view(np.uint8).reshape(-1, 4).T[: _width(values)].tobytes()


def _compress(content: bytes) -> str:
    return base64.b64encode(zlib.compress(content, 3)).decode()
