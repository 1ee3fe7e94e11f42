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
PARTS = {"half": 0.5, "four fifths": 0.8}


@dataclass(frozen=True)
class Findings:
    tracts: list[Row]
    precincts: list[Row]
    languages: list[Row]
    splits: list[Row]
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

    def concentration(self, kind: str, language: Row) -> str:
        """How few of the `tracts` or `precincts` hold most of a language's citizens."""
        rows = [row for row in getattr(self, kind) if row["language_code"] == language["code"]]
        half, most = (1 + sum((row["cumulative_share"] or 1) < part - 1e-9 for row in rows) for part in PARTS.values())
        return (
            f"{half:,} of {len(rows):,} {kind} {'holds' if half == 1 else 'hold'} half of these citizens, and "
            f"{most:,} {'holds' if most == 1 else 'hold'} four fifths."
        )

    @property
    def splitting(self) -> str:
        ways = "; ".join(f"{row['tracts']:,} {row['split_by']}" for row in self.splits)
        return f"How the tracts were split among precincts: {ways}." if ways else ""

    @property
    def laws(self) -> list[str]:
        return [] if self.run["is_synthetic"] else named_laws(self.run["area_id"][:2])

    @property
    def minnesota(self) -> str:
        if not self.designations:
            return "Minnesota's rule for tracts was not tested, since no table has the population's English."
        rows = self.designations
        opening = "Under Minnesota Statutes 204B.295," if rows[0]["is_law"] else "If Minnesota's rule applied here,"
        counts = [sum(row[name] for row in rows) for name in ("is_designated", "needs_interpreters")]
        return (
            f"{opening} {counts[0]:,} of {len(rows):,} tracts would be designated by the published figures: 3% or more "
            f"of their people speak English less than very well. In {counts[1]:,} it is 20% or more, where voters may "
            "ask for an interpreter."
        )
