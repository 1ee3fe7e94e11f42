"""The record of a file that a run has read."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from vra203.load.census.persons.finding import absolute
from vra203.load.formats.containers import reading
from vra203.options import RunOptions


@dataclass(frozen=True)
class InputFile:
    role: str  # `persons`, or the name of the option
    path: str
    size_bytes: int
    sha256: str
    row_count: int = 0

    @classmethod
    def of(cls, role: str, path: Path, row_count: int = 0) -> "InputFile":
        with reading(str(path)), path.open("rb") as file:
            return cls(role, str(path), path.stat().st_size, hashlib.file_digest(file, "sha256").hexdigest(), row_count)


def given_paths(options: RunOptions, roles: tuple[str, ...]) -> dict[str, list[Path]]:
    """By option. A wrong path is reported now, before any long read."""
    paths = {role: [absolute(path) for path in options.paths(role)] for role in roles}
    for path in (path for group in paths.values() for path in group):
        with reading(str(path)):
            path.stat()
    return paths
