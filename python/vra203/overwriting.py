"""The one rule on what a command may replace: only what that command wrote, and never real results with synthetic ones.

A file is judged by its contents, so the rule holds for a folder that was copied, or that an earlier release wrote.
"""

import json
import os
import re
import zipfile
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import chain, count
from pathlib import Path

from vra203.errors import InputError
from vra203.folders import check_not_held, refusing_unusable
from vra203.project import PROJECT_DIRECTORY
from vra203.published import open_warehouse

_PAGES = {
    rb"<title>[^<]*: Section 203 language coverage, data ": ("run", "forecast"),
    rb"<title>[^<]*: citizens with limited English in ": ("tracts",),
    rb"<title>Section 203 changes: ": ("changes",),
    rb"<title>Section 203 coverage: ": ("lookup",),
}
_SCORES = {"domains", "tests", "truly_covered", "on_rate_scale", "true_share"}
_BUREAU_LIST = "sect203_Determined_Areas_Only.csv"
_BUREAU_START = re.compile(rb'LEVCODE,LEVEL,.*\n("|$)')
# Geocorr's layout has a row of labels under its header.
_SIMULATED = ("1", "Synthetic data")


@dataclass(frozen=True)
class _Origin:
    """The commands that write such a file. `is_real` is false of a file that holds no results, or does not say."""

    commands: Collection[str] = ()
    is_real: bool = False
    added_tables: Collection[str] = ()


def check_destination(
    command: str, folder: Path, names: Iterable[str | Path], *, is_synthetic: bool = False, option: str = "--out"
) -> None:
    """Call this before the work starts, with the name of every file that it will write or remove in `folder`."""
    with refusing_unusable(folder, option):
        paths = [folder / name for name in names if os.path.lexists(folder / name)]
    check_not_held(paths)
    for path in paths:
        origin = _origin(path)
        if origin.added_tables:
            fault, suffix = f"holds tables of your own ({', '.join(origin.added_tables)}), which would be lost", command
        elif command not in origin.commands:
            writer = f"holds the results of `vra203 {next(iter(origin.commands))}`" if origin.commands else ""
            fault, suffix = f"{writer or f'was not written by `vra203 {command}`'}, and would be lost", command
        elif is_synthetic and origin.is_real:
            fault, suffix = "holds real results, which synthetic ones would replace", "synthetic"
        else:
            continue
        raise InputError(f"{path} {fault}. Use another folder, such as {option} {_unused(folder, suffix)}.")


def _unused(folder: Path, suffix: str) -> Path:
    first = f"{folder}-{suffix}" if folder.name.strip(".") else str(folder / f"vra203-{suffix}")
    names = chain([first], (f"{first}-{number}" for number in count(2)))
    return Path(next(name for name in names if not os.path.lexists(name)))


def _origin(path: Path) -> _Origin:
    if path.is_dir():
        return _Origin(["simulate"] * (path / "SYNTHETIC.txt").exists())
    if path.suffix == ".wal":  # DuckDB's log belongs to its database
        return _origin(path.with_suffix(""))
    if not path.is_file():
        return _Origin()
    if path.suffix == ".duckdb":
        return _of_warehouse(path)
    readers = {".html": _of_page, ".xlsx": _of_workbook, ".csv": _of_table, ".parquet": _of_table}
    try:
        reader = _of_bureau_file if path.name.startswith("sect203_") else readers[path.suffix]
        return reader(path)
    except (InputError, OSError, LookupError, ValueError, zipfile.BadZipFile):
        return _Origin()


