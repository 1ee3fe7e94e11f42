"""Small files that would take gigabytes or minutes are read, or refused, under a cap on memory and on work."""

import gzip
import io
import json
import subprocess
import sys

import openpyxl
import pandas as pd
import pytest

from load.samples import OTHERS, as_text
from load.test_file_forms import zipped
from vra203.errors import InputError
from vra203.load.formats import limits
from vra203.load.tracts import map_files

LIST = as_text(OTHERS["official"]).encode()
READ = """
import resource, sys
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
from vra203 import InputError
from vra203.load.census.official import read_official
try:
    print("read", len(read_official(sys.argv[1], year=2014).rows))
except InputError as error:
    print(error)
print(next(line for line in open("/proc/self/status") if line.startswith("VmHWM")))
"""


def many_sheets():
    book = openpyxl.Workbook()
    for rows in [[["Notes"]]] * 299 + [OTHERS["official"]]:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def long_cells():
    header, row = (line + b",NOTE" for line in LIST.splitlines()[:2])
    return gzip.compress(header + b"\n") + gzip.compress((row + b"x" * 100_000 + b"\n") * 100) * 300


def long_cells_in_parquet():
    cells = pd.Categorical(["x" * 100_000]).repeat(50_000)
    return pd.DataFrame(dict.fromkeys(OTHERS["official"][0], cells)).to_parquet()


FILES = {
    "blank lines in a zip": (lambda: zipped(list_dot_csv=LIST + b"\n" * 10**8), "limit of 100 times its size"),
    "blank lines after the rows": (lambda: LIST + b"\n" * 10**8, "read 3"),
    "blank lines among the rows": (lambda: LIST.replace(b"\n4,", b"\n" * 10**7 + b"4,"), "limit of 65,536 empty rows"),
    "distinct keys": (lambda: json.dumps([{f"k{n}": 1} for n in range(30_000)]).encode(), "limit of 10,000,000 cells"),
    "empty rows of JSON": (lambda: zipped(list_dot_json=b"[[]" + b",[]" * 10**7 + b"]"), "limit of 1,000,000 rows"),
    "long cells in a gzip": (long_cells, "limit of 100 times its size"),
    "long cells in Parquet": (long_cells_in_parquet, "limit of 100 times its size"),
    "300 sheets": (many_sheets, "read 3"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="it reads the peak of memory from /proc")
@pytest.mark.parametrize("name", FILES)
def test_a_file_is_read_or_refused_within_a_gigabyte(name, tmp_path):
    content, expected = FILES[name]
    (tmp_path / "list").write_bytes(content())
    printed = subprocess.run(
        [sys.executable, "-c", READ, tmp_path / "list"], capture_output=True, text=True, check=True
    )
    assert expected in printed.stdout and int(printed.stdout.split()[-2]) < 2**20


@pytest.mark.parametrize(("limit", "message"), [("SHAPES", "limit of 2 shapes"), ("WHOLE_FILE_BYTES", "for a map")])
def test_a_map_has_limits(limit, message, tmp_path, monkeypatch):
    square = {"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [1, 1], [0, 0]]]}}
    (path := tmp_path / "map.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": [square] * 3}))
    assert len(map_files.read_map(path)) == 3
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(InputError, match=message):
        map_files.read_map(path)
