"""The results as files for other programs."""

import logging
from collections.abc import Collection
from pathlib import Path

from vra203.folders import draft_folder, move_in
from vra203.load.database import identifier, literal
from vra203.load.wording import listed
from vra203.overwriting import check_destination
from vra203.report.bureau_files import BUREAU_FILES, write_bureau_files
from vra203.report.cautions import unmodelled_notice
from vra203.report.comparison import compare_with_own_file
from vra203.report.results import Results
from vra203.report.status import change_labels, status_labels
from vra203.report.workbook import write_workbook

_LOG = logging.getLogger(__name__)
_DOMAIN = "area_level, area_id, lmg_code"
_LANGUAGE = "area_level, area_id, language_code"
# Each table, and the order of its rows.
_TABLES = {
    "covered_jurisdictions": _DOMAIN,
    "near_misses": _DOMAIN,
    "estimates": f"method, {_DOMAIN}",
    "determinations": f"rule_set, method, {_DOMAIN}",
    "method_disagreements": f"rule_set, {_DOMAIN}",
    "threshold_near_misses": _DOMAIN,
    "language_estimates": f"method, {_LANGUAGE}",
    "language_determinations": f"rule_set, method, {_LANGUAGE}",
    "group_languages": f"{_DOMAIN}, share_of_group desc, language_code",
    "outlooks": f"rule_set, method, {_DOMAIN}, language_code",
    "headline_counts": "rule_set, method, state_fips, minority_name",
    "areas": "area_level, area_id",
    "group_identification": "lmg_code",
    "applied_rules": "rule_set",
    "model_fits": "model_id",
    "model_parameters": "model_id, stage, term",
    "estimate_warnings": f"kind, method, area_kind, {_DOMAIN}",
    "unmodelled_groups": "method, area_kind, lmg_code",
    "run_info": "created_at",
    "comparison": f"change, {_DOMAIN}",
}
_WORKBOOK_ONLY = {
    "now_and_next": f"change is null, change, {_DOMAIN}",
    "covered_sheet": _DOMAIN,
    "near_sheet": _DOMAIN,
    "all_places": _DOMAIN,
    "state_laws": f"rule_set, {_LANGUAGE}",
}
_WITH_ESTIMATOR = ("covered_jurisdictions", "near_misses", "estimates", "determinations", "covered_sheet", "near_sheet")
_WORKBOOK = "vra203.xlsx"
_SHEETS = {
    "Now and next": "now_and_next",
    "Covered": "covered_sheet",
    "Near misses": "near_sheet",
    "Near a threshold": "threshold_near_misses",
    "All places": "all_places",
    "State laws by language": "state_laws",
    "Languages of groups": "group_languages",
    "Method disagreements": "method_disagreements",
    "Change from official": "comparison",
    "Groups": "group_identification",
    "Rules": "applied_rules",
}


def export(results: Results, folder: Path, formats: Collection[str], *, method: str | None) -> list[Path]:
    """Write the files aside, and move them into `folder` only when all are whole. Returns their paths."""
    method = results.choose_method(method)
    has_comparison = compare_with_own_file(results) is not None
    tables = [table for table in _TABLES if table != "comparison" or has_comparison]
    if notice := unmodelled_notice(results, method):
        _LOG.warning(notice)
    names = {kind: [f"{table}.{kind}" for table in tables] for kind in ("csv", "parquet")}
    names |= {"xlsx": [_WORKBOOK], "census": list(BUREAU_FILES)}
    written = [name for kind in formats for name in names[kind]]
    check_destination("export", folder, written, is_synthetic=results.run["is_synthetic"], option="--to")
    with draft_folder(folder, "--to", is_private=results.is_private) as staged:
        for kind in ("csv", "parquet"):
            for table in tables if kind in formats else []:
                target = literal(str(staged / f"{table}.{kind}"))
                results.connection.execute(f"copy ({_query(results, table, kind)}) to {target} (format {kind})")
        if "census" in formats:
            write_bureau_files(results, staged, method=method)
        if "xlsx" in formats:
            _LOG.info("Writing the workbook")
            words = {"statuses": status_labels(results.run), "changes": change_labels(results.run)}
            results.define("sheets", method=method, **words)
            shown = {title: table for title, table in _SHEETS.items() if table in tables or table in _WORKBOOK_ONLY}
            sheets = {title: _query(results, table, "xlsx") for title, table in shown.items()}
            write_workbook(results, sheets, staged / _WORKBOOK, method=method, has_comparison=has_comparison)
        if {"csv", "census"} & set(formats):
            _warn_of_apostrophes(results)
        paths = move_in(sorted(staged.iterdir()), folder)
    left = [name for kind in names for name in names[kind] if kind not in formats and (folder / name).exists()]
    if left and results.protection and not results.is_private:
        _LOG.warning(f"An earlier export, which may be unprotected, is still in {folder}: {listed(left, 3)}.")
    return paths


def _query(results: Results, table: str, kind: str) -> str:
    """The table with a 90% margin after each error, and the run's marks where it has none of its own."""
    columns = {row["column_name"]: row["column_type"] for row in results.rows(f"describe {table}")}
    selected = []
    for name, column_type in columns.items():
        value = identifier(name)
        if kind != "parquet" and column_type == "VARCHAR[]":
            value = f"array_to_string({value}, '; ')"
        if kind == "csv" and column_type.startswith("VARCHAR"):
            value = f"inert({value})"
        if not (kind == "xlsx" and name.endswith("_se")):
            selected.append(f"{value} as {identifier(name)}")
        if name.endswith("_se"):
            selected.append(f"margin({value}) as {name.removesuffix('_se')}_margin")
    marks = ("is_forecast", "is_synthetic", "is_incomplete")
    selected += [f"{results.run[mark]} as {mark}" for mark in marks if mark not in columns]
    source = table
    if table in _WITH_ESTIMATOR:
        selected.append("estimated_by")
        source += f" left join estimators using (method, {_DOMAIN})"
    return f"select {', '.join(selected)} from {source} order by {(_TABLES | _WORKBOOK_ONLY)[table]}"


def _warn_of_apostrophes(results: Results) -> None:
    (guarded,) = results.rows(
        """select count(*) as names, min(name) as example
        from (select area_name as name from areas union select unnest([rule_set, description]) from applied_rules)
        where inert(name) != name"""
    )
    if guarded["names"]:
        _LOG.warning(
            "In CSV files, an apostrophe stops a spreadsheet running names such as %(example)r (%(names)d in all).",
            guarded,
        )
