"""Rewrite the directory of cities and tribal areas, and the maps' points. docs/lookup.md describes the files."""

import argparse
import csv
import gzip
import io
import re
from collections import Counter, defaultdict
from pathlib import Path

import pandas as pd

from vra203.places.directory import DIRECTORY_FILE, POINTS_FILE
from vra203.places.names import own_name, states
from vra203.places.successions import renamings, successions
from vra203.project import read_seed

Row = tuple[str, str, int, str, str]

_NO_PLACE = "99999"
_PERSONS_PER_ADULT_CITIZEN = 1.3  # only to rank a town whose population the place file lacks
_STATES_WITH_TOWNSHIPS = ("26", "55")
_CONSOLIDATED = re.compile(r"(.+?)[-/,].*(government|County|county|\(balance\))")
_OTHER_NAMES = {
    "Boise City city, ID": "Boise",
    "Urban Honolulu CDP, HI": "Honolulu",
    "Mililani Town CDP, HI": "Mililani",
    "New York city, NY": "NYC",
    "Islamorada, Village of Islands village, FL": "Islamorada",
}
_BOROUGHS = {"Manhattan": "36061", "Brooklyn": "36047", "Staten Island": "36085", "The Bronx": "36005"}
# Model-labelled: the place file does not give towns, and these larger places do not bear their town's name.
_TOWNS = {
    "Forest Hills CDP, MI": ("Cascade", "Ada"),
    "Holt CDP, MI": ("Delhi",),
    "Okemos CDP, MI": ("Meridian",),
    "Haslett CDP, MI": ("Meridian",),
    "Jenison CDP, MI": ("Georgetown",),
    "Northview CDP, MI": ("Plainfield",),
    "Willimantic CDP, CT": ("Windham",),
    "Storrs CDP, CT": ("Mansfield",),
    "Newport East CDP, RI": ("Middletown",),
    "Valley Falls CDP, RI": ("Cumberland",),
    "South Yarmouth CDP, MA": ("Yarmouth",),
}
_VILLAGES = {"Eyak": "Cordova"}
# By the Bureau's code for an area's legal description. Hawaiian home lands (78) are not tribal areas in this law.
_TRIBAL_NAMES = {
    **{"00": "{}", "79": "{} ANVSA", "80": "{} TDSA", "81": "{} Colony", "82": "{} Community"},
    **{"83": "{} joint-use area", "84": "{} Pueblo", "85": "{} Rancheria", "86": "{} Reservation", "87": "{} Reserve"},
    **{"88": "{} OTSA", "89": "{} Trust Land", "90": "{} joint-use OTSA", "91": "{} Ranch", "92": "{} SDTSA"},
    **{"93": "{} Indian Village", "94": "{} Village", "95": "{} Indian Community", "96": "{} Indian Reservation"},
    **{"97": "{} Indian Rancheria", "98": "{} Indian Colony", "99": "Pueblo de {}", "9C": "Pueblo of {}"},
    "9D": "{} Settlement",
}
_REGIONAL_CORPORATIONS = {
    **{"00590": "Ahtna", "01570": "Aleut", "03950": "Arctic Slope", "06370": "Bering Straits", "09040": "Bristol Bay"},
    **{"09800": "Calista", "14410": "Chugach", "17140": "Cook Inlet", "20010": "Doyon", "41640": "Koniag"},
    **{"52120": "NANA", "67940": "Sealaska"},
}


def _read(path: Path) -> list[dict[str, str]]:
    try:
        text = path.read_text(encoding="utf-8")
    except UnicodeDecodeError:
        text = path.read_text(encoding="latin-1")
    # A copy that was once decoded wrongly has lost its accents, and ñ is the only one in these names.
    return list(csv.DictReader(io.StringIO(text.replace("\ufffd", "ñ"))))


def _other_name(full_name: str) -> str:
    name = full_name.rpartition(",")[0]
    found = _CONSOLIDATED.match(name) or re.search(r"\((?!balance)(.+)\)", name)
    return _OTHER_NAMES.get(full_name, found[1] if found else "")


def _present(town: str) -> str:
    return f"{renamings('mcd').get(int(town), int(town)):07}"


