"""Make a new list the built-in one, by rewriting the seeds of this copy of the project from the Bureau's zip."""

import argparse
import csv
import subprocess
import sys
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any

import duckdb

from vra203.errors import InputError
from vra203.load.census import known_codes, official_dating
from vra203.load.census.cvap import read_cvap_files
from vra203.load.census.forecast_scope import no_survey
from vra203.load.census.official import Official, read_official
from vra203.load.relations import SCHEMAS
from vra203.options import OPTIONS
from vra203.places.cycles import built_in_cycle
from vra203.places.official_list import built_in_list
from vra203.project import PROJECT_DIRECTORY, read_seed

_SEEDS = PROJECT_DIRECTORY / "seeds"
_QUERIES = Path(__file__).with_name("sql") / "adopt.sql"
_BUREAU_FOLDER = "programs-surveys/decennial/rdo/datasets/{cycle}/{cycle}_Section203-Determinations/"
_FEWEST_STATES = 20  # the last two lists each cover places in about 30


def adopt(
    path: Path, *, year: int | None = None, cvap: Sequence[Path] = (), published_on: date | None = None
) -> list[str]:
    """Returns what the maintainer should check. Nothing is written unless all of it has been read."""
    official = read_official(path, year=year)
    _check(official, path)
    cycle, notes = official.date.cycle, [*official.notes]
    seeds = _listed_seeds(official, cvap)
    if not cvap:
        notes.append("Without --cvap, an offline forecast moves Asian and tribal figures by all citizens' growth.")
    rates = official.tables["official_nation"]["illiteracy_rate"].to_pylist()
    if not rates:
        notes.append("The file has no row for the nation: put its illiteracy rate in seeds/determination_cycles.csv.")
    cycles = {int(row["cycle"]): dict(row) for row in read_seed("determination_cycles")}
    own = {
        "cycle": cycle,
        "last_survey_year": official.date.year,
        "national_illiteracy_rate": round(rates[0], 8) if rates else None,
        "published_on": published_on,
        "address": _BUREAU_FOLDER.format(cycle=cycle) + path.name if path.suffix.lower() == ".zip" else None,
    }
    cycles[cycle] = {name: str(value or cycles.get(cycle, {}).get(name, "")) for name, value in own.items()}
    notes.append(f"Check the address from which forecasts will download this list: {cycles[cycle]['address']!r}.")
    if cycle > built_in_cycle():
        seeds["earlier_list"] = [row for row in built_in_list().rows if row["area_level"] in ("county", "mcd")]
    seeds["determination_cycles"] = list(cycles.values())
    seeds["language_groups"] = [
        *read_seed("language_groups"),
        *(
            group | {"first_list": cycle, "is_latin_american_indian": False, "official_name": group["lmg_name"]}
            for group in official.tables["official_new_groups"].to_pylist()
        ),
    ]
    for name, rows in seeds.items():
        _write(_SEEDS / f"{name}.csv", list(read_seed(name)[0]), rows)
    write_fingerprints(official_dating.known_fingerprints() | {cycle: official.fingerprints})
    read_seed.cache_clear()
    return [f"The list of {cycle} is built in: {len(seeds['listed_groups']):,} pairs of place and group.", *notes]


def _check(official: Official, path: Path) -> None:
    official.date.require()
    cycle = official.date.cycle
    if official.is_synthetic or not official.date.is_official:
        raise InputError(f"{path} is not one of the Bureau's lists.")
    if cycle < built_in_cycle():
        raise InputError(f"{path} is {official.date.name}, which is older than the built-in list.")
    if len(official.fingerprints) < _FEWEST_STATES:
        raise InputError(f"{path} covers places in only {len(official.fingerprints)} states. Give the whole file.")


def _listed_seeds(official: Official, cvap: Sequence[Path]) -> dict[str, list[Any]]:
    citizens = SCHEMAS["place_cvap"].empty_table()
    if cvap:
        year = official.date.year
        citizens = read_cvap_files(cvap, no_survey(year), None, None, known_codes.states()).tables["place_cvap"]
        if set(citizens["year"].unique().to_pylist()) != {year}:
            raise InputError(f"--cvap must be the tabulation of the list's own years, {year - 4}-{year}.")
    with duckdb.connect() as connection:
        connection.register("official", official.rows)
        connection.register("links", official.tables["official_tribal_links"])
        connection.register("cvap", citizens)
        connection.execute(f"create macro margin(se) as round(se * {known_codes.MARGIN_PER_STANDARD_ERROR}, 6)")
        connection.execute(_QUERIES.read_text(encoding="utf-8"))
        return {
            name: connection.table(name).to_arrow_table().to_pylist()
            for name in ("listed_places", "listed_groups", "listed_tribal_links")
        }


def write_fingerprints(known: Mapping[int, Mapping[str, str]]) -> None:
    rows = [
        {"cycle": cycle, "state_fips": state, "digest": digest}
        for cycle in sorted(known)
        for state, digest in known[cycle].items()
    ]
    _write(official_dating.FINGERPRINTS, list(rows[0]), rows)


def _write(path: Path, columns: list[str], rows: Iterable[Mapping[str, Any]]) -> None:
    def cell(value: Any) -> Any:
        return str(value).lower() if isinstance(value, bool) else f"{value:.12g}" if isinstance(value, float) else value

    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerows([columns, *([cell(row.get(name)) for name in columns] for row in rows)])


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m vra203.lists.adopt", description=__doc__)
    parser.add_argument("official", type=Path, metavar="FILE", help="the Bureau's zip, under its own name")
    parser.add_argument("--official-year", type=int, metavar="Y", help=OPTIONS["official_year"].help)
    parser.add_argument("--cvap", type=Path, action="append", default=[], metavar="FILE", help="the CVAP of its years")
    parser.add_argument("--published-on", type=date.fromisoformat, metavar="YYYY-MM-DD", help="the day of its notice")
    given = parser.parse_args()
    try:
        notes = adopt(given.official, year=given.official_year, cvap=given.cvap, published_on=given.published_on)
    except InputError as error:
        parser.exit(2, f"{error}\n")
    print("\n".join(notes))
    # In a new process, since this one has read the old seeds.
    return subprocess.run([sys.executable, "-m", "vra203.places.list_page"], check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
