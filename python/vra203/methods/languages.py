"""How far each area's share of a language lies from its state's."""

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.methods.forecast import constants_from
from vra203.methods.tables import DOMAIN_KEY, REAL, from_frames
from vra203.stats.count_ratios import smooth_ratios

_RESULTS = ("ratio", "ratio_variance", "own_weight")
_COLUMNS = DOMAIN_KEY | dict.fromkeys(_RESULTS, REAL)


def smooth_languages(counts: duckdb.DuckDBPyRelation, seed: pd.DataFrame) -> pa.Table:
    """`counts` has the columns of the model `language_counts`. Each language has its own spread."""
    usual_spread = constants_from(seed)["usual_language_spread"] ** 0.5
    rows = counts.select(*DOMAIN_KEY, "observed", "expected", "dispersion").order("lmg_code, area_id").df()
    results = np.empty((len(_RESULTS), len(rows)))
    for _, areas in rows.groupby("lmg_code"):
        results[:, areas.index] = smooth_ratios(areas.observed, areas.expected, areas.dispersion, usual_spread)
    return from_frames([rows.assign(**dict(zip(_RESULTS, results, strict=True)))], _COLUMNS)
