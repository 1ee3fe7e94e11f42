"""A place's illiteracy rate: the mean, by precision, of its group's, its official one and its sample's."""

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.methods.forecast import constants_from
from vra203.methods.tables import REAL, TEXT, WHOLE, from_frames
from vra203.stats.arrays import divide
from vra203.stats.count_ratios import own_ratio
from vra203.stats.evidence import Drift, pool

_COLUMNS = {"domain_id": WHOLE, "illiteracy_basis": TEXT, "illiteracy_rate": REAL, "illiteracy_rate_se": REAL}
_BASES = np.array(["group", "official", "person files", "person files and official"], object)


def blend_illiteracy(rows: pd.DataFrame, seed: pd.DataFrame) -> pa.Table:
    """`rows` has the columns of the model `illiteracy_evidence`."""
    constants = constants_from(seed)
    spread, yearly = constants["illiteracy_spread"], constants["illiteracy_drift"] ** 2
    group_rate = _group_rates(rows, spread)
    official_variance = (
        rows.official_variance + Drift(0, yearly, yearly).variance_over(rows.age) * rows.official_rate**2
    )
    # A sample that happens to hold few illiterate persons also shows little variance, so judge it at the group's.
    binomial = (group_rate * (1 - group_rate) / rows.sampled_persons).where(rows.sampled_persons > 0)
    sampled_variance = binomial.clip(lower=rows.sampled_variance)
    # The group's rate is mostly that of the covered places themselves.
    group_variance = ((spread * group_rate) ** 2).mask(rows.is_covered & official_variance.notna())
    rate, variance = pool(
        np.column_stack([group_rate, rows.official_rate, rows.sampled_rate]),
        np.column_stack([group_variance, official_variance, sampled_variance]),
    )
    blended = rows[["domain_id"]].assign(
        illiteracy_basis=_BASES[official_variance.notna() + 2 * sampled_variance.notna()],
        illiteracy_rate=rate.clip(max=1),
        illiteracy_rate_se=np.sqrt(variance),
    )
    return from_frames([blended], _COLUMNS)


def _group_rates(rows: pd.DataFrame, spread: float) -> pd.Series:
    """The usual rate, moved toward that of the group's whole sample as far as its size earns."""
    lep_citizens = rows.sampled_lep_citizens
    parts = {"lep": lep_citizens, "illiterate": lep_citizens * rows.sampled_rate}
    parts["persons"] = rows.sampled_persons.where(lep_citizens > 0)
    sums = pd.DataFrame(parts).groupby([rows.method, rows.lmg_code]).transform("sum")
    illiterate = sums.persons * divide(sums.illiterate.to_numpy(), sums.lep.to_numpy())
    return rows.usual_rate * own_ratio(illiterate, sums.persons * rows.usual_rate, 1, spread)[0]
