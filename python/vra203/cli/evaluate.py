"""Score the methods against a known truth, synthetic or resampled; or validate them on fifths of a sample."""

import argparse
import logging
from dataclasses import replace
from pathlib import Path

from vra203.cli.run import add_run_options
from vra203.errors import InputError
from vra203.folders import draft_folder, move_in, named_folder
from vra203.options import RunOptions

_LONGEST_TABLE_SHOWN = 40
_ONLY_WRITTEN = ("accuracy", "domains", "state_", "tribal_area_")
_OF_VALIDATION = ("test_statistics", "test_summary", "variance_reduction", "variance_reduction_by_state")
_OF_SAMPLES = (
    *("lep_shares", "accuracy", "accuracy_by_family", "near_the_threshold", "by_sample_size", "domains"),
    *(kind + name for kind in ("", "state_", "tribal_area_") for name in ("wrong_determinations", "calibration")),
)
_BY_AREA = ("domains", "test_statistics")
_SYNTHETIC_SAMPLES = 20
_RESAMPLED_SURVEYS = 4
_FORECAST_OPTIONS = ("rules", "crosswalk", "cvap", "official", "tables", "tables_year", "states")
_FILE_OPTIONS = ("census_counts", "area_covariates", "tribal_areas", *_FORECAST_OPTIONS)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "person_files", nargs="*", metavar="PERSON_FILES", help="real files to validate on, or to resample"
    )
    parser.add_argument(
        "--resample", action="store_true", help="take the files as the population, and score surveys drawn from them"
    )
    parser.add_argument(
        "--out",
        type=named_folder,
        default=Path("evaluation"),
        metavar="DIR",
        help="where the tables go as CSV (default: evaluation)",
    )
    parser.add_argument(
        "--size", choices=["demo", "national"], default="demo", help="the synthetic population (default: demo)"
    )
    parser.add_argument(
        "--samples",
        type=int,
        metavar="N",
        help=f"how many samples to draw (default: {_SYNTHETIC_SAMPLES}, or {_RESAMPLED_SURVEYS} with --resample)",
    )
    add_run_options(parser)


def execute(arguments: argparse.Namespace) -> str:
    options = RunOptions.from_vars(vars(arguments))
    if arguments.samples is not None and arguments.samples < 1:
        raise InputError(f"--samples is {arguments.samples}: give 1 or more.")
    if arguments.resample and not options.has_persons:
        raise InputError("--resample draws surveys from person files: name them, or leave it out for synthetic ones.")
    if arguments.resample and arguments.size != "demo":
        raise InputError("--size is that of the synthetic population, which --resample does not use: leave it out.")
    samples = arguments.samples or (_RESAMPLED_SURVEYS if arguments.resample else _SYNTHETIC_SAMPLES)
    for name in _FORECAST_OPTIONS if options.has_persons else _FILE_OPTIONS:
        if getattr(options, name):
            raise InputError(f"--{name.replace('_', '-')} has no part in this evaluation: leave it out.")

    from vra203.evaluation.outcomes import for_one_sample
    from vra203.evaluation.resampling import score_resampled_surveys
    from vra203.evaluation.simulation import score_simulated_samples
    from vra203.evaluation.validation import validate
    from vra203.overwriting import check_destination
    from vra203.parallel import check_cluster
    from vra203.warehouse.loading import read_inputs

    is_validation = bool(options.has_persons) and not arguments.resample
    names = [f"{name}.csv" for name in (_OF_VALIDATION if is_validation else _OF_SAMPLES)]
    check_destination("evaluate", arguments.out, names, is_synthetic=not options.has_persons)
    check_cluster(options.scheduler)
    # The steps of many runs at once would be noise.
    logging.getLogger("vra203.warehouse.dbt_process").setLevel(logging.WARNING)
    logging.getLogger("vra203.load").setLevel(logging.INFO if options.has_persons else logging.WARNING)
    is_synthetic, is_confidential = True, False
    with draft_folder(arguments.out, "--out", is_private=True) as work:
        if options.has_persons:
            local = replace(options, scheduler=None, workers=1) if is_validation else for_one_sample(options)
            inputs = read_inputs(local, work)
            is_synthetic, is_confidential = inputs.flag("is_synthetic"), inputs.flag("is_confidential")
            check_destination("evaluate", arguments.out, names, is_synthetic=is_synthetic)
        kind = "SYNTHETIC files" if is_synthetic else "files"
        if is_validation:
            tables = validate(options, inputs)
            lines = [f"Each fifth's LEP shares against the other four fifths of the {kind}"]
        elif arguments.resample:
            tables = score_resampled_surveys(samples, options, inputs)
            lines = [
                f"Estimates and federal determinations from {samples} surveys of the {kind}, against the whole files'"
            ]
            if (tables["domains"].area_level == "puma").any():
                lines.append("PUMAs are tested as if they were jurisdictions, which under the law they are not.")
        else:
            tables = score_simulated_samples(arguments.size, samples, options)
            lines = [f"Estimates and federal determinations, over {samples} SYNTHETIC samples"]
    if is_confidential and not options.unprotected:
        tables = {name: table for name, table in tables.items() if name not in _BY_AREA}
        lines.append("The input is confidential, so the table of single areas is left out. --unprotected gives it.")
        left = [path for name in _BY_AREA if (path := arguments.out / f"{name}.csv").exists()]
        lines += [f"An earlier one is still in {path}: do not pass it on." for path in left]
    with draft_folder(arguments.out, "--out", is_private=is_confidential) as draft:
        for name, table in tables.items():
            (table.assign(is_synthetic=True) if is_synthetic else table).to_csv(draft / f"{name}.csv", index=False)
        move_in(sorted(draft.iterdir()), arguments.out)
    for name, table in tables.items():
        if 0 < len(table) <= _LONGEST_TABLE_SHOWN and not name.startswith(_ONLY_WRITTEN):
            lines += ["", name, table.to_string(index=False, float_format="{:.4g}".format, na_rep="-")]
    return "\n".join([*lines, "", f"All tables: {arguments.out}"])
