"""The Dirichlet-multinomial model of Slud and others (2018): its fit (Appendix D), predictions and their errors."""

from dataclasses import dataclass
from typing import Any, Literal, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import special

from vra203.stats import hybrid_mspe, prediction_errors
from vra203.stats import nested_likelihood as likelihood
from vra203.stats.arrays import Floats, check_not_negative, design_matrix, divide, finite_array
from vra203.stats.labels import Labels, check_row_order, column_labels, in_column_order
from vra203.stats.nested_likelihood import NestedDesign, maximize
from vra203.stats.prediction_errors import PredictionErrors

Precision = Literal["root_size", "constant"]


@dataclass(frozen=True)
class DirichletMultinomialPredictions:
    """A row per area. `rates` has the regression's μ, ν and ρ; `proportions` and `totals` have the four categories."""

    rates: Floats
    direct_weight: Floats
    proportions: Floats
    totals: Floats

    @property
    def nested_totals(self) -> Floats:
        """The totals of the first, second and third set, as eq. 11 writes them."""
        return likelihood.nested_sums(self.totals.T).T


@dataclass(frozen=True)
class DirichletMultinomialFit:
    """`parameters` holds β and γ (each with its intercept first), logit ρ and log τ, less those of absent stages."""

    design: NestedDesign
    parameters: Floats
    information: Floats
    log_likelihood: float
    has_converged: bool
    empty_areas: int = 0
    precision: Precision = "root_size"
    covariate_names: tuple[Labels | None, Labels | None] = (None, None)

    @property
    def minimum_eigenvalue(self) -> float:
        return float(np.linalg.eigvalsh(self.information)[0])

    @property
    def standard_errors(self) -> Floats:
        """From the observed information; infinite where that is not positive definite."""
        eigenvalues, vectors = np.linalg.eigh(self.information)
        if eigenvalues[0] <= 0:
            return np.full(len(self.parameters), np.inf)
        return np.sqrt(vectors**2 @ (1 / eigenvalues))

    @property
    def means(self) -> Floats:
        """Each area's four marginal means (eq. 9)."""
        return self.design.rates(self.parameters).means().T

    @property
    def tau(self) -> float:
        return float(np.exp(self.parameters[-1]))

    @property
    def aic(self) -> float:
        return 2 * len(self.parameters) - 2 * self.log_likelihood

    @property
    def bic(self) -> float:
        areas = len(self.design.precision_scale) - self.empty_areas
        return float(len(self.parameters) * np.log(areas) - 2 * self.log_likelihood)

    def predict(
        self,
        counts: ArrayLike,
        totals: ArrayLike,
        first_covariates: ArrayLike | None = None,
        second_covariates: ArrayLike | None = None,
        *,
        sampled: ArrayLike | None = None,
    ) -> DirichletMultinomialPredictions:
        """Eq. 10 and 11 for any areas, in the fit or not. A row of zeros gets the regression's means.

        `counts` are the weighted proportions scaled to the sample size n, and `totals` the population sizes N.
        `sampled` has the unweighted counts, if they differ from `counts`.
        """
        check_row_order(
            counts=counts,
            totals=totals,
            first_covariates=first_covariates,
            second_covariates=second_covariates,
            sampled=sampled,
        )
        weighted = _by_category(counts, "counts")
        sizes = weighted.sum(axis=0)
        population = _population(totals, len(sizes))
        seen = weighted if sampled is None else _by_category(sampled, "sampled")
        if seen.shape != weighted.shape or not np.allclose(seen.sum(axis=0), sizes):
            raise ValueError("sampled and counts must add up to the same sample size in each area")
        model = self.design_for(sizes, first_covariates, second_covariates).rates(self.parameters)
        proportions = model.posterior_means(weighted)  # eq. 10
        # Eq. 11. Weights below 1 can leave an area with fewer persons than were sampled.
        predicted = np.minimum(divide(population, sizes), 1) * seen + np.maximum(population - sizes, 0) * proportions
        return DirichletMultinomialPredictions(
            rates=np.column_stack([np.broadcast_to(rate, sizes.shape) for rate in model.rates]),
            direct_weight=sizes / (sizes + model.precision),
            proportions=proportions.T,
            totals=predicted.T,
        )

    def mspe(
        self,
        counts: ArrayLike,
        totals: ArrayLike,
        first_covariates: ArrayLike | None = None,
        second_covariates: ArrayLike | None = None,
        **options: Any,
    ) -> PredictionErrors:
        """The hybrid MSPE (Appendix G) of `predict`'s nested totals. `plan_mspe` describes the options."""
        plan = self.plan_mspe(counts, totals, first_covariates, second_covariates, **options)
        terms = hybrid_mspe.combine(plan, [hybrid_mspe.run_task(task) for task in plan.tasks])
        areas = counts.index if isinstance(counts, pd.DataFrame) else pd.RangeIndex(len(plan.model.regions))
        _, regions = prediction_errors.numbered_regions(options.get("regions"), len(areas))
        return PredictionErrors.labelled(terms, areas, regions)

    def plan_mspe(
        self,
        counts: ArrayLike,
        totals: ArrayLike,
        first_covariates: ArrayLike | None = None,
        second_covariates: ArrayLike | None = None,
        *,
        replicate_totals: ArrayLike | None = None,
        in_fit: ArrayLike | None = None,
        regions: ArrayLike | None = None,
        form: hybrid_mspe.Form = "corrected",
        bootstrap: int = 30,
        replicates: int | None = None,
        seed: int | np.random.SeedSequence = 0,
    ) -> hybrid_mspe.Plan:
        """The work of `mspe` as tasks, which `hybrid_mspe.run_task` does anywhere and `hybrid_mspe.combine` joins.

        The bootstrap refits the model, so the areas must include those of the fit; `in_fit` marks them if there are
        others. `replicate_totals` is (area, category, replicate), under successive difference replicate weights, and
        `replicates` is how many of those to sample. `regions` labels the areas that are to be summed.
        """
        if form not in get_args(hybrid_mspe.Form):
            raise ValueError(f"form must be 'corrected' or 'published', not {form!r}")
        if bootstrap < 2:
            raise ValueError(f"bootstrap must be at least 2, not {bootstrap}")
        check_row_order(
            counts=counts,
            totals=totals,
            first_covariates=first_covariates,
            second_covariates=second_covariates,
            in_fit=in_fit,
            regions=regions,
        )
        weighted = _by_category(counts, "counts")
        areas = weighted.shape[1]
        design = self.design_for(prediction_errors.whole_sizes(weighted), first_covariates, second_covariates)
        used = prediction_errors.areas_in_fit(in_fit, areas)
        if not np.isclose(_height(design.subset(used), self.parameters, weighted[:, used]), self.log_likelihood):
            raise ValueError("these are not the counts and covariates of the fit: give all its areas, marked by in_fit")
        codes, _ = prediction_errors.numbered_regions(regions, areas)
        sequence = seed if isinstance(seed, np.random.SeedSequence) else np.random.SeedSequence(seed)
        sampling_seed, bootstrap_seed = sequence.spawn(2)
        weightings = prediction_errors.survey_weightings(
            weighted, _population(totals, areas), replicate_totals, replicates, sampling_seed
        )
        model = hybrid_mspe.FittedModel(design, self.parameters, self.information, used, codes)
        return hybrid_mspe.plan_tasks(model, weightings, form=form, bootstrap=bootstrap, seed=bootstrap_seed)

    def design_for(
        self, sizes: Floats, first_covariates: ArrayLike | None, second_covariates: ArrayLike | None
    ) -> NestedDesign:
        """This model's design for other areas. A data frame's columns are matched by name with those of the fit."""
        first, second, third = self.design.has_stage
        design = nested_design(
            sizes,
            in_column_order(first_covariates, self.covariate_names[0]),
            in_column_order(second_covariates, self.covariate_names[1]),
            precision=self.precision,
            stages=(first, second, third),
        )
        for name, given, own in zip(("first", "second"), design.matrices, self.design.matrices, strict=False):
            if given.shape[1] != own.shape[1]:
                raise ValueError(
                    f"{name}_covariates has {given.shape[1] - 1} columns, and the fit has {own.shape[1] - 1}"
                )
        return design


