"""An Excel file from queries. Text stays text: codes keep their zeros, and no name becomes a formula.

openpyxl makes the file, its styles and each sheet's headings. DuckDB writes the rows, which is ten times as fast.
"""

import io
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from vra203.load.database import identifier

# Excel's limit, less some lines of headings. A longer table goes on in further sheets.
ROWS_PER_SHEET = 1_048_560
_END_OF_ROWS = b"</sheetData>"
_NUMBERS = ("DOUBLE", "FLOAT", "INTEGER", "BIGINT", "SMALLINT", "TINYINT", "HUGEINT", "DECIMAL")


@dataclass(frozen=True)
class Column:
    name: str
    kind: str
    heading: str
    width: int
    number_format: str | None


class Spreadsheet:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._connection = connection
        self._workbook = Workbook(write_only=True)
        self._rows: dict[str, bytes] = {}

    def add_text(self, title: str, lines: Sequence[Sequence[str]], first_width: int) -> None:
        """The first line is bold."""
        sheet = self._workbook.create_sheet(title)
        sheet.column_dimensions["A"].width = first_width
        for position, line in enumerate(lines):
            sheet.append([_text(sheet, text, is_bold=position == 0) for text in line])

    def add_table(self, title: str, query: str, columns: Sequence[Column], preamble: Sequence[str] = ()) -> None:
        """`preamble` has lines to stand above the headings."""
        sheet = self._start(title, columns, preamble)
        cells = ", ".join(_cell_sql(column, _style(sheet, column.number_format)) for column in columns)
        written = f"select encode(concat('<row>', {cells}, '</row>')) from ({query})"
        rows = self._connection.sql(written).to_arrow_table()[0].to_pylist()
        for start in range(0, len(rows), ROWS_PER_SHEET):
            if start:
                sheet = self._start(f"{title[:28]} {start // ROWS_PER_SHEET + 1}", columns, preamble)
            self._rows[sheet.title] = b"".join(rows[start : start + ROWS_PER_SHEET])

    def _start(self, title: str, columns: Sequence[Column], preamble: Sequence[str]) -> Any:
        sheet, above = self._workbook.create_sheet(title), len(preamble) + 1
        sheet.freeze_panes = f"A{above + 1}"
        sheet.auto_filter.ref = f"A{above}:{get_column_letter(len(columns))}{above + ROWS_PER_SHEET}"
        for position, column in enumerate(columns, 1):
            sheet.column_dimensions[get_column_letter(position)].width = column.width
        for position, line in enumerate(preamble):
            sheet.append([_text(sheet, line, is_bold=position == 0)])
        sheet.append([_text(sheet, column.heading, is_bold=True) for column in columns])
        return sheet

    def save(self, path: Path) -> None:
        frame = io.BytesIO()
        self._workbook.save(frame)
        rows = {sheet.path.lstrip("/"): self._rows.get(sheet.title) for sheet in self._workbook}
        with (
            zipfile.ZipFile(frame) as parts,
            zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as whole,
        ):
            for name in parts.namelist():
                content = parts.read(name)
                if own := rows.get(name):
                    head, tail = content.split(_END_OF_ROWS)
                    content = b"".join([head, own, _END_OF_ROWS, tail])
                whole.writestr(name, content)


def _text(sheet: Any, text: str, *, is_bold: bool) -> Any:
    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", text))
    # openpyxl would store "=1+1" as a formula, and "#N/A" as an error.
    cell.data_type = "s"
    if is_bold:
        cell.font = Font(bold=True)
    return cell


def _style(sheet: Any, number_format: str | None) -> str:
    if not number_format:
        return ""
    cell = WriteOnlyCell(sheet)
    cell.number_format = number_format
    return f' s="{cell.style_id}"'


def _cell_sql(column: Column, style: str) -> str:
    """A cell of ECMA-376, part 1, 18.3.1.4. Cells with no address follow one another, so a blank one is written too."""
    value = identifier(column.name)
    if column.kind == "BOOLEAN":
        cell = f"""'<c t="b"><v>' || {value}::integer || '</v></c>'"""
    elif column.kind.startswith(_NUMBERS):
        cell = f"if(isfinite({value}::double), concat('<c{style}><v>', {value}, '</v></c>'), null)"
    else:
        illegal = r"\x00-\x08\x0b-\x1f\x{fffe}\x{ffff}"
        text = f"regexp_replace({value}::varchar, '[{illegal}]', chr(65533), 'g')"
        text = f"replace(replace(replace({text}, '&', '&amp;'), '<', '&lt;'), '>', '&gt;')"
        text = f"""if(regexp_matches({value}::varchar, '[&<>{illegal}]|^ | $'),
            concat('<t xml:space="preserve">', {text}), concat('<t>', {value}))"""
        cell = f"""if({value} is null, null, concat('<c t="inlineStr"{style}><is>', {text}, '</t></is></c>'))"""
    return f"coalesce({cell}, '<c/>')"
