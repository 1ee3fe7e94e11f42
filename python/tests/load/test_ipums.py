"""IPUMS USA extracts. The recoding here is written from IPUMS's code book, and does not use the seeds."""

import csv
import gzip
import io
import zipfile

import pandas as pd
import pytest

from load.samples import PERSONS, as_text, changed, renamed, table, with_replicates, without
from reference_data import reference
from vra203.project import PROJECT_DIRECTORY

EXTRACT = table("""
YEAR,SAMPLE,SERIAL,STATEFIP,PUMA,GQ,PERNUM,PERWT,SEX,AGE,RACED,HISPAN,HISPAND,CITIZEN,YRIMMIG,SPEAKENG,EDUC,EDUCD,REPWTP
2018,201801,1,4,100,1,1,12.50,1,44,700,1,100,2,1994,6,1,17,1
2018,201801,1,4,100,1,2,30.00,2,0,100,1,100,0,0,0,0,1,1
2018,201801,2,4,200,3,1,1250.00,2,90,315,0,0,0,0,1,0,2,1
2018,201801,3,4,200,1,1,8.25,1,18,887,4,416,3,2016,3,10,101,1
""")
LABELLED = table("""
sample,serial,statefip,puma,gq,pernum,perwt,sex,age,raced,hispand,citizen,yrimmig,speakeng,educd
2018 ACS,1,Arizona,100,Households under 1970 definition,1,12.5,Male,44,"Other race, n.e.c.",Mexican,\
Naturalized citizen,1994,"Yes, but not well",Grade 4
2018 ACS,1,Arizona,100,Households under 1970 definition,2,30,Female,Less than 1 year old,White,Mexican,\
N/A,N/A,N/A (Blank),N/A
2018 ACS,2,Arizona,200,Group quarters--Institutions,1,1250,Female,90 (90+ in 1980 and 1990),navajo,Not Hispanic,\
n/a,N/A,Does not speak English,No schooling completed
2018 ACS,3,Arizona,200,Households under 1970 definition,1,8.25,Male,18,Chinese and Korean,Salvadoran,\
Not a citizen,2016,"Yes, speaks only English",Bachelor's degree
""")
TRAITS = "age, state, puma, is_group_quarters, sex, cit, eng, schl, schl_book, hisp, rac1p, yoep, weight_0"
EXPECTED = [
    (0, 4, 100, False, 2, 1, None, None, 2008, 2, 1, None, 30),
    (18, 4, 200, False, 1, 5, None, 21, 2008, 11, 6, 2016, 8.25),
    (44, 4, 100, False, 1, 4, 3, 7, 2008, 2, 8, 1994, 12.5),
    (90, 4, 200, True, 2, 1, 4, 1, 2008, 1, 3, None, 1250),
]


def numbered(text):
    return dict(enumerate(map(int, text.split()), 1))


EDUCD = numbered("2 11 12 14 15 16 17 22 23 25 26 30 40 50 61 63 64 65 71 81 101 114 115 116")
HISPAND = numbered("0 100 200 300 460 411 412 413 414 415 416 417 420 421 422 423 424 425 426 427 428 431 450 498")
RACED_OF_RAC2P = numbered("""
100 200 302 303 304 305 306 307 308 309 310 311 328 312 314 360 315 318 319 320 352 321 323 359 325 354 361 362 399 370
324 374 375 371 379 398 399 610 664 641 665 660 400 410 600 661 666 500 620 662 667 642 643 669 670 663 640 671 679 630
680 682 685 692 695 699 700 990""")
RACED_OF_RAC3P = {
    **{18: 814, 19: 811, 20: 813, 21: 812, 22: 815, 23: 816, 31: 835, 32: 832, 33: 834, 34: 833, 35: 836, 39: 852},
    **{40: 851, 42: 678, 43: 884, 44: 674, 45: 673, 46: 887, 47: 675, 48: 676, 49: 861, 50: 677, 51: 864, 52: 865},
    **{53: 883, 54: 869, 55: 863, 61: 917, 63: 916, 67: 911, 68: 914, 69: 913, 71: 862, 72: 912, 73: 964},
}
RAC3P_THAT_RACED_CANNOT_NAME = [56, 65, 66, 76, 77, 85, 86, 87, 88, 93, 94, 95, 96, 97]


