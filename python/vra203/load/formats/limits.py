"""How large an input may be. Each limit is well above the largest file that the Census Bureau publishes."""

UNPACKED_BYTES = 64 * 2**30  # the national five-year zip unpacks to a little over 10 GB
LINE_BYTES = 2**20
COLUMNS = 4096
WHOLE_FILE_BYTES = 256 * 2**20  # for a workbook, JSON or YAML, which cannot be read in pieces
SHEET_ROWS = 5_000_000  # for files other than person files, which are held in memory
TITLE_ROWS = 50


def describe(size: int) -> str:
    return f"{size / 2**30:.3g} GiB" if size >= 2**30 else f"{size / 2**20:.3g} MiB"
