import io
import logging

import pytest

from vra203.warehouse.progress import Stages, showing_stages

CHAIN = [
    "input_files",
    "settings",
    "cells",
    "direct_estimates",
    "fits",
    "survey_estimates",
    "combined_estimates",
    "determinations",
]


def test_a_stage_lasts_until_its_model_is_built_and_counts_only_its_own_steps():
    stages = Stages({name: CHAIN[:index][-1:] for index, name in enumerate(CHAIN)}, left_out=["fits"])
    started = ["input_files", "settings", "cells", "a_test", *CHAIN[3:4], *CHAIN[5:], "near_misses", "run_info"]
    assert [stages.start(name, len(started)) for name in started] == [
        ("Loading the files", 0, 2),
        ("Loading the files", 1, 2),
        ("Adding up the survey", 0, 2),
        ("Adding up the survey", 1, 2),
        ("Adding up the survey", 1, 2),
        ("Fitting the models", 0, 1),
        ("Estimating every place", 0, 1),
        ("Applying the law", 0, 1),
        ("Finishing and checking the tables", 0, 2),
        ("Finishing and checking the tables", 1, 2),
    ]


@pytest.mark.parametrize("is_terminal", [True, False])
def test_a_terminal_gets_bars_and_a_log_one_line_for_each_stage(is_terminal, monkeypatch, caplog):
    class Stream(io.StringIO):
        def isatty(self):
            return is_terminal

    monkeypatch.setattr("sys.stderr", stream := Stream())
    with caplog.at_level(logging.INFO, "vra203"), showing_stages() as show:
        for step in (("Adding up", 0, 2), ("Adding up", 1, 2), ("Fitting", 0, 1)):
            show(*step)
    assert caplog.messages == ([] if is_terminal else ["Adding up", "Fitting"])
    assert (stream.getvalue().count("100% |") >= 2 and " left" in stream.getvalue()) == is_terminal
