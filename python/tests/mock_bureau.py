"""A loopback stand-in for https://www2.census.gov/, written from public reports of how that server behaves.

Its addresses are literal text, and it imports nothing of the product, so that the two can disagree. Its files have the
Bureau's layouts, and take their places from the Bureau's own files. Their figures are made up, except those on the list
of 2021. A forecast learns from that list, so the Hispanic tables of its years agree with it.
"""

import csv
import io
import re
import threading
import zipfile
from contextlib import contextmanager
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from reference_data import reference

TABLES_2024 = {
    "B16008": "programs-surveys/acs/summary_file/2024/table-based-SF/data/5YRData/acsdt5y2024-b16008.dat",
    "B02018": "programs-surveys/acs/summary_file/2024/table-based-SF/data/5YRData/acsdt5y2024-b02018.dat",
    "B16005D": "programs-surveys/acs/summary_file/2024/table-based-SF/data/5YRData/acsdt5y2024-b16005d.dat",
    "C16001": "programs-surveys/acs/summary_file/2024/table-based-SF/data/5YRData/acsdt5y2024-c16001.dat",
}
TABLES_2019 = {
    "B16008": "programs-surveys/acs/summary_file/2019/prototype/5YRData/acsdt5y2019-b16008.dat",
    "B02018": "programs-surveys/acs/summary_file/2019/prototype/5YRData/acsdt5y2019-b02018.dat",
    "B16005D": "programs-surveys/acs/summary_file/2019/prototype/5YRData/acsdt5y2019-b16005d.dat",
    "C16001": "programs-surveys/acs/summary_file/2019/prototype/5YRData/acsdt5y2019-c16001.dat",
}
TABLE_2023 = "programs-surveys/acs/summary_file/2023/table-based-SF/data/5YRData/acsdt5y2023-b16008.dat"
TABLE_2025 = "programs-surveys/acs/summary_file/2025/table-based-SF/data/5YRData/acsdt5y2025-b16008.dat"
CVAP_2024 = "programs-surveys/decennial/rdo/datasets/2024/2024-cvap/CVAP_2020-2024_ACS_csv_files.zip"
CVAP_2023 = "programs-surveys/decennial/rdo/datasets/2023/2023-cvap/CVAP_2019-2023_ACS_csv_files.zip"
CVAP_2019 = "programs-surveys/decennial/rdo/datasets/2019/2019-cvap/CVAP_2015-2019_ACS_csv_files.zip"
LIST_2021 = "programs-surveys/decennial/rdo/datasets/2021/2021_Section203-Determinations/Sec203_PUF_2021_12_01.zip"
BOUNDARIES_MA = "geo/tiger/GENZ2024/shp/cb_2024_25_tract_500k.zip"
BLOCKS_MA = "geo/docs/maps-data/data/baf2020/BlockAssign_ST25_MA.zip"
MIDDLESEX_TRACTS = [f"25017{3101 + number}00" for number in range(40)]
# Where the Bureau keeps files of the names that `vra203 simulate` writes.
FOLDERS_2018 = {
    "acsdt5y2018-*.dat": "programs-surveys/acs/summary_file/2018/prototype/5YRData/",
    "CVAP_2014-2018_ACS_csv_files.zip": "programs-surveys/decennial/rdo/datasets/2018/2018-cvap/",
    "csv_p*.zip": "programs-surveys/acs/data/pums/2018/5-Year/",
    "2010_Census_Tract_to_2010_PUMA.txt": "geo/docs/maps-data/data/rel/",
}

_PAGE = b"<html><head><title>%s</title></head><body>Please consult with your administrator.</body></html>"
_ERROR = _PAGE % b"Error"


