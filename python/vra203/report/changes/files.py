"""The changes as a CSV file, and as one HTML file that holds its scripts and map and needs no network."""

import csv
import json
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from vra203.folders import draft_folder, move_in
from vra203.lists.comparison import Changes
from vra203.overwriting import check_destination
from vra203.report.boundaries import shape_of, topology
from vra203.report.changes.summary import headline

NAMES = ("changes.html", "changes.csv")
_ASSETS = Path(__file__).with_name("assets")
_REPORT_ASSETS = Path(__file__).parents[1] / "assets"
_LIBRARIES = {"d3": "d3.min.js", "topojson-client": "topojson-client.min.js"}
_FORMULA_STARTS = tuple("=+-@\t\r")


def write_changes(changes: Changes, folder: Path) -> list[Path]:
    """Both files are replaced, or neither. Returns their paths."""
    check_destination("changes", folder, NAMES, is_synthetic=changes.new.is_synthetic)
    with draft_folder(folder, "--out") as draft:
        page, table = (draft / name for name in NAMES)
        _write_page(changes, page)
        _write_table(changes, table)
        return move_in([page, table], folder)


def _write_table(changes: Changes, path: Path) -> None:
    rows = changes.rows("select * exclude (mapped_county) from changes")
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


def _write_page(changes: Changes, path: Path) -> None:
    environment = Environment(
        loader=FileSystemLoader(_ASSETS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    rows = changes.rows("from changes")
    page = environment.get_template("changes.html").render(
        changes=changes,
        headline=headline(changes),
        rows=[row | {"shape": shape_of(row["mapped_county"])} for row in rows],
        states=changes.rows("select distinct state_name, state_fips from changes where state_fips > '' order by all"),
        groups=sorted({row["lmg_name"] for row in rows}),
        topology=json.loads(topology()),
        style=_read(_REPORT_ASSETS / "report.css") + _read(_ASSETS / "changes.css"),
        libraries=[_read(_REPORT_ASSETS / "vendor" / name) for name in _LIBRARIES.values()],
        script=_read(_ASSETS / "changes.js"),
        licences={name: _read(_REPORT_ASSETS / "vendor" / f"LICENSE-{name}") for name in (*_LIBRARIES, "us-atlas")},
    )
    path.write_text(page, encoding="utf-8")


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")
