"""The Fay-Herriot area-level model, as Chand and Alexander apply it to the American Community Survey."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from vra203.stats.arrays import Floats, area_vectors, design_matrix, float_array, standardizer
from vra203.stats.labels import Labels, check_row_order, column_labels, in_column_order
from vra203.stats.normality import normality_p_value

ESTIMATORS = ("ml", "reml", "fh", "pr")


@dataclass(frozen=True)
class FayHerriotFit:
    """`beta` has the intercept first. `log_likelihood` is the ordinary one, at this method's `tau2`."""

    method: str
    tau2: float
    tau2_variance: float
    beta: Floats
    beta_covariance: Floats
    eblup: Floats
    mse: Floats
    standardized_residuals: Floats
    log_likelihood: float
    tau2_bias: float = 0.0
    covariate_names: Labels | None = None

    @property
    def beta_se(self) -> Floats:
        return np.sqrt(np.diag(self.beta_covariance))

    @property
    def aic(self) -> float:
        return 2 * (len(self.beta) + 1) - 2 * self.log_likelihood

    @property
    def bic(self) -> float:
        return float((len(self.beta) + 1) * np.log(len(self.eblup)) - 2 * self.log_likelihood)

    @property
    def normality_p_value(self) -> float:
        """Shapiro and Wilk's test of the standardized residuals, which should be normal (section 4)."""
        return normality_p_value(self.standardized_residuals, len(self.beta))

    def predict(self, covariates: ArrayLike | None = None) -> tuple[Floats, Floats]:
        """The regression estimate and its MSE for areas with no sample, one per row of `covariates`.

        A data frame's columns are matched by name with those of the fit. A fit of the intercept alone needs no
        covariates, and then gives the one estimate that all such areas share.
        """
        ordered = [[]] if covariates is None else in_column_order(covariates, self.covariate_names)
        values = np.atleast_1d(float_array(ordered, "covariates"))
        if len(values) == 0:
            return np.empty(0), np.empty(0)
        design = design_matrix(values, len(values))
        if design.shape[1] != len(self.beta):
            raise ValueError(f"covariates has {design.shape[1] - 1} columns, and the fit has {len(self.beta) - 1}")
        # The limit of a sampled area's MSE as its sampling variance grows, with the same floor.
        return design @ self.beta, max(self.tau2 - self.tau2_bias, 0.0) + _quadratic_forms(design, self.beta_covariance)


def fit_fay_herriot(
    y: ArrayLike, sampling_variance: ArrayLike, covariates: ArrayLike | None = None, *, method: str = "reml"
) -> FayHerriotFit:
    """Fit y = Xβ + t + e, with Var(t) = τ² and Var(e) the known `sampling_variance`. X gains an intercept.

    `method` estimates τ²: "ml", "reml", "fh" (Fay and Herriot's moment equation) or "pr" (Prasad and Rao's), each
    cut off at zero. The MSE is g1 + g2 + 2·g3, less the bias term for "ml" and "fh", as in R's sae package.
    """
    y, variance, original = _checked(y, sampling_variance, covariates, method)
    to_original = standardizer(original)
    design = original @ to_original
    if np.linalg.matrix_rank(design, tol=1e-7 * np.sqrt(len(y))) < design.shape[1]:
        raise ValueError("the covariates are collinear, or one is constant (the intercept is added for you)")
    tau2 = _estimate_tau2(y, variance, design, method)
    fit = _Regression.at(tau2, y, variance, design)
    weights, areas = fit.weights, len(y)
    tau2_variance, tau2_bias = {
        "ml": (2 / (weights**2).sum(), -(weights**2 @ fit.leverages) / (weights**2).sum()),
        "reml": (2 / (weights**2).sum(), 0.0),
        "fh": (
            2 * areas / weights.sum() ** 2,
            2 * (areas * (weights**2).sum() - weights.sum() ** 2) / weights.sum() ** 3,
        ),
        "pr": (2 * (weights**-2).sum() / areas**2, 0.0),
    }[method]
    shrinkage = variance * weights
    g1, g2, g3 = tau2 * shrinkage, shrinkage**2 * fit.leverages, shrinkage**2 * weights * tau2_variance
    return FayHerriotFit(
        method=method,
        tau2=tau2,
        tau2_variance=float(tau2_variance),
        beta=to_original @ fit.beta,
        beta_covariance=to_original @ fit.covariance @ to_original.T,
        eblup=y - shrinkage * fit.residuals,
        # With τ² near zero, the bias term of "fh" can outweigh the rest; the error in β is always there.
        mse=np.maximum(g1 + g2 + 2 * g3 - tau2_bias * shrinkage**2, g2),
        standardized_residuals=fit.residuals * np.sqrt(weights),
        log_likelihood=fit.log_likelihood,
        tau2_bias=float(tau2_bias),
        covariate_names=column_labels(covariates),
    )


