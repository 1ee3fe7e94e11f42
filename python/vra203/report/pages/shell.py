"""What every page shares: its frame, its scripts, its vocabulary, and the packing of its data."""

import base64
import json
import re
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePath
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

ASSETS = Path(__file__).parents[1] / "assets"
# They become one module, with a page's own scripts in the place of None.
_SCRIPTS = ("elements.js", "table.js", "map.js", "search.js", "downloads.js", None, "shell.js")
_LIBRARIES = {"d3": "d3.min.js", "topojson-client": "topojson-client.min.js", "plot": "plot.umd.min.js"}
LISTED = ("listed.js",)

WHAT_COVERAGE_MEANS = (
    "A county or town is covered by Section 203 of the Voting Rights Act when enough of its adult citizens in one "
    "language group have limited English, which means that they speak it less than very well. It must then offer "
    "ballots and help in that language."
)
BLUE, LIGHT_BLUE, ORANGE, RUST, GREY = "#17457f", "#7fb0e2", "#f0b35c", "#b3440f", "#c3c9d1"
_SPELLED_OUT = {
    "ANVSA": "Alaska Native village area",
    "OTSA": "Oklahoma tribal area",
    "SDTSA": "state-designated tribal area",
    "TDSA": "tribal designated area",
    "CDP": "census place",
    "LEP citizens": "citizens with limited English",
    "LEP share": "share with limited English",
    "LEP rates": "rates of limited English",
}
_ABBREVIATION = re.compile("|".join(_SPELLED_OUT))
_FOR_THE_TERMINAL = re.compile(r"(?<!\w)--[a-z]|\bcache\b|`vra203 |^The table \w+_")


def column(title: str, field: str, form: str | None = None, **more: object) -> dict[str, object]:
    """`form` is one of `FORMATS` in assets/elements.js. table.js says what more there may be."""
    return {"title": title, "field": field} | ({"format": form} if form else {}) | more


PLACE, GROUP = column("Place", "place"), column("Group", "group_name")
CITIZENS = column("Citizens with limited English", "lep_citizens", "count", margin="lep_citizens_margin")
SHARE = column("Share of adult citizens", "lep_share", "percent")


class Filter(NamedTuple):
    """`options` has each label by its value, with the default first."""

    name: str
    label: str
    options: Mapping[Any, str]


@dataclass(frozen=True)
class Page:
    """`title` is how vra203/overwriting.py knows the file, and `credit` has its `kind`, `years` and `source`."""

    title: str
    heading: str
    intro: str
    disclaimer: str
    credit: Mapping[str, str]
    filters: Sequence[Filter]
    warnings: Sequence[str]
    example: str = "Queens, NY"
    provenance: str = ""


def group_name(label: str) -> str:
    """A list of several languages is left to the place's own answer, since it would fill a table."""
    return re.sub(r" \(.* or another .*\)$", "", label)


def for_readers(text: str) -> str:
    """Without the sentences about options, caches and tables, or nothing if it starts with one."""
    sentences = re.split(r"(?<=\.) (?=[A-Z`])", re.sub(r"^With --offline, the forecast", "The forecast", text))
    if _FOR_THE_TERMINAL.search(sentences[0]):
        return ""
    return " ".join(sentence for sentence in sentences if not _FOR_THE_TERMINAL.search(sentence))


def spelled_out(text: str) -> str:
    return _ABBREVIATION.sub(lambda found: _SPELLED_OUT[found[0]], text)


def script_of(own: Sequence[str]) -> str:
    return "\n".join(_read(name) for shared in _SCRIPTS for name in ([shared] if shared else own))


def write_page(
    path: Path,
    page: Page,
    facts: dict[str, Any],
    packed: Mapping[str, Any],
    *,
    template: str = "shell.html",
    scripts: Sequence[str] = LISTED,
    **context: object,
) -> None:
    """`packed` has the `index` of the search and the `boundaries`, as bytes or as what becomes JSON."""
    environment = Environment(
        loader=FileSystemLoader(ASSETS), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.filters["figure"] = lambda value, form: "–" if value is None else format(value, form)
    environment.filters["spelled_out"] = spelled_out
    environment.filters["file_name"] = lambda name: PurePath(name).name
    libraries = [name for name in _LIBRARIES if name != "plot" or scripts != LISTED]
    warnings = [spelled_out(text) for text in map(for_readers, page.warnings) if text]
    html = environment.get_template(template).render(
        page=vars(page) | {"warnings": warnings},
        payload={
            name: _pack(content) for name, content in {"facts": facts | {"credit": page.credit}, **packed}.items()
        },
        style=_read("shell.css"),
        libraries=[_read(f"vendor/{_LIBRARIES[name]}") for name in libraries],
        script=script_of(scripts),
        licences={name: _read(f"vendor/LICENSE-{name}") for name in (*libraries, "us-atlas")},
        **context,
    )
    path.write_text(html, encoding="utf-8")


def _pack(content: Any) -> str:
    if not isinstance(content, bytes):
        content = spelled_out(json.dumps(content, separators=(",", ":"), allow_nan=False, default=vars)).encode()
    return base64.b64encode(zlib.compress(content, 3)).decode()


def _read(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")