def as_ipums(pums):
    is_combination = pums.RAC2P.isin([59, 68])
    raced = pums.RAC3P.map(RACED_OF_RAC3P).where(is_combination).fillna(pums.RAC2P.map(RACED_OF_RAC2P))
    columns = {
        "SAMPLE": 201801,
        "SERIAL": pums.SERIALNO.factorize()[0] + 1,
        "STATEFIP": pums.ST,
        "PUMA": pums.PUMA,
        "GQ": pums.SERIALNO.str.contains("GQ").map({True: 4, False: 1}),
        "PERNUM": pums.SPORDER,
        "PERWT": pums.PWGTP,
        "SEX": pums.SEX,
        "AGE": pums.AGEP,
        "RACED": raced.mask(is_combination & pums.RAC3P.eq(5) & pums.RAC1P.eq(6), 420),
        "HISPAND": pums.HISP.map(HISPAND),
        "CITIZEN": pums.CIT.map({1: 0, 2: 0, 3: 1, 4: 2, 5: 3}),
        "YRIMMIG": pums.YOEP.fillna(0),
        "SPEAKENG": pums.ENG.map({1: 4, 2: 5, 3: 6, 4: 1}).fillna(3).where(pums.AGEP >= 5, 0),
        "EDUCD": pums.SCHL.map(EDUCD).fillna(1),
    }
    return pd.DataFrame(columns | {f"REPWTP{n}": pums[f"PWGTP{n}"] for n in range(1, 81)}).astype(int)


def persons_with_groups(workspace):
    """What the models use of each person."""
    named = f"""
        select list_sort(list_distinct(list(lmg_code))) from '{PROJECT_DIRECTORY}/seeds/race_codes.csv'
        where (variable, code_book, code) in (('RAC2P', rac2p_book, rac2p), ('RAC3P', rac3p_book, rac3p))"""
    return workspace.rows(
        "persons",
        "state, puma, puma_vintage, is_group_quarters, count(*) over (partition by household_id), age, sex, "
        "if(cit = 2, 1, cit), eng, schl, schl_book, hisp, if(rac1p between 3 and 5, 3, rac1p), if(cit > 2, yoep, 0), "
        f"columns('weight_'), coalesce(({named}), [])",
    )


def test_real_persons_are_the_same_in_pums_and_in_ipums(workspace):
    wanted = {*PERSONS[0], *(f"PWGTP{n}" for n in range(1, 81))}
    states = []
    for state in ("hi", "nm"):
        with zipfile.ZipFile(reference(f"pums/2018/csv_p{state}.zip")) as archive:
            name = next(name for name in archive.namelist() if name.endswith(".csv"))
            states.append(pd.read_csv(archive.open(name), usecols=wanted))
    pums = pd.concat(states, ignore_index=True)
    pums = pums[~pums.RAC3P.isin(RAC3P_THAT_RACED_CANNOT_NAME)]
    kinds = (["RAC2P", "RAC3P"], ["HISP"], ["SCHL"], ["CIT", "ENG"])
    pums = pums[pd.concat([pums.groupby(kind, dropna=False).cumcount() < 5 for kind in kinds], axis=1).any(axis=1)]
    expected = persons_with_groups(workspace.run(pums.to_csv(index=False).encode()))
    books = workspace.rows("code_books"), workspace.rows("survey")
    workspace.run(gzip.compress(as_ipums(pums).to_csv(index=False).encode()))
    assert len({group for person in expected for group in person[-1]}) > 25
    assert persons_with_groups(workspace) == expected
    assert (workspace.rows("code_books"), workspace.rows("survey")) == books


@pytest.mark.parametrize("name", ["ipums_usa_extract.csv", "ipums_recoded_repwtp.csv"])
def test_the_totals_of_a_small_extract(workspace, name):
    path = reference(f"faults/{name}")
    workspace.run(path, year=2018)
    tests = ["true", "age >= 18 and cit <= 4", "eng >= 2", "schl <= 7"]
    totals = ", ".join(f"sum(weight_0) filter ({' and '.join(tests[:count])})" for count in range(1, 5))
    last = sum(int(row["REPWTP80"]) for row in csv.DictReader(io.StringIO(path.read_text())))
    assert workspace.rows("persons", f"count(*), {totals}, sum(weight_80)") == [(241, 25706, 18960, 2197, 305, last)]
    assert workspace.rows("survey", "year, span, has_replicates") == [(2018, 1, True)]


@pytest.mark.parametrize("rows", [EXTRACT, LABELLED, changed(EXTRACT, COUNTY=130, ADJUST=1.01)])
def test_codes_and_labels(workspace, rows):
    assert workspace.run(rows).rows("persons", TRAITS) == EXPECTED
    assert workspace.rows("survey", "layout, year, span, has_replicates") == [("public", 2018, 1, False)]


