"""The page of one place's tracts and precincts, in one file that needs no network."""

import json
from pathlib import Path, PurePath

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from vra203.report.tracts.findings import CAVEAT, Findings

_HERE = Path(__file__).parent
_ASSETS = _HERE.parent / "assets"
SCRIPTS = (_ASSETS / "downloads.js", _HERE / "tracts.js")


def write_page(warehouse: Path, html: Path) -> None:
    found = Findings.read(warehouse)
    kinds = found.kinds
    facts = {
        "place": found.run["area_name"],
        "credit": found.credit,
        "caveat": CAVEAT,
        "summaries": [summary | {"lead": found.lead(summary)} for summary in found.summaries],
        "rows": {kind: getattr(found, kind) for kind in kinds},
        "shapes": {
            kind: {row["shape_id"]: json.loads(row["geometry"]) for row in found.shapes if f"{row['kind']}s" == kind}
            for kind in kinds
        },
        "designations": found.designations,
    }
    environment = Environment(loader=FileSystemLoader(_HERE), autoescape=True, undefined=StrictUndefined)
    page = environment.get_template("tracts.html").render(
        found=found,
        facts=facts,
        kinds=kinds,
        inputs=[PurePath(file["path"]).name for file in json.loads(found.run["inputs"])],
        style=_read(_ASSETS / "report.css") + _read(_HERE / "tracts.css"),
        library=_read(_ASSETS / "vendor" / "d3.min.js"),
        licence=_read(_ASSETS / "vendor" / "LICENSE-d3"),
        script="\n".join(map(_read, SCRIPTS)),
    )
    html.write_text(page, encoding="utf-8")


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")
