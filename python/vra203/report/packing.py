"""The page's data, packed small. `assets/data.js` is the other half of the format."""

import base64
import json
import zlib

import numpy as np

from vra203.report import boundaries
from vra203.report.page_columns import page_columns
from vra203.report.page_words import page_words
from vra203.report.results import Results, Row


def build_payload(results: Results, comparison: list[Row] | None) -> dict[str, str]:
    """Three compressed texts, by the ids of the elements that hold them."""
    results.define("page")
    columns, reasonings = page_columns(results)
    facts = page_words(results) | {
        "reasonings": reasonings,
        "comparison": comparison,
        "columns": [(name, len(values), _width(values)) for name, values in columns.items()],
    }
    text = json.dumps(facts, separators=(",", ":"), allow_nan=False, default=vars)  # `vars` is for dataclasses
    return {
        "facts": _compress(text.encode()),
        "columns": _compress(b"".join(map(_byte_planes, columns.values()))),
        "boundaries": _compress(boundaries.topology()),
    }


def _width(values: np.ndarray) -> int:
    return (int(values.max(initial=0) + 1).bit_length() + 7) // 8


def _byte_planes(values: np.ndarray) -> bytes:
    """All the lowest bytes, then the next: the higher ones are mostly zero, and compress to nothing."""
    return (values + 1).astype("<u4").view(np.uint8).reshape(-1, 4).T[: _width(values)].tobytes()


def _compress(content: bytes) -> str:
    return base64.b64encode(zlib.compress(content, 3)).decode()
