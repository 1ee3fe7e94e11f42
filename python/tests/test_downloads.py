import gzip
import logging
import threading
import time
from contextlib import nullcontext
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace

import pytest

from vra203 import progress
from vra203.download.client import NoSuchFileError, download, stated_size
from vra203.errors import InputError, RunError

TABLE = b"".join(b"0500000US%05d|%d\n" % (number, number) for number in range(15_000))
CUT = 2**17
FIRST_PART = (200, {"ETag": '"one"', "Content-Length": len(TABLE)}, TABLE[:CUT])
WHOLE = (200, {}, TABLE)


def rest(start=CUT, **headers):
    return 206, {"Content-Range": f"bytes {start}-{len(TABLE) - 1}/{len(TABLE)}"} | headers, TABLE[start:]


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append((self.command, self.headers["Range"], self.headers["If-Range"]))
        status, headers, body = self.server.answers.pop(0)
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    do_HEAD = do_GET

    def log_message(self, *arguments):
        """Keeps the test output quiet."""


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.waits, server.url = [], [], f"http://127.0.0.1:{server.server_port}/table.dat"
        monkeypatch.setattr("urllib3.util.retry.time", SimpleNamespace(sleep=server.waits.append, time=time.time))
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.shutdown()


def test_a_broken_transfer_goes_on_from_where_it_broke(server, tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(progress, "SECONDS_BETWEEN_LINES", 0)
    server.answers = [FIRST_PART, (503, {}, b""), rest()]
    with caplog.at_level(logging.INFO, "vra203"):
        assert download(server.url, tmp_path / "new" / "table.dat").read_bytes() == TABLE
    assert server.requests[2] == ("GET", f"bytes={CUT}-", '"one"')
    assert "table.dat: 43% done" in caplog.text and caplog.messages[-1] == "table.dat: 0.3 MB, done"


@pytest.mark.parametrize(
    "answers",
    [
        [FIRST_PART, WHOLE],
        [FIRST_PART, rest(5), WHOLE],
        [FIRST_PART, (*rest(ETag='"two"')[:2], TABLE[CUT:].lower()), WHOLE],
        [FIRST_PART, (416, {}, b""), WHOLE],
        [(200, {}, b"<html>Request Rejected"), (200, {}, b""), WHOLE],
        [(200, {"Content-Encoding": "gzip"}, gzip.compress(TABLE))],
    ],
    ids=["range ignored", "wrong range", "file changed", "range refused", "page or nothing", "compressed"],
)
def test_only_the_whole_file_is_saved(server, tmp_path, answers):
    server.answers = list(answers)
    assert download(server.url, tmp_path / "table.dat").read_bytes() == TABLE
    assert [path.name for path in tmp_path.iterdir()] == ["table.dat"]


@pytest.mark.parametrize("answer", [rest(), WHOLE], ids=["unchanged", "changed"])
def test_a_later_command_goes_on_from_a_kept_part(server, tmp_path, answer):
    server.answers, path = [FIRST_PART, (400, {}, b""), answer], tmp_path / "table.dat"
    with pytest.raises(RunError):
        download(server.url, path, resume=True)
    assert not path.exists()
    assert download(server.url, path, resume=True).read_bytes() == TABLE
    assert server.requests[2] == ("GET", f"bytes={CUT}-", '"one"') and list(tmp_path.iterdir()) == [path]


def test_a_file_of_unknown_version_starts_again(server, tmp_path):
    server.answers = [(200, {"Content-Length": len(TABLE)}, TABLE[:CUT]), WHOLE]
    download(server.url, tmp_path / "table.dat")
    assert server.requests == [("GET", None, None)] * 2


@pytest.mark.parametrize(("asked", "wait"), [("30", 30), ("86400", 120), ("0", 0), (60, 60), (-60, 0)])
def test_retry_after_in_seconds_or_as_a_date(server, tmp_path, asked, wait):
    header = asked if isinstance(asked, str) else formatdate(time.time() + asked, usegmt=True)
    server.answers = [(429, {"Retry-After": header}, b""), WHOLE]
    download(server.url, tmp_path / "table.dat")
    assert sum(server.waits) == pytest.approx(wait, rel=0.2)


def test_a_wait_that_is_neither_is_named(server, tmp_path):
    server.answers = [(429, {"Retry-After": "soon"}, b"")]
    with pytest.raises(RunError, match="Invalid Retry-After header: soon"):
        download(server.url, tmp_path / "table.dat")


def test_an_absent_file_has_its_own_error_and_the_old_copy_stays(server, tmp_path):
    server.answers = [(404, {}, b"")]
    (tmp_path / "table.dat").write_text("old")
    with pytest.raises(NoSuchFileError, match="no file at http"):
        download(server.url, tmp_path / "table.dat")
    assert (tmp_path / "table.dat").read_text() == "old"


@pytest.mark.parametrize(
    ("statuses", "methods", "exists"), [([200], "HEAD", True), ([404], "HEAD", False), ([405, 404], "HEAD GET", False)]
)
def test_whether_an_address_exists(server, statuses, methods, exists):
    server.answers = [(status, {}, b"") for status in statuses]
    with nullcontext() if exists else pytest.raises(NoSuchFileError):
        assert stated_size(server.url) == 0
    assert [request[0] for request in server.requests] == methods.split()


@pytest.mark.parametrize("answer", [(503, {}, b""), (403, {}, b""), (200, {"Content-Type": "text/html"}, b"")])
def test_no_answer_is_not_taken_for_one(server, answer):
    server.answers = [answer] * 4
    with pytest.raises(RunError, match="table.dat"):
        stated_size(server.url)


def test_a_path_is_not_an_address(tmp_path):
    with pytest.raises(InputError, match="not a web address"):
        download("table.dat", tmp_path / "table.dat")
