"""The lines with which `vra203 tracts` ends."""

from pathlib import Path

from vra203 import terminal
from vra203.published import REPORT_NAME
from vra203.report.tracts.findings import CAVEAT, Findings

_SHOWN = 5


def summarize(warehouse: Path) -> str:
    found = Findings.read(warehouse)
    kind, credit = "precincts" if found.precincts else "tracts", found.credit
    lines = [f"{credit['kind']}: citizens with limited English in {found.run['area_name']}, {credit['years']}"]
    for language in (row for row in found.languages if row["part_of"] is None):
        rows = [row for row in getattr(found, kind) if row["language_code"] == language["code"]][:_SHOWN]
        lines += terminal.outline(
            [
                f"{language['name']}: {language['lep_citizens']:,}. {found.concentration(kind, language)} The first:",
                *(f"{row['name']}: {row['lep_citizens']:,} ± {row['margin']:,}" for row in rows),
            ]
        )
    lines += [
        terminal.paragraph(text, "  ") for text in (found.splitting, found.minnesota, *found.laws, CAVEAT) if text
    ]
    if found.run["warnings"]:
        lines += terminal.outline(["Warnings", *found.run["warnings"]])
    return terminal.as_text([*lines, f"Report: {warehouse.with_name(REPORT_NAME)}", f"Tables: {warehouse}"])
