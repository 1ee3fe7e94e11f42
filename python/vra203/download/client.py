"""Downloads that show their progress, resume after a break, and appear only when whole."""

import json
import logging
import os
import ssl
import urllib.parse
import zipfile
import zlib
from collections.abc import Callable, Collection
from contextlib import suppress
from pathlib import Path
from typing import Any

import requests
import truststore
from requests.adapters import HTTPAdapter
from urllib3.util import Retry

from vra203.errors import InputError, RunError
from vra203.folders import rename
from vra203.progress import showing_progress

# urllib3 tries again where no answer comes, or the server is busy. `download` does so where the body is wrong.
RETRY = Retry(
    3,
    other=0,
    status_forcelist=(408, 429, *range(500, 600)),
    backoff_factor=3,
    retry_after_max=120,
    raise_on_status=False,
)
_ATTEMPTS = 4
_TIMEOUT_SECONDS = {"GET": 60, "HEAD": 10}
_CHUNK_BYTES = 2**16
# A range counts bytes as they are sent, so they must not be compressed on the way.
_HEADERS = {"User-Agent": "vra203", "Accept-Encoding": "identity"}
_CHECK_CONNECTION = "Check the connection and run the command again: finished files are kept."
_TRY_LATER = "The fault is the server's, so try again later: finished files are kept."
_LOG = logging.getLogger(__name__)

# Reads a finished transfer, and raises InputError if it is not the file that it should be. It is told whether the
# server stated the length, without which a transfer can stop early unnoticed.
Check = Callable[[Path, bool], None]


class NoSuchFileError(InputError):
    """The server says that there is no file at the address."""


class RefusedError(RunError):
    """The server will not give the file. The Bureau's answers so for a release that is staged and not yet public."""


class TransferError(Exception):
    """`attempts` is how many in all are worth making."""

    def __init__(self, reason: str, advice: str = _CHECK_CONNECTION, attempts: int = _ATTEMPTS) -> None:
        super().__init__(reason)
        self.advice, self.attempts = advice, attempts


class _SystemTrust(HTTPAdapter):
    """Offices inspect TLS with a certificate of their own, which is in the system's store and not in requests'."""

    def build_connection_pool_key_attributes(self, *arguments: Any, **keywords: Any) -> Any:
        host, pool = super().build_connection_pool_key_attributes(*arguments, **keywords)
        return host, pool | {"ssl_context": truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)}


def download(url: str, path: Path, *, resume: bool = False, check: Check | None = None) -> Path:
    """Saves `url` as `path`, replacing any file there. A `path` that ends in .zip must turn out a whole zip.

    With `resume`, a later call goes on where this one stopped. The caller must keep two from running at once.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    # Hidden, so that a run on the folder passes over what a killed download leaves.
    draft = path.with_name(f".{path.name}{'' if resume else f'.{os.getpid()}'}.part")
    record, attempts = draft.with_suffix(".version"), 0
    try:
        while attempts := attempts + 1:
            try:
                is_sized = _transfer(url, draft, record, path.name)
                check_content(draft, path.suffix)
                _check_as_asked(check, draft, is_sized)
                break
            except TransferError as error:
                if attempts >= error.attempts:
                    raise RunError(f"{url} could not be downloaded ({error}). {error.advice}") from None
                _LOG.info(f"{path.name}: {error}; trying again")
        _LOG.info(f"{path.name}: {draft.stat().st_size / 1e6:,.1f} MB, done")
        return rename(draft, path)
    finally:
        if not (resume and record.exists()):
            draft.unlink(missing_ok=True)
            record.unlink(missing_ok=True)


def stated_size(url: str) -> int | None:
    """The file's length by its headers alone, or None if they give none. It asks once, and raises as `download`."""
    try:
        with _request("HEAD", url, {}, Retry(0, raise_on_status=False), tolerated=(403, 405, 501)) as response:
            is_answered = response.ok
        if not is_answered:  # some servers take no HEAD; the body is never read
            response = _request("GET", url, {}, Retry(0, raise_on_status=False))
            response.close()
        if response.headers.get("Content-Type", "").startswith("text/html"):
            raise _web_page(b"")
    except TransferError as error:
        raise RunError(f"{url} could not be reached ({error}). {error.advice}") from None
    return _size_and_version(response)[0]


def is_web_address(address: str) -> bool:
    try:
        parts = urllib.parse.urlsplit(address)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0 and " " not in address
    except ValueError:
        return False


