"""From a frame of covariates and a formula to the columns of a regression."""

import re
import warnings

import numpy as np
import pandas as pd

from vra203.stats.arrays import is_categorical, is_constant


def area_terms(covariates: pd.DataFrame | pd.Series | None, formula: str | None, sampled: pd.Index) -> pd.DataFrame:
    """A row for every area and a column for each term but the intercept. With no formula, each covariate is a term."""
    frame = pd.DataFrame(index=sampled) if covariates is None else _by_area(covariates, sampled)
    if formula is None:
        formula = " + ".join(f"`{name}`" for name in frame if name != str(sampled.name)) or "1"
    terms = _evaluate(formula, frame)
    _check_estimable(terms.loc[sampled])
    return terms


def _by_area(covariates: pd.DataFrame | pd.Series, sampled: pd.Index) -> pd.DataFrame:
    if isinstance(covariates, pd.Series):
        covariates = covariates.to_frame("covariate" if covariates.name is None else covariates.name)
    if not isinstance(covariates, pd.DataFrame):
        raise ValueError(f"covariates must be a pandas data frame indexed by area, not {type(covariates).__name__}")
    index, area = pd.Index(covariates.index.to_numpy(), name=sampled.name), sampled.name
    frame = covariates.set_axis(index).rename(columns=str)
    for labels, what in ((frame.columns, "column"), (index, "area")):
        if labels.has_duplicates:
            raise ValueError(f"covariates has the {what} {labels[labels.duplicated()].tolist()[0]!r} more than once")
    # Row numbers could pass for the codes of areas.
    if area in covariates and covariates[area].tolist() != index.tolist():
        raise ValueError(f"covariates must be indexed by area: use covariates.set_index({area!r})")
    if index.hasnans:
        raise ValueError("covariates has a row with no area in its index")
    if len({isinstance(label, str) for label in (*index, sampled[0])}) > 1:
        raise ValueError(
            f"the areas have codes of different types, both text and numbers: persons has {sampled.tolist()[0]!r}, "
            f"and the index of covariates has {index.tolist()[0]!r}"
        )
    if missing := sampled[~sampled.isin(index)].tolist():
        raise ValueError(f"covariates has no row for {len(missing)} of the sampled areas, such as {missing[0]!r}")
    return frame


def _evaluate(formula: str, frame: pd.DataFrame) -> pd.DataFrame:
    # Every dbt run imports this package, and none needs a formula.
    import formulaic
    from formulaic.errors import FormulaicError

    if not isinstance(formula, str):
        raise ValueError(f"formula must be text, not {type(formula).__name__}")
    # Only the covariates in use need be whole. formulaic's own list of them misses the x of `scale(x)`.
    used = [name for name in frame if _mentions(formula, name)]
    data = pd.DataFrame({name: _covariate(frame[name]) for name in used}, index=frame.index)
    try:
        parsed = formulaic.Formula(formula)
        if not isinstance(parsed, formulaic.SimpleFormula) or "~" in formula:
            raise ValueError(f"formula must be a right-hand side alone, such as 'income + C(region)', not {formula!r}")
        # What a transformation cannot compute is refused below, with its area.
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):
            matrix = parsed.get_model_matrix(data.reset_index(drop=True), context={}, na_action="ignore")
    except (FormulaicError, SyntaxError) as error:
        cause = str(error).splitlines()[0]
        raise ValueError(f"formula {formula!r} cannot be used with the covariates {list(frame)}: {cause}") from None
    for call in matrix.model_spec.transform_state:
        if any(_mentions(call, name) for name in data.select_dtypes("category")):
            raise ValueError(f"the term {call!r} would take the codes of categories for numbers")
    if "Intercept" not in matrix:
        raise ValueError("formula must keep the intercept")
    terms = pd.DataFrame(matrix.to_numpy(float), frame.index, matrix.columns).drop(columns="Intercept")
    for name in terms:
        if spoilt := terms.index[~np.isfinite(terms[name])].tolist():
            raise ValueError(f"the term {name!r} is NaN or infinite, first for area {spoilt[0]!r}")
    return terms


def _mentions(formula: str, name: str) -> bool:
    return re.search(rf"(?<![\w.]){re.escape(name)}(?!\w)", formula) is not None


def _covariate(column: pd.Series) -> pd.Series:
    """Text and categories become indicator columns, whatever pandas stores them as."""
    if missing := column.index[column.isna()].tolist():
        raise ValueError(f"the covariate {column.name!r} is missing (NaN), first for area {missing[0]!r}")
    if len({isinstance(value, str) for value in column}) > 1:
        raise ValueError(f"the covariate {column.name!r} mixes text with numbers")
    if is_categorical(column):
        return column.astype("category").cat.remove_unused_categories()
    numbers = column.infer_objects()
    if numbers.dtype.kind not in "biuf":
        raise ValueError(f"the covariate {column.name!r} must hold numbers, text or categories, not {numbers.dtype}")
    # Products of small integer types would overflow.
    return numbers.astype({"b": bool, "f": float}.get(numbers.dtype.kind, np.int64))


def _check_estimable(terms: pd.DataFrame) -> None:
    areas, coefficients = len(terms), terms.shape[1] + 1
    if areas < coefficients + 2:
        raise ValueError(
            f"too few areas: {areas} have a sample, and {coefficients} coefficient(s) need {coefficients + 2}"
            + (f". The terms are {', '.join(terms.columns[:6])}" if coefficients > 1 else "")
            + (" and more" if coefficients > 7 else "")
        )
    values = terms.to_numpy()
    if (is_flat := is_constant(values)).any():
        raise ValueError(
            f"the term {terms.columns[is_flat][0]!r} is constant over the sampled areas, and so collinear with the "
            "intercept. Each category needs a sampled area"
        )
    # The diagonal of R is what each column adds to those before it.
    added = np.abs(np.diag(np.linalg.qr((values - values.mean(axis=0)) / values.std(axis=0), mode="r")))
    if (is_collinear := added < 1e-6 * np.sqrt(areas)).any():
        raise ValueError(
            f"the term {terms.columns[is_collinear][0]!r} is collinear with the other terms over the sampled areas"
        )
