"""The `svy` package's replicate totals of Hispanic LEP citizens by county, from the Parquet files that are given."""

import sys

import polars as pl
import svy

if __name__ == "__main__":
    is_counted = (pl.col("AGEP") >= 18) & (pl.col("CIT") < 5) & (pl.col("ENG") > 1) & (pl.col("HISP") > 1)
    persons = pl.scan_parquet(sys.argv[1:]).select(
        pl.col("^PWGTP.*$"),
        county=pl.col("ST").cast(pl.Int32) * 1000 + pl.col("CTY"),
        lep=is_counted.fill_null(False).cast(pl.Int8),
    )
    design = svy.Design(wgt="PWGTP", rep_wgts=svy.SdrWgts(prefix="PWGTP", n_reps=80))
    sample = svy.Sample(persons.collect(), design)
    sample.estimation.total("lep", by="county", method="replication", variance_center="estimate")