def _cut(body):
    """At the end of a row, among the counties of the first states. A zip has no rows, and just stops."""
    return body[: body.index(b"\n0500000US06") + 1] if body.startswith(b"GEO_ID") else body[: len(body) // 2]


# From a file to the status, the type of content, the body, and whether its length is stated.
MODES = {
    "whole": lambda body: (200, "application/octet-stream", body, True),
    "no length": lambda body: (200, "application/octet-stream", body, False),
    "absent": lambda body: (404, "text/html", _PAGE % b"Page not found", True),
    "staged 401": lambda body: (401, "text/html", _PAGE % b"Unauthorized", True),
    "staged 403": lambda body: (403, "text/html", _PAGE % b"Forbidden", True),
    "firewall": lambda body: (200, "text/html; charset=utf-8", _PAGE % b"Request Rejected", True),
    "page after a byte-order mark": lambda body: (200, "text/plain", b"\xef\xbb\xbf" + _ERROR, True),
    "page after a comment": lambda body: (200, "text/plain", b"\r\n<!-- maintenance -->\n" + _ERROR, True),
    "page after xml": lambda body: (200, "text/plain", b'<?xml version="1.0"?>\n' + _ERROR, True),
    "cut with no length": lambda body: (200, "application/octet-stream", _cut(body), False),
}
FAULTS = list(MODES)[2:]

_LINES = {"B16008": 53, "B02018": 38, "B16005D": 11, "C16001": 38}


def _rows(path):
    with reference(path).open(encoding="latin-1") as file:
        return list(csv.DictReader(file))


@cache
def places(year):
    """The GEO_ID of every county and town, in the Bureau's order. The towns of 2024 are those of the next Gazetteer."""
    period = "2015-2019" if year < 2022 else "2019-2023"
    counties, towns = (
        [row["GEOID"] for row in _rows(f"geography/cvap_{kind}_{period}.csv")] for kind in ("county", "town")
    )
    if year >= 2024:
        with zipfile.ZipFile(reference("geography/2025_Gaz_cousubs_national.zip")) as archive:
            lines = archive.read(archive.namelist()[0]).decode().splitlines()
        states = {town[:2] for town in towns}
        towns = [row["GEOID"] for row in csv.DictReader(lines, delimiter="|") if row["GEOID"][:2] in states]
    ids = [f"0500000US{code}" for code in counties if code[:2] != "72"]
    return sorted(ids + [f"0600000US{code}" for code in towns if not code.endswith("00000")])


def _code(geo_id):
    """A town's code has no county in it."""
    code = geo_id.partition("US")[2]
    return code[:2] + code[5:] if len(code) == 10 else code


@cache
def _listed():
    """The Bureau's rows of 2021 for the covered states, counties and towns, by code and group."""
    rows = _rows("official/sect203_2021_determined_extract.csv")
    local = (row for row in rows if row["LEVEL"] in ("State", "County", "MCD"))
    return {(_code(row["S203_GEOID"]), row["LANGUAGE"]): row for row in local}


def citizens(geo_id):
    if row := _listed().get((_code(geo_id), "Total Population")):
        return int(float(row["VACIT"]))
    return 1000 * (20 + int(geo_id[-3:]) % 50) if geo_id.startswith("050") else 2000


def spanish_lep_citizens(geo_id, year):
    """One place of eleven has grown to over 5% since the list."""
    if row := _listed().get((_code(geo_id), "Hispanic")):
        return int(float(row["VACLEP"]))
    return citizens(geo_id) // (10 if year > 2019 and int(geo_id[-3:]) % 11 == 0 else 100)


def hispanic_citizens(geo_id, year):
    row = _listed().get((_code(geo_id), "Hispanic"))
    return int(float(row["VACIT"])) if row else 4 * spanish_lep_citizens(geo_id, year)


def _estimate(table_id, line, geo_id, year):
    if table_id == "B16008":
        lep = spanish_lep_citizens(geo_id, year)
        return {1: 2 * citizens(geo_id), 11: citizens(geo_id), 15: lep, 18: lep // 2}.get(line, 0)
    return citizens(geo_id) // (20 if line == 1 else 500)


@cache
def table(table_id, year):
    lines = range(1, (24 if table_id == "B02018" and year < 2022 else _LINES[table_id]) + 1)
    rows = ["|".join(["GEO_ID", *(f"{table_id}_{kind}{line:03}" for line in lines for kind in "EM")])]
    # A real file also has parts of states, Puerto Rico, tracts, cities and more.
    others = ["04000A0US06", "0400001US36", "0500000US72001", "1400000US36081000100", "1600000US3651000"]
    for geo_id in sorted([*places(year), *others]):
        estimates = [_estimate(table_id, line, geo_id if geo_id[-3:].isdigit() else "001", year) for line in lines]
        rows.append("|".join([geo_id, *(f"{value}|{12 + int(7 * value**0.5)}" for value in estimates)]))
    return "\n".join([*rows, ""]).encode()


@cache
def cvap(year):
    titles = {1: "Total", 3: "American Indian or Alaska Native Alone", 4: "Asian Alone", 13: "Hispanic or Latino"}
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, level in (("County.csv", "050"), ("MCD.csv", "060")):
            rows = ["geoname,lntitle,geoid,lnnumber,tot_est,tot_moe,adu_est,adu_moe,cit_est,cit_moe,cvap_est,cvap_moe"]
            for geo_id in (geo_id for geo_id in places(year) if geo_id.startswith(level)):
                total = citizens(geo_id)
                figures = {1: total, 3: total // 200, 4: total // 30, 13: hispanic_citizens(geo_id, year)}
                rows += [f",{titles[line]},{geo_id},{line}{f',{value},31' * 4}" for line, value in figures.items()]
            archive.writestr(name, "\r\n".join([*rows, ""]))
    return content.getvalue()


@cache
def complete_list():
    """The covered states, counties and towns have the Bureau's figures, and the others a made-up Hispanic one."""

    def short(group):
        """The list of codes has "American Indian (Navajo)", and the file of 2021 "Navajo alone or in combination"."""
        name = re.sub(r" alone or in combination| \(including .*", "", group)
        return name.rpartition("(")[2].rstrip(")").lower()

    lancounts = {short(row["LANGUAGE"]): row["LANCOUNT"] for row in _rows("official/lancount_2021.csv")}
    local = {_code(geo_id): geo_id for geo_id in places(2019)}
    totals = {code: citizens(geo_id) for code, geo_id in local.items()}
    pairs = {
        (code, "Hispanic"): (hispanic_citizens(geo_id, 2019), spanish_lep_citizens(geo_id, 2019), 0)
        for code, geo_id in local.items()
    }
    for (code, group), row in _listed().items():
        if group == "Total Population":
            totals[code] = row["VACIT"]
        else:
            pairs[code, group] = (row["VACIT"], row["VACLEP"], 1)

    def place(code):
        county, town = (code[2:], "00000") if len(code) == 5 else ("000", code[2:] or "00000")
        return f"0000,00000,{code[:2]},{county},{town},"

    rows = [
        "AIAN,ANRC,ST,CNTY,MCD,NAMELSAD,LANCOUNT,LANGUAGE,VACIT,MVACIT,VACLEP,MVACLEP,ILLIT,LEPPCT,ILLRAT,MILLRAT,"
        "FLAG10,FLAG5,FLAG_EDU,FLAG_ST,FLAG_JURIS,FLAG_AIAN,FLAG_ANRC,FLAG_COV",
        *(f"{place(code)},1,Total Population,{total},30,,,,,,,0,0,0,0,0,0,0,0" for code, total in totals.items()),
        *(
            f"{place(code)},{lancounts[short(group)]},{group},{size},90,{lep},60,,,9,3,0,{flag},1,0,{flag},0,0,{flag}"
            for (code, group), (size, lep, flag) in pairs.items()
        ),
    ]
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sect203_All_Areas.csv", "\r\n".join([*rows, ""]).encode("cp1252"))
    return content.getvalue()


def published_files():
    """By address, a function that gives the file."""
    reference(".")  # a test cannot be skipped from the server's thread
    files = {CVAP_2024: lambda: cvap(2024), CVAP_2019: lambda: cvap(2019), TABLE_2023: lambda: table("B16008", 2023)}
    files[LIST_2021] = complete_list
    for year, addresses in ((2024, TABLES_2024), (2019, TABLES_2019)):
        files |= {address: lambda key=(name, year): table(*key) for name, address in addresses.items()}
    return files


def tract_files():
    """The files of 2024, with tracts in Middlesex County, Massachusetts. Lowell has four, in two voting districts."""

    def with_tracts(name):
        lines = range(1, _LINES[name] + 1)
        rows = (
            "|".join([f"1400000US{tract}", *(f"{_estimate(name, line, f'140{n:03}', 2024)}|30" for line in lines)])
            for n, tract in enumerate(MIDDLESEX_TRACTS)
        )
        return table(name, 2024) + "\n".join([*rows, ""]).encode()

    def zipped(members, start=b""):
        with zipfile.ZipFile(content := io.BytesIO(start), "a") as archive:
            for name, rows in members.items():
                archive.writestr(name, "\r\n".join([*rows, ""]))
        return content.getvalue()

    numbered = list(enumerate(MIDDLESEX_TRACTS))
    citizens = [f",,1400000US{tract},{line},{2000 // line + n},9" for n, tract in numbered for line in (1, 13)]
    blocks = {
        "BlockAssign_ST25_MA_MCD.txt": [
            "BLOCKID|COUNTYFP|COUSUBFP",
            *(f"{tract}1000|017|{37000 if n < 4 else 17475}" for n, tract in numbered),
        ],
        "BlockAssign_ST25_MA_VTD.txt": [
            "BLOCKID|COUNTYFP|DISTRICT",
            *(f"{tract}1000|017|{n // 2:06}" for n, tract in numbered),
        ],
    }
    return {
        **{TABLES_2024[name]: lambda name=name: with_tracts(name) for name in ("B16008", "C16001")},
        CVAP_2024: lambda: zipped(
            {"Tract.csv": ["geoname,lntitle,geoid,lnnumber,cvap_est,cvap_moe", *citizens]}, cvap(2024)
        ),
        BLOCKS_MA: lambda: zipped(blocks),
        "geo/docs/maps-data/data/nlt2020/NAMES_ST25_MA.zip": lambda: zipped(
            {
                "NAMES_ST25_MA_SLDL.txt": ["STATEFP|DISTRICT|NAME|NAMELSAD", "25|000000|1|House District 1"],
                "NAMES_ST25_MA_VTD.txt": [
                    "STATEFP|COUNTYFP|DISTRICT|NAME|NAMELSAD",
                    "25|009|000001|Lynn 1|Lynn 1 Voting District",
                    "25|017|000000|Lowell Ward 1|Lowell Ward 1 Voting District",
                ],
            }
        ),
    }


def simulated_files(folder):
    return {
        address + path.name: path.read_bytes for name, address in FOLDERS_2018.items() for path in folder.rglob(name)
    }


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address, bureau = self.path.removeprefix("/"), self.server
        bureau.requests.append(f"{self.command} {address.rpartition('/')[2]}")
        mode = bureau.modes.get(address, "whole" if address in bureau.files else "absent")
        status, kind, body, has_length = MODES[mode](bureau.files.get(address, bytes)())
        self.send_response(status)
        self.send_header("Content-Type", kind)
        if has_length:
            self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(body)

    do_HEAD = do_GET

    def log_message(self, *arguments):
        """Keeps the test output quiet."""


@contextmanager
def serving(files=None, tls=None):
    """A server with `url`, `requests`, and `files` and `modes` by address. The release of 2025 is staged."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as bureau:
        if tls:
            bureau.socket = tls.wrap_socket(bureau.socket, server_side=True)
        bureau.url = f"http{'s' * bool(tls)}://127.0.0.1:{bureau.server_port}"
        bureau.files = published_files() if files is None else files
        bureau.modes, bureau.requests = {TABLE_2025: "staged 401"}, []
        threading.Thread(target=bureau.serve_forever, kwargs={"poll_interval": 0.01}, daemon=True).start()
        try:
            yield bureau
        finally:
            bureau.shutdown()
