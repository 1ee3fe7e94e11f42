import io
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from vra203.download.fetch import fetch
from vra203.errors import InputError, RunError


def zipped():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(zipfile.ZipInfo("psam_p35.csv"), "ST,AGEP\n" + "35,40\n" * 500)
    return buffer.getvalue()


WHOLE = zipped()
# A status, the body, and the length that the server promises.
ANSWERS = {
    "whole": (200, WHOLE, len(WHOLE)),
    "cut": (200, WHOLE[:900], len(WHOLE)),
    "damaged": (200, WHOLE.replace(b"35,40", b"35,41", 1), len(WHOLE)),
    "page": (200, b"<html>", 6),
    "busy": (503, b"", 0),
    "absent": (404, b"", 0),
    "forbidden": (403, b"", 0),
}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        answer = self.server.answers.pop(0) if self.server.answers else "whole"
        if answer != "silent":
            status, body, length = ANSWERS[answer]
            self.send_response(status)
            self.send_header("Content-Length", str(length))
            self.end_headers()
            self.wfile.write(body)

    def log_message(self, *arguments):
        """Keeps the test output quiet."""


@pytest.fixture
def server(monkeypatch, tmp_path, no_waiting, caplog):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    caplog.set_level("INFO", "vra203")
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.answers = [], []
        server.fetch = lambda year=2018, span=1, states=("NM",): fetch(
            year,
            span,
            states,
            directory=tmp_path,
            base_url=f"http://127.0.0.1:{server.server_port}/pums/",
        )
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.shutdown()


def files_in(folder):
    return [path for path in folder.rglob("*") if path.is_file()]


def test_each_state_is_downloaded_once(server, caplog):
    paths = server.fetch(states="NM, az,35")
    assert server.fetch(states=["NM", "Arizona"]) == paths
    assert server.requests == ["/pums/2018/1-Year/csv_pnm.zip", "/pums/2018/1-Year/csv_paz.zip"]
    assert [path.read_bytes() for path in paths] == [WHOLE, WHOLE]
    assert "done" in caplog.messages[0]
    assert "already here" in caplog.messages[-1]


def test_another_release_is_not_taken_from_the_cache(server):
    assert len({*server.fetch(), *server.fetch(span=5), *server.fetch(year=2019)}) == 3
    assert server.requests[1] == "/pums/2018/5-Year/csv_pnm.zip"


@pytest.mark.parametrize(("year", "folder"), [(2005, "2005"), (2006, "2006"), (2007, "2007/1-Year")])
def test_the_first_years_have_no_folder_for_their_span(server, tmp_path, year, folder):
    assert server.fetch(year=year) == [tmp_path / f"{year}/1-Year/csv_pnm.zip"]
    assert server.requests == [f"/pums/{folder}/csv_pnm.zip"]


def test_a_truncated_file_in_the_cache_is_replaced(server):
    (path,) = server.fetch()
    path.write_bytes(WHOLE[:900])
    assert server.fetch()[0].read_bytes() == WHOLE


@pytest.mark.parametrize("fault", ["cut", "damaged", "page", "busy", "silent"])
def test_a_fault_is_retried_and_leaves_no_file(server, tmp_path, fault):
    server.answers += [fault] * 6
    with pytest.raises(RunError, match="csv_pnm.zip could not be downloaded"):
        server.fetch()
    assert files_in(tmp_path) == []
    assert server.fetch() == files_in(tmp_path)
    assert files_in(tmp_path)[0].read_bytes() == WHOLE


@pytest.mark.parametrize(("answer", "error"), [("absent", InputError), ("forbidden", RunError)])
def test_a_refusal_is_not_retried(server, answer, error):
    server.answers.append(answer)
    with pytest.raises(error, match="2018/1-Year/csv_pnm.zip"):
        server.fetch()
    assert len(server.requests) == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"states": ["NM", "XX"]}, "--states has XX"),
        ({"states": ""}, "no state"),
        ({"span": 3}, "--span is 3"),
        ({"year": 2008, "span": 5}, "start in 2009"),
    ],
)
def test_wrong_options_are_refused_before_any_request(server, arguments, message):
    with pytest.raises(InputError, match=message):
        server.fetch(**arguments)
    assert server.requests == []


def test_the_base_address_must_be_a_web_address(tmp_path):
    with pytest.raises(InputError, match="base address"):
        fetch(2018, 1, ["NM"], directory=tmp_path, base_url=str(tmp_path))
