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