def test_an_extract_without_a_year_needs_the_option(workspace):
    rows = without(EXTRACT, "YEAR", "SAMPLE")
    assert "Add --year" in workspace.refusal(rows)
    assert workspace.run(rows, year=2018).rows("persons", TRAITS) == EXPECTED
    assert "taken for a one-year sample" in workspace.notes
    assert workspace.run(without(EXTRACT, "SERIAL")).rows("survey", "year, has_households") == [(2018, False)]


def test_the_coarse_schooling_of_early_years_keeps_the_fifth_grade_apart(workspace):
    rows = changed(EXTRACT, YEAR=2006, SAMPLE=200601, YRIMMIG=0)
    rows = changed(changed(changed(rows, 2, EDUCD=10), 4, EDUCD=21), 5, EDUCD=62)
    schooling = workspace.run(rows).rows("persons", "age, schl < 8, schl < 18, schl_book")
    assert schooling[1:] == [(18, False, True, 2008), (44, True, True, 2008), (90, False, True, 2008)]
    assert workspace.rows("code_books") == [("RAC2P", 2006), ("RAC3P", 2005)]


def pooled(sample, years, puma=lambda year: 100):
    people = [
        changed(EXTRACT[:2], YEAR=sample // 100, SAMPLE=sample, MULTYEAR=year, SERIAL=year, PUMA=puma(year))
        for year in years
    ]
    return [people[0][0], *(person[1] for person in people)]


@pytest.mark.parametrize(
    ("sample", "first", "puma", "vintages", "books"),
    [
        (201203, 2010, lambda year: 100, [2000, 2000, 2010], [2006, 2012]),
        (201403, 2010, lambda year: 100, [2000, 2000, 2010, 2010, 2010], [2006, 2012]),
        (201903, 2015, lambda year: 100, [2010] * 5, [2012]),
        (202203, 2018, lambda year: 100 + (year == 2022), [2010] * 4 + [2020], [2022]),
        (202203, 2018, lambda year: 100, [2020] * 5, [2022]),
        (202303, 2019, lambda year: 100 + (year == 2023), [2020] * 5, [2022, 20235]),
    ],
)
def test_multi_year_samples(workspace, sample, first, puma, vintages, books):
    workspace.run(pooled(sample, range(first, sample // 100 + 1), puma))
    assert workspace.rows("survey", "year, span") == [(sample // 100, len(vintages))]
    assert [vintage for (vintage,) in workspace.rows("persons", "puma_vintage")] == vintages
    assert [book for variable, book in workspace.rows("code_books") if variable == "RAC2P"] == books
    assert ("taken to be of 2020" in workspace.notes) == (sample == 202203 and vintages[0] == 2020)


def stacked(*extracts):
    return [extracts[0][0], *(row for rows in extracts for row in rows[1:])]


def crowd(**cells):
    return stacked(*(changed(EXTRACT[:2], SERIAL=number, **cells) for number in range(40)))


FIVE_YEARS = pooled(201903, range(2015, 2020))
REFUSED = {
    "without EDUCD. Add what is missing to the extract. EDUC is too coarse": without(EXTRACT, "EDUCD"),
    "IPUMS extract without AGE, SPEAKENG": without(EXTRACT, "AGE", "SPEAKENG"),
    "lacks REPWTP80": with_replicates(EXTRACT, "REPWTP", 79),
    "201802 (2018 PRCS) is not a sample": changed(EXTRACT, SAMPLE=201802, STATEFIP=72),
    "201007 (2010 10% census sample) is not": changed(EXTRACT, SAMPLE=201007, CITIZEN=""),
    "199001 (the 1990 census) is not": changed(EXTRACT, 3, SAMPLE=199001),
    "column YEAR: it is not a year": without(changed(EXTRACT, YEAR=2000), "SAMPLE"),
    "one-year files of 2015, 2016, 2017, 2018, 2019": stacked(
        *(changed(EXTRACT, YEAR=year, SAMPLE=f"{year}01") for year in range(2015, 2020))
    ),
    "stacks the samples 201801 (2018 ACS), 201903": stacked(FIVE_YEARS, changed(EXTRACT, MULTYEAR="")),
    "holds only 2017, 2018, 2019 of": pooled(201903, range(2017, 2020)),
    "needs MULTYEAR": without(FIVE_YEARS, "MULTYEAR"),
    "row 3, column MULTYEAR": changed(FIVE_YEARS, 3, MULTYEAR=2014),
    "given twice": stacked(EXTRACT, EXTRACT),
    "row 2, column CITIZEN: 5 is not a code that IPUMS": changed(EXTRACT, 2, CITIZEN=5),
    "row 2, column CITIZEN: a blank": changed(EXTRACT, 2, CITIZEN="NA"),
    "row 2, column SPEAKENG: 0 is for children": changed(EXTRACT, 2, SPEAKENG=0),
    "column SPEAKENG: 'Very well' is text": changed(EXTRACT, 2, SPEAKENG="Very well"),
    "column CITIZEN: no one has IPUMS's usual code": crowd(CITIZEN=1),
    "column HISPAN: no one has IPUMS's usual code": without(crowd(HISPAN=1), "HISPAND"),
    "column EDUCD: its codes are too low": crowd(EDUCD=21),
    "column SCHL: its codes are too low": renamed(without(crowd(EDUC=10), "EDUCD"), EDUC="SCHL"),
    "column CIT: 0 is not a code": renamed(EXTRACT, CITIZEN="CIT"),
    "column ENG: 6 is not a code": renamed(EXTRACT, SPEAKENG="ENG"),
    "column SCHL: 101 is not a code": renamed(EXTRACT, EDUCD="SCHL"),
    "column HISP: 0 is not a code": renamed(EXTRACT, HISPAN="HISP"),
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusals(workspace, message):
    assert message in workspace.refusal(REFUSED[message])


def test_files_must_agree_on_race_detail(workspace):
    assert "has the column RACED" in workspace.refusal(EXTRACT, without(changed(EXTRACT, STATEFIP=35), "RACED"))


def as_stata(frame, **options):
    buffer = io.BytesIO()
    frame.to_stata(buffer, write_index=False, **options)
    return buffer.getvalue()


def frame_of(rows, **options):
    return pd.read_csv(io.StringIO(as_text(rows)), **options)


def zipped(content, name="usa.dta"):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(name, content)
        archive.writestr("readme.txt", "An extract")
    return buffer.getvalue()


@pytest.mark.parametrize(("version", "pack"), [(114, bytes), (117, gzip.compress), (118, zipped)])
def test_stata_files_with_value_labels(workspace, monkeypatch, version, pack):
    monkeypatch.setattr("vra203.load.formats.stata._CHUNK_ROWS", 3)
    labels = {"CITIZEN": {0: "n/a", 2: "naturalized citizen"}, "RACED": {315: "an older wording"}}
    content = as_stata(frame_of(EXTRACT), version=version, value_labels=labels)
    assert workspace.run(pack(content)).rows("persons", TRAITS) == EXPECTED


def test_factors_in_a_stata_file_are_read_by_their_labels(workspace):
    content = as_stata(frame_of(LABELLED, dtype=str, keep_default_na=False).astype("category"), version=118)
    assert workspace.run(content).rows("persons", TRAITS) == EXPECTED


def test_pums_persons_in_a_stata_file(workspace):
    expected = workspace.run(PERSONS).rows("persons")
    assert (
        workspace.run(as_stata(frame_of(PERSONS), version=118, convert_strl=["SERIALNO"])).rows("persons") == expected
    )
    path = reference("faults/persons_stata.dta")
    assert workspace.run(path).rows("persons", "count(*), sum(weight_0)") == [(60, pd.read_stata(path).pwgtp.sum())]


@pytest.mark.parametrize(("version", "lost"), [(114, 1), (114, 100), (118, 200), (118, 3000)])
def test_a_truncated_stata_file(workspace, version, lost):
    assert "truncated" in workspace.refusal(as_stata(frame_of(EXTRACT), version=version)[:-lost])


@pytest.mark.parametrize(
    ("name", "start", "message"),
    [
        ("usa.sav", b"$FL2@(#) SPSS DATA FILE", "is an SPSS file"),
        ("usa.sas7bdat", bytes(12) + b"\xc2\xea\x81\x60\xb3\x14\x11\xcf", "is a SAS data set"),
        ("usa.xpt", b"HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!", "is a SAS transport file"),
        ("usa.rds", b"X\n\0\0\0\3\0\4\3\1", "is an R data file"),
        ("usa.RData", b"RDX3\nX\n\0\0\0\3", "is an R workspace"),
        ("usa.dat", b"201820180100000001000000810035008041\n" * 3, "with CSV as its data format"),
    ],
)
def test_other_statistical_formats_are_named(workspace, name, start, message):
    for content in (start, gzip.compress(start), zipped(start, name)):
        assert message in workspace.refusal(content)
