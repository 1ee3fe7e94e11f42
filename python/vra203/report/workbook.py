"""The workbook: what it says of itself, each state's own list, and the tables under headings in plain words."""

import json
import re
from pathlib import Path

from vra203.load.database import literal
from vra203.report.cautions import estimate_cautions, unmodelled_notice
from vra203.report.context import compared_list, other_laws, states_left_out
from vra203.report.outlook import changes, coverage
from vra203.report.reasoning import GLOSSARY
from vra203.report.results import Results
from vra203.report.spreadsheet import Column, Spreadsheet
from vra203.report.state_laws import StateLaw, state_laws

_CODES = ("area_id", "state_fips", "county_id")
_FRACTIONS = (
    "share",
    "rate",
    "share_margin",
    "rate_margin",
    "share_threshold",
    "of_group",
    "of_group_margin",
)
_HEADINGS = {
    "area_name": "Place",
    "area_level": "Kind of place",
    "area_id": "Place code",
    "state_fips": "State code",
    "lmg_name": "Group",
    "lmg_code": "Group code",
    "coverage_probability": "Chance of coverage",
    "sample_size": "Sampled adults",
    "base_citizens": "All voting-age citizens",
    "is_covered_on_own": "Covered on its own figures",
    "is_covered_by_state": "Covered through its state",
    "is_covered_by_tribal_area": "Covered through a tribal area",
    "is_carried_forward": "Tribal area's figures are from the last list",
    "tribal_persons_short": "Persons short in a tribal area",
    "rule_set": "Rules",
}
_WIDE_COLUMNS = {"area_name": 42, "lmg_name": 24, "reason": 60, "note": 60, "description": 60, "method": 22}
_WIDE_COLUMNS |= {"language_name": 34, "result": 16, "figure": 32, "change": 16}
_MOST_CAUTIONS = 200
_LAW_LIST = """select area_name, language_name, result, coverage_probability, lep_citizens,
    margin(lep_citizens_se) as lep_citizens_margin, lep_share, margin(lep_share_se) as lep_share_margin, figure, area_id
    from law_lists where rule_set = {} order by area_name, lep_citizens desc, language_name"""


def write_workbook(results: Results, sheets: dict[str, str], path: Path, *, method: str, has_comparison: bool) -> None:
    """`sheets` holds each sheet's query, by its title."""
    workbook, laws = Spreadsheet(results.connection), state_laws(results)
    workbook.add_text("About", _about(results, method, laws, has_comparison), first_width=16)
    for law in laws:
        if law.is_tested:
            query = _LAW_LIST.format(literal(law.rule_set))
            preamble = [
                f"{law.title}: {law.citation}",
                f"{law.count} {law.tally}",
                *law.limits,
                f"Source: {results.source}.",
            ]
            preamble += [f"{results.disclaimer} The state draws up the list that has legal force.", ""]
            title = re.sub(r"[\W_]+", " ", law.rule_set).strip().title()[:24] + " law"
            workbook.add_table(title, query, _columns(results, query), preamble)
    for title, query in sheets.items():
        workbook.add_table(title, query, _columns(results, query))
    workbook.save(path)


def _columns(results: Results, query: str) -> list[Column]:
    columns = []
    for row in results.rows(f"describe {query}"):
        name, kind = row["column_name"], row["column_type"]
        heading = plain_heading(name)
        width = _WIDE_COLUMNS.get(name, len(heading) + 4)
        columns.append(Column(name, kind, heading, width, _number_format(name, kind)))
    return columns


def _about(results: Results, method: str, laws: list[StateLaw], has_comparison: bool) -> list[tuple[str, ...]]:
    run = results.run
    headline = run["headline_method"]
    methods = list(dict.fromkeys((headline, method)))
    names = {name: "direct estimates" if name in results.unmodelled_methods else name for name in methods}
    cautions = [caution for caution in estimate_cautions(results) if caution.method in methods]
    return [
        (results.disclaimer,),
        *((sentence,) for sentence in results.protection),
        ("Made by", f"vra203 {run['package_version']}, {run['created_at']:%Y-%m-%d %H:%M} UTC"),
        ("Data of", results.period),
        *(("Federal law", line.strip()) for line in (*coverage(results), *changes(results))),
        *(("State law", str(law)) for law in laws),
        *(("State law", f"Not computed: {law}") for own in other_laws(results).values() for law in own),
        *(("States", sentence) for sentence in states_left_out(results)),
        *([("Compared with", ". ".join(filter(None, compared_list(results))))] if has_comparison else []),
        ("Covered", f"This sheet, Now and next, and Near misses hold {names[headline]} under the federal rules."),
        (
            "All places",
            f"This sheet holds {names[method]} under the federal rules. The CSV and Parquet files hold the rest.",
        ),
        ("Terms", GLOSSARY.replace("±", "A column headed ±")),
        *(("Warning", notice) for name in methods if (notice := unmodelled_notice(results, name))),
        *(("Warning", f"{caution} ({results.label(caution.method)})") for caution in cautions[:_MOST_CAUTIONS]),
        *([("Warning", f"estimate_warnings.csv has all {len(cautions):,}.")] if cautions[_MOST_CAUTIONS:] else []),
        *(("Warning", warning) for warning in run["warnings"]),
        *(("Input", f"{Path(file['path']).name} (SHA-256 {file['sha256']})") for file in json.loads(run["inputs"])),
    ]


def plain_heading(column: str) -> str:
    if column.endswith("_margin"):
        return f"{plain_heading(column.removesuffix('_margin'))} ±"
    if column.startswith("official_"):
        return f"{plain_heading(column.removeprefix('official_'))}, official"
    words = re.sub("^(is|has)_", "", column).replace("_", " ").capitalize()
    return _HEADINGS.get(column) or re.sub(r"\b[Ll]ep\b", "LEP", words)


def _number_format(name: str, kind: str) -> str | None:
    if name in _CODES:
        return "@"
    if kind == "DOUBLE":
        if name.endswith("probability"):
            return '[<0.005]"under 1%";[>=0.995]"over 99%";0%'
        return "0.00%" if name.endswith(_FRACTIONS) else "#,##0"
    return None