def fit_dirichlet_multinomial(
    counts: ArrayLike,
    first_covariates: ArrayLike | None = None,
    second_covariates: ArrayLike | None = None,
    *,
    precision: Precision = "root_size",
    stages: tuple[bool, bool, bool] = (True, True, True),
    parameters: ArrayLike | None = None,
) -> DirichletMultinomialFit:
    """Fit three nested rates μ, ν and ρ to counts in four categories.

    `counts` has a row per area: outside the first set, in the first only, in the first two only, in all three. They
    need not be whole. Logit μ and logit ν are linear in their covariates, to which an intercept is added. An area of
    size n has precision τ√n, or τ if `precision` is "constant". A False in `stages` fixes μ = 1, ν = 0 or ρ = 0.

    A row of zeros adds nothing to the fit, and gets its `means` from its covariates. The `parameters` of an earlier
    fit to the same data restore it with no search.
    """
    check_row_order(counts=counts, first_covariates=first_covariates, second_covariates=second_covariates)
    by_category = _by_category(counts, "counts")
    sizes = by_category.sum(axis=0)
    is_sampled = sizes > 0
    if not is_sampled.any():
        raise ValueError("at least one area needs a positive count")
    all_areas = nested_design(sizes, first_covariates, second_covariates, precision=precision, stages=stages)
    design, by_category = all_areas.subset(is_sampled), by_category[:, is_sampled]
    if by_category[design.categories].sum() < by_category.sum() * (1 - 1e-12):
        raise ValueError("counts fall in a category that `stages` rules out")
    if parameters is None:
        standardized, to_original = design.standardized()
        solution, has_converged = maximize(standardized, _starting_values(standardized, by_category), by_category)
        found: Floats = to_original @ solution
    else:
        found, has_converged = finite_array(parameters, "parameters", 1), True
        if len(found) != design.blocks[3].stop:
            raise ValueError(f"parameters has {len(found)} values, and the model has {design.blocks[3].stop}")
    return DirichletMultinomialFit(
        design=all_areas,
        parameters=found,
        information=-likelihood.hessian(design, found, by_category),
        log_likelihood=_height(design, found, by_category),
        has_converged=has_converged,
        empty_areas=int((~is_sampled).sum()),
        precision=precision,
        covariate_names=(column_labels(first_covariates), column_labels(second_covariates)),
    )


