"""S1601 stands for B16008 throughout a forecast."""

import numpy as np
import pandas as pd
import pytest

from reference_data import reference
from running import query, run_to_success

pytestmark = pytest.mark.slow


def test_s1601_gives_the_results_of_b16008(tmp_path):
    # Texas's real figures pass for those of five years later, so that the list of 2016 shows a drift.
    real = pd.read_csv(reference("tables/B16008_texas_counties_2010-2014.csv"), index_col="GEOID")
    citizens = pd.read_csv(reference("geography/cvap_county_2010-2014.csv"), index_col="GEOID").cvap[real.index]
    detailed = real[["B16008_015E", "B16008_033E"]].assign(B16008_011E=citizens - 10, B16008_029E=10)
    subject = pd.DataFrame({"S1601_C01_020E": citizens, "S1601_C05_023E": real.B16008_015E + real.B16008_033E})
    subject = subject.assign(S1601_C01_023E=3 * subject.S1601_C05_023E, S1601_C06_023E=33.3, S1601_C05_020E=7)
    speakers = tmp_path / "C16001_2015-2019.csv"
    pd.DataFrame({"C16001_005E": 4 * real.B16008_015E + 1}).to_csv(speakers)
    for name, frame in (("B16008", detailed), ("S1601", subject)):
        frame.to_csv(path := tmp_path / f"{name}_2015-2019.csv")
        official = reference("official/sect203_Determined_Areas_Only.csv")
        run_to_success(tmp_path / name, "--tables", path, "--tables", speakers, "--official", official)

    for relation in ("determinations", "estimates", "language_estimates", "forecast_steps"):
        one, other = (query(tmp_path / name, f"from {relation} order by all") for name in ("B16008", "S1601"))
        assert len(one) >= 88
        pd.testing.assert_frame_equal(one, other.replace("S1601", "B16008", regex=True), check_dtype=False)
    spanish = query(tmp_path / "S1601", "from language_estimates where area_level = 'county' order by area_id")
    np.testing.assert_allclose(spanish.lep_citizens, subject.S1601_C05_023E.sort_index())
    assert set(spanish.basis) == {"S1601 of 2015-2019"}
