"""Downloads behind an office's own certificate or proxy. Every party is on the loopback address."""

import socket
import socketserver
import ssl
import sys
import threading

import pytest
import trustme

import mock_bureau
from vra203.download.client import download
from vra203.errors import RunError

FILES = {"table.dat": lambda: b"GEO_ID\n"}


@pytest.fixture(autouse=True)
def plain_environment(monkeypatch, no_waiting):
    for name in ("no_proxy", "all_proxy", "http_proxy", "https_proxy", "requests_ca_bundle", "curl_ca_bundle"):
        monkeypatch.delenv(name, raising=False)
        monkeypatch.delenv(name.upper(), raising=False)


@pytest.mark.parametrize("store", ["SSL_CERT_FILE", "REQUESTS_CA_BUNDLE"])
def test_an_offices_certificate_is_trusted_once_it_is_in_the_store(tmp_path, monkeypatch, store):
    if store == "SSL_CERT_FILE" and sys.platform != "linux":
        pytest.skip("only Linux lets a test name the system's store")
    office, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    office.issue_cert("127.0.0.1").configure_cert(context)
    office.cert_pem.write_to_path(tmp_path / "office.pem")
    with mock_bureau.serving(FILES, tls=context) as bureau:
        with pytest.raises(RunError, match="does not trust the server's certificate.*system's store"):
            download(f"{bureau.url}/table.dat", tmp_path / "table.dat")
        monkeypatch.setenv(store, str(tmp_path / "office.pem"))
        assert download(f"{bureau.url}/table.dat", tmp_path / "table.dat").exists()


class Socks(socketserver.StreamRequestHandler):
    """RFC 1928 with no authentication. It answers for the server itself, so only a request through it succeeds."""

    def handle(self):
        self.rfile.read(self.rfile.read(2)[1])
        self.wfile.write(b"\x05\x00")
        self.server.asked = socket.inet_ntoa(self.rfile.read(10)[4:8])
        self.wfile.write(b"\x05\x00\x00\x01" + bytes(6))
        while self.rfile.readline().strip():
            pass
        self.wfile.write(b"HTTP/1.0 200 OK\r\n\r\nby proxy")


def test_a_socks_proxy_is_used(tmp_path, monkeypatch):
    with mock_bureau.serving(FILES) as bureau, socketserver.TCPServer(("127.0.0.1", 0), Socks) as proxy:
        threading.Thread(target=proxy.handle_request, daemon=True).start()
        monkeypatch.setenv("ALL_PROXY", f"socks5://127.0.0.1:{proxy.server_address[1]}")
        path = download(f"{bureau.url}/table.dat", tmp_path / "table.dat")
    assert (path.read_bytes(), proxy.asked) == (b"by proxy", "127.0.0.1")


def test_a_wrong_proxy_is_blamed_and_its_password_is_not_shown(tmp_path, monkeypatch):
    with mock_bureau.serving(FILES) as bureau:
        monkeypatch.setenv("ALL_PROXY", f"gopher://clerk:secret@127.0.0.1:{bureau.server_port}")
        with pytest.raises(RunError, match="proxy's address is unusable.*ALL_PROXY") as failure:
            download(f"{bureau.url}/table.dat", tmp_path / "table.dat")
    assert "secret" not in str(failure.value)
