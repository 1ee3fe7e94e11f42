"""Where the dbt project lives, and its seeds for Python code that needs the same facts."""

import csv
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_SHIPPED = _PACKAGE / "dbt_project"
PROJECT_DIRECTORY = _SHIPPED if _SHIPPED.is_dir() else _PACKAGE.parent.parent


@cache
def read_seed(name: str) -> tuple[dict[str, str], ...]:
    """The rows of a seed, as text."""
    with (PROJECT_DIRECTORY / "seeds" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def render_sql(sql: str, **names: object) -> str:
    """Python's own SQL compares lists and scores forecasts by the dbt models' macros."""
    from jinja2 import StrictUndefined, Template  # `lookup` need not wait for it

    macros = (PROJECT_DIRECTORY / "macros" / "comparison.sql").read_text(encoding="utf-8")
    return str(Template(macros + sql, undefined=StrictUndefined).render(**names))
