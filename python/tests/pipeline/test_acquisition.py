"""Which release and files a forecast chooses, against a loopback server that misbehaves as the Bureau's does."""

import logging
import os
import zipfile
from pathlib import Path

import pytest

import mock_bureau
from mock_bureau import (
    CVAP_2019,
    CVAP_2023,
    CVAP_2024,
    FAULTS,
    LIST_2021,
    TABLE_2023,
    TABLE_2025,
    TABLES_2019,
    TABLES_2024,
)
from vra203.cli import main
from vra203.download import contents
from vra203.download.forecast import ForecastPlan
from vra203.errors import InputError, RunError
from vra203.load.census.persons.reading import read_persons
from vra203.options import RunOptions

SPANISH = TABLES_2024["B16008"]
NEW_YORK = {"states": ("NY",)}


@pytest.fixture(scope="module", autouse=True)
def each_file_read_once():
    """Every test starts with an empty cache, and downloads the same few files."""

    def once(read):
        found = {}

        def read_once(path, **keywords):
            key = path.name, path.read_bytes(), *keywords.values()
            if key not in found:
                found[key] = read(path, **keywords)
            return found[key]

        return read_once

    with pytest.MonkeyPatch.context() as patch:
        for name in ("of_tables", "of_cvap", "of_complete_list"):
            patch.setattr(contents, name, once(getattr(contents, name)))
        yield


