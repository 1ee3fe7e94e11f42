"""The page of one place's tracts and precincts."""

import json
from bisect import bisect_right
from collections import defaultdict
from pathlib import Path, PurePath
from typing import Any

import numpy as np

from vra203.places.directory import cities, points, real_places
from vra203.report.pages import shell
from vra203.report.pages.places import Texts
from vra203.report.pages.shell import Filter, Page, column
from vra203.report.tracts.findings import CAVEAT, Findings, Row

_FILLS = ("#e3edf8", "#b5d1ee", "#7fb0e2", "#3a78bd", shell.BLUE)
_NO_FIGURE = {"No figure": shell.ORANGE}
_EXTENTS = {"four fifths": "those that hold four fifths", "half": "those that hold half", "all": "all with a figure"}
_MINNESOTA = {"Interpreters too": shell.BLUE, "Designated": shell.LIGHT_BLUE, "Not designated": shell.GREY}
_NOTES = (
    "± is a 90% margin of error, and a figure is unsure if that is larger than itself. The total so far is the part of "
    "these citizens who live in that row and those ranked above it."
)
_CITIES_NAMED = 30


def write_precinct_page(warehouse: Path, html: Path) -> None:
    found, texts = Findings.read(warehouse), Texts()
    name = found.run["area_name"]
    drawn: dict[str, list[Row]] = defaultdict(list)
    for row in found.shapes:
        feature = {"type": "Feature", "id": row["shape_id"], "geometry": json.loads(row["geometry"])}
        drawn[f"{row['kind']}s"] += [feature] * bool(feature["geometry"].get("coordinates"))
    rows, views, labels = [], {}, _cities(found)
    for summary in found.summaries:
        kind, code = summary["kind"], summary["language_code"]
        layer = kind if kind in drawn else "tracts"
        legend, steps = _legend([row for row in getattr(found, layer) if row["language_code"] == code])
        own = [row for row in getattr(found, kind) if row["language_code"] == code]
        rows += [_row(row, summary, list(legend)[::-1][1:], steps) for row in own]
        caption = (
            f"The {layer} of this view are shaded by these citizens' share of all adult citizens. Numbers are ranks."
        )
        shown = {"layer": layer, "legend": legend, "labels": labels, "caption": caption}
        views[f"{code}|{kind}"] = _view(found, summary) | {
            "map": shown | ({} if layer == kind else {"of": {"kind": layer}}),
            "has_own_shapes": layer == kind,
        }
    kinds = {kind: kind for kind in found.kinds}
    languages = {row["language_code"]: "– " * bool(row["part_of"]) + row["language_name"] for row in found.summaries}
    if found.is_in_minnesota and found.designations:
        kinds["minnesota"] = "tracts under Minnesota's rule"
        rows += map(_designation, found.designations)
        views |= dict.fromkeys((f"{code}|minnesota" for code in languages), _minnesota_view(found, labels))
    listed = _places(found, texts, has_precinct_shapes="precincts" in drawn)
    facts = {
        "subject": f"Limited English in {name}",
        "places": listed,
        "texts": list(texts),
        "rows": rows,
        "place_columns": [
            column("Language", "group_name"),
            column("Rank", "rank", "count"),
            shell.CITIZENS,
            shell.SHARE,
        ],
        "view": {"notes": [_NOTES, found.splitting, CAVEAT]},
        "view_by": ["language", "kind"],
        "views": views,
        "no_match": f"No {' or '.join(kind[:-1] for kind in found.kinds)} here has that name.",
    }
    unknown = {"unknown": "those with no figure"} if any(row["unknown_places"] for row in found.summaries) else {}
    files = ", ".join(PurePath(file["path"]).name for file in json.loads(found.run["inputs"]))
    made_up = found.run["is_synthetic"]
    page = Page(
        title=f"{found.credit['kind']}: citizens with limited English in {name}",
        heading=f"Where in {name} do citizens with limited English live?",
        intro="These are citizens aged 18 and over who speak English less than very well. A tract is a "
        "neighbourhood of about 4,000 people, and the smallest area for which the Census Bureau counts them.",
        disclaimer="SYNTHETIC: made-up data."
        if made_up
        else "ESTIMATES from a survey, and not an official determination.",
        credit=found.credit,
        filters=[
            Filter("language", "Language", languages),
            Filter("kind", "By", kinds),
            Filter("extent", "List", _EXTENTS | unknown),
        ],
        warnings=[*found.laws, *found.run["warnings"]],
        example=listed[0]["name"],
        provenance=f"Made by vra203 {found.run['package_version']} on {found.run['created_at']:%Y-%m-%d}, "
        f"from {files}.",
    )
    index = [(own["name"], own["code"], [own["name"]], own["code"].replace(":", " "), "") for own in listed]
    shell.write_page(html, page, facts, {"index": index, "boundaries": drawn})


def _legend(rows: list[Row]) -> tuple[dict[str, str], list[float]]:
    """Each step is twice the last, and few places are beyond the highest. The darkest comes first."""
    highest = np.quantile([row["percent"] or 0 for row in rows], 0.97) or 1
    steps = [float(f"{highest / part / 1.25:.1g}") for part in (8, 4, 2, 1)]
    between = [f"{low:g} to {high:g}%" for low, high in zip(steps, steps[1:], strict=False)]
    labels = [f"Under {steps[0]:g}%", *between, f"{steps[-1]:g}% or more"]
    return dict(zip(labels[::-1], _FILLS[::-1], strict=True)) | _NO_FIGURE, steps