def places(place_file: Path, town_file: Path) -> list[Row]:
    populations: Counter[str] = Counter()
    parts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for row in _read(place_file):
        county = row["county"].zfill(5) if len(row["county"]) > 3 else row["state"].zfill(2) + row["county"].zfill(3)
        if county[:2] in states():
            populations[f"county:{county}"] += int(row["pop20"])
            # Three small places have a number for a name.
            if row["place"] != _NO_PLACE and "," in row["PlaceName"]:
                parts[county[:2] + row["place"].zfill(5), row["PlaceName"]][county] += int(row["pop20"])
    for row in _read(town_file):
        town = _present(row["GEOID"][:2] + row["GEOID"][5:])
        populations[f"mcd:{town}"] += round(float(row["cvap"]) * _PERSONS_PER_ADULT_CITIZEN)
    town_ids = {row["town_id"] for row in read_seed("towns")}
    towns = defaultdict(list)
    for row in read_seed("towns"):
        # In Michigan and Wisconsin a city is a jurisdiction apart, so no other place lies in it.
        is_apart = row["town_id"][:2] in _STATES_WITH_TOWNSHIPS and not row["town_name"].endswith(("town", "township"))
        if row["is_current"] == "true" and not is_apart:
            towns[row["earlier_county_id"] or row["county_id"], own_name(row["town_name"])].append(row["town_id"])
    rows = [(f"city:{county}", name, populations[f"county:{county}"], "", county) for name, county in _BOROUGHS.items()]
    for (code, full_name), counties in sorted(parts.items()):
        name, total = full_name.rpartition(",")[0], counties.total()
        if _present(code) in town_ids:
            populations[f"mcd:{_present(code)}"] = total
            continue
        largest = counties.most_common(1)[0][0]
        own = own_name(name)
        names = [own_name(town) for town in _TOWNS.get(full_name, ())] or [own, own.removesuffix(" center")]
        within = list(dict.fromkeys(town for each in names for town in towns.get((largest, each), [])))
        if full_name in _TOWNS and not within:
            raise SystemExit(f"There is no town for {full_name}.")
        if within and full_name not in _TOWNS and len(counties) > 1:
            within = []
        shares = [f"{county}={100 * count / total:.0f}" for county, count in counties.most_common() if total]
        where = within or (shares if len(shares) > 1 else [largest])
        rows.append((f"city:{code}", name, total, _other_name(full_name), " ".join(where)))
    return rows + [(code, "", count, "", "") for code, count in sorted(populations.items())]


def tribal_areas(path: Path, cities: list[Row]) -> list[Row]:
    """The overlay has the counties of 2010. Where one was divided since, a village lies where its census place does."""
    divided = {row.old_id for row in successions() if row.change == "divided"}
    namesakes = {(code[5:7], own_name(name)): within for code, name, _, _, within in cities if name}
    counties = defaultdict(list)
    for row in sorted(_read(path), key=lambda row: (row["aiannh"], -float(row["area_share"] or 0))):
        name, county = row["aiannh_name"], row["county_fips"]
        if county in divided:
            county = namesakes[county[:2], own_name(_VILLAGES.get(name, name))]
        if row["lsad"] != "78":
            counties[row["aiannh"], _TRIBAL_NAMES[row["lsad"]].format(name)].append(county)
    return [
        *((f"aia:{code}", name, 0, "", " ".join(within)) for (code, name), within in counties.items()),
        *(
            (f"anrc:{code}", f"{name} Alaska Native Regional Corporation", 0, "", "")
            for code, name in _REGIONAL_CORPORATIONS.items()
        ),
    ]


def points(towns: Path, cities: Path) -> pd.DataFrame:
    """A town in two counties stands in its larger part."""
    of_towns, of_cities = (pd.read_csv(path, sep="|", dtype={"GEOID": str}) for path in (towns, cities))
    of_towns["code"] = "mcd:" + of_towns.GEOID.str[:2] + of_towns.GEOID.str[5:]
    of_towns = of_towns[of_towns.code.isin([f"mcd:{row['town_id']}" for row in read_seed("towns")])]
    of_cities = of_cities.assign(code="city:" + of_cities.GEOID)[of_cities.GEOID.str[:2].isin(list(states()))]
    rows = pd.concat([of_towns.sort_values("ALAND").drop_duplicates("code", keep="last"), of_cities])
    return rows.rename(columns={"INTPTLONG": "longitude", "INTPTLAT": "latitude"}).sort_values("code")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("places", type=Path, help="Geocorr 2022, from county to place, weighted by population")
    parser.add_argument("towns", type=Path, help="the CVAP of towns, with the columns GEOID and cvap")
    parser.add_argument("tribal_areas", type=Path, help="aiannh, aiannh_name, lsad, county_fips and area_share")
    parser.add_argument("gazetteers", type=Path, nargs=2, help="the Gazetteers of county subdivisions and of places")
    parser.add_argument("--to", type=Path, default=DIRECTORY_FILE.parent, help="the folder to write in")
    given = parser.parse_args()
    rows = places(given.places, given.towns)
    rows += tribal_areas(given.tribal_areas, rows)
    tables = {
        DIRECTORY_FILE: pd.DataFrame(rows, columns=["code", "name", "population", "other_name", "within"]),
        POINTS_FILE: points(*given.gazetteers)[["code", "longitude", "latitude"]],
    }
    for path, table in tables.items():
        text = table.to_csv(index=False, lineterminator="\n", float_format="%.3f")
        (given.to / path.name).write_bytes(gzip.compress(text.encode(), mtime=0))


if __name__ == "__main__":
    main()
