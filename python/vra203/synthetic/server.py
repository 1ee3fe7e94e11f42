"""The published tables, CVAP and PUMS of the synthetic survey, in a folder laid out like the Bureau's server."""

import zipfile
from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
from pyarrow import csv

from vra203.download import catalogue
from vra203.project import read_seed
from vra203.synthetic import heritage
from vra203.synthetic.files import SERVER_MARK, SyntheticFiles, write_table
from vra203.synthetic.households import VOTING_AGE, Households
from vra203.synthetic.languages import SPANISH
from vra203.synthetic.names import state_abbreviations
from vra203.synthetic.public_tables import MARGIN_FACTOR, round_as_published
from vra203.synthetic.sampling import Sample

YEAR = 2018
# The lines of C16001 for those who speak English less than very well, by the first code of each run of languages.
_LANGUAGE_LINES = {
    **{1055: 8, SPANISH: 5, 1210: 17, 1250: 14, 1350: 17, 1900: 32, 1960: 26, 1970: 23, 2535: 32, 2575: 20},
    **{2850: 32, 2910: 29, 3150: 32, 4500: 35, 6933: 38},
}
_CVAP_LINES = {"cvap": 1, "cvap_aian": 3, "cvap_asian": 4, "cvap_hisp": 13}


def tabulate(households: Households, places: pd.DataFrame, sample: Sample) -> pd.DataFrame:
    """Every cell's estimate and variance in each place. The variance takes households as drawn with replacement."""
    persons = {name: values[sample.person] for name, values in households.persons.items()}
    cells = pd.DataFrame({name: is_in * sample.weight for name, is_in in _cells(persons)}, dtype=float)
    by_household = cells.groupby([places.index[sample.place], sample.household]).sum()
    sums = {"estimate": by_household.groupby(level=0).sum(), "variance": (by_household**2).groupby(level=0).sum()}
    return pd.concat(sums, axis=1).reindex(places.index, fill_value=0)


def _cells(persons: Mapping[str, np.ndarray]) -> Iterator[tuple[str, np.ndarray]]:
    is_lep, is_native = persons["ENG"] > 1, persons["CIT"] < 4
    is_adult, is_spanish = persons["AGEP"] >= VOTING_AGE, persons["LANP"] == SPANISH
    for first, citizens in ((11, is_adult & is_native), (29, is_adult & (persons["CIT"] == 4))):
        yield f"B16008_{first:03}", citizens
        yield f"B16008_{first + 4:03}", citizens & is_lep & is_spanish
        yield f"B16008_{first + 7:03}", citizens & is_lep & ~is_spanish
    is_asian = persons["RAC1P"] == 6
    yield "B16005D_001", is_asian & (persons["AGEP"] >= 5)
    yield "B16005D_006", is_asian & is_lep & is_native
    yield "B16005D_011", is_asian & is_lep & ~is_native
    seen = set()
    for row in read_seed("table_lines"):
        if row["table_id"] == "B02018" and int(row["first_year"]) <= YEAR <= int(row["last_year"]):
            # A group with two lines has all its persons on the first.
            is_member = (persons["groups"] == int(row["lmg_code"])).any(axis=1) & (row["lmg_code"] not in seen)
            yield f"B02018_{int(row['line']):03}", is_member
            seen.add(row["lmg_code"])
    runs = np.searchsorted(list(_LANGUAGE_LINES), persons["LANP"], side="right") - 1
    lines = np.array(list(_LANGUAGE_LINES.values()))[runs]
    for line in range(5, 39, 3):
        yield f"C16001_{line:03}", is_lep & (lines == line)
    citizens, is_hispanic = is_adult & (persons["CIT"] < 5), persons["HISP"] > 1
    is_one_race = citizens & ~is_hispanic & (persons["RAC1P"] != heritage.MULTIRACIAL)
    yield "cvap", citizens
    yield "cvap_hisp", citizens & is_hispanic
    yield "cvap_asian", is_one_race & is_asian
    yield "cvap_aian", is_one_race & heritage.has_tribal_group(persons["groups"])


