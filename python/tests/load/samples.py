"""A small clean file of each kind, as rows of text, and the means to run on them."""

import csv
import io
import shutil
import zipfile
from functools import cache

import duckdb
import pytest

from vra203.errors import InputError
from vra203.load.census.forecast_scope import check_options
from vra203.load.census.persons.reading import read_persons
from vra203.load.preparation import prepare
from vra203.options import RunOptions


def table(text):
    return list(csv.reader(io.StringIO(text.strip())))


PERSONS = table("""
SERIALNO,SPORDER,ST,PUMA,AGEP,SEX,CIT,ENG,SCHL,HISP,RAC1P,RAC2P,RAC3P,YOEP,PWGTP
2018HU0000001,01,04,00100,44,1,4,3,07,02,8,67,015,1994,12.5
2018HU0000001,02,04,00100,2,2,1,,,02,1,01,001,,30
2018GQ0000002,01,04,00200,71,2,1,4,01,01,3,17,003,,1250
2018HU0000003,01,04,00200,18,1,5,,21,01,6,49,008,2016,8.25
""")
LOCATED = table("""
ST,CTY,MCD,AIANHH,ANRC,AGEP,CIT,ENG,SCHL,HISP,LMG1,LMG2,PWGTP
35,031,90000,2430,,50,1,3,5,1,27,,10
09,09001,08070,9999,,30,4,2,16,3,,,20
02,270,,0,09800,60,1,,16,1,52,63,30
15,003,,5003,00000,40,1,,21,1,0,0,40
""")
OTHERS = {
    "census_counts": table("""
ST,PUMA,HSGP,LMG1,LMG2,VOTAG
04,00100,1,,,12345
04,00100,,64,63,7.5
04,00200,,27,,2300
"""),
    "area_covariates": table("""
ST,PUMA,NAME,urban,income
04,00100,"Doña Ana, east",0.25,45210
04,00200,Gila,,51234.5
"""),
    "tribal_areas": table("""
aiannh,anrc,aiannh_name,county_fips,mcd
0010,,Cañoncito,04001,
,09800,Calista,02270,
2145,,Mashantucket,09011,42600
"""),
    "crosswalk": table("""
state,puma12,county14,cntyname2,PUMAname,pop10,afact,AFACT2
04,00100,04001,Apache AZ,Cañon,3000,0.3333,1
04,00100,04003,Cochise AZ,Cañon,6000,0.6666,0.25
04,00200,04003,Cochise AZ,South,18000,1,0.75
35,00100,35001,Bernalillo NM,North,9000,1,1
"""),
    "cvap": table("""
GEOID,geoname,cvap,cvap_hisp,cvap_asian,cvap_aian,cvap_moe,cvap_moe_hisp
04001,"Cañon County, Arizona",2000,500,10,900,164.5,
04003,"Cochise County, Arizona",15000,4000,300,50,329,16.45
"""),
    "official": table("""
LEVCODE,AIAN,ANRC,ST,CNTY,MCD,LANCOUNT,NAMELSAD,VACIT,MVACIT,VACLEP,MVACLEP,ILLIT,LEPPCT,ILLRAT,MILLRAT,\
FLAG10,FLAG5,FLAG_EDU,FLAG_ST,FLAG_JUR,FLAG_AI,FLAG_COV
3,0000,00000,04,001,NNNNN,1,Cañon County,2000,100,,,,,,,,,,,,,
3,0000,00000,04,001,NNNNN,64,Cañon County,900,164.5,250,32.9,25,12.5,10,3.29,0,1,1,,1,0,1
4,0000,00000,09,000,08070,2,Bridgeport town,,,,,,,,,0,1,1,,1,0,1
5,2430,00000,00,000,NNNNN,3,Navajo Nation,400,10,,,,,,,,,,,,,
5,2430,00000,00,000,NNNNN,27,Navajo Nation,380,10,100,10,20,25,20,1,,1,1,,,1,
6,2430,00000,04,001,NNNNN,27,Cañon County,380,10,100,10,20,25,20,1,,1,1,,,1,
"""),
    "rules": table("""
rule_set,description,share_threshold,count_threshold,has_illiteracy_test
low,"Low, très low",0.025,2500,false
high,,0.1,20000,true
"""),
}


def as_text(rows, delimiter=",", **options):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter, **{"lineterminator": "\n"} | options).writerows(rows)
    return buffer.getvalue()


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content if isinstance(content, bytes) else as_text(content).encode("cp1252"))
    return buffer.getvalue()


def changed(rows, row=None, **cells):
    """With new values in one row (numbered as in the file) or in all. A new name adds a column."""
    header = rows[0] + [name for name in cells if name not in rows[0]]
    records = [dict(zip(rows[0], values, strict=True)) for values in rows[1:]]
    records = [record | (cells if row in (None, number) else {}) for number, record in enumerate(records, 2)]
    return [header, *([str(record.get(name, "")) for name in header] for record in records)]


def without(rows, *names):
    return [[cell for name, cell in zip(rows[0], row, strict=True) if name not in names] for row in rows]


def renamed(rows, **names):
    return [[names.get(name, name) for name in rows[0]], *rows[1:]]


def of_year(year, rows=PERSONS):
    return [rows[0], *([f"{year}{row[0][4:]}", *row[1:]] for row in rows[1:])]


def with_replicates(rows, prefix="PWGTP", count=80):
    return changed(rows, **{f"{prefix}{number}": number - 2 for number in range(1, count + 1)})


@cache
def _database():
    """One for all tests, since opening it takes longer than most of them. Each run replaces its only schema."""
    return duckdb.connect()


class Workspace:
    """Runs `prepare` on files given as paths, rows or bytes."""

    def __init__(self, folder):
        self.folder = folder
        self.scratch = folder / "scratch"
        self.connection = _database()

    def write(self, name, content):
        if not isinstance(content, list | bytes):
            return str(content)
        (self.folder / name).write_bytes(content if isinstance(content, bytes) else as_text(content).encode())
        return str(self.folder / name)

    def run(self, *persons, has_persons=True, **options):
        files = [self.write(f"persons{number}.csv", rows) for number, rows in enumerate(persons or [PERSONS], 1)]
        for role in OTHERS.keys() & options.keys():
            given = options[role] if isinstance(options[role], tuple) else (options[role],)
            paths = tuple(self.write(f"{role}{number or ''}.csv", rows) for number, rows in enumerate(given))
            options[role] = paths if role == "crosswalk" or paths[1:] else paths[0]
        options = RunOptions(person_files=tuple(files) if has_persons else (), **options)
        check_options(options)
        shutil.rmtree(self.scratch, ignore_errors=True)
        self.scratch.mkdir()
        self.prepared = prepare(options, read_persons(options, self.scratch) if has_persons else None)
        self.prepared.load(self.connection)
        return self

    def refusal(self, *persons, **options):
        with pytest.raises(InputError) as error:
            self.run(*persons, **options)
        return str(error.value).replace(f"{self.folder}/", "")

    def rows(self, relation, columns="*"):
        return self.connection.execute(f"select {columns} from inputs.{relation} order by all").fetchall()

    @property
    def notes(self):
        return " ".join(message for (message,) in self.rows("notes"))
