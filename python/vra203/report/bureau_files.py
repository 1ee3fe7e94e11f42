"""The Bureau's three public files, in their 2016 layout: Latin-1, CRLF, and quotes around text and flags."""

import logging
from pathlib import Path

from vra203.report.results import Results

_LOG = logging.getLogger(__name__)
_FIGURES = [
    prefix + name for name in ("POP", "VAPOP", "VACIT", "VACLEP", "ILLIT", "LEPPCT", "ILLRAT") for prefix in ("", "M")
]
_FLAGS = ["FLAG10", "FLAG5", "FLAG_EDU", "FLAG_ST", "FLAG_JUR", "FLAG_AI", "FLAG_COV"]
_AREA_FIELDS = [
    *("LEVCODE", "LEVEL", "GEOID", "AIAN", "ANRC", "ST", "CNTY", "MCD", "LANCOUNT", "NAMELSAD", "LANGUAGE"),
    *_FIGURES,
    *_FLAGS,
]
_LINK_FIELDS = ["LEVCODE", "LEVEL", "ST", "CNTY", "MCD", "NAMELSAD", "AIAN", "ANRC", "NAME2", "LANCOUNT", "LANGUAGE"]
BUREAU_FILES = {
    "sect203_All_Areas.csv": (_AREA_FIELDS, "true"),
    "sect203_Determined_Areas_Only.csv": (_AREA_FIELDS, "is_determination"),
    "sect203_Jurisdiction_by_AIAN_ANRC_Area.csv": (_LINK_FIELDS, "is_determination and levcode in (6, 8)"),
}
_LINES_AT_A_TIME = 50_000


def write_bureau_files(results: Results, folder: Path, *, method: str) -> None:
    prefix = "".join(f"{mark} " for mark in results.marks)
    results.define("bureau_files", method=method, is_unprotected=results.is_unprotected, prefix=prefix)
    for name, (fields, condition) in BUREAU_FILES.items():
        cursor = results.connection.execute(
            f"""select concat_ws(',', {", ".join(map(_cell, fields))}) from bureau_rows where {condition}
            order by levcode, st, cnty, mcd, aian, anrc, lancount"""
        )
        with (folder / name).open("w", encoding="latin-1", errors="replace", newline="") as file:
            file.write(",".join(fields) + "\r\n")
            while lines := cursor.fetchmany(_LINES_AT_A_TIME):
                file.writelines(f"{line}\r\n" for (line,) in lines)
    (altered,) = results.rows(
        r"""select count(distinct area_name) as names, min(area_name) as example from bureau_rows
        where regexp_matches(area_name, '[^\x00-\xff]')"""
    )
    if altered["names"]:
        _LOG.warning(
            "The Bureau's layout is Latin-1: other letters became ? in %(names)d names, such as %(example)r.", altered
        )


def _cell(field: str) -> str:
    if field in _FLAGS:
        return f"""'"' || coalesce({field}::integer::varchar, ' ') || '"'"""
    if field in _FIGURES or field == "LANCOUNT":
        return f"coalesce({field}::varchar, '')"
    return f"""'"' || replace("{field}"::varchar, '"', '""') || '"'"""
