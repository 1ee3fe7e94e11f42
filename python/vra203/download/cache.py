"""The files of one server that have been downloaded, and found to be what they should be."""

import logging
import urllib.parse
from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path

from filelock import FileLock

from vra203.download import client, contents
from vra203.download.catalogue import BASE_URL, BureauFile
from vra203.errors import InputError, RunError
from vra203.folders import user_cache
from vra203.load.wording import fit_to_publish

_LOG = logging.getLogger(__name__)

Failure = client.NoSuchFileError | RunError


class Cache:
    def __init__(self, base_url: str | None, *, offline: bool) -> None:
        self.base_url, self.offline = (base_url or BASE_URL).rstrip("/"), offline
        if not client.is_web_address(self.base_url):
            raise InputError(f"--base-url is {base_url!r}: give an address such as {BASE_URL}.")
        # Each server has its own folder, so that a mirror's or a test's files are never taken for the Bureau's.
        self._folder = user_cache() / urllib.parse.quote(fit_to_publish(self.base_url, ()).partition("://")[2], safe="")
        self._answers: dict[str, int | Failure | None] = {}

    def has(self, file: BureauFile) -> bool:
        """A copy is read again only if it has changed since it was found good."""
        path = self._folder / file.address
        with suppress(OSError):
            if _receipt(path).read_text(encoding="utf-8") == _state(path):
                return True
        try:
            client.check_content(path, path.suffix)
            _check(file, path, may_lack_places=self.offline)
        except (OSError, InputError, client.TransferError):
            return False
        if not self.offline:
            _sign(path)
        return True

    def ask(self, file: BureauFile) -> int | Failure | None:
        """The file's size, None if that is not stated, or why it cannot be had. It asks once, and never raises."""
        if (address := file.address) not in self._answers:
            try:
                self._answers[address] = client.stated_size(f"{self.base_url}/{address}")
            except (client.NoSuchFileError, RunError) as failure:
                self._answers[address] = failure
        return self._answers[address]

    def can_get(self, file: BureauFile) -> bool:
        return self.has(file) or not (self.offline or isinstance(self.ask(file), Exception))

    def announce(self, files: Iterable[BureauFile]) -> None:
        """Says how much `get` will download for these."""
        answers = {file.address: self.ask(file) for file in files if not (self.offline or self.has(file))}
        if sizes := [answer for answer in answers.values() if not is_unpublished(answer)]:
            stated = [size for size in sizes if isinstance(size, int)]
            amount = f"{'' if stated == sizes else 'at least '}{sum(stated) / 1e6:,.1f} MB in all"
            count = f"{len(sizes)} file{'s' * (len(sizes) > 1)}"
            _LOG.info(f"Downloading {count}, {amount if stated else 'of no stated size'}, into {self._folder}")

    def get(self, file: BureauFile) -> str:
        path = self._folder / file.address
        if not self.has(file):
            if self.offline:
                raise client.NoSuchFileError(f"With --offline, the cache lacks {path.name}.")
            path.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(path.with_name(f".{path.name}.lock")):
                if not self.has(file):  # another command may have been downloading it
                    client.download(f"{self.base_url}/{file.address}", path, resume=True, check=partial(_check, file))
                    _sign(path)
        return str(path)


def is_unpublished(answer: object) -> bool:
    return isinstance(answer, client.NoSuchFileError | client.RefusedError)


def _check(file: BureauFile, path: Path, may_lack_places: bool) -> None:
    """A file that arrived at its stated length is as the Bureau has it, and the run warns of places that it lacks."""
    tables = file.read(path)
    if not may_lack_places and any(contents.is_cut_short(table, file.states) for table in tables):
        raise InputError("it stops before the last county or town.")


def _receipt(path: Path) -> Path:
    return path.with_name(f".{path.name}.checked")


def _state(path: Path) -> str:
    return f"{path.stat().st_size} {path.stat().st_mtime_ns}"


def _sign(path: Path) -> None:
    with suppress(OSError):  # a cache that cannot be written costs only time
        _receipt(path).write_text(_state(path), encoding="utf-8")
