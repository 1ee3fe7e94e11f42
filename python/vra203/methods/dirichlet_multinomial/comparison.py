"""Table 5: each accepted model beside two simpler ones, fitted to the same areas."""

from dataclasses import replace

import duckdb
import pandas as pd
import pyarrow as pa

from vra203.methods.dirichlet_multinomial.domains import Specification, accepted_models
from vra203.methods.tables import FLAG, REAL, TEXT, WHOLE, from_rows
from vra203.parallel import taking_turns

_MEASURES = {"log_likelihood": REAL, "aic": REAL, "bic": REAL}
_COLUMNS = {"area_kind": TEXT, "lmg_code": WHOLE, "model_type": WHOLE, "has_converged": FLAG, **_MEASURES}


@taking_turns()
def compare_model_types(domains: duckdb.DuckDBPyRelation, fits: pd.DataFrame) -> pa.Table:
    rows = []
    for group, accepted in accepted_models(domains, fits):
        specification = Specification.of_fit(accepted)
        bare = replace(specification, citizenship_covariates=(), lep_covariates=())
        for model_type, fit in enumerate(
            [group.fit(bare, "constant"), group.fit(specification, "constant"), accepted], 1
        ):
            rows.append(
                {
                    "area_kind": group.area_kind,
                    "lmg_code": group.lmg_code,
                    "model_type": model_type,
                    "has_converged": fit is accepted or fit.has_converged,
                    **{name: getattr(fit, name) for name in _MEASURES},
                }
            )
    return from_rows(rows, _COLUMNS)
