"""The result of `estimate_rates`, and its printed summary."""

from dataclasses import dataclass

import pandas as pd

_TITLES = {
    "beta_binomial": "beta-binomial regression, with coefficients on the logit scale",
    "fay_herriot": "Fay-Herriot (REML), with coefficients on the scale 2*arcsin(sqrt(p))",
}
_MEANINGS = {
    "persons": "sampled persons",
    "sampled_areas": "areas in the sample",
    "unsampled_areas": "areas out of the sample, which get the regression's rate",
    "areas_at_0_or_1": "direct rates of 0 or 1, whose direct_se of 0 is no certainty",
    "design_effect": "sampled persons over their effective number",
    "concentration": "M: how many effective persons the regression is worth",
    "tau2": "variance of the area effects",
    "log_likelihood": "for comparing formulas within one method",
    "aic": "lower is better",
    "bic": "lower is better",
    "r_squared": "share of the true variance between areas that the terms explain",
    "normality_p_value": "small if the residuals do not have the model's shape",
    "direct_mean": "overall rate of the sampled areas",
    "model_mean": "the same from the estimates",
    "bias_p_value": "small if those two differ beyond chance",
    "brown_p_value": "small if the estimates stray from the direct rates",
    "correlation": "of the regression's rates with the direct ones",
    "variance_reduction": "share of the direct variance that the model removes",
}


@dataclass(frozen=True, repr=False, eq=False)
class RateEstimates:
    """`table` has each area's rates, and `details` the steps to them. Printing gives `coefficients` and `checks`."""

    outcome: str
    method: str
    table: pd.DataFrame
    details: pd.DataFrame
    coefficients: pd.DataFrame
    checks: pd.Series

    def __repr__(self) -> str:
        errors = self.table.loc[self.table.sample_size > 0, ["sample_size", "direct_se", "se", "cv"]]
        quartiles = errors.describe().loc[["min", "25%", "50%", "75%", "max"]].T
        checks = [f"{name:<18} {_number(value):>10}  {_MEANINGS[str(name)]}" for name, value in self.checks.items()]
        return "\n\n".join(
            [
                f"Rates of {self.outcome} by {self.table.index.name}: {_TITLES[self.method]}",
                "Coefficients\n" + self.coefficients.to_string(float_format=_number),
                "\n".join(["Checks", *checks]),
                "Sampled areas\n" + quartiles.to_string(float_format=_number),
            ]
        )


def _number(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 1e4 else f"{value:.4g}"
