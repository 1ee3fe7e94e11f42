"""The changes as a CSV file and a page."""

import csv
from pathlib import Path

from vra203.folders import draft_folder, move_in
from vra203.lists.comparison import Changes
from vra203.overwriting import check_destination
from vra203.report.changes.summary import why
from vra203.report.pages.changes import write_changes_page

NAMES = ("changes.html", "changes.csv")
_FORMULA_STARTS = tuple("=+-@\t\r")


def write_changes(changes: Changes, folder: Path) -> list[Path]:
    """Both files are replaced, or neither. Returns their paths."""
    check_destination("changes", folder, NAMES, is_synthetic=changes.new.is_synthetic)
    with draft_folder(folder, "--out") as draft:
        page, table = (draft / name for name in NAMES)
        write_changes_page(changes, page)
        _write_table(changes, table)
        return move_in([page, table], folder)


def _write_table(changes: Changes, path: Path) -> None:
    rows = [
        {name: cell for name, cell in row.items() if not name.startswith(("meets_", "turns_"))} | {"why": why(row)}
        for row in changes.rows("from changes")
    ]
    # Excel needs the byte-order mark to show "Doña Ana". A reader that does not expect one sees it in the first
    # heading, which is why that column is not one of the keys.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(rows[0])
        writer.writerows(map(_cell, row.values()) for row in rows)


def _cell(value: object) -> object:
    """As in the other exports, an apostrophe stops a spreadsheet running a name as a formula."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else value
