"""`estimate_rates` on 10,000 areas and a million persons with 80 replicates, beside `svy`'s direct estimates alone."""

import time

import numpy as np

from made_up_surveys import Condition, survey
from vra203.stats import estimate_rates


def measure() -> None:
    import polars as pl
    import svy

    persons, areas = survey(np.random.default_rng(1), Condition(areas=10_000, persons=(50, 150), replicates=80))
    replicates = [f"w{number}" for number in range(1, 81)]
    started = time.perf_counter()
    estimate_rates(persons, "y", "area", weight="w", replicates=replicates, covariates=areas, formula="x")
    ours = time.perf_counter() - started

    # Each starts from a frame of its own kind.
    persons = pl.from_pandas(persons)
    started = time.perf_counter()
    sample = svy.Sample(persons, svy.Design(wgt="w", rep_wgts=svy.SdrWgts(prefix="w", n_reps=80)))
    sample.estimation.mean("y", by="area", method="replication", variance_center="estimate")
    theirs = time.perf_counter() - started
    print(f"estimate_rates: {ours:.1f} s, {ours / theirs:.2f} x svy's direct estimates alone ({theirs:.1f} s)")


if __name__ == "__main__":
    measure()
