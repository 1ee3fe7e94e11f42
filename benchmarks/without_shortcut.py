"""The command line with one of its shortcuts around dbt switched off: `without_shortcut.py NAME ARGUMENTS`."""

import os
import sys
from typing import Any

from vra203.warehouse.project_cache import cache_file

from vra203.cli import main
from vra203.folders import user_cache
from vra203.project import PROJECT_DIRECTORY
from vra203.warehouse import dbt_process, warehouse
from vra203.warehouse.dbt_process import invoke_dbt

# Each, with the small run that it is measured on.
SHORTCUTS = {
    "project_cache": "Texas from tables",
    "empty_models": "Texas from tables",
    "seed_hook": "Texas from tables",
    "table_in_place": "New Mexico from PUMS",
}


def invoke_with_seeds(command: list[str], *arguments: Any) -> Any:
    return invoke_dbt([word for word in command if word != "seed"], *arguments)


if __name__ == "__main__":
    shortcut = sys.argv.pop(1)
    if shortcut == "project_cache":
        cache_file(PROJECT_DIRECTORY, "vra203.manifest").unlink(missing_ok=True)
    elif shortcut == "empty_models":
        vars(warehouse)["create_empty_models"] = lambda options, built: []
    elif shortcut == "seed_hook":
        vars(warehouse)["invoke_dbt"] = invoke_with_seeds
    else:
        # The parsed project holds the materialization, so it needs a cache of its own.
        os.environ["VRA203_CACHE"] = str(user_cache() / "stock")
        dbt_process.MATERIALIZATION = "table"
    sys.exit(main())
