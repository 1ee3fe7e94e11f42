"""An open warehouse, and the facts about its run that every output needs."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from vra203.errors import InputError
from vra203.load.census.known_codes import MARGIN_PER_STANDARD_ERROR
from vra203.load.database import identifier
from vra203.options import MINIMUM_SAMPLE
from vra203.project import PROJECT_DIRECTORY, render_sql
from vra203.published import holds_tracts
from vra203.warehouse.migration import open_up_to_date

Row = dict[str, Any]

FEDERAL = "federal"
METHOD_LABELS = {
    "dirichlet_multinomial": "Dirichlet-multinomial",
    "beta_binomial": "Beta-binomial",
    "fay_herriot": "Fay-Herriot",
    "direct": "Direct",
    "published_tables": "Published tables",
}
# These are released already, or hold public figures, determinations, or summaries of many areas.
_SAFE = (
    *("released_estimates", "released_totals", "released_language_estimates", "released_group_languages"),
    *(
        "run_info",
        "applied_rules",
        "applied_ladder",
        "areas",
        "places",
        "places_without_figures",
        "tribal_area_jurisdictions",
    ),
    *("group_identification", "carried_only", "headline_counts", "method_disagreements", "unmodelled_groups"),
    *(
        "official_estimates",
        "official_coverage",
        "compared_list",
        "forecast_scores",
        "bootstrap_checks",
        "heterogeneity_summary",
    ),
)
_SQL = Path(__file__).with_name("sql")


class Results:
    def __init__(self, connection: duckdb.DuckDBPyConnection, *, unprotected: bool = False) -> None:
        self.connection = connection
        connection.execute("set enable_progress_bar = false")
        connection.execute(f"create temp macro margin(error) as {MARGIN_PER_STANDARD_ERROR} * error")
        self.run = self.rows("select * from run_info")[0]
        self.is_unprotected = self.run["is_confidential"] and unprotected
        if self.run["is_confidential"] and not unprotected:
            self._protect()
        rules = self.rows("select * from applied_rules order by rule_set != ?, rule_set", FEDERAL)
        self.rules = {rule["rule_set"]: rule for rule in rules if rule["basis"] != "language"}
        self.language_rules = {rule["rule_set"]: rule for rule in rules if rule["basis"] == "language"}
        self.define("views", group_rules=list(self.rules))
        self.define("outlooks")
        self.states = [row["state_fips"] for row in self.rows("select distinct state_fips from areas order by all")]
        self.unmodelled_methods = {row["method"] for row in self.rows("from unmodelled_methods")}

    def _protect(self) -> None:
        """Hides each stored table behind a temporary one of its name, which is empty unless it is known to be safe."""
        self.define("protected")
        safe = [*_SAFE, *(seed.stem for seed in (PROJECT_DIRECTORY / "seeds").glob("*.csv"))]
        for row in self.rows(
            """select table_name from information_schema.tables where table_schema = 'main' group by all
            having not bool_or(table_catalog = 'temp') and not list_contains(?, table_name)""",
            safe,
        ):
            name = identifier(row["table_name"])
            self.connection.execute(f"create temp table {name} as from {name} limit 0")

    @property
    def is_private(self) -> bool:
        """Whether what is made from these results is for their owner alone."""
        return bool(
            self.is_unprotected or (self.run["is_confidential"] and self.run["minimum_sample"] < MINIMUM_SAMPLE)
        )

    @property
    def protection(self) -> list[str]:
        """A sentence on what became of confidential input, if there was any."""
        if self.is_private:
            return ["CONFIDENTIAL: these figures can describe single respondents. Do not pass them on."]
        return [
            "The input is confidential, so counts are rounded, and a group with fewer than "
            f"{self.run['minimum_sample']} sampled adults in a place has a determination and no figures."
        ] * self.run["is_confidential"]

    def rows(self, query: str, *parameters: object) -> list[Row]:
        cursor = self.connection.execute(query, parameters)
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]

    def define(self, script: str, **variables: object) -> None:
        """Run a file of `sql/`. It makes temporary objects only, and reads `variables` by getvariable()."""
        for name, value in variables.items():
            self.connection.execute(f"set variable {name} = ?", [value])
        self.connection.execute(render_sql((_SQL / f"{script}.sql").read_text(encoding="utf-8")))

    def label(self, method: str, *, is_direct: bool = False) -> str:
        """Figures that no model touched do not go by the method's name."""
        if method != "direct" and (is_direct or method in self.unmodelled_methods):
            return f"Direct (no {METHOD_LABELS[method]} model)"
        return METHOD_LABELS[method]

    def choose_method(self, name: str | None) -> str:
        return one_of("--method", name or self.run["headline_method"], self.run["methods"])

    def choose_rule_set(self, name: str | None) -> str:
        return one_of("--rule-set", name or FEDERAL, [*self.rules, *self.language_rules])

    @property
    def last_year(self) -> int:
        return int(self.run["forecast_year"] or self.run["year"])

    @property
    def period(self) -> str:
        """The survey years that the figures describe: for a forecast, those of its tables and CVAP."""
        last, span = self.last_year, self.run["forecast_span"] or self.run["span"]
        return str(last) if span == 1 else f"{last - span + 1}–{last}"

    @property
    def provenance(self) -> str:
        return f"Data of {self.period}. Run on {self.run['created_at']:%Y-%m-%d}."

    @property
    def source(self) -> str:
        """The credit that goes with anything taken from these results."""
        survey = "a made-up survey" if self.run["is_synthetic"] else "the Census Bureau's American Community Survey"
        return f"vra203, from {survey} of {self.period}"

    @property
    def marks(self) -> list[str]:
        """The words that keep these results from being taken for official ones."""
        return [mark.upper() for mark in ("incomplete", "synthetic", "forecast") if self.run[f"is_{mark}"]]

    @property
    def disclaimer(self) -> str:
        if self.run["is_synthetic"]:
            return f"{' '.join(self.marks)}: made-up data. No figure here describes a real place."
        if self.run["is_incomplete"]:
            return f"{' '.join(self.marks)}: the person files do not hold the population. Do not rely on these figures."
        if self.run["is_forecast"]:
            return "FORECAST from public data. This is not the Census Bureau's determination."
        return "UNOFFICIAL: only the Census Bureau's notice in the Federal Register determines coverage."


@contextmanager
def open_results(path: Path, *, unprotected: bool = False, minimum_sample: int | None = None) -> Iterator[Results]:
    with open_up_to_date(path, minimum_sample) as connection:
        check_is_run(connection, path)
        yield Results(connection, unprotected=unprotected)


def check_is_run(connection: duckdb.DuckDBPyConnection, path: Path) -> None:
    if holds_tracts(connection):
        raise InputError(
            f"{path} holds one place's tracts, and this command needs a run or a forecast. The tracts' own page "
            "has buttons that download them."
        )


def one_of(option: str, name: str, choices: Sequence[str]) -> str:
    if name not in choices:
        raise InputError(f"{option} is {name!r}, which this run does not have. It has {', '.join(choices)}.")
    return name
