"""The names of the files that a simulation writes."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

_PERSON_FILES = "persons_[0-9][0-9][0-9].parquet"
_PUBLIC = "public"


@dataclass(frozen=True)
class SyntheticFiles:
    """The located survey with its side files and true totals, then the public view of the same sample."""

    persons: tuple[Path, ...]
    census_counts: Path
    area_covariates: Path
    tribal_areas: Path
    truth: Path
    public_persons: tuple[Path, ...]
    crosswalk: Path
    cvap: Path
    official: Path

    @classmethod
    def in_directory(cls, directory: Path) -> "SyntheticFiles":
        """The person files that are in `directory` now, and the places of the other files."""
        public = directory / _PUBLIC
        return cls(
            persons=tuple(sorted(directory.glob(_PERSON_FILES))),
            census_counts=directory / "census_counts.csv",
            area_covariates=directory / "area_covariates.csv",
            tribal_areas=directory / "tribal_areas.csv",
            truth=directory / "true_totals.csv",
            public_persons=tuple(sorted(public.glob(_PERSON_FILES))),
            crosswalk=public / "crosswalk.csv",
            cvap=public / "cvap_2014-2018.csv",
            official=public / "official_2016.csv",
        )


def person_file(directory: Path, number: int, *, is_public: bool) -> Path:
    """Where one chunk of persons goes."""
    return (directory / _PUBLIC if is_public else directory) / f"persons_{number:03d}.parquet"


def clear_earlier_simulation(directory: Path) -> None:
    """Remove an earlier simulation's files and no others, so that two simulations never mix."""
    files = SyntheticFiles.in_directory(directory)
    side_files = (files.census_counts, files.area_covariates, files.tribal_areas, files.truth)
    for path in (*files.persons, *files.public_persons, *side_files, files.crosswalk, files.cvap, files.official):
        path.unlink(missing_ok=True)
    (directory / _PUBLIC).mkdir(parents=True, exist_ok=True)


def write_table(table: pd.DataFrame, path: Path) -> None:
    """Write a CSV file that is marked as synthetic."""
    table.assign(SYNTHETIC=1).to_csv(path, index=False, lineterminator="\n")
