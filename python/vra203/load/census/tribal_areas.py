"""Which counties and towns hold part of each tribal area."""

from pathlib import Path

from vra203.load.census import known_codes, places
from vra203.load.census.sheet import Sheet
from vra203.load.formats.header import Vocabulary
from vra203.load.relations import Reading, from_frame

_NAME = ("AIANNH_NAME", "AIANHH_NAME", "NAME2", "NAME")
_VOCABULARY = Vocabulary.of(places.NAMES, " ".join(_NAME))


def read_tribal_areas(path: Path) -> Reading:
    sheet = Sheet.read(path, _VOCABULARY)
    column = sheet.require(*places.TRIBAL_AREA, "ANRC")
    county = sheet.require("county_fips", *places.COUNTY)
    notes: list[str] = []
    states, counties = places.read_states_and_counties(sheet, county, notes)
    towns = places.read_towns(sheet, states)
    sheet.refuse(counties.isna() & towns.isna(), county, "names no county, and the row has no town. Fill it in.")
    areas, corporations = places.read_tribal_areas(sheet, notes)
    is_named = areas.notna() | corporations.notna()
    is_home_land = sheet.numbers(column).isin(known_codes.HAWAIIAN_HOME_LANDS)
    sheet.refuse(
        ~is_named & ~is_home_land, column, "names no tribal area. Give an AIANHH or an ANRC code, or remove the row."
    )
    sheet.refuse(areas.notna() & corporations.notna(), column, "comes with an ANRC code. Give each a row of its own.")
    tribal = places.tribal_areas(areas, corporations)
    frame = tribal.set_axis(["tribal_level", "tribal_id"], axis=1).assign(state=states, county=counties, mcd=towns)
    tables = {
        "tribal_areas": from_frame("tribal_areas", frame[is_named].drop_duplicates()),
        "area_names": places.area_names(tribal.assign(area_name=sheet.texts(sheet.find(*_NAME)))),
    }
    return Reading(tables, [sheet.row_count], sheet.is_synthetic, notes)
