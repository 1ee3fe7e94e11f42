"""Downloads that report their progress, resume after a break, and appear only when whole."""

import codecs
import json
import os
import ssl
import time
import urllib.parse
import zipfile
import zlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import requests
import truststore
from requests.adapters import HTTPAdapter
from urllib3.exceptions import InvalidHeader
from urllib3.util import Retry

from vra203.errors import InputError, RunError
from vra203.folders import rename

RETRY_SECONDS = (1.0, 4.0, 15.0)
LONGEST_WAIT_SECONDS = 120.0
_TIMEOUT_SECONDS = {"GET": 60, "HEAD": 10}
_CHUNK_BYTES = 2**16
_REPORT_SECONDS = 2.0
# A range counts bytes as they are sent, so they must not be compressed on the way.
_HEADERS = {"User-Agent": "vra203", "Accept-Encoding": "identity"}
_CHECK_CONNECTION = "Check the connection and run the command again: finished files are kept."
_TRY_LATER = "The fault is the server's, so try again later: finished files are kept."

# Reads a finished transfer, and raises InputError if it is not the file that it should be. It is told whether the
# server stated the length, without which a transfer can stop early unnoticed.
Check = Callable[[Path, bool], None]


class NoSuchFileError(InputError):
    """The server says that there is no file at the address."""


class RefusedError(RunError):
    """The server will not give the file. The Bureau's answers so for a release that is staged and not yet public."""


class _TransferError(Exception):
    """A failure that another attempt may not meet. One that `is_lasting` gets only one more."""

    def __init__(
        self, reason: str, advice: str = _CHECK_CONNECTION, *, asked_wait: float = 0.0, is_lasting: bool = False
    ) -> None:
        super().__init__(reason)
        self.advice, self.asked_wait, self.is_lasting = advice, asked_wait, is_lasting


class _SystemTrust(HTTPAdapter):
    """Offices inspect TLS with a certificate of their own, which is in the system's store and not in requests'."""

    def build_connection_pool_key_attributes(self, *arguments: Any, **keywords: Any) -> Any:
        host, pool = super().build_connection_pool_key_attributes(*arguments, **keywords)
        return host, pool | {"ssl_context": truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)}


def download(
    url: str,
    path: Path,
    *,
    progress: Callable[[str], None] | None = None,
    retry_seconds: Sequence[float] | None = None,
    keep_partial: bool = False,
    check: Check | None = None,
) -> Path:
    """Saves `url` as `path`, replacing any file there. A `path` that ends in .zip must turn out a whole zip.

    With `keep_partial`, a later call goes on where this one stopped. The caller must keep two from running at once.
    """

    def report(message: str) -> None:
        if progress:
            progress(f"{path.name}: {message}")

    path.parent.mkdir(parents=True, exist_ok=True)
    transfer = _Transfer(url, path, report, keep_partial, check)
    try:
        _with_retries(transfer.attempt, f"{url} could not be downloaded", retry_seconds, report)
        return rename(transfer.draft, path)
    finally:
        transfer.close()


def stated_size(url: str, *, retry_seconds: Sequence[float] | None = None) -> int | None:
    """The file's length by its headers alone, or None if they give none. It raises what `download` would."""
    sizes: list[int | None] = []

    def attempt() -> None:
        with _request("HEAD", url, {}, tolerated=(403, 405, 501)) as response:
            is_answered = response.ok
        if not is_answered:  # some servers take no HEAD; the body is never read
            response = _request("GET", url, {})
            response.close()
        if response.headers.get("Content-Type", "").startswith("text/html"):
            raise _web_page("")
        sizes.append(_size_and_version(response)[0])

    _with_retries(attempt, f"{url} could not be reached", retry_seconds, lambda message: None)
    return sizes[0]


def exists(url: str, *, retry_seconds: Sequence[float] | None = None) -> bool:
    """A server that does not say is an error, never a "no"."""
    try:
        stated_size(url, retry_seconds=retry_seconds)
    except NoSuchFileError:
        return False
    return True


