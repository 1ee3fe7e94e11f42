"""A user's own tiers of the Dirichlet-multinomial model, in the layout of the seed `model_ladder`."""

from pathlib import Path

import pandas as pd
import yaml  # type: ignore[import-untyped, unused-ignore]

from vra203.load.census.sheet import Sheet
from vra203.load.formats.header import Vocabulary, normalise
from vra203.load.relations import Reading, from_frame
from vra203.load.wording import listed, shown
from vra203.project import PROJECT_DIRECTORY

_TERMS = ("citizenship_covariates", "lep_covariates")
_FAMILIES = {"jurisdiction": ("hispanic", "asian", "aian"), "tribal_area": ("aian",)}
_NUMBERS = ("step", "minimum_areas", "minimum_sample_size")
_VOCABULARY = Vocabulary.of(" ".join(_NUMBERS), f"area_kind family model_tier {' '.join(_TERMS)}")
# Other methods and the forecast give these as `model_tier`.
_TAKEN = ("direct", "empirical_bayes", "eblup", "published_tables", "county_rate", "official_list")


def read_ladder(path: Path, area_covariates: Reading | None) -> Reading:
    sheet = Sheet.read(path, _VOCABULARY)

    def words(name: str) -> pd.Series:
        return sheet.texts(sheet.require(name)).fillna("").str.lower().astype(object)

    tiers = pd.DataFrame({name: words(name) for name in ("area_kind", "family", "model_tier")})
    tiers = tiers.assign(**{name: sheet.codes(sheet.require(name), 10**6, required=True) for name in _NUMBERS})
    sheet.refuse(~tiers.area_kind.isin(_FAMILIES), "AREAKIND", "is neither jurisdiction nor tribal_area. Correct it.")
    is_known = pd.Series([row.family in _FAMILIES[row.area_kind] for row in tiers.itertuples()], tiers.index)
    sheet.refuse(~is_known, "FAMILY", "is not hispanic, asian or aian, or for tribal areas aian. Correct it.")
    is_name = tiers.model_tier.str.fullmatch(r"[a-z0-9_]{1,40}").astype(bool) & ~tiers.model_tier.isin(_TAKEN)
    sheet.refuse(~is_name, "MODELTIER", f"cannot name a tier. Use letters, digits and _, and none of {listed(_TAKEN)}.")
    for name in ("step", "model_tier"):
        sheet.refuse_repeats(tiers[["area_kind", "family", name]], f"the area_kind, family and {name}")

    values = area_covariates.tables["area_covariates"]["covariate"].to_pandas() if area_covariates else pd.Series()
    given, built_in, used = {normalise(name): name for name in values.unique()}, _built_in_terms(), set()
    for column in _TERMS:
        terms = words(column).str.replace(r"[,;+]", " ", regex=True).str.split().map(dict.fromkeys)
        for row, term in ((row, term) for row, own in terms.items() for term in own):
            if problem := _problem(term, built_in, given, tiers.area_kind[row]):
                raise sheet.error(row, normalise(column), f"{shown(term)} {problem}")
            used.add(given.get(normalise(term)))
        tiers[column] = terms.map(" ".join)
    counts = values.value_counts()
    notes = [
        f"The covariate {name} is blank in {area_covariates.row_counts[0] - counts[name]:,} areas, which take its mean."
        for name in sorted(filter(None, used))
        if area_covariates and counts[name] < area_covariates.row_counts[0]
    ]
    return Reading({"model_ladder": from_frame("model_ladder", tiers)}, [sheet.row_count], notes=notes)


def _problem(term: str, built_in: list[str], given: dict[str, str], area_kind: str) -> str | None:
    if normalise(term) not in given:
        choices = f"The built-in ones are {built_in[0]} to {built_in[-1]}, and the intercept is always there."
        others = (
            f"--area-covariates has {listed(given.values(), 20)}." if given else "Give others with --area-covariates."
        )
        return None if term in built_in else f"is not a covariate. {choices} {others}"
    if term in built_in:
        return "is both a built-in covariate and a column of --area-covariates. Rename the column."
    if area_kind == "tribal_area":
        return "is a column of --area-covariates, which has no rows for tribal areas. Remove it from this tier."
    return None


def _built_in_terms() -> list[str]:
    """The columns of the table `covariates`, after its key."""
    contract = PROJECT_DIRECTORY / "models" / "marts" / "diagnostics" / "covariates.yml"
    columns = yaml.safe_load(contract.read_text(encoding="utf-8"))["models"][0]["columns"]
    return [column["name"] for column in columns if column["data_type"] == "double"]
