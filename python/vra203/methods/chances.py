"""The chance that each test of the law is truly met. SQL joins them into a coverage probability."""

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.methods.tables import DOMAIN_KEY, REAL, TEXT, from_frames
from vra203.stats.tails import count_exceeds, rate_exceeds

_CHANCES = ("count_chance", "reach_chance", "share_chance", "illiteracy_chance")
_COLUMNS = {"rule_set": TEXT, "method": TEXT, **DOMAIN_KEY, **dict.fromkeys(_CHANCES, REAL)}


def chances_of_passing(tests: pd.DataFrame) -> pa.Table:
    """A null threshold means that the rules have no such test."""
    column = {name: tests[name].to_numpy(float, na_value=np.nan) for name in tests.select_dtypes("number")}
    count, error, minimum = column["lep_citizens"], column["lep_citizens_se"], column["share_minimum_count"]
    reach = count_exceeds(count, column["share_count_se"], column["share_count_threshold"])
    illiteracy = rate_exceeds(column["illiteracy_rate"], column["illiteracy_rate_se"], column["illiteracy_threshold"])
    frame = tests.assign(
        count_chance=np.nan_to_num(count_exceeds(count, error, column["count_threshold"])),
        reach_chance=reach,
        share_chance=np.where(minimum > 0, np.minimum(reach, count_exceeds(count, error, minimum)), reach),
        illiteracy_chance=np.where(np.isnan(column["illiteracy_threshold"]), 1.0, illiteracy),
    )
    return from_frames([frame], _COLUMNS)