def is_web_address(address: str) -> bool:
    try:
        parts = urllib.parse.urlsplit(address)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0 and " " not in address
    except ValueError:
        return False


def _with_retries(
    attempt: Callable[[], None], failure: str, retry_seconds: Sequence[float] | None, report: Callable[[str], None]
) -> None:
    waits = RETRY_SECONDS if retry_seconds is None else retry_seconds
    for attempts, wait in enumerate((*waits, None), 1):
        try:
            attempt()
            return
        except _TransferError as error:
            if wait is None or (error.is_lasting and attempts > 1):
                tried = f" in {attempts} attempts" if attempts > 1 else ""
                raise RunError(f"{failure}{tried} ({error}). {error.advice}") from None
            wait = max(wait, min(error.asked_wait, LONGEST_WAIT_SECONDS))
            report(f"{error}; trying again in {wait:.0f} s")
            time.sleep(wait)


class _Transfer:
    """One file over all its attempts."""

    def __init__(
        self, url: str, path: Path, report: Callable[[str], None], keep_partial: bool, check: Check | None
    ) -> None:
        # Hidden, so that a run on the folder passes over what a killed download leaves.
        self.draft = path.with_name(f".{path.name}{'' if keep_partial else f'.{os.getpid()}'}.part")
        self._record = self.draft.with_suffix(".version") if keep_partial else None
        self._url = url
        self._is_zip = path.suffix.lower() == ".zip"
        self._report, self._check = report, check
        self._size: int | None = None
        self._version: str | None = None  # set while the draft is the start of a known version of the file
        if self._record and self.draft.exists():
            with suppress(OSError, ValueError):
                self._size, self._version = json.loads(self._record.read_bytes())

    def close(self) -> None:
        if not (self._record and self._version):
            for path in filter(None, (self.draft, self._record)):
                path.unlink(missing_ok=True)

    def attempt(self) -> None:
        start = self.draft.stat().st_size if self._version else 0
        headers = {"Range": f"bytes={start}-", "If-Range": self._version} if start and self._version else {}
        with _request("GET", self._url, headers, tolerated=(416,) if headers else ()) as response:
            if response.status_code == 200:
                start = 0
                self._size, self._version = _size_and_version(response)
                self.draft.write_bytes(b"")
                if self._record:
                    self._record.write_text(json.dumps([self._size, self._version]), encoding="utf-8")
            elif not self._is_the_rest(response, start):
                self._version = None
                raise _TransferError("the server sent another part of the file than was asked for")
            self._receive(response, start)
        self._version = None
        _check_content(self.draft, self._is_zip)
        try:
            if self._check:
                self._check(self.draft, self._size is not None)
        except InputError as error:
            # The first sentence has the fault. The rest advises the owner of a file, and a download has none.
            fault = str(error).replace(str(self.draft.absolute()), "it").partition(". ")[0].rstrip(".")
            raise _TransferError(f"the answer is not the file: {fault}", _TRY_LATER) from None
        self._report(f"{self.draft.stat().st_size / 1e6:,.1f} MB, done")

    def _is_the_rest(self, response: requests.Response, start: int) -> bool:
        return (
            self._size is not None
            and response.headers.get("Content-Range") == f"bytes {start}-{self._size - 1}/{self._size}"
            and _size_and_version(response)[1] in (None, self._version)
        )

    def _receive(self, response: requests.Response, received: int) -> None:
        total, reported = f" of {self._size / 1e6:,.1f}" if self._size else "", time.monotonic()
        with self.draft.open("ab" if received else "wb") as file:
            try:
                for chunk in response.iter_content(_CHUNK_BYTES):
                    received += file.write(chunk)
                    if time.monotonic() - reported > _REPORT_SECONDS:
                        self._report(f"{received / 1e6:,.1f}{total} MB")
                        reported = time.monotonic()
            except requests.RequestException:  # not OSError: a full disk is no broken connection
                raise _TransferError(f"the connection broke after {received:,} bytes") from None
        if self._size is not None and received != self._size:
            raise _TransferError(f"the connection closed after {received:,} of {self._size:,} bytes")