@dataclass(frozen=True)
class _Regression:
    """Weighted least squares at one value of τ²."""

    weights: Floats
    beta: Floats
    covariance: Floats
    residuals: Floats
    leverages: Floats

    @classmethod
    def at(cls, tau2: float, y: Floats, variance: Floats, design: Floats) -> "_Regression":
        weights = 1 / (tau2 + variance)
        weighted = design.T * weights
        covariance = np.linalg.inv(weighted @ design)
        beta = covariance @ (weighted @ y)
        return cls(weights, beta, covariance, y - design @ beta, _quadratic_forms(design, covariance))

    @property
    def log_likelihood(self) -> float:
        return float(np.log(self.weights / (2 * np.pi)).sum() - self.weights @ self.residuals**2) / 2

    def objective(self, method: str) -> float:
        return self.log_likelihood + (np.linalg.slogdet(self.covariance)[1] / 2 if method == "reml" else 0.0)

    def estimating_equation(self, method: str) -> float:
        """Positive where τ² is too small (section 2)."""
        if method == "fh":
            return float(self.weights @ self.residuals**2 - (len(self.weights) - len(self.beta)))
        score = self.weights**2 @ self.residuals**2 - self.weights.sum()
        return float(score + (self.weights**2 @ self.leverages if method == "reml" else 0.0))


def _estimate_tau2(y: Floats, variance: Floats, design: Floats, method: str) -> float:
    ordinary = _Regression.at(1.0, y, np.zeros_like(y), design)
    freedom = len(y) - design.shape[1]
    spread = float(ordinary.residuals @ ordinary.residuals) / freedom
    if method == "pr":
        return max(0.0, spread - float(variance @ (1 - ordinary.leverages)) / freedom)

    def equation(tau2: float) -> float:
        return _Regression.at(tau2, y, variance, design).estimating_equation(method)

    roots = _falling_roots(equation, variance.min() / 100, 2 * (spread + variance.max()))
    if method == "fh":
        return max(roots, default=0.0)
    # With very unequal variances the likelihood can have a peak at zero and another inside.
    return max([0.0, *roots], key=lambda tau2: _Regression.at(tau2, y, variance, design).objective(method))


def _falling_roots(equation: Callable[[float], float], smallest: float, largest: float) -> list[float]:
    points = np.concatenate([[0], np.geomspace(smallest, largest, 12)])
    is_positive = np.array([equation(point) > 0 for point in points])
    falls = np.flatnonzero(is_positive[:-1] & ~is_positive[1:])
    return [optimize.brentq(equation, points[i], points[i + 1], xtol=1e-12 * points[i + 1]) for i in falls]


def _quadratic_forms(design: Floats, matrix: Floats) -> Floats:
    return np.einsum("ij,ij->i", design @ matrix, design)


def _checked(
    y: ArrayLike, sampling_variance: ArrayLike, covariates: ArrayLike | None, method: str
) -> tuple[Floats, Floats, Floats]:
    if method not in ESTIMATORS:
        raise ValueError(f"method must be one of {', '.join(ESTIMATORS)}, not {method!r}")
    check_row_order(y=y, sampling_variance=sampling_variance, covariates=covariates)
    values, variance = area_vectors(y=y, sampling_variance=sampling_variance)
    if (variance <= 0).any():
        raise ValueError(f"sampling_variance must be positive, and is not in row {np.argmax(variance <= 0)}")
    design = design_matrix(covariates, len(values))
    if len(values) <= design.shape[1]:
        raise ValueError(f"fewer areas ({len(values)}) than parameters ({design.shape[1] + 1}, counting τ²)")
    return values, variance, design