def _row(row: Row, summary: Row, shades: list[str], steps: list[float]) -> Row:
    parts = {"half": summary["holding_half"], "four fifths": summary["holding_four_fifths"], "all": summary["places"]}
    is_known = row["lep_citizens"] is not None
    return {
        "place": f"{summary['kind'][:-1]}:{row['id']}",
        "language": summary["language_code"],
        "kind": summary["kind"],
        "extent": [part for part, last in parts.items() if row["rank"] and row["rank"] <= last]
        + ["unknown"] * (not is_known),
        "group_name": summary["language_name"],
        "lep_citizens_margin": row["margin"],
        "lep_share": row["percent"],
        "so_far": row["rank"] and round(100 * row["cumulative_share"]),
        "doubt": "(no figure)" if not is_known else "(unsure)" * row["is_unsure"],
        "shade": shades[bisect_right(steps, row["percent"] or 0)] if is_known else "No figure",
        **{
            name: row.get(name)
            for name in ("rank", "lep_citizens", "base_citizens", "is_unsure", "published", "published_margin")
        },
    }


def _view(found: Findings, summary: Row) -> Row:
    kind, (total, *rest) = summary["kind"], found.lead(summary)
    hidden = [
        column("Language", "group_name"),
        column("Adult citizens", "base_citizens", "count"),
        column("Doubt", "doubt"),
    ]
    published = [column("As the Bureau published it", "published", "count", margin="published_margin")]
    unknown = {"number": summary["unknown_places"], "label": "with no figure", "note": "which may hold many"}
    return {
        "lead": [total, " ".join(rest), *[found.minnesota] * found.is_in_minnesota],
        "tiles": [unknown | {"opens": {"extent": "unknown"}}] if summary["unknown_places"] else None,
        "noun": [kind[:-1], kind],
        "columns": [
            column(kind[:-1].capitalize(), "place", mark="doubt"),
            *(column("Rank", "rank", "count"), shell.CITIZENS, shell.SHARE, column("Total so far", "so_far", "whole")),
            *published * (kind == "tracts" and not summary["part_of"]),
            *(own | {"is_hidden": True} for own in hidden),
        ],
    }


def _designation(row: Row) -> Row:
    shade = list(_MINNESOTA)[2 - row["is_designated"] - row["needs_interpreters"]]
    own = {"place": f"tract:{row['id']}", "kind": "minnesota", "shade": shade, "is_apart": True}
    return (
        own
        | {name: row[name] for name in ("percent", "margin", "chance", "interpreter_chance")}
        | {"precincts": "; ".join(row["precincts"] or [])}
    )


def _minnesota_view(found: Findings, labels: list[Any]) -> Row:
    note = "The state makes the designations, which reach every precinct in a tract. "
    note += "A chance is that of truly reaching the threshold."
    return {
        "lead": [found.minnesota],
        "ignores": ["language", "extent"],
        "noun": ["tract", "tracts"],
        "notes": [f"The rule counts everyone, citizen or not, and ± is a 90% margin of error. {note}"],
        "columns": [
            *(column("Tract", "place"), column("Result", "shade")),
            column("Share of all with limited English", "percent", "percent", margin="margin"),
            *(column("Chance of 3%", "chance", "chance"), column("Chance of 20%", "interpreter_chance", "chance")),
            column("Precincts", "precincts"),
        ],
        "has_own_shapes": True,
        "map": {"layer": "tracts", "legend": _MINNESOTA, "labels": labels, "caption": "By the published figures."},
    }


def _places(found: Findings, texts: Texts, *, has_precinct_shapes: bool) -> list[Row]:
    """A precinct with no shape of its own is marked by its tracts."""
    tracts = {row["id"]: row["name"] for row in found.tracts}
    within = defaultdict(list)
    for row in found.pieces:
        within[row["precinct"]].append(row["area_id"])
    precincts = [
        {
            "code": f"precinct:{name}",
            "name": name,
            "now": texts.add("quiet", [f"It lies in {', '.join(tracts[code] for code in own)}."]),
        }
        | ({"layer": "precincts", "shapes": [name]} if has_precinct_shapes else {"shapes": own})
        for name, own in within.items()
    ]
    return precincts + [
        {"code": f"tract:{code}", "id": code, "name": name, "layer": "tracts", "shapes": [code]}
        for code, name in tracts.items()
    ]


def _cities(found: Findings) -> list[tuple[str, tuple[float, float]]]:
    counties = {row["id"][:5] for row in found.tracts}
    named = [
        (city.population, city.code, city.short_name)
        for city in cities()
        if any(code in city.within for code in counties) and city.parts[0].place.id[:5] in counties
    ]
    named += [
        (town.population, town.code, town.name)
        for town in real_places()
        if town.level == "mcd" and town.county in counties
    ]
    largest = [row for row in sorted(named, reverse=True) if row[1] in points()][:_CITIES_NAMED]
    return [(name.partition(",")[0].rpartition(" ")[0] or name, points()[code]) for _, code, name in largest]
