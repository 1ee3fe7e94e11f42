"""Array types and the checks that the public fitters share."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vra203.stats.labels import check_row_order

Floats = NDArray[np.floating[Any]]
Integers = NDArray[np.integer[Any]]
Booleans = NDArray[np.bool_]


def float_array(values: Any, name: str) -> Floats:
    """Numbers of any shape. What pandas or a mask marks as missing becomes NaN."""
    _refuse_categories(values, name)
    try:
        if hasattr(values, "iloc"):
            return values.to_numpy(dtype=float, na_value=np.nan)
        return np.ma.filled(values.astype(float), np.nan) if np.ma.isMA(values) else np.asarray(values, dtype=float)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must be an array of numbers: {error}") from None


def is_categorical(values: Any) -> bool:
    """Whether one column or array holds categories or text, even if they look like numbers."""
    if str(getattr(values, "dtype", "")).startswith(("category", "dictionary")):
        return True
    array = np.asarray(values) if hasattr(values, "dtype") else np.asarray(values, dtype=object)
    return array.dtype.kind in "OSTU" and any(isinstance(value, str | bytes) for value in array.flat)


def _refuse_categories(values: Any, name: str) -> None:
    """Codes such as a region's would convert to numbers, and be fitted as one slope."""
    parts = values.items() if hasattr(values, "iloc") and values.ndim == 2 else [(None, values)]
    for label, part in parts:
        if is_categorical(part):
            raise ValueError(
                f"{name} must be an array of numbers, and {'it' if label is None else f'its column {label!r}'} holds "
                "categories or text. A categorical covariate needs indicator columns: "
                "pandas.get_dummies(..., drop_first=True) makes them"
            )


def finite_array(values: ArrayLike, name: str, dimensions: int | None = None) -> Floats:
    array = float_array(values, name)
    if dimensions is not None and array.ndim != dimensions:
        raise ValueError(f"{name} must have {dimensions} dimension(s), not {array.ndim}")
    if not np.isfinite(array).all():
        row = np.argwhere(~np.isfinite(np.atleast_1d(array)))[0, 0]
        raise ValueError(f"{name} holds NaN or an infinite value, first in row {row}")
    return array


def area_vectors(**arguments: ArrayLike) -> list[Floats]:
    """Arguments that each hold one finite number per area, in one order."""
    check_row_order(**arguments)
    vectors = [finite_array(values, name, 1) for name, values in arguments.items()]
    for name, vector in zip(arguments, vectors, strict=True):
        if len(vector) != len(vectors[0]):
            raise ValueError(f"{name} has {len(vector)} values for {len(vectors[0])} areas")
    return vectors


def elementwise(**arguments: ArrayLike) -> list[Floats]:
    """The arguments of a formula that works value by value, where a NaN spoils only its own result."""
    check_row_order(**arguments)
    return [float_array(values, name) for name, values in arguments.items()]


def check_not_negative(**arguments: Floats) -> None:
    for name, values in arguments.items():
        if (values < 0).any():
            raise ValueError(
                f"{name} must not be negative, and is in row {np.argwhere(np.atleast_1d(values < 0))[0, 0]}"
            )


def check_rates(rates: Floats) -> None:
    if ((rates < 0) | (rates > 1)).any():
        raise ValueError("rates must lie between 0 and 1")


def design_matrix(covariates: ArrayLike | None, areas: int, name: str = "covariates") -> Floats:
    """An intercept beside the covariates: none, one vector, or one column each."""
    array = float_array([] if covariates is None else covariates, name)
    if array.shape[-1:] == (0,):
        return np.ones((areas, 1))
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


def divide(numerator: Any, denominator: Any, otherwise: float | Floats = 0.0) -> Floats:
    """A ratio, or `otherwise` where the denominator is not positive."""
    result = np.full(np.broadcast(numerator, denominator).shape, otherwise)
    return np.divide(numerator, denominator, out=result, where=np.asarray(denominator) > 0)
