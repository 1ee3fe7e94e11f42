"""One group's areas of one kind, as the arrays that the Dirichlet-multinomial fitter takes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import duckdb
import numpy as np
import pandas as pd

from vra203.stats.arrays import Booleans, Floats
from vra203.stats.dirichlet_multinomial import DirichletMultinomialFit, Precision, fit_dirichlet_multinomial

NESTED_TOTALS = ("voting_age", "citizens", "lep_citizens", "illiterate_lep_citizens")
_LISTS = (*NESTED_TOTALS, "base_citizens")
_DOMAIN = "concat_ws(' ', area_level, area_id, lmg_code) as domain"
_ROWS_AT_ONCE = 4096
# Before each covariate's name among the columns of a group's rows, where a user's could clash with ours.
TERM = "term "


@dataclass(frozen=True)
class Specification:
    """Which areas enter a fit, which rates it models, and their covariates."""

    minimum_sample_size: int
    stages: tuple[bool, bool, bool]
    citizenship_covariates: tuple[str, ...] = ()
    lep_covariates: tuple[str, ...] = ()

    @classmethod
    def of_fit(cls, fit: Any) -> "Specification":
        """From a row of the fits table."""
        pairs = list(zip(fit.stages, fit.terms, strict=True))
        citizenship, lep = (
            tuple(term for stage, term in pairs if stage == name and term != "intercept")
            for name in ("citizenship", "lep")
        )
        stages = list(fit.stages)
        return cls(
            fit.minimum_sample_size,
            ("citizenship" in stages, "lep" in stages, "illiteracy" in stages),
            citizenship,
            lep,
        )

    def parameter_names(self) -> list[tuple[str, str]]:
        """(stage, term) in the fitter's order."""
        stages = {"citizenship": self.citizenship_covariates, "lep": self.lep_covariates, "illiteracy": ()}
        kept = [item for item, is_modelled in zip(stages.items(), self.stages, strict=True) if is_modelled]
        return [(stage, term) for stage, terms in [*kept, ("precision", ())] for term in ("intercept", *terms)]


@dataclass(frozen=True)
class GroupDomains:
    """`category_totals` is (category, weighting, area), `base_citizens` (weighting, area). 0 is the full sample."""

    area_kind: str
    lmg_code: int
    rows: pd.DataFrame
    category_totals: Floats
    base_citizens: Floats

    @cached_property
    def sample_sizes(self) -> Floats:
        return self.rows.voting_age_sampled.to_numpy(float)

    @cached_property
    def counts(self) -> Floats:
        """The weighted proportions scaled to the sample size (eq. 6), one row per area."""
        totals = np.maximum(self.category_totals[:, 0], 0)
        return (totals / totals.sum(axis=0) * self.sample_sizes).T

    @cached_property
    def _is_corporation(self) -> Booleans:
        """Regional corporations hold the same people as their villages, so they are predicted and not fitted."""
        return (self.rows.area_level == "anrc").to_numpy()

    def is_in_fit(self, minimum_sample_size: int) -> Booleans:
        return (self.sample_sizes >= minimum_sample_size) & ~self._is_corporation

    def covariates(self, names: Sequence[str]) -> Floats:
        return as_rows(self.rows, [TERM + name for name in names]).T

    def fit(self, specification: Specification, precision: Precision = "root_size") -> DirichletMultinomialFit:
        used = self.is_in_fit(specification.minimum_sample_size)
        return fit_dirichlet_multinomial(
            self.counts[used],
            self.covariates(specification.citizenship_covariates)[used],
            self.covariates(specification.lep_covariates)[used],
            precision=precision,
            stages=specification.stages,
        )


def group_domains(
    domains: duckdb.DuckDBPyRelation, *, with_replicates: bool = False, totals: duckdb.DuckDBPyRelation | None = None
) -> Iterator[GroupDomains]:
    """Split the table of domains by kind of area and group, in a fixed order. `totals` has replicates that it lacks."""
    names = [name for (name,) in domains.project("unnest(map_keys(terms))").distinct().fetchall()]
    quoted = duckdb.ConstantExpression
    terms = "".join(f", terms[{quoted(name)}] as {quoted(TERM + name)}" for name in names)
    described = domains.project(f"* exclude (terms, {', '.join(_LISTS)}), {_DOMAIN}{terms}")
    rows = described.order("area_kind, lmg_code, area_level, area_id").to_arrow_table().to_pandas()
    source = totals if with_replicates and totals is not None else domains
    values = _read_totals(source, pd.Index(rows.pop("domain")), 81 if with_replicates else 1)
    for (area_kind, lmg_code), group in rows.groupby(["area_kind", "lmg_code"]):
        # The rows are sorted by group, and a slice saves a copy of the replicates.
        own = values[:, group.index[0] : group.index[-1] + 1].transpose(0, 2, 1).copy()
        for outer, inner in pairwise(own[:-1]):  # from nested totals to categories
            outer -= inner
        yield GroupDomains(area_kind, int(lmg_code), group, own[:-1], own[-1])


def _read_totals(source: duckdb.DuckDBPyRelation, domains: pd.Index, weightings: int) -> Floats:
    """(total, domain, weighting). Joining and sorting the replicates in SQL would hold three copies of them at once."""
    # The last place, -1, takes the domains that are not wanted.
    values = np.full((len(_LISTS), len(domains) + 1, weightings), np.nan)
    lists = _LISTS if weightings > 1 else [f"[{name}[1]] as {name}" for name in _LISTS]
    for batch in source.project(", ".join([_DOMAIN, *lists])).to_arrow_reader(_ROWS_AT_ONCE):
        places = domains.get_indexer(batch["domain"].to_pandas())
        for total, name in zip(values, _LISTS, strict=True):
            total[places] = batch[name].flatten().to_numpy().reshape(-1, weightings)
    return values[:, :-1]


def as_rows(frame: pd.DataFrame, names: Sequence[str]) -> Floats:
    """A row for each named column. Taking several from pandas at once costs far more."""
    return np.array([frame[name].to_numpy(float) for name in names]).reshape(len(names), len(frame))


def stacked(lists: pd.Series) -> Floats:
    """From a list of numbers per area to a column per area."""
    return np.stack(list(lists), axis=1)


def accepted_models(
    domains: duckdb.DuckDBPyRelation,
    fits: pd.DataFrame,
    *,
    with_replicates: bool = False,
    totals: duckdb.DuckDBPyRelation | None = None,
) -> Iterator[tuple[GroupDomains, Any]]:
    """Each group that has a model, with its row of the fits table."""
    accepted = {(fit.area_kind, fit.lmg_code): fit for fit in fits[fits.is_accepted].itertuples()}
    for group in group_domains(domains, with_replicates=with_replicates, totals=totals):
        if (group.area_kind, group.lmg_code) in accepted:
            yield group, accepted[group.area_kind, group.lmg_code]
