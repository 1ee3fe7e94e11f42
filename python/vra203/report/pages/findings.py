"""A run's places, groups, rules and wordings, as the page's scripts read them."""

from collections import defaultdict
from dataclasses import astuple
from string import Formatter

from vra203.places.search import Place
from vra203.report import outlook, reasoning
from vra203.report.context import NO_REAL_LIST, list_in_force, places_outside, why_outside
from vra203.report.languages import spoken
from vra203.report.pages import places, shell
from vra203.report.results import FEDERAL, Results, Row
from vra203.report.state_laws import citation, laws_by_place
from vra203.report.status import STATUSES, Status, status_label

RESTS_ON = {
    "last list": "The last list alone",
    "published figure": "The Bureau's published figure",
    "published tables": "The published tables",
    "county rate": "Its county's rate",
    "person files": "The survey's person records",
}
RANKS = {status: rank for rank, status in enumerate(Status)}


def worded(found: reasoning.Reasoning, run: Row, *, is_found: bool = True) -> Row:
    """Each sentence is cut at its blanks. Names from users' files go in here, so that none is ever read as a blank."""

    def pieces(template: str) -> list[tuple[str, str | None]]:
        parsed = Formatter().parse(template)
        return [
            (text + found.names[name], None) if name in found.names else (text, name) for text, name, _, _ in parsed
        ]

    return {
        "rank": RANKS[found.status],
        "label": status_label(found.status, run),
        "verdict": pieces(found.verdict),
        "tests": [list(map(pieces, astuple(test))) for test in found.tests],
        **{name: list(map(pieces, getattr(found, name))) for name in ("routes", "notes")},
        **{name: getattr(found, name) for name in ("doubts", "deciding_test", "is_disputed")},
        "rests_on": RESTS_ON.get(found.rests_on or ""),
        "is_found": is_found,
    }


def place_facts(results: Results, reasonings: list[reasoning.Reasoning]) -> tuple[Row, Row]:
    """The facts, with the run's own places first, and what `write_page` packs apart."""
    areas, run, texts = results.rows("from page_areas order by area"), results.run, places.Texts()
    inside = [
        Place(*(area[name] for name in ("area_level", "area_id", "area_name", "state_fips", "county_id")))
        for area in areas
    ]
    in_force = list_in_force(results)
    # Real places that the run lacks can be found too, so that no one is shown another place instead.
    every = inside + [place for place in places_outside(inside) if in_force or place.state in results.states]
    by_state, laws = laws_by_place(results, run["headline_method"])
    openings, languages = [outlook.openings(results, method) for method in run["methods"]], spoken(results)
    wordings, absences = [worded(found, run) for found in reasonings], {}

    def absent(found: reasoning.Reasoning) -> int:
        if found.verdict not in absences:
            absences[found.verdict] = len(wordings)
            wordings.append(worded(found, run, is_found=False))
        return absences[found.verdict]

    listed = places.described(every)
    for own, place in zip(listed, every, strict=True):
        own["now"] = texts.now(in_force, place) if in_force else texts.add("now", [NO_REAL_LIST])
        own["listed"] = in_force.covered_groups(place) if in_force else []
        own["is_local"] = place.level in ("county", "mcd")
    for own, place in zip(listed[len(inside) :], every[len(inside) :], strict=True):
        own |= {
            "why": texts.add("next", [shell.for_readers(why_outside(results, place))]),
            "absent": [absent(reasoning.OUTSIDE)] * 2,
        }
        own["is_untested"] = place.is_jurisdiction
    for own, area in zip(listed, areas, strict=False):
        code = own["code"]
        own |= {
            "is_in_run": True,
            "is_untested": area["is_untested"],
            "absent": [absent(reasoning.absence(run, area, is_tested)) for is_tested in (False, True)],
            "why": texts.add("quiet", [reasoning.nothing_expected(area)]),
            "openings": [
                texts.add("opening", *([text] for text in (*each[code], *by_state[code]))) for each in openings
            ],
            "laws": texts.add("law", *laws[code]),
            "spoken": texts.add("spoken", *languages[code]),
        }
    facts = {"places": listed, "texts": list(texts), "reasonings": wordings, **places.nation_facts(results.states)}
    return facts, places.nation_packed(every, results.states, inside)


def rule_facts(results: Results) -> list[Row]:
    """Those that go by language bring their own `rows`. The others have a `position` in the packed columns."""
    rows = defaultdict(list)
    for row in results.rows("from shown_outlooks where language_code is not null and is_headline"):
        status, is_published = STATUSES[row["status"]], row["is_published_figure"]
        rows[row["rule_set"]].append(
            {name: row[name] for name in ("code", "lep_citizens", "lep_citizens_margin")}
            | {
                "group_name": row["minority_name"],
                "status": RANKS[status],
                "result": status if is_published else status_label(status, results.run),
                "chance": None if is_published else row["chance"],
                "lep_share": row["lep_share"] and row["lep_share"] / 100,
                "rests_on": RESTS_ON.get(row["rests_on"]),
            }
        )
    national = results.run["national_illiteracy_rate"]
    return [
        {
            "name": name,
            "what_if": "Federal law" if name == FEDERAL else f"What if: {citation(rule).removeprefix('A proposal: ')}",
            "text": _described(rule, national),
            "tests": [
                {"name": test, "title": f"Decided by {words}", "column": figure, "threshold": threshold}
                for test, words, figure, threshold in (
                    ("share", "the share", "lep_share", 100 * rule["share_threshold"]),
                    ("count", "the number", "lep_citizens", rule["count_threshold"]),
                    ("illiteracy", "illiteracy", "illiteracy_rate", 100 * national),
                )
            ],
            **({"position": position} if name in results.rules else {"position": 0, "rows": rows[name]}),
        }
        for position, (name, rule) in enumerate((results.rules | results.language_rules).items())
    ]


def _described(rule: Row, national: float) -> str:
    above, is_by_language = "at least" if rule["is_inclusive"] else "more than", rule["basis"] == "language"
    size = f"{above} {100 * rule['share_threshold']:g}% of all adult citizens"
    size += f" (and at least {rule['share_minimum_count']:,.0f})" if rule["share_minimum_count"] else ""
    size += "" if rule["count_threshold"] is None else f" or {above} {rule['count_threshold']:,.0f} in number"
    size += f", and their illiteracy rate is above the nation's {national:.2%}" * rule["has_illiteracy_test"]
    routes = ["its state"] * rule["has_state_route"] + ["a tribal area"] * (rule["tribal_share_threshold"] is not None)
    return (
        f"{citation(rule)}: a place is covered for a {'language' if is_by_language else 'group'} "
        f"when its LEP citizens are {size}."
        + f" It can also be covered through {' or '.join(routes)}."
        * bool(routes and not is_by_language)
    )
