"""Made-up tables and complete lists of two periods, five years apart, for real counties and towns.

The persons are drawn from a known truth, and nothing here uses the forecast's own code or ratios. As at the Bureau, one
sample gives both a period's tables and its list, whose model draws each LEP rate toward the state's.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from vra203.load.census.official import read_official
from vra203.project import read_seed, render_sql
from vra203.published import open_warehouse

STATES = ("04", "05", "08", "13", "17", "20", "25", "31", "34", "37", "48", "53")
WEIGHT = 18
# By `lmg_code`: the LANCOUNT, the line of B02018 in each period, and the usual LEP citizens per person.
ASIAN = {59: (61, {2019: 7, 2024: 2}, 0.26), 64: (66, {2019: 12, 2024: 5}, 0.13), 70: (75, {2019: 22, 2024: 19}, 0.33)}
# By tribal area: its county in Arizona, and the LEP Apache of its 2,000 adult citizens in each period.
TRIBAL_AREAS = {
    "3355": ("007", {2019: 80, 2024: 240}),
    "1140": ("017", {2019: 70, 2024: 70}),
    "1505": ("005", {2019: 600, 2024: 580}),
}
_LIST_NAMES = {2019: "Sec203_PUF_made_up_2015-2019.csv", 2024: "next_2020-2024.csv"}


def write_files(folder: Path, seed: int = 1) -> list[object]:
    """The arguments of a forecast of the second list, which is in `next_list(folder)`."""
    folder.mkdir(parents=True, exist_ok=True)
    rng, arguments = np.random.default_rng(seed), []
    truth = _truth(rng)
    for year in (2019, 2024):
        sample = _sample(truth, rng)
        pd.concat([_official(sample), _tribal_rows(year)]).to_csv(folder / _LIST_NAMES[year], index=False)
        for option, name, table in _tables(sample, year):
            table.round().to_csv(path := folder / f"{name}_{year - 4}-{year}.csv", index_label="GEO_ID")
            arguments += [option, path]
        truth = _five_years_on(truth, rng)
    return [*arguments, "--official", folder / _LIST_NAMES[2019]]


def next_list(folder: Path) -> Path:
    return folder / _LIST_NAMES[2024]


def _truth(rng: np.random.Generator) -> pd.DataFrame:
    rows = [
        (row["county_id"], "") for row in read_seed("counties") if row["first_year"] == "2010" and not row["last_year"]
    ]
    rows += [(row["county_id"], row["town_id"][2:]) for row in read_seed("towns") if not row["last_year"]]
    ids = [f"0{'6' if town else '5'}00000US{county}{town}" for county, town in rows if county[:2] in STATES]
    truth = pd.DataFrame({"state": [geo_id[9:11] for geo_id in ids]}, ids)
    states = truth.state.map(dict(zip(STATES, rng.normal(0, 0.25, len(STATES)), strict=True)))
    truth["base"] = np.exp(rng.normal(10, 1.3, len(ids))).clip(300, 2e6)
    truth["hispanic"] = truth.base / (1 + np.exp(-rng.normal(-2.3, 1.2, len(ids))))
    truth["rate"] = (0.22 * np.exp(states + rng.normal(0, 0.3, len(ids)))).clip(upper=0.7)
    truth["spanish"] = np.exp(rng.normal(-0.1, 0.08, len(ids))).clip(max=1)
    for code, (_, _, ratio) in ASIAN.items():
        truth[f"persons_{code}"] = truth.base * np.exp(rng.normal(-5, 1.5, len(ids))).clip(max=0.35)
        truth[f"ratio_{code}"] = (ratio * np.exp(rng.normal(0, 0.3, len(ids)))).clip(max=0.6)
    return truth


def _five_years_on(truth: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    def moved(name: str, trend: float, spread: float) -> pd.Series:
        return truth[name] * np.exp(rng.normal(trend, spread, len(truth)))

    changes = {
        "base": moved("base", 0.03, 0.03),
        "hispanic": moved("hispanic", 0.17, 0.1),
        "rate": moved("rate", -0.1, 0.1),
    }
    for code in ASIAN:
        changes |= {
            f"persons_{code}": moved(f"persons_{code}", 0.15, 0.2),
            f"ratio_{code}": moved(f"ratio_{code}", 0, 0.1),
        }
    return truth.assign(**changes).assign(hispanic=lambda new: np.minimum(new.hispanic, 0.95 * new.base))


def _sample(truth: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    sample = truth[["state", "base"]].assign(hispanic=rng.poisson(truth.hispanic / WEIGHT))
    sample["lep_2"] = rng.binomial(sample.hispanic, truth.rate.clip(upper=1))
    strangers = rng.poisson(0.001 * (truth.base - truth.hispanic) / WEIGHT)
    sample["spanish"] = rng.binomial(sample.lep_2, truth.spanish) + strangers
    for code in ASIAN:
        sample[f"persons_{code}"] = rng.poisson(truth[f"persons_{code}"] / WEIGHT)
        sample[f"lep_{code}"] = rng.binomial(sample[f"persons_{code}"], truth[f"ratio_{code}"].clip(upper=1))
    sample["base"] = np.maximum(sample.base, WEIGHT * sample.hispanic)
    return sample


def _tables(sample: pd.DataFrame, year: int) -> list[tuple[str, str, pd.DataFrame]]:
    def table(name: str, lines: dict[int, pd.Series | int]) -> tuple[str, str, pd.DataFrame]:
        estimates = pd.DataFrame(lines, sample.index)
        cells = {"E": estimates, "M": 1.645 * np.sqrt(WEIGHT * (estimates + 3))}
        return (
            "--tables",
            name,
            pd.DataFrame({f"{name}_{line:03}{kind}": cells[kind][line] for line in lines for kind in "EM"}),
        )

    persons = {lines[year]: WEIGHT * sample[f"persons_{code}"] for code, (_, lines, _) in ASIAN.items()}
    _, _, spanish = table("B16008", {11: sample.base, 15: WEIGHT * sample.spanish, 29: 0, 33: 0})
    taiwanese = {20 if year == 2019 else 8: 0}
    cvap = {"cvap": sample.base, "cvap_hisp": WEIGHT * sample.hispanic, "cvap_asian": 0.55 * sum(persons.values())}
    return [
        ("--tables", "B16008", pd.concat([spanish, _tribal_table(year)]).fillna(0)),
        table("B02018", persons | taiwanese),
        ("--cvap", "cvap", pd.DataFrame(cvap).rename(lambda geo_id: geo_id[9:])),
    ]


def _tribal_table(year: int) -> pd.DataFrame:
    rows = {
        f"2500000US{code}": {"B16008_011E": 2000, "B16008_018E": lep[year], "B16008_018M": 3 * lep[year] ** 0.5}
        for code, (_, lep) in TRIBAL_AREAS.items()
    }
    return pd.DataFrame.from_dict(rows, orient="index").assign(B16008_036E=0, B16008_036M=0)


def _tribal_rows(year: int) -> pd.DataFrame:
    """Each area has rows for its total and its group, and the same again under its county."""
    rows = []
    for code, (county, lep) in TRIBAL_AREAS.items():
        flag = int(lep[year] > 100)
        group = {"LANCOUNT": 4, "VACLEP": lep[year], "MVACLEP": 25, "ILLRAT": 15, "MILLRAT": 3, "FLAG_EDU": 1}
        for place in ({"ST": 0, "CNTY": 0}, {"ST": 4, "CNTY": county}):
            area = place | {"AIAN": code, "ANRC": 0, "MCD": 0, "VACIT": 2000}
            rows += [area | {"LANCOUNT": 3}, area | group | {"FLAG5": flag, "FLAG_AIAN": flag}]
    return pd.DataFrame(rows).convert_dtypes()


def _official(sample: pd.DataFrame) -> pd.DataFrame:
    ids = sample.index.str[9:]
    is_town = ids.str.len() > 5
    place = pd.DataFrame(
        {
            "AIAN": 0,
            "ANRC": 0,
            "ST": sample.state,
            "CNTY": ids.str[2:5].where(~is_town, "0"),
            "MCD": ids.str[5:].where(is_town, "0"),
        }
    )
    rows = [place.assign(LANCOUNT=1, VACIT=sample.base.round())]
    for code, lancount in {2: 2, **{code: lancount for code, (lancount, _, _) in ASIAN.items()}}.items():
        size, lep = sample["hispanic" if code == 2 else f"persons_{code}"], sample[f"lep_{code}"]
        usual = lep.groupby(sample.state).transform("sum") / size.groupby(sample.state).transform("sum")
        prior = 1.5 * np.sqrt(size) + 1e-9
        count = (WEIGHT * size * (lep + prior * usual) / (size + prior) / 5).round() * 5
        by_count, by_share = count > 10_000, count > 0.05 * sample.base
        is_covered = ((by_count | by_share) & ((sample.state == "25") == is_town)).astype(int)
        rows.append(
            place.assign(
                LANCOUNT=lancount,
                POP=WEIGHT * size if code != 2 else None,
                VACIT=WEIGHT * size * (1 if code == 2 else 0.7),
                VACLEP=count,
                MVACLEP=(1.645 * np.sqrt(WEIGHT * 0.6 * (count + 3))).round(),
                ILLRAT=9,
                MILLRAT=2,
                FLAG10=by_count.astype(int),
                FLAG5=by_share.astype(int),
                FLAG_EDU=1,
                FLAG_JURIS=is_covered,
                FLAG_COV=is_covered,
            )[size > 0]
        )
    blank = dict.fromkeys(("MVACIT", "ILLIT", "LEPPCT", "FLAG_ST", "FLAG_AIAN"))
    return pd.concat(rows).assign(**blank).round().convert_dtypes()


_SCORES = """
    with truth as (
        select area_level, area_id, lmg_code, lep_citizens as official, is_covered as is_listed from next_list
    ),
    tables as (
        select *, value * sum(official) over (partition by lmg_code) / sum(value) over (partition by lmg_code) as scaled
        from raw_tables join truth using (area_id, lmg_code)
    ),
    contenders as (
        select 'forecast' as contender, area_id, lmg_code, lep_citizens, lep_citizens_se from estimates
        union all select 'the table alone', area_id, lmg_code, if(lmg_code = 2, value, scaled), null from tables
        union all select 'the list alone', area_id, lmg_code, lep_citizens, null from official_estimates
    ),
    judged as (
        select *, if(lmg_code = 2, 'Hispanic', 'Asian') as family,
            coalesce(lep_citizens, 0) as figure, figure > least(10000, 0.05 * base_citizens) as is_called,
            abs(figure / official - 1) as error, (abs(figure - official) <= 1.645 * lep_citizens_se)::integer as holds
        from truth semi join (from areas where is_jurisdiction) using (area_level, area_id)
        join (select distinct area_id, base_citizens from next_list) using (area_id)
        cross join (select distinct contender from contenders) left join contenders using (contender, area_id, lmg_code)
    )
    select coalesce(family, 'both') as family, contender, count_if(is_listed) as listed,
        {{ score_columns('is_called', 'is_listed') }},
        median(error) filter (official >= 100) as median_error,
        avg(holds) filter (is_listed) as covered_intervals, avg(holds) filter (not is_listed) as uncovered_intervals
    from judged group by contender, rollup (judged.family) order by all
"""


def score(results: Path, folder: Path) -> pd.DataFrame:
    """Against the second list. B02018 alone is given the best single ratio for each group, with hindsight."""
    spanish, persons = (pd.read_csv(folder / f"{name}_2020-2024.csv", index_col=0) for name in ("B16008", "B02018"))
    values = {2: spanish.B16008_015E} | {
        code: persons[f"B02018_{lines[2024]:03}E"] for code, (_, lines, _) in ASIAN.items()
    }
    raw = pd.concat(values, names=["lmg_code", "geo_id"]).rename("value").reset_index()
    raw["area_id"] = [geo_id[9:] if geo_id[1] == "5" else geo_id[9:11] + geo_id[14:] for geo_id in raw.geo_id]
    with open_warehouse(results) as connection:
        connection.register("next_list", read_official(next_list(folder)).tables["official"])
        connection.register("raw_tables", raw)
        return connection.sql(render_sql(_SCORES)).df().set_index(["family", "contender"])
