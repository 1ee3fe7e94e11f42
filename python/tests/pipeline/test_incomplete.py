"""Whole runs on files that do not hold a whole state."""

import pandas as pd
import pytest

from reference_data import reference
from running import query, run_to_success, vra203, warnings_of


@pytest.mark.slow
def test_some_pumas_give_no_state_result_and_only_the_counties_that_they_fill(command, tmp_path):
    persons = pd.read_parquet(reference("pums/2024_no_replicates/p_35.parquet"))
    crosswalk = reference("geography/geocorr2022_puma2020_county.csv")
    pieces = pd.read_csv(crosswalk, dtype=str, skiprows=[1], encoding="latin-1").query("state == '35'")
    # Doña Ana, which is far above 5%, and a PUMA with a part of Bernalillo and the whole of Torrance and Valencia.
    kept = {*pieces.puma22[pieces.county == "35013"], pieces.puma22[pieces.county == "35001"].iloc[-1]}
    persons[persons.PUMA.isin(kept)].to_parquet(tmp_path / "persons.parquet")
    run_to_success(tmp_path, tmp_path / "persons.parquet", "--crosswalk", crosswalk, "--methods", "direct")
    estimated = query(tmp_path, "select distinct area_id from estimates")
    assert set(estimated.area_id) == {"35013", "35057", "35061", *(f"35{puma}" for puma in kept)}
    federal = query(tmp_path, "from determinations where rule_set = 'federal'").set_index("area_id")
    assert federal.is_covered_on_own["35013"] and not federal.is_covered_by_state.any()
    assert "only part of New Mexico" in warnings_of(tmp_path)
    assert "only part of New Mexico" in command("explain", "NM", "--out", tmp_path)
    assert "Through the state: not tested" in command("explain", "35013", "--out", tmp_path)


@pytest.mark.slow
def test_a_refused_extract_runs_when_allowed_and_every_output_is_marked(command, tmp_path):
    persons = reference("faults/filtered_other_language_speakers.csv")
    refused = vra203("run", persons, "--out", tmp_path)
    assert refused.returncode == 2 and not (tmp_path / "vra203.duckdb").exists()
    run_to_success(tmp_path, persons, "--allow-incomplete", "--methods", "direct")
    command("export", "--format", "csv,census", "--out", tmp_path)
    texts = [(tmp_path / name).read_text("latin-1") for name in ("output.txt", "report.html")]
    texts += [command("explain", "Nebraska", "--out", tmp_path)]
    texts += [next(tmp_path.rglob("sect203_All_Areas.csv")).read_text("latin-1")]
    assert all("INCOMPLETE" in text for text in texts)
    assert pd.read_csv(next(tmp_path.rglob("determinations.csv"))).is_incomplete.all()
    assert query(tmp_path, "select bool_and(is_incomplete) as all from estimates")["all"].item()
