"""One county's tracts and precincts with a known truth, as a survey's tables would give them.

Nothing here is the product's model: rates are log-normal by block, and whole households are sampled.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from vra203.published import open_warehouse

COUNTY, PLACE = "48201", "Harris County, TX"
_BLOCKS_PER_TRACT, _BLOCKS_PER_PRECINCT = 12, 7
_WEIGHT, _LEP_PER_HOUSEHOLD = 14, 1.5
# The lines of C16001 that are made up, and each one's part of the languages other than Spanish.
LINES = {26: ("1960", 0.5), 23: ("1970+2000+2050", 0.3), 35: ("4500", 0.2)}


def true_blocks(tracts: int, rng: np.random.Generator) -> pd.DataFrame:
    tract = np.repeat(np.arange(tracts), _BLOCKS_PER_TRACT)

    def varying(between: float, within: float) -> np.ndarray:
        return np.exp(rng.normal(0, between, tracts)[tract] + rng.normal(0, within, len(tract)))

    blocks = pd.DataFrame({"area_id": [f"{COUNTY}{1000 + number:04}00" for number in tract]})
    blocks["block"] = blocks.area_id + [str(1000 + position % _BLOCKS_PER_TRACT) for position in range(len(tract))]
    blocks["precinct"] = [f"P-{position // _BLOCKS_PER_PRECINCT:04}" for position in range(len(tract))]
    blocks["citizens"] = (220 * varying(0.35, 0.6)).round()
    for race, usual in (("hispanic", 0.12), ("asian", 0.05)):
        odds = usual * varying(0.9, 0.5)
        blocks[race] = blocks.citizens * odds / (1 + odds)
    blocks["1200"] = np.minimum(0.15 * varying(0.45, 0.4), 0.9) * blocks.hispanic
    blocks["other"] = np.minimum(0.25 * varying(0.45, 0.4), 0.9) * blocks.asian + 0.002 * blocks.citizens
    mixes = rng.dirichlet([3 * part for _, part in LINES.values()], tracts)[tract]
    return blocks.assign(**{code: blocks["other"] * mixes[:, i] for i, (code, _) in enumerate(LINES.values())})


def _sampled(truth: pd.Series, rng: np.random.Generator) -> tuple[pd.Series, pd.Series]:
    """An estimate and its 90% margin, which is 12 for a zero."""
    households = rng.poisson(truth / (_WEIGHT * _LEP_PER_HOUSEHOLD))
    weights = [
        _WEIGHT * rng.lognormal(-0.08, 0.4, n) * (1 + rng.poisson(_LEP_PER_HOUSEHOLD - 1, n)) for n in households
    ]
    margins = [max(1.645 * np.sqrt((own**2).sum()), 12) for own in weights]
    return pd.Series([round(own.sum()) for own in weights], truth.index), pd.Series(margins, truth.index).round()


def write_files(folder: Path, tracts: int = 786, seed: int = 1) -> list[object]:
    """Returns the arguments of `vra203 tracts`. The truth is in `truth.csv`."""
    rng = np.random.default_rng(seed)
    folder.mkdir(parents=True, exist_ok=True)
    (blocks := true_blocks(tracts, rng)).to_csv(folder / "truth.csv", index=False)
    truth = blocks.groupby("area_id").sum(numeric_only=True)
    sampled = {name: _sampled(truth[name], rng) for name in ("1200", "other")}
    # C16001 counts children and non-citizens too, whose part differs by tract and language.
    sampled |= {
        code: _sampled(truth[code] * 1.6 * rng.lognormal(0, 0.3, len(truth)), rng) for code, _ in LINES.values()
    }
    zero = (pd.Series(0, truth.index), 12)
    tables = {
        "b16008": {11: (truth.citizens, 300), 15: sampled["1200"], 18: sampled["other"], 29: zero, 33: zero, 36: zero},
        "c16001": {1: (1.6 * truth.citizens, 400), 5: sampled["1200"]}
        | {line: sampled[LINES[line][0]] if line in LINES else zero for line in range(8, 39, 3)},
    }
    for name, lines in tables.items():
        columns = {
            f"{name.upper()}_{kind}{line:03}": values
            for line, figure in lines.items()
            for kind, values in zip("EM", figure, strict=True)
        }
        table = pd.DataFrame(columns).round().astype(int).assign(SYNTHETIC=1).rename(lambda code: f"1400000US{code}")
        table.to_csv(folder / f"acsdt5y2024-{name}.dat", sep="|", index_label="GEO_ID")
    # The tabulation is of the same sample, so it holds the very persons that the table counted.
    asian = (truth["other"] - 0.002 * truth.citizens) / truth["other"]
    cvap = {
        "cvap": truth.citizens,
        "cvap_hisp": sampled["1200"][0] + _sampled(truth.hispanic - truth["1200"], rng)[0],
        "cvap_asian": (asian * sampled["other"][0]).round() + _sampled(truth.asian - asian * truth["other"], rng)[0],
    }
    pd.DataFrame(cvap).to_csv(folder / "cvap_2020-2024.csv", index_label="GEOID")
    voters = (0.7 * blocks.citizens * rng.lognormal(0, 0.15, len(blocks))).round()
    blocks[["block", "precinct"]].assign(voters=voters).to_csv(folder / "precincts.csv", index=False)
    files = [("--tables", f"acsdt5y2024-{name}.dat") for name in tables]
    files += [("--cvap", "cvap_2020-2024.csv"), ("--precincts", "precincts.csv")]
    return [PLACE, "--offline", *(part for option, name in files for part in (option, folder / name))]


def score(results: Path, folder: Path) -> pd.DataFrame:
    """How often the 90% intervals hold the truth, and the squared error over that of the published figures."""
    blocks, scores = pd.read_csv(folder / "truth.csv", dtype={"area_id": str}), []
    for kind, key in (("tract", "area_id"), ("precinct", "precinct")):
        truth = (
            blocks.groupby(key).sum(numeric_only=True).melt(None, None, "language_code", "truth", ignore_index=False)
        )
        with open_warehouse(results) as connection:
            rows = connection.sql(f"from {kind}_estimates").df().merge(truth.reset_index())
        error = rows.lep_citizens - rows.truth
        published = rows.get("published_lep_citizens", np.nan) - rows.truth
        rows = rows.assign(holds=error.abs() <= 1.645 * rows.lep_citizens_se, ours=error**2, published=published**2)
        means = rows.groupby("language_code")[["holds", "ours", "published"]].mean()
        scores.append(means.assign(kind=kind, squared_error=means.ours / means.published))
    return pd.concat(scores).reset_index().set_index(["kind", "language_code"])[["holds", "squared_error"]]


def alachua_errors(results: Path, data: Path) -> pd.Series:
    """By language, a run's squared error against the next survey, over that of the published figures."""
    later = pd.read_csv(data / "tracts" / "B16008_alachua_2015-2019.csv", index_col="GEO_ID").rename(
        lambda code: code[9:]
    )
    figures = {"1200": later.eval("B16008_015E + B16008_033E"), "other": later.eval("B16008_018E + B16008_036E")}
    with open_warehouse(results) as connection:
        rows = connection.sql("from tract_estimates").df().set_index(["language_code", "area_id"])
    errors = rows[["lep_citizens", "published_lep_citizens"]].sub(pd.concat(figures).reindex(rows.index), axis=0) ** 2
    sums = errors.groupby("language_code").sum()
    return sums.lep_citizens / sums.published_lep_citizens


def write_maps(folder: Path, tracts: int, precincts: int) -> list[object]:
    """Random cells with wandering borders, of about 100 points each. Returns the options that name the two maps."""
    import geopandas
    import shapely

    rng, county = np.random.default_rng(1), shapely.box(230_000, 3_260_000, 310_000, 3_340_000)
    columns = {
        "boundaries": {"GEOID": [f"{COUNTY}{1000 + number:04}00" for number in range(tracts)]},
        "precincts": {"precinct": range(precincts), "voters": rng.integers(200, 2000, precincts)},
    }
    for (name, own), count in zip(columns.items(), (tracts, precincts), strict=True):
        centres = shapely.multipoints(rng.uniform(county.bounds[:2], county.bounds[2:], (count, 2)))
        cells = shapely.segmentize(shapely.intersection(shapely.voronoi_polygons(centres).geoms, county), 50)
        cells = shapely.transform(cells, lambda points: points + 20 * np.sin(points[:, ::-1] / 40))
        geopandas.GeoDataFrame(own, geometry=cells, crs=32615).to_crs(4269).to_file(folder / f"{name}.shp")
    return [part for name in columns for part in (f"--{name}", folder / f"{name}.shp")]
