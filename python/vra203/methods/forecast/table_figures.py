"""Each place's figure from the best of its tables, and the same for the last list with its state held out."""

import numpy as np
import pandas as pd
import pyarrow as pa

from vra203.methods.forecast import Constants, constants_from, other_sample
from vra203.methods.forecast.table_ratios import expected_counts, learn, with_covariates
from vra203.methods.tables import DOMAIN_KEY, FLAG, REAL, TEXT, from_frames
from vra203.stats.count_ratios import own_ratio

_FOLDS = 5
_KEY = list(DOMAIN_KEY)
_COLUMNS = {
    **DOMAIN_KEY,
    **dict.fromkeys(("purpose", "basis"), TEXT),
    **dict.fromkeys(("figure", "sampling_variance", "relative_variance", "date"), REAL),
    **dict.fromkeys(("is_learnt", "shows_trend", "holds_list"), FLAG),
}


def figures_from_tables(indicators: pd.DataFrame, shipped: pd.DataFrame, seed: pd.DataFrame) -> pa.Table:
    constants, doubt = constants_from(seed), constants_from(seed)["coefficient_spread"]
    rows = with_covariates(indicators.sort_values([*_KEY, "indicator", "year", "span"], ignore_index=True), constants)
    lessons = rows[rows.teaches & rows.official_lep_citizens.notna()]
    ratios = learn(lessons, shipped, doubt)
    places = (rows.teaches & rows.official_lep_citizens.notna()).groupby([rows.indicator, rows.family]).transform("sum")
    rows["is_learnt"] = places >= constants["fewest_learning_places"]
    # A shipped ratio may be off for the whole nation, which would pass for a trend. B16008 needs next to none.
    rows["shows_trend"] = rows.is_learnt | (rows.indicator == "spanish_lep_citizens")
    figures = {"forecast": _best(_with_own_ratio(expected_counts(rows, ratios), constants), constants)}
    if len(lessons):
        tested = rows[rows.year.eq(lessons.year.iloc[0]) & rows.span.eq(5)].assign(
            age=0.0, growth=1.0, holds_list=False
        )
        folds = tested.area_id.str[:2].rank(method="dense") % _FOLDS
        # Only the two variances are those of all states. They weigh the places, and are not any place's figure.
        start = shipped.assign(noise=ratios.noise, spread=ratios.spread)
        held_out = pd.concat(
            expected_counts(held, learn(tested[tested.teaches & (folds != fold)], start, doubt, keep_variances=True))
            for fold, held in tested.groupby(folds)
        )
        figures |= {
            "held_out": _best(held_out, constants),
            "shipped": _best(expected_counts(tested, shipped), constants),
        }
    return from_frames((each.assign(purpose=name) for name, each in figures.items()), _COLUMNS)


def _with_own_ratio(rows: pd.DataFrame, constants: Constants) -> pd.DataFrame:
    """A place keeps as much of its miss on the last list as that miss's precision earns."""
    then = rows[rows.official_lep_citizens.notna()]
    own, weight = own_ratio(then.official_lep_citizens, then.expected, then.noise * then.dispersion, then.spread)
    then = then[[*_KEY, "indicator"]].assign(own=own, weight=weight, list_year=then.year)
    # Beside the official figure of its own years, a table says nothing more.
    rows = rows[rows.official_lep_citizens.isna()].merge(then.drop_duplicates([*_KEY, "indicator"]), how="left")
    holds_list = rows.year > rows.list_year + 1
    kept = constants["own_ratio_kept"] * holds_list
    return rows.assign(
        holds_list=holds_list,
        basis=rows.basis.mask(holds_list, rows.basis + ", at the place's own ratio on the last list"),
        expected=rows.expected * (1 + kept * (rows.own.fillna(1) - 1)),
        spread=rows.spread * np.sqrt(1 - kept**2 * rows.weight.fillna(0)),
    )


def _best(rows: pd.DataFrame, constants: Constants) -> pd.DataFrame:
    """The tables of one place come from one sample, so only the most precise of them counts."""
    figure = rows.expected * rows.growth
    # What the table shares with the Bureau's next sample is no error. The blend adds that sample's own.
    dispersion = rows.dispersion * (rows.noise + other_sample(rows.age))
    unseen = np.minimum(dispersion, constants["unseen_share"] * rows.base_citizens)
    size = figure.groupby([rows[name] for name in _KEY]).transform("mean") + unseen
    rows = rows.filter(_COLUMNS).assign(
        figure=figure,
        sampling_variance=dispersion * (figure + unseen),
        relative_variance=rows.spread**2,
        error=dispersion / size + rows.spread**2 + constants["share_walk"] ** 2 * rows.age.abs(),
    )
    return rows.sort_values("error", kind="stable").drop_duplicates(_KEY)