def _size_and_version(response: requests.Response) -> tuple[int | None, str | None]:
    """The version is what If-Range takes: a strong ETag, or else the date (RFC 9110, section 13.1.5)."""
    length, tag = response.headers.get("Content-Length", ""), response.headers.get("ETag", "")
    if not length.isdecimal() or response.headers.get("Content-Encoding", "identity") != "identity":
        return None, None
    return int(length), tag if tag.startswith('"') else response.headers.get("Last-Modified")


def _check_content(draft: Path, is_zip: bool) -> None:
    with draft.open("rb") as file:
        start = file.read(4096)
    is_wide = start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = start.decode("utf-16" if is_wide else "utf-8-sig", "replace").lstrip()
    if text.startswith("<"):
        raise _web_page(text)
    if not start:
        raise _TransferError("the answer is empty", _TRY_LATER)
    if is_zip:
        try:
            with zipfile.ZipFile(draft) as archive:
                if damaged := archive.testzip():
                    raise _TransferError(f"{damaged} is damaged in the zip")
        except (zipfile.BadZipFile, zlib.error, EOFError):
            raise _TransferError("the answer is not a whole zip file") from None
        except NotImplementedError:
            pass  # a member packed in a way that Python lacks, which the reader reports if it needs that member


def _web_page(text: str) -> _TransferError:
    if "request rejected" in text.lower():
        advice = "It blocks single files, sometimes for days."
        return _TransferError('the server\'s firewall answered "Request Rejected"', advice, is_lasting=True)
    return _TransferError("the answer is a web page, not the file", "Open the address in a browser to read the page.")


def _request(method: str, url: str, headers: dict[str, str], tolerated: Sequence[int] = ()) -> requests.Response:
    if not is_web_address(url):
        raise InputError(f"{url!r} is not a web address. Give one that starts with https://.")
    try:
        with requests.Session() as session:
            session.mount("https://", _SystemTrust())
            response = session.request(
                method, url, headers=_HEADERS | headers, stream=True, timeout=_TIMEOUT_SECONDS[method]
            )
    except (requests.RequestException, ValueError) as error:
        raise _no_answer(url, error) from None
    status = response.status_code
    if response.ok or status in tolerated:
        return response
    response.close()
    if status in (404, 410):
        raise NoSuchFileError(f"There is no file at {url}.")
    if status in (401, 403):
        raise RefusedError(f"The server refused {url} (HTTP {status}), as it does a file that is not yet public.")
    if status < 500 and status not in (408, 429):
        raise RunError(f"The request for {url} was refused (HTTP {status}). Download it in a browser.")
    try:
        asked_wait = Retry().parse_retry_after(response.headers.get("Retry-After", "0"))
    except (InvalidHeader, ValueError, OverflowError):
        asked_wait = 0.0
    raise _TransferError(f"HTTP {status}", _TRY_LATER, asked_wait=asked_wait)


def _no_answer(url: str, error: Exception) -> _TransferError:
    cause: BaseException = error
    # The library wraps a plain "Connection refused" in three layers of its own.
    while deeper := cause.__cause__ or cause.__context__:
        cause = deeper
    if isinstance(error, requests.exceptions.SSLError) and "certificate" in str(error).lower():
        advice = (
            "If your office inspects web traffic, its certificate must be in the system's store, or in a file that "
            "REQUESTS_CA_BUNDLE names."
        )
        return _TransferError("this computer does not trust the server's certificate", advice, is_lasting=True)
    if not requests.utils.select_proxy(url, requests.utils.get_environ_proxies(url)):
        return _TransferError(str(cause))
    advice = "The request went by a proxy, so check HTTPS_PROXY, ALL_PROXY or the system's proxy setting."
    # The library's own words would repeat the proxy's address, which may hold a password.
    is_unusable = isinstance(error, ValueError)
    return _TransferError(
        "the proxy's address is unusable" if is_unusable else str(cause), advice, is_lasting=is_unusable
    )
