import io
import logging

import pytest

from vra203 import progress


@pytest.mark.parametrize("is_terminal", [True, False])
def test_a_terminal_gets_a_bar_and_a_log_gets_lines(is_terminal, monkeypatch, caplog):
    class Stream(io.StringIO):
        def isatty(self):
            return is_terminal

    monkeypatch.setattr("sys.stderr", stream := Stream())
    monkeypatch.setattr(progress, "SECONDS_BETWEEN_LINES", 0)
    with caplog.at_level(logging.INFO, "vra203"), progress.showing_progress("Fitting", 4) as bar:
        bar.update(3)
    assert ("Fitting: 75% done, about" in caplog.text) != is_terminal
    assert ("Fitting:   0%|" in stream.getvalue()) == is_terminal


def test_a_run_names_each_stage_once(demo_results):
    lines = (demo_results / "progress.txt").read_text(encoding="utf-8").splitlines()
    stages = ["Adding up the survey", "Fitting the models", "Estimating every place", "Applying the law", "Publishing"]
    assert [line for line in lines if line in stages] == stages
