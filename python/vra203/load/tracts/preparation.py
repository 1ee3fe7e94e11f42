"""The inputs of `vra203 tracts`. The other sources are empty."""

import logging
from collections.abc import Sequence

from vra203.load import relations
from vra203.load.census.forecast_scope import no_survey
from vra203.load.files import InputFile, given_paths
from vra203.load.preparation import PreparedInputs, source_tables
from vra203.load.tracts.reading import ROLES, read_tracts
from vra203.load.wording import listed
from vra203.options import RunOptions, flag

_USED = (*ROLES, "place", "precinct_column", "weight_column", "layer", "states", "year", "tables_year", "cvap_year")
_OF_ANY_RUN = ("forecast", "offline", "base_url", "workers", "memory_limit")
_LOG = logging.getLogger(__name__)


def prepare_tracts(options: RunOptions, notes: Sequence[str] = ()) -> PreparedInputs:
    paths = given_paths(options, ROLES)
    _LOG.info(f"Reading {', '.join(path.name for group in paths.values() for path in group)}")
    reading = read_tracts(options, paths)
    values, defaults = options.to_vars(), RunOptions().to_vars()
    if idle := [name for name in values if name not in (*_USED, *_OF_ANY_RUN) and values[name] != defaults[name]]:
        notes = [*notes, f"These options have no effect on tracts: {listed(map(flag, idle))}."]
    survey = no_survey(reading.tables["tract_place"]["year"][0].as_py())
    files = [InputFile.of(role, path) for role, group in paths.items() for path in group]
    tables = source_tables(RunOptions(), survey, [reading], notes, files)
    return PreparedInputs(files, survey.sql, tables | {"options": relations.options_table(options)})
