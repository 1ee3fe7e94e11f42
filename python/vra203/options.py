"""The options of a run, each declared once. A field is also a flag, a keyword and a dbt var of the same name."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field, fields
from typing import Any

from vra203.errors import InputError
from vra203.project import read_seed

# In order of preference: the first one that a run uses is its headline method.
METHODS = ("dirichlet_multinomial", "beta_binomial", "fay_herriot", "direct")
# The method of a forecast that has no person files.
PUBLISHED_TABLES = "published_tables"
MAXIMUM_BOOTSTRAP = 1000
REPLICATES = 80
# This project's choice: the Bureau's documentation does not give its own.
MINIMUM_SAMPLE = 3

_YEARS = (2005, 2100)


def _texts(value: Any) -> tuple[str, ...]:
    return tuple(map(str, value)) if isinstance(value, list | tuple) else (str(value),)


def _text(value: Any) -> str:
    (text,) = _texts(value)
    return text


def _finite(value: Any) -> float:
    if not math.isfinite(float(value)):
        raise ValueError(value)
    return float(value)


@dataclass(frozen=True)
class Kind:
    """How a value is read from the command line or a dbt var, and the type of its column in `inputs.options`."""

    convert: Callable[[Any], Any]
    column_type: str
    action: str = "store"
    is_path: bool = False


TEXT = Kind(_text, "text")
WHOLE = Kind(lambda value: int(str(value)), "integer")
LARGE_WHOLE = Kind(WHOLE.convert, "bigint")
NUMBER = Kind(_finite, "double")
SWITCH = Kind(lambda value: bool(["false", "true"].index(str(value).lower())), "flag", "store_true")
NAMES = Kind(
    lambda value: tuple(dict.fromkeys(part.strip() for text in _texts(value) for part in text.split(","))), "list"
)
FILE = Kind(_text, "text", is_path=True)
FILES = Kind(_texts, "list", "append", is_path=True)
# One file stays plain text, as programs and run_info have always had it.
FILE_OR_FILES = Kind(lambda value: _text(value) if len(_texts(value)) == 1 else _texts(value), "text", "append", True)


@dataclass(frozen=True)
class Option:
    """`command` is the first to offer it as a flag: `run`, `forecast`, `tracts`, or none."""

    kind: Kind
    help: str
    metavar: str = "FILE"
    command: str | None = "run"
    choices: tuple[Any, ...] = ()
    limits: tuple[float, float] | None = None


def _option(default: Any, *arguments: Any, **keywords: Any) -> Any:
    return field(default=default, metadata={"option": Option(*arguments, **keywords)})


@dataclass(frozen=True, kw_only=True)
class RunOptions:
    person_files: tuple[str, ...] = _option((), FILES, "files, folders or globs", command=None)
    person_table: str | None = _option(
        None, TEXT, "the table of persons in a .duckdb file, such as raw.persons", "NAME"
    )
    year: int | None = _option(
        None, WHOLE, "the last survey year of the data (default: inferred from the files)", "Y", limits=_YEARS
    )
    methods: tuple[str, ...] = _option(
        METHODS, NAMES, f"some of {', '.join(METHODS)} (default: all; the first in this order is the headline)", "A,B"
    )
    national_illiteracy_rate: float | None = _option(
        None,
        NUMBER,
        "default: from the input if it is the whole nation, else the published one",
        "PERCENT",
        limits=(0, 100),
    )
    group_list: int | None = _option(
        None,
        WHOLE,
        "the list whose language groups to use (default: the one of the data's years)",
        "CYCLE",
        choices=tuple(sorted({int(group["first_list"]) for group in read_seed("language_groups")})),
    )
    rules: str | None = _option(None, FILE, "more rule sets")
    language_rollups: str | None = _option(None, FILE, "which languages are tested together, in place of the seed's")
    census_counts: str | None = _option(
        None, FILE, "voting-age counts by place and pattern of groups, for beta_binomial"
    )
    area_covariates: str | None = _option(None, FILE, "covariates by jurisdiction, for the models")
    model_ladder: str | None = _option(None, FILE, "your own tiers and terms for dirichlet_multinomial")
    tribal_areas: str | None = _option(None, FILE, "which jurisdictions hold part of each tribal area")
    crosswalk: tuple[str, ...] = _option(
        (), FILES, "Geocorr's PUMA-to-county file, or the Bureau's tract-to-PUMA file; once per PUMA vintage"
    )
    cvap: str | tuple[str, ...] | None = _option(
        None, FILE_OR_FILES, "the Bureau's citizen voting-age population by county or town; may be repeated"
    )
    cvap_year: int | None = _option(
        None, WHOLE, "the last year behind --cvap (default: from its file name)", "Y", limits=_YEARS
    )
    tables: tuple[str, ...] = _option((), FILES, "a published table of the survey, such as B16008; may be repeated")
    tables_year: int | None = _option(
        None, WHOLE, "the last year behind --tables (default: from each file's name)", "Y", limits=_YEARS
    )
    official: str | None = _option(None, FILE, "the Bureau's last public file, to anchor a forecast and compare with")
    official_year: int | None = _option(
        None,
        WHOLE,
        "the last survey year behind the official file (default: from its figures or name)",
        "Y",
        limits=_YEARS,
    )
    bootstrap: int = _option(
        30,
        WHOLE,
        "the bootstrap's size (default: {default}; 0 skips the headline method's errors)",
        "B",
        limits=(0, MAXIMUM_BOOTSTRAP),
    )
    replicates: int = _option(
        REPLICATES,
        WHOLE,
        "how many replicate weights the corrected and published errors sample (default: {default})",
        "K",
        limits=(2, REPLICATES),
    )
    mspe: str = _option(
        "design",
        TEXT,
        "the headline's errors: design (the default), or the 2018 report's, corrected or as published",
        "FORM",
        choices=("design", "corrected", "published"),
    )
    fay_herriot_estimator: str = _option(
        "reml", TEXT, "reml (the default), ml, fh or pr", "NAME", choices=("reml", "ml", "fh", "pr")
    )
    post_strata: bool = _option(False, SWITCH, "measure heterogeneity within age and sex too")
    allow_incomplete: bool = _option(
        False, SWITCH, "run on person files that do not hold the population once, and mark every output"
    )
    minimum_sample: int = _option(
        MINIMUM_SAMPLE,
        WHOLE,
        "the fewest sampled adults whose figures may be published, from confidential input (default: {default})",
        "N",
        limits=(0, 2**31 - 1),
    )
    unprotected: bool = _option(False, SWITCH, "give the full figures of confidential input, for their owner alone")
    seed: int = _option(203, LARGE_WHOLE, "seed of all random draws (default: {default})", "N", limits=(0, 2**63 - 1))
    workers: int | None = _option(
        None,
        WHOLE,
        "threads for the bootstrap; 1 also builds one table at a time (default: one per core)",
        "N",
        limits=(1, 1024),
    )
    scheduler: str | None = _option(None, TEXT, "a Dask scheduler that takes the bootstrap instead", "ADDRESS")
    memory_limit: str = _option(
        "4GiB", TEXT, "what DuckDB may use before it spills to disk (default: {default})", "SIZE"
    )
    states: tuple[str, ...] = _option(
        (), NAMES, "the states to forecast, by postal code (default: all that the files hold)", "A,B"
    )
    forecast: bool = _option(False, SWITCH, "what the command `forecast` sets", command=None)
    pums: bool = _option(False, SWITCH, "download the states' five-year person files too", command="forecast")
    offline: bool = _option(False, SWITCH, "download nothing: use what is given or was kept", command="forecast")
    base_url: str | None = _option(
        None, TEXT, "another server laid out like https://www2.census.gov/", "URL", command="forecast"
    )
    place: str | None = _option(None, TEXT, "the county or town of the command `tracts`", command=None)
    precincts: str | None = _option(
        None,
        FILE,
        "a table of blocks, block groups or tracts by precinct, or a map of precincts; 2020 takes that census's",
        command="tracts",
    )
    precinct_column: str | None = _option(
        None, TEXT, "the columns of --precincts that name a precinct (default: settled by the data)", "A,B", "tracts"
    )
    weight_column: str | None = _option(
        None, TEXT, "its column of voters or other persons, or none (default: found by its name)", "NAME", "tracts"
    )
    layer: str | None = _option(None, TEXT, "its layer of precincts, or a pattern such as ward*", "NAME", "tracts")
    precinct_names: str | None = _option(
        None, FILE, "the Bureau's names of the voting districts of 2020", command="tracts"
    )
    boundaries: str | None = _option(None, FILE, "the Bureau's map of the state's tracts", command="tracts")
    town_blocks: str | None = _option(
        None, FILE, "the Bureau's block assignment file, which says which tracts lie in a town", command="tracts"
    )

    def __post_init__(self) -> None:
        unknown = [method for method in self.methods if method not in METHODS]
        if unknown or not self.methods:
            raise InputError(f"--methods has {', '.join(unknown) or 'no method'}: choose from {', '.join(METHODS)}.")
        for name, option in OPTIONS.items():
            value = getattr(self, name)
            if option.choices and value not in (*option.choices, None):
                raise InputError(f"{flag(name)} is {value}: choose from {', '.join(map(str, option.choices))}.")
            if option.limits and value is not None and not option.limits[0] <= value <= option.limits[1]:
                raise InputError(f"{flag(name)} is {value}: it must be from {option.limits[0]} to {option.limits[1]}.")
            if option.command == "forecast" and value and not (self.forecast or self.place):
                raise InputError(f"{flag(name)} is only for a forecast: set the var `forecast`, or leave it out.")
            if option.command == "tracts" and value and not self.place:
                raise InputError(f"{flag(name)} is only for tracts: set the var `place`, or leave it out.")
        if self.place is not None and not self.place.strip():
            raise InputError("The place is empty: give the name of a county or town.")
        if not re.fullmatch(r"\d+(\.\d+)? ?[MG]i?B", self.memory_limit, re.IGNORECASE):
            raise InputError(f"--memory-limit is {self.memory_limit}: give a size such as 4GiB or 800MB.")
        if self.bootstrap == 1:
            raise InputError("--bootstrap is 1: a variance needs at least 2 draws (0 skips the bootstrap).")

    @property
    def has_persons(self) -> bool:
        return bool(self.person_files or self.person_table)

    @property
    def is_demo(self) -> bool:
        """Whether they name no input, so that the synthetic sample stands in."""
        return not (self.has_persons or self.forecast or self.tables or self.place)

    def paths(self, name: str) -> tuple[str, ...]:
        """The files of an option that takes one or several."""
        return _texts(getattr(self, name) or ())

    @property
    def headline_method(self) -> str:
        return next(method for method in METHODS if method in self.methods)

    def to_vars(self) -> dict[str, Any]:
        return {name: list(value) if isinstance(value, tuple) else value for name, value in asdict(self).items()}

    @classmethod
    def from_vars(cls, values: Mapping[str, Any]) -> "RunOptions":
        """Options from dbt vars or parsed arguments. Other names, and values of None, are passed over."""
        given = {}
        for name, option in OPTIONS.items():
            if (value := values.get(name)) is not None:
                try:
                    given[name] = option.kind.convert(value)
                except (TypeError, ValueError):
                    raise InputError(f"{flag(name)} cannot be {value!r}.") from None
        return cls(**given)


OPTIONS: dict[str, Option] = {declared.name: declared.metadata["option"] for declared in fields(RunOptions)}


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")
