"""The few lines with which a run ends: what changed, what is covered, and the warnings that alter the answer."""

import textwrap
from pathlib import Path

from vra203.places.cycles import list_name
from vra203.published import REPORT_NAME
from vra203.report.cautions import estimate_cautions, unmodelled_notice
from vra203.report.comparison import CHANGES, compare_with_own_file, repeats_changes
from vra203.report.context import compared_list, other_laws, states_left_out
from vra203.report.outlook import changes, coverage, listed
from vra203.report.results import Results, open_results
from vra203.report.state_laws import state_laws

_CHANGES_SHOWN = 4
_CAUTIONS_OF_A_KIND = 2


def summarize(warehouse: Path, *, unprotected: bool = False) -> str:
    with open_results(warehouse, unprotected=unprotected) as results:
        run, method = results.run, results.run["headline_method"]
        notice = unmodelled_notice(results, method)
        marks = "".join(f"{mark} " for mark in results.marks if mark != "FORECAST")
        kind = marks + ("forecast" if run["is_forecast"] else "results")
        body = [*filter(None, [notice]), *_changes(results), *coverage(results), *map(str, state_laws(results))]
        body += [f"Not computed: {law}" for laws in other_laws(results).values() for law in laws]
        body += [*_own_score(results), *states_left_out(results), *results.protection]
        key_warnings = run["key_warnings"]
        warnings, others = key_warnings + _cautions(results, method), len(run["warnings"]) - len(key_warnings)
        lines = [
            f"Section 203 {kind}, not official: data of {results.period}, method {'direct' if notice else method}, "
            "federal rules",
            *(f"  {line}" for line in body),
            *(["Warnings", *(f"  - {warning}" for warning in warnings)] if warnings else []),
            *([f"Lesser warnings, which are in the report: {others}."] if others else []),
        ]
    wrapped = [
        textwrap.fill(line, 110, subsequent_indent="    ", break_long_words=False, break_on_hyphens=False)
        for line in lines
    ]
    return "\n".join([*wrapped, f"Report: {warehouse.with_name(REPORT_NAME)}", f"Tables: {warehouse}"])


def _changes(results: Results) -> list[str]:
    rows = compare_with_own_file(results)
    if rows and repeats_changes(results):
        return changes(results)
    lines = changes(results) if results.run["is_forecast"] else []
    if not any(row["change"] != CHANGES[-1] for row in rows or []):
        return lines
    name, warning = compared_list(results)
    lines.append(f"Compared with {name}. {warning or ''}".strip())
    for change in CHANGES[:2]:
        changed = [row for row in rows or [] if row["change"] == change]
        changed.sort(key=lambda row: -abs((row["coverage_probability"] or 0) - 0.5))
        named = listed([f"{row['area_name']} ({row['lmg_name']})" for row in changed], _CHANGES_SHOWN, "; ")
        lines.append(f"  {change}: {len(changed)}" + (f". {named}" if changed else ""))
    return lines


def _own_score(results: Results) -> list[str]:
    strata = results.rows(
        """select stratum || format(' {:.2f}', max(f1) filter (contender = 'learnt_tables'))
            || coalesce(format(' ({:.2f})', max(f1) filter (contender = 'list_before')), '') as score,
            max(cycle) as cycle
        from forecast_scores where listed > 0 group by stratum order by max(listed) desc, stratum"""
    )
    if not strata:
        return []
    return [
        f"Learnt from {list_name(strata[0]['cycle'])}. With a fifth of the states held out at a time, the tables of "
        "its years reproduce it with these F1 scores, where 1 is perfect and any in brackets is that of reusing the "
        f"list before: {', '.join(row['score'] for row in strata)}. The table forecast_scores has more."
    ]


def _cautions(results: Results, method: str) -> list[str]:
    """The first few of each kind about the method's estimates."""
    cautions = [caution for caution in estimate_cautions(results) if caution.method == method]
    lines = []
    for kind in dict.fromkeys(caution.kind for caution in cautions):
        alike = [str(caution) for caution in cautions if caution.kind == kind]
        lines += alike[:_CAUTIONS_OF_A_KIND]
        if len(alike) > _CAUTIONS_OF_A_KIND:
            lines[-1] += f" The report has {len(alike) - _CAUTIONS_OF_A_KIND} more like this."
    return lines