@pytest.fixture
def bureau(tmp_path, monkeypatch, no_waiting):
    """It has the essential table and the CVAP. Files take time to read, so a test publishes any more that it needs."""
    monkeypatch.setenv("VRA203_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    files = mock_bureau.published_files()
    with mock_bureau.serving({address: files[address] for address in (SPANISH, CVAP_2024)}) as server:

        def acquired(**options):
            options = RunOptions(**{"forecast": True, "base_url": server.url} | options)
            plan = ForecastPlan(options, read_persons(options, tmp_path).survey if options.has_persons else None)
            plan.get_figures()
            if plan.options.has_persons:
                plan.get_crosswalk(read_persons(plan.options, tmp_path).survey)
            return plan.options, "\n".join(plan.notes)

        server.acquired = acquired
        server.publish = lambda *addresses: server.files.update({key: files[key] for key in addresses or files})
        server.cached = lambda: {path.name: path for path in (tmp_path / "cache").rglob("[aC]*.[dz][ai][tp]")}
        server.downloads = lambda: [request[4:] for request in server.requests if request.startswith("GET")]
        yield server


def names(paths):
    return [Path(path).name for path in paths]


@pytest.mark.slow
def test_the_latest_release_is_announced_and_downloaded_once(bureau, caplog):
    bureau.publish()
    with caplog.at_level(logging.INFO):
        options, notes = bureau.acquired(**NEW_YORK)
    wanted = [*TABLES_2024.values(), CVAP_2024, LIST_2021, *TABLES_2019.values(), CVAP_2019]
    assert names(wanted) == bureau.downloads() and not notes
    assert sorted(names([*options.tables, *options.cvap, options.official])) == sorted(names(wanted))
    size = sum(len(bureau.files[address]()) for address in wanted)
    assert caplog.messages[0].startswith(f"Downloading 11 files, {size / 1e6:.1f} MB in all")
    bureau.requests.clear()
    assert bureau.acquired(offline=True)[0].tables == options.tables and bureau.requests == []
    assert bureau.acquired(**NEW_YORK)[0] == options and bureau.downloads() == []


def test_the_tables_of_2019_are_in_the_prototype_folder(bureau):
    bureau.publish()
    options, notes = bureau.acquired(year=2019)
    assert names([*options.tables, *options.cvap]) == names([*mock_bureau.TABLES_2019.values(), mock_bureau.CVAP_2019])
    assert not notes and options.official is None, "the list of those years would give the answer away"


def test_no_table_is_sought_before_2018(bureau):
    with pytest.raises(InputError, match="only for 2018 to 2024"):
        bureau.acquired(year=2016)
    assert not any("acsdt" in request for request in bureau.requests)


@pytest.mark.parametrize("mode", ["whole", "absent", "staged 401", "staged 403", "firewall"])
def test_asking_for_a_newer_release_never_stops_a_run(bureau, mode):
    bureau.modes[TABLE_2025] = mode
    options, notes = bureau.acquired(**NEW_YORK)
    assert names(options.tables) == names([SPANISH])
    assert ("2025 were passed over" in notes) == (mode == "whole")


def test_a_cached_release_serves_when_the_server_cannot_be_reached(bureau):
    bureau.publish(TABLE_2023)
    bureau.acquired(year=2023, **NEW_YORK)
    bureau.shutdown()
    bureau.server_close()
    options, notes = bureau.acquired(**NEW_YORK)
    assert names(options.tables) == names([TABLE_2023]) and "tables of 2023, though there may be newer" in notes


@pytest.mark.parametrize("mode", ["staged 401", "staged 403"])
def test_a_staged_release_gives_way_to_the_one_before_and_the_run_says_so(bureau, mode):
    bureau.publish(TABLE_2023)
    bureau.modes[SPANISH] = mode
    options, notes = bureau.acquired(**NEW_YORK)
    assert names(options.tables) == names([TABLE_2023]) and f"HTTP {mode[-3:]}" in notes


@pytest.mark.parametrize("mode", ["absent", "staged 403"])
def test_a_late_cvap_is_the_year_befores(bureau, mode):
    bureau.modes[CVAP_2024], bureau.files[CVAP_2023] = mode, lambda: mock_bureau.cvap(2023)
    options, notes = bureau.acquired(**NEW_YORK)
    assert names(options.cvap) == names([CVAP_2023]) and "that of 2023 stands in" in notes


@pytest.mark.parametrize("mode", FAULTS)
def test_without_the_essential_table_the_advice_works_and_nothing_is_cached(bureau, mode):
    bureau.publish(TABLE_2023)
    bureau.modes[SPANISH] = mode
    with pytest.raises((InputError, RunError), match=f"{bureau.url}/{SPANISH}.* with --tables.*--year 2023") as failure:
        bureau.acquired(year=2024, **NEW_YORK)
    assert "connection" not in str(failure.value) and ("firewall" in str(failure.value)) == (mode == "firewall")
    assert not bureau.cached()
    assert names(bureau.acquired(year=2023, **NEW_YORK)[0].tables) == names([TABLE_2023])


@pytest.mark.parametrize("mode", FAULTS)
def test_a_forecast_goes_on_without_optional_files_and_tries_them_again_next_time(bureau, mode):
    bureau.publish(TABLES_2024["B02018"])
    bureau.modes |= {TABLES_2024["B02018"]: mode, CVAP_2024: mode}
    options, notes = bureau.acquired(**NEW_YORK)
    assert (names(options.tables), options.cvap) == (list(bureau.cached()), None) == (names([SPANISH]), None)
    assert "goes without table B02018" in notes and "the CVAP tabulation of 2024" in notes and "with --cvap" in notes
    bureau.modes.clear()
    assert len(bureau.acquired(**NEW_YORK)[0].tables) == 2 and len(bureau.cached()) == 3


@pytest.mark.parametrize("mode", FAULTS)
def test_without_the_complete_list_the_tables_of_its_years_are_not_fetched(bureau, mode):
    bureau.publish(LIST_2021, TABLES_2019["B16008"], CVAP_2019)
    bureau.modes[LIST_2021] = mode
    options, notes = bureau.acquired(**NEW_YORK)
    assert (options.official, names(options.tables)) == (None, names([SPANISH])) and "give it with --official" in notes


def test_a_given_list_gets_the_tables_of_its_years_only_if_it_is_complete(bureau, tmp_path):
    bureau.publish(TABLES_2019["B16008"])
    (whole := tmp_path / Path(LIST_2021).name).write_bytes(mock_bureau.complete_list())
    options, notes = bureau.acquired(official=str(whole), **NEW_YORK)
    assert names(options.tables) == names([SPANISH, TABLES_2019["B16008"]]) and Path(CVAP_2019).name in notes
    with zipfile.ZipFile(whole) as archive:
        header, *rows = archive.read("sect203_All_Areas.csv").splitlines()
    (covered := tmp_path / "covered.csv").write_bytes(b"\n".join([header, *(r for r in rows if r.endswith(b",1"))]))
    assert names(bureau.acquired(official=str(covered), **NEW_YORK)[0].tables) == names([SPANISH])
    assert not any("PUF" in request for request in bureau.requests)


def test_the_note_names_the_groups_that_only_a_lacking_table_has(bureau):
    bureau.publish(TABLES_2024["B16005D"], TABLES_2024["C16001"])
    untested = bureau.acquired(**NEW_YORK)[1].splitlines()[0]
    assert "Asian Indian, Bangladeshi" in untested and "Cambodian" in untested
    assert not any(word in untested for word in ("Chinese", "Korean", "Hispanic", "state laws"))


@pytest.mark.parametrize(
    "content",
    [b'{"error": "unknown variable"}', b"Service unavailable\n", mock_bureau.table("B16005D", 2024)],
    ids=["JSON", "plain text", "another table"],
)
def test_only_the_table_that_was_asked_for_enters_the_cache(bureau, content):
    bureau.files[SPANISH] = lambda: content
    with pytest.raises(RunError, match="the answer is not the file"):
        bureau.acquired(**NEW_YORK)
    assert not bureau.cached()


def test_a_whole_body_needs_no_stated_length(bureau, caplog):
    bureau.modes |= {SPANISH: "no length"}
    with caplog.at_level(logging.INFO):
        assert Path(bureau.acquired()[0].tables[0]).read_bytes() == bureau.files[SPANISH]()
    assert "2 files, at least" in caplog.messages[0]


def test_a_body_that_stops_among_the_towns_is_cut_too(bureau):
    whole = bureau.files[SPANISH]()
    bureau.modes[SPANISH], bureau.files[SPANISH] = "no length", lambda: whole[: whole.index(b"0600000US55139")]
    with pytest.raises(RunError, match="stops before the last county or town"):
        bureau.acquired(states=("WI",))


@pytest.mark.parametrize("mode", ["page after a comment", "cut with no length"])
def test_a_bad_file_that_an_earlier_version_cached_is_fetched_again(bureau, mode):
    bureau.acquired(**NEW_YORK)
    for address in (SPANISH, CVAP_2024):
        bureau.cached()[Path(address).name].write_bytes(mock_bureau.MODES[mode](bureau.files[address]())[2])
    assert bureau.acquired(offline=True, year=2024, tables=(str(own_table("b16008.csv", 62)),))[0].cvap is None
    options, _ = bureau.acquired(**NEW_YORK)
    assert Path(options.tables[0]).read_bytes() == bureau.files[SPANISH]()
    assert Path(options.cvap[0]).read_bytes() == bureau.files[CVAP_2024]()


def test_a_file_that_the_server_has_no_better_is_kept(bureau):
    short = mock_bureau.MODES["cut with no length"](bureau.files[SPANISH]())[2]
    bureau.files[SPANISH] = lambda: short
    assert bureau.acquired()[0].tables == bureau.acquired()[0].tables
    assert bureau.downloads().count(Path(SPANISH).name) == 1


def own_table(name, rows):
    path = Path(os.environ["VRA203_CACHE"]).with_name(name)
    header, *lines = mock_bureau.table("B16008", 2024).splitlines(keepends=True)
    path.write_bytes(header + b"".join([line for line in lines if line.startswith(b"0500000US36")][:rows]))
    return path


@pytest.mark.parametrize(
    ("name", "rows", "is_fetched"),
    [("b16008_2020-2024.csv", 62, False), ("b16008_2020-2024.csv", 61, True), ("ACSDT1Y2024.B16008.csv", 62, True)],
)
def test_a_given_table_is_fetched_only_if_it_lacks_places_or_years(bureau, name, rows, is_fetched):
    options, _ = bureau.acquired(tables=(str(own_table(name, rows)),), **NEW_YORK)
    assert names(options.tables) == [name, *names([SPANISH]) * is_fetched]


@pytest.mark.parametrize(("rows", "is_fetched"), [(62, False), (61, True)])
def test_so_is_a_given_cvap_file(bureau, tmp_path, rows, is_fetched):
    counties = [geo_id for geo_id in mock_bureau.places(2024) if geo_id.startswith("0500000US36")][:rows]
    (path := tmp_path / "cvap_2020-2024.csv").write_text("GEOID,cvap\n" + "".join(f"{id},500\n" for id in counties))
    options, notes = bureau.acquired(cvap=str(path), **NEW_YORK)
    assert (
        names(options.paths("cvap")) == names([CVAP_2024 if is_fetched else path])
        and (path.name in notes) == is_fetched
    )


def test_offline_takes_nothing_of_another_year_or_server(bureau):
    bureau.acquired(**NEW_YORK)
    bureau.requests.clear()
    given = (str(own_table("b16008_2015-2019.csv", 62)),)
    options, notes = bureau.acquired(offline=True, tables=given)
    assert (options.tables, options.cvap, bureau.requests) == (given, None, []) and "CVAP tabulation of 2019" in notes
    with pytest.raises(InputError, match="no table in the cache"):
        bureau.acquired(offline=True, base_url=f"{bureau.url}/mirror")
    with pytest.raises(InputError, match="no table of 2023 in the cache"):
        bureau.acquired(offline=True, year=2023)


@pytest.mark.slow
def test_person_files_choose_the_release_and_the_tracts(bureau, demo_files):
    bureau.files |= mock_bureau.simulated_files(demo_files.server)
    persons = {"person_files": (str(demo_files.public_persons[0]),)}
    options, notes = bureau.acquired(offline=True, **persons)
    assert (options.tables, options.cvap, options.crosswalk) == ((), None, ()) and "no county or town" in notes
    options, _ = bureau.acquired(**persons)
    assert len(options.tables) == 4 and all("acsdt5y2018" in path for path in options.tables)
    options, _ = bureau.acquired(tables=(str(own_table("b16008_2020-2024.csv", 62)),), **persons)
    assert "2020-2024" in options.cvap[0] and names(options.crosswalk) == ["2010_Census_Tract_to_2010_PUMA.txt"]


@pytest.mark.slow
def test_person_files_are_optional_and_their_crosswalk_is_not(bureau, demo_files):
    bureau.files |= mock_bureau.simulated_files(demo_files.server)
    asked = {"year": 2018, "pums": True, "states": ("NM", "RI")}
    bureau.modes["programs-surveys/acs/data/pums/2018/5-Year/csv_pnm.zip"] = "firewall"
    bureau.modes["geo/docs/maps-data/data/rel/2010_Census_Tract_to_2010_PUMA.txt"] = "absent"
    with pytest.raises(InputError, match=f"{bureau.url}/.*Tract.*--crosswalk"):
        bureau.acquired(**asked)
    bureau.modes.popitem()
    options, notes = bureau.acquired(**asked)
    assert names(options.person_files) == ["csv_pri.zip"] and "without the person files (NM)" in notes


def test_a_cached_file_is_read_again_only_when_it_has_changed(bureau, monkeypatch):
    options, _ = bureau.acquired(**NEW_YORK)
    read = []
    monkeypatch.setattr(contents, "of_tables", lambda path, **_: read.append(path.name) or [])
    assert bureau.acquired(**NEW_YORK)[0] == options and read == []
    os.utime(options.tables[0], (0, 0))
    assert bureau.acquired(**NEW_YORK)[0] == options and read == names([SPANISH])


def test_offline_goes_without_the_person_files_that_the_cache_lacks(bureau):
    bureau.acquired()
    options, notes = bureau.acquired(offline=True, pums=True, states=("RI",))
    assert options.person_files == () and "the person files (RI)" in notes


@pytest.mark.parametrize("option", [{"pums": True}, {"offline": True}, {"base_url": "http://127.0.0.1:1"}])
def test_the_options_of_a_forecast_need_one(option):
    with pytest.raises(InputError, match="only for a forecast"):
        RunOptions(**option)


@pytest.mark.parametrize("words", [("--tables", "a.dat"), ("--tables-year", "2018"), ("--states", "NM")])
def test_evaluate_refuses_them(words, capsys):
    assert main(["evaluate", *words]) == 2
    assert f"{words[0]} has no part" in capsys.readouterr().err
