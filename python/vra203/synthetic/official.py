"""The determinations of four years before, in the layout of the Bureau's 2016 file of determined areas."""

import csv
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from vra203.project import read_seed
from vra203.synthetic.census import COUNTS, TRIBAL_LEVELS
from vra203.synthetic.communities import HISPANIC
from vra203.synthetic.designs import TOWNS_PER_STATE
from vra203.synthetic.files import appearing_whole
from vra203.synthetic.heritage import FIRST_ASIAN_GROUP
from vra203.synthetic.names import full_name
from vra203.synthetic.public_tables import MARGIN_FACTOR, round_as_published

_ILLITERACY_RATE_2016 = 0.0131
_KEY = ["area_level", "area_id", "lmg_code"]
_FIELDS = dict(zip(COUNTS, ("POP", "VAPOP", "VACIT", "VACLEP", "ILLIT"), strict=True))
_FIGURES = [prefix + field for field in (*_FIELDS.values(), "LEPPCT", "ILLRAT") for prefix in ("", "M")]
_FLAGS = ["FLAG10", "FLAG5", "FLAG_EDU", "FLAG_ST", "FLAG_JUR", "FLAG_AI", "FLAG_COV"]
_LEVELS = {"state": (2, "State"), "county": (3, "County"), "mcd": (4, "MCD"), "aia": (5, "AIAN"), "anrc": (7, "ANRC")}
_SUPPRESSED_BELOW = 30

# Changes over four years on the log scale. Between the real tabulations for 2010-2014 and 2015-2019, large counties'
# Hispanic citizens grew by 0.21, with a standard deviation of 0.12 that includes sampling error.
_GROWTH = {"hispanic": 0.16, "asian": 0.14, "aian": 0.04, "others": 0.015}
_GROWTH_SPREAD, _OTHERS_SPREAD = 0.085, 0.03
_RATE_CHANGES = {"lep_citizens": (-0.05, 0.09), "illiterate_lep_citizens": (-0.05, 0.15)}
_STATE_SHARE_OF_DRIFT = 0.25


def write_official(totals: pd.DataFrame, parts: pd.DataFrame, path: Path, rng: np.random.Generator) -> None:
    """Wind the true totals back, add estimation error, apply the law and write the covered rows."""
    in_town_state = totals.area_id.str[:2].astype(int).isin(TOWNS_PER_STATE)
    is_determined = totals.area_level.isin(["mcd", *TRIBAL_LEVELS]) | ((totals.area_level == "county") & ~in_town_state)
    estimates = _add_states(_estimate(_wind_back(totals[is_determined].reset_index(drop=True), rng), rng))
    covered, links = _determine(estimates, parts)

    names = {int(row["lmg_code"]): row["official_name"] for row in read_seed("language_groups")}
    bases = estimates.drop_duplicates(["area_level", "area_id"]).set_index(["area_level", "area_id"])
    rows = []
    for row in covered.itertuples():
        rows.append(_record(row.area_level, row.area_id, row.lmg_code, names[row.lmg_code]) | _figures(row))
    for row in links.itertuples():
        record = _record(row.holder_level, row.jurisdiction, row.lmg_code, names[row.lmg_code]) | _figures(row)
        tribal = _record(row.area_level, row.area_id, row.lmg_code, "")
        record |= {"LEVCODE": tribal["LEVCODE"] + 1, "LEVEL": f"{tribal['LEVEL']}/Juris"}
        rows.append(record | {"AIAN": tribal["AIAN"], "ANRC": tribal["ANRC"]})
    for level, area in covered[["area_level", "area_id"]].drop_duplicates().itertuples(index=False):
        total = (3, "American Indian alone or in combination") if level in TRIBAL_LEVELS else (1, "Total Population")
        base = bases.base_citizens.get((level, area), 0)
        citizens, margin = round_as_published(np.array([base, MARGIN_FACTOR * np.sqrt(base)])).tolist()
        rows.append(_record(level, area, *total) | {"VACIT": citizens, "MVACIT": margin})

    rows.sort(key=lambda row: [row[field] for field in ("LEVCODE", "ST", "CNTY", "MCD", "AIAN", "ANRC", "LANCOUNT")])
    header = list(_record("aia", "0000", 0, ""))
    with appearing_whole(path) as partial, partial.open("w", encoding="latin-1", newline="") as file:
        csv.writer(file, lineterminator="\n").writerow(header)
        for record in rows:
            file.write(",".join(_quoted(field, record[field]) for field in header) + "\n")


