"""Allocation factors between PUMAs and counties, from the Bureau's tract-to-PUMA file and each tract's citizens."""

from collections.abc import Sequence

import pandas as pd

from vra203.errors import InputError
from vra203.load.census import places
from vra203.load.census.citizen_counts import CitizenCounts
from vra203.load.census.persons.survey import Survey
from vra203.load.census.sheet import Sheet
from vra203.load.wording import listed
from vra203.project import read_seed

TRACT, PUMA = ("TRACTCE",), ("PUMA5CE", "PUMA5CE10", "PUMA5CE20", "PUMACE")
_CONNECTICUT, _FIRST_PLANNING_REGION = 9, 9110
_LEAST_AGREEMENT = 0.9  # of a file's PUMAs with those of a vintage


def has_tracts(sheet: Sheet) -> bool:
    return bool(sheet.find(*TRACT) and sheet.find(*PUMA))


def read_tracts(sheet: Sheet) -> pd.DataFrame:
    """`state`, `county` in five digits, `tract` and `puma`."""
    # The file also has Puerto Rico and the island areas.
    sheet.keep(sheet.codes(sheet.require(*places.STATE), 99, required=True) < 60)
    if not len(sheet.rows):
        raise InputError(f"{sheet.label} has no tract of a state. Give the whole file.")
    column = sheet.require(*places.COUNTY)
    states, counties = places.read_states_and_counties(sheet, column, [])
    sheet.refuse(counties.isna(), column, "names no county. Fill it in.")
    tracts = pd.DataFrame(
        {
            "state": states,
            "county": states * 1000 + counties,
            "tract": sheet.codes(sheet.require(*TRACT), 999_999, required=True),
            "puma": sheet.codes(sheet.require(*PUMA), 99_999, required=True),
        }
    )
    sheet.refuse_repeats(tracts[["county", "tract"]], "the county and the tract")
    return tracts


def vintage_of(sheet: Sheet, survey: Survey) -> int:
    """The file does not say, so its codes must. The person files' own PUMAs settle a tie."""
    given = set(read_tracts(sheet)[["state", "puma"]].drop_duplicates().itertuples(index=False, name=None))
    known = [
        (int(row["state_fips"]), int(row["puma_vintage"]), int(row["puma"])) for row in read_seed("puma_populations")
    ]
    for pumas in (known, [row[:3] for row in survey.pumas]):
        agreement, states = {}, {state for state, _ in given} & {state for state, _, _ in pumas}
        ours = {(state, puma) for state, puma in given if state in states}
        for vintage in {vintage for _, vintage, _ in pumas}:
            codes = {(state, puma) for state, drawn, puma in pumas if drawn == vintage and state in states}
            agreement[vintage] = len(ours & codes) / max(len(ours | codes), 1)
        best = max(agreement, key=lambda vintage: (agreement[vintage], vintage in survey.puma_vintages))
        if agreement[best] >= _LEAST_AGREEMENT:
            return best
    raise InputError(f"The PUMAs of {sheet.label} are not those of any census. Give the Bureau's whole file.")


def factors_from_tracts(sheet: Sheet, states: Sequence[int], counts: CitizenCounts, notes: list[str]) -> pd.DataFrame:
    """One row per PUMA and county, as from Geocorr, with adult citizens for its population."""
    tracts = read_tracts(sheet)
    tracts = tracts[tracts["state"].isin(states)].reset_index(drop=True)
    # Tracts are redrawn with each census, so of several tabulations the one that knows most of them serves best.
    options = [(_with_planning_regions(tracts, found), found) for found in counts.tracts]
    if options:
        tracts, found = max(options, key=lambda pair: len(pair[0].merge(pair[1], on=["county", "tract"])))
        tracts = tracts.merge(found, on=["county", "tract"], how="left")
        totals = found.groupby("county")["citizens"].sum()
    else:
        tracts, totals = tracts.assign(citizens=float("nan")), counts.counties()
    tracts["population"] = _filled(sheet.label, tracts, totals, notes)
    frame = tracts.groupby(["state", "puma", "county"], as_index=False)["population"].sum()
    for column, keys in (("puma_fraction", ["state", "puma"]), ("county_fraction", ["county"])):
        groups = frame.groupby(keys)["population"]
        frame[column] = (frame["population"] / groups.transform("sum")).fillna(1 / groups.transform("size"))
    names = {int(row["county_id"]): row["county_name"] for row in read_seed("counties")}
    return frame.assign(county=frame["county"] % 1000, county_name=frame["county"].map(names), puma_name=None)


def _with_planning_regions(tracts: pd.DataFrame, found: pd.DataFrame) -> pd.DataFrame:
    """Connecticut's tracts kept their numbers when planning regions replaced its counties in 2022."""
    regions = found[(found["county"] // 1000 == _CONNECTICUT) & (found["county"] >= _FIRST_PLANNING_REGION)]
    # Only tracts of open water share a number.
    by_number = regions.sort_values("citizens").groupby("tract")["county"].last()
    inside = tracts[tracts["state"] == _CONNECTICUT]
    region = inside["tract"].map(by_number)
    if region.isna().all():
        return tracts
    for neighbors in (inside["puma"], inside["county"]):
        region = region.fillna(neighbors.map(region.dropna().groupby(neighbors).agg(lambda codes: codes.mode()[0])))
    moved = tracts.assign(county=region.reindex(tracts.index).fillna(tracts["county"]))
    return moved.drop_duplicates(["county", "tract"])


def _filled(label: str, tracts: pd.DataFrame, totals: pd.Series, notes: list[str]) -> pd.Series:
    """Tracts with no figure share evenly what their county's other tracts leave."""
    is_lacking, by_county = tracts["citizens"].isna(), tracts["county"]
    left = (by_county.map(totals) - tracts["citizens"].groupby(by_county).transform("sum")).clip(lower=0)
    citizens = tracts["citizens"].fillna(left / is_lacking.groupby(by_county).transform("sum"))
    advice = "The Bureau's CVAP zip of the same census's tracts, given as --cvap, places persons better."
    if is_lacking.all() and citizens.notna().any():
        notes.append(
            f"No CVAP of tracts was given, so each county's is split evenly over its tracts in {label}. {advice}"
        )
    elif count := (is_lacking & (citizens > 0)).sum():
        notes.append(
            f"The CVAP file lacks {count:,} of the {len(tracts):,} tracts of {label}, which share evenly what is left "
            f"of their counties' citizens. {advice}"
        )
    if citizens.isna().all():
        notes.append(f"No CVAP was given for its counties, so every tract of {label} counts the same. {advice}")
    elif citizens.isna().any():
        counties = listed(sorted(set(places.padded(by_county[citizens.isna()], 5))))
        notes.append(f"These counties of {label} have no CVAP, so their tracts count as average ones: {counties}.")
    return citizens.fillna(citizens.groupby(tracts["state"]).transform("mean")).fillna(1.0)
