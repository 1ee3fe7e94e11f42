"""The report: one HTML file that holds its data, scripts and map, and needs no network."""

import json
from pathlib import Path, PurePath

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from vra203.report.cautions import estimate_cautions, unmodelled_notice
from vra203.report.comparison import compare_with_own_file, repeats_changes
from vra203.report.context import compared_list
from vra203.report.outlook import list_of_changes
from vra203.report.packing import build_payload
from vra203.report.reasoning import GLOSSARY
from vra203.report.results import METHOD_LABELS, open_results
from vra203.report.status import CHANCE_WORDS

ASSETS = Path(__file__).with_name("assets")
_LIBRARIES = ("d3.min.js", "plot.umd.min.js", "topojson-client.min.js")
# They become one module, in this order.
SCRIPTS = (
    "data.js",
    "laws.js",
    "elements.js",
    "downloads.js",
    "answer.js",
    "map.js",
    "search.js",
    "places.js",
    "place.js",
    "close_calls.js",
    "diagnostics.js",
    "address.js",
    "main.js",
)


def write_report(warehouse: Path, html: Path, unprotected: bool = False) -> None:
    environment = Environment(
        loader=FileSystemLoader(ASSETS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["figure"] = lambda value, form: "–" if value is None else format(value, form)
    environment.filters["file_name"] = lambda path: PurePath(path).name
    with open_results(warehouse, unprotected=unprotected) as results:
        comparison = compare_with_own_file(results)
        if comparison is not None and repeats_changes(results):
            comparison = None
        page = environment.get_template("report.html").render(
            results=results,
            run=results.run,
            glossary=GLOSSARY,
            method_labels=METHOD_LABELS,
            cautions=estimate_cautions(results),
            inputs=json.loads(results.run["inputs"]),
            options=json.loads(results.run["options"]),
            has_jurisdictions=bool(results.rows("from areas where is_jurisdiction limit 1")),
            official=comparison is not None and results.rows("select year, is_complete from compared_list limit 1"),
            compared_list=comparison is not None and compared_list(results),
            notices=[notice for method in results.run["methods"] if (notice := unmodelled_notice(results, method))],
            chance_words=CHANCE_WORDS,
            has_changes=list_of_changes(results) is not None,
            is_anchored=bool(results.rows("from forecast_steps where anchor is not null limit 1")),
            ladder=results.rows(
                """from model_fits where method = 'dirichlet_multinomial'
                order by area_kind, lmg_name, list_position(['full', 'medium', 'no_covariate'], model_tier)"""
            ),
            tiers=results.rows(
                """select method, model_tier, count(distinct lmg_code) as groups, count(*) as estimates from estimates
                where area_level != 'state' and method != 'direct' and not is_forecast
                group by all order by method, estimates desc, model_tier"""
            ),
            heterogeneity=results.rows("from heterogeneity_summary order by is_post_stratified, rate_name"),
            payload=build_payload(results, comparison),
            style=_read("report.css"),
            libraries=[_read(f"vendor/{name}") for name in _LIBRARIES],
            script="\n".join(map(_read, SCRIPTS)),
            licences={
                path.name.removeprefix("LICENSE-"): _read(path) for path in sorted(ASSETS.glob("vendor/LICENSE-*"))
            },
        )
    html.write_text(page, encoding="utf-8")


def _read(name: str | Path) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")
