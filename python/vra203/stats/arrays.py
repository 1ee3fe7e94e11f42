"""Array types and the checks that the public fitters share."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.integer[Any]]
Booleans = NDArray[np.bool_]


def finite_array(values: ArrayLike, name: str, dimensions: int) -> Floats:
    array = np.asarray(values, dtype=float)
    if array.ndim != dimensions:
        raise ValueError(f"{name} must have {dimensions} dimension(s), not {array.ndim}")
    if not np.isfinite(array).all():
        raise ValueError(
            f"{name} holds NaN or an infinite value, first in row {np.argwhere(~np.isfinite(array))[0, 0]}"
        )
    return array


def design_matrix(covariates: ArrayLike | None, areas: int, name: str = "covariates") -> Floats:
    """An intercept beside the covariates: none, one vector, or one column each."""
    if covariates is None or (areas > 0 and np.size(covariates) == 0):
        return np.ones((areas, 1))
    array = np.asarray(covariates, dtype=float)
    array = finite_array(array[:, None] if array.ndim == 1 else array, name, 2)
    if len(array) != areas:
        raise ValueError(f"{name} has {len(array)} rows for {areas} areas")
    return np.column_stack([np.ones(areas), array])


def is_constant(columns: Floats) -> Booleans:
    """Which columns vary by no more than rounding error."""
    return np.ptp(columns, axis=0) <= 1e-10 * np.abs(columns).max(axis=0)


def standardizer(design: Floats) -> Floats:
    """The matrix S such that `design @ S` keeps the intercept and has centred covariates of unit spread."""
    spread = np.where(is_constant(design), 1.0, design.std(axis=0))
    matrix = np.diag(1 / spread)
    matrix[0, 1:] = -design[:, 1:].mean(axis=0) / spread[1:]
    return matrix


def divide(numerator: Any, denominator: Any, otherwise: float = 0.0) -> Floats:
    """A ratio, or `otherwise` where the denominator is not positive."""
    result = np.full(np.broadcast(numerator, denominator).shape, otherwise)
    return np.divide(numerator, denominator, out=result, where=np.asarray(denominator) > 0)
