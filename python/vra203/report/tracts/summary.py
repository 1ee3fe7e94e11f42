"""The lines with which `vra203 tracts` ends."""

from pathlib import Path

from vra203 import terminal
from vra203.load.wording import listed
from vra203.published import REPORT_NAME
from vra203.report.tracts.findings import CAVEAT, Findings

_SHOWN = 5


def summarize(warehouse: Path) -> str:
    found = Findings.read(warehouse)
    kind, credit = found.kinds[0], found.credit
    lines = [f"{credit['kind']}: citizens with limited English in {found.run['area_name']}, {credit['years']}"]
    for summary in (row for row in found.summaries if row["part_of"] is None and row["kind"] == kind):
        rows = [row for row in getattr(found, kind) if row["language_code"] == summary["language_code"]]
        points = [f"{row['name']}: {row['lep_citizens']:,} ± {row['margin']:,}" for row in rows[:_SHOWN] if row["rank"]]
        if unknown := [row["name"] for row in rows if row["lep_citizens"] is None]:
            points.append(f"With no figure: {listed(unknown)}")
        lines += terminal.outline([" ".join(found.lead(summary)), *points])
    lines += [
        terminal.paragraph(text, "  ")
        for text in (found.splitting, found.minnesota * found.is_in_minnesota, *found.laws, CAVEAT)
        if text
    ]
    if found.run["warnings"]:
        lines += terminal.outline(["Warnings", *found.run["warnings"]])
    return terminal.as_text([*lines, f"Report: {warehouse.with_name(REPORT_NAME)}", f"Tables: {warehouse}"])