def nested_design(
    sizes: Floats,
    first_covariates: ArrayLike | None = None,
    second_covariates: ArrayLike | None = None,
    *,
    precision: Precision = "root_size",
    stages: tuple[bool, bool, bool] = (True, True, True),
) -> NestedDesign:
    if precision not in ("root_size", "constant"):
        raise ValueError(f"precision must be 'root_size' or 'constant', not {precision!r}")
    if not any(stages[:2]) or (stages[2] and not stages[1]):
        raise ValueError("stages must keep the first or the second rate, and the second wherever it keeps the third")
    areas = len(sizes)
    matrices = [
        design_matrix(first_covariates, areas, "first_covariates"),
        design_matrix(second_covariates, areas, "second_covariates"),
        np.ones((areas, 1)),
    ]
    kept = [matrix if is_kept else matrix[:, :0] for matrix, is_kept in zip(matrices, stages, strict=True)]
    # An empty area's means are the same at any positive precision.
    scale = np.sqrt(np.where(sizes > 0, sizes, 1)) if precision == "root_size" else np.ones(areas)
    return NestedDesign((*kept, np.ones((areas, 1))), scale)


def _by_category(counts: ArrayLike, name: str) -> Floats:
    by_category = finite_array(counts, name, 2).T
    if len(by_category) != 4 or by_category.size == 0 or (by_category < 0).any():
        raise ValueError(f"{name} must have at least one row, four columns, and no negative value")
    return by_category


def _population(totals: ArrayLike, areas: int) -> Floats:
    population = finite_array(totals, "totals", 1)
    if len(population) != areas:
        raise ValueError(f"totals has {len(population)} values for {areas} areas")
    check_not_negative(totals=population)
    return population


def _height(design: NestedDesign, parameters: Floats, counts: Floats) -> float:
    kernel = float(likelihood.log_likelihood_kernel(design, parameters, counts))
    return kernel + likelihood.log_multinomial_coefficient(counts)


def _starting_values(design: NestedDesign, counts: Floats) -> Floats:
    """The pooled rates, no covariate effects, and a moderate precision."""
    start = np.zeros(design.blocks[3].stop)
    pooled = (counts / np.sqrt(counts.sum(axis=0))).sum(axis=1)
    for stage in range(3):
        if design.has_stage[stage]:
            rate = (pooled[stage + 1 :].sum() + 0.5) / (pooled[stage:].sum() + 1)
            start[design.blocks[stage].start] = special.logit(rate)
    start[-1] = 1.0
    return start
