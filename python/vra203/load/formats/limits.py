"""How large an input may be. Each limit is well above the largest file that the Census Bureau publishes."""

UNPACKED_BYTES = 64 * 2**30  # the national five-year zip unpacks to a little over 10 GB
PACKING_RATIO = 100  # no real table shrinks by a quarter of this
ANY_RATIO_BYTES = 32 * 2**20  # up to which that is not asked
LINE_BYTES = 2**20
COLUMNS = 4096
WHOLE_FILE_BYTES = 256 * 2**20  # for what cannot be read in pieces: JSON, YAML, a map, and text that is not UTF-8
SHEET_ROWS = 5_000_000  # for files other than person files, which are held in memory
JSON_ROWS = 1_000_000
JSON_CELLS = 10_000_000
EMPTY_ROWS = 2**16
TITLE_ROWS = 50
SHAPES = 200_000
MAP_FILES = 200  # that are tried in one zip


def describe(size: int) -> str:
    return f"{size / 2**30:.3g} GiB" if size >= 2**30 else f"{size / 2**20:.3g} MiB"
