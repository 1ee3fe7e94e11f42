"""From the files, folders and patterns on a command line to a list of person files."""

import glob
import re
from collections.abc import Collection, Iterable
from pathlib import Path

from vra203.errors import InputError
from vra203.load.formats.containers import reading
from vra203.load.wording import listed

_SUFFIXES = (".csv", ".tsv", ".psv", ".json", ".gz", ".zip", ".parquet", ".xlsx")
_HOUSING_FILE = re.compile(r"(csv_h[a-z]{2}|psam_h(\d\d|us[a-d])|ss\d\dh[a-z]{2,3})\.", re.IGNORECASE)


def find_person_files(arguments: Iterable[str], other_inputs: Collection[Path]) -> tuple[list[Path], list[str]]:
    """The files, and notes on what a folder held besides."""
    files: list[Path] = []
    notes: list[str] = []
    for argument in arguments:
        for path in _expand(argument):
            if path.is_dir():
                files += _in_folder(path, other_inputs, notes)
            else:
                files.append(path)
    seen = set()
    for path in files:
        if path.resolve() in seen:
            raise InputError(f"{path} is given twice, so the same persons would be counted twice. Give it once.")
        seen.add(path.resolve())
    return files, notes


def absolute(argument: str) -> Path:
    return Path(argument).expanduser().absolute()


def _expand(argument: str) -> list[Path]:
    path = absolute(argument)
    with reading(argument):
        if path.exists():
            return [path]
    # The folders that exist are meant literally, even with brackets in their names.
    root = next(parent for parent in path.parents if parent.is_dir())
    matches = glob.glob(str(path.relative_to(root)), root_dir=root, recursive=True)  # noqa: PTH207
    if not matches:
        problem = "matches no file" if re.search(r"[*?\[]", argument) else "does not exist"
        raise InputError(f"{argument} {problem}. Check the path of the person files.")
    return [root / match for match in sorted(matches)]


def _in_folder(folder: Path, other_inputs: Collection[Path], notes: list[str]) -> list[Path]:
    with reading(str(folder)):
        entries = sorted(path for path in folder.iterdir() if not path.name.startswith((".", "~$")))
    entries = [path for path in entries if path.resolve() not in other_inputs]
    tables = [
        path
        for path in entries
        if path.suffix.lower() in _SUFFIXES and not path.is_dir() and not _HOUSING_FILE.match(path.name)
    ]
    tables = tables or [path for path in entries if path.suffix.lower() == ".dta"]  # beside a CSV file, it is a copy
    chosen = [path for path in tables if path.name.lower().startswith("persons")] or tables
    if not chosen:
        raise InputError(
            f"The folder {folder} holds no person files ({', '.join(_SUFFIXES)}). Name the files themselves."
        )
    if passed_over := [path.name for path in entries if path not in chosen]:
        notes.append(f"Beside the person files, these were not read: {listed(passed_over, 20)}.")
    return chosen
