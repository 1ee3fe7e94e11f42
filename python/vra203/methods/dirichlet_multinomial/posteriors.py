"""Where each modelled figure truly lies, for the design form of the error and for the chances."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import duckdb
import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.methods.dirichlet_multinomial.domains import NESTED_TOTALS, GroupDomains, accepted_models, as_rows, stacked
from vra203.methods.dirichlet_multinomial.replicated_means import replicated_means
from vra203.methods.tables import DOMAIN_KEY, REAL, TEXT, from_rows
from vra203.options import RunOptions
from vra203.parallel import run_tasks, taking_turns
from vra203.stats.arrays import Floats, divide
from vra203.stats.nested_likelihood import nested_sums
from vra203.stats.true_rates import Product, SampledRates, TrueRates, estimate_true_rates

# Each quantity's numerator and denominator, as places in NESTED_TOTALS. A count is its rate among adults times theirs.
_RATES = {
    "citizens": (1, 0),
    "lep_citizens": (2, 0),
    "illiterate_lep_citizens": (3, 0),
    "lep_rate": (2, 1),
    "illiteracy_rate": (3, 2),
}
# In logits. The coefficients are fitted mostly to the large states, so their residuals understate how far a state can
# lie from the regression. With this floor, a state with a large sample is judged by that sample.
_LEAST_STATE_SPREAD = 0.15
_MOMENTS = (*Product._fields, "true_rate", "true_rate_variance", "effective_size")
_COLUMNS = {**DOMAIN_KEY, "quantity": TEXT, **dict.fromkeys(_MOMENTS, REAL)}


@dataclass(frozen=True)
class _Units:
    """Areas, states or the nation. `totals` is (nested total, weighting, unit), and `sampled` (nested total, unit)."""

    keys: pd.DataFrame
    totals: Floats
    sampled: Floats
    base_citizens: Floats

    @classmethod
    def of(cls, rows: pd.DataFrame, totals: Floats, base_citizens: Floats) -> "_Units":
        return cls(rows, totals, as_rows(rows, [f"{name}_sampled" for name in NESTED_TOTALS]), base_citizens)

    @cached_property
    def key_columns(self) -> dict[str, pa.Array]:
        return {name: pa.array(self.keys[name], kind) for name, kind in DOMAIN_KEY.items()}

    def summed(self, membership: Floats, keys: pd.DataFrame) -> "_Units":
        return _Units(keys, self.totals @ membership, self.sampled @ membership, self.base_citizens @ membership)

    def rates(self, numerator: int, denominator: int) -> SampledRates:
        totals = self.totals[denominator]
        return SampledRates(_ratio(self.totals[numerator], totals), self.sampled[denominator], totals[0])


def estimate_posteriors(
    domains: duckdb.DuckDBPyRelation, group_totals: duckdb.DuckDBPyRelation, fits: pd.DataFrame, options: RunOptions
) -> pa.Table:
    """One row per modelled area, state or nation, group and quantity."""
    tables = [from_rows([], _COLUMNS)]
    if options.bootstrap:
        states = group_totals.filter("area_level = 'state'").order("area_id").to_arrow_table().to_pandas()
        of_group = dict(iter(states.groupby("lmg_code")))
        models = accepted_models(domains, fits, with_replicates=True, totals=group_totals)
        tasks = [(group, fit, of_group[group.lmg_code]) for group, fit in models]
        costs = [len(group.rows) for group, *_ in tasks]
        with taking_turns():
            tables += run_tasks(
                lambda task: pa.concat_tables(_posteriors(*task)), tasks, costs, "Errors", workers=options.workers
            )
    return pa.concat_tables(tables).combine_chunks()


def _posteriors(group: GroupDomains, fit: Any, state_rows: pd.DataFrame) -> Iterator[pa.Table]:
    areas = _Units.of(group.rows, _nested(group.category_totals), group.base_citizens)
    conditional_means = replicated_means(group, fit)
    # Tribal areas overlap and cross state lines, so only jurisdictions add up.
    wholes = _wholes(areas, state_rows) if group.area_kind == "jurisdiction" else []
    sums = [areas.summed(membership, whole.keys) for whole, membership in wholes]
    for quantity, (numerator, denominator) in _RATES.items():
        sample, means = areas.rates(numerator, denominator), conditional_means[denominator:numerator].prod(axis=0)
        local = estimate_true_rates(sample, means[0], sample.followed_by(means))
        yield from _moments(areas, quantity, local)
        for (whole, membership), summed in zip(wholes, sums, strict=True):
            sizes = areas.totals[denominator].clip(0)
            # A state in which no one is in the denominator weighs its areas by their adults.
            sizes = np.where(membership @ (sizes[0] @ membership) > 0, sizes, areas.totals[0].clip(0))
            whole_means = _ratio((sizes * means) @ membership, sizes @ membership)
            followed = summed.rates(numerator, denominator).followed_by(whole_means)
            of_areas = (sizes[0] ** 2 * local.departure_variance) @ membership / (sizes[0] @ membership) ** 2
            shared = (_LEAST_STATE_SPREAD * whole_means[0] * (1 - whole_means[0])) ** 2
            rates = estimate_true_rates(
                whole.rates(numerator, denominator), whole_means[0], followed, of_areas + shared
            )
            yield from _moments(whole, quantity, rates)


def _nested(categories: Floats) -> Floats:
    """numpy's `cumsum` is several times slower along the first axis."""
    return np.stack([categories.sum(axis=0), *nested_sums(categories)])


def _wholes(areas: _Units, rows: pd.DataFrame) -> list[tuple[_Units, Floats]]:
    """The states and the nation, each with the matrix that sums areas into it."""
    in_state = areas.keys.area_id.str[:2].to_numpy()[:, None] == rows.area_id.to_numpy()
    states = _Units.of(rows, np.stack([stacked(rows[name]) for name in NESTED_TOTALS]), stacked(rows.base_citizens))
    nation = states.summed(np.ones((len(rows), 1)), rows[["lmg_code"]][:1].assign(area_level="nation", area_id="00"))
    return [(states, in_state.astype(float)), (nation, np.ones((len(in_state), 1)))]


def _moments(units: _Units, quantity: str, rates: TrueRates) -> Iterator[pa.Table]:
    is_count = _RATES[quantity][1] == 0
    alone = (rates.mean, rates.variance, 0.0, 1.0, 0.0, 0.0)
    moments = {quantity: rates.times(units.totals[0]) if is_count else alone}
    if quantity == "lep_citizens":
        moments["lep_share"] = rates.times(_ratio(units.totals[0], units.base_citizens))
    for name, values in moments.items():
        of_rate = (rates.mean, rates.variance, rates.sample.effective_sizes)
        figures = dict(zip(_MOMENTS, np.broadcast_arrays(*values, *of_rate), strict=True))
        columns = {moment: pa.array(figure, REAL, from_pandas=True) for moment, figure in figures.items()}
        yield pa.table(units.key_columns | {"quantity": pa.repeat(name, len(units.keys))} | columns)


def _ratio(numerators: Floats, denominators: Floats) -> Floats:
    """Under all weights. A replicate that has no one in the denominator keeps the full sample's ratio."""
    return divide(numerators, denominators, divide(numerators[0], denominators[0]))
