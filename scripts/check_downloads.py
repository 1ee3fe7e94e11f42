"""Fails unless a forecast and a county's tracts were made from every file of the newest release that we know.

    python scripts/check_downloads.py --forecast new-york --tracts queens

Both commands go on without an optional file, or with an older release, so their success does not show that every
address still holds.
"""

import argparse
import json
from pathlib import Path

from vra203.download import catalogue
from vra203.download.forecast import TABLES
from vra203.download.releases import ESSENTIAL, known_years
from vra203.project import read_seed
from vra203.published import open_warehouse


def lacking(folder: Path, addresses: list[str]) -> list[str]:
    with open_warehouse(folder) as connection:
        inputs = json.loads(connection.sql("select inputs from run_info").fetchall()[0][0])
    used = {Path(file["path"]).name for file in inputs}
    return [name for address in addresses if (name := address.rpartition("/")[2]) not in used]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--forecast", type=Path, required=True)
    parser.add_argument("--tracts", type=Path, help="of a county of New York, with --precincts 2020")
    given, year, last_list = parser.parse_args(), known_years()[-1], read_seed("determination_cycles")[-1]
    years = (year, int(last_list["last_survey_year"]))
    files = [*(catalogue.table(name, each) for name in TABLES for each in years), *map(catalogue.cvap, years)]
    names = lacking(given.forecast, [last_list["address"], *(file.address for file in files)])
    if given.tracts:
        files = [*(catalogue.table(name, year) for name in (ESSENTIAL, "C16001")), catalogue.cvap(year)]
        files += [catalogue.boundaries("36", year), catalogue.blocks("precincts", "36", "NY")]
        files.append(catalogue.district_names("36", "NY"))
        names += lacking(given.tracts, [file.address for file in files])
    if names:
        raise SystemExit(f"The commands went without {', '.join(names)}.")


if __name__ == "__main__":
    main()
