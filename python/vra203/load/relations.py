"""The columns of the tables in schema `inputs`, which `models/staging/_sources.yml` describes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any

import pyarrow as pa

from vra203.load.wording import fit_to_publish
from vra203.options import FILES, METHODS, OPTIONS, PUBLISHED_TABLES, RunOptions

_TYPES = {
    "smallint": pa.int16(),
    "integer": pa.int32(),
    "bigint": pa.int64(),
    "list": pa.list_(pa.string()),
    "integers": pa.list_(pa.int32()),
    "double": pa.float64(),
    "text": pa.string(),
    "flag": pa.bool_(),
}


def _schema(*groups: str) -> pa.Schema:
    """Each group is a type and then the columns that have it."""
    return pa.schema([(name, _TYPES[group.split()[0]]) for group in groups for name in group.split()[1:]])


_PLACE = ("smallint state county", "integer mcd puma")
SCHEMAS = {
    "survey": _schema(
        "text layout",
        "integer year span",
        "flag is_synthetic has_replicates has_households has_sex has_race has_year_of_entry has_group_codes",
        "flag has_mixed_pumas is_confidential",
    ),
    "files": _schema("text role path", "bigint size_bytes", "text sha256", "bigint row_count", "text package_version"),
    "idle_tags": _schema("text tag"),
    "code_books": _schema("text variable", "smallint code_book"),
    "completeness": _schema("smallint state", "text finding message"),
    "notes": _schema("text message"),
    "area_names": _schema("text area_level area_id area_name"),
    "tribal_areas": _schema("text tribal_level tribal_id", "smallint state county", "integer mcd"),
    "census_counts": _schema(
        *_PLACE,
        "smallint aianhh",
        "integer anrc",
        "smallint lmg1 lmg2 lmg3 lmg4 lmg5 lmg6 lmg7 lmg8 hispanic_group",
        "double voting_age",
    ),
    "area_covariates": _schema(*_PLACE, "text covariate", "double value"),
    "model_ladder": _schema(
        "text area_kind family",
        "integer step",
        "text model_tier",
        "integer minimum_areas minimum_sample_size",
        "text citizenship_covariates lep_covariates",
    ),
    "rule_sets": _schema(
        "text rule_set description",
        "double share_threshold count_threshold share_minimum_count",
        "flag has_illiteracy_test",
        "double tribal_share_threshold",
        "flag has_state_route",
        "text basis",
        "flag is_inclusive",
        "text states jurisdictions languages",
    ),
    "language_rollups": _schema("text language_code rollup_name"),
    "crosswalk": _schema(
        "smallint state",
        "integer puma",
        "smallint puma_vintage county",
        "double puma_fraction county_fraction",
        "flag is_county_filled",
    ),
    "cvap": _schema("text county_id category", "double citizens citizens_se", "integer year"),
    "forecast_states": _schema("smallint state"),
    "place_cvap": _schema("text area_level area_id county_id category", "double citizens citizens_se", "integer year"),
    "table_cells": _schema(
        "text table_id", "integer year span", "text area_level area_id county_id", "integer line", "double estimate se"
    ),
    "official": _schema(
        "integer cycle year",
        "flag is_complete",
        "text area_level area_id area_name",
        "integer lmg_code",
        "double base_citizens citizens citizens_se lep_citizens lep_citizens_se illiterate_lep_citizens",
        "double lep_share illiteracy_rate illiteracy_rate_se population",
        "flag meets_count meets_share meets_illiteracy",
        "flag is_covered_on_own is_covered_by_state is_covered_by_tribal_area is_covered",
    ),
    "official_new_groups": _schema("integer lmg_code", "text lmg_name family"),
    "official_nation": _schema("integer year", "double illiteracy_rate"),
    "official_tribal_links": _schema("text tribal_level tribal_id area_level area_id", "integer lmg_code"),
    "official_tribal_parts": _schema("text tribal_level tribal_id area_level area_id"),
    "official_scope": _schema("list states", "integers groups"),
    "tract_place": _schema(
        "text area_level area_id area_name postal_code weight_column",
        "list county_ids precinct_columns",
        "integer year",
    ),
    "place_tracts": _schema("text area_id", "double place_fraction"),
    "tract_cells": _schema("text table_id area_id", "integer table_column line", "double estimate se"),
    "tract_cvap": _schema("text area_id category", "double citizens"),
    "precinct_weights": _schema(
        "text precinct area_id split_by", "flag counts_persons lacks_shapes", "double weight covered"
    ),
    "shapes": _schema("text kind shape_id geometry"),
}


@dataclass
class Reading:
    """What a reader made of the files of one option."""

    tables: dict[str, pa.Table]
    row_counts: list[int]
    is_synthetic: bool = False
    notes: list[str] = field(default_factory=list)


def from_frame(name: str, frame: Any) -> pa.Table:
    """A relation from a DataFrame. NaN becomes null, and so does a column that the frame lacks."""
    columns = [
        pa.array(frame[column.name], from_pandas=True).cast(column.type)
        if column.name in frame and len(frame)
        else pa.nulls(len(frame), column.type)
        for column in SCHEMAS[name]
    ]
    return pa.table(columns, schema=SCHEMAS[name])


def from_rows(name: str, rows: Sequence[Sequence[Any] | Mapping[str, Any]]) -> pa.Table:
    schema = SCHEMAS[name]
    records = [row if isinstance(row, Mapping) else dict(zip(schema.names, row, strict=True)) for row in rows]
    return pa.Table.from_pylist(records, schema=schema)


def idle_tags(tables: Mapping[str, pa.Table]) -> list[str]:
    """The tags of the dbt models for which these inputs leave nothing to do."""
    (options,) = tables["options"].to_pylist()
    idle = {method: method not in options["methods"] for method in METHODS if method != "direct"}
    idle["tracts"] = not options["place"]
    return [tag for tag, is_idle in idle.items() if is_idle]


def options_table(options: RunOptions) -> pa.Table:
    types = {name: _TYPES[option.kind.column_type] for name, option in OPTIONS.items()}
    schema = pa.schema(types | {"headline_method": pa.string()})
    values = options.to_vars() | {"headline_method": options.headline_method}
    for name, option in OPTIONS.items():
        # These are published, and a folder can hold a user's name.
        if option.kind.is_path and values[name]:
            names = [PurePath(path).name for path in FILES.convert(values[name])]
            values[name] = names if option.kind is FILES else ", ".join(names)
    values["base_url"] = options.base_url and fit_to_publish(options.base_url, ())
    if not options.has_persons:
        values |= {"methods": [PUBLISHED_TABLES], "headline_method": PUBLISHED_TABLES}
    return pa.Table.from_pylist([values], schema=schema)