def _wind_back(totals: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """The counts four years earlier: a common trend, and a drift by state and by area."""
    state = pd.factorize(totals.area_id.str[:2] + totals.lmg_code.astype(str))[0]

    def drift(spread: float) -> np.ndarray:
        shared = rng.standard_normal(state.max() + 1)[state] * np.sqrt(_STATE_SHARE_OF_DRIFT)
        return spread * (shared + rng.standard_normal(len(totals)) * np.sqrt(1 - _STATE_SHARE_OF_DRIFT))

    is_hispanic = totals.lmg_code == HISPANIC
    growth = np.select(
        [is_hispanic, totals.lmg_code >= FIRST_ASIAN_GROUP], [_GROWTH["hispanic"], _GROWTH["asian"]], _GROWTH["aian"]
    )
    earlier, factor = totals.copy(), np.exp(-growth - drift(_GROWTH_SPREAD))
    for count in COUNTS:
        if count in _RATE_CHANGES:
            trend, spread = _RATE_CHANGES[count]
            factor = factor * np.exp(-trend - drift(spread))
        earlier[count] = totals[count] * factor

    area = pd.factorize(totals.area_level + totals.area_id)[0]
    members_now, members_then = (np.bincount(area, table.citizens)[area] for table in (totals, earlier))
    others = np.maximum(totals.base_citizens - members_now, 0)
    others *= rng.lognormal(-_GROWTH["others"], _OTHERS_SPREAD, area.max() + 1)[area]
    # Persons in several groups make the members' sum exceed the base where nearly everyone is a member.
    counted_once = np.minimum(totals.base_citizens / np.maximum(members_now, 1), 1)
    return earlier.assign(base_citizens=others + members_then * counted_once)


def _estimate(truth: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Add the error of a five-year estimate, keeping the counts nested, and give each count its variance."""
    # Near the margins of LEP citizens in the real 2016 file: 2 root N in a village, 5 in a large county.
    dispersion = (0.75 * np.clip(truth.base_citizens, 200, 1e6) ** 0.14) ** 2
    # The part of a count outside the next one gets its own error. Controls steady all but the LEP parts.
    dispersions = dispersion.to_numpy()[:, None] * np.array([0.1, 0.1, 0.3, 1, 1])
    counts = np.minimum.accumulate(truth[COUNTS].to_numpy(), axis=1)
    layers = rng.gamma(np.abs(np.diff(counts, append=0)) / dispersions, dispersions)
    estimates = truth.copy()
    estimates[COUNTS] = layers[:, ::-1].cumsum(axis=1)[:, ::-1]
    estimates[[f"{count}_variance" for count in COUNTS]] = (layers * dispersions)[:, ::-1].cumsum(axis=1)[:, ::-1]
    largest = estimates.groupby(["area_level", "area_id"]).citizens.transform("max")
    return estimates.assign(base_citizens=np.maximum(estimates.base_citizens, largest))


def _add_states(estimates: pd.DataFrame) -> pd.DataFrame:
    """A state is the sum of its jurisdictions."""
    jurisdictions = estimates[~estimates.area_level.isin(TRIBAL_LEVELS)]
    in_states = jurisdictions.assign(area_level="state", area_id=jurisdictions.area_id.str[:2])
    bases = in_states[~jurisdictions.area_id.duplicated()].groupby("area_id").base_citizens.sum()
    states = in_states.groupby(_KEY, as_index=False).sum()
    return pd.concat([states.assign(base_citizens=states.area_id.map(bases)), estimates], ignore_index=True)


def _determine(estimates: pd.DataFrame, parts: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The covered rows with their flags, and the qualifying tribal rows once for each jurisdiction they cover."""

    def qualifies(rows: pd.DataFrame) -> pd.Series:
        return (rows.lep_citizens > 0.05 * rows.base_citizens) & _is_illiterate_enough(rows)

    tribal = estimates[estimates.area_level.isin(TRIBAL_LEVELS) & qualifies(estimates)]
    links = tribal.merge(parts[["area_level", "area_id", "jurisdiction"]].drop_duplicates())
    links = links.assign(holder_level=np.where(links.jurisdiction.str.len() > 5, "mcd", "county"))
    reached = links[["holder_level", "jurisdiction", "lmg_code"]].drop_duplicates().set_axis(_KEY, axis=1)
    rows = estimates.merge(reached.assign(is_reached=1), how="outer")
    rows = rows.fillna(dict.fromkeys(rows.columns.difference(_KEY), 0))

    is_state, is_tribal = rows.area_level == "state", rows.area_level.isin(TRIBAL_LEVELS)
    is_jurisdiction = ~is_state & ~is_tribal
    state_and_group = rows.area_id.str[:2] + "/" + rows.lmg_code.astype(str)
    in_covered_state = ~is_tribal & state_and_group.isin(state_and_group[is_state & qualifies(rows)])
    meets_count = rows.lep_citizens > 10_000
    on_own = qualifies(rows) | (is_jurisdiction & meets_count & _is_illiterate_enough(rows))
    by_state = in_covered_state & (rows.lep_citizens >= 0.05 * rows.base_citizens) & (rows.lep_citizens > 0)
    is_covered = on_own | by_state | (rows.is_reached == 1)

    def flag(holds: pd.Series, applies: pd.Series | bool = True) -> np.ndarray:
        return np.where(applies, np.where(holds, "1", "0"), " ")

    rows = rows.assign(
        FLAG10=flag(meets_count, is_jurisdiction),
        FLAG5=flag(rows.lep_citizens > 0.05 * rows.base_citizens),
        FLAG_EDU=flag(_is_illiterate_enough(rows)),
        FLAG_ST=flag(by_state, in_covered_state),
        FLAG_JUR=flag(on_own, is_jurisdiction),
        FLAG_AI=flag(is_tribal | (rows.is_reached == 1), ~is_state),
        FLAG_COV=flag(is_covered, ~is_tribal),
    )[is_covered]
    return rows, links.merge(rows[[*_KEY, *_FLAGS]])


def _is_illiterate_enough(rows: pd.DataFrame) -> pd.Series:
    return rows.illiterate_lep_citizens > _ILLITERACY_RATE_2016 * rows.lep_citizens


def _record(level: str, area: str, group: int, language: str) -> dict[str, Any]:
    """A row of the file with its figures and flags blank."""
    code, name = _LEVELS[level]
    return {
        "LEVCODE": code,
        "LEVEL": name,
        "GEOID": area,
        "AIAN": area if level == "aia" else "0000",
        "ANRC": area if level == "anrc" else "00000",
        "ST": "00" if level in TRIBAL_LEVELS else area[:2],
        "CNTY": area[2:] if level == "county" else "000",
        "MCD": area[2:] if level == "mcd" else "NNNNN",
        "LANCOUNT": group,
        "NAMELSAD": full_name(level, area),
        "LANGUAGE": language.replace("—", "-"),
        **dict.fromkeys(_FIGURES, ""),
        **dict.fromkeys(_FLAGS, " "),
        "SYNTHETIC": 1,
    }


def _figures(row: Any) -> dict[str, Any]:
    """Flags from the unrounded estimates; percentages from the rounded ones, as in the real file."""
    figures = {name: getattr(row, name) for name in _FLAGS}
    if row.voting_age < _SUPPRESSED_BELOW:
        return figures
    margins = {count: MARGIN_FACTOR * np.sqrt(getattr(row, f"{count}_variance")) for count in COUNTS}
    for count, field in _FIELDS.items():
        figures[field], figures[f"M{field}"] = round_as_published(np.array([getattr(row, count), margins[count]]))
    base = round_as_published(np.array(row.base_citizens))
    figures["LEPPCT"] = f"{100 * figures['VACLEP'] / base:.4f}"
    figures["MLEPPCT"] = f"{100 * margins['lep_citizens'] / row.base_citizens:.4f}"
    if figures["VACLEP"]:
        rate = row.illiterate_lep_citizens / row.lep_citizens
        figures["ILLRAT"] = f"{100 * figures['ILLIT'] / figures['VACLEP']:.4f}"
        figures["MILLRAT"] = f"{100 * margins['illiterate_lep_citizens'] * np.sqrt(1 - rate) / row.lep_citizens:.4f}"
    return figures


def _quoted(field: str, value: object) -> str:
    return str(value) if field in (*_FIGURES, "LANCOUNT", "SYNTHETIC") else f'"{value}"'
