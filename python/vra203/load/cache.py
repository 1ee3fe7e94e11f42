"""Results of reading, kept between runs and between the processes of one run."""

import hashlib
import json
import re
import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from vra203.folders import rename
from vra203.load.formats.containers import reading
from vra203.project import PROJECT_DIRECTORY

_ENTRY = re.compile(r"input-[0-9a-f]{32}.*")
_MANIFEST = "manifest.json"


class Cache:
    """A folder of entries. Each is a folder that appears whole, by a rename, or not at all."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory.resolve()
        self.directory.mkdir(parents=True, exist_ok=True)
        self._used: set[str] = set()

    def entry(self, key: object, build: Callable[[Path], Any]) -> tuple[Path, Any]:
        """The entry's folder and value. `build` fills a folder and returns a value that JSON can hold."""
        digest = hashlib.sha256(json.dumps([_reader_version(), key]).encode()).hexdigest()
        folder = self.directory / f"input-{digest[:32]}"
        self._used.add(folder.name)
        with suppress(OSError, ValueError, LookupError, TypeError):
            manifest = json.loads((folder / _MANIFEST).read_bytes())
            if manifest["sizes"] == _sizes(folder):
                return folder, manifest["value"]
        draft = Path(tempfile.mkdtemp(prefix=f"{folder.name}.", dir=self.directory))
        try:
            text = json.dumps({"value": build(draft), "sizes": _sizes(draft)})
            (draft / _MANIFEST).write_text(text, encoding="utf-8")
            shutil.rmtree(folder, ignore_errors=True)
            rename(draft, folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)
        return folder, json.loads(text)["value"]

    def prune(self) -> None:
        """Removes the entries that were not asked for, and the drafts of runs that were killed."""
        for path in self.directory.iterdir():
            if _ENTRY.fullmatch(path.name) and path.name not in self._used:
                shutil.rmtree(path, ignore_errors=True)


def file_key(path: Path) -> list[object]:
    with reading(str(path)):
        status = path.stat()
    return [str(path), status.st_size, status.st_mtime_ns]


def checksum(path: Path) -> str:
    with reading(str(path)), path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _sizes(folder: Path) -> dict[str, int]:
    return {path.name: path.stat().st_size for path in folder.iterdir() if path.name != _MANIFEST}


@cache
def _reader_version() -> str:
    """A digest of the readers and the seeds, so that no change to either can meet a stale entry."""
    sources = [*Path(__file__).parent.rglob("*.py"), *(PROJECT_DIRECTORY / "seeds").glob("*.csv")]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(sources))).hexdigest()