def _transfer(url: str, draft: Path, record: Path, name: str) -> bool:
    """Says whether the length was stated. `record` exists while `draft` is the start of a known version."""
    start, size, version = 0, None, None
    with suppress(OSError, ValueError):
        start, (size, version) = draft.stat().st_size, json.loads(record.read_bytes())
    headers = {"Range": f"bytes={start}-", "If-Range": version} if start and version else {}
    with _request("GET", url, headers, RETRY, tolerated=(416,) if headers else ()) as response:
        is_the_rest = size and response.headers.get("Content-Range") == f"bytes {start}-{size - 1}/{size}"
        if response.status_code == 200:
            start, (size, version) = 0, _size_and_version(response)
        elif not (is_the_rest and _size_and_version(response)[1] in (None, version)):
            record.unlink(missing_ok=True)
            raise TransferError("the server sent another part of the file than was asked for")
        with (
            draft.open("ab" if start else "wb") as file,
            showing_progress(name, size, initial=start, unit="B", unit_scale=True) as bar,
        ):
            record.unlink(missing_ok=True)
            if version:
                record.write_text(json.dumps([size, version]), encoding="utf-8")
            try:
                for chunk in response.iter_content(_CHUNK_BYTES):
                    bar.update(file.write(chunk))
            except requests.RequestException:  # not OSError: a full disk is no broken connection
                raise TransferError(f"the connection broke after {file.tell():,} bytes") from None
    record.unlink(missing_ok=True)
    return size is not None


def _check_as_asked(check: Check | None, draft: Path, is_sized: bool) -> None:
    try:
        if check:
            check(draft, is_sized)
    except InputError as error:
        # The first sentence has the fault. The rest advises the owner of a file, and a download has none.
        fault = str(error).replace(str(draft.absolute()), "it").partition(". ")[0].rstrip(".")
        raise TransferError(f"the answer is not the file: {fault}", _TRY_LATER) from None


def _size_and_version(response: requests.Response) -> tuple[int | None, str | None]:
    """The version is what If-Range takes: a strong ETag, or else the date (RFC 9110, section 13.1.5)."""
    length, tag = response.headers.get("Content-Length", ""), response.headers.get("ETag", "")
    if not length.isdecimal() or response.headers.get("Content-Encoding", "identity") != "identity":
        return None, None
    return int(length), tag if tag.startswith('"') else response.headers.get("Last-Modified")


def check_content(path: Path, suffix: str) -> None:
    with path.open("rb") as file:
        start = file.read(4096)
    if start.lstrip(b"\xef\xbb\xbf \r\n\t").startswith(b"<"):
        raise _web_page(start)
    if not start:
        raise TransferError("the answer is empty", _TRY_LATER)
    if suffix.lower() == ".zip":
        try:
            with zipfile.ZipFile(path) as archive:
                if damaged := archive.testzip():
                    raise TransferError(f"{damaged} is damaged in the zip")
        except (zipfile.BadZipFile, zlib.error, EOFError):
            raise TransferError("the answer is not a whole zip file") from None
        except NotImplementedError:
            pass  # a member packed in a way that Python lacks, which the reader reports if it needs that member


def _web_page(start: bytes) -> TransferError:
    if b"request rejected" in start.lower():
        advice = "It blocks single files, sometimes for days."
        return TransferError('the server\'s firewall answered "Request Rejected"', advice, attempts=2)
    return TransferError("the answer is a web page, not the file", "Open the address in a browser to read the page.")


def _request(
    method: str, url: str, headers: dict[str, str], retry: Retry, tolerated: Collection[int] = ()
) -> requests.Response:
    if not is_web_address(url):
        raise InputError(f"{url!r} is not a web address. Give one that starts with https://.")
    try:
        with requests.Session() as session:
            session.mount("https://", _SystemTrust(max_retries=retry))
            session.mount("http://", HTTPAdapter(max_retries=retry))
            response = session.request(
                method, url, headers=_HEADERS | headers, stream=True, timeout=_TIMEOUT_SECONDS[method]
            )
    except (requests.RequestException, ValueError) as error:
        raise TransferError(*_no_answer(url, error), attempts=1) from None
    status = response.status_code
    if response.ok or status in tolerated:
        return response
    response.close()
    if status in (404, 410):
        raise NoSuchFileError(f"There is no file at {url}.")
    if status in (401, 403):
        raise RefusedError(f"The server refused {url} (HTTP {status}), as it does a file that is not yet public.")
    if status not in RETRY.status_forcelist:
        raise RunError(f"The request for {url} was refused (HTTP {status}). Download it in a browser.")
    raise TransferError(f"HTTP {status}", _TRY_LATER, attempts=1)


def _no_answer(url: str, error: Exception) -> tuple[str, str]:
    """The reason, and what to do."""
    cause: BaseException = error
    # The library wraps a plain "Connection refused" in three layers of its own.
    while deeper := cause.__cause__ or cause.__context__:
        cause = deeper
    if isinstance(error, requests.exceptions.SSLError) and "certificate" in str(error).lower():
        advice = (
            "If your office inspects web traffic, its certificate must be in the system's store, or in a file that "
            "REQUESTS_CA_BUNDLE names."
        )
        return "this computer does not trust the server's certificate", advice
    if not requests.utils.select_proxy(url, requests.utils.get_environ_proxies(url)):
        return str(cause), _CHECK_CONNECTION
    advice = "The request went by a proxy, so check HTTPS_PROXY, ALL_PROXY or the system's proxy setting."
    # The library's own words would repeat the proxy's address, which may hold a password.
    return "the proxy's address is unusable" if isinstance(error, ValueError) else str(cause), advice
