"""Users' text in a workbook's cell: it stays text, and reads back as it was written."""

import re
from typing import Any

from openpyxl.cell import Cell, WriteOnlyCell

from surveys.common.csv_text import FORMULA_START
from surveys.common.text import NOT_IN_XML

_TO_ESCAPE = re.compile(NOT_IN_XML.pattern + "|_(?=x[0-9A-Fa-f]{4}_)")
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
FACTOR_HEADING = re.compile(r"(?P<name>.+) \((?P<code>[^,]+), 1–(?P<levels>[3-9]|10)\)", re.DOTALL)


def factor_heading(code: str, name: str, levels: int) -> str:
    """A rating column's heading that gives the reader back the factor's name, code and scale."""
    return f"{name} ({code}, 1–{levels})"


def escape_xlsx(text: str) -> str:
    """Spell the characters that XML forbids in the workbook format's own way, _xHHHH_."""
    return _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def unescape_xlsx(text: str) -> str:
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


def xlsx_cell(sheet: Any, value: object) -> Cell:
    """A cell to append to an openpyxl sheet (write-only or not), in which text is never a formula."""
    if not isinstance(value, str):
        return WriteOnlyCell(sheet, value)
    cell = WriteOnlyCell(sheet, escape_xlsx(value))
    cell.data_type = "s"
    if FORMULA_START.match(value):
        cell.quotePrefix = True  # It stays text when someone edits the cell, too.
    return cell
