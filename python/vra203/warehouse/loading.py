"""The one loader: from a run's options to the relations of schema `inputs`, downloading what a command lacks."""

import logging
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb

from vra203.download.forecast import ForecastPlan
from vra203.download.tracts import get_tract_files
from vra203.errors import InputError
from vra203.load.census.forecast_scope import check_options
from vra203.load.census.persons.reading import read_persons
from vra203.load.preparation import PreparedInputs, prepare
from vra203.load.tracts.preparation import prepare_tracts
from vra203.options import RunOptions

if TYPE_CHECKING:
    from vra203.synthetic import SyntheticFiles

_REFUSED = "not_the_population"
_LOG = logging.getLogger(__name__)


def read_inputs(
    options: RunOptions, scratch: Path, warehouse: duckdb.DuckDBPyConnection | None = None
) -> PreparedInputs:
    """The result needs the private folder `scratch` until it is loaded. `warehouse` may hold the `person_table`."""
    if options.place:
        tracts = get_tract_files(options)
        return prepare_tracts(tracts.options, tracts.notes)
    if options.is_demo:
        from vra203.synthetic import simulate  # it brings scipy, which no other input needs

        _LOG.info("No person files were given: drawing the synthetic sample")
        options = with_sample(options, simulate("demo", scratch / "sample", public_view=False))
    check_options(options)
    persons, notes = read_persons(options, scratch, warehouse) if options.has_persons else None, []
    if options.forecast:
        plan = ForecastPlan(options, persons.survey if persons else None)
        plan.get_figures()
        if plan.options.has_persons:
            persons = persons or read_persons(plan.options, scratch)
            if not options.crosswalk:
                plan.get_crosswalk(persons.survey)
        options, notes = plan.options, plan.notes
    prepared = prepare(options, persons, notes)
    faults = [row["message"] for row in prepared.tables["completeness"].to_pylist() if row["finding"] == _REFUSED]
    if faults and not options.allow_incomplete:
        others = f" So it is in {len(faults) - 1} more of the states." if faults[1:] else ""
        raise InputError(
            f"The person files do not hold the population, once. {faults[0]}{others} A run needs every person, "
            "or every adult, of one release. --allow-incomplete runs anyway, and marks every output."
        )
    return prepared


def with_sample(options: RunOptions, sample: "SyntheticFiles") -> RunOptions:
    """The options with a synthetic survey's person files, and its other files where none was given."""
    return replace(
        options,
        person_files=tuple(map(str, sample.persons)),
        census_counts=options.census_counts or str(sample.census_counts),
        area_covariates=options.area_covariates or str(sample.area_covariates),
        tribal_areas=options.tribal_areas or str(sample.tribal_areas),
    )
