"""What every command does at the terminal."""

import signal
from importlib import import_module

import pytest

COMMANDS = [
    "lookup x",
    "changes x",
    "forecast",
    "tracts x",
    "run",
    "explain x",
    "export",
    "compare",
    "docs",
    "evaluate",
]
COMMANDS += ["fetch --year 2018 --states NM", "simulate --out x"]


@pytest.mark.parametrize("words", COMMANDS)
def test_ctrl_c_is_stopped_even_where_a_library_turns_it_into_its_own_error(words, command, monkeypatch):
    def interrupted(_):
        try:
            signal.raise_signal(signal.SIGINT)
        except KeyboardInterrupt:
            raise RuntimeError("Query interrupted") from None

    monkeypatch.setattr(import_module(f"vra203.cli.{words.split()[0]}"), "execute", interrupted)
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits an ignored one
    try:
        assert command(*words.split(), status=1).startswith("vra203: Stopped")
    finally:
        signal.signal(signal.SIGINT, earlier)


@pytest.mark.parametrize(
    "words", [["lookup"], ["run"], ["changes"], ["tracts"], ["run", "--rules"], ["export", "--out"]]
)
def test_users_text_reaches_the_terminal_without_control_characters(words, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    said = command(*words, "zzqq\x1b]0;title\x07\x9b2J", status=2)
    assert "zzqq" in said and said.isprintable()