def _of_warehouse(path: Path) -> _Origin:
    """Any other file of that name, and one of a newer format, is refused as it is opened."""
    with open_warehouse(path) as connection:
        if connection.execute("from duckdb_tables() where schema_name != 'main'").fetchall():
            return _Origin()  # dbt's own, with whatever its user has added
        tables = connection.execute("select table_name from information_schema.tables order by all").fetchall()
        options, is_synthetic = connection.execute("select options, is_synthetic from run_info").fetchall()[0]
    ours = {path.stem for files in ("models/marts/**/*.yml", "seeds/*.csv") for path in PROJECT_DIRECTORY.glob(files)}
    options = json.loads(options)
    command = "tracts" if options.get("place") else "forecast" if options.get("forecast") else "run"
    return _Origin([command], not is_synthetic, [name for (name,) in tables if name not in ours])


def _of_page(path: Path) -> _Origin:
    text = path.read_bytes()
    if b'"project_name": "vra203"' in text and b"<title>dbt Docs</title>" in text:
        return _Origin(["docs"])
    commands = next((commands for title, commands in _PAGES.items() if re.search(title, text[:2000])), ())
    return _Origin(commands, not re.search(rb"SYNTHETIC[A-Z ]*: made-up data", text))


def _of_workbook(path: Path) -> _Origin:
    with zipfile.ZipFile(path) as parts:
        about = parts.read("xl/worksheets/sheet1.xml")
        texts = parts.read("xl/sharedStrings.xml") if b"inlineStr" not in about else about
        is_saved_again = b"lastModifiedBy" in parts.read("docProps/core.xml")
    is_ours = re.search(rb">vra203 \d", texts) and not is_saved_again
    return _Origin(["export"] * bool(is_ours), not re.search(rb"SYNTHETIC[A-Z ]*: made-up data", texts))


def _of_table(path: Path) -> _Origin:
    import pandas as pd
    import pyarrow.dataset
    import pyarrow.parquet

    is_parquet = path.suffix == ".parquet"
    if is_parquet:
        first = pyarrow.dataset.dataset(path).head(1).to_pandas()
    else:
        first = pd.read_csv(path, dtype=str, nrows=1, encoding="latin-1")
    if "SYNTHETIC" in first:
        column = ["SYNTHETIC"]
        rows = pd.read_parquet(path, columns=column) if is_parquet else pd.read_csv(path, dtype=str, usecols=column)
        return _Origin(["simulate"] * bool(rows.SYNTHETIC.astype(str).isin(_SIMULATED).all()))
    marks = {str(mark) for mark in first.get("is_synthetic", [])}
    if marks & {"TRUE", "FALSE"}:  # a spreadsheet has saved it, perhaps with its user's notes
        return _Origin()
    is_real = len(first) > 0 and not marks & {"true", "True"}
    if {"is_forecast", "is_synthetic"} <= set(first):
        # DuckDB writes the exports, so any other program's hand in one is its user's.
        is_ours = marks <= {"true", "false"}
        if is_parquet:
            is_ours = pyarrow.parquet.read_metadata(path).created_by.startswith("DuckDB")
        return _Origin(["export"] * is_ours, is_real)
    if "method" in first and _SCORES & set(first):
        return _Origin(["evaluate"], is_real)
    return _Origin(["changes"] * ({"place_change", "old_list", "new_list"} <= set(first)))


def _of_bureau_file(path: Path) -> _Origin:
    """Ours have the Bureau's names and layout. They belong with a list of covered areas that is not the Bureau's."""
    from vra203.load.census.official import read_official
    from vra203.load.census.official_dating import is_from_known_list

    covered = path.with_name(_BUREAU_LIST)
    lines, listed = (file.read_bytes().split(b"\r\n") for file in (path, covered))
    if not all(_BUREAU_START.match(b"\n".join(part[:2])) for part in (lines, listed)):
        return _Origin()
    links = sum(line.startswith((b'"6"', b'"8"')) for line in listed)
    belongs = len(lines) == links + 2 if b"NAME2" in lines[0] else set(listed) <= set(lines)
    is_official = len(listed) > 2 and is_from_known_list(read_official(covered).tables["official"].to_pandas())
    is_real = bool(lines[1]) and b"SYNTHETIC " not in lines[1]
    return _Origin(["export"] * (belongs and not is_official), is_real)
