"""The bootstrap gives one answer on any number of threads, and on a cluster that loses a worker."""

import os
import signal
import socket

import duckdb
import pandas as pd
import pytest
from distributed import LocalCluster

from vra203 import parallel
from vra203.errors import InputError
from vra203.methods.dirichlet_multinomial import mspe
from vra203.options import RunOptions


def components(demo_build, **options):
    with duckdb.connect(demo_build, read_only=True) as connection:
        fits = connection.table("work.dirichlet_multinomial_fits").df()
        return mspe.estimate_mspe(
            connection.table("work.dirichlet_multinomial_domains"),
            fits,
            RunOptions(**options),
            connection.sql("from work.group_totals"),
        ).to_pandas()


@pytest.mark.parametrize("form", ["design", "corrected"])
def test_results_depend_on_the_seed_and_not_on_the_workers(demo_build, form):
    alone = components(demo_build, workers=1, bootstrap=5, mspe=form)
    pd.testing.assert_frame_equal(components(demo_build, workers=3, bootstrap=5, mspe=form), alone, check_exact=True)
    assert not components(demo_build, workers=1, bootstrap=5, mspe=form, seed=7).equals(alone)


def test_a_cluster_that_loses_a_worker_half_way_gives_the_same_results(demo_build, monkeypatch):
    options = {"mspe": "published", "replicates": 4, "bootstrap": 30}
    expected = components(demo_build, **options)
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        **loopback,
    ) as cluster:
        victim = cluster.workers[0].pid

        def killing_half_way(function, tasks, *arguments, **keywords):
            for index, result in enumerate(parallel.run_tasks(function, tasks, *arguments, **keywords)):
                if index == len(tasks) // 2:
                    os.kill(victim, signal.SIGKILL)
                yield result

        monkeypatch.setattr(mspe, "run_tasks", killing_half_way)
        result = components(demo_build, scheduler=cluster.scheduler_address, **options)
        assert cluster.workers[0].pid != victim
    # Another process may round the last digit otherwise.
    pd.testing.assert_frame_equal(result, expected, check_exact=False, rtol=1e-12, atol=0)


@pytest.mark.slow
def test_a_scheduler_that_does_not_answer_is_named():
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="no Dask scheduler answered"):
            parallel.check_cluster(f"tcp://127.0.0.1:{ours.getsockname()[1]}")
