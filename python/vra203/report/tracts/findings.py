"""The tables of a run of tracts, rounded once for the page and the terminal."""

from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

from vra203.load.census.known_codes import MARGIN_PER_STANDARD_ERROR
from vra203.load.census.periods import Period
from vra203.places.laws import named_laws
from vra203.published import open_warehouse

Row = dict[str, Any]

CAVEAT = (
    "These are survey estimates. Set them beside your office's own records, such as requests for help, and the advice "
    "of local groups. They prescribe no staffing."
)


@dataclass(frozen=True)
class Findings:
    tracts: list[Row]
    precincts: list[Row]
    summaries: list[Row]
    splits: list[Row]
    pieces: list[Row]
    designations: list[Row]
    shapes: list[Row]
    run: Row

    @classmethod
    def read(cls, warehouse: Path) -> "Findings":
        with open_warehouse(warehouse) as connection:
            connection.execute(f"create temp macro margin(error) as {MARGIN_PER_STANDARD_ERROR} * error")
            connection.execute(Path(__file__).with_suffix(".sql").read_text(encoding="utf-8"))
            tables = [*(f"shown_{field.name}" for field in fields(cls)[:-1]), "tract_run"]
            *rows, (run,) = (connection.sql(f"from {table}").to_arrow_table().to_pylist() for table in tables)
        return cls(*rows, run=run)  # type: ignore[misc]

    @property
    def credit(self) -> dict[str, str]:
        years = str(Period(self.run["year"], 5)).replace("-", "–")
        survey = "a made-up survey" if self.run["is_synthetic"] else "the Census Bureau's American Community Survey"
        kind = "SYNTHETIC" if self.run["is_synthetic"] else "ESTIMATE"
        return {"kind": kind, "years": years, "source": f"vra203, from {survey} of {years}"}

    @property
    def kinds(self) -> list[str]:
        return ["precincts", "tracts"] if self.precincts else ["tracts"]

    def lead(self, summary: Row) -> list[str]:
        """Sentences for a row of `tract_summaries`, of which the first gives its total."""
        kind, name, places = summary["kind"], summary["language_name"], summary["places"]
        unknown = f"{summary['unknown_places']:,} of the {kind} {'has' if summary['unknown_places'] == 1 else 'have'}"
        left_out = [f"{unknown} no figure, and may hold many more."] * bool(summary["unknown_places"])
        if summary["is_too_few"]:
            return [
                f"{name}: too few to place.",
                "The survey met so few of these citizens that no ranking would hold.",
                *left_out,
            ]
        if summary["holding_half"] is None:
            return [f"{name}: these {kind} have no figures.", *left_out]
        total = f"{summary['lep_citizens']:,.0f} ± {MARGIN_PER_STANDARD_ERROR * summary['lep_citizens_se']:,.0f}"
        ranked = places - summary["unknown_places"]
        where = f" in these {ranked:,} precincts, which hold only part of the place" * summary["is_partial"]
        half, most = summary["holding_half"], summary["holding_four_fifths"]
        return [
            f"{name}: {total} citizens{where}.",
            f"{half:,} of {ranked:,} {kind} {'holds' if half == 1 else 'hold'} half of them, and "
            f"{most:,} {'holds' if most == 1 else 'hold'} four fifths.",
            f"The figure is unsure in {summary['unsure_places']:,} of the {kind}.",
            *left_out,
        ]

    @property
    def splitting(self) -> str:
        if not self.precincts:
            return ""
        count, key = len({row["id"] for row in self.precincts}), self.run["precinct_columns"]
        named = f"The column{'s' * (len(key) > 1)} {' and '.join(key)} named {count:,} precinct{'s' * (count > 1)}"
        counted = f"the column {self.run['weight_column']}" if self.run["weight_column"] else "no column"
        ways = "; ".join(f"{row['tracts']:,} {row['split_by']}" for row in self.splits)
        return f"{named}, and {counted} gave their size. How the tracts were split among them: {ways}."

    @property
    def laws(self) -> list[str]:
        return [] if self.run["is_synthetic"] else named_laws(self.run["area_id"][:2])

    @property
    def is_in_minnesota(self) -> bool:
        return bool(self.run["area_id"].startswith("27"))

    @property
    def minnesota(self) -> str:
        if not self.designations:
            return "Minnesota's rule for tracts was not tested, since no table has the population's English."
        rows = self.designations
        counts = [sum(row[name] for row in rows) for name in ("is_designated", "needs_interpreters")]
        return (
            f"Under Minnesota Statutes 204B.295, {counts[0]:,} of {len(rows):,} tracts would be designated by the "
            f"published figures: 3% or more "
            f"of their people speak English less than very well. In {counts[1]:,} it is 20% or more, where voters may "
            "ask for an interpreter."
        )