def write_server(files: SyntheticFiles, cells: pd.DataFrame, places: pd.DataFrame) -> None:
    files.server.mkdir()
    (files.server / SERVER_MARK).write_text(
        "Every file in this folder is made up by vra203 simulate.\n", encoding="utf-8"
    )
    county = (places.state * 1000 + places.county).astype(str).str.zfill(5)
    # Each place is one tract, so that tracts nest in both counties and PUMAs.
    tract = (places.groupby("state").cumcount() + 100).astype(str).str.zfill(6)
    ids = {
        "State": "0400000US" + county.str[:2],
        "County": "0500000US" + county,
        "MCD": ("0600000US" + county + places.mcd.astype(str).str.zfill(5)).where(places.mcd > 0),
        "Tract": "1400000US" + county + tract,
        "Tribal": ("2500000US" + places.aianhh.astype(str).str.zfill(4)).where(places.aianhh > 0),
    }
    sums = {level: cells.groupby(codes).sum() for level, codes in ids.items()}
    _write_tables(files.server, pd.concat(sums.values()))
    _write_cvap(files, sums)
    tracts = {"STATEFP": county.str[:2], "COUNTYFP": county.str[2:], "TRACTCE": tract}
    tracts["PUMA5CE"] = places.puma.astype(str).str.zfill(5)
    write_table(pd.DataFrame(tracts), _place_for(files.server, catalogue.tract_crosswalk(YEAR).address))
    for path, state in zip(files.public_persons, county.str[:2].unique(), strict=True):
        address = catalogue.persons(state_abbreviations()[state], YEAR).address
        _write_zip(_place_for(files.server, address), {f"psam_p{state}.csv": pq.read_table(path)})


def _margins(sums: pd.DataFrame) -> pd.DataFrame:
    return (MARGIN_FACTOR * np.sqrt(sums["variance"])).round().clip(lower=12).astype(int)


def _write_tables(server: Path, sums: pd.DataFrame) -> None:
    estimates, margins = sums["estimate"].astype(int), _margins(sums)
    for table_id in {name.partition("_")[0] for name in estimates if not name.startswith("cvap")}:
        columns = {
            name.replace("_", f"_{letter}"): values[name]
            for name in sorted(estimates.filter(like=f"{table_id}_"))
            for letter, values in (("E", estimates), ("M", margins))
        }
        path = _place_for(server, catalogue.table(table_id, YEAR).address)
        pd.DataFrame(columns).assign(SYNTHETIC=1).to_csv(path, sep="|", index_label="GEO_ID", lineterminator="\n")


def _write_cvap(files: SyntheticFiles, sums: Mapping[str, pd.DataFrame]) -> None:
    members = {}
    for level in ("County", "MCD", "Tract"):
        estimates, margins = sums[level]["estimate"], _margins(sums[level])
        lines = [
            pd.DataFrame(
                {
                    "geoid": estimates.index,
                    "lnnumber": line,
                    "cvap_est": round_as_published(estimates[name]),
                    "cvap_moe": margins[name].to_numpy(),
                }
            )
            for name, line in _CVAP_LINES.items()
        ]
        members[f"{level}.csv"] = pd.concat(lines).sort_values(["geoid", "lnnumber"]).assign(SYNTHETIC=1)
    _write_zip(
        _place_for(files.server, catalogue.cvap(YEAR).address),
        {name: pa.table(dict(rows)) for name, rows in members.items()},
    )
    write_table(members["MCD.csv"], files.town_cvap)


def _write_zip(path: Path, members: Mapping[str, pa.Table]) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, table in members.items():
            with archive.open(name, "w", force_zip64=True) as file:
                csv.write_csv(table, file)


def _place_for(server: Path, address: str) -> Path:
    (server / address).parent.mkdir(parents=True, exist_ok=True)
    return server / address
